//! What the columns of a point stand for: reals, integers, bits, categories and permutations.
//!
//! A point is always a flat row of `f64`. A bit is 0 or 1, one of `k` categories is a whole number
//! below `k`, and a permutation of `n` takes `n` columns, which hold each of 0 to `n - 1` once.

mod block;

use std::ops::{Deref, Range};

use crate::{Matrix, Rng, Space, sample};
pub use block::{Block, Kind};

/// A [`Space`], as which it reads, and the blocks into which its columns fall.
///
/// ```
/// use frontbench_toolkit::Rng;
/// use frontbench_toolkit::encoding::Encoding;
///
/// let encoding = Encoding::default().real(0.5, 2.0).categorical(3).permutation(4);
/// assert_eq!(encoding.variables(), 6);
/// assert!(encoding.check(&encoding.sample(1, &mut Rng::new(1))[0]).is_ok());
/// assert!(encoding.check(&[1.0, 2.0, 3.0, 0.0, 0.0, 1.0]).is_err());
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Encoding {
    /// Its `integers` are all columns that are not real.
    space: Space,
    blocks: Vec<Block>,
}

impl Deref for Encoding {
    type Target = Space;

    #[inline]
    fn deref(&self) -> &Space {
        &self.space
    }
}

impl From<Space> for Encoding {
    fn from(space: Space) -> Self {
        let mut blocks = Vec::new();
        numeric_kinds(&space).into_iter().for_each(|kind| append(&mut blocks, kind, 1));
        Self { space, blocks }
    }
}

fn numeric_kinds(space: &Space) -> Vec<Kind> {
    let mut kinds = vec![Kind::Real; space.variables()];
    space.integers.iter().for_each(|&at| kinds[at] = Kind::Integer);
    kinds
}

fn append(blocks: &mut Vec<Block>, kind: Kind, count: usize) {
    let start = blocks.last().map_or(0, |last| last.columns.end);
    match blocks.last_mut() {
        _ if count == 0 => {}
        Some(last) if last.kind == kind && kind != Kind::Permutation => last.columns.end += count,
        _ => blocks.push(Block { kind, columns: start..start + count }),
    }
}

impl Encoding {
    /// `space`, with `blocks` in any order. A column in none is real or integer, as `space` says.
    ///
    /// It refuses blocks that overlap or pass the end, and bounds that do not fit their kind.
    pub fn new(mut space: Space, blocks: &[Block]) -> Result<Self, String> {
        let kinds = numeric_kinds(&space);
        let mut given: Vec<&Block> = blocks.iter().collect();
        given.sort_by_key(|block| block.columns.start);
        let (mut blocks, mut next) = (Vec::new(), 0);
        for block in given {
            let Range { start, end } = block.columns;
            if start < next || start >= end || end > kinds.len() {
                return Err(format!(
                    "a {} block has {} columns from position {start}, of {} variables\n\
                     help: count positions from 0, and give each block columns of its own",
                    block.kind,
                    end.saturating_sub(start),
                    kinds.len()
                ));
            }
            block.check_bounds(&space, &kinds)?;
            kinds[next..start].iter().for_each(|&kind| append(&mut blocks, kind, 1));
            append(&mut blocks, block.kind, end - start);
            next = end;
        }
        kinds[next..].iter().for_each(|&kind| append(&mut blocks, kind, 1));
        let whole = blocks.iter().filter(|block| block.kind != Kind::Real);
        if whole.clone().map(|block| block.columns.len()).sum::<usize>() != space.integers.len() {
            space.integers = whole.flat_map(|block| block.columns.clone()).collect();
        }
        Ok(Self { space, blocks })
    }

    /// Adds a real variable.
    pub fn real(self, lower: f64, upper: f64) -> Self {
        self.with(Kind::Real, 1, lower, upper)
    }

    /// Adds an integer variable. Both bounds are values of it.
    pub fn integer(self, lower: i64, upper: i64) -> Self {
        self.with(Kind::Integer, 1, lower as f64, upper as f64)
    }

    /// Adds `count` bits.
    pub fn bits(self, count: usize) -> Self {
        self.with(Kind::Binary, count, 0.0, 1.0)
    }

