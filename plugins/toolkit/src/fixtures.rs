//! What the tests of several modules share. The tests of the bundled plugins include it too.

#![allow(dead_code, unused_imports)]

use std::ops::RangeInclusive;

use frontbench_toolkit::{Matrix, Population, Rng};
use proptest::collection::vec;
pub use proptest::prelude::{Just, Strategy, prop_oneof};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Checks that `property` does not panic on so many `cases`, the same ones at every run. Unlike
/// the body of `proptest!`, a closure is formatted by rustfmt.
#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&strategy, |case| {
        property(case);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

/// Matrices of such sizes and values.
pub fn matrices<S: Strategy<Value = f64> + Clone>(
    rows: RangeInclusive<usize>,
    columns: RangeInclusive<usize>,
    values: S,
) -> impl Strategy<Value = Matrix> + Clone {
    columns.prop_flat_map(move |columns| {
        vec(vec(values.clone(), columns), rows.clone())
            .prop_map(move |rows| Matrix::from_rows(columns, rows))
    })
}

/// `count` whole numbers from 0 up. Few of them give ties and duplicates.
pub fn levels(count: u32) -> impl Strategy<Value = f64> + Clone {
    (0..count).prop_map(f64::from)
}

/// Such whole numbers with either sign, and so both zeros.
pub fn signed_levels(count: u32) -> impl Strategy<Value = f64> + Clone {
    (levels(count), proptest::bool::ANY).prop_map(|(size, minus)| if minus { -size } else { size })
}

/// Generators, for code under test that draws random numbers itself.
pub fn generators() -> impl Strategy<Value = Rng> + Clone {
    proptest::num::u64::ANY.prop_map(Rng::new).no_shrink()
}

/// Sets of 2 to 70 points in 2 to 10 objectives: scattered ones, ones on a plane, which are one
/// front, and ones on a coarse grid, which are full of ties and duplicates.
pub fn sets() -> impl Strategy<Value = Matrix> {
    let on_plane = |mut points: Matrix| {
        for point in points.rows_mut() {
            let sum: f64 = point.iter().sum();
            point.iter_mut().for_each(|value| *value /= sum);
        }
        points
    };
    prop_oneof![Just(2..=2), Just(3..=3), Just(4..=10)].prop_flat_map(move |objectives| {
        prop_oneof![
            matrices(2..=70, objectives.clone(), -1.0..2.0),
            matrices(2..=70, objectives.clone(), levels(4)),
            matrices(2..=70, objectives, 1e-9..1.0).prop_map(on_plane),
        ]
    })
}

/// The squared shifted distance from `p` to `q`, written plainly.
pub fn squared_shift(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| (q.max(*p) - p) * (q.max(*p) - p)).sum()
}

/// A population with the objectives `f`, whose one variable is each member's number.
pub fn population(f: Matrix) -> Population {
    let x = Matrix::from_fn(f.len(), 1, |member, _| member as f64);
    Population { x, g: Matrix::zeros(f.len(), 0), f }
}

/// The squared Euclidean distance, written plainly.
pub fn squared_distance(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).map(|(p, q)| (p - q) * (p - q)).sum()
}

/// Asserts that two lists agree to 1e-9, relative to the larger of the value and 1.
#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (a, b) in found.iter().zip(expected) {
        assert!(a == b || (a - b).abs() <= 1e-9 * b.abs().max(1.0), "{a} is not {b}");
    }
}

/// The Kolmogorov-Smirnov test at the level 0.001.
pub fn assert_distributed(mut values: Vec<f64>, distribution: impl Fn(f64) -> f64) {
    values.sort_by(f64::total_cmp);
    let count = values.len() as f64;
    for (rank, &value) in values.iter().enumerate() {
        let gap = (distribution(value) - rank as f64 / count).abs();
        assert!(gap < 1.95 / count.sqrt(), "off by {gap} at {value}");
    }
}
