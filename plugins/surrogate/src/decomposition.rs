//! MOEA/D's state, for the algorithms that give each subproblem a model.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::subproblems::Subproblems;
use frontbench_sdk::toolkit::survival::Crowded;

use crate::archive::Archive;

parameters! {
    /// How a problem is split into subproblems.
    pub struct Decomposition {
        /// T: the size of a neighbourhood. Unset: a tenth of the weight vectors, rounded up, and
        /// at least 4.
        pub neighbours: Option<usize> = None, 2..;
    }
}

/// A Tchebycheff subproblem for each vector of the simplex lattice, and every evaluation so far.
pub struct Moead {
    pub archive: Archive,
    pub neighbourhoods: Neighbourhoods,
    pub subproblems: Subproblems,
}

impl Moead {
    /// Evaluates a Latin hypercube, and gives point i to subproblem i. A budget that ends within
    /// it leaves subproblems without a solution, and nothing more to do.
    pub fn start(decomposition: &Decomposition, run: &mut Run, rng: &mut Rng) -> Result<Self> {
        let weights = ascending_lattice(run.objectives(), run.population());
        let neighbours = decomposition.neighbours.unwrap_or(weights.len().div_ceil(10).max(4));
        run.record_setting("population", weights.len() as f64);
        run.record_setting("neighbours", neighbours as f64);
        let archive = Archive::start(run, weights.len(), rng)?;
        let mut solutions = archive.clone();
        // A study may give more initial designs than there are subproblems.
        if solutions.len() > weights.len() {
            Crowded::survive_at(Level::STRICT, &mut solutions, weights.len());
        }
        let scalarizer = Scalarizing::by(Function::Tch).over(&weights);
        Ok(Self {
            neighbourhoods: Neighbourhoods::new(&weights, neighbours),
            subproblems: Subproblems::new(scalarizer, solutions),
            archive,
        })
    }

    /// The variables of each subproblem's solution.
    pub fn solutions(&self) -> &Matrix {
        &self.subproblems.population().x
    }

    /// Evaluates `x`. It becomes the solution of the first `most` of the subproblems in `pool`
    /// for which it is no worse.
    pub fn offer(&mut self, run: &mut Run, x: &[f64], pool: &[usize], most: usize) -> Result<()> {
        let child = self.archive.evaluate(run, Matrix::from_rows(x.len(), [x]))?;
        self.subproblems.offer_in_order(&child, pool, most);
        Ok(())
    }
}

/// The simplex lattice with each layer in ascending order, from (0, ..., 0, 1), as in PlatEMO.
///
/// A run of a few generations feels the order: each subproblem starts from what the earlier ones
/// found, and the last ones miss the last generation.
fn ascending_lattice(objectives: usize, count: usize) -> Matrix {
    let weights = weights::sld(objectives, count);
    let divisions = weights::divisions_within(objectives, count).max(1);
    let outer = weights::lattice_size(objectives, divisions);
    let order: Vec<usize> = (0..outer).rev().chain((outer..weights.len()).rev()).collect();
    weights.select(&order)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_layer_of_weights_ascends() {
        let weights = ascending_lattice(7, 100);
        let descents = (1..weights.len()).filter(|&row| weights[row] < weights[row - 1]);
        assert_eq!((weights.len(), descents.collect()), (91, vec![84]));
        assert_eq!(weights[0][6], 1.0);
    }
}
