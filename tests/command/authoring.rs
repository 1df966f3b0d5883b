//! From `plugin new` to a table, in each language and for each kind.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::sandbox::{Output, Sandbox};

pub fn library(name: &str) -> String {
    format!("{DLL_PREFIX}{name}{DLL_SUFFIX}")
}

/// Runs a cargo `command` that ends in `--target-dir FOLDER`, and leaves the library in there.
///
/// To be quick it really builds unoptimised, in one folder for all tests.
pub fn build_rust(sandbox: &Sandbox, command: &str, name: &str) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rust-plugins");
    let (start, target) = command.rsplit_once(' ').unwrap();
    let mut cargo = sandbox.program(env!("CARGO"));
    cargo.args(start.split(' ').skip(1)).arg(&shared).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    // Cargo tells by time alone whether the build of another sandbox's sources will do.
    for source in ["src/lib.rs", "elsewhere/src/lib.rs"].map(|file| sandbox.path(file)) {
        let _ = fs::File::options()
            .append(true)
            .open(source)
            .and_then(|file| file.set_modified(std::time::SystemTime::now()));
    }
    let built = Output::of(cargo.env_remove("CARGO_BUILD_BUILD_DIR")).exits(0);
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    let file = format!("release/{}", library(name));
    sandbox.write(&format!("{target}/{file}"), fs::read(shared.join(file)).unwrap());
}

/// Does what `plugin new` says to do, checks the plugin, and finds it in the table.
fn walk(sandbox: &Sandbox, language: &str, kind: &str) {
    let name = format!("my-{kind}");
    let made = sandbox.run(&format!("plugin new {name} --lang {language} --kind {kind}")).exits(0);
    let [build, run] = made.stdout.lines().collect::<Vec<_>>()[..] else {
        panic!("two commands are due: {}", made.stdout)
    };
    let own = |command: &str| sandbox.run(command.strip_prefix("frontbench ").unwrap()).exits(0);
    let check = |file: String| own(&format!("frontbench plugin check {name}/{file}"));
    let file = library(&format!("my_{kind}"));
    let checked = match language {
        "rust" => {
            build_rust(sandbox, build, &format!("my_{kind}"));
            check(format!("target/release/{file}"))
        }
        "c" => {
            let strict = ["-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"];
            Output::of(sandbox.program("cc").args(strict).args(build.split(' ').skip(1))).exits(0);
            check(file)
        }
        _ => own(build),
    };
    checked.says(&[" 0 failed, 0 notes"]);
    own(&format!("{run} --runs 2 --set figures=none")).says(&[&name]);
    let scores = sandbox.csv(&format!("results/{name}/report/scores.csv"));
    let values = scores.iter().filter(|row| row[kind].starts_with(&name)).map(|row| &row["value"]);
    let values: Vec<f64> = values.map(|value| value.parse().unwrap()).collect();
    assert!(values.len() >= 8, "{values:?}");
    assert!(values.iter().all(|value| (1e-6..2.0).contains(value)), "{values:?}");
}

fn walk_all_kinds(language: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    for kind in ["algorithm", "problem", "indicator"] {
        walk(&sandbox, language, kind);
    }
    sandbox
}

/// The examples of all languages are the same problem and the same indicator.
fn assert_known_values(sandbox: &Sandbox, plugin: impl Fn(&str) -> String) {
    let numbers = |command: String| -> Vec<f64> {
        let printed = sandbox.run(&command).exits(0).stdout;
        printed.trim().split(',').map(|number| number.parse().unwrap()).collect()
    };
    sandbox
        .write("x.csv", "rods,material,diameter\n4,aluminium,10\n")
        .write("set.csv", "0,1\n")
        .write("front.csv", "0,1\n3,5\n");
    let flags =
        format!("--constraints --param load=31.41592653589793 --plugin {}", plugin("problem"));
    // An area of 100 pi under a load of 10 pi is a stress of 100.
    let expected = [0.27 * std::f64::consts::PI + 0.4, 100.0 / 70.0, -60.0];
    let found = numbers(format!("evaluate my-problem x.csv {flags}"));
    assert!((0..3).all(|at| (found[at] - expected[at]).abs() < 1e-12), "{found:?}");
    let flags = format!("--front front.csv --plugin {}", plugin("indicator"));
    assert_eq!(numbers(format!("indicator my-indicator set.csv {flags}")), [5.0]);
}

#[test]
fn rust_goes_from_plugin_new_to_a_table() {
    let sandbox = walk_all_kinds("rust");
    let file = |kind: &str| format!("my-{kind}/target/release/{}", library(&format!("my_{kind}")));
    assert_known_values(&sandbox, file);
    let source = sandbox.read("my-algorithm/src/lib.rs");
    assert!(source.lines().count() < 60 && !source.contains("unsafe"));
}

#[test]
fn c_goes_from_plugin_new_to_a_table() {
    let file = |kind: &str| format!("my-{kind}/{}", library(&format!("my_{kind}")));
    assert_known_values(&walk_all_kinds("c"), file);
}

#[test]
#[ignore = "needs Python with NumPy"]
fn python_goes_from_plugin_new_to_a_table() {
    assert_known_values(&walk_all_kinds("python"), |kind| format!("my-{kind}/my-{kind}.py"));
}

#[test]
fn plugin_new_overwrites_nothing_and_refuses_names_that_cannot_work() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/mine.c", "my work");
    sandbox.run("plugin new mine --lang c").exits(2).says(&["mine exists already", "help:"]);
    assert_eq!(sandbox.read("mine/mine.c"), "my work");
    for name in ["../out", "3d", "a;b"] {
        sandbox.run(&format!("plugin new {name} --lang c")).exits(2).says(&["start with a letter"]);
    }
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
    sandbox.run("plugin new NSGA2 --lang c").exits(0).says(&["win over the bundled algorithm"]);
}

#[test]
fn bash_completes_commands_and_flags() {
    let sandbox = Sandbox::new();
    sandbox.write("script", sandbox.run("completions bash").exits(0).stdout);
    let complete = |words: &str, before: &str, start: &str| {
        let script = format!(
            "source ./script; COMP_WORDS=({words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _frontbench frontbench '{start}' {before}; echo ${{COMPREPLY[@]}}"
        );
        Output::of(sandbox.program("bash").args(["-c", &script])).exits(0).stdout
    };
    assert_eq!(complete("frontbench plu", "frontbench", "plu"), "plugin\n");
    assert_eq!(complete("frontbench wor", "frontbench", "wor"), "\n");
    assert_eq!(complete("frontbench plugin new x --lang py", "--lang", "py"), "python\n");
}
