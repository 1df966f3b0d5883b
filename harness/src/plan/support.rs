//! What an instance needs of an algorithm, against what the algorithm declares.

use frontbench_abi as abi;
use frontbench_toolkit::encoding::Kind as Variable;

use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, Shape};

/// Refuses an algorithm that lacks something, and names those that have all of it.
pub fn check(algorithm: &Item, shape: &Shape, has_initial: bool, all: &Catalogue) -> Result<()> {
    let encoding = shape.encoding();
    let needs = [
        (shape.constraints > 0, abi::HANDLES_CONSTRAINTS, "constraints"),
        (encoding.has(Variable::Real), abi::REFUSES_REALS, "real variables"),
        (encoding.has(Variable::Integer), abi::HANDLES_INTEGERS, "integer variables"),
        (encoding.has(Variable::Binary), abi::HANDLES_BINARY, "binary variables"),
        (encoding.has(Variable::Categorical), abi::HANDLES_CATEGORICAL, "categorical variables"),
        (encoding.has(Variable::Permutation), abi::HANDLES_PERMUTATIONS, "permutations"),
        (has_initial, abi::TAKES_INITIAL, "`initial` designs"),
    ];
    let lacking = |item: &Item| -> Vec<&str> {
        // One flag says what an algorithm cannot do, and all others what it can.
        let lacks = |flag| item.has(flag) == (flag == abi::REFUSES_REALS);
        needs.iter().filter(|need| need.0 && lacks(need.1)).map(|need| need.2).collect()
    };
    let what = match lacking(algorithm).split_last() {
        None => return Ok(()),
        Some((only, [])) => (*only).to_owned(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    };
    let able = all.items(Kind::Algorithm).filter(|item| lacking(item).is_empty());
    let mut help = match able.map(|item| item.name.as_str()).collect::<Vec<_>>().join(", ") {
        able if able.is_empty() => "add a rule with `skip: true`".to_owned(),
        able => format!("use one that does ({able}), or add a rule with `skip: true`"),
    };
    if !algorithm.is_bundled() {
        help += ". A plugin declares what it handles: see docs/plugins.md";
    }
    Err(Error::new(format!("the algorithm does not handle {what}")).help(help))
}
