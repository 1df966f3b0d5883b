//! A whole tuning: the races of each algorithm, the study of the winners, and the files about both.

use std::path::{Path, PathBuf};

use frontbench_reports::{
    Input, Options, Report, Selection, Statistics, Status, escape, write_files,
};
use frontbench_toolkit::Rng;

use super::paragraph::{self, Comparison, Paragraph};
use super::race::{Pace, Stop};
use super::runner::{self, Runner, Setting};
use super::split::{Split, Task};
use super::tunable::{self, Tunable};
use super::tuned::Tuned;
use super::{ablation, best, iterated, tables};
use crate::digest::Digest;
use crate::engine::{Completion, Engine, Experiment, RunOptions};
use crate::error::{Error, Result};
use crate::events::{Event, Listener};
use crate::folder::{self, BEST_FILE, Folder, TUNING_FOLDER};
use crate::grid::{self, Plan};
use crate::plan::{self, Overrides};
use crate::study::SetKind;
use crate::words::count;

/// The result folder, within the tuning's, of the runs that chose the winners.
const RACES: &str = "races";

/// A study's `tune`, checked and ready to run.
pub struct Tuning<'a> {
    engine: &'a Engine<'a>,
    experiment: Experiment,
    tunables: Vec<Tunable>,
    split: Split,
    budget: usize,
    pace: Pace,
    /// Keys of `statistics` and `report`, which may name a winner.
    settings: Vec<(String, String)>,
}

pub enum Ending {
    /// A cluster has runs still to do.
    Unfinished(Completion),
    /// It is sound if none of the held-out runs and scores failed.
    Reported { summary: String, is_sound: bool },
}

impl<'a> Tuning<'a> {
    /// Refuses before any run what could not be tuned. `budget` holds in place of the study's.
    pub fn plan(
        engine: &'a Engine<'a>,
        study: &Path,
        overrides: &Overrides,
        budget: Option<usize>,
    ) -> Result<Self> {
        engine.refuse_received(study)?;
        let mut experiment =
            engine.plan(study, &Overrides { settings: Vec::new(), ..overrides.clone() })?;
        let Some(tune) = experiment.tune.take() else {
            return Err(Error::new(format!("{} has no `tune`", study.display())).help(
                "add one, as in tune: {algorithm: nsga2, params: {crossover_index: {min: 1, max: 100}}, budget: 500}",
            ));
        };
        let Experiment { plan, catalogue, .. } = &experiment;
        let tunables = tunable::all(&tune, plan, catalogue, study.parent().unwrap_or(study))?;
        let columns: Vec<usize> = tunables.iter().map(|tunable| tunable.column).collect();
        let split = Split::new(&tune, plan, &columns)?;

        let pace = Pace { first_test: tune.first_test, each_test: tune.each_test };
        let least = tunables.iter().map(|one| iterated::least_budget(&one.space, pace)).max();
        let least = least.unwrap_or_default();
        let written = tune.budget.as_ref().filter(|_| budget.is_none());
        let help = format!("give at least {least} runs for each algorithm; 1000 or more are usual");
        let budget = match budget.or(written.map(|budget| budget.value as usize)) {
            None => return Err(tune.place.error("`tune` has no `budget`").help(help)),
            Some(budget) if budget < least => {
                let message = format!("a budget of {} is too small to race", count(budget, "run"));
                let error = Error::new(message).help(help);
                return Err(written.iter().fold(error, |error, budget| error.at(&budget.place)));
            }
            Some(budget) => budget,
        };
        let settings = overrides.settings.clone();
        let tuning = Self { engine, experiment, tunables, split, budget, pace, settings };
        let unchanged = tuning.tunables.iter().map(|one| (one, vec![None; one.space.0.len()]));
        let mut best =
            best::plan(&tuning.experiment.plan, &tuning.split, &Vec::from_iter(unchanged))
                .map_err(|error| error.at(&tune.place))?;
        plan::override_settings(&mut best, &tuning.settings)?;
        tuning.warn(&best);
        Ok(tuning)
    }

