//! What crossover and mutation make of random draws.

use crate::math::{self, pow};
use crate::{Rng, bits};

/// A fair coin and, independent of it, a uniform number in (0, 1), from one draw.
#[inline(always)]
pub fn coin_and_uniform(draw: u64) -> (bool, f64) {
    let from_one_to_two = f64::from_bits(1f64.to_bits() | draw >> 12);
    (draw & 1 == 1, from_one_to_two - (1.0 - f64::EPSILON / 2.0))
}

/// Each of `bases` to the power `exponent`, by squaring if that is a small whole number, as is usual.
#[inline(always)]
pub fn raise_all<const COUNT: usize>(mut bases: [f64; COUNT], exponent: f64) -> [f64; COUNT] {
    let whole = exponent as u8;
    if f64::from(whole) == exponent {
        return math::powi_each(bases, whole.into());
    }
    for base in &mut bases {
        *base = pow(*base, exponent);
    }
    bases
}

/// A positive `base` to a power between −1 and 1, where `pow`'s care for large ones is not needed.
#[inline(always)]
pub fn root(base: f64, exponent: f64) -> f64 {
    math::exp(math::ln(base) * exponent)
}

/// Replaces each of `bases` by its [`root`].
#[inline(always)]
pub fn root_all<const COUNT: usize>(bases: &mut [f64; COUNT], exponent: f64) {
    for base in bases.iter_mut() {
        *base = math::ln(*base) * exponent;
    }
    for base in bases {
        *base = math::exp(*base);
    }
}

/// Calls `visit` for each number of `0..count` with probability `chance`.
#[inline(always)]
pub fn for_some(count: usize, chance: f64, rng: &mut Rng, mut visit: impl FnMut(usize, &mut Rng)) {
    for start in (0..count).step_by(64) {
        for offset in bits::ones(bits::random((count - start).min(64), chance, rng)) {
            visit(start + offset, rng);
        }
    }
}
