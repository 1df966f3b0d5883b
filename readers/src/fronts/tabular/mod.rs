//! Fronts in a table with a header: a row for each point, and columns that say whose it is.

mod patterns;
mod point;
mod roles;

use super::front::Front;
use super::options::{RunOptions, Unit, Wanted};
use super::run::{Run, Runs};
use crate::error::quoted;
use crate::heading::numbered;
use crate::labels::{Labels, tidy};
use crate::number::{Numbers, is_numeric};
use crate::reading::argument;
use crate::rows::{Row, Rows, Separator};
use crate::table::{Table, counts_from};
use crate::{Error, Text};
use frontbench_toolkit::Matrix;
use patterns::Patterns;
use point::Point;
use roles::{OBJECTIVE_STEMS, Roles, weight};
use std::collections::HashMap;

/// The table of a text that has a header.
pub(super) fn find<'a>(
    text: &'a Text,
    separator: Separator,
    options: &RunOptions,
) -> Option<Table<'a>> {
    let (first, below) = Rows::new(text, separator).top().find(|(row, _)| row.has_number())?;
    let known = |table: &Table| table.header.filled().map(weight).sum::<usize>();
    let fits = |table: &Table| (table.header.is_words() && table.spans(&first)) || known(table) > 1;
    let above = Table::above_numbers(text, separator).filter(fits);
    let in_comment = || {
        let is_no_remark =
            |table: &Table| known(table) > usize::from(separator == Separator::Spaces);
        Table::in_comment(text, separator).filter(is_no_remark)
    };
    above.or_else(in_comment).or_else(|| {
        // pandas numbers the columns that have no names, and gives its index none.
        let table = Table::new(first, below);
        let first = &table.header;
        let has_names = !first.filled().all(is_numeric);
        let is_header = match options.header {
            Some(is_header) => is_header && (counts_from(first, 0) || counts_from(first, 1)),
            None => has_names && counts_from(first, 0),
        };
        is_header.then_some(table)
    })
}

pub(super) fn read(mut table: Table, options: &RunOptions, wanted: Wanted) -> Result<Runs, Error> {
    let mut roles = Roles::claim(&mut table, options, wanted)?;
    let (table, text) = (&table, table.text);
    let mut notes: Vec<String> =
        text.encoding_note().into_iter().chain(table.ignored_note()).collect();
    notes.append(&mut roles.notes);
    // Under the header of a spreadsheet a blank row means nothing; in plain text it starts a set.
    let is_plain = table.separator() == Separator::Spaces || table.header.is_comment();
    let gaps_split = options.unit().map_or(is_plain, |unit| unit == Unit::Set);
    let (mut numbers, mut patterns) = (Numbers::new(text), Patterns::new(table, &roles));
    let [mut algorithms, mut problems, mut run_names] = <[Labels; 3]>::default();
    let mut positions = HashMap::new();
    let mut fronts: Vec<PartialFront> = Vec::new();
    let (mut set, mut last_line, mut last_position, mut unfinished) = (0, None, None, 0);
    let (mut ignored_gap, mut resumed) = (None, None);
    for row in table.rows() {
        let row = row?;
        let follows_gap =
            last_line.replace(row.last_line()).is_some_and(|line| line + 1 < row.line);
        if roles.run.is_none() && follows_gap {
            set += usize::from(gaps_split);
            ignored_gap =
                ignored_gap.or((!gaps_split && options.unit().is_none()).then_some(row.line));
        }
        if roles.state.is_some_and(|state| is_unfinished(row.cell(state))) {
            unfinished += 1;
            continue;
        }
        let name =
            |column: Option<usize>| column.map(|column| table.label(&row, column)).transpose();
        let mut run_key = RunKey {
            algorithm: name(roles.keys.algorithm)?.map(|name| algorithms.position(name)),
            problem: name(roles.keys.problem)?.map(|name| problems.position(name)),
            sizes: [
                table.count(&row, roles.keys.objectives)?,
                table.count(&row, roles.keys.variables)?,
            ],
            run: None,
            set,
        };
        match roles.run {
            // The user's own column may hold anything.
            Some(column) if options.runs_by.is_some() => {
                run_key.set = run_names.position(table.label(&row, column)?);
            }
            Some(column) => run_key.run = Some(table.run(&row, column)?),
            None => {}
        }
        roles.follow(&row, run_key.sizes[0]);
        let point = Point::read(table, &row, &roles, run_key.sizes, &mut numbers)?;
        let position = *positions.entry(run_key).or_insert(fronts.len());
        if position == fronts.len() {
            fronts.push(PartialFront::new(table, &roles, run_key, &point));
        } else if last_position != Some(position) {
            resumed.get_or_insert(row.line);
        }
        fronts[position].add(table, &roles, &row, &point)?;
        patterns.add(&row, position);
        last_position = Some(position);
    }
    numbers.finish()?;
    if fronts.is_empty() {
        return Err(match unfinished {
            0 => table.empty(),
            _ => table.error("no trial is COMPLETE", "check that the study ran"),
        });
    }
    if wanted != Wanted::Variables {
        notes.extend(patterns.finish(table, &roles, &fronts[0].front)?);
        notes.extend(fronts.iter().find_map(|partial| partial.doubt(&roles)));
    }
    let note = |line: usize, what: &str| format!("{}:{line}: {what}", text.name);
    notes.extend(ignored_gap.map(|line| {
        note(line, "the gap above does not start a new run; if it should, pass --runs-by set")
    }));
    notes.extend(
        resumed.map(|line| note(line, "this row is joined to an earlier run of the same number")),
    );
    let lacks_values = |partial: &PartialFront| partial.front.constraints.is_none();
    if let Some(&(column, _)) =
        roles.constraints.first().filter(|_| fronts.iter().all(lacks_values))
    {
        let name = quoted(table.name(column));
        notes.push(format!("{}: {name} is empty, so every point counts as feasible", text.name));
    }
    if unfinished > 0 {
        notes.push(format!(
            "{}: trials that are not COMPLETE, and are left out: {unfinished}",
            text.name
        ));
    }
    let [algorithms, problems] =
        [algorithms, problems].map(|labels| labels.finish(&text.name, &mut notes));
    let named = |PartialFront { run_key, front, .. }| {
        Run::from(Front {
            algorithm: run_key.algorithm.map(|position| algorithms[position].clone()),
            problem: run_key.problem.map(|position| problems[position].clone()),
            ..front
        })
    };
    let runs = fronts.into_iter().map(named).collect();
    let mut read = Runs { notes, ..Runs::new(&text.name, roles.reading(table, wanted), runs) };
    if roles.is_log || roles.state.is_some() {
        read.remark("all of a run's rows count, as in an archive");
    }
    Ok(read)
}

