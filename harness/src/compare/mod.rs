//! The regression gate: judges new results against those of a base.

mod baseline;
mod confirm;
mod findings;
mod history;
mod identities;
mod judge;
mod junit;
mod page;
mod side;
mod significance;
mod sparkline;
mod summary;

pub use confirm::confirm;
pub use findings::{Check, Comparison, Finding};
pub use history::History;
pub use identities::unify_identities;
pub use judge::judge;
pub use junit::junit;
pub use page::page;
pub use side::Side;
pub use significance::Thresholds;
pub use summary::{markdown, terminal};
