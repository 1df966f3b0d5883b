//! Runs, with their sets and series.

use std::collections::BTreeMap;
use std::sync::PoisonError;

use frontbench_toolkit::Population;
use rusqlite::{Connection, Params, Row, Transaction, params};

use super::blob::{from_blob, to_blob};
use super::errors::damaged;
use super::{Store, checksum, sets};
use crate::error::Result;
use crate::grid::Cell;
use crate::messages::{Finished, Trace};
use crate::study::SetKind;
use crate::system;

pub type RunId = i64;

#[derive(Clone, Debug, PartialEq)]
pub struct Failed {
    pub reason: String,
    /// The end of what the plugin printed.
    pub output: String,
}

/// When, by what and where a run was made.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    /// `None` stands for today.
    pub day: Option<String>,
    pub version: String,
    pub machine: String,
}

impl Origin {
    pub fn here() -> Self {
        Self {
            day: None,
            version: env!("CARGO_PKG_VERSION").to_owned(),
            machine: system::machine(),
        }
    }
}

pub struct NewRun<'a> {
    /// The key of a cell of a plan that the store has been given.
    pub cell: &'a str,
    pub number: u32,
    pub seed: Option<u64>,
    pub outcome: Result<Finished, Failed>,
}

/// The failure of a run that is not as it was written. It has no sets, and no other facts.
const DAMAGED: &str = "it is damaged in the store\nhelp: `run --retry-failed` does it again";

/// A run without its sets.
#[derive(Clone, Debug, Default)]
pub struct StoredRun {
    pub id: RunId,
    pub number: u32,
    pub origin: i64,
    pub seed: Option<u64>,
    pub failure: Option<String>,
    pub evaluations: Option<u64>,
    pub cpu_seconds: Option<f64>,
    pub peak_megabytes: Option<f64>,
    pub population_size: Option<usize>,
    pub archive_size: Option<usize>,
    /// Why its result is in doubt, a cause a line.
    pub warnings: Option<String>,
}

impl StoredRun {
    /// Why the result of this run of `cell` is in doubt.
    pub fn doubts(&self, cell: &Cell) -> Vec<String> {
        // An algorithm may stop before a generation that would not fit.
        let slack = (cell.budget / 20).max(cell.population as u64).min(cell.budget / 2);
        let spent =
            self.evaluations.filter(|spent| spent + slack < cell.budget && cell.imported.is_none());
        let short =
            spent.map(|spent| format!("stopped at {}% of the budget", 100 * spent / cell.budget));
        self.warnings
            .iter()
            .flat_map(|lines| lines.lines())
            .map(str::to_owned)
            .chain(short)
            .collect()
    }

    pub fn is_damaged(&self) -> bool {
        self.failure.as_deref() == Some(DAMAGED)
    }

    /// The size of a set, if the run has it.
    pub fn size(&self, of: SetKind) -> Option<usize> {
        match of {
            SetKind::Population => self.population_size,
            SetKind::Archive => self.archive_size,
        }
    }
}

impl Store {
    /// Stores `runs` in one transaction, each in place of any run of its cell and number.
    pub fn add_runs(&self, runs: &[NewRun], origin: &Origin) -> Result<()> {
        self.write(|transaction| {
            let origin =
                add_origin(transaction, params![origin.day, origin.version, origin.machine])?;
            runs.iter().try_for_each(|run| {
                checksum::seal_run(transaction, run.cell, add_run(transaction, run, origin)?)
            })
        })
    }

    /// The stored ones among a cell's planned runs, by number. One that is damaged counts as failed.
    pub fn runs(&self, cell: &Cell) -> Result<Vec<StoredRun>> {
        self.check_runs(cell)?;
        let sql = "SELECT runs.id, number, origin, seed, failure, evaluations, cpu_seconds, peak_megabytes,
                          population_size, archive_size, warnings
                   FROM runs JOIN cells ON cells.id = cell WHERE key = ? AND number <= ? ORDER BY number";
        let damage = self.damage.lock().unwrap_or_else(PoisonError::into_inner);
        let run = |row: &Row| {
            let named = StoredRun { id: row.get(0)?, number: row.get(1)?, ..StoredRun::default() };
            if damage.runs.contains(&named.id) {
                return Ok(StoredRun { failure: Some(DAMAGED.to_owned()), ..named });
            }
            Ok(StoredRun {
                origin: row.get(2)?,
                seed: row.get(3)?,
                failure: row.get(4)?,
                evaluations: row.get(5)?,
                cpu_seconds: row.get(6)?,
                peak_megabytes: row.get(7)?,
                population_size: row.get(8)?,
                archive_size: row.get(9)?,
                warnings: row.get(10)?,
                ..named
            })
        };
        self.read(|connection| {
            connection.prepare_cached(sql)?.query_map(params![cell.key, cell.runs], run)?.collect()
        })
    }

