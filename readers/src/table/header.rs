//! Finds the row that names a table's columns.

use super::{Table, is_units};
use crate::heading::{Heading, key, numbered};
use crate::number::{is_numeric, whole};
use crate::rows::{Row, Rows, Separator};
use crate::{Error, Text};

impl<'a> Table<'a> {
    pub fn new(mut header: Row<'a>, body: Rows<'a>) -> Self {
        if skips_row_names(&header, &body) {
            header.cells.insert(0, "".into());
        }
        let claimed = vec![false; header.width()];
        Self { text: body.text, claimed, header, body, first_labels: Vec::new() }
    }

    /// The table whose header has the most known names, or else stands just above the numbers.
    pub fn find(text: &'a Text, help: &str) -> Result<Self, Error> {
        let mut best = None;
        let mut most = 0;
        for separator in [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Spaces]
        {
            for (row, body) in Rows::new(text, separator).top() {
                let known = row.filled().filter_map(Heading::of).count();
                let is_data = row.width() > 2 && row.has_number() && separator != Separator::Spaces;
                let table = (known > most && row.width() > 1).then(|| Self::new(row, body));
                match table.filter(Self::is_no_title) {
                    Some(table) => (best, most) = (Some(table), known),
                    None if is_data => break,
                    None => {}
                }
            }
        }
        let table = best.or_else(|| {
            let separator = Separator::of_numbers(text);
            Self::above_numbers(text, separator).or_else(|| Self::in_comment(text, separator))
        });
        table.ok_or_else(|| match Rows::new(text, Separator::Comma).top().next() {
            None => text.error("there is no table in this file", help),
            Some((row, _)) => {
                text.error("there is no header that names the columns", help).at(row.line)
            }
        })
    }

    /// A title in several words is no header of a table that is split by something else than spaces.
    fn is_no_title(&self) -> bool {
        let fits = |(row, _): (Row, Rows)| row.width() == self.header.width() && row.has_number();
        self.separator() != Separator::Spaces || self.body.clone().top().next().is_some_and(fits)
    }

    /// Whether the header has a name for each cell of a row, of which the last may be empty.
    pub fn spans(&self, row: &Row) -> bool {
        let most =
            if self.separator() == Separator::Spaces { row.width() } else { row.cells.len() };
        (row.width()..=most).contains(&self.header.width())
    }

    /// The table headed by the last row of words above the first row with a number.
    pub fn above_numbers(text: &'a Text, separator: Separator) -> Option<Self> {
        let mut above: Vec<(Row, Rows)> = Vec::new();
        for (row, body) in Rows::new(text, separator).top() {
            let known = row.filled().filter_map(Heading::of).count();
            if row.has_number() && known < 2 {
                let names = |(header, _): &(Row, Rows)| header.width() > 1 || row.width() == 1;
                // Bare units, such as `kg`, must not take the place of a header that is surely one.
                let is_sure = |(header, _): &(Row, Rows)| {
                    let is_ours = |name| numbered(name, &["f"]).is_some() || key(name) == "cv";
                    header.width() == row.width() && header.filled().any(is_ours)
                };
                let headers = above.into_iter().filter(|pair| names(pair) && !is_units(&pair.0));
                let (header, body) = headers.max_by_key(is_sure)?;
                return Some(Self::new(header, body));
            }
            above.push((row, body));
        }
        None
    }

    /// The table headed by a comment just above its numbers, as NumPy and the MOEA Framework write.
    pub fn in_comment(text: &'a Text, separator: Separator) -> Option<Self> {
        let (first, _) = Rows::new(text, separator).top().find(|(row, _)| row.has_number())?;
        let mut rows = Rows::new(text, separator);
        let above = |row: &Row| row.line + 1 == first.line;
        let mut header = rows.by_ref().map_while(Result::ok).find(above)?;
        header.cells[0] = header.cell(0).strip_prefix('#')?.trim().to_owned().into();
        if header.cell(0).is_empty() {
            header.cells.remove(0);
        }
        (header.is_words() && header.width() == first.width()).then(|| Self::new(header, rows))
    }
}

/// Whether the numbers in a row are `first`, `first + 1`, ..., as pandas heads columns without names.
pub(crate) fn counts_from(row: &Row, first: usize) -> bool {
    let numbers = || row.filled().filter(|cell| is_numeric(cell));
    numbers().count() > 1 && numbers().zip(first..).all(|(cell, count)| cell == count.to_string())
}

/// R's `write.table` starts each row with its name, and the header with the first column's. So
/// does pandas between spaces.
fn skips_row_names(header: &Row, body: &Rows) -> bool {
    let rows = || body.clone().top().map(|(row, _)| row);
    let is_wider = |row: Row| row.width() == header.width() + 1;
    if header.width() < 2 || rows().next().is_none() || !rows().all(is_wider) {
        return false;
    }
    let is_quoted = |row: &Row| row.source.trim_start().starts_with('"');
    let is_known =
        |name| Heading::of(name).is_some() || numbered(name, &["v", "x", "f", "y"]).is_some();
    let are_numbers = rows().all(|row| whole(row.cell(0)).is_some());
    // Between commas, a decimal comma makes a row longer too.
    let has_commas = body.separator == Separator::Comma;
    if is_quoted(header) && rows().all(|row| is_quoted(&row)) {
        return are_numbers || !has_commas;
    }
    let counts = || rows().zip(1..).all(|(row, count)| whole(row.cell(0)) == Some(count));
    (header.filled().any(is_known) || counts_from(header, 0))
        && are_numbers
        && (!has_commas || (rows().count() > 2 && counts()))
}
