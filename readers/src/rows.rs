//! Splits text into rows of cells.
//!
//! Unlike a strict CSV parser, this reports blank and comment lines, which separate sets, allows
//! spaces before a quote, and can split at runs of spaces.

use crate::number::is_numeric;
use crate::{Error, Text};
use std::borrow::Cow;

/// How far from the top a header, or the first row of numbers, is looked for.
pub(crate) const TOP_ROWS: usize = 50;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Tab,
    Semicolon,
    /// Any run of spaces and tabs.
    Spaces,
    Comma,
}

impl Separator {
    /// The one that finds the most numbers. In a tie, a comma is more likely a decimal mark.
    pub fn of_numbers(text: &Text) -> Self {
        let numbers = |&separator: &Self| -> usize {
            let top = Rows::new(text, separator).top();
            top.map(|(row, _)| row.cells.iter().filter(|cell| is_numeric(cell)).count()).sum()
        };
        let last_wins_ties = [Self::Comma, Self::Spaces, Self::Semicolon, Self::Tab];
        match last_wins_ties.into_iter().max_by_key(numbers).unwrap_or(Self::Comma) {
            Self::Spaces if Self::tabs_hold_phrases(text) => Self::Tab,
            best => best,
        }
    }

    /// Whether the numbers that only spaces set free are parts of phrases, such as `0 days`.
    fn tabs_hold_phrases(text: &Text) -> bool {
        let is_list = |cell: &str| cell.contains(' ') && cell.split_whitespace().all(is_numeric);
        let rows = || Rows::new(text, Self::Tab).top().map(|(row, _)| row);
        let has_numbers = |row: Row| row.filled().filter(|cell| is_numeric(cell)).count() > 1;
        rows().any(has_numbers) && !rows().any(|row| row.filled().any(is_list))
    }

    fn splits_at(self, c: char) -> bool {
        match self {
            Self::Tab => c == '\t',
            Self::Semicolon => c == ';',
            Self::Spaces => c == ' ' || c == '\t',
            Self::Comma => c == ',',
        }
    }

    fn is_padding(self, c: char) -> bool {
        c == ' ' || (c == '\t' && self != Self::Tab)
    }
}

/// One line, or several if a quoted cell holds a line break.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    pub line: usize,
    /// The first line, as written.
    pub source: &'a str,
    /// Trimmed, and without their quotes.
    pub cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    /// The number of cells, without the empty ones at the end.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// The cells, without the empty ones at the end.
    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells[..self.width()].iter().map(AsRef::as_ref)
    }

    /// One cell, which is empty if the row ends before it.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", AsRef::as_ref)
    }

    /// The line on which it ends.
    pub fn last_line(&self) -> usize {
        self.line + self.cells.iter().map(|cell| cell.matches('\n').count()).sum::<usize>()
    }

    pub fn is_comment(&self) -> bool {
        starts_comment(self.source) && !is_spreadsheet_error(self.cell(0))
    }

    /// Whether this is neither blank nor a comment.
    pub fn has_content(&self) -> bool {
        self.width() > 0 && !self.is_comment()
    }

    /// Whether this can be a title or a header, rather than a row of numbers that was misread.
    pub fn is_words(&self) -> bool {
        let starts_number = |c: char| c.is_ascii_digit() || "+-−.".contains(c);
        !self.has_number() && !self.cell(0).starts_with(starts_number)
    }

    pub fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_numeric(cell))
    }
}

/// `//` starts a property in the MOEA Framework, and `sep=` is a hint for Excel.
fn starts_comment(line: &str) -> bool {
    let line = line.trim_start();
    ["#", "//", "```", "sep="].iter().any(|start| line.starts_with(start))
}

/// `#DIV/0!`, `#N/A` and their translations stand for a number, and must not hide their row.
fn is_spreadsheet_error(cell: &str) -> bool {
    let Some(word) = cell.strip_prefix('#') else { return false };
    let shouted = word.starts_with(char::is_uppercase) && !word.contains(char::is_lowercase);
    shouted && (word.ends_with(['!', '?']) || word.starts_with("N/") || word == "NV")
}

/// The rows of a text, from some line on.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    pub text: &'a Text,
    pub separator: Separator,
    rest: &'a str,
    line: usize,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a Text, separator: Separator) -> Self {
        Self { text, separator, rest: &text.content, line: 1 }
    }

    /// The first rows with content, each with the rows that follow it.
    pub fn top(mut self) -> impl Iterator<Item = (Row<'a>, Self)> {
        let rows = std::iter::from_fn(move || Some((self.next()?.ok()?, self.clone())));
        rows.filter(|(row, _)| row.has_content()).take(TOP_ROWS)
    }

    fn row(&mut self) -> Result<Row<'a>, Error> {
        let source = self.rest.split('\n').next().unwrap_or_default();
        let mut row = Row { line: self.line, source, cells: Vec::new() };
        let separator = self.separator;
        let may_quote = !starts_comment(source) || source.matches('"').count().is_multiple_of(2);
        loop {
            self.rest = self.rest.trim_start_matches(|c| separator.is_padding(c));
            let quoted = if may_quote { self.quoted_cell()? } else { None };
            let end = self.rest.find(|c| c == '\n' || separator.splits_at(c));
            let (bare, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            row.cells.push(match (quoted, bare.trim()) {
                (None, bare) => Cow::Borrowed(bare),
                (Some(quoted), bare) => Cow::Owned(quoted + bare),
            });
            self.rest = rest.get(1..).unwrap_or_default();
            if rest.is_empty() || rest.starts_with('\n') {
                self.line += 1;
                return Ok(row);
            }
        }
    }

    fn quoted_cell(&mut self) -> Result<Option<String>, Error> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(None) };
        let mut end = 0;
        while let Some(quote) = inside[end..].find('"') {
            end += quote;
            if inside[end..].starts_with("\"\"") {
                end += 2;
                continue;
            }
            let (cell, rest) = (&inside[..end], &inside[end + 1..]);
            let breaks = cell.matches('\n').count();
            // A stray quote would otherwise swallow the rows up to the next one.
            if breaks > 0 && rest.starts_with(|c| c != '\n' && !self.separator.splits_at(c)) {
                break;
            }
            (self.rest, self.line) = (rest, self.line + breaks);
            return Ok(Some(cell.replace("\"\"", "\"").trim().to_owned()));
        }
        self.rest = "";
        let help = "close it; a quote inside a quoted cell is written twice";
        Err(self.text.error("a quote opens here and is never closed", help).at(self.line))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.row())
    }
}
