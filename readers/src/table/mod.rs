//! A table with named columns, under whatever title or comments precede it.

mod header;

pub(crate) use header::counts_from;

use crate::error::{listed, quoted};
use crate::heading::{Heading, key, numbered};
use crate::labels::tidy;
use crate::number::{is_numeric, whole};
use crate::rows::{Row, Rows, Separator};
use crate::{Error, Text, folded};

/// A header and the rows below it. A reader claims the columns that it knows, then deals with the rest.
pub(crate) struct Table<'a> {
    pub text: &'a Text,
    pub header: Row<'a>,
    body: Rows<'a>,
    claimed: Vec<bool>,
    /// What the first column is known to hold, however like a comment or a summary it looks.
    first_labels: Vec<String>,
}

/// The columns that say on which problem instance, and by which algorithm, a row was measured.
pub(crate) struct KeyColumns {
    pub algorithm: Option<usize>,
    pub problem: Option<usize>,
    pub objectives: Option<usize>,
    pub variables: Option<usize>,
}

impl<'a> Table<'a> {
    pub fn with_first_labels(self, labels: Vec<String>) -> Self {
        Self { first_labels: labels.iter().map(|label| folded(label)).collect(), ..self }
    }

    fn starts_with_label(&self, row: &Row) -> bool {
        !self.first_labels.is_empty() && self.first_labels.contains(&folded(row.cell(0)))
    }

    pub fn separator(&self) -> Separator {
        self.body.separator
    }

    /// The name of a column, as written.
    pub fn name(&self, column: usize) -> &str {
        self.header.cell(column)
    }

    /// The name of each column.
    pub fn names(&self) -> Vec<&str> {
        self.header.filled().collect()
    }

