//! Makes the plan of a study, and refuses before anything runs what could not.

use super::expand::{self, Variant};
use super::rows::Planner;
use super::rules::{Rule, Variants};
use super::{Overrides, only, override_settings, published, views};
use crate::catalogue::Catalogue;
use crate::error::{Error, Place, Result};
use crate::events::Listener;
use crate::grid::{self, Indicator, Instance, Plan};
use crate::messages::Kind;
use crate::study::{Normalize, Study};
use crate::worker::Worker;
use crate::{names, words};

const MOST_RUNS: u64 = 10_000_000;
/// A report holds some 100 bytes for each.
const MOST_TESTS: usize = 20_000_000;
const MOST_EVALUATIONS: u128 = 100_000_000_000_000;

pub fn make(
    study: &Study,
    overrides: &Overrides,
    catalogue: &Catalogue,
    worker: &mut Worker,
    listener: &dyn Listener,
) -> Result<Plan> {
    let expanded =
        |entries, kind| expand::variants(entries, kind, catalogue, &study.base, listener);
    let variants = Variants {
        algorithms: expanded(&study.algorithms, Kind::Algorithm)?,
        problems: expanded(&study.problems, Kind::Problem)?,
        indicators: expanded(&study.indicators, Kind::Indicator)?,
    };
    expand::distinct(&variants.algorithms, Kind::Algorithm)?;
    expand::distinct(&variants.indicators, Kind::Indicator)?;
    let rules = study.rules.iter().map(|rule| Rule::resolve(rule, &variants, catalogue));
    let rules = rules.collect::<Result<Vec<_>>>()?;
    let planner =
        Planner { study, overrides, catalogue, variants: &variants, rules: &rules, listener };

    let mut plan = Plan {
        name: study.name.clone(),
        description: study.description.clone(),
        seed: study.seed,
        plugins: catalogue.sources(),
        algorithms: variants.algorithms.iter().map(|variant| variant.named.clone()).collect(),
        indicators: variants.indicators.iter().map(indicator).collect(),
        archive: study.archive,
        limits: overrides.limits(study.limits),
        ..Plan::default()
    };
    plan.set_checkpoints(study.checkpoints);
    let kept = only::kept(&overrides.only, Kind::Algorithm, &variants.algorithms, catalogue)?;
    for row in planner.rows(worker)? {
        planner.add_row(&mut plan, row, &kept, worker)?;
    }
    check_size(&plan, &study.place)?;
    check_scales(&plan, &variants.indicators)?;

    let whole = overrides.only.is_empty();
    let idle = rules.iter().filter(|rule| whole && !rule.has_matched.get()).take(3);
    let mut warnings: Vec<Error> = idle
        .map(|rule| {
            rule.written
                .place
                .error("this rule matches nothing")
                .help("check its `when`, or remove it")
        })
        .collect();
    drop_unused_algorithms(&mut plan);
    warnings.extend(set_statistics(&mut plan, study, &variants.algorithms)?);
    let entries = [
        ("algorithm", variants.algorithms.iter().map(|variant| &variant.named).collect()),
        ("problem", variants.problems.iter().map(|variant| &variant.named).collect()),
        ("indicator", variants.indicators.iter().map(|variant| &variant.named).collect()),
    ];
    views::check_templates(&study.views)?;
    plan.views = views::views(&study.views, &plan, (!whole).then_some(&entries))?;
    if let Some(text) = &study.published {
        warnings.extend(published::attach(&mut plan, text, whole)?);
    }
    if let Some(cell) = plan.cells.iter().find(|cell| cell.budget < cell.population as u64) {
        let message =
            format!("{} has fewer evaluations than its population has members", plan.title(cell));
        warnings.push(Error::new(message).help("raise `evaluations`, or use `generations`"));
    }
    override_settings(&mut plan, &overrides.settings)?;
    let fewest = plan.cells.iter().map(|cell| cell.runs as usize).min().unwrap_or(0);
    let statistics = plan.settings()?.statistics;
    check_tests(&plan, statistics.control.is_some(), &study.place)?;
    warnings
        .extend(statistics.check_runs(fewest, plan.algorithms.len(), plan.instances.len()).err());
    warnings.iter().for_each(|warning| listener.warn(warning));
    Ok(plan)
}

