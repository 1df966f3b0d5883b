//! What the tables say of a problem that the study has amended.

use crate::grid::Instance;
use crate::messages::Bounds;
use crate::words::count;

/// A box of more variables than this is too long for a note.
const MOST_LISTED: usize = 8;

/// What the instance has that its problem has not, each to follow "It has".
pub fn traits(instance: &Instance) -> Vec<String> {
    let bounds = instance.amendments.bounds.iter().map(|bounds| in_words(bounds, instance));
    let bounds = bounds.map(|bounds| format!("other bounds than usual: {bounds}"));
    let failures = instance.amendments.survives_failures;
    let failures =
        failures.then(|| "the rule that a failed evaluation counts as infeasible".to_owned());
    let initial = instance.initial.iter().map(|initial| {
        format!(
            "{}, which every run evaluates first",
            count(initial.designs.len(), "initial design")
        )
    });
    objectives(instance).into_iter().chain(bounds).chain(initial).chain(failures).collect()
}

/// The objectives with their directions, unless they are as a known problem has them.
fn objectives(instance: &Instance) -> Option<String> {
    let names = &instance.names;
    let is_told = instance.is_renamed || !instance.problem.configured.is_bundled();
    let is_plain = names.objectives.is_empty() && names.maximized.is_empty();
    if instance.amendments.maximize.is_none() && (is_plain || !is_told) {
        return None;
    }
    let side = |maximized: bool, word: &str| {
        let listed =
            (0..instance.objectives).filter(|at| names.maximized.contains(at) == maximized);
        let listed: Vec<String> = listed.map(|at| names.objective(at)).collect();
        (!listed.is_empty()).then(|| format!("{} {word}", listed.join(", ")))
    };
    let sides = side(false, "minimised").into_iter().chain(side(true, "maximised"));
    Some(Vec::from_iter(sides).join(" and "))
}

fn in_words(Bounds { lower, upper }: &Bounds, instance: &Instance) -> String {
    let range = |at: usize| {
        let [lower, upper] = [lower, upper].map(|side| side.get(at).or(side.first()).copied());
        format!("[{}, {}]", lower.unwrap_or_default(), upper.unwrap_or_default())
    };
    match lower.len().max(upper.len()) {
        ..=1 if instance.blocks.is_empty() => format!("every variable is in {}", range(0)),
        ..=1 => format!("every real or integer variable is in {}", range(0)),
        count @ ..=MOST_LISTED => Vec::from_iter((0..count).map(range)).join(" × "),
        count => format!("{} × {} × … × {}", range(0), range(1), range(count - 1)),
    }
}
