//! The columns that a flag chooses.

use crate::error::{listed, quoted};
use crate::{Error, folded};

/// The positions of the columns that the user gave to `flag`, by name or by number. `names` has one
/// for each column, which may be empty.
pub(crate) fn chosen(
    file: &str,
    flag: &str,
    words: &[String],
    names: &[&str],
) -> Result<Vec<usize>, Error> {
    let (mut columns, width) = (Vec::new(), names.len());
    for word in words {
        let by_name =
            names.iter().position(|name| !name.is_empty() && folded(name) == folded(word));
        let by_number = word.parse().ok().filter(|number| (1..=width).contains(number));
        let Some(column) = by_name.or(by_number.map(|number: usize| number - 1)) else {
            let names = listed(names.iter().filter(|name| !name.is_empty()));
            let or = if names.is_empty() { "" } else { " or " };
            let help = format!("give {flag} {names}{or}numbers from 1 to {width}");
            return Err(Error::new(file, format!("there is no column {}", quoted(word)), help));
        };
        if columns.contains(&column) {
            let message = format!("column {} is chosen twice", quoted(word));
            return Err(Error::new(file, message, format!("name it once in {flag}")));
        }
        columns.push(column);
    }
    Ok(columns)
}
