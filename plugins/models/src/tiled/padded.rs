use std::ops::{Index, IndexMut};

use frontbench_toolkit::{Matrix, vector};

/// The rows and columns of a tile: the numbers in a cache line or an AVX-512 register.
pub const SIDE: usize = 8;

/// A matrix with zeros added up to whole tiles. `matrix[i]` is row `i`, padding included.
#[derive(Debug, Default)]
pub struct Padded {
    values: Vec<f64>,
    /// Where the first row begins: on a cache line.
    start: usize,
    stride: usize,
    rows: usize,
    columns: usize,
}

impl Padded {
    /// A copy of `matrix`.
    pub fn of(matrix: &Matrix) -> Self {
        let mut padded = Self::default();
        padded.clear(matrix.len(), matrix.columns());
        for (index, row) in matrix.rows().enumerate() {
            padded[index][..row.len()].copy_from_slice(row);
        }
        padded
    }

    /// Becomes a matrix of zeros, in the same memory.
    pub fn clear(&mut self, rows: usize, columns: usize) {
        (self.rows, self.columns) = (rows, columns);
        // With an odd number of cache lines in a row, a column spreads over all cache sets.
        self.stride = (columns.div_ceil(SIDE) | 1) * SIDE;
        self.values.clear();
        self.values.resize(self.height() * self.stride + SIDE, 0.0);
        self.start = self.values.as_ptr().addr().wrapping_neg() / size_of::<f64>() % SIDE;
    }

    /// Takes the given size, for a caller that writes every entry that it will read. The entries
    /// stay if the size does, and are 0 otherwise.
    pub fn reshape(&mut self, rows: usize, columns: usize) {
        if (rows, columns) != (self.rows, self.columns) || self.values.is_empty() {
            self.clear(rows, columns);
        }
    }

    /// Becomes a copy of `other`.
    pub fn copy_from(&mut self, other: &Padded) {
        self.reshape(other.rows, other.columns);
        let size = other.height() * other.stride;
        self.values[self.start..][..size].copy_from_slice(&other.values[other.start..][..size]);
    }

    /// Becomes the transpose of `points`, with each variable multiplied by its factor.
    pub fn set_columns(&mut self, points: &Matrix, factors: &[f64]) {
        self.reshape(points.columns(), points.len());
        for (variable, factor) in factors.iter().enumerate() {
            for (entry, value) in self[variable].iter_mut().zip(points.column(variable)) {
                *entry = factor * value;
            }
        }
    }

    /// The number of rows, without padding.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns, without padding.
    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The number of rows, with padding.
    #[inline(always)]
    pub fn height(&self) -> usize {
        self.rows.next_multiple_of(SIDE)
    }

    /// The number of columns, with padding.
    #[inline(always)]
    pub fn width(&self) -> usize {
        self.columns.next_multiple_of(SIDE)
    }

    /// The values of one column, without padding.
    pub fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        (0..self.rows).map(move |row| self[row][column])
    }

    /// For each column, the sum of `term(row, entry)`.
    #[inline]
    pub fn sum_rows(&self, term: impl Fn(usize, f64) -> f64) -> Vec<f64> {
        let mut sums = vec![0.0; self.width()];
        vector::dispatch(
            #[inline(always)]
            || {
                for (block, sums) in sums.as_chunks_mut::<SIDE>().0.iter_mut().enumerate() {
                    let (mut totals, mut walk) = ([0.0; SIDE], self.walk(0, block * SIDE));
                    for row in 0..self.rows {
                        let entries = walk.take(SIDE);
                        totals = std::array::from_fn(|j| totals[j] + term(row, entries[j]));
                    }
                    *sums = totals;
                }
            },
        );
        sums.truncate(self.columns);
        sums
    }

    /// Goes down from `row` at `column`.
    #[inline(always)]
    pub(super) fn walk(&self, row: usize, column: usize) -> Walk<'_> {
        let at = self.start + row * self.stride + column;
        Walk { values: &self.values, at, stride: self.stride }
    }
}

/// A place in one row after another.
pub(super) struct Walk<'a> {
    values: &'a [f64],
    at: usize,
    stride: usize,
}

impl<'a> Walk<'a> {
    /// So many entries of the next row.
    #[inline(always)]
    pub fn take(&mut self, count: usize) -> &'a [f64] {
        let entries = &self.values[self.at..][..count];
        self.at += self.stride;
        entries
    }
}

impl Index<usize> for Padded {
    type Output = [f64];

    #[inline(always)]
    fn index(&self, row: usize) -> &[f64] {
        &self.values[self.start + row * self.stride..][..self.width()]
    }
}

impl IndexMut<usize> for Padded {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        let width = self.width();
        &mut self.values[self.start + row * self.stride..][..width]
    }
}
