//! Loads the classes that a study takes from PlatEMO, and no others.

use crate::catalogue::{Catalogue, Checkout, distrust};
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::messages::{Kind, PLATEMO};
use crate::names;
use crate::study::{Entry, Study, Word};
use crate::worker::Worker;

pub fn add_named(
    study: &Study,
    is_received: bool,
    catalogue: &mut Catalogue,
    worker: &Worker,
    listener: &dyn Listener,
) -> Result<()> {
    let lists = [(Kind::Algorithm, &study.algorithms), (Kind::Problem, &study.problems)];
    let entries = lists.iter().flat_map(|(kind, list)| list.iter().map(move |one| (*kind, one)));
    let (theirs, others): (Vec<_>, Vec<_>) = entries.partition(|(_, entry)| is_theirs(entry));
    // A user's plugin may have that name.
    let is_plugin = study.platemo.is_none() && catalogue.check_plugin(PLATEMO).is_ok();
    if let Some(from) =
        theirs.first().and_then(|(_, entry)| entry.from.as_ref()).filter(|_| !is_plugin)
    {
        if is_received {
            return Err(distrust("runs code of PlatEMO").at(&from.place));
        }
        let checkout = checkout(study, catalogue, listener)?.ok_or_else(|| {
            from.place
                .error("the study does not say where PlatEMO is")
                .help("add `platemo: PATH` with your checkout of it, or set FRONTBENCH_PLATEMO")
        })?;
        for (kind, name) in theirs.iter().flat_map(names_of) {
            let mut add = || {
                let classes = checkout.named(kind, &name.value)?;
                classes.iter().try_for_each(|class| catalogue.add_class(&checkout, class, worker))
            };
            add().map_err(|error: Error| error.at(&name.place))?;
        }
    }

    let is_unknown = |(kind, name): &(Kind, &Word)| {
        catalogue.find(*kind, &name.value).is_err() && catalogue.suite(&name.value, None).is_empty()
    };
    let plain = others.iter().filter(|(_, entry)| entry.from.is_none() && !is_received);
    let Some((kind, name)) = plain.flat_map(names_of).find(is_unknown) else { return Ok(()) };
    match checkout(study, catalogue, listener) {
        Ok(Some(checkout)) if checkout.named(kind, &name.value).is_ok() => {
            let error = name.place.error(format!("only PlatEMO has the {kind} `{}`", name.value));
            Err(error.help(format!("write {{name: {}, from: {PLATEMO}}}", name.value)))
        }
        _ => Ok(()),
    }
}

fn is_theirs(entry: &Entry) -> bool {
    entry.from.as_ref().is_some_and(|from| names::folded(&from.value) == PLATEMO)
}

fn names_of<'a>(
    &(kind, entry): &(Kind, &'a Entry),
) -> impl Iterator<Item = (Kind, &'a Word)> + use<'a> {
    entry.names.iter().map(move |name| (kind, name))
}

/// The study's own checkout. On a machine that lacks that folder, the user's stands in.
fn checkout(
    study: &Study,
    catalogue: &Catalogue,
    listener: &dyn Listener,
) -> Result<Option<Checkout>> {
    let Some(path) = &study.platemo else { return catalogue.checkout() };
    if !path.value.exists()
        && let Some(other) = catalogue.checkout()?
    {
        let (absent, root) = (path.value.display(), other.root.display());
        listener.note(format_args!("there is no {absent}, so PlatEMO is that in {root}"));
        return Ok(Some(other));
    }
    Checkout::open(&path.value).map(Some).map_err(|error| error.at(&path.place))
}
