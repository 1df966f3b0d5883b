use std::path::PathBuf;

use frontbench_readers::PLATEMO_SCRIPT;

use super::file_flags::PointFlags;
use super::flags::{EngineFlags, ParamFlags, ReportFlags, label, set_kind};
use super::output::{Verdict, print};
use super::terminal::Terminal;
use crate::error::Result;
use crate::exchange::{FrontOverrides, Import, IndicatorChoice};
use crate::names;
use crate::study::{Normalize, SetKind};

/// Score other tools' fronts and compare them with the runs in a result folder, or with each other
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench import runs.dat --algorithm mine --problem dtlz2 --out results/quickstart
  frontbench import PlatEMO/Data --suffix platemo --out results/quickstart
  frontbench import jmetal/data --suffix jmetal --out results/quickstart
  frontbench import fronts.csv --problem flowshop --indicator hv --indicator epsilon --out results/flowshop
  frontbench import --remove mine --out results/quickstart

It reads rows of numbers with a blank line between runs; tables with columns such as
algorithm,problem,run,f1,f2,x1; the files of PlatEMO, jMetal, the MOEA Framework, Borg, Optuna and
IOHprofiler; and .xlsx, .npy, .mat, .gz and .xz. It says what it took each column for.
Imported runs stay in the folder when its study is run again.")]
pub struct Args {
    /// Files of fronts, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", required_unless_present_any = ["remove", "platemo_script"])]
    sources: Vec<PathBuf>,
    /// A result folder, or a new one
    #[arg(long, value_name = "DIR", required_unless_present = "platemo_script")]
    out: Option<PathBuf>,
    /// Replace the runs that an earlier import gave the same algorithm and instance
    #[arg(long)]
    replace: bool,
    /// Drop an imported algorithm; may be repeated
    #[arg(long, value_name = "LABEL")]
    remove: Vec<String>,
    /// Store the runs, and leave scoring to a later `frontbench report`
    #[arg(long)]
    no_report: bool,
    /// Print a MATLAB function that converts PlatEMO's results, for files that cannot be read directly
    #[arg(long, exclusive = true)]
    platemo_script: bool,
    #[command(flatten)]
    engine: EngineFlags,
    #[command(flatten)]
    files: OriginFlags,
    #[command(flatten)]
    points: PointFlags,
    #[command(flatten)]
    indicators: IndicatorFlags,
    #[command(flatten)]
    report: ReportFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "What the files do not say")]
struct OriginFlags {
    /// The algorithm's label
    #[arg(long, value_name = "LABEL", value_parser = label)]
    algorithm: Option<String>,
    /// Add -TEXT to every label, such as the tool's name
    #[arg(long, value_name = "TEXT", value_parser = label)]
    suffix: Option<String>,
    /// The problem: one of the folder's, one of ours, or any other name
    #[arg(long, value_name = "NAME", value_parser = label)]
    problem: Option<String>,
    #[command(flatten)]
    params: ParamFlags,
    /// Negate these objectives, by name or by number from 1, since all of ours are minimised
    #[arg(long, value_name = "F1,F2,...", value_delimiter = ',')]
    maximize: Vec<String>,
    /// What each set is: population, archive (the non-dominated of all evaluated points) or both
    #[arg(long, value_name = "SET,...", default_value = "population", value_delimiter = ',', value_parser = set_kind)]
    of: Vec<SetKind>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Indicators of a folder without a study")]
struct IndicatorFlags {
    /// An indicator; may be repeated [default: the folder's, or hv]
    #[arg(long = "indicator", value_name = "NAME")]
    names: Vec<String>,
    /// front, pooled, extent or none [default: each indicator's own]
    #[arg(long, value_name = "HOW", value_parser = normalization)]
    normalize: Option<Normalize>,
    /// The reference point, after normalisation: one number for all objectives, or one each
    #[arg(long, value_name = "R1,R2,...", allow_hyphen_values = true)]
    reference: Option<String>,
}

fn normalization(text: &str) -> Result<Normalize, &'static str> {
    names::find(text, Normalize::ALL, |how| [how.name()])
        .ok_or("give front, pooled, extent, platemo or none")
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        let Some(out) = &self.out else {
            print(PLATEMO_SCRIPT)?;
            return Ok(Verdict::Passed);
        };
        let (files, settings) = (&self.files, self.report.settings());
        let IndicatorFlags { names, normalize, reference } = &self.indicators;
        let import = Import {
            sources: &self.sources,
            options: self.points.options(),
            overrides: files.overrides(&self.points),
            sets: &files.of,
            configure: &|item| files.params.configure(item),
            indicators: IndicatorChoice {
                names,
                normalize: *normalize,
                reference: reference.as_deref(),
            },
            replace: self.replace,
            remove: &self.remove,
            settings: &settings,
        };
        let engine = self.engine.engine(terminal);
        let Some(folder) = import.store(&engine, out)?.filter(|_| !self.no_report) else {
            return Ok(Verdict::Passed);
        };
        let outcome = engine.report(&engine.reopen(&folder, &settings)?, &folder)?;
        Ok(Verdict::passed_if(outcome.is_sound()))
    }
}

impl OriginFlags {
    fn overrides(&self, points: &PointFlags) -> FrontOverrides {
        FrontOverrides {
            algorithm: self.algorithm.clone(),
            suffix: self.suffix.clone(),
            problem: self.problem.clone(),
            objectives: points.objectives,
            variables: points.variables,
            maximize: self.maximize.clone(),
        }
    }
}
