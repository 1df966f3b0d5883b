//! Which plots a report has, and the fetching of their data.

use super::attainment::Attainments;
use super::grid::Grids;
use super::lines::Chart;
use super::plot::{Plot, Plotter, spread_out};
use super::sensitivity::Sweeps;
use super::{
    boxes, convergence, critical_difference, ecdf, fronts, posterior, published, series,
    trade_offs, trends, wins,
};
use crate::analysis::Analysis;
use crate::anytime::{CURVES_HEADER, CellCurves, Curves};
use crate::bayesian::Tests;
use crate::csv::Csv;
use crate::published::Reproduction;
use crate::statistics::Attainment;
use crate::words::list;
use crate::{Figure, FrontRun, FurtherFigure, PlotData, Points, Split, Status, TradeOffs};

/// The most algorithms in a plot that gives each a line of text, and in any other. Beyond, a figure
/// would be too tall for TeX, or its lines and panels too many to tell apart.
const MOST_ROWS: usize = 200;
const MOST_PENS: usize = 60;

/// Draws a study's plots a few at a time, and notes what it leaves out.
pub struct StudyPlots<'a> {
    plotter: &'a Plotter<'a>,
    analysis: &'a Analysis<'a>,
    data: &'a dyn PlotData,
    /// The kinds that are asked for, and can be drawn at this study's size.
    kinds: Vec<&'static str>,
    sweeps: Vec<Sweeps<'a>>,
    /// The instances that have a finished run; of those, the ones that get plots; the ones whose
    /// curves are scored; and the ones whose runs' fronts are all read.
    started: Vec<usize>,
    plotted: Vec<usize>,
    with_curves: Vec<usize>,
    with_attainment: Vec<usize>,
    /// What the grids and the pooled runtimes are drawn from, by indicator.
    charts: Vec<Vec<Chart>>,
    runtimes: Vec<Vec<ecdf::Row>>,
    has_infeasible: bool,
    grids: Grids,
    curves: Option<Csv>,
    warnings: Vec<String>,
}

/// What is left when every instance has been drawn.
pub struct Rest {
    pub plots: Vec<Plot>,
    /// The text of `curves.csv`.
    pub curves: Option<String>,
    /// What the options leave out.
    pub notes: Vec<String>,
    /// What could not be drawn, and why.
    pub warnings: Vec<String>,
}

impl<'a> StudyPlots<'a> {
    pub fn new(plotter: &'a Plotter<'a>, data: &'a dyn PlotData) -> Self {
        let (analysis, options) = (plotter.analysis, plotter.analysis.options);
        let has_run = |&instance: &usize| {
            let cells = analysis.algorithms().filter_map(|a| analysis.cell(instance, a));
            cells.flat_map(|cell| &cell.runs).any(|run| run.status == Status::Ok)
        };
        let started: Vec<usize> = analysis.instances().into_iter().filter(has_run).collect();
        let plotted = spread_out(&started, options.figure_instances);
        let mut planar = plotted.clone();
        planar.retain(|&instance| analysis.input.instances[instance].objectives == Some(2));
        let mut plots = Self {
            plotter,
            analysis,
            data,
            kinds: Vec::new(),
            sweeps: Vec::new(),
            with_curves: Vec::new(),
            with_attainment: spread_out(&planar, options.convergence_instances),
            started,
            plotted,
            charts: analysis.rows.iter().map(|_| Vec::new()).collect(),
            runtimes: analysis.rows.iter().map(|_| Vec::new()).collect(),
            has_infeasible: false,
            grids: Grids::default(),
            curves: None,
            warnings: Vec::new(),
        };
        plots.choose_kinds();
        let draws_curves =
            plots.has(Figure::Convergence.name()) || plots.has(FurtherFigure::Ecdf.name());
        plots.with_curves = match options.convergence_instances {
            Some(limit) if limit < plots.started.len() => {
                spread_out(&plots.plotted, Some(if draws_curves { limit } else { 0 }))
            }
            _ => plots.started.clone(),
        };
        plots
    }

