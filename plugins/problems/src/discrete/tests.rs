//! The values of drawn instances are checked against other tools with those of all problems.

use std::fs;

use frontbench_readers::instances::Knapsacks;
use frontbench_sdk::export::ProblemInstance;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::Kind;
use frontbench_sdk::toolkit::{order, vector};

use super::{SUITE, flow_shop, knapsack, nk};
use crate::instance::Instance;
use crate::size::Size;
use crate::tests::catalogue::{evaluate, request};

fn sorted(points: &Matrix) -> Vec<Vec<f64>> {
    let mut rows = Vec::from_iter(points.rows().map(<[f64]>::to_vec));
    rows.sort_by(|a, b| a.partial_cmp(b).unwrap());
    rows.dedup();
    rows
}

/// Counts through all rows of digits, and keeps those that the encoding has.
fn all_solutions(encoding: &Encoding) -> Matrix {
    let (length, base) = (encoding.variables() as u32, encoding.upper[0] as usize + 1);
    let digits =
        |number: usize| Vec::from_iter((0..length).map(|at| (number / base.pow(at) % base) as f64));
    let valid = (0..base.pow(length)).map(digits).filter(|x| encoding.check(x).is_ok());
    Matrix::from_rows(length as usize, valid)
}

#[test]
fn the_front_of_a_small_instance_is_what_no_solution_beats() {
    for (name, objectives, variables, settings, solutions) in [
        ("knapsack", 3, 10, "", 1024),
        ("knapsack", 3, 10, "repair=false", 1024),
        ("nk", 2, 10, "rho=-0.5", 1024),
        ("tsp", 3, 6, "", 720),
        ("flowshop", 2, 6, "instance_seed=77", 720),
    ] {
        let mut problem = request(name, objectives, Some(variables), settings).unwrap();
        let encoding = problem.shape.encoding();
        let all = evaluate(&mut problem, all_solutions(&encoding));
        assert_eq!(all.len(), solutions);
        let f = all.f.select(&all.feasible());
        let is_maximised = encoding.has(Kind::Binary);
        let beats = |a: &[f64], b: &[f64]| {
            a != b && a.iter().zip(b).all(|(a, b)| if is_maximised { a >= b } else { a <= b })
        };
        let best =
            Matrix::from_rows(objectives, f.rows().filter(|b| !f.rows().any(|a| beats(a, b))));
        assert_eq!(sorted(&problem.front(2).unwrap().unwrap()), sorted(&best), "{name}");
        let extremes = problem.extremes().unwrap().unwrap();
        assert!(f.rows().all(|point| beats(&extremes.min, point)), "{name}");
        assert!(best.rows().all(|point| beats(point, &extremes.max)), "{name}");
    }
}

#[test]
fn zdt5_reaches_its_front_and_has_a_deceptive_one() {
    let mut problem = request("zdt5", 2, None, "").unwrap();
    let with = |rest| {
        Matrix::from_fn(31, 80, |ones, at| if at < 30 { f64::from(at < ones) } else { rest })
    };
    let front = problem.front(2).unwrap().unwrap();
    assert_eq!(evaluate(&mut problem, with(1.0)).f, front);
    assert_eq!((&front[0], &front[30]), (&[1.0, 10.0][..], &[31.0, 10.0 / 31.0][..]));
    assert_eq!(evaluate(&mut problem, with(0.0)).f[0], [1.0, 20.0]);
}

#[test]
fn the_repair_equals_leaving_items_out_one_by_one() {
    for (objectives, items) in [(2, 31), (2, 64), (3, 100), (5, 250)] {
        let Knapsacks { capacities, weights, profits } = knapsack::drawn(objectives, items, 1);
        let total = |x: &[f64], values: &[f64]| {
            x.iter().zip(values).map(|(x, value)| x * value).sum::<f64>()
        };
        let ratio = |item: usize| {
            (0..objectives).map(|i| profits[i][item] / weights[i][item]).fold(0.0, f64::max)
        };
        let mut rng = Rng::new(1);
        let mut x = Matrix::from_fn(21, items, |row, _| f64::from(rng.chance(row as f64 / 20.0)));
        let mut problem = request("knapsack", objectives, Some(items), "").unwrap();
        let ours = vector::on_every_path(|| evaluate(&mut problem, x.clone()).f);
        for x in x.rows_mut() {
            for item in order::by_key(items, ratio) {
                if (0..objectives).any(|i| total(x, &weights[i]) > capacities[i]) {
                    x[item] = 0.0;
                }
            }
        }
        let plain = Matrix::from_fn(21, objectives, |row, i| total(&x[row], &profits[i]));
        assert!(ours.iter().all(|ours| *ours == plain));
    }
}

/// The seed and times are those of the first instance in Taillard's `tai20_5.txt`.
#[test]
fn taillards_seed_gives_his_instance() {
    let times = flow_shop::drawn(5, 20, 873_654_221);
    assert_eq!(times[0][..6], [54.0, 83.0, 15.0, 71.0, 77.0, 36.0]);
    assert_eq!(times[4][14..], [47.0, 87.0, 58.0, 18.0, 68.0, 28.0]);
}

