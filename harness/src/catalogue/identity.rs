//! How a plugin's file stands to the one that a folder's runs were made with.

use std::collections::BTreeSet;

use super::python;
use crate::digest;
use crate::messages::{Source, file_name, released_versions};

/// Whether a file of `source` has changed since it was read, in more than comments and layout.
pub fn has_changed(source: &Source) -> bool {
    let mut changed =
        source.files().filter(|(path, then)| digest::of_file(path).is_ok_and(|now| now != **then));
    let is_same_code = || {
        let then = if source.code.is_empty() {
            python::fingerprint(source).ok()
        } else {
            Some(source.code.clone())
        };
        then.is_some() && then == python::current_fingerprint(source).ok()
    };
    source.has_changed() && (changed.any(|(path, _)| !source.is_imported(path)) || !is_same_code())
}

/// Gives `source` the identity under which `stored` has its runs, if it is the same code.
///
/// Version 0.1 knew a script by its bytes, and by fewer modules and packages. What is returned
/// tells the user of that.
pub fn inherit(source: &mut Source, stored: &Source) -> Option<String> {
    if source.code.is_empty() || !stored.code.is_empty() {
        source.aliases.extend(stored.aliases.clone());
        return None;
    }
    let (then, name) = (stored.identity(), file_name(&source.path));
    let differs_in_comments = || {
        let versions = source.versions.clone();
        let code = python::fingerprint(stored).unwrap_or_default();
        stored.versions == released_versions(&source.versions)
            && Source { code, versions, ..stored.clone() }.own_identity() == source.own_identity()
    };
    if source.released_identity() == then
        || (name == file_name(&stored.path) && differs_in_comments())
    {
        source.aliases.insert(source.own_identity(), then);
        let unknown = listed(new_versions(source, stored))?;
        return Some(format!(
            "the stored runs of {name} are kept, though they have no record of these: {unknown}"
        ));
    }
    let files = source.parts.keys().map(|path| file_name(path));
    let files = files.filter(|name| stored.parts.keys().all(|path| file_name(path) != *name));
    let mut reasons =
        Vec::from_iter(listed(files).map(|files| format!("they have no record of {files}")));
    if new_versions(source, stored).any(|entry| entry.starts_with("frontbench")) {
        reasons.push("the adapter for its algorithm of pymoo has been corrected".to_owned());
    }
    (source.hash == stored.hash && !reasons.is_empty()).then(|| {
        format!(
            "the runs of {name} stay in the store, but are done again: {}",
            reasons.join(", and ")
        )
    })
}

fn new_versions<'a>(source: &'a Source, stored: &'a Source) -> impl Iterator<Item = String> {
    let known: BTreeSet<_> = stored.versions.split(", ").collect();
    source.versions.split(", ").filter(move |entry| !known.contains(entry)).map(str::to_owned)
}

fn listed(names: impl Iterator<Item = String>) -> Option<String> {
    Some(names.collect::<Vec<_>>().join(", ")).filter(|list| !list.is_empty())
}
