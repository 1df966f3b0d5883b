//! The tables of a report, and their formats.

mod caption;
mod failed_evaluations;
mod feasibility;
mod format;
mod latex_layout;
mod scores;
mod table;
mod tallies;
mod text;
mod text_width;
mod time;

pub use caption::traits;
pub use failed_evaluations::{reasons as failure_reasons, table as failed_evaluations};
pub use feasibility::table as feasibility;
pub use latex_layout::layouts;
pub use table::{Column, Entry, Highlight, Row, Table};
pub use text::{csv, terminal};
pub use time::table as time;

use crate::analysis::Analysis;

/// Each indicator's tables of scores, then its tally tables.
pub fn results(analysis: &Analysis) -> Vec<Table> {
    let format = format::Format::new(analysis);
    let mut tables = Vec::new();
    for indicator in 0..analysis.input.indicators.len() {
        tables.extend(scores::tables(analysis, &format, indicator));
        tables.extend(tallies::tables(analysis, &format, indicator));
    }
    tables
}
