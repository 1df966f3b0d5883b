//! A number for each pair of columns: their dot product, squared distance or correlation.

use frontbench_toolkit::{math, vector};

use super::tile::{Step, Tile, for_each_tile};
use super::{Padded, SIDE};
use crate::simd::with_simd;

/// Beyond this squared distance a correlation is lost in the rounding of 1. It is then taken as 0,
/// which keeps slow subnormal numbers out of the factor.
const UNCORRELATED: f64 = 40.0;

/// Writes the upper triangle of b'b to `products`.
pub fn products(b: &Padded, products: &mut Padded) {
    sum_products(b, b, products, Part::Upper);
}

/// As [`products`], for a lower triangular `b`.
pub(super) fn products_of_lower(b: &Padded, products: &mut Padded) {
    sum_products(b, b, products, Part::UpperOfLower);
}

/// Writes left′right to `products`.
pub fn cross_products(left: &Padded, right: &Padded, products: &mut Padded) {
    sum_products(left, right, products, Part::All);
}

/// Writes the upper triangle of the squared distances between the columns of `points`.
pub fn squared_distances(points: &Padded, distances: &mut Padded) {
    sum_squared_differences(points, points, distances, Part::Upper);
}

/// Writes the upper triangle of `distances` plus `factor` times the squared differences of the
/// padded `values`.
pub fn add_squared_distances(distances: &Padded, values: &[f64], factor: f64, sums: &mut Padded) {
    sums.reshape(distances.rows(), distances.columns());
    vector::dispatch(
        #[inline(always)]
        || {
            for row in 0..distances.rows() {
                let (own, first) = (values[row], row - row % SIDE);
                let terms = distances[row][first..].iter().zip(&values[first..]);
                for (sum, (&old, x)) in sums[row][first..].iter_mut().zip(terms) {
                    *sum = factor.mul_add((x - own) * (x - own), old);
                }
            }
        },
    );
}

/// Whether every squared distance above the diagonal gives a correlation of 0.
pub fn are_uncorrelated(distances: &Padded) -> bool {
    let size = distances.rows();
    vector::dispatch(
        #[inline(always)]
        || {
            for row in 0..size {
                let others = distances[row][row + 1..size].iter();
                if others.fold(false, |any, &distance| any | (distance < UNCORRELATED)) {
                    return false;
                }
            }
            true
        },
    )
}

/// Replaces each squared distance above the diagonal by its correlation, and all else in those
/// tiles by 0. What is left is the correlation matrix less the identity.
pub fn correlate(matrix: &mut Padded) {
    vector::dispatch(
        #[inline(always)]
        || {
            let size = matrix.rows();
            for row in 0..size {
                let first = row - row % SIDE;
                correlate_all(&mut matrix[row][first..]);
                matrix[row][first..=row].fill(0.0);
                matrix[row][size..].fill(0.0);
            }
            (size..matrix.height()).for_each(|row| matrix[row].fill(0.0));
        },
    );
}

/// Writes the correlation of column i of `left` and column j of `right` to `correlations[i][j]`.
pub fn cross_correlations(left: &Padded, right: &Padded, correlations: &mut Padded) {
    sum_squared_differences(left, right, correlations, Part::All);
    vector::dispatch(
        #[inline(always)]
        || {
            for row in 0..left.columns() {
                correlate_all(&mut correlations[row]);
            }
        },
    );
}

/// The correlation of two points with this squared distance.
#[inline(always)]
fn correlation(squared_distance: f64) -> f64 {
    if squared_distance < UNCORRELATED { math::exp(-squared_distance) } else { 0.0 }
}

#[inline(always)]
fn correlate_all(squared_distances: &mut [f64]) {
    for values in squared_distances.as_chunks_mut::<SIDE>().0 {
        for value in values {
            *value = correlation(*value);
        }
    }
}

/// The sums that are wanted.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    All,
    /// The tiles of the upper triangle.
    Upper,
    /// The same, of columns that are 0 above the diagonal.
    UpperOfLower,
}

fn sum_products(left: &Padded, right: &Padded, sums: &mut Padded, part: Part) {
    with_simd!(simd => sum_over_rows(simd, left, right, sums, part, Step::PlusProduct));
}

fn sum_squared_differences(left: &Padded, right: &Padded, sums: &mut Padded, part: Part) {
    with_simd!(simd => sum_over_rows(simd, left, right, sums, part, Step::PlusSquaredDifference));
}

#[inline(always)]
fn sum_over_rows(
    simd: impl pulp::Simd,
    left: &Padded,
    right: &Padded,
    sums: &mut Padded,
    part: Part,
    step: Step,
) {
    sums.reshape(left.columns(), right.columns());
    for row in (0..left.width()).step_by(SIDE) {
        let first_column = if part == Part::All { 0 } else { row };
        for_each_tile!(simd, row, first_column..right.width(), tile => {
            let first = if part == Part::UpperOfLower { tile.column } else { 0 };
            tile.fold(left, right, first..left.rows(), step);
            tile.store(sums);
        });
    }
}
