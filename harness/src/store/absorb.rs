//! Takes in the runs of another store: a shard of a cluster, or another folder's.

use std::collections::HashMap;

use frontbench_toolkit::Population;
use rusqlite::types::Value;
use rusqlite::{Connection, OptionalExtension, params, params_from_iter};

use super::blob::to_blob;
use super::scores::{self, NewScore};
use super::{RunId, Store, checksum, runs, sets};
use crate::error::Result;
use crate::messages::Trace;
use crate::study::SetKind;

#[derive(Default)]
pub struct Absorbed {
    pub runs: u64,
    /// The cell key and number of each good run that both have, with different results. Ours stays.
    pub conflicts: Vec<(String, u32)>,
    /// Those of each run that is damaged in the other store, and was left out.
    pub damaged: Vec<(String, u32)>,
}

/// A run's rows, without the numbers by which its store links them.
struct Rows {
    cell: Vec<Value>,
    origin: Vec<Value>,
    run: Vec<Value>,
    sets: Vec<(SetKind, Population, Trace)>,
    series: Vec<Vec<Value>>,
}

/// What decides which of two runs of one cell and number stays.
struct Summary {
    has_archive: bool,
    /// The objectives of its population. A failed run has none.
    result: Option<Vec<u8>>,
}

impl Store {
    /// Copies the runs that this store lacks, or has only as failed, damaged or without an archive,
    /// with their cached scores, in one transaction. `other` is only read, and may be damaged.
    pub fn absorb(&self, other: &Store) -> Result<Absorbed> {
        self.absorb_some(other, &|_, _| true, &str::to_owned)
    }

    /// The same of the runs that are wanted, by cell key and number, with their messages `edited`.
    pub fn absorb_some(
        &self,
        other: &Store,
        is_wanted: &dyn Fn(&str, u32) -> bool,
        edited: &dyn Fn(&str) -> String,
    ) -> Result<Absorbed> {
        let listing = "SELECT runs.id, key, number FROM runs CROSS JOIN cells ON cells.id = cell ORDER BY runs.id";
        let (mut absorbed, mut copied) = (Absorbed::default(), HashMap::new());
        let theirs: Vec<(RunId, String, u32)> = other.read(|connection| {
            let mut select = connection.prepare(listing)?;
            let rows = select.query_map([], |row| row.try_into())?;
            // What cannot even be named is pending in the end, and so is done again.
            Ok(rows.flatten().collect())
        })?;
        let keys = other.portable_scorings().unwrap_or_default();
        self.write(|transaction| {
            for (source, key, number) in theirs.into_iter().filter(|run| is_wanted(&run.1, run.2)) {
                let Ok(Some((mut rows, summary))) = other.read(|connection| {
                    let is_whole = !other.has_checksums()
                        || checksum::run_is_whole(connection, &key, number, source)?;
                    let read = || Ok((Rows::of(connection, source)?, summary(connection, source)?));
                    is_whole.then(read).transpose()
                }) else {
                    absorbed.damaged.push((key, number));
                    continue;
                };
                if let Some(Summary { result: Some(ours), has_archive }) =
                    whole_run(transaction, &key, number)?
                {
                    if summary.result.is_some_and(|theirs| theirs != ours) {
                        absorbed.conflicts.push((key, number));
                        continue;
                    } else if has_archive || !summary.has_archive {
                        continue;
                    }
                }
                for value in rows.cell.iter_mut().chain(&mut rows.run) {
                    if let Value::Text(text) = value {
                        *text = edited(text);
                    }
                }
                copied.insert(source, rows.insert(transaction, &key)?);
            }
            keys.iter().try_for_each(|key| copy_scores(transaction, other, key, &copied))
        })?;
        Ok(Absorbed { runs: copied.len() as u64, ..absorbed })
    }
}

fn summary(connection: &Connection, run: RunId) -> rusqlite::Result<Summary> {
    let sql = "SELECT archive_size IS NOT NULL FROM runs WHERE id = ?";
    let has_archive = connection.prepare_cached(sql)?.query_row([run], |row| row.get(0))?;
    let population = sets::last(connection, run, SetKind::Population, false)?;
    Ok(Summary { has_archive, result: population.map(|set| to_blob(set.f.as_slice())) })
}

