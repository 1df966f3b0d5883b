//! What the checks find, as it is shown.

use std::fmt::Display;

use frontbench_reports::escape;

use crate::error::Result;
use crate::words::count;
use crate::worker::Failure;

pub type Outcome<T = ()> = Result<T, Fault>;

pub enum Fault {
    /// A study would fail, or its results could not be repeated.
    Failure(String),
    /// It may be meant, and is worth a look.
    Note(String),
}

impl Fault {
    pub fn failure(what: impl Display, mend: &str) -> Self {
        Self::Failure(format!("{what}\nhelp: {mend}"))
    }

    pub fn note(what: impl Display, mend: &str) -> Self {
        Self::Note(format!("{what}\nhelp: {mend}"))
    }

    /// Says what set the case apart.
    pub fn with(self, words: &str) -> Self {
        match self {
            Self::Failure(text) => Self::Failure(format!("with {words}, {text}")),
            note => note,
        }
    }

    /// A failed call, without what it printed.
    pub fn plain(failure: Failure) -> Self {
        Self::Failure(failure.into_error().to_string())
    }

    /// A call that failed in `case`. `mend` stands in if the failure gives none.
    pub fn of(failure: Failure, case: impl Display, mend: &str) -> Self {
        Self::Failure(failure.into_full_error().about(case).or_help(mend).to_string())
    }
}

/// The first fault among `outcomes`, which are all tried, and how many more there are.
pub fn first_of(outcomes: impl Iterator<Item = Outcome>) -> Outcome {
    let mut faults = outcomes.filter_map(Result::err);
    match (faults.next(), faults.count()) {
        (None, _) => Ok(()),
        (Some(Fault::Failure(text)), more @ 1..) => {
            Err(Fault::Failure(format!("{text}\n{} failed too", count(more, "other case"))))
        }
        (Some(fault), _) => Err(fault),
    }
}

pub struct Findings<'a> {
    show: &'a mut dyn FnMut(&str) -> Result<()>,
    passed: usize,
    noted: usize,
    failed: usize,
}

impl<'a> Findings<'a> {
    pub fn new(show: &'a mut dyn FnMut(&str) -> Result<()>) -> Self {
        Self { show, passed: 0, noted: 0, failed: 0 }
    }

    pub fn heading(&mut self, heading: impl Display) -> Result<()> {
        (self.show)(&format!("{}\n", escape::line(&heading.to_string())))
    }

    /// Shows the outcome of the check `title`, and says whether there was no fault.
    pub fn add(&mut self, title: &str, outcome: Outcome) -> Result<bool> {
        Ok(self.take(title, outcome)?.is_some())
    }

    /// As [`add`](Self::add), for a check that gives something for later ones.
    pub fn take<T>(&mut self, title: &str, outcome: Outcome<T>) -> Result<Option<T>> {
        let (mark, tally, text) = match &outcome {
            Ok(_) => ("ok", &mut self.passed, ""),
            Err(Fault::Note(text)) => ("note", &mut self.noted, text.as_str()),
            Err(Fault::Failure(text)) => ("FAIL", &mut self.failed, text.as_str()),
        };
        *tally += 1;
        let lines = text.lines().map(|line| format!("        {}\n", escape::line(line)));
        (self.show)(&format!("  {mark:4}  {title}\n{}", lines.collect::<String>()))?;
        Ok(outcome.ok())
    }

    /// Shows the tally, and says whether nothing failed.
    pub fn conclude(self) -> Result<bool> {
        let Self { show, passed, noted, failed } = self;
        show(&format!("\n{passed} passed, {failed} failed, {}\n", count(noted, "note")))?;
        Ok(failed == 0)
    }
}
