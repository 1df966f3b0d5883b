//! An item as a study configures it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::digest::{self, Digest};
use crate::error::{Error, Result};
use crate::messages::{Item, PLATEMO, Parameter, ParameterType, REVISION};

/// An item with its parameters set: all of it that decides a result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Configured {
    pub name: String,
    pub identity: String,
    /// The plugin that the study chose it from. It decides nothing that `identity` does not.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    /// Only what differs from the default, so that a new parameter outdates no run.
    pub params: BTreeMap<String, String>,
    /// The content hash of each parameter that is a file.
    pub files: BTreeMap<String, String>,
    /// The path and hash of each file that a parameter names by default.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub default_files: BTreeMap<String, (PathBuf, String)>,
}

impl Configured {
    /// The item with every parameter at its default.
    pub fn of(item: &Item) -> Self {
        Self {
            name: item.name.clone(),
            identity: item.identity.clone(),
            default_files: item.default_files.clone(),
            ..Default::default()
        }
    }

    /// Whether it gives `item` a file, which may be a program that it starts.
    pub fn gives_a_file(&self, item: &Item) -> bool {
        let is_given = |one: &Parameter| self.params.contains_key(&one.name);
        item.parameters.iter().any(|one| one.takes == ParameterType::File && is_given(one))
    }

    pub fn is_bundled(&self) -> bool {
        self.identity.starts_with(REVISION)
    }

    pub fn is_of_platemo(&self) -> bool {
        self.identity.starts_with(PLATEMO)
    }

    /// Checks `text` and sets the parameter. A file is relative to the folder `base`.
    pub fn set(&mut self, parameter: &Parameter, text: &str, base: &Path) -> Result<()> {
        let mut text = parameter.canonical(text)?;
        if parameter.is_files() {
            return self.set_files(parameter, &text, base);
        }
        if parameter.takes == ParameterType::File {
            text = self.hash_file(&parameter.name, &base.join(text))?;
        }
        match parameter.default.as_ref() == Some(&text) {
            true => self.params.remove(&parameter.name),
            false => {
                self.default_files.remove(&parameter.name);
                self.params.insert(parameter.name.clone(), text)
            }
        };
        Ok(())
    }

    /// `text` has a file on each line, or on its one line files between commas.
    fn set_files(&mut self, parameter: &Parameter, text: &str, base: &Path) -> Result<()> {
        let names = text.split(if text.contains('\n') { '\n' } else { ',' });
        let names: Vec<&str> = names.map(str::trim).filter(|name| !name.is_empty()).collect();
        if !(parameter.min..=parameter.max).contains(&(names.len() as f64)) {
            let (name, expected) = (&parameter.name, parameter.expects());
            return Err(Error::new(format!("`{name}` takes {expected}, not {}", names.len()))
                .help("list them as [a, b], or after --param as a,b"));
        }
        for key in Parameter::file_keys(&parameter.name).take(self.files.len()) {
            self.files.remove(&key);
            self.params.remove(&key);
        }
        for (key, name) in Parameter::file_keys(&parameter.name).zip(names) {
            let path = self.hash_file(&key, &base.join(name))?;
            self.params.insert(key, path);
        }
        Ok(())
    }

    /// Records the content of the file of `key`, and gives its absolute path.
    fn hash_file(&mut self, key: &str, path: &Path) -> Result<String> {
        let unreadable = |cause| Error::file("read", path, cause);
        self.files.insert(key.to_owned(), digest::of_file(path).map_err(unreadable)?);
        Ok(std::path::absolute(path).map_err(unreadable)?.display().to_string())
    }

    /// Adds the name and parameters. A file counts by its content, wherever it lies.
    pub fn digest_settings(&self, digest: Digest) -> Digest {
        let start = digest.field(&self.name).field(self.params.len());
        let add = |digest: Digest, (key, text)| {
            digest.field(key).field(self.files.get(key).unwrap_or(text))
        };
        self.params.iter().fold(start, add)
    }

    /// The path and hash of every file that it reads, by parameter.
    pub fn inputs(&self) -> impl Iterator<Item = (&String, &Path, &String)> {
        let given = |(key, hash)| Some((key, Path::new(self.params.get(key)?), hash));
        let defaults = self.default_files.iter().map(|(key, (path, hash))| (key, &**path, hash));
        self.files.iter().filter_map(given).chain(defaults)
    }

    /// Whether the two have the same name and parameters, whatever their code.
    pub fn has_settings_of(&self, other: &Self) -> bool {
        let key = |one: &Self| one.digest_settings(Digest::new("settings")).key();
        key(self) == key(other)
    }

    /// Adds the settings, the identity of the code, and the files that it reads by default.
    pub fn digest(&self, digest: Digest) -> Digest {
        let start = self.digest_settings(digest).field(&self.identity);
        self.default_files
            .iter()
            .fold(start, |digest, (key, (_, hash))| digest.field(key).field(hash))
    }
}
