//! The rows and cells of a study, each checked with its plugin.

use std::collections::HashMap;

use frontbench_abi as abi;

use super::amend::{amend, calls};
use super::expand::Variant;
use super::fronts::sample_front;
use super::rules::{RowKey, Rule, Variants};
use super::{Overrides, initial, only, probe_front, support};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::{Cell, Instance, Named, Plan};
use crate::messages::{Amendments, Kind, Measuring, ProblemAt, Shape, Task};
use crate::study::{Budget, Placed, Study};
use crate::words;
use crate::worker::Worker;

const POPULATION: u64 = 100;
const RUNS: u64 = 30;
const MOST_CELLS: usize = 200_000;
/// A population of more values than this would not fit one row of the store.
const MOST_VALUES: u64 = 100_000_000;

pub struct Planner<'a> {
    pub study: &'a Study,
    pub overrides: &'a Overrides,
    pub catalogue: &'a Catalogue,
    pub variants: &'a Variants<'a>,
    pub rules: &'a [Rule<'a>],
    pub listener: &'a dyn Listener,
}

pub struct Row {
    row_key: RowKey,
    problem: Named,
    at: ProblemAt,
    shape: Shape,
}

impl Planner<'_> {
    fn holding(
        &self,
        row_key: RowKey,
        kind: Kind,
        variant: usize,
    ) -> impl Iterator<Item = &Rule<'_>> {
        self.rules.iter().filter(move |rule| rule.holds(row_key, kind, variant))
    }

    /// The instances that are neither skipped nor left out by `--only`.
    pub fn rows(&self, worker: &mut Worker) -> Result<Vec<Row>> {
        let (only, problems) = (&self.overrides.only, &self.variants.problems);
        let kept = only::kept(only, Kind::Problem, problems, self.catalogue)?;
        let sizes = |given: &[Placed<u64>]| match given {
            [] => vec![None],
            given => given.iter().map(|size| Some(size.value as usize)).collect(),
        };
        let (mut rows, mut lines, mut row_count) = (Vec::new(), HashMap::new(), 0);
        for (problem, Variant { entry, place, named, .. }) in
            problems.iter().enumerate().filter(|(at, _)| kept[*at])
        {
            row_count += entry.objectives.len().max(1) * entry.variables.len().max(1);
            if row_count * self.variants.algorithms.len() > MOST_CELLS {
                let message = format!("the grid has over {} cells", words::grouped(MOST_CELLS));
                return Err(place
                    .error(message)
                    .help("shorten the lists: every combination is run"));
            }
            for objectives in sizes(&entry.objectives) {
                for variables in sizes(&entry.variables) {
                    let Some(row) = self.row(RowKey { problem, objectives, variables }, worker)?
                    else {
                        continue;
                    };
                    let (m, n) = (row.shape.objectives, row.shape.variables());
                    if let Some(line) = lines.insert((&named.label, m, n), place.line) {
                        let message = format!(
                            "`{}` with {m} objectives and {n} variables is listed twice, first on line {line}",
                            named.label
                        );
                        return Err(place
                            .error(message)
                            .help("remove one, or give each its own `label`"));
                    }
                    rows.push(row);
                }
            }
        }
        let objectives =
            only::sizes(only, "objectives", rows.iter().map(|row| row.shape.objectives))?;
        let variables =
            only::sizes(only, "variables", rows.iter().map(|row| row.shape.variables()))?;
        rows.retain(|row| {
            objectives.contains(&row.shape.objectives) && variables.contains(&row.shape.variables())
        });
        Ok(rows)
    }

    /// Rules shape an instance, and may depend on sizes that only the problem knows. So they are
    /// applied to the sizes as written, and again to those that the problem then takes.
    fn row(&self, written: RowKey, worker: &mut Worker) -> Result<Option<Row>> {
        let variant = &self.variants.problems[written.problem];
        let (mut known, mut row) = (written, None);
        for _ in 0..2 {
            let (mut problem, mut variables, mut place) =
                (variant.named.clone(), written.variables, variant.place);
            for rule in self.holding(known, Kind::Problem, written.problem) {
                rule.configure(variant.item, &mut problem.configured, &self.study.base)?;
                if let Some(count) = &rule.written.variables {
                    (variables, place) = (Some(count.value as usize), &count.place);
                }
            }
            let target = self.catalogue.target(Kind::Problem, &problem.configured)?;
            let (objectives, amendments) = (written.objectives, Amendments::default());
            let at = ProblemAt { target, objectives, variables, seed: 0, amendments };
            let shape = match worker.shape(&at) {
                Ok(shape) => shape,
                // An impossible size is no fault if nothing is to run on it.
                Err(_) if self.is_skipped(RowKey { variables, ..known }) => return Ok(None),
                Err(failure) => {
                    let help = format!("see `frontbench describe {}`", variant.item.name);
                    return Err(failure.into_error().about(&problem.label).or_help(help).at(place));
                }
            };
            let row_key = RowKey {
                objectives: Some(shape.objectives),
                variables: Some(shape.variables()),
                ..written
            };
            known = RowKey { variables: written.variables.or(row_key.variables), ..row_key };
            row = Some(Row { row_key, problem, at, shape });
        }
        Ok(row)
    }

    fn skips(&self, row_key: RowKey, kind: Kind, variant: usize) -> bool {
        self.holding(row_key, kind, variant).filter_map(|rule| rule.written.skip).last()
            == Some(true)
    }

    fn is_skipped(&self, row_key: RowKey) -> bool {
        (0..self.variants.algorithms.len())
            .all(|algorithm| self.skips(row_key, Kind::Algorithm, algorithm))
    }

    pub fn add_row(
        &self,
        plan: &mut Plan,
        mut row: Row,
        kept: &[bool],
        worker: &mut Worker,
    ) -> Result<()> {
        let runs = |&algorithm: &usize| {
            kept[algorithm] && !self.skips(row.row_key, Kind::Algorithm, algorithm)
        };
        let algorithms: Vec<usize> = (0..kept.len()).filter(runs).collect();
        if algorithms.is_empty() {
            return Ok(());
        }
        let Variant { entry, place, item, .. } = self.variants.problems[row.row_key.problem];
        let placed = |error: Error| error.about(&row.problem.label).at(place);
        row.at.amendments = amend(&entry.problem, &mut row.shape).map_err(placed)?;
        let reference = sample_front(&row.at, &row.problem.configured, &entry.problem, worker)
            .map_err(placed)?;
        let initial = |written| initial::read(written, &self.study.base, &row.shape, self.listener);
        let mut instance = Instance {
            initial: entry.problem.initial.as_ref().map(initial).transpose().map_err(placed)?,
            problem: row.problem.clone(),
            objectives: row.shape.objectives,
            variables: row.shape.variables(),
            constraints: row.shape.constraints,
            blocks: row.shape.blocks.clone(),
            names: row.shape.names.clone(),
            amendments: row.at.amendments.clone(),
            is_renamed: entry.problem.has_names(),
            calls: calls(&entry.problem, item, &row.problem.configured).map_err(placed)?,
            knows_extremes: reference.extremes.is_some(),
            knows_front: !reference.front.is_empty(),
            ..Instance::default()
        };
        probe_front(&mut instance, plan.seed, self.catalogue, worker).map_err(placed)?;
        plan.instances.push(instance);
        for algorithm in algorithms {
            let cell = self.cell(plan, &row, algorithm, worker)?;
            plan.cells.push(Cell { key: plan.key(&cell), ..cell });
        }
        (0..plan.indicators.len()).try_for_each(|at| self.add_indicator(plan, &row, at, worker))
    }

    fn cell(&self, plan: &Plan, row: &Row, algorithm: usize, worker: &mut Worker) -> Result<Cell> {
        let variant = &self.variants.algorithms[algorithm];
        let (mut run_settings, mut configured) =
            (self.study.run_settings.clone(), variant.named.configured.clone());
        for rule in self.holding(row.row_key, Kind::Algorithm, algorithm) {
            rule.configure(variant.item, &mut configured, &self.study.base)?;
            let given = rule.written.run_settings.clone();
            run_settings.population = given.population.or(run_settings.population);
            run_settings.budget = given.budget.or(run_settings.budget);
            run_settings.runs = given.runs.or(run_settings.runs);
        }
        let population = run_settings.population.as_ref().map_or(POPULATION, |size| size.value);
        let runs =
            self.overrides.runs.unwrap_or(run_settings.runs.map_or(RUNS, |runs| runs.value) as u32);
        let budget = run_settings.budget.map(|budget| match budget.value {
            Budget::Evaluations(evaluations) => evaluations,
            Budget::Generations(generations) => generations * population,
        });
        let cell = Cell {
            algorithm,
            instance: plan.instances.len() - 1,
            configured,
            population: population as usize,
            budget: budget.unwrap_or(0),
            runs,
            ..Cell::default()
        };
        let title = plan.title(&cell);
        if budget.is_none() {
            let error = self.study.place.error(format!("{title} has no budget"));
            return Err(error.help("add `evaluations: 25000` or `generations: 250`"));
        }
        if population
            * (row.shape.variables() + row.shape.objectives + row.shape.constraints) as u64
            > MOST_VALUES
        {
            let place = run_settings.population.as_ref().map_or(variant.place, |size| &size.place);
            let error = place.error(format!("a population of {title} would take over 800 MB"));
            return Err(error.help("lower `population` or `variables`"));
        }
        let initial = plan.instances[cell.instance].initial.as_ref();
        if let Some(initial) = initial {
            let place = self.variants.problems[row.row_key.problem].place;
            initial::check_room(initial, cell.population, cell.budget)
                .map_err(|error| error.about(&title).at(place))?;
        }
        support::check(variant.item, &row.shape, initial.is_some(), self.catalogue)
            .and_then(|()| self.check_task(variant, &cell, &row.shape, worker))
            .map_err(|error| error.about(title).at(variant.place))?;
        Ok(cell)
    }

    fn check_task(
        &self,
        variant: &Variant,
        cell: &Cell,
        shape: &Shape,
        worker: &mut Worker,
    ) -> Result<()> {
        // It has no check, and would leave an Octave waiting.
        if cell.configured.is_of_platemo() {
            return Ok(());
        }
        let task = Task { population: cell.population, budget: cell.budget, seed: 0 };
        let target = self.catalogue.target(Kind::Algorithm, &cell.configured)?;
        let help = format!("see `frontbench describe {}`", variant.item.name);
        worker.check(&target, shape, task).map_err(|failure| failure.into_error().or_help(help))
    }

    fn add_indicator(
        &self,
        plan: &mut Plan,
        row: &Row,
        at: usize,
        worker: &mut Worker,
    ) -> Result<()> {
        let variant = &self.variants.indicators[at];
        let (mut configured, mut skip) = (variant.named.configured.clone(), false);
        for rule in self.holding(row.row_key, Kind::Indicator, at) {
            rule.configure(variant.item, &mut configured, &self.study.base)?;
            skip = rule.written.skip.filter(|_| rule.is_for(Kind::Indicator)).unwrap_or(skip);
        }
        let instance = plan.instances.len() - 1;
        if !skip {
            // Measuring no sets shows whether the indicator takes its parameters at this size.
            let objectives = row.shape.objectives;
            let corners = frontbench_toolkit::weights::lattice(objectives, 1).into_flat();
            let trial = Measuring {
                indicator: self.catalogue.target(Kind::Indicator, &configured)?,
                objectives,
                largest: plan.row(instance).iter().map(|cell| cell.population).max().unwrap_or(1),
                front: if variant.item.has(abi::NEEDS_FRONT) { corners } else { Vec::new() },
                sets: Vec::new(),
            };
            worker.measure(trial).map_err(|failure| {
                let subject =
                    format!("{} on {}", variant.named.label, plan.instances[instance].title());
                failure.into_error().about(subject).at(variant.place)
            })?;
        }
        plan.indicators[at].on.push((!skip).then_some(configured));
        Ok(())
    }
}
