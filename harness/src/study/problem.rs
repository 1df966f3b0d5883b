//! The keys by which an entry of `problems` amends its problem.

use super::node::{Fields, Node, Placed, Value};
use crate::error::Result;

pub const KEYS: &[&str] = &["bounds", "initial"];

#[derive(Default)]
pub struct ProblemKeys {
    pub bounds: Option<Placed<WrittenBounds>>,
    /// Only the problem can say how to read it.
    pub initial: Option<Node>,
}

/// Each side has a value for each variable, one for all, or none to keep the problem's own.
pub struct WrittenBounds {
    pub lower: Vec<Placed<f64>>,
    pub upper: Vec<Placed<f64>>,
    /// Whether the study vouches that the problem's true front is that of this box too.
    pub same_front: bool,
}

pub fn read(fields: &Fields) -> Result<ProblemKeys> {
    Ok(ProblemKeys {
        bounds: fields.read("bounds", bounds)?,
        initial: fields.get("initial").cloned(),
    })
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
