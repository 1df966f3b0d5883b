//! Opens shared libraries and checks that they are plugins of this ABI. None is ever closed.

#![allow(unsafe_code)]

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::error::Error;
use std::path::{Path, PathBuf};

use frontbench_abi as abi;

use super::algorithm::Algorithm;
use super::boundary::{self, Values};
use super::indicator::Indicator;
use super::inputs::Inputs;
use super::problem::Problem;
use super::variables::{Extensions, extension};
use super::{description, program, trial};
use crate::messages::{
    Dependencies, Form, Item, Kind, Library, ProblemAt, Program, Refusal, Target,
};

type Offered<T> = Vec<(Item, &'static T)>;

pub struct Plugin {
    algorithms: Offered<abi::Algorithm>,
    problems: Offered<abi::Problem>,
    indicators: Offered<abi::Indicator>,
    extensions: Extensions,
    pub dependencies: Dependencies,
}

impl Plugin {
    pub fn items(&self) -> Vec<Item> {
        fn items<T>(offered: &Offered<T>) -> Vec<Item> {
            offered.iter().map(|(item, _)| item.clone()).collect()
        }
        [items(&self.algorithms), items(&self.problems), items(&self.indicators)].concat()
    }
}

#[derive(Default)]
pub struct Loader {
    opened: HashMap<(PathBuf, Option<Program>), Plugin>,
    pub inputs: Inputs,
}

impl Loader {
    pub fn open(&mut self, library: &Library) -> Result<&Plugin, Refusal> {
        let program = match &library.form {
            Form::Program(program) => Some(program.clone()),
            _ => None,
        };
        for (path, hash) in program.iter().flat_map(|program| &program.read_in_place) {
            self.inputs.rely_on(path, hash)?;
        }
        match self.opened.entry((library.copy.clone(), program)) {
            Entry::Occupied(entry) => Ok(entry.into_mut()),
            Entry::Vacant(entry) => Ok(entry.insert(load(library).map_err(Refusal::Setup)?)),
        }
    }

    fn open_for(&mut self, target: &Target) -> Result<&Plugin, Refusal> {
        for (key, hash) in &target.files {
            if let Some(path) = target.params.get(key) {
                self.inputs.rely_on(Path::new(path), hash)?;
            }
        }
        self.open(&target.library)
    }

    pub fn algorithm(&mut self, target: &Target) -> Result<Algorithm, Refusal> {
        let plugin = self.open_for(target)?;
        let (table, values) = select(&plugin.algorithms, target)?;
        Ok(Algorithm { table, values, encodings: plugin.extensions.encodings })
    }

    pub fn algorithm_item(&mut self, target: &Target) -> Result<&Item, Refusal> {
        Ok(&find(&self.open(&target.library)?.algorithms, target)?.0)
    }

    pub fn problem(&mut self, at: &ProblemAt) -> Result<Problem, Refusal> {
        let plugin = self.open_for(&at.target)?;
        let (table, values) = select(&plugin.problems, &at.target)?;
        Ok(Problem::create(table, plugin.extensions, &values, at)?)
    }

    pub fn indicator(&mut self, target: &Target) -> Result<Indicator, Refusal> {
        let (table, values) = select(&self.open_for(target)?.indicators, target)?;
        Ok(Indicator { table, values })
    }
}

fn find<'a, T>(
    offered: &'a Offered<T>,
    target: &Target,
) -> Result<&'a (Item, &'static T), Refusal> {
    let found = offered.iter().find(|(item, _)| item.name == target.name);
    found.ok_or_else(|| Refusal::Setup(format!("the plugin no longer offers `{}`", target.name)))
}

fn select<T>(offered: &Offered<T>, target: &Target) -> Result<(&'static T, Values), Refusal> {
    let (item, table) = find(offered, target)?;
    Ok((table, Values::new(item, &target.params)))
}

fn load(library: &Library) -> Result<Plugin, String> {
    let table = || open_library(library).and_then(entry_table);
    match &library.form {
        Form::Shared => read_plugin(table()?),
        Form::Trial => read_plugin(trial::table()),
        Form::Program(launch) => {
            // SAFETY: the table came from a plugin of this ABI version.
            let (offer, dependencies) = unsafe { program::open(table()?, launch)? };
            Ok(Plugin { dependencies, ..read_plugin(offer)? })
        }
    }
}

