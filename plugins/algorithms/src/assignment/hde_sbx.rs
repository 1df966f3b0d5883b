//! HDE with simulated binary crossover (section 4.2.3 of the thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::Function;

use super::hde::PAPER;
use super::scheme::Scheme;

parameters! {
    pub struct HdeSbx {
        /// The selection.
        scheme: Scheme = Scheme::by(Function::Aasf);
        /// Crossover and mutation.
        breeding: Breeding = Variation { crossover_rate: 0.9, ..Variation::default() }.into();
    }
}

register!(HdeSbx);

impl Algorithm for HdeSbx {
    fn about() -> About {
        About::new("hde-sbx", "HDE-SBX", "HDE's selection with SBX and polynomial mutation")
            .details(
                "The variant of HDE in section 4.2.3 of Valencia Rodríguez's thesis (2023), with \
                 its settings. It does not say how parents are chosen: here, uniformly at random. \
                 The source has no constraints. Here the assignment chooses among the feasible; \
                 while those are too few, the least violating survive.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        self.scheme.run(run, rng, |x, encoding, rng| {
            let parents = selection::at_random(x.len(), x.len(), rng);
            self.breeding.breed(x, &parents, encoding, rng)
        })
    }
}
