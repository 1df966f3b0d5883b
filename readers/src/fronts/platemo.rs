//! PlatEMO's results: what their names say, and the populations that they hold.

use super::front::Front;
use super::paths::{folder_name, unpacked_name};
use super::run::{Run, Runs};
use crate::Error;
use crate::labels::tidy;
use crate::mat::{Array, Context, Objects};
use frontbench_toolkit::Matrix;
use std::path::Path;

/// A MATLAB function that converts a folder of PlatEMO's results to CSV files of fronts.
pub const PLATEMO_SCRIPT: &str = include_str!("platemo_to_csv.m");

/// A name such as `NSGAII_DTLZ2_M3_D12_1.mat`.
pub(super) struct Name {
    /// The algorithm and the problem, if it is clear where one ends.
    names: Option<(String, String)>,
    objectives: usize,
    variables: usize,
    run: u32,
}

impl Name {
    pub fn of(path: &Path) -> Option<Self> {
        let name = unpacked_name(path);
        let mut parts = Path::new(&name).file_stem()?.to_str()?.rsplitn(4, '_');
        let run = parts.next()?.parse().ok()?;
        let variables = parts.next()?.strip_prefix('D')?.parse().ok()?;
        let objectives = parts.next()?.strip_prefix('M')?.parse().ok()?;
        let both = parts.next()?;
        // Both names may hold underscores. PlatEMO names the folder after the algorithm.
        let folder = folder_name(path, 1).unwrap_or_default();
        let problem = both.strip_prefix(&folder).and_then(|rest| rest.strip_prefix('_'));
        let by_folder = problem.map(|problem| (folder.as_str(), problem));
        let names =
            by_folder.or(both.split_once('_').filter(|(_, problem)| !problem.contains('_')));
        Some(Self {
            names: names.map(|(algorithm, problem)| (tidy(algorithm), tidy(problem))),
            objectives,
            variables,
            run,
        })
    }

    pub fn describe(self, front: &mut Front) -> Result<(), Error> {
        if front.objectives.columns() == 0 {
            front.objectives = Matrix::new(self.objectives);
        }
        let columns = front.objectives.columns();
        if columns != self.objectives {
            let message = format!(
                "the file's name gives {} objectives, but its points have {columns}",
                self.objectives
            );
            return Err(
                front.error(message, "save a row for each point and a column for each objective")
            );
        }
        let (algorithm, problem) = self.names.unzip();
        front.algorithm = front.algorithm.take().or(algorithm);
        front.problem = front.problem.take().or(problem);
        front.variable_count.get_or_insert(self.variables);
        front.run.get_or_insert(self.run);
        Ok(())
    }
}

/// The run in a file, if it is one of PlatEMO's: `result` has a row of evaluations and population
/// for each snapshot, and `metric` the time. The first versions saved only a `Population`.
pub(super) fn read(file: &Context, variables: &[Array]) -> Result<Option<Runs>, Error> {
    let named = |name| variables.iter().find(|variable| variable.name() == name);
    let cells = named("result").filter(|result| matches!(result.shape, Some((1.., 2))));
    let cells = cells.map(Array::cells).transpose()?.flatten().unwrap_or_default();
    let (counts, populations) = cells.split_at(cells.len() / 2);
    let holds_members = |array: &Array| array.is_object() || array.is_structure();
    let is_result = populations.iter().any(holds_members)
        || (named("metric").is_some() && populations.last().is_some_and(Array::is_empty));
    let (last, earlier) = match (populations.split_last(), named("Population")) {
        (Some(populations), _) if is_result => populations,
        (_, Some(population)) if population.is_object() => (population, &[][..]),
        _ => return Ok(None),
    };
    let members = Members { file, objects: Objects::of(variables)? };
    let mut run = Run::from(members.front(last, "the final population")?);
    let mut notes = Vec::new();
    match members.rows(last, "dec")? {
        Some(variables) if variables.as_slice().iter().all(|value| value.is_finite()) => {
            let is_whole = !variables.is_empty() && variables.len() == run.front.objectives.len();
            run.front.variables = is_whole.then_some(variables);
        }
        _ => notes.push(format!(
            "{}: the variables are not rows of numbers, and are not read",
            file.name
        )),
    }
    if is_result {
        let counts: Vec<u64> =
            counts.iter().map(|count| evaluations(file, count)).collect::<Result<_, _>>()?;
        run.front.evaluations = counts.last().copied();
        run.snapshots = members.snapshots(earlier, &counts, &mut run.front)?;
    }
    // A problem without constraints has a column of zeros.
    let is_idle = |values: &mut Matrix| {
        values.columns() <= 1 && values.as_slice().iter().all(|&value| value == 0.0)
    };
    run.front.constraints.take_if(is_idle);
    run.vouches_for_feasibility = true;
    run.seconds = named("metric").map(seconds).transpose()?.flatten();
    let reading = "PlatEMO's populations, with their variables, constraints and run time";
    Ok(Some(Runs { notes, ..Runs::new(file.name, reading, vec![run]) }))
}

