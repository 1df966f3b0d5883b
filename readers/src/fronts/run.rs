//! A front with the rest of what its file says of the run, and how the files were read.

use super::front::{Front, Fronts};
use frontbench_toolkit::Matrix;

/// One run of an algorithm.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Run {
    /// Its final points.
    pub front: Front,
    /// Its earlier moments, in order: the evaluations so far, and the feasible points' objectives.
    pub snapshots: Vec<(u64, Matrix)>,
    /// The time that it took, by its own tool's clock.
    pub seconds: Option<f64>,
    /// Whether the file's format promises that points without constraint values are feasible.
    pub vouches_for_feasibility: bool,
}

impl From<Front> for Run {
    fn from(front: Front) -> Self {
        Self { front, ..Self::default() }
    }
}

/// The runs of a file or folder.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Runs {
    /// In the order of their files.
    pub runs: Vec<Run>,
    /// Each file's name, and in a line what its columns were taken for.
    pub readings: Vec<(String, String)>,
    /// What the user should check.
    pub notes: Vec<String>,
}

impl Runs {
    /// The runs of one file.
    pub(super) fn new(file: &str, reading: impl Into<String>, runs: Vec<Run>) -> Self {
        Self { runs, readings: vec![(file.to_owned(), reading.into())], notes: Vec::new() }
    }

    /// Adds to the reading of the last file.
    pub(super) fn remark(&mut self, remark: &str) {
        if let Some((_, reading)) = self.readings.last_mut() {
            reading.push_str(if reading.is_empty() { "" } else { "; " });
            reading.push_str(remark);
        }
    }

    /// Adds those of another file.
    pub fn append(&mut self, other: Self) {
        self.runs.extend(other.runs);
        self.readings.extend(other.readings);
        self.notes.extend(other.notes);
    }
}

impl From<Runs> for Fronts {
    fn from(Runs { runs, notes, .. }: Runs) -> Self {
        Self { fronts: runs.into_iter().map(|run| run.front).collect(), notes }
    }
}
