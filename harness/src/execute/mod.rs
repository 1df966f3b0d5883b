//! Does the runs of a plan that the store lacks, here or on a cluster.

mod costly;
mod estimate;
mod local;
mod pending;
mod schedule;
pub mod slurm;

pub use estimate::seconds_per_run;
pub use local::run;
pub use pending::{Pending, Work};
