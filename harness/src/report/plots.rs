//! Fronts, curves and series for the few runs that are drawn.

use frontbench_reports::{Curve, FailedPoint, PlotData, Points, Series, TradeOffs};

use super::designs;
use super::settings::SETTING_SERIES;
use crate::error::Result;
use crate::messages::FailedEvaluations;
use crate::score::{self, Scorer};
use crate::store::{self, StoredRun};

const TRUE_FRONT_POINTS: usize = 1000;

pub struct Stored<'a>(pub &'a Scorer<'a>);

impl Stored<'_> {
    fn runs(&self, algorithm: usize, instance: usize) -> Result<Vec<StoredRun>> {
        self.0.plan.cell(algorithm, instance).map_or(Ok(Vec::new()), |cell| self.0.store.runs(cell))
    }

    fn run(&self, algorithm: usize, instance: usize, number: u32) -> Result<Option<StoredRun>> {
        Ok(self.runs(algorithm, instance)?.into_iter().find(|run| run.number == number))
    }
}

fn in_words<T>(fetch: impl FnOnce() -> Result<T>) -> Result<T, String> {
    fetch().map_err(|error| error.to_string())
}

impl PlotData for Stored<'_> {
    /// The set that the first indicator measures.
    fn front(&self, algorithm: usize, instance: usize, number: u32) -> Result<Points, String> {
        let Scorer { plan, store, .. } = self.0;
        in_words(|| {
            let Some(run) = self.run(algorithm, instance, number)? else {
                return Ok(Points::new());
            };
            let of = plan.indicators.first().map(|indicator| indicator.of).unwrap_or_default();
            let points = run
                .size(of)
                .map(|_| score::stored(store, run.id, of))
                .transpose()?
                .unwrap_or_default();
            Ok(points.rows().map(<[f64]>::to_vec).collect())
        })
    }

    fn true_front(&self, instance: usize) -> Result<Points, String> {
        let instance = &self.0.plan.instances[instance];
        if !instance.knows_front || instance.seeded_front == Some(true) {
            return Ok(Points::new());
        }
        in_words(|| {
            let reference = self
                .0
                .pool
                .worker()
                .reference(&instance.at(self.0.catalogue, 0)?, TRUE_FRONT_POINTS);
            let front = reference.map_err(|failure| failure.into_error())?.front;
            Ok(front.chunks_exact(instance.objectives).map(<[f64]>::to_vec).collect())
        })
    }

    fn curves(
        &self,
        algorithm: usize,
        instance: usize,
        indicator: usize,
    ) -> Result<Vec<(u32, Curve)>, String> {
        let scoring = self
            .0
            .scorings
            .iter()
            .find(|one| (one.instance, one.indicator) == (instance, indicator));
        in_words(|| {
            scoring.map_or(Ok(Vec::new()), |scoring| {
                self.0.curves(scoring, &self.runs(algorithm, instance)?)
            })
        })
    }

    fn series(
        &self,
        algorithm: usize,
        instance: usize,
        number: u32,
    ) -> Result<Vec<Series>, String> {
        in_words(|| {
            let Some(run) = self.run(algorithm, instance, number)? else { return Ok(Vec::new()) };
            let series = self.0.store.series(run.id)?.into_iter();
            Ok(series
                .filter(|(name, _)| {
                    !name.starts_with(SETTING_SERIES) && !FailedEvaluations::is_series(name)
                })
                .map(|(name, values)| Series { name, points: store::pairs(&values) })
                .collect())
        })
    }

    fn trade_offs(
        &self,
        instance: usize,
        algorithms: &[usize],
    ) -> Result<Option<TradeOffs>, String> {
        in_words(|| designs::trade_offs(self.0, instance, algorithms))
    }

    fn failed_points(&self, algorithm: usize, instance: usize) -> Result<Vec<FailedPoint>, String> {
        let cell = self.0.plan.cell(algorithm, instance);
        in_words(|| cell.map_or(Ok(Vec::new()), |cell| designs::failed_points(self.0, cell)))
    }
}
