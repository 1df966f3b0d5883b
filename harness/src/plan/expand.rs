//! Expands the lists in a study's entries, and checks their parameters.

use std::collections::HashSet;
use std::path::Path;

use crate::catalogue::{Catalogue, Choice, Configured};
use crate::error::{Place, Result};
use crate::events::Listener;
use crate::grid::Named;
use crate::messages::{Item, Kind, Parameter, ParameterType};
use crate::study::{Entry, Node, Sweep, Word};

const MOST_VARIANTS: usize = 10_000;

/// One item with one value for each parameter.
#[derive(Clone)]
pub struct Variant<'a> {
    pub named: Named,
    pub item: &'a Item,
    pub entry: &'a Entry,
    pub place: &'a Place,
}

pub fn variants<'a>(
    entries: &'a [Entry],
    kind: Kind,
    catalogue: &'a Catalogue,
    base: &Path,
    listener: &dyn Listener,
) -> Result<Vec<Variant<'a>>> {
    let mut noted = HashSet::new();
    let mut all = Vec::new();
    for entry in entries {
        if let Some(from) = &entry.from {
            catalogue.check_plugin(&from.value).map_err(|error| error.at(&from.place))?;
        }
        let from = entry.from.as_ref().map(|from| from.value.as_str());
        for (name, Choice { item, note }) in choices(entry, kind, from, catalogue)? {
            note.filter(|note| noted.insert(note.clone()))
                .into_iter()
                .for_each(|note| listener.note(note));
            let mut named = named(item, entry);
            // A suite keeps its own problem, even if a user's has that name.
            if kind == Kind::Problem && from.is_none() {
                named.configured.from = catalogue.needed_from(item);
            }
            let mut variants = vec![Variant { named, item, entry, place: &name.place }];
            for (key, node) in &entry.params {
                let parameter = item.parameter(&key.value).map_err(|error| error.at(&key.place))?;
                let values = alternatives(parameter, node)?;
                if all.len() + variants.len() * values.len() > MOST_VARIANTS {
                    let error = node
                        .place
                        .error(format!("the lists expand to over {MOST_VARIANTS} {kind}s"));
                    return Err(error.help("shorten them: every combination of values is one"));
                }
                variants = multiply(&variants, parameter, &values, expands(parameter, node), base)?;
            }
            all.append(&mut variants);
        }
    }
    tell_apart(&mut all);
    Ok(all)
}

/// Marks a class of PlatEMO that would have the heading of another item.
fn tell_apart(variants: &mut [Variant]) {
    let is_theirs = |variant: &Variant| variant.named.configured.is_of_platemo();
    let others = variants.iter().filter(|variant| !is_theirs(variant));
    let taken: HashSet<String> = others.map(|variant| variant.named.display.clone()).collect();
    for variant in variants.iter_mut().filter(|it| is_theirs(it) && it.entry.display.is_none()) {
        if taken.contains(&variant.named.display) {
            variant.named.display += " (PlatEMO)";
        }
    }
}

/// The items that an entry's names stand for: one each, or all the problems of a suite.
fn choices<'a>(
    entry: &'a Entry,
    kind: Kind,
    from: Option<&str>,
    catalogue: &'a Catalogue,
) -> Result<Vec<(&'a Word, Choice<'a>)>> {
    let mut choices = Vec::new();
    for name in &entry.names {
        let mut meant = match kind {
            Kind::Problem => catalogue.suite(&name.value, from),
            _ => Vec::new(),
        };
        if meant.is_empty() {
            meant.push(
                catalogue.choose(kind, &name.value, from).map_err(|error| error.at(&name.place))?,
            );
        }
        choices.extend(meant.into_iter().map(|choice| (name, choice)));
    }
    Ok(choices)
}

fn named(item: &Item, entry: &Entry) -> Named {
    let text = |word: &Option<Word>| word.as_ref().map(|word| word.value.clone());
    let label = text(&entry.label).unwrap_or(item.name.clone());
    let display = if label == item.name { &item.display } else { &label };
    Named {
        display: text(&entry.display).unwrap_or(display.clone()),
        label,
        group: text(&entry.group),
        latex: text(&entry.latex),
        color: entry.color,
        sweep: entry.sweep.clone(),
        configured: Configured { from: text(&entry.from), ..Configured::of(item) },
        ..Named::of(item)
    }
}

fn multiply<'a>(
    variants: &[Variant<'a>],
    parameter: &Parameter,
    values: &[Word],
    suffix: bool,
    base: &Path,
) -> Result<Vec<Variant<'a>>> {
    let mut products = Vec::new();
    for variant in variants {
        for value in values {
            let mut product = variant.clone();
            set(&mut product.named.configured, parameter, value, base)?;
            if suffix {
                let word = match parameter.takes {
                    ParameterType::Choice(_) => parameter.canonical(&value.value)?,
                    _ if parameter.is_files() => {
                        let stem = |file| Path::new(file).file_stem().unwrap_or_default();
                        let stems = value.value.lines().map(|file| stem(file).to_string_lossy());
                        stems.collect::<Vec<_>>().join("_")
                    }
                    _ => value.value.replace(',', "_"),
                };
                let Named { label, display, sweep, .. } = &mut product.named;
                let start =
                    || Sweep { label: label.clone(), display: display.clone(), params: Vec::new() };
                sweep.get_or_insert_with(start).params.push(parameter.name.clone());
                product.named.label += &format!("-{word}");
                product.named.display += &format!("-{word}");
            }
            products.push(product);
        }
    }
    Ok(products)
}

pub fn set(
    configured: &mut Configured,
    parameter: &Parameter,
    value: &Word,
    base: &Path,
) -> Result<()> {
    configured
        .set(parameter, &value.value, base)
        .map_err(|error| error.about(&configured.name).at(&value.place))
}

/// A list expands, unless the parameter takes a list; then a list of lists does.
pub fn expands(parameter: &Parameter, node: &Node) -> bool {
    let takes_list = parameter.takes == ParameterType::Numbers || parameter.is_files();
    node.is_list() && (!takes_list || node.elements().iter().any(Node::is_list))
}

fn alternatives(parameter: &Parameter, node: &Node) -> Result<Vec<Word>> {
    match expands(parameter, node) {
        true => node.each(&parameter.name, |one| value(parameter, one)),
        false => Ok(vec![value(parameter, node)?]),
    }
}

/// One value as text.
pub fn value(parameter: &Parameter, node: &Node) -> Result<Word> {
    if parameter.is_files() && node.is_list() {
        let lines =
            node.each(&parameter.name, |one| Ok(one.word(&parameter.name)?.value + "\n"))?;
        return Ok(node.holding(lines.concat()));
    }
    if parameter.takes != ParameterType::Numbers {
        return node.word(&parameter.name);
    }
    let numbers = node.each(&parameter.name, |one| match one.word(&parameter.name)?.value {
        text if text.contains(',') => Err(one
            .place
            .error(format!("`{text}` could be one number or several"))
            .help("write a number with a decimal point, and a list as [1, 2]")),
        text => Ok(text),
    })?;
    Ok(node.holding(numbers.join(",")))
}

/// Refuses a label that stands twice.
pub fn distinct(variants: &[Variant], kind: Kind) -> Result<()> {
    let mut seen = std::collections::HashMap::new();
    for Variant { named, place, .. } in variants {
        if let Some(line) = seen.insert(&named.label, place.line) {
            let message =
                format!("the {kind} `{}` is listed twice, first on line {line}", named.label);
            return Err(place.error(message).help("remove one, or give each its own `label`"));
        }
    }
    Ok(())
}
