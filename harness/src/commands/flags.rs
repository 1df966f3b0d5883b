//! The flags that several commands share.

use std::path::{Path, PathBuf};

use clap::builder::RangedU64ValueParser;
use frontbench_reports::{Key, Options, Settings, Statistics};

use super::terminal;
use crate::catalogue::{Catalogue, Configured};
use crate::engine::Engine;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::messages::{Item, Kind, Limits, PLATEMO, ProblemAt};
use crate::plan::Overrides;
use crate::worker::Worker;
use crate::{names, study};

pub fn between(least: u64, most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(least..=most)
}

pub fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write KEY=VALUE")?;
    Ok((key.trim().to_owned(), value.to_owned()))
}

fn positive(text: &str) -> Result<f64, &'static str> {
    frontbench_readers::number(text).filter(|&number| number > 0.0).ok_or("give a number above 0")
}

pub fn label(text: &str) -> Result<String, &'static str> {
    let is_label = !text.trim().is_empty() && !text.contains(char::is_control);
    is_label.then(|| text.trim().to_owned()).ok_or("give a name on one line")
}

pub fn set_kind(text: &str) -> Result<study::SetKind, &'static str> {
    names::find(text, study::SetKind::ALL, |of| [of.name()]).ok_or("give population or archive")
}

#[derive(clap::Args)]
pub struct PluginFlags {
    /// Load this plugin, or checkout of PlatEMO, too; may be repeated
    #[arg(long = "plugin", value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

impl PluginFlags {
    pub fn load(&self) -> Result<(Catalogue, Worker)> {
        let mut worker = Worker::new(Limits::default());
        Ok((Catalogue::load(&self.paths, &mut worker)?, worker))
    }
}

/// The flags of the commands that run, score or report.
#[derive(clap::Args)]
pub struct EngineFlags {
    #[command(flatten)]
    pub jobs: JobFlags,
    #[command(flatten)]
    plugins: PluginFlags,
    /// Run the code and templates that somebody else's folder names
    #[arg(long)]
    trust: bool,
}

impl EngineFlags {
    pub fn engine<'a>(&self, listener: &'a dyn Listener) -> Engine<'a> {
        Engine::new(listener)
            .jobs(self.jobs.jobs)
            .plugins(self.plugins.paths.clone())
            .trust(self.trust)
    }
}

/// The item that the command line names, with a note if two answer to the name.
pub fn named<'a>(catalogue: &'a Catalogue, kind: Kind, name: &str) -> Result<&'a Item> {
    let choice = catalogue.choose(kind, name, None)?;
    choice.note.iter().for_each(terminal::note);
    Ok(choice.item)
}

#[derive(clap::Args)]
pub struct JobFlags {
    /// Worker processes [default: one per core, or with --slurm one per task]
    #[arg(short, long, value_name = "N", value_parser = between(1, 1024))]
    pub jobs: Option<usize>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// Fail a run that takes longer
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    time_limit: Option<f64>,
    /// Fail a run that needs more memory [default: half of the machine's, or 90% of the job's if less]
    #[arg(long, value_name = "MEGABYTES", value_parser = positive)]
    memory_limit: Option<f64>,
    /// Fail a run that makes no progress for this long [default: 600]
    #[arg(long, value_name = "SECONDS", value_parser = positive)]
    stall_limit: Option<f64>,
}

impl LimitFlags {
    pub fn overrides(&self) -> Overrides {
        let Self { time_limit, memory_limit, stall_limit } = *self;
        Overrides { time_limit, memory_limit, stall_limit, ..Overrides::default() }
    }
}

#[derive(clap::Args)]
pub struct ParamFlags {
    /// Set a parameter; may be repeated. `frontbench describe NAME` lists them
    #[arg(long = "param", value_name = "K=V", value_parser = key_and_value)]
    pub params: Vec<(String, String)>,
}

impl ParamFlags {
    pub fn configure(&self, item: &Item) -> Result<Configured> {
        let mut configured = Configured::of(item);
        for (key, text) in &self.params {
            configured.set(item.parameter(key)?, text, Path::new(""))?;
        }
        Ok(configured)
    }
}

