//! What each column of a table of points holds.

use crate::Error;
use crate::columns::chosen;
use crate::error::{listed, quoted};
use crate::fronts::ioh;
use crate::fronts::options::{RunOptions, Wanted};
use crate::heading::{Heading, is_indicator, key, numbered};
use crate::number::{is_numeric, whole};
use crate::reading::reading;
use crate::rows::Row;
use crate::table::{KeyColumns, Table};
use std::collections::HashSet;

/// pandas numbers the columns that have no names.
pub(super) const OBJECTIVE_STEMS: &[&str] = &["f", "obj", "objective", "values", ""];
const VARIABLE_STEMS: &[&str] = &["x", "var", "variable"];
const CONSTRAINT_STEMS: &[&str] = &["g", "con", "cons", "constr", "constraint", "cv"];

/// The first columns of `frontbench export`.
const EXPORTED: [&str; 6] =
    ["algorithm", "problem", "objectives", "variables", "run", "evaluations"];

/// How a column says whether a point is feasible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constraint {
    AtMostZero,
    /// Within pymoo's tolerance.
    Zero,
    True,
}

impl Constraint {
    /// Of a column whose name leaves no doubt.
    fn of(name: &str) -> Option<Self> {
        match key(name).as_str() {
            "cv" | "violation" | "constraintviolation" | "totalviolation" => Some(Self::AtMostZero),
            "feasible" | "isfeasible" | "feas" => Some(Self::True),
            _ => None,
        }
    }
}

/// How much a name says that its row is a header.
pub(super) fn weight(name: &str) -> usize {
    let stems = [OBJECTIVE_STEMS, VARIABLE_STEMS, CONSTRAINT_STEMS];
    let is_numbered = stems.iter().any(|stems| numbered(name, stems).is_some());
    let is_known = Heading::of(name).is_some() || is_indicator(name) || is_numbered;
    if Constraint::of(name).is_some() { 2 } else { usize::from(is_known && !is_numeric(name)) }
}

pub(super) struct Roles {
    pub keys: KeyColumns,
    pub run: Option<usize>,
    pub evaluations: Option<usize>,
    pub generation: Option<usize>,
    /// Optuna's, which says whether a trial was completed.
    pub state: Option<usize>,
    pub objectives: Vec<usize>,
    pub variables: Vec<usize>,
    pub constraints: Vec<(usize, Constraint)>,
    /// Those that the user left out.
    pub ignored: Vec<usize>,
    /// Whether the objectives are merely the columns of numbers that were left over.
    pub are_guessed: bool,
    /// Whether each row has its own number of evaluations.
    pub is_log: bool,
    /// The columns of objectives and variables in a table of `export` that has the problems' own names.
    exported: Vec<usize>,
    pub notes: Vec<String>,
}

impl Roles {
    pub fn claim(table: &mut Table, options: &RunOptions, wanted: Wanted) -> Result<Self, Error> {
        let (file, names) = (&table.text.name, table.names());
        let objectives = chosen(file, "--columns", &options.columns, &names)?;
        let ignored = chosen(file, "--ignore", &options.ignore, &names)?;
        let is_column = |word: &String| names.contains(&word.as_str());
        let by =
            options.runs_by.as_ref().filter(|word| options.unit().is_none() || is_column(word));
        let by = chosen(file, "--runs-by", by.cloned().as_slice(), &names)?;
        table.claim_these(&[&objectives[..], &ignored, &by].concat());
        let (keys, mut notes) = (table.claim_keys()?, Vec::new());
        let run = match options.runs_by {
            Some(_) => {
                table.claim_all(|name| Heading::of(name) == Some(Heading::Index));
                table.claim_all(|name| {
                    matches!(Heading::of(name), Some(Heading::Run | Heading::Seed))
                });
                by.first().copied()
            }
            None => {
                notes.extend(claim_trials(table, &keys)?);
                table.claim_run()?
            }
        };
        let mut roles = Self {
            keys,
            run,
            evaluations: table.claim(Heading::Evaluations)?,
            generation: table.claim(Heading::Generation)?,
            state: None,
            objectives,
            variables: Vec::new(),
            constraints: Vec::new(),
            ignored,
            are_guessed: false,
            is_log: ioh::is_log(table),
            exported: Vec::new(),
            notes,
        };
        if table.names().starts_with(&EXPORTED) && roles.objectives.is_empty() {
            roles.claim_exported(table)?;
        }
        if roles.exported.is_empty() {
            roles.claim_optuna(table, wanted);
            roles.claim_values(table)?;
        }
        Ok(roles)
    }

