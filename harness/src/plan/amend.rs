//! Checks what a study amends against the problem's own shape.

use frontbench_abi::programs;

use super::naming;
use crate::catalogue::Configured;
use crate::error::Result;
use crate::grid::Calls;
use crate::messages::{Amendments, Bounds, Item, Shape};
use crate::study::{Placed, ProblemKeys, WrittenBounds};
use crate::words::count;

/// Amends `shape`. What is as the problem has it anyway is no amendment, and so outdates no run.
pub fn amend(keys: &ProblemKeys, shape: &mut Shape) -> Result<Amendments> {
    let bounds = keys.bounds.as_ref().map(|written| bounds(written, shape)).transpose()?.flatten();
    naming::rename(keys, shape)?;
    let maximize =
        keys.maximize.as_ref().map(|listed| naming::positions(listed, shape)).transpose()?;
    let maximize = maximize.filter(|listed| *listed != shape.names.maximized);
    let amendments = Amendments { bounds, maximize, survives_failures: keys.survives_failures };
    amendments.apply(shape);
    Ok(amendments)
}

/// Whether the runs keep a journal, as a simulator's do unasked, and how they may be spread over cores.
pub fn calls(keys: &ProblemKeys, item: &Item, configured: &Configured) -> Result<Calls> {
    let is_simulator = item.is_bundled() && item.tags.iter().any(|tag| tag == programs::SIMULATOR);
    let batch = configured.params.get(programs::BATCH);
    let whole_batches = is_simulator && batch.is_some_and(|flag| flag == "true");
    if let Some(parallel) = keys.parallel.as_ref().filter(|_| whole_batches) {
        let error = parallel
            .place
            .error("with `batch: true` one call gets all points, so none is left for other cores");
        return Err(
            error.help("leave out `batch`, and each call gets one line; or leave out `parallel`")
        );
    }
    Ok(Calls {
        journal: keys.journal.unwrap_or(is_simulator),
        journal_is_chosen: keys.journal.is_some(),
        parallel: keys.parallel.as_ref().map(|most| most.value),
        whole_batches,
    })
}

/// The box in its one spelling, unless it is the problem's own.
fn bounds(written: &Placed<WrittenBounds>, shape: &Shape) -> Result<Option<Bounds>> {
    let ranged = shape.ranged();
    if ranged.is_empty() {
        let error = written.place.error("it has no real or integer variable to bound");
        return Err(error.help("leave `bounds` out"));
    }
    let lower = side(&written.value.lower, "lower", &shape.lower, shape)?;
    let upper = side(&written.value.upper, "upper", &shape.upper, shape)?;
    let is_sound = |at: usize| lower[at] <= upper[at] && (upper[at] - lower[at]).is_finite();
    if let Some(&at) = ranged.iter().find(|&&at| !is_sound(at)) {
        let message =
            format!("variable {} would have the bounds [{}, {}]", at + 1, lower[at], upper[at]);
        return Err(written
            .place
            .error(message)
            .help("give a finite range, the lower bound first"));
    }
    let is_own = lower == shape.lower && upper == shape.upper;
    let shortest = |side: Vec<f64>| match ranged.iter().all(|&at| side[at] == side[ranged[0]]) {
        true => vec![side[ranged[0]]],
        false => side,
    };
    Ok((!is_own).then(|| Bounds { lower: shortest(lower), upper: shortest(upper) }))
}

/// One side of the box, with a value for each variable.
fn side(given: &[Placed<f64>], name: &str, own: &[f64], shape: &Shape) -> Result<Vec<f64>> {
    let mut side = own.to_vec();
    let Some(first) = given.first() else { return Ok(side) };
    if ![1, own.len()].contains(&given.len()) {
        let message = format!(
            "it has {}, and {} {name} bounds are given",
            count(own.len(), "variable"),
            given.len()
        );
        return Err(first.place.error(message).help("give one for each variable, or one for all"));
    }
    let bound = |at: usize| given.get(at).unwrap_or(first);
    shape.ranged().into_iter().for_each(|at| side[at] = bound(at).value);
    if let Some(&at) = shape.integers.iter().find(|&&at| side[at].fract() != 0.0) {
        let message = format!("variable {} is an integer, and its bound {}", at + 1, side[at]);
        return Err(bound(at).place.error(message).help("give it whole bounds"));
    }
    match (0..given.len()).find(|&at| given.len() > 1 && given[at].value != side[at]) {
        Some(at) => Err(given[at]
            .place
            .error(format!("variable {} is a bit, a category or part of a permutation", at + 1))
            .help(format!("leave its {name} bound at {}", own[at]))),
        None => Ok(side),
    }
}
