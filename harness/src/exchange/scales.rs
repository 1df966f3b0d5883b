//! Doubts a reference point or a normalisation that does not suit the imported points.

use std::collections::{BTreeMap, HashSet};

use frontbench_readers::{Front, folded, number};
use frontbench_toolkit::Matrix;
use frontbench_toolkit::scaling::Extent;

use super::gather::Sample;
use super::indicators::IndicatorChoice;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::{Indicator, Instance, Plan, is_same};
use crate::score;
use crate::store::Store;
use crate::study::Normalize;

/// How far behind the pooled front the usual reference point lies, where that has no extent.
const USUAL_REFERENCE: f64 = 1.1;

pub struct Scales<'a> {
    pub indicators: &'a [Indicator],
    pub choice: &'a IndicatorChoice<'a>,
    /// What the folder holds already.
    pub earlier: Option<(&'a Plan, &'a Store)>,
    pub listener: &'a dyn Listener,
}

impl Scales<'_> {
    pub fn check(&self, placed: &[(Sample, Instance)]) -> Result<()> {
        let mut rows: BTreeMap<String, (&Instance, Vec<&Sample>)> = BTreeMap::new();
        for (sample, instance) in placed {
            rows.entry(instance.title()).or_insert((instance, Vec::new())).1.push(sample);
        }
        for (instance, samples) in rows.values() {
            for indicator in self.indicators {
                match indicator.normalize {
                    Normalize::None => self.check_signs(indicator, instance, samples)?,
                    Normalize::Front if instance.knows_extremes => {}
                    Normalize::Front | Normalize::Pooled => {
                        self.check_pool(indicator, instance, samples)?
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// `--maximize` negates the points, and the reference point is one of the negated space.
    fn check_signs(
        &self,
        indicator: &Indicator,
        instance: &Instance,
        samples: &[&Sample],
    ) -> Result<()> {
        let Some(text) = indicator.named.configured.params.get("reference") else { return Ok(()) };
        let Some(given) = text.split(',').map(number).collect::<Option<Vec<f64>>>() else {
            return Ok(());
        };
        let mut reference =
            if let [all] = given[..] { vec![all; instance.objectives] } else { given };
        let fronts = || samples.iter().flat_map(|sample| sample.fronts());
        let mut doubted = Vec::new();
        for (at, bound) in reference.iter_mut().enumerate().take(instance.objectives) {
            let negated = fronts().filter(|front| front.maximized.contains(&at));
            let own: Vec<f64> = negated
                .flat_map(|front| feasible(front).column(at).map(|it| -it).collect::<Vec<_>>())
                .collect();
            let is_own_sign = own.iter().all(|value| value * *bound > 0.0)
                && own.iter().any(|value| value > bound);
            if is_own_sign && !instance.names.maximized.contains(&at) {
                doubted.push(at + 1);
                *bound = -*bound;
            }
        }
        let Some(objective) = doubted.first() else { return Ok(()) };
        let mended: Vec<String> = reference.iter().map(f64::to_string).collect();
        let message = format!(
            "objective {objective} is maximised, and so negated, but the reference point {text} has the sign of its own values"
        );
        let error = samples[0]
            .first()
            .error(message, format!("negate it too: --reference {}", mended.join(",")));
        if self.choice.reference.is_some() {
            return Err(error.into());
        }
        self.listener.warn(Error::from(error));
        Ok(())
    }

    /// If one point dominates all others, the pooled front gives no scale.
    fn check_pool(
        &self,
        indicator: &Indicator,
        instance: &Instance,
        samples: &[&Sample],
    ) -> Result<()> {
        let mut runs: Vec<(String, Matrix)> = Vec::new();
        for sample in samples {
            runs.extend(sample.fronts().map(|front| (folded(&sample.algorithm), feasible(front))));
        }
        let imported: HashSet<String> = runs.iter().map(|(label, _)| label.clone()).collect();
        if let Some((plan, store)) = self.earlier {
            for cell in
                plan.cells.iter().filter(|cell| is_same(&plan.instances[cell.instance], instance))
            {
                let label = folded(&plan.algorithms[cell.algorithm].label);
                let is_replaced = cell.imported.is_some() && imported.contains(&label);
                for run in store
                    .runs(cell)?
                    .iter()
                    .filter(|run| !is_replaced && run.size(indicator.of).is_some())
                {
                    runs.push((label.clone(), score::stored(store, run.id, indicator.of)?));
                }
            }
        }
        runs.retain(|(_, points)| !points.is_empty());
        let pool = Matrix::from_rows(
            instance.objectives,
            runs.iter().flat_map(|(_, points)| points.rows()),
        );
        let Extent { min: ideal, max: worst } = Extent::of(&pool);
        if ideal == worst || !pool.rows().any(|point| point == ideal) {
            return Ok(());
        }
        let is_outside = |point: &[f64]| {
            point.iter().zip(&ideal).any(|(value, best)| value - best >= USUAL_REFERENCE)
        };
        let outside = runs.iter().filter(|(_, points)| points.rows().all(is_outside));
        let tied: HashSet<&String> = outside.map(|(label, _)| label).collect();
        let (title, label) = (instance.title(), &indicator.named.label);
        let error = Error::new(format!(
            "the pooled front of {title} is one point, so it gives `{label}` no scale"
        ));
        let has_study = self
            .earlier
            .is_some_and(|(plan, _)| plan.cells.iter().any(|cell| cell.imported.is_none()));
        let help = match has_study {
            true => "give it `normalize: extent` in the study, to scale by all points",
            false => "pass --normalize extent to scale by all points",
        };
        if tied.len() > 1 && !has_study && self.choice.normalize.is_none() {
            return Err(
                error.help(format!("{help}, or --normalize pooled to have most runs tie at 0"))
            );
        }
        self.listener.warn(error.help(help));
        Ok(())
    }
}

fn feasible(front: &Front) -> Matrix {
    front.objectives.select(&front.feasible())
}
