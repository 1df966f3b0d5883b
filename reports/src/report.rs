//! The report as a whole.

use std::path::Path;
use std::sync::LazyLock;

use crate::analysis::{self, Analysis};
use crate::output::{self, Templates, Written};
use crate::spellings::Spellings;
use crate::{
    Details, Error, Input, Options, PlotData, Statistics, Terminal, bayesian, published, tables,
};

/// An analysed study, ready to be written or printed.
pub struct Report<'a> {
    analysis: Analysis<'a>,
    bayesian: Vec<bayesian::Tests>,
    templates: Templates,
}

impl<'a> Report<'a> {
    /// Checks the input and the templates, and runs the tests.
    pub fn new(
        input: &'a Input,
        statistics: &'a Statistics,
        options: &'a Options,
    ) -> Result<Self, Error> {
        static NONE: LazyLock<Details> = LazyLock::new(Details::default);
        Self::with_details(input, &NONE, statistics, options)
    }

    /// As [`Report::new`], with what is known beyond the scores.
    pub fn with_details(
        input: &'a Input,
        details: &'a Details,
        statistics: &'a Statistics,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let analysis = Analysis::new(input, details, statistics, options)?;
        let templates = Templates::load(options.templates.as_deref(), &analysis.spellings)?;
        Ok(Self { bayesian: bayesian::tests(&analysis), analysis, templates })
    }

    /// Writes every file into `dir`, which is created if need be. Files of an earlier report that
    /// this one lacks are removed. Any other file stays; one that is in the way is renamed, with a
    /// warning. `dir` and its subfolders may not be symbolic links.
    pub fn write(&self, dir: &Path, plots: &dyn PlotData) -> Result<Written, Error> {
        output::write(&self.analysis, &self.bayesian, &self.templates, dir, plots)
    }

    /// The tables, who wins, and the agreement with published figures, for standard output.
    pub fn terminal(&self, terminal: Terminal) -> String {
        let analysis = &self.analysis;
        let comparisons = published::summary_tables(analysis, &published::reproductions(analysis));
        let all = tables::results(analysis)
            .into_iter()
            .chain(self.bayesian.iter().map(|tests| bayesian::table(analysis, tests)))
            .chain(tables::feasibility(analysis))
            .chain(tables::failed_evaluations(analysis))
            .chain(comparisons);
        let mut pieces: Vec<String> = all.map(|table| tables::terminal(&table, terminal)).collect();
        for indicator in (0..analysis.rows.len()).filter(|_| analysis.algorithms().len() > 1) {
            let verdict = analysis::verdict(analysis, indicator);
            pieces.push(terminal.paragraph(&format!("{}. {}", verdict.headline, verdict.detail)));
        }
        pieces.join("\n")
    }

    /// On how many instances `algorithm` is significantly better than `versus`, not significantly
    /// different, and worse. All three arguments are positions in the input.
    ///
    /// # Panics
    /// If the input has no such indicator.
    pub fn tally(&self, indicator: usize, algorithm: usize, versus: usize) -> [usize; 3] {
        let marks =
            self.analysis.rows[indicator].iter().filter_map(|row| row.mark(algorithm, versus));
        let analysis::Tally { better, same, worse } = analysis::Tally::of(marks);
        [better, same, worse]
    }

    /// What the reader must know before trusting the tables, for standard error. Each ends in a
    /// `help:` line. The input's own notes are not among them.
    pub fn warnings(&self) -> Vec<String> {
        analysis::warnings(&self.analysis).iter().map(Error::to_string).collect()
    }
}

impl Options {
    /// Refuses a `templates` folder that [`Report::new`] would refuse, so that a study need not run first.
    pub fn check_templates(&self) -> Result<(), Error> {
        Templates::load(self.templates.as_deref(), &Spellings::default()).map(drop)
    }
}
