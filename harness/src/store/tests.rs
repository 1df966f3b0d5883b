//! A store gives what it was given or is known to be damaged, whatever byte of it is changed.

use std::fs;
use std::path::Path;

use frontbench_toolkit::{Matrix, Population, Rng};
use rusqlite::Connection;

use super::{Failed, NewRun, NewScore, Origin, Store};
use crate::error::Result;
use crate::grid::{Cell, Imported, Imports, Instance, Plan};
use crate::messages::Finished;
use crate::study::SetKind;

const SCORINGS: [&str; 2] = ["first", "second"];

fn fill(path: &Path) -> Result<()> {
    let mut rng = Rng::new(1);
    let cell = |key: &str| Cell { key: key.to_owned(), runs: 6, ..Cell::default() };
    let (cells, instances) = (["a", "b", "c"].map(cell).into(), vec![Instance::default()]);
    let plan = Plan { cells, instances, ..Plan::default() };
    let text = str::to_owned;
    let origin = Origin { day: Some(text("2026-01-01")), version: text("1"), machine: text("any") };
    let store = Store::create(path)?;
    store.set_plan(&plan)?;
    store.set_imports(&Imports { cells: vec![Imported::default()], ..Imports::default() }, &[])?;
    let scorings = store.scorings(&SCORINGS.map(str::to_owned))?;
    for cell in &plan.cells {
        let mut matrix = |columns| Matrix::from_fn(3, columns, |_, _| rng.uniform());
        let run = |number| {
            let finished = Finished {
                evaluations: 40,
                cpu_seconds: 0.25,
                population: Population { x: matrix(2), f: matrix(2), g: matrix(1) },
                // The last run is too large to be compressed.
                population_trace: vec![
                    (10, matrix(2)),
                    (20, matrix(if number < 6 { 2 } else { 30 })),
                ],
                series: [("spread".to_owned(), matrix(2).into_flat())].into(),
                ..Finished::default()
            };
            let failed = Failed { reason: "lost".to_owned(), output: "its way".to_owned() };
            let outcome = if number == 2 { Err(failed) } else { Ok(finished) };
            NewRun { cell: &cell.key, number, seed: Some(number.into()), outcome }
        };
        store.add_runs(&(1..=6).map(run).collect::<Vec<_>>(), &origin)?;
        for (run, &scoring) in
            store.runs(cell)?.iter().flat_map(|run| scorings.iter().map(move |it| (run.id, it)))
        {
            let (value, curve) = (Some(rng.uniform()), Some(vec![10.0, rng.uniform()]));
            let estimate = (scoring == scorings[1]).then(|| (scoring, "sampled".to_owned()));
            store.add_scores(&[NewScore { scoring, run, value, curve }], estimate.as_slice())?;
        }
    }
    Ok(())
}

/// Every fact of the store, or `None` for one that is known to be damaged or is computed again.
fn read(path: &Path) -> Result<Vec<Option<String>>> {
    let store = Store::open(path)?;
    let plan = store.plan()?;
    let mut facts = vec![Some(format!("{plan:?} {}", store.imports()?.cells.len()))];
    for cell in &plan.cells {
        for run in store.runs(cell)? {
            if run.is_damaged() {
                facts.extend([None, None, None, None, None]);
                continue;
            }
            let of = SetKind::Population;
            let set = run.size(of).map(|_| store.set(run.id, of, true)).transpose()?;
            let (trace, series) = (store.trace(run.id, of)?, store.series(run.id)?);
            let (origin, output) = (store.origins()?.remove(&run.origin), store.output(run.id)?);
            facts.push(Some(format!("{run:?} {set:?} {trace:?} {series:?} {origin:?} {output}")));
            for key in SCORINGS {
                let Some(scoring) = store.known_scoring(key)? else {
                    facts.extend([None, None]);
                    continue;
                };
                let (value, estimate) =
                    (store.scores(scoring)?.remove(&run.id), store.estimate(scoring)?);
                facts.push(value.map(|value| format!("{value:?} {estimate:?}")));
                facts.push(store.curve(scoring, run.id)?.map(|curve| format!("{curve:?}")));
            }
        }
    }
    Ok(facts)
}

/// Whether a store of these bytes is known to be damaged. What it still gives must be `expected`.
fn is_noticed(path: &Path, bytes: &[u8], expected: &[Option<String>]) -> bool {
    fs::write(path, bytes).unwrap();
    let Ok(facts) = read(path) else { return true };
    assert_eq!(facts.len(), expected.len());
    for (fact, expected) in facts.iter().zip(expected) {
        assert!(fact.is_none() || fact == expected, "{fact:?} for {expected:?}");
    }
    facts.contains(&None)
}

#[test]
fn no_row_can_stand_in_for_its_neighbour() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results.sqlite");
    fill(&path).unwrap();
    let (whole, expected) = (fs::read(&path).unwrap(), read(&path).unwrap());
    // A leaf page has a header of 8 bytes, and then a pointer of 2 to each of its rows.
    let pointers =
        (4096..whole.len()).step_by(4096).flat_map(|page| (page + 8..page + 28).step_by(2));
    let duplicated = |&at: &usize| {
        let mut changed = whole.clone();
        changed.copy_within(at + 2..at + 4, at);
        is_noticed(&path, &changed, &expected)
    };
    assert!(pointers.filter(duplicated).count() > 20);
}

