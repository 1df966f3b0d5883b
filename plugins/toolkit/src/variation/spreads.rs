//! SBX's spread factors where it clips, and so they do not depend on the parents.

use super::draws::{coin_and_uniform, root};
use crate::{Rng, vector};

/// The factors β, each with a random sign, drawn `BATCH` at a time.
pub struct Spreads<const BATCH: usize> {
    exponent: f64,
    values: [f64; BATCH],
    used: usize,
}

impl<const BATCH: usize> Spreads<BATCH> {
    pub fn new(index: f64) -> Self {
        Self { exponent: 1.0 / (index + 1.0), values: [0.0; BATCH], used: BATCH }
    }

    #[inline(always)]
    pub fn next(&mut self, rng: &mut Rng) -> f64 {
        if self.used >= BATCH {
            self.refill(rng);
            self.used = 0;
        }
        self.used += 1;
        self.values[self.used - 1]
    }

    #[inline(never)]
    fn refill(&mut self, rng: &mut Rng) {
        let draws: [u64; BATCH] = std::array::from_fn(|_| rng.bits());
        let exponent = self.exponent;
        self.values = vector::dispatch(
            #[inline(always)]
            move || {
                let mut values = [0.0; BATCH];
                for (value, &draw) in values.iter_mut().zip(&draws) {
                    // β is as often u^e as its inverse.
                    let (exchanged, u) = coin_and_uniform(draw);
                    let spread = root(u, if draw & 2 == 0 { exponent } else { -exponent });
                    *value = if exchanged { -spread } else { spread };
                }
                values
            },
        );
    }
}
