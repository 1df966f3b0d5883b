//! Other tools' scores and fronts on their way in, and our fronts on their way out.

mod columns;
mod doubts;
pub mod export;
mod gather;
mod imports;
mod indicators;
mod merge;
mod placement;
mod record;
mod scales;
pub mod scores;
mod spellings;

pub use gather::FrontOverrides;
pub use imports::Import;
pub use indicators::IndicatorChoice;
pub use merge::merge;
