//! SPEA2 with shift-based density.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::nearest::Distance;

use super::spea2::Spea2;

const PAPER: Citation = Citation::new(
    "li2014sde",
    "M. Li and S. Yang and X. Liu",
    "Shift-based density estimation for Pareto-based algorithms in many-objective optimization",
    2014,
)
.journal(Citation::TEVC, 18)
.number(3)
.pages(348, 365);

parameters! {
    pub struct Spea2Sde {
        /// All but the distance.
        spea2: Spea2 = Spea2::default();
    }
}

register!(Spea2Sde);

impl Algorithm for Spea2Sde {
    fn about() -> About {
        About::new("spea2-sde", "SPEA2+SDE", "SPEA2 with shift-based density estimation")
            .details(
                "The shifted distance serves in both the fitness and the truncation. The archive \
                 is as large as the population, and is the result. The paper has no constraints. \
                 Here the lesser violation wins a tournament, and survival chooses among the \
                 feasible, or fills up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        self.spea2.evolve(Distance::Shifted, run, rng)
    }
}
