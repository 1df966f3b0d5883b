//! Has the engine run and score configurations, and keeps what they gave.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use frontbench_reports::{Direction, Run, Score, Status};

use super::iterated::{DEFAULT, Search, Target};
use super::race::{Outcome, Outcomes, Stop};
use super::space::Point;
use super::split::{Split, Task};
use super::tunable::Tunable;
use crate::engine::{Completion, Engine, Experiment, RunOptions};
use crate::error::{Error, Result};
use crate::events::{Event, Progress};
use crate::folder::Folder;
use crate::grid::{Cell, Indicator, Instance, Named, Plan};
use crate::messages::{self, Kind, Shape};
use crate::worker::{Cause, Failure};
use crate::{plan, report};

/// What the tuning of all algorithms shares.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub engine: &'a Engine<'a>,
    pub study: &'a Plan,
    pub split: &'a Split,
    pub budget: usize,
    pub folder: &'a Folder,
    pub options: &'a RunOptions,
}

pub struct Runner<'a> {
    pub setting: Setting<'a>,
    pub tunable: &'a Tunable,
    /// Its plan is that of the last step.
    experiment: &'a mut Experiment,
    progress: Mutex<Progress<'a>>,
    shapes: HashMap<usize, Shape>,
    /// By configuration and task. A pooled score is that of the last race which used it.
    pub log: BTreeMap<(usize, usize), Outcome>,
}

/// A plan with a row for each task and a column for each labelled point, and one run in each cell.
///
/// So a pooled reference holds just the runs of one task that are compared, and is the same
/// whatever else the store has.
pub fn step(
    study: &Plan,
    (tunable, indicator): (&Tunable, usize),
    points: &[(String, Point)],
    tasks: &[Task],
) -> Result<Plan> {
    let (named, indicator) = (&study.algorithms[tunable.column], &study.indicators[indicator]);
    let column = |(label, _): &(String, Point)| Named {
        label: label.clone(),
        display: label.clone(),
        configured: named.configured.clone(),
        ..Named::default()
    };
    let row = |task: &Task| Instance {
        tuning_run: Some(task.run),
        ..study.instances[task.instance].clone()
    };
    let on = tasks.iter().map(|task| indicator.on[task.instance].clone()).collect();
    let mut plan = Plan {
        name: study.name.clone(),
        seed: study.seed,
        plugins: study.plugins.clone(),
        algorithms: points.iter().map(column).collect(),
        instances: tasks.iter().map(row).collect(),
        indicators: vec![Indicator { on, ..indicator.clone() }],
        archive: Some(false),
        limits: study.limits,
        ..Plan::default()
    };
    for (instance, task) in tasks.iter().enumerate() {
        let Some(usual) = study.cell(tunable.column, task.instance) else { continue };
        for (algorithm, (_, point)) in points.iter().enumerate() {
            let mut cell = Cell { algorithm, instance, runs: 1, ..usual.clone() };
            tunable.apply(point, &mut cell)?;
            plan.cells.push(Cell { key: plan.key(&cell), ..cell });
        }
    }
    Ok(plan)
}

/// What a configuration changes in the study. The default's point only says where it lies.
pub fn changes(search: &Search, id: usize) -> Point {
    search.configurations[id].point.iter().map(|value| value.filter(|_| id != DEFAULT)).collect()
}

impl<'a> Runner<'a> {
    pub fn new(setting: Setting<'a>, tunable: &'a Tunable, experiment: &'a mut Experiment) -> Self {
        let progress = Progress::new(setting.engine.listener, "tuning runs", setting.budget as u64);
        let (shapes, log) = Default::default();
        Self { setting, tunable, experiment, progress: Mutex::new(progress), shapes, log }
    }

