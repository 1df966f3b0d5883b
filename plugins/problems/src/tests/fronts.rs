//! The fronts, against the problems' own objectives near their Pareto sets and at random points.

use std::cell::RefCell;
use std::f64::consts::FRAC_PI_2;

use frontbench_sdk::export::ProblemInstance;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::order;
use frontbench_sdk::toolkit::scaling::Extent;

use super::catalogue::*;
use super::pareto_sets;
use crate::instance::Instance;

/// The least shift by which `a` weakly dominates `z`.
fn excess(a: &[f64], z: &[f64]) -> f64 {
    a.iter().zip(z).map(|(a, z)| a - z).fold(f64::MIN, f64::max)
}

/// The least shift by which `set` weakly dominates `point`.
fn shortfall(set: &Matrix, point: &[f64]) -> f64 {
    set.rows().map(|row| excess(row, point)).fold(f64::MAX, f64::min)
}

fn feasible(members: &Population) -> Matrix {
    members.f.select(&Vec::from_iter((0..members.len()).filter(|&i| members.violation(i) == 0.0)))
}

/// A problem, seen through coordinates around its Pareto set and scaled by its front.
struct Neighbourhood<'a> {
    name: &'a str,
    problem: Instance,
    extremes: Extent,
}

impl Neighbourhood<'_> {
    /// The members whose `x` are these coordinates.
    fn evaluate(&mut self, coordinates: Matrix) -> Population {
        let shape = &self.problem.shape;
        let solutions = coordinates.rows().map(|u| pareto_sets::solution(self.name, shape, u));
        let x = Matrix::from_rows(shape.space.variables(), solutions);
        let Population { f, g, .. } = evaluate(&mut self.problem, x);
        Population { x: coordinates, f: self.extremes.scale(&f), g }
    }

    /// The least shift by which a feasible solution weakly dominates `target`, as differential
    /// evolution finds it from the best of `sample`. It is 0 for a point of the true front, below 0
    /// for one that is dominated, and above for one that is infeasible or out of reach.
    fn approach(&mut self, sample: &Population, target: &[f64], rng: &mut Rng) -> f64 {
        let merit = |members: &Population, i: usize| match members.violation(i) {
            0.0 => excess(&members.f[i], target),
            violation => excess(&members.f[i], target).max(violation),
        };
        let (size, dimensions) = (6 * sample.x.columns(), sample.x.columns());
        let mut members = sample.select(&order::by_key(sample.len(), |i| merit(sample, i))[..size]);
        for _ in 0..10 * dimensions * dimensions {
            let mut trials = members.x.clone();
            for trial in trials.rows_mut() {
                let ((a, b), base, step) = (rng.pair(size), rng.below(size), rng.between(0.3, 1.0));
                for (j, u) in trial.iter_mut().enumerate().filter(|_| rng.chance(0.9)) {
                    *u = (members.x[base][j] + step * (members.x[a][j] - members.x[b][j]))
                        .clamp(0.0, 1.0);
                }
            }
            let trials = self.evaluate(trials);
            for i in 0..size {
                if merit(&trials, i) <= merit(&members, i) {
                    members.replace(i, &trials, i);
                }
            }
        }
        (0..size).map(|i| merit(&members, i)).fold(f64::MAX, f64::min)
    }
}

/// How far, as shares of the objectives' ranges, a front is from the problem's own optima.
#[derive(Debug)]
struct Gaps {
    /// The most by which a feasible solution beats one of its points.
    beaten: f64,
    /// The most by which a search falls short of one of its points.
    unreached: f64,
    /// The most by which it falls short of a feasible solution.
    missing: f64,
}

