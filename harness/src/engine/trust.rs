//! What a folder that somebody else made may not do without `--trust`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use frontbench_reports::Options;

use crate::catalogue::{self, Catalogue, distrust};
use crate::error::Result;
use crate::events::Listener;
use crate::folder::{BEST_FILE, Folder};
use crate::grid::Plan;
use crate::messages::Source;
use crate::worker::Worker;

/// The folder whose `study.yaml` or `best.yaml` the file `study` is, if this user did not make it.
pub fn received_folder_of(study: &Path) -> Result<Option<Folder>> {
    let Some(path) = study.parent().filter(|path| Folder::holds_results(path)) else {
        return Ok(None);
    };
    let folder = Folder::read(path)?;
    let is_written = [folder.study_file(), path.join(BEST_FILE)].iter().any(|file| file == study);
    Ok((is_written && !folder.is_own()?).then_some(folder))
}

/// Adds the plugin at `path`, provided that this user has loaded that very plugin before.
pub fn add_known(
    catalogue: &mut Catalogue,
    path: &Path,
    folder: &Folder,
    worker: &mut Worker,
) -> Result<()> {
    let whole = path.canonicalize().ok();
    let is_at_path = |source: &Source| Some(&source.path) == whole.as_ref();
    if catalogue.sources().iter().any(is_at_path) {
        return Ok(());
    }
    match folder.store.plan()?.plugins.iter().find(|source| is_at_path(source)) {
        Some(source)
            if !catalogue::has_changed(source) && catalogue.add_remembered(source, worker)? =>
        {
            Ok(())
        }
        _ => Err(distrust(format_args!("names the plugin {}", path.display()))),
    }
}

/// Leaves a report to the usual templates, and each view too, given by its keys of `report`.
pub fn drop_templates<'a>(
    options: &mut Options,
    views: impl Iterator<Item = &'a mut Vec<(String, String)>>,
    listener: &dyn Listener,
) {
    let mut dropped = Vec::from_iter(options.templates.take());
    for report in views {
        report.retain(|(key, text)| {
            templates_in(key, text).map(|folder| dropped.push(folder)).is_none()
        });
    }
    for path in dropped.iter().map(|path| path.display()) {
        listener.warn(distrust(format_args!("names the templates in {path}, which are not used")));
    }
}

/// The folder that a key of `report` names. Only one key takes a path, however a plan spells it.
pub fn templates_in(key: &str, text: &str) -> Option<PathBuf> {
    let mut options = Options::default();
    options.set(key, text).ok().and(options.templates)
}

/// Drops each `latex` that has a command, since LaTeX can read and write files. `^^` spells any letter.
pub fn drop_latex(plan: &mut Plan, listener: &dyn Listener) {
    let problems = plan.instances.iter_mut().map(|one| &mut one.problem);
    let indicators = plan.indicators.iter_mut().map(|one| &mut one.named);
    let mut dropped = BTreeSet::new();
    for named in plan.algorithms.iter_mut().chain(problems).chain(indicators) {
        if named.latex.take_if(|latex| latex.contains('\\') || latex.contains("^^")).is_some() {
            dropped.insert(named.label.as_str());
        }
    }
    if !dropped.is_empty() {
        let labels = Vec::from_iter(dropped).join(", ");
        listener
            .warn(distrust(format_args!("has LaTeX commands for {labels}, which are not used")));
    }
}
