//! What a report says beyond the scores: spellings, languages, the paper, and the real settings.

use std::collections::BTreeMap;
use std::path::Path;

use frontbench_readers::Text;
use frontbench_reports::{Details, EntryDetails, Input, Paper, Sweep};

use super::{amendments, designs, settings};
use crate::error::Result;
use crate::grid::{Instance, Named, PUBLISHED_FILE, Plan};
use crate::messages::{Item, Kind};
use crate::score::Scorer;

/// Fills in `details`, and gives each cell of `input` the population that it really had, from
/// what each has `recorded`.
pub fn describe(
    scorer: &Scorer,
    folder: &Path,
    recorded: Vec<settings::Recorded>,
    input: &mut Input,
    details: &mut Details,
) -> Result<()> {
    let Scorer { plan, catalogue, .. } = scorer;
    let item = |kind, named: &Named| catalogue.current(kind, &named.configured);
    for (at, named) in plan.algorithms.iter().enumerate() {
        let mut entry = entry(named, item(Kind::Algorithm, named));
        entry.language = Some(language(plan, named).to_owned());
        entry.sweep = sweep(named, item(Kind::Algorithm, named));
        details.algorithms.insert(at, entry);
    }
    for ((planned, cell), mut recorded) in plan.cells.iter().zip(&mut input.cells).zip(recorded) {
        let (named, instance) = (&plan.algorithms[cell.algorithm], &plan.instances[cell.instance]);
        let item = item(Kind::Algorithm, named);
        if let Some(population) = recorded.remove("population").filter(|&size| size >= 1.0) {
            cell.population = Some(population as usize);
        }
        let values = settings::real(named, &planned.configured, item, instance, &recorded);
        details
            .algorithms
            .entry(cell.algorithm)
            .or_default()
            .parameters
            .insert(cell.instance, values);
    }
    let is_constrained = plan.instances.iter().any(Instance::can_be_infeasible);
    for (at, entry) in &mut details.algorithms {
        entry.internal =
            settings::internal(&plan.algorithms[*at], &entry.parameters, is_constrained);
        if settings::has_operator(&entry.parameters, "de") {
            entry.symbols.insert("crossover_rate".to_owned(), "CR".to_owned());
        }
    }
    for (at, instance) in plan.instances.iter().enumerate() {
        let (named, item) = (&instance.problem, item(Kind::Problem, &instance.problem));
        let values = settings::real(named, &named.configured, item, instance, &BTreeMap::new());
        let mut entry = entry(named, item);
        entry.internal = settings::at_default(named, [&named.configured].into_iter());
        entry.traits = amendments::traits(instance);
        input.instances[at].parameters = values;
        details.instances.insert(at, entry);
    }
    for (at, indicator) in plan.indicators.iter().enumerate() {
        let (named, item) = (&indicator.named, item(Kind::Indicator, &indicator.named));
        let mut entry = entry(named, item);
        for (row, (configured, instance)) in indicator.on.iter().zip(&plan.instances).enumerate() {
            let real = |one| (row, settings::real(named, one, item, instance, &BTreeMap::new()));
            entry.parameters.extend(configured.as_ref().map(real));
        }
        entry.internal = settings::at_default(named, indicator.on.iter().flatten());
        entry.internal.remove("reference");
        // Where a value is an estimate, the note on its row gives these.
        entry.internal.extend(
            ["method", "rays"]
                .map(str::to_owned)
                .into_iter()
                .filter(|_| named.configured.is_bundled()),
        );
        details.indicators.insert(at, entry);
    }
    designs::describe(plan, scorer.store, details)?;
    if !plan.published.is_empty() {
        details.paper = paper(&folder.join(PUBLISHED_FILE));
        let advice = "To name the paper under its tables, start the file of published figures with a comment line: # Table II of ...";
        details.advice.extend(details.paper.is_none().then(|| advice.to_owned()));
    }
    Ok(())
}

fn entry(named: &Named, item: Option<&Item>) -> EntryDetails {
    let mut entry = EntryDetails::default();
    (entry.latex, entry.color) = (named.latex.clone(), named.color);
    // The suffixes of a parameter study follow its LaTeX.
    entry.sweep = named.sweep.as_ref().map(|sweep| Sweep::new(&sweep.display, Vec::new()));
    for parameter in item.iter().flat_map(|item| &item.parameters) {
        let symbol = symbol(&parameter.summary);
        entry.symbols.extend(symbol.map(|symbol| (parameter.name.clone(), symbol.to_owned())));
    }
    entry
}

/// The symbol that a summary such as `T: the size of a neighbourhood` starts with.
fn symbol(summary: &str) -> Option<&str> {
    let (start, _) = summary.split_once(": ")?;
    let (base, subscript) = start.split_once('_').unwrap_or((start, ""));
    let is_word = |text: &str| text.chars().all(char::is_alphanumeric);
    ((1..=2).contains(&base.chars().count()) && is_word(base) && is_word(subscript))
        .then_some(start)
}

fn sweep(named: &Named, item: Option<&Item>) -> Option<Sweep> {
    let (sweep, values) = (named.sweep.as_ref()?, named.settings(&named.configured));
    let value =
        |name: &String| Some((name.clone(), settings::shown(item, name, values.get(name)?)));
    Some(Sweep::new(&sweep.display, sweep.params.iter().filter_map(value).collect()))
}

/// C, C++ and Rust are alike in speed, and a library does not say which it was.
fn language(plan: &Plan, named: &Named) -> &'static str {
    let identity = &named.configured.identity;
    let source = plan.plugins.iter().find(|source| source.identity() == *identity);
    let file = source.map(|source| source.path.file_name().unwrap_or_default().to_string_lossy());
    match file.as_deref().map(|file| (file, file.rsplit('.').next().unwrap_or_default())) {
        _ if identity.is_empty() => "other tools",
        None | Some((_, "so" | "dylib" | "dll")) => "compiled code",
        Some((file, _)) if file.contains(".so.") => "compiled code",
        Some((_, "py")) => "Python",
        Some((_, "m")) => "MATLAB or Octave",
        Some((_, "jl")) => "Julia",
        Some((_, "r" | "R")) => "R",
        Some(_) => "a separate program",
    }
}

/// What the comments of a file of published figures say of their source.
fn paper(file: &Path) -> Option<Paper> {
    let text = Text::read(file).ok().filter(|_| !file.is_symlink())?;
    let comments = text.content.lines().filter_map(|line| line.trim_start().strip_prefix('#'));
    let mut comments = comments.map(str::trim).filter(|comment| !comment.is_empty());
    let mut paper = Paper::default();
    paper.reference = comments.clone().next()?.trim_end_matches([',', ';']).to_owned();
    paper.model_transcribed = comments.any(|comment| comment.contains("model-transcribed"));
    Some(paper)
}
