//! The parts that multi-objective optimisers share: variation, sorting, weights, scalarizers.
//!
//! Objectives are minimised. A set of points is a [`Matrix`] with a point in each row. Results
//! are the same on every processor: see [`math`] and [`vector`].

#[cfg(test)]
extern crate self as frontbench_toolkit;

pub mod assignment;
pub mod bits;
pub mod breeding;
pub mod constraints;
pub mod crowding;
pub mod differential;
pub mod directions;
pub mod discrete;
pub mod dominance;
pub mod encoding;
pub mod energy;
pub mod epsilon_fitness;
mod feasibility;
#[cfg(test)]
mod fixtures;
pub mod hyperplane;
pub mod hypervolume;
pub mod igd_ns;
pub mod incremental;
pub mod math;
mod matrix;
mod names;
pub mod nearest;
pub mod neighbourhoods;
mod network;
pub mod niching;
pub mod order;
pub mod pairwise;
pub mod parameter;
mod population;
pub mod reference_points;
pub mod reference_vectors;
pub mod reproduction;
mod rng;
pub mod sample;
pub mod scalarizer;
pub mod scaling;
mod scatter;
pub mod selection;
pub mod shift;
mod space;
pub mod speed_constrained;
mod staircase;
pub mod strength;
pub mod subproblems;
pub mod survival;
pub mod swarm;
pub mod variation;
pub mod vector;
pub mod waiting;
pub mod weights;

pub use matrix::Matrix;
pub use names::Names;
pub use population::Population;
pub use rng::Rng;
pub use space::Space;
