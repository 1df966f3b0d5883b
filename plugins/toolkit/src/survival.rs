//! Survival by fronts, and NSGA-II's way to split the last one.

use std::cmp::Ordering;

use crate::constraints::Level;
use crate::order::Orders;
use crate::{Matrix, Population, Rng, crowding, dominance, order, selection};

/// The fronts of a population, best first, under Deb's rule: the feasible members' Pareto fronts,
/// then the others by rising violation.
pub fn constrained_fronts(population: &Population) -> Vec<Vec<usize>> {
    Level::STRICT.fronts(population)
}

/// Where the fronts overflow a population.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut {
    /// The members of the fronts that fit whole, best front first.
    pub accepted: Vec<usize>,
    /// The first front that does not fit. It is empty if no place is left, or all fit.
    pub critical: Vec<usize>,
    /// The places left for the critical front: fewer than it has members, or 0.
    pub places: usize,
}

impl Cut {
    /// Fills `size` places with the Pareto fronts of `points`.
    pub fn of(points: &Matrix, size: usize) -> Self {
        Self::through(dominance::fronts_filling(points, size), size)
    }

    /// Fills `size` places with `fronts`.
    pub fn through(fronts: Vec<Vec<usize>>, size: usize) -> Self {
        let mut accepted = Vec::new();
        for front in fronts {
            let places = size - accepted.len();
            if places == 0 {
                break;
            }
            if front.len() > places {
                return Self { accepted, critical: front, places };
            }
            accepted.extend(front);
        }
        Self { accepted, critical: Vec::new(), places: 0 }
    }

    /// The survivors: the accepted, then those that `choose(critical points, places)` picks, as
    /// rows of the points it is given. It is not called when there is nothing to choose.
    pub fn fill(
        mut self,
        points: &Matrix,
        choose: impl FnOnce(&Matrix, usize) -> Vec<usize>,
    ) -> Vec<usize> {
        if self.places > 0 {
            let chosen = choose(&points.select(&self.critical), self.places);
            self.accepted.extend(chosen.iter().map(|&at| self.critical[at]));
        }
        self.accepted
    }
}

/// The survivors of NSGA-II's selection, with what its tournaments compare.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Crowded {
    /// The survivors, best front first.
    pub members: Vec<usize>,
    /// The number of each survivor's front.
    pub ranks: Vec<usize>,
    /// Each survivor's crowding distance within its whole front.
    pub distances: Vec<f64>,
}

impl Crowded {
    /// The best `size` rows of `points`: whole `fronts`, then the most spacious of the next.
    pub fn select(points: &Matrix, fronts: &[Vec<usize>], size: usize) -> Self {
        Self::fill(fronts, size, &|front| crowding::distances(points, front))
    }

    /// As [`select`](Self::select) with the Pareto fronts, which share their sorts with crowding.
    fn of(points: &Matrix, size: usize) -> Self {
        let orders = Orders::of(points);
        Self::fill(&dominance::fronts_filling_by(&orders, size), size, &|front| {
            // A small front is sorted anew in less time than it takes to pick it from the rest.
            match 8 * front.len() < points.len() {
                true => crowding::distances(points, front),
                false => crowding::distances_by(&orders, front),
            }
        })
    }

    fn fill(fronts: &[Vec<usize>], size: usize, crowding: &dyn Fn(&[usize]) -> Vec<f64>) -> Self {
        let room = size.min(fronts.iter().map(Vec::len).sum());
        let mut survivors = Self {
            members: Vec::with_capacity(room),
            ranks: Vec::with_capacity(room),
            distances: Vec::with_capacity(room),
        };
        for (rank, front) in fronts.iter().enumerate() {
            let places = size - survivors.members.len();
            if places == 0 {
                break;
            }
            let distances = crowding(front);
            if front.len() <= places {
                survivors.members.extend(front);
                survivors.distances.extend(distances);
            } else {
                let spacious = &order::descending(&distances)[..places];
                survivors.members.extend(spacious.iter().map(|&at| front[at]));
                survivors.distances.extend(spacious.iter().map(|&at| distances[at]));
            }
            survivors.ranks.resize(survivors.members.len(), rank);
        }
        survivors
    }

    /// Cuts `population` down to its best `size` members, feasibility first.
    pub fn survive(population: &mut Population, size: usize) -> Self {
        Self::survive_at(Level::STRICT, population, size)
    }

    /// As [`survive`](Self::survive), with the constraints at `level`.
    pub fn survive_at(level: Level, population: &mut Population, size: usize) -> Self {
        let survivors = match level.admits_all(population) {
            true => Self::of(&population.f, size),
            false => Self::select(&population.f, &level.fronts_filling(population, size), size),
        };
        population.keep(&survivors.members);
        survivors
    }

    /// The crowded comparison of survivors number `a` and `b`: `Less` when `a` is the better.
    #[inline]
    pub fn compare(&self, a: usize, b: usize) -> Ordering {
        self.ranks[a].cmp(&self.ranks[b]).then(self.distances[b].total_cmp(&self.distances[a]))
    }

    /// The winners of `count` binary tournaments, as positions among the survivors.
    pub fn tournament(&self, count: usize, rng: &mut Rng) -> Vec<usize> {
        selection::tournament(self.members.len(), count, rng, |a, b| self.compare(a, b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn feasible_fronts_come_before_the_least_violation() {
        let population = Population {
            x: Matrix::zeros(5, 1),
            f: Matrix::from_rows(2, [[0.0, 0.0], [3.0, 3.0], [0.0, 1.0], [2.0, 2.0], [5.0, 1.0]]),
            g: Matrix::from_rows(1, [[2.0], [0.0], [1.0], [-1.0], [-3.0]]),
        };
        assert_eq!(constrained_fronts(&population), [vec![3, 4], vec![1], vec![2], vec![0]]);
    }

    #[test]
    fn sharing_the_sorts_changes_no_survivor() {
        let many = fixtures::matrices(300..=300, 2..=2, fixtures::levels(40));
        fixtures::for_all(48, fixtures::prop_oneof![7 => fixtures::sets(), 1 => many], |points| {
            let size = points.len() / 2;
            let plain = Crowded::select(&points, &dominance::fronts(&points), size);
            assert_eq!(Crowded::of(&points, size), plain);
        });
    }

    #[test]
    fn the_critical_front_loses_its_most_crowded() {
        let rows = [[1.0, 9.0], [2.0, 8.0], [0.0, 0.0], [3.0, 7.0], [9.0, 1.0], [9.0, 9.0]];
        let points = Matrix::from_rows(2, rows);
        let survivors = Crowded::select(&points, &dominance::fronts(&points), 4);
        assert_eq!((survivors.members, survivors.ranks), (vec![2, 0, 4, 3], vec![0, 1, 1, 1]));
        let cut = Cut { accepted: vec![2], critical: vec![0, 1, 3, 4], places: 3 };
        assert_eq!(Cut::of(&points, 4), cut);
        assert_eq!(Cut::of(&points, 5).places, 0);
    }
}