fn gaps(name: &str, problem: Instance, extremes: Extent, front: &Matrix) -> Gaps {
    const TARGETS: usize = 6;
    let mut rng = Rng::new(1);
    let dimensions = pareto_sets::coordinates(name, &problem.shape);
    let mut near = Neighbourhood { name, problem, extremes };
    let coordinates =
        Matrix::from_fn(3000, dimensions, |_, _| rng.between(-0.1, 1.1).clamp(0.0, 1.0));
    let sample = near.evaluate(coordinates);
    let optima = crate::rows::non_dominated(&feasible(&sample));
    let targets = front.rows().step_by(front.len().div_ceil(TARGETS)).chain(front.rows().last());
    let approaches: Vec<f64> = targets.map(|z| near.approach(&sample, z, &mut rng)).collect();
    let shortfalls = front.rows().map(|z| shortfall(&optima, z)).chain(approaches.iter().copied());
    Gaps {
        beaten: -shortfalls.fold(0.0, f64::min),
        unreached: approaches.iter().copied().fold(0.0, f64::max),
        missing: optima.rows().map(|a| shortfall(front, a)).fold(0.0, f64::max),
    }
}

impl Gaps {
    fn are_allowed(&self, name: &str, objectives: usize) -> bool {
        let beaten = match name {
            // PlatEMO's sample overshoots the ends of the front's pieces a little.
            "wfg2" | "maf11" => 0.01,
            // Only a denser sample tells which of the points that a ball pushes away are optimal.
            "das-cmop7" | "das-cmop8" | "das-cmop9" => 2e-3,
            _ => 1e-5,
        };
        let unreached = match name {
            // The search does not find the eye of a needle: these have a test of their own.
            "mw5" | "ctp3" | "ctp4" | "ctp5" | "cf8" => 0.07,
            // A deceptive position is optimal in a thousandth of its range.
            "wfg5" | "wfg9" | "maf12" => 0.08,
            _ if name.starts_with("das-cmop") => 0.03,
            _ => 0.007,
        };
        // The sample's own spacing.
        let missing = if objectives == 2 { 0.005 } else { 0.08 };
        self.beaten <= beaten && self.unreached <= unreached && self.missing <= missing
    }
}

