use std::path::{Path, PathBuf};

use frontbench_readers::{RunOptions, Text};

use super::file_flags::{RowFlags, tell};
use super::flags::ProblemFlags;
use super::output::{Verdict, print_rows};
use super::terminal::note;
use crate::error::{Error, Result};
use crate::messages::Shape;
use crate::worker::Failure;

/// Evaluate a problem: rows of variables in, CSV rows of objectives out
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 0.5,0.5,0.5,0.5 | frontbench evaluate dtlz2 --objectives 3 --variables 4
  frontbench evaluate wfg4 --objectives 3 --variables 24 --param position=4 points.csv")]
pub struct Args {
    #[command(flatten)]
    problem: ProblemFlags,
    /// A point on each line; a header may name the variables [default: standard input]
    file: Option<PathBuf>,
    /// Append the constraint values to each row
    #[arg(long)]
    constraints: bool,
    #[command(flatten)]
    rows: RowFlags,
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let (problem, mut worker) = self.problem.load()?;
        let blame = |failure: Failure| failure.into_error().about(&problem.target.name);
        let shape = worker.shape(&problem).map_err(blame)?;
        let (file, options) = (self.file.unwrap_or("-".into()), self.rows.options());
        let x = match shape.blocks.is_empty() && shape.names.variables.is_empty() {
            true => plain_points(&file, options, &shape)?,
            false => designs(&file, &options, &shape)?,
        };
        let set = worker.evaluate(&problem, x).map_err(blame)?;
        let shown = if self.constraints { shape.constraints } else { 0 };
        let row = |row| [&shape.names.own_values(&set.f[row]), &set.g[row][..shown]].concat();
        print_rows((0..set.len()).map(row))
    }
}

/// The points of a problem whose variables have names or kinds.
fn designs(file: &Path, options: &RunOptions, shape: &Shape) -> Result<Vec<f64>> {
    if options.header.is_some() || options.matrix.is_some() || !options.ignore.is_empty() {
        return Err(Error::new(
            "this problem's variables are found by their names, or else in order",
        )
        .help("leave out --header, --ignore and --matrix, and head the columns with those names"));
    }
    let text = Text::read_sheet(file, options.encoding.as_deref(), options.sheet.as_deref())?;
    let designs = frontbench_readers::designs(&text, &shape.encoding(), &shape.names)?;
    designs.notes.iter().for_each(note);
    Ok(designs.points.into_flat())
}

/// The points of a file of fronts, in any tool's format.
fn plain_points(file: &Path, mut options: RunOptions, shape: &Shape) -> Result<Vec<f64>> {
    options.objectives = Some(shape.objectives);
    let read = frontbench_readers::variable_sets_in(file, &options)?;
    tell(&read);
    let (encoding, mut x) = (shape.encoding(), Vec::new());
    for set in &read.sets {
        for (point, &line) in set.points.rows().zip(&set.lines) {
            let fault = |message| Error::new(message).on_line(&read.file, line);
            if point.len() != shape.variables() {
                let message = format!(
                    "this row has {} values, and the problem {} variables",
                    point.len(),
                    shape.variables()
                );
                return Err(fault(message).help("set --variables to the length of a row"));
            }
            encoding
                .check(point)
                .map_err(|message| fault(message).help("give points of the problem's domain"))?;
            x.extend_from_slice(point);
        }
    }
    Ok(x)
}
