//! The search for the unit vector on which each point has its longest projection.

use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Simd, WithSimd};

use crate::{Matrix, vector};

/// The kernels take a register of points and so many directions at a time, so that no sum waits.
const GROUP: usize = 8;

/// Unit vectors in groups, each objective by objective.
#[derive(Clone, Debug)]
pub struct Search {
    count: usize,
    objectives: usize,
    /// The last vector fills its group. A repeat is never the first of the longest.
    doubles: Vec<[f64; GROUP]>,
    /// Zeros fill the last group. There are none if screening would settle too few points.
    singles: Vec<[f32; GROUP]>,
}

impl Search {
    pub fn new(units: &Matrix) -> Self {
        let (count, objectives) = (units.len(), units.columns().max(1));
        let mut doubles = vec![[0.0; GROUP]; count.div_ceil(GROUP) * objectives];
        let mut singles = vec![[0.0; GROUP]; doubles.len()];
        for at in 0..count.next_multiple_of(GROUP) {
            for (objective, &value) in units[at.min(count - 1)].iter().enumerate() {
                let (row, lane) = (at / GROUP * objectives + objective, at % GROUP);
                doubles[row][lane] = value;
                singles[row][lane] = if at < count { value as f32 } else { 0.0 };
            }
        }
        // In a plane, neighbouring directions are too close for single precision.
        if objectives < 3 || !units.as_slice().iter().all(|value| value.is_finite()) {
            singles.clear();
        }
        Self { count, objectives, doubles, singles }
    }

    /// For each point, the first vector of the longest projection as doubles compute it.
    ///
    /// Single precision is several times quicker, and settles every point whose longest projection
    /// leads by more than its error.
    pub fn nearest(&self, points: &Matrix) -> Vec<usize> {
        let path = vector::architecture();
        if self.singles.is_empty() || vector::has_one_lane() {
            return path.dispatch(InDoubles(self, points));
        }
        let (mut nearest, doubtful) = path.dispatch(InSingles(self, points));
        if !doubtful.is_empty() {
            let settled = path.dispatch(InDoubles(self, &points.select(&doubtful)));
            doubtful.iter().zip(settled).for_each(|(&row, direction)| nearest[row] = direction);
        }
        nearest
    }
}

/// Spreads the rows of `points` from `first` on over `lanes`, a register for each objective.
#[inline(always)]
fn load<T>(points: &Matrix, first: usize, width: usize, lanes: &mut [T], round: fn(f64) -> T) {
    let (objectives, rows) = (points.columns(), width.min(points.len() - first));
    let values = &points.as_slice()[first * objectives..][..rows * objectives];
    for (objective, register) in lanes.chunks_exact_mut(width).enumerate().take(objectives) {
        for (lane, point) in register.iter_mut().zip(values.chunks_exact(objectives)) {
            *lane = round(point[objective]);
        }
    }
}

struct InDoubles<'a>(&'a Search, &'a Matrix);

