//! NSGA-III with selection from a global view (Algorithm 3 of the thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::directions::Directions;
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::weights::Design;
use frontbench_sdk::toolkit::{assignment, niching};

const PAPER: Citation = Citation::new(
    "sun2017global",
    "Sun, Yanan and Yen, Gary G. and Yi, Zhang",
    "Global View-Based Selection Mechanism for Many-Objective Evolutionary Algorithms",
    2017,
)
.proceedings("IEEE Congress on Evolutionary Computation (CEC 2017)")
.pages(427, 434);

/// The most that distance adds to a cost. It is below 1, the step from one front to the next.
const DISTANCE_SHARE: f64 = 0.9;

parameters! {
    pub struct GsNsga3 {
        /// The reference vectors. There is one member for each.
        weights: Design = Design::Sld;
        /// Crossover and mutation.
        breeding: Breeding = Variation { crossover_index: 30.0, ..Variation::default() }.into();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(GsNsga3);

impl Algorithm for GsNsga3 {
    fn about() -> About {
        About::new("gs-nsga3", "GS-NSGA-III", "NSGA-III that assigns by front, then by distance")
            .details(
                "The selection is Algorithm 3 of Valencia Rodríguez's thesis (2023); the paper \
                 itself was not at hand. All else is taken from NSGA-III: random parents, its \
                 operators' settings, and its normalisation, here of all parents and children. \
                 The source has no constraints. Here the assignment chooses among the feasible; \
                 while those are too few, the least violating survive.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let lines = Directions::new(&self.weights.generate(run.objectives(), run.population()));
        let size = lines.units().len();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut seen = Extent::of(&population.f);
        while run.has_budget() {
            run.report(&population);
            let parents = selection::at_random(size, size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            schedule.level(run.progress()).keep_eligible(&mut population, size);

            population.f.rows().for_each(|point| seen.include(point));
            let mut scaled = population.f.clone();
            niching::normalize(&mut scaled, &seen.min);
            let costs = costs(lines.distances(&scaled), &dominance::ranks(&population.f));
            population.keep(&assignment::solve(&costs)?);
        }
        Ok(population)
    }
}

/// Lines 8 to 12: each vector's distances, scaled by their own extent, plus the points' ranks.
fn costs(mut distances: Matrix, ranks: &[usize]) -> Matrix {
    for row in distances.rows_mut() {
        // Dividing by a tiny intercept can overflow a distance.
        row.iter_mut().for_each(|distance| *distance = distance.min(f64::MAX));
        let nearest = row.iter().copied().fold(f64::MAX, f64::min);
        let range = row.iter().copied().fold(0.0, f64::max) - nearest;
        for (cost, &rank) in row.iter_mut().zip(ranks) {
            let share = if range > 0.0 { (*cost - nearest) / range } else { 0.0 };
            *cost = DISTANCE_SHARE * share + rank as f64;
        }
    }
    distances
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_front_outweighs_the_distance() {
        let distances = Matrix::from_rows(3, [[1.0, 5.0, 3.0], [2.0, 2.0, 2.0]]);
        let expected = Matrix::from_rows(3, [[1.0, 0.9, 0.45], [1.0, 0.0, 0.0]]);
        assert_eq!(costs(distances, &[1, 0, 0]), expected);
    }
}
