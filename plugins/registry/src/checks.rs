//! The tests that every bundled algorithm must pass. [`register!`](crate::register) calls them.
//!
//! A run fails by itself if it leaves the bounds or overspends.

use frontbench_sdk::export::abi;
use frontbench_sdk::prelude::*;
use frontbench_sdk::testing::{self, Outcome};
use frontbench_sdk::toolkit::vector;

use crate::Tests;

type Objectives = fn(&[f64], &mut [f64], &mut [f64]);
type Constraint = fn(&[f64]) -> f64;

pub(crate) const POPULATION: usize = 21;

/// The front is the unit simplex, and a point's sum lies [`distance`] above it.
fn simplex(x: &[f64], f: &mut [f64], _: &mut [f64]) {
    let (position, rest) = x.split_at(f.len() - 1);
    let mut left = 1.0 + distance(rest);
    for (f, share) in f.iter_mut().zip(position.iter().chain(&[1.0])) {
        *f = left * share;
        left -= *f;
    }
}

fn distance(rest: &[f64]) -> f64 {
    rest.iter().map(|x| (x - 0.3).abs()).sum()
}

/// The median distance of points of two objectives.
fn median_distance(x: &Matrix) -> f64 {
    let mut distances: Vec<f64> = x.rows().map(|x| distance(&x[1..])).collect();
    distances.sort_by(f64::total_cmp);
    distances[distances.len() / 2]
}

fn task(shape: Shape, population: usize, budget: usize) -> Task {
    Task::new(shape, population, budget, 1)
}

fn shape(variables: usize, objectives: usize) -> Shape {
    Shape::new(Space::unit(variables), objectives)
}

/// One that does not is left to the tests of [`encodings`](crate::encodings).
pub(crate) fn takes_reals<A: Algorithm>() -> bool {
    A::about().flags & abi::REFUSES_REALS == 0
}

pub(crate) fn configured<A: Algorithm>(tests: &Tests, more: &[(&str, &str)]) -> A {
    A::with(&[tests.params, more].concat()).expect("the tests' parameters exist")
}

/// The algorithm under each constraint handling that it has.
pub(crate) fn handlings<A: Algorithm>(tests: &Tests) -> Vec<(&'static str, A)> {
    if A::about().flags & abi::HANDLES_CONSTRAINTS == 0 {
        return Vec::new();
    }
    let mut all = vec![("its default handling", configured(tests, &[]))];
    if A::declarations().iter().any(|declared| declared.name == "constraint_handling") {
        all.push(("epsilon", configured(tests, &[("constraint_handling", "epsilon")])));
    }
    all
}

/// It comes near the front of an easy problem.
pub fn converges<A: Algorithm>(tests: &Tests) {
    if !takes_reals::<A>() {
        return;
    }
    let task = task(shape(5, 2), POPULATION, tests.evaluations);
    let outcome = testing::run(&configured::<A>(tests, &[]), &task, simplex).unwrap();
    let median = median_distance(&outcome.population.x);
    assert!(median < tests.distance, "it is still {median} from the front");
}

/// It evaluates all of a study's initial designs first, and then the shared random points. Sixteen
/// designs are more than an algorithm with a member for each of 15 weight vectors can keep.
pub fn starts_from_the_initial_designs<A: Algorithm>(tests: &Tests) {
    let algorithm: A = configured(tests, &[]);
    let encoding = match takes_reals::<A>() {
        true => Encoding::from(Space::unit(3)),
        false => Encoding::default().bits(6),
    };
    let initial = encoding.sample(16, &mut Rng::new(2));
    for designs in [3, 16] {
        let task = task(Shape::encoded(encoding.clone(), 3), 16, 40);
        let task = task.starting_from(initial.clone(), designs);
        let evaluated = testing::run(&algorithm, &task, simplex).unwrap().evaluated.x;
        let shared = evaluated.rows().zip(initial.rows()).take_while(|(a, b)| a == b).count();
        assert!(shared >= designs.max(15), "only {shared} points are shared: use `Run::start`");
        assert_eq!(evaluated.len(), task.budget, "the budget is not spent");
    }
}

/// It gives the same bits with AVX-512, AVX2 and neither.
pub fn repeats_on_every_vector_path<A: Algorithm>(tests: &Tests) {
    if !takes_reals::<A>() {
        return;
    }
    let algorithm: A = configured(tests, &[]);
    for objectives in [2, 4] {
        let task = task(shape(objectives + 1, objectives), POPULATION, tests.evaluations / 2);
        let [scalar, avx2, avx512] =
            vector::on_every_path(|| testing::run(&algorithm, &task, simplex).unwrap());
        assert!(scalar == avx2 && scalar == avx512, "with {objectives} objectives they differ");
    }
}

