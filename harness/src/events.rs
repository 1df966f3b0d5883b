//! What the engine tells whoever listens. It prints nothing itself.
//!
//! `run --events` writes these as JSON, so names stay and fields are only added: `docs/events.md`.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;
use std::time::{Duration, Instant};

use frontbench_reports::Report;
use serde::Serialize;

/// One run of a study, by the columns that name it in `runs.csv`.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct RunName<'a> {
    pub algorithm: &'a str,
    pub problem: &'a str,
    pub objectives: usize,
    pub variables: usize,
    pub run: u32,
}

/// Something that has happened.
#[derive(Serialize)]
#[serde(tag = "event", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Event<'a> {
    /// The study has been checked, and set against what its folder holds.
    #[non_exhaustive]
    Planned {
        study: &'a str,
        folder: &'a str,
        algorithms: usize,
        instances: usize,
        runs: u64,
        stored: u64,
        failed: u64,
        pending: u64,
    },
    /// A run has been given to a worker of this machine.
    #[non_exhaustive]
    Started {
        #[serde(flatten)]
        run: RunName<'a>,
    },
    /// A good run is in the store.
    #[non_exhaustive]
    Finished {
        #[serde(flatten)]
        run: RunName<'a>,
        evaluations: u64,
        cpu_seconds: f64,
    },
    /// A failed run is in the store.
    #[non_exhaustive]
    Failed {
        #[serde(flatten)]
        run: RunName<'a>,
        reason: &'a str,
    },
    /// The scores that the store lacked have been computed, but for the `failures`.
    #[non_exhaustive]
    Scored { scores: u64, failures: Vec<&'a str> },
    /// A report has been written.
    #[non_exhaustive]
    Reported {
        #[serde(serialize_with = "as_text")]
        page: &'a Path,
        #[serde(skip)]
        report: &'a Report<'a>,
    },
    /// A race of a tuning has ended.
    #[non_exhaustive]
    Raced {
        algorithm: &'a str,
        race: usize,
        configurations: usize,
        spent: usize,
        budget: usize,
        best: BTreeMap<&'a str, String>,
    },
    /// A tuning has been reported.
    #[non_exhaustive]
    Tuned {
        folder: &'a str,
        study: &'a str,
        best: BTreeMap<&'a str, BTreeMap<&'a str, String>>,
        summary: &'a str,
    },
    /// How far a stage has come. It is told when it starts, while it lasts, and when it ends.
    #[non_exhaustive]
    Progress { what: &'static str, done: u64, total: u64, seconds_left: Option<f64> },
    /// What is being done.
    #[non_exhaustive]
    Info { message: &'a str },
    /// What the user should know of the results.
    #[non_exhaustive]
    Note { message: &'a str },
    /// What the user may have to mend.
    #[non_exhaustive]
    Warning { message: &'a str },
}

fn as_text<S: serde::Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

/// Hears the engine's events, from any of its threads.
pub trait Listener: Sync {
    /// The engine waits for it, so it should be quick.
    fn hear(&self, event: &Event);
}

impl<F: Fn(&Event) + Sync> Listener for F {
    fn hear(&self, event: &Event) {
        self(event);
    }
}

impl dyn Listener + '_ {
    pub(crate) fn info(&self, message: impl Display) {
        self.hear(&Event::Info { message: &message.to_string() });
    }

    pub(crate) fn note(&self, message: impl Display) {
        self.hear(&Event::Note { message: &message.to_string() });
    }

    pub(crate) fn warn(&self, message: impl Display) {
        self.hear(&Event::Warning { message: &message.to_string() });
    }
}

/// Counts a stage's work, and tells of it a few times a second.
pub struct Progress<'a> {
    listener: &'a dyn Listener,
    what: &'static str,
    total: u64,
    done: u64,
    began: Instant,
    told: Instant,
}

impl<'a> Progress<'a> {
    const INTERVAL: Duration = Duration::from_millis(200);

    /// `what` is the plural of the thing counted.
    pub fn new(listener: &'a dyn Listener, what: &'static str, total: u64) -> Self {
        let began = Instant::now();
        let mut progress = Self { listener, what, total, done: 0, began, told: began };
        if total > 0 {
            progress.tell(None);
        }
        progress
    }

    /// Counts `more` as done. `remaining` gives the seconds left, if it knows better than the pace.
    pub fn advance(&mut self, more: usize, remaining: impl FnOnce() -> Option<f64>) {
        if self.done >= self.total {
            return;
        }
        self.done = self.total.min(self.done + more as u64);
        if self.done == self.total || self.told.elapsed() >= Self::INTERVAL {
            let (elapsed, left) = (self.began.elapsed().as_secs_f64(), self.total - self.done);
            let paced = (self.done > 0).then(|| elapsed * left as f64 / self.done as f64);
            self.tell(remaining().or(paced));
        }
    }

    fn tell(&mut self, seconds_left: Option<f64>) {
        let Self { what, done, total, .. } = *self;
        self.told = Instant::now();
        self.listener.hear(&Event::Progress { what, done, total, seconds_left });
    }
}
