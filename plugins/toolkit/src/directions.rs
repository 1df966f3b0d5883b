//! Lines from the origin, and which of them is nearest to a point.

use pulp::{Simd, WithSimd};

use crate::pairwise::{self, Columns};
use crate::{Matrix, math, vector};

/// Unit vectors.
#[derive(Clone, Debug)]
pub struct Directions {
    units: Matrix,
    columns: Columns,
}

/// A point's place beside its nearest direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Association {
    /// The direction at the least angle, and so at the least distance. A tie goes to the first.
    pub direction: usize,
    /// The length of the point's projection on it.
    pub along: f64,
    /// The point's own squared length.
    pub square: f64,
}

#[doc(hidden)]
pub type Bearing = Association;

impl Association {
    /// The squared distance from the point to the direction's line.
    #[inline]
    pub fn squared_distance(&self) -> f64 {
        (self.square - self.along * self.along).max(0.0)
    }

    /// The angle between the point and the direction. It is 0 for the origin.
    #[inline]
    pub fn angle(&self) -> f64 {
        if self.square > 0.0 { angle(self.along / self.square.sqrt()) } else { 0.0 }
    }
}

fn angle(cosine: f64) -> f64 {
    math::acos(cosine.clamp(-1.0, 1.0))
}

#[inline(always)]
fn square(point: &[f64]) -> f64 {
    point.iter().fold(0.0, |total, &value| pairwise::dot(total, value, value))
}

impl Directions {
    /// The directions of the rows of `weights`, none of which may be 0.
    pub fn new(weights: &Matrix) -> Self {
        let mut units = weights.clone();
        for unit in units.rows_mut() {
            let length = square(unit).sqrt();
            unit.iter_mut().for_each(|value| *value /= length);
        }
        Self { columns: Columns::of(&units), units }
    }

    #[doc(hidden)]
    pub fn bearings(&self, points: &Matrix) -> Vec<Association> {
        self.associate(points)
    }

    /// The unit vectors.
    pub fn units(&self) -> &Matrix {
        &self.units
    }

    /// The direction at the least angle to `point`. `scratch` is only room to work in.
    pub fn nearest(&self, point: &[f64], scratch: &mut Vec<f64>) -> usize {
        scratch.resize(self.units.len(), 0.0);
        vector::dispatch(
            #[inline(always)]
            || {
                self.columns.fold(point, 0.0, |total, p, q| total - p * q, scratch);
                pairwise::first_least(scratch)
            },
        )
    }

    /// The association of each row of `points`.
    pub fn associate(&self, points: &Matrix) -> Vec<Association> {
        vector::architecture().dispatch(Associating { units: &self.units, points })
    }

    /// The distance from each direction's line (a row) to each point (a column).
    pub fn distances(&self, points: &Matrix) -> Matrix {
        // Unlike Pythagoras, the residual keeps its digits for a point near the line.
        self.table(points, |unit, point, along| {
            let residual = |total, (&u, &value)| pairwise::squared(total, value, along * u);
            unit.iter().zip(point).fold(0.0, residual).sqrt()
        })
    }

    /// The angle between each direction (a row) and each point (a column).
    pub fn angles(&self, points: &Matrix) -> Matrix {
        self.table(points, |_, point, along| {
            Association { direction: 0, along, square: square(point) }.angle()
        })
    }

    /// `measure(unit, point, projection)` for each direction and point.
    fn table(&self, points: &Matrix, measure: impl Fn(&[f64], &[f64], f64) -> f64) -> Matrix {
        let columns = Columns::of(points);
        let mut table = Matrix::zeros(self.units.len(), points.len());
        for (row, unit) in table.rows_mut().zip(self.units.rows()) {
            columns.fold(unit, 0.0, pairwise::dot, row);
            for (cell, point) in row.iter_mut().zip(points.rows()) {
                *cell = measure(unit, point, *cell);
            }
        }
        table
    }

    /// The angle from each direction to the nearest other: at most a right angle.
    pub fn gaps(&self) -> Vec<f64> {
        let mut cosines = vec![0.0; self.units.len()];
        let gap = |(at, unit)| {
            self.columns.fold(unit, 0.0, pairwise::dot, &mut cosines);
            cosines[at] = 0.0;
            angle(cosines.iter().copied().fold(0.0, pairwise::greater))
        };
        self.units.rows().enumerate().map(gap).collect()
    }
}

/// The search for each point's nearest direction.
struct Associating<'a> {
    units: &'a Matrix,
    points: &'a Matrix,
}

