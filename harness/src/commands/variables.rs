//! A problem's variables and objectives in words, for `describe`.

use frontbench_toolkit::encoding::{Block, Kind};

use crate::messages::Shape;

/// Nothing for a problem whose variables are numbers, and which names nothing.
pub fn in_words(shape: &Shape) -> String {
    let (encoding, names) = (shape.encoding(), &shape.names);
    if encoding.is_numeric() && names.is_empty() {
        return String::new();
    }
    let values = |kind, at: usize| {
        let (lower, upper) = (shape.lower[at], shape.upper[at]);
        match (kind, names.categories.get(&at)) {
            (_, Some(labels)) => format!("one of {}", labels.join(", ")),
            (Kind::Real, _) => format!("real, from {lower} to {upper}"),
            (Kind::Integer, _) => format!("integer, from {lower} to {upper}"),
            (Kind::Binary, _) => "binary".to_owned(),
            (Kind::Categorical, _) => format!("one of the categories 0 to {upper}"),
            (Kind::Permutation, _) => format!("a permutation of 0 to {upper}"),
        }
    };
    let mut text = "\nVariables, with the default parameters:\n".to_owned();
    for Block { kind, columns } in encoding.blocks() {
        let columns: Vec<_> = columns.clone().map(|at| (at, values(*kind, at))).collect();
        for alike in columns.chunk_by(|one, next| one.1 == next.1) {
            let name = |place: usize| names.variable(alike[place].0);
            let span = match alike.len() {
                few @ ..=6 => (0..few).map(name).collect::<Vec<_>>().join(", "),
                many => format!("{} to {}", name(0), name(many - 1)),
            };
            text += &format!("  {span}: {}\n", alike[0].1);
        }
    }
    let objective = |at| {
        let direction = if names.sign(at) < 0.0 { "maximised" } else { "minimised" };
        format!("  {}: {direction}\n", names.objective(at))
    };
    text + "\nObjectives:\n" + &(0..shape.objectives).map(objective).collect::<String>()
}
