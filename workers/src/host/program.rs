//! Opens another program as a plugin, through the extension of the `external` library.

#![allow(unsafe_code)]

use std::ffi::CString;
use std::path::Path;

use frontbench_abi as abi;
use frontbench_abi::programs::{self, Launch, Programs, Texts};

use super::boundary::{self, attempt};
use super::usage;
use crate::messages::{Dependencies, Program, released_versions};

/// The table of what `program` offers, and what it says that it depends on.
///
/// # Safety
/// `external` is the table of a plugin of this ABI version.
pub unsafe fn open(
    external: *const abi::Plugin,
    program: &Program,
) -> Result<(*const abi::Plugin, Dependencies), String> {
    let c_text = |text: &String| CString::new(text.as_str()).unwrap_or_default();
    let (words, folder): (Vec<_>, _) =
        (program.words.iter().map(c_text).collect(), c_text(&program.folder));
    let pointers: Vec<_> = words.iter().map(|word| word.as_ptr()).collect();
    let texts = Texts { start: pointers.as_ptr(), count: pointers.len() };
    let launch = Launch { words: texts, folder: folder.as_ptr() };
    // SAFETY: the extension of this name is a `Programs`, and what it returns lives for good.
    let (table, dependencies) = unsafe {
        let extension = boundary::table(external, "plugin table")?.extension;
        let found =
            extension.and_then(|find| find(programs::NAME.as_ptr()).cast::<Programs>().as_ref());
        let programs = found.ok_or("the `external` plugin is from another release")?;
        usage::IS_IDLE.get_or_init(|| programs.is_idle);
        let opened = &*attempt(|errors| (programs.open)(&launch, errors), |made| !made.is_null())?;
        let paths = |texts: &Texts| {
            let texts = boundary::slice(texts.start, texts.count).unwrap_or_default();
            let names = texts.iter().filter_map(|&text| boundary::text(text));
            names.map(|name| Path::new(&program.folder).join(name)).collect()
        };
        let (modules, files) = (paths(&opened.modules), paths(&opened.files));
        let versions = boundary::text(opened.versions).unwrap_or_default();
        (&raw const opened.plugin, Dependencies { modules, files, versions })
    };
    // A plan of version 0.1 names fewer of a script's packages.
    let is_as_planned = |planned: &String| {
        let is_script = dependencies.versions.contains("frontbench ");
        *planned == dependencies.versions
            || (is_script && *planned == released_versions(&dependencies.versions))
    };
    match &program.versions {
        Some(planned) if !is_as_planned(planned) => Err(format!(
            "the study started with {planned}, and now the plugin has {}\n\
             help: run the study again",
            dependencies.versions
        )),
        _ => Ok((table, dependencies)),
    }
}
