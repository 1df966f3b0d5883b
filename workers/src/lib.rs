//! The harness's lowest layers: the processes in which plugins run, and both sides of their pipes.
//!
//! Every evaluated point passes through here, so unlike the layers above it is built optimised.
//! It serves `frontbench-harness` alone, and its items are no promise.

pub mod compression;
pub mod digest;
pub mod doubles;
pub mod host;
pub mod messages;
pub mod names;
pub mod system;
pub mod worker;
