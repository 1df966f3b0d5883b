//! A variant of NSGA-II in which some children are random newcomers.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::survival::Crowded;

parameters! {
    struct MyAlgorithm {
        /// The chance that a child is replaced by a random point.
        newcomers: f64 = 0.05, 0.0..=1.0;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
    }
}

impl Algorithm for MyAlgorithm {
    fn about() -> About {
        About::new("PLUGIN-NAME", "PLUGIN-NAME", "NSGA-II with random newcomers")
            .handles_constraints()
            .handles_encodings()
            .takes_initial()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (size, encoding) = (run.population(), run.encoding().clone());
        let mut population = run.start(size, rng)?;
        let mut standing = Crowded::survive(&mut population, size);
        while run.has_budget() {
            let parents = standing.tournament(size, rng);
            let mut children = self.breeding.breed(&population.x, &parents, &encoding, rng);
            for child in children.rows_mut() {
                if rng.chance(self.newcomers) {
                    child.copy_from_slice(&encoding.sample(1, rng)[0]);
                }
            }
            population.extend(&run.evaluate(children)?);
            standing = Crowded::survive(&mut population, size);
            run.report(&population);
        }
        Ok(population)
    }
}

export!(algorithms: [MyAlgorithm]);
