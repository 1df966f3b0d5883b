//! Finds the files of plugins, and copies them to the cache.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::cache::keep;
use crate::bundle::Bundle;
use crate::digest;
use crate::error::{Error, Result};
use crate::messages::{Form, Library, Source, file_name};
use crate::system::is_executable;

/// The plugins in the binary, or those in the folder `FRONTBENCH_BUNDLED`.
pub fn bundled() -> Result<Vec<Library>> {
    let library = |copy| Library { copy, source: None, form: Form::Shared };
    match env::var_os("FRONTBENCH_BUNDLED").filter(|folder| !folder.is_empty()) {
        Some(folder) => {
            let files = libraries_in(Path::new(&folder))?;
            files.iter().map(|file| Ok(library(copy_of(file)?.copy))).collect()
        }
        None => Bundle::installed()
            .plugins
            .iter()
            .map(|(name, content)| keep(name, content).map(library))
            .collect(),
    }
}

/// The bundled library that stands for other programs.
pub fn external() -> Result<PathBuf> {
    let external = bundled()?.into_iter().find(|library| library.name() == "external");
    external.map(|library| library.copy).ok_or_else(|| {
        Error::new("the bundled plugin `external` is missing").help("unset FRONTBENCH_BUNDLED")
    })
}

/// The executable at the path `name`, or of that name on `PATH`.
///
/// The path is made absolute, for a program runs in another folder. Its links stay unresolved,
/// for they are what tells a virtual environment.
pub fn find_program(name: &Path) -> Option<PathBuf> {
    let folders = match name.components().count() {
        1 => env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect(),
        _ => vec![PathBuf::new()],
    };
    let files = folders.iter().map(|folder| folder.join(name));
    let mut candidates = files
        .flat_map(|file| [file.clone(), file.with_added_extension(env::consts::EXE_EXTENSION)]);
    candidates.find(|file| is_executable(file)).and_then(|file| std::path::absolute(file).ok())
}

pub fn copy_of(path: &Path) -> Result<Library> {
    let unreadable = |cause| {
        Error::file("read the plugin", path, cause).help(
            "build it first, and give the path of the shared library or script. \
             In a study file, paths are relative to that file",
        )
    };
    let path = path.canonicalize().map_err(unreadable)?;
    if !path.is_file() {
        return Err(unreadable(std::io::Error::other("it is not a file")));
    }
    let content = fs::read(&path).map_err(unreadable)?;
    let (copy, hash) = (keep(&file_name(&path), &content)?, digest::of_bytes(&content));
    let source = Source { path, hash, ..Source::default() };
    Ok(Library { copy, source: Some(source), form: Form::Shared })
}

/// The files and the folders' libraries that `FRONTBENCH_PLUGIN_PATH` names.
pub fn on_search_path() -> Result<Vec<PathBuf>> {
    let search_path = env::var_os("FRONTBENCH_PLUGIN_PATH").unwrap_or_default();
    let mut files = Vec::new();
    // To a shell an empty entry means the current folder, which is never searched unasked.
    for entry in env::split_paths(&search_path).filter(|entry| !entry.as_os_str().is_empty()) {
        match entry.is_file() {
            true => files.push(entry),
            false => files.extend(
                libraries_in(&entry).map_err(|error| error.about("FRONTBENCH_PLUGIN_PATH"))?,
            ),
        }
    }
    Ok(files)
}

fn libraries_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).map_err(|cause| Error::file("read", folder, cause))?;
    let is_library = |path: &PathBuf| path.extension() == Some(env::consts::DLL_EXTENSION.as_ref());
    let mut files: Vec<_> =
        entries.flatten().map(|entry| entry.path()).filter(is_library).collect();
    files.sort();
    Ok(files)
}
