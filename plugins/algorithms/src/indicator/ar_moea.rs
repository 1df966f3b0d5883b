//! AR-MOEA.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::igd_ns;
use frontbench_sdk::toolkit::reference_points::References;
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::weights::Design;

const PAPER: Citation = Citation::new(
    "tian2018armoea",
    "Y. Tian and R. Cheng and X. Zhang and F. Cheng and Y. Jin",
    "An indicator-based multiobjective evolutionary algorithm with reference point adaptation for \
     better versatility",
    2018,
)
.journal(Citation::TEVC, 22)
.number(4)
.pages(609, 622);

parameters! {
    pub struct ArMoea {
        /// The first reference points: at most one for each member.
        weights: Design = Design::Sld;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(ArMoea);

impl Algorithm for ArMoea {
    fn about() -> About {
        About::new("ar-moea", "AR-MOEA", "Selects by IGD-NS, on reference points that adapt")
            .details(
                "It follows the authors' version in PlatEMO, and was not checked against the \
                 paper's text. The paper has no constraints. Here, as in PlatEMO, the lesser \
                 violation wins a tournament, survival chooses among the feasible or fills up with \
                 the least violating, and only feasible points move the reference points.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let weights = self.weights.generate(run.objectives(), size);
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut references = FeasibleReferences { weights: &weights, adapted: None };
        references.adapt(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let parents =
                level.fittest(&population, &references.fitness(&population, level), size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            let children = run.evaluate(children)?;
            references.adapt(&children);
            population.extend(&children);
            level.keep_eligible(&mut population, size);
            let survivors = Cut::of(&population.f, size).fill(&population.f, |front, places| {
                igd_ns::thin(&references.distances(front), places)
            });
            population.keep(&survivors);
            references.stretch_to(&population);
            run.report(&population);
        }
        Ok(population)
    }
}

/// Reference points that only feasible points adapt, since their archive would never forget a
/// good infeasible one.
struct FeasibleReferences<'a> {
    weights: &'a Matrix,
    adapted: Option<References<'a>>,
}

impl FeasibleReferences<'_> {
    fn adapt(&mut self, new: &Population) {
        let feasible = new.f.select(&new.feasible());
        match &mut self.adapted {
            _ if feasible.is_empty() => {}
            Some(references) => references.adapt(&feasible),
            None => self.adapted = Some(References::new(self.weights, &feasible)),
        }
    }

    fn stretch_to(&mut self, population: &Population) {
        let feasible = population.f.select(&population.feasible());
        if let Some(references) = self.adapted.as_mut().filter(|_| !feasible.is_empty()) {
            references.stretch_to(&feasible);
        }
    }

    /// Until a point is feasible, `f` is measured against reference points of its own.
    fn distances(&self, f: &Matrix) -> Matrix {
        match &self.adapted {
            Some(references) => references.distances(f),
            None => References::new(self.weights, f).distances(f),
        }
    }

    /// What each of the least violating members adds to the indicator. The others get 0.
    fn fitness(&self, population: &Population, level: Level) -> Vec<f64> {
        let rivals = level.eligible(population, 1);
        let among_rivals = igd_ns::fitness(&self.distances(&population.f.select(&rivals)));
        let mut fitness = vec![0.0; population.len()];
        rivals.into_iter().zip(among_rivals).for_each(|(member, value)| fitness[member] = value);
        fitness
    }
}