#[test]
fn contributions_are_uniform_and_correlate_by_rho() {
    for (objectives, rho) in [(2, -1.0), (2, -0.7), (3, -0.4), (3, 0.0), (5, 0.6), (2, 1.0)] {
        let nk::Landscape { links, tables } = nk::Landscape::drawn(objectives, 10, 9, rho, 1);
        for (bit, mut links) in links.into_iter().enumerate() {
            assert_eq!(links[0], bit);
            links.sort_unstable();
            assert!(links.into_iter().eq(0..10));
        }
        let mean = |of: fn(&[f64]) -> f64| {
            tables.iter().flat_map(Matrix::rows).map(of).sum::<f64>() / 10240.0
        };
        assert!((mean(|row| f64::from(row[1] < 0.2)) - 0.2).abs() < 0.015);
        let correlation = 12.0 * mean(|row| (row[0] - 0.5) * (row[row.len() - 1] - 0.5));
        assert!((correlation - rho).abs() < 0.03, "{correlation}, not {rho}");
    }
}

fn from_files(
    name: &str,
    contents: &[&str],
    variables: Option<usize>,
    more: &[(&str, &str)],
) -> Result<Instance> {
    let folder = tempfile::tempdir().unwrap();
    let write = |(at, content)| {
        let path = folder.path().join(format!("{at}.txt"));
        fs::write(&path, content).unwrap();
        path.display().to_string()
    };
    let paths = Vec::from_iter(contents.iter().enumerate().map(write)).join("\n");
    let values = more.iter().copied().chain([("instance", &*paths)]);
    let values = Vec::from_iter(values.map(|(key, text)| (key.to_owned(), text.to_owned())));
    let definition = SUITE.problems.iter().find(|definition| definition.name() == name).unwrap();
    definition.formulas.instance(&values, &Size(&Request::new(None, variables, 0)))
}

/// Cities at steps of `step` along a line.
fn road(cities: usize, step: usize) -> String {
    let lines: String = (1..=cities).map(|city| format!("{city} 0 {}\n", city * step)).collect();
    format!("DIMENSION: {cities}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{lines}")
}

const SHOPS: &str = "2 1\n7 8\n3 2\n1 2 3\n4 1 6\n";

#[test]
fn files_give_values_that_are_worked_out_by_hand() {
    let values = |problem: Result<Instance>, x: &[f64]| {
        evaluate(&mut problem.unwrap(), Matrix::from_rows(x.len(), [x])).f.into_flat()
    };
    let one_way = "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n\
                   EDGE_WEIGHT_SECTION\n0 1 2\n4 0 8\n16 32 0";
    assert_eq!(
        values(from_files("tsp", &[&road(3, 5), one_way], None, &[]), &[1.0, 2.0, 0.0]),
        [20.0, 25.0]
    );
    // These are too many cities for a table.
    let along = Vec::from_iter((0..2001).map(f64::from));
    assert_eq!(
        values(from_files("tsp", &[&road(2001, 1), &road(2001, 3)], None, &[]), &along),
        [4000.0, 12000.0]
    );
    // The jobs end at 9, 13 and 14.
    let second = from_files("flowshop", &[SHOPS], None, &[("instance_number", "2")]);
    assert_eq!(values(second, &[2.0, 0.0, 1.0]), [14.0, 36.0]);
    // The second item's best ratio is the lower, and the first fills its knapsack exactly.
    let sack = |number, capacity| {
        format!(
            "knapsack {number}:\ncapacity: {capacity}\nitem 1:\nweight: 4\nprofit: {}\nitem 2:\nweight: 5\nprofit: 9\n",
            4 * number
        )
    };
    let file = format!(
        "knapsack problem specification (2 knapsacks, 2 items)\n{}{}",
        sack(1, 4),
        sack(2, 9)
    );
    assert_eq!(values(from_files("knapsack", &[&file], None, &[]), &[1.0, 1.0]), [4.0, 8.0]);
}

#[test]
fn files_that_do_not_fit_the_study_are_refused() {
    let (three, four) = (road(3, 1), road(4, 1));
    for (outcome, expected) in [
        (from_files("tsp", &[&three, &four], None, &[]), "1.txt has 4 cities, and "),
        (from_files("tsp", &[&three, &three], Some(4), &[]), "has 3 variables, not 4"),
        (
            from_files("tsp", &[&road(0, 1), &three], None, &[]),
            "0.txt: its number of variables is 0",
        ),
        (from_files("tsp", &[&three, &three], None, &[("instance_seed", "2")]), "has no effect"),
        (from_files("flowshop", &[SHOPS], None, &[("instance_number", "3")]), "to at most 2"),
        (from_files("flowshop", &[SHOPS], None, &[("machines", "3")]), "has 1 machines, not 3"),
        (from_files("flowshop", &["2 1\n7"], None, &[]), "0.txt:2: machine 1 has 1 times"),
    ] {
        let message = outcome.err().unwrap().to_string();
        assert!(message.contains(expected) && message.contains("\nhelp: "), "{message}");
    }
}
