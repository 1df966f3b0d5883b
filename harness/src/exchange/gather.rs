//! Sorts the fronts of many files into samples: the runs of one algorithm on one problem instance.

use std::collections::HashMap;

use frontbench_readers::{Front, Run, folded};
use frontbench_reports::escape;

use crate::error::{Error, Result};
use crate::events::Listener;
use crate::study::MOST_OBJECTIVES;

/// With more objectives than this and than points, a matrix is more likely lying on its side.
const USUAL_OBJECTIVES: usize = 20;

/// What the command line says about the fronts, in place of what their files say.
#[derive(Default)]
pub struct FrontOverrides {
    pub algorithm: Option<String>,
    pub suffix: Option<String>,
    pub problem: Option<String>,
    pub objectives: Option<usize>,
    pub variables: Option<usize>,
    /// Objectives to negate, by name or by number from 1.
    pub maximize: Vec<String>,
}

/// The runs of one algorithm on one instance, with every objective minimised.
pub struct Sample {
    pub algorithm: String,
    pub problem: String,
    pub variables: Option<usize>,
    /// At least one, in the order of their own numbers.
    pub runs: Vec<Run>,
}

impl Sample {
    pub fn first(&self) -> &Front {
        &self.runs[0].front
    }

    pub fn fronts(&self) -> impl Iterator<Item = &Front> + Clone {
        self.runs.iter().map(|run| &run.front)
    }

    pub fn objectives(&self) -> usize {
        self.first().objectives.columns()
    }

    /// Its name in messages.
    pub fn title(&self) -> String {
        format!("`{}` on `{}`", self.algorithm, self.problem)
    }
}

pub fn gather(
    runs: Vec<Run>,
    given: &FrontOverrides,
    listener: &dyn Listener,
) -> Result<Vec<Sample>> {
    refuse_merging(&runs, "algorithm", &given.algorithm, |front| &front.algorithm)?;
    refuse_merging(&runs, "problem", &given.problem, |front| &front.problem)?;
    let (mut samples, mut positions) = (Vec::<Sample>::new(), HashMap::new());
    for mut run in runs {
        check_objectives(&run.front, given)?;
        minimize(&mut run, &given.maximize)?;
        let front = &run.front;
        let mut algorithm = name(front, "algorithm", &given.algorithm, &front.algorithm)?;
        algorithm.extend(given.suffix.iter().map(|suffix| format!("-{suffix}")));
        let problem = name(front, "problem", &given.problem, &front.problem)?;
        let variables = variables(front, given)?;
        let key = (folded(&algorithm), folded(&problem), front.objectives.columns(), variables);
        let position = *positions.entry(key).or_insert(samples.len());
        if position == samples.len() {
            samples.push(Sample { algorithm, problem, variables, runs: Vec::new() });
        }
        samples[position].runs.push(run);
    }
    for sample in &mut samples {
        sample.runs.sort_by_key(|Run { front, .. }| (front.run.is_none(), front.run));
        check_runs(sample, listener)?;
    }
    Ok(samples)
}

/// A flag may rename what the files hold, but not make one of several.
fn refuse_merging(
    runs: &[Run],
    what: &str,
    given: &Option<String>,
    written: fn(&Front) -> &Option<String>,
) -> Result<()> {
    let mut named =
        runs.iter().filter_map(|Run { front, .. }| Some((front, written(front).as_ref()?)));
    let Some((_, first)) = named.next().filter(|_| given.is_some()) else { return Ok(()) };
    match named.find(|(_, name)| folded(name) != folded(first)) {
        None => Ok(()),
        Some((front, second)) => {
            let message = format!("--{what} would give `{first}` and `{second}` one name");
            Err(front.error(message, "leave the flag out, or import them one at a time").into())
        }
    }
}

fn name(
    front: &Front,
    what: &str,
    given: &Option<String>,
    written: &Option<String>,
) -> Result<String> {
    let name = given.as_deref().or(written.as_deref().map(escape::from_spreadsheet));
    let help = format!("pass --{what} NAME, or add a column `{what}` under a header");
    Ok(name
        .ok_or_else(|| {
            front.error(format!("nothing says which {what} these points belong to"), help)
        })?
        .to_owned())
}

