//! What the user says about files of points.

use super::front::FrontOptions;

/// What files of points leave open. Each field is named for its flag.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// The columns that are objectives, by name or by number from 1. Empty means that they are found.
    pub columns: Vec<String>,
    /// The variable of a `.mat` file that holds the objectives.
    pub matrix: Option<String>,
    /// The encoding of text that is not Unicode.
    pub encoding: Option<String>,
}

impl From<&FrontOptions> for RunOptions {
    fn from(options: &FrontOptions) -> Self {
        let FrontOptions { columns, matrix, encoding } = options.clone();
        Self { columns, matrix, encoding }
    }
}
