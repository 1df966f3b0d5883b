//! Writes a plan as a study file that has no lists or defaults left, and plans the same runs.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::{Cell, Instance, Named, Plan, View, position};
use crate::catalogue::Configured;
use crate::messages::{Checkpoints, Parameter};

/// The first line, which tells this file from a user's own.
pub const HEADER: &str = "# Written by frontbench: the study, fully resolved.";
/// The copy of the published figures that lies beside the file.
pub const PUBLISHED_FILE: &str = "study.published.csv";

type Pairs = Vec<(String, String)>;

pub fn study_file(plan: &Plan) -> String {
    let mut top = vec![pair("name", quoted(&plan.name))];
    if !plan.description.is_empty() {
        top.push(pair("description", quoted(&plan.description)));
    }
    top.push(pair("seed", plan.seed));
    let usual = plan.cells.first().map(run_settings).unwrap_or_default();
    top.extend(usual.clone());
    top.push(match plan.checkpoints() {
        Checkpoints::Even(count) => pair("snapshots", count),
        Checkpoints::PerDecade(count) => pair("snapshots", format!("{{per-decade: {count}}}")),
    });
    top.extend(plan.archive.map(|archive| pair("archive", archive)));
    let limits = [
        ("time", plan.limits.seconds),
        ("memory", plan.limits.megabytes),
        ("stall", Some(plan.limits.stall_seconds)),
    ];
    top.push(pair(
        "limits",
        mapping(limits.iter().filter_map(|(key, limit)| Some(pair(key, (*limit)?)))),
    ));
    for (key, entries) in [("statistics", &plan.statistics), ("report", &plan.report)] {
        top.push(pair(key, mapping(entries.iter().map(|(key, text)| pair(key, quoted(text))))));
    }
    top.extend((!plan.published.is_empty()).then(|| pair("published", PUBLISHED_FILE)));

    let checkout = plan.plugins.iter().find_map(|source| source.checkout.as_ref());
    top.extend(checkout.map(|root| pair("platemo", quoted(&root.to_string_lossy()))));

    let plugins = plan.plugins.iter().filter(|source| source.checkout.is_none());
    let plugins = plugins.map(|source| quoted(&source.path.to_string_lossy()));
    let algorithms = plan.algorithms.iter().map(|named| entry(named, Vec::new()));
    let problems =
        plan.instances.iter().map(|instance| entry(&instance.problem, problem(instance)));
    let indicators = plan.indicators.iter().map(|one| {
        let own = [("of", one.of.name()), ("normalize", one.normalize.name())]
            .map(|(key, text)| pair(key, text));
        entry(&one.named, [&own[..], &[pair("front_points", one.front_points)]].concat())
    });
    let lists: [(&str, Vec<String>); 6] = [
        ("plugins", plugins.collect()),
        ("algorithms", algorithms.collect()),
        ("problems", problems.collect()),
        ("indicators", indicators.collect()),
        ("views", plan.views.iter().filter_map(|one| view(plan, one)).collect()),
        (
            "rules",
            (0..plan.instances.len()).flat_map(|instance| rules(plan, instance, &usual)).collect(),
        ),
    ];

    let mut file = format!("{HEADER}\n");
    file.extend(top.iter().map(|(key, value)| format!("{key}: {value}\n")));
    for (key, elements) in lists.iter().filter(|(_, elements)| !elements.is_empty()) {
        file += &format!("{key}:\n");
        file.extend(elements.iter().map(|element| format!("  - {element}\n")));
    }
    file
}

fn entry(named: &Named, own: Pairs) -> String {
    let texts =
        [("name", &named.configured.name), ("label", &named.label), ("display", &named.display)];
    let texts = texts.into_iter().chain(named.configured.from.iter().map(|from| ("from", from)));
    let texts = texts.chain(named.group.iter().map(|group| ("group", group)));
    let texts = texts.chain(named.latex.iter().map(|latex| ("latex", latex)));
    let color = named.color.map(|[r, g, b]| pair("color", format!("'#{r:02x}{g:02x}{b:02x}'")));
    let sweep = named.sweep.as_ref().map(|sweep| {
        let names = [pair("label", quoted(&sweep.label)), pair("display", quoted(&sweep.display))];
        pair("sweep", mapping(names.into_iter().chain([pair("params", list(sweep.params.iter()))])))
    });
    let pairs =
        texts.map(|(key, text)| pair(key, quoted(text))).chain(color).chain(sweep).chain(own);
    // A default file is found from its plugin, and a given one from the study.
    let mut settings = named.settings(&named.configured);
    settings.retain(|key, _| !named.configured.default_files.contains_key(key));
    mapping(pairs.chain(params(settings)))
}

/// A view without what `--only` has left out of the plan, if anything is left of it.
fn view(plan: &Plan, view: &View) -> Option<String> {
    let is_present = |key: &str, value: &str| {
        !plan.matching(key, value).is_empty()
            || view.unknown.iter().any(|it| it.0 == key && it.1 == value)
    };
    let kept = plan.select(&view.only).algorithms;
    if kept.is_empty() && view.unknown.is_empty() {
        return None;
    }
    let is_column = |name: &str| {
        position(name, kept.iter().map(|&at| &plan.algorithms[at])).is_some()
            || view.unknown.iter().any(|it| it.1 == name)
    };
    let only = view.only.iter().map(|(key, values)| {
        let mut values = values.iter().filter(|value| is_present(key, value)).peekable();
        values.peek().is_some().then(|| pair(key, list(values)))
    });
    let block = |pairs: &Pairs| {
        let kept = |(key, text): &(String, String)| match key == "control" && !is_column(text) {
            true => pair(key, quoted("")),
            false => pair(key, quoted(text)),
        };
        mapping(pairs.iter().map(kept))
    };
    Some(mapping([
        pair("name", quoted(&view.name)),
        pair("only", mapping(only.collect::<Option<Pairs>>()?)),
        pair("statistics", block(&view.statistics)),
        pair("report", block(&view.report)),
    ]))
}

