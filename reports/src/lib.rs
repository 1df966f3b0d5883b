//! Statistics, tables and plots from a tidy table of scores.
//!
//! Fill an [`Input`], analyse it with [`Report::new`], then write or print the report:
//!
//! ```no_run
//! use frontbench_reports::{Input, NoPlotData, Options, Report, Statistics, Terminal};
//!
//! let input = Input::default();
//! let mut statistics = Statistics::default();
//! statistics.set("correction", "holm")?;
//! let options = Options::default();
//! let report = Report::new(&input, &statistics, &options)?;
//! let written = report.write("results/report".as_ref(), &NoPlotData)?;
//! print!("{}", report.terminal(Terminal::default()));
//! eprintln!("open {}", written.page.display());
//! # Ok::<(), frontbench_reports::Error>(())
//! ```

#![warn(missing_docs)]

mod analysis;
mod anytime;
mod bayesian;
mod choice;
mod csv;
mod designs;
mod details;
pub mod escape;
mod input;
mod labels;
mod options;
mod output;
mod palette;
mod parameters;
mod plot_data;
mod plots;
mod published;
mod quartiles;
mod report;
mod selection;
mod spellings;
pub mod statistics;
mod symbols;
mod tables;
mod terminal;
mod words;

pub use designs::{Design, FailedPoint, Objective, TradeOffs, Variable};
pub use details::{CellDetails, Details, EntryDetails, Paper, Sweep};
pub use frontbench_error::Error;
pub use input::{
    Algorithm, Cell, Citation, Direction, Estimate, Indicator, Input, Instance, Published,
    PublishedMark, Run, Score, Status,
};
pub use options::{
    Amount, Family, Figure, FrontRun, FurtherFigure, FurtherOptions, Key, Notation, Options,
    PublishedStar, Settings, Split, Statistics, Style, Summary, View,
};
pub use output::{TEMPLATES, Written, write_files};
pub use plot_data::{Curve, NoPlotData, PlotData, Points, Series};
pub use report::Report;
pub use selection::Selection;
pub use statistics::{Correction, Test};
pub use terminal::Terminal;
