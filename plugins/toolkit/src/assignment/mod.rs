//! The linear assignment problem: give each row of a cost matrix a column of its own, at the least
//! total cost.
//!
//! Rows are added one by one along shortest augmenting paths (Jonker and Volgenant 1987), in the
//! rectangular form that needs no dummy rows (Crouse 2016). In a selection step most rows find
//! their cheapest column free, so a matrix of n rows takes only n to 5n scans. A warm start from
//! the last generation's prices saves too few of those to pay for itself.
//!
//! ```
//! use frontbench_toolkit::{Matrix, assignment};
//!
//! let costs = Matrix::from_rows(3, [[1.0, 2.0, 9.0], [1.0, 5.0, 9.0]]);
//! let columns = assignment::solve(&costs)?;
//! assert_eq!(columns, [1, 0]);
//! assert_eq!(assignment::total(&costs, &columns), 3.0);
//! # Ok::<(), assignment::NotFinite>(())
//! ```

mod pruned;

use std::fmt;
use std::hint::select_unpredictable;

use crate::pairwise::{LANES, lesser};
use crate::{Matrix, vector};
pub use pruned::solve_scalarized;

/// Is added to the rank of an assigned column.
const TAKEN: f64 = (1u64 << 32) as f64;

/// A cost is infinite or not a number, or the costs are too large to add.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NotFinite;

impl fmt::Display for NotFinite {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(
            "an assignment cost is not finite\n\
             help: normalise the objectives, or choose a scalarizer that does not overflow",
        )
    }
}

impl std::error::Error for NotFinite {}

/// The column of each row in a cheapest assignment. There must be no more rows than columns.
pub fn solve(costs: &Matrix) -> Result<Vec<usize>, NotFinite> {
    assert!(costs.len() <= costs.columns(), "every row needs a column of its own");
    let mut solver = Solver::new(costs);
    vector::dispatch(
        #[inline(always)]
        || {
            for row in 0..costs.len() {
                solver.search_from(row)?;
                solver.augment();
            }
            Ok(())
        },
    )?;
    Ok(solver.column_of)
}

/// The cost of giving each row its entry of `columns`.
pub fn total(costs: &Matrix, columns: &[usize]) -> f64 {
    costs.rows().zip(columns).map(|(row, &column)| row[column]).sum()
}

/// Invariant: each assigned row holds a column of least cost plus price, and a free column's price
/// is 0. That proves the assignment optimal.
struct Solver<'a> {
    costs: &'a Matrix,
    /// The columns' dual values, negated. Infinite for a column that the search has settled.
    prices: Vec<f64>,
    /// The shortest known path to each unsettled column.
    distances: Vec<f64>,
    /// The order among equally near columns: free ones first, which ends a search, then by index.
    /// They are floats so that they share the distances' vector instructions.
    ranks: Vec<f64>,
    row_of: Vec<usize>,
    column_of: Vec<usize>,
    steps: Vec<Step>,
}

/// One step of Dijkstra's search: a row is scanned, and then the nearest column is settled.
#[derive(Clone, Copy)]
struct Step {
    row: usize,
    /// The distance to `row`, less its dual value.
    offset: f64,
    column: usize,
    price: f64,
    distance: f64,
}

impl<'a> Solver<'a> {
    fn new(costs: &'a Matrix) -> Self {
        let padded = costs.columns().next_multiple_of(LANES);
        Self {
            costs,
            prices: vec![0.0; costs.columns()],
            distances: vec![f64::INFINITY; padded],
            ranks: (0..padded).map(|column| column as f64).collect(),
            row_of: vec![0; costs.columns()],
            column_of: vec![0; costs.len()],
            steps: Vec::with_capacity(costs.len()),
        }
    }

    /// Fills `steps` with a search from the unassigned `row` to the nearest free column.
    #[inline(always)]
    fn search_from(&mut self, mut row: usize) -> Result<(), NotFinite> {
        if !all_finite(&self.costs[row]) {
            return Err(NotFinite);
        }
        self.steps.clear();
        let mut offset = 0.0;
        let mut distance = self.scan(row, |_, through| through, offset);
        while distance.is_finite() {
            let rank = self.first_at(distance);
            let column = rank as i64 as u32 as usize;
            let price = self.prices[column];
            self.steps.push(Step { row, offset, column, price, distance });
            if rank < TAKEN {
                return Ok(());
            }
            (self.prices[column], self.distances[column]) = (f64::INFINITY, f64::INFINITY);
            row = self.row_of[column];
            offset = distance - (self.costs[row][column] + price);
            distance = self.scan(row, lesser, offset);
        }
        Err(NotFinite)
    }

    /// Merges the paths through `row` into `distances`, and returns the least of them.
    #[inline(always)]
    fn scan(&mut self, row: usize, merge: impl Fn(f64, f64) -> f64, offset: f64) -> f64 {
        let (costs, last_costs) = self.costs[row].as_chunks::<LANES>();
        let (prices, last_prices) = self.prices.as_chunks::<LANES>();
        let (distances, last) = self.distances.split_at_mut(costs.len() * LANES);
        let mut least = [f64::INFINITY; LANES];
        for ((costs, prices), known) in costs.iter().zip(prices).zip(distances.as_chunks_mut().0) {
            // A copy cannot alias, which the vectoriser must be sure of.
            let mut block: [f64; LANES] = *known;
            for lane in 0..LANES {
                block[lane] = merge(block[lane], costs[lane] + prices[lane] + offset);
                least[lane] = lesser(least[lane], block[lane]);
            }
            *known = block;
        }
        let mut least = least_of(least);
        for ((cost, price), known) in last_costs.iter().zip(last_prices).zip(last) {
            *known = merge(*known, cost + price + offset);
            least = lesser(least, *known);
        }
        least
    }

