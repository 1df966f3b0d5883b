//! NSGA-III.

use std::cmp::Ordering;

use frontbench_registry::register;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::niching::Niching;
use frontbench_sdk::toolkit::weights::Design;

const PAPER: Citation = papers::NSGA3;

parameters! {
    pub struct Nsga3 {
        /// The reference points: at most one for each member.
        weights: Design = Design::Sld;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::with_crossover_index(30.0);
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Nsga3);

impl Algorithm for Nsga3 {
    fn about() -> About {
        About::new("nsga3", "NSGA-III", "Non-dominated sorting, then niches along reference lines")
            .details(
                "The population keeps its size even if there are fewer reference points. Extreme \
                 points come from the present candidates alone, as in PlatEMO. Where they give no \
                 hyperplane with positive intercepts, objectives are divided by their maxima. \
                 Constraints are handled as in part II of the paper.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut niching = Niching::new(&self.weights.generate(run.objectives(), size));
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            // Among feasible members this is a uniform draw.
            let parents = level.tournament(&population, size, rng, |_, _| Ordering::Equal);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            niching.survive_at(level, &mut population, size, rng);
            run.report(&population);
        }
        Ok(population)
    }
}
