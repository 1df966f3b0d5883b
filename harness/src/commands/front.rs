use super::flags::{ProblemFlags, between};
use super::output::{Verdict, print_rows};
use crate::error::{Error, Result};
use crate::study;
use crate::worker::Failure;

/// Print a sample of a problem's true front as CSV rows
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench front dtlz2 --objectives 3 > front.csv
  frontbench front zdt3 --objectives 2 --points 500")]
pub struct Args {
    #[command(flatten)]
    problem: ProblemFlags,
    /// About this many points. The default is the sample that studies measure against
    #[arg(long, value_name = "N", default_value_t = study::FRONT_POINTS, value_parser = between(1, study::MOST_FRONT_POINTS))]
    points: usize,
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let (problem, mut worker) = self.problem.load()?;
        let blame = |failure: Failure| failure.into_error().about(&problem.target.name);
        let shape = worker.shape(&problem).map_err(blame)?;
        let front = worker.reference(&problem, self.points).map_err(blame)?.front;
        if front.is_empty() {
            return Err(Error::new(format!(
                "`{}` gives no front at this size",
                problem.target.name
            ))
            .help("a study measures it against the non-dominated union of all its runs"));
        }
        print_rows(front.chunks_exact(shape.objectives).map(|f| shape.names.own_values(f)))
    }
}
