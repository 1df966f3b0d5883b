//! Elementary functions that give the same bits on every machine.
//!
//! The methods of `f64` call the system's library, whose last bit varies with its version and the
//! processor. One such bit sends an evolutionary run down another path.
//!
//! [`exp`], [`ln`], [`pow`], [`powi`] and [`sin_cos`] use no table, branch or fused product, so a
//! loop over them vectorises within [`vector::dispatch`] or [`vector::map`]. The `_all` forms are
//! such loops, and give the same bits as one call for each value.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, LOG2_E};

pub use libm::{acos, erfc};

use crate::vector;

/// Adding this rounds a number to a whole one, which is then in the sum's low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// ln 2 as a sum. The first part has 32 bits, so that its small multiples are exact.
const LN_2: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
/// π/2 as a sum. The first two parts have 33 bits.
const QUARTER_TURN: [f64; 3] =
    [1.570_796_326_734_125_6, 6.077_100_506_303_966e-11, 2.022_266_248_795_950_6e-21];
/// The largest angle whose reduction by [`QUARTER_TURN`] is exact.
const LARGEST_ANGLE: f64 = 1e6;

/// Taylor coefficients: sign^i / (first + step i)!.
const fn inverse_factorials<const N: usize>(first: usize, step: usize, sign: f64) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut term, mut order, mut factorial) = (0, 0, 1.0);
    while term < N {
        while order < first + step * term {
            order += 1;
            factorial *= order as f64;
        }
        coefficients[term] = if term % 2 == 0 { 1.0 } else { sign } / factorial;
        term += 1;
    }
    coefficients
}

/// Σ c_i x^i for four coefficients, by Estrin's scheme, whose steps overlap in time.
#[inline(always)]
fn cubic(x: f64, c: &[f64]) -> f64 {
    (c[0] + c[1] * x) + (x * x) * (c[2] + c[3] * x)
}

/// The leading 26 bits of `x`. The product of two such numbers is exact.
#[inline(always)]
fn head(x: f64) -> f64 {
    f64::from_bits(x.to_bits() & (u64::MAX << 27))
}

/// e to the power `high + low`, where `low` is a small correction.
#[inline(always)]
fn exp_of_sum(high: f64, low: f64) -> f64 {
    const C: [f64; 12] = inverse_factorials(2, 1, 1.0);
    let rounded = (high + low) * LOG2_E + ROUNDER;
    let doublings = rounded - ROUNDER;
    let r = (high - doublings * LN_2[0]) + (low - doublings * LN_2[1]);
    let r4 = (r * r) * (r * r);
    let series = (cubic(r, &C) + r4 * cubic(r, &C[4..])) + (r4 * r4) * cubic(r, &C[8..]);
    // Two factors, since 2^doublings itself may be out of range.
    let biased = rounded.to_bits().wrapping_add(2 * 1023) & 0xfff;
    let (first, second) = (biased >> 1, biased - (biased >> 1));
    let value = (1.0 + (r + r * r * series)) * f64::from_bits(first << 52);
    let value = value * f64::from_bits(second << 52);
    let value = if high > 800.0 { f64::INFINITY } else { value };
    if high < -800.0 { 0.0 } else { value }
}

/// e to the power `x`, within 1 ulp.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    exp_of_sum(x, -0.0)
}

/// The logarithm of a positive, finite `x` as a leading part of 26 bits and the remainder.
#[inline(always)]
fn ln_as_sum(x: f64) -> (f64, f64) {
    const C: [f64; 10] = {
        let (mut coefficients, mut term) = ([0.0; 10], 0);
        while term < 10 {
            coefficients[term] = 2.0 / (2 * term + 3) as f64;
            term += 1;
        }
        coefficients
    };
    // x = 2^doublings (1 + f), with 1 + f between √½ and √2.
    let subnormal = x < f64::MIN_POSITIVE;
    let normal = x * if subnormal { (1u64 << 54) as f64 } else { 1.0 };
    let shifted = normal.to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let bias = if subnormal { ROUNDER + 1077.0 } else { ROUNDER + 1023.0 };
    let doublings = f64::from_bits(ROUNDER.to_bits() | (shifted >> 52)) - bias;
    let f = f64::from_bits((shifted & (u64::MAX >> 12)) + FRAC_1_SQRT_2.to_bits()) - 1.0;

    // ln(1 + f) = 2 artanh s = f - f²/2 + s (f²/2 + series).
    let s = f / (2.0 + f);
    let z = s * s;
    let z4 = (z * z) * (z * z);
    let series = z * ((cubic(z, &C) + z4 * cubic(z, &C[4..])) + (z4 * z4) * (C[8] + C[9] * z));
    let half_square = 0.5 * f * f;
    let whole = doublings * LN_2[0];
    let high = head(whole + (f - half_square));
    let low = (((whole - high) + f) - half_square) + doublings * LN_2[1];
    (high, low + s * (half_square + series))
}

