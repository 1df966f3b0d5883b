//! Polynomial mutation.

use std::hint::select_unpredictable;

use super::draws::{coin_and_uniform, for_some, raise_all, root_all};
use crate::{Matrix, Rng, Space, parameters, vector};

parameters! {
    /// Polynomial mutation.
    pub struct Mutation {
        /// Chance that a variable mutates. Unset: 1 / variables.
        pub mutation_rate: Option<f64> = None, 0.0..=1.0;
        /// Distribution index of the mutation.
        pub mutation_index: f64 = 20.0, 0.0..;
    }
}

impl Mutation {
    /// Clips `x` to `space` and mutates it.
    ///
    /// An integer variable that mutates moves by 1 or more. Rounding would otherwise undo nearly
    /// every step of one that has few values.
    pub fn apply(&self, x: &mut [f64], space: &Space, rng: &mut Rng) {
        self.apply_to_rows::<{ vector::LANES }>(x, space, rng);
    }

    /// As [`apply`](Self::apply), for every row of `x`, and several times faster for each.
    pub fn apply_all(&self, x: &mut Matrix, space: &Space, rng: &mut Rng) {
        self.apply_to_rows::<32>(x.as_mut_slice(), space, rng);
    }

    /// Steps wait until there are `LANES` of them, so that their roots are taken side by side.
    fn apply_to_rows<const LANES: usize>(&self, x: &mut [f64], space: &Space, rng: &mut Rng) {
        space.clip_all(x);
        let mut steps = Steps::<LANES>::new(self.mutation_index, space);
        self.draw(x.len(), space, rng, |at, draw| steps.add(at, draw, x));
        steps.finish(x);
    }

    /// Gives `visit` each of so many `values` that is to mutate, with its draw.
    #[inline(always)]
    pub(super) fn draw(
        &self,
        values: usize,
        space: &Space,
        rng: &mut Rng,
        mut visit: impl FnMut(usize, u64),
    ) {
        let rate = self.mutation_rate.unwrap_or(1.0 / space.variables() as f64);
        for_some(values, rate, rng, |at, rng| visit(at, rng.bits()));
    }

    /// Clips `x`, and mutates it by such `draws`.
    pub(super) fn apply_drawn(&self, draws: &[(usize, u64)], x: &mut [f64], space: &Space) {
        x.chunks_mut(space.variables().max(1)).for_each(|row| space.clip(row));
        let mut steps = Steps::<16>::new(self.mutation_index, space);
        draws.iter().for_each(|&(at, draw)| steps.add(at, draw, x));
        steps.finish(x);
    }
}

/// Up to `LANES` variables that are yet to be mutated.
struct Steps<'a, const LANES: usize> {
    /// The distribution index.
    index: f64,
    space: &'a Space,
    waiting: usize,
    places: [usize; LANES],
    draws: [u64; LANES],
    values: [f64; LANES],
    lower: [f64; LANES],
    upper: [f64; LANES],
}

impl<'a, const LANES: usize> Steps<'a, LANES> {
    #[inline(always)]
    fn new(index: f64, space: &'a Space) -> Self {
        let (values, lower, upper) = ([0.0; LANES], [0.0; LANES], [1.0; LANES]);
        Self {
            index,
            space,
            waiting: 0,
            places: [0; LANES],
            draws: [0; LANES],
            values,
            lower,
            upper,
        }
    }

    /// Adds the value `at` of `x`, and takes the steps if that fills the lanes.
    #[inline(always)]
    fn add(&mut self, at: usize, draw: u64, x: &mut [f64]) {
        let (lane, variable) = (self.waiting % LANES, at % self.space.variables());
        let (lower, upper) = (self.space.lower[variable], self.space.upper[variable]);
        if upper > lower {
            (self.places[lane], self.draws[lane], self.values[lane]) = (at, draw, x[at]);
            (self.lower[lane], self.upper[lane]) = (lower, upper);
            self.waiting += 1;
        }
        if self.waiting == LANES {
            self.take(x);
        }
    }

    #[inline(always)]
    fn finish(&mut self, x: &mut [f64]) {
        if self.waiting > 0 {
            self.take(x);
        }
    }

    /// Moves each waiting variable of `x`.
    #[inline(never)]
    fn take(&mut self, x: &mut [f64]) {
        let (steps, space) = (self.lengths(self.index + 1.0), self.space);
        for (lane, step) in steps.into_iter().enumerate().take(std::mem::take(&mut self.waiting)) {
            let (at, value) = (self.places[lane], self.values[lane]);
            let (lower, upper) = (self.lower[lane], self.upper[lane]);
            let sign = f64::from_bits(1f64.to_bits() | self.draws[lane] << 63);
            let is_integer =
                !space.integers.is_empty() && space.integers.contains(&(at % space.variables()));
            let moved = if is_integer {
                let onward = value.round() + sign * step.round().max(1.0);
                if (lower..=upper).contains(&onward) { onward } else { value.round() - sign }
            } else {
                value + sign * step
            };
            x[at] = moved.clamp(lower, upper);
        }
    }

    /// The length of each step, which goes down if its draw's coin is set.
    #[inline(always)]
    fn lengths(&self, power: f64) -> [f64; LANES] {
        let Self { draws, values, lower, upper, .. } = self;
        vector::dispatch(
            #[inline(always)]
            || {
                let mut shares = [0.0; LANES];
                // The coin is the paper's u ≤ 1/2, and `u` its 2u or 2(1 − u).
                for lane in 0..LANES {
                    let rooms = (values[lane] - lower[lane], upper[lane] - values[lane]);
                    let room =
                        select_unpredictable(coin_and_uniform(draws[lane]).0, rooms.0, rooms.1);
                    shares[lane] = 1.0 - room / (upper[lane] - lower[lane]);
                }
                let mut steps = raise_all(shares, power);
                for lane in 0..LANES {
                    let u = coin_and_uniform(draws[lane]).1;
                    steps[lane] = u + (1.0 - u) * steps[lane];
                }
                root_all(&mut steps, 1.0 / power);
                for lane in 0..LANES {
                    steps[lane] = (1.0 - steps[lane]) * (upper[lane] - lower[lane]);
                }
                steps
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::assert_distributed;

    const DRAWS: usize = 20_000;

    #[test]
    fn mutation_has_the_published_steps() {
        for mutation_index in [3.0, 2.5] {
            let mut x = vec![0.3; DRAWS];
            let mutation = Mutation { mutation_rate: Some(0.3), mutation_index };
            mutation.apply(&mut x, &Space::unit(DRAWS), &mut Rng::new(1));
            x.retain(|&value| value != 0.3);
            assert!(x.len().abs_diff(DRAWS * 3 / 10) < 250);
            let tail = |step: f64| (1.0 - step).powf(mutation_index + 1.0);
            let beyond = |step, room| 0.5 * (tail(step) - tail(room)) / (1.0 - tail(room));
            assert_distributed(x, |x| {
                if x < 0.3 { beyond(0.3 - x, 0.3) } else { 1.0 - beyond(x - 0.3, 0.7) }
            });
        }
    }

    #[test]
    fn a_binary_variable_flips_when_it_mutates() {
        let space = Space { integers: (0..40).collect(), ..Space::unit(40) };
        let mut x = [0.0, 1.0].repeat(20);
        let mutation = Mutation { mutation_rate: Some(1.0), ..Mutation::default() };
        mutation.apply(&mut x, &space, &mut Rng::new(1));
        assert_eq!(x, [1.0, 0.0].repeat(20));
    }
}
