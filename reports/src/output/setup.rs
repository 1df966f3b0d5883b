//! The experimental set-up: what was run, with which settings, and how it was judged.

use std::cmp::Reverse;

use serde::Serialize;

use super::bibliography::Bibliography;
use super::entries::{Entry, entries, shared, sharing};
use crate::analysis::Analysis;
use crate::parameters::{indicator_description, phrases, stated};
use crate::words::{capitalized, count, grouped, list, sentence, some_of, thousands};
use crate::{Cell, Citation, Instance, Status};

/// A table continues in a new float after about this many printed lines.
const LINES: usize = 36;
/// The characters on a line of a table across a page, and of one in a column.
const PAGE: usize = 80;
const COLUMN: usize = 55;

/// `docs/templates.md` lists its fields for template authors.
#[derive(Serialize)]
pub struct Setup {
    /// Such as `4 algorithms on 6 problem instances`.
    scope: String,
    /// The algorithms, with a parameter study as one.
    compared: Vec<Item>,
    /// Each entry names the problems of one paper.
    problems: Vec<Item>,
    /// Such as `M = 3 and 5 objectives`, or empty.
    objectives: String,
    indicators: Vec<Item>,
    /// In pieces that each fit a page, as is `settings`. A parameter study is one item.
    algorithms: Vec<Vec<Item>>,
    settings: Vec<Vec<Setting>>,
    /// Sentences on the runs, population and budget, where they are the same throughout.
    effort: String,
    /// Which of `population`, `evaluations` and `runs` differ, and so need a column.
    varying: Vec<&'static str>,
    /// The shares of the width for the problems, and for each of those columns.
    widths: Vec<f64>,
    /// Sentences on the parameters that several algorithms share.
    shared: Vec<String>,
    /// Whether any algorithm has parameters beyond those.
    has_own: bool,
    /// Whether the tables of algorithms and of settings are small enough for one column.
    single_column: [bool; 2],
    has_tests: bool,
    test: String,
    notes: Vec<String>,
}

#[derive(Clone, Serialize)]
struct Item {
    name: String,
    /// An algorithm's parameters, or how an indicator is computed.
    detail: String,
    /// The parameters that an algorithm shares with no other.
    own: String,
    /// The BibTeX key and the reference, or both empty.
    key: String,
    citation: String,
}

/// The instances that share a number of objectives and a budget.
#[derive(Serialize)]
struct Setting {
    objectives: String,
    problems: String,
    population: String,
    evaluations: String,
    runs: String,
}

