//! Arrays as the store holds them: rows of little-endian doubles.

use frontbench_toolkit::Matrix;
use rusqlite::types::FromSqlError;

use crate::doubles;
pub use crate::doubles::to_bytes as to_blob;

pub fn from_blob(row: &rusqlite::Row, column: usize) -> rusqlite::Result<Vec<f64>> {
    Ok(doubles::from_bytes(row.get_ref(column)?.as_blob()?))
}

/// Rows of two values, as the store and the reports crate hold curves and series.
pub fn pairs(values: &[f64]) -> Vec<(f64, f64)> {
    values.as_chunks().0.iter().map(|&[x, y]| (x, y)).collect()
}

/// The blob in `column`, as a matrix of `rows`. An empty blob has no columns.
pub fn matrix(row: &rusqlite::Row, column: usize, rows: usize) -> rusqlite::Result<Matrix> {
    let values = from_blob(row, column)?;
    let columns = values.len() / rows.max(1);
    if rows * columns != values.len() {
        return Err(FromSqlError::InvalidType.into());
    }
    Ok(Matrix::from_flat(rows, columns, values))
}