fn check_near_pareto_sets(cases: impl Iterator<Item = (String, usize, &'static str)>) {
    let mut misses = Vec::new();
    for (name, objectives, settings) in cases {
        // WFG1's optimum survives rounding only in a variable whose bound is a power of two.
        let objectives =
            if matches!(&*name, "wfg1" | "maf10") { 2 * objectives - 2 } else { objectives };
        let Some(mut problem) = pareto_sets::instance(&name, objectives, settings) else {
            continue;
        };
        // The search takes real steps. The discrete problems have tests of their own.
        if !problem.shape.blocks.is_empty() {
            continue;
        }
        let Some((extremes, front)) = scaled_front(&mut problem, 1000) else { continue };
        assert!(front.len() <= 2000, "{name} has {} points: has rounding split it?", front.len());
        let gaps = gaps(&name, problem, extremes, &front);
        if !gaps.are_allowed(&name, objectives) {
            misses.push(format!("{name} {objectives} {settings}: {gaps:?}"));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn fronts_of_two_objectives_are_the_best_that_feasible_solutions_reach() {
    check_near_pareto_sets(names().map(|name| (name, 2, "")));
}

#[test]
fn fronts_of_three_objectives_are_the_best_that_feasible_solutions_reach() {
    check_near_pareto_sets(names().map(|name| (name, 3, "")));
}

#[test]
fn fronts_follow_the_parameters() {
    let difficulties = [
        "eta=0.25 zeta=0 gamma=0.75",
        "eta=0 zeta=0 gamma=0.5",
        "eta=0.5 zeta=1 gamma=0.5",
        "eta=0.75 zeta=0.75 gamma=1",
    ];
    let problems =
        [("das-cmop1", 2), ("das-cmop5", 2), ("das-cmop6", 2), ("das-cmop7", 3), ("das-cmop9", 3)];
    let das = problems.into_iter().flat_map(|(name, m)| difficulties.map(|set| (name, m, set)));
    let others = [
        ("dc1-dtlz1", 3, "a=5 b=0.95"),
        ("dc3-dtlz3", 3, "a=5 g_factor=10"),
        ("sdtlz2", 3, "factor=2"),
    ];
    check_near_pareto_sets(das.chain(others).map(|(name, m, set)| (name.to_owned(), m, set)));
}

#[test]
fn isolated_points_of_fronts_are_feasible_but_for_rounding() {
    type Inverse = fn(&[f64]) -> Vec<f64>;
    let ctp: Inverse = |f| {
        let root = (f[0].sqrt() + (f[0] + 4.0 * f[1]).sqrt()) / 2.0;
        vec![f[0], root * root - 1.0]
    };
    let cases: [(&str, usize, Inverse); 5] = [
        ("ctp3", 2, ctp),
        ("ctp4", 2, ctp),
        ("ctp5", 2, ctp),
        ("mw5", 2, |f| vec![f[0], 0.0]),
        ("cf8", 3, |f| vec![f[2].asin() / FRAC_PI_2, f[1].atan2(f[0]) / FRAC_PI_2, 0.0, 0.0, 0.0]),
    ];
    for (name, objectives, inverse) in cases {
        let mut problem = pareto_sets::instance(name, objectives, "").unwrap();
        let (front, shape) = (problem.front(100).unwrap().unwrap(), problem.shape());
        let solutions = front.rows().map(|f| pareto_sets::solution(name, &shape, &inverse(f)));
        let members = evaluate(&mut problem, Matrix::from_rows(shape.space.variables(), solutions));
        // At its pole, the constraint of CF8 is 0 / 0.
        for row in (0..front.len()).filter(|&row| front[row] != [0.0, 0.0, 1.0]) {
            assert!(excess(&members.f[row], &front[row]).abs() < 1e-7, "{name} {row}");
            assert!(members.violation(row) < 1e-6, "{name} {row}");
        }
    }
}

/// The figures are PlatEMO's, which for LIR-CMOP are rough.
#[test]
fn fronts_of_a_few_points_are_the_published_ones() {
    let firsts: [(&str, &[f64]); 3] = [
        ("mw5", &[0.0, 0.3922, 0.4862, 0.549, 0.597, 0.6359, 0.6686, 0.6969]),
        ("lir-cmop11", &[0.0, 0.0106, 0.3359, 0.6894, 1.043, 1.3965, 1.873]),
        ("lir-cmop12", &[0.0, 0.2652, 0.6187, 0.9723, 1.3258, 1.6794, 2.032, 2.569]),
    ];
    for (name, firsts) in firsts {
        let front = request(name, 2, None, "").unwrap().front(1000).unwrap().unwrap();
        assert_eq!(front.len(), if name == "mw5" { 16 } else { firsts.len() }, "{name}");
        for (ours, theirs) in front.column(0).zip(firsts) {
            assert!((ours - theirs).abs() < 0.01, "{name}: {ours}, not {theirs}");
        }
    }
}

#[test]
fn only_the_engineering_models_and_drawn_instances_lack_a_front() {
    for (name, problem) in all_with(&[2, 3, 4, 5, 6, 9]) {
        let is_model = ["re", "cre", "welded", "carside", "knapsack", "tsp", "flowshop", "nk"]
            .iter()
            .any(|start| name.starts_with(start));
        assert_eq!(problem.knows_front(), !is_model, "{name}");
    }
}

#[test]
fn a_wrong_front_is_found_out() {
    let of = |change: fn(Matrix) -> Matrix| {
        let mut problem = pareto_sets::instance("mw3", 2, "").unwrap();
        let (extremes, front) = scaled_front(&mut problem, 1000).unwrap();
        gaps("mw3", problem, extremes, &change(front))
    };
    assert!(of(|front| crate::rows::mapped(front, |f, _| f + 1e-3)).beaten > 5e-4);
    // The unconstrained front is partly infeasible.
    assert!(of(|_| weights::lattice(2, 999)).unreached > 0.02);
    assert!(of(|front| crate::rows::filtered(&front, |f| f[0] < 0.8)).missing > 0.1);
}

#[test]
fn no_solution_and_no_point_of_a_front_beats_another() {
    for (name, mut problem) in all_with(&[2, 3, 5, 12]) {
        let Some((extremes, front)) = scaled_front(&mut problem, 150) else { continue };
        assert!(!front.is_empty(), "{name}");
        let targets =
            front.select(&Vec::from_iter((0..front.len()).step_by(front.len().div_ceil(150))));
        assert!(targets.rows().all(|point| shortfall(&front, point) > -1e-5), "{name}");
        let problem = RefCell::new(problem);
        for_awkward_shares(2, |shares| {
            let x = points(&problem.borrow().shape, shares, 150);
            let rivals = extremes.scale(&feasible(&evaluate(&mut problem.borrow_mut(), x)));
            assert!(targets.rows().all(|point| shortfall(&rivals, point) > -1e-5), "{name}");
        });
    }
}

#[test]
fn a_front_spans_its_ideal_and_nadir_points() {
    let mut misses = Vec::new();
    for (name, mut problem) in all_with(&[2, 3, 7, 12]) {
        let Some((_, front)) = scaled_front(&mut problem, 2000) else { continue };
        let Extent { min, max } = Extent::of(&front);
        // PlatEMO's samples fall short of some corners: on convex WFG fronts by the root of 1e-6.
        let gap = match name.trim_start_matches("minus-") {
            "maf2" | "dc1-dtlz1" | "dc1-dtlz3" => 0.15,
            "dc3-dtlz1" | "dc3-dtlz3" => 0.03,
            "maf8" | "maf9" => 0.05,
            "wfg1" | "wfg2" | "maf10" | "maf11" => 0.02,
            _ => 0.001,
        };
        let near = |inset: f64| (-1e-5..gap).contains(&inset);
        if !(min.iter().all(|&min| near(min)) && max.iter().all(|max| near(1.0 - max))) {
            misses.push(format!("{name}: {min:.4?} {max:.4?}"));
        }
    }
    assert!(misses.is_empty(), "{misses:#?}");
}

#[test]
fn fronts_have_their_published_sizes_and_extremes() {
    let problem = |name, objectives| request(name, objectives, None, "").unwrap();
    let sizes = [("maf1", [9870, 8008, 9009]), ("maf7", [10_000, 15_625, 59_049])];
    for (name, sizes) in sizes {
        assert_eq!(
            [3, 7, 11].map(|objectives| problem(name, objectives)
                .front(10_000)
                .unwrap()
                .unwrap()
                .len()),
            sizes
        );
    }
    let ideals = [("minus-dtlz1", -551.15), ("minus-dtlz2", -3.5), ("minus-dtlz3", -2203.6)];
    for (name, ideal) in ideals {
        assert!(
            (problem(name, 5).extremes().unwrap().unwrap().min[0] - ideal).abs() < 0.01,
            "{name}"
        );
    }
    assert!((problem("dtlz7", 3).extremes().unwrap().unwrap().min[2] - 2.614_008).abs() < 1e-5);
    // PlatEMO's front of MW12 starts at (0, 1), the tip of a wedge.
    assert!((problem("mw12", 2).extremes().unwrap().unwrap().max[1] - 1.0).abs() < 1e-6);
    assert_eq!(problem("wfg3", 3).extremes().unwrap().unwrap().max, [1.0, 2.0, 6.0]);
}

#[test]
fn the_smallest_sample_of_a_front_has_finite_points() {
    for (name, mut problem) in all_with(&[2, 3, 5, 10, 40]) {
        let Some(front) = problem.front(2).unwrap() else { continue };
        assert!(!front.is_empty() && front.as_slice().iter().all(|f| f.is_finite()), "{name}");
    }
}