    fn choose_kinds(&mut self) {
        let analysis = self.analysis;
        let further =
            analysis.details.further.figures(analysis.options).iter().map(|kind| kind.name());
        let asked = analysis.options.figures.iter().map(|kind| kind.name()).chain(further);
        let (algorithms, sensitivity) =
            (analysis.algorithms().len(), FurtherFigure::Sensitivity.name());
        let limit = |kind: &str| match kind {
            _ if kind == sensitivity => usize::MAX,
            _ if [Figure::Box.name(), Figure::CriticalDifference.name()].contains(&kind) => {
                MOST_ROWS
            }
            _ => MOST_PENS,
        };
        let too_large: Vec<&str>;
        (self.kinds, too_large) = asked.partition(|kind| algorithms <= limit(kind));
        let help = "help: show fewer at a time with `views` or `report --only`";
        if !too_large.is_empty() {
            self.warnings.push(format!(
                "no {} plots of {algorithms} algorithms: box and critical-difference plots take {MOST_ROWS}, and the others {MOST_PENS}\n{help}",
                list(&too_large)
            ));
        }
        for sweeps in
            Sweeps::all(self.plotter).into_iter().filter(|_| self.kinds.contains(&sensitivity))
        {
            match sweeps.size() {
                ..=MOST_PENS => self.sweeps.push(sweeps),
                size => self.warnings.push(format!(
                    "no sensitivity plots of {size} lines or heat maps: they take {MOST_PENS}\n{help}"
                )),
            }
        }
    }

    fn has(&self, kind: &str) -> bool {
        self.kinds.contains(&kind)
    }

    /// The instances to pass to [`Self::of_instance`], in order.
    pub fn instances(&self) -> Vec<usize> {
        let is_used = |instance: &usize| {
            self.plotted.contains(instance) || self.with_curves.contains(instance)
        };
        self.started.iter().copied().filter(is_used).collect()
    }

    /// The plots that sum up the whole study from its scores.
    pub fn of_study(&mut self, reproductions: &[Reproduction], bayesian: &[Tests]) -> Vec<Plot> {
        let (plotter, splits) = (self.plotter, [Split::Objectives, Split::Variables]);
        let mut plots = Vec::new();
        for indicator in 0..self.analysis.rows.len() {
            if self.has(Figure::CriticalDifference.name()) {
                plots.push(critical_difference::plot(plotter, indicator));
            }
            if self.has(Figure::Wins.name()) {
                plots.push(wins::plot(plotter, indicator));
            }
            if self.has(Figure::Rank.name()) {
                plots.extend(splits.map(|split| trends::ranks(plotter, indicator, split)));
            }
            plots.extend(self.sweeps.iter().map(|sweeps| sweeps.of_study(indicator)));
        }
        if self.has(FurtherFigure::Posterior.name()) {
            plots.extend(bayesian.iter().map(|tests| posterior::plot(plotter, tests)));
        }
        if self.has(Figure::Time.name()) {
            plots.extend(splits.map(|split| trends::times(plotter, split)));
        }
        if self.has(Figure::Published.name()) {
            plots.extend(reproductions.iter().map(|table| published::plot(plotter, table)));
        }
        self.tiled(plots.into_iter().flatten().collect())
    }

    pub fn of_trade_offs(&self, all: &[(usize, TradeOffs)]) -> Vec<Plot> {
        let drawn = all.iter().filter(|_| self.has(Figure::Front.name()));
        drawn
            .filter_map(|(instance, found)| trade_offs::plot(self.plotter, *instance, found))
            .collect()
    }

    /// The plots, and the grids that they fill.
    fn tiled(&mut self, mut plots: Vec<Plot>) -> Vec<Plot> {
        let is_tiled = |plot: &&mut Plot| {
            plot.tile.is_some() || plot.instance.is_none() || plot.kind == Figure::Series.name()
        };
        let tiled = plots.iter_mut().filter(is_tiled);
        let full: Vec<Plot> = tiled.filter_map(|plot| self.grids.add(self.plotter, plot)).collect();
        plots.extend(full);
        plots
    }

