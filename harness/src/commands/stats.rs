use std::path::{Path, PathBuf};

use frontbench_readers::{ScoreOptions, Scores, TableOptions, Text};
use frontbench_reports::{Details, Direction, Input, NoPlotData, Score, Settings, escape};

use super::file_flags::FileFlags;
use super::flags::{PluginFlags, ReportFlags, label};
use super::output::Verdict;
use super::terminal::{Terminal, say, warn};
use crate::error::{Error, Result};
use crate::exchange::scores::{self, Directions};
use crate::folder::Folder;
use crate::words::count;
use crate::{digest, names, plan, report};

/// Test and tabulate scores that any tool computed
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench stats scores.csv --out results/mine --control nsga2 --correction holm
  frontbench stats QualityIndicatorSummary.csv --out results/jmetal
  frontbench stats models.csv --out results/models --maximize accuracy --minimize loss
  frontbench stats column-per-algorithm.csv --indicator igd --out results/wide
  frontbench stats a.metrics b.metrics --algorithm A --algorithm B --problem beam --out results/beam

The table has the columns algorithm,problem,run,indicator,value, and may have objectives and
variables. jMetal's and SAES's names for them are understood, and so is a column for each
algorithm, indicator or run. The report is written to DIR/report.")]
pub struct Args {
    /// Tables with every run's scores; `-` is standard input
    #[arg(value_name = "SCORES.csv", required = true)]
    scores: Vec<PathBuf>,
    /// The folder for the report
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Higher is better for this indicator; may be repeated
    #[arg(long, value_name = "INDICATOR", allow_hyphen_values = true)]
    maximize: Vec<String>,
    /// Lower is better for this indicator; may be repeated
    #[arg(long, value_name = "INDICATOR", allow_hyphen_values = true)]
    minimize: Vec<String>,
    /// A table of directions, headed indicator,maximize or, as in SAES, MetricName,Maximize
    #[arg(long, value_name = "FILE")]
    directions: Option<PathBuf>,
    /// The indicator, if the table names none
    #[arg(long, value_name = "NAME", value_parser = label)]
    indicator: Option<String>,
    /// The problem, if the table names none
    #[arg(long, value_name = "NAME", value_parser = label)]
    problem: Option<String>,
    /// The algorithm, if a table names none; once for each table
    #[arg(long, value_name = "NAME", value_parser = label)]
    algorithm: Vec<String>,
    /// The columns that hold scores, by name or by number from 1 [default: found]
    #[arg(long, value_name = "C1,C2,...", value_delimiter = ',')]
    columns: Vec<String>,
    /// What an empty cell or NaN means [default: an error]
    #[arg(long, value_name = "MEANING")]
    missing: Option<Missing>,
    /// As --missing skip, but refuse an algorithm whose runs on an instance are mostly NaN
    #[arg(long)]
    allow_missing: bool,
    #[command(flatten)]
    plugins: PluginFlags,
    #[command(flatten)]
    files: FileFlags,
    #[command(flatten)]
    report: ReportFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Missing {
    /// The run found no feasible point, and ranks last
    Infeasible,
    /// The run has no score, and is left out of the tests
    Skip,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        let mut settings = Settings::default();
        plan::apply_settings(&self.report.settings(), &mut settings)?;
        if !settings.further.budgets.is_empty() {
            let error = Error::new("a file of scores has no snapshots to take `budgets` from");
            return Err(error.help("use `frontbench report` on the result folder"));
        }
        let destination = self.destination()?;
        let input = self.input()?;
        if let Some(control) = &mut settings.statistics.control {
            let meant = names::find(control, &input.algorithms, |algorithm| {
                [&algorithm.label, &algorithm.display]
            });
            meant.into_iter().for_each(|algorithm| control.clone_from(&algorithm.label));
        }
        say(summary(&input));
        report::publish(
            &input,
            &Details::default(),
            &settings,
            &NoPlotData,
            &destination,
            terminal,
        )?;
        Ok(Verdict::Passed)
    }

