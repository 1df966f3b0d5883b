//! BiGE.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise::{self, Columns, LANES};
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::{order, vector};

const PAPER: Citation = Citation::new(
    "li2015bige",
    "M. Li and S. Yang and X. Liu",
    "Bi-goal evolution for many-objective optimization problems",
    2015,
)
.journal("Artificial Intelligence", 228)
.pages(45, 65);

parameters! {
    pub struct Bige {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Bige);

impl Algorithm for Bige {
    fn about() -> About {
        About::new("bige", "BiGE", "Dominance in two goals: proximity and crowding")
            .details(
                "Survival follows PlatEMO: fronts in the real objectives come first, and the two \
                 goals are computed on the front that overflows. Members of equal proximity are \
                 put in a random order, so that one of two duplicates is the more crowded. The \
                 paper has no constraints. Here the lesser violation wins a tournament, and \
                 survival chooses among the feasible, or fills up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let radius = math::pow(size as f64, -1.0 / run.objectives() as f64);
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let mating = goals(&population.f, radius, rng);
            let parents = level.tournament(&population, size, rng, |a, b| {
                dominance::compare(&mating[a], &mating[b])
            });
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            let survivors = Cut::of(&population.f, size).fill(&population.f, |critical, places| {
                let goals = goals(critical, radius, rng);
                let draw = |layer: &Matrix, places| selection::distinct(layer.len(), places, rng);
                Cut::of(&goals, places).fill(&goals, draw)
            });
            population.keep(&survivors);
            run.report(&population);
        }
        Ok(population)
    }
}

/// Each point's proximity and crowding degree. Less is better in both.
fn goals(points: &Matrix, radius: f64, rng: &mut Rng) -> Matrix {
    let scaled = scaling::min_max(points);
    let proximity: Vec<f64> = scaled.rows().map(|point| point.iter().sum()).collect();
    let mut order = order::ascending(&proximity);
    order.chunk_by_mut(|&a, &b| proximity[a] == proximity[b]).for_each(|tied| rng.shuffle(tied));
    let mut goals = Matrix::zeros(points.len(), 2);
    for (&row, degree) in order.iter().zip(crowding_degrees(&scaled.select(&order), radius)) {
        goals[row].copy_from_slice(&[proximity[row], degree]);
    }
    goals
}

/// √Σ (c (1 − d/r))² over the other points at a distance d below r, with c = 1.5 for those in
/// earlier rows and 0.5 for those in later ones.
fn crowding_degrees(points: &Matrix, radius: f64) -> Vec<f64> {
    let masks = [[0.0; LANES], [1.0; LANES]];
    let columns = Columns::of(points);
    // Each pair is measured once, in the group of its later point, and serves both.
    let mut from_earlier = Vec::with_capacity(points.len() + LANES);
    let mut from_later = vec![[0.0; LANES]; points.len()];
    vector::dispatch(
        #[inline(always)]
        || {
            let (count, inverse) = (points.len(), 1.0 / radius);
            for first in (0..count).step_by(LANES) {
                let mut sums = [0.0; LANES];
                let present: [f64; LANES] =
                    std::array::from_fn(|lane| f64::from(first + lane < count));
                for (earlier, later) in from_later.iter_mut().enumerate().take(first + LANES - 1) {
                    let squares =
                        columns.fold_group(first / LANES, &points[earlier], 0.0, pairwise::squared);
                    // 1 in the lanes of later points. A comparison in each would not vectorise.
                    let counts = &masks.as_flattened()
                        [LANES - (earlier + 1).saturating_sub(first)..][..LANES];
                    let mut shares = [0.0; LANES];
                    for lane in 0..LANES {
                        let overlap = pairwise::greater(1.0 - squares[lane].sqrt() * inverse, 0.0);
                        shares[lane] = overlap * overlap * counts[lane] * present[lane];
                    }
                    for lane in 0..LANES {
                        sums[lane] += shares[lane];
                        later[lane] += shares[lane];
                    }
                }
                from_earlier.extend(sums);
            }
        },
    );
    let degree = |(later, earlier): (&[f64; LANES], f64)| {
        (0.25 * later.iter().sum::<f64>() + 2.25 * earlier).sqrt()
    };
    from_later.iter().zip(from_earlier).map(degree).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn crowding_degrees_equal_the_definition() {
        fixtures::for_all(32, fixtures::sets(), |points| {
            let share = |p: usize, q: usize| {
                let distance = fixtures::squared_distance(&points[p], &points[q]).sqrt();
                let factor = if p < q { 0.5 } else { 1.5 };
                if p != q && distance < 1.2 {
                    (factor * (1.0 - distance / 1.2)).powi(2)
                } else {
                    0.0
                }
            };
            let degree = |p| (0..points.len()).map(|q| share(p, q)).sum::<f64>().sqrt();
            let plain: Vec<f64> = (0..points.len()).map(degree).collect();
            fixtures::assert_close(&crowding_degrees(&points, 1.2), &plain);
        });
    }
}
