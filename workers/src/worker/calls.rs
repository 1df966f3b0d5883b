//! What a worker can be asked.

use frontbench_toolkit::Population;
use serde::de::DeserializeOwned;

use super::process::Process;
use super::{Cause, Failure};
use crate::messages::{
    Dependencies, Finished, Item, Job, Library, Limits, Measured, Measuring, ProblemAt, Reference,
    Request, Shape, Target, Task,
};

/// A long-lived process, started when it is needed and again after every failure.
pub struct Worker {
    limits: Limits,
    process: Option<Process>,
}

impl Worker {
    pub fn new(limits: Limits) -> Self {
        Self { limits, process: None }
    }

    pub fn describe(&mut self, library: &Library) -> Result<Vec<Item>, Failure> {
        self.call(&Request::Describe(library.clone()))
    }

    /// Asks in a process of its own, so that this one never holds a program of unknown identity.
    pub fn survey(&self, program: &Library) -> Result<Dependencies, Failure> {
        Self::new(self.limits).call(&Request::Survey(program.clone()))
    }

    pub fn shape(&mut self, problem: &ProblemAt) -> Result<Shape, Failure> {
        self.call(&Request::Shape(problem.clone()))
    }

    /// What the problem knows of its true front, with a sample of about `points`.
    pub fn reference(&mut self, problem: &ProblemAt, points: usize) -> Result<Reference, Failure> {
        self.call(&Request::Reference(problem.clone(), points))
    }

    pub fn evaluate(&mut self, problem: &ProblemAt, x: Vec<f64>) -> Result<Population, Failure> {
        self.call(&Request::Evaluate(problem.clone(), x))
    }

    /// Asks an algorithm whether it can do a task.
    pub fn check(&mut self, algorithm: &Target, shape: &Shape, task: Task) -> Result<(), Failure> {
        self.call(&Request::Check(algorithm.clone(), shape.clone(), task))
    }

    pub fn run(&mut self, job: Job) -> Result<Finished, Failure> {
        self.call(&Request::Run(job))
    }

    /// Starts a run, stops it after about `seconds`, and estimates the CPU time of all of it.
    pub fn probe(&mut self, job: Job, seconds: f64) -> Result<f64, Failure> {
        self.call(&Request::Probe(job, seconds))
    }

    pub fn measure(&mut self, measuring: Measuring) -> Result<Measured, Failure> {
        self.call(&Request::Measure(measuring))
    }

    /// A crash may be the doing of an earlier plugin in the same process, or of a `kill`, so the
    /// request gets a second chance in a fresh one.
    fn call<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T, Failure> {
        match self.call_once(request) {
            Err(failure) if failure.cause == Cause::Crash => self.call_once(request),
            answer => answer,
        }
    }

    fn call_once<T: DeserializeOwned>(&mut self, request: &Request) -> Result<T, Failure> {
        let process = self.process.take().map_or_else(|| Process::start(self.limits), Ok)?;
        let (process, answer) = process.call(request)?;
        self.process = process;
        Ok(answer)
    }
}
