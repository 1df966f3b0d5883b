//! Tunes algorithms' parameters by iterated racing, and reports on instances that it did not see.
//!
//! Nothing but the runs is kept between two commands. Every decision follows from the study's seed
//! and the scores, so a tuning resumes by starting again and finding its runs in the store.

mod ablation;
mod best;
mod elimination;
mod iterated;
mod model;
mod paragraph;
mod race;
mod runner;
mod space;
mod split;
mod tables;
mod tunable;
mod tuned;
mod tuning;

pub use tuning::{Ending, Tuning};
