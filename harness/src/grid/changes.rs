//! Why a cell of a study is not the cell of that name in the study that was run before it.

use std::collections::HashMap;

use super::{Cell, Initial, Instance, Plan};
use crate::catalogue::Configured;

fn difference(kind: &str, label: &str, then: &Configured, now: &Configured) -> Option<String> {
    let is_new = |(key, _, hash): &(&String, _, &String)| {
        !then.inputs().any(|(other, _, earlier)| other == *key && earlier == *hash)
    };
    match now.inputs().find(is_new) {
        _ if then.name != now.name => Some(format!("the {kind} `{label}` is now `{}`", now.name)),
        Some((key, path, _))
            if now.default_files.contains_key(key)
                && then.has_settings_of(now)
                && !then.default_files.contains_key(key) =>
        {
            Some(format!(
                "they do not record the content of {}, the default `{key}` of `{label}`",
                path.display()
            ))
        }
        Some((key, path, _)) => {
            Some(format!("{}, the `{key}` of `{label}`, has changed", path.display()))
        }
        None if !then.has_settings_of(now) => {
            Some(format!("the parameters of `{label}` have changed"))
        }
        None => (then.identity != now.identity)
            .then(|| format!("the code of the {kind} `{label}` has changed")),
    }
}

fn amended(then: &Instance, now: &Instance) -> Option<String> {
    let [before, after] = [then, now].map(|instance| instance.amendments.entries());
    let is_shared = |entry: &&(&str, String)| before.contains(entry) && after.contains(entry);
    let (key, _) = before.iter().chain(&after).find(|entry| !is_shared(entry))?;
    Some(format!("the key `{key}` of `{}` has changed", now.problem.label))
}

impl Plan {
    /// Each cell that `earlier` has under the same names and another key: its position here, the
    /// earlier cell, and the cause.
    pub fn changes_since<'a>(&self, earlier: &'a Plan) -> Vec<(usize, &'a Cell, String)> {
        let by_title: HashMap<_, _> =
            earlier.cells.iter().map(|it| (earlier.title(it), it)).collect();
        let change = |(at, cell): (usize, &Cell)| {
            let before =
                *by_title.get(&self.title(cell)).filter(|before| before.key != cell.key)?;
            let [then, now] = [&earlier.instances[before.instance], &self.instances[cell.instance]];
            let initial = |instance: &Instance| instance.initial.as_ref().map(Initial::key);
            let sizes = [
                (initial(then) != initial(now), "set of initial designs"),
                (earlier.seed != self.seed, "seed"),
                (before.population != cell.population, "population"),
                (before.budget != cell.budget, "budget"),
                (earlier.snapshots_per_decade != self.snapshots_per_decade, "spacing of snapshots"),
            ];
            let (label, problem) = (&self.algorithms[cell.algorithm].label, &now.problem);
            let cause = (sizes.iter().find(|(differs, _)| *differs))
                .map(|(_, what)| format!("the {what} has changed"))
                .or_else(|| difference("algorithm", label, &before.configured, &cell.configured))
                .or_else(|| {
                    difference(
                        "problem",
                        &problem.label,
                        &then.problem.configured,
                        &problem.configured,
                    )
                })
                .or_else(|| amended(then, now));
            Some((at, before, cause.unwrap_or("a file that they read is gone".to_owned())))
        };
        self.cells.iter().enumerate().filter_map(change).collect()
    }
}
