//! A short record of every evaluation, against which an algorithm's reports are checked.

use std::collections::HashMap;

use frontbench_toolkit::{Rng, vector};

use crate::messages::Shape;

/// The record takes at most 8 bytes for each of these. Of a larger budget it keeps a share, which
/// the values themselves pick, so that the same share of a reported set can be checked.
const MOST_RECORDED: u64 = 1 << 25;
/// How far two signatures of one point may lie apart: variables may have passed through text.
const TOLERANCE: f32 = 1e-5;

/// A point as the record knows it.
#[derive(Clone, Copy)]
pub struct Point {
    /// A hash of its objectives and constraint values.
    values: u32,
    /// A random projection of its variables, each scaled by its range.
    variables: f32,
}

/// What the record says of a reported point. The later, the graver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Evaluated,
    /// Its values came from other variables.
    OtherVariables,
    /// No evaluation had given its values by then.
    Invented,
}

/// The points that an algorithm reported, and how long the record was by then.
pub struct Claim {
    points: Vec<Point>,
    recorded: usize,
}

pub struct Evaluations {
    points: Vec<Point>,
    /// A point is recorded if its hash has none of these bits.
    skipped: u32,
    lower: Vec<f64>,
    direction: Vec<f64>,
}

impl Evaluations {
    pub fn new(shape: &Shape, budget: u64) -> Self {
        let mut rng = Rng::new(1);
        let component = |(lower, upper): (&f64, &f64)| {
            let scaled = (0.5 + rng.uniform()) / (upper - lower);
            let signed = if rng.uniform() < 0.5 { scaled } else { -scaled };
            if signed.is_finite() { signed } else { 0.0 }
        };
        Self {
            points: Vec::with_capacity(budget.min(1 << 20) as usize),
            skipped: (budget.div_ceil(MOST_RECORDED).next_power_of_two() - 1) as u32,
            lower: shape.lower.clone(),
            direction: shape.lower.iter().zip(&shape.upper).map(component).collect(),
        }
    }

    #[inline(always)]
    fn point(&self, x: &[f64], f: &[f64], g: &[f64]) -> Option<Point> {
        // Adding 0 turns -0 into 0.
        let mix = |hash: u64, value: &f64| {
            (hash.rotate_left(23) ^ (value + 0.0).to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let values = (g.iter().fold(f.iter().fold(0, mix), mix) >> 32) as u32;
        if values & self.skipped != 0 {
            return None;
        }
        Some(Point { values, variables: self.project(x) as f32 })
    }

    #[inline(always)]
    fn project(&self, x: &[f64]) -> f64 {
        if x.len() < 128 { self.project_by::<4>(x) } else { self.project_many(x) }
    }

    fn project_many(&self, x: &[f64]) -> f64 {
        vector::dispatch(
            #[inline(always)]
            || self.project_by::<16>(x),
        )
    }

    /// So many sums apart, so that none waits for the last.
    #[inline(always)]
    fn project_by<const SUMS: usize>(&self, x: &[f64]) -> f64 {
        let (x, lower) = (x.as_chunks::<SUMS>(), self.lower.as_chunks::<SUMS>());
        let (direction, mut sums) = (self.direction.as_chunks::<SUMS>(), [0.0; SUMS]);
        for ((x, lower), direction) in x.0.iter().zip(lower.0).zip(direction.0) {
            for lane in 0..SUMS {
                sums[lane] += (x[lane] - lower[lane]) * direction[lane];
            }
        }
        let rest = x.1.iter().zip(lower.1).zip(direction.1);
        rest.fold(sums.iter().sum(), |sum, ((x, lower), direction)| sum + (x - lower) * direction)
    }

    /// Notes `count` evaluated points, whose variables, objectives and constraint values are rows.
    #[inline]
    pub fn add(&mut self, count: usize, x: &[f64], f: &[f64], g: &[f64]) {
        if count == 1 {
            return self.points.extend(self.point(x, f, g));
        }
        let (n, m, c) = (x.len() / count, f.len() / count, g.len() / count);
        vector::dispatch(
            #[inline(always)]
            || {
                for (row, (x, f)) in x.chunks_exact(n).zip(f.chunks_exact(m)).enumerate() {
                    if let Some(point) = self.point(x, f, &g[row * c..][..c]) {
                        self.points.push(point);
                    }
                }
            },
        );
    }

    /// Notes reported members, each as its variables, objectives and constraint values.
    pub fn claim<'a>(&self, members: impl Iterator<Item = [&'a [f64]; 3]>) -> Claim {
        let points = members.filter_map(|[x, f, g]| self.point(x, f, g)).collect();
        Claim { points, recorded: self.points.len() }
    }

