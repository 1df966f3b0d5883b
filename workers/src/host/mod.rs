//! The inside of a worker process: the only place where plugins are opened and called.

mod algorithm;
mod archive;
mod boundary;
mod description;
mod evaluations;
mod evaluator;
mod indicator;
mod inputs;
mod loader;
mod monitor;
mod problem;
mod program;
mod snapshots;
mod trial;
mod usage;
mod variables;
mod watchdog;

use std::fs::File;
use std::io::{self, BufReader};
use std::sync::mpsc;
use std::thread;

use filedescriptor::{FileDescriptor, StdioDescriptor};
use serde::Serialize;

use self::evaluator::{Evaluator, Held};
use self::loader::Loader;
use self::monitor::Monitor;
use self::watchdog::Watchdog;
use crate::messages::{self, Finished, Job, Refusal, Request};
use crate::system::{self, processes};

/// Answers requests from standard input until the harness closes it or dies.
pub fn serve() -> io::Result<()> {
    system::name_process();
    processes::adopt_orphans();
    system::volunteer_for_memory_shortage();
    // The pipes move aside, so that what a plugin prints or reads cannot disturb them.
    let nowhere = File::open(system::NOWHERE)?;
    let requests = FileDescriptor::redirect_stdio(&nowhere, StdioDescriptor::Stdin);
    let answers = FileDescriptor::redirect_stdio(&io::stderr(), StdioDescriptor::Stdout);
    let mut requests = BufReader::new(requests.map_err(io::Error::other)?);
    let limits = messages::receive(&mut requests)?;
    let watchdog = Watchdog::start(limits, answers.map_err(io::Error::other)?)?;

    // A thread of its own sees the pipe close even while a plugin hangs.
    let (sender, queue) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        while messages::receive(&mut requests).is_ok_and(|request| sender.send(request).is_ok()) {}
        system::kill_own_group();
    })?;
    let (mut loader, mut held) = (Loader::default(), Held::default());
    queue.into_iter().try_for_each(|request| handle(request, &mut loader, &mut held, watchdog))
}

fn handle(
    request: Request,
    loader: &mut Loader,
    held: &mut Held,
    watchdog: &'static Watchdog,
) -> io::Result<()> {
    watchdog.begin(matches!(request, Request::Run(_) | Request::Probe(..)));
    match request {
        Request::Describe(library) => {
            answer(loader, watchdog, |loader| Ok(loader.open(&library)?.items()))
        }
        Request::Survey(program) => {
            answer(loader, watchdog, |loader| Ok(loader.open(&program)?.dependencies.clone()))
        }
        Request::Shape(at) => {
            answer(loader, watchdog, |loader| Ok(loader.problem(&at)?.shape().clone()))
        }
        Request::Reference(at, points) => {
            answer(loader, watchdog, |loader| Ok(loader.problem(&at)?.reference(points)?))
        }
        Request::Evaluate(at, x) => answer(loader, watchdog, |loader| {
            let mut problem = loader.problem(&at)?;
            watchdog.beat(x.len() / problem.shape().variables());
            Ok(problem.evaluate_all(x)?)
        }),
        Request::Check(target, shape, task) => {
            answer(loader, watchdog, |loader| Ok(loader.algorithm(&target)?.check(&shape, task)?))
        }
        Request::Run(job) => answer(loader, watchdog, |loader| run(&job, loader, watchdog)),
        Request::Probe(job, seconds) => {
            answer(loader, watchdog, |loader| probe(&job, seconds, loader, watchdog))
        }
        Request::Measure(measuring) => answer(loader, watchdog, |loader| {
            Ok(loader.indicator(&measuring.indicator)?.measure(&measuring, watchdog)?)
        }),
        Request::Hold(at) => {
            answer(loader, watchdog, |loader| loader.problem(&at).map(|made| held.0 = Some(made)))
        }
        Request::Call(number, x) => {
            watchdog.beat(held.points_in(&x));
            watchdog.answer(Ok(held.call(number, &x)))
        }
        Request::Release => {
            held.0 = None;
            watchdog.answer(Ok(()))
        }
    }
}

/// Answers with the outcome of `work`, unless a file that it relied on has changed meanwhile.
fn answer<T: Serialize>(
    loader: &mut Loader,
    watchdog: &Watchdog,
    work: impl FnOnce(&mut Loader) -> Result<T, Refusal>,
) -> io::Result<()> {
    let outcome = work(loader);
    watchdog.answer(loader.inputs.confirm().and(outcome))
}

fn monitor(
    job: &Job,
    loader: &mut Loader,
    watchdog: &'static Watchdog,
) -> Result<Monitor, Refusal> {
    let (problem, inputs) = (loader.problem(&job.problem)?, loader.inputs.clone());
    let algorithm = loader.algorithm_item(&job.algorithm)?;
    Ok(Monitor::new(job, Evaluator::new(job, problem, algorithm, inputs, watchdog)?, watchdog))
}

fn run(job: &Job, loader: &mut Loader, watchdog: &'static Watchdog) -> Result<Finished, Refusal> {
    let algorithm = loader.algorithm(&job.algorithm)?;
    let mut monitor = monitor(job, loader, watchdog)?;
    let outcome = algorithm.run(job, &mut monitor);
    Ok(monitor.finish(outcome)?)
}

fn probe(
    job: &Job,
    seconds: f64,
    loader: &mut Loader,
    watchdog: &'static Watchdog,
) -> Result<f64, Refusal> {
    let algorithm = loader.algorithm(&job.algorithm)?;
    let mut monitor = monitor(job, loader, watchdog)?.stop_after(seconds);
    let outcome = algorithm.run(job, &mut monitor);
    match monitor.extrapolated_seconds() {
        Some(seconds) => Ok(seconds),
        None => Ok(monitor.finish(outcome)?.cpu_seconds),
    }
}