#[derive(clap::Args)]
pub struct ProblemFlags {
    /// The problem's name
    problem: String,
    /// Take it from `bundled`, `platemo` or the plugin of this name
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
    /// The number of objectives [default: the problem's own]
    #[arg(long, value_name = "M", value_parser = between(2, study::MOST_OBJECTIVES))]
    objectives: Option<usize>,
    /// The number of variables [default: the suite's convention]
    #[arg(long, value_name = "D", value_parser = between(1, study::MOST_VARIABLES))]
    variables: Option<usize>,
    /// The seed of a noisy problem
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    params: ParamFlags,
    #[command(flatten)]
    plugins: PluginFlags,
}

impl ProblemFlags {
    pub fn load(&self) -> Result<(ProblemAt, Worker)> {
        let (mut catalogue, worker) = self.plugins.load()?;
        let from = self.from.as_deref();
        if from == Some(PLATEMO) && catalogue.check_plugin(PLATEMO).is_err() {
            let checkout = catalogue.checkout()?.ok_or_else(|| {
                Error::new("no checkout of PlatEMO is given")
                    .help("pass its folder to --plugin, or set FRONTBENCH_PLATEMO")
            })?;
            for class in checkout.named(Kind::Problem, &self.problem)? {
                catalogue.add_class(&checkout, class, &worker)?;
            }
        }
        let choice = catalogue.choose(Kind::Problem, &self.problem, from)?;
        choice.note.iter().for_each(terminal::note);
        let configured = self.params.configure(choice.item)?;
        let target = catalogue.target(Kind::Problem, &configured)?;
        Ok((
            ProblemAt {
                target,
                objectives: self.objectives,
                variables: self.variables,
                seed: self.seed,
                amendments: Default::default(),
            },
            worker,
        ))
    }
}

fn help(keys: &[Key], name: &str) -> &'static str {
    keys.iter().find(|key| key.name == name).map_or("", |key| key.help)
}

fn all_keys() -> String {
    let lines = Settings::statistics_keys()
        .into_iter()
        .chain(Settings::report_keys())
        .map(|key| format!("\n  {}: {}", key.name, key.help));
    format!(
        "Set any key of a study's `statistics` or `report`; may be repeated{}",
        lines.collect::<String>()
    )
}

#[derive(clap::Args)]
#[command(next_help_heading = "Statistics and report")]
pub struct ReportFlags {
    #[arg(long, value_name = "NAME", help = help(Statistics::KEYS, "control"))]
    control: Option<String>,
    #[arg(long, value_name = "NAME", help = help(Statistics::KEYS, "test"))]
    test: Option<String>,
    #[arg(long, value_name = "NAME", help = help(Statistics::KEYS, "correction"))]
    correction: Option<String>,
    #[arg(long, value_name = "NAME", help = help(Statistics::KEYS, "family"))]
    family: Option<String>,
    #[arg(long, value_name = "LEVEL", help = help(Statistics::KEYS, "alpha"))]
    alpha: Option<String>,
    #[arg(long, value_name = "NAME", help = help(Options::KEYS, "style"))]
    style: Option<String>,
    #[arg(long, value_name = "DIR", help = help(Options::KEYS, "templates"))]
    templates: Option<String>,
    /// Set any key of a study's `statistics` or `report`; --help lists them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_and_value, long_help = all_keys())]
    set: Vec<(String, String)>,
}

impl ReportFlags {
    /// The keys of `statistics` and `report` that the flags set, each with its value.
    pub fn settings(&self) -> Vec<(String, String)> {
        let named = [
            ("control", &self.control),
            ("test", &self.test),
            ("correction", &self.correction),
            ("family", &self.family),
            ("alpha", &self.alpha),
            ("style", &self.style),
            ("templates", &self.templates),
        ];
        let named = named.into_iter().filter_map(|(key, text)| Some((key.into(), text.clone()?)));
        named.chain(self.set.iter().cloned()).collect()
    }
}
