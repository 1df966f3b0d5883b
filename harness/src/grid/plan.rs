//! The algorithms, instances, indicators and cells of a study.
//!
//! The store keeps a plan as JSON, so that `status` and `report` need neither the study file nor
//! its plugins. Fields may therefore be added, with a default, but never renamed.

use std::collections::BTreeMap;

use frontbench_abi as abi;
use frontbench_reports::Settings;
use frontbench_toolkit::encoding::Block;
use frontbench_toolkit::{Matrix, Names};
use serde::{Deserialize, Serialize};

use super::calls::Calls;
use super::initial::Initial;
use super::view::View;
use crate::catalogue::{Catalogue, Configured};
use crate::digest::Digest;
use crate::error::{Error, Result};
use crate::events::RunName;
use crate::messages::{
    Amendments, Archive, Checkpoints, Item, Job, Kind, Limits, ProblemAt, Source, Task,
};
use crate::study::{FRONT_POINTS, Normalize, SetKind, Sweep};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Plan {
    pub name: String,
    pub description: String,
    pub seed: u64,
    pub plugins: Vec<Source>,
    pub algorithms: Vec<Named>,
    pub instances: Vec<Instance>,
    pub indicators: Vec<Indicator>,
    /// By instance, then by algorithm.
    pub cells: Vec<Cell>,
    pub statistics: Vec<(String, String)>,
    pub report: Vec<(String, String)>,
    pub views: Vec<View>,
    pub published: Vec<PublishedValue>,
    /// The two forms of [`Plan::checkpoints`].
    pub snapshots: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub snapshots_per_decade: Option<u32>,
    pub archive: Option<bool>,
    pub limits: Limits,
}

/// An algorithm, problem or indicator under the name that the study gives it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Named {
    pub label: String,
    pub display: String,
    pub group: Option<String>,
    pub latex: Option<String>,
    pub color: Option<[u8; 3]>,
    pub sweep: Option<Sweep>,
    pub citation: String,
    pub bibtex: String,
    pub flags: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suite: Option<String>,
    pub defaults: BTreeMap<String, String>,
    pub configured: Configured,
}

impl Named {
    /// An item under its own name, with every parameter at its default.
    pub fn of(item: &Item) -> Self {
        Self {
            label: item.name.clone(),
            display: item.display.clone(),
            citation: item.citation.clone(),
            bibtex: item.bibtex.clone(),
            flags: item.flags,
            suite: item.suite.clone(),
            defaults: item.defaults().collect(),
            configured: Configured::of(item),
            ..Self::default()
        }
    }

    /// Every parameter that has a value in `configured`, defaults included.
    pub fn settings(&self, configured: &Configured) -> BTreeMap<String, String> {
        self.defaults.clone().into_iter().chain(configured.params.clone()).collect()
    }
}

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

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Indicator {
    pub named: Named,
    pub of: SetKind,
    pub normalize: Normalize,
    pub front_points: usize,
    /// Its parameters on each instance, or `None` where a rule skips it.
    pub on: Vec<Option<Configured>>,
}

/// The runs of one algorithm on one instance, numbered from 1.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Cell {
    pub algorithm: usize,
    pub instance: usize,
    /// The algorithm with what rules set.
    pub configured: Configured,
    pub population: usize,
    pub budget: u64,
    pub runs: u32,
    /// The hash of all that decides its results, but for the run's number.
    pub key: String,
    /// The file or folder of runs that another tool made. Their population is then 0, and so is a
    /// budget that is not known.
    #[serde(skip)]
    pub imported: Option<String>,
}

/// One cell of a paper's table.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct PublishedValue {
    pub table: String,
    pub indicator: usize,
    pub instance: usize,
    pub algorithm: usize,
    pub mean: Option<f64>,
    pub std: Option<f64>,
    pub mark: Option<char>,
}

impl Indicator {
    /// Whether its value is divided by the number of a set's members, infeasible ones included.
    pub fn is_per_member(&self) -> bool {
        self.named.flags & abi::PER_MEMBER != 0
    }

    /// Whether it is a volume up to a reference point.
    pub fn is_volume(&self) -> bool {
        self.named.flags & abi::ZERO_OUTSIDE_REFERENCE != 0
    }

    /// Takes today's code of the indicator in place of the one that was planned.
    pub fn update(&mut self, item: &Item) {
        let Named { flags, defaults, .. } = Named::of(item);
        (self.named.flags, self.named.defaults) = (flags, defaults);
        for configured in self.on.iter_mut().flatten() {
            configured.identity.clone_from(&item.identity);
        }
    }

    /// An indicator as a study has it that gives its name alone, on no instance yet.
    pub fn usual(item: &Item) -> Self {
        Self {
            named: Named::of(item),
            normalize: if item.has(abi::NORMALIZED) { Normalize::Front } else { Normalize::None },
            front_points: FRONT_POINTS,
            ..Self::default()
        }
    }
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
}

impl Plan {
    pub fn runs(&self) -> u64 {
        self.cells.iter().map(|cell| u64::from(cell.runs)).sum()
    }

    /// A cell's name in messages.
    pub fn title(&self, cell: &Cell) -> String {
        format!(
            "{} on {}",
            self.algorithms[cell.algorithm].label,
            self.instances[cell.instance].title()
        )
    }