fn open_library(library: &Library) -> Result<&'static libloading::Library, String> {
    // SAFETY: opening runs the library's initialisers. A plugin is code that the user asked for,
    // and this process is there to be lost if it misbehaves.
    let open = |path: &Path| unsafe { libloading::Library::new(path) };
    // A library that finds others beside itself opens only where it was built.
    let opened = open(&library.copy).or_else(|error| match &library.source {
        Some(source) if matches!(library.form, Form::Shared) && !source.has_changed() => {
            open(&source.path)
        }
        _ => Err(error),
    });
    let opened = opened.map_err(|error| {
        let cause = error.source().map_or(error.to_string(), ToString::to_string);
        format!(
            "it does not open as a shared library: {cause}\n\
             help: a plugin is a .{} file built for this machine, a .py file or an executable",
            std::env::consts::DLL_EXTENSION
        )
    })?;
    Ok(Box::leak(Box::new(opened)))
}

/// Checks the version and layout, which are data, and only then calls the entry point.
fn entry_table(library: &'static libloading::Library) -> Result<*const abi::Plugin, String> {
    let missing = |symbol| {
        format!(
            "it is not a frontbench plugin: it does not export `{symbol}`\n\
             help: use the SDK's `export!`, or start from `frontbench plugin new`"
        )
    };
    // SAFETY: the ABI gives these three symbols these types.
    unsafe {
        let version = library.get::<*const u32>("frontbench_abi_version");
        let version = version.map_err(|_| missing("frontbench_abi_version"))?.read_unaligned();
        if version != abi::ABI_VERSION {
            return Err(format!(
                "it is for ABI version {version}, and this frontbench has ABI version {}\n\
                 help: rebuild it against this release, or upgrade frontbench",
                abi::ABI_VERSION
            ));
        }
        if let Ok(layout) = library.get::<*const &'static abi::TypeLayout>("frontbench_abi_layout")
        {
            abi::check_layout(**layout).map_err(|difference| {
                let start: Vec<_> =
                    difference.lines().filter(|line| !line.trim().is_empty()).take(12).collect();
                format!(
                    "its tables do not have the layout of ABI version {version}:\n{}\n\
                     help: rebuild it against an unchanged frontbench SDK",
                    start.join("\n")
                )
            })?;
        }
        let entry =
            library.get::<unsafe extern "C" fn() -> *const abi::Plugin>("frontbench_plugin");
        Ok(entry.map_err(|_| missing("frontbench_plugin"))?())
    }
}

fn read_plugin(table: *const abi::Plugin) -> Result<Plugin, String> {
    // SAFETY: the table came from a plugin of this ABI version, whose lists are as long as it says.
    unsafe {
        let plugin = boundary::table(table, "plugin table")?;
        let tags = extension(plugin, abi::TAGS, "table of tags")?;
        Ok(Plugin {
            extensions: Extensions::of(plugin)?,
            dependencies: Dependencies::default(),
            algorithms: read_list(
                Kind::Algorithm,
                plugin.algorithms,
                plugin.algorithm_count,
                tags,
                |t| (t.about, t.run.is_some(), "run"),
            )?,
            problems: read_list(Kind::Problem, plugin.problems, plugin.problem_count, tags, |t| {
                let whole = t.create.is_some() && t.shape.is_some() && t.evaluate.is_some();
                (t.about, whole, "create, shape and evaluate")
            })?,
            indicators: read_list(
                Kind::Indicator,
                plugin.indicators,
                plugin.indicator_count,
                tags,
                |t| (t.about, t.create.is_some() && t.measure.is_some(), "create and measure"),
            )?,
        })
    }
}

/// `inspect` gives a table's description, whether it has the required functions, and their names.
///
/// # Safety
/// `list` is null or points to `count` tables as the ABI defines them, and `tags` is of the same
/// plugin.
unsafe fn read_list<T>(
    kind: Kind,
    list: *const *const T,
    count: usize,
    tags: Option<&abi::Tags>,
    inspect: impl Fn(&T) -> (*const abi::About, bool, &'static str),
) -> Result<Offered<T>, String> {
    let mut offered: Offered<T> = Vec::new();
    // SAFETY: as the caller vouches.
    unsafe {
        for &table in boundary::slice(list, count).ok_or(format!("its list of {kind}s is null"))? {
            let table = boundary::table(table, &format!("{kind} table"))?;
            let (about, whole, required) = inspect(table);
            let item = description::read(kind, about, tags)?;
            if !whole {
                return Err(format!(
                    "the {kind} `{}` lacks a function\nhelp: set {required}",
                    item.name
                ));
            }
            if offered.iter().any(|(other, _)| other.name.eq_ignore_ascii_case(&item.name)) {
                return Err(format!(
                    "it offers the {kind} `{}` twice\nhelp: rename one",
                    item.name
                ));
            }
            offered.push((item, table));
        }
    }
    Ok(offered)
}
