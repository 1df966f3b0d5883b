//! Crossover and mutation of permutations of 0 to n − 1.

use std::ops::Range;

use super::string::segment;
use crate::discrete::index;
use crate::{Rng, choices};

choices! {
    /// What a child keeps of its parents.
    #[non_exhaustive]
    pub enum Crossover {
        /// OX: a segment of one. The other gives the cyclic order of the rest, from the segment's
        /// end.
        Order = "order",
        /// LOX: as `Order`, but from the first place on, so that what is early stays early.
        LinearOrder = "linear-order",
        /// PMX: a segment of one, and the other's places where they are free.
        PartiallyMapped = "partially-mapped",
        /// ERX: the neighbours in both, as closed tours.
        Edge = "edge",
    }
}

impl Crossover {
    /// Turns `first` and `second`, which are copies of `a` and `b`, into their children.
    pub fn apply(
        self,
        [a, b]: [&[f64]; 2],
        first: &mut [f64],
        second: Option<&mut [f64]>,
        rng: &mut Rng,
    ) {
        let segment = segment(a.len(), rng);
        for (child, mate) in [(Some(first), b), (second, a)] {
            let (Some(child), segment) = (child, segment.clone()) else { continue };
            match self {
                Self::Order => order(child, mate, segment.end, segment),
                Self::LinearOrder => order(child, mate, 0, segment),
                Self::PartiallyMapped => partially_mapped(child, mate, segment),
                Self::Edge => edge(child, mate, rng),
            }
        }
    }
}

/// Fills the places outside `segment` with the missing items in `mate`'s order. Both are read
/// cyclically from `start`, which is 0 or the segment's end.
fn order(child: &mut [f64], mate: &[f64], start: usize, segment: Range<usize>) {
    with_scratch(mate.len() + 1, 0.0, |missing| {
        let mut count = 0;
        with_scratch(mate.len(), true, |is_missing| {
            child[segment.clone()].iter().for_each(|&item| is_missing[index(item)] = false);
            // Every item is written and only a missing one is kept, which needs no branch.
            for part in [&mate[start..], &mate[..start]] {
                for &item in part {
                    missing[count] = item;
                    count += usize::from(is_missing[index(item)]);
                }
            }
        });
        let (before, rest) = child.split_at_mut(segment.start);
        let after = &mut rest[segment.len()..];
        let (early, late) = if start == 0 { (before, after) } else { (after, before) };
        late.copy_from_slice(&missing[early.len()..count]);
        early.copy_from_slice(&missing[..early.len()]);
    });
}

/// Calls `work` with a scratch array of `length` copies of `value`, on the stack if it is short.
#[inline(always)]
fn with_scratch<T: Copy, R>(length: usize, value: T, work: impl FnOnce(&mut [T]) -> R) -> R {
    const SHORT: usize = 128;
    if length <= SHORT {
        work(&mut [value; SHORT][..length])
    } else {
        work(&mut vec![value; length])
    }
}

fn partially_mapped(child: &mut [f64], mate: &[f64], segment: Range<usize>) {
    let mut displaced = vec![None; mate.len()];
    segment.clone().for_each(|at| displaced[child[at] as usize] = Some(mate[at]));
    for at in (0..segment.start).chain(segment.end..mate.len()) {
        child[at] = mate[at];
        while let Some(item) = displaced[child[at] as usize] {
            child[at] = item;
        }
    }
}

/// Starts from `child`'s first item, and goes on to the neighbour that has the fewest neighbours
/// left. Ties and dead ends are settled at random.
fn edge(child: &mut [f64], mate: &[f64], rng: &mut Rng) {
    let length = mate.len();
    let mut neighbours = vec![Vec::with_capacity(4); length];
    for parent in [&*child, mate] {
        for at in 0..length {
            let (one, next) = (parent[at] as usize, parent[(at + 1) % length] as usize);
            if !neighbours[one].contains(&next) {
                neighbours[one].push(next);
                neighbours[next].push(one);
            }
        }
    }
    let mut left: Vec<usize> = (0..length).collect();
    let mut place_in_left = left.clone();
    let mut item = child[0] as usize;
    for place in child {
        *place = item as f64;
        place_in_left[left[left.len() - 1]] = place_in_left[item];
        left.swap_remove(place_in_left[item]);
        let mut next = std::mem::take(&mut neighbours[item]);
        next.iter().for_each(|&other| neighbours[other].retain(|&back| back != item));
        let fewest = next.iter().map(|&other| neighbours[other].len()).min();
        next.retain(|&other| Some(neighbours[other].len()) == fewest);
        let choices = if next.is_empty() { &left } else { &next };
        item = choices.get(rng.below(choices.len())).copied().unwrap_or(item);
    }
}

