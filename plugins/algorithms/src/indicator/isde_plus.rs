//! The I_SDE+ algorithm.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::{order, shift};

const PAPER: Citation = Citation::new(
    "pamulapati2019isde",
    "T. Pamulapati and R. Mallipeddi and P. N. Suganthan",
    "ISDE+: An indicator for multi and many-objective optimization",
    2019,
)
.journal(Citation::TEVC, 23)
.number(2)
.pages(346, 352);

parameters! {
    pub struct IsdePlus {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(IsdePlus);

impl Algorithm for IsdePlus {
    fn about() -> About {
        About::new(
            "isde-plus",
            "I_SDE+",
            "Shift-based density among members of lower objective sum",
        )
        .details(
            "Objectives are scaled by their range for both the sum and the distances. The member \
             of least sum gets infinity, since a distance can exceed the paper's 1. Of two equal \
             sums the earlier member counts as the lower, so that a duplicate scores 0. Equal \
             scores go to the lower sum. The paper has no constraints. Here the lesser violation \
             wins a tournament, and survival chooses among the feasible, or fills up with the \
             least violating.",
        )
        .source(&PAPER)
        .handles_constraints()
        .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let mut fitness = survive(&mut population, size);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let parents = level.fittest(&population, &fitness, size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            fitness = survive(&mut population, size);
            run.report(&population);
        }
        Ok(population)
    }
}

/// Keeps the `size` members of highest I_SDE+ (equation 6), and returns its square for each.
fn survive(population: &mut Population, size: usize) -> Vec<f64> {
    let points = scaling::min_max(&population.f);
    let sums: Vec<f64> = points.rows().map(|point| point.iter().sum()).collect();
    let by_sum = order::ascending(&sums);
    let fitness = shift::squared_distances_to_earlier(&points.select(&by_sum));
    let mut best = order::descending(&fitness);
    best.truncate(size);
    population.keep(&best.iter().map(|&at| by_sum[at]).collect::<Vec<_>>());
    best.iter().map(|&at| fitness[at]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_members_of_lower_sum_crowd_a_member() {
        let f = Matrix::from_rows(2, [[0.0, 8.0], [1.0, 2.0], [1.0, 2.0], [4.0, 0.0], [2.0, 6.0]]);
        let x = Matrix::from_fn(5, 1, |member, _| member as f64);
        let mut population = Population { x, f, g: Matrix::zeros(5, 0) };
        assert_eq!(survive(&mut population, 4), [f64::INFINITY, 0.0625, 0.0625, 0.0]);
        assert_eq!(population.x.as_slice(), [1.0, 0.0, 3.0, 2.0]);
    }
}
