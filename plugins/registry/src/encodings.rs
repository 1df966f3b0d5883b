//! The tests of an algorithm that takes bits, categories and permutations.
//!
//! A run fails by itself if it evaluates a point that its encoding does not have.

use frontbench_sdk::export::abi;
use frontbench_sdk::prelude::*;
use frontbench_sdk::testing;
use frontbench_sdk::toolkit::encoding::{Block, Kind};
use frontbench_sdk::toolkit::vector;

use crate::Tests;
use crate::checks::{POPULATION, assert_sound, configured, handlings, takes_reals};

const ALL: u64 = abi::HANDLES_BINARY | abi::HANDLES_CATEGORICAL | abi::HANDLES_PERMUTATIONS;

fn declares<A: Algorithm>(parameter: &str) -> bool {
    A::declarations().iter().any(|declared| declared.name == parameter)
}

/// A bundled algorithm takes all encodings or none, and all if it breeds through the shared operators.
fn takes_encodings<A: Algorithm>() -> bool {
    let flags = A::about().flags & ALL;
    let must = flags != 0 || declares::<A>("binary_crossover") || !takes_reals::<A>();
    assert!(flags == ALL || !must, "it must declare `handles_encodings`");
    must
}

/// An integer that chooses one of five places on the front. The variables of a test follow it.
fn position() -> Encoding {
    Encoding::default().integer(0, 4)
}

fn mixed<A: Algorithm>() -> Encoding {
    let discrete = position().bits(4).categorical(4).permutation(4);
    if takes_reals::<A>() { discrete.real(0.0, 1.0) } else { discrete }
}

/// The values that are not 1, the pairs of a permutation that are out of order, and a real's offset.
fn distance(x: &[f64], encoding: &Encoding) -> f64 {
    let of_block = |block: &Block| {
        let x = &x[block.columns.clone()];
        let lesser_later = |at: usize| x[at..].iter().filter(|&&later| later < x[at]).count();
        match block.kind {
            Kind::Real => (x[0] - 0.3).abs(),
            Kind::Permutation => (0..x.len()).map(lesser_later).sum::<usize>() as f64,
            _ => x.iter().filter(|&&value| value != 1.0).count() as f64,
        }
    };
    encoding.blocks()[1..].iter().map(of_block).sum()
}

fn line(x: &[f64], f: &mut [f64], encoding: &Encoding) {
    f.fill(distance(x, encoding));
    f[0] += x[0];
    f[1] += 4.0 - x[0];
}

/// It comes as near the front in each encoding, for the distance of a random point, as
/// [`converges`](crate::checks::converges) asks on reals. With a constraint it ends feasible.
pub fn solves<A: Algorithm>(tests: &Tests) {
    if !takes_encodings::<A>() {
        return;
    }
    let categories = (0..6).fold(position(), |encoding, _| encoding.categorical(4));
    for (encoding, constraints) in [
        (position().bits(12), 0),
        (categories, 0),
        (position().permutation(7), 0),
        (mixed::<A>(), 0),
        (mixed::<A>(), 1),
    ] {
        let median = |x: &Matrix| {
            let mut distances = Vec::from_iter(x.rows().map(|x| distance(x, &encoding)));
            distances.sort_by(f64::total_cmp);
            distances[(distances.len() - 1) / 2]
        };
        let shape = Shape::encoded(encoding.clone(), 2).constraints(constraints);
        let task = Task::new(shape, POPULATION, tests.evaluations, 1);
        let outcome = testing::run(&configured::<A>(tests, &[]), &task, |x, f, g| {
            line(x, f, &encoding);
            g.fill(3.0 - x[0]);
        });
        let population = outcome.unwrap().population;
        assert!(2 * population.feasible().len() > population.len(), "most members are infeasible");
        // Some algorithms keep a member for each weight vector, which five optima cannot supply.
        let best = population.x.select(&Level::STRICT.non_dominated(&population));
        let (reached, at_random) = (median(&best), median(&encoding.sample(99, &mut Rng::new(1))));
        assert!(
            reached < at_random * tests.distance,
            "it is {reached} from the front, and a random point {at_random}, in {:?}",
            encoding.blocks()
        );
    }
}

/// It spends its budget exactly and repeats, on every vector path, even if there are fewer points
/// than members or none is feasible.
pub fn spends_its_budget<A: Algorithm>(tests: &Tests) {
    if !takes_encodings::<A>() {
        return;
    }
    let mut algorithms = handlings::<A>(tests);
    if declares::<A>("eliminate_duplicates") {
        algorithms.push(("no duplicates", configured(tests, &[("eliminate_duplicates", "true")])));
    }
    let point = Encoding::default().integer(0, 0).categorical(1).permutation(1);
    for (setting, algorithm) in algorithms {
        for (name, encoding, constraints, budget) in [
            ("all kinds", mixed::<A>(), 0, 83),
            ("no feasible point", mixed::<A>(), 1, 83),
            ("a budget below the population", mixed::<A>(), 0, 5),
            ("ten points", position().bits(1), 0, 43),
            ("one point", point.clone(), 0, 23),
        ] {
            let shape = Shape::encoded(encoding.clone(), 3).constraints(constraints);
            assert_sound(
                &algorithm,
                &format!("{setting}: {name}"),
                &Task::new(shape, 7, budget, 1),
                |x, f, g| {
                    line(x, f, &encoding);
                    g.fill(1.0 + x[1]);
                },
            );
        }
    }
    let (algorithm, encoding) = (configured::<A>(tests, &[]), mixed::<A>().bits(70));
    let task = Task::new(Shape::encoded(encoding.clone(), 2), POPULATION, 100, 1);
    let [scalar, avx2, avx512] = vector::on_every_path(|| {
        testing::run(&algorithm, &task, |x, f, _| line(x, f, &encoding)).unwrap()
    });
    assert!(scalar == avx2 && scalar == avx512, "the vector paths differ");
}
