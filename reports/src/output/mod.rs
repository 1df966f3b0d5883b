//! The files of a report.

mod bibliography;
mod contents;
mod designs;
mod entries;
mod figures;
mod findings;
mod folder;
mod page;
mod page_cells;
mod page_data;
mod setup;
mod templates;
mod tidy;
mod workbook;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tera::Context;

pub use templates::{TEMPLATES, Templates};

use crate::analysis::{Analysis, warnings};
use crate::bayesian::{self, Tests};
use crate::escape::file_name;
use crate::plots::{Plot, Plotter, StudyPlots};
use crate::published::{self, Reproduction};
use crate::tables::{self, Table};
use crate::{Error, PlotData};
use contents::{Contents, RenderedTable};
use designs::Designs;
use figures::Figures;
use folder::Folder;
pub use folder::write_files;

/// So many instances' plots are held in memory at once.
const BATCH: usize = 8;

/// What [`Report::write`](crate::Report::write) made.
#[derive(Clone, Debug)]
pub struct Written {
    /// The page, `index.html`.
    pub page: PathBuf,
    /// Plots that could not be drawn, and why; and where files of the user's were moved.
    pub warnings: Vec<String>,
}

struct Writer<'a> {
    analysis: &'a Analysis<'a>,
    bayesian: &'a [Tests],
    templates: &'a Templates,
    folder: Folder,
    ids: HashSet<String>,
}

pub fn write(
    analysis: &Analysis,
    bayesian: &[Tests],
    templates: &Templates,
    dir: &Path,
    data: &dyn PlotData,
) -> Result<Written, Error> {
    let mut writer =
        Writer { analysis, bayesian, templates, folder: Folder::open(dir)?, ids: HashSet::new() };
    let written = writer.everything(data);
    let finished = written
        .and_then(|warnings| writer.folder.finish(&analysis.details.views).map(|()| warnings));
    match (finished, writer.folder.moved()) {
        (Ok(mut warnings), moved) => {
            warnings.extend(moved.as_ref().map(Error::to_string));
            Ok(Written { page: dir.join("index.html"), warnings })
        }
        (Err(error), Some(moved)) => {
            Err(Error::new(format!("{}\n{}", error.message, moved.message)).help(error.help))
        }
        (Err(error), None) => Err(error),
    }
}

