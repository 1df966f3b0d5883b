//! What an instance needs of an algorithm, against what the algorithm declares.

use std::collections::BTreeSet;

use frontbench_abi as abi;
use frontbench_toolkit::encoding::Kind as Variable;

use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, Shape};

/// Refuses an algorithm that lacks something, and names those that have all of it.
pub fn check(algorithm: &Item, shape: &Shape, has_initial: bool, all: &Catalogue) -> Result<()> {
    let encoding = shape.encoding();
    let kinds: Vec<_> = Variable::ALL.into_iter().filter(|&kind| encoding.has(kind)).collect();
    let flags = [
        (shape.constraints > 0, abi::HANDLES_CONSTRAINTS, "constraints"),
        (has_initial, abi::TAKES_INITIAL, "`initial` designs"),
    ];
    let lacking = |item: &Item| -> Vec<String> {
        let kinds = kinds.iter().filter(|&&kind| !item.handles(kind)).map(|kind| match kind {
            Variable::Permutation => "permutations".to_owned(),
            kind => format!("{kind} variables"),
        });
        let flags = flags.iter().filter(|(is_needed, flag, _)| *is_needed && !item.has(*flag));
        flags.map(|(.., what)| (*what).to_owned()).chain(kinds).collect()
    };
    let what = match lacking(algorithm).split_last() {
        None => return Ok(()),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} or {last}", others.join(", ")),
    };
    let able = all.items(Kind::Algorithm).filter(|item| lacking(item).is_empty());
    let able: BTreeSet<&str> = able.map(|item| item.name.as_str()).collect();
    let mut help = match Vec::from_iter(able).join(", ") {
        able if able.is_empty() => "add a rule with `skip: true`".to_owned(),
        able => format!("use one that does ({able}), or add a rule with `skip: true`"),
    };
    if !algorithm.is_bundled() {
        help += ". A plugin declares what it handles: see docs/plugins.md";
    }
    Err(Error::new(format!("the algorithm does not handle {what}")).help(help))
}
