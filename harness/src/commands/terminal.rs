//! Shows the engine's events to a person: tables on standard output, and the rest on standard error,
//! with a bar on a terminal and plain lines elsewhere.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use frontbench_reports::{Report, escape};
use indicatif::{ProgressBar, ProgressStyle};

use super::output::print;
use crate::error::{Error, Result};
use crate::events::{Event, Listener, RunName};
use crate::words::{count, duration, grouped};

/// How many cells' first failures are shown as they happen. `status` has them all.
const FAILURES_SHOWN: usize = 5;

/// The width of tables in a file or a pipe.
const FILE_WIDTH: usize = 120;

/// Prints a line. Unlike `eprintln!`, it lets a study go on when nobody is listening.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub fn note(message: impl Display) {
    say(format_args!("note: {message}"));
}

pub fn warn(message: impl Display) {
    say(format_args!("{} {message}", console::style("warning:").for_stderr().yellow().bold()));
}

/// The line that tells of a planned study.
pub fn summary(event: &Event) -> Option<String> {
    let Event::Planned { study, algorithms, instances, runs, stored, failed, pending, .. } = event
    else {
        return None;
    };
    let [stored, failed, pending] = [stored, failed, pending].map(grouped);
    Some(format!(
        "{}: {}, {}, {} ({stored} stored, {failed} failed, {pending} to do)",
        escape::line(study),
        count(algorithms, "algorithm"),
        count(instances, "instance"),
        count(runs, "run"),
    ))
}

#[derive(Default)]
pub struct Terminal(Mutex<State>);

#[derive(Default)]
struct State {
    stage: Option<Stage>,
    /// The cells whose first failure has been shown.
    failed: HashSet<String>,
    unprinted: Option<Error>,
}

/// The stage whose progress is being shown.
struct Stage {
    what: &'static str,
    bar: Option<ProgressBar>,
    began: Instant,
    next_line: Duration,
}

impl Terminal {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Clears the bar, and fails if anything could not be printed.
    pub fn finish(&self) -> Result<()> {
        let mut state = self.state();
        state.stage = None;
        state.unprinted.take().map_or(Ok(()), Err)
    }

    /// Prints data for a listener, which cannot fail. [`finish`](Self::finish) does so for it.
    pub fn print(&self, data: impl Display) {
        if let Err(error) = print(data) {
            self.state().unprinted.get_or_insert(error);
        }
    }

    fn print_tables(&self, report: &Report) {
        let size = console::Term::stdout().size_checked().map(|(_, columns)| columns.into());
        let asked = || std::env::var("COLUMNS").ok()?.trim().parse().ok();
        let width = size.or_else(asked).or(Some(FILE_WIDTH));
        let color = io::stdout().is_terminal() && console::colors_enabled();
        self.print(report.terminal(frontbench_reports::Terminal { width, color }));
    }

    fn above_bar(&self, print: impl FnOnce()) {
        match self.state().stage.as_ref().and_then(|stage| stage.bar.as_ref()) {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    fn show_failure(&self, run: RunName, reason: &str) {
        let RunName { algorithm, problem, objectives: m, variables: n, run } = run;
        let cell = format!("{algorithm} on {problem} (m = {m}, n = {n})");
        let mut state = self.state();
        if state.failed.len() < FAILURES_SHOWN && state.failed.insert(cell.clone()) {
            drop(state);
            self.above_bar(|| warn(format_args!("run {run} of {cell} failed: {reason}")));
        }
    }

    fn show_progress(&self, what: &'static str, done: u64, total: u64, seconds: Option<f64>) {
        let stage = &mut self.state().stage;
        stage.take_if(|stage| stage.what != what || done == total);
        if done < total {
            let left = seconds.map(|seconds| format!(", about {} left", duration(seconds)));
            let line = format!(
                "{} of {} {what}{}",
                grouped(done),
                grouped(total),
                left.unwrap_or_default()
            );
            stage.get_or_insert_with(|| Stage::new(what, total)).show(done, line);
        }
    }
}

impl Listener for Terminal {
    fn hear(&self, event: &Event) {
        match *event {
            Event::Planned { .. } => summary(event).iter().for_each(say),
            Event::Started { .. } | Event::Finished { .. } | Event::Scored { .. } => {}
            Event::Failed { run, reason } => self.show_failure(run, reason),
            Event::Reported { report, .. } => self.print_tables(report),
            Event::Raced { algorithm, race, configurations, spent, budget, ref best } => {
                let best = Vec::from_iter(best.iter().map(|(key, text)| format!("{key} = {text}")));
                let best = if best.is_empty() { "untuned".to_owned() } else { best.join(", ") };
                let (spent, budget) = (grouped(spent), count(budget, "run"));
                let line = format!(
                    "{algorithm}, race {race} ({configurations} configurations; {spent} of {budget} spent): {best}"
                );
                self.above_bar(|| say(escape::line(&line)));
            }
            Event::Tuned { .. } => {}
            Event::Progress { what, done, total, seconds_left } => {
                self.show_progress(what, done, total, seconds_left)
            }
            Event::Info { message } => self.above_bar(|| say(message)),
            Event::Note { message } => self.above_bar(|| note(message)),
            Event::Warning { message } => self.above_bar(|| warn(message)),
        }
    }
}

impl Stage {
    fn new(what: &'static str, total: u64) -> Self {
        let style = ProgressStyle::with_template("{bar:32} {wide_msg}").ok();
        let style = style.filter(|_| io::stderr().is_terminal());
        let bar = style.map(|style| ProgressBar::new(total).with_style(style));
        Self { what, bar, began: Instant::now(), next_line: Duration::from_secs(2) }
    }

    fn show(&mut self, done: u64, line: String) {
        let elapsed = self.began.elapsed();
        if let Some(bar) = &self.bar {
            bar.set_position(done);
            bar.set_message(line);
        } else if elapsed >= self.next_line {
            self.next_line = elapsed + elapsed.min(Duration::from_secs(60));
            say(line);
        }
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
