//! A folder of PlatEMO: its files, and the algorithms and problems among them. It is only read.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::class::Class;
use super::header::Header;
use crate::error::{Error, Result};
use crate::messages::{Kind, file_name};
use crate::names;

/// The environment variable that names a checkout.
pub const VARIABLE: &str = "FRONTBENCH_PLATEMO";
/// The base classes, by which a checkout is known.
pub(super) const BASES: [&str; 3] =
    ["Algorithms/ALGORITHM.m", "Problems/PROBLEM.m", "Problems/SOLUTION.m"];
/// Links are followed, and may lead in a ring.
const DEEPEST: usize = 8;

pub struct Checkout {
    pub root: PathBuf,
    /// From the root, in order.
    pub(super) files: Vec<PathBuf>,
    pub(super) classes: Vec<Class>,
    /// Those of Octave or MATLAB and of the bridge, once they were asked for.
    pub(super) versions: OnceCell<String>,
}

fn is_root(folder: &Path) -> bool {
    BASES.iter().all(|file| folder.join(file).is_file())
}

/// The checkout in which `path` is the file of a class.
pub fn root_of(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok().filter(|path| is_code(path))?;
    let root = path.ancestors().find(|folder| is_root(folder))?;
    Header::read(&text_of(&fs::read(&path).ok()?)).map(|_| root.to_owned())
}

pub(super) fn is_code(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "m")
}

pub(super) fn stem(path: &Path) -> &str {
    path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
}

/// Some files have comments in an older encoding.
pub(super) fn text_of(content: &[u8]) -> String {
    String::from_utf8_lossy(content).into_owned()
}

impl Checkout {
    /// `path` is the folder of `platemo.m`, or the repository around it.
    pub fn root_in(path: &Path) -> Result<PathBuf> {
        let root = [path.to_owned(), path.join("PlatEMO")].into_iter().find(|it| is_root(it));
        root.and_then(|root| root.canonicalize().ok()).ok_or_else(|| {
            Error::new(format!("{} is no checkout of PlatEMO", path.display()))
                .help(format!("give the folder that holds {}, of version 4 or later", BASES[0]))
        })
    }

    pub fn open(path: &Path) -> Result<Self> {
        let root = Self::root_in(path)?;
        let mut files = Vec::new();
        walk(&root, Path::new(""), &mut files)?;
        files.sort();
        let mut checkout = Self { root, files, classes: Vec::new(), versions: OnceCell::new() };
        checkout.classes = checkout.find_classes()?;
        Ok(checkout)
    }

    pub(super) fn read(&self, file: &Path) -> Result<Vec<u8>> {
        let path = self.root.join(file);
        fs::read(&path).map_err(|cause| Error::file("read", &path, cause))
    }

    fn find_classes(&self) -> Result<Vec<Class>> {
        let mut headers = Vec::new();
        for file in self.files.iter().filter(|file| is_code(file)) {
            headers.extend(Header::read(&text_of(&self.read(file)?)).map(|header| (file, header)));
        }
        let parents: HashMap<&str, (&PathBuf, String)> =
            headers.iter().map(|(file, it)| (stem(file), (*file, it.parent.clone()))).collect();
        let class = |(file, header): (&PathBuf, Header)| {
            let name = stem(file).to_owned();
            let is_parent = parents.values().any(|(_, parent)| *parent == name);
            let is_name = name.starts_with(char::is_alphabetic)
                && name.chars().all(super::header::is_in_word);
            // Without tags these are only the common part of others.
            if !is_name || (header.tags.is_empty() && (is_parent || name == "UserProblem")) {
                return None;
            }
            let (mut parent, mut ancestors) = (&header.parent, Vec::new());
            let kind = loop {
                match parent.as_str() {
                    "ALGORITHM" => break Kind::Algorithm,
                    "PROBLEM" => break Kind::Problem,
                    _ if ancestors.len() > DEEPEST => return None,
                    other => {
                        let (file, next) = parents.get(other)?;
                        ancestors.push((*file).clone());
                        parent = next;
                    }
                }
            };
            Some(Class { kind, name, file: file.clone(), ancestors, header })
        };
        let mut classes: Vec<Class> = headers.into_iter().filter_map(class).collect();
        classes.sort_by_cached_key(|class| {
            let letters = class.name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            (class.kind, letters.to_lowercase(), class.name.len(), class.name.clone())
        });
        Ok(classes)
    }

    /// Its algorithms and problems for several objectives.
    pub fn classes(&self) -> impl Iterator<Item = &Class> + Clone {
        self.classes.iter().filter(|class| !class.is_single_objective())
    }

    /// The class that `name` is a spelling of, or else the problems of the folder of that name.
    pub fn named(&self, kind: Kind, name: &str) -> Result<Vec<&Class>> {
        let of_kind = self.classes().filter(|class| class.kind == kind);
        let mut found: Vec<_> = of_kind.clone().filter(|class| class.name == name).collect();
        if found.is_empty() {
            let is_spelt = |class: &&Class| names::folded(&class.name) == names::folded(name);
            found.extend(of_kind.clone().filter(is_spelt));
        }
        if let [first, second, ..] = found[..] {
            let [first, second] = [first, second].map(|class| class.file.display());
            return Err(Error::new(format!("`{name}` is both {first} and {second} in PlatEMO"))
                .help("rename one of the classes"));
        }
        if found.is_empty() {
            found.extend(
                of_kind.clone().filter(|it| names::is_in_suite(it.suite().as_deref(), name)),
            );
        }
        if found.is_empty() {
            let nearest = names::suggest(name, of_kind.map(|class| class.name.as_str()));
            let root = self.root.display();
            return Err(Error::new(format!("{root} has no {kind} `{name}` for several objectives"))
                .help(format!(
                    "{nearest}\n      `frontbench list {kind}s --plugin {root} --trait platemo` shows them all"
                )));
        }
        Ok(found)
    }

    /// The class in the file `path`.
    pub fn class_in(&self, path: &Path) -> Result<&Class> {
        let whole = path.canonicalize().ok();
        let is_there = |class: &&Class| {
            class.file.file_name() == path.file_name()
                && self.root.join(&class.file).canonicalize().ok() == whole
        };
        self.classes().find(is_there).ok_or_else(|| {
            Error::new(format!(
                "{} is no algorithm or problem for several objectives",
                path.display()
            ))
            .help("give a class that derives from ALGORITHM or PROBLEM")
        })
    }
}

/// Adds the files below `folder` that a run could use: not the window, results, manuals or backups.
fn walk(root: &Path, folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    const IDLE: [&str; 8] = ["asv", "fig", "jpg", "md", "ogg", "orig", "pdf", "png"];
    let whole = root.join(folder);
    let unreadable = |cause| Error::file("read", &whole, cause);
    for entry in fs::read_dir(&whole).map_err(unreadable)? {
        let path = folder.join(entry.map_err(unreadable)?.file_name());
        let name = file_name(&path);
        let is_idle = path.extension().is_some_and(|it| IDLE.iter().any(|idle| it == *idle))
            || ["GUI", "Data"].iter().any(|idle| path == Path::new(idle))
            || name.starts_with('.')
            || name.ends_with('~');
        match fs::metadata(root.join(&path)) {
            _ if is_idle || path.to_str().is_none() => {}
            Ok(found) if found.is_file() => files.push(path),
            Ok(found) if found.is_dir() && path.iter().count() < DEEPEST => {
                walk(root, &path, files)?
            }
            _ => {}
        }
    }
    Ok(())
}
