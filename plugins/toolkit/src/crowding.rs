//! The crowding distance of NSGA-II.

use crate::order::{self, Orders};
use crate::{Matrix, pairwise, scatter};

/// The crowding distance of each of the rows `front` of `points`, in the order of `front`.
///
/// The ends in each objective get infinity. An objective of no range adds nothing.
pub fn distances(points: &Matrix, front: &[usize]) -> Vec<f64> {
    let mut distances = vec![0.0; front.len()];
    let (mut values, mut sorted) = (distances.clone(), distances.clone());
    for objective in 0..points.columns() {
        values.iter_mut().zip(front).for_each(|(value, &row)| *value = points[row][objective]);
        let members = order::ascending(&values);
        sorted.iter_mut().zip(&members).for_each(|(value, &at)| *value = values[at]);
        add_gaps(&members, &sorted, &mut distances);
    }
    distances
}

/// As [`distances`], for points that are sorted already. The rows of `front` must ascend.
pub(crate) fn distances_by(orders: &Orders, front: &[usize]) -> Vec<f64> {
    let size = front.len();
    // Each row's position in the front, or the one beyond it.
    let mut positions = vec![size; orders.len()];
    scatter::each(&mut positions[..], size, |_, at| front[at], |all, at, row| all[row] = at);
    let mut distances = vec![0.0; size];
    let (mut members, mut sorted) = (vec![0; size + 1], vec![0.0; size + 1]);
    for (objective, column) in orders.columns.rows().enumerate() {
        let (order, mut found) = (orders.by(objective), 0);
        let read = |_: &(), at: usize| (positions[order[at]], column[order[at]]);
        scatter::each(&mut (), order.len(), read, |_, _, (position, value)| {
            (members[found], sorted[found]) = (position, value);
            found += usize::from(position < size);
        });
        add_gaps(&members[..size], &sorted[..size], &mut distances);
    }
    distances
}

/// Adds one objective's share to `distances`, for the `members` in the order of their `values`.
fn add_gaps(members: &[usize], values: &[f64], distances: &mut [f64]) {
    let ([first, inner @ .., last], [least, .., most]) = (members, values) else { return };
    let range = most - least;
    if range > 0.0 {
        let gap = |at: usize| (values[at + 2] - values[at]) / range;
        let read = |sums: &[f64], at: usize| (inner[at], sums[inner[at]] + gap(at));
        scatter::each(distances, inner.len(), read, |sums, _, (at, sum)| sums[at] = sum);
        (distances[*first], distances[*last]) = (f64::INFINITY, f64::INFINITY);
    }
}

/// The `size` rows of `points` that are left, in ascending order, after removing again and again
/// the first of least crowding distance among the rest.
pub fn prune(points: &Matrix, size: usize) -> Vec<usize> {
    let mut left: Vec<usize> = (0..points.len()).collect();
    while left.len() > size {
        let inner = prune_between_ends(&points.select(&left), size);
        left = inner.into_iter().map(|at| left[at]).collect();
        // If only ends are left, one must go, and the ranges change.
        if left.len() > size {
            left.remove(0);
        }
    }
    left
}

/// As [`prune`], but it stops before it would remove an end. Until then a removal changes only
/// the distances of its neighbours.
fn prune_between_ends(points: &Matrix, size: usize) -> Vec<usize> {
    let mut left = vec![true; points.len()];
    let mut chains: Vec<Chain> =
        (0..points.columns()).filter_map(|objective| Chain::along(points, objective)).collect();
    let distance =
        |chains: &[Chain], row| chains.iter().fold(0.0, |sum, chain| sum + chain.gap(row));
    let mut distances: Vec<f64> = (0..points.len()).map(|row| distance(&chains, row)).collect();
    for _ in size..points.len() {
        let crowded = pairwise::first_least(&distances);
        if distances[crowded] == f64::INFINITY {
            break;
        }
        (left[crowded], distances[crowded]) = (false, f64::INFINITY);
        chains.iter_mut().for_each(|chain| chain.unlink(crowded));
        for row in chains.iter().flat_map(|chain| chain.neighbours[crowded]).flatten() {
            distances[row] = distance(&chains, row);
        }
    }
    (0..points.len()).filter(|&row| left[row]).collect()
}

/// The points in the order of one objective, as a linked list.
struct Chain {
    values: Vec<f64>,
    range: f64,
    neighbours: Vec<[Option<usize>; 2]>,
}

impl Chain {
    /// `None` if the objective has no range.
    fn along(points: &Matrix, objective: usize) -> Option<Self> {
        let values: Vec<f64> = points.column(objective).collect();
        let order = order::ascending(&values);
        let mut neighbours = vec![[None; 2]; values.len()];
        for pair in order.windows(2) {
            (neighbours[pair[0]][1], neighbours[pair[1]][0]) = (Some(pair[1]), Some(pair[0]));
        }
        let range = values[*order.last()?] - values[order[0]];
        (range > 0.0).then_some(Self { values, range, neighbours })
    }

    fn gap(&self, row: usize) -> f64 {
        match self.neighbours[row] {
            [Some(before), Some(after)] => (self.values[after] - self.values[before]) / self.range,
            _ => f64::INFINITY,
        }
    }

    fn unlink(&mut self, row: usize) {
        if let [Some(before), Some(after)] = self.neighbours[row] {
            (self.neighbours[before][1], self.neighbours[after][0]) = (Some(after), Some(before));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn pruning_equals_measuring_anew_after_each_removal() {
        fixtures::for_all(48, fixtures::sets(), |points| {
            let mut left: Vec<usize> = (0..points.len()).collect();
            while !left.is_empty() {
                left.remove(pairwise::first_least(&distances(&points, &left)));
                assert_eq!(prune(&points, left.len()), left);
            }
        });
    }

    #[test]
    fn equals_the_plain_loop_on_any_front() {
        fixtures::for_all(48, fixtures::sets(), |points| {
            let front = Vec::from_iter((0..points.len()).filter(|row| row % 3 != 2));
            let mut plain = vec![0.0; front.len()];
            for objective in 0..points.columns() {
                let value = |at: usize| points[front[at]][objective];
                let mut order = Vec::from_iter(0..front.len());
                order.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
                let (first, last) = (order[0], order[front.len() - 1]);
                let range = value(last) - value(first);
                if range > 0.0 {
                    (plain[first], plain[last]) = (f64::INFINITY, f64::INFINITY);
                    for three in order.windows(3) {
                        plain[three[1]] += (value(three[2]) - value(three[0])) / range;
                    }
                }
            }
            assert_eq!(distances(&points, &front), plain);
            assert_eq!(distances_by(&Orders::of(&points), &front), plain);
        });
    }

    #[test]
    fn sums_the_gaps_between_neighbours_over_the_range() {
        let rows =
            [[1.0, 4.0, 7.0], [9.0, 9.0, 7.0], [0.0, 8.0, 7.0], [4.0, 0.0, 7.0], [2.0, 2.0, 7.0]];
        let distances = distances(&Matrix::from_rows(3, rows), &[0, 2, 3, 4]);
        assert_eq!(distances, [0.5 + 0.75, f64::INFINITY, f64::INFINITY, 0.75 + 0.5]);
    }
}
