//! What an algorithm gets for a point that could not be evaluated, so that it ranks below all others.
//!
//! An algorithm that handles constraints gets one more, which only such a point violates, and by more
//! than any other point violates all. Its objectives are then just a little worse than any so far,
//! since huge ones would flatten every normalisation. They would ruin a surrogate model too. Any
//! other algorithm can be told only by huge objectives.

use std::collections::HashSet;

use frontbench_abi as abi;
use frontbench_toolkit::Matrix;
use frontbench_toolkit::scaling::Extent;

use crate::messages::{Evaluated, FailedEvaluations, Finished, Item, Shape};

/// Beyond any real value, while its square and its single-precision form are finite.
const HUGE: f64 = 1e30;
/// By this share of the range so far a stand-in is worse than the worst. It is no round number, so
/// that no real point comes to have just those values.
const MARGIN: f64 = 0.100_371_9;
const MOST_REASONS: usize = 20;
const REASON_LENGTH: usize = 200;
/// The variables of a run's failed points are kept up to so many values.
const MOST_VALUES: usize = 200_000;

pub struct Failures {
    objectives: usize,
    /// The problem's own.
    constraints: usize,
    /// The value of the added constraint for a failed point. For others it is the negative.
    violation: Option<f64>,
    is_mild: bool,
    /// Of the objectives and constraint values of all sound points so far.
    extent: Option<Extent>,
    /// The bits of the objectives that have stood in.
    stand_ins: HashSet<Vec<u64>>,
    evaluations: u64,
    kept_values: usize,
    record: FailedEvaluations,
}

impl Failures {
    /// Adds the constraint to `shape`, if the algorithm can take it.
    pub fn new(shape: &mut Shape, algorithm: &Item) -> Self {
        let Shape { objectives, constraints, .. } = *shape;
        let is_constrained = algorithm.has(abi::HANDLES_CONSTRAINTS);
        shape.constraints += usize::from(is_constrained);
        Self {
            objectives,
            constraints,
            violation: is_constrained.then_some(if constraints == 0 { 1.0 } else { HUGE }),
            is_mild: is_constrained || algorithm.tags.iter().any(|tag| tag == "surrogate"),
            extent: None,
            stand_ins: HashSet::new(),
            evaluations: 0,
            kept_values: 0,
            record: FailedEvaluations::default(),
        }
    }

    /// The objectives and constraint values that the algorithm gets for each point of a batch.
    pub fn fill_in(&mut self, points: &[&[f64]], outcomes: Vec<Evaluated>) -> Vec<Vec<f64>> {
        for values in outcomes.iter().flatten() {
            let first = || Extent { min: values.clone(), max: values.clone() };
            self.extent.get_or_insert_with(first).include(values);
        }
        let row = |(x, outcome): (&&[f64], Evaluated)| {
            self.evaluations += 1;
            let sign = if outcome.is_ok() { -1.0 } else { 1.0 };
            let mut values = outcome.unwrap_or_else(|reason| {
                self.note(x, &reason);
                self.stand_in()
            });
            values.extend(self.violation.map(|violation| sign * violation));
            values
        };
        points.iter().zip(outcomes).map(row).collect()
    }

    fn stand_in(&mut self) -> Vec<f64> {
        let value = |at: usize| {
            let range = self.extent.as_ref().map(|extent| (extent.min[at], extent.max[at]));
            match (at < self.objectives, range) {
                (true, Some((least, most))) if self.is_mild => worse_than(least, most),
                (true, Some((least, most))) => worse_than(least, most).max(HUGE),
                (true, None) => HUGE,
                (false, range) => range.map_or(0.0, |(_, most)| most),
            }
        };
        let values: Vec<f64> = (0..self.objectives + self.constraints).map(value).collect();
        self.stand_ins.insert(bits(&values[..self.objectives]));
        values
    }

    fn note(&mut self, x: &[f64], reason: &str) {
        let line = reason.lines().next().unwrap_or_default();
        let mut reason: String = line.chars().take(REASON_LENGTH).collect();
        let by_reason = &mut self.record.by_reason;
        if by_reason.len() >= MOST_REASONS && !by_reason.contains_key(&reason) {
            reason = "other reasons".to_owned();
        }
        let failed = by_reason.entry(reason).or_default();
        failed.count += 1;
        if self.kept_values < MOST_VALUES {
            self.kept_values += x.len();
            failed.points.push((self.evaluations, x.to_vec()));
        }
    }

    pub fn stands_in(&self, f: &[f64]) -> bool {
        !self.stand_ins.is_empty() && self.stand_ins.contains(&bits(f))
    }

    pub fn complete(mut self, finished: &mut Finished) {
        let population = &mut finished.population;
        let sound = (0..population.len()).filter(|&member| !self.stands_in(&population.f[member]));
        let sound: Vec<usize> = sound.collect();
        self.record.members = population.len() - sound.len();
        population.keep(&sound);
        population.g =
            Matrix::from_fn(sound.len(), self.constraints, |row, at| population.g[row][at]);
        if self.extent.is_none() {
            finished.warnings.push("every evaluation failed".to_owned());
        }
        finished.series.extend(self.record.into_series());
    }
}

fn worse_than(least: f64, most: f64) -> f64 {
    // The range may be 0, or lost in rounding.
    let range =
        if least < most { (most - least).max(1e-8 * most.abs()) } else { most.abs().max(1.0) };
    (most + MARGIN * range).min(f64::MAX)
}

fn bits(f: &[f64]) -> Vec<u64> {
    f.iter().map(|value| value.to_bits()).collect()
}