    /// A run's name in events.
    pub fn run_name(&self, cell: &Cell, run: u32) -> RunName<'_> {
        let Instance { problem, objectives, variables, .. } = &self.instances[cell.instance];
        let (algorithm, problem) = (&self.algorithms[cell.algorithm].label, &problem.label);
        let run = self.instances[cell.instance].tuning_run.unwrap_or(run);
        RunName { algorithm, problem, objectives: *objectives, variables: *variables, run }
    }

    /// The cells of one instance.
    pub fn row(&self, instance: usize) -> &[Cell] {
        let start = self.cells.partition_point(|cell| cell.instance < instance);
        let end = self.cells.partition_point(|cell| cell.instance <= instance);
        &self.cells[start..end]
    }

    pub fn cell(&self, algorithm: usize, instance: usize) -> Option<&Cell> {
        self.row(instance).iter().find(|cell| cell.algorithm == algorithm)
    }

    /// Knows the code of the identity `old` as `new`.
    pub fn replace_identity(&mut self, old: &str, new: &str) {
        let problems = self.instances.iter_mut().map(|instance| &mut instance.problem);
        let named = self.algorithms.iter_mut().chain(problems).map(|named| &mut named.configured);
        let indicators = self.indicators.iter_mut().flat_map(|Indicator { named, on, .. }| {
            on.iter_mut().flatten().chain([&mut named.configured])
        });
        let cells = self.cells.iter_mut().map(|cell| &mut cell.configured);
        for configured in named.chain(indicators).chain(cells).filter(|one| one.identity == old) {
            configured.identity = new.to_owned();
        }
        for at in 0..self.cells.len() {
            self.cells[at].key = self.key(&self.cells[at]);
        }
    }

    pub fn key(&self, cell: &Cell) -> String {
        let digest = cell.configured.digest(Digest::new("cell").field(self.seed));
        let digest =
            self.instances[cell.instance].digest(digest).field(cell.population).field(cell.budget);
        let initial = self.instances[cell.instance].initial.iter();
        let digest = initial.fold(digest, |digest, it| digest.field("initial").field(it.key()));
        // Even checkpoints stay out, so that the runs which version 0.1 stored keep their keys.
        match self.checkpoints() {
            Checkpoints::Even(_) => digest.key(),
            Checkpoints::PerDecade(count) => digest.field("per-decade").field(count).key(),
        }
    }

    /// Whether an indicator measures the archives of this cell.
    pub fn needs_archive(&self, cell: &Cell) -> bool {
        let measures = |indicator: &Indicator| indicator.on[cell.instance].is_some();
        self.indicators
            .iter()
            .any(|indicator| indicator.of == SetKind::Archive && measures(indicator))
    }

    /// An archive that nothing asks for is kept where that is cheap, so that an indicator added
    /// later needs no new runs.
    fn archive_of(&self, cell: &Cell) -> Archive {
        let cheap = if self.instances[cell.instance].objectives <= 3 { 30_000 } else { 3_000 };
        match self.archive {
            Some(true) => Archive::Whole,
            _ if self.needs_archive(cell) => Archive::Whole,
            None if cell.budget <= cheap => Archive::Objectives,
            _ => Archive::None,
        }
    }

    pub fn job(&self, cell: &Cell, number: u32, catalogue: &Catalogue) -> Result<Job> {
        let instance = &self.instances[cell.instance];
        let seed = instance.seed(self.seed, number);
        let designs = instance.initial.as_ref().map(|initial| initial.matrix(instance.variables));
        let designs = designs.unwrap_or(Some(Matrix::default()));
        let damaged = || {
            Error::new(format!("the initial designs do not fit {}", instance.title()))
                .help("run the study again")
        };
        Ok(Job {
            algorithm: catalogue.target(Kind::Algorithm, &cell.configured)?,
            problem: instance.at(catalogue, seed)?,
            task: Task { population: cell.population, budget: cell.budget, seed },
            designs: designs.ok_or_else(damaged)?,
            checkpoints: self.checkpoints(),
            archive: self.archive_of(cell),
            calling: Default::default(),
        })
    }

    pub fn checkpoints(&self) -> Checkpoints {
        self.snapshots_per_decade.map_or(Checkpoints::Even(self.snapshots), Checkpoints::PerDecade)
    }

    pub fn set_checkpoints(&mut self, checkpoints: Checkpoints) {
        (self.snapshots, self.snapshots_per_decade) = match checkpoints {
            Checkpoints::Even(count) => (count, None),
            Checkpoints::PerDecade(count) => (0, Some(count)),
        };
    }

    pub fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        for (key, text) in &self.statistics {
            // A received plan must not slip `templates` in here, where no check of trust looks.
            match Settings::statistics_keys().iter().any(|known| known.name == key) {
                true => settings.set(key, text)?,
                false => settings.statistics.set(key, text)?,
            }
        }
        self.report.iter().try_for_each(|(key, text)| settings.set(key, text))?;
        Ok(settings)
    }

    pub fn set_settings(&mut self, settings: &Settings) {
        let owned = |(key, text): (&str, String)| (key.to_owned(), text);
        self.statistics = settings.statistics_entries().into_iter().map(owned).collect();
        self.report = settings.report_entries().into_iter().map(owned).collect();
    }
}

/// The position of the one of `all` that a user means by `wanted`.
pub fn position<'a>(wanted: &str, all: impl Iterator<Item = &'a Named> + Clone) -> Option<usize> {
    crate::names::find(wanted, all.enumerate(), |(_, named)| [&named.label, &named.display])
        .map(|(at, _)| at)
}
