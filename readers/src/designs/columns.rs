//! The header of a file of designs, and the column of each variable.

use std::collections::HashMap;

use super::cells::Variables;
use crate::error::{listed, quoted};
use crate::heading::{key, numbered};
use crate::rows::{Row, Rows, Separator, TOP_ROWS};
use crate::table::Table;
use crate::{Error, folded};

const STEMS: &[&str] = &["x", "var", "variable"];

pub(super) struct Columns {
    /// The column of each variable.
    pub positions: Vec<usize>,
    /// Whether the header has the problem's own names, and not `x1` and its like.
    pub by_own_names: bool,
}

impl Columns {
    pub fn in_order(count: usize) -> Self {
        Self { positions: (0..count).collect(), by_own_names: false }
    }
}

/// Finds variables by their names, from the strictest spelling to the loosest. A problem may well
/// have both `d` and `D`, so a spelling that two share means neither.
struct Spellings([HashMap<String, Option<usize>>; 3]);

impl Spellings {
    const FORMS: [fn(&str) -> String; 3] = [|name| name.trim().to_owned(), folded, key];

    fn of(names: &[String]) -> Self {
        Self(Self::FORMS.map(|form| {
            let mut variables = HashMap::new();
            for (at, name) in names.iter().enumerate() {
                variables.entry(form(name)).and_modify(|shared| *shared = None).or_insert(Some(at));
            }
            variables.remove("");
            variables
        }))
    }

    /// The variable that a heading means, with or without a unit in brackets.
    fn variable(&self, heading: &str) -> Option<usize> {
        let find = |name: &str| {
            Self::FORMS.iter().zip(&self.0).find_map(|(form, known)| *known.get(&form(name))?)
        };
        let unit = heading.rfind(['[', '(']).filter(|_| heading.ends_with([']', ')']));
        find(heading).or_else(|| find(&heading[..unit?]))
    }
}

/// The table whose header names the most variables, unless no row names any.
pub(super) fn find<'a>(variables: &Variables<'a>) -> Result<Option<(Table<'a>, Columns)>, Error> {
    let (text, count) = (variables.text, variables.encoding.variables());
    let spellings = Spellings::of(&variables.names.variables);
    let mut best = None;
    let mut most = 0;
    for separator in [Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Spaces] {
        let mut body = Rows::new(text, separator);
        for _ in 0..TOP_ROWS {
            let Some(Ok(row)) = body.next() else { break };
            // NumPy writes its header as a comment. A remark may name a variable, but not all.
            let least = if row.is_comment() { count } else { 1 };
            let row = uncommented(row);
            let named = meanings(&row, &spellings, variables).0.iter().flatten().count();
            if named > most && named >= least {
                (best, most) = (Some(Table::new(row, body.clone())), named);
            }
        }
    }
    let Some(mut table) = best else { return Ok(None) };
    let (meant, by_own_names) = meanings(&table.header, &spellings, variables);
    let mut positions = vec![None; count];
    for (column, variable) in meant.iter().enumerate().filter_map(|(at, it)| Some((at, (*it)?))) {
        let Some(position) = positions.get_mut(variable) else {
            let name = quoted(table.name(column));
            let message =
                format!("there is a column {name}, and the problem has {count} variables");
            return Err(table.error(message, "give designs of this problem, at this size"));
        };
        if let Some(first) = position.replace(column) {
            let names = listed([table.name(first), table.name(column)]);
            let message = format!("two columns give one variable: {names}");
            return Err(table.error(message, "rename or delete one of them"));
        }
    }
    let missing = (0..count).filter(|&at| positions[at].is_none());
    let missing = listed(missing.map(|at| variables.names.variable(at)));
    if !missing.is_empty() {
        let found = listed(table.header.filled());
        let message = format!("there is no column for {missing} among {found}");
        return Err(table.error(message, variables.due()));
    }
    let positions: Vec<usize> = positions.into_iter().flatten().collect();
    table.claim_these(&positions);
    Ok(Some((table, Columns { positions, by_own_names })))
}

/// The variable that each cell would mean as a heading, and whether that is by its own name.
fn meanings(row: &Row, own: &Spellings, variables: &Variables) -> (Vec<Option<usize>>, bool) {
    let headings = || row.filled().map(|cell| Some(cell).filter(|cell| !variables.is_value(cell)));
    let by_name: Vec<_> = headings().map(|heading| own.variable(heading?)).collect();
    if by_name.iter().any(Option::is_some) {
        return (by_name, true);
    }
    let by_number = |heading: Option<&str>| (numbered(heading?, STEMS)? as usize).checked_sub(1);
    (headings().map(by_number).collect(), false)
}

fn uncommented(mut row: Row) -> Row {
    if let Some(rest) = row.cell(0).strip_prefix('#').map(|rest| rest.trim().to_owned()) {
        match rest.is_empty() {
            true => drop(row.cells.remove(0)),
            false => row.cells[0] = rest.into(),
        }
    }
    row
}
