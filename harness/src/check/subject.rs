//! The item that is being checked, and what the checks of all kinds of item share.

use crate::error::{Error, Result};
use crate::messages::{Item, Kind, Limits, ParameterType, Target};
use crate::names;
use crate::worker::Worker;

pub struct Settings<'a> {
    /// About how many a trial may use.
    pub evaluations: usize,
    /// The names and kinds of the items to check. Empty for all.
    pub only: &'a [String],
    /// Each is set on the items that declare it.
    pub params: &'a [(String, String)],
    pub limits: Limits,
}

impl Settings<'_> {
    /// Those of `all` that are to be checked.
    pub fn chosen<T>(&self, all: Vec<T>, describe: impl Fn(&T) -> (Kind, &str)) -> Result<Vec<T>> {
        let is_meant = |one: &T, wanted: &String| {
            let (kind, name) = describe(one);
            [name, &format!("{kind}s")].map(names::folded).contains(&names::folded(wanted))
        };
        if let Some(unknown) = self.only.iter().find(|it| !all.iter().any(|one| is_meant(one, it)))
        {
            return Err(Error::new(format!("the plugin offers no `{unknown}`"))
                .help(names::suggest(unknown, all.iter().map(|one| describe(one).1))));
        }
        let is_chosen =
            |one: &T| self.only.is_empty() || self.only.iter().any(|it| is_meant(one, it));
        Ok(all.into_iter().filter(is_chosen).collect())
    }
}

/// An item that is being checked.
pub struct Subject<'a> {
    pub item: &'a Item,
    pub target: Target,
    pub settings: &'a Settings<'a>,
}

impl Subject<'_> {
    /// A process in which nothing has run yet.
    pub fn fresh_worker(&self) -> Worker {
        Worker::new(self.settings.limits)
    }

    /// The item with each other value of each choice and flag in turn, and words for that.
    pub fn alternatives(&self) -> Vec<(String, Target)> {
        let mut alternatives = Vec::new();
        for parameter in &self.item.parameters {
            let values = match &parameter.takes {
                ParameterType::Choice(words) => words.clone(),
                ParameterType::Flag => vec!["true".to_owned(), "false".to_owned()],
                _ => Vec::new(),
            };
            let usual = self.target.params.get(&parameter.name).or(parameter.default.as_ref());
            for value in values.into_iter().filter(|value| Some(value) != usual) {
                let (words, mut target) =
                    (format!("{}={value}", parameter.name), self.target.clone());
                target.params.insert(parameter.name.clone(), value);
                alternatives.push((words, target));
            }
        }
        alternatives
    }
}

pub const SEEDING: &str = "take all chance from the seed that it is given, and nothing from the clock, \
                       from addresses, from threads or from memory that it has not set";
pub const FORGETTING: &str =
    "keep nothing in global or static variables, or in files, between calls";

/// Whether the numbers are the same to the last bit.
pub fn same(a: &[f64], b: &[f64]) -> bool {
    a.iter().map(|value| value.to_bits()).eq(b.iter().map(|value| value.to_bits()))
}
