//! The checks of a comparison.

use std::collections::{BTreeMap, HashMap};

use super::baseline::{Baseline, Cell, Sample};
use super::significance::{RankSum, Thresholds, decide};
use super::{Check, Comparison, Finding, Side};
use crate::words::count;

/// A slowdown of less than this, over all of an algorithm's instances, is the clock's noise.
const LEAST_SECONDS: f64 = 0.02;

pub(super) fn by_name(results: &Baseline) -> HashMap<(&str, &str), &Cell> {
    results
        .cells
        .iter()
        .map(|cell| ((cell.algorithm.as_str(), cell.instance.as_str()), cell))
        .collect()
}

pub fn judge(base: &Side, new: &Side, thresholds: Thresholds) -> Comparison {
    let (before, after) = (by_name(&base.results), by_name(&new.results));
    let mut judge = Judge { new, checks: Vec::new(), tests: Vec::new(), times: BTreeMap::new() };
    for cell in &base.results.cells {
        match after.get(&(cell.algorithm.as_str(), cell.instance.as_str())) {
            Some(later) => judge.cell(cell, later),
            None => judge.add(cell, "runs", Finding::Missing, "NEW has no such cell"),
        }
    }
    for cell in new
        .results
        .cells
        .iter()
        .filter(|cell| !before.contains_key(&(cell.algorithm.as_str(), cell.instance.as_str())))
    {
        judge.soundness(&Cell { flagged: Some(0), ..Cell::default() }, cell);
        judge.add(cell, "runs", Finding::Note, "BASE has no such cell");
    }

    let Judge { mut checks, tests, times, .. } = judge;
    for (test, (finding, detail)) in tests.iter().zip(decide(&tests, thresholds)) {
        (checks[test.check].finding, checks[test.check].detail) = (finding, detail);
    }
    checks.extend(new.stale.iter().map(|sentence| whole_study("runs", Finding::Stale, sentence)));
    if base.results.cells.iter().all(|cell| cell.indicators.is_empty()) {
        checks.push(whole_study("scores", Finding::NotJudged, "BASE has none"));
    }
    let Thresholds { alpha, effect, time, requires_time } = thresholds;
    let mut method = format!(
        "Results that differ get a two-sided Wilcoxon rank-sum test at level {alpha}, with Holm's correction over all {}. \
         A change counts from a Vargha-Delaney A of {effect} either way; A is below 0.5 when NEW is the worse. ",
        count(tests.len(), "test")
    );
    match time {
        None => method += "CPU time is not judged.",
        Some(_) if base.results.machine != new.results.machine => {
            method += "CPU time is not judged: the machines differ.";
            let (before, after) = (&base.results.machine, &new.results.machine);
            let detail = format!(
                "BASE ran on {before}, and NEW on {after}: compare on one machine, or pass --ignore-time"
            );
            let finding = if requires_time { Finding::NotJudged } else { Finding::Note };
            checks.push(whole_study("CPU seconds", finding, &detail));
        }
        Some(tolerance) => {
            method += &format!(
                "An algorithm's CPU time, summed over its instances' medians, may grow by {}%.",
                (tolerance * 100.0).round()
            );
            checks.extend(
                times
                    .into_iter()
                    .map(|(algorithm, seconds)| time_check(algorithm, seconds, tolerance)),
            );
        }
    }
    Comparison { checks, method }
}

fn whole_study(subject: &str, finding: Finding, detail: &str) -> Check {
    Check {
        algorithm: "all algorithms".to_owned(),
        instance: "all instances".to_owned(),
        subject: subject.to_owned(),
        finding,
        detail: detail.to_owned(),
        values: [None; 2],
    }
}

fn time_check(algorithm: String, [before, after]: [f64; 2], tolerance: f64) -> Check {
    let is_slower = after > before * (1.0 + tolerance) && after - before > LEAST_SECONDS;
    Check {
        algorithm,
        instance: "all instances".to_owned(),
        subject: "CPU seconds".to_owned(),
        finding: if is_slower { Finding::Slower } else { Finding::Unchanged },
        detail: format!("{:.2} times as long", after / before.max(1e-6)),
        values: [Some(before), Some(after)],
    }
}

struct Judge<'a> {
    new: &'a Side,
    checks: Vec<Check>,
    tests: Vec<RankSum>,
    /// Each algorithm's CPU time before and after.
    times: BTreeMap<String, [f64; 2]>,
}

