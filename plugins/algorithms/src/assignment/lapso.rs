//! LAPSO: a particle swarm whose particles survive by assignment (section 3.5 of the thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::swarm::{self, Pull};
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

use super::selection::Selection;

const PAPER: Citation = Citation::new(
    "antonio2015lapso",
    "Miguel Antonio, Luis and Coello Coello, Carlos A.",
    "Particle Swarm Optimization Based on Linear Assignment Problem Transformations",
    2015,
)
.proceedings("Genetic and Evolutionary Computation Conference (GECCO 2015)")
.pages(57, 64);

parameters! {
    pub struct Lapso {
        /// The cost of a particle for a weight vector.
        scalarizing: Scalarizing = Scalarizing::by(Function::Asf);
        /// The weight vectors. There is one particle for each.
        weights: Design = Design::Udh;
        /// Chance that a particle mutates after it moves.
        turbulence: f64 = 0.15, 0.0..=1.0;
        /// That mutation.
        mutation: Mutation = Mutation::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Lapso);

impl Algorithm for Lapso {
    fn about() -> About {
        About::new("lapso", "LAPSO", "A particle swarm that selects by assignment, with no archive")
            .details(
                "A reconstruction from the paper's abstract and Valencia Rodríguez's thesis \
                 (2023), which say only that old and moved particles are merged, that HDE's \
                 assignment selects among them, and that there is no archive. Do not take its \
                 results for the paper's. Chosen here: ASF costs; a random non-dominated particle \
                 as leader; a personal best that holds while it dominates the new position; \
                 inertia in [0.1, 0.5] and attractions in [1.5, 2], drawn for each move, and a \
                 rebound at the bounds, as in OMOPSO; polynomial mutation as turbulence. The \
                 source has no constraints. Here the assignment chooses among the feasible; while \
                 those are too few, the least violating survive. Leaders and personal bests \
                 compare violations before objectives.",
            )
            .source(&PAPER)
            .handles_constraints()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let mut selection = Selection::new(&self.scalarizing, &weights);
        let mut swarm = run.start(weights.len(), rng)?;
        let schedule = self.constraints.schedule(&swarm);
        let mut bests = swarm.clone();
        let mut velocities = Matrix::zeros(swarm.len(), run.variables());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            run.report(&swarm);
            let (x, new_velocities) =
                self.fly(&swarm, level, &bests, &velocities, run.space(), rng);
            let moved = run.evaluate(x)?;
            let mut new_bests = moved.clone();
            for particle in 0..moved.len() {
                if level.dominates((&bests, particle), (&moved, particle)) {
                    new_bests.replace(particle, &bests, particle);
                }
            }

            swarm.extend(&moved);
            bests.extend(&new_bests);
            velocities.extend(&new_velocities);
            let survivors = selection.survivors_at(level, &swarm, run.progress())?;
            swarm.keep(&survivors);
            bests.keep(&survivors);
            velocities = velocities.select(&survivors);
        }
        Ok(swarm)
    }
}

impl Lapso {
    /// The next position and velocity of each particle.
    fn fly(
        &self,
        swarm: &Population,
        level: Level,
        bests: &Population,
        velocities: &Matrix,
        space: &Space,
        rng: &mut Rng,
    ) -> (Matrix, Matrix) {
        let leaders = level.non_dominated(swarm);
        let (mut positions, mut velocities) = (swarm.x.clone(), velocities.clone());
        for (particle, best) in bests.x.rows().enumerate() {
            let leader = &swarm.x[leaders[rng.below(leaders.len())]];
            let inertia = rng.between(0.1, 0.5);
            let [cognitive, social] = [(); 2].map(|()| rng.between(1.5, 2.0) * rng.uniform());
            let (x, velocity) = (&mut positions[particle], &mut velocities[particle]);
            let pull = Pull { inertia, cognitive, social };
            for at in 0..x.len() {
                velocity[at] = pull.on(velocity[at], x[at], best[at], leader[at]);
            }
            swarm::advance(x, velocity, -1.0, space);
            if rng.chance(self.turbulence) {
                self.mutation.apply(x, space, rng);
            }
        }
        (positions, velocities)
    }
}