fn indicator(variant: &Variant) -> Indicator {
    let usual = Indicator::usual(variant.item).normalize;
    Indicator {
        named: variant.named.clone(),
        of: variant.entry.of,
        normalize: variant.entry.normalize.unwrap_or(usual),
        front_points: variant.entry.front_points,
        on: Vec::new(),
    }
}

/// Refuses PlatEMO's scale where no front gives it. Its own problems always do.
fn check_scales(plan: &Plan, variants: &[Variant]) -> Result<()> {
    for (indicator, variant) in plan.indicators.iter().zip(variants) {
        let is_scaled = indicator.normalize == Normalize::Platemo && indicator.is_volume();
        let measured = plan.instances.iter().zip(&indicator.on).filter(|(_, on)| on.is_some());
        let lacks_front =
            |it: &&Instance| !it.knows_extremes && !it.problem.configured.is_of_platemo();
        if let Some(instance) = measured.map(|(it, _)| it).find(lacks_front).filter(|_| is_scaled) {
            let message = format!(
                "`normalize: platemo` needs the front of {}, which is not known",
                instance.title()
            );
            return Err(variant
                .place
                .error(message)
                .help("use `normalize: pooled`, or skip this indicator there by a rule"));
        }
    }
    Ok(())
}

fn check_size(plan: &Plan, place: &Place) -> Result<()> {
    let evaluations: u128 =
        plan.cells.iter().map(|cell| u128::from(cell.budget) * u128::from(cell.runs)).sum();
    if plan.cells.is_empty() {
        return Err(place.error("nothing is left to run").help("skip less, or widen --only"));
    }
    if plan.runs() > MOST_RUNS || evaluations > MOST_EVALUATIONS {
        let (runs, evaluations) =
            (words::count(plan.runs(), "run"), words::count(evaluations, "evaluation"));
        return Err(place.error(format!("the study has {runs} and {evaluations}")).help(format!(
            "lower `runs` or the budget, or shorten the lists: the limits are {} and {}",
            words::grouped(MOST_RUNS),
            words::grouped(MOST_EVALUATIONS)
        )));
    }
    Ok(())
}

/// Refuses before the runs a study whose report could not be made after them.
fn check_tests(plan: &Plan, has_control: bool, place: &Place) -> Result<()> {
    let in_row = |row| {
        let (cells, measures) = (plan.row(row).len(), plan.indicators.iter());
        let pairs = if has_control { cells } else { cells * cells.saturating_sub(1) / 2 };
        pairs * measures.filter(|indicator| indicator.on[row].is_some()).count()
    };
    match (0..plan.instances.len()).map(in_row).sum() {
        ..=MOST_TESTS => Ok(()),
        tests => {
            let (tests, limit) = (words::count(tests, "test"), words::grouped(MOST_TESTS));
            Err(place.error(format!("comparing all pairs of algorithms would take {tests}")).help(
                format!("name a `control` under `statistics`, or shorten the lists: the limit is {limit}"),
            ))
        }
    }
}

fn drop_unused_algorithms(plan: &mut Plan) {
    let mut used: Vec<usize> = plan.cells.iter().map(|cell| cell.algorithm).collect();
    used.sort_unstable();
    used.dedup();
    for cell in &mut plan.cells {
        cell.algorithm = used.partition_point(|&algorithm| algorithm < cell.algorithm);
    }
    plan.algorithms = used.iter().map(|&algorithm| plan.algorithms[algorithm].clone()).collect();
}

/// Resolves the control, which may be among the study's algorithms and yet not run.
fn set_statistics(plan: &mut Plan, study: &Study, all: &[Variant]) -> Result<Option<Error>> {
    let (mut settings, mut warning) = (study.settings.clone(), None);
    let statistics = &mut settings.statistics;
    if let Some(control) = &study.control {
        let at = grid::position(&control.value, all.iter().map(|variant| &variant.named))
            .ok_or_else(|| {
                let labels = all.iter().map(|variant| variant.named.label.as_str());
                let error = control
                    .place
                    .error(format!("the control `{}` is not in `algorithms`", control.value));
                error.help(names::suggest(&control.value, labels))
            })?;
        let label = &all[at].named.label;
        statistics.control =
            plan.algorithms.iter().any(|one| one.label == *label).then(|| label.clone());
        if statistics.control.is_none() && plan.algorithms.len() > 1 {
            warning = Some(Error::new(format!(
                "the control `{label}` is left out, so all pairs are compared"
            )));
        }
    }
    plan.set_settings(&settings);
    Ok(warning)
}
