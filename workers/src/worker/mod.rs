//! The harness's side of the processes in which all plugin code runs.

mod calls;
mod failure;
mod pool;
mod process;

pub use calls::Worker;
pub use failure::{Cause, Failure};
pub use pool::Pool;
