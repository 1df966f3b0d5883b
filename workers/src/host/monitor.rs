//! The host's account of one run: it counts evaluations, holds the algorithm to the rules, and
//! keeps what is to be stored.

use std::collections::BTreeMap;

use frontbench_toolkit::constraints::is_feasible;
use frontbench_toolkit::encoding::Encoding;
use frontbench_toolkit::{Matrix, Population};

use super::archive::ExternalArchive;
use super::evaluations::{Claim, Evaluations, Verdict};
use super::evaluator::Evaluator;
use super::snapshots::Snapshots;
use super::usage;
use super::watchdog::Watchdog;
use crate::messages::{Archive, Checkpoints, Finished, Job, Shape};

const MOST_RECORDS: usize = 1_000_000;

pub struct Monitor {
    problem: Evaluator,
    encoding: Encoding,
    watchdog: &'static Watchdog,
    budget: u64,
    spent: u64,
    cut_short: bool,
    failure: Option<String>,
    began: f64,
    evaluations: Evaluations,
    /// One for each snapshot of the population.
    claims: Vec<Claim>,
    population: Population,
    population_trace: Snapshots,
    archive: Option<ExternalArchive>,
    archive_trace: Snapshots,
    series: BTreeMap<String, Vec<f64>>,
    records: usize,
    probe: Option<Probe>,
}

struct Probe {
    seconds: f64,
    /// The first batch says nothing of the pace: no generation comes before it.
    first_batch: Option<u64>,
    extrapolated: Option<f64>,
}

impl Monitor {
    pub fn new(job: &Job, problem: Evaluator, watchdog: &'static Watchdog) -> Self {
        let whole = job.archive == Archive::Whole;
        let shape = problem.shape();
        Self {
            population: Population::new(shape.variables(), shape.objectives, shape.constraints),
            archive: (job.archive != Archive::None).then(|| ExternalArchive::new(shape, whole)),
            archive_trace: Snapshots::new(if whole { job.checkpoints } else { Checkpoints::NONE }),
            evaluations: Evaluations::new(shape, job.task.budget),
            encoding: shape.encoding(),
            problem,
            watchdog,
            budget: job.task.budget,
            spent: 0,
            cut_short: false,
            failure: None,
            claims: Vec::new(),
            population_trace: Snapshots::new(job.checkpoints),
            series: BTreeMap::new(),
            records: 0,
            probe: None,
            began: usage::cpu_seconds(),
        }
    }

    /// Makes this a probe, which fails the run once it has taken `seconds`.
    pub fn stop_after(self, seconds: f64) -> Self {
        Self { probe: Some(Probe { seconds, first_batch: None, extrapolated: None }), ..self }
    }

    /// What the whole run would have taken, if a probe stopped it.
    pub fn extrapolated_seconds(&self) -> Option<f64> {
        self.probe.as_ref()?.extrapolated
    }

    pub fn shape(&self) -> &Shape {
        self.problem.shape()
    }

    pub fn remaining(&self) -> u64 {
        if self.failure.is_some() { 0 } else { self.budget - self.spent }
    }

    pub fn fail(&mut self, reason: String) {
        self.failure.get_or_insert(reason);
    }

    /// How many of the `count` evaluations asked for may be done.
    pub fn grant(&mut self, count: usize) -> Result<usize, String> {
        if let Some(reason) = self.failure.take() {
            // It was told that the run has failed, and goes on: it might never return.
            self.watchdog.abandon(reason);
        }
        if self.cut_short && count > 0 {
            return Err(format!(
                "the algorithm tried to overspend its budget of {} evaluations\n\
                 help: stop when no budget is left, or when a batch comes back short",
                self.budget
            ));
        }
        let granted = (count as u64).min(self.remaining());
        self.cut_short |= granted < count as u64;
        if let Some(probe) = &mut self.probe {
            let first = *probe.first_batch.get_or_insert(granted);
            let (taken, paced) = (usage::cpu_seconds() - self.began, self.spent + granted - first);
            if taken > probe.seconds && paced > 0 {
                probe.extrapolated = Some(taken * (self.budget - first) as f64 / paced as f64);
                return Err("the probe is over".to_owned());
            }
        }
        Ok(granted as usize)
    }

