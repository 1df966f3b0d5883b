//! Survival by assignment: each weight vector takes the point of its own that makes the total cost
//! least (section 3.4 of the thesis).

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::assignment;
use frontbench_sdk::toolkit::scalarizer::{Scalarizer, Scalarizing};

/// What stands in for a cost that overflows.
const CEILING: f64 = 1e300;
/// The most costs that are kept in a matrix: 128 MB of them.
const MOST_STORED: usize = 1 << 24;
/// The same for up to 3 objectives, where a search without the matrix passes over most points.
const MOST_STORED_FOR_FEW: usize = 1 << 19;

/// A scalarizing function, its weight vectors, and room for their costs.
pub struct Selection {
    scalarizer: Scalarizer,
    costs: Matrix,
}

impl Selection {
    pub fn new(scalarizing: &Scalarizing, weights: &Matrix) -> Self {
        Self { scalarizer: scalarizing.over(weights), costs: Matrix::default() }
    }

    /// The number of survivors: one for each weight vector.
    pub fn size(&self) -> usize {
        self.scalarizer.weights().len()
    }

    /// The member that each weight vector takes, of those that are eligible at `level`. Their
    /// objectives are scaled by their range.
    pub fn survivors_at(
        &mut self,
        level: Level,
        population: &Population,
        progress: f64,
    ) -> Result<Vec<usize>> {
        if population.g.columns() == 0 {
            return self.survivors(&scaling::min_max(&population.f), progress);
        }
        let eligible = level.eligible(population, self.size());
        let scaled = scaling::min_max(&population.f.select(&eligible));
        Ok(self.survivors(&scaled, progress)?.into_iter().map(|at| eligible[at]).collect())
    }

    /// The row of `scaled` that each weight vector takes, or all rows if there are too few.
    pub fn survivors(&mut self, scaled: &Matrix, progress: f64) -> Result<Vec<usize>> {
        if scaled.len() < self.size() {
            return Ok((0..scaled.len()).collect());
        }
        self.scalarizer.set_progress(progress);
        let most = if scaled.columns() <= 3 { MOST_STORED_FOR_FEW } else { MOST_STORED };
        if self.size() * scaled.len() > most {
            let solve = |ceiling| assignment::solve_scalarized(&self.scalarizer, scaled, ceiling);
            return Ok(solve(None).or_else(|_| solve(Some(CEILING)))?);
        }
        self.scalarizer.costs_into(scaled, &mut self.costs);
        if let Ok(survivors) = assignment::solve(&self.costs) {
            return Ok(survivors);
        }
        // A point far beyond the scale can overflow its cost. It is then simply the last choice.
        for cost in self.costs.as_mut_slice() {
            *cost = cost.min(CEILING);
        }
        Ok(assignment::solve(&self.costs)?)
    }
}

/// The worked examples of the thesis. Their points are recovered from the printed costs.
#[cfg(test)]
mod tests {
    use frontbench_sdk::toolkit::scalarizer::Function;

    use super::*;

    /// The survivors under ASF, counted from 1, once the costs are seen to be the printed ones.
    fn survivors(weights: &[[f64; 2]], points: &Matrix, printed: &[f64]) -> Vec<usize> {
        let weights = Matrix::from_rows(2, weights);
        let mut selection = Selection::new(&Scalarizing::by(Function::Asf), &weights);
        let survivors = selection.survivors(points, 0.0).unwrap();
        assert_eq!(selection.costs.as_slice().len(), printed.len());
        for (cost, printed) in selection.costs.as_slice().iter().zip(printed) {
            assert!((cost - printed).abs() <= 0.005, "{cost} is not {printed}");
        }
        survivors.iter().map(|row| row + 1).collect()
    }

    #[test]
    fn table_3_1_takes_the_non_dominated() {
        let weights = [[1.0, 0.001], [0.7, 0.7], [0.001, 1.0]];
        let points = [[0.0, 0.5], [1.0, 0.32], [0.4, 1.0], [0.4, 0.0], [0.6, 0.7], [0.2, 0.3]];
        let printed = [
            [500.0, 320.0, 1000.0, 0.4, 700.0, 300.0],
            [0.71, 1.43, 1.43, 0.57, 1.0, 0.43],
            [0.5, 1000.0, 400.0, 400.0, 600.0, 200.0],
        ];
        let points = Matrix::from_rows(2, points);
        assert_eq!(survivors(&weights, &points, printed.as_flattened()), [4, 6, 1]);
    }

    #[test]
    fn table_4_5_takes_both_duplicates() {
        let points = Matrix::from_rows(2, [[1.0, 2.0], [1.0, 2.0], [4.0, 3.0], [2.0, 5.0]]);
        let printed = [0.0, 0.0, 333333.33, 1e6, 0.0, 0.0, 1e6, 333333.33];
        let weights = [[1.0, 0.0], [0.0, 1.0]];
        assert_eq!(survivors(&weights, &scaling::min_max(&points), &printed), [1, 2]);
    }

    #[test]
    fn table_4_6_prefers_a_dominated_point() {
        let weights = [[1.0, 0.0], [2.0 / 3.0, 1.0 / 3.0], [1.0 / 3.0, 2.0 / 3.0], [0.0, 1.0]];
        let points = [[13.0, 0.0], [9.0, 3.0], [0.0, 6.0], [12.0, 2.0], [4.0, 7.0]];
        let printed = [
            [1.0, 428571.43, 857142.86, 285714.29, 1e6],
            [1.5, 1.29, 2.57, 1.38, 3.0],
            [3.0, 2.08, 1.29, 2.77, 1.5],
            [1e6, 692307.69, 0.86, 923076.92, 307692.31],
        ];
        let points = scaling::min_max(&Matrix::from_rows(2, points));
        assert_eq!(survivors(&weights, &points, printed.as_flattened()), [1, 2, 5, 3]);
    }

    #[test]
    fn an_overflowing_point_is_the_last_choice() {
        let mut selection = Selection::new(&Scalarizing::by(Function::Ewc), &weights::udh(2, 2));
        let points = Matrix::from_rows(2, [[9.0, 9.0], [1.0, 0.0], [0.0, 1.0]]);
        assert!(!selection.survivors(&points, 0.0).unwrap().contains(&0));
    }
}
