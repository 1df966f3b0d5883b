//! Which item a name stands for.
//!
//! A user's item wins over a bundled one, so that no newly bundled item changes a study.

use std::fmt::Display;
use std::path::Path;

use super::{Catalogue, Configured};
use crate::error::{Error, Result};
use crate::messages::{Item, Kind, Library, Target};
use crate::names::{self, is_in_suite};

/// The value of `from` that stands for all bundled plugins.
const BUNDLED: &str = "bundled";

type Offer<'a> = (&'a Library, &'a Item);

pub struct Choice<'a> {
    pub item: &'a Item,
    /// Which was taken, if both a bundled item and a user's answer to the name.
    pub note: Option<String>,
}

/// The refusal of what a received folder `does`.
pub fn distrust(does: impl Display) -> Error {
    Error::new(format!("the folder was not made by this user, and {does}"))
        .help("read what it names, and if you trust its sender, pass --trust")
}

/// Whether `from` means `library`: by its name, or by the end of its path.
fn is_meant(library: &Library, from: &str) -> bool {
    match library.source {
        None if from.eq_ignore_ascii_case(BUNDLED) => true,
        _ => {
            names::folded(&library.name()) == names::folded(from)
                || library.path().ends_with(Path::new(from.trim_start_matches("./")))
        }
    }
}

/// Whether `library` is searched. PlatEMO is only if asked for, since it has so many names of ours.
fn is_searched(library: &Library, from: Option<&str>) -> bool {
    from.map_or(!library.is_of_platemo(), |from| is_meant(library, from))
}

/// The offers of the name that `wanted` is a spelling of.
fn spelt<'a>(wanted: &str, offers: &[Offer<'a>]) -> Vec<Offer<'a>> {
    let mut distinct: Vec<&Item> = offers.iter().map(|(_, item)| *item).collect();
    distinct.sort_by_key(|item| &item.name);
    distinct.dedup_by_key(|item| &item.name);
    let found = names::find(wanted, distinct, |item| [&item.name, &item.display]);
    let has_name = |(_, item): &&Offer| found.is_some_and(|found| found.name == item.name);
    offers.iter().filter(has_name).copied().collect()
}

