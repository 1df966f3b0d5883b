//! The SQLite file that holds a study's plan, runs and cached scores.

mod absorb;
mod blob;
mod checksum;
mod connection;
mod damage;
mod errors;
mod imports;
mod meta;
mod migration;
mod plans;
mod runs;
mod scores;
mod sets;

pub use blob::pairs;
pub use connection::{Store, WRITING};
pub use imports::{ImportedRun, ImportedRuns};
pub use meta::OWN_FOLDER;
pub use runs::{Failed, NewRun, Origin, RunId, StoredRun};
pub use scores::{NewScore, ScoringId};

#[cfg(test)]
mod tests;
