//! Sums and maxima over the objectives, for several costs side by side.

use crate::pairwise::greater;

/// As `array::from_fn`, which may stay out of line and so miss the vector instructions.
#[inline(always)]
pub fn for_points<const N: usize>(value: impl Fn(usize) -> f64) -> [f64; N] {
    let mut values = [0.0; N];
    for (point, place) in values.iter_mut().enumerate() {
        *place = value(point);
    }
    values
}

/// One weight vector's factors beside `N` points. A term is a function of the factor, the
/// coordinate, and their place as (objective, point).
pub struct Terms<'a, const N: usize> {
    pub factors: &'a [f64],
    pub f: &'a [[f64; N]],
}

impl<const N: usize> Terms<'_, N> {
    #[inline(always)]
    pub fn fold(
        &self,
        start: f64,
        combine: impl Fn(f64, f64) -> f64,
        term: impl Fn(f64, f64, (usize, usize)) -> f64,
    ) -> [f64; N] {
        let mut total = [start; N];
        for (objective, (&factor, f)) in self.factors.iter().zip(self.f).enumerate() {
            for point in 0..N {
                total[point] = combine(total[point], term(factor, f[point], (objective, point)));
            }
        }
        total
    }

    #[inline(always)]
    pub fn sum(&self, term: impl Fn(f64, f64, (usize, usize)) -> f64) -> [f64; N] {
        self.fold(0.0, |a, b| a + b, term)
    }

    #[inline(always)]
    pub fn max(&self, term: impl Fn(f64, f64, (usize, usize)) -> f64) -> [f64; N] {
        self.fold(f64::NEG_INFINITY, greater, term)
    }

    #[inline(always)]
    pub fn tchebycheff(&self) -> [f64; N] {
        self.max(|w, f, _| w * f.abs())
    }

    #[inline(always)]
    pub fn pbi(&self, theta: f64) -> [f64; N] {
        let (along, across) = self.project(|f| f);
        for_points(|point| along[point] + theta * across[point].sqrt())
    }

    /// d₁ and d₂² of the mapped points, for factors of unit length.
    #[inline(always)]
    pub fn project(&self, map: impl Fn(f64) -> f64) -> ([f64; N], [f64; N]) {
        let signed = self.sum(|e, f, _| e * map(f));
        let along: [f64; N] = for_points(|point| signed[point].abs());
        let across = self.sum(|e, f, (_, point)| {
            let residual = map(f) - along[point] * e;
            residual * residual
        });
        (along, across)
    }
}

/// [`Terms::pbi`] of one point for each of `N` unit vectors.
#[inline(always)]
pub fn pbi_for<const N: usize>(units: [&[f64]; N], f: &[f64], theta: f64) -> [f64; N] {
    let (mut along, mut across) = ([0.0; N], [0.0; N]);
    for (objective, &f) in f.iter().enumerate() {
        along = for_points(|at| along[at] + units[at][objective] * f);
    }
    for (objective, &f) in f.iter().enumerate() {
        let residuals: [f64; N] = for_points(|at| f - along[at].abs() * units[at][objective]);
        across = for_points(|at| across[at] + residuals[at] * residuals[at]);
    }
    for_points(|at| along[at].abs() + theta * across[at].sqrt())
}
