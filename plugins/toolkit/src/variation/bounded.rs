//! SBX whose distribution ends at the bounds. Variables wait until there are enough of them to be
//! crossed side by side.

use std::hint::select_unpredictable;

use super::draws::{coin_and_uniform, raise_all, root_all};
use crate::pairwise::{greater, lesser};
use crate::vector;

/// A bit for each of up to 64 variables in which two parents differ enough to be crossed. That is as
/// good as random, and so is found with no branch.
#[inline(always)]
pub fn differing(a: &[f64], b: &[f64]) -> u64 {
    let differ = |a: f64, b: f64| (a - b).abs() > 1e-14;
    let (a, b) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut bits =
        a.1.iter().zip(b.1).rfold(0, |bits, (&a, &b)| bits << 1 | u64::from(differ(a, b)));
    for (a, b) in a.0.iter().zip(b.0).rev() {
        let four = (0..4).map(|at| if differ(a[at], b[at]) { 1 << at } else { 0 });
        bits = bits << 4 | four.fold(0, |bits, bit| bits | bit);
    }
    bits
}

/// Up to `LANES` variables that are yet to be crossed.
pub struct Batch<const LANES: usize> {
    waiting: usize,
    places: [usize; LANES],
    draws: [u64; LANES],
    parents: [[f64; LANES]; 2],
    bounds: [[f64; LANES]; 2],
}

impl<const LANES: usize> Batch<LANES> {
    #[inline(always)]
    pub fn new() -> Self {
        let zeros = [[0.0; LANES]; 2];
        Self { waiting: 0, places: [0; LANES], draws: [0; LANES], parents: zeros, bounds: zeros }
    }

    /// Adds the variable `at`, whose parents' values differ, and says whether the batch is full.
    #[inline(always)]
    pub fn push(&mut self, at: usize, [a, b]: [f64; 2], bounds: [f64; 2], draw: u64) -> bool {
        let lane = self.waiting % LANES;
        (self.places[lane], self.draws[lane]) = (at, draw);
        (self.parents[0][lane], self.parents[1][lane]) = (a, b);
        (self.bounds[0][lane], self.bounds[1][lane]) = (bounds[0], bounds[1]);
        self.waiting += 1;
        self.waiting == LANES
    }

    /// Gives `put` each waiting variable with the first `CHILDREN` of its two new values, which
    /// are in random order.
    #[inline(always)]
    pub fn cross<const CHILDREN: usize>(
        &mut self,
        index: f64,
        put: &mut impl FnMut(usize, [f64; CHILDREN]),
    ) {
        if self.waiting == 0 {
            return;
        }
        let mut values = [[0.0; LANES]; CHILDREN];
        self.children(index + 1.0, &mut values);
        for (lane, &at) in self.places[..std::mem::take(&mut self.waiting)].iter().enumerate() {
            put(at, std::array::from_fn(|child| values[child][lane]));
        }
    }

    /// Each step is a loop of its own, since in a long one few rounds would overlap in time.
    #[inline(never)]
    fn children(&self, power: f64, children: &mut [[f64; LANES]]) {
        vector::dispatch(
            #[inline(always)]
            || {
                for (child, values) in children.iter_mut().enumerate() {
                    let side = |lane: usize| {
                        let (a, b) = (self.parents[0][lane], self.parents[1][lane]);
                        let is_upper = (self.draws[lane] ^ child as u64) & 1 == 1;
                        (lesser(a, b), greater(a, b), is_upper)
                    };
                    let mut inverses = [0.0; LANES];
                    for (lane, inverse) in inverses.iter_mut().enumerate() {
                        let (low, high, is_upper) = side(lane);
                        let rooms = (low - self.bounds[0][lane], self.bounds[1][lane] - high);
                        let room = select_unpredictable(is_upper, rooms.1, rooms.0);
                        *inverse = 1.0 / (1.0 + 2.0 * room / (high - low));
                    }
                    let mut spreads = raise_all(inverses, power);
                    for (base, &draw) in spreads.iter_mut().zip(&self.draws) {
                        let share = coin_and_uniform(draw).1 * (2.0 - *base);
                        *base = select_unpredictable(share <= 1.0, share, 1.0 / (2.0 - share));
                    }
                    root_all(&mut spreads, 1.0 / power);
                    for (lane, spread) in spreads.iter_mut().enumerate() {
                        let (low, high, is_upper) = side(lane);
                        let (middle, step) = (0.5 * (low + high), 0.5 * *spread * (high - low));
                        *spread = select_unpredictable(is_upper, middle + step, middle - step);
                    }
                    *values = spreads;
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Just, Strategy, prop_oneof};

    /// Deb and Agrawal's formulas, for one variable between 0 and 1.
    fn plain([a, b]: [f64; 2], index: f64, draw: u64) -> [f64; 2] {
        let (low, high, (exchanged, u)) = (a.min(b), a.max(b), coin_and_uniform(draw));
        let offset = |room: f64| {
            let alpha = 2.0 - (1.0 + 2.0 * room / (high - low)).powf(-index - 1.0);
            let base = if u <= 1.0 / alpha { u * alpha } else { 1.0 / (2.0 - u * alpha) };
            0.5 * base.powf(1.0 / (index + 1.0)) * (high - low)
        };
        let (down, up) = (0.5 * (a + b) - offset(low), 0.5 * (a + b) + offset(1.0 - high));
        if exchanged { [up, down] } else { [down, up] }
    }

    #[test]
    fn each_differing_variable_has_its_bit() {
        fixtures::for_all(64, fixtures::matrices(2..=2, 0..=64, fixtures::levels(2)), |mates| {
            let (a, b) = (&mates[0], &mates[1]);
            let plain = (0..a.len()).filter(|&at| a[at] != b[at]);
            assert!(crate::bits::ones(differing(a, b)).eq(plain));
        });
    }

    #[test]
    fn batches_of_any_size_equal_the_plain_crossover() {
        let first = prop_oneof![1 => Just(0.0), 4 => 0.0..1.0];
        let variable =
            (first, 0.0..1.0, proptest::num::u64::ANY).prop_map(|(a, b, draw)| ([a, b], draw));
        let batches = proptest::collection::vec(variable, 0..=17);
        let indices = proptest::sample::select(&[20.0, 2.5, 0.0, 300.0]);
        fixtures::for_all(64, (batches, indices), |(variables, index)| {
            let count = variables.len();
            let [children, avx2, avx512] = vector::on_every_path(|| {
                let (mut batch, mut children) = (Batch::<8>::new(), Vec::new());
                let mut put = |at, values: [f64; 2]| children.push((at, values));
                for (at, &(parents, draw)) in variables.iter().enumerate() {
                    if batch.push(at, parents, [0.0, 1.0], draw) {
                        batch.cross(index, &mut put);
                    }
                }
                batch.cross(index, &mut put);
                children
            });
            let (mut batch, mut firsts) = (Batch::<32>::new(), Vec::new());
            for (at, &(parents, draw)) in variables.iter().enumerate() {
                batch.push(at, parents, [0.0, 1.0], draw);
            }
            batch.cross(index, &mut |_, [first]| firsts.push(first));
            assert!(children.iter().map(|(_, values)| values[0]).eq(firsts));
            assert!(children == avx2 && children == avx512 && children.len() == count);
            for (at, values) in children {
                let expected = plain(variables[at].0, index, variables[at].1);
                assert!((0..2).all(|child| (values[child] - expected[child]).abs() < 1e-12));
            }
        });
    }
}
