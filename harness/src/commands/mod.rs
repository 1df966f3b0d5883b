//! The command line: one file for each command.

mod baseline;
mod cluster;
mod compare;
mod completions;
mod describe;
mod evaluate;
mod export;
mod file_flags;
mod flags;
mod front;
mod import;
mod indicator;
mod json_lines;
mod list;
mod merge;
mod output;
mod pack;
mod plugin;
mod report;
mod run;
mod stats;
mod status;
mod task;
mod terminal;
mod traits;
mod tune;
mod variables;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::output::Verdict;
use self::terminal::{Terminal, say};

/// Benchmarks multi- and many-objective optimisers and writes paper-ready tables.
#[derive(Parser)]
#[command(
    name = "frontbench",
    version,
    after_help = "\
Examples:
  frontbench run quickstart                    a first study, in seconds
  frontbench describe quickstart > mine.yaml   a study file to start from
  frontbench run mine.yaml
  frontbench list algorithms

Exit codes: 0 success; 1 a run or check failed, or a regression was found; 2 bad usage or input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(Box<run::Args>),
    Tune(Box<tune::Args>),
    Report(report::Args),
    Status(status::Args),
    Stats(stats::Args),
    Import(Box<import::Args>),
    Export(export::Args),
    Compare(compare::Args),
    Baseline(baseline::Args),
    Merge(merge::Args),
    Pack(pack::Args),
    Verify(verify::Args),
    List(list::Args),
    Describe(describe::Args),
    Evaluate(evaluate::Args),
    Front(front::Args),
    Indicator(indicator::Args),
    Plugin(plugin::Args),
    Completions(completions::Args),
    /// Serve the harness over standard input and output
    #[command(hide = true)]
    Worker,
    #[command(hide = true)]
    Task(task::Args),
}

pub fn main() -> ExitCode {
    let terminal = Terminal::default();
    let outcome = match Cli::parse().command {
        Command::Run(args) => args.run(&terminal),
        Command::Tune(args) => args.run(&terminal),
        Command::Report(args) => args.run(&terminal),
        Command::Status(args) => args.run(),
        Command::Stats(args) => args.run(&terminal),
        Command::Import(args) => args.run(&terminal),
        Command::Export(args) => args.run(&terminal),
        Command::Compare(args) => args.run(&terminal),
        Command::Baseline(args) => args.run(&terminal),
        Command::Merge(args) => args.run(&terminal),
        Command::Pack(args) => args.run(&terminal),
        Command::Verify(args) => args.run(&terminal),
        Command::Task(args) => args.run(&terminal),
        Command::List(args) => args.run(),
        Command::Describe(args) => args.run(),
        Command::Evaluate(args) => args.run(),
        Command::Front(args) => args.run(),
        Command::Indicator(args) => args.run(),
        Command::Plugin(args) => args.run(),
        Command::Completions(args) => args.run(Cli::command()),
        Command::Worker => Ok(Verdict::passed_if(crate::host::serve().is_ok())),
    };
    match terminal.finish().and(outcome) {
        Ok(Verdict::Passed) => ExitCode::SUCCESS,
        Ok(Verdict::Failed) => ExitCode::from(1),
        Err(error) => {
            say(format_args!("{} {error}", console::style("error:").for_stderr().red().bold()));
            ExitCode::from(2)
        }
    }
}
