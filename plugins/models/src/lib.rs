//! Surrogate models for expensive optimisation.
//!
//! Every model learns from a [`Matrix`](frontbench_toolkit::Matrix) with a point in each row, on
//! one thread. Duplicate points, constant targets and ill-conditioned kernels give a usable model.
//!
//! Whatever goes through [`linear_algebra`] repeats on one kind of processor, but may differ in its
//! last bits between kinds, since faer picks its kernels by processor.

pub mod distance_correlation;
pub mod dropout_network;
#[cfg(test)]
mod examples;
#[cfg(test)]
#[path = "../../toolkit/src/fixtures.rs"]
mod fixtures;
pub mod gaussian_process;
pub mod genetic;
pub mod k_means;
pub mod kernel;
pub mod kriging;
pub mod linear_algebra;
pub mod pca;
pub mod rbf;
pub mod sigmoid_network;
mod simd;
pub mod standardisation;
pub mod svm;
pub mod tiled;

/// A model's normal distribution of one value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prediction {
    /// Its mean.
    pub mean: f64,
    /// Its variance, which is never negative.
    pub variance: f64,
}
