//! An algorithm, problem or indicator, as its plugin describes it.

use std::collections::BTreeMap;
use std::fmt;
use std::path::{Path, PathBuf};

use frontbench_abi as abi;
use frontbench_toolkit::encoding;
use serde::{Deserialize, Serialize};

use super::{Parameter, ParameterType};
use crate::{digest, names};
use frontbench_error::{Error, Result};

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Algorithm,
    Problem,
    Indicator,
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Algorithm => "algorithm",
            Self::Problem => "problem",
            Self::Indicator => "indicator",
        })
    }
}

/// How the identity of a bundled item starts.
pub const REVISION: &str = "revision ";

/// What a plugin says of one thing that it offers.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Item {
    pub kind: Kind,
    pub name: String,
    pub display: String,
    pub summary: String,
    pub details: String,
    pub citation: String,
    pub bibtex: String,
    pub revision: u32,
    pub flags: u64,
    /// Of a problem, the name that stands for it and its fellows.
    pub suite: Option<String>,
    pub tags: Vec<String>,
    pub parameters: Vec<Parameter>,
    /// Changes whenever its results may: the revision if it is bundled, else its file's hash.
    pub identity: String,
    /// The file that each file parameter names by default, if it is there, with its hash.
    pub default_files: BTreeMap<String, (PathBuf, String)>,
}

impl Item {
    pub fn has(&self, flag: u64) -> bool {
        self.flags & flag != 0
    }

    /// Whether, as an algorithm, it takes variables of this kind.
    pub fn handles(&self, kind: encoding::Kind) -> bool {
        match kind {
            encoding::Kind::Real => !self.has(abi::REFUSES_REALS),
            encoding::Kind::Integer => self.has(abi::HANDLES_INTEGERS),
            encoding::Kind::Binary => self.has(abi::HANDLES_BINARY),
            encoding::Kind::Categorical => self.has(abi::HANDLES_CATEGORICAL),
            encoding::Kind::Permutation => self.has(abi::HANDLES_PERMUTATIONS),
        }
    }

    pub fn is_bundled(&self) -> bool {
        self.identity.starts_with(REVISION)
    }

    /// Hashes the files that its parameters name by default, as seen from `folder`.
    pub fn find_default_files(&mut self, folder: &Path) {
        let files = self.parameters.iter().filter(|one| one.takes == ParameterType::File);
        let hashed = |parameter: &Parameter| {
            let path = std::path::absolute(folder.join(parameter.default.as_ref()?)).ok()?;
            let hash = digest::of_file(&path).ok()?;
            Some((parameter.name.clone(), (path, hash)))
        };
        self.default_files = files.filter_map(hashed).collect();
    }

    /// Every parameter that has a default, with it.
    pub fn defaults(&self) -> impl Iterator<Item = (String, String)> {
        self.parameters.iter().filter_map(|one| Some((one.name.clone(), one.default.clone()?)))
    }

    pub fn declares(&self, name: &str) -> Option<&Parameter> {
        names::find(name, &self.parameters, |parameter| [&parameter.name])
    }

    pub fn parameter(&self, name: &str) -> Result<&Parameter> {
        self.declares(name).ok_or_else(|| {
            let valid = self.parameters.iter().map(|parameter| parameter.name.as_str());
            let help = match self.parameters.is_empty() {
                true => "it has no parameters".to_owned(),
                false => names::suggest(name, valid),
            };
            Error::new(format!("`{}` has no parameter `{name}`", self.name)).help(help)
        })
    }
}
