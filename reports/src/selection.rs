//! A part of a study, for a report of its own.

use std::collections::BTreeMap;

use crate::{
    Cell, Curve, Details, EntryDetails, Estimate, FailedPoint, Input, PlotData, Points, Published,
    Run, Series, TradeOffs, palette,
};

/// Some of an [`Input`]'s columns, rows and indicators, by their positions and in a new order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// Positions in [`Input::algorithms`].
    pub algorithms: Vec<usize>,
    /// Positions in [`Input::instances`].
    pub instances: Vec<usize>,
    /// Positions in [`Input::indicators`].
    pub indicators: Vec<usize>,
}

/// The new position of each old one that is kept.
struct Positions(BTreeMap<usize, usize>);

impl Positions {
    fn new(kept: &[usize]) -> Self {
        Self(kept.iter().enumerate().map(|(new, &old)| (old, new)).collect())
    }

    fn of(&self, old: usize) -> Option<usize> {
        self.0.get(&old).copied()
    }

    fn keep<T: Clone>(&self, all: &BTreeMap<usize, T>) -> BTreeMap<usize, T> {
        all.iter().filter_map(|(&old, one)| Some((self.of(old)?, one.clone()))).collect()
    }
}

fn picked<T: Clone>(all: &[T], kept: &[usize]) -> Vec<T> {
    kept.iter().map(|&at| all[at].clone()).collect()
}

impl Selection {
    fn positions(&self) -> [Positions; 3] {
        [&self.algorithms, &self.instances, &self.indicators].map(|kept| Positions::new(kept))
    }

    /// The selected part of `whole`. Its scores are unchanged.
    ///
    /// # Panics
    /// If a position is not in `whole`.
    pub fn input(&self, whole: &Input) -> Input {
        let [algorithms, instances, indicators] = self.positions();
        let run = |run: &Run| {
            let score = |&at: &usize| run.scores.get(at).copied().unwrap_or_default();
            Run { scores: self.indicators.iter().map(score).collect(), ..run.clone() }
        };
        let cell = |cell: &Cell| {
            Some(Cell {
                algorithm: algorithms.of(cell.algorithm)?,
                instance: instances.of(cell.instance)?,
                runs: cell.runs.iter().map(run).collect(),
                ..*cell
            })
        };
        let estimate = |one: &Estimate| {
            let (indicator, instance) =
                (indicators.of(one.indicator)?, instances.of(one.instance)?);
            Some(Estimate { indicator, instance, method: one.method.clone() })
        };
        let published = |one: &Published| {
            Some(Published {
                indicator: indicators.of(one.indicator)?,
                instance: instances.of(one.instance)?,
                algorithm: algorithms.of(one.algorithm)?,
                ..one.clone()
            })
        };
        Input {
            name: whole.name.clone(),
            algorithms: picked(&whole.algorithms, &self.algorithms),
            instances: picked(&whole.instances, &self.instances),
            indicators: picked(&whole.indicators, &self.indicators),
            cells: whole.cells.iter().filter_map(cell).collect(),
            estimates: whole.estimates.iter().filter_map(estimate).collect(),
            notes: whole.notes.clone(),
            provenance: whole.provenance.clone(),
            published: whole.published.iter().filter_map(published).collect(),
        }
    }

    /// The details of the selected part. Each algorithm keeps its colour.
    pub fn details(&self, whole: &Details) -> Details {
        let [algorithms, instances, indicators] = self.positions();
        let entries = |positions: &Positions, all: &BTreeMap<usize, EntryDetails>| {
            let mut kept = positions.keep(all);
            kept.values_mut()
                .for_each(|entry| entry.parameters = instances.keep(&entry.parameters));
            kept
        };
        let cells = whole.cells.iter().filter_map(|(&(algorithm, instance), cell)| {
            Some(((algorithms.of(algorithm)?, instances.of(instance)?), cell.clone()))
        });
        let mut details = Details {
            algorithms: entries(&algorithms, &whole.algorithms),
            instances: entries(&instances, &whole.instances),
            indicators: entries(&indicators, &whole.indicators),
            cells: cells.collect(),
            views: Vec::new(),
            ..whole.clone()
        };
        for (new, &old) in self.algorithms.iter().enumerate() {
            let entry = details.algorithms.entry(new).or_default();
            entry.position = Some(palette::position(whole, old));
            entry.color = Some(palette::color(whole, old));
        }
        details
    }

    /// The plots' data of the selected part, from that of the whole.
    pub fn plots<'a>(&'a self, whole: &'a dyn PlotData) -> impl PlotData + 'a {
        SelectedPlots { kept: self, whole }
    }
}

struct SelectedPlots<'a> {
    kept: &'a Selection,
    whole: &'a dyn PlotData,
}

// A method that is left to its default would take that plot from every view, in silence.
#[deny(clippy::missing_trait_methods)]
impl PlotData for SelectedPlots<'_> {
    fn front(&self, algorithm: usize, instance: usize, run: u32) -> Result<Points, String> {
        self.whole.front(self.kept.algorithms[algorithm], self.kept.instances[instance], run)
    }

    fn true_front(&self, instance: usize) -> Result<Points, String> {
        self.whole.true_front(self.kept.instances[instance])
    }

    // An indicator that `Input::add_budgets` added to the part has no curves.
    fn curves(
        &self,
        algorithm: usize,
        instance: usize,
        indicator: usize,
    ) -> Result<Vec<(u32, Curve)>, String> {
        let Selection { algorithms, instances, indicators } = self.kept;
        let Some(&indicator) = indicators.get(indicator) else { return Ok(Vec::new()) };
        self.whole.curves(algorithms[algorithm], instances[instance], indicator)
    }

    fn convergence(
        &self,
        algorithm: usize,
        instance: usize,
        indicator: usize,
    ) -> Result<Vec<Curve>, String> {
        let Selection { algorithms, instances, indicators } = self.kept;
        let Some(&indicator) = indicators.get(indicator) else { return Ok(Vec::new()) };
        self.whole.convergence(algorithms[algorithm], instances[instance], indicator)
    }

    fn series(&self, algorithm: usize, instance: usize, run: u32) -> Result<Vec<Series>, String> {
        self.whole.series(self.kept.algorithms[algorithm], self.kept.instances[instance], run)
    }

    fn trade_offs(
        &self,
        instance: usize,
        algorithms: &[usize],
    ) -> Result<Option<TradeOffs>, String> {
        let in_whole = picked(&self.kept.algorithms, algorithms);
        let mut trade_offs = self.whole.trade_offs(self.kept.instances[instance], &in_whole)?;
        let positions = Positions::new(&self.kept.algorithms);
        for design in trade_offs.iter_mut().flat_map(|all| &mut all.designs) {
            design.algorithm =
                positions.of(design.algorithm).ok_or("they are another algorithm's")?;
        }
        Ok(trade_offs)
    }

    fn failed_points(&self, algorithm: usize, instance: usize) -> Result<Vec<FailedPoint>, String> {
        self.whole.failed_points(self.kept.algorithms[algorithm], self.kept.instances[instance])
    }
}
