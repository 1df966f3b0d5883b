//! Plugins that are Python scripts or executables: what they are made of, and how they start.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::json;

use super::cache::{keep, kept};
use super::{files, python};
use crate::digest::{self, Digest};
use crate::error::{Error, Result};
use crate::messages::{Form, Library, Program, Source, file_name};
use crate::system::is_executable;
use crate::worker::Worker;

/// The name under which the cache notes that this user has loaded a program.
const RECORD: &str = "program.json";

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let found = path.extension().and_then(OsStr::to_str).unwrap_or_default();
    extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension))
}

fn is_python(path: &Path) -> bool {
    has_extension(path, &["py"])
}

pub fn is_program(path: &Path) -> bool {
    // Linkers mark a shared library as executable too.
    let is_library =
        has_extension(path, &["so", "dylib", "dll"]) || file_name(path).contains(".so.");
    is_python(path) || (!is_library && is_executable(path))
}

/// Asks the program which files and versions it depends on, and keeps them as they are now.
pub fn survey(mut source: Source, worker: &Worker) -> Result<Library> {
    let subject = format!("cannot load the plugin {}", source.path.display());
    let unknown = library(&source, None).map_err(|error| error.about(&subject))?;
    let found =
        worker.survey(&unknown).map_err(|failure| failure.into_full_error().about(&subject))?;
    for path in found.modules.iter().chain(&found.files).filter(|path| **path != source.path) {
        let unreadable = |cause| Error::file("read", path, cause).about(&subject);
        let hash = if is_python(&source.path) && is_python(path) && !found.files.contains(path) {
            let content = fs::read(path).map_err(unreadable)?;
            keep(&file_name(path), &content)?;
            source.modules.insert(path.clone());
            digest::of_bytes(&content)
        } else {
            digest::of_file(path).map_err(unreadable)?
        };
        source.parts.insert(path.clone(), hash);
    }
    source.versions = found.versions;
    // A script that names itself as data counts by its bytes.
    if is_python(&source.path) && !found.files.contains(&source.path) {
        source.code = python::fingerprint(&source)?;
    }
    keep(RECORD, &record(&source))?;
    library(&source, Some(&source.versions))
}

/// The program, if this user has loaded the very same files from the very same place before.
///
/// The place matters, since a script imports from its folder.
pub fn remembered(source: &Source) -> Option<Library> {
    kept(RECORD, &digest::of_bytes(&record(source)))?;
    library(source, Some(&source.versions)).ok()
}

/// The cache holds records of earlier releases too, so their form stays.
fn record(source: &Source) -> Vec<u8> {
    #[derive(Serialize)]
    struct Record<'a> {
        path: &'a Path,
        hash: &'a str,
        parts: &'a BTreeMap<PathBuf, String>,
        modules: &'a BTreeSet<PathBuf>,
        versions: &'a str,
    }
    let Source { path, hash, parts, modules, versions, .. } = source;
    serde_json::to_vec(&Record { path, hash, parts, modules, versions }).unwrap_or_default()
}

/// A warning of the modules that a script's runs have imported, and that its identity lacks.
pub fn untracked(library: &Library) -> Option<String> {
    let Form::Program(program) = &library.form else { return None };
    let notes = program.words.last().filter(|_| is_python(library.path()))?;
    let notes = fs::read_to_string(notes).ok()?;
    let modules = Vec::from_iter(notes.lines().collect::<BTreeSet<_>>()).join(", ");
    (!modules.is_empty()).then(|| {
        format!(
            "{} imports code that is only found as it runs, so a change to it reruns nothing: {modules}\n\
             help: import it at the top of the script, or name its file in `frontbench.depends_on`",
            library.path().display()
        )
    })
}

fn library(source: &Source, versions: Option<&String>) -> Result<Library> {
    let copy = files::external()?;
    let (mut copies, mut read_in_place) = (BTreeMap::new(), BTreeMap::new());
    for (path, hash) in source.files() {
        match source.is_imported(path).then(|| kept(&file_name(path), hash)).flatten() {
            Some(copy) => copies.insert(text(path)?, text(&copy)?),
            None => read_in_place.insert(path.clone(), hash.clone()),
        };
    }
    let words = if is_python(&source.path) {
        let copies = keep("copies.json", json!(copies).to_string().as_bytes())?;
        let script =
            Digest::new("script").field(source.path.display()).field(source.own_identity());
        let untracked = copies.with_file_name(format!("{}-untracked.txt", script.key()));
        let (python, launcher) = (python::interpreter()?, python::unpacked("_launch.py")?);
        let toolkit = copy.clone();
        vec![python, "-u".into(), launcher, toolkit, source.path.clone(), copies, untracked]
    } else {
        vec![source.path.clone()]
    };
    let program = Program {
        words: words.iter().map(|word| text(word)).collect::<Result<_>>()?,
        folder: text(source.path.parent().unwrap_or(&source.path))?,
        read_in_place,
        versions: versions.cloned(),
    };
    Ok(Library { copy, source: Some(source.clone()), form: Form::Program(program) })
}

fn text(path: &Path) -> Result<String> {
    let text = path.to_str().map(str::to_owned);
    text.ok_or_else(|| Error::new(format!("{path:?} is not UTF-8")).help("rename it"))
}
