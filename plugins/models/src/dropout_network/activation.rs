//! The functions of the hidden units, and their slopes.

use std::f32::consts::{LN_2, LOG2_E};

use frontbench_toolkit::vector;

use super::table::Table;

/// Replaces each sum of a layer by its image under `function`, which must keep 0.
#[inline(always)]
pub fn activate(sums: &mut Table, function: impl Fn(f32) -> f32) {
    let sums = sums.flat_mut();
    vector::dispatch(
        #[inline(always)]
        move || {
            for sum in sums {
                *sum = function(*sum);
            }
        },
    );
}

/// Carries `errors` back through an activation whose `slope` is a function of its `values`.
#[inline(always)]
pub fn through(errors: &mut Table, values: &Table, slope: impl Fn(f32) -> f32) {
    combine(errors, values, move |error, value| error * slope(value));
}

/// Replaces each entry of `table` by `function` of it and of that entry of `other`.
#[inline(always)]
pub fn combine(table: &mut Table, other: &Table, function: impl Fn(f32, f32) -> f32) {
    let (entries, others) = (table.flat_mut(), other.flat());
    vector::dispatch(
        #[inline(always)]
        move || {
            for (entry, &other) in entries.iter_mut().zip(others) {
                *entry = function(*entry, other);
            }
        },
    );
}

/// The hyperbolic tangent to within 3e-7, with no branch or table.
#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    /// Adding this rounds a number to a whole one, which is then in the sum's low bits.
    const ROUNDER: f32 = (3 << 22) as f32;
    let doubled = (2.0 * x).clamp(-30.0, 30.0);
    let rounded = doubled.mul_add(LOG2_E, ROUNDER);
    let r = (ROUNDER - rounded).mul_add(LN_2, doubled);
    let mut series: f32 = 1.0 / 720.0;
    for coefficient in [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0] {
        series = series.mul_add(r, coefficient);
    }
    let exponential = f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23));
    1.0 - 2.0 / (exponential + 1.0)
}
