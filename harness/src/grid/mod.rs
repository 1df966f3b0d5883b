//! A study with every list expanded, rule applied and name resolved, as a folder keeps it.
//!
//! The store keeps a plan as JSON, so that `status` and `report` need neither the study file nor
//! its plugins. Fields may therefore be added, with a default, but never renamed.

mod calls;
mod changes;
mod imports;
mod indicator;
mod initial;
mod instance;
mod join;
mod named;
mod plan;
mod selection;
mod stale;
mod study_file;
mod view;

pub use calls::Calls;
pub use imports::{Imported, Imports, check_size, is_same};
pub use indicator::Indicator;
pub use initial::Initial;
pub use instance::Instance;
pub use named::{Named, position};
pub use plan::{Cell, Plan, PublishedValue};
pub use selection::meant;
pub use stale::Stale;
pub use study_file::{HEADER, PUBLISHED_FILE, study_file};
pub use view::View;