/// From a mostly infeasible start it reaches a front that the constraints have moved and cut.
///
/// Feasible are the points from 0.2 to 0.45 above the simplex whose first objective is at least
/// 0.3. An algorithm that ignored the constraints would pass through them and end infeasible.
pub fn reaches_a_constrained_front<A: Algorithm>(tests: &Tests) {
    if !takes_reals::<A>() {
        return;
    }
    let band = |x: &[f64], f: &mut [f64], g: &mut [f64]| {
        simplex(x, f, g);
        g.copy_from_slice(&[0.2 - distance(&x[1..]), distance(&x[1..]) - 0.45, 0.3 - f[0]]);
    };
    let handlings = handlings::<A>(tests);
    assert!(tests.expensive || !handlings.is_empty(), "it must handle constraints");
    for (handling, algorithm) in handlings {
        let task = task(shape(4, 2).constraints(3), POPULATION, tests.evaluations);
        let Outcome { population, evaluated, .. } = testing::run(&algorithm, &task, band).unwrap();
        let at_first = evaluated.feasible().iter().filter(|&&member| member < POPULATION).count();
        assert!(at_first <= POPULATION / 4, "the start has {at_first} feasible members");

        let feasible = population.select(&population.feasible());
        let (count, all) = (feasible.len(), population.len());
        assert!(2 * count > all, "with {handling}, only {count} of {all} members are feasible");
        // A random feasible point is 0.16 from the constrained front.
        let median = median_distance(&feasible.x) - 0.2;
        assert!(median < tests.distance / 2.0, "with {handling}, it is {median} from the front");
        let first = scaling::Extent::of(&feasible.f);
        let (least, most) = (first.min[0], first.max[0]);
        // The front runs from 0.3 to 1.2.
        assert!(most - least > 0.45, "with {handling}, it spans only {least} to {most}");
    }
}

/// It spends its budget exactly, ends with points that it evaluated, and repeats, however odd the
/// problem or the sizes. A tiny population it may refuse, if it says the mend.
pub fn spends_its_budget_on_awkward_tasks<A: Algorithm>(tests: &Tests) {
    if !takes_reals::<A>() {
        return;
    }
    let inverted: Objectives = |x, f, g| {
        simplex(x, f, g);
        f.iter_mut().for_each(|value| *value = -*value);
    };
    let constant: Objectives = |x, f, _| f.copy_from_slice(&[x[0], 1.0 - x[0] + x[1], 5.0]);
    let plateau: Objectives =
        |x, f, _| f.copy_from_slice(&[x[0], 1.0 - x[0] + x[1], x[2] - x[1]].map(f64::round));
    let point = Shape::new(Space::new(vec![0.0; 3], vec![0.0; 3]), 3);
    let algorithm: A = configured(tests, &[]);
    for (name, task, problem) in [
        ("two objectives", task(shape(3, 2), 16, 83), simplex as Objectives),
        ("15 negative objectives", task(shape(16, 15), 16, 83), inverted),
        ("a constant objective", task(shape(3, 3), 16, 83), constant),
        ("plateaus", task(shape(3, 3), 16, 83), plateau),
        ("a box of no width", task(point, 16, 83), simplex),
        ("an odd population", task(shape(3, 3), 7, 83), simplex),
        ("a budget below the population", task(shape(3, 3), 16, 5), simplex),
    ] {
        assert_sound(&algorithm, name, &task, problem);
    }
    for population in 1..=3 {
        let task = task(shape(2, 2), population, 31);
        match algorithm.check(&task).map_err(|refusal| refusal.to_string()) {
            Ok(()) => assert_sound(&algorithm, "a tiny population", &task, simplex),
            Err(text) => assert!(text.contains("population") && text.contains("help: "), "{text}"),
        }
    }

    let constraints: [(&str, usize, Constraint); 5] = [
        ("one violation everywhere", 83, |_| 1.0),
        ("no feasible point", 83, |x| 1.0 + x[2]),
        ("no feasible point, and a budget below the population", 5, |x| 1.0 + x[2]),
        ("a violation in steps", 83, |x| (4.0 * x[2]).floor()),
        ("a total violation that overflows", 83, |x| if x[2] > 0.1 { f64::MAX } else { -1.0 }),
    ];
    for (_, algorithm) in handlings::<A>(tests) {
        for (name, budget, constraint) in constraints {
            let task = task(shape(3, 3).constraints(2), 16, budget);
            assert_sound(&algorithm, name, &task, |x, f, g| {
                simplex(x, f, g);
                g.fill(constraint(x));
            });
        }
    }
}

pub(crate) fn assert_sound(
    algorithm: &impl Algorithm,
    name: &str,
    task: &Task,
    problem: impl Fn(&[f64], &mut [f64], &mut [f64]),
) {
    // A failed test shows this, and so which task a panic came from.
    println!("{name}");
    let outcome = testing::run(algorithm, task, &problem).unwrap();
    let Outcome { population, evaluated, .. } = &outcome;
    assert_eq!(evaluated.len(), task.budget, "the budget is not spent");
    assert!(!population.is_empty(), "the result is empty");
    for member in 0..population.len() {
        let member = population.select(&[member]);
        let was_evaluated = (0..evaluated.len()).any(|at| evaluated.select(&[at]) == member);
        assert!(was_evaluated, "{member:?} was never evaluated");
    }
    assert!(testing::run(algorithm, task, &problem).unwrap() == outcome, "a second run differs");
}
