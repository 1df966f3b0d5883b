//! Checks an archive or a result folder, and changes nothing in it.

use std::collections::BTreeSet;
use std::path::Path;

use super::repeat::{Agreement, repeat};
use super::sample::{self, Size};
use super::{archive, checksums};
use crate::engine::Engine;
use crate::error::{Error, Result};
use crate::folder::{Folder, STORE_FILE};
use crate::system;

#[derive(Default)]
pub struct Verification {
    /// The files that have checksums. A folder that was never packed has none.
    pub files: Option<usize>,
    /// What is not as it was written. No run is then done again.
    pub faults: Vec<String>,
    /// The stored runs, each of which has its own checksum.
    pub stored: usize,
    /// Those of them that another tool made, and that cannot be done again.
    pub imported: usize,
    /// Each run of the sample, by its title.
    pub sample: Vec<(String, Agreement)>,
    /// The machines that made the runs, if this is not the only one.
    pub other_machines: Vec<String>,
}

/// `megabytes` is the most that a zip may unpack to.
pub fn verify(engine: &Engine, path: &Path, size: Size, megabytes: u64) -> Result<Verification> {
    if path.is_dir() {
        return verify_folder(engine, path, size);
    }
    let scratch = system::temporary_folder()?;
    archive::unpack(path, scratch.path(), megabytes)?;
    // Somebody may have unpacked it, and zipped the folder that they got.
    let files = archive::files_below(scratch.path())?;
    let lists = files.iter().filter(|name| Path::new(name).ends_with(checksums::FILE));
    let list = lists.min_by_key(|name| name.len()).ok_or_else(|| {
        Error::new(format!("{} has no {}", path.display(), checksums::FILE))
            .help("give a zip that `frontbench pack` wrote, or a result folder")
    })?;
    verify_folder(engine, scratch.path().join(list).parent().unwrap_or(scratch.path()), size)
}

fn verify_folder(engine: &Engine, path: &Path, size: Size) -> Result<Verification> {
    let mut found = Verification::default();
    if path.join(checksums::FILE).exists() {
        let (files, faults) = checksums::check(path)?;
        (found.files, found.faults) = (Some(files), faults);
        if !found.faults.is_empty() {
            return Ok(found);
        }
    }
    let folder = Folder::read(path)?;
    let plan = folder.plan()?;
    for cell in &plan.cells {
        let runs = folder.store.count_runs(cell)?;
        found.stored += runs;
        found.imported += if cell.imported.is_some() { runs } else { 0 };
        let fault = |run| format!("run {run} of {} is damaged in {STORE_FILE}", plan.title(cell));
        found.faults.extend(folder.store.damaged_runs(cell)?.into_iter().map(fault));
    }
    if !found.faults.is_empty() {
        return Ok(found);
    }

    let sample = sample::choose(&plan, &folder.store, size)?;
    let title = |at: usize, number| format!("run {number} of {}", plan.title(&plan.cells[at]));
    let titles: Vec<String> = sample.iter().map(|(at, run)| title(*at, run.number)).collect();
    let origins = folder.store.origins()?;
    let machines = sample.iter().filter_map(|(_, run)| Some(&origins.get(&run.origin)?.machine));
    let here = system::machine();
    let others: BTreeSet<&String> = machines.filter(|machine| **machine != here).collect();
    found.other_machines = others.into_iter().cloned().collect();

    let mut experiment = engine.load(plan, folder.is_own()?)?;
    let agreements = repeat(engine, &mut experiment, &folder.store, &sample)?;
    found.sample = titles.into_iter().zip(agreements).collect();
    Ok(found)
}
