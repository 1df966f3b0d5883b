//! The flags that settle what a user's file leaves open.

use frontbench_readers::{RunOptions, Sets};

use super::flags::between;
use super::terminal::{say, warn};
use crate::study;

/// For any table.
#[derive(clap::Args)]
#[command(next_help_heading = "How to read the files")]
pub struct FileFlags {
    /// Columns that are not to be read, by name or by number from 1
    #[arg(long, value_name = "C1,C2,...", value_delimiter = ',')]
    pub ignore: Vec<String>,
    /// The sheet of a workbook [default: the only one with data]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The encoding of files that are not Unicode, such as gbk [default: windows-1252]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
}

/// For rows of numbers.
#[derive(clap::Args)]
#[command(next_help_heading = "How to read the files")]
pub struct RowFlags {
    /// Whether a first row of 0,1,... is a header, as pandas writes it
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The variable of a .mat file that holds the points
    #[arg(long, value_name = "NAME")]
    matrix: Option<String>,
    #[command(flatten)]
    files: FileFlags,
}

/// For objectives.
#[derive(clap::Args)]
#[command(next_help_heading = "How to read the files")]
pub struct PointFlags {
    /// The columns that are objectives, by name or by number from 1 [default: found]
    #[arg(long, value_name = "C1,C2,...", value_delimiter = ',')]
    columns: Vec<String>,
    /// The number of objectives, which every file is checked against
    #[arg(long, value_name = "M", value_parser = between(2, study::MOST_OBJECTIVES))]
    pub objectives: Option<usize>,
    /// The problem's number of variables. With --objectives, a longer row without a header holds
    /// variables, objectives and constraints
    #[arg(long, value_name = "D", value_parser = between(1, study::MOST_VARIABLES))]
    pub variables: Option<usize>,
    /// What tells runs apart: a column; each `set` of rows; each `file`; or each `folder`, whose last
    /// file is the result [default: found]
    #[arg(long, value_name = "WHAT")]
    runs_by: Option<String>,
    #[command(flatten)]
    rows: RowFlags,
}

impl RowFlags {
    pub fn options(&self) -> RunOptions {
        let mut options = RunOptions::default();
        options.header = self.header;
        options.matrix = self.matrix.clone();
        options.ignore = self.files.ignore.clone();
        options.sheet = self.files.sheet.clone();
        options.encoding = self.files.encoding.clone();
        options
    }
}

impl PointFlags {
    pub fn options(&self) -> RunOptions {
        let mut options = self.rows.options();
        options.columns = self.columns.clone();
        options.objectives = self.objectives;
        options.variables = self.variables;
        options.runs_by = self.runs_by.clone();
        options
    }
}

/// Says how a file was read.
pub fn tell(read: &Sets) {
    read.reading.iter().for_each(|reading| say(format_args!("{}: {reading}", read.file)));
    read.notes.iter().for_each(warn);
}
