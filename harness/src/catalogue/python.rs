//! The Python that runs scripts, and what it tells of a script's code without running it.

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::cache::{keep_as, kept};
use super::files::find_program;
use crate::bundle;
use crate::digest::{self, Digest};
use crate::error::{Error, Result};
use crate::messages::{Source, file_name};

pub fn interpreter() -> Result<PathBuf> {
    let usual = if cfg!(windows) { "python" } else { "python3" };
    let chosen = env::var_os("FRONTBENCH_PYTHON").filter(|chosen| !chosen.is_empty());
    let name = PathBuf::from(chosen.unwrap_or(usual.into()));
    find_program(&name).ok_or_else(|| {
        Error::new(format!("there is no Python at `{}`", name.display()))
            .help("set FRONTBENCH_PYTHON to a Python 3.10 or later that has NumPy")
    })
}

/// Unpacks the Python package, and gives the file `name` in it.
pub fn unpacked(name: &str) -> Result<PathBuf> {
    let files = bundle::under("python/");
    let hashes = files.clone().map(|(_, content)| digest::of_bytes(content));
    let folder = hashes.fold(Digest::new("python"), Digest::field).key();
    let mut wanted = PathBuf::new();
    for (file, content) in files {
        let path = keep_as(&format!("{folder}-python/{file}"), content)?;
        if file == format!("frontbench/{name}") {
            wanted = path;
        }
    }
    Ok(wanted)
}

/// The [`Source::code`] of a script, from the copies that were kept of it and of its modules.
pub fn fingerprint(source: &Source) -> Result<String> {
    fingerprint_of(source, |path, hash| kept(&file_name(path), hash))
}

/// The same of the files as they are now.
pub fn current_fingerprint(source: &Source) -> Result<String> {
    fingerprint_of(source, |path, _| Some(path.to_owned()))
}

fn fingerprint_of(
    source: &Source,
    find: impl Fn(&Path, &str) -> Option<PathBuf>,
) -> Result<String> {
    let failure = |cause: &dyn std::fmt::Display| {
        Error::new(format!("cannot parse the code of {}: {cause}", source.path.display()))
            .help("set FRONTBENCH_PYTHON to a Python 3.10 or later")
    };
    let mut files = Vec::new();
    for (path, hash) in source.files().filter(|(path, _)| source.is_imported(path)) {
        let name = if *path == source.path { String::new() } else { file_name(path) };
        files.push((name, find(path, hash).ok_or_else(|| failure(&"its copy is gone"))?));
    }
    let mut python = Command::new(interpreter()?);
    python.arg("-S").arg(unpacked("_fingerprint.py")?);
    python.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let output = python.spawn().and_then(|mut child| {
        child
            .stdin
            .take()
            .map(|mut pipe| pipe.write_all(&serde_json::to_vec(&files)?))
            .transpose()?;
        child.wait_with_output()
    });
    let output = output.map_err(|cause| failure(&cause))?;
    let printed = String::from_utf8_lossy(&output.stdout);
    let hash = printed.lines().next_back().filter(|_| output.status.success());
    hash.map(str::to_owned).ok_or_else(|| failure(&String::from_utf8_lossy(&output.stderr).trim()))
}
