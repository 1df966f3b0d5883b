use std::ops::Range;

use pulp::Simd;

use super::padded::{Padded, SIDE};
use crate::simd::unrolled;

/// Repeats the body for each tile of zeros at `$row` that `$columns` holds. Where there are
/// registers for them, the tiles are three vectors wide while they can be.
macro_rules! for_each_tile {
    ($simd:ident, $row:expr, $columns:expr, $tile:ident => $body:block) => {{
        let std::ops::Range { start: mut column, end } = $columns;
        while super::tile::has_wide_tiles($simd) && column + 3 * SIDE <= end {
            let mut $tile = Tile::<_, 3>::zeros($simd, $row, column);
            $body
            column = $tile.end();
        }
        while column < end {
            let mut $tile = Tile::<_, 1>::zeros($simd, $row, column);
            $body
            column = $tile.end();
        }
    }};
}

pub(super) use for_each_tile;

#[inline(always)]
pub fn has_wide_tiles<S: Simd>(_: S) -> bool {
    S::F64_LANES == SIDE
}

/// `SIDE` rows of a matrix by `N` vectors, with their place there.
pub struct Tile<S: Simd, const N: usize> {
    simd: S,
    values: [[S::f64s; N]; SIDE],
    pub row: usize,
    pub column: usize,
}

/// How a pair of numbers changes a sum.
#[derive(Clone, Copy)]
pub enum Step {
    PlusProduct,
    LessProduct,
    PlusSquaredDifference,
}

impl<S: Simd, const N: usize> Tile<S, N> {
    #[inline(always)]
    pub fn zeros(simd: S, row: usize, column: usize) -> Self {
        Self { simd, values: [[simd.splat_f64s(0.0); N]; SIDE], row, column }
    }

    /// The column after its last.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.column + N * S::F64_LANES
    }

    #[inline(always)]
    pub fn load(&mut self, matrix: &Padded) {
        unrolled!(I in [0 1 2 3 4 5 6 7] {
            let values = &matrix[self.row + I][self.column..][..N * S::F64_LANES];
            self.values[I].copy_from_slice(S::as_simd_f64s(values).0);
        });
    }

    #[inline(always)]
    pub fn store(&self, matrix: &mut Padded) {
        unrolled!(I in [0 1 2 3 4 5 6 7] {
            let values = &mut matrix[self.row + I][self.column..][..N * S::F64_LANES];
            S::as_mut_simd_f64s(values).0.copy_from_slice(&self.values[I]);
        });
    }

    /// For each k in `depth`, entry (i, j) takes a `step` with `left[k][i]` and `right[k][j]`.
    #[inline(always)]
    pub fn fold(&mut self, left: &Padded, right: &Padded, depth: Range<usize>, step: Step) {
        let (simd, mut values) = (self.simd, self.values);
        let mut left = left.walk(depth.start, self.row);
        let mut right = right.walk(depth.start, self.column);
        for _ in depth {
            let (left, right) = (left.take(SIDE), right.take(N * S::F64_LANES));
            let right = S::as_simd_f64s(right).0;
            unrolled!(I in [0 1 2 3 4 5 6 7] {
                let a = simd.splat_f64s(left[I]);
                for (sum, &b) in values[I].iter_mut().zip(right) {
                    *sum = match step {
                        Step::PlusProduct => simd.mul_add_f64s(a, b, *sum),
                        Step::LessProduct => simd.negate_mul_add_f64s(a, b, *sum),
                        Step::PlusSquaredDifference => {
                            let difference = simd.sub_f64s(a, b);
                            simd.mul_add_f64s(difference, difference, *sum)
                        }
                    };
                }
            });
        }
        self.values = values;
    }

    /// Forward substitution by the corner of the factor `upper` in the tile's rows.
    #[inline(always)]
    pub fn eliminate(&mut self, upper: &Padded, reciprocals: &[f64]) {
        let (simd, reciprocals) = (self.simd, &reciprocals[self.row..][..SIDE]);
        let mut corner = upper.walk(self.row, self.row);
        unrolled!(K in [0 1 2 3 4 5 6 7] {
            let (factors, reciprocal) = (corner.take(SIDE), simd.splat_f64s(reciprocals[K]));
            for value in &mut self.values[K] {
                *value = simd.mul_f64s(*value, reciprocal);
            }
            let done = self.values[K];
            unrolled!(I in [1 2 3 4 5 6 7] {
                if (K + 1..SIDE).contains(&I) {
                    let factor = simd.splat_f64s(factors[I]);
                    for (value, &done) in self.values[I].iter_mut().zip(&done) {
                        *value = simd.negate_mul_add_f64s(factor, done, *value);
                    }
                }
            });
        });
    }
}

#[inline(always)]
pub fn less_product(sum: f64, a: f64, b: f64) -> f64 {
    (-a).mul_add(b, sum)
}

/// The dot product of two padded rows, summed lane by lane so that it vectorises.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; SIDE];
    for (a, b) in a.as_chunks::<SIDE>().0.iter().zip(b.as_chunks::<SIDE>().0) {
        for lane in 0..SIDE {
            sums[lane] = a[lane].mul_add(b[lane], sums[lane]);
        }
    }
    sums.iter().sum()
}

/// A padded row from column `first` on, in blocks as wide as a tile.
#[inline(always)]
pub fn blocks(row: &[f64], first: usize) -> std::slice::Iter<'_, [f64; SIDE]> {
    row[first..].as_chunks().0.iter()
}
