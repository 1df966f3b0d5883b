//! The algorithms and problems of a user's PlatEMO checkout, each as a plugin of its own.
//!
//! Their headers describe them, so listing them runs nothing. To be run, a class is copied to the
//! cache with the files that it needs. Those files are its identity, and it can reach no others.
//! The bridge that serves it there is in the project's folder `platemo`.

mod checkout;
mod class;
mod header;
mod launch;
mod needs;

pub use checkout::{Checkout, VARIABLE, root_of};
pub use class::Class;
pub use launch::{load, remembered};
