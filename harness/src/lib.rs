//! The harness behind the `frontbench` command. `docs/architecture.md` is the map.
//!
//! Its modules stand in layers, whose order `tests/command/layers.rs` keeps.

mod bundle;
mod catalogue;
mod check;
pub mod commands;
mod compare;
mod engine;
mod error;
mod events;
mod exchange;
mod execute;
mod folder;
mod grid;
mod pack;
mod plan;
mod report;
mod scaffold;
mod score;
mod store;
mod study;
mod tune;
mod words;

use frontbench_workers::{compression, digest, doubles, host, messages, names, system, worker};

pub use bundle::Bundle;
pub use engine::{Completion, Engine, Estimate, Experiment, ReportOptions, RunOptions};
pub use error::{Error, Result};
pub use events::{Event, Listener, RunName};
pub use execute::slurm::Resources;
pub use folder::Folder;
pub use plan::{Only, Overrides};
pub use report::Outcome;
