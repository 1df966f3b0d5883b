//! Tables of indicator values, one for each run.

mod directions;
mod layout;
mod options;
mod summaries;

pub use directions::{Better, directions};
pub use options::{ScoreOptions, TableOptions};

use crate::error::quoted;
use crate::heading::{MOEA_FRAMEWORK_METRICS, key};
use crate::labels::Labels;
use crate::number::{Numbers, is_missing};
use crate::rows::Row;
use crate::table::Table;
use crate::{Error, Text};
use layout::Layout;
use std::collections::HashMap;

/// A table of scores in long form. Names are in order of appearance.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scores {
    /// The algorithms' names.
    pub algorithms: Vec<String>,
    /// The problems' names.
    pub problems: Vec<String>,
    /// The indicators' names.
    pub indicators: Vec<String>,
    /// The directions that the file's form implies: jMetal's, for its own abbreviations.
    pub directions: Vec<(String, Better)>,
    /// At most one for each algorithm, instance, run and indicator.
    pub rows: Vec<ScoreRow>,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
}

/// One indicator's value for one run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ScoreRow {
    /// Its line in the file.
    pub line: usize,
    /// A position in [`Scores::algorithms`].
    pub algorithm: usize,
    /// A position in [`Scores::problems`].
    pub problem: usize,
    /// The number of objectives, if given.
    pub objectives: Option<usize>,
    /// The number of variables, if given.
    pub variables: Option<usize>,
    /// The run's number: the file's own, or else counted from 1.
    pub run: u32,
    /// A position in [`Scores::indicators`].
    pub indicator: usize,
    /// The score, which may be infinite but is not NaN. `None` if the run has none.
    pub value: Option<f64>,
}

/// Reads scores in long form, or in a wide form with a column for each algorithm, indicator or run.
pub fn scores(text: &Text, options: &ScoreOptions) -> Result<Scores, Error> {
    let scores = options.clone();
    let options = TableOptions { scores, missing_is_explained: true, ..TableOptions::default() };
    Ok(scores_in(&[(text, None)], &options)?.0)
}

/// As [`scores`], of several tables, each perhaps with the algorithm that it does not name. Also says
/// for each in a line what its columns were taken for.
pub fn scores_in(
    tables: &[(&Text, Option<&str>)],
    options: &TableOptions,
) -> Result<(Scores, Vec<String>), Error> {
    let mut all = Collection::default();
    let readings = tables.iter().map(|&(text, algorithm)| all.add(text, algorithm, options));
    let readings = readings.collect::<Result<_, _>>()?;
    let Collection { mut scores, labels, origins, .. } = all;
    let file = tables.iter().map(|(text, _)| text.name.as_str()).collect::<Vec<_>>().join(", ");
    [scores.algorithms, scores.problems, scores.indicators] =
        labels.map(|labels| labels.finish(&file, &mut scores.notes));
    refuse_duplicates(&scores, &origins)?;
    if !options.missing_is_explained {
        refuse_mostly_nan(&scores, &origins)?;
    }
    Ok((scores, readings))
}

/// An algorithm, an instance and an indicator.
type Sample = (usize, usize, Option<usize>, Option<usize>, usize);

fn sample(row: &ScoreRow) -> Sample {
    (row.algorithm, row.problem, row.objectives, row.variables, row.indicator)
}

/// Where a score comes from.
struct Origin<'a> {
    text: &'a Text,
    is_nan: bool,
}

/// The scores of the tables so far.
#[derive(Default)]
struct Collection<'a> {
    scores: Scores,
    /// The algorithms, problems and indicators.
    labels: [Labels; 3],
    origins: Vec<Origin<'a>>,
    runs_so_far: HashMap<Sample, u32>,
}

