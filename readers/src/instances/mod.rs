//! Instances of combinatorial problems, in the formats of the field's collections.

mod flow_shop;
mod knapsack;
mod line;
mod tsplib;

pub use flow_shop::flow_shops;
pub use knapsack::{Knapsacks, knapsacks};
pub use tsplib::{Distances, tsplib};

#[cfg(test)]
mod tests;
