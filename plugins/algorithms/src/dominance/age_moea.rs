//! AGE-MOEA.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::waiting::Waiting;
use frontbench_sdk::toolkit::{order, pairwise};

use super::geometry::{self, Geometry};

const PAPER: Citation = Citation::new(
    "panichella2019agemoea",
    "A. Panichella",
    "An adaptive evolutionary algorithm based on non-Euclidean geometry for many-objective \
     optimization",
    2019,
)
.proceedings("Genetic and Evolutionary Computation Conference (GECCO 2019)")
.pages(595, 603)
.doi("10.1145/3321707.3321839");

parameters! {
    pub struct AgeMoea {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(AgeMoea);

impl Algorithm for AgeMoea {
    fn about() -> About {
        About::new("age-moea", "AGE-MOEA", "Spread and proximity in the front's own Lp norm")
            .details(
                "It follows the author's version in PlatEMO, and was not checked against the \
                 paper's text. A candidate's spread is divided by its own norm; pymoo divides by \
                 its neighbours'. As in pymoo, p is at most 20. Selection sees 12 digits of each \
                 objective, where PlatEMO's sees 6 decimals, and normalises later fronts exactly \
                 as the first. The paper has no constraints. Here, as in PlatEMO, the fronts of \
                 the feasible come first, then the others by violation.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        geometry::evolve::<Self>(&self.breeding, &self.constraints, run, rng)
    }
}

impl Geometry for AgeMoea {
    /// The sphere meets the diagonal where the point nearest to that line does.
    fn exponent(front: &Matrix, inner: &[usize]) -> f64 {
        let objectives = front.columns() as f64;
        let mean = |row: usize| front[row].iter().sum::<f64>() / objectives;
        let across = |row: usize| {
            let mean = mean(row);
            front[row].iter().fold(0.0, |sum, &value| pairwise::squared(sum, value, mean))
        };
        let central = inner[order::least(inner.len(), |at| across(inner[at]))];
        math::ln(objectives) / math::ln(1.0 / mean(central))
    }

    fn place(front: Matrix, _: &[f64]) -> Matrix {
        front
    }

    /// In the Lp norm.
    fn measure(point: &[f64], waiting: &Waiting, p: f64, distances: &mut Vec<f64>) {
        waiting.sum_powers(point, p, distances);
        math::pow_all(distances, 1.0 / p);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn the_exponent_is_that_of_the_sphere_through_the_central_point() {
        for (centre, p) in [(0.25, 0.5), (0.5, 1.0), (0.5f64.sqrt(), 2.0)] {
            let front = Matrix::from_rows(2, [[0.1, 0.9], [centre, centre]]);
            fixtures::assert_close(&[AgeMoea::exponent(&front, &[0, 1])], &[p]);
        }
    }

    #[test]
    fn scores_equal_those_of_platemo() {
        // By PlatEMO 4.15's AGE-MOEA in Octave, which gives the last member no score.
        let front = [[1.0, 0.0], [0.0, 1.0], [0.9, 0.3], [0.6, 0.7], [0.5, 0.8], [0.2, 0.95]];
        let front = Matrix::from_rows(2, front);
        let p = AgeMoea::exponent(&front, &[2, 3, 4, 5]);
        let scores = geometry::scores::<AgeMoea>(front, &[0, 1], p, 5);
        fixtures::assert_close(&[p], &[1.60904055074]);
        fixtures::assert_close(
            &scores[2..],
            &[1.57913994745, 1.04800546517, f64::NEG_INFINITY, 1.25525151776],
        );
    }
}
