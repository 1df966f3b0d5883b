//! `plugin check`: tries each item of a plugin through the workers that a study would use.

mod algorithm;
mod case;
mod findings;
mod indicator;
mod platemo;
mod problem;
mod subject;

use std::path::Path;

use findings::{Fault, Findings, Outcome};
pub use subject::Settings;
use subject::Subject;

use crate::catalogue::{Catalogue, Checkout, Configured};
use crate::error::{Error, Result};
use crate::messages::{Item, Kind};
use crate::names;
use crate::worker::Worker;

/// Passes the findings to `show` as they come, and says whether all checks passed.
pub fn plugin(
    path: &Path,
    settings: &Settings,
    show: &mut dyn FnMut(&str) -> Result<()>,
) -> Result<bool> {
    if path.is_dir() {
        return platemo::check(&Checkout::open(path)?, settings, Findings::new(show));
    }
    if !path.is_file() {
        return Err(Error::new(format!("there is no file {}", path.display()))
            .help("build it first, and give the path of the shared library or script"));
    }
    let mut worker = Worker::new(settings.limits);
    let bundled = Catalogue::bundled(&mut worker)?;
    let mut findings = Findings::new(show);
    findings.heading(path.display())?;
    let mut own = Catalogue::default();
    let loaded = own.add(path, &mut worker).and_then(|()| {
        match own.plugins.iter().flat_map(|one| &one.items).next() {
            Some(_) => Ok(()),
            None => Err(Error::new("it offers nothing").help("list an item in its table")),
        }
    });
    if !findings.add("loads", loaded.map_err(|error| Fault::Failure(error.to_string())))? {
        return findings.conclude();
    }
    drop(worker);

    for subject in subjects(&own, settings)? {
        findings.heading(format_args!("{} {}", subject.item.kind, subject.item.name))?;
        findings.add("description", description(&subject, &bundled))?;
        match subject.item.kind {
            Kind::Algorithm => algorithm::check(&subject, &mut findings)?,
            Kind::Problem => problem::check(&subject, &mut findings)?,
            Kind::Indicator => indicator::check(&subject, &mut findings)?,
        }
    }
    findings.conclude()
}

fn subjects<'a>(own: &'a Catalogue, settings: &'a Settings) -> Result<Vec<Subject<'a>>> {
    let items = own.plugins.iter().flat_map(|plugin| &plugin.items).collect();
    let items: Vec<&Item> = settings.chosen(items, |item| (item.kind, &item.name))?;
    for (key, _) in settings.params {
        if items.iter().all(|item| item.declares(key).is_none()) {
            let valid = items.iter().flat_map(|item| &item.parameters).map(|one| one.name.as_str());
            return Err(Error::new(format!("the plugin has no parameter `{key}`"))
                .help(names::suggest(key, valid)));
        }
    }
    let subject = |item: &'a Item| {
        let mut configured = Configured::of(item);
        for (key, text) in settings.params {
            if let Some(parameter) = item.declares(key) {
                configured.set(parameter, text, Path::new(""))?;
            }
        }
        Ok(Subject { item, target: own.target(item.kind, &configured)?, settings })
    };
    items.into_iter().map(subject).collect()
}

fn description(Subject { item, target, .. }: &Subject, bundled: &Catalogue) -> Outcome {
    let is_taken =
        bundled.items(item.kind).any(|other| other.name.eq_ignore_ascii_case(&item.name));
    if is_taken && !target.library.is_of_platemo() {
        let fault = format!("a bundled {} has this name, and yours wins over it", item.kind);
        return Err(Fault::note(fault, "rename it, or choose the other with `from: bundled`"));
    }
    if item.summary.trim().is_empty() {
        return Err(Fault::note("it has no summary", "give it one line, which `list` shows"));
    }
    match item.parameters.iter().find(|parameter| parameter.summary.trim().is_empty()) {
        Some(parameter) => Err(Fault::note(
            format!("the parameter `{}` has no summary", parameter.name),
            "say what it does, which `describe` shows",
        )),
        None => Ok(()),
    }
}