type RunSetting = (&'static str, fn(&Cell) -> Option<u64>);
const RUN_SETTINGS: [RunSetting; 3] = [
    ("population", |cell| cell.population.map(|size| size as u64)),
    ("evaluations", |cell| cell.evaluations),
    ("runs", |cell| {
        Some(cell.runs.iter().filter(|run| run.status != Status::Pending).count() as u64)
    }),
];

impl Setup {
    pub fn new(analysis: &Analysis, bibliography: &Bibliography) -> Self {
        let input = analysis.input;
        let item = |name: &str, detail: String, citation: &Citation| Item {
            name: name.to_owned(),
            detail,
            own: String::new(),
            key: bibliography.key(citation),
            citation: citation.text.clone(),
        };
        let problems = grouped(input.instances.iter().map(|i| (i.name(), &i.citation)));
        let suites = grouped(
            problems.iter().map(|(name, cited)| (bibliography.key(cited[0]), (*name, cited[0]))),
        );
        let suite = |(_, members): &(String, Vec<(&str, &Citation)>)| {
            let names: Vec<_> = members.iter().map(|member| member.0).collect();
            item(&list(&ranges(&names)), String::new(), members[0].1)
        };
        let indicators = input.indicators.iter().enumerate().map(|(at, indicator)| {
            let description = indicator_description(input, analysis.details, at);
            let detail = format!("{} is better. {description}", indicator.direction.better());
            item(indicator.name(), detail.trim_end().to_owned(), &indicator.citation)
        });
        let entries = entries(analysis);
        let shared = shared(&entries);
        let algorithm = |entry: &Entry| {
            let mut own = entry.parameters.clone();
            own.retain(|parameter| shared.iter().all(|set| !set.1.contains(parameter)));
            let all = phrases(&entry.parameters).join("; ");
            Item { own: phrases(&own).join("; "), ..item(entry.name, all, entry.citation) }
        };
        let algorithms: Vec<Item> = entries.iter().map(algorithm).collect();
        let constant = RUN_SETTINGS.map(|(_, effort)| {
            let values = grouped(input.cells.iter().map(|cell| (effort(cell), ())));
            (values.len() < 2).then(|| values.first().and_then(|value| value.0))
        });
        let varying = RUN_SETTINGS.iter().zip(constant).filter(|effort| effort.1.is_none());
        let varying: Vec<_> = varying.map(|(effort, _)| effort.0).collect();
        let algorithm_lines = |item: &Item, width: usize| match item.own.chars().count() {
            0 => 0,
            length => (length * 10 / 7).max(item.name.chars().count() * 4) / width + 1,
        };
        let setting_lines = |s: &Setting, width: usize| {
            let effort = [&s.population, &s.evaluations, &s.runs].map(String::len);
            let problems = (s.problems.len() as f64 / (widths(&varying)[0] - 0.1)) as usize;
            problems.max(effort.into_iter().max().unwrap_or(0) * 6) / width + 1
        };
        let compared = algorithms.clone();
        let has_own = algorithms.iter().any(|item| !item.own.is_empty());
        let (algorithms, few_algorithms) = pages(algorithms, algorithm_lines);
        let (settings, few_settings) = pages(settings(analysis), setting_lines);
        Self {
            scope: format!(
                "{} on {}",
                count(input.algorithms.len(), "algorithm"),
                count(input.instances.len(), "problem instance")
            ),
            problems: suites.iter().map(suite).collect(),
            objectives: objectives(analysis),
            indicators: indicators.collect(),
            effort: effort(constant.map(Option::flatten)),
            widths: widths(&varying),
            shared: shared.iter().map(|set| sharing(&entries, &set.0, &set.1)).collect(),
            single_column: [few_algorithms, few_settings],
            has_tests: input.algorithms.len() > 1,
            test: analysis.method(analysis.control),
            notes: notes(analysis),
            compared,
            algorithms,
            varying,
            settings,
            has_own,
        }
    }
}

fn widths(varying: &[&str]) -> Vec<f64> {
    let percent = |&column: &&str| match column {
        "population" if varying.len() == 1 => 36,
        "runs" => 13,
        _ => 22,
    };
    let problems = 100 - varying.iter().map(percent).sum::<u32>();
    let all = [problems].into_iter().chain(varying.iter().map(percent));
    all.map(|percent| f64::from(percent) / 100.0).collect()
}

fn effort([population, evaluations, runs]: [Option<u64>; 3]) -> String {
    let runs = runs.map(|runs| match runs {
        1 => "each algorithm is run once on each instance".to_owned(),
        _ => format!("each algorithm is run {} times on each instance", thousands(runs)),
    });
    let population =
        population.map(|size| format!("a population of N\u{a0}=\u{a0}{}", thousands(size)));
    let budget = evaluations.map(|budget| format!("a budget of {} evaluations", thousands(budget)));
    let each = list(&population.into_iter().chain(budget).collect::<Vec<_>>());
    sentence(&capitalized(&match runs {
        Some(runs) if !each.is_empty() => format!("{runs}, with {each}"),
        None if !each.is_empty() => format!("each run has {each}"),
        runs => runs.unwrap_or_default(),
    }))
}

fn objectives(analysis: &Analysis) -> String {
    let sizes = analysis.sizes(crate::Split::Objectives);
    let sizes: Vec<String> = sizes.iter().map(|size| size.0.to_string()).collect();
    match sizes.is_empty() {
        true => String::new(),
        false => format!("M\u{a0}=\u{a0}{} objectives", list(&sizes)),
    }
}

/// The input's notes, and what is missing from the grid.
fn notes(analysis: &Analysis) -> Vec<String> {
    let input = analysis.input;
    let skipped = analysis.algorithms().filter_map(|algorithm| {
        let run =
            (0..input.instances.len()).filter(|&i| analysis.cell(i, algorithm).is_some()).count();
        (run < input.instances.len()).then(|| format!("{} on {run}", analysis.name(algorithm)))
    });
    let skipped: Vec<String> = skipped.collect();
    let mut notes: Vec<String> = input.notes.iter().map(|note| sentence(note)).collect();
    if !skipped.is_empty() {
        let all = input.instances.len();
        notes.push(format!(
            "Not every algorithm is run on all {all} instances: {}.",
            some_of(skipped, 8)
        ));
    }
    let runs = input.cells.iter().flat_map(|cell| &cell.runs);
    let failed = runs.filter(|run| matches!(run.status, Status::Failed(_))).count();
    if failed > 0 {
        notes.push(format!("The results leave out {} that failed.", count(failed, "run")));
    }
    notes.extend(analysis.paper_note());
    notes
}

/// The rows in pages, and whether they are few enough for one column.
fn pages<T>(rows: Vec<T>, lines: impl Fn(&T, usize) -> usize) -> (Vec<Vec<T>>, bool) {
    let single_column = rows.iter().map(|row| lines(row, COLUMN)).sum::<usize>() <= LINES * 2 / 3;
    let mut pages: Vec<Vec<T>> = Vec::new();
    let mut used = 0;
    for row in rows {
        let lines = lines(&row, PAGE);
        match pages.last_mut() {
            Some(page) if used + lines <= LINES => page.push(row),
            _ => {
                pages.push(vec![row]);
                used = 0;
            }
        }
        used += lines;
    }
    (pages, single_column)
}

fn settings(analysis: &Analysis) -> Vec<Setting> {
    let instances = analysis.input.instances.iter().enumerate();
    let mut groups = grouped(instances.map(|(at, instance)| {
        let efforts = RUN_SETTINGS.map(|(_, effort)| by_algorithm(analysis, at, effort));
        ((instance.objectives, efforts), at)
    }));
    groups.sort_by_key(|group| group.0.0);
    let mut settings = Vec::new();
    for ((objectives, [population, evaluations, runs]), instances) in groups {
        settings.push(Setting {
            objectives: objectives.map_or("–".to_owned(), |m| m.to_string()),
            problems: problems(analysis, &instances),
            population,
            evaluations,
            runs,
        });
    }
    settings
}

/// Such as `DTLZ1 (D = 7); DTLZ2–DTLZ4 (D = 12)`.
fn problems(analysis: &Analysis, instances: &[usize]) -> String {
    let sizes = grouped(instances.iter().map(|&at| {
        let instance: &Instance = &analysis.input.instances[at];
        let values = std::iter::once((at, instance.parameters.as_slice()));
        let parameters = stated(analysis.input, analysis.details.instances.get(&at), values);
        ((instance.name(), phrases(&parameters)), instance.variables)
    }));
    let described = sizes.into_iter().map(|((name, parameters), variables)| {
        let variables: Vec<_> = variables.iter().flatten().map(usize::to_string).collect();
        let variables =
            (!variables.is_empty()).then(|| format!("D\u{a0}=\u{a0}{}", variables.join(", ")));
        (variables.into_iter().chain(parameters).collect::<Vec<_>>().join(", "), name)
    });
    let phrase = |(details, names): (String, Vec<&str>)| match details.as_str() {
        "" => ranges(&names).join(", "),
        _ => format!("{} ({details})", ranges(&names).join(", ")),
    };
    grouped(described).into_iter().map(phrase).collect::<Vec<_>>().join("; ")
}

/// The names, with three or more that are numbered in a row as `DTLZ1–DTLZ4`.
fn ranges(names: &[&str]) -> Vec<String> {
    let follows = |a: &&str, b: &&str| {
        let stem = a.trim_end_matches(|c: char| c.is_ascii_digit());
        a[stem.len()..].parse::<u32>().is_ok_and(|n| **b == format!("{stem}{}", u64::from(n) + 1))
    };
    let range = |run: &[&str]| match run {
        [first, _, .., last] => vec![format!("{first}–{last}")],
        _ => run.iter().map(|&name| name.to_owned()).collect(),
    };
    names.chunk_by(follows).flat_map(range).collect()
}

/// A setting's most common value on an instance, then the exceptions: `100; 91 for A and B`.
fn by_algorithm(analysis: &Analysis, instance: usize, setting: fn(&Cell) -> Option<u64>) -> String {
    let cells = analysis.algorithms().filter_map(|algorithm| analysis.cell(instance, algorithm));
    let mut values = grouped(cells.map(|cell| (setting(cell), cell.algorithm)));
    values.sort_by_key(|value| Reverse(value.1.len()));
    let phrases = values.iter().enumerate().map(|(index, (value, algorithms))| {
        let value = value.map_or("–".to_owned(), thousands);
        if index == 0 { value } else { format!("{value} for {}", analysis.names(algorithms)) }
    });
    phrases.collect::<Vec<_>>().join("; ")
}
