//! The multi-objective 0/1 knapsack problem.

use std::path::PathBuf;

use frontbench_readers::instances::{self, Knapsacks};
use frontbench_sdk::export::Values;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};
use frontbench_sdk::toolkit::{order, vector};

use super::{FIRST_SEED, check_memory, check_size, enumeration, read};
use crate::definition::{Formulas, parse};
use crate::instance::Instance;
use crate::size::{MOST_OBJECTIVES, Size};

pub const PAPER: Citation = Citation::new(
    "zitzler1999spea",
    "Zitzler, Eckart and Thiele, Lothar",
    "Multiobjective evolutionary algorithms: A comparative case study and the strength Pareto \
     approach",
    1999,
)
.journal(Citation::TEVC, 3)
.number(4)
.pages(257, 271);

parameters! {
    struct Settings {
        /// A file in Zitzler and Thiele's format. Unset: an instance is drawn.
        instance: Option<PathBuf> = None;
        /// The seed of the instance that is drawn.
        instance_seed: usize = FIRST_SEED, 0..;
        /// Whether items are left out until the rest fit. Otherwise each capacity is a constraint.
        repair: bool = true;
    }
}

pub struct Knapsack;

impl Formulas for Knapsack {
    fn parameters(&self) -> Vec<Declaration> {
        Settings::declarations()
    }

    fn describe(&self) -> String {
        "A bit chooses an item for all knapsacks, and each knapsack's profit is maximised. By \
         default 2 knapsacks and 500 items. Drawn weights and profits are whole numbers from 10 to \
         100, and a capacity is half of the total weight. The repair leaves out the items of least \
         greatest ratio of profit to weight first. It changes the values, not the bits. PlatEMO's \
         MOKP has constraints in its place, and minimises the profit that is left out."
            .to_owned()
    }

    fn instance(&'static self, values: &Values, size: &Size) -> Result<Instance> {
        let Settings { instance, instance_seed, repair } = parse(values)?;
        let sacks = match instance {
            Some(path) => {
                let file = read(&path, instance_seed)?;
                let sacks = instances::knapsacks(&file)?;
                check_size(size, &file, sacks.weights.len(), sacks.weights.columns())?;
                sacks
            }
            None => {
                let objectives = size.objectives(2, 2..=MOST_OBJECTIVES)?;
                let items = size.variables(objectives, 500, 2)?;
                check_memory(&[2, objectives, items], "set objectives or variables lower")?;
                drawn(objectives, items, instance_seed)
            }
        };
        let objectives = sacks.weights.len();
        let shape = Shape::encoded(Encoding::default().bits(sacks.weights.columns()), objectives)
            .maximize(0..objectives);
        if repair {
            let greedy = Greedy::of(sacks);
            return Ok(enumeration::instance(shape, move |x, f, _| greedy.evaluate(x, f)));
        }
        Ok(enumeration::instance(shape.constraints(objectives), move |x, f, g| {
            for sack in 0..objectives {
                f[sack] = total(x, &sacks.profits[sack]);
                g[sack] = total(x, &sacks.weights[sack]) - sacks.capacities[sack];
            }
        }))
    }
}

pub fn drawn(objectives: usize, items: usize, seed: usize) -> Knapsacks {
    let mut rng = Rng::new(seed as u64);
    let mut draw = || Matrix::from_fn(objectives, items, |_, _| (10 + rng.below(91)) as f64);
    let (weights, profits) = (draw(), draw());
    let capacities = weights.rows().map(|row| (row.iter().sum::<f64>() / 2.0).floor()).collect();
    Knapsacks { capacities, weights, profits }
}

/// Knapsacks whose items stand in the reverse of the order in which the repair leaves them out. What
/// it keeps is then the longest start that fits.
struct Greedy {
    items: Vec<usize>,
    sorted: Knapsacks,
}

impl Greedy {
    fn of(Knapsacks { capacities, weights, profits }: Knapsacks) -> Self {
        let ratios = |item| profits.column(item).zip(weights.column(item)).map(|(p, w)| p / w);
        // `max` passes over the NaN of an item without weight and profit.
        let mut items = order::by_key(weights.columns(), |item| ratios(item).fold(0.0, f64::max));
        items.reverse();
        let [weights, profits] =
            [weights, profits].map(|all| all.transposed().select(&items).transposed());
        Self { items, sorted: Knapsacks { capacities, weights, profits } }
    }

    fn evaluate(&self, x: &[f64], f: &mut [f64]) {
        let Knapsacks { capacities, weights, profits } = &self.sorted;
        let chosen: Vec<f64> = self.items.iter().map(|&item| x[item]).collect();
        vector::dispatch(
            #[inline(always)]
            || {
                let mut kept = &chosen[..];
                for (weights, &capacity) in weights.rows().zip(capacities) {
                    kept = &kept[..fitting(kept, weights, capacity)];
                }
                for (f, profits) in f.iter_mut().zip(profits.rows()) {
                    *f = total(kept, &profits[..kept.len()]);
                }
            },
        );
    }
}

/// The length of the longest start of `chosen` that weighs no more than `room`.
#[inline(always)]
fn fitting(chosen: &[f64], weights: &[f64], mut room: f64) -> usize {
    let mut length = 0;
    for (chosen, weights) in chosen.as_chunks::<32>().0.iter().zip(weights.as_chunks::<32>().0) {
        let weight = total(chosen, weights);
        if weight > room {
            break;
        }
        (length, room) = (length + 32, room - weight);
    }
    while length < chosen.len() && chosen[length] * weights[length] <= room {
        (length, room) = (length + 1, room - chosen[length] * weights[length]);
    }
    length
}

/// The sum of the chosen `values`. They are whole, so it is exact in any order.
#[inline(always)]
fn total(chosen: &[f64], values: &[f64]) -> f64 {
    let ((chosen, last_chosen), (values, last_values)) =
        (chosen.as_chunks::<8>(), values.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (chosen, values) in chosen.iter().zip(values) {
        for lane in 0..8 {
            sums[lane] += chosen[lane] * values[lane];
        }
    }
    let last = last_chosen.iter().zip(last_values).map(|(chosen, value)| chosen * value);
    sums.into_iter().chain(last).sum()
}
