//! Which parameters mattered: the winner against itself with one of them set back.
//!
//! These runs come after the winner is chosen, on seeds that no race has seen.

use std::cmp::Ordering;

use frontbench_reports::Correction;
use frontbench_reports::statistics::{adjust, median, signed_rank};

use super::iterated::{Search, Target};
use super::race::Stop;
use super::runner::{self, Runner, Setting};
use super::space::Point;
use super::split::{self, Task};

/// What becomes of the winner if one parameter is set back to the study's value.
pub enum Effect {
    /// The winner has left it there.
    Unchanged,
    Refused(String),
    Tested(Test),
}

pub struct Test {
    /// On how many tasks it is then worse, the same, and better.
    pub counts: [usize; 3],
    /// In the indicator's units. `None` if runs without a score decide it.
    pub median_loss: Option<f64>,
    pub p: f64,
    /// By Holm's method, over the parameters.
    pub p_adjusted: f64,
    /// `Greater` if it is significantly worse, and `Less` if significantly better.
    pub verdict: Ordering,
}

pub struct Ablation {
    /// By dimension.
    pub effects: Vec<Effect>,
    pub runs: usize,
}

pub fn ablate(runner: &mut Runner, search: &Search) -> Result<Ablation, Stop> {
    let (study, tunable, label) = (runner.setting.study, runner.tunable, runner.label());
    let winner = runner::changes(search, search.winner());
    let mut points = vec![(format!("{label}#{}", search.winner()), winner.clone())];
    let (mut effects, mut tested) = (Vec::new(), Vec::new());
    for (at, dimension) in tunable.space.0.iter().enumerate() {
        let default = tunable.default(study, at);
        effects.push(Effect::Unchanged);
        if winner[at].is_none() || winner[at] == default {
            continue;
        }
        // What depends on it goes back too, unless the default keeps it active.
        let mut point: Point =
            tunable.space.point(|other, _| if other == at { default } else { winner[other] });
        point[at] = None;
        match runner.refusal(&point)? {
            Some(reason) => effects[at] = Effect::Refused(reason),
            None => {
                points.push((format!("{label}#without-{}", dimension.name), point));
                tested.push(at);
            }
        }
    }
    if tested.is_empty() {
        return Ok(Ablation { effects, runs: 0 });
    }
    let tasks = tasks(runner.setting, tunable.column, search);
    let outcomes = runner.measure(&points, &tasks, 0)?;
    let pairs = |column: usize| {
        Vec::from_iter(outcomes.iter().map(|task| (task[column].loss(), task[0].loss())))
    };
    let samples: Vec<_> = (1..points.len()).map(pairs).collect();
    let tests = tests(&samples, study.settings()?.statistics.alpha);
    tested.into_iter().zip(tests).for_each(|(at, test)| effects[at] = Effect::Tested(test));
    Ok(Ablation { effects, runs: points.len() * tasks.len() })
}

/// About as many as a cell has runs, spread evenly over the held-out instances.
fn tasks(Setting { study, split, .. }: Setting, column: usize, search: &Search) -> Vec<Task> {
    let mut instances = split.held_out.clone();
    instances.retain(|&at| split::can_race(study, column, at, split.indicator));
    if instances.is_empty() {
        instances.clone_from(&split.training);
    }
    let cells = instances.iter().filter_map(|&at| study.cell(column, at));
    let rounds = cells.map(|cell| cell.runs).max().unwrap_or(1).div_ceil(instances.len() as u32);
    let unused = split.task(study.seed, search.tasks - 1).run + 1;
    let round = |run| instances.iter().map(move |&instance| Task { instance, run });
    (unused..unused + rounds).flat_map(round).collect()
}

/// Each sample pairs a loss with the winner's on the same task.
fn tests(samples: &[Vec<(f64, f64)>], alpha: f64) -> Vec<Test> {
    let outcomes: Vec<_> = samples.iter().map(|pairs| signed_rank(pairs)).collect();
    let adjusted = adjust(&Vec::from_iter(outcomes.iter().map(|it| it.p)), Correction::Holm);
    let test = |at: usize| {
        let difference = |&(a, b): &(f64, f64)| if a == b { 0.0 } else { a - b };
        let differences: Vec<f64> = samples[at].iter().map(difference).collect();
        let count = |sign| differences.iter().filter(|it| it.total_cmp(&0.0) == sign).count();
        Test {
            counts: [Ordering::Greater, Ordering::Equal, Ordering::Less].map(count),
            median_loss: Some(median(&differences)).filter(|loss| loss.is_finite()),
            p: outcomes[at].p,
            p_adjusted: adjusted[at],
            verdict: if adjusted[at] < alpha { outcomes[at].tendency } else { Ordering::Equal },
        }
    };
    (0..samples.len()).map(test).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_run_is_worse_but_no_number() {
        let failing = vec![(f64::INFINITY, 1.0); 8];
        let better = (1..=8).map(|task| (-f64::from(task), 0.0)).collect();
        let both_failing = vec![(f64::INFINITY, f64::INFINITY); 8];
        let tests = tests(&[failing, better, both_failing], 0.05);
        let found = tests.iter().map(|test| (test.counts, test.median_loss, test.verdict));
        let expected = [
            ([8, 0, 0], None, Ordering::Greater),
            ([0, 0, 8], Some(-4.5), Ordering::Less),
            ([0, 8, 0], Some(0.0), Ordering::Equal),
        ];
        assert_eq!(Vec::from_iter(found), expected);
        assert_eq!(tests[1].p, 2.0 / 256.0);
    }
}
