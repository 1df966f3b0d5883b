//! The order of the stages: plan, run, score, report. Every command that does any of them comes here.

mod experiment;
mod platemo;
mod reporting;
mod running;
mod stages;
mod steps;
mod task;
mod trust;

pub use experiment::Experiment;
pub use reporting::ReportOptions;
pub use running::{Completion, Estimate, RunOptions};
pub use stages::Engine;
pub use trust::templates_in;