    fn warn(&self, best: &Plan) {
        let (listener, study) = (self.engine.listener, &self.experiment.plan);
        if self.split.shares_instances() {
            listener.warn(Error::new("no instance is held out, so the report differs from the tuning only in its seeds")
                .help("add problems to the study, beyond those that `tune` names"));
        }
        let indicator = &study.indicators[self.split.indicator];
        if indicator.of == SetKind::Population && self.tunables.iter().any(Tunable::has_population)
        {
            let name = &indicator.named.label;
            listener.warn(
                Error::new(format!(
                    "`population` is tuned, and {name} may reward a population for its size alone"
                ))
                .help("give the indicator `of: archive`"),
            );
        }
        for (key, value, error) in study.views.iter().flat_map(|view| &view.unknown) {
            if best.matching(key, value).is_empty() {
                listener.warn(error);
            }
        }
    }

    pub fn default_folder(&self) -> PathBuf {
        Path::new("results").join(best::tuned(&escape::file_name(&self.experiment.plan.name)))
    }

    /// What will be done, in a few lines.
    pub fn outline(&self) -> String {
        let study = &self.experiment.plan;
        let labels = self.tunables.iter().map(|one| study.algorithms[one.column].label.as_str());
        let titles = |positions: &[usize]| {
            let titles = positions.iter().take(8).map(|&at| study.instances[at].title());
            let more = if positions.len() > 8 { ", ..." } else { "" };
            format!(
                "{}: {}{more}",
                count(positions.len(), "instance"),
                Vec::from_iter(titles).join(", ")
            )
        };
        format!(
            "Tuning {} by {}, with a budget of {}{}\nOn {}\nReporting on {}",
            Vec::from_iter(labels).join(", "),
            study.indicators[self.split.indicator].named.label,
            count(self.budget, "run"),
            if self.tunables.len() > 1 { " each" } else { "" },
            titles(&self.split.training),
            titles(&self.split.held_out),
        )
    }

    /// The CPU time of the whole budget at the untuned settings, where that can be estimated.
    pub fn cpu_seconds(mut self) -> Result<Option<f64>> {
        let (study, training) = (self.experiment.plan.clone(), &self.split.training);
        let tasks = Vec::from_iter(training.iter().map(|&instance| Task { instance, run: 1 }));
        let mut seconds = Some(0.0);
        for tunable in &self.tunables {
            let default = (String::new(), vec![None; tunable.space.0.len()]);
            self.experiment.plan =
                runner::step(&study, (tunable, self.split.indicator), &[default], &tasks)?;
            let round = self.engine.cpu_seconds(&self.experiment)?;
            let rounds = self.budget as f64 / tasks.len() as f64;
            seconds = seconds.zip(round).map(|(sum, round)| sum + round * rounds);
        }
        Ok(seconds)
    }

    /// Does what `folder` lacks of the tuning. Afterwards that is the result folder of `best.yaml`.
    pub fn run(mut self, folder: &Folder, options: &RunOptions) -> Result<Ending> {
        folder::refuse_link(&folder.path.join(RACES))?;
        let races = Folder::create(&folder.path.join(RACES))?;
        self.experiment.inherit(&races, self.engine.listener);
        let Self { engine, experiment, tunables, split, budget, pace, settings } = &mut self;
        let study = &experiment.plan.clone();
        let setting = Setting { engine, study, split, budget: *budget, folder: &races, options };
        let tune = |tunable| tune(Runner::new(setting, tunable, experiment), tunable, *pace);
        let all: Vec<Tuned> = match tunables.iter().map(tune).collect() {
            Ok(all) => all,
            Err(Stop::Unfinished(completion)) => return Ok(Ending::Unfinished(completion)),
            Err(Stop::Error(error)) => return Err(error),
        };
        report(setting, &all, settings, folder)
    }
}

fn tune<'a>(mut runner: Runner, tunable: &'a Tunable, pace: Pace) -> Result<Tuned<'a>, Stop> {
    let Setting { engine, study, split, budget, .. } = runner.setting;
    let space = &tunable.space;
    let default = space.point(|at, _| tunable.default(study, at));
    let mut rng = Rng::new(Digest::new("tuning").field(study.seed).seed());
    let search = iterated::search(space, default, (budget, pace), &mut rng, &mut runner)?;
    runner.advance(budget);
    let ablation = ablation::ablate(&mut runner, &search)?;
    let tuned = Tuned { tunable, search, log: runner.log, ablation };
    tuned.tell_doubts(study, split, engine.listener);
    Ok(tuned)
}

