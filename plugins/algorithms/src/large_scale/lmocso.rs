//! LMOCSO.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::nearest::{Distance, Neighbours};
use frontbench_sdk::toolkit::reference_vectors::ReferenceVectors;
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

const PAPER: Citation = Citation::new(
    "tian2020lmocso",
    "Y. Tian and X. Zheng and X. Zhang and Y. Jin",
    "Efficient large-scale multiobjective optimization based on a competitive swarm optimizer",
    2020,
)
.journal("IEEE Transactions on Cybernetics", 50)
.number(8)
.pages(3696, 3708);

parameters! {
    pub struct Lmocso {
        /// The reference vectors. The swarm has at most one particle for each.
        weights: Design = Design::Sld;
        /// α: the exponent by which the angle's penalty grows during the run.
        alpha: f64 = 2.0, 0.0..;
        /// The mutation of losers and winners.
        mutation: Mutation = Mutation::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Lmocso);

impl Algorithm for Lmocso {
    fn about() -> About {
        About::new("lmocso", "LMOCSO", "Of two particles, the loser flies towards the winner")
            .details(
                "It follows the authors' version in PlatEMO, not the paper's text. Only particles \
                 that none dominates survive, one for each reference vector, so the swarm can be \
                 small. The vectors do not adapt to the scale of the objectives. The paper's \
                 problems have no constraints. As in that version, a vector without a feasible \
                 candidate keeps its least violating one. Unlike there, the lesser violation also \
                 wins a contest, and no particle is dominated by one that violates more.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        run.record_setting("population", weights.len() as f64);
        let vectors = ReferenceVectors::new(&weights);
        let start = run.start(weights.len(), rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut swarm =
            Swarm { velocities: Matrix::zeros(start.len(), run.variables()), particles: start };
        let mut moved = run.empty_population();
        loop {
            let level = schedule.level(run.progress());
            swarm.survive(&vectors, level, math::pow(run.progress(), self.alpha));
            run.report(&swarm.particles);
            if !run.has_budget() {
                return Ok(swarm.particles);
            }
            swarm.fly(&contests(&swarm.particles, level, rng), &mut moved.x, rng);
            self.mutation.apply_all(&mut moved.x, run.space(), rng);
            run.evaluate_in_place(&mut moved)?;
            swarm.particles.extend(&moved);
            swarm.velocities.resize(swarm.particles.len());
        }
    }
}

/// Random pairs, each as loser and winner. Between equal violations, the one whose shifted distance
/// to its nearest is greater wins. A lone particle meets itself.
fn contests(particles: &Population, level: Level, rng: &mut Rng) -> Vec<(usize, usize)> {
    let scaled = scaling::min_max(&particles.f);
    let mut neighbours = Neighbours::new(&scaled, Distance::Shifted);
    let mut key = |at: usize| (level.violation(&particles.g[at]), -neighbours.kth_nearest(at, 1));
    let mut order = selection::distinct(particles.len(), particles.len(), rng);
    order.resize(order.len().max(2), 0);
    let pairs = order.as_chunks().0.iter();
    pairs.map(|&[a, b]| if key(a) < key(b) { (b, a) } else { (a, b) }).collect()
}

/// Rows are thousands of numbers long, so they stay in place and their memory is reused.
struct Swarm {
    particles: Population,
    velocities: Matrix,
}

impl Swarm {
    /// Makes `moved` each loser's new position and its winner's own, and appends their velocities.
    fn fly(&mut self, contests: &[(usize, usize)], moved: &mut Matrix, rng: &mut Rng) {
        let (x, length) = (&self.particles.x, moved.columns());
        moved.resize(2 * contests.len());
        self.velocities.resize(x.len() + moved.len());
        let (old, new) = self.velocities.as_mut_slice().split_at_mut(x.len() * length);
        let velocity = |particle: usize| &old[particle * length..][..length];
        let mut rows = moved.rows_mut().zip(new.chunks_mut(length));
        for &(loser, winner) in contests {
            let (r0, r1) = (rng.uniform(), rng.uniform());
            let (position, new) = rows.next().expect("each loser has a row");
            let before = x[loser].iter().zip(velocity(loser)).zip(&x[winner]);
            for ((position, new), ((x, old), aim)) in position.iter_mut().zip(new).zip(before) {
                *new = r0 * old + r1 * (aim - x);
                *position = x + *new + r0 * (*new - old);
            }
            let (position, new) = rows.next().expect("each winner has a row");
            position.copy_from_slice(&x[winner]);
            new.copy_from_slice(velocity(winner));
        }
    }

    /// RVEA's selection, among those that none dominates in objectives and violation.
    fn survive(&mut self, vectors: &ReferenceVectors, level: Level, pressure: f64) {
        let (f, violations) = (&self.particles.f, level.violations(&self.particles));
        let front = dominance::non_dominated(&f.with_column(&violations));
        let mut stays = vec![false; f.len()];
        for at in vectors.select_by(&f.select(&front), pressure, |at| violations[front[at]]) {
            stays[front[at]] = true;
        }
        for particle in (0..stays.len()).rev().filter(|&particle| !stays[particle]) {
            self.particles.swap_remove(particle);
            self.velocities.swap_remove(particle);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn the_loser_overshoots_by_its_change_of_velocity() {
        let particles = Population {
            x: Matrix::from_rows(1, [[1.0], [5.0]]),
            ..fixtures::population(Matrix::zeros(2, 2))
        };
        let mut swarm = Swarm { particles, velocities: Matrix::from_rows(1, [[2.0], [-3.0]]) };
        let (mut moved, mut draws) = (Matrix::new(1), Rng::new(1));
        swarm.fly(&[(0, 1)], &mut moved, &mut draws.clone());
        let (r0, r1) = (draws.uniform(), draws.uniform());
        let velocity = 2.0 * r0 + 4.0 * r1;
        fixtures::assert_close(swarm.velocities.as_slice(), &[2.0, -3.0, velocity, -3.0]);
        fixtures::assert_close(moved.as_slice(), &[1.0 + (1.0 + r0) * velocity - 2.0 * r0, 5.0]);
    }

    #[test]
    fn a_dominated_particle_loses_unless_it_violates_less() {
        let f = Matrix::from_rows(2, [[1.0, 1.0], [0.0, 0.0]]);
        let both =
            Population { g: Matrix::from_rows(1, [[0.0], [1.0]]), ..fixtures::population(f) };
        for seed in 0..4 {
            assert_eq!(contests(&both, Level::UNCONSTRAINED, &mut Rng::new(seed)), [(0, 1)]);
            assert_eq!(contests(&both, Level::STRICT, &mut Rng::new(seed)), [(1, 0)]);
        }
    }
}
