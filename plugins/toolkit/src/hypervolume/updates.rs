//! The least contributor of a set whose points are replaced one at a time.
//!
//! A point p shares volume only within the set's *limit set*, the points max(q, p). What each q
//! loses when p comes, and regains when it goes, is its contribution to that set, and only p's few
//! neighbours have one. Such updates round differently from a fresh sweep. So they name a point
//! only if it is the least by far more than that, and the sweep would name it too.

use pulp::{Simd, WithSimd};

use super::contributions;
use crate::Matrix;
use crate::pairwise::{self, greater, lesser};
use crate::scaling::Extent;
use crate::vector::{self, LANES};

/// The contributions are computed anew after so many replacements, which bounds their error.
const MOST_UPDATES: usize = 4096;
/// As a share of the box from 0 to the reference point: each replacement errs by a few roundings,
/// and all of them together by less than this.
const TOLERANCE: f64 = 32.0 * MOST_UPDATES as f64 * f64::EPSILON;

/// The contributions of points in two or three objectives, each scaled by its range.
#[derive(Clone, Debug)]
pub struct Contributions {
    reference: Vec<f64>,
    extent: Extent,
    /// The scaled points, objective by objective, and then infinity. A missing third is 0.
    columns: [Vec<f64>; 3],
    values: Vec<f64>,
    updates: usize,
    /// The rows that have been overwritten since the values were right.
    replaced: Vec<usize>,
    /// The row that came last, and the volume that it took from each of its neighbours.
    newest: Option<(usize, Vec<(usize, f64)>)>,
}

impl Contributions {
    /// For sets of so many `objectives`, with `reference` in each after scaling.
    pub fn new(objectives: usize, reference: f64) -> Self {
        assert!(matches!(objectives, 2 | 3), "updates need two or three objectives");
        Self {
            reference: vec![reference; objectives],
            extent: Extent::of(&Matrix::new(objectives)),
            columns: Default::default(),
            values: Vec::new(),
            updates: 0,
            replaced: Vec::new(),
            newest: None,
        }
    }

    /// Notes that `row` of the set has been overwritten.
    pub fn replace(&mut self, row: usize) {
        // With many new points, one sweep is quicker.
        if self.replaced.len() > self.values.len() / 16 {
            self.updates = MOST_UPDATES;
        } else if !self.replaced.contains(&row) {
            self.replaced.push(row);
        }
    }

    /// The row of `points` that alone has the least of the [`contributions`] of the scaled points.
    /// `None` if another comes too close to tell.
    pub fn least(&mut self, points: &Matrix) -> Option<usize> {
        let is_due = self.updates >= MOST_UPDATES || self.values.len() != points.len();
        if is_due || !self.has_extent_of(points) {
            self.sweep(points);
        }
        while let Some(row) = self.replaced.pop() {
            self.update(row, &points[row]);
        }
        let tolerance = TOLERANCE * self.reference.iter().product::<f64>();
        let (mut close, mut last) = (0, 0);
        vector::dispatch(
            #[inline(always)]
            || {
                let limit = pairwise::least(&self.values) + tolerance;
                pairwise::for_each_within(&self.values, limit, |row, _| {
                    (close, last) = (close + 1, row);
                });
            },
        );
        (close == 1).then_some(last)
    }

    /// Whether `row` had the least or greatest value of an objective at the last [`Self::least`].
    pub fn is_extreme(&self, row: usize) -> bool {
        let scaled = &self.columns[..self.reference.len()];
        scaled.iter().any(|column| !(column[row] > 0.0 && column[row] < 1.0))
    }

    fn has_extent_of(&self, points: &Matrix) -> bool {
        let Extent { min, max } = &self.extent;
        let leaves_it = |&row: &usize| {
            let is_within = |axis: usize| (min[axis]..=max[axis]).contains(&points[row][axis]);
            !self.is_extreme(row) && (0..min.len()).all(is_within)
        };
        self.replaced.iter().all(leaves_it) || Extent::of(points) == self.extent
    }

    fn sweep(&mut self, points: &Matrix) {
        self.extent = Extent::of(points);
        let scaled = self.extent.scale(points);
        self.values = contributions(&scaled, &self.reference);
        for (axis, column) in self.columns.iter_mut().enumerate() {
            column.clear();
            column.extend(scaled.rows().map(|point| point.get(axis).copied().unwrap_or(0.0)));
            column.resize(points.len().next_multiple_of(LANES), f64::INFINITY);
        }
        (self.updates, self.newest) = (0, None);
        self.replaced.clear();
    }

    fn update(&mut self, row: usize, point: &[f64]) {
        let old = self.columns.each_mut().map(|at| std::mem::replace(&mut at[row], f64::INFINITY));
        let regained = match self.newest.take() {
            Some((newest, taken)) if newest == row => taken,
            _ => self.shares(old, &self.limit_set(old)),
        };
        regained.iter().for_each(|&(other, volume)| self.values[other] += volume);

        let mut new = [0.0; 3];
        for (axis, divisor) in self.extent.divisors().enumerate() {
            new[axis] = (point[axis] - self.extent.min[axis]) / divisor;
        }
        let neighbours = self.limit_set(new);
        let taken = self.shares(new, &neighbours);
        taken.iter().for_each(|&(other, volume)| self.values[other] -= volume);
        let mut all = self.limited(new, &neighbours.0);
        all.push(&new[..point.len()]);
        self.values[row] = contributions(&all, &neighbours.1[..point.len()])[all.len() - 1];
        self.columns.iter_mut().zip(new).for_each(|(column, value)| column[row] = value);
        (self.updates, self.newest) = (self.updates + 1, Some((row, taken)));
    }