/// Writes the study of the winners, runs it from that file, and gives the account of it all.
fn report(
    Setting { engine, study, split, budget, options, .. }: Setting,
    all: &[Tuned],
    settings: &[(String, String)],
    folder: &Folder,
) -> Result<Ending> {
    let winners: Vec<_> = all.iter().map(|tuned| (tuned.tunable, tuned.winner())).collect();
    let mut best = best::plan(study, split, &winners)?;
    plan::override_settings(&mut best, settings)?;
    let origin = format!("Tuned with a budget of {} for each algorithm.", count(budget, "run"));
    best.description = format!("{} {origin}", study.description).trim().to_owned();
    write(&folder.path, &[(BEST_FILE, grid::study_file(&best))], engine.listener)?;

    // All that it names comes from the study, which has been checked and has had its notes.
    let (file, silent) = (folder.path.join(BEST_FILE), |_: &Event| {});
    let planner = Engine { listener: &silent, ..engine.clone() }.trust(true);
    let mut experiment = planner.plan(&file, &Overrides::default())?;
    let is_sound = match engine.run(&mut experiment, folder, options)? {
        Completion::Complete => engine.report(&experiment, folder)?.is_sound(),
        unfinished => return Ok(Ending::Unfinished(unfinished)),
    };

    let input = planner.score(&experiment, folder)?;
    let statistics = &Statistics { control: None, ..best.settings()?.statistics };
    let label = |tuned: &Tuned| study.algorithms[tuned.tunable.column].label.as_str();
    let compared = all.iter().map(|it| Ok((it, compare(&input, label(it), split, statistics)?)));
    let results = &compared.collect::<Result<Vec<_>>>()?;
    let paragraph = |is_latex| Paragraph { study, split, budget, statistics, results, is_latex };
    let (summary, direction) =
        (paragraph(false).write(), input.indicators[split.indicator].direction);
    let files = [
        ("summary.txt", summary.clone()),
        ("paragraph.tex", paragraph(true).write()),
        ("references.bib", paragraph::BIBTEX.to_owned()),
        ("parameters.csv", tables::parameters(study, all)),
        ("configurations.csv", tables::configurations(study, all)),
        ("scores.csv", tables::scores(study, split, direction, all)),
    ];
    let account = folder.path.join(TUNING_FOLDER);
    write(&account, &files, engine.listener)?;
    engine.listener.info(format_args!("Tuning: {}\nStudy: {}", account.display(), file.display()));
    engine.listener.hear(&Event::Tuned {
        folder: &folder.path.to_string_lossy(),
        study: &file.to_string_lossy(),
        best: all.iter().map(|it| (label(it), it.settings().into_iter().collect())).collect(),
        summary: &summary,
    });
    Ok(Ending::Reported { summary, is_sound })
}

fn write(folder: &Path, files: &[(&str, String)], listener: &dyn Listener) -> Result<()> {
    write_files(folder, files)?.iter().for_each(|moved| listener.warn(moved));
    Ok(())
}

/// The tests of the table that has only the algorithm `label` and its winner.
fn compare(input: &Input, label: &str, split: &Split, tests: &Statistics) -> Result<Comparison> {
    let default = input.algorithms.iter().take_while(|one| one.label != label).count();
    let mut pair = Selection::default();
    pair.algorithms = vec![default + 1, default];
    pair.instances = (0..input.instances.len()).collect();
    pair.indicators = vec![split.indicator];
    let (input, options) = (pair.input(input), Options::default());
    let cells = |column| input.cells.iter().filter(move |cell| cell.algorithm == column);
    let failed = |column| {
        cells(column).flat_map(|it| &it.runs).filter(|run| run.status != Status::Ok).count()
    };
    Ok(Comparison {
        tally: Report::new(&input, tests, &options)?.tally(0, 0, 1),
        instances: cells(0).count(),
        runs: cells(0).map(|cell| cell.runs.len() as u64).collect(),
        failed: [0, 1].map(failed),
    })
}
