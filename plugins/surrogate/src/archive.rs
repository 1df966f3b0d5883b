//! Every point that a run has evaluated.

use std::collections::HashSet;
use std::ops::Deref;

use frontbench_sdk::prelude::*;

/// All evaluations of a run, in order. It reads as a [`Population`].
pub struct Archive {
    evaluated: Population,
    /// The members that no other dominates, feasibility first, in ascending order.
    front: Vec<usize>,
}

impl Archive {
    /// Evaluates a Latin hypercube of `size` points, or of the whole budget if that is less.
    /// A study's initial designs take its place, with the start that all algorithms then share.
    pub fn start(run: &mut Run, size: usize, rng: &mut Rng) -> Result<Self> {
        let mut archive = Self { evaluated: run.empty_population(), front: Vec::new() };
        let size = size.min(run.remaining());
        let design = match run.task().designs {
            0 => sample::latin_hypercube(run.space(), size, rng),
            _ => run.first_points(size, rng),
        };
        archive.evaluate(run, design)?;
        Ok(archive)
    }

    /// Evaluates as many rows of `x` as the budget allows, keeps them and returns them.
    pub fn evaluate(&mut self, run: &mut Run, mut x: Matrix) -> Result<Population> {
        x.resize(x.len().min(run.remaining()));
        let members = run.evaluate(x)?;
        let first = self.evaluated.len();
        self.evaluated.extend(&members);
        let all = &self.evaluated;
        let dominates = |a, b| Level::STRICT.dominates((all, a), (all, b));
        for new in first..all.len() {
            if !self.front.iter().any(|&old| dominates(old, new)) {
                self.front.retain(|&old| !dominates(new, old));
                self.front.push(new);
            }
        }
        Ok(members)
    }

    /// The members that no other dominates: what a run reports, and its result.
    pub fn front(&self) -> Population {
        self.evaluated.select(&self.front)
    }
}

impl Deref for Archive {
    type Target = Population;

    fn deref(&self) -> &Population {
        &self.evaluated
    }
}

/// The first occurrence of each row of `points`, in ascending order.
pub fn distinct_rows(points: &Matrix) -> Vec<usize> {
    let mut seen = HashSet::new();
    // Adding 0 makes −0 into 0.
    let bits = |row: usize| points[row].iter().map(|x| (x + 0.0).to_bits()).collect::<Vec<_>>();
    (0..points.len()).filter(|&row| seen.insert(bits(row))).collect()
}
