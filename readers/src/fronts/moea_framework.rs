//! Result and runtime files of the MOEA Framework and of Borg: entries that end at a `#`, with
//! properties after `//`, and rows of variables, objectives and, since version 5, constraints.

use super::front::Front;
use super::options::RunOptions;
use super::run::{Run, Runs};
use crate::error::quoted;
use crate::heading::key;
use crate::number::{Numbers, number, whole};
use crate::reading::reading;
use crate::rows::{Row, Rows, Separator};
use crate::{Error, Text};
use frontbench_toolkit::Matrix;
use std::collections::HashMap;

/// What the `# Name = value` or `# Name: value` lines on top say.
#[derive(Default)]
pub(super) struct Header<'a> {
    pub is_borg: bool,
    /// Only the MOEA Framework's: Borg gives a command line.
    problem: Option<&'a str>,
    variables: Option<usize>,
    objectives: Option<usize>,
    constraints: usize,
    /// Borg writes a maximised objective negated.
    has_negated: bool,
    /// The objectives' names, and those of the maximised ones, as `frontbench export` lists them.
    names: Vec<&'a str>,
    maximized: Vec<&'a str>,
    /// Such as `LessThan(0.0,1.0E-10)` for (`Constraint`, 1).
    definitions: HashMap<(&'a str, usize), &'a str>,
}

impl<'a> Header<'a> {
    pub fn of(text: &'a Text) -> Self {
        let mut header = Self::default();
        let lines = text.content.lines().map(str::trim).filter(|line| !line.is_empty());
        for line in lines.map_while(|line| line.strip_prefix('#')) {
            let Some((name, value)) = line.split_once(['=', ':']) else { continue };
            let (has_equals, value) = (line[name.len()..].starts_with('='), value.trim());
            match key(name).as_str() {
                "borgversion" => header.is_borg = true,
                "problem" if has_equals => header.problem = Some(value),
                "variables" | "numberofvariables" => header.variables = count(value),
                "objectives" | "numberofobjectives" => header.objectives = count(value),
                "numberofconstraints" => header.constraints = count(value).unwrap_or(0),
                "names" => header.names = value.split(", ").collect(),
                "maximised" | "maximized" => header.maximized = value.split(", ").collect(),
                "directions" => header.has_negated = value.split_whitespace().any(|it| it != "0"),
                _ => header.definitions.extend(defined_by(name).map(|what| (what, value))),
            }
        }
        header
    }

    /// Whether this is the MOEA Framework's, which says what each column is.
    pub fn is_complete(&self) -> bool {
        self.problem.is_some() && self.objectives.is_some()
    }

    /// Whether it gives the numbers of both variables and objectives.
    pub fn counts_variables(&self) -> bool {
        self.variables.is_some() && self.objectives.is_some()
    }

    /// The user's options, with the numbers that the header gives for the columns of `read`.
    pub fn complete(&self, options: &RunOptions, read: &Runs) -> Result<RunOptions, Error> {
        let (first, mut options) = (&read.runs[0].front, options.clone());
        let width = first.objectives.columns();
        let is_open = options.columns.is_empty() && options.ignore.is_empty();
        let Some(objectives) =
            self.objectives.filter(|_| is_open && options.run_column().is_empty())
        else {
            return Ok(options);
        };
        let variables = self.variables.or(options.variables);
        if width != objectives && variables.map(|count| count + objectives) != Some(width) {
            let message =
                format!("a row has {width} values, and the header gives {objectives} objectives");
            return Err(first.error(message, "choose the objectives with --columns"));
        }
        (options.objectives, options.variables) = (Some(objectives), variables);
        Ok(options)
    }

    /// Adds what Borg's header says of the values.
    pub fn remark_on(&self, mut read: Runs) -> Runs {
        if self.is_borg && self.has_negated {
            read.remark("Borg has negated the maximised objectives already");
        }
        read
    }

