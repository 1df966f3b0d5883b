//! What the tuning of one algorithm has found.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::ablation::{Ablation, Effect};
use super::iterated::{Fault, Search};
use super::race::Outcome;
use super::runner;
use super::space::Point;
use super::tunable::Tunable;

pub struct Tuned<'a> {
    pub tunable: &'a Tunable,
    pub search: Search,
    /// By configuration and task.
    pub log: BTreeMap<(usize, usize), Outcome>,
    pub ablation: Ablation,
}

impl Tuned<'_> {
    pub fn winner(&self) -> Point {
        runner::changes(&self.search, self.search.winner())
    }

    /// What the winner sets. Empty if the study's own settings have won.
    pub fn settings(&self) -> Vec<(&str, String)> {
        self.tunable.space.settings(&self.winner())
    }

    pub fn outcomes(&self, id: usize) -> impl Iterator<Item = &Outcome> {
        self.log.range((id, 0)..(id + 1, 0)).map(|(_, outcome)| outcome)
    }

    /// How many configurations were refused, and how many failed.
    pub fn faults(&self) -> (usize, usize) {
        let faults = self.search.configurations.iter().filter_map(|one| one.fault.as_ref());
        let refused = faults.clone().filter(|fault| matches!(fault, Fault::Refused(_))).count();
        (refused, faults.count() - refused)
    }

    /// The parameters whose ablation had this verdict, the clearest first.
    pub fn parameters_with(&self, verdict: Ordering) -> Vec<&str> {
        let mut found = Vec::new();
        for (effect, dimension) in self.ablation.effects.iter().zip(&self.tunable.space.0) {
            if let Effect::Tested(test) = effect {
                found
                    .extend((test.verdict == verdict).then_some((test.p, dimension.name.as_str())));
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|(_, name)| name).collect()
    }
}