    /// Evaluates the `count` granted rows of `x`.
    pub fn evaluate(
        &mut self,
        x: &[f64],
        count: usize,
        f: &mut [f64],
        g: &mut [f64],
    ) -> Result<(), String> {
        if count == 0 {
            return Ok(());
        }
        let shape = self.problem.shape();
        let (n, m, c) = (shape.variables(), shape.objectives, shape.constraints);
        self.encoding.check_all(x).map_err(|fault| {
            let mend = match x.iter().any(|value| value.is_nan()) {
                true => "look for a division by 0, such as by the range of equal values",
                false if shape.blocks.is_empty() => "clip and round points first",
                false => "vary each block of the encoding with operators for its kind",
            };
            format!("the algorithm asked for a point whose {fault}\nhelp: {mend}")
        })?;
        self.watchdog.beat(count);
        self.problem.evaluate(x, count, f, g)?;
        self.watchdog.beat(1);
        self.spent += count as u64;
        self.evaluations.add(count, x, f, g);
        if let Some(archive) = &mut self.archive {
            for row in 0..count {
                let (x, f, g) = (&x[row * n..][..n], &f[row * m..][..m], &g[row * c..][..c]);
                if is_feasible(g) && !self.problem.has_failed(f) {
                    archive.add(x, f);
                }
            }
            self.archive_trace.offer(self.spent, self.budget, || archive.objectives());
        }
        Ok(())
    }

    pub fn report(&mut self, x: &[f64], points: usize, f: &[f64], g: &[f64]) {
        let population = &mut self.population;
        for (kept, values) in
            [(&mut population.x, x), (&mut population.f, f), (&mut population.g, g)]
        {
            kept.resize(points);
            kept.as_mut_slice().copy_from_slice(values);
        }
        self.population_trace.offer(self.spent, self.budget, || {
            let feasible = || {
                members(population)
                    .filter(|[_, f, g]| is_feasible(g) && !self.problem.has_failed(f))
            };
            self.claims.push(self.evaluations.claim(feasible()));
            let finite = feasible().filter(|[_, f, _]| f.iter().all(|value| value.is_finite()));
            Matrix::from_rows(population.f.columns(), finite.map(|[_, f, _]| f))
        });
    }

    pub fn record(&mut self, name: String, x: f64, y: f64) {
        self.records += 1;
        if self.records > MOST_RECORDS {
            self.fail(format!(
                "the algorithm recorded over {MOST_RECORDS} values\nhelp: record less often"
            ));
        } else {
            self.series.entry(name).or_default().extend([x, y]);
        }
    }

    /// The run's result, given how the algorithm returned. A broken rule is the truer reason.
    pub fn finish(mut self, outcome: Result<(), String>) -> Result<Finished, String> {
        let filtering = self.archive.as_ref().map_or(0.0, |archive| archive.seconds);
        let cpu_seconds =
            ((usage::cpu_seconds() - self.began - filtering) * 1e6).round().max(0.0) / 1e6;
        let peak_megabytes = usage::peak_megabytes();
        self.failure.take().map_or(outcome, Err)?;
        self.watchdog.check_memory(peak_megabytes)?;
        let warnings = self.verify()?;
        Ok(self.problem.complete(Finished {
            warnings,
            evaluations: self.spent,
            cpu_seconds,
            peak_megabytes: peak_megabytes.map(|peak| (peak * 10.0).round() / 10.0),
            population: self.population,
            population_trace: self.population_trace.trace,
            archive: self.archive.map(ExternalArchive::finish),
            archive_trace: self.archive_trace.trace,
            series: self.series,
        }))
    }

    /// Fails a result that cannot be scored, and gives the doubts about one that can.
    fn verify(&mut self) -> Result<Vec<String>, String> {
        let Population { x, f, g } = &self.population;
        if x.is_empty() {
            return Err(
                "the algorithm reported no population\nhelp: report or return the final one".into(),
            );
        }
        if let Some(value) =
            f.as_slice().iter().chain(g.as_slice()).find(|value| !value.is_finite())
        {
            return Err(format!("the algorithm's result holds {value}\nhelp: {AS_EVALUATED}"));
        }
        x.rows().try_for_each(|point| self.encoding.check(point)).map_err(|fault| {
            format!("the algorithm's result has a point whose {fault}\nhelp: {AS_EVALUATED}")
        })?;
        self.claims.push(self.evaluations.claim(members(&self.population)));
        let mut verdicts = self.evaluations.judge(&self.claims);
        let mut warnings = Vec::new();
        match verdicts.pop() {
            Some(Verdict::Invented) => {
                return Err(format!(
                    "the algorithm's result has values that no evaluation gave\nhelp: {AS_EVALUATED}"
                ));
            }
            Some(Verdict::OtherVariables) => {
                warnings.push("its objectives were not evaluated at its variables".to_owned());
            }
            _ => {}
        }
        // A snapshot keeps no variables, so only its values count.
        if verdicts.contains(&Verdict::Invented) {
            warnings.push("snapshots that no evaluation gave were dropped".to_owned());
            let mut verdicts = verdicts.into_iter();
            self.population_trace.trace.retain(|_| verdicts.next() != Some(Verdict::Invented));
        }
        Ok(warnings)
    }
}

const AS_EVALUATED: &str =
    "report points as they were evaluated: not normalised, rounded or predicted";

/// Each member's variables, objectives and constraint values.
fn members(set: &Population) -> impl Iterator<Item = [&[f64]; 3]> {
    (0..set.len()).map(|member| [&set.x[member], &set.f[member], &set.g[member]])
}
