//! Random search.

use frontbench_registry::{Tests, register};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::epsilon_fitness::EpsilonFitness;

/// IBEA's usual scale of the fitness.
const KAPPA: f64 = 0.05;

parameters! {
    pub struct Random {
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Random, Tests { distance: 0.4, ..Tests::USUAL });

impl Algorithm for Random {
    fn about() -> About {
        About::new("random", "Random search", "Uniform samples: the baseline to beat")
            .details(
                "It draws one population at a time, and keeps the non-dominated points. If those \
                 are more than a population, the least fit by IBEA's measure go, so that its \
                 result is no larger than its rivals'. pymoo keeps them all, which an indicator \
                 with `of: archive` measures. A point that violates the constraints less dominates \
                 one that violates them more.",
            )
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut best = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&best);
        loop {
            best.keep(&schedule.level(run.progress()).non_dominated(&best));
            best.keep(&fittest(&best.f, size));
            run.report(&best);
            if !run.has_budget() {
                return Ok(best);
            }
            best.extend(&run.evaluate(run.encoding().sample(size, rng))?);
        }
    }
}

/// At most `size` rows of `points`. Crowding would favour the outliers, of which a sample has many.
fn fittest(points: &Matrix, size: usize) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..points.len()).collect();
    if rows.len() > size {
        let mut fitness = EpsilonFitness::among(&scaling::min_max(points), KAPPA);
        (size..rows.len()).for_each(|_| fitness.remove_worst());
        rows.retain(|&row| fitness.losses[row].is_finite());
    }
    rows
}
