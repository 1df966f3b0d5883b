//! The same search for many weight vectors and points, with no matrix.
//!
//! The points are put in blocks of neighbours. A search ends at the nearest free column, so a scan
//! can pass over each block whose paths are all longer than one to a free column that is known. The
//! costs of the few other blocks are computed again. Every sum that decides anything is the one
//! that [`solve`](super::solve) forms, and ties fall in the same way.

use pulp::{Simd, WithSimd};

use super::{NotFinite, Step, TAKEN};
use crate::pairwise::{self, greater, lesser};
use crate::scalarizer::{LANES, Scalarizer};
use crate::scaling::Extent;
use crate::{Matrix, order, vector};

type Block = [f64; LANES];

/// What [`solve`](super::solve) gives for `scalarizer.costs(points)`, in a thirty-second of the
/// memory. With a `ceiling`, that stands in for each cost that is greater or not a number.
pub fn solve_scalarized(
    scalarizer: &Scalarizer,
    points: &Matrix,
    ceiling: Option<f64>,
) -> Result<Vec<usize>, NotFinite> {
    let (rows, objectives) = (scalarizer.weights().len(), scalarizer.weights().columns());
    assert!(rows <= points.len(), "every row needs a column of its own");
    assert_eq!(points.columns(), objectives, "points and weights must have one dimension");
    vector::architecture().dispatch(&mut Solver::new(scalarizer, points, ceiling))
}

/// Arranges `members` so that each [`LANES`] of them lie close together, as the leaves of a k-d
/// tree do.
fn arrange(points: &Matrix, members: &mut [usize]) {
    if members.len() <= LANES {
        return;
    }
    let Extent { min, max } = Extent::of(&points.select(members));
    let widest = order::least(min.len(), |axis| min[axis] - max[axis]);
    let order = order::by_key(members.len(), |at| points[members[at]][widest]);
    let sorted: Vec<usize> = order.iter().map(|&at| members[at]).collect();
    members.copy_from_slice(&sorted);
    let (low, high) = members.split_at_mut(sorted.len().div_ceil(LANES) / 2 * LANES);
    arrange(points, low);
    arrange(points, high);
}

/// Its columns are the points as arranged, and then padding of infinite price.
struct Solver<'a> {
    scalarizer: &'a Scalarizer,
    points: &'a Matrix,
    ceiling: Option<f64>,
    point_of: Vec<usize>,
    column_of_point: Vec<usize>,
    /// For each block, a row for each objective.
    coordinates: Vec<Block>,
    /// Room for one row's costs.
    costs: Vec<Block>,
    prices: Vec<Block>,
    /// The shortest known path to each column. It is NaN, which no comparison picks, once settled.
    distances: Vec<Block>,
    /// The last step that found a path of that length.
    predecessors: Vec<Block>,
    /// The order among equally near columns: free ones first, then by the number of the point.
    ranks: Vec<Block>,
    /// The least of each block's distances.
    nearest: Vec<f64>,
    /// For each row and block, the least cost plus price when it was last scanned.
    bounds: Matrix,
    /// Prices rise, but for rounding. None has fallen by more than this in all.
    fallen: f64,
    /// The least distance of a free column.
    limit: f64,
    /// The blocks of the present scan.
    wanted: Vec<usize>,
    /// Each assigned column's row, and its cost for that row.
    holders: Vec<(usize, f64)>,
    steps: Vec<Step>,
}

impl WithSimd for &mut Solver<'_> {
    type Output = Result<Vec<usize>, NotFinite>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Self::Output {
        let mut assignment = vec![0; self.bounds.len()];
        for row in 0..assignment.len() {
            self.search_from(simd, row)?;
            self.augment(&mut assignment);
        }
        Ok(assignment)
    }
}

impl<'a> Solver<'a> {
    fn new(scalarizer: &'a Scalarizer, points: &'a Matrix, ceiling: Option<f64>) -> Self {
        let (count, objectives) = (points.len(), points.columns());
        let blocks = count.div_ceil(LANES);
        let mut point_of: Vec<usize> = (0..count).collect();
        arrange(points, &mut point_of);
        let filled = |value| vec![[value; LANES]; blocks];
        let (mut prices, mut ranks) = (filled(f64::INFINITY), filled(f64::INFINITY));
        let mut column_of_point = vec![0; count];
        for (column, &point) in point_of.iter().enumerate() {
            prices.as_flattened_mut()[column] = 0.0;
            ranks.as_flattened_mut()[column] = point as f64;
            column_of_point[point] = column;
        }
        let mut coordinates = vec![[0.0; LANES]; blocks * objectives];
        for column in 0..blocks * LANES {
            for (axis, &value) in points[point_of[column.min(count - 1)]].iter().enumerate() {
                coordinates[column / LANES * objectives + axis][column % LANES] = value;
            }
        }
        Self {
            scalarizer,
            points,
            ceiling,
            point_of,
            column_of_point,
            coordinates,
            costs: filled(0.0),
            prices,
            distances: filled(0.0),
            predecessors: filled(0.0),
            ranks,
            nearest: vec![0.0; blocks],
            bounds: Matrix::zeros(scalarizer.weights().len(), blocks),
            fallen: 0.0,
            limit: 0.0,
            wanted: Vec::new(),
            holders: vec![(0, 0.0); count],
            steps: Vec::new(),
        }
    }

