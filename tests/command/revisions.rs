//! A bundled item whose results change must get a new revision, or stale runs would pass as current.
//!
//! `tests/fixtures/revisions.csv` holds a fingerprint of each item's results. After adding an item
//! or raising a revision, record it with `UPDATE_REVISIONS=1 cargo test --test command revisions`,
//! or with `revisions::algorithms`, `::problems` or `::indicators` for one kind. That adds sorted
//! lines, and drops those of the same items' earlier revisions. It changes no other.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use frontbench_toolkit::Rng;
use serde_json::Value;

use crate::sandbox::{Output, PROJECT, Sandbox};

const FINGERPRINTS: &str = "revisions.csv";
/// The mean and standard deviation of each surrogate algorithm's scores.
const SCORES: &str = "surrogate-scores.csv";
const SCORED_RUNS: usize = 8;

/// A bundled item.
struct Item {
    name: String,
    revision: u64,
    is_surrogate: bool,
    /// A problem of bits or permutations, or an algorithm that takes them.
    is_discrete: bool,
}

impl Item {
    /// The first three fields of its lines.
    fn key(&self, kind: &str) -> String {
        format!("{kind},{},{}", self.name, self.revision)
    }
}

fn items(sandbox: &Sandbox, kind: &str) -> Vec<Item> {
    let listed = |what: &str| -> Vec<Value> {
        serde_json::from_str(&sandbox.run(&format!("list {what} --json")).exits(0).stdout).unwrap()
    };
    let plugins = listed("plugins");
    let offers = |plugin: &str, item: &Value| {
        let plugin = plugins.iter().find(|other| other["name"] == plugin).unwrap();
        plugin["offers"].as_array().unwrap().contains(&item["name"])
    };
    let mut items = listed(&format!("{kind}s"));
    // These stand for a user's own program, and have no results of their own.
    items.retain(|item| !offers("external", item));
    let item = |item: &Value| Item {
        name: item["name"].as_str().unwrap().to_owned(),
        revision: item["revision"].as_u64().unwrap(),
        is_surrogate: offers("surrogate", item),
        is_discrete: item["suite"] == "discrete"
            || item["traits"].to_string().contains("handles permutations"),
    };
    items.iter().map(item).collect()
}

/// The last two fields of the line of `key` in a fixture. If there is none, `UPDATE_REVISIONS`
/// has them taken from `now`.
fn recorded(file: &str, key: &str, now: impl FnOnce() -> [String; 2]) -> [String; 2] {
    static WRITING: Mutex<()> = Mutex::new(());
    let _alone = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let path = format!("{PROJECT}/tests/fixtures/{file}");
    let text = fs::read_to_string(&path).unwrap();
    if let Some(rest) = text.lines().find_map(|line| line.strip_prefix(&format!("{key},"))) {
        return <[&str; 2]>::from(rest.split_once(',').unwrap()).map(str::to_owned);
    }
    assert!(
        env::var_os("UPDATE_REVISIONS").is_some(),
        "{file} lacks {key}: see the top of {}",
        file!()
    );
    let (fields, any_revision) = (now(), key.trim_end_matches(char::is_numeric));
    let new = format!("{key},{}", fields.join(","));
    let mut lines: Vec<&str> = text.lines().filter(|old| !old.starts_with(any_revision)).collect();
    lines.push(&new);
    lines[1..].sort_unstable();
    fs::write(path, lines.join("\n") + "\n").unwrap();
    fields
}

/// Asserts that `print` is the recorded one. False if that holds only on another kind of processor.
fn check(kind: &str, item: &Item, print: &str) -> bool {
    let (key, here) = (item.key(kind), if item.is_surrogate { processor() } else { String::new() });
    let [only_on, expected] = recorded(FINGERPRINTS, &key, || [here.clone(), print.to_owned()]);
    assert!(
        only_on != here || print == expected,
        "the results of {key} have changed: raise its revision"
    );
    only_on == here
}

fn fingerprint(results: impl AsRef<[u8]>) -> String {
    blake3::hash(results.as_ref()).to_hex()[..16].to_owned()
}

/// The final objectives of the first run of `nightly` on `problem`, by algorithm.
fn algorithm_prints(problem: &str, vector: Option<&str>) -> BTreeMap<String, String> {
    study_prints(&Sandbox::new(), &format!("nightly --only problem={problem}"), vector)
}

/// Likewise for any `study` of one problem.
fn study_prints(sandbox: &Sandbox, study: &str, vector: Option<&str>) -> BTreeMap<String, String> {
    let mut run = sandbox.command(&format!("run {study} --runs 1 --set figures=none --out out"));
    Output::of(run.envs(vector.map(|path| ("FRONTBENCH_VECTOR", path)))).exits(0);
    let sql = "SELECT settings ->> '$.algorithm.name', objectives FROM compressed_sets
               JOIN runs ON runs.id = run JOIN cells ON cells.id = cell WHERE kind = 'population'";
    let sets = sandbox.doubles("out", sql).into_iter();
    sets.map(|(name, f)| (name, fingerprint(frontbench_workers::doubles::to_bytes(&f)))).collect()
}

/// The mean and standard deviation of IGD+ over the first runs of `nightly`.
fn scores(algorithm: &str, problem: &str) -> [f64; 2] {
    let sandbox = Sandbox::new();
    let only = format!("--only algorithm={algorithm} --only problem={problem}");
    sandbox
        .run(&format!("run nightly --runs {SCORED_RUNS} {only} --set figures=none --out out"))
        .exits(0);
    let mut rows = sandbox.csv("out/report/scores.csv");
    rows.retain(|row| row["indicator"] == "igd-plus");
    assert_eq!(rows.len(), SCORED_RUNS);
    let values = rows.iter().map(|row| row["value"].parse::<f64>().unwrap());
    let mean = values.clone().sum::<f64>() / SCORED_RUNS as f64;
    let squares: f64 = values.map(|value| (value - mean) * (value - mean)).sum();
    [mean, (squares / (SCORED_RUNS - 1) as f64).sqrt()]
}

