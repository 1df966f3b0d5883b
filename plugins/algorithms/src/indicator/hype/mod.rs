//! HypE.

mod depths;
mod plane;
mod sampled;
mod shares;
mod truncation;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::survival::Cut;

use sampled::Estimator;

const PAPER: Citation = Citation::new(
    "bader2011hype",
    "J. Bader and E. Zitzler",
    "HypE: An algorithm for fast hypervolume-based many-objective optimization",
    2011,
)
.journal("Evolutionary Computation", 19)
.number(1)
.pages(45, 76);

choices! {
    enum Draws { Generation = "generation", Removal = "removal" }
}

choices! {
    enum Ties { Random = "random", Oldest = "oldest" }
}

parameters! {
    pub struct Hype {
        /// M: the samples of each estimate, for 3 objectives or more.
        samples: usize = 10_000, 1..=10_000_000;
        /// Whether one draw of samples serves a whole `generation`, or each `removal` has its own,
        /// as in the paper and PlatEMO. That takes several times as long.
        draws: Draws = Draws::Generation;
        /// Which of equally fit members is removed: a `random` one, or the `oldest`, as in PlatEMO.
        ties: Ties = Ties::Random;
        /// How far the reference point lies beyond the population, as a share of its range.
        margin: f64 = 0.2, 0.0..;
        /// Whether the reference point follows the population, or stays where the first put it.
        adaptive: bool = false;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Hype);

impl Algorithm for Hype {
    fn about() -> About {
        About::new("hype", "HypE", "Removes the member whose expected loss of hypervolume is least")
            .details(
                "The paper takes the reference point from the user. Here the first population \
                 sets it, as in PlatEMO, which leaves it far from the front of a problem like \
                 DTLZ1; `adaptive` mends that. Fitness is exact for 2 objectives and sampled from \
                 3, where the paper is still exact. One draw of samples serves all removals of a \
                 generation; the paper draws anew for each, which is `draws: removal`. With \
                 `ties: oldest` too, this is PlatEMO's form. The paper has no constraints. Here \
                 the lesser violation wins a tournament, and survival chooses among the feasible, \
                 or fills up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        let most = sampled::MOST_POINTS / 2;
        if task.population > most {
            let mend = format!("set `population` to {most} or less");
            return Err(Error::new("the population is too large to sample").help(mend));
        }
        Ok(())
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut reference = vec![f64::NEG_INFINITY; run.objectives()];
        let mut estimator =
            (run.objectives() > 2).then(|| Estimator::new(self.samples, run.objectives()));
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let points = self.in_unit_cube(&population.f, &mut reference);
            let fitness = match &mut estimator {
                Some(estimator) => estimator.fitness(&points, rng),
                None => plane::fitness(&points),
            };
            let parents = level.fittest(&population, &fitness, size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);

            let mut cut = Cut::of(&population.f, size);
            if self.ties == Ties::Random {
                // A tie goes against the first.
                rng.shuffle(&mut cut.critical);
            }
            let mut survivors = cut.fill(&population.f, |critical, places| {
                let points = self.in_unit_cube(critical, &mut reference);
                match (&mut estimator, self.draws) {
                    (None, _) => plane::truncate(&points, places),
                    (Some(estimator), Draws::Generation) => {
                        estimator.truncate(&points, places, rng)
                    }
                    (Some(estimator), Draws::Removal) => {
                        estimator.truncate_redrawing(&points, places, rng)
                    }
                }
            });
            if self.ties == Ties::Oldest {
                survivors.sort_unstable();
            }
            population.keep(&survivors);
            run.report(&population);
        }
        Ok(population)
    }
}

impl Hype {
    /// Maps the minimum of `points` to 0 and `reference` to 1. The reference first moves beyond
    /// the points in each objective where none is below it, or in all if it is adaptive.
    fn in_unit_cube(&self, points: &Matrix, reference: &mut [f64]) -> Matrix {
        let Extent { min, max } = Extent::of(points);
        for ((reference, min), max) in reference.iter_mut().zip(&min).zip(max) {
            if self.adaptive || *reference <= *min {
                *reference = max + self.margin * (max - min);
            }
        }
        Extent { min, max: reference.to_vec() }.scale(points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_estimate_is_near_the_exact_fitness() {
        let mut rng = Rng::new(1);
        let points = Matrix::from_fn(12, 2, |_, _| rng.between(0.0, 1.1));
        let estimates = Estimator::new(400_000, 2).fitness(&points, &mut rng);
        for (estimate, exact) in estimates.iter().zip(plane::fitness(&points)) {
            assert!((estimate - exact).abs() < 0.002, "{estimate} is not {exact}");
        }
    }
}