    /// The report's folder, unless writing there would replace a study's report or the scores.
    fn destination(&self) -> Result<PathBuf> {
        let (destination, out) = (self.out.join("report"), self.out.display());
        let whole = |path: &Path| path.canonicalize().ok();
        let holds_scores = whole(&destination).is_some_and(|folder| {
            self.scores.iter().filter_map(|file| whole(file)).any(|file| file.starts_with(&folder))
        });
        let message = match (Folder::holds_results(&self.out), holds_scores) {
            (true, _) => format!("{out} holds a study, whose report would be replaced"),
            (_, true) => {
                format!("the report in {out} would replace the scores that it is made from")
            }
            _ => return Ok(destination),
        };
        Err(Error::new(message).help("give --out a folder of its own"))
    }

    fn read(&self, texts: &[Text]) -> Result<Scores> {
        if ![0, texts.len()].contains(&self.algorithm.len()) {
            let (tables, names) =
                (count(texts.len(), "table"), count(self.algorithm.len(), "algorithm"));
            let error = Error::new(format!("{names} named for {tables}"));
            return Err(error.help("give --algorithm once for each table, in their order"));
        }
        let mut options = TableOptions::default();
        options.scores = ScoreOptions {
            problem: self.problem.clone(),
            indicator: self.indicator.clone(),
            allow_missing: self.allow_missing || self.missing.is_some(),
        };
        options.missing_is_explained = self.missing.is_some();
        (options.columns, options.ignore) = (self.columns.clone(), self.files.ignore.clone());
        let algorithm = |at: usize| self.algorithm.get(at).map(String::as_str);
        let tables: Vec<_> =
            texts.iter().enumerate().map(|(at, text)| (text, algorithm(at))).collect();
        let (scores, readings) = frontbench_readers::scores_in(&tables, &options)?;
        for (text, reading) in texts.iter().zip(readings) {
            say(format_args!("{}: {reading}", text.name));
        }
        scores.notes.iter().for_each(warn);
        if let (None, missing @ 1..) =
            (self.missing, scores.rows.iter().filter(|row| row.value.is_none()).count())
        {
            let error = Error::new(format!(
                "{} missing, and left out of the tests",
                count(missing, "score")
            ));
            warn(error.help(
                "if those runs were infeasible, pass --missing infeasible to rank them last",
            ));
        }
        Ok(scores)
    }

    fn input(&self) -> Result<Input> {
        let FileFlags { encoding, sheet, .. } = &self.files;
        let read = |path: &PathBuf| Text::read_sheet(path, encoding.as_deref(), sheet.as_deref());
        let texts: Vec<Text> = self.scores.iter().map(read).collect::<Result<_, _>>()?;
        let scores = self.read(&texts)?;
        let listed = match &self.directions {
            Some(path) => {
                frontbench_readers::directions(&Text::read_as(path, encoding.as_deref())?)?
            }
            None => Vec::new(),
        };
        let directions =
            Directions { maximize: &self.maximize, minimize: &self.minimize, listed: &listed };
        let missing = if self.missing == Some(Missing::Infeasible) {
            Score::Infeasible
        } else {
            Score::Missing
        };
        let input = scores::input(&scores, missing, &directions, &self.plugins.load()?.0)
            .map_err(|error| error.about(&texts[0].name))?;
        let source = |text: &Text| {
            let file = Path::new(&text.name).file_name().unwrap_or_default().display();
            ("Scores".to_owned(), format!("{file} ({})", digest::of_bytes(text.content.as_bytes())))
        };
        let version = ("frontbench".to_owned(), env!("CARGO_PKG_VERSION").to_owned());
        Ok(Input {
            name: Path::new(&texts[0].name).file_stem().unwrap_or_default().display().to_string(),
            provenance: texts.iter().map(source).chain([version]).collect(),
            ..input
        })
    }
}

fn summary(input: &Input) -> String {
    let runs: usize = input.cells.iter().map(|cell| cell.runs.len()).sum();
    let counts = [
        count(input.algorithms.len(), "algorithm"),
        count(input.instances.len(), "instance"),
        count(runs, "run"),
    ];
    let directions = input.indicators.iter().map(|indicator| {
        let better = if indicator.direction == Direction::Maximize { "higher" } else { "lower" };
        format!("{better} {}", escape::line(&indicator.label))
    });
    format!("Read {}. Better is: {}", counts.join(", "), directions.collect::<Vec<_>>().join(", "))
}