    /// An error in the header.
    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        self.text.error(message, help).at(self.header.line)
    }

    pub fn claim_these(&mut self, columns: &[usize]) {
        for &column in columns {
            self.claimed[column] = true;
        }
    }

    /// Claims the columns whose names pass a test.
    pub fn claim_all(&mut self, wanted: impl Fn(&str) -> bool) -> Vec<usize> {
        let columns: Vec<usize> =
            self.unclaimed().filter(|&column| wanted(self.name(column))).collect();
        self.claim_these(&columns);
        columns
    }

    /// Claims the one column with a heading, if there is one.
    pub fn claim(&mut self, heading: Heading) -> Result<Option<usize>, Error> {
        match self.claim_all(|name| Heading::of(name) == Some(heading))[..] {
            [first, second, ..] => {
                let names = listed([self.name(first), self.name(second)]);
                let message = format!("two columns give the {}: {names}", heading.name());
                Err(self.error(message, "rename or delete one of them, or pass it to --ignore"))
            }
            ref one => Ok(one.first().copied()),
        }
    }

    /// Claims a column that must be there.
    pub fn require(&mut self, heading: Heading, help: &str) -> Result<usize, Error> {
        self.claim(heading)?.ok_or_else(|| self.missing(heading, help))
    }

    /// Claims the algorithm's and the instance's columns.
    pub fn claim_keys(&mut self) -> Result<KeyColumns, Error> {
        let objectives = self.claim(Heading::Objectives)?;
        let mut variables = self.claim(Heading::Variables)?;
        // Alone, D is as likely the fourth of the algorithms A, B, C, D.
        if variables.is_none() && objectives.is_some_and(|column| key(self.name(column)) == "m") {
            variables = self.claim_all(|name| key(name) == "d").first().copied();
        }
        let (algorithm, mut problem) =
            (self.claim(Heading::Algorithm)?, self.claim(Heading::Problem)?);
        // R's ecr names the problem so. A column of numbers is a probability.
        let prob = self.unclaimed().find(|&at| key(self.name(at)) == "prob");
        if let (None, Some(column)) = (problem, prob) {
            let is_name =
                self.rows().next().transpose()?.is_some_and(|row| !is_numeric(row.cell(column)));
            problem = is_name.then_some(column);
            self.claim_these(problem.as_slice());
        }
        Ok(KeyColumns { algorithm, problem, objectives, variables })
    }

    /// Claims the column that tells runs apart, and those that only count rows.
    pub fn claim_run(&mut self) -> Result<Option<usize>, Error> {
        self.claim_all(|name| Heading::of(name) == Some(Heading::Index));
        let Some(run) = self.claim(Heading::Run)? else { return self.claim(Heading::Seed) };
        self.claim_all(|name| Heading::of(name) == Some(Heading::Seed));
        Ok(Some(run))
    }

    /// The error for a column that must be there.
    pub fn missing(&self, heading: Heading, help: impl Into<String>) -> Error {
        let names = listed(self.header.filled());
        self.error(format!("there is no `{}` column among {names}", heading.name()), help)
    }

    pub fn unclaimed(&self) -> impl Iterator<Item = usize> {
        (0..self.claimed.len()).filter(|&column| !self.claimed[column])
    }

    /// Claims the remaining columns, but for those that hold words and not one number, or nothing.
    pub fn claim_numeric(&mut self, even_empty: bool) -> Result<Vec<usize>, Error> {
        let mut columns = Vec::new();
        for column in self.unclaimed() {
            let (mut words, mut numbers) = (false, false);
            for row in self.rows() {
                let row = row?;
                numbers = is_numeric(row.cell(column));
                words |= !row.cell(column).is_empty();
                if numbers {
                    break;
                }
            }
            match tidy(self.name(column)).as_str() {
                // pandas and R write the rows' numbers first, under no name.
                "" if column == 0 || !numbers => {}
                "" => {
                    return Err(self
                        .error(format!("column {} has no name", column + 1), "name or delete it"));
                }
                _ if !numbers && (words || !even_empty) => {}
                name if columns.iter().any(|&other| folded(self.name(other)) == folded(name)) => {
                    return Err(self.error(
                        format!("two columns are named {}", quoted(name)),
                        "rename or delete one of them",
                    ));
                }
                _ => columns.push(column),
            }
        }
        self.claim_these(&columns);
        Ok(columns)
    }

    /// Says which named columns were not read.
    pub fn ignored_note(&self) -> Option<String> {
        let names =
            self.unclaimed().map(|column| self.name(column)).filter(|name| !name.is_empty());
        let names = Some(listed(names)).filter(|names| !names.is_empty())?;
        Some(format!("{}: columns not read: {names}", self.text.name))
    }

    /// The rows of data, each as wide as the header.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, Error>> {
        let mut started = false;
        self.body.clone().filter_map(move |row| match row {
            Ok(row) if self.starts_with_label(&row) => {
                started = true;
                Some(self.check_width(row))
            }
            Ok(row) if !self.is_data(&row) || (!started && is_units(&row)) => None,
            Ok(row) => {
                started = true;
                Some(self.refuse_summary(&row).and_then(|()| self.check_width(row)))
            }
            Err(error) => Some(Err(error)),
        })
    }

    /// A full row that starts with `#` and no space is data: `#1` can be a name. Files that were
    /// joined repeat their header.
    fn is_data(&self, row: &Row) -> bool {
        let first = row.cell(0);
        let named = first.len() > 1 && !first.starts_with("# ") && first.starts_with('#');
        let labelled = matches!(
            Heading::of(self.name(0)),
            Some(Heading::Algorithm | Heading::Problem | Heading::Indicator | Heading::Table)
        );
        let full = labelled && named && row.width() == self.header.width();
        (row.has_content() || full) && !row.filled().eq(self.header.filled())
    }

    /// Spreadsheets end in rows of totals and means. An algorithm or indicator may be called `sum`.
    fn refuse_summary(&self, row: &Row) -> Result<(), Error> {
        let is_one_of =
            |words: &[&str]| words.iter().any(|word| row.cell(0).eq_ignore_ascii_case(word));
        let is_free_name =
            || matches!(Heading::of(self.name(0)), Some(Heading::Algorithm | Heading::Indicator));
        if is_one_of(&["total", "grand total"])
            || (is_one_of(&["sum", "mean", "average", "median", "std", "min", "max"])
                && !is_free_name())
        {
            let message = format!("{} looks like a summary of other rows", quoted(row.cell(0)));
            return Err(self
                .text
                .error(message, "delete the row, or use another name")
                .at(row.line));
        }
        Ok(())
    }

    fn check_width(&self, row: Row<'a>) -> Result<Row<'a>, Error> {
        let expected = self.header.width();
        let (found, help) = if row.width() > expected {
            (
                row.width(),
                "put quotes round a cell that holds the separator, such as a decimal comma",
            )
        } else if row.cells.len() < expected {
            (row.cells.len(), "complete the row, or start it with # if it is a remark")
        } else {
            return Ok(row);
        };
        let line = self.header.line;
        let message =
            format!("the header on line {line} has {expected} columns, but this row has {found}");
        Err(self.text.error(message, help).at(row.line))
    }

    /// The error for a table without rows.
    pub fn empty(&self) -> Error {
        self.error(
            "there are no rows below the header",
            "check that the file was written to its end",
        )
    }

    /// A cell that holds a name.
    pub fn label<'r>(&self, row: &'r Row, column: usize) -> Result<&'r str, Error> {
        let (fault, help) = match row.cell(column) {
            "" => ("is empty", "fill it in on every row, or delete the row"),
            cell if cell.contains(char::is_control) => (
                "holds a line break or another control character",
                "write the name as plain text on one line",
            ),
            cell => return Ok(cell),
        };
        Err(self.text.error(format!("{} {fault}", quoted(self.name(column))), help).at(row.line))
    }

    /// A whole number, if there is such a column and its cell is filled in.
    pub fn count<T: TryFrom<u64>>(
        &self,
        row: &Row,
        column: Option<usize>,
    ) -> Result<Option<T>, Error> {
        let Some(column) = column.filter(|&column| !row.cell(column).is_empty()) else {
            return Ok(None);
        };
        let count = whole(row.cell(column)).and_then(|count| T::try_from(count).ok());
        count.map(Some).ok_or_else(|| {
            let (name, cell) = (quoted(self.name(column)), quoted(row.cell(column)));
            let help = format!("write a whole number from 0 to {}", u32::MAX);
            self.text.error(format!("{name} cannot be {cell}"), help).at(row.line)
        })
    }

    /// A run's number, written `7`, `7.0` or `run7`.
    pub fn run(&self, row: &Row, column: usize) -> Result<u32, Error> {
        let cell = self.label(row, column)?;
        match cell
            .starts_with(char::is_alphabetic)
            .then(|| numbered(cell, &["run", "seed", "r"]))
            .flatten()
        {
            Some(run) => Ok(run),
            None => Ok(self.count(row, Some(column))?.unwrap_or_default()),
        }
    }
}

/// A row such as `,-,[s]` between the header and the data.
fn is_units(row: &Row) -> bool {
    let is_unit =
        |cell: &str| !cell.contains(char::is_alphanumeric) || cell.starts_with(['[', '(']);
    row.filled().all(is_unit)
}
