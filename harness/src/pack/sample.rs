//! Chooses the runs that are done again.

use std::collections::HashSet;

use crate::error::Result;
use crate::grid::Plan;
use crate::store::{Store, StoredRun};

/// How many runs to do again.
#[derive(Clone, Copy, Debug, Default)]
pub enum Size {
    /// 20, or more if that takes in every algorithm.
    #[default]
    Usual,
    Runs(usize),
    All,
}

/// Good runs that were not imported, each with its cell's position. They are spread evenly over
/// the algorithms, the instances and the runs' numbers.
pub fn choose(plan: &Plan, store: &Store, size: Size) -> Result<Vec<(usize, StoredRun)>> {
    let (mut left, mut keys) = (Vec::new(), HashSet::new());
    for (at, cell) in plan.cells.iter().enumerate() {
        if cell.imported.is_none() && keys.insert(&cell.key) {
            let good = store.runs(cell)?.into_iter().filter(|run| run.failure.is_none());
            left.push((at, good.collect::<Vec<_>>()));
        }
    }
    let size = match size {
        Size::Usual => plan.algorithms.len().max(20),
        Size::Runs(runs) => runs,
        Size::All => {
            let of_cell = |(at, runs): (_, Vec<_>)| runs.into_iter().map(move |run| (at, run));
            return Ok(left.into_iter().flat_map(of_cell).collect());
        }
    };
    let (mut of_algorithm, mut of_instance) =
        (vec![0; plan.algorithms.len()], vec![0; plan.instances.len()]);
    let (mut of_cell, mut chosen) = (vec![0; plan.cells.len()], Vec::new());
    while chosen.len() < size {
        let uses = |at: usize| {
            let cell = &plan.cells[at];
            (of_algorithm[cell.algorithm], of_cell[at], of_instance[cell.instance])
        };
        let open = left.iter_mut().filter(|(_, runs)| !runs.is_empty());
        let Some((at, runs)) = open.min_by_key(|(at, _)| uses(*at)) else { break };
        chosen.push((*at, runs.remove(chosen.len() % runs.len())));
        of_algorithm[plan.cells[*at].algorithm] += 1;
        of_instance[plan.cells[*at].instance] += 1;
        of_cell[*at] += 1;
    }
    chosen.sort_by_key(|(at, run)| (*at, run.number));
    Ok(chosen)
}
