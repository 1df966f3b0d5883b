//! SMPSO.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::speed_constrained::{Flight, Swarm};

const PAPER: Citation = Citation::new(
    "nebro2009smpso",
    "A. J. Nebro and J. J. Durillo and J. García-Nieto and Coello Coello, C. A. and F. Luna and \
     E. Alba",
    "SMPSO: A new PSO-based metaheuristic for multi-objective optimization",
    2009,
)
.proceedings("IEEE Symposium on Computational Intelligence in Multi-Criteria Decision-Making")
.pages(66, 73);

parameters! {
    pub struct Smpso {
        /// How the particles move.
        flight: Flight = Flight::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Smpso);

impl Algorithm for Smpso {
    fn about() -> About {
        About::new("smpso", "SMPSO", "A swarm of limited speed, led by the least crowded points")
            .details(
                "It follows the authors' jMetalPy, and was not checked against the paper's text. \
                 The result is the archive of leaders, which is at most as large as the swarm. \
                 Unlike there, particles mutate by chance, not every sixth, and random factors are \
                 not rounded to tenths. PlatEMO's swarm is `constriction: absolute`, \
                 `inertia_range: 0.4` and `rebound: 0.001`, but it cuts its archive once a \
                 generation, not at each entry. The paper has no constraints. Here leaders and \
                 personal bests compare violations before objectives.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let start = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut swarm = Swarm::new(start, size, schedule.level(run.progress()));
        while run.has_budget() {
            let moved = run.evaluate(swarm.fly(&self.flight, run.space(), rng))?;
            swarm.update(&moved, schedule.level(run.progress()));
            run.report(swarm.leaders());
        }
        Ok(swarm.into_leaders())
    }
}