    /// The gravest verdict on the points of each claim, in one pass over the record.
    pub fn judge(&self, claims: &[Claim]) -> Vec<Verdict> {
        let claimed = || claims.iter().flat_map(|claim| &claim.points);
        // Most of the record is in no claim, and one look at this table says so.
        let mut possible = vec![false; 1 << 16];
        claimed().for_each(|point| possible[(point.values >> 16) as usize] = true);
        // For each hash: when it first came, and the projections that came with it.
        let mut found: HashMap<u32, (usize, Vec<f32>)> = HashMap::new();
        for (at, point) in self.points.iter().enumerate() {
            if possible[(point.values >> 16) as usize] {
                found.entry(point.values).or_insert((at, Vec::new())).1.push(point.variables);
            }
        }
        found.values_mut().for_each(|(_, projections)| projections.sort_by(f32::total_cmp));
        let verdict = |point: &Point, recorded: usize| match found.get(&point.values) {
            Some((first, projections)) if *first < recorded => {
                let slack = TOLERANCE * (1.0 + point.variables.abs());
                let nearest = projections.partition_point(|&it| it < point.variables - slack);
                match projections.get(nearest) {
                    Some(&it) if it <= point.variables + slack => Verdict::Evaluated,
                    _ => Verdict::OtherVariables,
                }
            }
            _ => Verdict::Invented,
        };
        let gravest =
            |claim: &Claim| claim.points.iter().map(|point| verdict(point, claim.recorded)).max();
        claims.iter().map(|claim| gravest(claim).unwrap_or(Verdict::Evaluated)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn record(budget: u64) -> Evaluations {
        let (lower, upper) = (vec![1e9, 0.0, 0.0, 5.0, 0.0], vec![1e9 + 1.0, 1e-6, 1.0, 5.0, 1.0]);
        let shape = Shape { objectives: 2, lower, upper, ..Shape::default() };
        Evaluations::new(&shape, budget)
    }

    #[test]
    fn a_claim_holds_only_for_what_was_evaluated_by_then() {
        let (x, f) = ([1e9 + 0.5, 5e-7, 0.25, 5.0, 0.75], [1.0, 0.0]);
        let mut record = record(10);
        let claim =
            |record: &Evaluations, x: &[f64], f: &[f64]| record.claim([[x, f, &[]]].into_iter());
        let early = claim(&record, &x, &f);
        record.add(1, &x, &f, &[]);
        let moved = |at: usize, by: f64| {
            let mut moved = x;
            moved[at] += by;
            claim(&record, &moved, &f)
        };
        let claims = [
            claim(&record, &x, &[1.0, -0.0]),
            moved(2, 1e-9),
            moved(0, 0.01),
            moved(1, 1e-8),
            moved(4, 0.01),
            claim(&record, &x, &[0.0, 1.0]),
            early,
        ];
        use Verdict::*;
        let expected = [
            Evaluated,
            Evaluated,
            OtherVariables,
            OtherVariables,
            OtherVariables,
            Invented,
            Invented,
        ];
        assert_eq!(record.judge(&claims), expected);
    }

    #[test]
    fn a_huge_budget_is_checked_on_a_share_of_its_points() {
        let (mut record, x) = (record(8 * MOST_RECORDED), [1e9, 0.0, 0.0, 5.0, 0.0]);
        let values: Vec<[f64; 2]> = (0..800).map(|at| [f64::from(at).sqrt(), 1.0]).collect();
        record.add(400, &x.repeat(400), values[..400].as_flattened(), &[]);
        assert!((25..100).contains(&record.points.len()), "{}", record.points.len());
        let claims = [&values[..400], &values[400..]]
            .map(|set| record.claim(set.iter().map(|f| [&x[..], f, &[]])));
        assert_eq!(record.judge(&claims), [Verdict::Evaluated, Verdict::Invented]);
    }
}
