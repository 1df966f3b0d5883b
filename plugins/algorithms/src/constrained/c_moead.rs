//! C-MOEA/D.

use frontbench_registry::register;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::weights::Design;

use crate::generations::Generations;

const PAPER: Citation = papers::CONSTRAINED_NSGA3;

parameters! {
    pub struct CMoead {
        /// The weight vectors. The population has one member for each.
        weights: Design = Design::Sld;
        /// The cost of a member.
        scalarizing: Scalarizing = Scalarizing::by(Function::Pbi);
        /// T: the size of a neighbourhood.
        neighbours: usize = 20, 2..;
        /// δ: the chance that mating and replacement stay within the neighbourhood.
        locality: f64 = 0.9, 0.0..=1.0;
        /// n_r: the most members that one child replaces.
        replacements: usize = 2, 1..;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(CMoead);

impl Algorithm for CMoead {
    fn about() -> About {
        About::new("c-moead", "C-MOEA/D", "MOEA/D in which the lesser violation replaces")
            .details(
                "It follows PlatEMO's version, not the paper's text: the mating and the few \
                 replacements of `moead-de`, with SBX and PBI. `neighbours` and `replacements` \
                 are those of `moead-de`; PlatEMO has a tenth and a hundredth of the population, \
                 rounded up. The population shrinks to the number of weight vectors. Neither \
                 objectives nor constraints are normalised, and infeasible points move the ideal \
                 point too. Feasibility first is the paper's handling; `epsilon` is not.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let mut generations =
            Generations::start(&weights, &self.scalarizing, self.neighbours, run, rng)?
                .limited(self.locality, self.replacements);
        let schedule = self.constraints.schedule(generations.population());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            generations.next(level, run, rng, |x, [_, a, b], child, encoding, rng| {
                self.breeding.child(x, (a, b), child, encoding, rng);
            })?;
            run.report(generations.population());
        }
        Ok(generations.population().clone())
    }
}
