//! A study's names for a problem's variables and objectives, and the objectives that it maximises.

use frontbench_toolkit::encoding::Kind;

use crate::error::{Error, Result};
use crate::messages::Shape;
use crate::names;
use crate::study::{ProblemKeys, Word};
use crate::words::count;

/// Gives `shape` the study's names, which decide no result.
pub fn rename(keys: &ProblemKeys, shape: &mut Shape) -> Result<()> {
    if !keys.variable_names.is_empty() {
        let columns = by_column(&keys.variable_names, shape);
        shape.names.variables = checked(&columns, shape.variables(), "variable")?;
    }
    if !keys.objective_names.is_empty() {
        shape.names.objectives = checked(&keys.objective_names, shape.objectives, "objective")?;
    }
    Ok(())
}

/// A permutation may have one name, such as `order`, for its columns `order1`, `order2` and so on.
fn by_column(given: &[Word], shape: &Shape) -> Vec<Word> {
    let widths = shape.blocks.iter().flat_map(|block| match block.kind {
        Kind::Permutation => vec![block.columns.len()],
        _ => vec![1; block.columns.len()],
    });
    if widths.clone().count() != given.len() {
        return given.to_vec();
    }
    let numbered = |(name, width): (&Word, usize)| match width {
        1 => vec![name.clone()],
        _ => (1..=width)
            .map(|at| Word { value: format!("{}{at}", name.value), ..name.clone() })
            .collect(),
    };
    given.iter().zip(widths).flat_map(numbered).collect()
}

fn checked(given: &[Word], needed: usize, noun: &str) -> Result<Vec<String>> {
    if given.len() != needed {
        let (has, named) = (count(needed, noun), count(given.len(), "name"));
        let error = given[0].place.error(format!("it has {has}, and `{noun}_names` has {named}"));
        return Err(error.help(format!("name each {noun}, in their order")));
    }
    let mut seen = std::collections::HashSet::new();
    for Word { value: name, place } in given {
        if name.trim().is_empty() || name.chars().count() > 200 || name.contains(char::is_control) {
            return Err(place
                .error("a name must be one line of 1 to 200 characters")
                .help("change it"));
        }
        if !seen.insert(name.trim()) {
            return Err(place.error(format!("two {noun}s are called `{name}`")).help("rename one"));
        }
    }
    Ok(given.iter().map(|name| name.value.trim().to_owned()).collect())
}

/// The ascending positions of the objectives that are listed, each by its name or its number from 1.
pub fn positions(listed: &[Word], shape: &Shape) -> Result<Vec<usize>> {
    let all: Vec<String> = (0..shape.objectives).map(|at| shape.names.objective(at)).collect();
    let position = |Word { value: wanted, place }: &Word| {
        let named = names::find(wanted, all.iter().enumerate(), |(_, name)| [name]).map(|it| it.0);
        let number = wanted.trim_start_matches(['f', 'F']).parse::<usize>().ok();
        let numbered = number.filter(|number| (1..=all.len()).contains(number)).map(|it| it - 1);
        named.or(numbered).ok_or_else(|| {
            let help = names::suggest(wanted, all.iter().map(String::as_str));
            Error::new(format!("it has no objective `{wanted}` to maximise")).at(place).help(help)
        })
    };
    let mut positions = listed.iter().map(position).collect::<Result<Vec<_>>>()?;
    positions.sort_unstable();
    positions.dedup();
    Ok(positions)
}