impl Writer<'_> {
    /// Returns the warnings about plots. The data goes first, so that a faulty template cannot cost it.
    fn everything(&mut self, data: &dyn PlotData) -> Result<Vec<String>, Error> {
        let analysis = self.analysis;
        let reproductions = published::reproductions(analysis);
        let designs = Designs::fetch(analysis, data);
        let data_files = self.data_files(&reproductions, &designs)?;
        let results = tables::results(analysis)
            .into_iter()
            .chain(self.bayesian.iter().map(|tests| bayesian::table(analysis, tests)))
            .chain(tables::feasibility(analysis))
            .chain(tables::failed_evaluations(analysis))
            .chain(tables::time(analysis));
        let comparisons = published::summary_tables(analysis, &reproductions)
            .into_iter()
            .chain(published::detailed_tables(analysis, &reproductions));
        let mut contents = Contents {
            results: results.map(|table| self.table(table)).collect::<Result<_, _>>()?,
            published: comparisons.map(|table| self.table(table)).collect::<Result<_, _>>()?,
            plots: Vec::new(),
            designs,
            notes: Vec::new(),
            data_files,
        };
        let warnings = self.figures(data, &reproductions, &mut contents)?;
        self.workbook(&mut contents)?;
        self.paper(&contents)?;
        let page = page::render(analysis, self.templates, &contents)?;
        self.folder.write("index.html", page.as_bytes())?;
        Ok(warnings)
    }

    fn data_files(
        &self,
        reproductions: &[Reproduction],
        designs: &Designs,
    ) -> Result<Vec<&'static str>, Error> {
        let mut names = Vec::new();
        let mut write = |name, text: String| {
            names.push(name);
            self.folder.write(name, text.as_bytes())
        };
        write("scores.csv", tidy::scores(self.analysis))?;
        write("tests.csv", tidy::tests(self.analysis))?;
        write("runs.csv", tidy::runs(self.analysis))?;
        write("settings.csv", tidy::settings(self.analysis))?;
        if let Some(failures) = tidy::failures(self.analysis) {
            write("failures.csv", failures)?;
        }
        if let Some(points) = designs.failed_points_csv(self.analysis) {
            write("failed-points.csv", points)?;
        }
        if let Some(tests) = bayesian::csv(self.analysis, self.bayesian) {
            write("bayesian.csv", tests)?;
        }
        if !reproductions.is_empty() {
            for (name, text) in published::csv_files(self.analysis, reproductions) {
                write(name, text)?;
            }
        }
        Ok(names)
    }

    /// Labels that differ only in signs or letter case would otherwise share a file.
    fn unique(&mut self, folder: &str, id: &str) -> String {
        let mut unique = id.to_owned();
        let mut number = 1;
        while !self.ids.insert(format!("{folder}/{unique}")) {
            number += 1;
            unique = format!("{id}-{number}");
        }
        unique
    }

    fn table(&mut self, mut table: Table) -> Result<RenderedTable, Error> {
        table.id = self.unique("tables", &table.id);
        table.label = format!("tab:{}{}", self.label_prefix(), table.id);
        let mut context = Context::new();
        context.insert("table", &table);
        let markdown = self.templates.render("markdown/table.md", &context)?;
        context.insert("layouts", &tables::layouts(&table, &self.analysis.spellings));
        let latex = self.templates.render("latex/table.tex", &context)?;
        for (extension, text) in [("tex", &latex), ("md", &markdown), ("csv", &tables::csv(&table))]
        {
            self.folder.write(&format!("tables/{}.{extension}", table.id), text.as_bytes())?;
        }
        Ok(RenderedTable { table, latex })
    }

    /// Writes the plots and the curves behind them. Returns why any plots were left out.
    fn figures(
        &mut self,
        data: &dyn PlotData,
        reproductions: &[Reproduction],
        contents: &mut Contents,
    ) -> Result<Vec<String>, Error> {
        let (plotter, bayesian) = (Plotter::new(self.analysis), self.bayesian);
        let (mut source, mut figures) = (StudyPlots::new(&plotter, data), Figures::default());
        let mut write = |mut plots: Vec<Plot>| {
            plots.iter_mut().for_each(|plot| plot.id = self.unique("figures", &plot.id));
            figures.write(&self.folder, plots)
        };
        write(source.of_study(reproductions, bayesian))?;
        write(source.of_trade_offs(&contents.designs.trade_offs))?;
        for batch in source.instances().chunks(BATCH) {
            write(batch.iter().flat_map(|&instance| source.of_instance(instance)).collect())?;
        }
        let mut rest = source.finish();
        rest.warnings.extend_from_slice(&contents.designs.warnings);
        write(rest.plots)?;
        if let Some(curves) = rest.curves {
            self.folder.write("curves.csv", curves.as_bytes())?;
            contents.data_files.push("curves.csv");
        }
        contents.plots = figures.into_plots();
        contents.notes = [rest.notes, rest.warnings.clone()].concat();
        Ok(rest.warnings)
    }

    /// What a view's LaTeX labels have after `tab:`, `fig:` and `sec:`.
    fn label_prefix(&self) -> String {
        let view = self.analysis.details.view.as_deref();
        view.map(|name| format!("{}:", file_name(name))).unwrap_or_default()
    }

    fn workbook(&self, contents: &mut Contents) -> Result<(), Error> {
        const NAME: &str = "tables.xlsx";
        let tables = contents.results.iter().chain(&contents.published).map(|set| &set.table);
        let bytes = workbook::workbook(tables).map_err(|cause| {
            Error::new(format!("cannot make {NAME}: {cause}"))
                .help("compare fewer algorithms at once")
        })?;
        contents.data_files.push(NAME);
        self.folder.write(NAME, &bytes)
    }

    fn paper(&self, contents: &Contents) -> Result<(), Error> {
        let input = self.analysis.input;
        let references = bibliography::Bibliography::new(input);
        self.folder.write("references.bib", references.bibtex().as_bytes())?;
        let render = |template: &str, name: &str, context: &Context| {
            self.folder.write(name, self.templates.render(template, context)?.as_bytes())
        };
        let mut context = Context::new();
        context.insert("prefix", &self.label_prefix());
        for plot in &contents.plots {
            context.insert("figure", plot);
            render("latex/figure.tex", &format!("figures/{}.tex", plot.id), &context)?;
        }
        context.insert("setup", &setup::Setup::new(self.analysis, &references));
        render("latex/setup.tex", "setup.tex", &context)?;
        context.insert("findings", &findings::findings(self.analysis, &contents.results));
        render("latex/results.tex", "results.tex", &context)?;
        let all = contents.results.iter().chain(&contents.published);
        context.insert("name", &input.name);
        context.insert("warnings", &warnings(self.analysis));
        context.insert("tables", &all.map(|set| &set.table.id).collect::<Vec<_>>());
        context.insert("figures", &contents.plots);
        context.insert("references", &references.entries);
        render("latex/paper.tex", "paper.tex", &context)
    }
}