impl Catalogue {
    fn offers(&self) -> impl Iterator<Item = Offer<'_>> + Clone {
        let plugins = self.plugins.iter();
        plugins.flat_map(|plugin| plugin.items.iter().map(|item| (&plugin.library, item)))
    }

    /// Every item, but for the bundled ones whose name a user's item has, and PlatEMO's.
    pub fn all(&self) -> impl Iterator<Item = &Item> + Clone {
        let items = self.offers().filter(|offer| is_searched(offer.0, None)).map(|(_, item)| item);
        let own: Vec<&Item> = items.clone().filter(|item| !item.is_bundled()).collect();
        items.filter(move |item| {
            let alike =
                |own: &&Item| own.kind == item.kind && own.name.eq_ignore_ascii_case(&item.name);
            !item.is_bundled() || !own.iter().any(alike)
        })
    }

    pub fn items(&self, kind: Kind) -> impl Iterator<Item = &Item> + Clone {
        self.all().filter(move |item| item.kind == kind)
    }

    /// The item that a user means by `name`.
    pub fn find(&self, kind: Kind, name: &str) -> Result<&Item> {
        Ok(self.choose(kind, name, None)?.item)
    }

    /// The item that a user means by `name`, in the plugin `from` or in any.
    pub fn choose(&self, kind: Kind, name: &str, from: Option<&str>) -> Result<Choice<'_>> {
        from.map_or(Ok(()), |from| self.check_plugin(from))?;
        let is_eligible = |(library, item): &Offer| item.kind == kind && is_searched(library, from);
        let eligible = self.offers().filter(is_eligible);
        let (bundled, own): (Vec<_>, Vec<_>) =
            eligible.clone().partition(|(_, item)| item.is_bundled());
        let mut own = spelt(name, &own);
        own.dedup_by_key(|(_, item)| &item.identity);
        let (item, note) = match (&own[..], spelt(name, &bundled).first()) {
            ([], None) => {
                if kind == Kind::Problem && !self.suite(name, from).is_empty() {
                    return Err(Error::new(format!(
                        "`{name}` is a suite, and one problem is needed"
                    ))
                    .help(format!(
                        "`frontbench list problems --trait {name}` shows its problems"
                    )));
                }
                let suites = eligible.clone().filter_map(|(_, item)| item.suite.as_deref());
                let valid = eligible.map(|(_, item)| item.name.as_str()).chain(suites);
                let nearest = names::suggest(name, valid);
                let within = from.map(|from| format!(" in `{from}`")).unwrap_or_default();
                return Err(Error::new(format!("unknown {kind} `{name}`{within}"))
                    .help(format!("{nearest}\n      `frontbench list {kind}s` shows them all")));
            }
            ([], Some(&(_, item))) | (&[(_, item)], None) => (item, None),
            // Only the very name of a bundled item beats a mere spelling of a user's.
            ([(_, own), ..], Some(&(_, item)))
                if item.name == name && !own.name.eq_ignore_ascii_case(name) =>
            {
                (item, Some(format!("`{name}` is the bundled {kind}, not your `{}`", own.name)))
            }
            (&[(library, item)], Some(_)) => {
                let path = library.path().display();
                let note = format!(
                    "`{name}` is the {kind} of {path}, not the bundled one, which `from: {BUNDLED}` chooses"
                );
                (item, Some(note))
            }
            ([(first, item), (second, _), ..], _) => {
                let [first, second] = [first, second].map(|library| library.path().display());
                let message = format!("both {first} and {second} offer the {kind} `{}`", item.name);
                return Err(Error::new(message).help(
                    "rename one of them, load only one, or name one with `from:` in the study",
                ));
            }
        };
        Ok(Choice { item, note })
    }

    /// The problems of the suite `name`, in the plugin `from` or in any. There are none if a problem
    /// has that name, and a user's suite wins over a bundled one.
    pub fn suite(&self, name: &str, from: Option<&str>) -> Vec<Choice<'_>> {
        let is_eligible =
            |(library, item): &Offer| item.kind == Kind::Problem && is_searched(library, from);
        let problems = self.offers().filter(is_eligible).map(|(_, item)| item);
        let is_named = |item: &Item| {
            [&item.name, &item.display].iter().any(|own| names::folded(own) == names::folded(name))
        };
        if problems.clone().any(is_named) {
            return Vec::new();
        }
        let members = problems.filter(|item| is_in_suite(item.suite.as_deref(), name));
        let (bundled, mut own): (Vec<_>, Vec<_>) = members.partition(|item| item.is_bundled());
        own.dedup_by_key(|item| (&item.name, &item.identity));
        let note = (!own.is_empty() && !bundled.is_empty()).then(|| {
            format!("`{name}` is your suite, not the bundled one, which `from: {BUNDLED}` chooses")
        });
        let members = if own.is_empty() { bundled } else { own };
        members.into_iter().map(|item| Choice { item, note: note.clone() }).collect()
    }

    /// The names of the suites, each once.
    pub fn suites(&self) -> Vec<&str> {
        let mut suites: Vec<&str> = Vec::new();
        for suite in self.offers().filter_map(|(_, item)| item.suite.as_deref()) {
            if !suites.iter().any(|known| is_in_suite(Some(known), suite)) {
                suites.push(suite);
            }
        }
        suites
    }

    /// The `from` without which the name of a bundled `item` would stand for a user's.
    pub fn needed_from(&self, item: &Item) -> Option<String> {
        let is_hidden = self.find(item.kind, &item.name).map_or(true, |found| !found.is_bundled());
        (item.is_bundled() && is_hidden).then(|| BUNDLED.to_owned())
    }

    /// Refuses a `from` that means no loaded plugin.
    pub fn check_plugin(&self, from: &str) -> Result<()> {
        if self.plugins.iter().any(|plugin| is_meant(&plugin.library, from)) {
            return Ok(());
        }
        let own = self.plugins.iter().filter(|plugin| plugin.library.source.is_some());
        let valid: Vec<String> = own.map(|plugin| plugin.library.name()).collect();
        let nearest = names::suggest(from, valid.iter().map(String::as_str).chain([BUNDLED]));
        Err(Error::new(format!("no loaded plugin is called `{from}`")).help(nearest))
    }

    /// The offers of the same name and origin as `configured`, in the order of loading.
    fn versions<'a>(
        &'a self,
        kind: Kind,
        configured: &Configured,
    ) -> impl Iterator<Item = Offer<'a>> {
        self.offers().filter(move |(library, item)| {
            (item.kind, &item.name) == (kind, &configured.name)
                && item.is_bundled() == configured.is_bundled()
                && (item.identity == configured.identity
                    || is_searched(library, configured.from.as_deref()))
        })
    }

    /// Today's version of a configured item, whether or not its code has changed.
    pub fn current(&self, kind: Kind, configured: &Configured) -> Option<&Item> {
        self.versions(kind, configured).next().map(|(_, item)| item)
    }

    /// How a worker is told of `configured`, provided that the very same code is loaded.
    pub fn target(&self, kind: Kind, configured: &Configured) -> Result<Target> {
        let Configured { name, identity, params, files, .. } = configured;
        match self.versions(kind, configured).find(|(_, item)| item.identity == *identity) {
            Some((_, item)) if self.distrusts && configured.gives_a_file(item) => {
                let files = configured.inputs().map(|(_, path, _)| format!(" {}", path.display()));
                Err(distrust(format_args!("gives the {kind} `{name}` files to run or read:{}", files.collect::<String>())))
            }
            Some((library, _)) => Ok(Target {
                library: library.clone(),
                name: name.clone(),
                params: params.clone(),
                files: files.clone(),
            }),
            None if self.current(kind, configured).is_some() => {
                Err(Error::new(format!("the {kind} `{name}` has changed since this study ran"))
                    .help("run the study again"))
            }
            None => Err(Error::new(format!("no loaded plugin offers the {kind} `{name}`"))
                .help("run the study again, name the plugin with --plugin, or let the folder load its own with --trust")),
        }
    }
}
