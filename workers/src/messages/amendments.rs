//! What a study changes about a problem, whichever plugin offers it.

use serde::{Deserialize, Serialize};

use super::Shape;
use crate::digest::Digest;

/// All of it decides results. The store keeps it as JSON: fields may be added, but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Amendments {
    pub bounds: Option<Bounds>,
    /// The positions of the objectives that are maximised, in place of the problem's own choice.
    pub maximize: Option<Vec<usize>>,
    /// Whether an evaluation that fails costs its point, and not the run.
    pub survives_failures: bool,
}

/// A box in place of the problem's own. Each side has a value for each variable, or one for all.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Amendments {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn apply(&self, shape: &mut Shape) {
        if let Some(maximized) = &self.maximize {
            shape.names.maximized.clone_from(maximized);
        }
        if let Some(bounds) = &self.bounds {
            for at in shape.ranged() {
                let value = |side: &[f64]| side.get(at).or(side.first()).copied();
                shape.lower[at] = value(&bounds.lower).unwrap_or(shape.lower[at]);
                shape.upper[at] = value(&bounds.upper).unwrap_or(shape.upper[at]);
            }
        }
    }

    /// Each as a key of a study file, with its value in YAML.
    pub fn entries(&self) -> Vec<(&'static str, String)> {
        let bounds = self.bounds.iter().map(|bounds| ("bounds", bounds.written(false)));
        let maximize = self.maximize.iter().map(|positions| {
            let numbers = Vec::from_iter(positions.iter().map(|at| (at + 1).to_string()));
            ("maximize", format!("[{}]", numbers.join(", ")))
        });
        let on_failure = self.survives_failures.then(|| ("on_failure", "infeasible".to_owned()));
        bounds.chain(maximize).chain(on_failure).collect()
    }

    /// Adds nothing if it is empty.
    pub fn digest(&self, digest: Digest) -> Digest {
        self.entries().into_iter().fold(digest, |digest, (key, text)| digest.field(key).field(text))
    }
}

impl Bounds {
    /// As a study file has it.
    pub fn written(&self, same_front: bool) -> String {
        let side = |values: &[f64]| match values {
            [one] => one.to_string(),
            _ => format!("[{}]", Vec::from_iter(values.iter().map(f64::to_string)).join(", ")),
        };
        match (&self.lower[..], &self.upper[..]) {
            ([lower], [upper]) if !same_front => format!("[{lower}, {upper}]"),
            (lower, upper) => {
                let more = if same_front { ", same_front: true" } else { "" };
                format!("{{lower: {}, upper: {}{more}}}", side(lower), side(upper))
            }
        }
    }
}

impl Shape {
    /// The positions of the variables that have a range to choose: the real and the integer ones.
    pub fn ranged(&self) -> Vec<usize> {
        let encoding = self.encoding();
        let blocks = encoding.blocks().iter();
        let ranged = blocks.filter(|block| block.kind.is_numeric());
        ranged.flat_map(|block| block.columns.clone()).collect()
    }
}
