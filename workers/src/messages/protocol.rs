//! The messages between the harness and a worker. Both are one binary, so this is no promise.
//!
//! The harness sends [`Limits`], then one [`Request`] at a time. Each gets one [`Answer`].

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use frontbench_toolkit::encoding::{Block, Encoding};
use frontbench_toolkit::{Matrix, Names, Population, Space};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Amendments, Calling, Library};

#[derive(Serialize, Deserialize)]
pub enum Request {
    Describe(Library),
    Survey(Library),
    Shape(ProblemAt),
    Reference(ProblemAt, usize),
    Evaluate(ProblemAt, Vec<f64>),
    Check(Target, Shape, Task),
    Run(Job),
    Probe(Job, f64),
    Measure(Measuring),
    /// From a worker to a child of its own: makes an instance, calls it by number, and ends it.
    Hold(ProblemAt),
    Call(u64, Vec<f64>),
    Release,
}

#[derive(Serialize, Deserialize)]
pub struct Answer<T> {
    pub outcome: Result<T, Refusal>,
    /// Whether a process that the plugin started is still there. It is ended with the worker.
    pub left_a_child: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Refusal {
    Plugin(String),
    Setup(String),
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self::Plugin(reason)
    }
}

/// What a plugin may use before its run is failed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Elapsed seconds for a run.
    pub seconds: Option<f64>,
    /// Resident memory. Unset, it is half of the machine's.
    pub megabytes: Option<f64>,
    /// Elapsed seconds without an evaluation, or for one evaluation or score.
    pub stall_seconds: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { seconds: None, megabytes: None, stall_seconds: 600.0 }
    }
}

/// An item of a plugin, with the parameters that are not at their defaults.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Target {
    pub library: Library,
    pub name: String,
    pub params: BTreeMap<String, String>,
    /// The hash that each parameter that is a file had when the study was planned.
    pub files: BTreeMap<String, String>,
}

/// What a program's results depend on, beside its own file.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Dependencies {
    pub modules: Vec<PathBuf>,
    pub files: Vec<PathBuf>,
    pub versions: String,
}

/// A problem at a size. What is unset is left to the problem.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ProblemAt {
    pub target: Target,
    pub objectives: Option<usize>,
    pub variables: Option<usize>,
    pub seed: u64,
    pub amendments: Amendments,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    pub objectives: usize,
    pub constraints: usize,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The positions of the variables that are not real.
    pub integers: Vec<usize>,
    /// The blocks of all variables, or none if all are real or integer.
    pub blocks: Vec<Block>,
    pub names: Names,
}

impl Shape {
    pub fn variables(&self) -> usize {
        self.lower.len()
    }

    /// Its bounds and blocks together. The host has made sure that they fit each other.
    pub fn encoding(&self) -> Encoding {
        let Self { lower, upper, integers, .. } = self.clone();
        let space = Space { lower, upper, integers };
        Encoding::new(space.clone(), &self.blocks).unwrap_or_else(|_| space.into())
    }
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Reference {
    /// The ideal and nadir points.
    pub extremes: Option<(Vec<f64>, Vec<f64>)>,
    /// Rows of objectives. Empty if the front is unknown.
    pub front: Vec<f64>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Task {
    pub population: usize,
    pub budget: u64,
    pub seed: u64,
}

/// How much to keep of the non-dominated set of all that a run evaluates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Archive {
    None,
    /// Enough to score it later.
    Objectives,
    /// Variables and snapshots too.
    Whole,
}

/// The evaluations after which a run keeps a snapshot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Checkpoints {
    /// So many, evenly spaced over the budget from 0.
    Even(u32),
    /// So many for each power of ten, evenly spaced on a logarithmic scale.
    PerDecade(u32),
}

impl Checkpoints {
    pub const NONE: Self = Self::Even(0);
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    pub algorithm: Target,
    pub problem: ProblemAt,
    pub task: Task,
    /// The user's designs that start the population, if there are any.
    pub designs: Matrix,
    pub checkpoints: Checkpoints,
    pub archive: Archive,
    pub calling: Calling,
}

/// The objectives of a set's feasible points, after so many evaluations.
pub type Trace = Vec<(u64, Matrix)>;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Finished {
    pub evaluations: u64,
    pub cpu_seconds: f64,
    pub peak_megabytes: Option<f64>,
    pub population: Population,
    pub population_trace: Trace,
    /// It has no constraint values, and variables only if it was kept whole.
    pub archive: Option<Population>,
    pub archive_trace: Trace,
    /// Each series as x, y, x, y, ...
    pub series: BTreeMap<String, Vec<f64>>,
    /// Why the result is in doubt.
    pub warnings: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Measuring {
    pub indicator: Target,
    pub objectives: usize,
    pub largest: usize,
    pub front: Vec<f64>,
    pub sets: Vec<Vec<f64>>,
}

#[derive(Serialize, Deserialize)]
pub struct Measured {
    /// The method, if the values are estimates.
    pub estimate: Option<String>,
    pub values: Vec<Result<f64, String>>,
}

/// Writes a message after its length.
pub fn send(pipe: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut frame = postcard::to_extend(message, vec![0; 8]).map_err(io::Error::other)?;
    let length = frame.len() as u64 - 8;
    frame[..8].copy_from_slice(&length.to_le_bytes());
    pipe.write_all(&frame)
}

pub fn receive<T: DeserializeOwned>(pipe: &mut impl Read) -> io::Result<T> {
    let mut length = [0; 8];
    pipe.read_exact(&mut length)?;
    let length = u64::from_le_bytes(length);
    // A worker with corrupt memory may claim any length.
    let mut frame = Vec::with_capacity(length.min(1 << 24) as usize);
    pipe.take(length).read_to_end(&mut frame)?;
    postcard::from_bytes(&frame).map_err(io::Error::other)
}
