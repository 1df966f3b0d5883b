//! What the user says about tables of scores.

/// What the user says about a table of scores.
#[derive(Clone, Debug, Default)]
pub struct ScoreOptions {
    /// The problem, for a table that names none.
    pub problem: Option<String>,
    /// The indicator, for a table that names none.
    pub indicator: Option<String>,
    /// Whether an empty cell or NaN is a run without a score, rather than an error.
    pub allow_missing: bool,
}

/// [`ScoreOptions`], and what else tables of scores may leave open.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The problem, the indicator, and whether scores may be missing.
    pub scores: ScoreOptions,
    /// Whether the user has said what a missing score means. If not, it is refused where that decides
    /// a median.
    pub missing_is_explained: bool,
    /// The columns that hold scores, by name or by number from 1. Empty means that they are found.
    pub columns: Vec<String>,
    /// The columns that are not to be read.
    pub ignore: Vec<String>,
}
