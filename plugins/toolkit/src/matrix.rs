use std::ops::{Index, IndexMut};

use crate::vector;

/// Rows of equal length in one flat array. `matrix[i]` is row `i`.
///
/// ```
/// # use frontbench_toolkit::Matrix;
/// let points = Matrix::from_rows(2, [[0.0, 1.0], [2.0, 3.0]]);
/// assert_eq!(points[1], [2.0, 3.0]);
/// assert_eq!(points.select(&[1, 0])[1][1], 1.0);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Matrix {
    values: Vec<f64>,
    // Kept apart from `values`, because a matrix of no columns still has rows.
    rows: usize,
    columns: usize,
}

impl Matrix {
    /// A matrix with no rows yet.
    pub fn new(columns: usize) -> Self {
        Self::zeros(0, columns)
    }

    /// A matrix with no rows yet, and memory for so many.
    pub fn with_capacity(rows: usize, columns: usize) -> Self {
        Self { values: Vec::with_capacity(size(rows, columns)), rows: 0, columns }
    }

    /// A matrix of zeros.
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { values: vec![0.0; size(rows, columns)], rows, columns }
    }

    /// Takes `values` row after row.
    pub fn from_flat(rows: usize, columns: usize, values: Vec<f64>) -> Self {
        assert_eq!(values.len(), size(rows, columns), "the values must fill the matrix");
        Self { values, rows, columns }
    }

    /// Copies `rows`, each of which is `columns` long.
    pub fn from_rows<R: AsRef<[f64]>>(columns: usize, rows: impl IntoIterator<Item = R>) -> Self {
        let mut matrix = Self::new(columns);
        for row in rows {
            matrix.push(row.as_ref());
        }
        matrix
    }

    /// Fills the matrix row after row with `value(row, column)`.
    pub fn from_fn(
        rows: usize,
        columns: usize,
        mut value: impl FnMut(usize, usize) -> f64,
    ) -> Self {
        let mut values = Vec::with_capacity(size(rows, columns));
        for row in 0..rows {
            values.extend((0..columns).map(|column| value(row, column)));
        }
        Self { values, rows, columns }
    }

    /// The number of rows.
    #[inline]
    pub fn len(&self) -> usize {
        self.rows
    }

    /// Whether there are no rows.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rows == 0
    }

    /// The length of a row.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// All values, row after row.
    #[inline]
    pub fn as_slice(&self) -> &[f64] {
        &self.values
    }

    /// All values, row after row.
    #[inline]
    pub fn as_mut_slice(&mut self) -> &mut [f64] {
        &mut self.values
    }

    /// All values, row after row.
    pub fn into_flat(self) -> Vec<f64> {
        self.values
    }

    /// The rows, in order.
    #[inline]
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[f64]> + DoubleEndedIterator + Clone {
        (0..self.rows).map(|row| &self[row])
    }

    /// The rows, in order. A matrix of no columns yields none.
    #[inline]
    pub fn rows_mut(&mut self) -> impl ExactSizeIterator<Item = &mut [f64]> {
        self.values.chunks_exact_mut(self.columns.max(1))
    }

    /// The values of one column, from the first row down.
    #[inline]
    pub fn column(&self, column: usize) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.rows().map(move |row| row[column])
    }

    /// Appends a row.
    #[inline]
    pub fn push(&mut self, row: &[f64]) {
        assert_eq!(row.len(), self.columns, "a row must fit the matrix");
        self.values.extend_from_slice(row);
        self.rows += 1;
    }

    /// Appends the rows of `other`.
    pub fn extend(&mut self, other: &Matrix) {
        assert_eq!(other.columns, self.columns, "rows must fit the matrix");
        self.values.extend_from_slice(&other.values);
        self.rows += other.rows;
    }

    /// Drops rows from the end, or appends rows of zeros, until there are `rows`.
    #[inline]
    pub fn resize(&mut self, rows: usize) {
        self.values.resize(size(rows, self.columns), 0.0);
        self.rows = rows;
    }

    /// Removes a row and puts the last one in its place.
    pub fn swap_remove(&mut self, row: usize) {
        assert!(row < self.rows, "no such row");
        let last = self.rows - 1;
        self.values.copy_within(last * self.columns.., row * self.columns);
        self.resize(last);
    }

    /// A copy of the given rows, in the given order.
    pub fn select(&self, rows: &[usize]) -> Matrix {
        self.select_with_room(rows, 0)
    }

    /// As [`select`](Self::select), with memory for at least `room` values.
    fn select_with_room(&self, rows: &[usize], room: usize) -> Matrix {
        let count = size(rows.len(), self.columns);
        let mut values = Vec::with_capacity(room.max(count));
        if self.columns > vector::SHORT {
            rows.iter().for_each(|&row| values.extend_from_slice(&self[row]));
        } else if self.columns > 0 {
            values.resize(count, 0.0);
            for (copy, &row) in values.chunks_exact_mut(self.columns).zip(rows) {
                vector::copy(&self[row], copy);
            }
        }
        Self { values, rows: rows.len(), columns: self.columns }
    }

    /// Keeps only the given rows, in the given order.
    pub fn keep(&mut self, rows: &[usize]) {
        // Long rows are moved in place, since a second array would crowd them out of the cache.
        const LONG: usize = 64;
        if self.columns < LONG {
            // As a rule children will take the others' places.
            return *self = self.select_with_room(rows, self.values.len());
        }
        let mut is_wanted = vec![false; self.rows];
        if rows.iter().any(|&row| std::mem::replace(&mut is_wanted[row], true)) {
            return *self = self.select(rows);
        }
        let mut is_filled = Vec::from_iter(rows.iter().zip(0..).map(|(&row, at)| row == at));
        // Filling a place frees its source, and so on. The chains start at the rows that nobody
        // wants. What is left after them is cycles, of which one row each is set aside.
        for in_cycles in [false, true] {
            for start in 0..rows.len() {
                if is_filled[start] || is_wanted[start] != in_cycles {
                    continue;
                }
                let aside = if in_cycles { self[start].to_vec() } else { Vec::new() };
                let (mut at, width) = (start, self.columns);
                while is_filled.get(at) == Some(&false) {
                    if rows[at] == start {
                        self[at].copy_from_slice(&aside);
                    } else {
                        self.values
                            .copy_within(rows[at] * width..(rows[at] + 1) * width, at * width);
                    }
                    (is_filled[at], at) = (true, rows[at]);
                }
            }
        }
        self.resize(rows.len());
    }

    /// A copy with one more column, which holds `values`.
    pub fn with_column(&self, values: &[f64]) -> Matrix {
        Self::from_fn(self.rows, self.columns + 1, |row, column| {
            self[row].get(column).copied().unwrap_or(values[row])
        })
    }

    /// A copy with rows and columns exchanged.
    pub fn transposed(&self) -> Matrix {
        let mut values = Vec::with_capacity(self.values.len());
        for column in 0..self.columns {
            values.extend(self.values.chunks_exact(self.columns).map(|row| row[column]));
        }
        Self { values, rows: self.columns, columns: self.rows }
    }
}

