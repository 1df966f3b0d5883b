//! NSGA-II.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::survival::Crowded;

const PAPER: Citation = Citation::new(
    "deb2002nsga2",
    "K. Deb and A. Pratap and S. Agarwal and T. Meyarivan",
    "A fast and elitist multiobjective genetic algorithm: NSGA-II",
    2002,
)
.journal(Citation::TEVC, 6)
.number(2)
.pages(182, 197);

parameters! {
    pub struct Nsga2 {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Nsga2);

impl Algorithm for Nsga2 {
    fn about() -> About {
        About::new("nsga2", "NSGA-II", "Non-dominated sorting, then crowding distance")
            .details(
                "Every pair is crossed, as in PlatEMO; the paper has `crossover_rate: 0.9`. \
                 Tournaments draw with replacement, and duplicates are kept. Constraints are \
                 handled as in the paper: the fronts of the feasible come first, then the others \
                 by violation.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut ranking =
            Crowded::survive_at(schedule.level(run.progress()), &mut population, size);
        while run.has_budget() {
            let parents = ranking.tournament(size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            ranking = Crowded::survive_at(schedule.level(run.progress()), &mut population, size);
            run.report(&population);
        }
        Ok(population)
    }
}
