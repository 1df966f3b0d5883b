//! Nearest neighbours within a set, and SPEA2's truncation by them.

mod kernels;

use crate::pairwise::{self, Columns};
use crate::{Matrix, network, vector};

/// How far one point is from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Distance {
    /// Along the straight line.
    Euclidean,
    /// After shifting the other point to wherever this one is worse.
    Shifted,
}

/// A set of points. Distances are computed when needed, which is quicker than fetching them from a
/// matrix that outgrows the cache.
#[derive(Clone, Debug)]
pub struct Neighbours<'a> {
    points: &'a Matrix,
    /// A removed point is moved to infinity, where those that fill the last group are too.
    columns: Columns,
    distance: Distance,
    /// Room for the squared distances from two points.
    rows: [Vec<f64>; 2],
}

impl<'a> Neighbours<'a> {
    /// The rows of `points`.
    pub fn new(points: &'a Matrix, distance: Distance) -> Self {
        let (padded, mut columns) =
            (points.len().next_multiple_of(pairwise::LANES), Columns::of(points));
        let infinity = vec![f64::INFINITY; points.columns()];
        (points.len()..padded).for_each(|row| columns.set(row, &infinity));
        Self { points, columns, distance, rows: [vec![0.0; padded], vec![0.0; padded]] }
    }

    /// Fills one of the rows with the squared distances from `member`, infinity to itself.
    #[inline(always)]
    fn measure(&mut self, member: usize, row: usize) -> &mut [f64] {
        let (point, row) = (&self.points[member], &mut self.rows[row]);
        match self.distance {
            Distance::Euclidean => self.columns.fold(point, 0.0, pairwise::squared, row),
            Distance::Shifted => self.columns.fold(point, 0.0, pairwise::shifted, row),
        }
        row[member] = f64::INFINITY;
        row
    }

    /// The distance from `member` to its `k`-th nearest, from 1: infinity if there are too few.
    pub fn kth_nearest(&mut self, member: usize, k: usize) -> f64 {
        vector::dispatch(
            #[inline(always)]
            || {
                self.measure(member, 0);
                // The k-th least of some of the distances is a limit that few others pass.
                let mut minima = [f64::INFINITY; 48];
                for chunk in self.rows[0].as_chunks::<48>().0 {
                    for (least, &square) in minima.iter_mut().zip(chunk) {
                        *least = pairwise::lesser(square, *least);
                    }
                }
                network::sort(&mut minima);
                let limit = minima.get(k - 1).copied().unwrap_or(f64::INFINITY);
                let ([row, near], mut count) = (&mut self.rows, 0);
                pairwise::for_each_within(row, limit, |_, square| {
                    near[count] = square;
                    count += 1;
                });
                kth_least(near, count, k).sqrt()
            },
        )
    }

    /// [`kth_nearest`](Self::kth_nearest) for each of `members`.
    pub fn kth_nearest_of(&mut self, members: &[usize], k: usize) -> Vec<f64> {
        if k >= pairwise::LANES || vector::has_one_lane() {
            return members.iter().map(|&member| self.kth_nearest(member, k)).collect();
        }
        vector::architecture().dispatch(kernels::KthNearest { set: self, members, k })
    }

    /// A point nearest to `member` but for `except`, and its squared distance.
    #[inline(never)]
    fn nearest(&mut self, member: usize, except: usize) -> (usize, f64) {
        if vector::has_one_lane() {
            let row = self.measure(member, 0);
            row[except] = f64::INFINITY;
            let nearest = pairwise::first_least(row);
            return (nearest, row[nearest]);
        }
        vector::architecture().dispatch(kernels::Nearest { set: self, member, except })
    }

