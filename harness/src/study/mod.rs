//! A study file as written, with the place of each value. Names are resolved later, by `plan`.

pub mod bundled;
mod node;
mod presentation;
mod problem;
mod read;
mod tune;
mod written;
mod yaml;

pub use node::{Node, Placed, Word};
pub use presentation::check_view_name;
pub use problem::{ProblemKeys, WrittenBounds};
pub use read::load;
pub use tune::{Among, MOST_TUNING_RUNS, Searched, Tune};
pub use written::*;
