//! What a report can say beyond the grid of scores: spellings, real settings and warnings.
//!
//! Every type here starts from `default()` and is filled by its fields, so that it can grow.

use std::collections::{BTreeMap, BTreeSet};

use crate::{FurtherOptions, Objective, Variable};

/// Further facts about an [`Input`](crate::Input), by positions in its lists. All are optional.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Details {
    /// The name of the view, which starts its LaTeX labels: `tab:ablation:hv`.
    pub view: Option<String>,
    /// The subfolders that hold the study's views. Those that an earlier report named and this one
    /// does not are cleared of our files.
    pub views: Vec<String>,
    /// Where [`Input::published`](crate::Input::published) comes from.
    pub paper: Option<Paper>,
    /// By position in [`Input::algorithms`](crate::Input::algorithms).
    pub algorithms: BTreeMap<usize, EntryDetails>,
    /// By position in [`Input::instances`](crate::Input::instances).
    pub instances: BTreeMap<usize, EntryDetails>,
    /// By position in [`Input::indicators`](crate::Input::indicators).
    pub indicators: BTreeMap<usize, EntryDetails>,
    /// By (algorithm, instance).
    pub cells: BTreeMap<(usize, usize), CellDetails>,
    /// Sentences for the person who runs the study. They are on the page, and never in the paper.
    pub advice: Vec<String>,
    /// The options beyond [`Statistics`](crate::Statistics) and [`Options`](crate::Options).
    pub further: FurtherOptions,
}

/// The source of published figures.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Paper {
    /// Its authors, title and venue, as plain text.
    pub reference: String,
    /// Whether a language model copied the figures from the paper.
    pub model_transcribed: bool,
}

/// More about an algorithm, a problem or an indicator.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EntryDetails {
    /// Its name as LaTeX source, which is not escaped. For a swept entry, that of [`Sweep::name`].
    pub latex: Option<String>,
    /// An algorithm's red, green and blue in plots.
    pub color: Option<[u8; 3]>,
    /// An algorithm's position in the whole study, by which it keeps its colour and marker in a view.
    pub position: Option<usize>,
    /// The parameter study that an algorithm is one point of.
    pub sweep: Option<Sweep>,
    /// What an algorithm runs in, such as `Rust` or `Python`.
    pub language: Option<String>,
    /// Symbols of its parameters, by name, such as `η_c`. What follows `_` is a subscript.
    pub symbols: BTreeMap<String, String>,
    /// By instance, the parameters that an algorithm or indicator really had there, as (name, value).
    /// Without them, those of an [`Algorithm`](crate::Algorithm) hold.
    pub parameters: BTreeMap<usize, Vec<(String, String)>>,
    /// The parameters that a paper would not mention. They are in `settings.csv` alone.
    pub internal: BTreeSet<String>,
    /// What a problem has here that its name does not tell, each to follow "It has". Its tables say so.
    pub traits: Vec<String>,
    /// A problem's objectives, if they have names or are maximised.
    pub objectives: Vec<Objective>,
    /// A problem's variables, if [`PlotData`](crate::PlotData) has trade-offs or failed points of it.
    pub variables: Vec<Variable>,
}

/// One combination of the values that a study lists for an entry's parameters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sweep {
    /// The entry's spelling without the values, such as `NSGA-II`. Columns that share it and the
    /// parameters' names are one parameter study.
    pub name: String,
    /// The swept parameters as (name, value), the one that varies slowest first.
    pub values: Vec<(String, String)>,
}

impl Sweep {
    /// The column of the entry `name` that has these values.
    pub fn new(name: impl Into<String>, values: Vec<(String, String)>) -> Self {
        Self { name: name.into(), values }
    }
}

/// More about the runs of one algorithm on one instance.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CellDetails {
    /// Why a run's result is in doubt, by the run's number.
    pub warnings: BTreeMap<u32, Vec<String>>,
    /// How many evaluations failed for each reason, in the runs that finished all the same.
    pub failed_evaluations: BTreeMap<String, u64>,
}

impl Details {
    /// Flags a run. The cause is a short phrase without a capital or a full stop, such as `stale` or
    /// `stopped at 5% of the budget`. It states a fact and gives no advice, since tables print it.
    pub fn warn(&mut self, algorithm: usize, instance: usize, run: u32, cause: impl Into<String>) {
        let cell = self.cells.entry((algorithm, instance)).or_default();
        let (causes, cause) = (cell.warnings.entry(run).or_default(), cause.into());
        if !causes.contains(&cause) {
            causes.push(cause);
        }
    }

    /// The causes for which a run is flagged.
    pub fn warnings(&self, algorithm: usize, instance: usize, run: u32) -> &[String] {
        let cell = self.cells.get(&(algorithm, instance));
        cell.and_then(|cell| cell.warnings.get(&run)).map_or(&[], Vec::as_slice)
    }
}
