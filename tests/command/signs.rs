//! A study's names and directions for a problem, and its best trade-offs.

use crate::python::with_script;
use crate::sandbox::{Row, Sandbox};

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn study(sandbox: &Sandbox, keys: &str) {
    sandbox.study(&format!(
        "runs: 2\nreport: {{}}\nproblems: [{{name: zdt1, variables: 2, {keys}}}]
indicators: [{{name: hv, normalize: none, params: {{reference: [1, 2]}}}}, igd]"
    ));
}

#[test]
fn all_that_is_shown_has_the_users_names_and_signs_and_a_name_reruns_nothing() {
    let sandbox = Sandbox::new();
    study(&sandbox, "maximize: [2]");
    sandbox.run("run study.yaml --out out").exits(0).says(&["no known front"]);
    study(
        &sandbox,
        "variable_names: [run, '=a,b'], objective_names: [cost, <flow>], maximize: FLOW",
    );
    sandbox.run("run study.yaml --out out").exits(0).says(&["0 to do", "<flow> maximised"]);
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do", "<flow> maximised"]);

    sandbox.run("export out --out all.csv").exits(0);
    let rows = sandbox.csv("all.csv");
    for row in &rows {
        let (x, g) = (number(row, "x_run"), 1.0 + 9.0 * number(row, "'=a,b"));
        assert_eq!(number(row, "cost"), x);
        assert!((number(row, "<flow>") - (g - (x * g).sqrt())).abs() < 1e-12, "{row:?}");
    }
    // The area that a run's points cover between them and a cost of 1 and a flow of 2.
    let scores = sandbox.csv("out/report/scores.csv");
    for score in scores.iter().filter(|row| row["indicator"] == "hv") {
        let own = rows
            .iter()
            .filter(|row| ["algorithm", "run"].iter().all(|&key| row[key] == score[key]));
        let mut points: Vec<_> =
            own.map(|row| (number(row, "cost"), number(row, "<flow>"))).collect();
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        let (area, _) =
            points.iter().fold((0.0, 2.0), |(area, most), &(cost, flow): &(f64, f64)| {
                (area + (1.0 - cost) * (flow - most).max(0.0), flow.max(most))
            });
        assert!(area > 1.0 && (area - number(score, "value")).abs() < 1e-9, "{score:?}");
    }
    for figure in ["front", "attainment", "trade-offs"] {
        let svg = sandbox.read(&format!("out/report/figures/{figure}-zdt1-m2-d2.svg"));
        assert!(svg.contains("cost") && svg.contains("&lt;flow&gt; (max)"), "{figure}");
    }
    assert!(!sandbox.read("out/report/index.html").contains("<flow>"));
    sandbox.run("export out --plain --out plain.csv").exits(0);
    assert!(sandbox.read("plain.csv").contains("evaluations,f1,f2,x1,x2\n"));

    sandbox.run("import all.csv --out out").exits(0);
    let both = sandbox.csv("out/report/scores.csv");
    let imported = both.iter().filter(|row| row["algorithm"].ends_with("-imported"));
    assert!(imported.map(|row| &row["value"]).eq(scores.iter().map(|row| &row["value"])));
}

