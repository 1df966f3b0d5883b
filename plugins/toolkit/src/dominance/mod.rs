//! Pareto dominance and sorting into fronts. Equal points do not dominate each other.

mod sweep;

use crate::Matrix;
use crate::order::Orders;
use crate::scatter::{self, retain};
use sweep::Sweep;

/// Whether `a` is nowhere worse than `b`.
#[inline]
pub fn weakly_dominates(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// Whether `a` is nowhere worse than `b`, and better somewhere.
#[inline]
pub fn dominates(a: &[f64], b: &[f64]) -> bool {
    weakly_dominates(a, b) && a != b
}

/// `Less` if `a` dominates `b`, `Greater` if `b` dominates `a`, and otherwise `Equal`.
#[inline]
pub fn compare(a: &[f64], b: &[f64]) -> std::cmp::Ordering {
    let tally = |(better, worse), (a, b)| (better | (a < b), worse | (a > b));
    let (better, worse) = a.iter().zip(b).fold((false, false), tally);
    worse.cmp(&better)
}

/// The rows that no other dominates, in ascending order. Repeats of a point all stay.
pub fn non_dominated(points: &Matrix) -> Vec<usize> {
    Sweep::new(&Orders::of(points)).first_front()
}

/// As [`non_dominated`], but of equal points only the first stays.
pub fn distinct_non_dominated(points: &Matrix) -> Vec<usize> {
    // The bit sets take quadratic time, which tells on a run's whole history but not on a population.
    if (2..=3).contains(&points.columns()) && points.len() > 1024 {
        return crate::staircase::distinct_front(points);
    }
    let sweep = Sweep::new(&Orders::of(points));
    let mut is_repeat = vec![false; points.len()];
    for (place, &row) in sweep.rows.iter().enumerate() {
        is_repeat[row] = sweep.firsts[place] < place;
    }
    let mut front = sweep.first_front();
    retain(&mut front, |row| !is_repeat[row]);
    front
}

/// The number of each row's front, from 0.
pub fn ranks(points: &Matrix) -> Vec<usize> {
    Sweep::new(&Orders::of(points)).ranks()
}

/// The rows of each front, best front first, each in ascending order.
pub fn fronts(points: &Matrix) -> Vec<Vec<usize>> {
    group(&ranks(points))
}

/// The first [`fronts`]: at least as many as it takes to fill `size` places.
pub fn fronts_filling(points: &Matrix, size: usize) -> Vec<Vec<usize>> {
    fronts_filling_by(&Orders::of(points), size)
}

/// As [`fronts_filling`], for points that are sorted already.
pub(crate) fn fronts_filling_by(orders: &Orders, size: usize) -> Vec<Vec<usize>> {
    if size < orders.len() {
        // For most of a run the first front is enough, and it is far quicker to find alone.
        let first = Sweep::new(orders).first_front();
        if first.len() >= size {
            return vec![first];
        }
    }
    group(&Sweep::new(orders).ranks())
}

/// The rows of each rank.
fn group(ranks: &[usize]) -> Vec<Vec<usize>> {
    let mut sizes = vec![0; ranks.iter().max().map_or(0, |last| last + 1)];
    ranks.iter().for_each(|&rank| sizes[rank] += 1);
    let mut fronts: Vec<Vec<usize>> = sizes.into_iter().map(Vec::with_capacity).collect();
    ranks.iter().enumerate().for_each(|(row, &rank)| fronts[rank].push(row));
    fronts
}

/// Every pair of rows of which the first dominates the second.
pub fn pairs(points: &Matrix) -> Vec<(usize, usize)> {
    let mut sweep = Sweep::new(&Orders::of(points));
    let mut pairs = Vec::new();
    for start in sweep.blocks() {
        sweep.find_dominators(start);
        for place in start..points.len() {
            let loser = sweep.rows[place];
            sweep.dominators[place].for_each(|at| pairs.push((sweep.rows[start + at], loser)));
        }
        sweep.close(start, |_| true);
    }
    pairs
}

/// For each row, its strength, which is `base` plus the number of rows that it dominates, and then
/// the sum of its dominators' strengths. Unlike [`pairs`], this takes linear memory.
pub fn strengths(points: &Matrix, base: usize) -> Vec<(usize, usize)> {
    let mut sweep = Sweep::new(&Orders::of(points));
    let (mut strengths, mut sums) = (vec![base; points.len()], vec![0; points.len()]);
    for start in sweep.blocks() {
        sweep.find_dominators(start);
        let mut dominated = Vec::from_iter(start..points.len());
        retain(&mut dominated, |place| !sweep.dominators[place].is_empty());
        for &place in &dominated {
            sweep.dominators[place].for_each(|at| strengths[start + at] += 1);
        }
        // The strengths of the block's members are now whole.
        for &place in &dominated {
            sweep.dominators[place].for_each(|at| sums[place] += strengths[start + at]);
        }
        sweep.close(start, |_| true);
    }
    scatter::permuted(&sweep.rows, |place| (strengths[place], sums[place]))
}

/// The rows of each distinct point, in ascending order. The points are in lexicographic order.
pub fn repeats(points: &Matrix) -> Vec<Vec<usize>> {
    let Sweep { rows, firsts, .. } = Sweep::new(&Orders::of(points));
    let rows_of = |equal: &[usize]| rows[equal[0]..][..equal.len()].to_vec();
    firsts.chunk_by(usize::eq).map(rows_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn equals_the_definitions_with_ties_and_repeats() {
        let sets = |counts, objectives, levels| {
            fixtures::matrices(counts, objectives, fixtures::signed_levels(levels))
        };
        let check = |points: Matrix| {
            let count = points.len();
            let all = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
            let plain: Vec<_> = all.filter(|&(a, b)| dominates(&points[a], &points[b])).collect();
            let mut found = pairs(&points);
            found.sort_unstable();
            assert_eq!(found, plain);

            let mut both = vec![(2, 0); count];
            plain.iter().for_each(|&(winner, _)| both[winner].0 += 1);
            plain.iter().for_each(|&(winner, loser)| both[loser].1 += both[winner].0);
            assert_eq!(strengths(&points, 2), both);

            let ranks = ranks(&points);
            let mut after_dominators = vec![0; count];
            for (winner, loser) in plain {
                after_dominators[loser] = after_dominators[loser].max(ranks[winner] + 1);
            }
            assert_eq!(ranks, after_dominators);
            for size in [1, count / 8 + 1, count / 2 + 1] {
                let first = fronts_filling(&points, size);
                assert!(
                    fronts(&points).starts_with(&first) && first.concat().len() >= size.min(count)
                );
            }
            assert_eq!(
                non_dominated(&points),
                fronts(&points).first().cloned().unwrap_or_default()
            );
        };
        fixtures::for_all(64, sets(0..=90, 1..=4, 3), check);
        // These have several blocks of distinct points.
        fixtures::for_all(2, sets(1100..=1100, 2..=2, 200), check);
        fixtures::for_all(2, sets(700..=700, 6..=6, 3), check);
    }

    #[test]
    fn only_the_first_of_equal_points_is_distinct() {
        fixtures::for_all(
            12,
            fixtures::matrices(0..=700, 2..=8, fixtures::levels(5)),
            |mut points| {
                points.extend(&points.clone());
                let mut plain = non_dominated(&points);
                plain.retain(|&row| (0..row).all(|earlier| points[earlier] != points[row]));
                assert_eq!(distinct_non_dominated(&points), plain);
            },
        );
    }
}
