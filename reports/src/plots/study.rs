//! Fetches the data of the chosen plots, and has them drawn.

use super::attainment::Attainments;
use super::chosen::Chosen;
use super::grid::Grids;
use super::lines::Chart;
use super::plot::{Plot, Plotter};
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
use crate::{Figure, FrontRun, FurtherFigure, PlotData, Points, Split, Status, TradeOffs};

/// Draws a study's plots a few at a time, and notes what it leaves out.
pub struct StudyPlots<'a> {
    plotter: &'a Plotter<'a>,
    analysis: &'a Analysis<'a>,
    data: &'a dyn PlotData,
    chosen: Chosen<'a>,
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
        let (analysis, mut warnings) = (plotter.analysis, Vec::new());
        Self {
            plotter,
            analysis,
            data,
            chosen: Chosen::new(plotter, &mut warnings),
            charts: analysis.rows.iter().map(|_| Vec::new()).collect(),
            runtimes: analysis.rows.iter().map(|_| Vec::new()).collect(),
            has_infeasible: false,
            grids: Grids::default(),
            curves: None,
            warnings,
        }
    }

    /// The instances to pass to [`Self::of_instance`], in order.
    pub fn instances(&self) -> Vec<usize> {
        self.chosen.instances()
    }

    /// The plots that sum up the whole study from its scores.
    pub fn of_study(&mut self, reproductions: &[Reproduction], bayesian: &[Tests]) -> Vec<Plot> {
        let (plotter, splits) = (self.plotter, [Split::Objectives, Split::Variables]);
        let mut plots = Vec::new();
        for indicator in 0..self.analysis.rows.len() {
            if self.chosen.has(Figure::CriticalDifference.name()) {
                plots.push(critical_difference::plot(plotter, indicator));
            }
            if self.chosen.has(Figure::Wins.name()) {
                plots.push(wins::plot(plotter, indicator));
            }
            if self.chosen.has(Figure::Rank.name()) {
                plots.extend(splits.map(|split| trends::ranks(plotter, indicator, split)));
            }
            plots.extend(self.chosen.sweeps.iter().map(|sweeps| sweeps.of_study(indicator)));
        }
        if self.chosen.has(FurtherFigure::Posterior.name()) {
            plots.extend(bayesian.iter().map(|tests| posterior::plot(plotter, tests)));
        }
        if self.chosen.has(Figure::Time.name()) {
            plots.extend(splits.map(|split| trends::times(plotter, split)));
        }
        if self.chosen.has(Figure::Published.name()) {
            plots.extend(reproductions.iter().map(|table| published::plot(plotter, table)));
        }
        self.tiled(plots.into_iter().flatten().collect())
    }

    pub fn of_trade_offs(&self, all: &[(usize, TradeOffs)]) -> Vec<Plot> {
        let drawn = all.iter().filter(|_| self.chosen.has(Figure::Front.name()));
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
        let plotted = self.chosen.plotted.contains(&instance);
        let mut drawn = Vec::new();
        if plotted && self.chosen.has(Figure::Box.name()) {
            let boxes = indicators.clone().filter_map(|i| boxes::plot(plotter, i, instance));
            drawn.push(("box plot", Ok(boxes.collect())));
        }
        for sweeps in self.chosen.sweeps.iter().filter(|_| plotted) {
            let plots = indicators
                .clone()
                .filter_map(|i| sweeps.of_instance(i, instance, &self.chosen.plotted));
            drawn.push(("sensitivity plot", Ok(plots.collect())));
        }
        if self.chosen.with_curves.contains(&instance) {
            drawn.extend(indicators.map(|i| ("curves", self.curves(i, instance, plotted))));
        }
        if plotted && self.chosen.has(Figure::Front.name()) {
            drawn.push(("front plot", self.fronts(instance)));
        }
        if self.chosen.with_attainment.contains(&instance) {
            drawn.push(("attainment plot", self.attainment(instance)));
        }
        if plotted && self.chosen.has(Figure::Series.name()) {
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
        if plotted && self.chosen.has(Figure::Convergence.name()) {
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
            self.chosen.has(FurtherFigure::Ecdf.name()).then(|| ecdf::Row::of(&curves)).flatten()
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
        let [surfaces, differences] = kinds.map(|kind| self.chosen.has(kind.name()));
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
            if self.chosen.has(Figure::Box.name()) {
                plots.extend(boxes::grids(plotter, indicator, &self.chosen.plotted));
            }
            plots.extend(
                self.chosen
                    .sweeps
                    .iter()
                    .flat_map(|sweeps| sweeps.grids(indicator, &self.chosen.plotted)),
            );
            plots.extend(convergence::grids(
                plotter,
                indicator,
                &self.charts[indicator],
                self.has_infeasible,
            ));
            let rows = runtimes.iter().filter(|row| self.chosen.plotted.contains(&row.instance));
            plots.extend(ecdf::grids(plotter, indicator, &Vec::from_iter(rows)));
        }
        let notes = self.chosen.notes(self.analysis.input.instances.len(), self.curves.is_some());
        plots.extend(self.grids.finish(plotter));
        Rest { plots, curves: self.curves.map(Csv::finish), notes, warnings: self.warnings }
    }
}
