//! The part of a plan that a view or `report --only` keeps.

use frontbench_reports::Selection;

use super::{Named, Plan, position};
use crate::names;

/// The entries that a name stands for: those of its label or spelling, or else of its parameter
/// study, or else of its item, or else of its suite.
pub fn meant(name: &str, all: &[&Named]) -> Vec<usize> {
    let mut distinct = all.to_vec();
    distinct.sort_by_key(|named| &named.label);
    distinct.dedup_by_key(|named| &named.label);
    let label = position(name, distinct.iter().copied()).map(|at| &distinct[at].label);
    let is = |other: &str| names::folded(other) == names::folded(name);
    let tests: [&dyn Fn(&Named) -> bool; 4] = [
        &|named| Some(&named.label) == label,
        &|named| named.sweep.as_ref().is_some_and(|sweep| is(&sweep.label) || is(&sweep.display)),
        &|named| !named.configured.name.is_empty() && is(&named.configured.name),
        &|named| named.suite.as_deref().is_some_and(is),
    ];
    let passing =
        |test: &dyn Fn(&Named) -> bool| (0..all.len()).filter(|&at| test(all[at])).collect();
    tests.into_iter().map(passing).find(|found: &Vec<usize>| !found.is_empty()).unwrap_or_default()
}

impl Plan {
    fn named(&self, key: &str) -> Vec<&Named> {
        match key {
            "algorithm" => self.algorithms.iter().collect(),
            "indicator" => self.indicators.iter().map(|one| &one.named).collect(),
            _ => self.instances.iter().map(|one| &one.problem).collect(),
        }
    }

    /// Each column's, row's or indicator's value under a key of `only`.
    pub fn values(&self, key: &str) -> Vec<String> {
        match key {
            "objectives" => self.instances.iter().map(|one| one.objectives.to_string()).collect(),
            "variables" => self.instances.iter().map(|one| one.variables.to_string()).collect(),
            _ => self.named(key).iter().map(|named| named.label.clone()).collect(),
        }
    }

    /// The positions of the columns, rows or indicators that one value of `only` stands for.
    pub fn matching(&self, key: &str, value: &str) -> Vec<usize> {
        if !matches!(key, "objectives" | "variables") {
            return meant(value, &self.named(key));
        }
        let sizes = self.values(key).into_iter().enumerate();
        sizes.filter(|(_, size)| size == value.trim()).map(|(at, _)| at).collect()
    }

    /// The part that `only` keeps, with names in the order listed. A later key narrows an earlier.
    pub fn select(&self, only: &[(String, Vec<String>)]) -> Selection {
        let mut kept = Selection::default();
        kept.algorithms = (0..self.algorithms.len()).collect();
        kept.instances = (0..self.instances.len()).collect();
        kept.indicators = (0..self.indicators.len()).collect();
        for (key, values) in only {
            let listed: Vec<usize> =
                values.iter().flat_map(|one| self.matching(key, one)).collect();
            let positions = match key.as_str() {
                "algorithm" => &mut kept.algorithms,
                "indicator" => &mut kept.indicators,
                _ => &mut kept.instances,
            };
            positions.retain(|at| listed.contains(at));
            if !matches!(key.as_str(), "objectives" | "variables") {
                positions.sort_by_cached_key(|at| listed.iter().position(|other| other == at));
            }
        }
        let Selection { algorithms, instances, .. } = &mut kept;
        instances
            .retain(|&row| self.row(row).iter().any(|one| algorithms.contains(&one.algorithm)));
        algorithms.retain(|&column| instances.iter().any(|&row| self.cell(column, row).is_some()));
        kept
    }
}
