//! Crossover and mutation of strings of bits or categories, whose values have no order.

use std::ops::Range;

use crate::{Rng, bits, choices, math, vector};

choices! {
    /// Which places two parents exchange.
    #[non_exhaustive]
    pub enum Crossover {
        /// Each by its own coin.
        Uniform = "uniform",
        /// Those between two cuts.
        TwoPoint = "two-point",
    }
}

impl Crossover {
    /// Turns `first` and `second`, which are copies of `a` and `b`, into their children. Uniform
    /// crossover exchanges a place with the chance `share`.
    pub fn apply(
        self,
        [a, b]: [&[f64]; 2],
        first: &mut [f64],
        mut second: Option<&mut [f64]>,
        share: f64,
        rng: &mut Rng,
    ) {
        if self == Self::TwoPoint {
            let segment = segment(a.len(), rng);
            first[segment.clone()].copy_from_slice(&b[segment.clone()]);
            if let Some(second) = second {
                second[segment.clone()].copy_from_slice(&a[segment]);
            }
            return;
        }
        vector::dispatch(
            #[inline(always)]
            || {
                for start in (0..a.len()).step_by(64) {
                    let places = start..a.len().min(start + 64);
                    let coins = bits::random(places.len(), share, rng);
                    take(&mut first[places.clone()], &b[places.clone()], coins);
                    if let Some(second) = &mut second {
                        take(&mut second[places.clone()], &a[places], coins);
                    }
                }
            },
        );
    }
}

/// Copies the values of `donor` whose coins are set, without a branch.
#[inline(always)]
fn take(child: &mut [f64], donor: &[f64], coins: u64) {
    const COIN: [u64; 64] = {
        let (mut coins, mut at) = ([0; 64], 0);
        while at < 64 {
            coins[at] = 1 << at;
            at += 1;
        }
        coins
    };
    for ((value, donated), coin) in child.iter_mut().zip(donor).zip(&COIN) {
        let mask = u64::from(coins & coin != 0).wrapping_neg();
        *value = f64::from_bits(value.to_bits() & !mask | donated.to_bits() & mask);
    }
}

/// The places between two different cuts of a string, whose ends count as cuts.
pub(super) fn segment(length: usize, rng: &mut Rng) -> Range<usize> {
    let (one, other) = rng.pair(length + 1);
    one.min(other)..one.max(other)
}

/// Calls `visit` for each number of `0..count` with probability `chance`. It draws the gaps between
/// them, which is quick if they are few.
fn for_few(count: usize, chance: f64, rng: &mut Rng, mut visit: impl FnMut(usize, &mut Rng)) {
    let log_of_miss = math::ln((1.0 - chance).max(f64::MIN_POSITIVE));
    let mut at = 0;
    while log_of_miss < 0.0 && at < count {
        at = at.saturating_add((math::ln(1.0 - rng.uniform()) / log_of_miss) as usize);
        if at < count {
            visit(at, rng);
            at += 1;
        }
    }
}

/// Flips each bit with the chance `rate`.
pub fn flip(x: &mut [f64], rate: f64, rng: &mut Rng) {
    for_few(x.len(), rate, rng, |at, _| x[at] = 1.0 - x[at]);
}

/// With the chance `rate`, gives each variable another of its categories, which run from 0 to its
/// value in `last`.
pub fn reset(x: &mut [f64], last: &[f64], rate: f64, rng: &mut Rng) {
    for_few(x.len(), rate, rng, |at, rng| {
        if last[at] > 0.0 {
            let other = rng.below(last[at] as usize) as f64;
            x[at] = other + f64::from(other >= x[at]);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    fn twins(crossover: Crossover, length: usize, seed: u64) -> [Vec<f64>; 2] {
        let (a, b) = (vec![0.0; length], vec![1.0; length]);
        let (mut first, mut second) = (a.clone(), b.clone());
        crossover.apply([&a, &b], &mut first, Some(&mut second), 0.25, &mut Rng::new(seed));
        assert!(first.iter().zip(&second).all(|(one, other)| one + other == 1.0));
        [first, second]
    }

    #[test]
    fn uniform_crossover_equals_a_plain_exchange_on_every_path() {
        for length in [1, 63, 64, 65, 200] {
            let (mut plain, mut rng) = (vec![0.0; length], Rng::new(1));
            for places in plain.chunks_mut(64) {
                bits::ones(bits::random(places.len(), 0.25, &mut rng))
                    .for_each(|at| places[at] = 1.0);
            }
            for [first, _] in vector::on_every_path(|| twins(Crossover::Uniform, length, 1)) {
                assert_eq!(first, plain);
            }
        }
    }

    #[test]
    fn two_point_crossover_exchanges_every_segment_and_nothing_else() {
        let mut seen = Vec::from_iter((0..100).map(|seed| {
            String::from_iter(twins(Crossover::TwoPoint, 3, seed)[0].iter().map(f64::to_string))
        }));
        seen.sort();
        seen.dedup();
        assert_eq!(seen, ["001", "010", "011", "100", "110", "111"]);
    }

    #[test]
    fn mutation_changes_its_share_and_favours_no_category() {
        let count = |x: &[f64], value| x.iter().filter(|&&one| one == value).count();
        let (mut bits, mut categories) = (vec![1.0; 9000], vec![1.0; 9000]);
        flip(&mut bits, 0.3, &mut Rng::new(1));
        assert!(count(&bits, 0.0).abs_diff(2700) < 150 && count(&bits, 1.0).abs_diff(6300) < 150);
        reset(&mut categories, &[3.0; 9000], 0.3, &mut Rng::new(1));
        assert!([0.0, 2.0, 3.0].iter().all(|&other| count(&categories, other).abs_diff(900) < 100));
        let mut alone = [0.0];
        reset(&mut alone, &[0.0], 1.0, &mut Rng::new(1));
        assert_eq!(alone, [0.0]);
    }
}
