//! The keys by which an entry of `problems` amends, names and calls its problem.

use super::node::{Fields, Node, Placed, Value, Word};
use crate::error::Result;

pub const KEYS: &[&str] = &[
    "bounds",
    "initial",
    "variable_names",
    "objective_names",
    "maximize",
    "on_failure",
    "parallel",
    "journal",
];

/// What `parallel: true` stands for.
const MOST_PARALLEL: usize = 4096;

#[derive(Default)]
pub struct ProblemKeys {
    pub bounds: Option<Placed<WrittenBounds>>,
    /// Only the problem can say how to read it.
    pub initial: Option<Node>,
    pub variable_names: Vec<Word>,
    pub objective_names: Vec<Word>,
    pub maximize: Option<Vec<Word>>,
    pub survives_failures: bool,
    /// The most points of a batch that are evaluated at once, if that is more than one.
    pub parallel: Option<Placed<usize>>,
    pub journal: Option<bool>,
}

/// Each side has a value for each variable, one for all, or none to keep the problem's own.
pub struct WrittenBounds {
    pub lower: Vec<Placed<f64>>,
    pub upper: Vec<Placed<f64>>,
    /// Whether the study vouches that the problem's true front is that of this box too.
    pub same_front: bool,
}

impl ProblemKeys {
    pub fn has_names(&self) -> bool {
        !self.variable_names.is_empty() || !self.objective_names.is_empty()
    }
}

pub fn read(fields: &Fields) -> Result<ProblemKeys> {
    let words = |node: &Node, key: &str| node.elements().iter().map(|one| one.word(key)).collect();
    let on_failure = |node: &Node, key: &str| {
        node.choice(key, &[false, true], |survives| if survives { "infeasible" } else { "fail" })
    };
    Ok(ProblemKeys {
        bounds: fields.read("bounds", bounds)?,
        initial: fields.get("initial").cloned(),
        variable_names: fields.words("variable_names")?,
        objective_names: fields.words("objective_names")?,
        maximize: fields.read("maximize", words)?,
        survives_failures: fields.read("on_failure", on_failure)?.unwrap_or(false),
        parallel: fields.read("parallel", parallel)?.filter(|most| most.value > 1),
        journal: fields.read("journal", Node::flag)?,
    })
}

fn parallel(node: &Node, key: &str) -> Result<Placed<usize>> {
    let most = match node.flag(key) {
        Ok(all) => {
            if all {
                MOST_PARALLEL
            } else {
                1
            }
        }
        Err(_) => {
            let help = "give true, false, or the most evaluations of one run at a time";
            node.count(key, 1..=MOST_PARALLEL as u64).map_err(|error| error.help(help))?.value
                as usize
        }
    };
    Ok(node.holding(most))
}

fn bounds(node: &Node, key: &str) -> Result<Placed<WrittenBounds>> {
    let number = |node: &Node| Ok(node.holding(node.number(key, f64::NEG_INFINITY)?));
    let misshapen = |node: &Node| {
        node.place.error("this is no pair of a lower and an upper bound").help(
            "write `[0, 1]` for all variables, `[[0, 1], [2, 5]]` for each, or `{lower: [0, 2], upper: [1, 5]}`",
        )
    };
    if matches!(node.value, Value::Mapping(_)) {
        let fields = node.fields("`bounds`", &["lower", "upper", "same_front"])?;
        let side = |key| fields.read(key, |node, key| node.each(key, number));
        let (lower, upper) = match (side("lower")?, side("upper")?) {
            (None, None) => return Err(misshapen(node)),
            (lower, upper) => (lower.unwrap_or_default(), upper.unwrap_or_default()),
        };
        let same_front = fields.read("same_front", Node::flag)?.unwrap_or(false);
        return Ok(node.holding(WrittenBounds { lower, upper, same_front }));
    }
    let pair = |node: &Node| match node.elements() {
        [lower, upper] => Ok((number(lower)?, number(upper)?)),
        _ => Err(misshapen(node)),
    };
    let pairs = match node.elements().iter().any(Node::is_list) {
        true => node.each(key, pair)?,
        false => vec![pair(node)?],
    };
    let (lower, upper) = pairs.into_iter().unzip();
    Ok(node.holding(WrittenBounds { lower, upper, same_front: false }))
}
