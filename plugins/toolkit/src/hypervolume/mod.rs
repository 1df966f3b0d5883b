//! The volume that a set dominates within a reference point: exact, by point, or estimated.
//!
//! Sets may hold repeated and dominated points. A point that is not below the reference point in
//! every objective adds nothing.
//!
//! ```
//! use frontbench_toolkit::{Matrix, hypervolume};
//!
//! let points = Matrix::from_rows(2, [[1.0, 3.0], [2.0, 1.0]]);
//! assert_eq!(hypervolume::volume(&points, &[4.0, 4.0]), 7.0);
//! assert_eq!(hypervolume::contributions(&points, &[4.0, 4.0]), [1.0, 4.0]);
//! ```

mod boxes;
mod exclusion;
mod rays;
mod sweep;
#[cfg(test)]
mod tests;
mod updates;

pub use updates::Contributions;

use crate::{Matrix, dominance, order};

/// The exact hypervolume. For n points it takes O(n log n) time up to 3 objectives. For m beyond,
/// it takes O(n^⌊m/2⌋) steps at worst, or 2^n with very many objectives.
pub fn volume(points: &Matrix, reference: &[f64]) -> f64 {
    let points = points.select(&sweep_order(points, reference));
    match reference.len() {
        _ if points.is_empty() => 0.0,
        1 => reference[0] - points[0][0],
        2 => sweep::area(&points, reference),
        3 => sweep::volume(&points, reference),
        // Where the two methods' times cross on spherical fronts.
        4..=11 => boxes::volume(&points, reference),
        objectives @ 12..=17 if points.len() > 2 * objectives => boxes::volume(&points, reference),
        _ => exclusion::volume(&sides(points.rows(), reference)),
    }
}

/// The volume that is lost when each point alone is taken away. For 2 and 3 objectives this is one
/// sweep; otherwise it costs a [`volume`] for each point.
pub fn contributions(points: &Matrix, reference: &[f64]) -> Vec<f64> {
    let order = sweep_order(points, reference);
    if matches!(reference.len(), 2 | 3) {
        return sweep::contributions(points, &order, reference);
    }
    let mut contributions = vec![0.0; points.len()];
    for &row in &order {
        let mut shared = points.clone();
        shared.swap_remove(row);
        for other in shared.rows_mut() {
            other.iter_mut().zip(&points[row]).for_each(|(other, own)| *other = other.max(*own));
        }
        if !shared.rows().any(|other| *other == points[row]) {
            let own = volume(&points.select(&[row]), reference);
            contributions[row] = (own - volume(&shared, reference)).max(0.0);
        }
    }
    contributions
}

/// An estimate of the hypervolume from so many rays, in O(`rays` n m) time. It uses no random
/// numbers, and does not depend on the order of the points.
pub fn estimate(points: &Matrix, reference: &[f64], rays: usize) -> f64 {
    let mut points = points.select(&sweep_order(points, reference));
    points = points.select(&dominance::non_dominated(&points));
    let mut rows: Vec<&[f64]> = points.rows().collect();
    rows.dedup();
    rays::volume(&sides(rows, reference), rays)
}

/// The sides of each point's box.
fn sides<'a>(points: impl IntoIterator<Item = &'a [f64]>, reference: &[f64]) -> Matrix {
    let mut sides = Matrix::from_rows(reference.len(), points);
    for sides in sides.rows_mut() {
        sides.iter_mut().zip(reference).for_each(|(side, limit)| *side = limit - *side);
    }
    sides
}

/// The rows below the reference point, by their last objective and then by the others, so that a
/// point comes after all that dominate it.
fn sweep_order(points: &Matrix, reference: &[f64]) -> Vec<usize> {
    assert_eq!(points.columns(), reference.len(), "the reference point must fit the points");
    let last = reference.len() - 1;
    let mut order = order::by_key(points.len(), |row| points[row][last]);
    order.retain(|&row| points[row].iter().zip(reference).all(|(value, limit)| value < limit));
    for tied in order.chunk_by_mut(|&a, &b| points[a][last] == points[b][last]) {
        tied.sort_by(|&a, &b| points[a].partial_cmp(&points[b]).expect("NaN is below no limit"));
    }
    order
}
