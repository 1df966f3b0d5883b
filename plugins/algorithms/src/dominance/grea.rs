//! GrEA.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise::{self, Columns, LANES};
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::{order, vector};

const PAPER: Citation = Citation::new(
    "yang2013grea",
    "S. Yang and M. Li and X. Liu and J. Zheng",
    "A grid-based evolutionary algorithm for many-objective optimization",
    2013,
)
.journal(Citation::TEVC, 17)
.number(5)
.pages(721, 736);

/// PlatEMO's divisions for 2 to 10 objectives. The last holds beyond.
const DIVISIONS: [usize; 9] = [45, 15, 10, 9, 9, 8, 8, 10, 12];

parameters! {
    pub struct Grea {
        /// The cells of the grid along each objective. Unset: 45, 15, 10, 9, 9, 8, 8, 10 for 2 to 9
        /// objectives, and 12 for more.
        divisions: Option<usize> = None, 1..=100_000;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Grea);

impl Algorithm for Grea {
    fn about() -> About {
        About::new("grea", "GrEA", "Ranks, crowding and dominance on an adaptive grid")
            .details(
                "The paper tunes `divisions` for each problem, and results depend much on it. The \
                 defaults are PlatEMO's. The paper has no constraints. Here the lesser violation \
                 wins a tournament, and survival chooses among the feasible, or fills up with the \
                 least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let divisions = self.divisions.unwrap_or(DIVISIONS[run.objectives().clamp(2, 10) - 2]);
        run.record_setting("divisions", divisions as f64);
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let (f, cells) = (&population.f, Grid::over(&population.f, divisions).cells);
            let crowding = crowding(&cells);
            let parents = level.tournament(&population, size, rng, |a, b| {
                let by_grid = dominance::compare(&cells[a], &cells[b]);
                dominance::compare(&f[a], &f[b])
                    .then(by_grid)
                    .then(crowding[a].total_cmp(&crowding[b]))
            });
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            let choose = |critical: &Matrix, places| Grid::over(critical, divisions).choose(places);
            population.keep(&Cut::of(&population.f, size).fill(&population.f, choose));
            run.report(&population);
        }
        Ok(population)
    }
}

/// A set of points on the grid that spans it.
struct Grid {
    /// Each point's cell, as whole numbers.
    cells: Matrix,
    /// Each point's squared distance from the best corner of its cell: the square of GCPD.
    offsets: Vec<f64>,
}

impl Grid {
    fn over(points: &Matrix, divisions: usize) -> Self {
        // The grid reaches beyond the set by half of range / divisions at each end.
        let divisions = divisions as f64;
        let (mut cells, mut offsets) = (scaling::min_max(points), Vec::new());
        for cell in cells.rows_mut() {
            let mut offset = 0.0;
            for value in cell {
                let position = (*value * divisions + 0.5) * (divisions / (divisions + 1.0));
                *value = f64::from(position as i32);
                offset += (position - *value) * (position - *value);
            }
            offsets.push(offset);
        }
        Self { cells, offsets }
    }

    /// Takes the best point `count` times, and each time penalises those near or behind it.
    fn choose(&self, count: usize) -> Vec<usize> {
        // The points of a cell always have the same GR and GCD, so all work is by occupied cell.
        let order = order::ascending(&self.offsets);
        let (cells, mut queues) = occupied(&self.cells.select(&order));
        let (columns, reach) = (Columns::of(&cells), cells.columns() as f64);
        let mut dominated = vec![Vec::new(); cells.len()];
        dominance::pairs(&cells)
            .into_iter()
            .for_each(|(winner, loser)| dominated[winner].push(loser));
        // A key is GR times this, plus GCD, which never gets as large.
        let rank_unit = reach * order.len() as f64;
        let mut keys: Vec<f64> =
            cells.rows().map(|cell| cell.iter().sum::<f64>() * rank_unit).collect();
        let (mut distances, mut penalties) = (vec![0.0; keys.len()], vec![0.0; keys.len()]);
        let mut chosen = Vec::with_capacity(count);
        vector::dispatch(
            #[inline(always)]
            || {
                for _ in 0..count {
                    let mut first = (usize::MAX, 0);
                    pairwise::for_each_within(&keys, pairwise::least(&keys), |cell, _| {
                        first = first.min((queues[cell][queues[cell].len() - 1], cell));
                    });
                    let (place, best) = first;
                    chosen.push(order[place]);
                    queues[best].pop();
                    if queues[best].is_empty() {
                        keys[best] = f64::INFINITY;
                    }
                    columns.fold(&cells[best], 0.0, pairwise::manhattan, &mut distances);
                    // A cell's GR rises by the largest penalty laid on it. Those that the best
                    // lays are larger than any of its neighbours'.
                    penalties[best] = reach + 2.0;
                    dominated[best].iter().for_each(|&loser| penalties[loser] = reach);
                    pairwise::for_each_within(&distances, reach - 1.0, |neighbour, distance| {
                        let closeness = reach - distance;
                        keys[neighbour] += closeness;
                        if keys[neighbour].is_finite() && penalties[neighbour] < closeness {
                            penalties[neighbour] = closeness;
                            for &loser in &dominated[neighbour] {
                                penalties[loser] = pairwise::greater(closeness, penalties[loser]);
                            }
                        }
                    });
                    for (key, penalty) in keys.iter_mut().zip(&mut penalties) {
                        *key += std::mem::take(penalty) * rank_unit;
                    }
                }
            },
        );
        chosen
    }
}

/// The distinct rows of `cells`, and for each the rows that equal it, in descending order.
fn occupied(cells: &Matrix) -> (Matrix, Vec<Vec<usize>>) {
    let (mut distinct, mut queues) = (Matrix::new(cells.columns()), Vec::new());
    for repeats in dominance::repeats(cells) {
        distinct.push(&cells[repeats[0]]);
        queues.push(repeats.into_iter().rev().collect());
    }
    (distinct, queues)
}

/// GCD of each cell, Σ max(m − GD, 0), plus m for the cell itself.
fn crowding(cells: &Matrix) -> Vec<f64> {
    let (columns, reach) = (Columns::of(cells), cells.columns() as f64);
    let mut crowding = Vec::with_capacity(cells.len() + LANES);
    vector::dispatch(
        #[inline(always)]
        || {
            for group in 0..cells.len().div_ceil(LANES) {
                let mut sums = [0.0; LANES];
                for other in 0..cells.len() {
                    let distances =
                        columns.fold_group(group, &cells[other], 0.0, pairwise::manhattan);
                    for lane in 0..LANES {
                        sums[lane] += pairwise::greater(reach - distances[lane], 0.0);
                    }
                }
                crowding.extend(sums);
            }
        },
    );
    crowding.truncate(cells.len());
    crowding
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;
    use dominance::dominates;

    fn closeness(p: &[f64], q: &[f64]) -> f64 {
        (p.len() as f64 - p.iter().zip(q).map(|(p, q)| (p - q).abs()).sum::<f64>()).max(0.0)
    }

    /// The paper's algorithms 3 to 7, step by step.
    fn choose_plainly(Grid { cells, offsets }: &Grid, count: usize) -> Vec<usize> {
        let m = cells.columns() as f64;
        let mut scores: Vec<[f64; 3]> = cells
            .rows()
            .zip(offsets)
            .map(|(cell, &offset)| [cell.iter().sum(), 0.0, offset])
            .collect();
        let mut left: Vec<usize> = (0..cells.len()).collect();
        let take = |_| {
            let q =
                *left.iter().min_by(|&&a, &&b| scores[a].partial_cmp(&scores[b]).unwrap()).unwrap();
            left.retain(|&p| p != q);
            let is_other = |p: usize| !dominance::weakly_dominates(&cells[q], &cells[p]);
            for &p in &left {
                let laid = left
                    .iter()
                    .filter(|&&r| is_other(r) && (r == p || dominates(&cells[r], &cells[p])));
                let largest = laid.map(|&r| closeness(&cells[r], &cells[q])).fold(0.0, f64::max);
                let behind = if cells[p] == cells[q] { m + 2.0 } else { m };
                scores[p][0] += if is_other(p) { largest } else { behind };
                scores[p][1] += closeness(&cells[p], &cells[q]);
            }
            q
        };
        (0..count).map(take).collect()
    }

    #[test]
    fn choice_and_crowding_equal_the_definitions() {
        fixtures::for_all(24, (fixtures::sets(), 2..10usize), |(points, divisions)| {
            let grid = Grid::over(&points, divisions);
            assert_eq!(grid.choose(points.len() - 1), choose_plainly(&grid, points.len() - 1));
            let plain = |p| grid.cells.rows().map(|q| closeness(p, q)).sum();
            assert_eq!(crowding(&grid.cells), grid.cells.rows().map(plain).collect::<Vec<f64>>());
        });
    }

    #[test]
    fn the_grid_reaches_beyond_the_set() {
        // From −1 to 9, in cells of 2.5.
        let grid = Grid::over(&Matrix::from_rows(1, [[0.0], [4.5], [8.0]]), 4);
        assert_eq!(grid.cells.as_slice(), [0.0, 2.0, 3.0]);
        fixtures::assert_close(&grid.offsets, &[0.16, 0.04, 0.36]);
    }
}