    /// The entries under a [complete](Self::is_complete) header.
    pub fn read(&self, text: &Text, options: &RunOptions) -> Result<Runs, Error> {
        if !(options.columns.is_empty()
            && options.ignore.is_empty()
            && options.run_column().is_empty())
        {
            let help = "leave out --columns, --ignore and the column of --runs-by";
            return Err(text.error("this file's header says what its columns are", help));
        }
        let (objectives, mut numbers) = (self.objectives.unwrap_or(0), Numbers::new(text));
        // The framework appends the number of objectives to the name of a scalable problem.
        let problem = self.problem.unwrap_or_default();
        let problem = problem.strip_suffix(&format!("_{objectives}")).unwrap_or(problem);
        let names = if self.names.len() == objectives { &self.names[..] } else { &[] };
        let is_maximized = |objective: &usize| {
            let name = names
                .get(*objective)
                .map_or(format!("f{}", objective + 1), |&name| name.to_owned());
            let definition = self.definitions.get(&("Objective", objective + 1));
            definition.is_some_and(|definition| class(definition) == "Maximize")
                || self.maximized.contains(&name.as_str())
        };
        let empty = Front {
            file: text.name.clone(),
            problem: Some(problem.to_owned()).filter(|name| !name.is_empty()),
            variable_count: self.variables,
            objectives: Matrix::new(objectives),
            objective_names: names.iter().map(|&name| name.to_owned()).collect(),
            maximized: (0..objectives).filter(is_maximized).collect(),
            variables: self.variables.map(Matrix::new),
            ..Front::default()
        };
        let mut sizes = (0, 0);
        let runs = entries(text, Separator::Spaces, &empty, |front, row| {
            sizes = self.sizes(text, row)?;
            self.add_point(front, row, sizes, &mut numbers)
        })?;
        numbers.finish()?;
        let columns: Vec<usize> = (0..sizes.0 + objectives + sizes.1).collect();
        let (variables, rest) = columns.split_at(sizes.0);
        let (objectives, constraints) = rest.split_at(objectives);
        let roles = [
            ("variables", variables),
            ("objectives", objectives),
            ("constraints, each by its definition", constraints),
        ];
        Ok(Runs::new(&text.name, reading(&vec![""; columns.len()], &roles), runs))
    }

    /// How many variables and constraints a row gives. Either may be left out.
    fn sizes(&self, text: &Text, row: &Row) -> Result<(usize, usize), Error> {
        let (objectives, variables) = (self.objectives.unwrap_or(0), self.variables.unwrap_or(0));
        let sizes = [(variables, self.constraints), (0, self.constraints), (variables, 0), (0, 0)];
        let fits =
            |(variables, constraints): &_| variables + objectives + constraints == row.width();
        sizes.into_iter().find(fits).ok_or_else(|| {
            let message = format!(
                "this row has {} values, and the header gives {variables} variables, {objectives} objectives and {} constraints",
                row.width(),
                self.constraints
            );
            text.error(message, "mend the header, or delete the row").at(row.line)
        })
    }

    fn add_point(
        &self,
        front: &mut Front,
        row: &Row,
        (variables, constraints): (usize, usize),
        numbers: &mut Numbers,
    ) -> Result<(), Error> {
        let end = row.width() - constraints;
        let mut violations = vec![0.0; self.constraints];
        for (at, violation) in violations.iter_mut().enumerate().take(constraints) {
            let (cell, definition) =
                (row.cell(end + at), self.definitions.get(&("Constraint", at + 1)));
            let value = match numbers.any(cell, row.line) {
                Some(value) => value,
                None => numbers.finite(cell, row.line, end + at)?,
            };
            *violation = definition.and_then(|it| violation_of(it, value)).ok_or_else(|| {
                let definition = definition.map_or("nothing".to_owned(), |text| quoted(text));
                let message = format!("the header defines constraint {} as {definition}, so it is not known what is feasible", at + 1);
                Error::new(&front.file, message, "define it as, say, LessThanOrEqual(0.0,1.0E-10)").at(row.line)
            })?;
        }
        let is_infeasible = violations.iter().any(|&violation| violation > 0.0);
        let objectives = (variables..end).map(|column| match is_infeasible {
            true => numbers.or_missing(row.cell(column), row.line, column),
            false => numbers.finite(row.cell(column), row.line, column),
        });
        front.objectives.push(&objectives.collect::<Result<Vec<_>, _>>()?);
        front.lines.push(row.line);
        if self.constraints > 0 {
            front
                .constraints
                .get_or_insert_with(|| Matrix::new(self.constraints))
                .push(&violations);
        }
        // Permutations and other encodings are no numbers, and are left out.
        let values: Option<Vec<f64>> = row.filled().take(variables).map(number).collect();
        match (&mut front.variables, values) {
            (Some(matrix), Some(values)) if variables > 0 => matrix.push(&values),
            _ => front.variables = None,
        }
        Ok(())
    }
}