#[test]
fn the_pool_is_the_non_dominated_union_of_each_instance() {
    let sandbox = Sandbox::new();
    sandbox.study(
        "problems: [{name: zdt1, variables: 3, objective_names: [cost, loss]}, {name: c2-dtlz2, objectives: 3}]
views: [{name: one, only: {algorithm: sampler}}]",
    );
    sandbox.run("run study.yaml --out out").exits(0);
    sandbox.run("export out --out all.csv").exits(0);
    sandbox.run("export out --pooled --out pooled.csv").exits(0);
    let (all, mut pooled) = (sandbox.csv("all.csv"), sandbox.csv("pooled.csv"));
    let mut knees = pooled
        .iter_mut()
        .filter_map(|row| (row.remove("knee")? == "true").then(|| row["problem"].clone()));
    assert!(knees.by_ref().eq(["zdt1", "c2-dtlz2"]));
    let values = |row: &Row, columns: &[&str]| {
        Vec::from_iter(columns.iter().flat_map(|&it| row[it].parse::<f64>()))
    };
    let f = |row: &Row| values(row, &["cost", "loss", "f1", "f2", "f3"]);
    let feasible: Vec<&Row> =
        all.iter().filter(|row| values(row, &["g1"]).iter().all(|&g| g <= 0.0)).collect();
    let dominates = |a: &Row, b: &Row| {
        a["problem"] == b["problem"] && f(a) != f(b) && f(a).iter().zip(f(b)).all(|(a, b)| *a <= b)
    };
    let best: Vec<&Row> =
        feasible.iter().copied().filter(|b| !feasible.iter().any(|a| dominates(a, b))).collect();
    assert!(pooled.iter().all(|row| best.contains(&row)));
    assert!(best.iter().all(|row| pooled.iter().any(|other| f(other) == f(row))));
    assert!(sandbox.read("out/report/index.html").contains("NSGA-II, run"));
    let view = sandbox.read("out/report/one/index.html");
    assert!(view.contains("Sampler, run") && !view.contains("NSGA-II, run"));
    sandbox.run("export out --pooled --format sets --out sets").exits(2).says(&["help:"]);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn a_users_front_is_in_their_signs_and_one_for_other_directions_is_not_used() {
    let sandbox = with_script("fragile.py");
    let run = |maximize: &str| {
        let problems = format!("problems: [{{name: pump, maximize: {maximize}}}]");
        let keys = "runs: 1\nplugins: [fragile.py]\nalgorithms: [nsga2]\nindicators: [igd]";
        sandbox.study(&format!("{keys}\n{problems}")).run("run study.yaml --out out").exits(0)
    };
    assert!(run("[1, 2]").stderr.contains("no known front"));
    assert!(!run("f2").stderr.contains("no known front"));
    sandbox.run("export out --non-dominated --out all.csv").exits(0);
    let nearest = |(cost, flow): (f64, f64)| {
        let rows = sandbox.csv("all.csv").into_iter();
        rows.map(|row| (number(&row, "f1") - cost).hypot(number(&row, "f2") - flow))
            .fold(f64::MAX, f64::min)
    };
    let igd = (nearest((0.0, 0.0)) + nearest((1.0, 10.0))) / 2.0;
    assert!((number(&sandbox.csv("out/report/scores.csv")[0], "value") - igd).abs() < 1e-12);
}

#[test]
fn keys_that_do_not_fit_are_refused_with_their_place() {
    let cases = [
        ("variable_names: [a]", "2 variables, and `variable_names` has 1 name"),
        ("objective_names: [a, a]", "two objectives are called `a`"),
        ("objective_names: [a, ' ']", "one line of 1 to 200"),
        ("objective_names: [cost, flow], maximize: [flwo]", "did you mean `flow`"),
        ("maximize: 3", "no objective `3`"),
        ("on_failure: ignore", "fail, infeasible"),
        ("parallel: many", "give true, false, or"),
    ];
    for (keys, reason) in cases {
        let sandbox = Sandbox::new();
        study(&sandbox, keys);
        sandbox.run("run study.yaml --dry-run").exits(2).says(&[reason, "study.yaml:3:"]);
    }
}

#[test]
fn runs_that_were_imported_as_minimised_do_not_join_a_row_that_is_maximised() {
    let sandbox = Sandbox::new();
    sandbox.write("front.csv", "f1,f2\n0.1,3\n0.5,4\n");
    sandbox.run("import front.csv --out out --problem pump --algorithm up --maximize 2").exits(0);
    sandbox.run("import front.csv --out out --problem pump --algorithm down").exits(0);
    study(&sandbox, "label: pump, maximize: 2");
    sandbox
        .run("run study.yaml --out out")
        .exits(0)
        .says(&["f2 minimised, and the study maximises it"]);
    let scores = sandbox.csv("out/report/scores.csv");
    let row =
        |label: &str| &scores.iter().find(|row| row["algorithm"] == label).unwrap()["problem"];
    assert_eq!([row("up"), row("down")], ["pump", "pump-imported"]);
}