/// The states of Optuna's trials other than `COMPLETE`.
fn is_unfinished(state: &str) -> bool {
    let state = state.trim_start_matches("TrialState.");
    ["FAIL", "PRUNED", "RUNNING", "WAITING"].iter().any(|other| state.eq_ignore_ascii_case(other))
}

/// The run that a row belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RunKey {
    algorithm: Option<usize>,
    problem: Option<usize>,
    /// The numbers of objectives and of variables.
    sizes: [Option<usize>; 2],
    run: Option<u32>,
    set: usize,
}

/// A front whose rows are being collected.
struct PartialFront {
    run_key: RunKey,
    generation: Option<u64>,
    front: Front,
}

impl PartialFront {
    fn new(table: &Table, roles: &Roles, run_key: RunKey, first: &Point) -> Self {
        let names = roles.objectives.iter().take(first.objectives.len()).map(|&at| table.name(at));
        let is_numbered =
            roles.is_log || names.clone().all(|name| numbered(name, OBJECTIVE_STEMS).is_some());
        let own_name = |name: &str| tidy(name.strip_prefix("values_").unwrap_or(name));
        let optional = |values: &[f64]| (!values.is_empty()).then(|| Matrix::new(values.len()));
        let variables = optional(&first.variables);
        let front = Front {
            file: table.text.name.clone(),
            variable_count: run_key.sizes[1].or(variables.as_ref().map(Matrix::columns)),
            run: run_key.run,
            evaluations: first.evaluations,
            objectives: Matrix::new(first.objectives.len()),
            objective_names: if is_numbered { Vec::new() } else { names.map(own_name).collect() },
            variables,
            constraints: optional(&first.constraints),
            ..Front::default()
        };
        Self { run_key, generation: first.generation, front }
    }

    fn add(&mut self, table: &Table, roles: &Roles, row: &Row, point: &Point) -> Result<(), Error> {
        let front = &mut self.front;
        let first = front.lines.first().copied().unwrap_or(row.line);
        let refuse =
            |message: String, help: String| Err(table.text.error(message, help).at(row.line));
        if roles.is_log {
            front.evaluations = front.evaluations.max(point.evaluations);
        } else if (point.evaluations, point.generation) != (front.evaluations, self.generation) {
            let clocks = [roles.evaluations, roles.generation].into_iter().flatten();
            let clocks: Vec<String> = clocks.map(|at| argument(table.name(at), at)).collect();
            return refuse(
                format!("this row is from another moment of its run than line {first}"),
                format!(
                    "keep only the final population of each run, or pass --ignore {} to count all rows",
                    clocks.join(",")
                ),
            );
        }
        let parts = [
            ("variables", &mut front.variables, &point.variables),
            ("constraints", &mut front.constraints, &point.constraints),
        ];
        for (name, matrix, values) in parts {
            let (found, expected) = (values.len(), matrix.as_ref().map_or(0, Matrix::columns));
            if found != expected {
                let message =
                    format!("this row has {found} {name}, but line {first} has {expected}");
                return refuse(message, "fill in the empty cells".to_owned());
            }
            if let Some(matrix) = matrix {
                matrix.push(values);
            }
        }
        front.objectives.push(&point.objectives);
        front.lines.push(row.line);
        Ok(())
    }

    /// By default IOHexperimenter logs only the points that improve the first objective.
    fn doubt(&self, roles: &Roles) -> Option<String> {
        let Front { file, lines, evaluations, .. } = &self.front;
        let (rows, spent) = (lines.len() as u64, evaluations.filter(|_| roles.is_log)?);
        (rows < spent).then(|| {
            format!("{file}:{}: this run logs {rows} of its {spent} evaluations, so its best points may be missing; log with the trigger ALWAYS", lines[0])
        })
    }
}
