//! One short trial of every class of a checkout, to tell which of them run here.

use super::findings::{Fault, Findings, Outcome};
use super::subject::{Settings, Subject};
use super::{algorithm, problem};
use crate::catalogue::{Catalogue, Checkout, Class, Configured};
use crate::error::{Error, Result};
use crate::messages::Kind;
use crate::worker::Worker;

pub fn check(checkout: &Checkout, settings: &Settings, mut findings: Findings) -> Result<bool> {
    if !settings.params.is_empty() {
        return Err(Error::new("--param is for one class").help("give that class's file"));
    }
    let classes = settings.chosen(checkout.classes().collect(), |it| (it.kind, &it.name))?;
    let versions = checkout.versions(&Worker::new(settings.limits))?;
    findings.heading(format_args!("{}, in {versions}", checkout.root.display()))?;
    for classes in classes.chunk_by(|a, b| a.kind == b.kind) {
        findings.heading(format_args!("{}s", classes[0].kind))?;
        for class in classes {
            findings.add(&class.name, trial(checkout, class, settings))?;
        }
    }
    findings.conclude()
}

fn trial(checkout: &Checkout, class: &Class, settings: &Settings) -> Outcome {
    let failure = |error: Error| Fault::Failure(error.to_string());
    let mut own = Catalogue::default();
    own.add_class(checkout, class, &Worker::new(settings.limits)).map_err(failure)?;
    let item = &own.plugins[0].items[0];
    let target = own.target(item.kind, &Configured::of(item)).map_err(failure)?;
    let subject = Subject { item, target, settings };
    match item.kind {
        Kind::Algorithm => algorithm::briefly(&subject),
        _ => problem::briefly(&subject),
    }
}