choices! {
    /// A small change between two places.
    #[non_exhaustive]
    pub enum Move {
        /// Reverses the items from one to the other. On a tour this is 2-opt.
        Inversion = "inversion",
        /// Exchanges their items.
        Swap = "swap",
        /// Takes the item out of the first, and puts it in at the second.
        Insertion = "insertion",
    }
}

impl Move {
    /// Makes the move between the places `from` and `to`.
    pub fn apply(self, x: &mut [f64], (from, to): (usize, usize)) {
        let between = &mut x[from.min(to)..=from.max(to)];
        match self {
            Self::Inversion => between.reverse(),
            Self::Swap => between.swap(0, from.abs_diff(to)),
            Self::Insertion if from < to => between.rotate_left(1),
            Self::Insertion => between.rotate_right(1),
        }
    }

    /// Whether this pair of places stands for its move. Those that do give each neighbour once.
    pub fn is_distinct(self, (from, to): (usize, usize)) -> bool {
        from < to || (self == Self::Insertion && from > to + 1)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::fixtures;

    /// Digits from 1, as the textbooks write them.
    fn items(digits: &str) -> Vec<f64> {
        digits.bytes().map(|digit| f64::from(digit - b'1')).collect()
    }

    fn shuffled(length: usize, rng: &mut Rng) -> Vec<f64> {
        let mut x = Vec::from_iter((0..length).map(|item| item as f64));
        rng.shuffle(&mut x);
        x
    }

    fn edges(x: &[f64]) -> BTreeSet<[usize; 2]> {
        let edge = |at: usize| [x[at] as usize, x[(at + 1) % x.len()] as usize];
        (0..x.len()).map(edge).map(|[one, next]| [one.min(next), one.max(next)]).collect()
    }

    #[test]
    fn children_are_those_of_a_worked_example() {
        let child = |cross: fn(&mut [f64], &[f64])| {
            let mut child = items("123456789");
            cross(&mut child, &items("937826514"));
            child
        };
        assert_eq!(child(|child, mate| order(child, mate, 7, 3..7)), items("382456719"));
        assert_eq!(child(|child, mate| order(child, mate, 0, 3..7)), items("938456721"));
        assert_eq!(child(|child, mate| partially_mapped(child, mate, 3..7)), items("932456718"));
    }

    #[test]
    fn children_are_permutations_and_equal_parents_breed_true() {
        use Crossover::*;
        fixtures::for_all(
            200,
            (fixtures::prop_oneof![1..12usize, 126..131usize], fixtures::generators()),
            |(length, mut rng)| {
                let (a, b) = (shuffled(length, &mut rng), shuffled(length, &mut rng));
                for crossover in [Order, LinearOrder, PartiallyMapped, Edge] {
                    let (mut first, mut second, mut copy) = (a.clone(), b.clone(), a.clone());
                    crossover.apply([&a, &b], &mut first, Some(&mut second), &mut rng);
                    for mut child in [first, second] {
                        child.sort_by(f64::total_cmp);
                        assert!(child.into_iter().eq((0..length).map(|item| item as f64)));
                    }
                    crossover.apply([&a, &a], &mut copy, None, &mut rng);
                    assert!(copy == a || (crossover == Edge && edges(&copy) == edges(&a)));
                }
            },
        );
    }

    #[test]
    fn edge_crossover_makes_few_edges_that_no_parent_has() {
        let mut rng = Rng::new(1);
        let (mut foreign, mut from_mate) = (0, 0);
        for _ in 0..20 {
            let (a, b) = (shuffled(100, &mut rng), shuffled(100, &mut rng));
            let mut child = a.clone();
            edge(&mut child, &b, &mut rng);
            let new = &edges(&child) - &edges(&a);
            foreign += (&new - &edges(&b)).len();
            from_mate += (&new & &edges(&b)).len();
        }
        // Going to any neighbour, not to that with the fewest, would make over a tenth foreign.
        assert!(foreign < 120 && from_mate > 800, "{foreign}, {from_mate} of 2000");
    }

    #[test]
    fn moves_give_their_neighbours_once_each() {
        let moved = |step: Move, places| {
            let mut x = items("123456");
            step.apply(&mut x, places);
            x
        };
        assert_eq!(moved(Move::Inversion, (4, 1)), items("154326"));
        assert_eq!(moved(Move::Swap, (1, 4)), items("153426"));
        assert_eq!(moved(Move::Insertion, (1, 4)), items("134526"));
        assert_eq!(moved(Move::Insertion, (4, 1)), items("152346"));
        for (step, count) in [(Move::Inversion, 15), (Move::Swap, 15), (Move::Insertion, 25)] {
            let all = (0..36).map(|at| (at / 6, at % 6)).filter(|&places| step.is_distinct(places));
            let all = Vec::from_iter(all.map(|places| format!("{:?}", moved(step, places))));
            assert_eq!((all.len(), BTreeSet::from_iter(&all).len()), (count, count));
        }
    }
}
