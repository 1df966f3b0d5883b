//! A problem's names, best trade-offs and failed evaluations, for the report.

use frontbench_reports::{self as reports, Details, FailedPoint, Objective, Variable};

use crate::error::Result;
use crate::grid::{Cell, Instance, Plan};
use crate::messages::FailedEvaluations;
use crate::score::{Scorer, TradeOffs};
use crate::store::Store;
use crate::study::SetKind;

/// The page has the best trade-offs of so many instances of the user's own, or of a study of so few
/// that are not. A benchmark's would cost much and tell little.
const MOST_OWN: usize = 20;
const MOST_OTHERS: usize = 3;

/// Whether the problem is a user's, and no benchmark.
fn is_own(instance: &Instance) -> bool {
    let configured = &instance.problem.configured;
    let is_benchmark =
        (configured.is_bundled() && !instance.calls.journal) || configured.is_of_platemo();
    instance.is_renamed || !is_benchmark
}

fn shows_trade_offs(plan: &Plan, at: usize) -> bool {
    let own_before = || plan.instances[..at].iter().filter(|&other| is_own(other)).count();
    plan.instances.len() <= MOST_OTHERS || (is_own(&plan.instances[at]) && own_before() < MOST_OWN)
}

/// Names each instance's objectives and variables, and counts each cell's failed evaluations.
pub fn describe(plan: &Plan, store: &Store, details: &mut Details) -> Result<()> {
    for (at, instance) in plan.instances.iter().enumerate() {
        let (names, entry) = (&instance.names, details.instances.entry(at).or_default());
        entry.objectives = vec![Objective::default(); instance.objectives];
        for (at, objective) in entry.objectives.iter_mut().enumerate() {
            objective.name = names.objectives.get(at).cloned().unwrap_or_default();
            objective.maximized = names.maximized.contains(&at);
        }
        if shows_trade_offs(plan, at) || instance.amendments.survives_failures {
            entry.variables = vec![Variable::default(); instance.variables];
            for (at, variable) in entry.variables.iter_mut().enumerate() {
                variable.name = names.variable(at);
                variable.labels = names.categories.get(&at).cloned().unwrap_or_default();
            }
        }
    }
    for cell in &plan.cells {
        for (_, failed) in failed_evaluations(plan, store, cell)? {
            for (reason, failed) in failed.by_reason {
                let counts = details.cells.entry((cell.algorithm, cell.instance)).or_default();
                *counts.failed_evaluations.entry(reason).or_default() += failed.count;
            }
        }
    }
    Ok(())
}

/// Those of each finished run, by its number.
fn failed_evaluations(
    plan: &Plan,
    store: &Store,
    cell: &Cell,
) -> Result<Vec<(u32, FailedEvaluations)>> {
    if !plan.instances[cell.instance].amendments.survives_failures {
        return Ok(Vec::new());
    }
    let finished = store.runs(cell)?.into_iter().filter(|run| run.failure.is_none());
    finished
        .map(|run| Ok((run.number, FailedEvaluations::from_series(&store.series(run.id)?))))
        .collect()
}

pub fn failed_points(scorer: &Scorer, cell: &Cell) -> Result<Vec<FailedPoint>> {
    let mut all = Vec::new();
    for (run, failed) in failed_evaluations(&scorer.plan, scorer.store, cell)? {
        for (reason, failed) in failed.by_reason {
            for (evaluation, x) in failed.points {
                let mut point = FailedPoint::default();
                (point.run, point.evaluation) = (run, evaluation);
                (point.reason, point.variables) = (reason.clone(), x);
                all.push(point);
            }
        }
    }
    all.sort_by_key(|point| (point.run, point.evaluation));
    Ok(all)
}

/// They come from the set that the first indicator measures, as the plots of fronts do.
pub fn trade_offs(
    Scorer { plan, store, .. }: &Scorer,
    instance: usize,
    algorithms: &[usize],
) -> Result<Option<reports::TradeOffs>> {
    let cells: Vec<&Cell> = algorithms.iter().filter_map(|&at| plan.cell(at, instance)).collect();
    if !shows_trade_offs(plan, instance) {
        return Ok(None);
    }
    let of = plan.indicators.first().map(|indicator| indicator.of).unwrap_or_default();
    let pooled = TradeOffs::of(&cells, store, of, true)?;
    if pooled.runs == 0 {
        return Ok(None);
    }
    let mut shown = reports::TradeOffs::default();
    for found in pooled.designs {
        let mut design = reports::Design::default();
        (design.algorithm, design.run) = (found.algorithm, found.run);
        (design.objectives, design.variables) = (found.f, found.x);
        shown.designs.push(design);
    }
    let (sets, flag) = match of {
        SetKind::Population => ("final populations", ""),
        SetKind::Archive => ("archives of all evaluated points", " --of archive"),
    };
    shown.knee = pooled.knee;
    shown.source = format!(
        "They come from the runs' {sets}. `frontbench export DIR --pooled{flag}` writes them all, to the last digit."
    );
    Ok(Some(shown))
}
