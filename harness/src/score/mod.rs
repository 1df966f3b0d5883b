//! Measures stored runs with the plan's indicators, in parallel. Each score is computed once.

mod platemo;
mod reference;
mod scorer;
mod scoring;
mod sets;
mod signs;
mod trade_offs;

pub use reference::together;
pub use scorer::Scorer;
pub use scoring::{Scoring, known};
pub use sets::{feasible, measured, stored};
pub use trade_offs::TradeOffs;
