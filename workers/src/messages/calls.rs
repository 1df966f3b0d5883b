//! How a costly problem is called. None of it decides a result.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// A point's objectives, minimised, and then its constraint values; or why it has none.
pub type Evaluated = Result<Vec<f64>, String>;

/// The default calls the problem as the algorithm asks, in the worker itself.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Calling {
    /// The file that keeps each evaluation, and replays those that an earlier attempt has made.
    pub journal: Option<PathBuf>,
    /// The file that says how many cores the run may use by now. Without it, one.
    pub cores: Option<PathBuf>,
    /// Whether a call takes a whole batch, and not one point.
    pub whole_batches: bool,
}
