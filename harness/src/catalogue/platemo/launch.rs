//! Copies a class to the cache, and says how Octave or MATLAB serves it there.

use std::collections::BTreeMap;
use std::env;
use std::path::{Path, PathBuf};

use frontbench_sdk::export::ALGORITHM_FLAGS;
use serde_json::{Value, json};

use super::checkout::{Checkout, is_code, stem, text_of};
use super::class::Class;
use super::needs::{self, Files};
use crate::bundle;
use crate::catalogue::cache::{keep_as, kept_as};
use crate::catalogue::files::{external, find_program};
use crate::digest::{self, Digest};
use crate::error::{Error, Result};
use crate::messages::{
    Form, Item, Kind, Library, Parameter, ParameterType, Program, Source, file_name,
};
use crate::worker::Worker;

/// The functions that `platemo/optional` has faster, each with the hash of the code that it equals.
const FASTER: [(&str, &str, &str); 2] = [
    ("fast-sort", "NDSort", "e7e8df5f77461374609f7e66fa519699"),
    ("fast-crowding", "CrowdingDistance", "e41632f7b6734ce828d53ca1946c4708"),
];

/// The class as a plugin.
pub fn load(checkout: &Checkout, class: &Class, worker: &Worker) -> Result<(Library, Item)> {
    if let Some(tag) = class.misfit() {
        return Err(Error::new(format!("PlatEMO's {} is tagged `{tag}`", class.name))
            .help("a study has single, unchanging problems, so run this one in PlatEMO itself"));
    }
    let files = needs::files(checkout, class)?;
    let hashed = |(file, content): (&PathBuf, &Vec<u8>)| {
        (checkout.root.join(file), digest::of_bytes(content))
    };
    let mut parts: BTreeMap<_, _> = files.iter().map(hashed).collect();
    let path = checkout.root.join(&class.file);
    let source = Source {
        hash: parts.remove(&path).unwrap_or_default(),
        path,
        parts,
        versions: checkout.versions(worker)?,
        checkout: Some(checkout.root.clone()),
        ..Source::default()
    };
    for (file, content) in &files {
        keep_as(&in_copy(&source, file), content)?;
    }
    plugin(source, class, &files)
}

/// The class as it was, if the cache still has the copy.
pub fn remembered(source: &Source) -> Option<(Library, Item)> {
    let root = source.checkout.as_ref()?;
    let kept = |(path, hash): (&PathBuf, &String)| {
        let file = path.strip_prefix(root).ok()?;
        Some((file.to_owned(), kept_as(&in_copy(source, file), hash)?))
    };
    let copies: Vec<_> = source.files().map(kept).collect::<Option<_>>()?;
    let (file, copy) = copies.first()?;
    let checkout = Checkout::open(copy.ancestors().nth(file.iter().count())?).ok()?;
    let read = |(file, _): &(PathBuf, PathBuf)| Some((file.clone(), checkout.read(file).ok()?));
    let files = copies.iter().map(read).collect::<Option<_>>()?;
    plugin(source.clone(), checkout.class_in(copy).ok()?, &files).ok()
}

/// The class's own folder in the cache.
fn folder(source: &Source) -> String {
    let root = source.checkout.as_deref().unwrap_or(Path::new(""));
    let add = |digest: Digest, (path, hash): (&PathBuf, &String)| {
        digest.field(path.strip_prefix(root).unwrap_or(path).display()).field(hash)
    };
    format!("{}-platemo", source.files().fold(Digest::new("platemo"), add).key())
}

fn in_copy(source: &Source, file: &Path) -> String {
    format!("{}/PlatEMO/{}", folder(source), file.display())
}