fn list<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    format!("[{}]", texts.map(|text| quoted(text)).collect::<Vec<_>>().join(", "))
}

/// The keys of an instance's entry that no other kind of entry has.
fn problem(instance: &Instance) -> Pairs {
    let Instance { names, calls, .. } = instance;
    let named = [("variable_names", &names.variables), ("objective_names", &names.objectives)];
    let named = named.into_iter().filter(|(_, all)| instance.is_renamed && !all.is_empty());
    let own = (named.map(|(key, all)| pair(key, list(all.iter()))))
        .chain(calls.parallel.map(|most| pair("parallel", most)))
        .chain(calls.journal_is_chosen.then(|| pair("journal", calls.journal)));
    let amended = |(key, text)| match &instance.amendments.bounds {
        Some(bounds) if key == "bounds" => pair(key, bounds.written(instance.knows_extremes)),
        // A name is looked up before a number, and may be one.
        _ if key == "maximize" => {
            let names = Vec::from_iter(names.maximized.iter().map(|&at| names.objective(at)));
            pair(key, list(names.iter()))
        }
        _ => pair(key, text),
    };
    // Written out, the designs go wherever the folder goes.
    let initial = instance.initial.as_ref().map(|initial| {
        let rows = initial.written(&instance.names).map(|cells| list(cells.iter()));
        pair("initial", format!("[{}]", rows.collect::<Vec<_>>().join(", ")))
    });
    sizes(instance)
        .into_iter()
        .chain(instance.amendments.entries().into_iter().map(amended))
        .chain(own)
        .chain(initial)
        .collect()
}

fn sizes(instance: &Instance) -> Pairs {
    vec![pair("objectives", instance.objectives), pair("variables", instance.variables)]
}

fn run_settings(cell: &Cell) -> Pairs {
    vec![
        pair("runs", cell.runs),
        pair("population", cell.population),
        pair("evaluations", cell.budget),
    ]
}

/// The rules for where one row differs from the top level and the entries.
fn rules(plan: &Plan, at: usize, usual: &Pairs) -> Vec<String> {
    let instance = &plan.instances[at];
    let mut rules = Vec::new();
    let mut add = |whom: Option<(&str, &Named)>, settings: Pairs| {
        let whom = whom.into_iter().chain([("problem", &instance.problem)]);
        let when = mapping(
            whom.map(|(key, named)| pair(key, quoted(&named.label))).chain(sizes(instance)),
        );
        if !settings.is_empty() {
            rules.push(mapping([pair("when", when)].into_iter().chain(settings)));
        }
    };
    let beyond = |pairs: Pairs, base: &Pairs| {
        pairs.into_iter().filter(|pair| !base.contains(pair)).collect::<Pairs>()
    };
    let skip = || vec![pair("skip", true)];

    let in_row = plan.row(at).first().map(run_settings).unwrap_or_default();
    add(None, beyond(in_row.clone(), usual));
    for (algorithm, named) in plan.algorithms.iter().enumerate() {
        let settings =
            |cell| [beyond(run_settings(cell), &in_row), changes(named, &cell.configured)].concat();
        add(Some(("algorithm", named)), plan.cell(algorithm, at).map_or_else(skip, settings));
    }
    for indicator in &plan.indicators {
        let settings =
            indicator.on[at].as_ref().map(|configured| changes(&indicator.named, configured));
        add(Some(("indicator", &indicator.named)), settings.unwrap_or_else(skip));
    }
    rules
}

fn changes(named: &Named, configured: &Configured) -> Pairs {
    let (base, mut changed) = (named.settings(&named.configured), named.settings(configured));
    changed.retain(|key, text| base.get(key) != Some(text));
    params(changed).into_iter().collect()
}

fn params(settings: BTreeMap<String, String>) -> Option<(String, String)> {
    let value = |text: &str| match text.contains(',')
        && text.split(',').all(|one| one.parse::<f64>().is_ok())
    {
        true => format!("[{}]", text.replace(',', ", ")),
        false => quoted(text),
    };
    let setting = |(key, text): (&String, &String)| {
        let files = || Parameter::file_keys(key).map_while(|key| settings.get(&key));
        pair(key, if files().count() > 1 { list(files()) } else { value(text) })
    };
    let pairs = settings.iter().filter(|(key, _)| !key.contains('#')).map(setting);
    (!settings.is_empty()).then(|| pair("params", mapping(pairs)))
}

fn pair(key: &str, value: impl Display) -> (String, String) {
    (key.to_owned(), value.to_string())
}

fn mapping(pairs: impl IntoIterator<Item = (String, String)>) -> String {
    let pairs: Vec<_> = pairs.into_iter().map(|(key, value)| format!("{key}: {value}")).collect();
    format!("{{{}}}", pairs.join(", "))
}

/// A YAML scalar. A JSON string is one.
fn quoted(text: &str) -> String {
    let is_plain = text.ends_with(char::is_alphanumeric)
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_./".contains(letter))
        && text != "null";
    if is_plain { text.to_owned() } else { serde_json::Value::from(text).to_string() }
}
