//! A file as bare sets of points, for commands that need not know whose they are.

use super::format::{in_file, in_text};
use super::options::{RunOptions, Wanted};
use super::run::{Run, Runs};
use crate::number::ragged;
use crate::{Error, Text};
use frontbench_toolkit::Matrix;
use std::path::Path;

/// One set of points.
#[derive(Clone, Debug, PartialEq)]
pub struct Set {
    /// A row for each point.
    pub points: Matrix,
    /// The line of each row, or its number in a binary file.
    pub lines: Vec<usize>,
}

/// The sets of a file, and how it was read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sets {
    /// The file's name in messages.
    pub file: String,
    /// At least one, none empty, all of one width.
    pub sets: Vec<Set>,
    /// For each set, how many infeasible points were left out, if the file has constraint values.
    pub infeasible: Vec<Option<usize>>,
    /// What the columns were taken for, unless they have no names and all are in the sets.
    pub reading: Option<String>,
    /// What the user should check.
    pub notes: Vec<String>,
}

/// The objective values of the feasible points: at least one set, none empty, all of one width.
///
/// Blank or comment lines split plain rows into sets. A table with a header is split by its `run`,
/// `algorithm` and `problem` columns.
pub fn sets(text: &Text) -> Result<Vec<Set>, Error> {
    Ok(to_sets(in_text(text, &RunOptions::default(), Wanted::Sets)?, Wanted::Sets)?.sets)
}

/// As [`sets`], but gives the variables of all points where a file holds both them and objectives.
pub fn variable_sets(text: &Text) -> Result<Vec<Set>, Error> {
    Ok(to_sets(in_text(text, &RunOptions::default(), Wanted::Variables)?, Wanted::Variables)?.sets)
}

/// As [`sets`], of a file in any format.
pub fn sets_in(path: &Path, options: &RunOptions) -> Result<Sets, Error> {
    to_sets(in_file(path, options, Wanted::Sets)?, Wanted::Sets)
}

/// As [`variable_sets`], of a file in any format.
pub fn variable_sets_in(path: &Path, options: &RunOptions) -> Result<Sets, Error> {
    to_sets(in_file(path, options, Wanted::Variables)?, Wanted::Variables)
}

fn to_sets(mut read: Runs, wanted: Wanted) -> Result<Sets, Error> {
    let (file, reading) = read.readings.pop().unwrap_or_default();
    let is_bare = reading.starts_with("objectives: column 1") && !reading.contains(';');
    let reading = (!is_bare).then_some(reading);
    let mut all = Sets { file, reading, notes: read.notes, ..Sets::default() };
    for Run { mut front, .. } in read.runs {
        let members = front.objectives.len();
        if front.lines.is_empty() {
            front.lines.extend(1..=members);
        }
        if wanted == Wanted::Sets {
            if let Some(objective) = front.maximized.first() {
                let message = format!("objective {} is declared as maximised", objective + 1);
                let help = "negate it and remove the declaration, or use `frontbench import`, which does so";
                return Err(Error::new(&all.file, message, help));
            }
            front = front.select(&front.feasible());
        }
        let Some(&line) = front.lines.first() else {
            let message =
                format!("set {} has no points, or none that is feasible", all.sets.len() + 1);
            let help = "delete it, or use `frontbench import`, which ranks such a run last";
            return Err(Error::new(&all.file, message, help));
        };
        let points = match front.variables.take() {
            Some(variables) if wanted == Wanted::Variables => variables,
            _ => front.require_objectives().map(|()| front.objectives)?,
        };
        if let Some(first) = all.sets.first().filter(|set| set.points.columns() != points.columns())
        {
            let first = (first.lines[0], first.points.columns());
            return Err(ragged(&all.file, first, (line, points.columns())));
        }
        all.infeasible.push(front.constraints.map(|_| members - points.len()));
        all.sets.push(Set { points, lines: front.lines });
    }
    Ok(all)
}
