//! Divides a batch into calls of the problem, and makes those that the journal cannot answer.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::{fs, thread};

use super::child::{Answered, Child};
use super::journal::Journal;
use crate::host::inputs::Inputs;
use crate::host::problem::Problem;
use crate::host::watchdog::Watchdog;
use crate::messages::{Evaluated, Job, ProblemAt, Refusal};

/// A child's own watchdog ends a call that hangs. Ours must wait for that, and for a new child.
const STALL_LIMITS_PER_POINT: usize = 10;

pub struct Calls {
    callers: Callers,
    ledger: Ledger,
    whole_batches: bool,
    /// The batches so far.
    batches: u64,
}

enum Callers {
    Worker(Box<Problem>),
    /// One for each core that the run has had.
    Children {
        problem: Box<ProblemAt>,
        children: Vec<Child>,
        cores: Option<PathBuf>,
    },
}

/// Some rows of a batch. A simulator's seed follows from the number, whoever makes the call and when.
struct Call {
    number: u64,
    rows: Vec<usize>,
}

/// What has become of the points of the batch.
struct Ledger {
    journal: Option<Journal>,
    watchdog: &'static Watchdog,
    survives_failures: bool,
    /// The evaluations before this batch.
    spent: u64,
    outcomes: Vec<Option<Evaluated>>,
}

impl Calls {
    pub fn new(
        job: &Job,
        problem: Problem,
        inputs: Inputs,
        watchdog: &'static Watchdog,
    ) -> Result<Self, Refusal> {
        let (calling, survives_failures) = (&job.calling, job.problem.amendments.survives_failures);
        let width = problem.shape().objectives + problem.shape().constraints;
        let journal = calling.journal.as_ref().map(|path| Journal::open(path, width, inputs));
        let journal = journal.transpose().map_err(Refusal::Setup)?;
        let callers = match (survives_failures, calling.cores.clone()) {
            (false, None) => Callers::Worker(Box::new(problem)),
            (_, cores) => Callers::Children {
                problem: Box::new(job.problem.clone()),
                children: Vec::new(),
                cores,
            },
        };
        let ledger =
            Ledger { journal, watchdog, survives_failures, spent: 0, outcomes: Vec::new() };
        Ok(Self { callers, ledger, whole_batches: calling.whole_batches, batches: 0 })
    }

    /// The CPU time that the replayed evaluations once took.
    pub fn replayed_seconds(&self) -> f64 {
        self.ledger.journal.as_ref().map_or(0.0, Journal::replayed_seconds)
    }

    /// An outcome for each point. Unless the run survives failures, they end with the first.
    pub fn evaluate(&mut self, points: &[&[f64]]) -> Result<Vec<Evaluated>, String> {
        let Self { callers, ledger, whole_batches, batches } = self;
        ledger.begin(points);
        let (whole, batch, spent) = (*whole_batches, *batches, ledger.spent);
        if whole && ledger.open_rows().next().is_some() {
            let call = Call { number: batch, rows: ledger.open_rows().collect() };
            callers.make(&[call], points, ledger)?;
        }
        let number = |row: usize| if whole { batch } else { spent + row as u64 };
        let singly = ledger.open_rows().map(|row| Call { number: number(row), rows: vec![row] });
        callers.make(&Vec::from_iter(singly), points, ledger)?;
        *batches += 1;
        ledger.spent += points.len() as u64;
        Ok(ledger.outcomes.drain(..).flatten().collect())
    }
}