fn whole_run(connection: &Connection, key: &str, number: u32) -> rusqlite::Result<Option<Summary>> {
    let sql = "SELECT runs.id FROM runs JOIN cells ON cells.id = cell WHERE key = ? AND number = ?";
    let mut select = connection.prepare_cached(sql)?;
    match select.query_row(params![key, number], |row| row.get(0)).optional()? {
        Some(run) if checksum::run_is_whole(connection, key, number, run)? => {
            summary(connection, run).map(Some)
        }
        _ => Ok(None),
    }
}

impl Rows {
    fn of(connection: &Connection, run: RunId) -> rusqlite::Result<Self> {
        let rows = |sql: &str| -> rusqlite::Result<Vec<Vec<Value>>> {
            let mut select = connection.prepare_cached(sql)?;
            let columns = 0..select.column_count();
            select
                .query_map([run], |row| columns.clone().map(|at| row.get(at)).collect())?
                .collect()
        };
        let one = |sql| rows(sql)?.pop().ok_or(rusqlite::Error::QueryReturnedNoRows);
        let mut found = Vec::new();
        for of in SetKind::ALL {
            if let Some(set) = sets::last(connection, run, of, true)? {
                found.push((of, set, sets::trace(connection, run, of)?));
            }
        }
        Ok(Self {
            cell: one("SELECT settings FROM runs JOIN cells ON cells.id = cell WHERE runs.id = ?")?,
            origin: one(
                "SELECT day, version, machine FROM runs JOIN origins ON origins.id = origin
                         WHERE runs.id = ?",
            )?,
            run: one(
                "SELECT number, seed, failure, output, evaluations, cpu_seconds, peak_megabytes,
                             population_size, archive_size, warnings FROM runs WHERE id = ?",
            )?,
            sets: found,
            series: rows("SELECT name, points FROM series WHERE run = ?")?,
        })
    }

    fn insert(self, connection: &Connection, key: &str) -> rusqlite::Result<RunId> {
        let insert = |sql: &str, links: &[Value], values: &[Value]| {
            connection.prepare_cached(sql)?.execute(params_from_iter(links.iter().chain(values)))
        };
        insert(
            "INSERT OR IGNORE INTO cells (key, settings) VALUES (?, ?)",
            &[key.to_owned().into()],
            &self.cell,
        )?;
        let origin = runs::add_origin(connection, params_from_iter(self.origin))?.into();
        let run = "REPLACE INTO runs (cell, origin, number, seed, failure, output, evaluations, cpu_seconds,
                                      peak_megabytes, population_size, archive_size, warnings)
                   VALUES ((SELECT id FROM cells WHERE key = ?), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
        insert(run, &[key.to_owned().into(), origin], &self.run)?;
        let run = connection.last_insert_rowid();
        for (of, set, trace) in &self.sets {
            sets::add(connection, run, *of, set, trace)?;
        }
        for series in &self.series {
            insert("INSERT INTO series VALUES (?, ?, ?)", &[run.into()], series)?;
        }
        checksum::seal_run(connection, key, run).map(|()| run)
    }
}

/// Copies one scoring's scores of the `copied` runs. Those that cannot be read are computed anew.
fn copy_scores(
    connection: &Connection,
    other: &Store,
    key: &str,
    copied: &HashMap<RunId, RunId>,
) -> rusqlite::Result<()> {
    let Ok(Some(theirs)) = other.known_scoring(key) else { return Ok(()) };
    let (Ok(values), Ok(estimate)) = (other.scores(theirs), other.estimate(theirs)) else {
        return Ok(());
    };
    let scoring = scores::find_or_add(connection, key)?;
    let score = |(source, value)| {
        let (run, curve) = (*copied.get(&source)?, other.curve(theirs, source).ok()?);
        Some(NewScore { scoring, run, value, curve })
    };
    let new: Vec<NewScore> = values.into_iter().filter_map(score).collect();
    let estimate = estimate.filter(|_| !new.is_empty()).map(|method| (scoring, method));
    scores::add(connection, &new, estimate.as_slice())
}
