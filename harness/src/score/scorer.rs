//! Computes the scores and curves that the store lacks.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use frontbench_abi as abi;
use frontbench_reports::Curve;

use super::reference::{self, ReferenceData};
use super::scoring::{self, Scoring};
use super::sets::{self, measured};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::events::{Event, Listener, Progress};
use crate::grid::Plan;
use crate::messages::{FailedEvaluations, Measured};
use crate::store::{self, NewScore, RunId, ScoringId, Store, StoredRun};
use crate::study::SetKind;
use crate::words;
use crate::worker::{Pool, Worker};

/// The most runs in one message to a worker. Each message carries the reference front.
const BATCH: usize = 32;

pub struct Scorer<'a> {
    /// With the store's imports.
    pub plan: Plan,
    pub store: &'a Store,
    pub catalogue: &'a Catalogue,
    pub pool: &'a Pool,
    listener: &'a dyn Listener,
    /// By instance, then by indicator.
    pub scorings: Vec<Scoring>,
    /// Why any score could not be computed.
    pub failures: BTreeSet<String>,
    /// The reference data of the instance whose curves were last drawn.
    drawn: Mutex<Vec<(ScoringId, usize, SharedReference)>>,
}

/// Computed by the first batch that needs it, and dropped with the last.
type SharedReference = Arc<OnceLock<Result<ReferenceData>>>;

struct Batch<'a> {
    scoring: &'a Scoring,
    data: SharedReference,
    runs: Vec<RunId>,
    /// The seed of its first run, and where that matters of all.
    seed: Option<u64>,
    with_curves: bool,
}

#[derive(Default)]
struct Scored {
    scores: Vec<NewScore>,
    estimates: Vec<(ScoringId, String)>,
    failures: BTreeSet<String>,
}

impl<'a> Scorer<'a> {
    pub fn new(
        plan: &Plan,
        store: &'a Store,
        catalogue: &'a Catalogue,
        pool: &'a Pool,
        listener: &'a dyn Listener,
    ) -> Result<Self> {
        let plan = store.imports()?.joined(plan, catalogue)?;
        let scorings = scoring::all(&plan, store)?;
        let (failures, drawn) = Default::default();
        Ok(Self { plan, store, catalogue, pool, listener, scorings, failures, drawn })
    }

    /// Computes the scores that the store lacks.
    pub fn score(mut self) -> Result<Self> {
        let mut lacking = Vec::new();
        for scoring in &self.scorings {
            let known = self.store.scores(scoring.id)?;
            let mut runs = scoring.runs(&self.plan, self.store)?;
            runs.retain(|(run, _)| !known.contains_key(run));
            lacking.push((scoring, runs));
        }
        if let damaged @ 1.. = self.store.damaged_scores() {
            let scores = words::count(damaged, "cached score");
            self.listener
                .warn(format_args!("the store has {scores} damaged, to be computed again"));
        }
        let total = lacking.iter().map(|(_, runs)| runs.len() as u64).sum();
        let batches = lacking
            .into_iter()
            .flat_map(|(scoring, runs)| self.batches(scoring, Arc::default(), &runs, false));
        let (scores, failures) =
            self.measure_all(batches, Progress::new(self.listener, "scores", total))?;
        self.listener.hear(&Event::Scored {
            scores,
            failures: failures.iter().map(String::as_str).collect(),
        });
        self.failures = failures;
        Ok(self)
    }

    /// The number of each of `runs` that has snapshots, and an indicator's progress in it. That ends
    /// with the run's score, and is the worse infinity while there is no feasible point.
    pub fn curves(&self, scoring: &Scoring, runs: &[StoredRun]) -> Result<Vec<(u32, Curve)>> {
        let indicator = &self.plan.indicators[scoring.indicator];
        // Snapshots keep only the feasible points, and not the number of all.
        if indicator.is_per_member() {
            return Ok(Vec::new());
        }
        let of = indicator.of;
        let mut lacking = Vec::new();
        for run in runs.iter().filter(|run| run.size(of).is_some()) {
            if self.store.curve(scoring.id, run.id)?.is_none()
                && !self.store.trace(run.id, of)?.is_empty()
            {
                lacking.push((run.id, run.seed));
            }
        }
        let batches = self.batches(scoring, self.reference_for_curves(scoring), &lacking, true);
        let progress = Progress::new(self.listener, "curves", lacking.len() as u64);
        if let Some(failure) = self.measure_all(batches.into_iter(), progress)?.1.pop_first() {
            return Err(Error::new(failure));
        }
        let (scores, mut curves) = (self.store.scores(scoring.id)?, Vec::new());
        let maximize = indicator.named.flags & abi::MAXIMIZE != 0;
        let worst = if maximize { f64::NEG_INFINITY } else { f64::INFINITY };
        for run in runs {
            let last = run.evaluations.zip(scores.get(&run.id));
            let Some((curve, (evaluations, score))) =
                self.store.curve(scoring.id, run.id)?.zip(last)
            else {
                continue;
            };
            let mut curve = store::pairs(&curve);
            // A stored curve lacks the snapshots that have no feasible point.
            if self.plan.instances[scoring.instance].can_be_infeasible() {
                let empty =
                    self.store.trace(run.id, of)?.into_iter().filter(|(_, set)| set.is_empty());
                curve.extend(empty.map(|(spent, _)| (spent as f64, worst)));
                curve.sort_by(|a, b| a.0.total_cmp(&b.0));
            }
            // A run that stops early may have its last snapshot at its very end.
            curve.retain(|point| point.0 < evaluations as f64);
            curve.push((evaluations as f64, score.unwrap_or(worst)));
            curves.push((run.number, curve));
        }
        Ok(curves)
    }

