//! CMOEA-MS.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::nearest::{Distance, Neighbours};
use frontbench_sdk::toolkit::reproduction::Operator;
use frontbench_sdk::toolkit::{constraints, directions, strength};

use super::fitness::raw_fitness;
use super::mating::Mating;

const PAPER: Citation = Citation::new(
    "tian2022cmoeams",
    "Y. Tian and Y. Zhang and Y. Su and X. Zhang and K. C. Tan and Y. Jin",
    "Balancing objective optimization and constraint satisfaction in constrained evolutionary \
     multiobjective optimization",
    2022,
)
.journal("IEEE Transactions on Cybernetics", 52)
.number(9)
.pages(9559, 9572);

choices! {
    enum Density { Angle = "angle", Distance = "distance" }
}

parameters! {
    pub struct CmoeaMs {
        /// λ: stage B needs more than this share of parents and children to be feasible.
        feasible_share: f64 = 0.5, 0.0..=1.0;
        /// The share of the budget before which there is no stage B.
        first_stage: f64 = 0.1, 0.0..=1.0;
        /// Whether SPEA2's density and truncation go by the angle at the origin, or by distance.
        density: Density = Density::Angle;
        /// How children are made.
        mating: Mating = Mating::default();
    }
}

register!(CmoeaMs);

impl Algorithm for CmoeaMs {
    fn about() -> About {
        About::new("cmoea-ms", "CMOEA-MS", "Ranks by density and violation until half are feasible")
            .details(
                "It follows the authors' version in PlatEMO, not the paper's text. Stage A ranks \
                 by dominance in shift-based density and violation; stage B puts feasibility \
                 first. The violation is the mean of the constraints, each divided by its \
                 greatest value among parents and children. The shift-based density is that of \
                 the √(2N)-th nearest, on scaled objectives. VAMOS's manual lists how the paper \
                 differs: it sums the violations, takes the nearest, and has `first_stage: 0` and \
                 `density: distance`. Angles are taken on raw objectives, so `angle` suits only \
                 objectives of one scale whose best values are near 0.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        self.mating.check(task)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let mut fitness = self.survive(&mut population, size, false);
        while run.has_budget() {
            let winners = |count, rng: &mut Rng| {
                selection::tournament(size, count, rng, |a, b| fitness[a].total_cmp(&fitness[b]))
            };
            let (x, encoding) = (&population.x, run.encoding());
            let children = match self.mating.operator {
                Operator::De => self.mating.trials(x, winners, encoding, rng),
                _ => self.mating.breeding.breed(x, &winners(size, rng), encoding, rng),
            };
            population.extend(&run.evaluate(children)?);
            let feasible = population.feasible().len() as f64 / population.len() as f64;
            let is_stage_b = feasible > self.feasible_share && run.progress() >= self.first_stage;
            fitness = self.survive(&mut population, size, is_stage_b);
            run.report(&population);
        }
        Ok(population)
    }
}

impl CmoeaMs {
    /// Cuts `population` down to `size` members, and returns their fitness. Less is better.
    fn survive(&self, population: &mut Population, size: usize, is_stage_b: bool) -> Vec<f64> {
        let violations = relative_violations(&population.g);
        let goals;
        let (raw, points) = if is_stage_b {
            (raw_fitness(&population.f, &violations), &population.f)
        } else {
            let columns = [shifted_densities(&population.f), violations];
            goals = Matrix::from_rows(population.len(), columns).transposed();
            let raw = raw_fitness(&goals, &vec![0.0; goals.len()]);
            // Truncation is by the objectives in both stages.
            let truncates = raw.iter().filter(|&&raw| raw == 0.0).count() > size;
            (raw, if truncates { &population.f } else { &goals })
        };
        // The distance between unit vectors rises with their angle.
        let points =
            if self.density == Density::Angle { &directions::units(points) } else { points };
        let (survivors, fitness) = strength::select(points, &raw, size, Distance::Euclidean);
        population.keep(&survivors);
        fitness
    }
}

/// For each row of `g`, the mean of its violations, each as a share of its column's greatest.
fn relative_violations(g: &Matrix) -> Vec<f64> {
    let excess = |value: f64| constraints::violation(&[value]).min(f64::MAX);
    let mut means = vec![0.0; g.len()];
    for constraint in 0..g.columns() {
        let greatest = g.column(constraint).map(excess).fold(0.0, f64::max);
        for (mean, excess) in means.iter_mut().zip(g.column(constraint).map(excess)) {
            if excess > 0.0 {
                // No violation may round to none.
                *mean += (excess / greatest / g.columns() as f64).max(f64::MIN_POSITIVE);
            }
        }
    }
    means
}

/// 1 / (d + 2) for each row of `f`, where d is the shifted distance to its √count-th nearest.
fn shifted_densities(f: &Matrix) -> Vec<f64> {
    let scaled = scaling::min_max(f);
    let mut neighbours = Neighbours::new(&scaled, Distance::Shifted);
    (0..f.len()).map(|row| 1.0 / (neighbours.kth_nearest(row, f.len().isqrt()) + 2.0)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::assert_close;

    #[test]
    fn each_constraint_counts_by_its_share_of_the_greatest() {
        let g = Matrix::from_rows(3, [[100.0, 0.5, -1.0], [50.0, 2.0, 0.0], [-7.0, 0.0, -2.0]]);
        assert_close(&relative_violations(&g), &[1.25 / 3.0, 1.5 / 3.0, 0.0]);
        let extreme = relative_violations(&Matrix::from_rows(1, [[f64::INFINITY], [1e-300]]));
        assert!(extreme[0] == 1.0 && extreme[1] > 0.0);
    }

    #[test]
    fn the_density_is_that_of_the_second_nearest_of_four() {
        let f = Matrix::from_rows(2, [[0.0, 10.0], [1.0, 4.0], [4.0, 0.0], [4.0, 10.0]]);
        let distances = [1.0, 0.75, 1.0, 0.0];
        assert_close(&shifted_densities(&f), &distances.map(|distance| 1.0 / (distance + 2.0)));
    }
}
