//! The values of a study file.

use std::path::PathBuf;

use frontbench_readers::Text;
use frontbench_reports::Settings;
use serde::{Deserialize, Serialize};

use super::node::{Node, Placed, Word};
use super::problem::ProblemKeys;
use super::tune::Tune;
use crate::error::Place;
use crate::messages::{Checkpoints, Limits};

pub const MOST_RUNS_PER_CELL: u64 = 1_000_000;
pub const MOST_OBJECTIVES: u64 = 1_000;
pub const MOST_VARIABLES: u64 = 1_000_000;
pub const MOST_FRONT_POINTS: u64 = 1_000_000;
/// The size of the sample of a true front, unless a study says otherwise.
pub const FRONT_POINTS: usize = 10_000;

pub struct Study {
    /// The start of the file, for faults of the study as a whole.
    pub place: Place,
    /// The folder that its paths are relative to.
    pub base: PathBuf,
    pub name: String,
    pub description: String,
    pub seed: u64,
    pub plugins: Vec<Placed<PathBuf>>,
    pub platemo: Option<Placed<PathBuf>>,
    pub run_settings: RunSettings,
    pub algorithms: Vec<Entry>,
    pub problems: Vec<Entry>,
    pub indicators: Vec<Entry>,
    pub rules: Vec<Rule>,
    /// The blocks `statistics` and `report`.
    pub settings: Settings,
    pub control: Option<Word>,
    pub views: Vec<View>,
    pub published: Option<Text>,
    pub checkpoints: Checkpoints,
    pub archive: Option<bool>,
    pub limits: Limits,
    pub tune: Option<Tune>,
}

/// The settings that the top level and rules share.
#[derive(Clone, Default)]
pub struct RunSettings {
    pub population: Option<Placed<u64>>,
    pub budget: Option<Placed<Budget>>,
    pub runs: Option<Placed<u64>>,
}

#[derive(Clone, Copy)]
pub enum Budget {
    Evaluations(u64),
    Generations(u64),
}

/// One element of `algorithms`, `problems` or `indicators`, before its lists are expanded.
pub struct Entry {
    pub names: Vec<Word>,
    pub from: Option<Word>,
    pub label: Option<Word>,
    pub display: Option<Word>,
    pub params: Vec<(Word, Node)>,
    pub group: Option<Word>,
    pub latex: Option<Word>,
    pub color: Option<[u8; 3]>,
    pub sweep: Option<Sweep>,
    pub objectives: Vec<Placed<u64>>,
    pub variables: Vec<Placed<u64>>,
    pub problem: ProblemKeys,
    pub of: SetKind,
    pub normalize: Option<Normalize>,
    pub front_points: usize,
}

/// The parameter study that an entry is one point of.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Sweep {
    /// The entry's label and spelling without the values.
    pub label: String,
    pub display: String,
    /// The parameters that are swept, the slowest first.
    pub params: Vec<String>,
}

/// The keys of a view's `only`.
pub const ONLY_KEYS: [&str; 5] = ["algorithm", "problem", "objectives", "variables", "indicator"];

/// A part of the study that has a report of its own.
pub struct View {
    pub name: Word,
    pub only: Vec<(&'static str, Vec<Word>)>,
    /// The keys that it sets, each with its value.
    pub statistics: Vec<(String, String)>,
    pub report: Vec<(String, String)>,
    pub control: Option<Word>,
}

/// Which set of a run an indicator measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SetKind {
    #[default]
    Population,
    Archive,
}

/// Where the points that map to 0 and 1 come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Normalize {
    Front,
    Pooled,
    /// As `Pooled`, with the dominated points too.
    Extent,
    /// As PlatEMO scales its hypervolume. Other indicators get raw objectives, as they do there.
    Platemo,
    #[default]
    None,
}

impl SetKind {
    pub const ALL: [Self; 2] = [Self::Population, Self::Archive];

    pub fn name(self) -> &'static str {
        match self {
            Self::Population => "population",
            Self::Archive => "archive",
        }
    }
}

impl Normalize {
    pub const ALL: [Self; 5] = [Self::Front, Self::Pooled, Self::Extent, Self::Platemo, Self::None];

    /// Whether it depends on all runs of an instance.
    pub fn is_pooled(self) -> bool {
        matches!(self, Self::Pooled | Self::Extent)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Front => "front",
            Self::Pooled => "pooled",
            Self::Extent => "extent",
            Self::Platemo => "platemo",
            Self::None => "none",
        }
    }
}

pub struct Rule {
    pub place: Place,
    pub when: When,
    pub run_settings: RunSettings,
    pub variables: Option<Placed<u64>>,
    pub params: Vec<(Word, Node)>,
    pub skip: Option<bool>,
}

/// The conditions of a rule. An empty list is no condition.
#[derive(Default)]
pub struct When {
    pub algorithm: Vec<Word>,
    pub problem: Vec<Word>,
    pub indicator: Vec<Word>,
    pub objectives: Vec<Placed<u64>>,
    pub variables: Vec<Placed<u64>>,
}
