//! A whole study's rows, with their tests corrected by family.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::check;
use super::row::Row;
use super::sample::Sample;
use crate::designs::Objectives;
use crate::spellings::Spellings;
use crate::statistics::{adjust, mean};
use crate::symbols::{symbol, words};
use crate::words::{grouped, list, sentence};
use crate::{
    Cell, Correction, Details, Error, Family, Input, Options, Split, Statistics, Status, Sweep,
    Test, Variable,
};

pub struct Analysis<'a> {
    pub input: &'a Input,
    pub details: &'a Details,
    pub statistics: &'a Statistics,
    pub options: &'a Options,
    pub control: Option<usize>,
    pub spellings: Spellings,
    /// By indicator, then instance.
    pub rows: Vec<Vec<Row>>,
    /// By instance, then algorithm.
    cells: Vec<Vec<Option<&'a Cell>>>,
    all_pairs: OnceLock<Vec<Vec<Row>>>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        input: &'a Input,
        details: &'a Details,
        statistics: &'a Statistics,
        options: &'a Options,
    ) -> Result<Self, Error> {
        check::input(input, details)?;
        let control = statistics.control.as_deref();
        let mut cells = vec![vec![None; input.algorithms.len()]; input.instances.len()];
        for cell in &input.cells {
            cells[cell.instance][cell.algorithm] = Some(cell);
        }
        let mut analysis = Self {
            input,
            details,
            statistics,
            options,
            control: control.map(|name| check::control(input, name)).transpose()?,
            spellings: Spellings::new(input, details),
            rows: Vec::new(),
            cells,
            all_pairs: OnceLock::new(),
        };
        analysis.rows = analysis.compare(analysis.control);
        for estimate in &input.estimates {
            let row = &mut analysis.rows[estimate.indicator][estimate.instance];
            row.estimate = Some(estimate.method.clone());
        }
        Ok(analysis)
    }

    fn compare(&self, control: Option<usize>) -> Vec<Vec<Row>> {
        let table = |indicator: usize| {
            let instances = self.cells.par_iter();
            let (about, summary) = (&self.input.indicators[indicator], self.options.summary);
            let row = |cells: &Vec<Option<&Cell>>| {
                let sample = |cell| Sample::new(cell, indicator, about);
                let samples = cells.iter().map(|cell| cell.map(sample)).collect();
                Row::new(samples, about, summary, self.statistics.test, control)
            };
            let mut rows: Vec<Row> = instances.map(row).collect();
            match self.statistics.family {
                Family::Row => rows.chunks_mut(1).for_each(|row| self.correct(row)),
                Family::Table => self.correct(&mut rows),
            }
            rows
        };
        (0..self.input.indicators.len()).map(table).collect()
    }

    fn correct(&self, family: &mut [Row]) {
        let comparisons = family.iter_mut().flat_map(|row| &mut row.comparisons);
        let comparisons: Vec<_> = comparisons.collect();
        let p: Vec<f64> = comparisons.iter().map(|comparison| comparison.p).collect();
        let adjusted = adjust(&p, self.statistics.correction);
        for (comparison, p_adjusted) in comparisons.into_iter().zip(adjusted) {
            comparison.decide(p_adjusted, p.len(), self.statistics.alpha);
        }
    }

    /// An indicator's rows with every pair compared, even where the study has a control.
    pub fn all_pairs(&self, indicator: usize) -> &[Row] {
        match self.control {
            None => &self.rows[indicator],
            Some(_) => &self.all_pairs.get_or_init(|| self.compare(None))[indicator],
        }
    }

    pub fn cell(&self, instance: usize, algorithm: usize) -> Option<&'a Cell> {
        self.cells[instance][algorithm]
    }

    pub fn name(&self, algorithm: usize) -> &'a str {
        self.input.algorithms[algorithm].name()
    }

    pub fn sweep(&self, algorithm: usize) -> Option<&'a Sweep> {
        self.details.algorithms.get(&algorithm)?.sweep.as_ref()
    }

    /// How papers write an algorithm's parameter: `η_c`, or else its name in words.
    pub fn symbol(&self, algorithm: usize, parameter: &str) -> String {
        let symbol = symbol(self.details.algorithms.get(&algorithm), parameter);
        symbol.map_or_else(|| words(parameter), str::to_owned)
    }

    /// An algorithm in a sentence. A column of a parameter study is `NSGA-II (η_c = 20)`.
    pub fn mention(&self, algorithm: usize) -> String {
        let Some(sweep) = self.sweep(algorithm).filter(|sweep| !sweep.values.is_empty()) else {
            return self.name(algorithm).to_owned();
        };
        let setting = |(name, value): &(String, String)| {
            format!("{} = {value}", self.symbol(algorithm, name))
        };
        format!(
            "{} ({})",
            sweep.name,
            sweep.values.iter().map(setting).collect::<Vec<_>>().join(", ")
        )
    }

    /// The algorithms in a sentence. All the columns of a parameter study go by its one name.
    pub fn names(&self, algorithms: &[usize]) -> String {
        let study = |algorithm| self.sweep(algorithm).map(|sweep| sweep.name.as_str());
        let name = |&algorithm: &usize| {
            let mut columns = self.algorithms().filter(|&other| study(other) == study(algorithm));
            let whole = study(algorithm).filter(|_| columns.all(|c| algorithms.contains(&c)));
            (whole.map_or_else(|| self.mention(algorithm), str::to_owned), ())
        };
        let names = grouped(algorithms.iter().map(name));
        list(&names.iter().map(|name| &name.0).collect::<Vec<_>>())
    }

    /// The parameters that a cell ran with, as (name, value).
    pub fn parameters(&self, instance: usize, algorithm: usize) -> &'a [(String, String)] {
        let entry = self.details.algorithms.get(&algorithm);
        let own = entry.and_then(|entry| entry.parameters.get(&instance));
        own.unwrap_or(&self.input.algorithms[algorithm].parameters)
    }

    /// Says that times measure languages too, if the timed algorithms run in several.
    pub fn time_caveat(&self) -> Option<String> {
        let all = self.instances();
        let timed = self.algorithms().filter(|&a| self.cpu_seconds(&all, a).is_some());
        let language = |a| Some((self.details.algorithms.get(&a)?.language.as_deref()?, a));
        let languages = grouped(timed.filter_map(language));
        let users = |(language, users): &(&str, Vec<usize>)| match users.len() {
            ..=4 => format!("{language}: {}", self.names(users)),
            many => format!("{language}: {many} algorithms"),
        };
        let users: Vec<String> = languages.iter().map(users).collect();
        (users.len() > 1).then(|| {
            format!(
                "The algorithms run in different languages ({}), so times compare implementations as well as methods.",
                users.join("; ")
            )
        })
    }

    /// Says whose the published figures are, if there are any and that is known.
    pub fn paper_note(&self) -> Option<String> {
        let paper = self.details.paper.as_ref().filter(|_| !self.input.published.is_empty())?;
        let source = sentence(&format!("Published figures: {}", paper.reference));
        let transcribed = "The published figures are model-transcribed, and may hold errors.";
        match (paper.reference.is_empty(), paper.model_transcribed) {
            (false, true) => {
                Some(format!("{source} They are model-transcribed, and may hold errors."))
            }
            (false, false) => Some(source),
            (true, known) => known.then(|| transcribed.to_owned()),
        }
    }

    /// Each cause for which runs of a cell are flagged, with their numbers.
    pub fn flagged(&self, instance: usize, algorithm: usize) -> Vec<(&'a str, Vec<u32>)> {
        let cell = self.details.cells.get(&(algorithm, instance));
        let runs = cell.into_iter().flat_map(|cell| &cell.warnings);
        grouped(runs.flat_map(|(&run, causes)| causes.iter().map(move |c| (c.as_str(), run))))
    }

    /// Each reason for which evaluations of a cell failed, with their number.
    pub fn failed_evaluations(
        &self,
        instance: usize,
        algorithm: usize,
    ) -> impl Iterator<Item = (&'a str, u64)> + use<'a> {
        let cell = self.details.cells.get(&(algorithm, instance));
        let counts = cell.into_iter().flat_map(|cell| &cell.failed_evaluations);
        counts.map(|(reason, &count)| (reason.as_str(), count))
    }

    pub fn instances_with_failed_evaluations(&self) -> Vec<usize> {
        let has_any = |&instance: &usize| {
            self.algorithms().any(|a| self.failed_evaluations(instance, a).next().is_some())
        };
        self.instances().into_iter().filter(has_any).collect()
    }

    pub fn objectives(&self, instance: usize) -> Objectives<'a> {
        Objectives(self.details.instances.get(&instance).map_or(&[], |entry| &entry.objectives))
    }

    pub fn variables(&self, instance: usize) -> &'a [Variable] {
        self.details.instances.get(&instance).map_or(&[], |entry| &entry.variables)
    }

    pub fn algorithms(&self) -> std::ops::Range<usize> {
        0..self.input.algorithms.len()
    }

    pub fn instances(&self) -> Vec<usize> {
        (0..self.input.instances.len()).collect()
    }

    /// The instances of each known number of objectives or variables, by rising number.
    pub fn sizes(&self, split: Split) -> Vec<(usize, Vec<usize>)> {
        let instances = self.input.instances.iter().enumerate();
        let mut sizes = grouped(instances.filter_map(|(index, instance)| match split {
            Split::None => None,
            Split::Objectives => Some((instance.objectives?, index)),
            Split::Variables => Some((instance.variables?, index)),
        }));
        sizes.sort();
        sizes
    }

    /// The mean CPU time of an algorithm's finished runs on some instances.
    pub fn cpu_seconds(&self, instances: &[usize], algorithm: usize) -> Option<f64> {
        let cells = instances.iter().filter_map(|&i| self.cell(i, algorithm));
        let runs = cells.flat_map(|cell| &cell.runs);
        let finished = runs.filter(|run| run.status == Status::Ok);
        let seconds: Vec<f64> = finished.filter_map(|run| run.cpu_seconds).collect();
        (!seconds.is_empty()).then(|| mean(&seconds))
    }

    /// The test, level, correction and family as a phrase, for the comparisons with this control.
    pub fn method(&self, control: Option<usize>) -> String {
        let test = match self.statistics.test {
            Test::RankSum => "rank-sum test",
            Test::SignedRank => "signed-rank test on runs paired by number",
        };
        let comparisons = match control {
            Some(control) => format!("the comparisons with {}", self.mention(control)),
            None => "all pairs".to_owned(),
        };
        let family = match self.statistics.family {
            Family::Row => format!("{comparisons} on each instance"),
            Family::Table => format!("{comparisons} on all instances together"),
        };
        let correction = match self.statistics.correction {
            Correction::Bonferroni => format!("Bonferroni correction over {family}"),
            Correction::Holm => format!("Holm correction over {family}"),
            Correction::BenjaminiHochberg => format!("Benjamini-Hochberg correction over {family}"),
            Correction::None => "no correction for multiple comparisons".to_owned(),
        };
        let alpha = self.statistics.alpha;
        format!("two-sided Wilcoxon {test} at level {alpha}, with {correction}")
    }
}
