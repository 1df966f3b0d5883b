//! The keys of a study file, and the range of each.

use std::path::{Path, PathBuf};

use frontbench_readers::Text;
use frontbench_reports::{Key, Settings};

use super::node::{Fields, Node, Placed, Value, Word};
use super::written::*;
use super::{bundled, presentation, problem, tune, yaml};
use crate::error::{Error, Result};
use crate::messages::{Checkpoints, Kind, Limits};
use crate::names;

const KEYS: &[&str] = &[
    "name",
    "description",
    "seed",
    "runs",
    "plugins",
    "platemo",
    "population",
    "evaluations",
    "generations",
    "algorithms",
    "problems",
    "rules",
    "indicators",
    "statistics",
    "report",
    "views",
    "published",
    "snapshots",
    "archive",
    "limits",
    "tune",
];
const MOST_EVALUATIONS: u64 = 1_000_000_000_000;

/// Reads the study file at `argument`, standard input for `-`, or else the bundled study of that name.
pub fn load(argument: &Path) -> Result<Study> {
    if argument == Path::new("-") || (argument.exists() && !argument.is_dir()) {
        let base = argument.parent().unwrap_or(Path::new(""));
        return read(Text::read(argument)?, base);
    }
    let name = argument.to_string_lossy();
    let text = bundled::study(&name).ok_or_else(|| {
        Error::new(format!("`{name}` is neither a file nor a bundled study"))
            .help(names::suggest(&name, bundled::names()))
    })?;
    read(text, Path::new(""))
}

fn read(text: Text, base: &Path) -> Result<Study> {
    let stem = Path::new(&text.name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let is_bundled = bundled::file(&text.name).is_some_and(|same| same.content == text.content);
    let root = yaml::parse(text)?;
    let fields = root.fields("the study", KEYS)?;
    let text_of = |key| Ok::<_, Error>(fields.read(key, Node::word)?.map(|word| word.value));
    let entries = |key: &str, kind| match fields.get(key) {
        Some(node) => node.each(key, |element| entry(element, kind)),
        None if kind == Kind::Indicator => {
            Ok(vec![entry(&root.holding(Value::Text("hv".into())), kind)?])
        }
        None => Err(root
            .place
            .error(format!("the study has no `{key}`"))
            .help("list at least one; `frontbench describe quickstart` prints a whole study")),
    };
    let elements = |key| fields.get(key).map(Node::elements).unwrap_or_default().iter();
    let plugin = |node: &Node| Ok(node.holding(base.join(node.word("plugins")?.value)));

    let mut chosen = Settings::default();
    let given = settings(&fields, "statistics", &Settings::statistics_keys(), |key, text| {
        chosen.set(key, text)
    })?;
    let control = given.get("control").and_then(|node| node.word("control").ok());
    settings(&fields, "report", &Settings::report_keys(), |key, text| chosen.set(key, text))?;
    chosen.options.templates = chosen.options.templates.map(|folder| absolute(&base.join(folder)));

    Ok(Study {
        place: root.place.clone(),
        base: base.to_owned(),
        name: text_of("name")?.unwrap_or(stem),
        description: text_of("description")?.unwrap_or_default(),
        seed: fields.read("seed", seed)?.unwrap_or(1),
        plugins: elements("plugins").map(plugin).collect::<Result<_>>()?,
        platemo: fields
            .read("platemo", |node, key| Ok(node.holding(base.join(node.word(key)?.value))))?,
        run_settings: run_settings(&fields)?,
        algorithms: entries("algorithms", Kind::Algorithm)?,
        problems: entries("problems", Kind::Problem)?,
        indicators: entries("indicators", Kind::Indicator)?,
        rules: elements("rules").map(rule).collect::<Result<_>>()?,
        settings: chosen,
        control,
        views: views(elements("views"), base)?,
        published: fields
            .read("published", |node, key| published(&node.word(key)?, base, is_bundled))?,
        checkpoints: fields.read("snapshots", checkpoints)?.unwrap_or(Checkpoints::Even(10)),
        archive: fields.read("archive", Node::flag)?,
        limits: fields.read("limits", limits)?.unwrap_or_default(),
        tune: fields.read("tune", tune::tune)?,
    })
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn seed(node: &Node, key: &str) -> Result<u64> {
    let exact = node.word(key)?.value.parse();
    exact.or_else(|_| Ok(node.count(key, 0..=1 << 53)?.value))
}

/// A copy of a bundled study finds that study's figures without a copy of them.
fn published(file: &Word, base: &Path, is_bundled: bool) -> Result<Text> {
    let path = base.join(&file.value);
    match bundled::file(&file.value).filter(|_| is_bundled || !path.exists()) {
        Some(text) => Ok(text),
        None => Text::read(&path).map_err(|error| Error::from(error).at(&file.place)),
    }
}

/// Passes the keys of the block `block` to the reports crate, which knows what they take.
fn settings<'a>(
    study: &Fields<'a>,
    block: &str,
    keys: &[Key],
    mut set: impl FnMut(&str, &str) -> Result<(), frontbench_reports::Error>,
) -> Result<Fields<'a>> {
    let valid: Vec<_> = keys.iter().map(|key| key.name).collect();
    let fields = study.read(block, |node, key| node.fields(key, &valid))?.unwrap_or_default();
    for (key, node) in &fields.0 {
        let words = node.elements().iter().map(|one| Ok(one.word(key)?.value));
        let text = words.collect::<Result<Vec<_>>>()?.join(",");
        let has_decimal_comma =
            !node.is_list() && text.contains(',') && !["control", "budgets"].contains(key);
        let text = frontbench_readers::number(&text)
            .filter(|_| has_decimal_comma)
            .map_or(text, |number| number.to_string());
        set(key, &text).map_err(|error| error.at(&node.place))?;
    }
    Ok(fields)
}

