//! The harness's imports run one way: down its layers, and never in a ring.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use crate::sandbox::PROJECT;

/// From the bottom. A module may import from those before it, but the uses not from each other.
const LAYERS: [&[&str]; 7] = [
    &["compression", "digest", "doubles", "names", "words", "error", "events", "bundle", "system"],
    &["messages", "host", "worker"],
    &["catalogue", "study", "grid", "store", "folder"],
    &["plan", "execute", "score", "report"],
    &["engine"],
    &["check", "compare", "exchange", "pack", "scaffold", "tune"],
    &["commands"],
];

/// A module's path from the crate's root.
type Module = Vec<String>;

fn sources(folder: &Path, parent: &[String], found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module = [parent, &[stem.clone()][..usize::from(stem != "mod")]].concat();
        if path.is_dir() {
            sources(&path, &module, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") && stem != "lib" {
            let text = fs::read_to_string(&path).unwrap();
            // Inline modules are tests and platforms, whose `super` is the file itself.
            let code = text.split("#[cfg(test)]").next().unwrap().lines();
            let code = code.filter(|line| !line.trim_start().starts_with("//"));
            found.insert(module, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// The files of the harness's two crates, as one tree.
fn harness() -> BTreeMap<Module, String> {
    let mut files = BTreeMap::new();
    for folder in ["workers/src", "harness/src"] {
        sources(&PathBuf::from(PROJECT).join(folder), &[], &mut files);
    }
    files
}

/// The paths that the `use` tree or plain path at the start of `text` stands for, and the rest.
fn paths(text: &str) -> (Vec<Module>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut all = Vec::new();
        while !rest.trim_start().starts_with('}') {
            let (inner, after) = paths(rest);
            all.extend(inner);
            rest = &after[after.find([',', '}']).unwrap()..];
            rest = rest.strip_prefix(',').unwrap_or(rest);
        }
        return (all, &rest.trim_start()[1..]);
    }
    let end = text.find(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    let (tails, rest) = rest.strip_prefix("::").map_or((vec![Vec::new()], rest), paths);
    (tails.into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect(), rest)
}

/// The file that defines what `path` names, through the re-exports of a folder's `mod.rs`.
fn definer(path: &[String], files: &BTreeMap<Module, String>) -> Module {
    let depth = (1..=path.len()).rev().find(|&depth| files.contains_key(&path[..depth]));
    let (module, rest) = path.split_at(depth.unwrap_or_else(|| panic!("no file has {path:?}")));
    let exports = files[module].split("pub use ").skip(1).flat_map(|text| paths(text).0);
    let mut exports = exports.filter(|export| !rest.is_empty() && export.last() == rest.first());
    let child = exports.next().map(|export| [module, &export].concat());
    let child = child.filter(|child| files.contains_key(&child[..=module.len()]));
    child.map_or(module.to_vec(), |child| definer(&child, files))
}

/// The files that each file imports from.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let files = harness();
    let of = |(module, code): (&Module, &String)| {
        let starting = |start: &str, base: &[String]| -> Vec<Module> {
            let found = code.split(start).skip(1).flat_map(|text| paths(text).0);
            found.map(|path| [base, &path].concat()).collect()
        };
        let mut named = starting("crate::", &[]);
        if module.len() > 1 {
            named.extend(starting("\nuse super::", &module[..module.len() - 1]));
        }
        let mut used: BTreeSet<Module> = named.iter().map(|path| definer(path, &files)).collect();
        // A `mod.rs` with code of its own uses its files.
        if code.contains("fn ") {
            used.extend(files.keys().filter(|other| other.starts_with(module)).cloned());
        }
        used.remove(module);
        (module.clone(), used)
    };
    files.iter().map(of).collect()
}

#[test]
fn a_module_imports_only_from_below() {
    let order = LAYERS.concat();
    let place = |module: &Module| {
        let found = order.iter().position(|name| *name == module[0]);
        found.unwrap_or_else(|| panic!("give `{}` a place in LAYERS", module[0]))
    };
    let is_use = |module: &Module| LAYERS[5].contains(&module[0].as_str());
    let imports = imports();
    assert!(imports.values().flatten().count() > 300, "the imports were not found");
    for (module, used) in &imports {
        for other in used.iter().filter(|other| other[0] != module[0]) {
            let is_below = place(other) < place(module) && !(is_use(other) && is_use(module));
            assert!(is_below, "{} imports {}", module.join("::"), other.join("::"));
        }
    }
}

#[test]
fn no_files_import_each_other() {
    let mut left = imports();
    while let Some(leaf) = left.iter().find(|(_, used)| used.is_empty()).map(|it| it.0.clone()) {
        left.remove(&leaf);
        left.values_mut().for_each(|used| used.retain(|other| *other != leaf));
    }
    // Whatever is left leads into a ring.
    let mut walk: Vec<&Module> = left.keys().take(1).collect();
    while let Some(&last) = walk.last().filter(|last| !walk[..walk.len() - 1].contains(last)) {
        walk.extend(left[last].first());
    }
    assert!(walk.is_empty(), "{:?}", walk.iter().map(|it| it.join("::")).collect::<Vec<_>>());
}

#[test]
fn only_the_commands_print() {
    let mut files = harness();
    // A worker moves its own streams aside, and FRONTBENCH_SHOW_OUTPUT passes on what it prints.
    files.retain(|module, _| !["commands", "host", "worker"].contains(&module[0].as_str()));
    for (module, code) in files {
        let prints = ["print!", "println!", "io::stdout", "io::stderr"];
        assert!(!prints.iter().any(|print| code.contains(print)), "{module:?} prints");
    }
}
