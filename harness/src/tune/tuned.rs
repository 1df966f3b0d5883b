//! What the tuning of one algorithm has found.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::ablation::{Ablation, Effect};
use super::iterated::{Fault, Search};
use super::race::Outcome;
use super::runner;
use super::space::Point;
use super::split::Split;
use super::tunable::Tunable;
use crate::error::Error;
use crate::events::Listener;
use crate::folder::TUNING_FOLDER;
use crate::grid::Plan;
use crate::words::grouped;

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

    /// Tells of faulty configurations, and of instances that could not tell any two apart.
    pub fn tell_doubts(&self, study: &Plan, split: &Split, listener: &dyn Listener) {
        let (label, (refused, failed)) =
            (&study.algorithms[self.tunable.column].label, self.faults());
        if refused + failed > 0 {
            let [refused, failed] = [refused, failed].map(grouped);
            listener.note(format_args!(
                "of the configurations of {label}, {failed} failed and it refused {refused}: {TUNING_FOLDER}/configurations.csv says why"
            ));
        }
        if let Some(reason) = self.outcomes(self.search.winner()).find_map(Outcome::failure) {
            listener.warn(format_args!(
                "a run of the best {label} failed, as did those of all its rivals there: {reason}"
            ));
        }
        let mut losses: BTreeMap<usize, Vec<f64>> = BTreeMap::new();
        for (&(_, task), outcome) in &self.log {
            losses.entry(split.task(study.seed, task).instance).or_default().push(outcome.loss());
        }
        losses.retain(|_, all| all.iter().all(|&loss| loss == all[0]));
        if !losses.is_empty() {
            let titles = Vec::from_iter(losses.keys().map(|&at| study.instances[at].title()));
            let message = format!(
                "all runs of {label} scored the same on {}, where the tuning learnt nothing",
                titles.join(", ")
            );
            listener.warn(
                Error::new(message).help("give more evaluations, or tune by another `indicator`"),
            );
        }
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
