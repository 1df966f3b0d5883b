//! MOEA/D with differential evolution.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

use crate::generations::Generations;

const PAPER: Citation = Citation::new(
    "li2009moeadde",
    "H. Li and Q. Zhang",
    "Multiobjective optimization problems with complicated Pareto sets, MOEA/D and NSGA-II",
    2009,
)
.journal(Citation::TEVC, 13)
.number(2)
.pages(284, 302);

parameters! {
    pub struct MoeadDe {
        /// The weight vectors. The population has one member for each.
        weights: Design = Design::Sld;
        /// The cost of a member.
        scalarizing: Scalarizing = Scalarizing::by(Function::Tch);
        /// T: the size of a neighbourhood.
        neighbours: usize = 20, 2..;
        /// δ: the chance that mating and replacement stay within the neighbourhood.
        locality: f64 = 0.9, 0.0..=1.0;
        /// n_r: the most members that one child replaces.
        replacements: usize = 2, 1..;
        /// Differential evolution.
        differential: Differential = Differential::default();
        /// The mutation of each child.
        mutation: Mutation = Mutation::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(MoeadDe);

impl Algorithm for MoeadDe {
    fn about() -> About {
        About::new(
            "moead-de",
            "MOEA/D-DE",
            "MOEA/D with differential evolution and few replacements",
        )
        .details(
            "The population shrinks to the number of weight vectors. A variable out of bounds is \
             clipped, as in PlatEMO; the paper redraws it. With `crossover_rate` below 1, one \
             variable always comes from the mutant, as is usual in differential evolution. The \
             paper has no constraints. Here a child replaces a member that violates more, and the \
             cost decides between equals. Infeasible points move the ideal point too.",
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
        let mut generations =
            Generations::start(&weights, &self.scalarizing, self.neighbours, run, rng)?
                .limited(self.locality, self.replacements);
        let schedule = self.constraints.schedule(generations.population());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            generations.next(level, run, rng, |x, [own, a, b], child, space, rng| {
                self.differential.trial(&x[own], [&x[own], &x[a], &x[b]], child, rng);
                self.mutation.apply(child, space, rng);
            })?;
            run.report(generations.population());
        }
        Ok(generations.population().clone())
    }
}
