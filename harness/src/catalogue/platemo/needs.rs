//! The files that a class needs: those of its folder, and those that its code names.
//!
//! PlatEMO has the whole checkout on its path. With only these, an edit of one's own algorithm
//! outdates no run of a rival.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::checkout::{BASES, Checkout, is_code, stem, text_of};
use super::class::Class;
use super::header::{is_in_word, words};
use crate::error::Result;

/// Contents, by path from the checkout's root.
pub type Files = BTreeMap<PathBuf, Vec<u8>>;

/// The folders that come first on the path of `class`.
pub fn homes(class: &Class) -> Vec<&Path> {
    [&class.file].into_iter().chain(&class.ancestors).filter_map(|file| file.parent()).collect()
}

pub fn files(checkout: &Checkout, class: &Class) -> Result<Files> {
    let homes = homes(class);
    let at_home = |file: &&PathBuf| homes.iter().any(|home| belongs(file, home, checkout));
    let mut wanted: Vec<&Path> = checkout.files.iter().filter(at_home).map(|it| &**it).collect();
    wanted.extend(BASES.map(Path::new).into_iter().chain([&*class.file]));

    // Of two files with one name, the one at home wins, then one of PlatEMO's shared functions.
    let mut code: Vec<&PathBuf> = checkout.files.iter().filter(|file| is_code(file)).collect();
    code.sort_by_cached_key(|file| {
        let home = homes.iter().position(|home| file.parent() == Some(home));
        (home.unwrap_or(homes.len()), !wanted.contains(&file.as_path()), file.iter().count().min(4))
    });
    let by_name: HashMap<&str, &PathBuf> = code.iter().rev().map(|it| (stem(it), *it)).collect();

    let mut files = Files::new();
    while let Some(file) = wanted.pop() {
        if files.contains_key(file) {
            continue;
        }
        let content = checkout.read(file)?;
        if is_code(file) {
            let text = text_of(&content);
            let named = called(&text).into_iter().filter_map(|name| by_name.get(name));
            wanted.extend(named.map(|file| file.as_path()));
        }
        files.insert(file.to_owned(), content);
    }
    Ok(files)
}

/// Whether `file` is in `home` or below it, and no other class nor in the folder of one.
fn belongs(file: &Path, home: &Path, checkout: &Checkout) -> bool {
    let Some(first) = file.strip_prefix(home).ok().and_then(|rest| rest.iter().next()) else {
        return false;
    };
    let branch = home.join(first);
    !checkout.classes.iter().any(|class| class.file.starts_with(&branch))
}

/// The lines without their comments. A line with a quote keeps it, since `%` may be in a text.
pub fn code(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(|line| match line.split_once('%') {
        Some((code, _)) if !code.contains(['\'', '"']) => code,
        _ => line,
    })
}

/// The words that may be functions of other files: no fields, and none that the file defines.
fn called(text: &str) -> HashSet<&str> {
    let (mut used, mut defined) = (HashSet::new(), HashSet::new());
    for line in code(text) {
        for token in line.split(|letter| !is_in_word(letter) && letter != '.') {
            used.extend(token.split('.').next());
        }
        let is_signature = words(line).next() == Some("function");
        let is_plain =
            |left: &&str| left.chars().all(|it| is_in_word(it) || "[], \t~".contains(it));
        let assigned = line.split_once('=').filter(|(_, right)| !right.starts_with('='));
        let assigned =
            assigned.map(|(left, _)| left).filter(is_plain).filter(|it| !it.ends_with('~'));
        defined.extend(words(if is_signature { line } else { assigned.unwrap_or_default() }));
    }
    &used - &defined
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variables_fields_comments_and_local_functions_name_no_file() {
        let text = "function Out = Own(In) % Remark\n[Rank, ~] = Sort(In.Field, @Handle);\n\
            if Flag ~= 1 && Test == 2, feval('Named'); end\nOut = Local(Rank);\nfunction Local()";
        let mut found = Vec::from_iter(called(text));
        found.retain(|word| word.starts_with(char::is_uppercase));
        found.sort_unstable();
        assert_eq!(found, ["Flag", "Handle", "Named", "Sort", "Test"]);
    }
}