    /// Our own table gives objectives, variables and constraints, and in each row the first two's numbers.
    fn claim_exported(&mut self, table: &mut Table) -> Result<(), Error> {
        self.ignored.extend(table.claim_all(|name| name == "knee"));
        let is_named = |at: usize| numbered(table.name(at), &["f", "x", "g"]).is_none();
        let is_constraint = |at: &usize| numbered(table.name(*at), &["g"]).is_some();
        let values: Vec<usize> = table.unclaimed().filter(|at| !is_constraint(at)).collect();
        let Some(Ok(first)) = table.rows().next() else { return Ok(()) };
        // A user's table may start alike, and have any other columns.
        let [objectives, variables] = [2, 3].map(|at| whole(first.cell(at)).unwrap_or(0) as usize);
        let filled = values.iter().filter(|&&at| !first.cell(at).is_empty()).count();
        let fits =
            objectives > 0 && [objectives, objectives.saturating_add(variables)].contains(&filled);
        if fits && values.iter().any(|&at| is_named(at)) {
            let constraints = claim_numbered(table, &["g"])?;
            self.constraints.extend(constraints.iter().map(|&at| (at, Constraint::AtMostZero)));
            table.claim_these(&values);
            self.ignored.extend(&values);
            self.exported = values;
        }
        Ok(())
    }

    /// In a table of `export`, takes the columns that a row fills. Categories are words, and are not read.
    pub fn follow(&mut self, row: &Row, objectives: Option<usize>) {
        if !self.exported.is_empty() {
            self.objectives = self.exported.clone();
            self.objectives.retain(|&at| !row.cell(at).is_empty());
            self.variables =
                self.objectives.split_off(objectives.unwrap_or(0).min(self.objectives.len()));
            if !self.variables.iter().all(|&at| is_numeric(row.cell(at))) {
                self.variables.clear();
            }
        }
    }

    /// The columns of Optuna's `trials_dataframe`, which sorts a study's parameters by their names.
    fn claim_optuna(&mut self, table: &mut Table, wanted: Wanted) {
        let is_value = |name: &str| name.starts_with("values_");
        let is_own = |name: &str| matches!(name, "number" | "state") || name.starts_with("params_");
        if !(table.header.filled().any(is_value) && table.header.filled().any(is_own)) {
            return;
        }
        let values = table.claim_all(is_value);
        if self.objectives.is_empty() {
            self.objectives = values;
        }
        self.state = table.claim_all(|name| name == "state").pop();
        let constraints = table.claim_all(|name| {
            name.strip_prefix("system_attrs_").unwrap_or(name).starts_with("constraints")
        });
        self.constraints.extend(constraints.iter().map(|&at| (at, Constraint::AtMostZero)));
        let parameters = table.claim_all(|name| name.starts_with("params_"));
        match in_order(table, parameters.clone(), &["paramsx"]) {
            Some(variables) => self.variables = variables,
            None if wanted == Wanted::Variables => self.variables = parameters.clone(),
            None => {}
        }
        let is_bookkeeping = |name: &str| {
            matches!(name, "number" | "duration")
                || name.starts_with("datetime_")
                || name.starts_with("system_attrs_")
        };
        self.ignored.extend(table.claim_all(is_bookkeeping).into_iter().chain(parameters));
    }

    fn claim_values(&mut self, table: &mut Table) -> Result<(), Error> {
        if self.variables.is_empty() {
            self.variables = claim_numbered(table, VARIABLE_STEMS)?;
        }
        let mut add = |columns: Vec<usize>, rule| {
            self.constraints.extend(columns.into_iter().map(|column| (column, rule)));
        };
        add(claim_numbered(table, CONSTRAINT_STEMS)?, Constraint::AtMostZero);
        for rule in [Constraint::AtMostZero, Constraint::True] {
            add(table.claim_all(|name| Constraint::of(name) == Some(rule)), rule);
        }
        if self.is_log {
            add(claim_numbered(table, &["h"])?, Constraint::Zero);
        }
        if self.objectives.is_empty() {
            self.objectives = claim_objectives(table, self.is_log)?;
        }
        self.are_guessed = self.objectives.is_empty();
        if self.are_guessed {
            self.objectives = claim_named(table)?;
        } else {
            // Among objectives with names of their own, such a column may be one more.
            let is_violation = |name: &str| {
                key(name).contains("violation")
                    || ["con", "cons", "constraint", "constraints"].contains(&&*key(name))
            };
            add(table.claim_all(is_violation), Constraint::AtMostZero);
        }
        if self.objectives.is_empty() && self.variables.is_empty() {
            let message =
                format!("there are no objectives among {}", listed(table.header.filled()));
            return Err(table.error(message, "name their columns f1, f2, ..., or pass --columns"));
        }
        Ok(())
    }

