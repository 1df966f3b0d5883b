//! Keeps the study `nightly` in step with the registered algorithms.
//!
//! Each plugin owns the lines between its `# From NAME` and the next `# End`. They are sorted, with
//! one algorithm to a line, so that two additions merge.

use std::{env, fs};

use frontbench_sdk::export::abi;

use crate::Entry;

const EXPENSIVE_BUDGET: usize = 250;
/// The study's problems on which so few evaluations show nothing.
const HARD: &str = "zdt4, wfg1, wfg4, minus-dtlz2";
const CONSTRAINED: &str = "c2-dtlz2";

/// Fails if the lines of `package`, which lies in `folder`, are not those of its algorithms. With
/// `UPDATE_NIGHTLY` set, it writes them instead.
pub fn check(package: &str, folder: &str) {
    let path = format!("{folder}/../../templates/studies/nightly.yaml");
    let study = fs::read_to_string(&path).expect("the study is in the project").replace('\r', "");
    let mut entries = Entry::all();
    // The study's problems are real.
    entries.retain(|entry| (entry.about)().flags & abi::REFUSES_REALS == 0);
    entries.sort_by_key(|entry| (entry.about)().name);
    let renewed = with_lines(&study, package, "algorithms:", entries.iter().map(|one| entry(one)));
    let renewed = with_lines(&renewed, package, "rules:", entries.iter().map(|one| rules(one)));
    if env::var_os("UPDATE_NIGHTLY").is_some() {
        return fs::write(&path, renewed).expect("the study can be written");
    }
    assert!(
        study == renewed,
        "nightly.yaml is out of date\nhelp: UPDATE_NIGHTLY=1 cargo test -p {package} nightly"
    );
}

fn entry(Entry { about, tests, .. }: &Entry) -> String {
    let name = about().name;
    if tests.params.is_empty() {
        return format!("  - {name}\n");
    }
    let params: Vec<_> = tests.params.iter().map(|(key, text)| format!("{key}: {text}")).collect();
    format!("  - {{name: {name}, params: {{{}}}}}\n", params.join(", "))
}

fn rules(Entry { about, tests, .. }: &Entry) -> String {
    if !tests.expensive {
        return String::new();
    }
    let about = about();
    let skipped = match about.flags & abi::HANDLES_CONSTRAINTS {
        0 => format!("{HARD}, {CONSTRAINED}"),
        _ => HARD.to_owned(),
    };
    let when = format!("  - {{when: {{algorithm: {}", about.name);
    format!(
        "{when}}}, evaluations: {EXPENSIVE_BUDGET}}}\n{when}, problem: [{skipped}]}}, skip: true}}\n"
    )
}

/// `study` with `lines` as the package's part of the list `key`. It needs no part for no lines.
fn with_lines(
    study: &str,
    package: &str,
    key: &str,
    lines: impl Iterator<Item = String>,
) -> String {
    let (lines, opening): (String, _) = (lines.collect(), format!("  # From {package}\n"));
    let after = |from: usize, text: &str| study[from..].find(text).map(|at| from + at + text.len());
    let part = after(0, &format!("\n{key}\n")).and_then(|list| {
        let start = after(list, &opening)?;
        Some((start, start + study[start..].find("  # End\n")?))
    });
    match part {
        Some((start, end)) => [&study[..start], &lines, &study[end..]].concat(),
        None if lines.is_empty() => study.to_owned(),
        None => panic!("`{key}` in nightly.yaml lacks `# From {package}` and `# End`"),
    }
}
