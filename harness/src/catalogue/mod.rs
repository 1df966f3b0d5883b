//! Which plugins there are and what they offer. No plugin code runs here: workers describe them.

mod cache;
mod configured;
mod files;
mod identity;
mod library;
mod lookup;
mod platemo;
mod plugins;
mod program;
mod python;

pub use cache::{first_kept, keep, kept};
pub use configured::Configured;
pub use identity::has_changed;
pub use lookup::{Choice, distrust};
pub use platemo::{Checkout, Class};
pub use plugins::{Catalogue, Loaded};
pub use program::is_program;
pub use python::interpreter;
