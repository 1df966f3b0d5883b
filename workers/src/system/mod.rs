//! What differs between operating systems.

mod cgroup;
mod files;
mod groups;
pub mod processes;
mod resources;

pub use files::*;
pub use groups::*;
pub use resources::*;
