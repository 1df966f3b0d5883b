//! Finds the files of fronts in a folder, and reads what their paths say about each run.

use super::format::in_text;
use super::front::{Front, FrontOptions, Fronts};
use super::options::RunOptions;
use super::paths::{extension, file_name};
use super::run::{Run, Runs};
use super::{jmetal, matlab, platemo};
use crate::error::listed;
use crate::{Error, Text, bytes, mat};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

const EXTENSIONS: &[&str] = &["csv", "tsv", "txt", "dat", "pf", "set", "mat"];
const MOST_FILES: usize = 200_000;
const DEEPEST_FOLDER: usize = 8;

/// The final points alone of [`runs`].
pub fn fronts(path: &Path, options: &FrontOptions) -> Result<Fronts, Error> {
    runs(path, &options.into()).map(Fronts::from)
}

/// Reads the runs of a file, or of every file of fronts under a folder.
pub fn runs(path: &Path, options: &RunOptions) -> Result<Runs, Error> {
    let mut all = Runs::default();
    let files =
        if path.is_dir() { files_under(path, &mut all.notes)? } else { vec![path.to_owned()] };
    for file in files {
        all.append(in_file(&file, options)?);
    }
    Ok(all)
}

/// jMetal's `FUN` files if there are any, or else all that look like data.
fn files_under(folder: &Path, notes: &mut Vec<String>) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    walk(folder, DEEPEST_FOLDER, &mut files)?;
    files.sort_by_cached_key(|file| file.iter().map(natural_order).collect::<Vec<_>>());
    let name = bytes::name(folder);
    if files.iter().any(|file| jmetal::run_of(file).is_some()) {
        files.retain(|file| jmetal::run_of(file).is_some());
        return Ok(files);
    }
    if files.iter().any(|file| jmetal::is_copy(file)) {
        let message = "this jMetal folder has no FUN0.csv, FUN1.csv, ...; its BEST_ and MEDIAN_ files are copies of chosen runs";
        return Err(Error::new(
            &name,
            message,
            "import the whole result folder, or give jMetal's summary to `frontbench stats`",
        ));
    }
    let (mut files, mut others): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| EXTENSIONS.contains(&extension(file).as_str()));
    if files.is_empty() {
        let message = format!("no file in this folder ends in one of {}", listed(EXTENSIONS));
        return Err(Error::new(&name, message, "name the files themselves"));
    }
    // PlatEMO's window keeps an experiment's settings beside its results.
    if files.iter().any(|file| platemo::Name::of(file).is_some()) {
        others.extend(files.extract_if(.., |file| file_name(file) == "Setting.mat"));
    }
    if !others.is_empty() {
        notes.push(format!(
            "{name}: files not read: {}",
            listed(others.iter().map(|file| file_name(file)))
        ));
    }
    Ok(files)
}

fn walk(folder: &Path, depth: usize, files: &mut Vec<PathBuf>) -> Result<(), Error> {
    let name = bytes::name(folder);
    let unreadable = |cause| bytes::unreadable(&name, &cause);
    for entry in folder.read_dir().map_err(unreadable)? {
        let path = entry.map_err(unreadable)?.path();
        if depth == 0 || files.len() == MOST_FILES {
            let message = format!(
                "there are more than {MOST_FILES} files or {DEEPEST_FOLDER} levels of folders"
            );
            return Err(Error::new(&name, message, "import smaller folders, one at a time"));
        }
        if file_name(&path).starts_with('.') {
            continue;
        }
        if path.is_dir() {
            walk(&path, depth - 1, files)?;
        } else {
            files.push(path);
        }
    }
    Ok(())
}

/// Sorts `run2` before `run10`.
fn natural_order(name: &OsStr) -> Vec<(usize, Vec<u8>)> {
    let pieces = name
        .as_encoded_bytes()
        .chunk_by(|left, right| left.is_ascii_digit() == right.is_ascii_digit());
    pieces
        .map(|piece| (if piece[0].is_ascii_digit() { piece.len() } else { 0 }, piece.to_vec()))
        .collect()
}

fn in_file(path: &Path, options: &RunOptions) -> Result<Runs, Error> {
    let (name, bytes) = (bytes::name(path), bytes::read(path)?);
    let mut read = if extension(path) == "mat" || mat::is_mat(&bytes) {
        matlab::read(&name, &bytes, options)?
    } else {
        let text = Text::decode(&name, &bytes, options.encoding.as_deref())?;
        let Fronts { mut fronts, mut notes } = in_text(&text, &options.columns)?;
        fronts.iter().try_for_each(Front::require_objectives)?;
        if let Some(run) = jmetal::run_of(path) {
            fronts = vec![jmetal::front(path, run, fronts, &mut notes)?];
        }
        refuse_history(&fronts)?;
        Runs { runs: fronts.into_iter().map(Run::from).collect(), notes, ..Runs::default() }
    };
    if let ([run], Some(name)) = (&mut read.runs[..], platemo::Name::of(path)) {
        name.describe(&mut run.front)?;
    }
    read.runs.iter().try_for_each(|run| run.front.require_objectives())?;
    Ok(read)
}

/// The MOEA Framework's runtime files have the form of its result files.
fn refuse_history(fronts: &[Front]) -> Result<(), Error> {
    let is_unnamed = |front: &Front| front.run.is_none() && front.algorithm.is_none();
    let is_later = |pair: &[Front]| {
        pair.iter().all(is_unnamed)
            && pair[0].evaluations.is_some()
            && pair[0].evaluations < pair[1].evaluations
    };
    match fronts {
        [_, second, ..] if fronts.windows(2).all(is_later) => Err(second.error(
            "each set has used more evaluations than the last, so these are moments of one run",
            "keep only the final set of each run",
        )),
        _ => Ok(()),
    }
}
