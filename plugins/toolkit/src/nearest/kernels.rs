//! Searches that measure and select in one pass, with no branch on the distances.

use pulp::bytemuck::{cast_slice, cast_slice_mut};
use pulp::{Simd, WithSimd};

use super::{Distance, Neighbours};
use crate::pairwise::LANES;

impl Neighbours<'_> {
    /// [`squared`](crate::pairwise::squared) or [`shifted`](crate::pairwise::shifted), by lanes.
    #[inline(always)]
    fn step<S: Simd>(&self, simd: S, total: S::f64s, p: S::f64s, q: S::f64s) -> S::f64s {
        let floor = if self.distance == Distance::Shifted { 0.0 } else { f64::NEG_INFINITY };
        let excess = simd.max_f64s(simd.sub_f64s(q, p), simd.splat_f64s(floor));
        simd.add_f64s(total, simd.mul_f64s(excess, excess))
    }
}

/// Finds a point nearest to `member`, other than itself and `except`, and its squared distance. With
/// none at a finite distance, it is `member`.
pub struct Nearest<'a> {
    pub set: &'a Neighbours<'a>,
    pub member: usize,
    pub except: usize,
}

impl WithSimd for Nearest<'_> {
    type Output = (usize, f64);

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> (usize, f64) {
        const FIRST: [f64; 8] = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
        let Self { set, member, except } = self;
        let (point, infinity) = (&set.points[member], simd.splat_f64s(f64::INFINITY));
        let (member, except) = (simd.splat_f64s(member as f64), simd.splat_f64s(except as f64));
        let (mut least, mut nearest, mut rows) = (infinity, member, S::as_simd_f64s(&FIRST).0[0]);
        for group in 0..set.points.len().div_ceil(LANES) {
            let totals = &mut [simd.splat_f64s(0.0); LANES][..LANES / S::F64_LANES];
            for (others, &own) in set.columns.group(group).zip(point) {
                for (total, &others) in totals.iter_mut().zip(S::as_simd_f64s(others).0) {
                    *total = set.step(simd, *total, simd.splat_f64s(own), others);
                }
            }
            for &total in &*totals {
                let is_out =
                    simd.or_m64s(simd.equal_f64s(rows, member), simd.equal_f64s(rows, except));
                let square = simd.select_f64s(is_out, infinity, total);
                nearest = simd.select_f64s(simd.less_than_f64s(square, least), rows, nearest);
                least = simd.min_f64s(least, square);
                rows = simd.add_f64s(rows, simd.splat_f64s(S::F64_LANES as f64));
            }
        }
        let square = simd.reduce_min_f64s(least);
        let is_least = simd.equal_f64s(least, simd.splat_f64s(square));
        (simd.reduce_min_f64s(simd.select_f64s(is_least, nearest, infinity)) as usize, square)
    }
}

/// Finds the distance from each of `members` to its `k`-th nearest, for `k` below [`LANES`].
///
/// Each lane is a member, and keeps its least squares in order, of which the first is its own 0. A
/// group of others is sorted and merged into them by a bitonic network.
pub struct KthNearest<'a> {
    pub set: &'a Neighbours<'a>,
    pub members: &'a [usize],
    pub k: usize,
}

impl WithSimd for KthNearest<'_> {
    type Output = Vec<f64>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Vec<f64> {
        let Self { set, members, k } = self;
        let mut distances = Vec::with_capacity(members.len());
        let mut coordinates = vec![simd.splat_f64s(0.0); set.points.columns()];
        for members in members.chunks(S::F64_LANES) {
            let lanes: &mut [f64] = cast_slice_mut(&mut coordinates);
            for (lane, &member) in members.iter().enumerate() {
                for (objective, &value) in set.points[member].iter().enumerate() {
                    lanes[objective * S::F64_LANES + lane] = value;
                }
            }
            let mut least = [simd.splat_f64s(f64::INFINITY); LANES];
            for group in 0..set.points.len().div_ceil(LANES) {
                let mut squares = [simd.splat_f64s(0.0); LANES];
                for (others, &own) in set.columns.group(group).zip(&coordinates) {
                    for at in 0..LANES {
                        squares[at] = set.step(simd, squares[at], own, simd.splat_f64s(others[at]));
                    }
                }
                macro_rules! order {
                    ($values:ident by $($pairing:literal)*) => {
                        $(order::<S, $pairing>(simd, &mut $values);)*
                    };
                }
                order!(squares by 1 3 1 7 2 1 15 4 2 1);
                for at in 0..LANES {
                    least[at] = simd.min_f64s(least[at], squares[LANES - 1 - at]);
                }
                order!(least by 8 4 2 1);
            }
            let kth = [{ least }[k]];
            distances
                .extend(cast_slice::<_, f64>(&kth)[..members.len()].iter().map(|at| at.sqrt()));
        }
        distances
    }
}

/// Puts the values i and i ^ `PAIRING` in order, lane by lane.
#[inline(always)]
fn order<S: Simd, const PAIRING: usize>(simd: S, values: &mut [S::f64s; LANES]) {
    for at in 0..LANES {
        if at < at ^ PAIRING {
            let (a, b) = (values[at], values[at ^ PAIRING]);
            (values[at], values[at ^ PAIRING]) = (simd.min_f64s(a, b), simd.max_f64s(a, b));
        }
    }
}
