//! Plain arrays in the store: rows of little-endian doubles.

use crate::doubles;
pub use crate::doubles::to_bytes as to_blob;

pub fn from_blob(row: &rusqlite::Row, column: usize) -> rusqlite::Result<Vec<f64>> {
    Ok(doubles::from_bytes(row.get_ref(column)?.as_blob()?))
}

/// Rows of two values, as the store and the reports crate hold curves and series.
pub fn pairs(values: &[f64]) -> Vec<(f64, f64)> {
    values.as_chunks().0.iter().map(|&[x, y]| (x, y)).collect()
}
