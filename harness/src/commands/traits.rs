//! What an item's flags, suite and tags say of it, for `describe` and `list --trait`.

use frontbench_abi as abi;

use crate::error::{Error, Result};
use crate::messages::{Item, Kind};
use crate::names;

/// A flag, its word for `--trait`, and what is said of an item with it and without.
type Flag = (u64, &'static str, &'static str, &'static str);

#[rustfmt::skip]
fn flags(kind: Kind) -> &'static [Flag] {
    match kind {
        Kind::Algorithm => &[
            (abi::HANDLES_CONSTRAINTS, "constraints", "handles constraints", "no constraints"),
            (abi::HANDLES_INTEGERS, "integers", "handles integer variables", "no integer variables"),
            (abi::HANDLES_BINARY, "binary", "handles binary variables", ""),
            (abi::HANDLES_CATEGORICAL, "categorical", "handles categorical variables", ""),
            (abi::HANDLES_PERMUTATIONS, "permutation", "handles permutations", ""),
            (abi::REFUSES_REALS, "no-reals", "no real variables", ""),
            (abi::TAKES_INITIAL, "initial", "takes initial designs", ""),
        ],
        Kind::Problem => &[],
        Kind::Indicator => &[
            (abi::MAXIMIZE, "maximize", "higher is better", "lower is better"),
            (abi::NORMALIZED, "normalized", "normalised by the true front by default", "on raw objectives by default"),
            (abi::NEEDS_FRONT, "needs-front", "needs a reference front", ""),
            (abi::KEEPS_DOMINATED, "keeps-dominated", "counts dominated points", ""),
            (abi::PER_MEMBER, "per-member", "divided by the number of all members", ""),
        ],
    }
}

/// Its flags, in words.
pub fn in_words(item: &Item) -> Vec<&'static str> {
    let words = |&(flag, _, with, without): &Flag| if item.has(flag) { with } else { without };
    flags(item.kind).iter().map(words).filter(|words| !words.is_empty()).collect()
}

fn keywords(item: &Item) -> impl Iterator<Item = &str> {
    let flags = flags(item.kind).iter().filter(|flag| item.has(flag.0)).map(|flag| flag.1);
    flags.chain(item.tags.iter().chain(&item.suite).map(String::as_str))
}

/// Those of the `items` of one kind that have every trait `wanted`.
pub fn having<'a>(kind: Kind, items: Vec<&'a Item>, wanted: &[String]) -> Result<Vec<&'a Item>> {
    let has =
        |item: &Item, one: &str| keywords(item).any(|own| names::folded(own) == names::folded(one));
    if let Some(unknown) = wanted.iter().find(|one| !items.iter().any(|item| has(item, one))) {
        let mut known: Vec<&str> = items.iter().flat_map(|item| keywords(item)).collect();
        known.sort_unstable();
        known.dedup();
        return Err(Error::new(format!("no {kind} has the trait `{unknown}`"))
            .help(format!("the traits are {}", known.join(", "))));
    }
    Ok(items.into_iter().filter(|item| wanted.iter().all(|one| has(item, one))).collect())
}
