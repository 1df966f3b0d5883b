//! The problems by name, and points to try them on.

use frontbench_sdk::export::ProblemInstance;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::Rng;
use frontbench_sdk::toolkit::scaling::Extent;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::SUITES;
use crate::definition::Definition;
use crate::instance::Instance;
use crate::size::Size;

fn definitions() -> impl Iterator<Item = &'static Definition> {
    SUITES.iter().flat_map(|suite| suite.problems)
}

pub fn names() -> impl Iterator<Item = String> {
    definitions().map(Definition::name)
}

/// `settings` are pairs such as `position=4`, parted by spaces.
pub fn request(
    name: &str,
    objectives: usize,
    variables: Option<usize>,
    settings: &str,
) -> Result<Instance> {
    let definition = definitions().find(|definition| definition.name() == name).unwrap();
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    let values = Vec::from_iter(pairs.map(|(key, value)| (key.to_owned(), value.to_owned())));
    definition.formulas.instance(&values, &Size(&Request::new(Some(objectives), variables, 0)))
}

/// Every problem that can have one of these numbers of objectives, at its usual variables.
pub fn all_with(objectives: &[usize]) -> impl Iterator<Item = (String, Instance)> {
    objectives.iter().flat_map(|&objectives| {
        names().filter_map(move |name| {
            Some((name.clone(), request(&name, objectives, None, "").ok()?))
        })
    })
}

pub fn evaluate(problem: &mut Instance, x: Matrix) -> Population {
    let Shape { objectives, constraints, .. } = problem.shape;
    let unwritten = |columns| Matrix::from_fn(x.len(), columns, |_, _| f64::NAN);
    let (f, g) = (unwritten(objectives), unwritten(constraints));
    let mut members = Population { x, f, g };
    problem.evaluate(&mut members).unwrap();
    members
}

/// The ideal and nadir points, and about `count` points of the front scaled by them.
pub fn scaled_front(problem: &mut Instance, count: usize) -> Option<(Extent, Matrix)> {
    let extremes = problem.extremes().unwrap()?;
    let front = extremes.scale(&problem.front(count).unwrap()?);
    Some((extremes, front))
}

/// Checks a `property` of so many batches of shares of the variables' ranges, many of which are on
/// a bound or at the suites' optima.
pub fn for_awkward_shares(cases: u32, property: impl Fn(&[f64])) {
    let share =
        prop_oneof![Just(0.0), Just(0.35), Just(0.5), Just(1.0), 0.0..1.0, 0.0..1.0, 0.0..1.0];
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases,
        max_shrink_iters: 0,
        ..Default::default()
    };
    // A prime count, so that the rows of no problem repeat.
    let outcome = TestRunner::new(config).run(&prop::collection::vec(share, 1009), |shares| {
        property(&shares);
        Ok(())
    });
    assert!(outcome.is_ok(), "the property fails, as printed above");
}

/// `count` points whose variables take the `shares` in turn, or which are drawn if they are discrete.
pub fn points(shape: &Shape, shares: &[f64], count: usize) -> Matrix {
    let space = shape.encoding();
    if !space.is_numeric() {
        return space.sample(count, &mut Rng::new(shares.iter().sum::<f64>().to_bits()));
    }
    let mut shares = shares.iter().cycle();
    Matrix::from_fn(count, space.variables(), |_, j| {
        space.lower[j] + shares.next().unwrap() * (space.upper[j] - space.lower[j])
    })
}

pub fn is_finite(members: &Population) -> bool {
    members.f.as_slice().iter().chain(members.g.as_slice()).all(|value| value.is_finite())
}
