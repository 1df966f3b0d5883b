//! Zitzler and Thiele's knapsack files.

use frontbench_toolkit::Matrix;

use super::line::{Line, lines};
use crate::error::quoted;
use crate::{Error, Text};

const HEAD: &str = "knapsack problem specification";
const LAYOUT: &str = "`knapsack N:` is followed by `capacity:`, and then for each item by \
                      `item N:`, `weight:` and `profit:`";

/// Items whose weights and profits differ from knapsack to knapsack. All are whole numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Knapsacks {
    /// The most weight that each knapsack holds.
    pub capacities: Vec<f64>,
    /// A row for each knapsack, and a column for each item.
    pub weights: Matrix,
    /// Likewise.
    pub profits: Matrix,
}

/// Reads a file such as `knapsack.100.2`.
pub fn knapsacks(file: &Text) -> Result<Knapsacks, Error> {
    let mut rest = lines(file).filter(|line| line.text != "=");
    let example = format!("start it with `{HEAD} (2 knapsacks, 100 items)`");
    let head =
        rest.find(|line| Vec::from_iter(line.words()).join(" ").to_lowercase().starts_with(HEAD));
    let head =
        head.ok_or_else(|| file.error("this is not in Zitzler and Thiele's format", &example))?;
    let sizes = head.text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let sizes: Vec<usize> =
        sizes.map(|size| head.whole(size, "a size")).collect::<Result<_, _>>()?;
    let [count @ (1..), items @ (1..)] = sizes[..] else {
        return Err(head.error("this does not give the numbers of knapsacks and items", example));
    };

    let mut value = |key: &str| {
        let line = rest.next().ok_or_else(|| {
            let fault =
                format!("the file ends before {count} knapsacks of {items} items are given");
            head.error(fault, "correct these numbers, or add what is missing")
        })?;
        entry(&line, key)
    };
    let (mut capacities, mut weights, mut profits) = (Vec::new(), Vec::new(), Vec::new());
    for knapsack in 1..=count {
        value(&format!("knapsack {knapsack}"))?;
        capacities.push(value("capacity")?);
        for item in 1..=items {
            value(&format!("item {item}"))?;
            weights.push(value("weight")?);
            profits.push(value("profit")?);
        }
    }
    if let Some(extra) = rest.next() {
        let fault = format!("this is beyond the {count} knapsacks of {items} items");
        return Err(extra.error(fault, format!("remove it, or correct line {}", head.number)));
    }
    let [weights, profits] = [weights, profits].map(|all| Matrix::from_flat(count, items, all));
    Ok(Knapsacks { capacities, weights, profits })
}

/// The number on a line that must have this `key`. A heading such as `item 3:` gives 0.
fn entry(line: &Line, key: &str) -> Result<f64, Error> {
    let (found, value) = line.entry();
    if !found.split_whitespace().eq(key.to_uppercase().split(' ')) {
        return Err(
            line.error(format!("`{key}:` should stand here, not {}", quoted(line.text)), LAYOUT)
        );
    }
    if key.contains(' ') {
        return Ok(0.0);
    }
    Ok(line.whole(value, &format!("a {key}"))? as f64)
}
