//! Fronts in `.mat` files: a matrix with a row for each point, or a cell vector of one for each run.

use super::front::Front;
use super::options::{RunOptions, Wanted};
use super::platemo;
use super::run::{Run, Runs};
use super::unnamed::{self, Layout};
use crate::Error;
use crate::error::{listed, quoted};
use crate::mat::{self, Array};
use frontbench_toolkit::Matrix;

const OBJECTIVES: &[&str] = &["objs", "popobj", "objectives", "f", "fval"];
const VARIABLES: &[&str] = &["decs", "popdec", "variables", "x"];
const CONSTRAINTS: &[&str] = &["cons", "popcon", "constraints", "g", "cv"];

pub(super) fn read(
    file: &str,
    bytes: &[u8],
    options: &RunOptions,
    wanted: Wanted,
) -> Result<Runs, Error> {
    let unpacked = mat::File::new(file, bytes)?;
    let variables = unpacked.variables()?;
    if let Some(runs) = platemo::read(&unpacked.context, &variables)? {
        return Ok(runs);
    }
    let mut numeric = Vec::new();
    for variable in &variables {
        numeric.extend(runs(variable)?.map(|runs| (variable.name().into_owned(), runs)));
    }
    // The contents of class objects are kept in a last variable without a name.
    numeric.retain(|(name, _)| !name.is_empty());
    let among = |names: &[&str]| -> Vec<_> {
        numeric.iter().filter(|(name, _)| names.contains(&name.to_lowercase().as_str())).collect()
    };
    let candidates = match &options.matrix {
        Some(wanted) => numeric.iter().filter(|(name, _)| name == wanted).collect(),
        None if wanted == Wanted::Variables && among(VARIABLES).len() == 1 => among(VARIABLES),
        None if numeric.len() == 1 && among(VARIABLES).is_empty() => vec![&numeric[0]],
        None => among(OBJECTIVES),
    };
    let [(name, objectives)] = candidates[..] else {
        let names: Vec<&str> = numeric.iter().map(|(name, _)| name.as_str()).collect();
        return Err(unclear(file, &names, options));
    };
    let mut fronts = Vec::new();
    for (run, points) in objectives.iter().enumerate() {
        let place = |name: &str| {
            if objectives.len() > 1 { format!("{name}{{{}}}", run + 1) } else { name.to_owned() }
        };
        check(file, &place(name), points, points.len())?;
        let companion = |names| match among(names)[..] {
            [(other, runs)]
                if other != name && runs.len() == objectives.len() && !runs[run].is_empty() =>
            {
                check(file, &place(other), &runs[run], points.len())
                    .map(|()| Some(runs[run].clone()))
            }
            _ => Ok(None),
        };
        let variables = companion(VARIABLES)?;
        let front = Front {
            file: file.to_owned(),
            variable_count: variables.as_ref().map(Matrix::columns),
            objectives: points.clone(),
            variables,
            constraints: companion(CONSTRAINTS)?,
            ..Front::default()
        };
        let is_finite = |row: &[f64]| row.iter().all(|value| value.is_finite());
        let variables =
            front.variables.as_ref().and_then(|all| all.rows().position(|row| !is_finite(row)));
        if let Some(row) = front.first_not_finite().or(variables) {
            let message = format!(
                "row {} of {}, or of a matrix beside it, holds NaN or an infinity",
                row + 1,
                quoted(&place(name))
            );
            return Err(front.error(message, "delete the row, or mend what wrote it"));
        }
        if points.columns() != objectives[0].columns() {
            let message =
                format!("{} has another number of columns than the first", quoted(&place(name)));
            return Err(
                front.error(message, "save the runs of each problem in a file of their own")
            );
        }
        fronts.push(Run::from(front));
    }
    let layout = match name.as_str() {
        "Data" if wanted != Wanted::Variables => Layout::Population,
        _ if OBJECTIVES.contains(&name.to_lowercase().as_str()) => Layout::Plain,
        _ => Layout::unknown(wanted),
    };
    let first = &fronts[0].front;
    let beside = [
        ("variables", VARIABLES, first.variables.is_some()),
        ("constraints", CONSTRAINTS, first.constraints.is_some()),
    ];
    let (mut remarks, mut unread) =
        (Vec::new(), numeric.iter().map(|(name, _)| name).collect::<Vec<_>>());
    unread.retain(|other| *other != name);
    for (role, names, _) in beside.into_iter().filter(|&(.., is_read)| is_read) {
        let other = &among(names)[0].0;
        unread.retain(|name| *name != other);
        remarks.push(format!("{role}: the matrix {}", quoted(other)));
    }
    remarks.extend((!unread.is_empty()).then(|| format!("matrices not read: {}", listed(unread))));
    let read = Runs::new(file, format!("the matrix {}", quoted(name)), fronts);
    let mut read = unnamed::interpret(read, options, layout)?;
    remarks.iter().for_each(|remark| read.remark(remark));
    Ok(read)
}

/// A matrix for each run.
fn runs(variable: &Array) -> Result<Option<Vec<Matrix>>, Error> {
    match (variable.cells()?, variable.shape) {
        (Some(cells), Some((1, 1..) | (1.., 1))) => cells.iter().map(Array::matrix).collect(),
        _ => Ok(variable.matrix()?.map(|matrix| vec![matrix])),
    }
}

fn check(file: &str, name: &str, matrix: &Matrix, points: usize) -> Result<(), Error> {
    let name = quoted(name);
    let (message, help) = if matrix.is_empty() {
        (format!("{name} is empty"), "leave it out, or save the run again")
    } else if matrix.len() != points {
        (
            format!("{name} has {} rows, but there are {points} points", matrix.len()),
            "save a row for each point, or leave it out",
        )
    } else {
        return Ok(());
    };
    Err(Error::new(file, message, help))
}

fn unclear(file: &str, names: &[&str], options: &RunOptions) -> Error {
    if names.is_empty() {
        let help =
            "save a real matrix with a row for each point, or a cell vector of one for each run";
        return Error::new(file, "there is no plain matrix in this file", help);
    }
    let message = match &options.matrix {
        Some(wanted) => format!("there is no matrix {}", quoted(wanted)),
        None => "it is not clear which matrix holds the objectives".to_owned(),
    };
    Error::new(file, message, format!("pass --matrix with one of {}", listed(names)))
}
