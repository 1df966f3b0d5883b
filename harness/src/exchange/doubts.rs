//! Warns of imported runs that do not seem to fit the instance on which they are placed.

use std::collections::HashSet;

use frontbench_readers::{Front, Run};

use super::gather::Sample;
use crate::catalogue::Catalogue;
use crate::error::Error;
use crate::events::Listener;
use crate::grid::{Cell, Instance};
use crate::messages::Kind;
use crate::words::grouped;
use crate::worker::Worker;

/// How far, relative to 1 + |f|, objectives may lie from ours. Files often round the variables.
const TOLERANCE: f64 = 1e-3;

pub struct Doubts<'a> {
    listener: &'a dyn Listener,
    warned: HashSet<String>,
}

impl<'a> Doubts<'a> {
    pub fn new(listener: &'a dyn Listener) -> Self {
        Self { listener, warned: HashSet::new() }
    }

    pub fn once(&mut self, warning: Error) {
        if self.warned.insert(warning.to_string()) {
            self.listener.warn(warning);
        }
    }

    pub fn feasibility(&mut self, sample: &Sample, instance: &Instance) {
        let is_unknown =
            |run: &Run| run.front.constraints.is_none() && !run.vouches_for_feasibility;
        if instance.constraints > 0 && sample.runs.iter().any(is_unknown) {
            let message = format!(
                "{} has constraints, and points without their values count as feasible",
                instance.title()
            );
            self.once(
                Error::new(message).help("import feasible points only, or add a column `cv`"),
            );
        }
    }

    /// Of a sample whose maximised objectives have been negated.
    pub fn signs(&mut self, sample: &Sample, instance: &Instance) {
        let (names, title) = (&instance.names, instance.title());
        for &at in &names.maximized {
            let mut values =
                sample.fronts().flat_map(|front| front.objectives.column(at)).peekable();
            if values.peek().is_some() && values.all(|negated| negated > 0.0) {
                let message = format!(
                    "{title} maximises `{}`, and the imported values are all below 0",
                    names.objective(at)
                );
                self.once(
                    Error::new(message)
                        .help("if the other tool negated them, write them in their own sign"),
                );
            }
        }
    }

    pub fn budget(&mut self, sample: &Sample, row: &[Cell]) {
        let ours = row.iter().filter(|cell| cell.imported.is_none()).map(|cell| cell.budget).max();
        let theirs = sample.fronts().filter_map(|front| front.evaluations).max();
        // Other tools finish the generation in which the budget ends.
        if let Some((ours, theirs)) =
            ours.zip(theirs).filter(|(ours, theirs)| ours.abs_diff(*theirs) > ours / 20)
        {
            let message = format!(
                "`{}` used {} evaluations where the study allows {}",
                sample.algorithm,
                grouped(theirs),
                grouped(ours)
            );
            self.once(Error::new(message).help("compare at equal budgets"));
        }
    }

    /// Tools differ in a problem's parameters, scale and even formulas. A user's own problem may be
    /// costly or noisy, and is not tried.
    pub fn objectives(
        &self,
        sample: &Sample,
        instance: &Instance,
        catalogue: &Catalogue,
        worker: &mut Worker,
    ) {
        let front = sample.first();
        let configured = &instance.problem.configured;
        // One that is given a file, as a simulator is, is the user's too.
        let item = catalogue.current(Kind::Problem, configured);
        let is_bundled =
            item.is_some_and(|item| item.is_bundled() && !configured.gives_a_file(item));
        let (Some(variables), Ok(problem), true) =
            (&front.variables, instance.at(catalogue, 0), is_bundled)
        else {
            return;
        };
        let fault = match worker.evaluate(&problem, variables.as_slice().to_vec()) {
            Ok(ours) => first_difference(front, ours.f.as_slice()),
            Err(failure) => Some(failure.reason),
        };
        if let Some(fault) = fault {
            let message =
                format!("{} does not seem to be our {}: {fault}", sample.title(), instance.title());
            self.listener.warn(Error::from(front.error(
                message,
                "check the problem's parameters and definition in both tools before you compare",
            )));
        }
    }
}

fn first_difference(front: &Front, ours: &[f64]) -> Option<String> {
    let pairs = front.objectives.as_slice().iter().zip(ours).enumerate();
    let (at, (theirs, ours)) = pairs
        .into_iter()
        .find(|(_, (theirs, ours))| (*theirs - *ours).abs() > TOLERANCE * (1.0 + ours.abs()))?;
    let (point, objective) =
        (at / front.objectives.columns() + 1, at % front.objectives.columns() + 1);
    Some(format!(
        "objective {objective} of point {point} is {theirs}, but its variables give {ours}"
    ))
}
