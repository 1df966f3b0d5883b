//! Pareto dominance and sorting into fronts. Equal points do not dominate each other.

use crate::bits::Block;
use crate::{Matrix, order, vector};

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
    rank_zero(&rank_rows(&mut Sweep::new(points), 1))
}

/// As [`non_dominated`], but of equal points only the first stays.
pub fn distinct_non_dominated(points: &Matrix) -> Vec<usize> {
    // The bit sets take quadratic time, which tells on a run's whole history but not on a population.
    if (2..=3).contains(&points.columns()) && points.len() > 1024 {
        return crate::staircase::distinct_front(points);
    }
    let mut sweep = Sweep::new(points);
    let ranks = rank_places(&mut sweep, 1);
    let places = (0..ranks.len()).filter(|&place| ranks[place] == 0);
    let mut front: Vec<usize> = places.map(|place| sweep.rows_at(place)[0]).collect();
    front.sort_unstable();
    front
}

/// The number of each row's front, from 0.
pub fn ranks(points: &Matrix) -> Vec<usize> {
    rank_rows(&mut Sweep::new(points), usize::MAX)
}

/// The rows of each front, best front first, each in ascending order.
pub fn fronts(points: &Matrix) -> Vec<Vec<usize>> {
    group(&ranks(points))
}

/// The first [`fronts`]: at least as many as it takes to fill `size` places.
pub fn fronts_filling(points: &Matrix, size: usize) -> Vec<Vec<usize>> {
    let mut sweep = Sweep::new(points);
    if size < points.len() {
        // For most of a run the first front is enough, and it is far quicker to find alone.
        let fresh = (sweep.open.clone(), sweep.orders.clone());
        let first = rank_zero(&rank_rows(&mut sweep, 1));
        if first.len() >= size {
            return vec![first];
        }
        (sweep.open, sweep.orders) = fresh;
    }
    group(&rank_rows(&mut sweep, usize::MAX))
}

/// The rows of each rank.
fn group(ranks: &[usize]) -> Vec<Vec<usize>> {
    let mut sizes = vec![0; ranks.iter().max().map_or(0, |last| last + 1)];
    ranks.iter().for_each(|&rank| sizes[rank] += 1);
    let mut fronts: Vec<Vec<usize>> = sizes.into_iter().map(Vec::with_capacity).collect();
    ranks.iter().enumerate().for_each(|(row, &rank)| fronts[rank].push(row));
    fronts
}

/// The rows of rank 0.
fn rank_zero(ranks: &[usize]) -> Vec<usize> {
    let mut rows = (0..ranks.len()).collect();
    retain(&mut rows, |row| ranks[row] == 0);
    rows
}

/// As `Vec::retain`, with no branch on `keep`, whose answers are as good as random.
#[inline]
fn retain(items: &mut Vec<usize>, keep: impl Fn(usize) -> bool) {
    let (all, mut kept) = (items.as_mut_slice(), 0);
    for at in 0..all.len() {
        let item = all[at];
        all[kept] = item;
        kept += usize::from(keep(item));
    }
    items.truncate(kept);
}

/// Every pair of rows of which the first dominates the second.
pub fn pairs(points: &Matrix) -> Vec<(usize, usize)> {
    let mut sweep = Sweep::new(points);
    let mut pairs = Vec::new();
    for start in (0..sweep.distinct()).step_by(Block::BITS) {
        sweep.find_dominators(start);
        for place in start..sweep.distinct() {
            sweep.dominators[place].for_each(|offset| {
                for &winner in sweep.rows_at(start + offset) {
                    pairs.extend(sweep.rows_at(place).iter().map(|&loser| (winner, loser)));
                }
            });
        }
        sweep.retain(|place| place >= start + Block::BITS);
    }
    pairs
}

/// For each row, its strength, which is `base` plus the number of rows that it dominates, and then
/// the sum of its dominators' strengths. Unlike [`pairs`], this takes linear memory.
pub fn strengths(points: &Matrix, base: usize) -> Vec<(usize, usize)> {
    let mut sweep = Sweep::new(points);
    let repeats: Vec<usize> = sweep.starts.windows(2).map(|ends| ends[1] - ends[0]).collect();
    let (mut strengths, mut sums) = (vec![base; repeats.len()], vec![0; repeats.len()]);
    for start in (0..sweep.distinct()).step_by(Block::BITS) {
        sweep.find_dominators(start);
        let mut dominated = sweep.open.clone();
        retain(&mut dominated, |place| !sweep.dominators[place].is_empty());
        for &place in &dominated {
            sweep.dominators[place].for_each(|offset| strengths[start + offset] += repeats[place]);
        }
        // The strengths of the block's members are now whole.
        for &place in &dominated {
            sweep.dominators[place].for_each(|offset| {
                sums[place] += repeats[start + offset] * strengths[start + offset];
            });
        }
        sweep.retain(|place| place >= start + Block::BITS);
    }
    let mut by_row = vec![(0, 0); points.len()];
    for (place, both) in strengths.into_iter().zip(sums).enumerate() {
        sweep.rows_at(place).iter().for_each(|&row| by_row[row] = both);
    }
    by_row
}