impl Callers {
    fn make(
        &mut self,
        calls: &[Call],
        points: &[&[f64]],
        ledger: &mut Ledger,
    ) -> Result<(), String> {
        let Some(first) = calls.first().filter(|_| ledger.goes_on()) else { return Ok(()) };
        let x =
            |call: &Call| Vec::from_iter(call.rows.iter().flat_map(|&row| points[row]).copied());
        let (problem, children, cores) = match self {
            Self::Children { problem, children, cores } => (&**problem, children, cores),
            Self::Worker(problem) => {
                for call in calls {
                    ledger.watchdog.beat(call.rows.len());
                    ledger.enter(call, points, problem.call(call.number, &x(call)))?;
                    if !ledger.goes_on() {
                        break;
                    }
                }
                return Ok(());
            }
        };
        let allowed = cores.as_ref().and_then(|file| fs::read_to_string(file).ok()?.parse().ok());
        let cores = allowed.unwrap_or(1).clamp(1, calls.len());
        children.resize_with(cores.max(children.len()), || Child::new(ledger.watchdog.limits()));
        let (next, stop) = (&AtomicUsize::new(0), &AtomicBool::new(false));
        let (patience, survives) =
            (STALL_LIMITS_PER_POINT * first.rows.len(), ledger.survives_failures);
        ledger.watchdog.beat(patience);
        thread::scope(|scope| {
            let (sender, answers) = mpsc::sync_channel(0);
            for child in &mut children[..cores] {
                let sender = sender.clone();
                let work = move || {
                    while let Some(call) =
                        calls.get(next.fetch_add(1, Relaxed)).filter(|_| !stop.load(Relaxed))
                    {
                        let answered = child.call(problem, call.number, x(call));
                        let is_sound =
                            matches!(&answered, Ok(Ok(rows)) if rows.iter().all(Result::is_ok));
                        stop.fetch_or(answered.is_err() || !(is_sound || survives), Relaxed);
                        let _ = sender.send((call, answered));
                    }
                };
                // With fewer threads the batch only takes longer.
                let _ = thread::Builder::new().spawn_scoped(scope, work);
            }
            drop(sender);
            // What is under way after a fault has been paid for, and still goes into the journal.
            let mut outcome = Ok(());
            for (call, answered) in answers {
                ledger.watchdog.beat(patience);
                outcome = outcome.and(answered.and_then(|it| ledger.enter(call, points, it)));
                stop.fetch_or(outcome.is_err(), Relaxed);
            }
            match next.load(Relaxed) {
                0 => Err("cannot start a thread\nhelp: try a lower --jobs".to_owned()),
                _ => outcome,
            }
        })
    }
}

impl Ledger {
    fn begin(&mut self, points: &[&[f64]]) {
        let replay = |(number, x): (u64, &&[f64])| {
            let outcome = self.journal.as_mut()?.replay(number, x)?;
            (outcome.is_ok() || self.survives_failures).then_some(outcome)
        };
        self.outcomes = (self.spent..).zip(points).map(replay).collect();
        self.journal.iter_mut().for_each(Journal::start_clock);
    }

    fn open_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.outcomes.len()).filter(|&row| self.outcomes[row].is_none())
    }

    fn goes_on(&self) -> bool {
        self.survives_failures || self.outcomes.iter().flatten().all(Result::is_ok)
    }

    fn enter(&mut self, call: &Call, points: &[&[f64]], answered: Answered) -> Result<(), String> {
        let outcomes = match answered {
            Ok(outcomes) => outcomes,
            // Nobody knows which point was at fault, so each is called for again.
            Err(_) if self.survives_failures && call.rows.len() > 1 => return Ok(()),
            Err(reason) if self.survives_failures => vec![Err(gist(&reason).to_owned())],
            Err(reason) => vec![Err(reason)],
        };
        let entries = call.rows.iter().zip(&outcomes);
        // A failure that ends the run is tried again with the run.
        let lasting = entries.filter(|(_, outcome)| outcome.is_ok() || self.survives_failures);
        if let Some(journal) = &mut self.journal {
            journal.append(lasting.map(|(&row, it)| (self.spent + row as u64, points[row], it)))?;
        }
        call.rows.iter().zip(outcomes).for_each(|(&row, it)| self.outcomes[row] = Some(it));
        Ok(())
    }
}

/// The line that says what went wrong: the first, or in a traceback of Python's the one after its frames.
fn gist(reason: &str) -> &str {
    let frames = reason.rfind("\n  File ").filter(|_| reason.starts_with("Traceback"));
    let mut lines = reason[frames.map_or(0, |last| last + 1)..].lines();
    lines.find(|line| !line.is_empty() && !line.starts_with(' ')).unwrap_or(reason)
}
