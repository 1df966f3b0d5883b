//! Sets of points: plain rows of numbers, tables with named columns, MATLAB files and whole folders.

mod folder;
mod format;
mod front;
mod ioh;
mod jmetal;
mod matlab;
mod moea_framework;
mod moments;
mod options;
mod paths;
mod plain;
mod platemo;
mod run;
mod sets;
mod tabular;
mod unnamed;

pub use folder::{fronts, runs};
pub use front::{Front, FrontOptions, Fronts};
pub use options::RunOptions;
pub use platemo::PLATEMO_SCRIPT;
pub use run::{Run, Runs};
pub use sets::{Set, Sets, sets, sets_in, variable_sets, variable_sets_in};
