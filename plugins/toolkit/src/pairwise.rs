//! Measures between one point and every point of a set, many at a time.
//!
//! Call these inside [`vector::dispatch`](crate::vector::dispatch). Each measure is a fold over
//! the objectives in their order, so it has the bits of the plain loop.

use crate::Matrix;

/// How many points are measured side by side: two of the widest registers.
pub const LANES: usize = 16;

#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

/// A set of points, stored in groups of [`LANES`], each objective by objective.
#[derive(Clone, Debug)]
pub struct Columns {
    groups: Vec<Lanes>,
    objectives: usize,
}

impl Columns {
    /// Room for `count` points, all 0.
    pub fn zeros(count: usize, objectives: usize) -> Self {
        Self { groups: vec![Lanes([0.0; LANES]); count.div_ceil(LANES) * objectives], objectives }
    }

    /// The rows of `points`.
    pub fn of(points: &Matrix) -> Self {
        let mut columns = Self::zeros(points.len(), points.columns());
        points.rows().enumerate().for_each(|(row, point)| columns.set(row, point));
        columns
    }

    /// Overwrites point number `row`.
    #[inline]
    pub fn set(&mut self, row: usize, point: &[f64]) {
        let group = &mut self.groups[row / LANES * self.objectives..][..self.objectives];
        for (lanes, &value) in group.iter_mut().zip(point) {
            lanes.0[row % LANES] = value;
        }
    }

    /// The members of one group, objective by objective.
    #[inline(always)]
    pub(crate) fn group(&self, group: usize) -> impl Iterator<Item = &[f64; LANES]> {
        self.groups[group * self.objectives..][..self.objectives].iter().map(|lanes| &lanes.0)
    }

    /// Folds `step(total, point[i], member[i])` for each member of one group. The last group is
    /// padded with zeros.
    #[inline(always)]
    pub fn fold_group<T: Copy>(
        &self,
        group: usize,
        point: &[f64],
        start: T,
        step: impl Fn(T, f64, f64) -> T,
    ) -> [T; LANES] {
        let mut totals = [start; LANES];
        let group = &self.groups[group * self.objectives..][..self.objectives];
        for (members, &value) in group.iter().zip(point) {
            for (total, &member) in totals.iter_mut().zip(&members.0) {
                *total = step(*total, value, member);
            }
        }
        totals
    }

    /// Fills `totals` with that fold for as many members as it has room for.
    #[inline(always)]
    pub fn fold<T: Copy>(
        &self,
        point: &[f64],
        start: T,
        step: impl Fn(T, f64, f64) -> T + Copy,
        totals: &mut [T],
    ) {
        let (groups, rest) = totals.as_chunks_mut::<LANES>();
        for (group, totals) in groups.iter_mut().enumerate() {
            *totals = self.fold_group(group, point, start, step);
        }
        if !rest.is_empty() {
            let last = self.fold_group(groups.len(), point, start, step);
            rest.copy_from_slice(&last[..rest.len()]);
        }
    }
}

/// The step of the dot product.
#[inline(always)]
pub fn dot(total: f64, p: f64, q: f64) -> f64 {
    total + p * q
}

/// The step of the squared Euclidean distance.
#[inline(always)]
pub fn squared(total: f64, p: f64, q: f64) -> f64 {
    total + (p - q) * (p - q)
}

/// The squared Euclidean distance between two points.
#[inline]
pub fn squared_distance(p: &[f64], q: &[f64]) -> f64 {
    p.iter().zip(q).fold(0.0, |total, (&p, &q)| squared(total, p, q))
}

/// The step of the Manhattan distance.
#[inline(always)]
pub fn manhattan(total: f64, p: f64, q: f64) -> f64 {
    total + (p - q).abs()
}

/// The step of the squared shifted distance from p to q, ‖max(q − p, 0)‖², which is 0 when q
/// weakly dominates p.
#[inline(always)]
pub fn shifted(total: f64, p: f64, q: f64) -> f64 {
    let excess = greater(q - p, 0.0);
    total + excess * excess
}

/// The step of the additive epsilon, max(p − q): how far p must move to weakly dominate q.
#[inline(always)]
pub fn epsilon(total: f64, p: f64, q: f64) -> f64 {
    greater(p - q, total)
}

/// `f64::max` without its care for NaN, which makes it one instruction.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// `f64::min` without its care for NaN, which makes it one instruction.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The least of `values`: infinity if there are none.
#[inline(always)]
pub fn least(values: &[f64]) -> f64 {
    let (groups, rest) = values.as_chunks::<8>();
    let mut lanes = [f64::INFINITY; 8];
    for group in groups {
        for (lane, &value) in lanes.iter_mut().zip(group) {
            *lane = lesser(value, *lane);
        }
    }
    lanes.iter().chain(rest).fold(f64::INFINITY, |least, &value| lesser(value, least))
}

/// The first position of the least of `values`, of which there must be one.
#[inline(always)]
pub fn first_least(values: &[f64]) -> usize {
    let least = least(values);
    let holds = |group: &[f64; 8]| group.iter().fold(false, |any, &value| any | (value == least));
    let skipped = 8 * values.as_chunks().0.iter().take_while(|group| !holds(group)).count();
    values[skipped..].iter().position(|&value| value == least).map_or(0, |at| skipped + at)
}

/// Calls `visit` with the position and value of each of `values` that is at most `limit`. It is
/// quick when few are.
#[inline(always)]
pub fn for_each_within(values: &[f64], limit: f64, mut visit: impl FnMut(usize, f64)) {
    for (word, values) in values.chunks(64).enumerate() {
        let mut within = 0;
        for (at, &value) in values.iter().enumerate() {
            within |= u64::from(value <= limit) << at;
        }
        for at in crate::bits::ones(within) {
            visit(64 * word + at, values[at]);
        }
    }
}

/// Calls `visit` with the position of each of the least of `values`. It does its own dispatch.
#[inline]
pub fn for_each_least(values: &[f64], mut visit: impl FnMut(usize)) {
    crate::vector::dispatch(
        #[inline(always)]
        || for_each_within(values, least(values), |at, _| visit(at)),
    );
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{fixtures, vector};

    #[test]
    fn equals_the_plain_loops() {
        fixtures::for_all(32, fixtures::sets(), |mut points| {
            let (point, count) = (points[0].to_vec(), points.len() - 1);
            points.swap_remove(0);
            let mut fast = vec![0.0; count];
            vector::dispatch(|| Columns::of(&points).fold(&point, 0.0, shifted, &mut fast));
            let excess = |(q, p): (&f64, &f64)| (q - p).max(0.0) * (q - p).max(0.0);
            let plain: Vec<f64> =
                points.rows().map(|row| row.iter().zip(&point).map(excess).sum()).collect();
            assert_eq!(fast, plain);
            let first = (0..count).min_by(|&a, &b| plain[a].total_cmp(&plain[b]));
            assert_eq!(Some(first_least(&fast)), first);
        });
    }
}
