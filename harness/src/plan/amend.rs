//! Checks what a study amends against the problem's own shape.

use crate::error::Result;
use crate::messages::{Amendments, Bounds, Shape};
use crate::study::{Placed, ProblemKeys, WrittenBounds};
use crate::words::count;

/// Amends `shape`. What is as the problem has it anyway is no amendment, and so outdates no run.
pub fn amend(keys: &ProblemKeys, shape: &mut Shape) -> Result<Amendments> {
    let bounds = keys.bounds.as_ref().map(|written| bounds(written, shape)).transpose()?.flatten();
    let amendments = Amendments { bounds };
    amendments.apply(shape);
    Ok(amendments)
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