    /// The rows whose limit points matter, and a corner beyond which two others cover whatever
    /// `point` does.
    fn limit_set(&self, point: [f64; 3]) -> (Vec<usize>, [f64; 3]) {
        let mut corner = vector::architecture().dispatch(Corner { columns: &self.columns, point });
        if self.reference.len() == 2 {
            corner[2] = f64::INFINITY;
        }
        corner.iter_mut().zip(&self.reference).for_each(|(at, &limit)| *at = lesser(*at, limit));
        let ([x, y, z], mut rows) = (&self.columns, Vec::with_capacity(64));
        vector::dispatch(
            #[inline(always)]
            || {
                for (word, ((x, y), z)) in
                    x.chunks(64).zip(y.chunks(64)).zip(z.chunks(64)).enumerate()
                {
                    let mut within = 0;
                    for (at, ((&x, &y), &z)) in x.iter().zip(y).zip(z).enumerate() {
                        within |=
                            u64::from((x < corner[0]) & (y < corner[1]) & (z < corner[2])) << at;
                    }
                    rows.extend(crate::bits::ones(within).map(|at| 64 * word + at));
                }
            },
        );
        (rows, corner)
    }

    /// The volume that each row of a limit set shares with `point` alone.
    fn shares(
        &self,
        point: [f64; 3],
        (rows, corner): &(Vec<usize>, [f64; 3]),
    ) -> Vec<(usize, f64)> {
        let volumes = contributions(&self.limited(point, rows), &corner[..self.reference.len()]);
        rows.iter().copied().zip(volumes).collect()
    }

    fn limited(&self, point: [f64; 3], rows: &[usize]) -> Matrix {
        let objectives = self.reference.len();
        let mut limited = Matrix::with_capacity(rows.len() + 1, objectives);
        limited.resize(rows.len());
        for (limited, &row) in limited.rows_mut().zip(rows) {
            for (axis, value) in limited.iter_mut().enumerate() {
                *value = greater(self.columns[axis][row], point[axis]);
            }
        }
        limited
    }
}

/// Finds, in each objective, the second least value among the points that are no worse than
/// `point` in the other two.
struct Corner<'a> {
    columns: &'a [Vec<f64>; 3],
    point: [f64; 3],
}

impl WithSimd for Corner<'_> {
    type Output = [f64; 3];

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> [f64; 3] {
        let infinity = simd.splat_f64s(f64::INFINITY);
        let (mut first, mut second) = ([infinity; 3], [infinity; 3]);
        let [x, y, z] = self.columns;
        let (x, y, z) = (S::as_simd_f64s(x).0, S::as_simd_f64s(y).0, S::as_simd_f64s(z).0);
        for ((&x, &y), &z) in x.iter().zip(y).zip(z) {
            let no_worse = [
                simd.less_than_or_equal_f64s(x, simd.splat_f64s(self.point[0])),
                simd.less_than_or_equal_f64s(y, simd.splat_f64s(self.point[1])),
                simd.less_than_or_equal_f64s(z, simd.splat_f64s(self.point[2])),
            ];
            for axis in 0..3 {
                let counts = simd.and_m64s(no_worse[(axis + 1) % 3], no_worse[(axis + 2) % 3]);
                let value = simd.select_f64s(counts, [x, y, z][axis], infinity);
                second[axis] = simd.min_f64s(second[axis], simd.max_f64s(first[axis], value));
                first[axis] = simd.min_f64s(first[axis], value);
            }
        }
        let mut corner = [0.0; 3];
        for axis in 0..3 {
            let (mut least, mut next) = (f64::INFINITY, simd.reduce_min_f64s(second[axis]));
            for &value in pulp::bytemuck::cast_slice::<_, f64>(&first[axis..=axis]) {
                (least, next) = (lesser(least, value), lesser(next, greater(least, value)));
            }
            corner[axis] = next;
        }
        corner
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy, prop_oneof};
    use crate::{directions, scaling};

    #[test]
    fn updates_equal_a_fresh_sweep() {
        let sets = prop_oneof![
            fixtures::matrices(120..=120, 2..=3, 0.0..1.0).prop_map(|set| directions::units(&set)),
            fixtures::matrices(120..=120, 2..=3, -1.0..2.0),
            fixtures::matrices(120..=120, 2..=3, fixtures::levels(6)),
        ];
        let references = proptest::sample::select(&[1.0, 1.1, 10.0]);
        let cases = (sets, references, fixtures::generators());
        fixtures::for_all(24, cases, |(all, reference, rng)| {
            vector::on_every_path(|| {
                let mut rng = rng.clone();
                let mut points = all.select(&Vec::from_iter(0..41));
                let mut updated = Contributions::new(all.columns(), reference);
                let mut row = 0;
                for new in 41..all.len() {
                    row = if rng.chance(0.3) { row } else { rng.below(points.len()) };
                    points[row].copy_from_slice(&all[new]);
                    updated.replace(row);
                    if rng.chance(0.4) {
                        continue;
                    }
                    let least = updated.least(&points);
                    let plain = contributions(&scaling::min_max(&points), &updated.reference);
                    let errors = plain.iter().zip(&updated.values).map(|(a, b)| (a - b).abs());
                    assert!(errors.fold(0.0, f64::max) < 1e-14 * reference.powi(3));
                    let order = crate::order::ascending(&plain);
                    let gap = plain[order[1]] - plain[order[0]];
                    assert!(least.map_or(gap < 1e-7, |least| least == order[0] && gap > 0.0));
                }
            });
        });
    }
}