fn evaluations(file: &Context, count: &Array) -> Result<u64, Error> {
    match count.matrix()?.as_ref().map(Matrix::as_slice) {
        Some(&[count]) if (0.0..1e15).contains(&count) => Ok(count.round() as u64),
        _ => Err(Error::new(
            file.name,
            "the first column of `result` does not hold numbers of evaluations",
            "save the run again with PlatEMO",
        )),
    }
}

fn seconds(metric: &Array) -> Result<Option<f64>, Error> {
    let times = metric.field("runtime")?.first().map(Array::matrix).transpose()?.flatten();
    let last = times.and_then(|times| times.as_slice().last().copied());
    Ok(last.filter(|seconds| seconds.is_finite() && *seconds >= 0.0))
}

/// Reads populations: arrays of `SOLUTION` or `INDIVIDUAL` objects, or structures with like fields.
struct Members<'a> {
    file: &'a Context<'a>,
    objects: Option<Objects<'a>>,
}

impl<'a> Members<'a> {
    /// The members' values of `obj`, `dec` or `con`, unless these are not real rows of one length.
    fn rows(&self, population: &Array<'a>, property: &str) -> Result<Option<Matrix>, Error> {
        let values = match &self.objects {
            _ if population.is_empty() => Some(Vec::new()),
            _ if population.is_structure() => {
                let fields = [property, &format!("{property}s")].map(|name| population.field(name));
                fields
                    .into_iter()
                    .find(|found| !found.as_ref().is_ok_and(Vec::is_empty))
                    .transpose()?
            }
            Some(objects) => objects.property(population, property)?,
            None => None,
        };
        let Some(values) = values else { return Ok(None) };
        let mut rows = Matrix::new(0);
        for value in values {
            match value.matrix()? {
                Some(first) if rows.is_empty() => rows = first,
                Some(more) if more.columns() == rows.columns() => rows.extend(&more),
                _ => return Ok(None),
            }
        }
        Ok(Some(rows))
    }

    /// A population's objectives and constraints.
    fn front(&self, population: &Array<'a>, which: &str) -> Result<Front, Error> {
        let (objectives, constraints) =
            (self.rows(population, "obj")?, self.rows(population, "con")?);
        let parts = objectives.zip(constraints);
        let Some((objectives, constraints)) =
            parts.filter(|(f, g)| g.is_empty() || g.len() == f.len())
        else {
            let help = "copy it again; or write the function of `frontbench import --platemo-script` \
                        to platemo_to_csv.m, and convert it in MATLAB with platemo_to_csv('Data', 'fronts')";
            let message =
                format!("{which} has no rows of objectives and constraints in a known form");
            return Err(Error::new(self.file.name, message, help));
        };
        let constraints = Some(constraints).filter(|constraints| !constraints.is_empty());
        let front =
            Front { file: self.file.name.to_owned(), objectives, constraints, ..Front::default() };
        match front.first_not_finite() {
            None => Ok(front),
            Some(member) => Err(front.error(
                format!(
                    "member {} of {which} is feasible, but holds NaN or an infinity",
                    member + 1
                ),
                "leave the file out, or mend the problem and run it again",
            )),
        }
    }

    fn snapshots(
        &self,
        populations: &[Array<'a>],
        counts: &[u64],
        last: &mut Front,
    ) -> Result<Vec<(u64, Matrix)>, Error> {
        let mut snapshots = Vec::new();
        for (row, (population, &[spent, next])) in
            populations.iter().zip(counts.array_windows()).enumerate()
        {
            let front = self.front(population, &format!("population {}", row + 1))?;
            let columns = front.objectives.columns();
            if last.objectives.columns() == 0 {
                last.objectives = Matrix::new(columns);
            }
            if spent > next || ![0, last.objectives.columns()].contains(&columns) {
                let message = format!("population {} is not of the same run as the next", row + 1);
                return Err(front.error(message, "save one run in each file"));
            }
            if 0 < spent && spent < next {
                snapshots.push((spent, front.objectives.select(&front.feasible())));
            }
        }
        Ok(snapshots)
    }
}