/// A product that wrapped round would give a matrix fewer values than its rows claim, and its
/// arrays cross the C boundary by those sizes.
#[inline]
fn size(rows: usize, columns: usize) -> usize {
    rows.checked_mul(columns).expect("a matrix has too many values to count")
}

impl Index<usize> for Matrix {
    type Output = [f64];

    #[inline]
    fn index(&self, row: usize) -> &[f64] {
        &self.values[row * self.columns..][..self.columns]
    }
}

impl IndexMut<usize> for Matrix {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [f64] {
        &mut self.values[row * self.columns..][..self.columns]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeping_long_rows_in_place_equals_a_copy() {
        let cases = (0..12usize, 0..14usize, crate::fixtures::generators());
        crate::fixtures::for_all(300, cases, |(rows, kept, mut rng)| {
            let matrix = Matrix::from_fn(rows, 64, |row, column| (64 * row + column) as f64);
            let distinct = crate::selection::distinct(rows, kept, &mut rng);
            for chosen in [distinct.repeat(2), distinct] {
                let mut in_place = matrix.clone();
                in_place.keep(&chosen);
                assert_eq!(in_place, matrix.select(&chosen));
            }
        });
    }

    #[test]
    fn rows_of_any_length_are_selected() {
        for columns in 0..40 {
            let matrix = Matrix::from_fn(4, columns, |row, column| (10 * row + column) as f64);
            let plain = Matrix::from_rows(columns, [3, 0, 3].map(|row| &matrix[row]));
            assert_eq!(matrix.select(&[3, 0, 3]), plain);
        }
    }

    #[test]
    fn sizes_whose_product_wraps_to_zero_are_refused() {
        const ROWS: usize = usize::MAX / 2 + 1;
        let attempts: [fn(); 4] = [
            || drop(Matrix::zeros(ROWS, 2)),
            || drop(Matrix::from_flat(ROWS, 2, Vec::new())),
            || drop(Matrix::from_fn(ROWS, 2, |_, _| 0.0)),
            || Matrix::new(2).resize(ROWS),
        ];
        for attempt in attempts {
            let panic = std::panic::catch_unwind(attempt).unwrap_err();
            assert!(panic.downcast_ref::<String>().unwrap().contains("too many values"));
        }
    }
}
