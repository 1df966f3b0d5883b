//! Problems of bits and permutations.

mod enumeration;
mod flow_shop;
mod knapsack;
mod nk;
#[cfg(test)]
mod tests;
mod tsp;
mod zdt5;

use std::path::Path;

use frontbench_readers::Text;
use frontbench_sdk::prelude::*;

use crate::definition::{Definition, Suite};
use crate::size::Size;

#[rustfmt::skip]
pub const SUITE: Suite = Suite {
    name: "discrete",
    tags: &[],
    citation: knapsack::PAPER,
    details: "",
    problems: &[
        Definition::new("Knapsack", "Items to pack for the most profit in each of several knapsacks", &knapsack::Knapsack),
        Definition::new("TSP", "A round trip that is short on each of several maps", &tsp::Tsp).source(&tsp::PAPER),
        Definition::new("Flowshop", "An order of jobs, for the makespan and the total flow time", &flow_shop::FlowShop).source(&flow_shop::PAPER),
        Definition::new("NK", "Rugged landscapes of bits with correlated objectives (ρMNK)", &nk::Nk).source(&nk::PAPER),
        Definition::new("ZDT5", "Deceptive substrings of bits, in two objectives", &zdt5::Zdt5).source(&crate::zdt::SUITE.citation),
    ],
};

/// The default of every `instance_seed`.
const FIRST_SEED: usize = 1;
/// A generated instance of more numbers is taken for a slip, before it exhausts the memory.
const MOST_NUMBERS: f64 = 1e8;

/// The text of an instance's file. A seed beside it would be ignored, and so is refused.
fn read(path: &Path, seed: usize) -> Result<Text> {
    if seed != FIRST_SEED {
        return Err(Error::new("`instance_seed` has no effect on an instance from a file")
            .help("leave out either it or `instance`"));
    }
    Ok(Text::read(path)?)
}

/// Refuses a size other than that of the instance in `file`, and one that leaves nothing to choose.
fn check_size(size: &Size, file: &Text, objectives: usize, variables: usize) -> Result<()> {
    let asked =
        [(size.0.objectives, objectives, "objectives"), (size.0.variables, variables, "variables")];
    for (asked, found, what) in asked {
        if found < 2 {
            return Err(Error::new(format!("{}: its number of {what} is {found}", file.name))
                .help("give an instance with at least 2"));
        }
        if let Some(asked) = asked.filter(|&asked| asked != found) {
            return Err(Error::new(format!("its `instance` has {found} {what}, not {asked}"))
                .help(format!("leave {what} out, or set it to {found}")));
        }
    }
    Ok(())
}

/// Refuses to generate an instance whose size is the product of such large `factors`.
fn check_memory(factors: &[usize], mend: &str) -> Result<()> {
    let numbers: f64 = factors.iter().map(|&factor| factor as f64).product();
    if numbers > MOST_NUMBERS {
        let fault = format!(
            "the instance would hold {numbers:.1e} numbers, and the limit is {MOST_NUMBERS:e}"
        );
        return Err(Error::new(fault).help(mend));
    }
    Ok(())
}