    /// Fills `steps` with a search from the unassigned `row` to the nearest free column.
    #[inline(always)]
    fn search_from<S: Simd>(&mut self, simd: S, mut row: usize) -> Result<(), NotFinite> {
        self.steps.clear();
        self.distances.as_flattened_mut().fill(f64::INFINITY);
        self.limit = f64::INFINITY;
        self.wanted.clear();
        self.wanted.extend(0..self.nearest.len());
        self.compute_costs(row);
        if !super::all_finite(self.costs.as_flattened()) {
            return Err(NotFinite);
        }
        let mut offset = 0.0;
        loop {
            self.scan(simd, row, offset);
            let distance = pairwise::least(&self.nearest);
            if !distance.is_finite() {
                return Err(NotFinite);
            }
            let rank = self.first_at(simd, distance);
            let column = self.column_of_point[rank as i64 as u32 as usize];
            let price = self.prices.as_flattened()[column];
            self.steps.push(Step { row, offset, column, price, distance });
            if rank < TAKEN {
                return Ok(());
            }
            self.distances.as_flattened_mut()[column] = f64::NAN;
            let (holder, cost) = self.holders[column];
            (row, offset) = (holder, distance - (cost + price));
            self.choose_blocks(row, offset, column / LANES);
            self.compute_costs(row);
        }
    }

    /// Wants the blocks that a path through `row` may reach within the limit, and the one that has
    /// just had a column `settled`, whose least distance has changed.
    #[inline(always)]
    fn choose_blocks(&mut self, row: usize, offset: f64, settled: usize) {
        let (slack, limit) = (2.0 * self.fallen, self.limit);
        self.wanted.clear();
        for (word, bounds) in self.bounds[row].chunks(64).enumerate() {
            let mut beyond = 0;
            for (at, &bound) in bounds.iter().enumerate() {
                let lowered = bound - (bound.abs() * 1e-15 + slack);
                beyond |= u64::from(lowered + offset > limit) << at;
            }
            let own = u64::from(settled / 64 == word) << (settled % 64);
            for at in crate::bits::ones((!beyond & u64::MAX >> (64 - bounds.len())) | own) {
                self.wanted.push(64 * word + at);
            }
        }
    }

    /// Computes the costs of `row` in the wanted blocks.
    #[inline(never)]
    fn compute_costs(&mut self, row: usize) {
        let objectives = self.points.columns();
        for run in self.wanted.chunk_by(|a, b| a + 1 == *b) {
            let costs = &mut self.costs[run[0]..][..run.len()];
            self.scalarizer.block_costs(row, &self.coordinates[run[0] * objectives..], costs);
            if let Some(ceiling) = self.ceiling {
                costs.as_flattened_mut().iter_mut().for_each(|cost| *cost = cost.min(ceiling));
            }
        }
    }

    /// Merges the paths through `row` into the distances of the wanted blocks.
    #[inline(always)]
    fn scan<S: Simd>(&mut self, simd: S, row: usize, offset: f64) {
        let (infinity, taken) = (simd.splat_f64s(f64::INFINITY), simd.splat_f64s(TAKEN));
        let (offset, step) = (simd.splat_f64s(offset), simd.splat_f64s(self.steps.len() as f64));
        let (bounds, mut limit) = (&mut self.bounds[row], infinity);
        for &block in &self.wanted {
            let costs = S::as_simd_f64s(&self.costs[block]).0;
            let prices = S::as_simd_f64s(&self.prices[block]).0;
            let ranks = S::as_simd_f64s(&self.ranks[block]).0;
            let distances = S::as_mut_simd_f64s(&mut self.distances[block]).0;
            let predecessors = S::as_mut_simd_f64s(&mut self.predecessors[block]).0;
            let (mut bound, mut nearest, mut free) = (infinity, infinity, infinity);
            for at in 0..LANES / S::F64_LANES {
                let priced = simd.add_f64s(costs[at], prices[at]);
                let through = simd.add_f64s(priced, offset);
                let is_shorter = simd.less_than_or_equal_f64s(through, distances[at]);
                let distance = simd.select_f64s(is_shorter, through, distances[at]);
                distances[at] = distance;
                predecessors[at] = simd.select_f64s(is_shorter, step, predecessors[at]);
                bound = simd.min_f64s(bound, priced);
                let is_nearer = simd.less_than_f64s(distance, nearest);
                nearest = simd.select_f64s(is_nearer, distance, nearest);
                let is_free = simd.less_than_f64s(ranks[at], taken);
                free = simd.min_f64s(free, simd.select_f64s(is_free, distance, infinity));
            }
            bounds[block] = simd.reduce_min_f64s(bound);
            self.nearest[block] = simd.reduce_min_f64s(nearest);
            limit = simd.min_f64s(limit, free);
        }
        self.limit = lesser(self.limit, simd.reduce_min_f64s(limit));
    }