/// The rows of each distinct point, in ascending order. The points are in lexicographic order.
pub fn repeats(points: &Matrix) -> Vec<Vec<usize>> {
    let (rows, starts) = lexicographic(points);
    starts.windows(2).map(|ends| rows[ends[0]..ends[1]].to_vec()).collect()
}

/// The rows in lexicographic order; and where each distinct point starts in that, then the end.
fn lexicographic(points: &Matrix) -> (Vec<usize>, Vec<usize>) {
    let first = |row: usize| points[row].first().copied().unwrap_or(0.0);
    let mut rows = order::by_key(points.len(), first);
    let mut starts = Vec::with_capacity(rows.len() + 1);
    let mut end = 0;
    for tied in rows.chunk_by_mut(|&a, &b| first(a) == first(b)) {
        if tied.len() == 1 {
            starts.push(end);
            end += 1;
            continue;
        }
        let canonical = |row: usize| points[row].iter().map(|&value| order::key(value));
        tied.sort_by(|&a, &b| canonical(a).cmp(canonical(b)));
        for repeats in tied.chunk_by(|&a, &b| points[a] == points[b]) {
            starts.push(end);
            end += repeats.len();
        }
    }
    starts.push(end);
    (rows, starts)
}

/// The [`ranks`] of a fresh `sweep`'s rows, except that all fronts from `depth` on count as one.
fn rank_rows(sweep: &mut Sweep, depth: usize) -> Vec<usize> {
    let ranks = rank_places(sweep, depth);
    let mut by_row = vec![0; sweep.rows.len()];
    for (place, &rank) in ranks.iter().enumerate() {
        sweep.rows_at(place).iter().for_each(|&row| by_row[row] = rank);
    }
    by_row
}

/// Those ranks, for each place of a fresh `sweep`.
fn rank_places(sweep: &mut Sweep, depth: usize) -> Vec<usize> {
    let mut ranks = vec![0; sweep.distinct()];
    for start in (0..sweep.distinct()).step_by(Block::BITS) {
        sweep.find_dominators(start);
        // Entry r holds the block's members of rank r or more.
        let mut at_least: Vec<Block> = Vec::new();
        vector::dispatch(
            #[inline(always)]
            || {
                if depth == 1 {
                    for &place in &sweep.open {
                        ranks[place] = usize::from(!sweep.dominators[place].is_empty());
                    }
                    return;
                }
                for &place in &sweep.open {
                    let dominators = sweep.dominators[place];
                    let mut rank = ranks[place];
                    while at_least.get(rank).is_some_and(|&set| !(set & dominators).is_empty()) {
                        rank += 1;
                    }
                    ranks[place] = rank;
                    if place < start + Block::BITS && rank < depth {
                        if at_least.len() <= rank {
                            at_least.resize(rank + 1, Block::EMPTY);
                        }
                        for set in &mut at_least[..=rank] {
                            *set = *set | Block::only(place - start);
                        }
                    }
                }
            },
        );
        sweep.retain(|place| (place >= start + Block::BITS) & (ranks[place] < depth));
    }
    ranks
}

/// Finds dominators without comparing pairs, 512 candidates at a time.
///
/// The distinct points get *places* in lexicographic order, and are sorted by each further
/// objective with ties by place. One dominates another exactly if it is earlier in all these orders.
struct Sweep {
    /// The rows in lexicographic order.
    rows: Vec<usize>,
    /// Where each place's repeats start in `rows`, and at last their end.
    starts: Vec<usize>,
    /// The places still of interest, in ascending order.
    open: Vec<usize>,
    /// The same places, by each objective after the first.
    orders: Vec<Vec<usize>>,
    /// For each open place, its dominators in the present block.
    dominators: Vec<Block>,
}

impl Sweep {
    fn new(points: &Matrix) -> Self {
        let (rows, starts) = lexicographic(points);
        let firsts: Vec<&[f64]> = starts.windows(2).map(|ends| &points[rows[ends[0]]]).collect();
        let by_objective =
            |objective| order::by_key(firsts.len(), |place| firsts[place][objective]);
        let orders = (1..points.columns()).map(by_objective).collect();
        let (open, dominators) = ((0..firsts.len()).collect(), vec![Block::EMPTY; firsts.len()]);
        Self { rows, starts, open, orders, dominators }
    }

    fn distinct(&self) -> usize {
        self.dominators.len()
    }

    fn rows_at(&self, place: usize) -> &[usize] {
        &self.rows[self.starts[place]..self.starts[place + 1]]
    }

    /// Makes the places from `start` on the present block. No open place may be before it.
    fn find_dominators(&mut self, start: usize) {
        let dominators = &mut self.dominators[start..];
        vector::dispatch(
            #[inline(always)]
            || {
                for place in &self.open {
                    dominators[place - start] = Block::below(place - start);
                }
                for order in &self.orders {
                    let mut earlier = Block::EMPTY;
                    for place in order {
                        dominators[place - start] = dominators[place - start] & earlier;
                        earlier = earlier | Block::only(place - start);
                    }
                }
            },
        );
    }

    fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        retain(&mut self.open, &keep);
        for order in &mut self.orders {
            if self.open.is_empty() {
                order.clear();
            }
            retain(order, &keep);
        }
    }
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
