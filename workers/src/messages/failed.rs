//! The evaluations that failed in a run that went on, and their form among its stored series.

use std::collections::BTreeMap;

/// Starts the names of these series, which are not the algorithm's.
const PREFIX: &str = "frontbench/failed";
const MEMBERS: &str = "frontbench/failed-members";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FailedEvaluations {
    pub by_reason: BTreeMap<String, FailedPoints>,
    /// How many members of the final population had failed. They are not stored with it.
    pub members: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FailedPoints {
    pub count: u64,
    /// The number, from 1, and the variables of each; of very many, the first.
    pub points: Vec<(u64, Vec<f64>)>,
}

impl FailedEvaluations {
    pub fn count(&self) -> u64 {
        self.by_reason.values().map(|failed| failed.count).sum()
    }

    pub fn is_series(name: &str) -> bool {
        name.starts_with(PREFIX)
    }

    /// A series for each reason: the row (0, count), then (evaluation, value) for each variable.
    pub fn into_series(self) -> impl Iterator<Item = (String, Vec<f64>)> {
        let series = |(reason, FailedPoints { count, points })| {
            let rows = points.into_iter().flat_map(|(number, x): (u64, Vec<f64>)| {
                x.into_iter().flat_map(move |value| [number as f64, value])
            });
            (format!("{PREFIX}: {reason}"), [0.0, count as f64].into_iter().chain(rows).collect())
        };
        let members = (self.members > 0).then(|| (MEMBERS.into(), vec![0.0, self.members as f64]));
        self.by_reason.into_iter().map(series).chain(members)
    }

    pub fn from_series(series: &BTreeMap<String, Vec<f64>>) -> Self {
        let failed = |(name, values): (&String, &Vec<f64>)| {
            let reason = name.strip_prefix(PREFIX)?.strip_prefix(": ")?;
            let ([_, count], rows) = values.as_chunks().0.split_first()?;
            let points = rows.chunk_by(|a, b| a[0] == b[0]);
            let points =
                points.map(|rows| (rows[0][0] as u64, rows.iter().map(|row| row[1]).collect()));
            Some((
                reason.to_owned(),
                FailedPoints { count: *count as u64, points: points.collect() },
            ))
        };
        Self {
            by_reason: series.iter().filter_map(failed).collect(),
            members: series.get(MEMBERS).and_then(|row| row.last()).map_or(0, |&it| it as usize),
        }
    }
}