fn plugin(source: Source, class: &Class, files: &Files) -> Result<(Library, Item)> {
    let item = Item { identity: source.identity(), ..class.item() };
    let own = folder(&source);
    let subclass = match class.kind {
        Kind::Algorithm => "FrontbenchAlgorithm.m",
        _ => "FrontbenchInstance.m",
    };
    for (_, template) in bundle::under("platemo/subclasses/").filter(|file| file.0 == subclass) {
        let code = text_of(template).replace("PARENT", &class.name);
        keep_as(&format!("{own}/{subclass}"), code.as_bytes())?;
    }
    let offer = offer(&item, class, files).to_string();
    let offer = keep_as(&format!("{own}/offer.json"), offer.as_bytes())?;
    let program = program(offer.parent(), Some(source.versions.clone()))?;
    Ok((Library { copy: external()?, source: Some(source), form: Form::Program(program) }, item))
}

/// What the bridge offers, and beside it what it needs to know.
fn offer(item: &Item, class: &Class, files: &Files) -> Value {
    let parameter = |one: &Parameter| {
        let kind = match one.takes {
            ParameterType::Number => "number",
            ParameterType::Text => "text",
            _ => "numbers",
        };
        json!({"name": one.name, "kind": kind, "default": one.default})
    };
    let parameters: Vec<_> = item.parameters.iter().map(parameter).collect();
    let mut entry = json!({"name": item.name, "parameters": parameters});
    ALGORITHM_FLAGS.iter().for_each(|&(key, flag)| entry[key] = item.has(flag).into());
    json!({
        "type": "offer",
        "protocol": 1,
        "binary": true,
        format!("{}s", item.kind): [entry],
        "positions": item.parameters.iter().map(|one| &one.name).collect::<Vec<_>>(),
        "constrained": class.header.has("constrained"),
        "folders": search_path(class, files),
        "optional": optional(class, files),
    })
}

fn search_path(class: &Class, files: &Files) -> Vec<PathBuf> {
    let is_plain = |name: &&std::ffi::OsStr| {
        *name != "private" && !name.to_string_lossy().starts_with(['@', '+'])
    };
    let homes = needs::homes(class);
    let (below, others): (Vec<&Path>, _) = (files.keys().filter_map(|file| file.parent()))
        .partition(|folder| folder.starts_with(class.folder()));
    let mut folders = Vec::new();
    for folder in [homes, below, others].concat() {
        let folder =
            Path::new("PlatEMO").join(PathBuf::from_iter(folder.iter().take_while(is_plain)));
        if !folders.contains(&folder) {
            folders.push(folder);
        }
    }
    folders
}

/// The folders of `platemo/optional` that the code calls for. Each hides a function, and so would
/// slow or change code that has no need of it.
fn optional(class: &Class, files: &Files) -> Vec<&'static str> {
    let compact = |content: &[u8]| -> String {
        needs::code(&text_of(content)).flat_map(str::split_whitespace).collect()
    };
    let code = files.iter().filter(|(file, _)| is_code(file));
    let code: Vec<_> = code.map(|(file, content)| (stem(file), compact(content))).collect();
    let has = |parts: &[&str]| code.iter().any(|it| parts.iter().all(|part| it.1.contains(part)));
    let is_given = |function, start| {
        let mut all = code.iter().flat_map(|it| second_arguments(&it.1, function));
        all.any(|argument| argument.starts_with(start))
    };
    let called_for = [
        ("unsaved", class.kind == Kind::Problem && has(&["save(", "mfilename"])),
        ("unseeded", has(&["rng('shuffle'"])),
        ("beta", has(&["makedist('Beta'"])),
        ("reverse", has(&["cumsum(", ",'reverse')"])),
        ("all", is_given("sum", "'all'")),
        ("digits", is_given("round", "")),
        ("directions", is_given("sortrows", "'")),
    ];
    let faster = FASTER.map(|(folder, name, hash)| {
        let mut all = code.iter().filter(|(stem, _)| *stem == name).peekable();
        let is_used = all.peek().is_some();
        (folder, is_used && all.all(|(_, code)| digest::of_bytes(code.as_bytes()) == hash))
    });
    called_for.into_iter().chain(faster).filter(|one| one.1).map(|one| one.0).collect()
}

