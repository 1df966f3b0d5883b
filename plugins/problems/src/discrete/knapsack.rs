//! The multi-objective 0/1 knapsack problem.

use std::path::PathBuf;

use frontbench_readers::instances::{self, Knapsacks};
use frontbench_sdk::export::Values;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};
use frontbench_sdk::toolkit::{order, vector};

use super::{FIRST_SEED, check_memory, check_size, enumeration, read};
use crate::definition::{Formulas, parse};
use crate::instance::Instance;
use crate::size::{MOST_OBJECTIVES, Size};

pub const PAPER: Citation = papers::SPEA;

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
            let total =
                |values: &[f64]| x.iter().zip(values).map(|(x, value)| x * value).sum::<f64>();
            for sack in 0..objectives {
                f[sack] = total(&sacks.profits[sack]);
                g[sack] = total(&sacks.weights[sack]) - sacks.capacities[sack];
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

/// The weights and then the profits of an item in two knapsacks, which one vector adds.
type Sums = [f64; 4];
/// An item's column and values.
type Item = (usize, Sums);

/// The items in the reverse of the order in which the repair leaves them out. What it keeps is then
/// the longest start that fits.
struct Greedy {
    /// For each two knapsacks: their capacities and items.
    pairs: Vec<([f64; 2], Vec<Item>)>,
}

impl Greedy {
    fn of(Knapsacks { capacities, weights, profits }: Knapsacks) -> Self {
        let ratios = |item| profits.column(item).zip(weights.column(item)).map(|(p, w)| p / w);
        // `max` passes over the NaN of an item without weight and profit.
        let order = order::by_key(weights.columns(), |item| ratios(item).fold(0.0, f64::max));
        let pair = |a: usize| {
            // An odd knapsack pairs with itself.
            let b = (a + 1).min(capacities.len() - 1);
            let values =
                |at: usize| [weights[a][at], weights[b][at], profits[a][at], profits[b][at]];
            (
                [capacities[a], capacities[b]],
                order.iter().rev().map(|&at| (at, values(at))).collect(),
            )
        };
        Self { pairs: (0..capacities.len()).step_by(2).map(pair).collect() }
    }

    fn evaluate(&self, x: &[f64], f: &mut [f64]) {
        vector::dispatch(
            #[inline(always)]
            || {
                // The other pairs may cut the start short, so they are asked before any sum holds.
                let mut kept = x.len();
                for (capacities, items) in &self.pairs[1..] {
                    kept = pack(x, &items[..kept], *capacities).0;
                }
                for ((capacities, items), f) in self.pairs.iter().zip(f.chunks_mut(2)) {
                    let sums;
                    (kept, sums) = pack(x, &items[..kept], *capacities);
                    f.iter_mut().zip(&sums[2..]).for_each(|(f, profit)| *f = *profit);
                }
            },
        );
    }
}

/// The length and the sums of the longest start of `items` of which those that `x` chooses fit. The
/// values are whole, so their sums are exact in any order.
#[inline(always)]
fn pack(x: &[f64], items: &[Item], capacities: [f64; 2]) -> (usize, Sums) {
    // A test of all four lanes keeps them in one vector.
    let limits = [capacities[0], capacities[1], f64::MAX, f64::MAX];
    let fits = |sums: Sums| (0..4).fold(true, |all, lane| all & (sums[lane] <= limits[lane]));
    let (mut length, mut sums) = (0, [0.0; 4]);
    for chunk in items.as_chunks::<16>().0 {
        let mut parts = [[0.0; 4]; 4];
        for four in chunk.as_chunks::<4>().0 {
            for (part, (column, values)) in parts.iter_mut().zip(four) {
                *part = added(*part, x[*column], *values);
            }
        }
        let [a, b, c, d] = parts;
        let more = added(sums, 1.0, added(added(a, 1.0, b), 1.0, added(c, 1.0, d)));
        if !fits(more) {
            break;
        }
        (length, sums) = (length + 16, more);
    }
    for (column, values) in &items[length..] {
        let more = added(sums, x[*column], *values);
        if !fits(more) {
            break;
        }
        (length, sums) = (length + 1, more);
    }
    (length, sums)
}

#[inline(always)]
fn added(mut sums: Sums, times: f64, values: Sums) -> Sums {
    for lane in 0..4 {
        sums[lane] += times * values[lane];
    }
    sums
}
