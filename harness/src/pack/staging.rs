//! Builds the folder that becomes the archive: a result folder that names nothing outside itself.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::contents::Contents;
use super::readme::{self, Tally};
use super::redaction::Redaction;
use super::{archive, checksums, layout};
use crate::catalogue::distrust;
use crate::digest;
use crate::engine::{Engine, Experiment};
use crate::error::{Error, Result};
use crate::events::{Event, Listener};
use crate::folder::{Folder, TUNING_FOLDER};
use crate::grid::{Plan, Stale};
use crate::messages::{Source, file_name};
use crate::store::{OWN_FOLDER, Store};
use crate::system::{self, is_executable};
use crate::words::{count, grouped};

/// Writes the study of the folder `dir` as the zip `out`.
pub fn pack(engine: &Engine, dir: &Path, out: &Path) -> Result<()> {
    archive::check_is_free(out)?;
    let (listener, folder) = (engine.listener, Folder::read(dir)?);
    let mut experiment = engine.reopen(&folder, &[])?;
    let contents = contents(&experiment, listener)?;

    let beside = out.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."));
    let scratch = fs::create_dir_all(beside).and_then(|()| tempfile::tempdir_in(beside));
    let scratch = scratch.map_err(|cause| Error::file("write to", beside, cause))?;
    let stage = scratch.path().join("stage");
    let redaction = redaction(&contents, &[dir, scratch.path()]);
    let tally = {
        let staged = Folder::create(&stage)?;
        let blanked = copy_files(&contents, &redaction, &stage, listener)?;
        copy_study(&experiment, &folder, &staged, &redaction, &blanked, listener)?;
        copy_runs(&experiment.plan, &folder.store, &staged.store, &redaction)?;
        write_report(engine, &mut experiment, &staged, &redaction)?;
        copy_tuning(&folder, &stage, &redaction)?;
        Tally::of(&experiment.plan, &staged.store)?
    };
    let plan = &experiment.plan;
    write(&stage.join("README.md"), readme::readme(plan, &tally, &contents))?;
    write(&stage.join("VERSIONS.txt"), redaction.message(&readme::versions(plan, &tally)))?;
    let _ = fs::remove_file(stage.join(".lock"));
    checksums::write(&stage)?;
    let zip = scratch.path().join("archive.zip");
    archive::write(&stage, &zip)?;
    fs::rename(&zip, out).map_err(|cause| Error::file("write", out, cause))?;

    let stored = tally.good + tally.failed;
    if stored < plan.runs() {
        let (stored, planned) = (grouped(stored), count(plan.runs(), "run"));
        listener.warn(
            Error::new(format!("only {stored} of the study's {planned} are done"))
                .help("run the study again, and then pack it"),
        );
    }
    let (runs, files) = (count(stored, "run"), count(contents.files.len(), "file"));
    let megabytes = out.metadata().map_or(0.0, |file| file.len() as f64 / 1e6);
    listener.info(format_args!(
        "Packed {runs} and {files} of yours: {}, {megabytes:.1} MB",
        out.display()
    ));
    Ok(())
}

fn contents(experiment: &Experiment, listener: &dyn Listener) -> Result<Contents> {
    let Experiment { plan, catalogue, .. } = experiment;
    if let Some(sentence) = Stale::of(plan, catalogue).sentences.first() {
        return Err(Error::new(sentence).help("an archive holds the code that made its runs"));
    }
    let contents = Contents::of(plan, listener)?;
    match contents.files.keys().next() {
        Some(file) if catalogue.distrusts => {
            Err(distrust(format_args!("names files to be packed, such as {}", file.display())))
        }
        _ => Ok(contents),
    }
}

fn redaction(contents: &Contents, folders: &[&Path]) -> Redaction {
    let home = dirs::home_dir().unwrap_or_default();
    // A folder of templates is placed as the folder of a file, though it may hold none.
    let markers: Vec<PathBuf> = contents.templates.iter().map(|it| it.join("templates")).collect();
    let files: Vec<&Path> = contents.files.keys().chain(&markers).map(PathBuf::as_path).collect();
    let (mut places, roots) = layout::place(&files, &home);
    for (folder, marker) in contents.templates.iter().zip(&markers) {
        let place = places.remove(marker).unwrap_or_default();
        places.insert(folder.clone(), place.trim_end_matches("/templates").to_owned());
    }
    places.extend(contents.platemo.clone());
    let tools =
        ["CARGO_HOME", "RUSTUP_HOME", "FRONTBENCH_CACHE"].into_iter().filter_map(env::var_os);
    let folders = folders.iter().filter_map(|folder| std::path::absolute(folder).ok());
    let private = tools.map(PathBuf::from).chain(folders).chain(env::current_dir()).chain([home]);
    let above = roots.iter().flat_map(|root| root.ancestors()).filter(|it| it.iter().count() > 2);
    Redaction::new(
        places,
        private.chain(above.map(Path::to_owned)).filter(|folder| folder.is_absolute()),
    )
}

fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))
        .and_then(|()| fs::write(path, content))
        .map_err(|cause| Error::file("write", path, cause))
}

