//! Problems of bits and permutations, and the files of their instances.

use crate::sandbox::Sandbox;

/// A TSPLIB file of five cities along a line.
fn road(places: [u32; 5]) -> String {
    let cities: String =
        places.iter().zip(1..).map(|(y, city)| format!("{city} 0 {y}\n")).collect();
    format!("TYPE: TSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{cities}EOF\n")
}

fn with_roads() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.tsp", road([0, 1, 2, 3, 4])).write("b.tsp", road([0, 30, 10, 40, 20]));
    sandbox.write("c, d.tsp", road([0, 2, 4, 6, 8]));
    sandbox
}

#[test]
fn a_list_of_files_is_one_instance_and_the_content_of_each_is_in_its_identity() {
    let sandbox = with_roads();
    let study = |files: &str| {
        sandbox.study(&format!(
            "runs: 1\nalgorithms: [pls]\nproblems: [{{name: tsp, params: {{instance: {files}}}}}]"
        ));
        sandbox.run("run study.yaml --out out")
    };
    study("[a.tsp, b.tsp, 'c, d.tsp']").exits(0).says(&["1 to do"]);
    assert_eq!(sandbox.csv("out/report/runs.csv")[0]["objectives"], "3");
    assert!(
        sandbox.read("out/report/setup.tex").contains("instance~=~a.tsp and b.tsp and c, d.tsp")
    );
    sandbox.run("run out/study.yaml --out out").exits(0).says(&["0 to do"]);
    sandbox.write("moved.tsp", sandbox.read("b.tsp"));
    study("[a.tsp, moved.tsp, 'c, d.tsp']").exits(0).says(&["0 to do"]);
    sandbox.write("moved.tsp", road([0, 30, 10, 40, 21]));
    study("[a.tsp, moved.tsp, 'c, d.tsp']").exits(0).says(&["moved.tsp", "has changed", "1 to do"]);

    study("[[a.tsp, b.tsp], [b.tsp, a.tsp]]").exits(0);
    let runs = sandbox.csv("out/report/runs.csv");
    assert_eq!([&runs[0]["problem"], &runs[1]["problem"]], ["tsp-a_b", "tsp-b_a"]);

    study("a.tsp").exits(2).says(&["`instance` takes 2 or more files, not 1", "study.yaml:"]);
    study("[a.tsp, gone.tsp]").exits(2).says(&["cannot read", "gone.tsp"]);
    sandbox.write("b.tsp", road([0; 5]).replace("3 0 0", "2 0 0"));
    study("[a.tsp, b.tsp]").exits(2).says(&["b.tsp:7: city 2 is given twice", "help: "]);
}

#[test]
fn a_rule_replaces_a_whole_list_of_files() {
    let sandbox = with_roads();
    sandbox.study(
        "runs: 1\nalgorithms: [nsga2]\nproblems: [{name: tsp, params: {instance: [a.tsp, b.tsp, a.tsp]}}]\n\
         rules: [{params: {instance: [b.tsp, a.tsp]}}]",
    );
    sandbox.run("run study.yaml --out out").exits(0);
    assert_eq!(sandbox.csv("out/report/runs.csv")[0]["objectives"], "2");
}

#[test]
fn algorithms_find_the_enumerated_front_of_a_small_instance() {
    let sandbox = with_roads();
    sandbox.write("tour.csv", "0,1,2,3,4\n");
    let values = sandbox.run("evaluate tsp --param instance=a.tsp,b.tsp tour.csv").exits(0).stdout;
    assert_eq!(values.trim(), "8.0,120.0");
    sandbox.study(
        "runs: 1\npopulation: 40\nevaluations: 3000\nindicators: [igd]\n\
         algorithms: [pls, {name: nsga2, params: {eliminate_duplicates: true}}]\n\
         problems: [{name: [knapsack, nk], variables: 9}, {name: [tsp, flowshop], variables: 6}]",
    );
    sandbox.run("run study.yaml --out out").exits(0);
    let scores = sandbox.csv("out/report/scores.csv");
    assert!(
        scores.len() == 8 && scores.iter().all(|row| row["value"].parse() == Ok(0.0)),
        "{scores:?}"
    );

    let settings = sandbox.csv("out/report/settings.csv");
    let problems_with = |setting: &str| {
        let rows =
            settings.iter().filter(|row| row["algorithm"] == "nsga2" && row["setting"] == setting);
        Vec::from_iter(rows.map(|row| row["problem"].as_str()))
    };
    assert_eq!(problems_with("binary_crossover"), ["knapsack", "nk"]);
    assert_eq!(problems_with("permutation_crossover"), ["tsp", "flowshop"]);
    assert!(problems_with("crossover_index").is_empty());
    let setup = sandbox.read("out/report/setup.tex");
    assert!(
        setup.contains("binary crossover~=~uniform") && !setup.contains("its default"),
        "{setup}"
    );
}

#[test]
fn what_cannot_vary_an_encoding_is_refused_at_planning() {
    let sandbox = Sandbox::new();
    sandbox.study("algorithms: [{name: ccmo, params: {operator: de}}]\nproblems: [tsp]");
    sandbox.run("run study.yaml").exits(2).says(&["`operator: de` takes only real", "to sbx"]);
    sandbox.study("algorithms: [pls]\nproblems: [zdt1]");
    sandbox.run("run study.yaml").exits(2).says(&["pls", "real", "nsga2"]);
}

#[test]
fn the_bundled_study_runs() {
    let sandbox = Sandbox::new();
    let study = sandbox.run("describe combinatorial").exits(0).stdout;
    sandbox.write("short.yaml", study.replace("evaluations: 100000", "evaluations: 300"));
    sandbox.run("run short.yaml --runs 1 --set figures=none --out out").exits(0);
    assert_eq!(sandbox.csv("out/report/runs.csv").len(), 7 * 9);
}