    /// The least rank among the columns at `distance`.
    #[inline(always)]
    fn first_at(&self, distance: f64) -> f64 {
        let (distances, ranks) =
            (self.distances.as_chunks::<LANES>().0, self.ranks.as_chunks::<LANES>().0);
        let mut first = [f64::INFINITY; LANES];
        for (distances, ranks) in distances.iter().zip(ranks) {
            for lane in 0..LANES {
                let rank = ranks[lane];
                let rank = select_unpredictable(distances[lane] == distance, rank, f64::INFINITY);
                first[lane] = lesser(first[lane], rank);
            }
        }
        least_of(first)
    }

    /// Raises the prices of the settled columns, and shifts the rows along the path found.
    #[inline(always)]
    fn augment(&mut self) {
        let mut at = self.steps.len() - 1;
        let end = self.steps[at];
        self.ranks[end.column] += TAKEN;
        for step in &self.steps[..at] {
            self.prices[step.column] = step.price + (end.distance - step.distance);
        }
        loop {
            // The scans keep no predecessors. The same sum, done again, finds the few needed.
            let Step { column, price, distance, .. } = self.steps[at];
            let reached = |from: &Step| self.costs[from.row][column] + price + from.offset;
            let from = self.steps[..=at].iter().rposition(|from| reached(from) == distance);
            let from = from.expect("the distance is one of these sums");
            let row = self.steps[from].row;
            (self.row_of[column], self.column_of[row]) = (row, column);
            if from == 0 {
                return;
            }
            at = from - 1;
        }
    }
}

#[inline(always)]
fn all_finite(values: &[f64]) -> bool {
    let (blocks, rest) = values.as_chunks::<LANES>();
    // Infinity and NaN have the greatest bits, sign aside.
    let mut greatest = [0; LANES];
    for block in blocks {
        for lane in 0..LANES {
            greatest[lane] = greatest[lane].max(block[lane].abs().to_bits());
        }
    }
    greatest.into_iter().fold(0, u64::max) < f64::INFINITY.to_bits()
        && rest.iter().all(|value| value.is_finite())
}

#[inline(always)]
fn least_of(values: [f64; LANES]) -> f64 {
    let eight: [f64; 8] = std::array::from_fn(|lane| lesser(values[lane], values[lane + 8]));
    let four: [f64; 4] = std::array::from_fn(|lane| lesser(eight[lane], eight[lane + 4]));
    lesser(lesser(four[0], four[2]), lesser(four[1], four[3]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy, prop_oneof};

    fn least_total(costs: &Matrix) -> f64 {
        let [columns, others @ ..] = vector::on_every_path(|| solve(costs).unwrap());
        assert!(others.iter().all(|other| *other == columns));
        assert!((0..columns.len()).all(|row| !columns[..row].contains(&columns[row])));
        total(costs, &columns)
    }

    /// Dynamic programming over the sets of rows that the first columns have served.
    fn plain_least_total(costs: &Matrix) -> f64 {
        let mut least = vec![f64::INFINITY; 1 << costs.len()];
        least[0] = 0.0;
        for column in 0..costs.columns() {
            for served in (1..least.len()).rev() {
                for row in (0..costs.len()).filter(|row| served >> row & 1 == 1) {
                    least[served] =
                        least[served].min(least[served ^ 1 << row] + costs[row][column]);
                }
            }
        }
        least[least.len() - 1]
    }

    #[test]
    fn totals_equal_those_of_an_exhaustive_search() {
        let spare = prop_oneof![0..1usize, 0..4usize, 0..60usize];
        let draws = (0..10usize, spare).prop_flat_map(|(rows, spare)| {
            fixtures::matrices(rows + 1..=rows + 1, rows + spare..=rows + spare, 0.0..1.0)
        });
        fixtures::for_all(1200, (draws, 0..4), |(draws, kind)| {
            // The last row makes the same columns cheap for all.
            let (rows, appeal) = (draws.len() - 1, &draws[draws.len() - 1]);
            let costs = Matrix::from_fn(rows, draws.columns(), |row, column| {
                let draw = draws[row][column];
                match kind {
                    0 => (3.0 * draw).floor(),
                    1 => 2.0 * draw - 1.0,
                    2 => appeal[column] * (row as f64 + 0.1 * draw),
                    _ => appeal[column] * [1e-6, 1.0, 1e6][(3.0 * draw) as usize],
                }
            });
            let (fast, plain) = (least_total(&costs), plain_least_total(&costs));
            assert!((fast - plain).abs() <= 1e-12 * plain.abs().max(1.0));
        });
    }

    #[test]
    fn totals_equal_those_of_scipy() {
        // From scipy.optimize.linear_sum_assignment.
        for line in include_str!("../../data/assignments.jsonl").lines() {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            let rows: Vec<Vec<f64>> = serde_json::from_value(case["cost"].clone()).unwrap();
            let found = least_total(&Matrix::from_rows(rows[0].len(), &rows));
            assert!((found - case["total"].as_f64().unwrap()).abs() < 1e-9);
        }
    }

    #[test]
    fn products_pair_the_largest_with_the_smallest() {
        // The rearrangement inequality. Every row displaces all before it.
        let costs = Matrix::from_fn(70, 75, |row, column| ((row + 1) * (column + 1)) as f64);
        assert_eq!(solve(&costs).unwrap(), (0..70).rev().collect::<Vec<_>>());
    }

    #[test]
    fn a_cost_that_is_not_finite_is_refused() {
        for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            assert_eq!(solve(&Matrix::from_rows(2, [[0.0, 1.0], [bad, 1.0]])), Err(NotFinite));
        }
    }
}