    fn reference_for_curves(&self, scoring: &Scoring) -> SharedReference {
        let mut drawn = self.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        drawn.retain(|(_, instance, _)| *instance == scoring.instance);
        let known =
            drawn.iter().find(|(id, ..)| *id == scoring.id).map(|(.., data)| Arc::clone(data));
        known.unwrap_or_else(|| {
            let data = SharedReference::default();
            drawn.push((scoring.id, scoring.instance, Arc::clone(&data)));
            data
        })
    }

    fn batches<'s>(
        &self,
        scoring: &'s Scoring,
        data: SharedReference,
        runs: &[(RunId, Option<u64>)],
        with_curves: bool,
    ) -> Vec<Batch<'s>> {
        let batch = |runs: &[(RunId, Option<u64>)], data| Batch {
            scoring,
            data,
            runs: runs.iter().map(|(run, _)| *run).collect(),
            seed: runs[0].1,
            with_curves,
        };
        if scoring.own_front {
            let mut runs = runs.to_vec();
            runs.sort_by_key(|(_, seed)| *seed);
            return runs
                .chunk_by(|a, b| a.1 == b.1)
                .map(|runs| batch(runs, Arc::default()))
                .collect();
        }
        let size = runs.len().div_ceil(self.pool.jobs()).clamp(1, BATCH);
        runs.chunks(size).map(|runs| batch(runs, Arc::clone(&data))).collect()
    }

    /// The number of scores that were stored, and why any others were not.
    fn measure_all<'s>(
        &self,
        batches: impl Iterator<Item = Batch<'s>> + Send,
        mut progress: Progress,
    ) -> Result<(u64, BTreeSet<String>)> {
        let (mut stored, mut failures) = (0, BTreeSet::new());
        let work = |worker: &mut Worker, batch: Batch| {
            let failed = |error| Scored {
                failures: [self.blame(batch.scoring, error)].into(),
                ..Scored::default()
            };
            (batch.runs.len(), self.measure(worker, &batch).unwrap_or_else(failed))
        };
        self.pool.drive(batches, work, |results| {
            let (mut all, mut count) = (Scored::default(), 0);
            for (runs, mut scored) in results {
                count += runs;
                all.scores.append(&mut scored.scores);
                all.estimates.append(&mut scored.estimates);
                failures.append(&mut scored.failures);
            }
            stored += all.scores.len() as u64;
            progress.advance(count, || None);
            self.store.add_scores(&all.scores, &all.estimates)
        })?;
        Ok((stored, failures))
    }

    fn blame(&self, scoring: &Scoring, error: Error) -> String {
        let (indicator, instance) =
            (&self.plan.indicators[scoring.indicator], &self.plan.instances[scoring.instance]);
        error
            .about(format_args!(
                "{} could not be computed on {}",
                indicator.named.label,
                instance.title()
            ))
            .to_string()
    }

    fn measure(&self, worker: &mut Worker, batch: &Batch) -> Result<Scored> {
        let (scoring, indicator) = (batch.scoring, &self.plan.indicators[batch.scoring.indicator]);
        let data = batch
            .data
            .get_or_init(|| {
                ReferenceData::of(&self.plan, scoring, batch.seed, self.catalogue, worker, || {
                    reference::pool(scoring, &self.plan, self.store)
                })
            })
            .as_ref()
            .map_err(Error::clone)?;

        // For each run, the moments whose sets have a feasible point. The end of the run is `None`.
        let (mut moments, mut sets) = (Vec::new(), Vec::new());
        for &run in &batch.runs {
            let trace =
                if batch.with_curves { self.store.trace(run, indicator.of)? } else { Vec::new() };
            let last = [(None, sets::stored(self.store, run, indicator.of)?)];
            let mut with_points = Vec::new();
            for (spent, set) in trace.into_iter().map(|(spent, set)| (Some(spent), set)).chain(last)
            {
                let points = measured(set, &self.plan, scoring);
                if !points.is_empty() {
                    with_points.push(spent);
                    sets.push(points);
                }
            }
            moments.push(with_points);
        }

        let Measured { estimate, values } =
            data.measure(sets, &self.plan, scoring, self.catalogue, worker)?;
        let (mut scored, mut values) = (Scored::default(), values.into_iter());
        scored.estimates.extend(estimate.map(|method| (scoring.id, method)));
        for (&run, moments) in batch.runs.iter().zip(moments) {
            let (mut value, mut curve) = (Ok(None), Vec::new());
            for (spent, measured) in moments.into_iter().zip(&mut values) {
                match spent {
                    Some(spent) => {
                        curve.extend(measured.into_iter().flat_map(|value| [spent as f64, value]))
                    }
                    None => value = measured.map(Some),
                }
            }
            if indicator.is_per_member() {
                let failed = match indicator.of {
                    SetKind::Population => {
                        FailedEvaluations::from_series(&self.store.series(run)?).members
                    }
                    SetKind::Archive => 0,
                };
                let members = (self.store.set(run, indicator.of, false)?.len() + failed).max(1);
                value = value.map(|value| Some(value.unwrap_or(0.0) / members as f64));
            }
            match value {
                Ok(value) => scored.scores.push(NewScore {
                    scoring: scoring.id,
                    run,
                    value,
                    curve: batch.with_curves.then_some(curve),
                }),
                Err(reason) => {
                    scored.failures.insert(self.blame(scoring, Error::new(reason)));
                }
            }
        }
        Ok(scored)
    }
}
