//! Rows of numbers without a header, in sets that blank or comment lines split, as moocore reads them.

use super::front::Front;
use super::options::{RunOptions, Unit};
use super::run::{Run, Runs};
use crate::number::Numbers;
use crate::rows::{Row, Rows, Separator};
use crate::table::counts_from;
use crate::{Error, Text};
use frontbench_toolkit::Matrix;

/// Runs that have all columns as objectives.
pub(super) fn read(text: &Text, separator: Separator, options: &RunOptions) -> Result<Runs, Error> {
    // Tabs also line columns up, several at a time.
    let separator = if separator == Separator::Tab { Separator::Spaces } else { separator };
    let gaps_split = options.runs_by.is_none() || options.unit() == Some(Unit::Set);
    let mut numbers = Numbers::new(text);
    let mut fronts: Vec<Front> = Vec::new();
    let (mut after_gap, mut first, mut title) = (true, None, None);
    for row in Rows::new(text, separator) {
        let row = row?;
        let is_title = fronts.is_empty() && row.is_words() && !row.cell(0).starts_with('#');
        if is_title || !row.has_content() {
            after_gap |= gaps_split;
            title = row.has_content().then_some(row.line).or(title);
            continue;
        }
        let point =
            numbers.row(row.filled(), row.line, *first.get_or_insert((row.line, row.width())))?;
        if std::mem::take(&mut after_gap) {
            let objectives = Matrix::new(point.len());
            fronts.push(Front { file: text.name.clone(), objectives, ..Front::default() });
        }
        let last = fronts.len() - 1;
        fronts[last].objectives.push(&point);
        fronts[last].lines.push(row.line);
    }
    numbers.finish()?;
    let Some(first) = fronts.first() else {
        let help = "write one point a line, such as 0.25,0.5";
        return Err(text.error("there are no numbers in this file", help));
    };
    let mut notes = Vec::new();
    if options.header.is_none() {
        notes.extend(doubt_first_row(Rows::new(text, separator), first)?);
    }
    // In a spreadsheet's file a blank row is as likely an accident.
    let is_doubtful = separator != Separator::Spaces && options.runs_by.is_none();
    notes.extend(fronts.get(1).filter(|_| is_doubtful).map(|front| {
        let (name, line) = (&text.name, front.lines[0]);
        format!(
            "{name}:{line}: the gap above starts a new run; if it should not, pass --runs-by file"
        )
    }));
    let reading = title.map(|line| format!("line {line} is a title")).unwrap_or_default();
    let runs = fronts.into_iter().map(Run::from).collect();
    Ok(Runs { notes, ..Runs::new(&text.name, reading, runs) })
}

/// pandas heads unnamed columns `0,1,2`. With two columns that is also an end of many true fronts,
/// which MATLAB and people write without decimals.
fn doubt_first_row(rows: Rows, front: &Front) -> Result<Option<String>, Error> {
    let (points, last_line) = (&front.objectives, front.lines[front.lines.len() - 1]);
    let rows = rows.map_while(Result::ok).skip_while(|row| row.line < front.lines[0]);
    let mut rows = rows.take_while(|row| row.line <= last_line).filter(Row::has_content);
    if points.len() < 2 || !rows.next().is_some_and(|first| counts_from(&first, 0)) {
        return Ok(None);
    }
    let others = || points.rows().skip(1);
    let has_decimals = |cell: &str| cell.contains(['.', ',', 'e', 'E']);
    let is_far = |column: usize| {
        let offsets = || others().map(|row| row[column] - column as f64);
        offsets().all(|offset| offset > 1.0) || offsets().all(|offset| offset < -1.0)
    };
    let stands_out = rows.all(|row| row.filled().all(has_decimals))
        || (0..points.columns()).all(is_far)
        || (points.columns() > 2 && others().all(|row| row.iter().any(|it| it.fract() != 0.0)));
    let message = "this row may be a point, or the header that pandas writes";
    if !stands_out {
        Ok(None)
    } else if points.len() <= 3 || starts_a_curve(points) {
        let (file, line) = (&front.file, front.lines[0]);
        Ok(Some(format!(
            "{file}:{line}: {message}, and counts as a point; --header yes or no settles it"
        )))
    } else {
        Err(front.error(message, "pass --header yes or --header no; or write the point as 0.0,1.0"))
    }
}

/// Whether many points of two objectives are in order, with no wider step after the first than later.
fn starts_a_curve(points: &Matrix) -> bool {
    let step =
        |at: usize| (points[at][0] - points[at - 1][0]).hypot(points[at][1] - points[at - 1][1]);
    points.columns() == 2
        && points.len() >= 10
        && points.column(0).is_sorted()
        && step(1) <= 3.0 * (2..points.len()).map(step).fold(0.0, f64::max)
}
