//! Finds the files of fronts in a folder, and reads what their paths say about each run.

use super::front::{FrontOptions, Fronts};
use super::options::{RunOptions, Unit, Wanted};
use super::paths::{extension, file_name, unpacked_name};
use super::run::Runs;
use super::{format, ioh, jmetal, platemo};
use crate::error::listed;
use crate::{Error, bytes};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

/// The second kind is read only in a folder without the first, of which it often holds copies.
const EXTENSIONS: [&[&str]; 2] =
    [&["csv", "tsv", "txt", "dat", "pf", "set", "mat"], &["pof", "runtime", "npy", "xlsx"]];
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
    for files in files.chunk_by(|one, next| one.parent() == next.parent()) {
        let start = all.runs.len();
        let skipped = if options.unit() == Some(Unit::Folder) { files.len() - 1 } else { 0 };
        for file in &files[skipped..] {
            all.append(in_file(file, options)?);
        }
        if skipped > 0 {
            all.remark("it is the last file of its folder, and so the result");
        }
        if options.runs_by.is_none() {
            jmetal::refuse_moments(files, &all.runs[start..])?;
        }
    }
    Ok(all)
}

/// jMetal's `FUN` files if there are any, or else all that look like data.
fn files_under(folder: &Path, notes: &mut Vec<String>) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    walk(folder, DEEPEST_FOLDER, &mut files)?;
    files.sort_by_cached_key(|file| file.iter().map(natural_order).collect::<Vec<_>>());
    // A file that was packed and kept holds the same runs.
    files.retain(|file| {
        let unpacked = file.with_file_name(unpacked_name(file));
        unpacked == *file || !unpacked.is_file()
    });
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
    let is_among =
        |extensions: &[&str], file: &Path| extensions.contains(&extension(file).as_str());
    let found = EXTENSIONS.into_iter().find(|kind| files.iter().any(|file| is_among(kind, file)));
    let (mut files, mut others): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| is_among(found.unwrap_or_default(), file));
    if files.is_empty() {
        let message =
            format!("no file in this folder ends in one of {}", listed(EXTENSIONS.concat()));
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
        // Excel marks an open workbook with a file of the second kind.
        if [".", "~$"].iter().any(|start| file_name(&path).starts_with(start)) {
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
    let mut read = format::in_file(path, options, Wanted::Runs)?;
    if jmetal::run_of(path).is_some() {
        jmetal::describe(path, options, &mut read)?;
    } else if let ([run], Some(name)) = (&mut read.runs[..], platemo::Name::of(path)) {
        name.describe(&mut run.front)?;
    } else {
        ioh::describe(path, &mut read);
    }
    read.runs.iter().try_for_each(|run| run.front.require_objectives())?;
    Ok(read)
}
