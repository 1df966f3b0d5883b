//! What the tables say of a problem that the study has amended.

use crate::grid::Instance;
use crate::messages::Bounds;
use crate::words::count;

/// A box of more variables than this is too long for a note.
const MOST_LISTED: usize = 8;

/// What the instance has that its problem has not, each to follow "It has".
pub fn traits(instance: &Instance) -> Vec<String> {
    let bounds = instance.amendments.bounds.iter().map(|bounds| in_words(bounds, instance));
    let initial = instance.initial.iter().map(|initial| {
        format!(
            "{}, which every run evaluates first",
            count(initial.designs.len(), "initial design")
        )
    });
    bounds.map(|bounds| format!("other bounds than usual: {bounds}")).chain(initial).collect()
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