    /// Each role with its columns.
    pub fn all(&self) -> Vec<(&'static str, Vec<usize>)> {
        let KeyColumns { algorithm, problem, objectives, variables } = self.keys;
        let single = [
            ("algorithm", algorithm),
            ("problem", problem),
            ("number of objectives", objectives),
            ("number of variables", variables),
            ("run", self.run),
            ("evaluations", self.evaluations),
            ("generation", self.generation),
            ("state", self.state),
        ];
        let by_rule = |wanted| {
            self.constraints.iter().filter(|(_, rule)| *rule == wanted).map(|&(at, _)| at).collect()
        };
        let mut all = vec![
            ("objectives", self.objectives.clone()),
            ("variables", self.variables.clone()),
            ("constraints", by_rule(Constraint::AtMostZero)),
            ("equality constraints", by_rule(Constraint::Zero)),
            ("feasibility", by_rule(Constraint::True)),
        ];
        all.extend(single.map(|(role, column)| (role, Vec::from_iter(column))));
        all
    }

    pub fn reading(&self, table: &Table, wanted: Wanted) -> String {
        if !self.exported.is_empty() {
            return "a table of `export`: each row's objectives, variables and constraints"
                .to_owned();
        }
        let mut all = self.all();
        if wanted == Wanted::Variables && self.variables.is_empty() {
            all[0].0 = "variables";
        }
        let all: Vec<_> = all.iter().map(|(role, columns)| (*role, &columns[..])).collect();
        reading(&table.names(), &all)
    }
}

/// A trial is a run to some, and one evaluation to others. Claims a column `trial` of the second kind.
fn claim_trials(table: &mut Table, keys: &KeyColumns) -> Result<Option<String>, Error> {
    let Some(trial) = table.unclaimed().find(|&at| key(table.name(at)) == "trial") else {
        return Ok(None);
    };
    let is_run =
        |&at: &usize| matches!(Heading::of(table.name(at)), Some(Heading::Run | Heading::Seed));
    let others =
        [keys.algorithm, keys.problem, keys.objectives, keys.variables].into_iter().flatten();
    let columns: Vec<usize> = table.unclaimed().filter(is_run).chain(others).collect();
    let mut seen = HashSet::new();
    for row in table.rows() {
        let row = row?;
        if !seen.insert(columns.iter().map(|&at| row.cell(at).to_owned()).collect::<Vec<_>>()) {
            return Ok(None);
        }
    }
    if seen.len() < 2 {
        return Ok(None);
    }
    table.claim_these(&[trial]);
    let (file, name) = (&table.text.name, table.name(trial));
    Ok(Some(format!(
        "{file}: {} has one row for each value, and is taken to count points; if it counts runs, pass --runs-by {name}",
        quoted(name)
    )))
}

fn claim_objectives(table: &mut Table, is_log: bool) -> Result<Vec<usize>, Error> {
    let has_first = table.header.filled().any(|name| numbered(name, &["f"]) == Some(1));
    if !is_log || has_first {
        // Beside columns with names, a number alone names no objective.
        let is_word = |at: usize| table.name(at).starts_with(char::is_alphabetic);
        let named = table.unclaimed().any(is_word);
        return claim_numbered(
            table,
            &OBJECTIVE_STEMS[..OBJECTIVE_STEMS.len() - usize::from(named)],
        );
    }
    let mut columns = table.claim_all(|name| name == ioh::FIRST_OBJECTIVE);
    for number in 2.. {
        match table.claim_all(|name| numbered(name, &["f"]) == Some(number))[..] {
            [column] => columns.push(column),
            _ => break,
        }
    }
    Ok(columns)
}

/// Columns such as `f1`, `f2`, ... in the order of their numbers.
fn claim_numbered(table: &mut Table, stems: &[&str]) -> Result<Vec<usize>, Error> {
    let columns = table.claim_all(|name| numbered(name, stems).is_some());
    in_order(table, columns.clone(), stems).ok_or_else(|| {
        let names = listed(columns.iter().map(|&column| table.name(column)));
        let help = "add what is missing, or renumber them; or pass --columns or --ignore";
        table.error(format!("the columns {names} skip or repeat a number"), help)
    })
}

/// The columns by their numbers, if these count up from 0 or 1.
fn in_order(table: &Table, mut columns: Vec<usize>, stems: &[&str]) -> Option<Vec<usize>> {
    let number = |column: usize| numbered(table.name(column), stems);
    columns.sort_by_cached_key(|&column| number(column));
    let first = columns.first().map_or(Some(0), |&column| number(column))?.min(1);
    (first..).zip(&columns).all(|(expected, &at)| number(at) == Some(expected)).then_some(columns)
}

/// Every other column of numbers, taken for an objective with a name of its own.
fn claim_named(table: &mut Table) -> Result<Vec<usize>, Error> {
    let is_long =
        table.unclaimed().any(|at| Heading::of(table.name(at)) == Some(Heading::Indicator));
    let columns = if is_long { Vec::new() } else { table.claim_numeric(false)? };
    if is_long || (!columns.is_empty() && columns.iter().all(|&at| is_indicator(table.name(at)))) {
        let help =
            "give it to `frontbench stats`; or, if they are objectives, name them with --columns";
        return Err(table.error("this is a table of scores, not of points", help));
    }
    Ok(columns)
}
