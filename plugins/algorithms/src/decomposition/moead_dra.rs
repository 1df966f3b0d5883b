//! MOEA/D with dynamic resource allocation.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::subproblems::Subproblems;
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

use super::allocation::{self, Allocation, Utilities};

const PAPER: Citation = Citation::new(
    "zhang2009moeaddra",
    "Q. Zhang and W. Liu and H. Li",
    "The performance of a new version of MOEA/D on CEC09 unconstrained MOP test instances",
    2009,
)
.proceedings("IEEE Congress on Evolutionary Computation (CEC 2009)")
.pages(203, 208);

parameters! {
    pub struct MoeadDra {
        /// The weight vectors. The population has one member for each.
        weights: Design = Design::Sld;
        /// Who mates, and how often.
        allocation: Allocation = Allocation::default();
        /// Differential evolution.
        differential: Differential = Differential::default();
        /// The mutation of each child.
        mutation: Mutation = Mutation::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(MoeadDra);

impl Algorithm for MoeadDra {
    fn about() -> About {
        About::new("moead-dra", "MOEA/D-DRA", "MOEA/D-DE that works most where it gains most")
            .details(
                "It follows PlatEMO's version, and was not checked against the paper's text. The \
                 population shrinks to the number of weight vectors, and is the result. Costs are \
                 Tchebycheff's, and a variable out of bounds is clipped. A gain compares the old \
                 and the new member from the present ideal point; PlatEMO keeps the old cost, so \
                 that its utilities can turn negative. The paper has no constraints. Here a child \
                 replaces a member that violates more, and the cost decides between equals. \
                 Infeasible points move the ideal point too.",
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
        self.allocation.record(weights.len(), run);
        let neighbourhoods = self.allocation.neighbourhoods(&weights);
        let replacements = self.allocation.replacements(weights.len());
        let corners = allocation::corners(&weights);
        let start = run.start(weights.len(), rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut utilities = Utilities::new(&self.allocation, &start.f);
        let mut subproblems =
            Subproblems::new(Scalarizing::by(Function::Tch).over(&weights), start);
        let mut child = run.empty_child();
        while run.has_budget() {
            subproblems.set_level(schedule.level(run.progress()));
            for weight in utilities.choose(&corners, rng).into_iter().take(run.remaining()) {
                let pool = neighbourhoods.pool(weight, self.allocation.locality, rng);
                let (x, (a, b)) = (&subproblems.population().x, rng.pair(pool.len()));
                let parents = [&x[weight], &x[pool[a]], &x[pool[b]]];
                self.differential.trial(&x[weight], parents, &mut child.x[0], rng);
                self.mutation.apply(&mut child.x[0], run.space(), rng);
                run.evaluate_in_place(&mut child)?;
                subproblems.offer(&child, pool, replacements, rng);
            }
            utilities.end_generation(&subproblems);
            run.report(subproblems.population());
        }
        Ok(subproblems.into_population())
    }
}
