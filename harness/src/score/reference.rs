//! What all the sets of a row are measured against: a normalisation and a reference front.

use frontbench_abi as abi;
use frontbench_toolkit::scaling::Extent;
use frontbench_toolkit::{Matrix, dominance};

use super::{Scoring, platemo, sets, signs};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::grid::Plan;
use crate::messages::{Measured, Measuring};
use crate::store::Store;
use crate::study::Normalize;
use crate::worker::Worker;

pub struct ReferenceData {
    extent: Option<Extent>,
    platemo: Option<platemo::Scale>,
    /// Normalised. Empty if the indicator needs none.
    pub front: Vec<f64>,
}

impl ReferenceData {
    /// `pool` gives the points of all runs, and is called only for a pooled scoring. `seed` is that
    /// of the runs, if they share one.
    pub fn of(
        plan: &Plan,
        scoring: &Scoring,
        seed: Option<u64>,
        catalogue: &Catalogue,
        worker: &mut Worker,
        pool: impl FnOnce() -> Result<Matrix>,
    ) -> Result<Self> {
        let (instance, indicator) =
            (&plan.instances[scoring.instance], &plan.indicators[scoring.indicator]);
        let needs_true_front =
            indicator.named.flags & abi::NEEDS_FRONT != 0 && !scoring.pooled_front;
        let (mut extent, mut front) = (None, Matrix::new(instance.objectives));
        let problem = || {
            let seed = if scoring.own_front { seed } else { Some(0) }.ok_or_else(|| {
                Error::new("the problem's front depends on the seed, which is not known here")
                    .help("use `normalize: none` and an indicator that needs no front")
            })?;
            instance.at(catalogue, seed)
        };
        if needs_true_front || scoring.normalize == Normalize::Front {
            let reference = worker.reference(&problem()?, indicator.front_points);
            let reference = reference.map_err(|failure| failure.into_error())?;
            if reference.extremes.is_none() || (needs_true_front && reference.front.is_empty()) {
                return Err(Error::new("the problem gave no front").help("raise `front_points`"));
            }
            let extremes = reference.extremes.filter(|_| scoring.normalize == Normalize::Front);
            extent = extremes.map(|(min, max)| Extent { min, max });
            if needs_true_front {
                front = Matrix::from_rows(
                    instance.objectives,
                    reference.front.chunks_exact(instance.objectives),
                );
            }
        }
        if scoring.is_pooled() {
            let pool = pool()?;
            extent = match scoring.normalize {
                Normalize::Pooled => Some(extent_of_front(&pool)),
                Normalize::Extent => Some(Extent::of(&pool)),
                Normalize::Front | Normalize::Platemo | Normalize::None => extent,
            };
            if scoring.pooled_front {
                front = distinct_front(&pool);
            }
        }
        let platemo = (scoring.normalize == Normalize::Platemo).then(|| {
            let settings = indicator.named.settings(&scoring.configured);
            platemo::Scale::of(&problem()?, instance.objectives, &settings, worker)
        });
        let data = Self { extent, platemo: platemo.transpose()?, front: Vec::new() };
        Ok(Self { front: data.scale(front).into_flat(), ..data })
    }

    /// Measures sets that are not empty.
    pub fn measure(
        &self,
        sets: Vec<Matrix>,
        plan: &Plan,
        scoring: &Scoring,
        catalogue: &Catalogue,
        worker: &mut Worker,
    ) -> Result<Measured> {
        if sets.is_empty() {
            return Ok(Measured { estimate: None, values: Vec::new() });
        }
        let instance = &plan.instances[scoring.instance];
        let measuring = Measuring {
            indicator: signs::indicator_target(
                &scoring.configured,
                scoring.normalize,
                instance,
                catalogue,
            )?,
            objectives: instance.objectives,
            largest: scoring.largest,
            front: self.front.clone(),
            sets: sets.into_iter().map(|set| self.scale(set).into_flat()).collect(),
        };
        let mut measured = worker.measure(measuring).map_err(|failure| failure.into_error())?;
        if let Some(scale) = &self.platemo {
            measured.values.iter_mut().flatten().for_each(|volume| *volume = scale.share(*volume));
        }
        Ok(measured)
    }

