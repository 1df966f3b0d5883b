//! Where a table of scores says which algorithm, problem, run and indicator a value belongs to.

use super::options::TableOptions;
use super::summaries;
use crate::Error;
use crate::columns::chosen;
use crate::heading::{Heading, is_indicator, numbered};
use crate::reading::reading;
use crate::rows::Row;
use crate::table::{KeyColumns, Table};

pub(super) const HELP: &str = "head the columns algorithm,problem,run,indicator,value";

const RUN_STEMS: &[&str] = &["run", ""];

/// Where a name is found.
pub(super) enum Source {
    Column(usize),
    /// In a wide table, above the value.
    Header,
    Given(String),
}

/// Where a run's number is found.
pub(super) enum Runs {
    Column(usize),
    Header,
    InOrder,
}

pub(super) struct Layout {
    pub algorithm: Source,
    pub problem: Source,
    pub objectives: Option<usize>,
    pub variables: Option<usize>,
    pub run: Runs,
    pub indicator: Source,
    pub values: Vec<usize>,
    /// What is in doubt about the columns of values.
    pub note: Option<String>,
}

impl Layout {
    /// `given` is the algorithm, if the user named one for the table.
    pub fn claim(
        table: &mut Table,
        given: Option<&str>,
        options: &TableOptions,
    ) -> Result<Self, Error> {
        let (file, names) = (&table.text.name, table.names());
        let mut values = chosen(file, "--columns", &options.columns, &names)?;
        let ignored = chosen(file, "--ignore", &options.ignore, &names)?;
        table.claim_these(&[&values[..], &ignored].concat());
        let options = &options.scores;
        let KeyColumns { algorithm, problem, objectives, variables } = table.claim_keys()?;
        let mut run = table.claim_run()?.map_or(Runs::InOrder, Runs::Column);
        let indicator = table.claim(Heading::Indicator)?;
        let (mut is_long, mut note) = (false, None);
        if values.is_empty() {
            values.extend(table.claim(Heading::Value)?);
            is_long = !values.is_empty();
        }
        if values.is_empty() {
            values = wide_columns(table, options.allow_missing)?;
            note = summaries::doubt(table, &values)?;
        }
        let all = |holds: fn(&str) -> bool| values.iter().all(|&column| holds(table.name(column)));
        let headed_by_runs = all(|name| numbered(name, RUN_STEMS).is_some());
        let names_nothing = indicator.is_none() && options.indicator.is_none();
        let mut headed_by_indicators = false;
        let has_algorithm = algorithm.is_some() || given.is_some();
        let algorithm = if has_algorithm
            || is_long
            || headed_by_runs
            || (indicator.is_none() && all(is_indicator))
        {
            let source = Source::one_of(table, Heading::Algorithm, algorithm, given)?;
            match run {
                _ if is_long => {}
                Runs::InOrder if headed_by_runs => run = Runs::Header,
                _ if names_nothing => headed_by_indicators = true,
                _ if values.len() == 1 => {}
                _ => {
                    return Err(table
                        .missing(Heading::Value, format!("{HELP}, or choose one with --columns")));
                }
            }
            source
        } else {
            Source::Header
        };
        let problem = Source::one_of(table, Heading::Problem, problem, options.problem.as_deref())?;
        let indicator = match headed_by_indicators {
            true => Source::Header,
            false => {
                Source::one_of(table, Heading::Indicator, indicator, options.indicator.as_deref())?
            }
        };
        Ok(Self { algorithm, problem, objectives, variables, run, indicator, values, note })
    }

    /// What each column was taken for.
    pub fn reading(&self, table: &Table) -> String {
        let column =
            |source: &Source| if let Source::Column(at) = *source { Some(at) } else { None };
        let run = if let Runs::Column(at) = self.run { Some(at) } else { None };
        let values = match (&self.algorithm, &self.indicator, &self.run) {
            (Source::Header, ..) => "algorithms",
            (_, Source::Header, _) => "indicators",
            (.., Runs::Header) => "runs",
            _ => "scores",
        };
        let [algorithm, problem, indicator] =
            [&self.algorithm, &self.problem, &self.indicator].map(column);
        let roles = [
            (values, &self.values[..]),
            ("algorithm", algorithm.as_slice()),
            ("problem", problem.as_slice()),
            ("number of objectives", self.objectives.as_slice()),
            ("number of variables", self.variables.as_slice()),
            ("run", run.as_slice()),
            ("indicator", indicator.as_slice()),
        ];
        reading(&table.names(), &roles)
    }
}

fn wide_columns(table: &mut Table, even_empty: bool) -> Result<Vec<usize>, Error> {
    summaries::refuse_printed(table)?;
    table.claim_all(|name| {
        matches!(Heading::of(name), Some(Heading::Evaluations | Heading::Generation))
    });
    let columns = table.claim_numeric(even_empty)?;
    if columns.is_empty() { Err(table.missing(Heading::Value, HELP)) } else { Ok(columns) }
}

impl Source {
    /// A column or the flag of the same name, but not both.
    fn one_of(
        table: &Table,
        heading: Heading,
        column: Option<usize>,
        given: Option<&str>,
    ) -> Result<Self, Error> {
        let name = heading.name();
        match (column, given) {
            (Some(column), None) => Ok(Self::Column(column)),
            (None, Some(given)) => Ok(Self::Given(given.to_owned())),
            (None, None) => Err(table
                .missing(heading, format!("add one, or pass --{name} NAME if all rows share it"))),
            (Some(_), Some(_)) => Err(table.error(
                format!("the table names each row's {name}"),
                format!("leave out --{name}"),
            )),
        }
    }

    /// The name that goes with the value in a row's column.
    pub fn name<'a>(
        &'a self,
        table: &'a Table,
        row: &'a Row,
        value: usize,
    ) -> Result<&'a str, Error> {
        match self {
            Self::Column(column) => table.label(row, *column),
            Self::Header => Ok(table.name(value)),
            Self::Given(name) => Ok(name),
        }
    }
}

impl Runs {
    /// The number of the run that the value in a row's column belongs to, if the table gives one.
    pub fn number(&self, table: &Table, row: &Row, value: usize) -> Result<Option<u32>, Error> {
        match self {
            Self::Column(column) => table.run(row, *column).map(Some),
            Self::Header => Ok(numbered(table.name(value), RUN_STEMS)),
            Self::InOrder => Ok(None),
        }
    }
}