    /// Those of [`runs`](Self::runs) that are damaged, by number.
    pub fn damaged_runs(&self, cell: &Cell) -> Result<Vec<u32>> {
        self.check_runs(cell)?;
        if self.damage.lock().unwrap_or_else(PoisonError::into_inner).runs.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.runs(cell)?.iter().filter(|run| run.is_damaged()).map(|run| run.number).collect())
    }

    /// How many [`runs`](Self::runs) there are, whether or not they are whole.
    pub fn count_runs(&self, cell: &Cell) -> Result<usize> {
        let sql =
            "SELECT count(*) FROM runs JOIN cells ON cells.id = cell WHERE key = ? AND number <= ?";
        self.read(|it| {
            it.prepare_cached(sql)?.query_row(params![cell.key, cell.runs], |row| row.get(0))
        })
    }

    /// Sets all that is stored of a cell's runs against their checksums, the first time that they
    /// are asked for. Their sets and series can be reached only through them.
    fn check_runs(&self, cell: &Cell) -> Result<()> {
        let damage = || self.damage.lock().unwrap_or_else(PoisonError::into_inner);
        let checked = (cell.key.clone(), cell.runs);
        if damage().checked.contains(&checked) {
            return Ok(());
        }
        let sql = "SELECT runs.id, number FROM runs JOIN cells ON cells.id = cell
                   WHERE key = ? AND number <= ? ORDER BY number";
        let (mut numbers, mut broken) = (Vec::new(), Vec::new());
        self.read(|connection| {
            // The statement stays open meanwhile, so that the file is locked only once.
            let mut select = connection.prepare_cached(sql)?;
            for run in select.query_map(params![cell.key, cell.runs], |row| row.try_into())? {
                let (id, number) = run?;
                numbers.push(number);
                if self.has_checksums()
                    && !checksum::run_is_whole(connection, &cell.key, number, id)?
                {
                    broken.push(id);
                }
            }
            Ok(())
        })?;
        if !broken.is_empty() {
            // Runs are done again into this file only if the damage is confined to their values.
            self.check_structure(&[])?;
        } else if !numbers.into_iter().eq(1..=cell.runs) {
            // A run that is lost looks like one that is pending, and another may stand in its place.
            self.check_structure(&["cells", "runs"])?;
        }
        let mut damage = damage();
        damage.runs.extend(broken);
        damage.checked.insert(checked);
        Ok(())
    }

    /// The final set of a run that [has one](StoredRun::size). Its variables are read only if asked for.
    pub fn set(&self, run: RunId, of: SetKind, with_variables: bool) -> Result<Population> {
        let found = self.read(|connection| sets::last(connection, run, of, with_variables))?;
        found.ok_or_else(|| damaged(&self.path, "a run's points are lost"))
    }

    pub fn trace(&self, run: RunId, of: SetKind) -> Result<Trace> {
        self.read(|connection| sets::trace(connection, run, of))
    }

    /// Each series as x, y, x, y, ...
    pub fn series(&self, run: RunId) -> Result<BTreeMap<String, Vec<f64>>> {
        let sql = "SELECT name, points FROM series WHERE run = ? ORDER BY name";
        let series = |row: &Row| Ok((row.get(0)?, from_blob(row, 1)?));
        self.read(|connection| connection.prepare_cached(sql)?.query_map([run], series)?.collect())
    }

    /// The end of what a failed run printed.
    pub fn output(&self, run: RunId) -> Result<String> {
        let sql = "SELECT coalesce(output, '') FROM runs WHERE id = ?";
        let lossy =
            |row: &Row| Ok(String::from_utf8_lossy(row.get_ref(0)?.as_bytes()?).into_owned());
        self.read(|connection| connection.prepare_cached(sql)?.query_row([run], lossy))
    }

    pub fn origins(&self) -> Result<BTreeMap<i64, Origin>> {
        let sql = "SELECT id, day, version, machine FROM origins";
        let origin = |row: &Row| {
            Ok((
                row.get(0)?,
                Origin { day: row.get(1)?, version: row.get(2)?, machine: row.get(3)? },
            ))
        };
        self.read(|connection| connection.prepare(sql)?.query_map([], origin)?.collect())
    }
}

/// The id of an origin, given its day, version and machine. No day stands for today.
pub(super) fn add_origin(connection: &Connection, origin: impl Params) -> rusqlite::Result<i64> {
    let sql = "INSERT INTO origins (day, version, machine) VALUES (coalesce(?, date('now')), ?, ?)
               ON CONFLICT DO UPDATE SET day = day RETURNING id";
    connection.prepare_cached(sql)?.query_row(origin, |row| row.get(0))
}

fn add_run(transaction: &Transaction, run: &NewRun, origin: i64) -> rusqlite::Result<RunId> {
    let (finished, failed) = (run.outcome.as_ref().ok(), run.outcome.as_ref().err());
    let sql = "REPLACE INTO runs VALUES (NULL, (SELECT id FROM cells WHERE key = ?), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULL)";
    let id = transaction.prepare_cached(sql)?.insert(params![
        run.cell,
        run.number,
        origin,
        run.seed,
        failed.map(|failed| &failed.reason),
        failed.map(|failed| &failed.output),
        finished.map(|finished| finished.evaluations),
        finished.map(|finished| finished.cpu_seconds),
        finished.and_then(|finished| finished.peak_megabytes),
        finished.map(|finished| finished.population.len()),
        finished.and_then(|finished| Some(finished.archive.as_ref()?.len())),
        finished.map(|finished| finished.warnings.join("\n")).filter(|lines| !lines.is_empty()),
    ])?;
    let Some(finished) = finished else { return Ok(id) };

    let Finished { population, population_trace, archive, archive_trace, .. } = finished;
    sets::add(transaction, id, SetKind::Population, population, population_trace)?;
    if let Some(archive) = archive {
        sets::add(transaction, id, SetKind::Archive, archive, archive_trace)?;
    }
    let mut insert = transaction.prepare_cached("INSERT INTO series VALUES (?, ?, ?)")?;
    for (name, points) in &finished.series {
        insert.execute(params![id, name, to_blob(points)])?;
    }
    Ok(id)
}
