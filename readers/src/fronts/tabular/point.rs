//! One row of a table of points.

use super::roles::{Constraint, Roles};
use crate::Error;
use crate::error::quoted;
use crate::number::{Numbers, truth};
use crate::rows::Row;
use crate::table::Table;

/// How far from 0 pymoo lets an equality constraint be.
const TOLERANCE: f64 = 1e-4;

/// One row's numbers.
pub(super) struct Point {
    pub objectives: Vec<f64>,
    pub variables: Vec<f64>,
    pub constraints: Vec<f64>,
    pub evaluations: Option<u64>,
    pub generation: Option<u64>,
}

impl Point {
    /// `stated` holds the row's own numbers of objectives and variables.
    pub fn read(
        table: &Table,
        row: &Row,
        roles: &Roles,
        stated: [Option<usize>; 2],
        numbers: &mut Numbers,
    ) -> Result<Self, Error> {
        let constraints = constraints(table, row, &roles.constraints, numbers)?;
        // A simulation that failed has no objectives.
        let is_infeasible = constraints.iter().any(|&value| value > 0.0);
        // A table of several problem sizes leaves the last columns of the smaller ones empty.
        let filled = |columns: &[usize]| {
            columns.iter().rposition(|&at| !row.cell(at).is_empty()).map_or(0, |last| last + 1)
        };
        let objectives = match stated[0] {
            Some(count) if is_infeasible => {
                count.clamp(filled(&roles.objectives), roles.objectives.len())
            }
            Some(_) => filled(&roles.objectives),
            None => roles.objectives.len(),
        };
        let variables = filled(&roles.variables);
        let counts = [
            ("objectives", stated[0], objectives),
            ("variables", stated[1].filter(|_| variables > 0), variables),
        ];
        for (name, stated, found) in counts {
            if let Some(stated) = stated.filter(|&stated| stated != found) {
                let message = format!("`{name}` is {stated}, but this row gives {found}");
                let help = "mend the number, or fill in the row";
                return Err(table.text.error(message, help).at(row.line));
            }
        }
        let mut values = |columns: &[usize], may_lack: bool| -> Result<Vec<f64>, Error> {
            let value = |&column: &usize| match may_lack {
                true => numbers.or_missing(row.cell(column), row.line, column),
                false => numbers.finite(row.cell(column), row.line, column),
            };
            columns.iter().map(value).collect()
        };
        Ok(Self {
            objectives: values(&roles.objectives[..objectives], is_infeasible)?,
            variables: values(&roles.variables[..variables], false)?,
            constraints,
            evaluations: table.count(row, roles.evaluations)?,
            generation: table.count(row, roles.generation)?,
        })
    }
}

/// The values that must be at most 0. One may be unknown only if another is above 0.
fn constraints(
    table: &Table,
    row: &Row,
    columns: &[(usize, Constraint)],
    numbers: &mut Numbers,
) -> Result<Vec<f64>, Error> {
    let filled =
        columns.iter().rposition(|&(at, _)| !row.cell(at).is_empty()).map_or(0, |last| last + 1);
    let (mut values, mut unknown) = (Vec::new(), None);
    for &(column, rule) in &columns[..filled] {
        let cell = row.cell(column);
        // Python prints a list, a tuple or an array into one cell.
        let list = cell.strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
        let items: Vec<&str> = match list {
            Some(list) => list.split([',', ' ']).filter(|item| !item.is_empty()).collect(),
            None => vec![cell],
        };
        for item in items {
            let item = item
                .strip_prefix("np.float64(")
                .and_then(|it| it.strip_suffix(')'))
                .unwrap_or(item);
            let value = match rule {
                Constraint::AtMostZero => numbers.or_missing(item, row.line, column)?,
                Constraint::Zero => numbers.or_missing(item, row.line, column)?.abs() - TOLERANCE,
                Constraint::True => {
                    truth(item).map(|holds| f64::from(!holds)).ok_or_else(|| {
                        let message = format!("{} is neither true nor false", quoted(item));
                        let help = format!("write true or false, or pass --ignore {}", column + 1);
                        table.text.error(message, help).at(row.line)
                    })?
                }
            };
            unknown = unknown.or((!value.is_finite()).then_some((item, column)));
            values.push(value);
        }
    }
    if let Some((item, column)) = unknown.filter(|_| !values.iter().any(|&value| value > 0.0)) {
        numbers.finite(item, row.line, column)?;
    }
    Ok(values)
}
