//! Maps and filters over the rows of a matrix.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::vector;

/// Replaces each value by `image(value, i)`, where i counts the columns from 1.
pub fn mapped(mut points: Matrix, image: impl Fn(f64, usize) -> f64) -> Matrix {
    for point in points.rows_mut() {
        point.iter_mut().zip(1..).for_each(|(value, i)| *value = image(*value, i));
    }
    points
}

/// The rows of `points` that pass the test.
pub fn filtered(points: &Matrix, keep: impl Fn(&[f64]) -> bool) -> Matrix {
    Matrix::from_rows(points.columns(), points.rows().filter(|point| keep(point)))
}

/// Copies the first columns of `x` to `position` and the others to `distance`. Each is then one
/// flat array, which a transformation crosses in full vectors.
pub fn split(x: &Matrix, position: &mut Matrix, distance: &mut Matrix) {
    position.resize(x.len());
    distance.resize(x.len());
    for (row, x) in x.rows().enumerate() {
        let (first, rest) = x.split_at(position.columns());
        vector::copy(first, &mut position[row]);
        vector::copy(rest, &mut distance[row]);
    }
}

/// The point of `columns` values that `write(row, point)` makes of each row.
pub fn images(points: &Matrix, columns: usize, write: impl Fn(&[f64], &mut [f64])) -> Matrix {
    let mut images = Matrix::zeros(points.len(), columns);
    points.rows().zip(images.rows_mut()).for_each(|(row, image)| write(row, image));
    images
}

/// The rows that no other dominates, each once.
pub fn non_dominated(points: &Matrix) -> Matrix {
    points.select(&dominance::distinct_non_dominated(points))
}
