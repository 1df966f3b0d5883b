-- Format 3. docs/results.md explains it. Arrays are rows of little-endian 64-bit floats.
-- A migration runs this too, for the tables that an earlier format lacks.
CREATE TABLE IF NOT EXISTS meta (key TEXT PRIMARY KEY, value TEXT NOT NULL, checksum INTEGER);

CREATE TABLE IF NOT EXISTS cells (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    settings TEXT NOT NULL -- JSON: all that the key is a hash of
);

CREATE TABLE IF NOT EXISTS origins (
    id INTEGER PRIMARY KEY,
    day TEXT NOT NULL,
    version TEXT NOT NULL,
    machine TEXT NOT NULL,
    UNIQUE (day, version, machine)
);

CREATE TABLE IF NOT EXISTS runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT, -- never reused, so no score outlives its run
    cell INTEGER NOT NULL REFERENCES cells,
    number INTEGER NOT NULL,
    origin INTEGER NOT NULL REFERENCES origins,
    seed INTEGER,
    failure TEXT, -- NULL for a good run
    output TEXT,
    evaluations INTEGER,
    cpu_seconds REAL,
    peak_megabytes REAL,
    population_size INTEGER,
    archive_size INTEGER, -- NULL if none was kept
    warnings TEXT, -- why its result is in doubt, a cause a line
    checksum INTEGER, -- of this row, its cell's key, its origin, its sets and its series
    UNIQUE (cell, number)
);

CREATE TABLE IF NOT EXISTS compressed_sets (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    kind TEXT NOT NULL, -- population or archive
    points INTEGER NOT NULL, -- in the final set, which the next three hold
    objectives BLOB NOT NULL,
    constraints BLOB NOT NULL,
    variables BLOB NOT NULL,
    shapes TEXT NOT NULL, -- JSON: each snapshot's evaluations, points and objectives
    snapshots BLOB NOT NULL, -- their objectives, one after another
    UNIQUE (run, kind)
);

-- The sets that formats 1 and 2 wrote, and those too large for a row of compressed_sets.
CREATE TABLE IF NOT EXISTS sets (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    kind TEXT NOT NULL, -- population or archive
    snapshot INTEGER NOT NULL, -- the evaluations spent by then, or 0 for the final set
    points INTEGER NOT NULL,
    objectives BLOB NOT NULL,
    constraints BLOB NOT NULL,
    variables BLOB NOT NULL,
    UNIQUE (run, kind, snapshot)
);

CREATE TABLE IF NOT EXISTS series (
    run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    points BLOB NOT NULL, -- rows of x, y
    UNIQUE (run, name)
);

CREATE TABLE IF NOT EXISTS scorings (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    estimate TEXT -- the method, or NULL if the values are exact
);

CREATE TABLE IF NOT EXISTS scores (
    scoring INTEGER NOT NULL,
    run INTEGER NOT NULL,
    value REAL, -- NULL if the run has no feasible point
    curve BLOB, -- rows of evaluations, value; NULL until a plot needs it
    checksum INTEGER, -- of this row, and of its scoring's key and estimate
    PRIMARY KEY (scoring, run)
) WITHOUT ROWID;
