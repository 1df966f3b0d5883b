//! RVEA.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::reference_vectors::ReferenceVectors;
use frontbench_sdk::toolkit::weights::Design;

const PAPER: Citation = Citation::new(
    "cheng2016rvea",
    "R. Cheng and Y. Jin and M. Olhofer and B. Sendhoff",
    "A reference vector guided evolutionary algorithm for many-objective optimization",
    2016,
)
.journal(Citation::TEVC, 20)
.number(5)
.pages(773, 791);

parameters! {
    pub struct Rvea {
        /// The reference vectors. The population has at most one member for each.
        weights: Design = Design::Sld;
        /// α: the exponent by which the angle's penalty grows during the run.
        alpha: f64 = 2.0, 0.0..;
        /// f_r: the share of the run between two adaptations of the vectors. 1 is never.
        adaptation: f64 = 0.1, 0.0..=1.0;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::with_crossover_index(30.0);
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Rvea);

impl Algorithm for Rvea {
    fn about() -> About {
        About::new(
            "rvea",
            "RVEA",
            "One member for each reference vector, by angle-penalised distance",
        )
        .details(
            "A vector that no candidate is nearest to keeps nobody, so the final population can \
             be small. Progress is the share of the budget spent. The vectors are not regenerated \
             (RVEA*). Constraints are handled as in the paper: a vector without a feasible \
             candidate keeps its least violating one, so the final population can hold infeasible \
             members.",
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
        let size = weights.len();
        run.record_setting("population", size as f64);
        let period = (self.adaptation * run.budget() as f64 / size as f64).ceil().max(1.0) as usize;
        let mut vectors = ReferenceVectors::new(&weights);
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let parents = selection::at_random(population.len(), size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            let pressure = math::pow(run.progress(), self.alpha);
            vectors.survive_at(schedule.level(run.progress()), &mut population, pressure);
            if (run.spent() / size).is_multiple_of(period) {
                vectors.adapt(&population.f);
            }
            run.report(&population);
        }
        Ok(population)
    }
}
