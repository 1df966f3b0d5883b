//! The input and settings of a view's report, from those of the whole study.

use frontbench_reports::{Details, Input, Selection};

use super::notes::notes;
use crate::events::Listener;
use crate::grid::{self, Plan, View};
use crate::score::Scorer;

pub struct Part {
    pub kept: Selection,
    pub input: Input,
    pub details: Details,
    /// Holds the view's `statistics` and `report`, and nothing else.
    pub settings: Plan,
}

/// `None` if the folder holds none of the view's cells, as after `run --only`.
pub fn part(
    scorer: &Scorer,
    view: &View,
    (input, details): (&Input, &Details),
    listener: &dyn Listener,
) -> Option<Part> {
    let plan = &scorer.plan;
    let kept = plan.select(&view.only);
    if kept.algorithms.is_empty() || kept.indicators.is_empty() {
        listener.note(format_args!("the view `{}` has no cell in this folder", view.name));
        return None;
    }
    let (mut input, mut details) = (kept.input(input), kept.details(details));
    details.view = Some(view.name.clone()).filter(|name| !name.is_empty());
    input.name.extend(details.view.iter().map(|name| format!(": {name}")));
    input.notes = notes(plan, &scorer.scorings, &kept);

    let listed = view.only.iter().flat_map(|(key, all)| all.iter().map(move |value| (key, value)));
    let absent = listed.filter(|(key, value)| plan.matching(key, value).is_empty());
    let absent: Vec<String> = absent.map(|(key, value)| format!("{key} {value}")).collect();
    let mut advice = Vec::new();
    if !absent.is_empty() {
        advice.push(format!("this folder has no {}", absent.join(", no ")));
    }
    let mut settings = Plan {
        statistics: [&plan.statistics[..], &view.statistics].concat(),
        report: [&plan.report[..], &view.report].concat(),
        ..Plan::default()
    };
    let control = settings.statistics.iter().rfind(|(key, _)| key == "control");
    if let Some(control) = control.map(|pair| pair.1.clone()).filter(|name| !name.is_empty()) {
        let column =
            grid::position(&control, kept.algorithms.iter().map(|&at| &plan.algorithms[at]));
        let label = column.map(|at| input.algorithms[at].label.clone());
        if label.is_none() && kept.algorithms.len() > 1 {
            advice.push(format!("the control `{control}` is left out, so all pairs are compared"));
        }
        settings.statistics.push(("control".to_owned(), label.unwrap_or_default()));
    }
    for advice in advice {
        let place = details
            .view
            .as_ref()
            .map_or("this report".to_owned(), |name| format!("the view `{name}`"));
        listener.note(format_args!("for {place}, {advice}"));
        details.advice.push(format!("For this view, {advice}."));
    }
    Some(Part { kept, input, details, settings })
}
