//! θ-DEA.

use std::cmp::Ordering;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::directions::Directions;
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::weights::Design;
use frontbench_sdk::toolkit::{niching, order, subproblems};

const PAPER: Citation = Citation::new(
    "yuan2016thetadea",
    "Y. Yuan and H. Xu and B. Wang and X. Yao",
    "A new dominance relation-based evolutionary algorithm for many-objective optimization",
    2016,
)
.journal(Citation::TEVC, 20)
.number(1)
.pages(16, 37);

/// θ on an axis, whose member fixes the normalisation and so must stay close to it.
const AXIS_THETA: f64 = 1e6;

parameters! {
    pub struct ThetaDea {
        /// The reference points: at most one for each member.
        weights: Design = Design::Sld;
        /// θ: the penalty on the distance from a reference line.
        theta: f64 = 5.0, 0.0..;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(ThetaDea);

impl Algorithm for ThetaDea {
    fn about() -> About {
        About::new("theta-dea", "θ-DEA", "Ranks the members of each reference line by PBI")
            .details(
                "It follows PlatEMO's version and operators, and was not checked against the \
                 paper's text. θ is a million on the axes. The population keeps its size even if \
                 there are fewer reference points; PlatEMO shrinks it. The paper has no \
                 constraints. Here the lesser violation wins a tournament, survival chooses among \
                 the feasible or fills up with the least violating, and only feasible points move \
                 the ideal point.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let lines = Directions::new(&self.weights.generate(run.objectives(), size));
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut ideal = vec![f64::INFINITY; run.objectives()];
        let mut nadir = Extent::of(&population.f).max;
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let parents = level.tournament(&population, size, rng, |_, _| Ordering::Equal);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            for member in population.feasible() {
                subproblems::lower_ideal(&mut ideal, &population.f[member]);
            }
            level.keep_eligible(&mut population, size);
            let Cut { accepted, critical, .. } = Cut::of(&population.f, size);
            population.keep(&[accepted, critical].concat());
            let points = normalized(&population.f, &ideal, &mut nadir);
            let survivors = Cut::through(self.fronts(&points, &lines), size)
                .fill(&points, |front, places| selection::distinct(front.len(), places, rng));
            population.keep(&survivors);
            run.report(&population);
        }
        Ok(population)
    }
}

impl ThetaDea {
    /// The fronts by θ-dominance: front k has the k-th best member of each line's cluster.
    fn fronts(&self, points: &Matrix, lines: &Directions) -> Vec<Vec<usize>> {
        let clusters = lines.associate(points);
        let cost = |row: usize| {
            let place = clusters[row];
            let is_axis = lines.units()[place.direction].contains(&1.0);
            let theta = if is_axis { AXIS_THETA } else { self.theta };
            place.along + theta * place.squared_distance().sqrt()
        };
        let (mut fronts, mut counts) = (Vec::new(), vec![0; lines.units().len()]);
        for row in order::by_key(points.len(), cost) {
            let rank = &mut counts[clusters[row].direction];
            if *rank == fronts.len() {
                fronts.push(Vec::new());
            }
            fronts[*rank].push(row);
            *rank += 1;
        }
        fronts
    }
}

/// `points` over the intercepts of the extreme points' hyperplane, which become the `nadir`.
/// Unlike in NSGA-III, the extreme points are sought in the scale of the last nadir.
fn normalized(points: &Matrix, ideal: &[f64], nadir: &mut [f64]) -> Matrix {
    let mut extent = Extent { min: Extent::of(points).min, max: nadir.to_vec() };
    subproblems::lower_ideal(&mut extent.min, ideal);
    let extremes = niching::extremes(&extent.scale(points));
    let mut points = scaling::translated(points, &extent.min);
    let factors = niching::divide_by_intercepts(&mut points, &extremes);
    for ((nadir, ideal), factor) in nadir.iter_mut().zip(&extent.min).zip(factors) {
        *nadir = ideal + 1.0 / factor;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn each_cluster_gives_one_member_to_a_front() {
        // On the axis the nearest wins, however far along. On the diagonal the costs are
        // 0.71 + 5 × 0.14 and 1.27.
        let points = Matrix::from_rows(2, [[0.5, 0.01], [9.0, 0.0], [0.4, 0.6], [0.9, 0.9]]);
        let lines = Directions::new(&weights::lattice(2, 2));
        assert_eq!(ThetaDea::default().fronts(&points, &lines), [[3, 1], [2, 0]]);
    }

    #[test]
    fn the_nadir_moves_to_the_intercepts() {
        let points = Matrix::from_rows(2, [[4.0, 11.0], [2.0, 31.0], [9.0, 90.0]]);
        let mut nadir = [9.0, 90.0];
        let found = normalized(&points, &[1.0, 1.0], &mut nadir);
        fixtures::assert_close(&nadir, &[5.0, 41.0]);
        fixtures::assert_close(&found[0], &[0.75, 0.25]);
    }
}
