//! A study's cells, with the key and the job of each.

use frontbench_reports::Settings;
use frontbench_toolkit::Matrix;
use serde::{Deserialize, Serialize};

use super::{Indicator, Instance, Named, View};
use crate::catalogue::{Catalogue, Configured};
use crate::digest::Digest;
use crate::error::{Error, Result};
use crate::events::RunName;
use crate::messages::{Archive, Checkpoints, Job, Kind, Limits, Source, Task};
use crate::study::SetKind;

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

    /// Names a run's journal. `on_failure` does not count, so that a run which has failed without it
    /// goes on from there with it.
    pub fn journal_name(&self, cell: &Cell, number: u32) -> String {
        let mut instance = self.instances[cell.instance].clone();
        instance.amendments.survives_failures = false;
        let digest =
            instance.digest(cell.configured.digest(Digest::new("journal").field(self.seed)));
        format!("{}-{number}", digest.field(cell.population).field(cell.budget).key())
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
