//! IBEA with the additive epsilon indicator.

mod by_member;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::epsilon_fitness::EpsilonFitness;

const PAPER: Citation = Citation::new(
    "zitzler2004ibea",
    "E. Zitzler and S. Künzli",
    "Indicator-based selection in multiobjective search",
    2004,
)
.proceedings("Parallel Problem Solving from Nature, PPSN VIII")
.pages(832, 842);

choices! {
    pub enum Scale { Population = "population", Member = "member", Platemo = "platemo" }
}

parameters! {
    pub struct Ibea {
        /// κ: the scale of the fitness.
        kappa: f64 = 0.05, 0.002..;
        /// c, which divides each epsilon. `population`: the greatest of all, as in the paper.
        /// `member`: the greatest over the member whose fitness it is. `platemo`: as `member`, but
        /// a removal is undone with the c of the member removed.
        scale: Scale = Scale::Population;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Ibea);

impl Algorithm for Ibea {
    fn about() -> About {
        About::new(
            "ibea",
            "IBEA",
            "Removes the member that the others beat most by additive epsilon",
        )
        .details(
            "This is the paper's adaptive IBEA: objectives are scaled to [0, 1], which makes its \
             c equal to 1. PlatEMO has a c for each member, which is `scale: platemo`. Fitness is \
             computed anew on the survivors for mating, as in PlatEMO. The paper has no \
             constraints. Here the lesser violation wins a tournament, and survival chooses among \
             the feasible, or fills up with the least violating.",
        )
        .source(&PAPER)
        .handles_constraints()
        .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let losses = self.scale.losses(&population.f, self.kappa, 0);
            let parents =
                level.tournament(&population, size, rng, |a, b| losses[a].total_cmp(&losses[b]));
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            population.keep(&self.scale.survivors(&population.f, self.kappa, size));
            run.report(&population);
        }
        Ok(population)
    }
}

impl Scale {
    /// The `size` rows of `points` that are left when the least fit is removed again and again.
    pub fn survivors(self, points: &Matrix, kappa: f64, size: usize) -> Vec<usize> {
        let losses = self.losses(points, kappa, points.len().saturating_sub(size));
        (0..points.len()).filter(|&member| losses[member].is_finite()).collect()
    }

    /// Minus the fitness of each point, after so many `removals` of the least fit. That of a
    /// removed point is minus infinity.
    fn losses(self, points: &Matrix, kappa: f64, removals: usize) -> Vec<f64> {
        let points = scaling::min_max(points);
        if self != Self::Population {
            return by_member::losses(&points, kappa, removals, self == Self::Platemo);
        }
        let mut fitness = EpsilonFitness::among(&points, kappa);
        (0..removals).for_each(|_| fitness.remove_worst());
        fitness.losses
    }
}
