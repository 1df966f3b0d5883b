//! Hands a folder's results to the reports crate.

mod amendments;
mod designs;
mod details;
mod input;
mod notes;
mod plots;
mod settings;
mod views;
mod write;

pub use input::input;
pub use write::{Destination, Outcome, publish, write};