/// Returns the hash of each library as it is packed.
fn copy_files(
    contents: &Contents,
    redaction: &Redaction,
    stage: &Path,
    listener: &dyn Listener,
) -> Result<HashMap<PathBuf, String>> {
    let mut blanked = HashMap::new();
    for (path, copy) in &contents.files {
        let mut content = fs::read(copy).map_err(|cause| Error::file("read", copy, cause))?;
        if contents.libraries.contains(path) {
            redaction.blank(&mut content);
            blanked.insert(path.clone(), digest::of_bytes(&content));
        } else if let Some(folder) = redaction.leak(&content) {
            listener.warn(
                Error::new(format!("{} names {folder}, and is packed as it is", path.display()))
                    .help("that folder is on no other machine: use a relative path"),
            );
        }
        let to = stage.join(&redaction.places()[path]);
        write(&to, content)?;
        if is_executable(path) {
            system::make_executable(&to).map_err(|cause| Error::file("write", &to, cause))?;
        }
    }
    Ok(blanked)
}

fn redacted<T: Serialize + DeserializeOwned>(
    record: &T,
    redaction: &Redaction,
    base: &str,
) -> Result<T> {
    let json = serde_json::to_value(record).map(|json| redaction.record(json, base));
    json.and_then(serde_json::from_value)
        .map_err(|cause| Error::new(format!("cannot copy the study: {cause}")))
}

fn copy_study(
    experiment: &Experiment,
    folder: &Folder,
    staged: &Folder,
    redaction: &Redaction,
    blanked: &HashMap<PathBuf, String>,
    listener: &dyn Listener,
) -> Result<()> {
    let (Plan { statistics, report, views, .. }, store) = (experiment.plan.clone(), &folder.store);
    let (mut plan, mut imports) =
        (Plan { statistics, report, views, ..store.plan()? }, store.imports()?);
    // A library without its paths is the same code, so its runs stay its own.
    for plugin in plan.plugins.iter_mut().chain(&mut imports.plugins) {
        if let Some(hash) = blanked.get(&plugin.path).filter(|hash| **hash != plugin.hash) {
            let aliases = [(hash.clone(), plugin.identity())].into();
            *plugin = Source { hash: hash.clone(), aliases, ..plugin.clone() };
        }
    }
    imports.cells.iter_mut().for_each(|cell| cell.source = file_name(Path::new(&cell.source)));
    let published = folder.published()?.filter(|_| !plan.published.is_empty());
    staged.set_plan(&redacted(&plan, redaction, ".")?, published.as_ref(), listener)?;
    staged.store.set_plan(&redacted(&plan, redaction, OWN_FOLDER)?)?;
    match imports.cells.is_empty() {
        true => Ok(()),
        false => staged.store.set_imports(&redacted(&imports, redaction, OWN_FOLDER)?, &[]),
    }
}

/// The runs of the folder's earlier studies stay behind.
fn copy_runs(plan: &Plan, from: &Store, to: &Store, redaction: &Redaction) -> Result<()> {
    let mut planned: HashMap<&str, u32> = HashMap::new();
    for cell in &plan.cells {
        planned
            .entry(&cell.key)
            .and_modify(|runs| *runs = cell.runs.max(*runs))
            .or_insert(cell.runs);
    }
    let is_planned = |key: &str, number| planned.get(key).is_some_and(|&runs| number <= runs);
    let copied = to.absorb_some(from, &is_planned, &|text| redaction.message(text))?;
    match copied.damaged.len() {
        0 => Ok(()),
        damaged => Err(Error::new(format!("the folder has {}", count(damaged, "damaged run")))
            .help("`frontbench status` names them, and `run --retry-failed` does them again")),
    }
}

/// A reviewer will ask how the winners were tuned.
fn copy_tuning(folder: &Folder, stage: &Path, redaction: &Redaction) -> Result<()> {
    let Some(account) = folder.tuning_account() else { return Ok(()) };
    for name in archive::files_below(&account)?.iter().filter(|name| !name.starts_with('.')) {
        let path = account.join(name);
        if path.is_file()
            && !path.is_symlink()
            && let Ok(text) = fs::read_to_string(&path)
        {
            write(&stage.join(TUNING_FOLDER).join(name), redaction.message(&text))?;
        }
    }
    Ok(())
}

/// The report is written anew, so that it is that of the runs beside it.
fn write_report(
    engine: &Engine,
    experiment: &mut Experiment,
    staged: &Folder,
    redaction: &Redaction,
) -> Result<()> {
    let sources = experiment.plan.cells.iter_mut().filter_map(|cell| cell.imported.as_mut());
    sources.for_each(|source| *source = file_name(Path::new(source)));
    let warnings = |event: &Event| {
        if matches!(event, Event::Warning { .. } | Event::Progress { .. }) {
            engine.listener.hear(event);
        }
    };
    Engine::new(&warnings).jobs(Some(engine.jobs)).report(experiment, staged)?;
    let report = staged.path.join("report");
    for path in archive::files_below(&report)?.iter().map(|name| report.join(name)) {
        let text = fs::read_to_string(&path).ok();
        if let Some(text) = text.filter(|text| redaction.leak(text.as_bytes()).is_some()) {
            write(&path, redaction.text(&text))?;
        }
    }
    Ok(())
}
