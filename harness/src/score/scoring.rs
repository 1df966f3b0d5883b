//! One way to measure the runs of one instance, and the key under which its scores are cached.

use std::collections::HashSet;

use frontbench_abi as abi;

use crate::catalogue::Configured;
use crate::digest::Digest;
use crate::error::Result;
use crate::grid::Plan;
use crate::store::{RunId, ScoringId, Store, StoredRun};
use crate::study::{Normalize, SetKind};

pub struct Scoring {
    pub id: ScoringId,
    pub instance: usize,
    pub indicator: usize,
    pub configured: Configured,
    /// `Pooled` stands in for `Front` where the problem knows no extremes.
    pub normalize: Normalize,
    /// Whether the non-dominated union of all runs stands in for an unknown front.
    pub pooled_front: bool,
    /// Whether each run is measured against the true front of its own seed.
    pub own_front: bool,
    /// No set of the row has more points.
    pub largest: usize,
}

impl Scoring {
    /// Whether a run's score depends on the other runs.
    pub fn is_pooled(&self) -> bool {
        self.normalize.is_pooled() || self.pooled_front
    }

    /// The runs that have the set to be measured, in the plan's order, each with its seed.
    pub fn runs(&self, plan: &Plan, store: &Store) -> Result<Vec<(RunId, Option<u64>)>> {
        let of = plan.indicators[self.indicator].of;
        Ok(row(plan, store, self.instance)?
            .iter()
            .filter(|run| run.size(of).is_some())
            .map(|run| (run.id, run.seed))
            .collect())
    }
}

fn row(plan: &Plan, store: &Store, instance: usize) -> Result<Vec<StoredRun>> {
    let (mut runs, mut seen) = (Vec::new(), HashSet::new());
    for cell in plan.row(instance) {
        // Two labels for the same settings share their runs.
        runs.extend(
            store.runs(cell)?.into_iter().filter(|run| !run.is_damaged() && seen.insert(run.id)),
        );
    }
    Ok(runs)
}

/// The plan's scorings, by instance and then by indicator. The store gets those that are new.
pub fn all(plan: &Plan, store: &Store) -> Result<Vec<Scoring>> {
    let (mut scorings, keys) = with_keys(plan, store)?;
    scorings.iter_mut().zip(store.scorings(&keys)?).for_each(|(scoring, id)| scoring.id = id);
    Ok(scorings)
}

/// Those of the plan's scorings that the store has, which is only read.
pub fn known(plan: &Plan, store: &Store) -> Result<Vec<Scoring>> {
    let (scorings, keys) = with_keys(plan, store)?;
    let found = |(scoring, key): (Scoring, &String)| {
        store.known_scoring(key).map(|id| Some(Scoring { id: id?, ..scoring })).transpose()
    };
    scorings.into_iter().zip(&keys).filter_map(found).collect()
}

fn with_keys(plan: &Plan, store: &Store) -> Result<(Vec<Scoring>, Vec<String>)> {
    let (mut scorings, mut keys) = (Vec::new(), Vec::new());
    for (at, instance) in plan.instances.iter().enumerate() {
        let runs = row(plan, store, at)?;
        for (position, indicator) in plan.indicators.iter().enumerate() {
            let Some(configured) = indicator.on[at].clone() else { continue };
            let normalize = match indicator.normalize {
                // A count per member depends on no scale, and so on no other run.
                _ if indicator.is_per_member() => Normalize::None,
                Normalize::Platemo if !indicator.is_volume() => Normalize::None,
                Normalize::Front if !instance.knows_extremes => Normalize::Pooled,
                normalize => normalize,
            };
            let pooled_front =
                indicator.named.flags & abi::NEEDS_FRONT != 0 && !instance.knows_front;
            // Rounded up, so that one more run seldom outdates the row's scores.
            let found = runs.iter().filter_map(|run| run.size(indicator.of)).max().unwrap_or(1);
            let largest = match indicator.of {
                SetKind::Population => {
                    plan.row(at).iter().map(|cell| cell.population).fold(found, usize::max)
                }
                SetKind::Archive => found.next_power_of_two(),
            };
            let mut key = instance.digest(configured.digest(Digest::new("scoring")));
            key = key
                .field(indicator.of.name())
                .field(normalize.name())
                .field(indicator.front_points)
                .field(largest);
            let uses_true_front = matches!(normalize, Normalize::Front | Normalize::Platemo)
                || (indicator.named.flags & abi::NEEDS_FRONT != 0 && !pooled_front);
            let own_front = uses_true_front && instance.seeded_front == Some(true);
            if own_front {
                key = key.field("own front");
            }
            keys.push(match normalize.is_pooled() || pooled_front {
                true => {
                    format!("pooled-{}", runs.iter().fold(key, |key, run| key.field(run.id)).key())
                }
                false => key.key(),
            });
            scorings.push(Scoring {
                id: ScoringId::default(),
                own_front,
                instance: at,
                indicator: position,
                configured,
                normalize,
                pooled_front,
                largest,
            });
        }
    }
    Ok((scorings, keys))
}
