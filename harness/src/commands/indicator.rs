use std::path::{Path, PathBuf};

use frontbench_abi as abi;
use frontbench_readers::{RunOptions, Sets};

use super::file_flags::{PointFlags, tell};
use super::flags::{ParamFlags, PluginFlags, named};
use super::output::{Verdict, print_rows};
use super::terminal::say;
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, Measuring};
use crate::words::count;

/// Measure the sets of points in a file, as they are: one number per set
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench indicator hv points.csv --reference 1.1,1.1,1.1
  frontbench indicator igd points.csv --front front.csv

Blank lines, comment lines or a column `run` divide a file into sets. Infeasible points are left out.")]
pub struct Args {
    /// The indicator's name
    name: String,
    /// A point on each line; `-` is standard input
    file: PathBuf,
    /// The reference point: one number for all objectives, or one each
    #[arg(long, value_name = "R1,R2,...", allow_hyphen_values = true)]
    reference: Option<String>,
    /// The reference front
    #[arg(long, value_name = "FILE")]
    front: Option<PathBuf>,
    #[command(flatten)]
    params: ParamFlags,
    #[command(flatten)]
    plugins: PluginFlags,
    #[command(flatten)]
    points: PointFlags,
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        let (catalogue, mut worker) = self.plugins.load()?;
        let item = named(&catalogue, Kind::Indicator, &self.name)?;
        let mut configured = self.params.configure(item)?;
        match (item.declares("reference"), &self.reference) {
            (Some(parameter), Some(text)) => configured.set(parameter, text, Path::new(""))?,
            (Some(parameter), None) if !configured.params.contains_key(&parameter.name) => {
                parameter.default.iter().for_each(|text| {
                    say(format_args!("The reference point is {text}; --reference sets it"))
                });
            }
            (None, Some(_)) => say(format_args!("`{}` takes no reference point", item.name)),
            _ => {}
        }
        let Sets { file, sets, infeasible, .. } = read(&self.file, &self.points.options())?;
        let objectives = sets[0].points.columns();
        if let Some(stated) = self.points.objectives.filter(|&stated| stated != objectives) {
            let message =
                format!("the points have {objectives} values, but --objectives is {stated}");
            let error = Error::new(message).on_line(&file, sets[0].lines[0]);
            return Err(
                error.help("choose them with --columns, or say how many --variables come first")
            );
        }
        if objectives < 2 {
            let error = Error::new("a point has only one value").on_line(&file, sets[0].lines[0]);
            return Err(error.help("put all objectives of a point on one line"));
        }
        if let [_, second, ..] = &sets[..] {
            say(format_args!("{} sets; the second starts on line {}", sets.len(), second.lines[0]));
        }
        if item.has(abi::PER_MEMBER) && infeasible[0].is_none() {
            say("The file has no constraint values, so every point counts as feasible");
        }
        let measuring = Measuring {
            indicator: catalogue.target(Kind::Indicator, &configured)?,
            objectives,
            largest: sets.iter().map(|set| set.points.len()).max().unwrap_or(0),
            front: self.reference_front(item, objectives)?,
            sets: sets.iter().map(|set| set.points.as_slice().to_vec()).collect(),
        };
        let measured =
            worker.measure(measuring).map_err(|failure| failure.into_error().about(&item.name))?;
        measured
            .estimate
            .iter()
            .for_each(|method| say(format_args!("The values are estimates: {method}")));
        let located = measured.values.into_iter().zip(&sets).zip(infeasible).map(
            |((value, set), left_out)| {
                let members = if item.has(abi::PER_MEMBER) {
                    set.points.len() + left_out.unwrap_or(0)
                } else {
                    1
                };
                value.map(|value| value / members as f64).map_err(|reason| {
                    Error::new(reason).about(&item.name).on_line(&file, set.lines[0])
                })
            },
        );
        print_rows(located.collect::<Result<Vec<f64>>>()?.into_iter().map(|value| [value]))
    }

    fn reference_front(&self, item: &Item, objectives: usize) -> Result<Vec<f64>> {
        if !item.has(abi::NEEDS_FRONT) {
            self.front
                .iter()
                .for_each(|_| say(format_args!("`{}` takes no reference front", item.name)));
            return Ok(Vec::new());
        }
        let path = self.front.as_ref().ok_or_else(|| {
            Error::new(format!("`{}` needs a reference front", item.name))
                .help("give one with --front; `frontbench front PROBLEM` prints a true front")
        })?;
        let mut options = RunOptions::default();
        (options.header, options.objectives) = (self.points.options().header, Some(objectives));
        let Sets { file, sets, .. } = read(path, &options)?;
        let found = sets[0].points.columns();
        if found != objectives {
            return Err(Error::new(format!(
                "the front has {found} objectives, and the points {objectives}"
            ))
            .on_line(&file, sets[0].lines[0])
            .help("give a front of the same problem and size"));
        }
        Ok(sets.into_iter().flat_map(|set| set.points.into_flat()).collect())
    }
}

fn read(path: &Path, options: &RunOptions) -> Result<Sets> {
    let read = frontbench_readers::sets_in(path, options)?;
    tell(&read);
    if let left_out @ 1.. = read.infeasible.iter().flatten().sum::<usize>() {
        say(format_args!("{}: {} left out", read.file, count(left_out, "infeasible point")));
    }
    Ok(read)
}
