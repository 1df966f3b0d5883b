//! What a file says of a run, and what the user says of the file.

use crate::Error;
use frontbench_toolkit::constraints::is_feasible;
use frontbench_toolkit::{Matrix, dominance};

/// What the user says about files of fronts.
#[derive(Clone, Debug, Default)]
pub struct FrontOptions {
    /// The columns that are objectives, by name or by number from 1. Empty means that they are found.
    pub columns: Vec<String>,
    /// The variable of a `.mat` file that holds the objectives.
    pub matrix: Option<String>,
    /// The encoding of text that is not Unicode.
    pub encoding: Option<String>,
}

/// The fronts of a file or folder.
#[derive(Clone, Debug, Default)]
pub struct Fronts {
    /// One for each run.
    pub fronts: Vec<Front>,
    /// What the user should know about how the files were read.
    pub notes: Vec<String>,
}

/// The final points of one run, and what their file says about it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Front {
    /// The file that holds it.
    pub file: String,
    /// The line of each point, in a text file.
    pub lines: Vec<usize>,
    /// The algorithm, as written.
    pub algorithm: Option<String>,
    /// The problem, as written.
    pub problem: Option<String>,
    /// The problem's number of variables.
    pub variable_count: Option<usize>,
    /// The run's number.
    pub run: Option<u32>,
    /// The evaluations that the run used.
    pub evaluations: Option<u64>,
    /// A row for each point. There may be none if the run found no feasible point, and the values of
    /// an infeasible one need not be finite.
    pub objectives: Matrix,
    /// The objectives' names, if they have any beyond their numbers.
    pub objective_names: Vec<String>,
    /// The objectives that the file declares as maximised. Their values are as written.
    pub maximized: Vec<usize>,
    /// A row for each point.
    pub variables: Option<Matrix>,
    /// A row for each point, which is feasible if no value is above 0.
    pub constraints: Option<Matrix>,
}

impl Front {
    /// An error at the front's first point.
    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error { line: self.lines.first().copied(), ..Error::new(&self.file, message, help) }
    }

    /// Whether no constraint value of a point is above 0.
    pub fn is_feasible(&self, point: usize) -> bool {
        self.constraints.as_ref().is_none_or(|constraints| is_feasible(&constraints[point]))
    }

    /// The positions of the feasible points.
    pub fn feasible(&self) -> Vec<usize> {
        (0..self.objectives.len()).filter(|&point| self.is_feasible(point)).collect()
    }

    /// The same run with only some of its points.
    pub(super) fn select(&self, points: &[usize]) -> Self {
        let part = |matrix: &Option<Matrix>| matrix.as_ref().map(|matrix| matrix.select(points));
        Self {
            file: self.file.clone(),
            lines: points.iter().filter_map(|&point| self.lines.get(point).copied()).collect(),
            algorithm: self.algorithm.clone(),
            problem: self.problem.clone(),
            objectives: self.objectives.select(points),
            objective_names: self.objective_names.clone(),
            maximized: self.maximized.clone(),
            variables: part(&self.variables),
            constraints: part(&self.constraints),
            ..*self
        }
    }

    /// Whether the points make a front only with this objective, as they would not with a mere count.
    pub(super) fn needs(&self, objective: usize) -> bool {
        let all = self.objectives.select(&self.feasible());
        if all.is_empty() || objective >= all.columns() {
            return false;
        }
        let others = Matrix::from_fn(all.len(), all.columns() - 1, |point, at| {
            all[point][at + usize::from(at >= objective)]
        });
        let [with, without] = [&all, &others].map(|points| dominance::non_dominated(points).len());
        with == all.len() && without < with
    }

    /// The first point with a value that is not finite, but for those that are known to be infeasible:
    /// a simulation that failed has no objectives.
    pub(super) fn first_not_finite(&self) -> Option<usize> {
        (0..self.objectives.len()).find(|&point| {
            let constraints = self.constraints.as_ref().map_or(&[][..], |all| &all[point]);
            !constraints.iter().any(|&value| value > 0.0)
                && self.objectives[point].iter().chain(constraints).any(|value| !value.is_finite())
        })
    }

    pub(super) fn require_objectives(&self) -> Result<(), Error> {
        match self.objectives.columns() {
            0 => Err(self
                .error("there are variables here, but no objectives", "add columns f1, f2, ...")),
            _ => Ok(()),
        }
    }
}
