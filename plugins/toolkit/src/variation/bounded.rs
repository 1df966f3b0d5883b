//! SBX whose distribution ends at the bounds. Variables wait until there are enough of them to be
//! crossed side by side.

use super::draws::{coin_and_uniform, root};
use crate::math::{self, pow};
use crate::vector;

/// Up to `LANES` variables that are yet to be crossed.
pub struct Batch<const LANES: usize> {
    waiting: usize,
    places: [usize; LANES],
    draws: [u64; LANES],
    low: [f64; LANES],
    high: [f64; LANES],
    /// From the lower bound to the lesser parent, and from the greater parent to the upper bound.
    rooms: [[f64; LANES]; 2],
}

impl<const LANES: usize> Batch<LANES> {
    #[inline(always)]
    pub fn new() -> Self {
        let zeros = [0.0; LANES];
        Self {
            waiting: 0,
            places: [0; LANES],
            draws: [0; LANES],
            low: zeros,
            high: zeros,
            rooms: [zeros; 2],
        }
    }

    /// Adds the variable `at`, whose parents' values differ, and says whether the batch is full.
    #[inline(always)]
    pub fn push(&mut self, at: usize, [a, b]: [f64; 2], bounds: [f64; 2], draw: u64) -> bool {
        let (lane, low, high) = (self.waiting, a.min(b), a.max(b));
        (self.places[lane], self.draws[lane]) = (at, draw);
        (self.low[lane], self.high[lane]) = (low, high);
        (self.rooms[0][lane], self.rooms[1][lane]) = (low - bounds[0], bounds[1] - high);
        self.waiting += 1;
        self.waiting == LANES
    }

    /// Gives `put` each waiting variable with its two new values, in random order.
    #[inline(always)]
    pub fn cross(&mut self, index: f64, put: &mut impl FnMut(usize, (f64, f64))) {
        if self.waiting == 0 {
            return;
        }
        let [down, up] = self.spreads(index + 1.0);
        for lane in 0..std::mem::take(&mut self.waiting) {
            let (low, high) = (self.low[lane], self.high[lane]);
            let (middle, gap) = (0.5 * (low + high), high - low);
            let values = [middle - 0.5 * down[lane] * gap, middle + 0.5 * up[lane] * gap];
            let first = usize::from(coin_and_uniform(self.draws[lane]).0);
            put(self.places[lane], (values[first], values[1 - first]));
        }
    }

    /// The spread factor β towards each bound.
    #[inline(never)]
    fn spreads(&self, power: f64) -> [[f64; LANES]; 2] {
        vector::dispatch(
            #[inline(always)]
            || {
                let (mut sides, mut uniforms) = (self.rooms, [[0.0; LANES]; 2]);
                for (rooms, uniforms) in sides.iter_mut().zip(&mut uniforms) {
                    for lane in 0..LANES {
                        let gap = self.high[lane] - self.low[lane];
                        rooms[lane] = 1.0 / (1.0 + 2.0 * rooms[lane] / gap);
                        uniforms[lane] = coin_and_uniform(self.draws[lane]).1;
                    }
                }
                for side in &mut sides {
                    *side = raise_all(*side, power);
                }
                for (value, u) in sides.as_flattened_mut().iter_mut().zip(uniforms.as_flattened()) {
                    let share = u * (2.0 - *value);
                    let base = if share <= 1.0 { share } else { 1.0 / (2.0 - share) };
                    *value = root(base, 1.0 / power);
                }
                sides
            },
        )
    }
}

/// [`raise`](super::draws::raise) for each of `bases`.
#[inline(always)]
fn raise_all<const COUNT: usize>(mut bases: [f64; COUNT], exponent: f64) -> [f64; COUNT] {
    let whole = exponent as u8;
    if f64::from(whole) == exponent {
        return math::powi_each(bases, whole.into());
    }
    for base in &mut bases {
        *base = pow(*base, exponent);
    }
    bases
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
                let mut put = |at, (first, second)| children.push((at, [first, second]));
                for (at, &(parents, draw)) in variables.iter().enumerate() {
                    if batch.push(at, parents, [0.0, 1.0], draw) {
                        batch.cross(index, &mut put);
                    }
                }
                batch.cross(index, &mut put);
                children
            });
            assert!(children == avx2 && children == avx512 && children.len() == count);
            for (at, values) in children {
                let expected = plain(variables[at].0, index, variables[at].1);
                assert!((0..2).all(|child| (values[child] - expected[child]).abs() < 1e-12));
            }
        });
    }
}