/// A last bit can turn a run's course, so that on another processor the runs are at worst a fresh
/// sample. The limit is four standard errors of the difference between the two means.
fn check_by_tolerance(kind: &str, item: &Item, problem: &str, is_exact: bool) {
    let measure = || scores(&item.name, problem);
    let then = recorded(SCORES, &item.key(kind), || measure().map(|value| format!("{value:.5}")));
    if !is_exact {
        let ([mean, sd], [now, sd_now]) =
            (then.map(|text| text.parse::<f64>().unwrap()), measure());
        assert!(
            (now - mean).abs() <= 4.0 * sd.hypot(sd_now) / (SCORED_RUNS as f64).sqrt(),
            "the mean IGD+ of {} has moved from {mean} to {now}: raise its revision",
            item.key(kind)
        );
    }
}

/// A problem's values and front, by way of the scores of random search.
fn problem_prints(sandbox: &Sandbox, search: &str, names: &[&str]) -> BTreeMap<String, String> {
    let indicators = "indicators: [{name: igd, normalize: front, front_points: 60}]";
    sandbox.study(&format!("runs: 1\nevaluations: 200\npopulation: 200\nalgorithms: [{search}]\nproblems: [{}]\n{indicators}", names.join(", ")));
    sandbox.run("run study.yaml --out problems").exits(0);
    sandbox
        .csv("problems/report/scores.csv")
        .iter()
        .map(|row| (row["problem"].clone(), fingerprint(&row["value"])))
        .collect()
}

/// An indicator's values on a small set and on one that is large enough to be estimated.
fn indicator_print(sandbox: &Sandbox, name: &str) -> String {
    let mut rng = Rng::new(1);
    let mut values = String::new();
    for (points, objectives) in [(30, 3), (120, 10)] {
        for file in ["points.csv", "front.csv"] {
            let row = |_| {
                (0..objectives).map(|_| rng.uniform().to_string()).collect::<Vec<_>>().join(",")
                    + "\n"
            };
            sandbox.write(file, (0..points).map(row).collect::<String>());
        }
        values +=
            &sandbox.run(&format!("indicator {name} points.csv --front front.csv")).exits(0).stdout;
    }
    fingerprint(values)
}

/// The surrogate models' linear algebra picks its kernels by processor, and last bits with them.
fn processor() -> String {
    let facts = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let first = facts.lines().take_while(|line| !line.is_empty());
    fingerprint(
        first
            .filter(|line| {
                ["cpu family", "model", "cache size", "flags"]
                    .iter()
                    .any(|key| line.starts_with(key))
            })
            .collect::<String>(),
    )
}

#[test]
fn algorithms_change_only_with_a_revision_and_never_with_the_vector_path() {
    let items = items(&Sandbox::new(), "algorithm");
    for (kind, problem) in [("algorithm", "dtlz2"), ("constrained", "c2-dtlz2")] {
        let prints = algorithm_prints(problem, None);
        for path in ["scalar", "avx2"] {
            assert_eq!(algorithm_prints(problem, Some(path)), prints, "FRONTBENCH_VECTOR={path}");
        }
        for item in &items {
            let Some(print) = prints.get(&item.name) else {
                let may_lack = (kind == "constrained" && item.is_surrogate) || item.is_discrete;
                assert!(may_lack, "the study `nightly` lacks `{}` on {problem}", item.name);
                continue;
            };
            let is_exact = check(kind, item, print);
            if item.is_surrogate {
                check_by_tolerance(kind, item, problem, is_exact);
            }
        }
    }
}

#[test]
fn algorithms_on_bits_and_permutations_change_only_with_a_revision() {
    let mut items = items(&Sandbox::new(), "algorithm");
    items.retain(|item| item.is_discrete);
    let names = Vec::from_iter(items.iter().map(|item| item.name.as_str())).join(", ");
    assert!(names.contains("pls") && names.contains("nsga2"));
    for (kind, problem) in [("binary", "knapsack"), ("permutation", "tsp")] {
        let sandbox = Sandbox::new();
        let problem = format!("problems: [{{name: {problem}, variables: 70}}]");
        sandbox
            .study(&format!("population: 20\nevaluations: 400\nalgorithms: [{names}]\n{problem}"));
        let prints = study_prints(&sandbox, "study.yaml", None);
        for item in &items {
            check(kind, item, &prints[&item.name]);
        }
    }
}

#[test]
fn problems_change_only_with_a_revision() {
    let sandbox = Sandbox::new();
    let items = items(&sandbox, "problem");
    for (search, is_discrete) in [("sampler", false), ("random", true)] {
        let items = Vec::from_iter(items.iter().filter(|item| item.is_discrete == is_discrete));
        let names: Vec<&str> = items.iter().map(|item| item.name.as_str()).collect();
        let prints = problem_prints(&sandbox, search, &names);
        for item in items {
            check("problem", item, &prints[&item.name]);
        }
    }
}

#[test]
fn indicators_change_only_with_a_revision() {
    let sandbox = Sandbox::new();
    for item in items(&sandbox, "indicator") {
        check("indicator", &item, &indicator_print(&sandbox, &item.name));
    }
}