    /// Adds a variable that is one of so many `categories`.
    pub fn categorical(self, categories: usize) -> Self {
        self.with(Kind::Categorical, 1, 0.0, categories as f64 - 1.0)
    }

    /// Adds a permutation of 0 to `length - 1`.
    pub fn permutation(self, length: usize) -> Self {
        self.with(Kind::Permutation, length, 0.0, length as f64 - 1.0)
    }

    fn with(mut self, kind: Kind, count: usize, lower: f64, upper: f64) -> Self {
        let (start, end) = (self.variables(), self.variables() + count);
        self.space.lower.resize(end, lower);
        self.space.upper.resize(end, upper);
        self.space.integers.extend((start..end).filter(|_| kind != Kind::Real));
        append(&mut self.blocks, kind, count);
        self
    }

    /// Its blocks, which cover all columns in order. Only permutations have neighbours of their
    /// own kind.
    #[inline]
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The kind of one column.
    pub fn kind(&self, column: usize) -> Kind {
        self.blocks[self.blocks.partition_point(|block| block.columns.end <= column)].kind
    }

    /// Whether any variable is of this kind.
    #[inline]
    pub fn has(&self, kind: Kind) -> bool {
        self.blocks.iter().any(|block| block.kind == kind)
    }

    /// Whether all variables are real or integer, so that its [`Space`] says all.
    #[inline]
    pub fn is_numeric(&self) -> bool {
        self.blocks.iter().all(|block| block.kind.is_numeric())
    }

    /// Its space, and its blocks unless the space says all.
    pub fn into_parts(self) -> (Space, Vec<Block>) {
        let blocks = if self.is_numeric() { Vec::new() } else { self.blocks };
        (self.space, blocks)
    }

    /// `count` points drawn uniformly. If it is numeric, these are those of [`sample::uniform`].
    pub fn sample(&self, count: usize, rng: &mut Rng) -> Matrix {
        if self.is_numeric() {
            return sample::uniform(&self.space, count, rng);
        }
        let mut points = Matrix::zeros(count, self.variables());
        for point in points.rows_mut() {
            self.blocks.iter().for_each(|block| block.draw(point, &self.space, rng));
        }
        points
    }

    /// Says what makes `x` no point of it, if anything does. The words can follow "whose".
    #[inline]
    pub fn check(&self, x: &[f64]) -> Result<(), String> {
        if self.blocks.iter().all(|block| block.is_plainly_valid(x)) {
            return Ok(());
        }
        let bounded = x.iter().zip(&self.lower).zip(&self.upper);
        let within = |((x, lower), upper): ((&f64, &f64), &f64)| (lower <= x) & (x <= upper);
        // A fold, unlike `all`, has no branch and so uses vector instructions.
        if !bounded.clone().fold(true, |all, one| all & within(one)) {
            let at = bounded.take_while(|&one| within(one)).count();
            let (lower, upper) = (self.lower[at], self.upper[at]);
            return Err(format!("variable {} is {}, outside [{lower}, {upper}]", at + 1, x[at]));
        }
        let mut discrete = self.blocks.iter().filter(|block| block.kind != Kind::Real);
        discrete.try_for_each(|block| block.check_values(x))
    }

