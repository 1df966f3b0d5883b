//! MOEA/D.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::weights::Design;

use crate::generations::Generations;

const PAPER: Citation = Citation::new(
    "zhang2007moead",
    "Q. Zhang and H. Li",
    "MOEA/D: A multiobjective evolutionary algorithm based on decomposition",
    2007,
)
.journal(Citation::TEVC, 11)
.number(6)
.pages(712, 731);

parameters! {
    pub struct Moead {
        /// The weight vectors. The population has one member for each.
        weights: Design = Design::Sld;
        /// The cost of a member.
        scalarizing: Scalarizing = Scalarizing::by(Function::Pbi);
        /// T: the size of a neighbourhood.
        neighbours: usize = 20, 2..;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Moead);

impl Algorithm for Moead {
    fn about() -> About {
        About::new("moead", "MOEA/D", "Scalar subproblems that share children with neighbours")
            .details(
                "The population shrinks to the number of weight vectors. Objectives are not \
                 normalised, and there is no external archive. The paper tries both `tch` and \
                 `pbi`; the default is `pbi`, as in PlatEMO. The paper has no constraints. Here a \
                 child replaces a member that violates more, and the cost decides between equals. \
                 One child can so take over a neighbourhood, and `constraint_handling: epsilon` \
                 may do far better. Infeasible points move the ideal point too.",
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
            Generations::start(&weights, &self.scalarizing, self.neighbours, run, rng)?;
        let schedule = self.constraints.schedule(generations.population());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            generations.next_by(&self.breeding, level, run, rng)?;
            run.report(generations.population());
        }
        Ok(generations.population().clone())
    }
}