    fn scale(&self, points: Matrix) -> Matrix {
        match (&self.platemo, &self.extent) {
            (Some(scale), _) if !points.is_empty() => scale.apply(points),
            (_, Some(extent)) => extent.scale(&points),
            _ => points,
        }
    }
}

/// The scores of `sets`, as [`sets::measured`] gave them, in a pool that holds these alone.
pub fn together(
    sets: &[Vec<f64>],
    plan: &Plan,
    scoring: &Scoring,
    catalogue: &Catalogue,
    worker: &mut Worker,
) -> Result<Vec<Option<f64>>> {
    let objectives = plan.instances[scoring.instance].objectives;
    let matrix = |values: &Vec<f64>| Matrix::from_rows(objectives, values.chunks_exact(objectives));
    let data =
        ReferenceData::of(plan, scoring, None, catalogue, worker, || Ok(matrix(&sets.concat())))?;
    let has_points = |set: &&Vec<f64>| set.len() >= objectives;
    let measured = data.measure(
        sets.iter().filter(has_points).map(matrix).collect(),
        plan,
        scoring,
        catalogue,
        worker,
    )?;
    let mut values = measured.values.into_iter();
    sets.iter()
        .map(|set| {
            has_points(&set).then(|| values.next()).flatten().transpose().map_err(Error::new)
        })
        .collect()
}

/// The feasible points of all runs of the row, or fewer with the same front and extent.
pub fn pool(scoring: &Scoring, plan: &Plan, store: &Store) -> Result<Matrix> {
    let (objectives, of) =
        (plan.instances[scoring.instance].objectives, plan.indicators[scoring.indicator].of);
    let (mut pool, mut room) = (Matrix::new(objectives), 200_000);
    for (run, _) in scoring.runs(plan, store)? {
        sets::stored(store, run, of)?.rows().for_each(|point| pool.push(point));
        if pool.len() > room {
            let worst = Extent::of(&pool).max;
            pool = distinct_front(&pool);
            pool.push(&worst);
            room = room.max(2 * pool.len());
        }
    }
    Ok(pool)
}

/// The distinct non-dominated points, in an order that does not depend on the runs'.
fn distinct_front(points: &Matrix) -> Matrix {
    let mut front: Vec<&[f64]> =
        dominance::distinct_non_dominated(points).into_iter().map(|row| &points[row]).collect();
    front.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    Matrix::from_rows(points.columns(), front)
}

/// The extent of the non-dominated points, without finding them all: in each objective the nadir is
/// the worst value of a point that none dominates.
fn extent_of_front(points: &Matrix) -> Extent {
    let mut extent = Extent::of(points);
    let mut order: Vec<&[f64]> = points.rows().collect();
    // A point that dominated one candidate is likely to dominate the next.
    let mut dominators: Vec<&[f64]> = Vec::new();
    for objective in 0..points.columns() {
        order.sort_unstable_by(|a, b| b[objective].total_cmp(&a[objective]));
        for &candidate in &order {
            let dominates = |other: &&[f64]| dominance::dominates(other, candidate);
            if dominators.iter().rev().any(dominates) {
                continue;
            }
            let Some(dominator) = points.rows().find(dominates) else {
                extent.max[objective] = candidate[objective];
                break;
            };
            dominators.push(dominator);
        }
    }
    extent
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn the_quick_extent_is_that_of_the_non_dominated_points(
            columns in 2..6usize,
            rows in prop::collection::vec([0..6u8, 0..6, 0..6, 0..6, 0..6], 1..60),
        ) {
            let points = Matrix::from_fn(rows.len(), columns, |row, at| rows[row][at].into());
            let front = points
                .rows()
                .filter(|point| !points.rows().any(|other| dominance::dominates(other, point)));
            prop_assert_eq!(extent_of_front(&points), Extent::of(&Matrix::from_rows(columns, front)));
        }
    }
}
