//! How a stored plan stands to the code and files that are at hand now.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::PathBuf;

use super::{Instance, Plan};
use crate::catalogue::{self, Catalogue, Configured};
use crate::digest;
use crate::messages::Kind;

/// What has changed since a plan was run. A file that is not on this machine cannot be told of.
#[derive(Default)]
pub struct Stale {
    /// One for each item that has changed.
    pub sentences: BTreeSet<String>,
    /// The cells whose runs or scores are out of date, by position in the plan.
    pub cells: Vec<usize>,
}

struct Changes<'a> {
    catalogue: &'a Catalogue,
    /// The identities of the plan's plugins whose files have changed.
    rebuilt: HashSet<String>,
    hashes: HashMap<PathBuf, Option<String>>,
    sentences: BTreeSet<String>,
}

impl Changes<'_> {
    fn has_changed(&mut self, kind: Kind, configured: &Configured) -> bool {
        let now = self.catalogue.current(kind, configured);
        let is_rebuilt = now.is_some_and(|item| item.identity != configured.identity)
            || self.rebuilt.contains(&configured.identity);
        let edited = configured.inputs().find(|(_, path, then)| {
            let now = self.hashes.entry(path.into()).or_insert_with(|| digest::of_file(path).ok());
            now.as_ref().is_some_and(|now| now != *then)
        });
        let what = match edited {
            _ if is_rebuilt => "The".to_owned(),
            Some((_, path, _)) => format!("The file {} of the", path.display()),
            None => return false,
        };
        let results = if kind == Kind::Indicator { "scores" } else { "runs" };
        self.sentences.insert(format!(
            "{what} {kind} {} has changed since these {results}, so they are stale. Run the study again.",
            configured.name
        ));
        true
    }
}

impl Stale {
    pub fn of(plan: &Plan, catalogue: &Catalogue) -> Self {
        let rebuilt = plan.plugins.iter().filter(|source| catalogue::has_changed(source));
        let mut changes = Changes {
            catalogue,
            rebuilt: rebuilt.map(|source| source.identity()).collect(),
            hashes: HashMap::new(),
            sentences: BTreeSet::new(),
        };
        let restarted = |instance: &Instance| {
            let path = instance.initial.as_ref()?.changed_file()?.display();
            Some(format!(
                "The file {path} of initial designs has changed since these runs, so they are stale. Run the study again."
            ))
        };
        let restarted: Vec<_> = plan.instances.iter().map(restarted).collect();
        changes.sentences.extend(restarted.iter().flatten().cloned());
        let mut cells = Vec::new();
        for (at, cell) in plan.cells.iter().enumerate() {
            let problem = &plan.instances[cell.instance].problem.configured;
            let ran = [(Kind::Algorithm, &cell.configured), (Kind::Problem, problem)];
            let ran = ran.into_iter().filter(|_| cell.imported.is_none());
            let measures = plan.indicators.iter().filter_map(|one| one.on[cell.instance].as_ref());
            let items = ran.chain(measures.map(|configured| (Kind::Indicator, configured)));
            if items.filter(|(kind, configured)| changes.has_changed(*kind, configured)).count() > 0
                || (restarted[cell.instance].is_some() && cell.imported.is_none())
            {
                cells.push(at);
            }
        }
        Self { sentences: changes.sentences, cells }
    }
}
