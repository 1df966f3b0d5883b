//! A study with every list expanded, rule applied and name resolved, as a folder keeps it.

mod calls;
mod changes;
mod imports;
mod initial;
mod join;
mod plan;
mod problem;
mod selection;
mod stale;
mod study_file;
mod view;

pub use calls::Calls;
pub use imports::{Imported, Imports, check_size, is_same};
pub use initial::Initial;
pub use plan::{Cell, Indicator, Instance, Named, Plan, PublishedValue, position};
pub use selection::meant;
pub use stale::Stale;
pub use study_file::{HEADER, PUBLISHED_FILE, study_file};
pub use view::View;
