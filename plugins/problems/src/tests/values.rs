//! The objectives and constraints of given points.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::vector;
use serde_json::Value;

use super::catalogue::*;

fn matrix(rows: &Value) -> Matrix {
    let rows: Vec<Vec<f64>> = serde_json::from_value(rows.clone()).unwrap();
    Matrix::from_rows(rows[0].len(), rows)
}

/// Each line of the file names the tools that computed it.
#[test]
fn objectives_agree_with_other_tools() {
    for line in include_str!("values.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (name, x, expected) =
            (case["problem"].as_str().unwrap(), matrix(&case["x"]), matrix(&case["f"]));
        let params = case["params"].as_object().unwrap();
        let settings: String =
            params.iter().map(|(key, value)| format!("{key}={value} ")).collect();
        let mut forms = vec![(name.to_owned(), 1.0)];
        if name.starts_with("dtlz") || name.starts_with("wfg") {
            forms.push((format!("minus-{name}"), -1.0));
        }
        for (name, sign) in forms {
            let mut problem =
                request(&name, expected.columns(), Some(x.columns()), &settings).unwrap();
            if case.get("lower").is_some() {
                let Space { lower, upper, .. } = &problem.shape.space;
                let bounds = Value::from([case["lower"].clone(), case["upper"].clone()]);
                assert_eq!(
                    Matrix::from_rows(lower.len(), [lower, upper]),
                    matrix(&bounds),
                    "{name}"
                );
            }
            let members = evaluate(&mut problem, x.clone());
            let constraints = case.get("g").map(matrix).unwrap_or_default();
            // PlatEMO's MaF9 has no constraint.
            assert!(members.g.columns() == constraints.columns() || name == "maf9", "{name}");
            let ours = members.f.as_slice().iter().chain(members.g.as_slice());
            for (ours, theirs) in ours.zip(expected.as_slice().iter().chain(constraints.as_slice()))
            {
                let tolerance = 1e-9 * theirs.abs() + 1e-12;
                assert!((sign * ours - theirs).abs() <= tolerance, "{name}: {ours}, not {theirs}");
            }
        }
    }
}

#[test]
fn a_point_has_the_same_finite_values_in_any_batch_on_every_path() {
    for_awkward_shares(4, |shares| {
        for (name, mut problem) in all_with(&[2, 3, 4, 5, 6, 9, 15]) {
            let x = points(&problem.shape, shares, 19);
            let [together, others @ ..] =
                vector::on_every_path(|| evaluate(&mut problem, x.clone()));
            assert!(is_finite(&together), "{name}");
            assert!(others.iter().all(|other| *other == together), "{name}");
            for row in 0..x.len() {
                let alone = evaluate(&mut problem, x.select(&[row]));
                assert_eq!(alone, together.select(&[row]), "{name}");
            }
            assert!(evaluate(&mut problem, x.select(&[])).is_empty());
        }
    });
}

#[test]
fn points_at_which_a_formula_divides_by_zero_have_finite_values() {
    let pole = [1.0, 0.0, 0.0, 0.0, 0.0];
    let cases: [(&str, usize, &[f64]); 6] = [
        ("re22", 2, &[1.0, 0.0, 0.0]),
        ("cre23", 2, &[77.0, 77.0, 2000.0, 12.0]),
        ("truss2d", 2, &[0.0, 0.0, 1.0]),
        ("tnk", 2, &[0.0, 0.0]),
        ("cf8", 3, &pole),
        ("cf10", 3, &pole),
    ];
    for (name, objectives, x) in cases {
        let mut problem = request(name, objectives, Some(x.len()), "").unwrap();
        assert!(is_finite(&evaluate(&mut problem, Matrix::from_rows(x.len(), [x]))), "{name}");
    }
}

#[test]
fn every_problem_has_values_from_another_tool() {
    let values = include_str!("values.jsonl");
    let is_listed = |name: &str| values.contains(&format!("{{\"problem\":\"{name}\""));
    let unlisted =
        Vec::from_iter(names().filter(|name| !is_listed(name.trim_start_matches("minus-"))));
    assert!(unlisted.is_empty(), "{unlisted:?}");
}

#[test]
fn maf9_forbids_the_zones_beside_its_polygon() {
    // The hexagon's side x = √3/2 has a zone as far as x = 3√3/2, for |y| up to ½.
    let mut maf9 = request("maf9", 6, None, "").unwrap();
    let x = [[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [2.5, 0.4], [2.7, 0.0], [0.0, 1.5], [-2.0, 0.0]];
    let members = evaluate(&mut maf9, Matrix::from_rows(2, x));
    let forbidden: Vec<usize> = (0..x.len()).filter(|&row| members.violation(row) > 0.0).collect();
    assert_eq!(forbidden, [2, 3, 6]);
    assert_eq!(request("maf9", 4, None, "").unwrap().shape.constraints, 0);
}