    /// The least rank among the columns at `distance`, which is the least.
    #[inline(always)]
    fn first_at<S: Simd>(&self, simd: S, distance: f64) -> f64 {
        let (infinity, sought) = (simd.splat_f64s(f64::INFINITY), simd.splat_f64s(distance));
        let mut first = infinity;
        pairwise::for_each_within(
            &self.nearest,
            distance,
            #[inline(always)]
            |block, _| {
                let ranks = S::as_simd_f64s(&self.ranks[block]).0;
                for (&known, &rank) in S::as_simd_f64s(&self.distances[block]).0.iter().zip(ranks) {
                    let rank = simd.select_f64s(simd.equal_f64s(known, sought), rank, infinity);
                    first = simd.min_f64s(first, rank);
                }
            },
        );
        simd.reduce_min_f64s(first)
    }

    /// Raises the prices of the settled columns, and shifts the rows along the path found.
    #[inline(never)]
    fn augment(&mut self, assignment: &mut [usize]) {
        let (end, settled) = self.steps.split_last().expect("a search takes a step");
        self.ranks.as_flattened_mut()[end.column] += TAKEN;
        let mut fall = 0.0;
        for step in settled {
            let price = step.price + (end.distance - step.distance);
            self.prices.as_flattened_mut()[step.column] = price;
            fall = greater(step.price - price, fall);
        }
        self.fallen += fall;
        let mut column = end.column;
        loop {
            let from = self.predecessors.as_flattened()[column] as usize;
            let (row, point) = (self.steps[from].row, self.point_of[column]);
            let cost = self.scalarizer.value(row, &self.points[point]);
            self.holders[column] = (row, self.ceiling.map_or(cost, |ceiling| cost.min(ceiling)));
            assignment[row] = point;
            if from == 0 {
                return;
            }
            column = self.steps[from - 1].column;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assignment::solve;
    use crate::fixtures::{self, Strategy, prop_oneof};
    use crate::scalarizer::{Function::*, Scalarizing};
    use crate::weights;

    #[test]
    fn equals_the_search_on_the_matrix_in_every_tie() {
        let on_sphere = |points: Matrix| crate::directions::units(&points);
        let sets = prop_oneof![
            fixtures::matrices(1..=260, 2..=5, 0.0..1.0),
            fixtures::matrices(1..=260, 2..=3, 0.0..1.0).prop_map(on_sphere),
            fixtures::matrices(1..=260, 2..=4, fixtures::levels(8).prop_map(|level| level / 7.0)),
        ];
        let functions = proptest::sample::select(&[Tch, Asf, Ws, Pbi, Ipbi, Ewc]);
        let shares = proptest::sample::select(&[1, 2, 2, 5]);
        fixtures::for_all(24, (sets, functions, shares), |(points, function, share)| {
            let weights = weights::udh(points.columns(), points.len().div_ceil(share));
            let scalarizer = Scalarizing::by(function).over(&weights);
            let plain = solve(&scalarizer.costs(&points));
            for fast in vector::on_every_path(|| solve_scalarized(&scalarizer, &points, None)) {
                assert_eq!(fast, plain);
            }
        });
    }

    #[test]
    fn a_cost_that_overflows_is_refused_unless_there_is_a_ceiling() {
        let scalarizer = Scalarizing::by(Ewc).over(&weights::udh(2, 2));
        let points = Matrix::from_rows(2, [[9.0, 9.0], [1.0, 0.0], [0.0, 1.0]]);
        assert_eq!(solve_scalarized(&scalarizer, &points, None), Err(NotFinite));
        let mut costs = scalarizer.costs(&points);
        costs.as_mut_slice().iter_mut().for_each(|cost| *cost = cost.min(1e300));
        assert_eq!(solve_scalarized(&scalarizer, &points, Some(1e300)), solve(&costs));
    }
}
