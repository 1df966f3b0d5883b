//! MOEA/D with differential evolution.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::subproblems::Subproblems;
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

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
        let neighbourhoods = Neighbourhoods::new(&weights, self.neighbours);
        let start = run.start(weights.len(), rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut subproblems = Subproblems::new(self.scalarizing.over(&weights), start);
        let mut child = run.empty_child();
        while run.has_budget() {
            subproblems.set_progress(run.progress());
            subproblems.set_level(schedule.level(run.progress()));
            for weight in 0..weights.len().min(run.remaining()) {
                let pool = neighbourhoods.pool(weight, self.locality, rng);
                let (x, (a, b)) = (&subproblems.population().x, rng.pair(pool.len()));
                let parents = [&x[weight], &x[pool[a]], &x[pool[b]]];
                self.differential.trial(&x[weight], parents, &mut child.x[0], rng);
                self.mutation.apply(&mut child.x[0], run.space(), rng);
                run.evaluate_in_place(&mut child)?;
                subproblems.offer(&child, pool, self.replacements, rng);
            }
            run.report(subproblems.population());
        }
        Ok(subproblems.into_population())
    }
}
