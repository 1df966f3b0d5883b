//! The tidy table of a folder's results.

use std::collections::{BTreeSet, HashMap};

use frontbench_abi as abi;
use frontbench_reports as reports;
use frontbench_reports::{Citation, Direction, Input, PublishedMark, Score, Status};

use super::notes::{notes, provenance};
use crate::catalogue::Configured;
use crate::error::Result;
use crate::grid::{Cell, Indicator, Instance, Named, Plan, PublishedValue};
use crate::score::{Scorer, Scoring};
use crate::store::{RunId, StoredRun};
use crate::study::{Normalize, SetKind};
use crate::words;

type Scores = Vec<HashMap<RunId, Option<f64>>>;

pub fn input(scorer: &Scorer) -> Result<Input> {
    input_visiting(scorer, &mut |_, _| {})
}

/// The same, showing `visit` each cell and its stored runs in the plan's order, so that a report
/// lists them only once.
pub fn input_visiting(
    scorer: &Scorer,
    visit: &mut dyn FnMut(&Cell, &[StoredRun]),
) -> Result<Input> {
    let Scorer { plan, store, scorings, .. } = scorer;
    let mut input = Input {
        name: plan.name.clone(),
        algorithms: (0..plan.algorithms.len()).map(|at| algorithm(plan, at)).collect(),
        instances: plan.instances.iter().map(instance).collect(),
        indicators: plan.indicators.iter().map(|one| indicator(one, &plan.instances)).collect(),
        notes: notes(plan, scorings, &plan.select(&[])),
        published: plan.published.iter().map(published).collect(),
        ..Input::default()
    };
    let (mut scorings, mut origins) = (scorings.iter().peekable(), BTreeSet::new());
    for at in 0..plan.instances.len() {
        let mut scores: Scores = vec![HashMap::new(); plan.indicators.len()];
        while let Some(&Scoring { id, indicator, .. }) =
            scorings.next_if(|scoring| scoring.instance == at)
        {
            scores[indicator] = store.scores(id)?;
            let estimate = |method| reports::Estimate { indicator, instance: at, method };
            input.estimates.extend(store.estimate(id)?.map(estimate));
        }
        for planned in plan.row(at) {
            let runs = store.runs(planned)?;
            visit(planned, &runs);
            origins
                .extend(runs.iter().filter(|_| planned.imported.is_none()).map(|run| run.origin));
            input.cells.push(cell(plan, planned, runs, &scores));
        }
    }
    let mut known = store.origins()?;
    known.retain(|id, _| origins.contains(id));
    input.provenance = provenance(plan, &known);
    Ok(input)
}

fn citation(named: &Named) -> Citation {
    Citation { text: named.citation.clone(), bibtex: named.bibtex.clone() }
}

/// The parameters that have one value in all `uses`.
fn parameters<'a>(
    named: &Named,
    uses: impl Iterator<Item = &'a Configured>,
) -> Vec<(String, String)> {
    let shared = uses.map(|configured| named.settings(configured)).reduce(|mut shared, other| {
        shared.retain(|key, value| other.get(key) == Some(value));
        shared
    });
    shared.into_iter().flatten().collect()
}

fn algorithm(plan: &Plan, at: usize) -> reports::Algorithm {
    let named = &plan.algorithms[at];
    let uses = plan.cells.iter().filter(|cell| cell.algorithm == at).map(|cell| &cell.configured);
    reports::Algorithm {
        label: named.label.clone(),
        display: named.display.clone(),
        group: named.group.clone(),
        parameters: parameters(named, uses),
        citation: citation(named),
    }
}

fn instance(instance: &Instance) -> reports::Instance {
    let named = &instance.problem;
    reports::Instance {
        problem: named.label.clone(),
        display: named.display.clone(),
        objectives: Some(instance.objectives),
        variables: instance.known_variables(),
        parameters: named.settings(&named.configured).into_iter().collect(),
        citation: citation(named),
    }
}

