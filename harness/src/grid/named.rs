//! An item with the names and settings that a study gives it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::catalogue::Configured;
use crate::messages::Item;
use crate::study::Sweep;

/// An algorithm, problem or indicator under the name that the study gives it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Named {
    pub label: String,
    pub display: String,
    pub group: Option<String>,
    pub latex: Option<String>,
    pub color: Option<[u8; 3]>,
    pub sweep: Option<Sweep>,
    pub citation: String,
    pub bibtex: String,
    pub flags: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suite: Option<String>,
    pub defaults: BTreeMap<String, String>,
    pub configured: Configured,
}

impl Named {
    /// An item under its own name, with every parameter at its default.
    pub fn of(item: &Item) -> Self {
        Self {
            label: item.name.clone(),
            display: item.display.clone(),
            citation: item.citation.clone(),
            bibtex: item.bibtex.clone(),
            flags: item.flags,
            suite: item.suite.clone(),
            defaults: item.defaults().collect(),
            configured: Configured::of(item),
            ..Self::default()
        }
    }

    /// Every parameter that has a value in `configured`, defaults included.
    pub fn settings(&self, configured: &Configured) -> BTreeMap<String, String> {
        self.defaults.clone().into_iter().chain(configured.params.clone()).collect()
    }
}

/// The position of the one of `all` that a user means by `wanted`.
pub fn position<'a>(wanted: &str, all: impl Iterator<Item = &'a Named> + Clone) -> Option<usize> {
    crate::names::find(wanted, all.enumerate(), |(_, named)| [&named.label, &named.display])
        .map(|(at, _)| at)
}