    pub fn of_instance(&mut self, instance: usize) -> Vec<Plot> {
        let (plotter, indicators) = (self.plotter, 0..self.analysis.rows.len());
        let plotted = self.plotted.contains(&instance);
        let mut drawn = Vec::new();
        if plotted && self.has(Figure::Box.name()) {
            let boxes = indicators.clone().filter_map(|i| boxes::plot(plotter, i, instance));
            drawn.push(("box plot", Ok(boxes.collect())));
        }
        for sweeps in self.sweeps.iter().filter(|_| plotted) {
            let plots =
                indicators.clone().filter_map(|i| sweeps.of_instance(i, instance, &self.plotted));
            drawn.push(("sensitivity plot", Ok(plots.collect())));
        }
        if self.with_curves.contains(&instance) {
            drawn.extend(indicators.map(|i| ("curves", self.curves(i, instance, plotted))));
        }
        if plotted && self.has(Figure::Front.name()) {
            drawn.push(("front plot", self.fronts(instance)));
        }
        if self.with_attainment.contains(&instance) {
            drawn.push(("attainment plot", self.attainment(instance)));
        }
        if plotted && self.has(Figure::Series.name()) {
            drawn.push(("series plot", self.series(instance)));
        }
        let mut plots = Vec::new();
        for (what, result) in drawn {
            match result {
                Ok(drawn) => plots.extend(drawn),
                Err(cause) => {
                    self.warnings.push(format!("no {what} of {}: {cause}", plotter.title(instance)))
                }
            }
        }
        self.tiled(plots)
    }

    fn curves(
        &mut self,
        indicator: usize,
        instance: usize,
        plotted: bool,
    ) -> Result<Vec<Plot>, String> {
        let curves = Curves::fetch(self.analysis, self.data, indicator, instance)?;
        if curves.are_numbered() {
            curves.write(self.analysis, self.curves.get_or_insert_with(|| Csv::new(CURVES_HEADER)));
        }
        let mut plots = Vec::new();
        if curves.cells.is_empty()
            || self.analysis.rows[indicator][instance].uninformative.is_some()
        {
            return Ok(plots);
        }
        if plotted && self.has(Figure::Convergence.name()) {
            match convergence::chart(self.plotter, &curves) {
                Some(chart) => {
                    plots.push(convergence::plot(self.plotter, &curves, &chart));
                    self.charts[indicator].push(chart);
                    self.has_infeasible |= curves.cells.iter().any(CellCurves::has_infeasible);
                }
                None if curves.cells.iter().all(|cell| cell.checkpoints().len() < 2) => {}
                None => self.warnings.push(format!(
                    "no convergence plot of {} on {}: no algorithm has a feasible point in most of its runs, so there is no median",
                    self.plotter.indicator_name(indicator),
                    self.plotter.title(instance),
                )),
            }
        }
        if let Some(row) =
            self.has(FurtherFigure::Ecdf.name()).then(|| ecdf::Row::of(&curves)).flatten()
        {
            plots.extend(plotted.then(|| ecdf::of_instance(self.plotter, &curves, &row)));
            self.runtimes[indicator].push(row);
        }
        Ok(plots)
    }

    fn fronts(&self, instance: usize) -> Result<Vec<Plot>, String> {
        let mut fronts = Vec::new();
        let first_indicator = self.analysis.rows.iter().take(1);
        for (algorithm, sample) in first_indicator.flat_map(|rows| rows[instance].scored()) {
            let runs = sample.runs_best_first();
            let run = match self.analysis.options.front_run {
                FrontRun::Median => runs[runs.len() / 2],
                FrontRun::Best => runs[0],
            };
            fronts.push((algorithm, self.data.front(algorithm, instance, run)?));
        }
        if fronts.iter().all(|front| front.1.is_empty()) {
            return Ok(Vec::new());
        }
        let true_front = self.data.true_front(instance)?;
        Ok(Vec::from_iter(fronts::plot(self.plotter, instance, &fronts, &true_front)))
    }

