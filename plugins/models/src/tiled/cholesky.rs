use frontbench_toolkit::{math, vector};

use super::tile::{Step, Tile, for_each_tile, less_product};
use super::{Padded, SIDE, dot, pairs};
use crate::simd::with_simd;

/// The factor U of a positive definite A = U'U. Its memory serves one matrix after another.
#[derive(Debug, Default)]
pub struct Cholesky {
    /// U above the diagonal, and zeros elsewhere.
    upper: Padded,
    /// One over each diagonal entry of U, and 0 for the padding.
    reciprocals: Vec<f64>,
}

impl Cholesky {
    /// Factorises the upper triangle of `matrix`, with `shift` added to its diagonal. If that is
    /// not positive definite the result is false, and the factor is of no use.
    #[must_use]
    pub fn factorise(&mut self, matrix: &Padded, shift: f64) -> bool {
        self.upper.reshape(matrix.rows(), matrix.rows());
        self.reciprocals.clear();
        self.reciprocals.resize(matrix.height(), 0.0);
        with_simd!(simd => {
            for row in (0..matrix.height()).step_by(SIDE) {
                for_each_tile!(simd, row, row..matrix.height(), tile => {
                    tile.load(matrix);
                    tile.fold(&self.upper, &self.upper, 0..row, Step::LessProduct);
                    tile.store(&mut self.upper);
                });
                if !self.factorise_corner(row, shift) {
                    return false;
                }
                for_each_tile!(simd, row, row + SIDE..matrix.height(), tile => {
                    tile.load(&self.upper);
                    tile.eliminate(&self.upper, &self.reciprocals);
                    tile.store(&mut self.upper);
                });
            }
            true
        })
    }

    /// Factorises the square on the diagonal at `row`, from which the rows above have been taken.
    #[inline(always)]
    fn factorise_corner(&mut self, row: usize, shift: f64) -> bool {
        let real_rows = SIDE.min(self.upper.rows() - row);
        let reciprocals = &mut self.reciprocals[row..][..SIDE];
        let mut corner = [[0.0; SIDE]; SIDE];
        for (i, values) in corner.iter_mut().enumerate() {
            values.copy_from_slice(&self.upper[row + i][row..][..SIDE]);
        }
        for k in 0..SIDE {
            reciprocals[k] = if k < real_rows { 1.0 / (corner[k][k] + shift).sqrt() } else { 0.0 };
            let mut done = [0.0; SIDE];
            for j in 0..SIDE {
                done[j] = if j > k { corner[k][j] * reciprocals[k] } else { 0.0 };
            }
            for i in k + 1..SIDE {
                for j in 0..SIDE {
                    corner[i][j] = less_product(corner[i][j], done[i], done[j]);
                }
            }
            self.upper[row + k][row..][..SIDE].copy_from_slice(&done);
        }
        reciprocals[..real_rows].iter().all(|reciprocal| reciprocal.is_normal())
    }

    /// ln det A.
    pub fn log_determinant(&self) -> f64 {
        let reciprocals = self.reciprocals[..self.upper.rows()].chunks(SIDE);
        -2.0 * reciprocals.map(|some| math::ln(some.iter().product())).sum::<f64>()
    }

    /// The square of U's last diagonal entry. For A = B'B, this is the sum of squares that is
    /// left when B's last column is regressed on the others.
    pub fn last_pivot(&self) -> f64 {
        let reciprocal = self.reciprocals[self.upper.rows() - 1];
        1.0 / (reciprocal * reciprocal)
    }

    /// Replaces `b` by U'⁻¹b, so that the dot product of two columns is b₁'A⁻¹b₂.
    pub fn whiten(&self, b: &mut Padded) {
        self.substitute(b, false);
    }

    /// As [`whiten`](Self::whiten). If `b` is lower triangular, its zeros can be skipped.
    fn substitute(&self, b: &mut Padded, is_lower: bool) {
        with_simd!(simd => for_each_tile!(simd, 0, 0..b.width(), tile => {
            let first = if is_lower { tile.column - tile.column % SIDE } else { 0 };
            for row in (first..b.height()).step_by(SIDE) {
                tile.row = row;
                tile.load(b);
                tile.fold(&self.upper, b, first..row, Step::LessProduct);
                tile.eliminate(&self.upper, &self.reciprocals);
                tile.store(b);
            }
        }));
    }

    /// Writes the upper triangle of A⁻¹ to `inverse`. `scratch` is overwritten.
    pub fn invert(&self, inverse: &mut Padded, scratch: &mut Padded) {
        let size = self.upper.rows();
        scratch.clear(size, size);
        (0..size).for_each(|at| scratch[at][at] = 1.0);
        self.substitute(scratch, true);
        pairs::products_of_lower(scratch, inverse);
    }

    /// U'⁻¹b, padded.
    pub fn forward(&self, b: &[f64]) -> Vec<f64> {
        let mut x = b.to_vec();
        x.resize(self.upper.height(), 0.0);
        vector::dispatch(
            #[inline(always)]
            || {
                for row in 0..self.upper.rows() {
                    x[row] *= self.reciprocals[row];
                    let (done, first) = (x[row], row - row % SIDE);
                    for (x, &factor) in x[first..].iter_mut().zip(&self.upper[row][first..]) {
                        *x = less_product(*x, factor, done);
                    }
                }
            },
        );
        x
    }

