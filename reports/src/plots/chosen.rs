//! Which plots a report has, and of which instances.

use super::plot::{Plotter, spread_out};
use super::sensitivity::Sweeps;
use crate::words::list;
use crate::{Figure, FurtherFigure, Status};

/// The most algorithms in a plot that gives each a line of text, and in any other. Beyond, a figure
/// would be too tall for TeX, or its lines and panels too many to tell apart.
const MOST_ROWS: usize = 200;
const MOST_PENS: usize = 60;

pub struct Chosen<'a> {
    /// The kinds that are asked for, and can be drawn at this study's size.
    kinds: Vec<&'static str>,
    pub sweeps: Vec<Sweeps<'a>>,
    /// The instances that have a finished run; of those, the ones that get plots; the ones whose
    /// curves are scored; and the ones whose runs' fronts are all read.
    started: Vec<usize>,
    pub plotted: Vec<usize>,
    pub with_curves: Vec<usize>,
    pub with_attainment: Vec<usize>,
}

impl<'a> Chosen<'a> {
    /// Adds to `warnings` what is asked for and too large to draw.
    pub fn new(plotter: &'a Plotter<'a>, warnings: &mut Vec<String>) -> Self {
        let (analysis, options) = (plotter.analysis, plotter.analysis.options);
        let has_run = |&instance: &usize| {
            let cells = analysis.algorithms().filter_map(|a| analysis.cell(instance, a));
            cells.flat_map(|cell| &cell.runs).any(|run| run.status == Status::Ok)
        };
        let started: Vec<usize> = analysis.instances().into_iter().filter(has_run).collect();
        let plotted = spread_out(&started, options.figure_instances);
        let mut planar = plotted.clone();
        planar.retain(|&instance| analysis.input.instances[instance].objectives == Some(2));
        let mut chosen = Self {
            kinds: Vec::new(),
            sweeps: Vec::new(),
            with_curves: Vec::new(),
            with_attainment: spread_out(&planar, options.convergence_instances),
            started,
            plotted,
        };
        chosen.choose_kinds(plotter, warnings);
        let draws_curves =
            chosen.has(Figure::Convergence.name()) || chosen.has(FurtherFigure::Ecdf.name());
        chosen.with_curves = match options.convergence_instances {
            Some(limit) if limit < chosen.started.len() => {
                spread_out(&chosen.plotted, Some(if draws_curves { limit } else { 0 }))
            }
            _ => chosen.started.clone(),
        };
        chosen
    }

    fn choose_kinds(&mut self, plotter: &'a Plotter<'a>, warnings: &mut Vec<String>) {
        let analysis = plotter.analysis;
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
            warnings.push(format!(
                "no {} plots of {algorithms} algorithms: box and critical-difference plots take {MOST_ROWS}, and the others {MOST_PENS}\n{help}",
                list(&too_large)
            ));
        }
        for sweeps in Sweeps::all(plotter).into_iter().filter(|_| self.kinds.contains(&sensitivity))
        {
            match sweeps.size() {
                ..=MOST_PENS => self.sweeps.push(sweeps),
                size => warnings.push(format!(
                    "no sensitivity plots of {size} lines or heat maps: they take {MOST_PENS}\n{help}"
                )),
            }
        }
    }

    pub fn has(&self, kind: &str) -> bool {
        self.kinds.contains(&kind)
    }

    /// The instances that have plots or curves, in order.
    pub fn instances(&self) -> Vec<usize> {
        let is_used = |instance: &usize| {
            self.plotted.contains(instance) || self.with_curves.contains(instance)
        };
        self.started.iter().copied().filter(is_used).collect()
    }

    /// What the options leave out of `all` instances.
    pub fn notes(&self, all: usize, has_curves: bool) -> Vec<String> {
        let mut notes = Vec::new();
        if self.plotted.len() < self.started.len() && !self.kinds.is_empty() {
            let drawn = self.plotted.len();
            notes.push(format!(
                "{drawn} of the {all} instances have plots. For more, raise `figure-instances`."
            ));
        }
        if self.with_curves.len() < self.started.len() && has_curves {
            let scored = self.with_curves.len();
            notes.push(format!(
                "curves.csv and the plots of curves cover {scored} of the {all} instances. For more, raise `convergence-instances`."
            ));
        }
        notes
    }
}
