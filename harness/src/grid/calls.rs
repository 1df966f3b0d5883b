//! How an instance's problem is called. None of it decides a result.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Calls {
    pub journal: bool,
    /// Whether the study says so, or has left it to the problem.
    pub journal_is_chosen: bool,
    /// The most cores for one run, if it may have several.
    pub parallel: Option<usize>,
    /// Whether it is a simulator that takes a whole batch in one call.
    pub whole_batches: bool,
}

impl Calls {
    pub fn are_plain(&self) -> bool {
        *self == Self::default()
    }
}
