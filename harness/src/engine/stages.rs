//! The engine, and its stages but for the runs and the report.

use std::path::{Path, PathBuf};

use frontbench_reports::Input;

use super::{Experiment, platemo, trust};
use crate::catalogue::{Catalogue, distrust};
use crate::error::Result;
use crate::events::Listener;
use crate::execute::slurm;
use crate::folder::Folder;
use crate::grid::Plan;
use crate::messages::{Kind, Source};
use crate::plan::{self, Overrides};
use crate::report::{self};
use crate::score::Scorer;
use crate::store::Store;
use crate::study;
use crate::worker::Pool;

/// Plans, runs, scores and reports. It prints nothing: a [`Listener`] hears what happens.
#[derive(Clone)]
pub struct Engine<'a> {
    pub(crate) listener: &'a dyn Listener,
    pub(crate) jobs: usize,
    pub(crate) plugins: Vec<PathBuf>,
    pub(crate) trust: bool,
}

impl<'a> Engine<'a> {
    /// An engine with the plugins and studies of the installed [`Bundle`](crate::Bundle).
    pub fn new(listener: &'a dyn Listener) -> Self {
        let jobs = std::thread::available_parallelism().map_or(1, usize::from);
        Self { listener, jobs, plugins: Vec::new(), trust: false }
    }

    /// Sets the number of worker processes. `None` leaves it at one for each core.
    pub fn jobs(self, jobs: Option<usize>) -> Self {
        Self { jobs: jobs.unwrap_or(self.jobs).max(1), ..self }
    }

    /// Loads these plugins beside the bundled ones and a study's own.
    pub fn plugins(self, plugins: Vec<PathBuf>) -> Self {
        Self { plugins, ..self }
    }

    /// Lets a folder that this user did not make run the code and templates that it names.
    pub fn trust(self, trust: bool) -> Self {
        Self { trust, ..self }
    }

    /// Reads a study file, or the bundled study of that name, and refuses what could not run.
    pub fn plan(&self, study: &Path, overrides: &Overrides) -> Result<Experiment> {
        let received = if self.trust { None } else { trust::received_folder_of(study)? };
        let mut study = study::load(study)?;
        let pool = Pool::new(self.jobs, overrides.limits(study.limits))?;
        let mut worker = pool.worker();
        let mut catalogue = Catalogue::load(&self.plugins, &mut worker)?;
        for plugin in &study.plugins {
            match &received {
                Some(folder) => {
                    trust::add_known(&mut catalogue, &plugin.value, folder, &mut worker)
                }
                None => catalogue.add(&plugin.value, &mut worker),
            }
            .map_err(|error| error.at(&plugin.place))?;
        }
        platemo::add_named(&study, received.is_some(), &mut catalogue, &worker, self.listener)?;
        if received.is_some() {
            catalogue.distrusts = true;
            let views = study.views.iter_mut().map(|view| &mut view.report);
            trust::drop_templates(&mut study.settings.options, views, self.listener);
        }
        let mut plan = plan::make(&study, overrides, &catalogue, &mut worker, self.listener)?;
        if received.is_some() {
            trust::drop_latex(&mut plan, self.listener);
        }
        // Planning has put every item to its plugin, so nothing that was distrusted is left.
        catalogue.distrusts = false;
        drop(worker);
        Ok(Experiment { plan, catalogue, pool, published: study.published, tune: study.tune })
    }

    /// Refuses the study of a folder that somebody else made, unless that is trusted.
    pub(crate) fn refuse_received(&self, study: &Path) -> Result<()> {
        match self.trust || trust::received_folder_of(study)?.is_none() {
            true => Ok(()),
            false => Err(distrust("may name code in its `tune`")),
        }
    }

    /// The study that was last run in `folder`, with what a cluster has finished of it since.
    ///
    /// `settings` are keys of `statistics` and `report`, each with its value.
    pub fn reopen(&self, folder: &Folder, settings: &[(String, String)]) -> Result<Experiment> {
        slurm::collect_if_possible(folder, self.listener);
        let mut plan = folder.plan()?;
        if folder.study_file_is_edited()? {
            let edited = study::load(&folder.study_file())?;
            plan.set_settings(&edited.settings);
            plan.views = plan::views(&edited.views, &plan, None)?;
            plan::check_views(&plan)?;
            let (file, dir) = (folder.study_file(), folder.path.display());
            self.listener.info(format_args!(
                "Using `statistics`, `report` and `views` of the edited {0}. For other changes: frontbench run {0} --out {dir}",
                file.display()
            ));
        }
        let is_own = folder.is_own()?;
        if !is_own && !self.trust {
            let mut settings = plan.settings()?;
            let views = plan.views.iter_mut().map(|view| &mut view.report);
            trust::drop_templates(&mut settings.options, views, self.listener);
            plan.set_settings(&settings);
            trust::drop_latex(&mut plan, self.listener);
        }
        plan::override_settings(&mut plan, settings)?;
        self.load(plan, is_own)
    }

    /// Loads the plugins for a stored plan, and lets today's indicators stand in for its own.
    ///
    /// A plugin that it names is loaded as it was when this user last loaded the very same file. One
    /// that they never loaded needs `trust`.
    pub(crate) fn load(&self, mut plan: Plan, is_own: bool) -> Result<Experiment> {
        let pool = Pool::new(self.jobs, plan.limits)?;
        let mut catalogue = Catalogue::load(&self.plugins, &mut pool.worker())?;
        catalogue.inherit(&plan.plugins);
        let may_load = |source: &&Source| source.checkout.is_none() || is_own || self.trust;
        for source in plan.plugins.iter().filter(may_load) {
            // What cannot be loaded is missed, and named, only if a score needs it.
            let worker = &mut pool.worker();
            if !catalogue.add_remembered(source, worker).unwrap_or(false) && self.trust {
                catalogue
                    .add_anew(source, worker)
                    .unwrap_or_else(|error| self.listener.warn(error));
            }
        }
        catalogue.distrusts = !is_own && !self.trust;
        for instance in plan.instances.iter_mut().filter(|one| one.seeded_front.is_none()) {
            let _ = plan::probe_front(instance, plan.seed, &catalogue, &mut pool.worker());
        }
        for indicator in &mut plan.indicators {
            if let Some(item) = catalogue.current(Kind::Indicator, &indicator.named.configured) {
                indicator.update(item);
            }
        }
        Ok(Experiment { plan, catalogue, pool, published: None, tune: None })
    }

    /// Computes the scores that `folder` lacks, and gives every run with its scores.
    pub fn score(&self, experiment: &Experiment, folder: &Folder) -> Result<Input> {
        report::input(&self.scorer(experiment, &folder.store)?.score()?)
    }

    pub(crate) fn scorer<'s>(
        &'s self,
        experiment: &'s Experiment,
        store: &'s Store,
    ) -> Result<Scorer<'s>> {
        let Experiment { plan, catalogue, pool, .. } = experiment;
        Scorer::new(plan, store, catalogue, pool, self.listener)
    }
}
