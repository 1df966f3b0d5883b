//! Symmetric matrices of a few hundred rows, worked on in tiles of 8 rows that fit the registers.
//!
//! A run factorises and inverts thousands of these. Padding makes a general library's packing and
//! edge handling needless, which at these sizes nearly halves the time of an inverse. Sums have
//! a fixed order and every product in them is fused, so all vector paths give the same bits.

mod cholesky;
mod padded;
pub mod pairs;
mod tile;

pub use cholesky::Cholesky;
pub use padded::{Padded, SIDE};
pub use tile::{blocks, dot};
