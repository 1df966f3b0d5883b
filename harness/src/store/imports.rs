//! Runs that other tools made. They have no seed.

use frontbench_toolkit::Population;
use rusqlite::{Transaction, params};

use super::errors::damaged;
use super::{Store, checksum, meta, runs, sets};
use crate::error::{Error, Result};
use crate::grid::Imports;
use crate::messages::Trace;
use crate::study::SetKind;

/// The runs of one cell, which are numbered from 1.
pub struct ImportedRuns {
    pub key: String,
    /// JSON that says what the cell is.
    pub settings: String,
    /// What each run's set stands for.
    pub kinds: Vec<SetKind>,
    pub runs: Vec<ImportedRun>,
}

pub struct ImportedRun {
    pub evaluations: Option<u64>,
    /// By the other tool's clock.
    pub seconds: Option<f64>,
    pub set: Population,
    pub snapshots: Trace,
}

impl Store {
    /// The record of what was imported.
    pub fn imports(&self) -> Result<Imports> {
        let record = self.meta_with_paths("imports")?.map(|json| serde_json::from_str(&json));
        Ok(record.transpose().map_err(|cause| damaged(&self.path, cause))?.unwrap_or_default())
    }

    /// Stores new cells and the record of all imports in one transaction.
    pub fn set_imports(&self, record: &Imports, cells: &[ImportedRuns]) -> Result<()> {
        let json = serde_json::to_string(record)
            .map_err(|cause| Error::file("write", &self.path, cause))?;
        self.write(|transaction| {
            meta::set(transaction, "imports", &json)?;
            let origin = runs::add_origin(transaction, params![None::<String>, "imported", ""])?;
            cells.iter().try_for_each(|cell| add_cell(transaction, cell, origin))
        })
    }
}

fn add_cell(transaction: &Transaction, cell: &ImportedRuns, origin: i64) -> rusqlite::Result<()> {
    transaction.execute(
        "INSERT OR IGNORE INTO cells (key, settings) VALUES (?, ?)",
        [&cell.key, &cell.settings],
    )?;
    let mut add_run = transaction.prepare_cached(
        "REPLACE INTO runs (cell, number, origin, evaluations, cpu_seconds, population_size, archive_size)
         VALUES ((SELECT id FROM cells WHERE key = ?), ?, ?, ?, ?, ?, ?)",
    )?;
    for (number, imported) in (1_u32..).zip(&cell.runs) {
        let ImportedRun { evaluations, seconds, set, snapshots } = imported;
        let size = |of| cell.kinds.contains(&of).then_some(set.f.len());
        let run = add_run.insert(params![
            cell.key,
            number,
            origin,
            evaluations,
            seconds,
            size(SetKind::Population),
            size(SetKind::Archive)
        ])?;
        for &of in &cell.kinds {
            sets::add(transaction, run, of, set, snapshots)?;
        }
        checksum::seal_run(transaction, &cell.key, run)?;
    }
    Ok(())
}
