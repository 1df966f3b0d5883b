//! Sorting by a number. Equal numbers keep their order, and −0 equals 0.

mod packed;

use std::ops::Range;

use crate::Matrix;

/// An integer that sorts as `value` does.
#[inline(always)]
pub(crate) fn key(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    bits ^ (((bits as i64 >> 63) as u64) | 1 << 63)
}

/// The positions of `values`, from the least value to the greatest.
///
/// ```
/// assert_eq!(frontbench_toolkit::order::ascending(&[2.0, -1.0, 2.0, 0.5]), [1, 3, 0, 2]);
/// ```
pub fn ascending(values: &[f64]) -> Vec<usize> {
    let mut order = vec![0; values.len()];
    packed::sort(values, &mut order, &mut Vec::new(), None);
    order
}

/// The positions of `values`, from the greatest value to the least.
pub fn descending(values: &[f64]) -> Vec<usize> {
    by_key(values.len(), |at| -values[at])
}

/// The first of `0..count` whose `value` is least, or 0 if there is none.
pub fn least(count: usize, value: impl Fn(usize) -> f64) -> usize {
    (0..count).min_by_key(|&at| key(value(at))).unwrap_or(0)
}

/// The numbers `0..count`, by ascending `value`.
pub fn by_key(count: usize, value: impl Fn(usize) -> f64) -> Vec<usize> {
    ascending(&Vec::from_iter((0..count).map(value)))
}

/// The rows of a set of points by each objective, which dominance and crowding both read.
pub(crate) struct Orders<'a> {
    pub points: &'a Matrix,
    /// A row of values for each objective.
    pub columns: Matrix,
    /// The points' rows in the [`ascending`] order of each objective, one order after another.
    pub rows: Vec<usize>,
    /// The stretches of `rows` whose points are equal in that objective, from the first on.
    pub ties: Vec<Range<usize>>,
}

impl<'a> Orders<'a> {
    pub fn of(points: &'a Matrix) -> Self {
        let (count, columns) = (points.len(), points.transposed());
        let mut rows = vec![0; columns.as_slice().len()];
        let (mut words, mut ties) = (Vec::new(), Vec::new());
        for (objective, values) in columns.rows().enumerate() {
            let (first, earlier) = (objective * count, ties.len());
            packed::sort(values, &mut rows[first..][..count], &mut words, Some(&mut ties));
            ties[earlier..].iter_mut().for_each(|tie| *tie = first + tie.start..first + tie.end);
        }
        Self { points, columns, rows, ties }
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.points.len()
    }

    pub fn by(&self, objective: usize) -> &[usize] {
        &self.rows[objective * self.len()..][..self.len()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy};
    use crate::vector;

    fn assert_sorts(values: &[f64]) {
        let mut plain: Vec<usize> = (0..values.len()).collect();
        plain.sort_by(|&a, &b| values[a].partial_cmp(&values[b]).unwrap());
        let tied = plain.chunk_by(|&a, &b| values[a] == values[b]).filter(|tie| tie.len() > 1);
        vector::on_every_path(|| {
            let points = Matrix::from_flat(values.len(), 1, values.to_vec());
            let orders = Orders::of(&points);
            assert_eq!(orders.by(0), plain);
            assert!(orders.ties.iter().map(|tie| &plain[tie.clone()]).eq(tied.clone()));
            assert_eq!(ascending(values), plain);
        });
        plain.sort_by(|&a, &b| values[b].partial_cmp(&values[a]).unwrap());
        assert_eq!(descending(values), plain);
    }

    #[test]
    fn equals_a_stable_sort() {
        let special = [0.0, -0.0, 1.0, 1.0f64.next_up(), -1.0, 1e-320, f64::INFINITY];
        let specials = [&special[..], &[f64::MIN, f64::MAX, f64::NEG_INFINITY], &[0.0, 5e-324]];
        let counts = proptest::sample::select(&[0, 1, 2, 7, 64, 65, 1000]);
        for special in specials {
            let special = proptest::sample::select(special.to_vec());
            let tiny = (0..300).prop_map(|digits| 0.1f64.powi(digits));
            let mixed = fixtures::prop_oneof![special.clone(), tiny, -3.0..3.0];
            for value in [special.boxed(), mixed.boxed()] {
                let lists = counts.clone().prop_flat_map(move |count: usize| {
                    proptest::collection::vec(value.clone(), count)
                });
                fixtures::for_all(16, lists, |values| assert_sorts(&values));
            }
        }
    }

    #[test]
    fn sorts_more_than_the_network_takes() {
        let mut rng = crate::Rng::new(1);
        assert_sorts(&Vec::from_iter((0..20_000).map(|_| rng.below(30_000) as f64)));
    }

    #[test]
    fn nan_goes_to_the_end_of_its_sign() {
        assert_eq!(ascending(&[f64::NAN, 1.0, -f64::NAN, f64::INFINITY, 0.0]), [2, 4, 1, 3, 0]);
    }
}