fn check_objectives(front: &Front, given: &FrontOverrides) -> Result<()> {
    let (points, found) = (front.objectives.len(), front.objectives.columns());
    let layout = "each row must be a point; --columns picks its objectives, and so do --objectives and \
                  --variables from rows of variables, objectives and constraints";
    let (message, help) = match given.objectives {
        Some(stated) if stated != found => (
            format!("the points have {found} values, but --objectives is {stated}"),
            layout.to_owned(),
        ),
        _ if !(2..=MOST_OBJECTIVES as usize).contains(&found) => (
            format!("a point needs 2 to {MOST_OBJECTIVES} objectives, and these have {found}"),
            layout.to_owned(),
        ),
        None if found > USUAL_OBJECTIVES.max(points) => (
            format!("there are {found} objectives but only {points} points"),
            format!("{layout}. If this is right, pass --objectives {found}"),
        ),
        _ => return Ok(()),
    };
    Err(front.error(message, help).into())
}

/// Negates the objectives that the file or the user declares as maximised.
fn minimize(run: &mut Run, maximize: &[String]) -> Result<()> {
    let front = &mut run.front;
    let mut maximized = std::mem::take(&mut front.maximized);
    let count = front.objectives.columns();
    for word in maximize {
        let by_name = front.objective_names.iter().position(|name| folded(name) == folded(word));
        let by_number = word
            .trim_start_matches(['f', 'F'])
            .parse()
            .ok()
            .filter(|number| (1..=count).contains(number));
        let Some(objective) = by_name.or(by_number.map(|number: usize| number - 1)) else {
            let help = format!("give --maximize its column's name, or a number from 1 to {count}");
            return Err(front.error(format!("there is no objective `{word}`"), help).into());
        };
        maximized.push(objective);
    }
    negate(run, &maximized);
    Ok(())
}

/// Negates those of `objectives` that are not yet, and records them as the run's `maximized`.
pub fn negate(run: &mut Run, objectives: &[usize]) {
    for &objective in objectives {
        if !run.front.maximized.contains(&objective) {
            run.front.maximized.push(objective);
            let snapshots = run.snapshots.iter_mut().flat_map(|(_, points)| points.rows_mut());
            let points = run.front.objectives.rows_mut().chain(snapshots);
            points.for_each(|point| point[objective] = -point[objective]);
        }
    }
}

fn variables(front: &Front, given: &FrontOverrides) -> Result<Option<usize>> {
    let found = front.variables.as_ref().map(|variables| variables.columns());
    let mut counts = [found, front.variable_count, given.variables].into_iter().flatten();
    let first = counts.next();
    match first.zip(counts.find(|&count| Some(count) != first)) {
        None => Ok(first),
        Some((first, other)) => {
            let message =
                format!("the number of variables is given both as {first} and as {other}");
            Err(front.error(message, "mend the file or its name, or leave out --variables").into())
        }
    }
}

fn place(front: &Front) -> String {
    front.lines.first().map_or(front.file.clone(), |line| format!("{}:{line}", front.file))
}

fn check_runs(sample: &Sample, listener: &dyn Listener) -> Result<()> {
    let (title, first) = (sample.title(), sample.first());
    for [Run { front: earlier, .. }, Run { front, .. }] in sample.runs.array_windows() {
        if let Some(run) = front.run.filter(|_| front.run == earlier.run) {
            let message = format!("run {run} of {title} is also in {}", place(earlier));
            return Err(front.error(message, "leave one out, or number the runs apart").into());
        }
        if let Some((low, high)) = earlier
            .run
            .zip(front.run)
            .filter(|(low, high)| high - low > 1 && *high as usize <= 2 * sample.runs.len())
        {
            listener.warn(
                Error::new(format!("{title} has no run between {low} and {high}"))
                    .help("check whether one failed"),
            );
        }
        check_same_objectives(&objective_names(first), front, &place(first))?;
    }
    let mut seen = HashMap::new();
    for front in sample.fronts().filter(|front| !front.objectives.is_empty()) {
        let bits: Vec<u64> =
            front.objectives.as_slice().iter().map(|value| value.to_bits()).collect();
        if let Some(earlier) = seen.insert(bits, front) {
            let message = format!(
                "{} has the very points of {}, and counts as another run",
                place(front),
                place(earlier)
            );
            listener.warn(Error::new(message).help("leave out copies; give each run its own seed"));
            break;
        }
    }
    Ok(())
}

/// The objectives' own names, if they have any.
pub fn objective_names(front: &Front) -> Vec<String> {
    front.objective_names.iter().map(|name| folded(name)).collect()
}

/// Named objectives must stand in one order on an instance.
pub fn check_same_objectives(expected: &[String], front: &Front, there: &str) -> Result<()> {
    let found = objective_names(front);
    if expected.is_empty() || found.is_empty() || found == expected {
        return Ok(());
    }
    let (found, expected) = (found.join(","), expected.join(","));
    let message = format!("the objectives are {found} here, but {expected} in {there}");
    Err(front
        .error(message, format!("name them alike, and order them with --columns {expected}"))
        .into())
}