/// The entries of a file that does not say what its columns are, with all of them as objectives.
pub(super) fn read_unnamed(text: &Text, separator: Separator) -> Result<Runs, Error> {
    let first = Rows::new(text, separator).map_while(Result::ok).find(Row::has_content);
    let first = first.ok_or_else(|| text.error("there are no points in this file", FINISHED))?;
    let objectives = Matrix::new(first.width());
    let empty = Front { file: text.name.clone(), objectives, ..Front::default() };
    let mut numbers = Numbers::new(text);
    let runs = entries(text, separator, &empty, |front, row| {
        front.objectives.push(&numbers.row(row.filled(), row.line, (first.line, first.width()))?);
        front.lines.push(row.line);
        Ok(())
    })?;
    numbers.finish()?;
    Ok(Runs::new(&text.name, "", runs))
}

const FINISHED: &str = "check that the run finished";

/// Each entry has properties, points or both. Without constraint values, only feasible points are written.
fn entries(
    text: &Text,
    separator: Separator,
    empty: &Front,
    mut add_point: impl FnMut(&mut Front, &Row) -> Result<(), Error>,
) -> Result<Vec<Run>, Error> {
    let start = || Run { vouches_for_feasibility: true, ..empty.clone().into() };
    let (mut runs, mut open) = (Vec::new(), None);
    for row in Rows::new(text, separator) {
        let row = row?;
        if let Some(property) = row.source.trim().strip_prefix("//") {
            let run = open.get_or_insert_with(start);
            match property.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
                Some(("NFE", value)) => run.front.evaluations = whole(value),
                Some(("ElapsedTime", value)) => run.seconds = number(value).filter(|&it| it >= 0.0),
                _ => {}
            }
        } else if row.is_comment() {
            runs.extend(open.take());
        } else if row.has_content() {
            add_point(&mut open.get_or_insert_with(start).front, &row)?;
        }
    }
    match open {
        Some(Run { front, .. }) if !runs.is_empty() => {
            let help = "delete it, or add a line with # at the end if it is whole";
            return Err(
                front.error("the last set has no closing #, so its run was cut short", help)
            );
        }
        open => runs.extend(open),
    }
    if runs.is_empty() {
        return Err(text.error("there are no sets below the header", FINISHED));
    }
    Ok(runs)
}

/// A number of columns. A set that was written without variables has 0 of them.
fn count(text: &str) -> Option<usize> {
    text.parse().ok().filter(|count| (1..=1 << 24).contains(count))
}

/// What a key such as `Objective.2.Definition` defines.
fn defined_by(name: &str) -> Option<(&str, usize)> {
    let (what, number) = name.trim().strip_suffix(".Definition")?.split_once('.')?;
    Some((what, number.parse().ok()?))
}

/// A definition without its package and arguments.
fn class(definition: &str) -> &str {
    let name = definition.split('(').next().unwrap_or_default();
    name.rsplit('.').next().unwrap_or_default().trim()
}

/// Above 0 exactly if a value breaks a constraint. A definition's arguments are perhaps a name, then
/// one or two bounds, then the tolerance. The framework takes NaN for a value that was never set.
fn violation_of(definition: &str, value: f64) -> Option<f64> {
    let arguments = definition.split_once('(')?.1.strip_suffix(')')?;
    let mut last = arguments.rsplit(',').map(|argument| argument.trim().parse::<f64>().ok());
    let (tolerance, upper) = (last.next()??, last.next()??);
    let mut outside = || Some((last.next()?? - value).max(value - upper));
    let loosely = |excess: f64| if excess > tolerance { excess } else { 0.0 };
    let strictly =
        |excess: f64| if excess >= -tolerance { excess.abs().max(f64::EPSILON) } else { 0.0 };
    Some(match class(definition) {
        "LessThanOrEqual" => loosely(value - upper),
        "GreaterThanOrEqual" => loosely(upper - value),
        "Equal" => loosely((value - upper).abs()),
        "Between" => loosely(outside()?),
        "LessThan" => strictly(value - upper),
        "GreaterThan" => strictly(upper - value),
        "NotEqual" => strictly(-(value - upper).abs()),
        "Outside" => strictly(-outside()?),
        _ => return None,
    })
}