fn indicator(indicator: &Indicator, instances: &[Instance]) -> reports::Indicator {
    let named = &indicator.named;
    let set = match (indicator.of, named.flags & abi::KEEPS_DOMINATED != 0) {
        (SetKind::Population, false) => "the non-dominated members of the final population",
        (SetKind::Population, true) => "the whole final population",
        (SetKind::Archive, _) => "the non-dominated set of all evaluated points",
    };
    let known = instances.iter().filter(|instance| instance.knows_extremes).count();
    let scale = match indicator.normalize {
        Normalize::Front if known == instances.len() => {
            "with objectives normalised by the ideal and nadir points of the true front"
        }
        Normalize::Front if known > 0 => {
            "with objectives normalised by the ideal and nadir points of the true front or, where that is unknown, of the non-dominated union of all runs"
        }
        Normalize::Front | Normalize::Pooled => {
            "with objectives normalised by the non-dominated union of all runs on the instance"
        }
        Normalize::Extent => {
            "with objectives normalised by the least and greatest values of all runs on the instance"
        }
        Normalize::Platemo if indicator.is_volume() => {
            "as a share of the reference box, with objectives normalised as in PlatEMO: from 0, or the set's least value if that is lower, to the greatest value on the true front"
        }
        Normalize::Platemo | Normalize::None => "on raw objectives",
    };
    let front =
        match named.flags & abi::NEEDS_FRONT != 0 && instances.iter().any(|it| it.knows_front) {
            true => format!(
                ", against up to about {} points of the true front",
                words::grouped(indicator.front_points)
            ),
            false => String::new(),
        };
    reports::Indicator {
        label: named.label.clone(),
        display: named.display.clone(),
        direction: if named.flags & abi::MAXIMIZE != 0 {
            Direction::Maximize
        } else {
            Direction::Minimize
        },
        description: match indicator.is_per_member() {
            true => format!(
                "{} is computed on {set}, and is 0 without a feasible point.",
                named.display
            ),
            false => format!("{} is computed on {set}{front}, {scale}.", named.display),
        },
        zero_is_outside: named.flags & abi::ZERO_OUTSIDE_REFERENCE != 0,
        citation: citation(named),
    }
}

fn cell(plan: &Plan, cell: &Cell, stored: Vec<StoredRun>, scores: &Scores) -> reports::Cell {
    let mut stored = stored.into_iter().peekable();
    let run = |number| match stored.next_if(|run| run.number == number) {
        Some(run) => reports::Run {
            number,
            seed: run.seed,
            status: run.failure.map_or(Status::Ok, Status::Failed),
            evaluations: run.evaluations,
            cpu_seconds: run.cpu_seconds,
            peak_megabytes: run.peak_megabytes,
            scores: scores
                .iter()
                .map(|known| {
                    known.get(&run.id).map_or(Score::Missing, |value| {
                        value.map_or(Score::Infeasible, Score::Value)
                    })
                })
                .collect(),
        },
        None => {
            let seed = Some(plan.instances[cell.instance].seed(plan.seed, number));
            reports::Run { number, seed, status: Status::Pending, ..Default::default() }
        }
    };
    reports::Cell {
        algorithm: cell.algorithm,
        instance: cell.instance,
        population: Some(cell.population).filter(|&size| size > 0),
        evaluations: Some(cell.budget).filter(|&budget| budget > 0),
        runs: (1..=cell.runs).map(run).collect(),
    }
}

fn published(figure: &PublishedValue) -> reports::Published {
    let PublishedValue { indicator, instance, algorithm, mean, std, .. } = *figure;
    let mark = figure.mark.map(|mark| match mark {
        '*' => PublishedMark::Star,
        '+' => PublishedMark::Plus,
        '-' => PublishedMark::Minus,
        _ => PublishedMark::Equal,
    });
    reports::Published {
        table: figure.table.clone(),
        indicator,
        instance,
        algorithm,
        mean,
        std,
        mark,
    }
}