#[test]
fn no_changed_byte_goes_unnoticed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results.sqlite");
    fill(&path).unwrap();
    let (whole, expected) = (fs::read(&path).unwrap(), read(&path).unwrap());
    assert!(expected.iter().all(Option::is_some));
    // Most of so small a file is empty space.
    let is_used = |&at: &usize| whole[at.saturating_sub(3)..=at].iter().any(|&byte| byte != 0);
    let used: Vec<usize> = (0..whole.len()).filter(is_used).collect();
    let (mut rng, mut noticed) = (Rng::new(2), 0);
    for trial in 0..3000 {
        let (mut changed, at) = (whole.clone(), used[rng.below(used.len())]);
        changed[at] ^= if trial % 2 == 0 { 1 << rng.below(8) } else { 1 + rng.below(255) as u8 };
        noticed += usize::from(is_noticed(&path, &changed, &expected));
    }
    assert!(noticed > 1500, "only {noticed} changes mattered");
}

#[test]
fn a_changed_definition_of_a_table_is_damage() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results.sqlite");
    fill(&path).unwrap();
    let (whole, text) = (fs::read(&path).unwrap(), b"id INTEGER PRIMARY KEY");
    // With any other type a key is no longer its row's number, and every run seems to be pending.
    for at in (0..whole.len()).filter(|&at| whole[at..].starts_with(text)) {
        let mut changed = whole.clone();
        changed[at + 9] = b'X';
        fs::write(&path, changed).unwrap();
        assert!(read(&path).unwrap_err().message.contains("is damaged"), "byte {at}");
    }
}

/// A store of one cell, with a run for each of `results`.
fn store_of(path: &Path, results: &[Finished]) -> (Store, Cell) {
    let cell = Cell { key: "a".to_owned(), runs: results.len() as u32, ..Cell::default() };
    let (cells, instances) = (vec![cell.clone()], vec![Instance::default()]);
    let store = Store::create(path).unwrap();
    store.set_plan(&Plan { cells, instances, ..Plan::default() }).unwrap();
    let run = |(number, finished): (u32, &Finished)| NewRun {
        cell: "a",
        number,
        seed: None,
        outcome: Ok(finished.clone()),
    };
    store.add_runs(&Vec::from_iter((1..).zip(results).map(run)), &Origin::here()).unwrap();
    (store, cell)
}

/// With an archive that has no point, and such a snapshot.
fn result(points: usize) -> Finished {
    let odd = [f64::NAN, -0.0, 0.0, 0.1, f64::NEG_INFINITY];
    let matrix = |columns| Matrix::from_fn(points, columns, |row, at| odd[(row * at + row) % 5]);
    Finished {
        population: Population { x: matrix(3), f: matrix(2), g: matrix(0) },
        population_trace: vec![(1, Matrix::default()), (2, matrix(2)), (1 << 60, matrix(2))],
        archive: Some(Population::default()),
        ..Finished::default()
    }
}

fn assert_holds(store: &Store, cell: &Cell, results: &[Finished]) {
    let runs = store.runs(cell).unwrap();
    assert_eq!(runs.len(), results.len());
    for (run, result) in runs.iter().zip(results) {
        assert!(!run.is_damaged());
        let [population, archive] = SetKind::ALL.map(|of| store.set(run.id, of, true).unwrap());
        let [population_trace, archive_trace] =
            SetKind::ALL.map(|of| store.trace(run.id, of).unwrap());
        let archive = Some(archive);
        let found =
            Finished { population, population_trace, archive, archive_trace, ..result.clone() };
        assert_eq!(format!("{found:?}"), format!("{result:?}"));
    }
}

#[test]
fn a_set_too_large_to_compress_reads_and_merges_as_any_other() {
    let (folder, results) = (tempfile::tempdir().unwrap(), [result(4), result(40)]);
    let (store, cell) = store_of(&folder.path().join("a"), &results);
    let count = |it: &Connection| it.query_row("SELECT count(*) FROM sets", [], |row| row.get(0));
    assert_eq!(store.read::<u32>(count).unwrap(), 4);
    assert_holds(&store, &cell, &results);
    let (other, _) = store_of(&folder.path().join("b"), &[]);
    assert_eq!(other.absorb(&store).unwrap().runs, 2);
    assert_holds(&other, &cell, &results);
}

#[test]
fn a_reader_of_format_2_sees_the_runs_that_follow_a_migration() {
    let (folder, results) = (tempfile::tempdir().unwrap(), [result(4)]);
    let path = folder.path().join("a");
    drop(store_of(&path, &[]));
    let format_2 = "DROP TABLE compressed_sets; PRAGMA user_version = 2";
    Connection::open(&path).unwrap().execute_batch(format_2).unwrap();
    let reader = Store::open(&path).unwrap();
    let (_, cell) = store_of(&path, &results);
    assert_holds(&reader, &cell, &results);
}

#[test]
fn a_compressed_set_that_does_not_fit_its_sizes_is_damage() {
    let changes = [
        "objectives = x'e1'",
        "objectives = x'', variables = x'', points = 1 << 60",
        "points = 3",
        "shapes = '[[1,4,2]]'",
        "shapes = '[[1,4,2],[2,4,2],[3,1152921504606846976,0]]'",
        "shapes = '[[1,1152921504606846976,1152921504606846976]]'",
        "shapes = 'none'",
    ];
    for change in changes {
        let folder = tempfile::tempdir().unwrap();
        let (store, cell) = store_of(&folder.path().join("a"), &[result(4)]);
        store.write(|it| it.execute(&format!("UPDATE compressed_sets SET {change}"), [])).unwrap();
        assert_eq!(store.damaged_runs(&cell).unwrap(), [1]);
        // As if its checksum had been made to fit.
        let read = store.set(1, SetKind::Population, true).and(store.trace(1, SetKind::Population));
        assert!(read.unwrap_err().message.contains("is damaged"), "{change}");
    }
}
