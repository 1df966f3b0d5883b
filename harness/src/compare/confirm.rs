//! Runs the cells that look worse again, with fresh seeds, before the alarm is raised.

use super::baseline::Baseline;
use super::judge::by_name;
use super::significance::{RankSum, decide};
use super::{Comparison, Finding, Side, Thresholds};
use crate::digest::Digest;
use crate::engine::{Engine, Experiment, RunOptions};
use crate::error::{Error, Result};
use crate::folder::Folder;
use crate::grid::{Cell, Plan};
use crate::system;
use crate::words::count;

/// Lets a check that is worse pass only if fresh runs of the new code are not worse than the base.
pub fn confirm(
    engine: &Engine,
    comparison: &mut Comparison,
    base: &Side,
    new: &Side,
    thresholds: Thresholds,
) -> Result<()> {
    let experiment = new.experiment.as_ref().ok_or_else(|| {
        Error::new("--confirm does more runs, which a saved baseline cannot")
            .help("give NEW as a result folder")
    })?;
    comparison.method +=
        " A cell that was worse was run again with fresh seeds, and had to be worse again.";
    let checks = &mut comparison.checks;
    let flagged: Vec<usize> =
        (0..checks.len()).filter(|&at| checks[at].finding == Finding::Worse).collect();
    if flagged.is_empty() {
        return Ok(());
    }
    let fresh = run_afresh(engine, experiment, |algorithm, instance| {
        flagged
            .iter()
            .any(|&at| checks[at].algorithm == algorithm && checks[at].instance == instance)
    })?;

    let (before, after, mut tests) = (by_name(&base.results), by_name(&fresh), Vec::new());
    for at in flagged {
        let check = &checks[at];
        let cells = [&before, &after]
            .map(|side| side[&(check.algorithm.as_str(), check.instance.as_str())]);
        match cells.map(|cell| cell.indicators.get(&check.subject)) {
            [Some(base), Some(again)]
                if cells[1].failed == 0
                    && cells[1].runs > 0
                    && again.scores.len() == cells[1].runs =>
            {
                tests.push(RankSum::new(at, &new.merits(cells[1], &check.subject, [base, again])?));
            }
            _ => checks[at].detail += "; runs with fresh seeds could not be done",
        }
    }
    for (test, (finding, figures)) in tests.iter().zip(decide(&tests, thresholds)) {
        let check = &mut checks[test.check];
        check.detail += &format!("; with fresh seeds {figures}");
        if !finding.fails() {
            check.finding = Finding::NotConfirmed;
        }
    }
    Ok(())
}

fn run_afresh(
    engine: &Engine,
    usual: &Experiment,
    is_wanted: impl Fn(&str, &str) -> bool,
) -> Result<Baseline> {
    let (is_own, usual) = (!usual.catalogue.distrusts, &usual.plan);
    let mut plan = Plan {
        seed: Digest::new("fresh seeds").field(usual.seed).seed(),
        snapshots: 0,
        snapshots_per_decade: None,
        ..usual.clone()
    };
    // The other cells stay, with no runs: their sizes decide how a row is measured.
    let afresh = |cell: &Cell| {
        let is_wanted = cell.imported.is_none()
            && is_wanted(
                &usual.algorithms[cell.algorithm].label,
                &usual.instances[cell.instance].title(),
            );
        Cell { key: plan.key(cell), runs: if is_wanted { cell.runs } else { 0 }, ..cell.clone() }
    };
    plan.cells = usual.cells.iter().map(afresh).collect();
    engine
        .listener
        .info(format_args!("Confirming with {} on fresh seeds", count(plan.runs(), "run")));

    let scratch = system::temporary_folder()?;
    let (mut experiment, folder) = (engine.load(plan, is_own)?, Folder::create(scratch.path())?);
    engine.run(&mut experiment, &folder, &RunOptions::default())?;
    let scorer = engine.scorer(&experiment, &folder.store)?.score()?;
    scorer.failures.iter().for_each(|failure| engine.listener.warn(failure));
    Baseline::of(&scorer)
}
