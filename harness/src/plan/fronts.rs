//! Whether an instance has a true front, and whether it has one for each seed.

use crate::catalogue::Catalogue;
use crate::error::Result;
use crate::grid::Instance;
use crate::messages::{ProblemAt, Reference};
use crate::study::ProblemKeys;
use crate::worker::Worker;

/// The number of runs whose fronts are compared.
const RUNS_TRIED: u32 = 8;

/// A small sample of the true front, which shows whether there is one. Another box has another.
pub fn sample_front(at: &ProblemAt, keys: &ProblemKeys, worker: &mut Worker) -> Result<Reference> {
    let same_front = keys.bounds.as_ref().is_some_and(|bounds| bounds.value.same_front);
    if at.amendments.bounds.is_some() && !same_front {
        return Ok(Reference { extremes: None, front: Vec::new() });
    }
    worker.reference(at, 100).map_err(|failure| failure.into_error())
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
