//! What a folder that somebody else made may not do without `--trust`.

use std::collections::BTreeSet;
use std::path::Path;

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

/// Leaves a report to the usual templates.
pub fn drop_templates(options: &mut Options, listener: &dyn Listener) {
    if let Some(path) = options.templates.take() {
        listener.warn(distrust(format_args!(
            "names the templates in {}, which are not used",
            path.display()
        )));
    }
}

/// As [`drop_templates`], for a view's keys of `report`.
pub fn drop_view_templates(report: &mut Vec<(String, String)>, listener: &dyn Listener) {
    // Only this key takes a path, however a stored plan spells it.
    report.retain(|(key, text)| {
        let mut options = Options::default();
        let names_templates = options.set(key, text).is_ok() && options.templates.is_some();
        drop_templates(&mut options, listener);
        !names_templates
    });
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
