//! Finds dominators without comparing pairs, 512 candidates at a time.

use crate::bits::Block;
use crate::order::{Orders, key};
use crate::scatter::{self, retain};
use crate::vector;

/// The points get *places* in lexicographic order, and are sorted by each further objective with
/// ties by place. One dominates another exactly if it differs and is earlier in all these orders.
pub struct Sweep {
    /// The row at each place. Equal points are in the order of their rows.
    pub rows: Vec<usize>,
    /// For each place, the first that holds the same point.
    pub firsts: Vec<usize>,
    /// The places still of interest, in ascending order.
    open: Vec<usize>,
    /// The same places by each objective after the first, one order after another.
    orders: Vec<usize>,
    /// For each open place, its dominators in the present block.
    pub dominators: Vec<Block>,
}

impl Sweep {
    pub fn new(sorted: &Orders) -> Self {
        let (count, points) = (sorted.len(), sorted.points);
        let open = Vec::from_iter(0..count);
        let (mut rows, mut firsts) = match points.columns() == 0 {
            true => (open.clone(), vec![0; count]),
            false => (sorted.by(0).to_vec(), open.clone()),
        };
        let (in_first, in_others) =
            sorted.ties.split_at(sorted.ties.partition_point(|tie| tie.start < count));
        let keys = |row: usize| points[row].iter().map(|&value| key(value));
        for tie in in_first {
            rows[tie.clone()].sort_by(|&a, &b| keys(a).cmp(keys(b)));
            for place in tie.start + 1..tie.end {
                if points[rows[place - 1]] == points[rows[place]] {
                    firsts[place] = firsts[place - 1];
                }
            }
        }
        let places = scatter::permuted(&rows, |place| place);
        let mut orders = Vec::from_iter(sorted.rows.iter().skip(count).map(|&row| places[row]));
        in_others.iter().for_each(|tie| orders[tie.start - count..tie.end - count].sort_unstable());
        Self { rows, firsts, open, orders, dominators: Vec::new() }
    }

    /// The first place of each block.
    pub fn blocks(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.rows.len()).step_by(Block::BITS)
    }

    /// Makes the places from `start` on the present block. No open place may be before it.
    pub fn find_dominators(&mut self, start: usize) {
        let Self { firsts, open, orders, dominators, .. } = self;
        vector::dispatch(
            #[inline(always)]
            || {
                if start == 0 {
                    dominators.extend(firsts.iter().map(|&first| Block::below(first)));
                }
                let (dominators, firsts) = (dominators.as_mut_slice(), firsts.as_slice());
                if start > 0 {
                    let read = |_: &[Block], at: usize| (open[at], firsts[open[at]]);
                    scatter::each(dominators, open.len(), read, |all, _, (place, first)| {
                        all[place] = Block::below(first.saturating_sub(start));
                    });
                }
                for order in orders.chunks(open.len().max(1)) {
                    let mut earlier = Block::EMPTY;
                    scatter::each(
                        dominators,
                        order.len(),
                        #[inline(always)]
                        |all, at| (order[at], all[order[at]]),
                        #[inline(always)]
                        |all, _, (place, so_far)| {
                            all[place] = so_far & earlier;
                            earlier = earlier | Block::only(place - start);
                        },
                    );
                }
            },
        );
    }

    /// Leaves open only the places after the block at `start` that it is to `keep`.
    pub fn close(&mut self, start: usize, keep: impl Fn(usize) -> bool) {
        if start + Block::BITS < self.rows.len() {
            let stays = |place| (place >= start + Block::BITS) & keep(place);
            retain(&mut self.open, stays);
            retain(&mut self.orders, stays);
        }
    }

    /// The rows that no other dominates, in ascending order.
    pub fn first_front(mut self) -> Vec<usize> {
        let mut is_free = vec![true; self.rows.len()];
        for start in self.blocks() {
            self.find_dominators(start);
            let (open, dominators) = (self.open.as_slice(), self.dominators.as_slice());
            vector::dispatch(
                #[inline(always)]
                || {
                    scatter::each(
                        &mut is_free[..],
                        open.len(),
                        #[inline(always)]
                        |_, at| (open[at], dominators[open[at]] == Block::EMPTY),
                        |all, _, (place, is_free)| all[place] = is_free,
                    );
                },
            );
            self.close(start, |place| is_free[place]);
        }
        let is_free = scatter::permuted(&self.rows, |place| is_free[place]);
        let mut front = self.rows;
        front.iter_mut().enumerate().for_each(|(row, place)| *place = row);
        retain(&mut front, |row| is_free[row]);
        front
    }

    /// The number of each row's front.
    pub fn ranks(mut self) -> Vec<usize> {
        let mut ranks = vec![0; self.rows.len()];
        for start in self.blocks() {
            self.find_dominators(start);
            // Entry r holds the block's members of rank r or more.
            let mut at_least: Vec<Block> = Vec::new();
            vector::dispatch(
                #[inline(always)]
                || {
                    for &place in &self.open {
                        let dominators = self.dominators[place];
                        let mut rank = ranks[place];
                        while at_least.get(rank).is_some_and(|&set| !(set & dominators).is_empty())
                        {
                            rank += 1;
                        }
                        ranks[place] = rank;
                        if place < start + Block::BITS {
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
            self.close(start, |_| true);
        }
        scatter::permuted(&self.rows, |place| ranks[place])
    }
}
