//! The account of a tuning that a paper needs, as plain text and as LaTeX.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use frontbench_reports::{Correction, Family, Statistics, escape};

use super::ablation::Effect;
use super::elimination::ALPHA;
use super::split::Split;
use super::tuned::Tuned;
use crate::grid::{Named, Plan};
use crate::words::{count, grouped};

pub const BIBTEX: &str = r#"@article{lopezibanez2016irace,
  author = {L{\'o}pez-Ib{\'a}{\~n}ez, Manuel and Dubois-Lacoste, J{\'e}r{\'e}mie and P{\'e}rez C{\'a}ceres, Leslie and St{\"u}tzle, Thomas and Birattari, Mauro},
  title = {The irace package: Iterated racing for automatic algorithm configuration},
  journal = {Operations Research Perspectives},
  volume = {3},
  pages = {43--58},
  year = {2016},
  doi = {10.1016/j.orp.2016.09.002}
}
"#;

/// Longer lists of instances give only the problems' names.
const MOST_TITLES: usize = 6;

/// How a winner fares against its defaults on the held-out instances.
pub struct Comparison {
    /// On how many instances it is significantly better, not different, and worse.
    pub tally: [usize; 3],
    pub instances: usize,
    /// The numbers of runs that its cells have.
    pub runs: BTreeSet<u64>,
    /// Of the winner, and of the defaults.
    pub failed: [usize; 2],
}

#[derive(Clone, Copy)]
pub struct Paragraph<'a> {
    pub study: &'a Plan,
    pub split: &'a Split,
    pub budget: usize,
    pub statistics: &'a Statistics,
    pub results: &'a [(&'a Tuned<'a>, Comparison)],
    pub is_latex: bool,
}

/// `a, b and c`.
fn list(items: impl IntoIterator<Item = String>) -> String {
    match &Vec::from_iter(items)[..] {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        few => few.concat(),
    }
}

/// `30`, or `10 to 30`.
fn span(numbers: &BTreeSet<u64>) -> String {
    let ends: BTreeSet<_> = numbers.first().into_iter().chain(numbers.last()).collect();
    ends.into_iter().map(grouped).collect::<Vec<_>>().join(" to ")
}

