//! Builds the bundled plugins and lists them, with the studies and scaffolds, for embedding.
//!
//! `cargo install` copies binaries only, so the plugins travel inside the binary.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// What a plugin's author needs and cannot get from a registry, and the bridge to PlatEMO.
const FOR_AUTHORS: &[&str] = &[
    "Cargo.lock",
    "plugins/abi/Cargo.toml",
    "plugins/abi/include",
    "plugins/abi/src",
    "plugins/error/Cargo.toml",
    "plugins/error/src",
    "plugins/sdk/Cargo.toml",
    "plugins/sdk/src",
    "plugins/toolkit/Cargo.toml",
    "plugins/toolkit/src",
    "platemo",
    "python/frontbench",
    "templates/plugins",
];

fn main() {
    let out = PathBuf::from(variable("OUT_DIR"));
    println!("cargo::rerun-if-changed=templates/studies");
    println!("cargo::rerun-if-env-changed=FRONTBENCH_PREBUILT");
    // The test on a real checkout exists only where there is one: it can neither pass nor fail without.
    println!("cargo::rerun-if-env-changed=FRONTBENCH_PLATEMO");
    println!("cargo::rustc-check-cfg=cfg(real_platemo)");
    if env::var_os("FRONTBENCH_PLATEMO").is_some_and(|path| !path.is_empty()) {
        println!("cargo::rustc-cfg=real_platemo");
    }
    let plugins = match env::var("FRONTBENCH_PREBUILT") {
        // For work on the harness alone: a folder that holds the libraries and nothing else.
        Ok(folder) => entries(&folder),
        // Clippy never runs the binary, so it need not wait for the plugins.
        Err(_) if env::var_os("CLIPPY_ARGS").is_some() => Vec::new(),
        Err(_) => build_plugins(&out),
    };
    embed(&plugins, &out.join("plugins.rs"));
    embed(&entries("templates/studies"), &out.join("studies.rs"));
    embed_trees(FOR_AUTHORS, &out.join("authors.rs"));
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

fn entries(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(&variable("CARGO_MANIFEST_DIR")).join(folder);
    let entries = fs::read_dir(&folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Builds every `cdylib` under `plugins/`, optimised whatever this build's profile is.
fn build_plugins(out: &Path) -> Vec<PathBuf> {
    for input in ["plugins", "Cargo.lock", "Cargo.toml"] {
        println!("cargo::rerun-if-changed={input}");
    }
    let is_plugin = |folder: &PathBuf| {
        fs::read_to_string(folder.join("Cargo.toml")).is_ok_and(|text| text.contains("\"cdylib\""))
    };
    let names: Vec<_> =
        entries("plugins").into_iter().filter(is_plugin).map(|f| file_name(&f)).collect();

    // OUT_DIR is TARGET/PROFILE/build/PACKAGE/out. One folder beside the profiles serves them all.
    let shared = out.ancestors().nth(4).filter(|_| out.ancestors().any(|up| up.ends_with("build")));
    let mut folder = shared.unwrap_or(out).join("bundled");

    // Cargo takes sources under its home, as those of `cargo install --git`, never to change. In
    // a reused target folder it would keep the libraries of another commit.
    let (project, origin) = (variable("CARGO_MANIFEST_DIR"), folder.join("built-from"));
    if fs::read_to_string(&origin).is_ok_and(|last| last != project) {
        let all: Vec<_> = entries("plugins").iter().map(|folder| file_name(folder)).collect();
        cargo("clean", &all, &folder);
    }
    cargo("build", &names, &folder);
    fs::write(&origin, project).unwrap_or_else(|error| panic!("{origin:?}: {error}"));
    folder.extend(foreign_target());

    let (prefix, suffix) = match variable("CARGO_CFG_TARGET_OS").as_str() {
        "windows" => ("", "dll"),
        "macos" => ("lib", "dylib"),
        _ => ("lib", "so"),
    };
    let file = |name| folder.join("release").join(format!("{prefix}frontbench_{name}.{suffix}"));
    names.iter().map(file).collect()
}

fn foreign_target() -> Option<String> {
    Some(variable("TARGET")).filter(|target| *target != variable("HOST"))
}

/// Runs a cargo command on the named crates of `plugins/`, with `folder` as its target folder.
fn cargo(command: &str, names: &[String], folder: &Path) {
    let mut cargo = Command::new(variable("CARGO"));
    cargo.args([command, "--release", "--locked", "--target-dir"]).arg(folder);
    cargo.args(names.iter().map(|name| format!("--package=frontbench-{name}")));
    cargo.args(foreign_target().map(|target| format!("--target={target}")));
    cargo.env_remove("RUSTC_WORKSPACE_WRAPPER").env_remove("CARGO_BUILD_TARGET");
    cargo.env("CARGO_BUILD_BUILD_DIR", folder).env("CARGO_PROFILE_RELEASE_PANIC", "unwind");
    assert!(
        cargo.status().is_ok_and(|status| status.success()),
        "cargo {command} failed on the bundled plugins"
    );
}

/// Embeds each file under its own name.
fn embed(files: &[PathBuf], to: &Path) {
    write_list(files.iter().map(|file| (file_name(file), file.clone())), to);
}

/// Embeds the files at and below `roots`, each under its path in the project.
fn embed_trees(roots: &[&str], to: &Path) {
    let project = PathBuf::from(variable("CARGO_MANIFEST_DIR"));
    roots.iter().for_each(|root| println!("cargo::rerun-if-changed={root}"));
    let (mut left, mut files): (Vec<_>, _) =
        (roots.iter().map(|&root| root.to_owned()).collect(), Vec::new());
    while let Some(name) = left.pop() {
        if project.join(&name).is_dir() {
            let inner = entries(&name).into_iter().map(|path| file_name(&path));
            let wanted = inner.filter(|inner| !inner.starts_with('.') && inner != "__pycache__");
            left.extend(wanted.map(|inner| format!("{name}/{inner}")));
        } else {
            files.push((name.clone(), project.join(name)));
        }
    }
    write_list(files.into_iter(), to);
}

/// Writes a slice of (name, content) as a Rust expression.
fn write_list(files: impl Iterator<Item = (String, PathBuf)>, to: &Path) {
    let entry =
        |(name, file): (String, PathBuf)| format!("({name:?}, include_bytes!({file:?})),\n");
    let code = format!("&[\n{}]\n", files.map(entry).collect::<String>());
    fs::write(to, code).unwrap_or_else(|error| panic!("{to:?}: {error}"));
}