    fn attainment(&self, instance: usize) -> Result<Vec<Plot>, String> {
        let kinds = [FurtherFigure::Attainment, FurtherFigure::AttainmentDifference];
        let [surfaces, differences] = kinds.map(|kind| self.has(kind.name()));
        let mut cells = Vec::new();
        let first_indicator = self.analysis.rows.iter().take(usize::from(surfaces || differences));
        for (algorithm, sample) in first_indicator.flat_map(|rows| rows[instance].scored()) {
            let fronts =
                sample.losses.iter().map(|run| self.data.front(algorithm, instance, run.0));
            let pairs = |front: Points| {
                front.into_iter().filter_map(|point| point.try_into().ok()).collect()
            };
            let runs = fronts.map(|front| front.map(pairs)).collect::<Result<Vec<_>, _>>()?;
            cells.push((algorithm, Attainment::new(runs)));
        }
        if !cells.iter().any(|(_, cell)| cell.runs() > 1 && !cell.surface(0.0).is_empty()) {
            return Ok(Vec::new());
        }
        let all = Attainments::new(self.plotter, instance, cells, &self.data.true_front(instance)?);
        let differences = differences.then(|| all.differences()).flatten();
        Ok(surfaces.then(|| all.surfaces()).into_iter().chain(differences).collect())
    }

    /// Every algorithm shows its first finished run, so that their series start from one seed.
    fn series(&self, instance: usize) -> Result<Vec<Plot>, String> {
        let mut recorded = Vec::new();
        for cell in self.analysis.algorithms().filter_map(|a| self.analysis.cell(instance, a)) {
            let finished = cell.runs.iter().filter(|run| run.status == Status::Ok);
            if let Some(run) = finished.map(|run| run.number).min() {
                recorded.push((
                    cell.algorithm,
                    run,
                    self.data.series(cell.algorithm, instance, run)?,
                ));
            }
        }
        Ok(series::plots(self.plotter, instance, &recorded))
    }

    /// The plots that draw on several instances.
    pub fn finish(mut self) -> Rest {
        let plotter = self.plotter;
        let pooled = self
            .runtimes
            .iter()
            .enumerate()
            .filter_map(|(i, rows)| ecdf::of_study(plotter, i, rows));
        let mut plots = self.tiled(pooled.collect());
        for (indicator, runtimes) in self.runtimes.iter().enumerate() {
            if self.has(Figure::Box.name()) {
                plots.extend(boxes::grids(plotter, indicator, &self.plotted));
            }
            plots.extend(
                self.sweeps.iter().flat_map(|sweeps| sweeps.grids(indicator, &self.plotted)),
            );
            plots.extend(convergence::grids(
                plotter,
                indicator,
                &self.charts[indicator],
                self.has_infeasible,
            ));
            let rows = runtimes.iter().filter(|row| self.plotted.contains(&row.instance));
            plots.extend(ecdf::grids(plotter, indicator, &Vec::from_iter(rows)));
        }
        let notes = self.notes();
        plots.extend(self.grids.finish(plotter));
        Rest { plots, curves: self.curves.map(Csv::finish), notes, warnings: self.warnings }
    }

    fn notes(&self) -> Vec<String> {
        let (all, mut notes) = (self.analysis.input.instances.len(), Vec::new());
        if self.plotted.len() < self.started.len() && !self.kinds.is_empty() {
            let drawn = self.plotted.len();
            notes.push(format!(
                "{drawn} of the {all} instances have plots. For more, raise `figure-instances`."
            ));
        }
        if self.with_curves.len() < self.started.len() && self.curves.is_some() {
            let scored = self.with_curves.len();
            notes.push(format!(
                "curves.csv and the plots of curves cover {scored} of the {all} instances. For more, raise `convergence-instances`."
            ));
        }
        notes
    }
}
