//! A study's problem at one size, and the seeds of its runs.

use frontbench_toolkit::Names;
use frontbench_toolkit::encoding::Block;
use serde::{Deserialize, Serialize};

use super::{Calls, Initial, Named};
use crate::catalogue::Catalogue;
use crate::digest::Digest;
use crate::error::Result;
use crate::messages::{Amendments, Kind, ProblemAt};

/// A problem at one size: a row of the tables.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Instance {
    pub problem: Named,
    pub objectives: usize,
    pub variables: usize,
    pub constraints: usize,
    /// The blocks of all variables, or none if all are real or integer.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub blocks: Vec<Block>,
    #[serde(skip_serializing_if = "Names::is_empty")]
    pub names: Names,
    #[serde(skip_serializing_if = "Amendments::is_empty")]
    pub amendments: Amendments,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub initial: Option<Initial>,
    /// Whether the study has given `names` of its own.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_renamed: bool,
    #[serde(skip_serializing_if = "Calls::are_plain")]
    pub calls: Calls,
    pub knows_extremes: bool,
    pub knows_front: bool,
    /// Whether its front depends on the run's seed. `None` if nobody has looked.
    pub seeded_front: Option<bool>,
    /// In a race, where each seed has a row of its own: the seed's number. No study has that seed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tuning_run: Option<u32>,
    /// Why these imported runs have a row of their own beside the study's problem of their name.
    #[serde(skip)]
    pub kept_apart: Option<String>,
}

impl Instance {
    /// Its name in messages.
    pub fn title(&self) -> String {
        let variables = self.known_variables().map(|count| format!(", n = {count}"));
        format!("{} (m = {}{})", self.problem.label, self.objectives, variables.unwrap_or_default())
    }

    /// Imported fronts may not say how many variables their problem has.
    pub fn known_variables(&self) -> Option<usize> {
        Some(self.variables).filter(|&count| count > 0)
    }

    /// Adds all that decides what the problem computes.
    pub fn digest(&self, digest: Digest) -> Digest {
        let digest = self.problem.configured.digest(self.with_tuning_run(digest));
        self.amendments.digest(digest.field(self.objectives).field(self.variables))
    }

    fn with_tuning_run(&self, digest: Digest) -> Digest {
        self.tuning_run.iter().fold(digest, |digest, run| digest.field("tuning").field(run))
    }

    /// The seed of every algorithm's run `number` on this instance.
    pub fn seed(&self, study_seed: u64, number: u32) -> u64 {
        let digest = self.with_tuning_run(Digest::new("seed").field(study_seed));
        let digest = self.problem.configured.digest_settings(digest);
        digest.field(self.objectives).field(self.variables).field(number).seed()
    }

    /// How a worker is told of it. The problem's own seed derives from the run's.
    pub fn at(&self, catalogue: &Catalogue, run_seed: u64) -> Result<ProblemAt> {
        Ok(ProblemAt {
            target: catalogue.target(Kind::Problem, &self.problem.configured)?,
            objectives: Some(self.objectives),
            variables: Some(self.variables),
            seed: Digest::new("problem seed").field(run_seed).seed(),
            amendments: self.amendments.clone(),
        })
    }

    /// Whether a stored set may have no feasible point.
    pub fn can_be_infeasible(&self) -> bool {
        self.constraints > 0 || self.amendments.survives_failures
    }

    /// Turns an objective's minimised value into the user's, or back.
    pub fn own_value(&self, objective: usize, value: f64) -> f64 {
        if self.names.maximized.contains(&objective) { 0.0 - value } else { value }
    }
}