/// The natural logarithm, within 1 ulp.
#[inline(always)]
pub fn ln(x: f64) -> f64 {
    let (high, low) = ln_as_sum(x);
    let value = if x < f64::INFINITY { high + low } else { x };
    let value = if x == 0.0 { f64::NEG_INFINITY } else { value };
    if x < 0.0 { f64::NAN } else { value }
}

/// `base` to the power `exponent`, within 2 + |`exponent`| / 4 ulp. A negative base needs a whole
/// exponent, of magnitude below 2^51.
#[inline(always)]
pub fn pow(base: f64, exponent: f64) -> f64 {
    let size = base.abs();
    let (high, low) = ln_as_sum(size);
    let leading = head(exponent);
    let value = exp_of_sum(leading * high, (exponent - leading) * high + exponent * low);

    let is_limit = (size == 0.0) | (size == f64::INFINITY) | (exponent.abs() == f64::INFINITY);
    let limit = if (size > 1.0) == (exponent > 0.0) { f64::INFINITY } else { 0.0 };
    let value = if is_limit { limit } else { value };
    let value = if size == 1.0 { 1.0 } else { value };

    let rounded = exponent + ROUNDER;
    let signed = f64::from_bits(value.to_bits() | (rounded.to_bits() << 63));
    let value = if base < 0.0 { signed } else { value };
    let is_complex = (base < 0.0) & (rounded - ROUNDER != exponent);
    let value = if is_complex | base.is_nan() | exponent.is_nan() { f64::NAN } else { value };
    if exponent == 0.0 { 1.0 } else { value }
}

/// `base` to a whole power by repeated squaring, within `exponent` ulp. It is much quicker than
/// [`pow`], and has no branch if the exponent is a constant.
#[inline(always)]
pub fn powi(base: f64, exponent: u32) -> f64 {
    powi_each([base], exponent)[0]
}

/// [`powi`] of each of `bases`, side by side.
#[inline(always)]
pub fn powi_each<const COUNT: usize>(bases: [f64; COUNT], exponent: u32) -> [f64; COUNT] {
    let (mut powers, mut squares) = ([1.0; COUNT], bases);
    for bit in 0..u32::BITS - exponent.leading_zeros() {
        if (exponent >> bit) & 1 == 1 {
            for lane in 0..COUNT {
                powers[lane] *= squares[lane];
            }
        }
        for square in &mut squares {
            *square *= *square;
        }
    }
    powers
}

/// The sine and cosine, within 2 ulp, of an angle between -10⁶ and 10⁶. Beyond, both are NaN.
#[inline(always)]
pub fn sin_cos(angle: f64) -> (f64, f64) {
    const SINE: [f64; 8] = inverse_factorials(3, 2, -1.0);
    const COSINE: [f64; 8] = inverse_factorials(2, 2, -1.0);
    let rounded = angle * FRAC_2_PI + ROUNDER;
    let turns = rounded - ROUNDER;
    let r = (angle - turns * QUARTER_TURN[0]) - turns * QUARTER_TURN[1] - turns * QUARTER_TURN[2];
    let r = if angle.abs() > LARGEST_ANGLE { f64::NAN } else { r };
    let z = r * r;
    let z4 = (z * z) * (z * z);
    let sine = r - (r * z) * (cubic(z, &SINE) + z4 * cubic(z, &SINE[4..]));
    let cosine = 1.0 - z * (cubic(z, &COSINE) + z4 * cubic(z, &COSINE[4..]));

    let quadrant = rounded.to_bits();
    let (sine, cosine) = if quadrant & 1 == 0 { (sine, cosine) } else { (cosine, sine) };
    (
        f64::from_bits(sine.to_bits() ^ ((quadrant & 2) << 62)),
        f64::from_bits(cosine.to_bits() ^ ((quadrant.wrapping_add(1) & 2) << 62)),
    )
}

/// The sine of any angle. In a loop that should vectorise, use [`sin_cos`].
#[inline]
pub fn sin(angle: f64) -> f64 {
    if angle.abs() > LARGEST_ANGLE { libm::sin(angle) } else { sin_cos(angle).0 }
}

