//! Says in a line what a file's columns were taken for.

use crate::error::quoted;

/// Such as ``objectives: `f1`, `f2`; not read: `remark` ``. `names` has one for each column, which
/// may be empty. The columns that no role has are said to be not read.
pub(crate) fn reading(names: &[&str], roles: &[(&str, &[usize])]) -> String {
    let mut is_read = vec![false; names.len()];
    roles.iter().flat_map(|(_, columns)| *columns).for_each(|&column| is_read[column] = true);
    let unread: Vec<usize> = (0..names.len()).filter(|&column| !is_read[column]).collect();
    let roles = roles.iter().copied().chain([("not read", &unread[..])]);
    let parts = roles.filter(|(_, columns)| !columns.is_empty());
    let parts = parts.map(|(role, columns)| format!("{role}: {}", in_words(names, columns)));
    parts.collect::<Vec<_>>().join("; ")
}

/// A column by its name, or else by its number.
pub(crate) fn title(name: &str, column: usize) -> String {
    if name.is_empty() { format!("column {}", column + 1) } else { quoted(name) }
}

/// A column as a flag names it, ready to be pasted into a shell.
pub(crate) fn argument(name: &str, column: usize) -> String {
    let is_plain = name.starts_with(char::is_alphabetic)
        && name.chars().all(|letter| letter.is_alphanumeric() || "_-./+".contains(letter));
    if is_plain { name.to_owned() } else { (column + 1).to_string() }
}

/// Neighbours that differ only in their numbers are given by the first and the last.
fn in_words(names: &[&str], columns: &[usize]) -> String {
    const MOST_GROUPS: usize = 30;
    let stem = |column: usize| names[column].trim_end_matches(|c: char| c.is_ascii_digit());
    let shown = |&column: &usize| title(names[column], column);
    let groups = columns.chunk_by(|&one, &next| one + 1 == next && stem(one) == stem(next));
    let mut groups = groups.map(|group| match group {
        [first, _, _, .., last] => format!("{} to {}", shown(first), shown(last)),
        _ => group.iter().map(shown).collect::<Vec<_>>().join(", "),
    });
    let mut words: Vec<String> = groups.by_ref().take(MOST_GROUPS).collect();
    words.extend(groups.next().map(|_| "...".to_owned()));
    words.join(", ")
}
