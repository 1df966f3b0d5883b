//! The study that sets each winner beside its defaults, on the held-out instances.

use frontbench_reports::escape;

use super::space::Point;
use super::split::Split;
use super::tunable::Tunable;
use crate::error::{Error, Result};
use crate::grid::{Cell, Named, Plan, View};
use crate::names;

/// The name of a study or an algorithm once it is tuned.
pub fn tuned(name: &str) -> String {
    format!("{name}-tuned")
}

/// Every algorithm of `study` keeps its column, and a winner stands right after its defaults.
pub fn plan(study: &Plan, split: &Split, winners: &[(&Tunable, Point)]) -> Result<Plan> {
    let mut plan = Plan {
        name: tuned(&study.name),
        algorithms: Vec::new(),
        instances: split.held_out.iter().map(|&at| study.instances[at].clone()).collect(),
        cells: Vec::new(),
        published: Vec::new(),
        ..study.clone()
    };
    for indicator in &mut plan.indicators {
        indicator.on = split.held_out.iter().map(|&at| indicator.on[at].clone()).collect();
    }
    let mut pairs = Vec::new();
    for (column, named) in study.algorithms.iter().enumerate() {
        let cells = split.held_out.iter().enumerate().filter_map(|(instance, &at)| {
            Some(Cell { instance, ..study.cell(column, at)?.clone() })
        });
        let cells: Vec<Cell> = cells.collect();
        if cells.is_empty() {
            continue;
        }
        add(&mut plan, named.clone(), cells.clone());
        if let Some((tunable, point)) = winners.iter().find(|winner| winner.0.column == column) {
            let (mut winner, mut cells) = (winner(study, named)?, cells);
            tunable.configure(point, &mut winner.configured)?;
            cells.iter_mut().try_for_each(|cell| tunable.apply(point, cell))?;
            add(&mut plan, winner, cells);
            pairs.push(named.label.as_str());
        }
    }
    plan.cells.sort_by_key(|cell| (cell.instance, cell.algorithm));
    if let Some((idle, _)) = winners.iter().find(|it| !pairs.contains(&&*label(study, it.0))) {
        let message = format!("`{}` is skipped on every held-out instance", label(study, idle));
        return Err(Error::new(message).help("hold out others, with `problems` under `tune`"));
    }

    let labels = plan.values("algorithm");
    plan.statistics.retain(|(key, control)| key != "control" || labels.contains(control));
    for (_, control) in plan.statistics.iter_mut().filter(|(key, _)| key == "control") {
        if pairs.contains(&control.as_str()) {
            *control = tuned(control);
        }
    }
    plan.views.iter_mut().for_each(|view| carry_over(view, study, &pairs));
    add_views(&mut plan, &pairs);
    Ok(plan)
}

fn label(study: &Plan, tunable: &Tunable) -> String {
    study.algorithms[tunable.column].label.clone()
}

fn add(plan: &mut Plan, named: Named, cells: Vec<Cell>) {
    let algorithm = plan.algorithms.len();
    plan.algorithms.push(named);
    plan.cells.extend(cells.into_iter().map(|cell| Cell { algorithm, ..cell }));
}

fn winner(study: &Plan, named: &Named) -> Result<Named> {
    let label = tuned(&named.label);
    if study.algorithms.iter().any(|other| other.label == label) {
        let message = format!("the study has an algorithm `{label}`, which is the winner's name");
        return Err(Error::new(message).help("give it another `label`"));
    }
    let marked = |name: &String| format!("{name} (tuned)");
    let (display, latex) = (marked(&named.display), named.latex.as_ref().map(marked));
    Ok(Named { label, display, latex, color: None, sweep: None, ..named.clone() })
}

/// A view of an algorithm shows its winner too.
fn carry_over(view: &mut View, study: &Plan, pairs: &[&str]) {
    view.unknown.clear();
    for (_, values) in view.only.iter_mut().filter(|(key, _)| key == "algorithm") {
        let with_winners = |value: &String| {
            let labels = study.matching("algorithm", value).into_iter();
            let labels = labels.map(|at| study.algorithms[at].label.as_str());
            let winners = labels.filter(|label| pairs.contains(label)).map(tuned);
            [value.clone()].into_iter().chain(winners).collect::<Vec<_>>()
        };
        *values = values.iter().flat_map(with_winners).collect();
    }
}

/// Beside other columns, each pair gets a test of its own, and the winners a table without defaults.
fn add_views(plan: &mut Plan, pairs: &[&str]) {
    if plan.algorithms.len() == 2 {
        return;
    }
    let mut others = plan.values("algorithm");
    others.retain(|label| !pairs.contains(&label.as_str()));
    let mut add = |stem: &str, columns: Vec<String>, control: Option<&str>| {
        let is_taken = |name: &String| {
            plan.views.iter().any(|view| names::folded(&view.name) == names::folded(name))
        };
        let mut names = [stem.to_owned()].into_iter().chain((2..).map(|at| format!("{stem}-{at}")));
        plan.views.push(View {
            name: names.find(|name| !is_taken(name)).unwrap_or_default(),
            only: vec![("algorithm".into(), columns)],
            statistics: Vec::from_iter(control.map(|label| ("control".into(), label.into()))),
            ..View::default()
        });
    };
    add("tuned", others, None);
    for &label in pairs {
        let stem = format!("tuning-{:.28}", escape::file_name(label));
        add(&stem, vec![label.into(), tuned(label)], Some(label));
    }
}