fn views<'a>(nodes: impl Iterator<Item = &'a Node>, base: &Path) -> Result<Vec<View>> {
    let mut views: Vec<View> = Vec::new();
    for node in nodes {
        let view = view(node, base)?;
        let Word { value: name, place } = &view.name;
        if let Some(first) =
            views.iter().find(|it| names::folded(&it.name.value) == names::folded(name))
        {
            let message = format!(
                "the view `{name}` is listed twice, first on line {}",
                first.name.place.line
            );
            return Err(place.error(message).help("give each its own name"));
        }
        views.push(view);
    }
    Ok(views)
}

fn view(node: &Node, base: &Path) -> Result<View> {
    let fields = node.fields("a view", &["name", "only", "statistics", "report"])?;
    let name = fields.read("name", Node::word)?;
    let name = name.ok_or_else(|| node.place.error("this view has no `name`").help("add one"))?;
    presentation::check_view_name(&name.value).map_err(|error| error.at(&name.place))?;
    let only =
        fields.read("only", |node, _| node.fields("`only`", &ONLY_KEYS))?.unwrap_or_default();
    let only = only.0.iter().map(|&(key, _)| Ok((key, only.words(key)?))).collect::<Result<_>>()?;

    let (mut statistics, mut report) = (Vec::new(), Vec::new());
    let given = settings(&fields, "statistics", &Settings::statistics_keys(), |key, text| {
        statistics.push((key.to_owned(), text.to_owned()));
        Settings::default().set(key, text)
    })?;
    settings(&fields, "report", &Settings::report_keys(), |key, text| {
        let is_path = key == "templates" && !text.is_empty();
        let text = if is_path {
            absolute(&base.join(text)).display().to_string()
        } else {
            text.to_owned()
        };
        report.push((key.to_owned(), text.clone()));
        Settings::default().set(key, &text)
    })?;
    let control = given.get("control").and_then(|node| node.word("control").ok());
    Ok(View { name, only, statistics, report, control })
}

fn checkpoints(node: &Node, key: &str) -> Result<Checkpoints> {
    let help = "give a number of evenly spaced snapshots up to 1000, `log`, or `{per-decade: 10}`";
    let per_decade = match node.word(key) {
        Ok(word) if word.value.eq_ignore_ascii_case("log") => None,
        Ok(_) => {
            let count = node.count(key, 0..=1000).map_err(|error| error.help(help))?;
            return Ok(Checkpoints::Even(count.value as u32));
        }
        Err(_) => node.fields(key, &["per-decade"])?.count("per-decade", 1..=20)?,
    };
    Ok(Checkpoints::PerDecade(per_decade.map_or(10, |count| count.value as u32)))
}

fn limits(node: &Node, key: &str) -> Result<Limits> {
    let fields = node.fields(key, &["time", "memory", "stall"])?;
    let number = |key, least| fields.read(key, |node, key| node.number(key, least));
    Ok(Limits {
        seconds: number("time", 0.01)?,
        megabytes: number("memory", 1.0)?,
        stall_seconds: number("stall", 0.01)?.unwrap_or(Limits::default().stall_seconds),
    })
}

