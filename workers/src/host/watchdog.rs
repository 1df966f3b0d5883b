//! Enforces the limits from a thread of its own. It owns the pipe for answers, so that it can
//! answer in place of a plugin that will not return.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use filedescriptor::FileDescriptor;
use serde::Serialize;

use super::usage;
use crate::messages::{self, Answer, Limits, Refusal};
use crate::system;

const INTERVAL: Duration = Duration::from_millis(50);
const INTERVALS_PER_WEIGHING: u64 = 10;

pub struct Watchdog {
    limits: Limits,
    beats: AtomicU64,
    /// How many stall limits the work since the last beat may take.
    allowance: AtomicUsize,
    state: Mutex<State>,
}

struct State {
    answers: FileDescriptor,
    request: Option<Watched>,
}

struct Watched {
    /// When it began, if it is a run.
    run_began: Option<Instant>,
    intervals: u64,
    beats_seen: u64,
    /// Counted in intervals and not by the clock, so that a suspended job has not stalled.
    quiet: Duration,
}

impl Watchdog {
    pub fn start(limits: Limits, answers: FileDescriptor) -> io::Result<&'static Self> {
        let megabytes = limits.megabytes.or_else(system::default_megabytes);
        let watchdog: &Self = Box::leak(Box::new(Self {
            limits: Limits { megabytes, ..limits },
            beats: AtomicU64::new(0),
            allowance: AtomicUsize::new(1),
            state: Mutex::new(State { answers, request: None }),
        }));
        thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(INTERVAL);
                let mut state = watchdog.state();
                if let Some(Err(reason)) =
                    state.request.as_mut().map(|request| watchdog.inspect(request))
                {
                    Self::give_up(state, reason);
                }
            }
        })?;
        Ok(watchdog)
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn begin(&self, is_run: bool) {
        if is_run {
            usage::forget_peak();
        }
        self.beat(1);
        let run_began = is_run.then(Instant::now);
        self.state().request =
            Some(Watched { run_began, intervals: 0, beats_seen: 0, quiet: Duration::ZERO });
    }

    /// Notes progress. What follows is `steps` evaluations or scores, each with the stall limit.
    #[inline]
    pub fn beat(&self, steps: usize) {
        self.allowance.store(steps.max(1), Relaxed);
        // Only this thread writes, so the sum need not be atomic.
        self.beats.store(self.beats.load(Relaxed) + 1, Relaxed);
    }

    /// Ends the request.
    pub fn answer<T: Serialize>(&self, outcome: Result<T, Refusal>) -> io::Result<()> {
        let mut state = self.state();
        state.request = None;
        messages::send(&mut state.answers, &Answer { outcome, left_a_child: usage::is_busy() })
    }

    /// Fails the request and ends the process.
    pub fn abandon(&self, reason: String) -> ! {
        Self::give_up(self.state(), reason)
    }

    fn give_up(mut state: MutexGuard<'_, State>, reason: String) -> ! {
        let outcome = Err::<(), _>(Refusal::Plugin(reason));
        let _ = messages::send(&mut state.answers, &Answer { outcome, left_a_child: false });
        system::kill_own_group()
    }

    /// Fails a peak of memory above the limit.
    pub fn check_memory(&self, peak: Option<f64>) -> Result<(), String> {
        match peak.zip(self.limits.megabytes) {
            Some((peak, limit)) if peak > limit => Err(format!(
                "went over the memory limit of {limit} MB\nhelp: raise it with --memory-limit, and on a cluster --mem too"
            )),
            _ => Ok(()),
        }
    }

    fn inspect(&self, request: &mut Watched) -> Result<(), String> {
        if request.intervals.is_multiple_of(INTERVALS_PER_WEIGHING) {
            usage::weigh_descendants();
        }
        request.intervals += 1;
        self.check_memory(usage::peak_megabytes())?;
        if let Some((began, limit)) = request.run_began.zip(self.limits.seconds)
            && began.elapsed().as_secs_f64() > limit
        {
            return Err(format!(
                "ran past the time limit of {limit} s\nhelp: raise it with --time-limit"
            ));
        }
        let beats = self.beats.load(Relaxed);
        request.quiet =
            if beats == request.beats_seen { request.quiet + INTERVAL } else { Duration::ZERO };
        request.beats_seen = beats;
        let limit = self.limits.stall_seconds * self.allowance.load(Relaxed) as f64;
        if request.quiet.as_secs_f64() > limit {
            return Err(format!(
                "the plugin hung: no progress for {limit} s\nhelp: if it is only slow, raise --stall-limit"
            ));
        }
        Ok(())
    }
}
