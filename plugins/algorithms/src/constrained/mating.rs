//! The children of an algorithm that is published both with a genetic algorithm's operators and with
//! differential evolution.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::reproduction::{Operator, Reproduction};

parameters! {
    /// As [`Reproduction`], for any encoding.
    pub struct Mating {
        /// `sbx`: simulated binary crossover, or that of the encoding. `de`: differential evolution,
        /// whose CR is `crossover_rate`.
        pub operator: Operator = Operator::Sbx;
        /// Crossover and mutation.
        pub breeding: Breeding = Breeding::default();
        /// F: for `de`, the factor on the difference of two parents.
        scale_factor: f64 = 0.5, 0.0..=2.0;
    }
}

impl Mating {
    /// Refuses what differential evolution cannot do.
    pub fn check(&self, task: &Task) -> Result<()> {
        let fault = match self.operator {
            Operator::De if !task.shape.encoding().is_numeric() => {
                "takes only real and integer variables"
            }
            Operator::De if self.breeding.eliminate_duplicates => "does not eliminate duplicates",
            _ => return Ok(()),
        };
        Err(Error::new(format!("`operator: de` {fault}")).help("set `operator` to sbx"))
    }

    /// One child for each row of `x` by differential evolution, which asks `donors` for so many rows.
    pub fn trials(
        &self,
        x: &Matrix,
        donors: impl FnOnce(usize, &mut Rng) -> Vec<usize>,
        space: &Space,
        rng: &mut Rng,
    ) -> Matrix {
        let variation = self.breeding.variation.clone();
        let de =
            Reproduction { operator: Operator::De, variation, scale_factor: self.scale_factor };
        de.breed(x, &Vec::from_iter(0..x.len()), donors, space, rng)
    }
}
