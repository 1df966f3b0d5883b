//! Lines from the origin, and which of them is nearest to a point.

mod search;

use crate::pairwise::{self, Columns};
use crate::{Matrix, math, vector};
use search::Search;

/// Unit vectors.
#[derive(Clone, Debug)]
pub struct Directions {
    units: Matrix,
    columns: Columns,
    search: Search,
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
        Self { columns: Columns::of(&units), search: Search::new(&units), units }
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
        let associate = |(direction, point): (usize, &[f64])| {
            let terms = self.units[direction].iter().zip(point);
            let along = terms.fold(0.0, |total, (&unit, &value)| pairwise::dot(total, unit, value));
            Association { direction, along, square: square(point) }
        };
        self.search.nearest(points).into_iter().zip(points.rows()).map(associate).collect()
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