impl WithSimd for InDoubles<'_> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<usize> {
        let Self(search, points) = self;
        let mut found = Vec::with_capacity(points.len() + S::F64_LANES);
        let (zero, one) = (simd.splat_f64s(0.0), simd.splat_f64s(1.0));
        let mut coordinates = vec![zero; search.objectives];
        for first in (0..points.len()).step_by(S::F64_LANES) {
            load(points, first, S::F64_LANES, cast_slice_mut(&mut coordinates), |value| value);
            let (mut longest, mut nearest) = (simd.splat_f64s(f64::NEG_INFINITY), zero);
            let mut direction = zero;
            for group in search.doubles.chunks_exact(search.objectives) {
                let mut along = [zero; GROUP];
                for (units, &values) in group.iter().zip(&coordinates) {
                    for at in 0..GROUP {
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
            found.extend(cast_slice::<_, f64>(&[nearest]).iter().map(|&at| at as usize));
        }
        found.truncate(points.len());
        found
    }
}

struct InSingles<'a>(&'a Search, &'a Matrix);

impl WithSimd for InSingles<'_> {
    /// Each point's nearest vector, and the points for which that is in doubt.
    type Output = (Vec<usize>, Vec<usize>);

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let Self(search, points) = self;
        // A projection is off by at most m + 2 roundings of the point's length, and a lead by twice
        // that. One rounding more each covers the doubles' error and this bound's own.
        let error = (search.objectives + 3) as f32 * f32::EPSILON;
        let (mut found, mut doubtful) = (Vec::with_capacity(points.len() + S::F32_LANES), vec![]);
        let (zero, least) = (simd.splat_f32s(0.0), simd.splat_f32s(f32::NEG_INFINITY));
        let mut coordinates = vec![zero; search.objectives];
        for first in (0..points.len()).step_by(S::F32_LANES) {
            let lanes = cast_slice_mut(&mut coordinates);
            load(points, first, S::F32_LANES, lanes, |value| value as f32);
            let (mut longest, mut second) = (least, least);
            let (mut nearest, mut direction) = (simd.splat_u32s(0), simd.splat_u32s(0));
            for group in search.singles.chunks_exact(search.objectives) {
                let mut along = [zero; GROUP];
                for (units, &values) in group.iter().zip(&coordinates) {
                    for at in 0..GROUP {
                        along[at] =
                            simd.mul_add_e_f32s(simd.splat_f32s(units[at]), values, along[at]);
                    }
                }
                for &along in &along {
                    let is_nearer = simd.greater_than_f32s(along, longest);
                    nearest = simd.select_u32s(is_nearer, direction, nearest);
                    second = simd.max_f32s(second, simd.min_f32s(along, longest));
                    longest = simd.max_f32s(along, longest);
                    direction = simd.add_u32s(direction, simd.splat_u32s(1));
                }
            }
            let mut square = zero;
            for &values in &coordinates {
                square = simd.mul_add_e_f32s(values, values, square);
            }
            let (lead, square, nearest) = ([simd.sub_f32s(longest, second)], [square], [nearest]);
            let (lead, square): (&[f32], &[f32]) = (cast_slice(&lead), cast_slice(&square));
            let nearest: &[u32] = cast_slice(&nearest);
            let mut doubts = 0;
            for lane in 0..S::F32_LANES {
                // The bound does not hold near the ends of the range of singles.
                let is_sure = (lead[lane] > error * square[lane].sqrt())
                    & (1e-20 < square[lane])
                    & (square[lane] < 1e20)
                    & (nearest[lane] < search.count as u32);
                doubts |= u64::from(!is_sure) << lane;
            }
            found.extend(nearest.iter().map(|&at| at as usize));
            let rows = crate::bits::ones(doubts).map(|lane| first + lane);
            doubtful.extend(rows.filter(|&row| row < points.len()));
        }
        found.truncate(points.len());
        (found, doubtful)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rng, directions, weights};

    #[test]
    fn screening_changes_nothing_at_any_scale_or_near_a_tie() {
        let mut rng = Rng::new(1);
        for (objectives, divisions) in [(3, 13), (5, 6), (10, 2)] {
            let units = directions::units(&weights::lattice(objectives, divisions));
            let mut points = Matrix::new(objectives);
            for scale in [1.0, -1.0, 1e-9, 1e9, 1e-42, 1e42, 0.0] {
                for digits in (0..300).map(|at| at % 17) {
                    // Between two neighbours, nearer to one of them by a hair.
                    let at = rng.below(units.len() - 1);
                    let share = 1.0 + rng.between(-1.0, 1.0) * 0.1f64.powi(digits);
                    let pairs = units[at].iter().zip(&units[at + 1]);
                    points.push(&Vec::from_iter(pairs.map(|(a, b)| scale * (a + share * b))));
                }
            }
            let search = Search::new(&units);
            let plain = pulp::Arch::Scalar.dispatch(InDoubles(&search, &points));
            vector::on_every_path(|| assert_eq!(search.nearest(&points), plain));
        }
    }
}