    /// The `size` members that are left, in ascending order, after removing again and again the
    /// one whose ascending list of distances to the rest is lexicographically least.
    pub fn truncate(mut self, size: usize) -> Vec<usize> {
        let count = self.points.len();
        if size >= count {
            return (0..count).collect();
        }
        let mut removed = vec![false; count];
        let infinity = vec![f64::INFINITY; self.points.columns()];
        // A removal only moves a nearest neighbour away, so an old distance is a lower bound.
        let (mut nearest, mut squares): (Vec<usize>, Vec<f64>) =
            (0..count).map(|member| self.nearest(member, member)).unzip();
        squares.resize(self.rows[0].len(), f64::INFINITY);
        let (mut tied, mut seconds) = (Vec::new(), Vec::new());
        for _ in size..count {
            let mut is_stale = true;
            while std::mem::take(&mut is_stale) {
                tied.clear();
                pairwise::for_each_least(&squares, |member| tied.push(member));
                tied.retain(|&member| member < count && !removed[member]);
                for &member in &tied {
                    if removed[nearest[member]] {
                        let least = squares[member];
                        (nearest[member], squares[member]) = self.nearest(member, member);
                        is_stale |= squares[member] > least;
                    }
                }
            }
            // As a rule two are each other's nearest, and their second nearest decide.
            seconds.clear();
            let mut loser = tied[0];
            if let [first, second] = tied[..] {
                seconds.extend([first, second].map(|member| self.nearest(member, nearest[member])));
            }
            match seconds[..] {
                [first, second] if first.1 != second.1 => {
                    loser = tied[usize::from(second.1 < first.1)]
                }
                _ => {
                    for &member in &tied[1..] {
                        loser = if self.is_more_crowded(member, loser) { member } else { loser };
                    }
                }
            }
            for (&member, &second) in tied.iter().zip(&seconds) {
                if nearest[member] == loser {
                    (nearest[member], squares[member]) = second;
                }
            }
            (removed[loser], squares[loser]) = (true, f64::INFINITY);
            self.columns.set(loser, &infinity);
        }
        (0..count).filter(|&member| !removed[member]).collect()
    }

    fn is_more_crowded(&mut self, member: usize, other: usize) -> bool {
        if self.points[member] == self.points[other] {
            return false;
        }
        vector::dispatch(
            #[inline(always)]
            || {
                self.measure(member, 0);
                self.measure(other, 1);
                let [own, others] = &mut self.rows;
                loop {
                    let (a, b) = (pairwise::first_least(own), pairwise::first_least(others));
                    if own[a] != others[b] || own[a] == f64::INFINITY {
                        return own[a] < others[b];
                    }
                    (own[a], others[b]) = (f64::INFINITY, f64::INFINITY);
                }
            },
        )
    }
}

/// The `k`-th least, from 1, of the first `count` of `squares`, which are whole blocks.
#[inline(always)]
fn kth_least(squares: &mut [f64], count: usize, k: usize) -> f64 {
    if count > 128 {
        // Numbers that are not negative sort as their bits do.
        return *squares[..count].select_nth_unstable_by_key(k - 1, |square| square.to_bits()).1;
    }
    let blocks = &mut squares[..count.next_multiple_of(vector::LANES)];
    blocks[count..].fill(f64::INFINITY);
    network::sort(blocks);
    blocks[k - 1]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn equals_sorting_every_list_of_distances() {
        type Square = fn(&[f64], &[f64]) -> f64;
        let kinds: [(Distance, Square); 2] = [
            (Distance::Euclidean, fixtures::squared_distance),
            (Distance::Shifted, fixtures::squared_shift),
        ];
        fixtures::for_all(32, fixtures::sets(), |points| {
            for (distance, square) in kinds {
                let list = |p: usize, among: &[usize]| {
                    let others = among.iter().filter(|&&q| q != p);
                    let mut list: Vec<f64> =
                        others.map(|&q| square(&points[p], &points[q])).collect();
                    list.sort_by(f64::total_cmp);
                    list
                };
                let mut left: Vec<usize> = (0..points.len()).collect();
                let mut neighbours = Neighbours::new(&points, distance);
                for (member, k) in left.iter().copied().zip(1..points.len()) {
                    assert_eq!(
                        neighbours.kth_nearest(member, k),
                        list(member, &left)[k - 1].sqrt()
                    );
                }
                for k in [1, 7, 15, 16].into_iter().filter(|&k| k < points.len()) {
                    let plain =
                        Vec::from_iter(left[1..].iter().map(|&p| list(p, &left)[k - 1].sqrt()));
                    for fast in vector::on_every_path(|| neighbours.kth_nearest_of(&left[1..], k)) {
                        assert_eq!(fast, plain);
                    }
                }
                while left.len() > points.len() / 2 {
                    let lists = left.iter().map(|&p| list(p, &left)).enumerate();
                    let (loser, _) = lists.min_by(|a, b| a.1.partial_cmp(&b.1).unwrap()).unwrap();
                    left.remove(loser);
                }
                for fast in vector::on_every_path(|| neighbours.clone().truncate(points.len() / 2))
                {
                    assert_eq!(fast, left);
                }
            }
        });
    }
}