impl Paragraph<'_> {
    /// One paragraph on the method, and one on each algorithm.
    pub fn write(self) -> String {
        let each = self.results.iter().map(|(tuned, comparison)| {
            [self.search(tuned), self.comparison(comparison), self.ablation(tuned)].concat()
        });
        Vec::from_iter([self.method()].into_iter().chain(each)).join("\n\n") + "\n"
    }

    fn text(self, text: &str) -> String {
        if self.is_latex { escape::latex(text) } else { escape::line(text) }
    }

    fn name(self, named: &Named) -> String {
        named.latex.clone().filter(|_| self.is_latex).unwrap_or_else(|| self.text(&named.display))
    }

    fn algorithm(self, tuned: &Tuned) -> String {
        self.name(&self.study.algorithms[tuned.tunable.column])
    }

    pub fn instances(self, positions: &[usize]) -> String {
        let instances = positions.iter().map(|&at| &self.study.instances[at]);
        if positions.len() <= MOST_TITLES {
            return list(instances.map(|it| {
                format!("{} (M = {}, D = {})", self.name(&it.problem), it.objectives, it.variables)
            }));
        }
        let mut names = Vec::new();
        for name in instances.clone().map(|instance| self.name(&instance.problem)) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        let objectives: BTreeSet<_> = instances.map(|instance| instance.objectives).collect();
        format!("{}, with {} objectives", list(names), list(objectives.into_iter().map(grouped)))
    }

    fn method(self) -> String {
        let Self { study, split, results, .. } = self;
        let is_tuned = |column| results.iter().any(|it| it.0.tunable.column == column);
        let raced = study.cells.iter().filter(|cell| is_tuned(cell.algorithm));
        let raced = raced.filter(|cell| split.training.contains(&cell.instance));
        let citation = match self.is_latex {
            true => r"~\cite{lopezibanez2016irace}",
            false => " (López-Ibáñez et al. 2016)",
        };
        let mut text = format!(
            "We tuned {} by iterated racing{citation}, as implemented in frontbench {}, with a budget of {} of {} evaluations{}. ",
            list(results.iter().map(|(tuned, _)| self.algorithm(tuned))),
            env!("CARGO_PKG_VERSION"),
            count(self.budget, "run"),
            span(&raced.map(|cell| cell.budget).collect()),
            if results.len() > 1 { " for each algorithm" } else { "" },
        );
        text += &format!(
            "Configurations were ranked by {} and eliminated by Friedman's test at level {ALPHA}, on {}: {}. ",
            self.name(&study.indicators[split.indicator].named),
            count(split.training.len(), "instance"),
            self.instances(&split.training),
        );
        text += &match split.shares_instances() {
            true => {
                "No instance was held out: the results are on the same, with other seeds.".into()
            }
            false => format!(
                "The results are on {}: {}.",
                count(split.held_out.len(), "other instance"),
                self.instances(&split.held_out)
            ),
        };
        let untuned = (0..study.algorithms.len()).filter(|&column| !is_tuned(column));
        match list(untuned.map(|column| self.name(&study.algorithms[column]))) {
            none if none.is_empty() => text,
            untuned => format!("{text} We did not tune {untuned}."),
        }
    }

    fn search(self, tuned: &Tuned) -> String {
        let (space, (refused, failed)) = (&tuned.tunable.space, tuned.faults());
        let ranges = space.0.iter().enumerate();
        let ranges = ranges.map(|(at, one)| format!("{} ({})", one.name, space.describe(at)));
        let settings =
            tuned.settings().into_iter().map(|(name, value)| format!("{name} = {value}"));
        let winner = match list(settings) {
            none if none.is_empty() => "found none better than the untuned settings".to_owned(),
            settings => format!("chose {settings}"),
        };
        let text = format!(
            ", we varied {}. Racing spent {} on {}{}, and {winner}. ",
            list(ranges),
            count(tuned.search.spent, "run"),
            count(tuned.search.configurations.len() - refused, "configuration"),
            if failed > 0 {
                format!(", of which {} failed", grouped(failed))
            } else {
                String::new()
            },
        );
        format!("For {}{}", self.algorithm(tuned), self.text(&text))
    }

    fn comparison(self, Comparison { tally, instances, runs, failed }: &Comparison) -> String {
        let Statistics { test, correction, family, alpha, .. } = self.statistics;
        let [better, same, worse] = *tally;
        let corrected = match *family == Family::Table && *correction != Correction::None {
            true => format!(", {correction} correction over the instances"),
            false => String::new(),
        };
        let mut text = format!(
            "Against the untuned settings, the winner is significantly better on {better} of {}, worse on {worse}, and not significantly different on {same} (Wilcoxon {test} test, {} runs, level {alpha}{corrected}).",
            count(instances, "instance"),
            span(runs),
        );
        if let untested @ 1.. = instances - better - same - worse {
            text += &format!(" On {untested} the two could not be compared.");
        }
        if *failed != [0, 0] {
            let [winner, default] = failed.map(|runs| count(runs, "failed run"));
            text += &format!(
                " That leaves out {winner} of the winner, and {default} of the untuned settings."
            );
        }
        text
    }

    fn ablation(self, tuned: &Tuned) -> String {
        let names = |verdict| list(tuned.parameters_with(verdict).into_iter().map(str::to_owned));
        let (worse, better) = (names(Ordering::Greater), names(Ordering::Less));
        let mut text = match (tuned.ablation.runs, worse.as_str(), better.as_str()) {
            (0, ..) => String::new(),
            (runs, worse, better) => format!(
                " Setting one parameter at a time back, in {}, made the winner significantly worse for {}{} (Wilcoxon signed-rank test, Holm's correction).",
                count(runs, "further run"),
                if worse.is_empty() { "no parameter" } else { worse },
                if better.is_empty() {
                    String::new()
                } else {
                    format!(", and better for {better}")
                },
            ),
        };
        let effects = tuned.ablation.effects.iter().zip(&tuned.tunable.space.0);
        let refused = effects.filter(|(effect, _)| matches!(effect, Effect::Refused(_)));
        let refused = list(refused.map(|(_, dimension)| dimension.name.clone()));
        if !refused.is_empty() {
            text += &format!(" The algorithm does not allow {refused} to be set back alone.");
        }
        self.text(&text)
    }
}
