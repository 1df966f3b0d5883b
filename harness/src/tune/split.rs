//! Which of a study's instances are tuned on, and which are kept for the report.

use frontbench_toolkit::Rng;

use crate::digest::Digest;
use crate::error::Result;
use crate::grid::Plan;
use crate::plan;
use crate::study::Tune;

/// Positions among the study's instances and indicators.
pub struct Split {
    pub training: Vec<usize>,
    /// The training instances again, if there are no others. Their seeds differ all the same.
    pub held_out: Vec<usize>,
    pub indicator: usize,
}

/// An instance, and the number of one of its seeds for tuning.
#[derive(Clone, Copy)]
pub struct Task {
    pub instance: usize,
    pub run: u32,
}

impl Split {
    /// `columns` are the algorithms to tune. All are tuned on the same instances.
    pub fn new(tune: &Tune, plan: &Plan, columns: &[usize]) -> Result<Self> {
        let indicator = indicator(tune, plan)?;
        for (key, words) in &tune.training {
            if let Some(word) = words.iter().find(|word| plan.matching(key, &word.value).is_empty())
            {
                return Err(plan::no_match(plan, key, &word.value).at(&word.place));
            }
        }
        let is_named = |at: &usize| {
            let mut keys = tune.training.iter();
            keys.all(|(key, words)| {
                words.iter().any(|it| plan.matching(key, &it.value).contains(at))
            })
        };
        let can_race = |&at: &usize| columns.iter().all(|&it| can_race(plan, it, at, indicator));
        let mut training =
            Vec::from_iter((0..plan.instances.len()).filter(can_race).filter(is_named));
        if training.is_empty() {
            return Err(tune.place.error("no instance is left to tune on").help(
                "each of `problems`, `objectives` and `variables` must hold there, and no rule may skip the indicator or an algorithm that is tuned",
            ));
        }
        if tune.training.is_empty() {
            training = every_other(plan, training);
        }
        // The same problem may stand under a second label.
        let identity = |at: usize| plan.instances[at].digest(Digest::new("instance")).key();
        let seen: Vec<String> = training.iter().map(|&at| identity(at)).collect();
        let has_tuned = |&at: &usize| columns.iter().any(|&column| plan.cell(column, at).is_some());
        let unseen = (0..plan.instances.len()).filter(|&at| !seen.contains(&identity(at)));
        let held_out = Some(Vec::from_iter(unseen)).filter(|rest| rest.iter().any(has_tuned));
        Ok(Self { held_out: held_out.unwrap_or_else(|| training.clone()), training, indicator })
    }

    pub fn shares_instances(&self) -> bool {
        self.training == self.held_out
    }

    /// Each round takes every training instance once, in an order of its own.
    pub fn task(&self, seed: u64, number: usize) -> Task {
        let (mut order, round) = (self.training.clone(), number / self.training.len());
        Rng::new(Digest::new("tasks").field(seed).field(round).seed()).shuffle(&mut order);
        Task { instance: order[number % order.len()], run: round as u32 + 1 }
    }
}

pub fn can_race(plan: &Plan, column: usize, instance: usize, indicator: usize) -> bool {
    plan.cell(column, instance).is_some() && plan.indicators[indicator].on[instance].is_some()
}

fn indicator(tune: &Tune, plan: &Plan) -> Result<usize> {
    let Some(name) = &tune.indicator else { return Ok(0) };
    match plan.matching("indicator", &name.value)[..] {
        [only] => Ok(only),
        [] => Err(plan::no_match(plan, "indicator", &name.value).at(&name.place)),
        [first, ..] => Err(name
            .place
            .error(format!("`{}` stands for several indicators", name.value))
            .help(format!("give one label, such as `{}`", plan.indicators[first].named.label))),
    }
}

/// The first, third, ... problem at all its sizes, or of a single problem every other size.
fn every_other(plan: &Plan, instances: Vec<usize>) -> Vec<usize> {
    let name = |&at: &usize| &plan.instances[at].problem.label;
    let mut problems = Vec::new();
    for problem in instances.iter().map(name) {
        problems.extend((!problems.contains(&problem)).then_some(problem));
    }
    if problems.len() == 1 {
        return instances.into_iter().step_by(2).collect();
    }
    let kept: Vec<_> = problems.into_iter().step_by(2).collect();
    instances.into_iter().filter(|at| kept.contains(&name(at))).collect()
}
