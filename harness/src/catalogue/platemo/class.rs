//! A class of a checkout as an item of the catalogue.

use std::path::{Path, PathBuf};

use frontbench_abi as abi;
use frontbench_reports::escape;

use super::header::{Header, words};
use crate::messages::{Item, Kind, PLATEMO, file_name};
use crate::names;

/// PlatEMO's licence asks for it in every publication.
const CITATION: &str = "Y. Tian, R. Cheng, X. Zhang and Y. Jin. PlatEMO: A MATLAB platform for \
    evolutionary multi-objective optimization. IEEE Computational Intelligence Magazine, 12(4), \
    73-87, 2017.";
const BIBTEX: &str = "@article{tian2017platemo,
  author = {Tian, Ye and Cheng, Ran and Zhang, Xingyi and Jin, Yaochu},
  title = {{PlatEMO}: A {MATLAB} platform for evolutionary multi-objective optimization},
  journal = {IEEE Computational Intelligence Magazine},
  volume = {12},
  number = {4},
  pages = {73--87},
  year = {2017}
}";

/// An algorithm's flags, each with the tags that give it.
const FLAGS: [(u64, &[&str]); 5] = [
    (abi::HANDLES_CONSTRAINTS, &["constrained", "constrained-too"]),
    (abi::HANDLES_INTEGERS, &["integer"]),
    (abi::HANDLES_BINARY, &["binary"]),
    (abi::HANDLES_CATEGORICAL, &["label"]),
    (abi::HANDLES_PERMUTATIONS, &["permutation"]),
];

pub struct Class {
    pub kind: Kind,
    pub name: String,
    /// From the checkout's root.
    pub file: PathBuf,
    /// The files of the classes between it and PlatEMO's base class, the nearest first.
    pub ancestors: Vec<PathBuf>,
    pub(super) header: Header,
}

impl Class {
    pub fn folder(&self) -> &Path {
        self.file.parent().unwrap_or(Path::new(""))
    }

    /// Of a problem, its folder's name.
    pub fn suite(&self) -> Option<String> {
        let name = words(&file_name(self.folder())).collect::<Vec<_>>().join("-");
        (self.kind == Kind::Problem && name.starts_with(char::is_alphanumeric)).then_some(name)
    }

    pub(super) fn is_single_objective(&self) -> bool {
        self.header.has("single") && !self.header.has("multi") && !self.header.has("many")
    }

    /// The tag that says why it does not fit a study, where a run has one fixed problem.
    pub fn misfit(&self) -> Option<&'static str> {
        let tags: &[_] = match self.kind {
            Kind::Problem => &["bilevel", "multitask", "dynamic"],
            _ => &["bilevel", "multitask"],
        };
        tags.iter().copied().find(|tag| self.header.has(tag))
    }

    /// A class without tags may be given anything, as on PlatEMO's command line.
    fn flags(&self) -> u64 {
        let has = |tag: &&str| self.header.tags.is_empty() || self.header.has(tag);
        let given = FLAGS.iter().filter(|(_, tags)| tags.iter().any(has)).map(|flag| flag.0);
        let handled = given.fold(0, |all, flag| all | flag);
        let is_discrete = handled & !abi::HANDLES_CONSTRAINTS != 0 && !has(&"real");
        handled | if is_discrete { abi::REFUSES_REALS } else { 0 }
    }

    /// It has no identity until it is loaded.
    pub fn item(&self) -> Item {
        let Self { kind, name, file, header, .. } = self;
        // A folder has the hyphens that a class's name cannot.
        let folder = file_name(self.folder());
        let display = if names::folded(&folder) == names::folded(name) { &folder } else { name };
        let own_entry = match header.reference.trim_end_matches('.') {
            "" => String::new(),
            paper => format!(
                "@misc{{platemo-{name},\n  key = {{{}}},\n  note = {{{}}}\n}}\n\n",
                escape::latex(name),
                escape::latex(paper)
            ),
        };
        let tags = header.tags.iter().map(|tag| tag.trim_end_matches("-too"));
        Item {
            kind: *kind,
            name: name.clone(),
            display: display.clone(),
            summary: header.summary.clone(),
            details: format!(
                "PlatEMO's {}. In a study: {{name: {name}, from: {PLATEMO}}}",
                file.display()
            ),
            citation: format!("{} Run in PlatEMO: {CITATION}", header.reference).trim().to_owned(),
            bibtex: format!("{own_entry}{BIBTEX}"),
            revision: 1,
            flags: if *kind == Kind::Algorithm { self.flags() } else { 0 },
            suite: self.suite(),
            tags: [PLATEMO].into_iter().chain(tags).map(str::to_owned).collect(),
            parameters: header.parameters.clone(),
            identity: String::new(),
            default_files: Default::default(),
        }
    }
}
