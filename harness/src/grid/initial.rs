//! The designs from which every run on an instance starts.

use std::path::PathBuf;

use frontbench_toolkit::{Matrix, Names};
use serde::{Deserialize, Serialize};

use crate::digest::{self, Digest};
use crate::words::count;

/// The plan holds the designs themselves, so that no run, cluster node or other user needs the file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Initial {
    pub designs: Vec<Vec<f64>>,
    /// The file that they were read from, with its hash. It decides nothing.
    pub file: Option<(PathBuf, String)>,
}

impl Initial {
    /// The hash of their values, however the file spells them.
    pub fn key(&self) -> String {
        self.designs.iter().flatten().fold(Digest::new("initial"), Digest::field).key()
    }

    /// Their number and their hash.
    pub fn summary(&self) -> String {
        format!("{} (content {:.8})", count(self.designs.len(), "design"), self.key())
    }

    /// The file, if it is on this machine and has other content by now.
    pub fn changed_file(&self) -> Option<&PathBuf> {
        let (path, then) = self.file.as_ref()?;
        digest::of_file(path).is_ok_and(|now| now != *then).then_some(path)
    }

    /// `None` if a stored plan has rows of another length.
    pub fn matrix(&self, variables: usize) -> Option<Matrix> {
        let fits = self.designs.iter().all(|design| design.len() == variables);
        fits.then(|| Matrix::from_rows(variables, &self.designs))
    }

    /// Each design's values, as a user would write them.
    pub fn written(&self, names: &Names) -> impl Iterator<Item = Vec<String>> {
        let cell = |(at, value): (usize, &f64)| {
            names.label(at, *value).map_or_else(|| value.to_string(), str::to_owned)
        };
        self.designs.iter().map(move |design| design.iter().enumerate().map(cell).collect())
    }
}