impl WithSimd for Associating<'_> {
    type Output = Vec<Association>;

    /// Takes a register of points and several directions at a time, so that no sum waits.
    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<Association> {
        const DIRECTIONS: usize = 8;
        let Self { units, points } = self;
        let objectives = units.columns().max(1);
        // The last direction fills its group. A repeat is never the first of the longest.
        let mut groups = vec![[0.0; DIRECTIONS]; units.len().div_ceil(DIRECTIONS) * objectives];
        for at in 0..units.len().next_multiple_of(DIRECTIONS) {
            for (objective, &value) in units[at.min(units.len() - 1)].iter().enumerate() {
                groups[at / DIRECTIONS * objectives + objective][at % DIRECTIONS] = value;
            }
        }
        let mut associations = Vec::with_capacity(points.len());
        let mut coordinates = vec![simd.splat_f64s(0.0); objectives];
        let (zero, one) = (simd.splat_f64s(0.0), simd.splat_f64s(1.0));
        for first in (0..points.len()).step_by(S::F64_LANES) {
            let rows = first..points.len().min(first + S::F64_LANES);
            let lanes: &mut [f64] = pulp::bytemuck::cast_slice_mut(&mut coordinates);
            for (lane, row) in rows.clone().enumerate() {
                for (objective, &value) in points[row].iter().enumerate() {
                    lanes[objective * S::F64_LANES + lane] = value;
                }
            }
            let (mut longest, mut nearest) = (simd.splat_f64s(f64::NEG_INFINITY), zero);
            let mut direction = zero;
            for group in groups.chunks_exact(objectives) {
                let mut along = [zero; DIRECTIONS];
                for (units, &values) in group.iter().zip(&coordinates) {
                    for at in 0..DIRECTIONS {
                        let product = simd.mul_f64s(simd.splat_f64s(units[at]), values);
                        along[at] = simd.add_f64s(along[at], product);
                    }
                }
                for &along in &along {
                    let is_nearer = simd.greater_than_f64s(along, longest);
                    nearest = simd.select_f64s(is_nearer, direction, nearest);
                    longest = simd.select_f64s(is_nearer, along, longest);
                    direction = simd.add_f64s(direction, one);
                }
            }
            let found = [nearest, longest];
            let (nearest, longest) =
                pulp::bytemuck::cast_slice::<_, f64>(&found).split_at(S::F64_LANES);
            for (lane, row) in rows.enumerate() {
                let (direction, along) = (nearest[lane] as usize, longest[lane]);
                associations.push(Association { direction, along, square: square(&points[row]) });
            }
        }
        associations
    }
}

/// Each row over its length. The origin is given the direction of the diagonal.
pub fn units(points: &Matrix) -> Matrix {
    let mut units = points.clone();
    for unit in units.rows_mut() {
        let length = unit.iter().map(|value| value * value).sum::<f64>().sqrt();
        let diagonal = 1.0 / (unit.len() as f64).sqrt();
        unit.iter_mut().for_each(|at| *at = if length > 0.0 { *at / length } else { diagonal });
    }
    units
}

/// Fills `chosen` up to `count` rows of `points`, each time with the one at the widest angle from
/// those so far. The result is in ascending order if `count` leaves none out.
pub fn spread_by_angle(points: &Matrix, mut chosen: Vec<usize>, count: usize) -> Vec<usize> {
    if points.len() <= count {
        return (0..points.len()).collect();
    }
    let units = units(points);
    let columns = Columns::of(&units);
    let (mut cosines, mut closest) = (vec![0.0; units.len()], vec![-1.0; units.len()]);
    vector::dispatch(
        #[inline(always)]
        || {
            let mut counted = 0;
            while chosen.len() < count {
                for &row in &chosen[counted..] {
                    columns.fold(&units[row], 0.0, pairwise::dot, &mut cosines);
                    for (closest, &cosine) in closest.iter_mut().zip(&cosines) {
                        *closest = pairwise::greater(cosine, *closest);
                    }
                    closest[row] = f64::INFINITY;
                }
                counted = chosen.len();
                chosen.push(pairwise::first_least(&closest));
            }
        },
    );
    chosen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{fixtures, weights};

    #[test]
    fn the_widest_angle_is_taken_first() {
        let points = Matrix::from_rows(2, [[9.0, 1.0], [1.0, 0.0], [3.0, 3.0], [0.0, 2.0]]);
        assert_eq!(spread_by_angle(&points, vec![1], 3), [1, 3, 2]);
    }

    #[test]
    fn the_nearest_direction_has_the_longest_projection() {
        let directions = Directions::new(&weights::lattice(4, 4));
        fixtures::for_all(16, fixtures::matrices(0..=60, 4..=4, fixtures::levels(4)), |points| {
            let [associations, avx2, avx512] =
                vector::on_every_path(|| directions.associate(&points));
            assert!(associations == avx2 && associations == avx512);
            for (point, association) in points.rows().zip(associations) {
                let project = |unit: &[f64]| unit.iter().zip(point).map(|(a, b)| a * b).sum();
                let along: Vec<f64> = directions.units().rows().map(project).collect();
                let longest = along.iter().copied().fold(0.0, f64::max);
                let first = along.iter().position(|&along| along == longest).unwrap();
                assert_eq!((association.direction, association.along), (first, longest));
                assert_eq!(directions.nearest(point, &mut Vec::new()), first);
            }
        });
    }
}
