//! SPEA2.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::nearest::Distance;
use frontbench_sdk::toolkit::strength;

const PAPER: Citation = Citation::new(
    "zitzler2001spea2",
    "E. Zitzler and M. Laumanns and L. Thiele",
    "SPEA2: Improving the strength Pareto evolutionary algorithm",
    2001,
)
.report("ETH Zurich", "TIK report 103");

parameters! {
    pub struct Spea2 {
        /// Whether distances are taken after scaling objectives by their range, as pymoo does.
        normalize: bool = false;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Spea2);

impl Algorithm for Spea2 {
    fn about() -> About {
        About::new("spea2", "SPEA2", "Strength fitness, and truncation by nearest neighbours")
            .details(
                "The archive is as large as the population, and is the result. The paper has no \
                 constraints. Here the lesser violation wins a tournament, and survival chooses \
                 among the feasible, or fills up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        self.evolve(Distance::Euclidean, run, rng)
    }
}

impl Spea2 {
    /// The run, with densities by `distance`.
    pub fn evolve(&self, distance: Distance, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut archive = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&archive);
        let mut fitness = self.survive(&mut archive, size, distance);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let parents =
                level.tournament(&archive, size, rng, |a, b| fitness[a].total_cmp(&fitness[b]));
            let children = self.breeding.breed(&archive.x, &parents, run.encoding(), rng);
            archive.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut archive, size);
            fitness = self.survive(&mut archive, size, distance);
            run.report(&archive);
        }
        Ok(archive)
    }

    /// Cuts `archive` down to `size` members, and returns their fitness. Less is better.
    fn survive(&self, archive: &mut Population, size: usize, distance: Distance) -> Vec<f64> {
        let points = if self.normalize { &scaling::min_max(&archive.f) } else { &archive.f };
        let raw = strength::raw_fitness_of(&archive.f);
        let (survivors, fitness) = strength::select(points, &raw, size, distance);
        archive.keep(&survivors);
        fitness
    }
}
