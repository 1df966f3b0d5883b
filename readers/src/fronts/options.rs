//! What the user says about files of points.

use super::front::FrontOptions;

/// What files of points leave open. Each field is named for its flag, and a column is given by its
/// name or by its number from 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The columns that are objectives. Empty means that they are found.
    pub columns: Vec<String>,
    /// The columns that are not to be read.
    pub ignore: Vec<String>,
    /// What tells runs apart: a column, or else `set`, `file` or `folder`.
    pub runs_by: Option<String>,
    /// Whether a first row of `0,1,...` is a header rather than a point.
    pub header: Option<bool>,
    /// The number of objectives.
    pub objectives: Option<usize>,
    /// The number of variables. With both numbers, a longer row without a header holds variables,
    /// objectives and constraints, in this order.
    pub variables: Option<usize>,
    /// The variable of a `.mat` file that holds the objectives.
    pub matrix: Option<String>,
    /// The sheet of a workbook.
    pub sheet: Option<String>,
    /// The encoding of text that is not Unicode.
    pub encoding: Option<String>,
}

/// What makes one run, where no column says.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    /// The rows between two gaps.
    Set,
    File,
    Folder,
}

impl RunOptions {
    pub(super) fn unit(&self) -> Option<Unit> {
        match self.runs_by.as_deref()? {
            "set" => Some(Unit::Set),
            "file" => Some(Unit::File),
            "folder" => Some(Unit::Folder),
            _ => None,
        }
    }

    /// The column of `runs_by`, if it names one.
    pub(super) fn run_column(&self) -> &[String] {
        if self.unit().is_some() { &[] } else { self.runs_by.as_slice() }
    }
}

impl From<&FrontOptions> for RunOptions {
    fn from(options: &FrontOptions) -> Self {
        let FrontOptions { columns, matrix, encoding } = options.clone();
        Self { columns, matrix, encoding, ..Self::default() }
    }
}

/// What a file is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// Each run's result. Earlier moments become its snapshots.
    Runs,
    /// The objectives of each set.
    Sets,
    /// The variables of each set.
    Variables,
}
