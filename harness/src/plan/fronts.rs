//! Whether an instance has a true front, and whether it has one for each seed.

use frontbench_toolkit::{Matrix, dominance};

use crate::catalogue::{Catalogue, Configured};
use crate::error::Result;
use crate::grid::Instance;
use crate::messages::{ProblemAt, Reference};
use crate::study::ProblemKeys;
use crate::worker::Worker;

/// The number of runs whose fronts are compared.
const RUNS_TRIED: u32 = 8;
const UNKNOWN: Reference = Reference { extremes: None, front: Vec::new() };

/// A small sample of the true front, which shows whether there is one. Another box has another.
pub fn sample_front(
    at: &ProblemAt,
    problem: &Configured,
    keys: &ProblemKeys,
    worker: &mut Worker,
) -> Result<Reference> {
    let same_front = keys.bounds.as_ref().is_some_and(|bounds| bounds.value.same_front);
    if at.amendments.bounds.is_some() && !same_front {
        return Ok(UNKNOWN);
    }
    if at.amendments.maximize.is_none() {
        return worker.reference(at, 100).map_err(|failure| failure.into_error());
    }
    // A user's front may be meant for the study's directions, and a benchmark's is not.
    let meant = (!problem.is_bundled() && !problem.is_of_platemo())
        .then(|| worker.reference(at, 100).ok())
        .flatten();
    Ok(meant.filter(is_non_dominated).unwrap_or(UNKNOWN))
}

/// A few points of a true front's sample may be dominated, as at the ends of its pieces.
fn is_non_dominated(Reference { extremes, front }: &Reference) -> bool {
    let objectives = extremes.as_ref().map_or(1, |(ideal, _)| ideal.len());
    let points = Matrix::from_rows(objectives, front.chunks_exact(objectives));
    points.is_empty() || 10 * dominance::non_dominated(&points).len() >= 9 * points.len()
}

/// Sets `seeded_front`, by asking a user's problem for a small sample under several seeds.
pub fn probe_front(
    instance: &mut Instance,
    study_seed: u64,
    catalogue: &Catalogue,
    worker: &mut Worker,
) -> Result<()> {
    let mut is_seeded = false;
    // The bridge to PlatEMO samples every front under one seed.
    let configured = &instance.problem.configured;
    if instance.knows_extremes && !configured.is_bundled() && !configured.is_of_platemo() {
        let mut sample = |seed| {
            let reference = worker.reference(&instance.at(catalogue, seed)?, 100);
            reference.map_err(|failure| failure.into_error())
        };
        let usual = sample(0)?;
        for number in 1..=RUNS_TRIED {
            is_seeded = is_seeded || sample(instance.seed(study_seed, number))? != usual;
        }
    }
    instance.seeded_front = Some(is_seeded);
    Ok(())
}
