//! Decides what the columns of a matrix without a header hold.

use super::front::Front;
use super::options::{RunOptions, Wanted};
use super::run::{Run, Runs};
use crate::Error;
use crate::columns::chosen;
use crate::reading::reading;
use frontbench_toolkit::Matrix;
use std::collections::HashMap;

/// What a file's format says of its columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Unknown,
    /// All are what is wanted.
    Plain,
    /// Variables, then objectives, as Borg writes them.
    VariablesFirst,
    /// Variables, objectives and constraints, as PlatEMO's window saves them.
    Population,
}

impl Layout {
    /// Variables are of any kind, and their number is checked against the problem's.
    pub fn unknown(wanted: Wanted) -> Self {
        if wanted == Wanted::Variables { Self::Plain } else { Self::Unknown }
    }
}

/// Shares out the columns of runs that have them all as objectives.
pub(super) fn interpret(
    mut read: Runs,
    options: &RunOptions,
    layout: Layout,
) -> Result<Runs, Error> {
    let first = &read.runs[0].front;
    let (file, names) = (&first.file, vec![""; first.objectives.columns()]);
    let by = chosen(file, "--runs-by", options.run_column(), &names)?;
    let ignored = chosen(file, "--ignore", &options.ignore, &names)?;
    let mut objectives = chosen(file, "--columns", &options.columns, &names)?;
    let (mut variables, mut constraints) = (Vec::new(), Vec::new());
    if objectives.is_empty() {
        objectives.extend((0..names.len()).filter(|at| !by.contains(at) && !ignored.contains(at)));
        let spare = options.objectives.and_then(|count| objectives.len().checked_sub(count));
        let leading = options.variables.or(spare.filter(|_| layout == Layout::VariablesFirst));
        match leading.zip(spare) {
            Some((leading, spare)) if leading <= spare && layout != Layout::Plain => {
                constraints = objectives.split_off(objectives.len() - (spare - leading));
                variables = objectives.drain(..leading).collect();
            }
            _ if options.objectives.is_none() && layout != Layout::Plain => {
                read.notes.extend(doubt(&read.runs, &objectives, layout)?);
            }
            _ => {}
        }
    }
    if let [by] = by[..] {
        read.runs = read.runs.iter().flat_map(|run| split(run, by)).collect();
    }
    for Run { front, .. } in &mut read.runs {
        let all = std::mem::take(&mut front.objectives);
        let part = |columns: &[usize]| {
            Matrix::from_fn(all.len(), columns.len(), |row, column| all[row][columns[column]])
        };
        front.objectives = part(&objectives);
        if !variables.is_empty() {
            front.variables = Some(part(&variables));
        }
        if !constraints.is_empty() {
            front.constraints = Some(part(&constraints));
        }
    }
    let roles = [
        ("run", &by[..]),
        ("variables", &variables),
        ("objectives", &objectives),
        ("constraints", &constraints),
    ];
    read.remark(&reading(&names, &roles));
    Ok(read)
}

/// A run for each value of a column, in order of appearance.
fn split(run: &Run, by: usize) -> Vec<Run> {
    let (mut groups, mut positions) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for (point, value) in run.front.objectives.column(by).enumerate() {
        let at = *positions.entry(value.to_bits()).or_insert(groups.len());
        groups.resize(groups.len().max(at + 1), Vec::new());
        groups[at].push(point);
    }
    groups.iter().map(|points| run.front.select(points).into()).collect()
}

/// Refuses columns that do not look like objectives, or gives a note on those that may not be.
fn doubt(runs: &[Run], columns: &[usize], layout: Layout) -> Result<Option<String>, Error> {
    let &[first, _, .., last] = columns else { return Ok(None) };
    let (front, width) = (&runs[0].front, columns.len());
    let rows = || runs.iter().flat_map(|run| run.front.objectives.rows());
    let all = |column: usize, holds: fn(f64) -> bool| rows().all(|row| holds(row[column]));
    let population = format!(
        "for variables, objectives and constraints pass --objectives M --variables D; or choose the \
         objectives with --columns; or pass --objectives {width} if all are"
    );
    if layout == Layout::VariablesFirst {
        let help = "pass --objectives M to take the last M columns, or choose them with --columns";
        return Err(
            front.error("nothing says which columns of this runtime file are variables", help)
        );
    }
    let ends_in_zeros = rows().count() > 1
        && all(last, |value| value == 0.0)
        && !columns[width - 3..width - 1].iter().any(|&column| all(column, |value| value == 0.0));
    if width > 4 && (layout == Layout::Population || ends_in_zeros) {
        let message = format!("these {width} columns look like a population that PlatEMO saved");
        return Err(front.error(message, population));
    }
    let others_have_fractions = |column: usize| {
        rows().all(|row| columns.iter().any(|&other| other != column && row[other].fract() != 0.0))
    };
    for column in [first, last].into_iter().filter(|&column| others_have_fractions(column)) {
        let number = column + 1;
        let (what, mend) = match block_lengths(front, column) {
            Some(lengths) if lengths.len() > 2 && lengths.iter().all(|&length| length == 1) => {
                ("rows", format!("--ignore {number}"))
            }
            Some(lengths) if lengths.len() > 1 && lengths.iter().all(|&length| length > 1) => {
                ("runs", format!("--runs-by {number}"))
            }
            _ => continue,
        };
        let help = format!("pass {mend} if it does, or --objectives {width} if it is an objective");
        let message = format!("column {number} seems to count {what}");
        if front.needs(column) {
            return Ok(Some(format!(
                "{}: {message}, but is read as an objective; {help}",
                front.file
            )));
        }
        return Err(front.error(message, help));
    }
    let may_be_constraint =
        width > 4 && all(last, |value| value <= 0.0) && all(first, |value| value >= 0.0);
    Ok(may_be_constraint.then(|| {
        format!(
            "{}: the last column is never above 0, as a constraint that is met; {population}",
            front.file
        )
    }))
}

/// How often each number stands in a column that counts up from 0 or 1.
fn block_lengths(front: &Front, column: usize) -> Option<Vec<usize>> {
    let values: Vec<f64> = front.objectives.column(column).collect();
    let start = values.first().filter(|&&start| start == 0.0 || start == 1.0)?;
    let blocks = values.chunk_by(|one, next| one == next).enumerate();
    blocks.map(|(at, block)| (block[0] == start + at as f64).then_some(block.len())).collect()
}