/// The code from the second argument on, for each call of `function` that has one.
fn second_arguments<'a>(code: &'a str, function: &str) -> Vec<&'a str> {
    let from_second = |rest: &'a str| {
        let mut depth = 1;
        let end = rest.find(|letter| {
            depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
            depth == 0 || (depth == 1 && letter == ',')
        })?;
        rest[end..].strip_prefix(',')
    };
    let calls = code.match_indices(function).map(|(at, _)| &code[at + function.len()..]);
    calls.filter_map(|rest| from_second(rest.strip_prefix('(')?)).collect()
}

impl Checkout {
    /// Those of Octave or MATLAB and of the bridge. It is started once to tell them.
    pub fn versions(&self, worker: &Worker) -> Result<String> {
        if let Some(known) = self.versions.get() {
            return Ok(known.clone());
        }
        let program = program(None, None)?;
        let subject = format!("cannot run PlatEMO with {}", program.words[0]);
        let bare = Library { copy: external()?, source: None, form: Form::Program(program) };
        let found =
            worker.survey(&bare).map_err(|failure| failure.into_full_error().about(subject))?;
        Ok(self.versions.get_or_init(|| found.versions).clone())
    }
}

/// How the bridge is started in `folder`, or else in its own.
fn program(folder: Option<&Path>, versions: Option<String>) -> Result<Program> {
    let (interpreter, bridge) = (interpreter()?, bridge()?);
    let text = |path: &Path| path.display().to_string();
    let start = format!("addpath('{}'); frontbench.serve();", text(&bridge).replace('\'', "''"));
    let flags: &[&str] = match file_name(&interpreter).to_lowercase().contains("matlab") {
        true => &["-singleCompThread", "-batch"],
        false => &["--norc", "--quiet", "--no-history", "--no-window-system", "--eval"],
    };
    let flags = flags.iter().map(|&flag| flag.to_owned());
    Ok(Program {
        words: [text(&interpreter)].into_iter().chain(flags).chain([start]).collect(),
        folder: text(folder.unwrap_or(&bridge)),
        read_in_place: BTreeMap::new(),
        versions,
    })
}

/// Unpacks the project's folder `platemo`, and gives its folder `bridge`.
fn bridge() -> Result<PathBuf> {
    let files = bundle::under("platemo/");
    let add = |digest: Digest, (file, content)| digest.field(file).field(digest::of_bytes(content));
    let folder = files.clone().fold(Digest::new("bridge"), add).key();
    let mut bridge = PathBuf::new();
    for (file, content) in files {
        let path = keep_as(&format!("{folder}-bridge/{file}"), content)?;
        if file == "bridge/FrontbenchProblem.m" {
            bridge = path.with_file_name("");
        }
    }
    Ok(bridge)
}

fn interpreter() -> Result<PathBuf> {
    let chosen = env::var_os("FRONTBENCH_MATLAB").filter(|chosen| !chosen.is_empty());
    let usual = ["octave-cli", "octave", "matlab"].map(PathBuf::from).to_vec();
    let names = chosen.map_or(usual, |chosen| vec![chosen.into()]);
    names.iter().find_map(|name| find_program(name)).ok_or_else(|| {
        let names: Vec<_> = names.iter().map(|name| format!("`{}`", name.display())).collect();
        Error::new(format!(
            "PlatEMO needs Octave or MATLAB, and there is no {}",
            names.join(" or ")
        ))
        .help("install Octave 7 or later, or set FRONTBENCH_MATLAB to the program")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_functions_own_second_argument_counts() {
        assert_eq!(second_arguments("y=round(mean(x,1),2);", "round"), ["2);"]);
        assert!(second_arguments("y=f(round(mean(x,[1,2])),2);", "round").is_empty());
    }
}
