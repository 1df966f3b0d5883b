//! The checksums of what a store holds. Stored values depend on them, so their inputs never change.
//!
//! Each covers the key by which its row was asked for, so that a damaged index cannot pass off
//! another row.

use rusqlite::types::ValueRef;
use rusqlite::{Connection, OptionalExtension, Row};

use super::sets;

/// A hash of values as SQLite holds them.
pub struct Checksum(blake3::Hasher);

impl Checksum {
    pub fn new(key: &str) -> Self {
        let mut checksum = Self(blake3::Hasher::new());
        checksum.add(key.into());
        checksum
    }

    fn add(&mut self, value: ValueRef) {
        let (tag, word, bytes) = match value {
            ValueRef::Null => (0, 0, &[][..]),
            ValueRef::Integer(integer) => (1, integer as u64, &[][..]),
            // SQLite keeps no sign of zero.
            ValueRef::Real(real) => (2, (real + 0.0).to_bits(), &[][..]),
            ValueRef::Text(text) => (3, text.len() as u64, text),
            ValueRef::Blob(blob) => (4, blob.len() as u64, blob),
        };
        self.0.update(&[tag]).update(&word.to_le_bytes()).update(bytes);
    }

    fn add_row(&mut self, row: &Row) -> rusqlite::Result<()> {
        (0..row.as_ref().column_count()).try_for_each(|at| row.get_ref(at).map(|it| self.add(it)))
    }

    pub fn finish(&self) -> i64 {
        let mut bytes = [0; 8];
        self.0.finalize_xof().fill(&mut bytes);
        i64::from_le_bytes(bytes)
    }
}

pub fn of_values(key: &str, values: &[ValueRef]) -> i64 {
    let mut checksum = Checksum::new(key);
    values.iter().for_each(|&value| checksum.add(value));
    checksum.finish()
}

/// That of a cached score, given its scoring's estimate and its own run, value and curve.
pub fn of_score(scoring: i64, estimate: ValueRef, [run, value, curve]: [ValueRef; 3]) -> i64 {
    of_values("score", &[ValueRef::Integer(scoring), estimate, run, value, curve])
}

/// That of all that is stored of a run of the cell `key`.
pub fn of_run(connection: &Connection, key: &str, run: i64) -> rusqlite::Result<i64> {
    const PARTS: [&str; 4] = [
        "SELECT runs.id, number, seed, failure, output, evaluations, cpu_seconds, peak_megabytes,
                population_size, archive_size, warnings, day, version, machine
         FROM runs JOIN origins ON origins.id = origin WHERE runs.id = ?",
        "SELECT kind, snapshot, points, objectives, constraints, variables
         FROM sets WHERE run = ? ORDER BY kind, snapshot",
        "SELECT name, points FROM series WHERE run = ? ORDER BY name",
        "SELECT kind, points, objectives, constraints, variables, shapes, snapshots
         FROM compressed_sets WHERE run = ? ORDER BY kind",
    ];
    let mut checksum = Checksum::new(key);
    for sql in &PARTS[..if sets::can_be_compressed(connection)? { 4 } else { 3 }] {
        let mut statement = connection.prepare_cached(sql)?;
        let mut rows = statement.query([run])?;
        while let Some(row) = rows.next()? {
            checksum.add_row(row)?;
        }
    }
    Ok(checksum.finish())
}

/// Gives a run that has just been written its checksum.
pub fn seal_run(connection: &Connection, key: &str, run: i64) -> rusqlite::Result<()> {
    let checksum = of_run(connection, key, run)?;
    let mut update = connection.prepare_cached("UPDATE runs SET checksum = ? WHERE id = ?")?;
    update.execute([checksum, run]).map(drop)
}

/// Whether a run is as it was written, and has the `number` under which an index gave it. One that
/// another command has replaced meanwhile is.
pub fn run_is_whole(
    connection: &Connection,
    key: &str,
    number: u32,
    run: i64,
) -> rusqlite::Result<bool> {
    let found = of_run(connection, key, run)?;
    let sql = "SELECT checksum IS ? AND number IS ? FROM runs WHERE id = ?";
    let mut select = connection.prepare_cached(sql)?;
    Ok(select.query_row([found, number.into(), run], |row| row.get(0)).optional()?.unwrap_or(true))
}
