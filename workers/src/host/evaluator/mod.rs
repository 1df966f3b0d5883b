//! Evaluates the points of a run: as a rule by a plain call of the problem, and for a costly or
//! fragile one with a journal, in child processes, and past failures.

mod calls;
mod child;
mod failures;
mod journal;

pub use child::Held;

use self::calls::Calls;
use self::failures::Failures;
use super::inputs::Inputs;
use super::problem::Problem;
use super::watchdog::Watchdog;
use crate::messages::{Finished, Item, Job, Refusal, Shape};

pub enum Evaluator {
    Direct(Problem),
    ByCalls { shape: Shape, calls: Box<Calls>, failures: Option<Box<Failures>> },
}

impl Evaluator {
    pub fn new(
        job: &Job,
        problem: Problem,
        algorithm: &Item,
        inputs: Inputs,
        watchdog: &'static Watchdog,
    ) -> Result<Self, Refusal> {
        let survives = job.problem.amendments.survives_failures;
        if !survives && job.calling.journal.is_none() && job.calling.cores.is_none() {
            return Ok(Self::Direct(problem));
        }
        let mut shape = problem.shape().clone();
        let failures = survives.then(|| Box::new(Failures::new(&mut shape, algorithm)));
        let calls = Box::new(Calls::new(job, problem, inputs, watchdog)?);
        Ok(Self::ByCalls { shape, calls, failures })
    }

    /// The shape that the algorithm is shown.
    #[inline]
    pub fn shape(&self) -> &Shape {
        match self {
            Self::Direct(problem) => problem.shape(),
            Self::ByCalls { shape, .. } => shape,
        }
    }

    /// Evaluates the `count` rows of `x`. Every result is finite.
    #[inline]
    pub fn evaluate(
        &mut self,
        x: &[f64],
        count: usize,
        f: &mut [f64],
        g: &mut [f64],
    ) -> Result<(), String> {
        let (shape, calls, failures) = match self {
            Self::Direct(problem) => return problem.evaluate(x, count, f, g),
            Self::ByCalls { shape, calls, failures } => (shape, calls, failures),
        };
        let points: Vec<&[f64]> = x.chunks_exact(shape.variables()).collect();
        let outcomes = calls.evaluate(&points)?;
        let rows = match failures {
            Some(failures) => failures.fill_in(&points, outcomes),
            None => outcomes.into_iter().collect::<Result<_, _>>()?,
        };
        let (m, c) = (shape.objectives, shape.constraints);
        for (row, values) in rows.iter().enumerate() {
            f[row * m..][..m].copy_from_slice(&values[..m]);
            g[row * c..][..c].copy_from_slice(&values[m..]);
        }
        Ok(())
    }

    /// Whether these objectives only stand in for an evaluation that failed.
    #[inline]
    pub fn has_failed(&self, f: &[f64]) -> bool {
        matches!(self, Self::ByCalls { failures: Some(failures), .. } if failures.stands_in(f))
    }

    /// Takes all that stood in for failures out of a result, and adds the record of them.
    pub fn complete(self, mut finished: Finished) -> Finished {
        if let Self::ByCalls { calls, failures, .. } = self {
            finished.cpu_seconds += calls.replayed_seconds();
            failures.into_iter().for_each(|failures| failures.complete(&mut finished));
        }
        finished
    }
}
