//! Writes a report, and tells of it.

use std::borrow::Cow;
use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use frontbench_reports::{Details, Input, PlotData, Report, Settings, Status};

use super::details::describe;
use super::input::input_visiting;
use super::{plots, settings, views};
use crate::error::{Error, Result};
use crate::events::{Event, Listener};
use crate::grid::{Cell, Stale, View};
use crate::score::Scorer;
use crate::store::StoredRun;
use crate::{study, words};

/// What a report lacks.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Outcome {
    /// The runs that are stored as failed.
    pub failed_runs: usize,
    /// The distinct reasons for which scores could not be computed.
    pub failed_scores: usize,
}

impl Outcome {
    /// Whether nothing failed.
    pub fn is_sound(&self) -> bool {
        self.failed_runs + self.failed_scores == 0
    }
}

/// What is reported, and where.
pub struct Destination<'a> {
    /// The result folder.
    pub folder: &'a Path,
    /// By default its `report/`, or for a view of the study the subfolder of that name.
    pub out: Option<PathBuf>,
    /// The one view to write, in place of the whole study and all its views.
    pub part: Option<View>,
}

/// Writes the report of scored runs.
pub fn write(scorer: &Scorer, to: &Destination, listener: &dyn Listener) -> Result<Outcome> {
    let Scorer { plan, store, catalogue, failures, .. } = scorer;
    let (folder, stale) = (to.folder, Stale::of(plan, catalogue));
    let (mut details, mut recorded) = (Details::default(), Vec::new());
    let mut input = input_visiting(scorer, &mut |cell, runs| {
        let is_stale = stale.cells.binary_search(&recorded.len()).is_ok();
        flag(&mut details, cell, runs, is_stale);
        recorded.push(settings::recorded(store, cell, runs, &plan.instances[cell.instance]));
    })?;
    describe(scorer, folder, recorded, &mut input, &mut details)?;
    if to.part.is_none() {
        input.notes.iter().for_each(|note| listener.note(note));
    }
    for fault in stale.sentences.into_iter().chain(failures.iter().take(20).cloned()) {
        listener.warn(&fault);
        details.advice.push(fault);
    }
    write_all(scorer, to, (&input, details), listener)?;

    let runs = input.cells.iter().flat_map(|cell| &cell.runs);
    let failed_runs = runs.filter(|run| matches!(run.status, Status::Failed(_))).count();
    if failed_runs > 0 {
        let (runs, folder) = (words::count(failed_runs, "run"), folder.display());
        listener.info(format_args!(
            "{runs} failed: `frontbench status {folder}` says why, and `run --retry-failed` tries again"
        ));
    }
    Ok(Outcome { failed_runs, failed_scores: failures.len() })
}

/// Flags the runs whose results are in doubt, each with its causes.
fn flag(details: &mut Details, cell: &Cell, runs: &[StoredRun], is_stale: bool) {
    for run in runs {
        for cause in run.doubts(cell).into_iter().chain(is_stale.then(|| "stale".to_owned())) {
            details.warn(cell.algorithm, cell.instance, run.number, cause);
        }
    }
}

fn write_all(
    scorer: &Scorer,
    to: &Destination,
    (input, mut details): (&Input, Details),
    listener: &dyn Listener,
) -> Result<()> {
    let (plan, plots) = (&scorer.plan, plots::Stored(scorer));
    let root = to.out.clone().unwrap_or_else(|| to.folder.join("report"));
    if root.is_symlink() {
        return Err(Error::new(format!("{} is a link, which may lead anywhere", root.display()))
            .help("remove the link; `frontbench report --out` writes a report elsewhere"));
    }
    // A stored plan may come from anyone, and its names become folders.
    plan.views.iter().try_for_each(|view| study::check_view_name(&view.name))?;
    let names: Vec<String> = plan.views.iter().map(|view| view.name.clone()).collect();
    let write_view = |view: &View, dir: &Path, whole: &Details, listener: &dyn Listener| {
        let Some(mut part) = views::part(scorer, view, (input, whole), listener) else {
            return Ok(());
        };
        if dir == root && to.out.is_none() {
            part.details.views.clone_from(&names);
        }
        let settings = part.settings.settings()?;
        publish(&part.input, &part.details, &settings, &part.kept.plots(&plots), dir, listener)
    };
    if let Some(view) = &to.part {
        let dir = if to.out.is_some() || view.name.is_empty() {
            root.clone()
        } else {
            root.join(&view.name)
        };
        return write_view(view, &dir, &details, listener);
    }

    // A view without a cell is not written, so an earlier one of its name must go.
    let has_cells = |view: &&View| !plan.select(&view.only).algorithms.is_empty();
    details.views = plan.views.iter().filter(has_cells).map(|view| view.name.clone()).collect();
    let settings = plan.settings()?;
    let heard = Mutex::new(HashSet::new());
    let once = |event: &Event| match event {
        Event::Reported { page, .. } if page.parent() != Some(&root) => {}
        Event::Warning { message }
            if !heard
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(message.to_string()) => {}
        _ => listener.hear(event),
    };
    publish(input, &details, &settings, &plots, &root, &once)?;
    plan.views.iter().try_for_each(|view| write_view(view, &root.join(&view.name), &details, &once))
}

/// Writes a report into `dir`. One whose `budgets` are refused is written without them.
pub fn publish(
    input: &Input,
    details: &Details,
    settings: &Settings,
    plots: &dyn PlotData,
    dir: &Path,
    listener: &dyn Listener,
) -> Result<()> {
    let Settings { statistics, options, further, .. } = settings;
    let (mut input, mut details) = (Cow::Borrowed(input), details.clone());
    details.further.clone_from(further);
    let budgeted = match further.budgets.as_slice() {
        [] => Ok(()),
        budgets => input.to_mut().add_budgets(budgets, plots),
    };
    let report = Report::with_details(&input, &details, statistics, options)?;
    let written = report.write(dir, plots)?;
    listener.hear(&Event::Reported { page: &written.page, report: &report });
    report.warnings().iter().chain(&written.warnings).for_each(|warning| listener.warn(warning));
    let (all, limit) = (input.instances.len(), options.convergence_instances.unwrap_or(usize::MAX));
    if limit < all && dir.join("curves.csv").exists() {
        listener.note(format_args!(
            "curves.csv has at most {limit} of the {all} instances; `convergence-instances: all` scores the rest"
        ));
    }
    listener.info(format_args!("Report: {}", written.page.display()));
    budgeted
}
