//! A matrix in single precision, padded so that no kernel has an edge.

use std::array::from_fn;
use std::ops::{Index, IndexMut};

use frontbench_toolkit::Matrix;
use pulp::Simd;

/// The width of a hidden layer. It is a constant so that several rows stay in registers.
pub const UNITS: usize = 40;
/// The numbers in a cache line.
const LINE: usize = 16;
/// The stride of a table that is no wider than a hidden layer.
pub const UNIT_STRIDE: usize = 3 * LINE;
/// Whole blocks of a product, and whole squares of a transpose, fit in a multiple of these rows.
const ROWS: usize = 40;
/// The side of a square that is transposed at once.
const SQUARE: usize = 8;

/// `table[i]` is row `i`, which begins on a cache line and is padded with zeros. The rows that pad
/// the table may hold anything.
#[derive(Debug, Default)]
pub struct Table {
    values: Vec<f32>,
    start: usize,
    pub stride: usize,
    pub rows: usize,
    pub columns: usize,
}

impl Table {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        // A last panel of vectors may reach two lines past the columns. With an odd number of
        // lines in a row, a panel spreads over all cache sets.
        let lines = (columns.div_ceil(LINE) + 2) | 1;
        let stride = if columns <= UNITS { UNIT_STRIDE } else { lines * LINE };
        let values = vec![0.0; rows.next_multiple_of(ROWS) * stride + LINE];
        let start = values.as_ptr().addr().wrapping_neg() / size_of::<f32>() % LINE;
        Self { values, start, stride, rows, columns }
    }

    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> f64,
    ) -> Self {
        let mut table = Self::zeros(rows, columns);
        for row in 0..rows {
            (0..columns).for_each(|column| table[row][column] = entry(row, column) as f32);
        }
        table
    }

    pub fn of(matrix: &Matrix) -> Self {
        Self::from_fn(matrix.len(), matrix.columns(), |row, column| matrix[row][column])
    }

    /// The rows one after another, each with its padding.
    #[inline(always)]
    pub fn flat(&self) -> &[f32] {
        &self.values[self.start..][..self.rows * self.stride]
    }

    #[inline(always)]
    pub fn flat_mut(&mut self) -> &mut [f32] {
        &mut self.values[self.start..][..self.rows * self.stride]
    }

    /// `N` vectors of a row, from number `first` on.
    #[inline(always)]
    pub fn panel<S: Simd, const N: usize>(&self, row: usize, first: usize) -> [S::f32s; N] {
        let values = &self.values[self.start + row * self.stride + first * S::F32_LANES..];
        *S::as_simd_f32s(&values[..N * S::F32_LANES]).0.first_chunk().expect("N vectors")
    }

    #[inline(always)]
    pub fn set_panel<S: Simd, const N: usize>(
        &mut self,
        row: usize,
        first: usize,
        panel: [S::f32s; N],
    ) {
        S::as_mut_simd_f32s(&mut self[row]).0[first..][..N].copy_from_slice(&panel);
    }

    /// Becomes the given `rows` of `other`.
    pub fn select(&mut self, other: &Table, rows: &[usize]) {
        for first in (0..other.columns).step_by(LINE) {
            for (own, &row) in self.flat_mut().chunks_exact_mut(other.stride).zip(rows) {
                own[first..][..LINE].copy_from_slice(&other[row][first..][..LINE]);
            }
        }
    }

    /// Writes the mean and the sample's standard deviation of each column.
    pub fn moments(&self, means: &mut [f64], deviations: &mut [f64]) {
        const SIDE: usize = 4;
        let blocks = means.chunks_mut(SIDE).zip(deviations.chunks_mut(SIDE));
        for (block, (means, deviations)) in blocks.enumerate() {
            let rows = self.flat().chunks_exact(self.stride);
            let rows = rows.map(|row| row.as_chunks::<SIDE>().0[block].map(f64::from));
            let sums = rows.clone().fold([0.0; SIDE], |sums, row| from_fn(|j| sums[j] + row[j]));
            let mean = sums.map(|sum| sum / self.rows as f64);
            let squares = rows.fold([0.0; SIDE], |sums, row| {
                from_fn(|j| sums[j] + (row[j] - mean[j]) * (row[j] - mean[j]))
            });
            for j in 0..means.len() {
                (means[j], deviations[j]) = (mean[j], (squares[j] / (self.rows - 1) as f64).sqrt());
            }
        }
    }

    /// Writes the transpose to `other`, which has its shape.
    pub fn transpose_to(&self, other: &mut Table) {
        debug_assert_eq!((self.rows, self.columns), (other.columns, other.rows));
        #[cfg(target_arch = "x86_64")]
        match frontbench_toolkit::vector::architecture() {
            pulp::Arch::V4(simd) => return self.transpose_squares(*simd, other),
            pulp::Arch::V3(simd) => return self.transpose_squares(simd, other),
            _ => {}
        }
        for row in 0..self.rows {
            (0..self.columns).for_each(|column| other[column][row] = self[row][column]);
        }
    }

    #[cfg(target_arch = "x86_64")]
    fn transpose_squares(&self, simd: pulp::x86::V3, other: &mut Table) {
        use std::arch::x86_64::__m256;

        use crate::simd::{once, unrolled};

        let avx = simd.avx;
        simd.vectorize(once(
            #[inline(always)]
            || {
                for row in (0..self.rows).step_by(SQUARE) {
                    let from = &self.values[self.start + row * self.stride..];
                    for column in (0..self.columns).step_by(SQUARE) {
                        let mut square = [avx._mm256_setzero_ps(); SQUARE];
                        unrolled!(I in [0 1 2 3 4 5 6 7] {
                            let values = from[I * self.stride + column..].first_chunk();
                            square[I] = pulp::cast::<[f32; SQUARE], _>(*values.expect("a square"));
                        });
                        // Interleaving twice transposes the four quarters in their places.
                        for _ in 0..2 {
                            let old = square;
                            unrolled!(I in [0 1 4 5] {
                                let to = I + I % 4;
                                square[to] = avx._mm256_unpacklo_ps(old[I], old[I + 2]);
                                square[to + 1] = avx._mm256_unpackhi_ps(old[I], old[I + 2]);
                            });
                        }
                        let to = &mut other.values[other.start + column * other.stride + row..];
                        unrolled!(I in [0 1 2 3] {
                            let low = avx._mm256_permute2f128_ps::<0x20>(square[I], square[I + 4]);
                            let high = avx._mm256_permute2f128_ps::<0x31>(square[I], square[I + 4]);
                            for (at, values) in [(I, low), (I + 4, high)] {
                                let values = pulp::cast::<__m256, [f32; SQUARE]>(values);
                                to[at * other.stride..][..SQUARE].copy_from_slice(&values);
                            }
                        });
                    }
                }
            },
        ));
    }
}

impl Index<usize> for Table {
    type Output = [f32];

    #[inline(always)]
    fn index(&self, row: usize) -> &[f32] {
        &self.values[self.start + row * self.stride..][..self.stride]
    }
}

impl IndexMut<usize> for Table {
    #[inline(always)]
    fn index_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.values[self.start + row * self.stride..][..self.stride]
    }
}

impl Clone for Table {
    fn clone(&self) -> Self {
        let mut copy = Self::zeros(self.rows, self.columns);
        copy.flat_mut().copy_from_slice(self.flat());
        copy
    }
}