/// The cosine of any angle. In a loop that should vectorise, use [`sin_cos`].
#[inline]
pub fn cos(angle: f64) -> f64 {
    if angle.abs() > LARGEST_ANGLE { libm::cos(angle) } else { sin_cos(angle).1 }
}

/// Replaces each value by its [`exp`].
pub fn exp_all(values: &mut [f64]) {
    vector::map(
        values,
        #[inline(always)]
        |value| exp_of_sum(value, -0.0),
    );
}

/// Replaces each value by its [`ln`].
#[expect(clippy::redundant_closure, reason = "the closure carries the attribute")]
pub fn ln_all(values: &mut [f64]) {
    vector::map(
        values,
        #[inline(always)]
        |value| ln(value),
    );
}

/// Replaces each base by its [`pow`].
pub fn pow_all(bases: &mut [f64], exponent: f64) {
    vector::map(
        bases,
        #[inline(always)]
        |base| pow(base, exponent),
    );
}

/// Replaces each angle by its sine, and writes its cosine, as [`sin_cos`] does.
pub fn sin_cos_all(angles: &mut [f64], cosines: &mut [f64]) {
    // So few are done before a padded block is loaded.
    if let ([a, b], [cosine_a, cosine_b]) = (&mut *angles, &mut *cosines) {
        return ((*a, *cosine_a), (*b, *cosine_b)) = (sin_cos(*a), sin_cos(*b));
    }
    vector::map_pairs(
        angles,
        cosines,
        #[inline(always)]
        |angle, _| sin_cos(angle),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[track_caller]
    fn assert_within(ulps: f64, ours: f64, reference: f64, argument: impl std::fmt::Debug) {
        let apart = (ours.to_bits() as i64).abs_diff(reference.to_bits() as i64);
        let alike = ours == reference || (ours.is_nan() && reference.is_nan());
        assert!(alike || apart as f64 <= ulps, "{argument:?}: {ours:e}, not {reference:e}");
    }

    #[test]
    fn functions_agree_with_libm() {
        let cases = (-760.0..720.0, 0..5u32, 0.5..1.0, -120.0..120.0, 0..4u32);
        fixtures::for_all(100_000, cases, |(x, x_scale, factor, exponent, exponent_scale)| {
            let x: f64 = x * powi(0.1, x_scale);
            assert_within(1.0, exp(x), libm::exp(x), x);
            for angle in [x, x * 1e4, x.round() * std::f64::consts::FRAC_PI_2] {
                assert_within(2.0, sin(angle), libm::sin(angle), angle);
                assert_within(2.0, cos(angle), libm::cos(angle), angle);
            }
            let base = libm::exp(x) * factor;
            assert_within(1.0, ln(base), libm::log(base), base);
            let exponent: f64 = exponent * powi(0.1, exponent_scale);
            let ulps = 2.0 + exponent.abs() / 4.0;
            assert_within(ulps, pow(base, exponent), libm::pow(base, exponent), (base, exponent));
        });
    }

    #[test]
    fn special_values_agree_with_libm() {
        let sizes = [0.5, 1.0, 2.0, 3.0, 5e-324, 1e-300, 1e15, f64::INFINITY, f64::NAN];
        let values = || sizes.iter().flat_map(|&size| [size, -size]).chain([0.0]);
        for x in values() {
            assert_within(1.0, exp(x), libm::exp(x), x);
            assert_within(1.0, ln(x), libm::log(x), x);
            assert_within(1.0, sin(x), libm::sin(x), x);
            for y in values().filter(|y| x != 1.0 || !y.is_nan()) {
                if x != f64::NEG_INFINITY {
                    assert_within(2.0, pow(x, y), libm::pow(x, y), (x, y));
                }
            }
        }
    }

    #[test]
    fn slices_of_any_length_equal_single_calls_on_every_path() {
        fixtures::for_all(128, proptest::collection::vec(0.0..9.0, 0..40), |values: Vec<f64>| {
            let single = [exp, ln, |x| pow(x, 0.3), sin, cos]
                .map(|function| values.iter().map(|&x| function(x)).collect::<Vec<_>>());
            let sliced = vector::on_every_path(|| {
                let mut results = [(); 5].map(|()| values.clone());
                let [exps, lns, powers, sines, cosines] = &mut results;
                exp_all(exps);
                ln_all(lns);
                pow_all(powers, 0.3);
                sin_cos_all(sines, cosines);
                results
            });
            sliced.iter().for_each(|results| assert_eq!(results, &single));
        });
    }
}
