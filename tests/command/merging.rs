//! `merge` joins result folders and names conflicts.

use crate::sandbox::Sandbox;

#[test]
fn parts_of_a_study_merge_to_the_whole() {
    let sandbox = Sandbox::new();
    sandbox.study(
        "problems: [zdt1, awkward]\nindicators: [hv, {name: hv, label: pooled, normalize: pooled}]",
    );
    sandbox.run("run study.yaml --out whole").exits(0);
    sandbox.run("run study.yaml --out a?b#c --only problem=zdt1").exits(0);
    sandbox.run("run study.yaml --out b --only algorithm=nsga2").exits(0);
    sandbox.run("run study.yaml --out c --only algorithm=sampler --only problem=awkward").exits(0);
    let before = std::fs::read(sandbox.path("b/results.sqlite")).unwrap();
    sandbox
        .run("merge a?b#c b c --out all")
        .exits(0)
        .says(&["a?b#c: took 8 runs", "b: took 4 runs"]);
    assert_eq!(sandbox.read("all/report/scores.csv"), sandbox.read("whole/report/scores.csv"));
    assert_eq!(std::fs::read(sandbox.path("b/results.sqlite")).unwrap(), before);
    sandbox.run("merge whole all --out all").exits(0).says(&["took 0 runs"]);
    sandbox.run("run study.yaml --out all").exits(0).says(&["0 to do"]);
}

#[test]
fn conflicts_are_named_and_the_first_folder_holds() {
    let sandbox = Sandbox::new();
    sandbox.study("algorithms: [nsga2]").run("run study.yaml --out first").exits(0);
    sandbox.run("run study.yaml --out altered").exits(0);
    sandbox.alter("altered", "UPDATE compressed_sets SET objectives = zeroblob(7 * 3 * points) WHERE run = (SELECT id FROM runs WHERE number = 3)");
    sandbox
        .study("algorithms: [nsga2]\nevaluations: 50")
        .run("run study.yaml --out shorter")
        .exits(0);
    sandbox.study("algorithms: [nsga2]\nseed: 9").run("run study.yaml --out reseeded").exits(0);
    sandbox.run("merge first altered shorter reseeded --out all").exits(1).says(&[
        "in altered, nsga2 on dtlz2 (m = 3, n = 12) has other results for the same seed, in run 3",
        "in shorter, nsga2 on dtlz2 (m = 3, n = 12) has other settings",
        "in reseeded, the study has the seed 9, not 1",
    ]);
    assert_eq!(sandbox.read("all/report/scores.csv"), sandbox.read("first/report/scores.csv"));
    assert_eq!(sandbox.stored_runs("all"), 12);
}

#[test]
fn no_score_changes_unnamed() {
    let sandbox = Sandbox::new();
    let run = |out: &str, lines: &str| {
        sandbox.study(lines).run(&format!("run study.yaml --out {out}")).exits(0);
    };
    let ruled = "rules: [{when: {indicator: hv}, params: {reference: 3}}]";
    run("plain", "algorithms: [nsga2]");
    run("ruled", &format!("algorithms: [spea2]\n{ruled}"));
    sandbox
        .run("merge plain ruled --out a")
        .exits(1)
        .says(&["conflict: in ruled, a rule gives the indicator `hv` other settings"]);

    // An indicator that only one folder has keeps its rule.
    run("other", "algorithms: [nsga2]\nindicators: [igd]");
    sandbox.run("merge other ruled --out b").exits(0);
    let merged = sandbox.csv("b/report/scores.csv");
    assert!(sandbox.csv("ruled/report/scores.csv").iter().all(|row| merged.contains(row)));

    let pooled = "indicators: [{name: hv, normalize: extent}]";
    run("near", &format!("algorithms: [nsga2]\nevaluations: 1000\n{pooled}"));
    run("far", &format!("algorithms: [sampler]\n{pooled}"));
    sandbox
        .run("merge near far --out c")
        .exits(0)
        .says(&["note: in near, `hv` had other scores on 1 row", "pooled"]);
}

#[test]
fn imported_runs_are_merged_too() {
    let sandbox = Sandbox::new();
    sandbox.study("").run("run study.yaml --out a").exits(0);
    sandbox.write("theirs.dat", "0.6 0.6 0.6\n\n0.7 0.7 0.7\n");
    sandbox.run("import theirs.dat --algorithm theirs --problem dtlz2 --out a").exits(0);
    sandbox.run("merge a --out all").exits(0);
    assert_eq!(sandbox.read("all/report/scores.csv"), sandbox.read("a/report/scores.csv"));
}
