//! Lists the bundled plugins, studies and scaffolds, for embedding.
//!
//! `cargo install` copies binaries only, so the plugins travel inside the binary.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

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
    match env::var("FRONTBENCH_PREBUILT") {
        Ok(folder) => embed(&entries(&folder), &out.join("plugins.rs")),
        Err(_) => write(&out.join("plugins.rs"), "frontbench_embed::shared_libraries!()"),
    }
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
    write(to, &format!("&[\n{}]\n", files.map(entry).collect::<String>()));
}

fn write(to: &Path, code: &str) {
    fs::write(to, code).unwrap_or_else(|error| panic!("{to:?}: {error}"));
}
