use std::path::{Path, PathBuf};

use super::flags::{LimitFlags, ParamFlags, between};
use super::output::{Verdict, print};
use super::terminal::{note, say};
use crate::catalogue::Catalogue;
use crate::check::{self, Settings};
use crate::error::Result;
use crate::messages::{Kind, Limits};
use crate::scaffold::{self, Language, Scaffold};
use crate::worker::Worker;

/// Start a plugin of your own, or check one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench plugin new mine --lang python
  frontbench plugin check mine/mine.py")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    New(New),
    Check(Check),
}

impl Args {
    pub fn run(self) -> Result<Verdict> {
        match self.action {
            Action::New(args) => args.run(),
            Action::Check(args) => args.run(),
        }
    }
}

/// Write a small working plugin, and a study that uses it, into the folder NAME
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench plugin new mine --lang rust
  frontbench plugin new pump --lang python --kind problem

The two commands that build and run it go to standard output.")]
struct New {
    /// The name of the folder, and of what the plugin offers
    #[arg(value_parser = scaffold::valid_name)]
    name: String,
    /// The language
    #[arg(long, ignore_case = true)]
    lang: Language,
    /// What it offers
    #[arg(long, ignore_case = true, default_value = "algorithm")]
    kind: Kind,
}

impl New {
    fn run(self) -> Result<Verdict> {
        let Self { name, lang, kind } = self;
        let catalogue = Catalogue::bundled(&mut Worker::new(Limits::default()))?;
        if let Ok(taken) = catalogue.find(kind, &name) {
            note(format_args!(
                "yours will win over the bundled {kind} `{}`, unless a study says `from: bundled`",
                taken.name
            ));
        }
        let scaffold = Scaffold::new(&name, lang, kind);
        scaffold.write(Path::new(&name))?;
        say(format_args!("The {kind} is in {}. To try it:", scaffold.source));
        print(format_args!("{}\nfrontbench run {name}/study.yaml\n", scaffold.build))?;
        Ok(Verdict::Passed)
    }
}

/// Try a plugin as a study would, and say how to mend what fails
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench plugin check target/release/libmine.so
  frontbench plugin check mine.py --param model=weights.npz --evaluations 60
  frontbench plugin check ../PlatEMO --only algorithms

This runs the plugin's code. A trial that takes over 60 s fails, unless the limits say otherwise.
A checkout of PlatEMO gets one short trial of each class, and the file of a class all checks.
The exit code is 1 if a check fails. A note fails nothing.")]
struct Check {
    /// A shared library, a Python script, an executable, or PlatEMO's folder or a class in it
    path: PathBuf,
    /// Check only the items of these names, or all `algorithms`, `problems` or `indicators`
    #[arg(long, value_name = "N1,N2,...", value_delimiter = ',')]
    only: Vec<String>,
    /// About how many evaluations a trial may use
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = between(20, 1 << 24))]
    evaluations: usize,
    #[command(flatten)]
    params: ParamFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Check {
    fn run(self) -> Result<Verdict> {
        let limits = Limits { seconds: Some(60.0), stall_seconds: 60.0, ..Limits::default() };
        let settings = Settings {
            evaluations: self.evaluations,
            only: &self.only,
            params: &self.params.params,
            limits: self.limits.overrides().limits(limits),
        };
        check::plugin(&self.path, &settings, &mut |text| print(text)).map(Verdict::passed_if)
    }
}
