//! All that a comparison needs of a study's results, and its form as a file to commit.
//!
//! Fields may be added, with a default, but never renamed: saved baselines must keep working.

use std::collections::BTreeMap;
use std::path::Path;

use frontbench_abi as abi;
use frontbench_readers::Text;
use frontbench_reports::statistics::median;
use serde::{Deserialize, Serialize};

use crate::catalogue::Configured;
use crate::error::{Error, Result};
use crate::grid;
use crate::score::{self, Scorer, Scoring};
use crate::store::StoredRun;

const FORMAT: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Baseline {
    pub frontbench_baseline: u32,
    pub study: String,
    /// The day of the latest run.
    pub day: String,
    pub machine: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Cell {
    pub algorithm: String,
    pub instance: String,
    /// What must be equal for two cells to be comparable.
    pub settings: BTreeMap<String, String>,
    /// The algorithm's, which may well be the change under test.
    pub parameters: BTreeMap<String, String>,
    pub runs: usize,
    pub failed: usize,
    /// The reason of the first failed run.
    pub failure: Option<String>,
    pub pending: usize,
    /// The number of runs whose results are in doubt. Early baselines do not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flagged: Option<usize>,
    /// The first cause of doubt.
    #[serde(skip)]
    pub doubt: Option<String>,
    /// How many of the failed runs are damaged in the store.
    #[serde(skip)]
    pub damaged: usize,
    /// The median over the good runs.
    pub cpu_seconds: Option<f64>,
    pub indicators: BTreeMap<String, Sample>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Sample {
    /// All that decides the indicator's value for a set.
    pub definition: String,
    pub maximize: bool,
    pub zero_is_outside: bool,
    /// One for each good run that has been scored. `None` ranks last.
    pub scores: Vec<Option<f64>>,
    /// Where scores depend on the other runs, each run's objectives, to be measured afresh.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sets: Option<Vec<Vec<f64>>>,
}

impl Baseline {
    /// Gathers the results of scored runs.
    pub fn of(scorer: &Scorer) -> Result<Self> {
        let Scorer { plan, store, .. } = scorer;
        let known = store.origins()?;
        let (mut cells, mut origins) = (Vec::new(), std::collections::BTreeSet::new());
        for planned in &plan.cells {
            let runs = store.runs(planned)?;
            let own = runs.iter().filter(|_| planned.imported.is_none());
            origins.extend(own.filter_map(|run| known.get(&run.origin)));
            let mut cell = Cell::of(plan, planned, &runs);
            for scoring in
                scorer.scorings.iter().filter(|scoring| scoring.instance == planned.instance)
            {
                let label = plan.indicators[scoring.indicator].named.label.clone();
                cell.indicators.insert(label, Sample::of(scorer, scoring, &runs)?);
            }
            cells.push(cell);
        }
        let machines: std::collections::BTreeSet<_> =
            origins.iter().map(|origin| origin.machine.as_str()).collect();
        Ok(Self {
            frontbench_baseline: FORMAT,
            study: plan.name.clone(),
            day: origins.iter().filter_map(|origin| origin.day.clone()).max().unwrap_or_default(),
            machine: machines.into_iter().collect::<Vec<_>>().join("; "),
            cells,
        })
    }

    pub fn read(path: &Path) -> Result<Self> {
        let text = Text::read(path)?;
        let help = "give a result folder, or a file that `frontbench baseline` wrote";
        let baseline: Self = serde_json::from_str(&text.content).map_err(|cause| {
            Error::new(format!("this is no baseline: {cause}"))
                .on_line(&text.name, cause.line())
                .help(help)
        })?;
        match baseline.frontbench_baseline {
            FORMAT if !baseline.cells.is_empty() => Ok(baseline),
            0 | FORMAT => Err(Error::new(format!("{} holds no results", text.name)).help(help)),
            format => Err(Error::new(format!(
                "{} has baseline format {format}, from a newer frontbench",
                text.name
            ))
            .help("upgrade frontbench")),
        }
    }

    /// JSON with a cell on each line, so that a diff shows which changed.
    pub fn text(&self) -> String {
        let Self { frontbench_baseline: format, study, day, machine, cells } = self;
        let [study, day, machine] =
            [study, day, machine].map(|text| serde_json::Value::from(text.as_str()));
        let cells: Vec<_> = cells.iter().map(|cell| serde_json::json!(cell).to_string()).collect();
        format!(
            "{{\"frontbench_baseline\":{format},\"study\":{study},\"day\":{day},\"machine\":{machine},\"cells\":[\n{}\n]}}\n",
            cells.join(",\n")
        )
    }
}

/// A file counts by its content, since its path differs from machine to machine.
fn listed(named: &grid::Named, configured: &Configured) -> BTreeMap<String, String> {
    let files = configured.inputs().map(|(key, _, hash)| (key.clone(), hash.clone()));
    named.settings(configured).into_iter().chain(files).collect()
}

/// The name, code and what differs from the defaults, which a new parameter leaves as it is.
fn spelt_out(configured: &Configured) -> String {
    let params: BTreeMap<_, _> = configured
        .params
        .iter()
        .chain(configured.inputs().map(|(key, _, hash)| (key, hash)))
        .collect();
    let params: String = params.iter().map(|(key, text)| format!(", {key} {text}")).collect();
    format!("{} ({}){params}", configured.name, configured.identity)
}

impl Cell {
    fn of(plan: &grid::Plan, cell: &grid::Cell, runs: &[StoredRun]) -> Self {
        let (algorithm, instance) =
            (&plan.algorithms[cell.algorithm], &plan.instances[cell.instance]);
        let initial = instance.initial.as_ref().map(|initial| ("initial", initial.summary()));
        let amendments = instance.amendments.entries().into_iter().chain(initial);
        let amendments: String = amendments.map(|(key, text)| format!(", {key} {text}")).collect();
        let settings = [
            ("population", cell.population.to_string()),
            ("evaluations", cell.budget.to_string()),
            ("problem", spelt_out(&instance.problem.configured) + &amendments),
        ];
        let times: Vec<f64> = runs.iter().filter_map(|run| run.cpu_seconds).collect();
        let failures: Vec<&String> = runs.iter().filter_map(|run| run.failure.as_ref()).collect();
        let doubts: Vec<String> = runs.iter().filter_map(|run| run.doubts(cell).pop()).collect();
        Self {
            flagged: Some(doubts.len()),
            doubt: doubts.into_iter().next(),
            damaged: runs.iter().filter(|run| run.is_damaged()).count(),
            algorithm: algorithm.label.clone(),
            instance: instance.title(),
            settings: settings.map(|(key, text)| (key.to_owned(), text)).into(),
            parameters: listed(algorithm, &cell.configured),
            runs: runs.len() - failures.len(),
            failed: failures.len(),
            failure: failures.first().and_then(|reason| reason.lines().next()).map(str::to_owned),
            pending: cell.runs as usize - runs.len(),
            cpu_seconds: (!times.is_empty()).then(|| median(&times)),
            indicators: BTreeMap::new(),
        }
    }
}

impl Sample {
    fn of(scorer: &Scorer, scoring: &Scoring, runs: &[StoredRun]) -> Result<Self> {
        let indicator = &scorer.plan.indicators[scoring.indicator];
        let known = scorer.store.scores(scoring.id)?;
        let scored =
            || runs.iter().filter(|run| run.failure.is_none() && known.contains_key(&run.id));
        let mut definition = format!(
            "{}, of {}, normalize {}",
            spelt_out(&scoring.configured),
            indicator.of.name(),
            scoring.normalize.name()
        );
        if indicator.named.flags & abi::NEEDS_FRONT != 0 {
            definition += &format!(", front_points {}", indicator.front_points);
        }
        if scoring.own_front {
            definition += ", each run against its own front";
        }
        if let Some(method) = scorer.store.estimate(scoring.id)?.filter(|_| !scoring.is_pooled()) {
            definition += &format!(", {method}");
        }
        let set = |run: &StoredRun| {
            let set = score::stored(scorer.store, run.id, indicator.of)?;
            Ok(score::measured(set, &scorer.plan, scoring).into_flat())
        };
        Ok(Self {
            definition,
            maximize: indicator.named.flags & abi::MAXIMIZE != 0,
            zero_is_outside: indicator.named.flags & abi::ZERO_OUTSIDE_REFERENCE != 0,
            scores: scored().map(|run| known[&run.id]).collect(),
            sets: scoring
                .is_pooled()
                .then(|| scored().map(set).collect::<Result<_>>())
                .transpose()?,
        })
    }

    pub fn median(&self) -> Option<f64> {
        let worst = if self.maximize { f64::NEG_INFINITY } else { f64::INFINITY };
        let values: Vec<f64> = self.scores.iter().map(|score| score.unwrap_or(worst)).collect();
        (!values.is_empty()).then(|| median(&values)).filter(|median| median.is_finite())
    }
}
