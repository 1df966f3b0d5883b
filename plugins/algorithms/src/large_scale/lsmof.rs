//! LSMOF with NSGA-II.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::constraints::Schedule;
use frontbench_sdk::toolkit::hypervolume;
use frontbench_sdk::toolkit::pairwise::squared_distance;
use frontbench_sdk::toolkit::reproduction::{Operator, Reproduction};
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::survival::Crowded;

const PAPER: Citation = Citation::new(
    "he2019lsmof",
    "C. He and L. Li and Y. Tian and X. Zhang and R. Cheng and Y. Jin and X. Yao",
    "Accelerating large-scale multiobjective optimization via problem reformulation",
    2019,
)
.journal(Citation::TEVC, 23)
.number(6)
.pages(949, 961);

/// The differential evolution of the weights: its CR, and the range of each weight's own F.
const CROSSOVER_RATE: f64 = 0.2;
const SCALE_FACTORS: (f64, f64) = (0.2, 0.8);

parameters! {
    pub struct Lsmof {
        /// r: the members through which lines are drawn.
        references: usize = 10, 1..=10_000;
        /// The population of the differential evolution of the weights.
        weight_population: usize = 30, 4..=10_000;
        /// The share of the budget that the generations on one set of lines take, at least.
        round_share: f64 = 0.05, 0.0..=1.0;
        /// tr: the share of the budget after which no new lines are drawn.
        first_stage: f64 = 0.6, 0.0..=1.0;
        /// How the second stage makes children.
        reproduction: Reproduction = Reproduction { operator: Operator::De, ..Default::default() };
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Lsmof);

impl Algorithm for Lsmof {
    fn about() -> About {
        About::new("lsmof", "LSMOF", "Searches lines from two corners of the box, then NSGA-II")
            .details(
                "It follows the first author's version in PlatEMO, not the paper's text. A line \
                 runs from the lower and from the upper corner through each reference member. \
                 Differential evolution places one point on every line so that their hypervolume \
                 is greatest. The hypervolume is exact, and so slow with many objectives; PlatEMO \
                 samples it from 4 on. The points join the population as they come, not at the \
                 end of a round. NSGA-II uses differential evolution, as PlatEMO's does. The \
                 paper has no constraints. Here only feasible points count for the hypervolume, \
                 a set's least violation comes before that, and NSGA-II puts feasibility first.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() && run.progress() < self.first_stage {
            self.optimise_weights(&mut population, &schedule, run, rng)?;
        }

        let mut standing =
            Crowded::survive_at(schedule.level(run.progress()), &mut population, size);
        while run.has_budget() {
            let winners = |count, rng: &mut Rng| standing.tournament(count, rng);
            let parents = winners(size, rng);
            let children =
                self.reproduction.breed(&population.x, &parents, winners, run.space(), rng);
            population.extend(&run.evaluate(children)?);
            standing = Crowded::survive_at(schedule.level(run.progress()), &mut population, size);
            run.report(&population);
        }
        Ok(population)
    }
}

impl Lsmof {
    /// One round: draws lines through the best members, and searches them.
    fn optimise_weights(
        &self,
        population: &mut Population,
        schedule: &Schedule,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<()> {
        let (size, level) = (run.population(), schedule.level(run.progress()));
        let best = Crowded::select(&population.f, &level.fronts(population), self.references);
        let lines = Lines::through(&population.x.select(&best.members), run.space());
        let reference = reference_point(&population.f);
        let per_generation = (self.weight_population * lines.len()) as f64;
        let generations = (self.round_share * run.budget() as f64 / per_generation).ceil() as usize;

        let mut weights = sample::uniform(&Space::unit(lines.len()), self.weight_population, rng);
        let mut costs = vec![(f64::INFINITY, f64::INFINITY); weights.len()];
        let mut points = run.empty_population();
        for step in 0..(1 + generations) * weights.len() {
            if !run.has_budget() {
                break;
            }
            let target = step % weights.len();
            let trial = match step < weights.len() {
                true => weights[target].to_vec(),
                false => trial(&weights, target, rng),
            };
            lines.place(&trial, &mut points.x);
            run.evaluate_in_place(&mut points)?;
            let cost = cost(&points, level, &reference);
            if cost < costs[target] {
                costs[target] = cost;
                weights[target].copy_from_slice(&trial);
            }
            population.extend(&points);
            if population.len() >= 2 * size {
                Crowded::survive_at(level, population, size);
                run.report(population);
            }
        }
        Crowded::survive_at(level, population, size);
        Ok(())
    }
}

/// DE/rand/1/bin in the unit cube.
fn trial(weights: &Matrix, target: usize, rng: &mut Rng) -> Vec<f64> {
    let [base, a, b] = selection::others(weights.len(), target, rng).map(|row| &weights[row]);
    let (mut trial, certain) = (weights[target].to_vec(), rng.below(weights.columns()));
    for (at, weight) in trial.iter_mut().enumerate() {
        if at == certain || rng.chance(CROSSOVER_RATE) {
            let scale_factor = rng.between(SCALE_FACTORS.0, SCALE_FACTORS.1);
            *weight = (base[at] + scale_factor * (a[at] - b[at])).clamp(0.0, 1.0);
        }
    }
    trial
}

/// The nadir point of `f`, a tenth farther from the origin, or from the ideal point if that is less.
fn reference_point(f: &Matrix) -> Vec<f64> {
    let Extent { min, max } = Extent::of(f);
    let margin = |min: f64, max: f64| 0.1 * (max - min.min(0.0));
    let beyond = |(min, max)| max + if margin(min, max) > 0.0 { margin(min, max) } else { 1.0 };
    min.into_iter().zip(max).map(beyond).collect()
}

/// The least violation among `points`, then the hypervolume of the feasible ones, negated.
fn cost(points: &Population, level: Level, reference: &[f64]) -> (f64, f64) {
    let violations = level.violations(points);
    let feasible: Vec<usize> = (0..points.len()).filter(|&at| violations[at] == 0.0).collect();
    let least = violations.into_iter().fold(f64::INFINITY, f64::min);
    (least, -hypervolume::volume(&points.f.select(&feasible), reference))
}

/// Lines from the box's lower and upper corner, each half as long as its diagonal.
struct Lines<'a> {
    space: &'a Space,
    /// From a line's corner to its other end. Even rows start at the lower corner.
    spans: Matrix,
}

impl<'a> Lines<'a> {
    fn through(x: &Matrix, space: &'a Space) -> Self {
        let length = 0.5 * squared_distance(&space.lower, &space.upper).sqrt();
        let mut spans = Matrix::zeros(2 * x.len(), x.columns());
        for (line, span) in spans.rows_mut().enumerate() {
            let (point, corner) = (&x[line / 2], corner(space, line));
            let distance = squared_distance(point, corner).sqrt();
            if distance > 0.0 {
                for ((span, value), corner) in span.iter_mut().zip(point).zip(corner) {
                    *span = (value - corner) / distance * length;
                }
            }
        }
        Self { space, spans }
    }

    fn len(&self) -> usize {
        self.spans.len()
    }

    /// Makes `x` the point at each weight's share of its line, clipped to the box.
    fn place(&self, weights: &[f64], x: &mut Matrix) {
        x.resize(self.len());
        for (line, (point, weight)) in x.rows_mut().zip(weights).enumerate() {
            let from = corner(self.space, line).iter().zip(&self.spans[line]);
            for (value, (corner, span)) in point.iter_mut().zip(from) {
                *value = corner + weight * span;
            }
            self.space.clip(point);
        }
    }
}

fn corner(space: &Space, line: usize) -> &[f64] {
    if line.is_multiple_of(2) { &space.lower } else { &space.upper }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn lines_run_from_both_corners_for_half_the_diagonal() {
        // The diagonal is 10 long. The second reference is the upper corner itself.
        let space = Space::new(vec![1.0, 1.0], vec![7.0, 9.0]);
        let lines = Lines::through(&Matrix::from_rows(2, [[7.0, 1.0], [7.0, 9.0]]), &space);
        let mut x = Matrix::new(2);
        lines.place(&[1.0, 0.4, 0.5, 1.0], &mut x);
        fixtures::assert_close(x.as_slice(), &[6.0, 1.0, 7.0, 7.0, 2.5, 3.0, 7.0, 9.0]);
    }

    #[test]
    fn only_feasible_points_count_for_the_hypervolume() {
        let f = Matrix::from_rows(2, [[0.0, -10.0], [6.0, -4.0], [10.0, 0.0]]);
        assert_eq!(reference_point(&f), [11.0, 1.0]);
        let g = Matrix::from_rows(1, [[2.0], [0.0], [0.0]]);
        let points = Population { g, ..fixtures::population(f) };
        assert_eq!(cost(&points, Level::STRICT, &[11.0, 1.0]), (0.0, -25.0));
        assert_eq!(cost(&points.select(&[0]), Level::STRICT, &[11.0, 1.0]), (2.0, 0.0));
    }
}
