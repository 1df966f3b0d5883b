//! The heavy data of plots, fetched only for the few runs that are drawn.

use crate::{FailedPoint, TradeOffs};

/// Objective vectors, one a row.
pub type Points = Vec<Vec<f64>>;

/// An indicator's progress in one run, as (evaluations, value) by rising evaluations.
pub type Curve = Vec<(f64, f64)>;

/// Values that an algorithm recorded under a name during one run.
///
/// Series named `A/B` and `A/C` share one plot, titled `A`. A series named `B std` is drawn as a band
/// of that half-width around the series `B`. A title `A by X` names the horizontal axis `X`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Series {
    /// The name that the algorithm gave it.
    pub name: String,
    /// The recorded (x, y) pairs.
    pub points: Vec<(f64, f64)>,
}

/// A source of fronts, curves and series. Every method defaults to "none", which leaves that plot out.
///
/// All calls come from the thread that called [`Report::write`](crate::Report::write), so an
/// implementation may hold a database connection. `algorithm`, `instance` and `indicator` are
/// positions in the [`Input`](crate::Input), and `run` is a [`Run::number`](crate::Run::number). An
/// error costs that plot alone, and is shown as a warning.
pub trait PlotData {
    /// The raw objective vectors of a run's result, all minimised.
    fn front(&self, _algorithm: usize, _instance: usize, _run: u32) -> Result<Points, String> {
        Ok(Vec::new())
    }

    /// A sample of the true front. About a thousand points are enough.
    fn true_front(&self, _instance: usize) -> Result<Points, String> {
        Ok(Vec::new())
    }

    /// The number and curve of each finished run of a cell that kept snapshots. A curve ends with the
    /// run's score, and has the worse infinity while there is no feasible point. The runs' checkpoints
    /// need not coincide.
    fn curves(
        &self,
        _algorithm: usize,
        _instance: usize,
        _indicator: usize,
    ) -> Result<Vec<(u32, Curve)>, String> {
        Ok(Vec::new())
    }

    /// The same without the runs' numbers, asked for where [`PlotData::curves`] has none. It is enough
    /// for plots, but not for `curves.csv` or [`Input::add_budgets`](crate::Input::add_budgets).
    fn convergence(
        &self,
        _algorithm: usize,
        _instance: usize,
        _indicator: usize,
    ) -> Result<Vec<Curve>, String> {
        Ok(Vec::new())
    }

    /// The series that the algorithm recorded in a run.
    fn series(
        &self,
        _algorithm: usize,
        _instance: usize,
        _run: u32,
    ) -> Result<Vec<Series>, String> {
        Ok(Vec::new())
    }

    /// The non-dominated union of these algorithms' runs, if the page is to show it.
    fn trade_offs(
        &self,
        _instance: usize,
        _algorithms: &[usize],
    ) -> Result<Option<TradeOffs>, String> {
        Ok(None)
    }

    /// The points of a cell's [failed evaluations](crate::CellDetails::failed_evaluations).
    fn failed_points(
        &self,
        _algorithm: usize,
        _instance: usize,
    ) -> Result<Vec<FailedPoint>, String> {
        Ok(Vec::new())
    }
}

/// The source for a report made from scores alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoPlotData;

impl PlotData for NoPlotData {}
