//! Turns a table of scores into the input of a report.

use std::collections::{BTreeMap, HashMap};

use frontbench_abi as abi;
use frontbench_readers::{Better, Scores};
use frontbench_reports::{
    Algorithm, Cell, Citation, Direction, Indicator, Input, Instance, Run, Score, escape,
};

use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::messages::{Item, Kind};
use crate::names;

/// The directions that the user gave.
pub struct Directions<'a> {
    pub maximize: &'a [String],
    pub minimize: &'a [String],
    /// From a file, which may list indicators that the scores lack.
    pub listed: &'a [(String, Better)],
}

/// `missing` is what stands for a score that a row lacks.
pub fn input(
    scores: &Scores,
    missing: Score,
    directions: &Directions,
    catalogue: &Catalogue,
) -> Result<Input> {
    let mut input = Input {
        algorithms: labels(&scores.algorithms).map(|label| algorithm(label, catalogue)).collect(),
        indicators: indicators(scores, directions, catalogue)?,
        ..Input::default()
    };
    let problems: Vec<&str> = labels(&scores.problems).collect();
    let mut instances = HashMap::new();
    let mut cells: BTreeMap<(usize, usize), BTreeMap<u32, Vec<Score>>> = BTreeMap::new();
    for row in &scores.rows {
        let instance =
            *instances.entry((row.problem, row.objectives, row.variables)).or_insert_with(|| {
                let sized = Instance {
                    objectives: row.objectives,
                    variables: row.variables,
                    ..Instance::default()
                };
                let (display, citation) = spelling(Kind::Problem, problems[row.problem], catalogue);
                input.instances.push(Instance {
                    problem: problems[row.problem].to_owned(),
                    display,
                    citation,
                    ..sized
                });
                input.instances.len() - 1
            });
        let run = cells.entry((instance, row.algorithm)).or_default().entry(row.run).or_default();
        run.resize(input.indicators.len(), Score::Missing);
        run[row.indicator] = row.value.map_or(missing, Score::Value);
    }
    crate::grid::check_size(
        input.algorithms.len(),
        input.instances.len() * input.indicators.len(),
    )?;
    for ((instance, algorithm), runs) in cells {
        let runs =
            runs.into_iter().map(|(number, scores)| Run { number, scores, ..Run::default() });
        input.cells.push(Cell { algorithm, instance, runs: runs.collect(), ..Cell::default() });
    }
    Ok(input)
}

fn labels(written: &[String]) -> impl Iterator<Item = &str> + Clone {
    written.iter().map(|label| escape::from_spreadsheet(label))
}

fn algorithm(label: &str, catalogue: &Catalogue) -> Algorithm {
    let (display, citation) = spelling(Kind::Algorithm, label, catalogue);
    Algorithm { label: label.to_owned(), display, citation, ..Algorithm::default() }
}

/// Our own names get their printed spelling and their paper. Any other label stays as it is.
fn spelling(kind: Kind, label: &str, catalogue: &Catalogue) -> (String, Citation) {
    let of = |item: &Item| {
        (
            item.display.clone(),
            Citation { text: item.citation.clone(), bibtex: item.bibtex.clone() },
        )
    };
    catalogue.items(kind).find(|item| item.name == label).map(of).unwrap_or_default()
}

fn indicators(
    scores: &Scores,
    directions: &Directions,
    catalogue: &Catalogue,
) -> Result<Vec<Indicator>> {
    let all: Vec<&str> = labels(&scores.indicators).collect();
    let flagged = flagged(&all, directions)?;
    let (mut indicators, mut unknown) = (Vec::new(), Vec::new());
    for (label, flagged) in all.into_iter().zip(flagged) {
        // Punctuation does not count in our names, but `-HV` is no hypervolume.
        let known = catalogue
            .find(Kind::Indicator, label)
            .ok()
            .filter(|_| label.starts_with(char::is_alphanumeric));
        let own =
            known.map(|item| if item.has(abi::MAXIMIZE) { Better::Higher } else { Better::Lower });
        let same = |(name, _): &&(String, Better)| {
            frontbench_readers::folded(name) == frontbench_readers::folded(label)
        };
        let listed = directions
            .listed
            .iter()
            .chain(&scores.directions)
            .find(same)
            .map(|&(_, better)| better);
        let Some(better) = flagged.or(listed).or(own) else {
            unknown.push(label);
            continue;
        };
        let (display, citation) = spelling(Kind::Indicator, label, catalogue);
        indicators.push(Indicator {
            label: label.to_owned(),
            display,
            direction: if better == Better::Higher {
                Direction::Maximize
            } else {
                Direction::Minimize
            },
            zero_is_outside: own == Some(better)
                && known.is_some_and(|item| item.has(abi::ZERO_OUTSIDE_REFERENCE)),
            citation,
            ..Indicator::default()
        });
    }
    if unknown.is_empty() {
        return Ok(indicators);
    }
    let unknown = escape::line(&unknown[..unknown.len().min(20)].join("`, `"));
    Err(Error::new(format!("it is not known whether higher or lower is better for `{unknown}`"))
        .help("say so for each with --maximize NAME or --minimize NAME, or give a table of them with --directions"))
}

/// For each indicator, what `--maximize` or `--minimize` says of it.
fn flagged(all: &[&str], directions: &Directions) -> Result<Vec<Option<Better>>> {
    let mut flagged = vec![None; all.len()];
    for (wanted, better) in
        [(directions.maximize, Better::Higher), (directions.minimize, Better::Lower)]
    {
        for name in wanted {
            let Some((at, _)) = names::find(name, all.iter().enumerate(), |(_, label)| [label])
            else {
                let error = Error::new(format!("the scores have no indicator `{name}`"));
                return Err(error.help(names::suggest(name, all.iter().copied())));
            };
            if flagged[at].replace(better).is_some_and(|earlier| earlier != better) {
                return Err(Error::new(format!("`{name}` is both maximised and minimised"))
                    .help("leave one flag out"));
            }
        }
    }
    Ok(flagged)
}
