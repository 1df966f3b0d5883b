//! Notices a column whose values say more than its name: it counts rows, or it tells runs apart.

use super::roles::Roles;
use crate::Error;
use crate::fronts::front::Front;
use crate::heading::{Heading, key};
use crate::number::{is_numeric, whole};
use crate::reading::{argument, title};
use crate::rows::Row;
use crate::table::Table;
use std::collections::{HashMap, HashSet};

/// Whole numbers that a sorted population has in blocks.
const OF_A_POINT: &[&str] = &["rank", "front", "level", "cluster", "niche", "dominated", "age"];

/// The columns that are not read, or that are objectives by a guess, and may yet have a pattern.
pub(super) struct Patterns {
    columns: Vec<Pattern>,
    rows: usize,
}

#[derive(Default)]
struct Pattern {
    column: usize,
    is_objective: bool,
    has_words: bool,
    /// Each run's last value, and the values that it has had.
    runs: HashMap<usize, (String, HashSet<String>)>,
    /// How often the value changed within a run, and how often by more or less than 1.
    changes: usize,
    jumps: usize,
    /// The first line on which a value came back.
    returned: Option<usize>,
}

impl Patterns {
    pub fn new(table: &Table, roles: &Roles) -> Self {
        let all = roles.all().into_iter().flat_map(|(_, columns)| columns);
        let settled: HashSet<usize> = all.chain(roles.ignored.iter().copied()).collect();
        let unread = (0..table.header.width()).filter(|column| !settled.contains(column));
        let guessed =
            roles.objectives.iter().filter(|_| roles.are_guessed && roles.objectives.len() > 2);
        let columns = (unread.map(|column| (column, false)))
            .chain(guessed.map(|&column| (column, true)))
            .map(|(column, is_objective)| Pattern { column, is_objective, ..Pattern::default() });
        Self { columns: columns.collect(), rows: 0 }
    }

    /// Takes in a row of the run at some position.
    pub fn add(&mut self, row: &Row, run: usize) {
        self.rows += 1;
        self.columns.retain_mut(|pattern| pattern.add(row, run));
    }

    /// Refuses a table whose runs a column seems to split. Gives notes on what is less likely.
    pub fn finish(self, table: &Table, roles: &Roles, first: &Front) -> Result<Vec<String>, Error> {
        let mut notes = Vec::new();
        for pattern in self.columns.iter().filter(|pattern| pattern.changes > 0) {
            let (file, name) = (&table.text.name, table.name(pattern.column));
            let (title, argument) = (title(name, pattern.column), argument(name, pattern.column));
            let blocks = pattern.runs.len() + pattern.changes;
            let is_index = name.is_empty() || Heading::of(name) == Some(Heading::Index);
            let splits = pattern.returned.is_none() && self.rows >= 2 * blocks;
            let mend = format!("pass --runs-by {argument} if it does, or else --ignore {argument}");
            if let Some(line) =
                pattern.returned.filter(|_| is_index && blocks == self.rows && !pattern.has_words)
            {
                notes.push(format!("{file}:{line}: {title} repeats a row's number, as if runs had been joined; if so, add a `run` column"));
            } else if pattern.is_objective {
                let counts = blocks == self.rows && pattern.jumps == 0 && pattern.changes > 1;
                if counts || splits {
                    let (what, flag) =
                        if counts { ("rows", "--ignore") } else { ("runs", "--runs-by") };
                    let message = format!("{title} seems to count {what}, and may be no objective");
                    let help = format!(
                        "pass {flag} {argument} if so, or else name all objectives with --columns"
                    );
                    let objective = roles.objectives.iter().position(|&at| at == pattern.column);
                    if !objective.is_some_and(|objective| first.needs(objective)) {
                        return Err(table.error(message, help));
                    }
                    notes.push(format!("{file}: {message}; {help}"));
                }
            } else if splits && !OF_A_POINT.iter().any(|word| key(name).contains(word)) {
                if !pattern.has_words {
                    return Err(table.error(format!("{title} seems to tell runs apart"), mend));
                }
                notes.push(format!("{file}: {title} may tell runs apart; {mend}"));
            }
        }
        Ok(notes)
    }
}

impl Pattern {
    /// Whether the column may still have a pattern.
    fn add(&mut self, row: &Row, run: usize) -> bool {
        let cell = row.cell(self.column);
        let number = whole(cell);
        if cell.is_empty() || (number.is_none() && is_numeric(cell)) {
            return false;
        }
        // `run7` and `seed_7` are as good as numbers.
        self.has_words |=
            !cell.ends_with(|last: char| last.is_ascii_digit()) || cell.contains([':', ' ', '/']);
        let (last, seen) = self.runs.entry(run).or_default();
        if last != cell {
            if !last.is_empty() {
                self.changes += 1;
                self.jumps += usize::from(
                    number.is_none() || whole(last).map(|last| last.saturating_add(1)) != number,
                );
            }
            if self.returned.is_none() && !seen.insert(cell.to_owned()) {
                self.returned = Some(row.line);
            }
            cell.clone_into(last);
        }
        true
    }
}
