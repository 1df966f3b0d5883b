//! A problem's points in its user's terms: names, signs and labels, the best trade-offs, and the
//! points that could not be evaluated.
//!
//! Every type here starts from `default()` and is filled by its fields, so that it can grow.

/// What an objective is called, and which way is better.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Objective {
    /// Empty if it goes by its number.
    pub name: String,
    /// Whether its user maximises it. [`PlotData`](crate::PlotData) then gives its negative, so that
    /// all points are minimised, and the report shows it with its own sign.
    pub maximized: bool,
}

/// What a variable and its values are called.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// For a categorical variable, the labels of the values 0, 1, 2 and so on.
    pub labels: Vec<String>,
}

/// The non-dominated union of the runs on one instance.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TradeOffs {
    /// The best in the first objective first.
    pub designs: Vec<Design>,
    /// The position of the knee point among them.
    pub knee: Option<usize>,
    /// A sentence on where they come from, and how to get them all.
    pub source: String,
}

/// A point of a run's result.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Design {
    /// A position in [`Input::algorithms`](crate::Input::algorithms).
    pub algorithm: usize,
    /// The number of the run.
    pub run: u32,
    /// All minimised.
    pub objectives: Vec<f64>,
    /// Empty if they are not known.
    pub variables: Vec<f64>,
}

/// A point that could not be evaluated, in a run that went on.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FailedPoint {
    /// The number of the run.
    pub run: u32,
    /// The number of the evaluation in the run, from 1.
    pub evaluation: u64,
    /// Why it failed, in one line.
    pub reason: String,
    /// The point.
    pub variables: Vec<f64>,
}

/// An instance's objectives, of which those beyond the list are minimised and have no name.
#[derive(Clone, Copy)]
pub(crate) struct Objectives<'a>(pub &'a [Objective]);

impl Objectives<'_> {
    pub fn are_plain(self) -> bool {
        self.0.iter().all(|one| one.name.is_empty() && !one.maximized)
    }

    pub fn is_maximized(self, at: usize) -> bool {
        self.0.get(at).is_some_and(|one| one.maximized)
    }

    /// For an axis or a heading: `f₁`, or `flow (max)`.
    pub fn title(self, at: usize) -> String {
        let subscript = |digit: u8| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
        let name = match self.0.get(at).filter(|one| !one.name.is_empty()) {
            Some(one) => one.name.clone(),
            None => {
                ['f'].into_iter().chain((at + 1).to_string().bytes().flat_map(subscript)).collect()
            }
        };
        if self.is_maximized(at) { format!("{name} (max)") } else { name }
    }

    /// A minimised point with the user's signs.
    pub fn own(self, point: &[f64]) -> Vec<f64> {
        let own =
            |(at, &value): (usize, &f64)| if self.is_maximized(at) { 0.0 - value } else { value };
        point.iter().enumerate().map(own).collect()
    }
}

impl Variable {
    pub(crate) fn label(&self, value: f64) -> Option<&str> {
        self.labels.get(value as usize).map(String::as_str)
    }
}
