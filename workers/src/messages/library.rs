//! A plugin's file, and the form in which workers open it.

use std::collections::{BTreeMap, BTreeSet};
use std::env;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::digest::{self, Digest};

/// What `from` calls a checkout of PlatEMO, and how the identity of its classes starts.
pub const PLATEMO: &str = "platemo";

/// A user's plugin file, as it was when it was read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub path: PathBuf,
    pub hash: String,
    /// For a program, the other files that its results depend on, each with its hash.
    pub parts: BTreeMap<PathBuf, String>,
    /// Those of the `parts` that Python imports, and so can read from a copy.
    pub modules: BTreeSet<PathBuf>,
    /// For a program, the versions of its libraries.
    pub versions: String,
    /// For a Python script, the hash of its own and its `modules`' code, without comments and
    /// layout. Version 0.1 had none, and knew a script by its bytes.
    pub code: String,
    /// By [`own_identity`](Self::own_identity), the identity that version 0.1 gave the same code,
    /// and under which a folder has its runs.
    pub aliases: BTreeMap<String, String>,
    /// For a class of PlatEMO, the checkout that it is in.
    pub checkout: Option<PathBuf>,
}

impl Source {
    /// Each of its files, with its hash.
    pub fn files(&self) -> impl Iterator<Item = (&PathBuf, &String)> {
        [(&self.path, &self.hash)].into_iter().chain(&self.parts)
    }

    /// Whether one of its files is there and has other content by now.
    pub fn has_changed(&self) -> bool {
        self.files().any(|(path, then)| digest::of_file(path).is_ok_and(|now| now != *then))
    }

    /// Whether `path` is the script or a module, which Python can read from a copy.
    pub fn is_imported(&self, path: &Path) -> bool {
        let is_python = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("py"));
        self.modules.contains(path) || (path == self.path && is_python)
    }

    /// Changes whenever its results may, and not when its folder is moved.
    pub fn identity(&self) -> String {
        let own = self.own_identity();
        self.aliases.get(&own).cloned().unwrap_or(own)
    }

    /// Its identity in a new folder.
    pub fn own_identity(&self) -> String {
        match self.code.is_empty() {
            _ if self.checkout.is_some() => {
                format!("{PLATEMO} {}", self.digest(&self.hash, &self.versions, &BTreeSet::new()))
            }
            true if self.parts.is_empty() && self.versions.is_empty() => self.hash.clone(),
            true => self.digest(&self.hash, &self.versions, &BTreeSet::new()),
            false => self.digest(&self.code, &self.versions, &self.modules),
        }
    }

    /// The identity that version 0.1 gave these very files.
    pub fn released_identity(&self) -> String {
        match self.code.is_empty() {
            true => self.own_identity(),
            false => self.digest(&self.hash, &released_versions(&self.versions), &BTreeSet::new()),
        }
    }

    /// `hash` covers the file and those of its parts that are `covered`.
    fn digest(&self, hash: &str, versions: &str, covered: &BTreeSet<PathBuf>) -> String {
        let parts = self.parts.iter().filter(|(path, _)| !covered.contains(*path));
        let mut parts: Vec<_> =
            parts.map(|(path, hash)| format!("{} {hash}", file_name(path))).collect();
        parts.sort();
        let start = Digest::new("program").field(hash).field(versions);
        parts.iter().fold(start, Digest::field).key()
    }
}

/// Those of a script's `versions` that version 0.1 knew: `python/frontbench/_versions.py`.
pub fn released_versions(versions: &str) -> String {
    versions.split(", ").filter(|entry| !entry.contains("==")).collect::<Vec<_>>().join(", ")
}

/// Where a plugin's table comes from.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Form {
    /// The shared library itself.
    Shared,
    /// Another program, which the shared library stands for.
    Program(Program),
    /// The host, which has one problem for `plugin check`.
    Trial,
}

/// A plugin that workers can open.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Library {
    /// A copy named by its content, which a rebuild in mid-study cannot touch.
    pub copy: PathBuf,
    /// `None` for a bundled plugin.
    pub source: Option<Source>,
    pub form: Form,
}

impl Library {
    /// The file that the user knows it by.
    pub fn path(&self) -> &Path {
        self.source.as_ref().map_or(&self.copy, |source| &source.path)
    }

    pub fn is_of_platemo(&self) -> bool {
        self.source.as_ref().is_some_and(|source| source.checkout.is_some())
    }

    /// Its file's name, without what the system and the cache add to it.
    pub fn name(&self) -> String {
        let stem = self.path().file_stem().unwrap_or_default().to_string_lossy();
        let own = match self.source {
            Some(_) if self.is_of_platemo() => Some(PLATEMO),
            Some(_) if matches!(self.form, Form::Program(_)) => None,
            Some(_) => stem.strip_prefix(env::consts::DLL_PREFIX),
            None => stem.rsplit_once("frontbench_").map(|(_, own)| own),
        };
        own.unwrap_or(&stem).to_owned()
    }
}

/// How a script or an executable is started.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Program {
    /// The executable, and then its arguments.
    pub words: Vec<String>,
    pub folder: String,
    /// The files, with their hashes, of which it cannot be given a copy.
    pub read_in_place: BTreeMap<PathBuf, String>,
    /// The versions that it must find, once they are known.
    pub versions: Option<String>,
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