    /// U⁻¹b, padded.
    pub fn backward(&self, b: &[f64]) -> Vec<f64> {
        let mut x = b.to_vec();
        x.resize(self.upper.height(), 0.0);
        vector::dispatch(
            #[inline(always)]
            || {
                for row in (0..self.upper.rows()).rev() {
                    let first = row - row % SIDE;
                    let known = dot(&self.upper[row][first..], &x[first..]);
                    x[row] = (x[row] - known) * self.reciprocals[row];
                }
            },
        );
        x
    }

    /// A⁻¹b, padded.
    pub fn solve(&self, b: &[f64]) -> Vec<f64> {
        self.backward(&self.forward(b))
    }
}

#[cfg(test)]
mod tests {
    use frontbench_toolkit::Matrix;

    use super::*;
    use crate::fixtures;

    /// The textbook's lower factor.
    fn plain_factor(a: &Matrix) -> Matrix {
        let mut l = Matrix::zeros(a.len(), a.len());
        for i in 0..a.len() {
            for j in 0..=i {
                let rest = a[i][j] - (0..j).map(|k| l[i][k] * l[j][k]).sum::<f64>();
                l[i][j] = if i == j { rest.sqrt() } else { rest / l[j][j] };
            }
        }
        l
    }

    #[test]
    fn tiles_agree_with_the_plain_factor_at_any_size() {
        // One memory serves several sizes in turn.
        let roots = proptest::collection::vec(fixtures::matrices(1..=34, 3..=3, -2.0..2.0), 3);
        fixtures::for_all(32, roots, |roots| {
            let (mut cholesky, mut inverse, mut scratch) = Default::default();
            for root in roots {
                let size = root.len();
                let product =
                    |i: usize, j: usize| (0..3).map(|k| root[i][k] * root[j][k]).sum::<f64>();
                let shift = |i, j| if i == j { 0.5 } else { 0.0 };
                let a = Matrix::from_fn(size, size, |i, j| product(i, j) + shift(i, j));
                let upper =
                    Matrix::from_fn(size, size, |i, j| if i <= j { product(i, j) } else { 0.0 });
                assert!(Cholesky::factorise(&mut cholesky, &Padded::of(&upper), 0.5));

                let l = plain_factor(&a);
                let expected: f64 = (0..size).map(|i| 2.0 * l[i][i].ln()).sum();
                assert!((cholesky.log_determinant() - expected).abs() < 1e-10);

                let mut whitened = Padded::of(&a);
                cholesky.whiten(&mut whitened);
                cholesky.invert(&mut inverse, &mut scratch);
                for i in 0..size {
                    let solved = cholesky.solve(&a[i]);
                    for j in 0..size {
                        let identity = f64::from(i == j);
                        let entry = (0..size).map(|k| a[i][k] * inverse[k.min(j)][k.max(j)]);
                        assert!((entry.sum::<f64>() - identity).abs() < 1e-10);
                        assert!((solved[j] - identity).abs() < 1e-10);
                        assert!((whitened[i][j] - l[j][i]).abs() < 1e-10);
                    }
                }
            }
        });
    }

    #[test]
    fn every_path_has_the_bits_of_plain_fused_sums() {
        fixtures::for_all(8, fixtures::matrices(1..=60, 5..=5, -2.0..2.0), |root| {
            let size = root.len();
            let a = Matrix::from_fn(size, size, |i, j| {
                (0..5).fold(0.0, |sum, k| root[i][k].mul_add(root[j][k], sum))
            });
            // Row i of U and of U'⁻¹A is that of A less the rows above, over the diagonal.
            let (mut upper, mut whitened) = (a.clone(), a.clone());
            for i in 0..size {
                let rest = |of: &Matrix, upper: &Matrix, j: usize| {
                    (0..i).fold(a[i][j], |sum, k| less_product(sum, upper[k][i], of[k][j]))
                };
                let reciprocal = 1.0 / (rest(&upper, &upper, i) + 0.5).sqrt();
                for j in 0..size {
                    upper[i][j] = rest(&upper, &upper, j) * reciprocal;
                    whitened[i][j] = rest(&whitened, &upper, j) * reciprocal;
                }
            }
            vector::on_every_path(|| {
                let (mut found, mut cholesky) = (Padded::default(), Cholesky::default());
                let columns = Padded::of(&root.transposed());
                pairs::cross_products(&columns, &columns, &mut found);
                assert!(cholesky.factorise(&found, 0.5));
                cholesky.whiten(&mut found);
                assert!((0..size).all(|i| found[i][..size] == whitened[i]));
            });
        });
    }

    #[test]
    fn an_indefinite_or_undefined_matrix_is_refused() {
        for corner in [2.0, 1.0, f64::NAN] {
            let matrix = Padded::of(&Matrix::from_rows(2, [[1.0, corner], [corner, 1.0]]));
            assert!(!Cholesky::default().factorise(&matrix, 0.0));
        }
    }
}
