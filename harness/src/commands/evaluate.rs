use std::path::PathBuf;

use frontbench_readers::Text;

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
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let (problem, mut worker) = self.problem.load()?;
        let blame = |failure: Failure| failure.into_error().about(&problem.target.name);
        let shape = worker.shape(&problem).map_err(blame)?;
        let text = Text::read(&self.file.unwrap_or("-".into()))?;
        let x = match shape.blocks.is_empty() && shape.names.variables.is_empty() {
            true => plain_points(&text, &shape)?,
            false => {
                let designs = frontbench_readers::designs(&text, &shape.encoding(), &shape.names)?;
                designs.notes.iter().for_each(note);
                designs.points.into_flat()
            }
        };
        let set = worker.evaluate(&problem, x).map_err(blame)?;
        let shown = if self.constraints { shape.constraints } else { 0 };
        let row = |row| [&shape.names.own_values(&set.f[row]), &set.g[row][..shown]].concat();
        print_rows((0..set.len()).map(row))
    }
}

/// The points of a file of fronts, in any tool's format.
fn plain_points(text: &Text, shape: &Shape) -> Result<Vec<f64>> {
    let (encoding, mut x) = (shape.encoding(), Vec::new());
    for set in frontbench_readers::variable_sets(text)? {
        for (point, &line) in set.points.rows().zip(&set.lines) {
            let fault = |message| Error::new(message).on_line(&text.name, line);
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