    pub fn label(&self) -> &'a str {
        &self.setting.study.algorithms[self.tunable.column].label
    }

    pub fn advance(&self, runs: usize) {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner).advance(runs, || None);
    }

    /// Runs and scores each point on each task. Of these runs, `new` count against the budget.
    pub fn measure(
        &mut self,
        points: &[(String, Point)],
        tasks: &[Task],
        new: usize,
    ) -> Result<Outcomes, Stop> {
        let Setting { engine, study, split, folder, options, .. } = self.setting;
        self.experiment.plan = step(study, (self.tunable, split.indicator), points, tasks)?;
        let (uncounted, this) = (Mutex::new(0..new), &*self);
        let uncounted = || uncounted.lock().unwrap_or_else(PoisonError::into_inner);
        let listener = |event: &Event| match event {
            Event::Planned { .. } | Event::Scored { .. } => {}
            Event::Progress { what, .. } if *what != "runs" || new > 0 => {}
            Event::Finished { .. } | Event::Failed { .. } => {
                engine.listener.hear(event);
                this.advance(uncounted().by_ref().take(1).count());
            }
            _ => engine.listener.hear(event),
        };
        let quiet = Engine { listener: &listener, ..engine.clone() };
        match quiet.run_step(this.experiment, folder, options)? {
            Completion::Complete => this.advance(uncounted().len()),
            unfinished => return Err(Stop::Unfinished(unfinished)),
        }
        let scorer = quiet.scorer(this.experiment, &folder.store)?.score()?;
        let input = report::input(&scorer)?;
        let runs = Vec::from_iter(input.cells.iter().flat_map(|cell| &cell.runs));
        let unscored = scorer.failures.first().map_or("it has no score", String::as_str);
        if !scorer.failures.is_empty() && runs.iter().all(|run| run.score(0) == Score::Missing) {
            return Err(Error::new(unscored).or_help("tune by another `indicator`").into());
        }
        let direction = input.indicators[0].direction;
        let row =
            |runs: &[&Run]| runs.iter().map(|run| outcome(run, direction, unscored)).collect();
        Ok(runs.chunks(points.len()).map(row).collect())
    }

    /// Why planning would refuse the cell, if it would.
    fn check(&mut self, cell: &Cell) -> Result<Option<Error>> {
        let (at, instance) = (cell.instance, &self.setting.study.instances[cell.instance]);
        if let Some(initial) = &instance.initial
            && let Err(refusal) = plan::check_room(initial, cell.population, cell.budget)
        {
            return Ok(Some(refusal));
        }
        let Experiment { catalogue, pool, .. } = &*self.experiment;
        let mut worker = pool.worker();
        if let Entry::Vacant(unknown) = self.shapes.entry(at) {
            let problem = instance.at(catalogue, 0)?;
            unknown.insert(worker.shape(&problem).map_err(Failure::into_error)?);
        }
        let task = messages::Task { population: cell.population, budget: cell.budget, seed: 0 };
        let algorithm = catalogue.target(Kind::Algorithm, &cell.configured)?;
        match worker.check(&algorithm, &self.shapes[&at], task) {
            Err(failure) if failure.cause == Cause::Setup => Err(failure.into_error()),
            answer => Ok(answer.err().map(Failure::into_error)),
        }
    }
}

fn outcome(run: &Run, direction: Direction, unscored: &str) -> Outcome {
    match (&run.status, run.score(0)) {
        (Status::Failed(reason), _) => Outcome::Failed(reason.clone()),
        (_, Score::Missing) => Outcome::Failed(unscored.to_owned()),
        (_, Score::Value(value)) if direction.loss(value) < f64::INFINITY => {
            Outcome::Loss(direction.loss(value))
        }
        _ => Outcome::Infeasible,
    }
}

impl Target for Runner<'_> {
    /// The held-out instances are asked too, since the winner must run there.
    fn refusal(&mut self, point: &Point) -> Result<Option<String>> {
        let (study, column) = (self.setting.study, self.tunable.column);
        for usual in study.cells.iter().filter(|cell| cell.algorithm == column) {
            let mut cell = usual.clone();
            self.tunable.apply(point, &mut cell)?;
            if let Some(refusal) = self.check(&cell)? {
                return Ok(Some(refusal.about(study.title(usual)).to_string()));
            }
        }
        Ok(None)
    }

    fn run(&mut self, search: &Search, ids: &[usize], tasks: &[usize]) -> Result<Outcomes, Stop> {
        let Setting { study, split, folder, .. } = self.setting;
        let labelled = |&id: &usize| (format!("{}#{id}", self.label()), changes(search, id));
        let points: Vec<_> = ids.iter().map(labelled).collect();
        let runs = Vec::from_iter(tasks.iter().flat_map(|&it| ids.iter().map(move |&id| (id, it))));
        let new = runs.iter().filter(|run| !self.log.contains_key(run)).count();
        let tasks: Vec<Task> = tasks.iter().map(|&task| split.task(study.seed, task)).collect();
        let outcomes = self.measure(&points, &tasks, new)?;
        self.log.extend(runs.into_iter().zip(outcomes.iter().flatten().cloned()));
        if self.log.values().all(|outcome| outcome.failure().is_some()) {
            let reason = Error::new(outcomes[0][0].failure().unwrap_or_default());
            let help = format!(
                "`frontbench status {}` says more. Once that is mended, add --retry-failed",
                folder.path.display()
            );
            let subject = format!("every run of `{}` has failed", self.label());
            return Err(reason.about(subject).help(help).into());
        }
        Ok(outcomes)
    }

    fn raced(&mut self, search: &Search, entrants: usize) {
        let best = self.tunable.space.settings(&changes(search, search.winner()));
        self.setting.engine.listener.hear(&Event::Raced {
            algorithm: self.label(),
            race: search.races,
            configurations: entrants,
            spent: search.spent,
            budget: self.setting.budget,
            best: best.into_iter().collect(),
        });
    }
}
