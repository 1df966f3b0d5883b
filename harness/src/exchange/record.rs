//! Enters a sample in the record of a folder's imports.

use std::path::Path;

use frontbench_readers::{Run, folded};
use frontbench_toolkit::{Matrix, Population};

use super::gather::{Sample, check_same_objectives, objective_names};
use crate::digest::{self, Digest};
use crate::doubles;
use crate::error::{Error, Result};
use crate::grid::{Imported, Imports, Instance, is_same};
use crate::store::{ImportedRun, ImportedRuns};
use crate::study::SetKind;

impl Imports {
    /// Records a sample as runs on `instance`, and returns them for the store, unless it has them.
    pub fn add(
        &mut self,
        sample: Sample,
        instance: Instance,
        kinds: &[SetKind],
        replace: bool,
    ) -> Result<Option<ImportedRuns>> {
        let first = sample.first();
        let is_replaced = |cell: &Imported| {
            is_same(&cell.instance, &instance) && folded(&cell.label) == folded(&sample.algorithm)
        };
        for cell in self
            .cells
            .iter()
            .filter(|cell| is_same(&cell.instance, &instance) && !is_replaced(cell))
        {
            check_same_objectives(&cell.objective_names, first, &cell.source)?;
        }
        let known = self.cells.iter().find(|cell| folded(&cell.label) == folded(&sample.algorithm));
        let label = known.map_or(&sample.algorithm, |cell| &cell.label).clone();
        let evaluations: Option<Vec<u64>> =
            sample.fronts().map(|front| front.evaluations).collect();
        let imported = Imported {
            key: key(&label, &instance, &sample.runs, kinds),
            label,
            objective_names: objective_names(first),
            negated: first.maximized.clone(),
            runs: sample.runs.len() as u32,
            evaluations: evaluations.and_then(|all| all.into_iter().max()),
            source: source(&sample.runs),
            instance: instance.clone(),
        };
        let settings = serde_json::json!({
            "imported": imported.label,
            "source": imported.source,
            "problem": instance.problem.configured,
            "objectives": instance.objectives,
            "variables": instance.variables,
        });
        let key = imported.key.clone();
        match self.cells.iter_mut().find(|cell| is_replaced(cell)) {
            None => self.cells.push(imported),
            Some(earlier) if replace => *earlier = imported,
            Some(earlier) if earlier.key == key => return Ok(None),
            Some(earlier) => {
                return Err(Error::new(format!("{} already has other runs here, from {}", sample.title(), earlier.source))
                    .help("import all of its runs at once with --replace, or give these another label with --suffix"));
            }
        }
        let runs = sample.runs.into_iter().map(stored).collect();
        Ok(Some(ImportedRuns { key, settings: settings.to_string(), kinds: kinds.to_vec(), runs }))
    }
}

fn key(label: &str, instance: &Instance, runs: &[Run], kinds: &[SetKind]) -> String {
    let start = Digest::new("import")
        .field(label)
        .field(&instance.problem.label)
        .field(instance.objectives)
        .field(instance.variables);
    let mut key = kinds.iter().fold(start, |key, kind| key.field(kind.name()));
    for Run { front, snapshots, .. } in runs {
        key = key.field(front.evaluations.unwrap_or(0));
        key = snapshots.iter().fold(key, |key, (spent, _)| key.field(spent));
        let last = [Some(&front.objectives), front.variables.as_ref(), front.constraints.as_ref()];
        for matrix in last.into_iter().chain(snapshots.iter().map(|(_, points)| Some(points))) {
            let values = matrix.map_or(&[][..], Matrix::as_slice);
            key = key.field(digest::of_bytes(&doubles::to_bytes(values)));
        }
    }
    key.key()
}

fn source(runs: &[Run]) -> String {
    let holds_all =
        |path: &&Path| runs.iter().all(|run| Path::new(&run.front.file).starts_with(path));
    let shared = Path::new(&runs[0].front.file)
        .ancestors()
        .find(holds_all)
        .filter(|path| !path.as_os_str().is_empty());
    shared.map_or_else(
        || format!("{} and others", runs[0].front.file),
        |path| path.display().to_string(),
    )
}

fn stored(Run { front, snapshots, seconds, .. }: Run) -> ImportedRun {
    let none = || Matrix::zeros(front.objectives.len(), 0);
    let (x, g) = (front.variables.unwrap_or_else(none), front.constraints.unwrap_or_else(none));
    let set = Population { x, f: front.objectives, g };
    ImportedRun { evaluations: front.evaluations, seconds, set, snapshots }
}
