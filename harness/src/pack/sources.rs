//! Finds the source code of a compiled plugin, which the plugin itself does not name.

use std::fs;
use std::path::{Path, PathBuf};

const BUILD_FILES: [&str; 4] = ["Cargo.toml", "CMakeLists.txt", "Makefile", "meson.build"];
const ENDINGS: [&str; 13] =
    ["rs", "c", "h", "cc", "cpp", "cxx", "hpp", "f", "f90", "zig", "go", "inc", "cmake"];

/// The sources in the project round `library`, or else those that lie beside it.
pub fn of(library: &Path) -> Vec<PathBuf> {
    let Some(folder) = library.parent() else { return Vec::new() };
    let is_project = |folder: &&Path| BUILD_FILES.iter().any(|name| folder.join(name).is_file());
    let is_output = |folder: &&Path| ["target", "build"].iter().any(|name| folder.ends_with(name));
    let built_in = folder.ancestors().take(3).find(is_output).and_then(Path::parent);
    match [Some(folder), built_in].into_iter().flatten().find(is_project) {
        Some(project) => within(project, true),
        None => within(folder, false),
    }
}

fn within(folder: &Path, descends: bool) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        let ending = name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase());
        let is_source = BUILD_FILES.contains(&name.as_str())
            || name == "Cargo.lock"
            || name.starts_with("LICEN")
            || ending.is_some_and(|ending| ENDINGS.contains(&ending.as_str()));
        match entry.file_type() {
            _ if name.starts_with('.') || ["target", "build"].contains(&name.as_str()) => {}
            Ok(kind) if kind.is_dir() && descends => found.extend(within(&path, true)),
            Ok(kind) if kind.is_file() && is_source => found.push(path),
            _ => {}
        }
    }
    found
}
