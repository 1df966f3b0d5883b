//! The tables and plots of a report, as the page and the paper list them.

use super::designs::Designs;
use crate::plots::Plot;
use crate::tables::Table;

/// A table, and its source for the page's copy button.
pub struct RenderedTable {
    pub table: Table,
    pub latex: String,
}

/// What has been written so far, which the page and the paper refer to.
pub struct Contents {
    pub results: Vec<RenderedTable>,
    pub published: Vec<RenderedTable>,
    pub plots: Vec<Plot>,
    pub designs: Designs,
    pub notes: Vec<String>,
    pub data_files: Vec<&'static str>,
}
