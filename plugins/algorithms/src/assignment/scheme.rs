//! The loop of Hungarian differential evolution (Algorithm 2 of the thesis), with any variation.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::weights::Design;

use super::selection::Selection;
use super::trials::LEAST_POPULATION;

parameters! {
    /// The loop that the variants share.
    pub struct Scheme {
        /// The cost of a point for a weight vector.
        scalarizing: Scalarizing = Scalarizing::by(Function::Tch);
        /// The weight vectors. There is one member for each.
        weights: Design = Design::Udh;
        /// Record, for each generation, how many points are non-dominated and how many weakly
        /// dominated ones survive.
        trace: bool = false;
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

impl Scheme {
    pub fn by(function: Function) -> Self {
        Self { scalarizing: Scalarizing::by(function), ..Self::default() }
    }

    pub fn run(
        &self,
        run: &mut Run,
        rng: &mut Rng,
        breed: impl Fn(&Matrix, &Encoding, &mut Rng) -> Matrix,
    ) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let mut selection = Selection::new(&self.scalarizing, &weights);
        let mut population = run.start(weights.len(), rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            run.report(&population);
            let generation = run.spent() / weights.len();
            population.extend(&run.evaluate(breed(&population.x, run.encoding(), rng))?);
            let level = schedule.level(run.progress());
            let survivors = selection.survivors_at(level, &population, run.progress())?;
            if self.trace {
                trace(run, generation, &population.f, &survivors);
            }
            population.keep(&survivors);
        }
        Ok(population)
    }

    pub fn check_for_differential(&self, task: &Task) -> Result<()> {
        let members = |asked| self.weights.generate(task.shape.objectives, asked).len();
        let enough = (task.population..).find(|&asked| members(asked) >= LEAST_POPULATION);
        match enough {
            Some(enough) if enough > task.population => Err(Error::new(format!(
                "differential evolution needs {LEAST_POPULATION} members, and a population of {} \
                 gives {} weight vectors",
                task.population,
                members(task.population)
            ))
            .help(format!("raise `population` to {enough} or more"))),
            _ => Ok(()),
        }
    }
}

/// The two series of the thesis's Figure 4.2.
fn trace(run: &mut Run, generation: usize, points: &Matrix, survivors: &[usize]) {
    let front = dominance::distinct_non_dominated(points);
    let dominated = survivors.iter().filter(|survivor| !front.contains(survivor)).count();
    let generation = generation as f64;
    run.record("points by generation/non-dominated available", generation, front.len() as f64);
    run.record("points by generation/weakly dominated selected", generation, dominated as f64);
}