    /// [`check`](Self::check) for points that follow each other in `x`.
    #[inline]
    pub fn check_all(&self, x: &[f64]) -> Result<(), String> {
        let are_real = || self.blocks.iter().all(|block| block.kind == Kind::Real);
        if x.len() >= 16 * self.variables() && are_real() && self.holds_all(x) {
            return Ok(());
        }
        x.chunks(self.variables()).try_for_each(|point| self.check(point))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn mixed() -> Encoding {
        Encoding::default().real(-1.0, 1.0).integer(-2, 5).bits(2).categorical(3).permutation(3)
    }

    fn block(kind: Kind, columns: Range<usize>) -> Block {
        Block { kind, columns }
    }

    #[test]
    fn many_points_are_clipped_and_checked_as_each_alone() {
        let mut rng = Rng::new(1);
        for variables in [1, 3, 12, 17, 130] {
            let upper = Vec::from_iter((1..=variables).map(|at| at as f64));
            let encoding = Encoding::from(Space::new(vec![-1.0; variables], upper));
            for wrong in [0.0, -2.0, 1e3, f64::NAN].repeat(8) {
                let mut x = encoding.sample(16 + rng.below(60), &mut rng);
                let at = rng.below(x.as_slice().len());
                x.as_mut_slice()[at] = wrong;
                let verdict = x.rows().try_for_each(|point| encoding.check(point));
                assert_eq!(verdict.is_ok(), wrong == 0.0);
                let mut plain = x.clone();
                plain.rows_mut().for_each(|point| encoding.clip(point));
                crate::vector::on_every_path(|| {
                    assert_eq!(encoding.check_all(x.as_slice()), verdict);
                    let mut fast = x.clone();
                    encoding.clip_all(fast.as_mut_slice());
                    assert!(fast == plain || fast.as_slice()[at].is_nan() && wrong.is_nan());
                });
            }
        }
    }

    #[test]
    fn columns_in_no_block_follow_the_space_and_only_permutations_stay_apart() {
        let space = Space { integers: vec![1], ..Space::unit(8) };
        let given = [
            block(Kind::Permutation, 6..8),
            block(Kind::Binary, 2..3),
            block(Kind::Permutation, 4..6),
            block(Kind::Binary, 3..4),
        ];
        let built = Encoding::default().real(0.0, 1.0).integer(0, 1).bits(2);
        let built = built.permutation(2).permutation(2);
        assert_eq!(built.blocks().len(), 5);
        assert_eq!(
            [1, 2, 4].map(|at| built.kind(at)),
            [Kind::Integer, Kind::Binary, given[0].kind]
        );
        assert_eq!(Encoding::new(space, &given), Ok(built));
    }

    #[test]
    fn blocks_that_do_not_fit_are_refused() {
        for (blocks, words) in [
            (vec![block(Kind::Binary, 0..2), block(Kind::Binary, 1..3)], "columns of its own"),
            (vec![block(Kind::Binary, 2..4)], "of 3 variables"),
            (vec![block(Kind::Binary, 1..1)], "has 0 columns"),
            (vec![block(Kind::Permutation, 0..3)], "0 and n - 1"),
        ] {
            let refusal = Encoding::new(Space::unit(3), &blocks).unwrap_err();
            assert!(refusal.contains(words), "{refusal}");
        }
    }

    #[test]
    fn each_fault_of_a_point_is_named() {
        let sound = [0.5, -2.0, 0.0, 1.0, 2.0, 2.0, 0.0, 1.0];
        assert_eq!(mixed().check(&sound), Ok(()));
        for (at, value, fault) in [
            (0, f64::NAN, "variable 1 is NaN, outside [-1, 1]"),
            (1, -1.5, "variable 2 is -1.5, not a whole number"),
            (2, 0.5, "variable 3 is 0.5, not 0 or 1"),
            (4, 3.0, "variable 5 is 3, outside [0, 2]"),
            (4, 1.25, "variable 5 is 1.25, not the number of a category"),
            (7, 1.5, "variable 8 is 1.5, not a whole number"),
            (7, 2.0, "variables 6 and 8 are both 2, in a permutation of 0 to 2"),
        ] {
            let mut x = sound;
            x[at] = value;
            assert_eq!(mixed().check(&x), Err(fault.to_owned()));
        }
    }

    #[test]
    fn every_value_of_a_block_is_drawn_as_often() {
        let (encoding, draws) = (mixed(), 6000);
        let points = encoding.sample(draws, &mut Rng::new(1));
        assert!(points.rows().all(|x| encoding.check(x).is_ok()));
        for (block, values) in encoding.blocks()[1..].iter().zip([8, 4, 3, 6]) {
            let mut counts = BTreeMap::new();
            for x in points.rows() {
                *counts.entry(format!("{:?}", &x[block.columns.clone()])).or_insert(0usize) += 1;
            }
            assert_eq!(counts.len(), values);
            assert!(
                counts.values().all(|count| count.abs_diff(draws / values) < 130),
                "{counts:?}"
            );
        }
    }
}
