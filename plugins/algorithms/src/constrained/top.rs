//! ToP with NSGA-II.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::order;
use frontbench_sdk::toolkit::reproduction::Reproduction;
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::survival::Crowded;

const PAPER: Citation = Citation::new(
    "liu2019top",
    "Z.-Z. Liu and Y. Wang",
    "Handling constrained multiobjective optimization problems with constraints in both the \
     decision and objective spaces",
    2019,
)
.journal(Citation::TEVC, 23)
.number(5)
.pages(870, 884)
.doi("10.1109/TEVC.2019.2894743");

/// Each trial draws its F and its CR from these.
const SCALE_FACTORS: [f64; 3] = [0.6, 0.8, 1.0];
const CROSSOVER_RATES: [f64; 3] = [0.1, 0.2, 1.0];

choices! {
    enum FirstPhase { Paper = "paper", Platemo = "platemo" }
}

parameters! {
    pub struct Top {
        /// δ: the first phase ends when more than a third are feasible, and the best third of
        /// these differ by less than this in the sum of their scaled objectives.
        switch_threshold: f64 = 0.2, 0.0..;
        /// The share of the budget after which it ends in any case.
        switch_latest: f64 = 1.0, 0.0..=1.0;
        /// `paper`: F and CR are drawn from pools, and δ is scaled by all feasible points so far.
        /// `platemo`: they are `scale_factor` and `crossover_rate`, trials are mutated, and δ is
        /// scaled by the feasible members.
        first_phase: FirstPhase = FirstPhase::Paper;
        /// How the second phase makes children.
        reproduction: Reproduction = Reproduction::default();
    }
}

register!(Top);

impl Algorithm for Top {
    fn about() -> About {
        About::new("top", "ToP", "Differential evolution on the objectives' sum, then NSGA-II")
            .details(
                "It follows the account of the paper in jMetal's documentation. Both phases put \
                 feasibility first. A trial out of bounds is clipped. As in PlatEMO, the best \
                 member is that of least sum, feasible or not, and δ needs three feasible \
                 members. A run that never leaves the first phase ends near one point. PlatEMO \
                 has `first_phase: platemo`, `switch_latest: 0.9` and `operator: de`; by a slip, \
                 the first phase of its version 4.15 varies only the first variable.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let mut seen = extent_of_feasible(&population);
        while run.has_budget() && run.progress() <= self.switch_latest {
            let trials = run.evaluate(self.trials(&population, run.space(), rng))?;
            for member in 0..trials.len() {
                let key = |of: &Population| (of.violation(member), sum(&of.f[member]));
                if key(&trials) <= key(&population) {
                    population.replace(member, &trials, member);
                }
            }
            run.report(&population);
            match self.first_phase {
                FirstPhase::Paper => {
                    trials.feasible().iter().for_each(|&at| seen.include(&trials.f[at]))
                }
                FirstPhase::Platemo => seen = extent_of_feasible(&population),
            }
            if spread(&population, &seen).is_some_and(|spread| spread < self.switch_threshold) {
                break;
            }
        }

        let mut standing = Crowded::survive(&mut population, size);
        while run.has_budget() {
            let parents = standing.tournament(size, rng);
            let donors = |count, rng: &mut Rng| selection::at_random(size, count, rng);
            let children =
                self.reproduction.breed(&population.x, &parents, donors, run.space(), rng);
            population.extend(&run.evaluate(children)?);
            standing = Crowded::survive(&mut population, size);
            run.report(&population);
        }
        Ok(population)
    }
}

impl Top {
    /// For each member, DE/current-to-rand/1 or DE/rand-to-best/1/bin, as a coin says.
    fn trials(&self, population: &Population, space: &Space, rng: &mut Rng) -> Matrix {
        let Reproduction { variation, scale_factor, .. } = &self.reproduction;
        let x = &population.x;
        let best = order::least(x.len(), |member| sum(&population.f[member]));
        let (mut trials, mut base) = (x.clone(), vec![0.0; x.columns()]);
        for (member, trial) in trials.rows_mut().enumerate() {
            let (scale_factor, rate) = match self.first_phase {
                FirstPhase::Paper => (SCALE_FACTORS[rng.below(3)], CROSSOVER_RATES[rng.below(3)]),
                FirstPhase::Platemo => (*scale_factor, variation.crossover_rate),
            };
            let [other, a, b] = selection::others(x.len(), member, rng);
            let (from, to, crossover_rate) =
                if rng.chance(0.5) { (member, other, 1.0) } else { (other, best, rate) };
            for ((base, from), to) in base.iter_mut().zip(&x[from]).zip(&x[to]) {
                *base = from + scale_factor * (to - from);
            }
            let differential = Differential { scale_factor, crossover_rate };
            differential.trial(&x[member], [&base, &x[a], &x[b]], trial, rng);
            space.clip(trial);
        }
        if self.first_phase == FirstPhase::Platemo {
            variation.mutation.apply_all(&mut trials, space, rng);
        }
        trials
    }
}

fn sum(point: &[f64]) -> f64 {
    point.iter().sum()
}

fn extent_of_feasible(population: &Population) -> Extent {
    Extent::of(&population.f.select(&population.feasible()))
}

/// δ: the range of the best third of the feasible members' sums, with objectives scaled by
/// `extent`. `None` unless more than a third of the members, and at least three, are feasible.
fn spread(population: &Population, extent: &Extent) -> Option<f64> {
    let feasible = population.feasible();
    if 3 * feasible.len() <= population.len() || feasible.len() < 3 {
        return None;
    }
    let sums: Vec<f64> = extent.scale(&population.f.select(&feasible)).rows().map(sum).collect();
    let order = order::ascending(&sums);
    Some(sums[order[sums.len() / 3 - 1]] - sums[order[0]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn the_spread_is_that_of_the_best_third_of_the_feasible() {
        let extent = Extent { min: vec![0.0; 2], max: vec![4.0, 8.0] };
        let with_feasible_from = |first: usize| {
            let f = Matrix::from_fn(18, 2, |row, _| row as f64);
            let g = Matrix::from_fn(18, 1, |row, _| f64::from(row < first));
            spread(&Population { g, ..fixtures::population(f) }, &extent)
        };
        // Rows 9 and 11 differ by 2/4 + 2/8.
        assert_eq!(with_feasible_from(9), Some(0.75));
        assert_eq!(with_feasible_from(12), None);
    }
}
