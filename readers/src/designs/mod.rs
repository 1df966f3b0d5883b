//! Points of a problem, as its users write them: columns by name, and categories by label.

mod cells;
mod columns;

use frontbench_toolkit::encoding::Encoding;
use frontbench_toolkit::{Matrix, Names};

use crate::number::Numbers;
use crate::rows::{Row, Rows, Separator};
use crate::{Error, Text};
use cells::Variables;
use columns::Columns;

/// The points of a file, each valid for its problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Designs {
    /// A row for each.
    pub points: Matrix,
    /// What was assumed or left unread.
    pub notes: Vec<String>,
}

/// Reads a design from each row. A header names the columns, in any order and among others.
/// Without one they are the variables in order.
///
/// ```
/// use frontbench_readers::{Text, designs};
/// use frontbench_toolkit::{Names, encoding::Encoding};
///
/// let encoding = Encoding::default().real(0.0, 9.0).categorical(2);
/// let mut names = Names::default();
/// names.variables = vec!["width".into(), "material".into()];
/// names.categories.insert(1, vec!["steel".into(), "oak".into()]);
/// let text = Text::new("start.csv", "Material;Width [mm]\nOak;2,5\n");
/// assert_eq!(designs(&text, &encoding, &names)?.points[0], [2.5, 1.0]);
/// # Ok::<(), frontbench_readers::Error>(())
/// ```
pub fn designs(text: &Text, encoding: &Encoding, names: &Names) -> Result<Designs, Error> {
    let variables = Variables::new(text, encoding, names);
    let mut notes = Vec::new();
    let (rows, columns) = match columns::find(&variables)? {
        Some((table, columns)) => {
            notes.extend(table.ignored_note());
            let first = columns.positions.iter().position(|&column| column == 0);
            let labels = first.and_then(|variable| names.categories.get(&variable));
            let table = table.with_first_labels(labels.cloned().unwrap_or_default());
            let rows = table.rows().collect::<Result<Vec<_>, _>>()?;
            if rows.is_empty() {
                return Err(table.empty());
            }
            (rows, columns)
        }
        None => (bare_rows(&variables)?, Columns::in_order(encoding.variables())),
    };
    let (mut points, mut numbers) = (Matrix::new(encoding.variables()), Numbers::new(text));
    for row in &rows {
        let cells: Vec<&str> = columns.positions.iter().map(|&column| row.cell(column)).collect();
        points.push(&variables.point(&cells, row.line, columns.by_own_names, &mut numbers)?);
    }
    numbers.finish()?;
    Ok(Designs { points, notes })
}

/// Reads one design from a cell for each variable. An error has no file.
pub fn design(cells: &[&str], encoding: &Encoding, names: &Names) -> Result<Vec<f64>, Error> {
    let text = Text::new("", "");
    let (variables, mut numbers) = (Variables::new(&text, encoding, names), Numbers::new(&text));
    variables.check_width(cells.len(), 1)?;
    let point = variables.point(cells, 1, false, &mut numbers)?;
    numbers.finish().map(|()| point)
}

/// The rows of a file whose header, if it has one, names no variable.
fn bare_rows<'a>(variables: &Variables<'a>) -> Result<Vec<Row<'a>>, Error> {
    let (text, count) = (variables.text, variables.encoding.variables());
    let values = |row: &Row| row.filled().filter(|cell| variables.is_value(cell)).count();
    let fit = |&separator: &Separator| {
        let top = || Rows::new(text, separator).top().map(|(row, _)| row);
        let whole = top().filter(|row| row.width() == count && values(row) == count).count();
        (whole, top().map(|row| values(&row)).sum::<usize>())
    };
    let last_wins_ties =
        [Separator::Comma, Separator::Spaces, Separator::Semicolon, Separator::Tab];
    let separator = last_wins_ties.into_iter().max_by_key(fit).unwrap_or(Separator::Comma);
    let mut rows = Rows::new(text, separator).collect::<Result<Vec<_>, _>>()?;
    rows.retain(|row| row.has_content() || variables.is_label(row.cell(0)));
    // A title may hold a number, but is mostly words.
    let is_data = |row: &Row| 2 * values(row) >= row.width() || variables.is_value(row.cell(0));
    let Some(start) = rows.iter().position(is_data) else {
        return Err(match rows.first() {
            Some(header) => variables.foreign(header),
            None => text.error("there is no design in this file", variables.due()),
        });
    };
    if let Some(header) = rows[..start].iter().rfind(|row| row.width() == rows[start].width()) {
        return Err(variables.foreign(header));
    }
    rows.drain(..start);
    rows.iter().try_for_each(|row| variables.check_width(row.width(), row.line))?;
    Ok(rows)
}
