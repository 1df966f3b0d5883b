//! The stochastic ranking algorithm.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::{bits, epsilon_fitness, order, shift};

const PAPER: Citation = Citation::new(
    "li2016sra",
    "B. Li and K. Tang and J. Li and X. Yao",
    "Stochastic ranking algorithm for many-objective optimization based on multiple indicators",
    2016,
)
.journal(Citation::TEVC, 20)
.number(6)
.pages(924, 938);

parameters! {
    pub struct Sra {
        /// The least p_c, the chance that two neighbours are compared by additive epsilon.
        least_balance: f64 = 0.4, 0.0..=1.0;
        /// The greatest p_c. Each generation draws one between the two.
        greatest_balance: f64 = 0.6, 0.0..=1.0;
        /// κ: the scale of the epsilon fitness.
        kappa: f64 = 0.05, 0.002..;
        /// Whether objectives are scaled by their range before both indicators.
        normalize: bool = false;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Sra);

impl Algorithm for Sra {
    fn about() -> About {
        About::new("sra", "SRA", "Stochastic ranking by additive epsilon and shift-based density")
            .details(
                "This is the form without an archive. Objectives are raw by default, as in \
                 PlatEMO. The epsilon fitness is compared by its logarithm, which keeps its order \
                 where the sum itself would overflow. The paper has no constraints. Here survival \
                 chooses among the feasible, or fills up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        if self.least_balance > self.greatest_balance {
            return Err(
                Error::new("`least_balance` is above `greatest_balance`").help("exchange them")
            );
        }
        if 2 * task.population > FIELD as usize {
            let mend = format!("set `population` to {} or less", FIELD / 2);
            return Err(Error::new("the population is too large to rank").help(mend));
        }
        Ok(())
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let pairs: Vec<_> = (0..size).map(|_| (rng.below(size), rng.below(size))).collect();
            let children = self.breeding.breed_singly(&population.x, &pairs, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            schedule.level(run.progress()).keep_eligible(&mut population, size);
            let points =
                if self.normalize { &scaling::min_max(&population.f) } else { &population.f };
            let losses = epsilon_fitness::log_losses(points, self.kappa);
            let convergence: Vec<f64> = losses.iter().map(|loss| -loss).collect();
            let diversity = shift::squared_distances_to_earlier(points);
            let balance = rng.between(self.least_balance, self.greatest_balance);
            population.keep(&rank([&convergence, &diversity], balance, size, rng)[..size]);
            run.report(&population);
        }
        Ok(population)
    }
}

/// A member is one word of three fields: its number, and its standing in each indicator. The
/// innermost loop then has no load that depends on a comparison.
const FIELD_BITS: u32 = 21;
const FIELD: u64 = (1 << FIELD_BITS) - 1;

/// Bubble-sorts the members, highest first, for at most `sweeps` sweeps. Each comparison goes by
/// the first indicator with probability `balance`, else by the second.
fn rank(indicators: [&[f64]; 2], balance: f64, sweeps: usize, rng: &mut Rng) -> Vec<usize> {
    let mut members: Vec<u64> = (0..indicators[0].len() as u64).collect();
    for (values, shift) in indicators.into_iter().zip([FIELD_BITS, 2 * FIELD_BITS]) {
        let order = order::ascending(values);
        for (standing, equals) in (0..).zip(order.chunk_by(|&a, &b| values[a] == values[b])) {
            equals.iter().for_each(|&member| members[member] |= standing << shift);
        }
    }
    let last = members.len() - 1;
    for _ in 0..sweeps {
        let (mut sinking, mut swapped) = (members[0], false);
        for start in (0..last).step_by(64) {
            let count = (last - start).min(64);
            let mut by_first = bits::random(count, balance, rng);
            let window = &mut members[start..=start + count];
            for at in 0..count {
                let field =
                    [FIELD << (2 * FIELD_BITS), FIELD << FIELD_BITS][(by_first & 1) as usize];
                let next = window[at + 1];
                let swaps = next & field > sinking & field;
                window[at] = std::hint::select_unpredictable(swaps, next, sinking);
                sinking = std::hint::select_unpredictable(swaps, sinking, next);
                swapped |= swaps;
                by_first >>= 1;
            }
        }
        members[last] = sinking;
        if !swapped {
            break;
        }
    }
    members.into_iter().map(|member| (member & FIELD) as usize).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn equals_a_plain_bubble_sort_with_the_same_draws() {
        fixtures::for_all(32, fixtures::sets(), |points| {
            let (columns, count) = (points.transposed(), points.len());
            let mut rng = Rng::new(1);
            let mut plain: Vec<usize> = (0..count).collect();
            for _ in 0..count / 2 {
                let (before, mut by_first) = (plain.clone(), 0);
                for at in 0..count - 1 {
                    if at % 64 == 0 {
                        by_first = bits::random((count - 1 - at).min(64), 0.45, &mut rng);
                    }
                    let values = &columns[usize::from(by_first >> (at % 64) & 1 == 0)];
                    if values[plain[at + 1]] > values[plain[at]] {
                        plain.swap(at, at + 1);
                    }
                }
                if plain == before {
                    break;
                }
            }
            assert_eq!(rank([&columns[0], &columns[1]], 0.45, count / 2, &mut Rng::new(1)), plain);
        });
    }
}