impl Judge<'_> {
    fn add(&mut self, cell: &Cell, subject: &str, finding: Finding, detail: impl Into<String>) {
        let (algorithm, instance) = (cell.algorithm.clone(), cell.instance.clone());
        self.checks.push(Check {
            algorithm,
            instance,
            subject: subject.to_owned(),
            finding,
            detail: detail.into(),
            values: [None; 2],
        });
    }

    fn failures(&mut self, cell: &Cell, before: usize) {
        let detail = format!(
            "{} failed, and {before} in BASE: {}",
            count(cell.failed, "run"),
            cell.failure.as_deref().unwrap_or("")
        );
        match cell.failed {
            0 => {}
            failed if failed > before => self.add(cell, "failures", Finding::Failing, detail),
            _ => self.add(cell, "failures", Finding::Note, detail),
        }
    }

    /// Whether all runs are there, and can be believed.
    fn soundness(&mut self, base: &Cell, new: &Cell) {
        self.failures(new, base.failed);
        if let Some((flagged, doubt)) = new.flagged.zip(new.doubt.as_ref()) {
            let is_new = base.flagged.is_some_and(|before| flagged > before);
            let detail = format!("{}: {doubt}", count(flagged, "run"));
            self.add(new, "results", if is_new { Finding::Flagged } else { Finding::Note }, detail);
        }
        if base.damaged + new.damaged > 0 {
            let detail = format!(
                "{} damaged in BASE and {} in NEW: run them again",
                count(base.damaged, "run"),
                new.damaged
            );
            self.add(new, "store", Finding::Incomplete, detail);
        }
        if base.pending + new.pending > 0 {
            let detail = format!(
                "{} pending in BASE and {} in NEW: finish the study",
                count(base.pending, "run"),
                new.pending
            );
            self.add(new, "runs", Finding::Incomplete, detail);
        }
    }

    fn cell(&mut self, base: &Cell, new: &Cell) {
        self.soundness(base, new);
        if let Some(detail) = differences(&base.settings, &new.settings) {
            return self.add(new, "settings", Finding::Incomparable, detail);
        }
        if let Some(detail) = differences(&base.parameters, &new.parameters) {
            self.add(new, "parameters", Finding::Note, detail);
        }
        if let Some((before, after)) = base.cpu_seconds.zip(new.cpu_seconds) {
            let times = self.times.entry(new.algorithm.clone()).or_default();
            *times = [times[0] + before, times[1] + after];
        }
        let first = self.checks.len();
        for (indicator, before) in &base.indicators {
            let after = new.indicators.get(indicator);
            let (finding, detail) = match after {
                None => (Finding::Missing, "NEW lacks this indicator".to_owned()),
                Some(after) if before.scores.len() < base.runs || after.scores.len() < new.runs => {
                    (Finding::Incomplete, "some runs have no score".to_owned())
                }
                Some(after) => self.samples(new, indicator, before, after),
            };
            self.add(new, indicator, finding, detail);
            self.checks
                .last_mut()
                .into_iter()
                .for_each(|check| check.values = [before.median(), after.and_then(Sample::median)]);
        }
        // An indicator that is blind here is no failure if another one can see.
        let checks = &mut self.checks[first..];
        if checks.iter().any(|check| check.finding != Finding::NotJudged) {
            let blind = checks.iter_mut().filter(|check| check.finding == Finding::NotJudged);
            blind.for_each(|check| check.finding = Finding::Note);
        }
    }

    /// The finding of the check that is added next, as far as it is known before the correction.
    fn samples(
        &mut self,
        cell: &Cell,
        indicator: &str,
        base: &Sample,
        new: &Sample,
    ) -> (Finding, String) {
        if base.scores.is_empty() || new.scores.is_empty() {
            return (Finding::Incomplete, "one side has no good run".to_owned());
        }
        if base.maximize != new.maximize {
            return (Finding::Incomparable, "its direction has changed".to_owned());
        }
        if base.definition != new.definition {
            return (
                Finding::Incomparable,
                format!("BASE has {}; NEW has {}", base.definition, new.definition),
            );
        }
        if base.zero_is_outside
            && base
                .scores
                .iter()
                .chain(&new.scores)
                .all(|score| score.is_none_or(|score| score == 0.0))
            && base.scores.iter().chain(&new.scores).any(Option::is_some)
        {
            let detail = "0 in every run, so it can show no change: widen its `reference`, or raise the budget";
            return (Finding::NotJudged, detail.to_owned());
        }
        if base.scores.iter().chain(&new.scores).all(Option::is_none) {
            let detail = "no run has a feasible point, so it can show no change: raise the budget";
            return (Finding::NotJudged, detail.to_owned());
        }
        if if base.sets.is_some() { base.sets == new.sets } else { base.scores == new.scores } {
            return (Finding::Identical, String::new());
        }
        match self.new.merits(cell, indicator, [base, new]) {
            Ok(merits) => {
                self.tests.push(RankSum::new(self.checks.len(), &merits));
                (Finding::Unchanged, String::new())
            }
            Err(error) => (Finding::Incomparable, error.to_string()),
        }
    }
}

fn differences(base: &BTreeMap<String, String>, new: &BTreeMap<String, String>) -> Option<String> {
    let keys: std::collections::BTreeSet<&String> = base.keys().chain(new.keys()).collect();
    let change = |key: &String| {
        let [before, after] = [base, new].map(|side| side.get(key).map_or("unset", String::as_str));
        (before != after).then(|| format!("{key} was {before} and is {after}"))
    };
    let changes: Vec<String> = keys.into_iter().filter_map(change).collect();
    (!changes.is_empty()).then(|| changes.join("; "))
}