fn run_settings(fields: &Fields) -> Result<RunSettings> {
    let budget = |key, unit: fn(u64) -> Budget| {
        let count = fields.count(key, 1..=MOST_EVALUATIONS)?;
        Ok::<_, Error>(count.map(|Placed { value, place }| Placed { value: unit(value), place }))
    };
    let evaluations = budget("evaluations", Budget::Evaluations)?;
    let generations = budget("generations", Budget::Generations)?;
    if let (Some(_), Some(generations)) = (&evaluations, &generations) {
        let error = generations.place.error("both `evaluations` and `generations` are given");
        return Err(error.help("keep one: G generations are G x population evaluations"));
    }
    Ok(RunSettings {
        population: fields.count("population", 1..=1_000_000)?,
        budget: evaluations.or(generations),
        runs: fields.count("runs", 1..=MOST_RUNS_PER_CELL)?,
    })
}

fn params(fields: &Fields) -> Result<Vec<(Word, Node)>> {
    Ok(fields.read("params", Node::pairs)?.unwrap_or_default().to_vec())
}

fn entry(node: &Node, kind: Kind) -> Result<Entry> {
    let own: &[_] = match kind {
        Kind::Algorithm => &["group", "color"],
        Kind::Problem => &[&["objectives", "variables"], problem::KEYS].concat(),
        Kind::Indicator => &["of", "normalize", "front_points"],
    };
    let fields = match node.value {
        Value::Mapping(_) => node.fields(
            &format!("`{kind}s`"),
            &[&["name", "from", "label", "display", "latex", "params", "sweep"], own].concat(),
        )?,
        _ => Fields(vec![("name", node)]),
    };
    let names = fields.words("name")?;
    if names.is_empty() {
        return Err(node.place.error(format!("this {kind} has no `name`")).help("add one"));
    }
    let label = fields.read("label", Node::word)?;
    if let Some(label) = label.as_ref().filter(|label| !is_label(&label.value)) {
        let error = label.place.error("a label must be one line of 1 to 200 characters");
        return Err(error.help("change it, with no space at either end"));
    }
    let front_points = fields.count("front_points", 1..=MOST_FRONT_POINTS)?;
    Ok(Entry {
        names,
        from: fields.read("from", Node::word)?,
        label,
        display: fields.read("display", Node::word)?,
        params: params(&fields)?,
        group: fields.read("group", Node::word)?,
        latex: fields.read("latex", presentation::latex)?,
        color: fields.read("color", presentation::color)?,
        sweep: fields.read("sweep", presentation::sweep)?,
        objectives: fields.counts("objectives", 2..=MOST_OBJECTIVES)?,
        variables: fields.counts("variables", 1..=MOST_VARIABLES)?,
        problem: problem::read(&fields)?,
        of: fields
            .read("of", |node, key| node.choice(key, &SetKind::ALL, SetKind::name))?
            .unwrap_or_default(),
        normalize: fields
            .read("normalize", |node, key| node.choice(key, &Normalize::ALL, Normalize::name))?,
        front_points: front_points.map_or(FRONT_POINTS, |count| count.value as usize),
    })
}

fn is_label(text: &str) -> bool {
    (1..=200).contains(&text.chars().count())
        && text == text.trim()
        && !text.contains(char::is_control)
}

fn rule(node: &Node) -> Result<Rule> {
    let keys =
        ["when", "population", "evaluations", "generations", "runs", "variables", "params", "skip"];
    let fields = node.fields("a rule", &keys)?;
    Ok(Rule {
        place: node.place.clone(),
        when: fields.read("when", when)?.unwrap_or_default(),
        run_settings: run_settings(&fields)?,
        variables: fields.count("variables", 1..=MOST_VARIABLES)?,
        params: params(&fields)?,
        skip: fields.read("skip", Node::flag)?,
    })
}

fn when(node: &Node, _: &str) -> Result<When> {
    let fields =
        node.fields("`when`", &["algorithm", "problem", "objectives", "variables", "indicator"])?;
    Ok(When {
        algorithm: fields.words("algorithm")?,
        problem: fields.words("problem")?,
        indicator: fields.words("indicator")?,
        objectives: fields.counts("objectives", 2..=MOST_OBJECTIVES)?,
        variables: fields.counts("variables", 1..=MOST_VARIABLES)?,
    })
}