impl<'a> Collection<'a> {
    /// Adds a table, and gives its reading.
    fn add(
        &mut self,
        text: &'a Text,
        algorithm: Option<&str>,
        options: &TableOptions,
    ) -> Result<String, Error> {
        let mut table = Table::find(text, layout::HELP)?;
        let mut layout = Layout::claim(&mut table, algorithm, options)?;
        let Scores { rows, notes, directions, .. } = &mut self.scores;
        notes.extend(
            [text.encoding_note(), table.ignored_note(), layout.note.take()].into_iter().flatten(),
        );
        let (mut numbers, start) = (Numbers::new(text), rows.len());
        let [algorithms, problems, indicators] = &mut self.labels;
        for row in table.rows() {
            let row = row?;
            let problem = problems.position(layout.problem.name(&table, &row, 0)?);
            let objectives = table.count(&row, layout.objectives)?;
            let variables = table.count(&row, layout.variables)?;
            for &column in &layout.values {
                let algorithm = algorithms.position(layout.algorithm.name(&table, &row, column)?);
                let indicator = indicators.position(layout.indicator.name(&table, &row, column)?);
                let run = layout.run.number(&table, &row, column)?.unwrap_or_else(|| {
                    let sample = (algorithm, problem, objectives, variables, indicator);
                    *self.runs_so_far.entry(sample).and_modify(|runs| *runs += 1).or_insert(1)
                });
                let value = value(&table, &row, column, &mut numbers, &options.scores)?;
                let line = row.line;
                rows.push(ScoreRow {
                    line,
                    algorithm,
                    problem,
                    objectives,
                    variables,
                    run,
                    indicator,
                    value,
                });
                let is_nan = value.is_none() && key(row.cell(column)) == "nan";
                self.origins.push(Origin { text, is_nan });
            }
        }
        numbers.finish()?;
        if rows.len() == start {
            return Err(table.empty());
        }
        if let Some(row) = rows[start..].iter().find(|row| row.value.is_some_and(f64::is_infinite))
        {
            let (name, line) = (&text.name, row.line);
            notes.push(format!("{name}:{line}: an infinite score ranks at its end of the scale"));
        }
        if table.header.filled().any(|name| key(name) == "executionid") {
            directions.extend(directions::of_jmetal());
        }
        if table.header.filled().any(|name| MOEA_FRAMEWORK_METRICS[1..3].contains(&name)) {
            directions.extend(directions::of_moea_framework());
        }
        Ok(layout.reading(&table))
    }
}

const MEANING: &str = "pass --missing infeasible if such runs found no feasible point, to rank them last; \
                       or --missing skip to leave them out of the tests";

fn value(
    table: &Table,
    row: &Row,
    column: usize,
    numbers: &mut Numbers,
    options: &ScoreOptions,
) -> Result<Option<f64>, Error> {
    let cell = row.cell(column);
    if let Some(value) = numbers.any(cell, row.line).filter(|value| !value.is_nan()) {
        return Ok(Some(value));
    }
    if is_missing(cell) && options.allow_missing {
        return Ok(None);
    }
    let name = quoted(table.name(column));
    let message = match cell {
        "" => format!("{name} is empty"),
        _ => format!("{name} holds {}, which is not a number", quoted(cell)),
    };
    let help = match is_missing(cell) {
        true => format!("fill in the score; or {MEANING}, as --allow-missing does"),
        false => "write one run's score as a plain number, such as 1.25e-3".to_owned(),
    };
    Err(table.text.error(message, help).at(row.line))
}

fn refuse_duplicates(scores: &Scores, origins: &[Origin]) -> Result<(), Error> {
    let mut seen = HashMap::with_capacity(scores.rows.len());
    for (row, Origin { text, .. }) in scores.rows.iter().zip(origins) {
        if let Some((first, file)) = seen.insert((sample(row), row.run), (row.line, &text.name)) {
            let elsewhere = if *file == text.name { String::new() } else { format!(" of {file}") };
            let message = format!(
                "line {first}{elsewhere} already gives {} for run {} of {} on {}",
                quoted(&scores.indicators[row.indicator]),
                row.run,
                quoted(&scores.algorithms[row.algorithm]),
                quoted(&scores.problems[row.problem]),
            );
            let help = "delete or renumber one of them; sizes of one problem need an `objectives` or `variables` column";
            return Err(text.error(message, help).at(row.line));
        }
    }
    Ok(())
}

/// An algorithm that is judged by its few feasible runs can beat one that is always feasible.
fn refuse_mostly_nan(scores: &Scores, origins: &[Origin]) -> Result<(), Error> {
    let mut counts: HashMap<Sample, (usize, usize)> = HashMap::new();
    for (row, origin) in scores.rows.iter().zip(origins) {
        let (scored, nan) = counts.entry(sample(row)).or_default();
        *scored += usize::from(row.value.is_some());
        *nan += usize::from(origin.is_nan);
    }
    for (row, origin) in scores.rows.iter().zip(origins).filter(|(_, origin)| origin.is_nan) {
        let (scored, nan) = counts[&sample(row)];
        if (1..nan).contains(&scored) {
            let message = format!(
                "{} is NaN in {nan} of {} runs on {}, as PlatEMO writes for infeasible runs, and would be judged by the rest",
                quoted(&scores.algorithms[row.algorithm]),
                nan + scored,
                quoted(&scores.problems[row.problem]),
            );
            return Err(origin.text.error(message, MEANING).at(row.line));
        }
    }
    Ok(())
}
