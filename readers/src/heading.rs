//! What the name of a column means.

use unicode_normalization::UnicodeNormalization;

/// A column that readers know by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heading {
    Algorithm,
    Problem,
    Objectives,
    Variables,
    Run,
    Seed,
    Evaluations,
    Generation,
    /// A row's own number, which carries no information.
    Index,
    Indicator,
    Value,
    Maximize,
    Table,
    Mean,
    Std,
    Mark,
}

impl Heading {
    pub fn of(name: &str) -> Option<Self> {
        Some(match key(name).as_str() {
            "algorithm" | "algorithmname" | "algo" | "alg" | "method" | "optimizer"
            | "optimiser" | "solver" => Self::Algorithm,
            "problem" | "problemname" | "instance" | "instancename" | "dataset" => Self::Problem,
            "objectives" | "m" | "nobj" | "nobjectives" | "numberofobjectives" => Self::Objectives,
            "variables" | "nvar" | "nvariables" | "numberofvariables" | "dimension" | "dim" => {
                Self::Variables
            }
            "run" | "runid" | "runnumber" | "executionid" | "execution" | "set" | "trial"
            | "rep" | "repl" | "repetition" | "replicate" | "replication" | "runno"
            | "runindex" => Self::Run,
            "seed" | "randomseed" | "rngseed" | "randomstate" => Self::Seed,
            "evaluations" | "nfe" | "neval" | "nevals" => Self::Evaluations,
            "generation" | "gen" | "ngen" | "iteration" => Self::Generation,
            "index" | "id" | "point" | "solution" | "unnamed0" => Self::Index,
            "indicator" | "indicatorname" | "metric" | "metricname" => Self::Indicator,
            "value" | "indicatorvalue" | "metricvalue" | "score" => Self::Value,
            "maximize" | "maximise" => Self::Maximize,
            "table" => Self::Table,
            "mean" => Self::Mean,
            "std" | "sd" | "stdev" | "stddev" | "standarddeviation" => Self::Std,
            "mark" => Self::Mark,
            _ => return None,
        })
    }

    /// Our own name for the column.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// Whether a name is one that tools give to a column of scores.
pub(crate) fn is_indicator(name: &str) -> bool {
    let key = key(name);
    ["hv", "igd", "igdplus", "gd", "nhv"].contains(&key.as_str())
        || MOEA_FRAMEWORK_METRICS.iter().any(|metric| metric.eq_ignore_ascii_case(&key))
}

/// The columns of the MOEA Framework's metric files. All but the first are minimised.
pub(crate) const MOEA_FRAMEWORK_METRICS: [&str; 6] = [
    "Hypervolume",
    "GenerationalDistance",
    "InvertedGenerationalDistance",
    "Spacing",
    "EpsilonIndicator",
    "MaximumParetoFrontError",
];

/// A column's name without letter case, spaces and punctuation.
pub(crate) fn key(name: &str) -> String {
    name.nfkc().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The number in a name such as `f2` or `Run 7`, if what comes before it is one of `stems`.
pub(crate) fn numbered(name: &str, stems: &[&str]) -> Option<u32> {
    let key = key(name);
    let stem = key.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_one_number =
        name.split(|c: char| !c.is_numeric()).filter(|part| !part.is_empty()).count() == 1;
    key[stem.len()..].parse().ok().filter(|_| is_one_number && stems.contains(&stem))
}
