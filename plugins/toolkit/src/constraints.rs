//! Constraint handling: the total violation, and the orders built on it.
//!
//! All orders belong to a [`Level`], the violation up to which a point counts as feasible. Of two
//! points the one of lesser violation is better, and only between equals do the objectives decide.
//! At level 0 that is Deb's feasibility first (2000), and above it the ε-level comparison of
//! Takahama and Sakai (2006).
//!
//! An algorithm nests [`Constraints`] in its parameters, and asks it for each generation's level.
//! Without constraints nothing here changes a population or draws a random number of its own.
//!
//! ```
//! use frontbench_toolkit::constraints::Constraints;
//! use frontbench_toolkit::{Matrix, Population};
//!
//! let g = Matrix::from_rows(1, [[2.0], [-1.0], [0.5]]);
//! let mut population = Population { x: Matrix::zeros(3, 1), f: Matrix::zeros(3, 2), g };
//! let schedule = Constraints::default().schedule(&population);
//! // Before the algorithm's own selection of two survivors, half way through the run:
//! schedule.level(0.5).keep_eligible(&mut population, 2);
//! assert_eq!(population.g.as_slice(), [-1.0, 0.5]);
//! ```

use std::cmp::Ordering;

pub use crate::feasibility::{is_feasible, violation};
use crate::{Population, Rng, choices, dominance, math, order, parameters, selection};

choices! {
    /// How infeasible points are compared.
    #[non_exhaustive]
    pub enum Handling {
        /// Feasibility first: the level is always 0.
        Feasibility = "feasibility",
        /// The level falls to 0 during the run.
        Epsilon = "epsilon",
    }
}

parameters! {
    /// The choice of a constraint handling, to nest in an algorithm's parameters.
    pub struct Constraints {
        /// `feasibility`: the lesser total violation wins. `epsilon`: likewise, but a violation
        /// within a falling level counts as none.
        pub constraint_handling: Handling = Handling::Feasibility;
        /// For `epsilon`: the level starts at this quantile of the first population's violations.
        pub constraint_quantile: f64 = 0.2, 0.0..=1.0;
        /// For `epsilon`: the share of the budget after which the level is 0.
        pub constraint_duration: f64 = 0.5, 0.0..=1.0;
        /// For `epsilon`: the exponent of the level's fall.
        pub constraint_exponent: f64 = 5.0, 0.0..=100.0;
    }
}

impl Constraints {
    /// The levels of a run whose first population is `start`.
    pub fn schedule(&self, start: &Population) -> Schedule {
        let first = match self.constraint_handling {
            Handling::Feasibility => 0.0,
            Handling::Epsilon => {
                // A level of infinity would never fall.
                let mut violations = Level::STRICT.violations(start);
                violations.retain(|violation| violation.is_finite());
                violations.sort_by(f64::total_cmp);
                let rank = (self.constraint_quantile * violations.len() as f64).ceil() as usize;
                violations.get(rank.saturating_sub(1)).copied().unwrap_or(0.0)
            }
        };
        Schedule { first, duration: self.constraint_duration, exponent: self.constraint_exponent }
    }
}

/// The level at each moment of a run: ε(t) = ε(0) (1 − t / duration)^exponent, and then 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    first: f64,
    duration: f64,
    exponent: f64,
}

impl Schedule {
    /// The level when the share `progress` of the budget is spent.
    pub fn level(&self, progress: f64) -> Level {
        if self.first == 0.0 || progress >= self.duration {
            return Level::STRICT;
        }
        Level(self.first * math::pow(1.0 - progress / self.duration, self.exponent))
    }
}

/// ε: the total violation up to which a point counts as feasible.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Level(pub f64);

impl Level {
    /// Feasibility first.
    pub const STRICT: Self = Self(0.0);
    /// Every point counts as feasible.
    pub const UNCONSTRAINED: Self = Self(f64::INFINITY);

    /// The total violation of the constraint values `g`, or 0 if that is within the level.
    #[inline]
    pub fn violation(self, g: &[f64]) -> f64 {
        let total = violation(g);
        if total <= self.0 { 0.0 } else { total }
    }

    /// That [`violation`](Self::violation), for each member.
    pub fn violations(self, population: &Population) -> Vec<f64> {
        population.g.rows().map(|g| self.violation(g)).collect()
    }

    /// Whether every member is within the level.
    pub(crate) fn admits_all(self, population: &Population) -> bool {
        population.g.columns() == 0 || population.g.rows().all(|g| self.violation(g) == 0.0)
    }

    /// `Less` if the constraint values `a` violate less than `b`.
    #[inline]
    pub fn compare(self, a: &[f64], b: &[f64]) -> Ordering {
        self.violation(a).total_cmp(&self.violation(b))
    }

    /// Whether one member violates less than another, or as much and dominates it. Each is given
    /// as its population and its number there.
    #[inline]
    pub fn dominates(self, (a, i): (&Population, usize), (b, j): (&Population, usize)) -> bool {
        self.compare(&a.g[i], &b.g[j]).then_with(|| dominance::compare(&a.f[i], &b.f[j])).is_lt()
    }

    /// The winners of `count` binary tournaments, in which the lesser violation wins, and between
    /// equals `order` decides as in [`selection::tournament`].
    pub fn tournament(
        self,
        population: &Population,
        count: usize,
        rng: &mut Rng,
        order: impl Fn(usize, usize) -> Ordering,
    ) -> Vec<usize> {
        let g = &population.g;
        if g.columns() == 0 {
            return selection::tournament(g.len(), count, rng, order);
        }
        selection::tournament(g.len(), count, rng, |a, b| {
            self.compare(&g[a], &g[b]).then_with(|| order(a, b))
        })
    }

    /// As [`tournament`](Self::tournament), where between equals the higher `fitness` wins.
    pub fn fittest(
        self,
        population: &Population,
        fitness: &[f64],
        count: usize,
        rng: &mut Rng,
    ) -> Vec<usize> {
        self.tournament(population, count, rng, |a, b| fitness[b].total_cmp(&fitness[a]))
    }

    /// The fronts, best first: the feasible members' Pareto fronts, then a front for each
    /// violation, from the least up.
    pub fn fronts(self, population: &Population) -> Vec<Vec<usize>> {
        self.fronts_filling(population, usize::MAX)
    }

    /// The first [`fronts`](Self::fronts): at least as many as it takes to fill `size` places.
    pub fn fronts_filling(self, population: &Population, size: usize) -> Vec<Vec<usize>> {
        if self.admits_all(population) {
            return dominance::fronts_filling(&population.f, size);
        }
        let violations = self.violations(population);
        let order = order::ascending(&violations);
        let (feasible, infeasible) =
            order.split_at(order.partition_point(|&at| violations[at] == 0.0));
        let mut fronts = dominance::fronts(&population.f.select(feasible));
        fronts.iter_mut().flatten().for_each(|at| *at = feasible[*at]);
        fronts.extend(infeasible.chunk_by(|&a, &b| violations[a] == violations[b]).map(Vec::from));
        fronts
    }

    /// The members that no other [`dominates`](Self::dominates), in ascending order.
    pub fn non_dominated(self, population: &Population) -> Vec<usize> {
        if population.g.columns() == 0 {
            return dominance::non_dominated(&population.f);
        }
        let least = self.eligible(population, 1);
        dominance::non_dominated(&population.f.select(&least)).iter().map(|&at| least[at]).collect()
    }

    /// The members among which the objectives may choose `size` survivors, in ascending order.
    ///
    /// They are all that share the least violation, as a rule the feasible ones. If those are too
    /// few, they are the `size` least violating, and nothing is left to choose. Of equals the later
    /// are then taken, so that children can cross a plateau of the violation.
    pub fn eligible(self, population: &Population, size: usize) -> Vec<usize> {
        let violations = self.violations(population);
        let last = violations.len().saturating_sub(1);
        let mut members = order::by_key(violations.len(), |at| violations[last - at]);
        members.iter_mut().for_each(|at| *at = last - *at);
        let least = members.partition_point(|&at| violations[at] == violations[members[0]]);
        members.truncate(least.max(size));
        members.sort_unstable();
        members
    }

    /// Keeps only the [`eligible`](Self::eligible) members. One call of this before its own
    /// selection makes a generational algorithm mind constraints.
    pub fn keep_eligible(self, population: &mut Population, size: usize) {
        if population.g.columns() > 0 {
            population.keep(&self.eligible(population, size));
        }
    }

    /// The member of greatest violation, one at random if there are several, or `None` if all
    /// violate alike. It is whom a steady-state algorithm removes.
    #[inline]
    pub fn most_violating(self, population: &Population, rng: &mut Rng) -> Option<usize> {
        if population.g.columns() == 0 {
            return None;
        }
        let violations = self.violations(population);
        let most = violations.iter().copied().fold(0.0, f64::max);
        let tied: Vec<usize> = (0..violations.len()).filter(|&at| violations[at] == most).collect();
        (tied.len() < violations.len()).then(|| tied[rng.below(tied.len())])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parameter::Parameters;
    use crate::{Matrix, fixtures};

    fn violating(values: &[f64]) -> Population {
        let g = Matrix::from_flat(values.len(), 1, values.to_vec());
        Population { g, ..fixtures::population(Matrix::zeros(values.len(), 2)) }
    }

    #[test]
    fn only_positive_values_violate_and_a_nan_is_never_feasible() {
        assert_eq!(violation(&[-3.0, 0.5, 0.0, 2.0]), 2.5);
        assert!(is_feasible(&[]) && is_feasible(&[0.0, -1.0]) && !is_feasible(&[5e-324]));
        assert_eq!(violation(&[f64::NAN, -1.0]), f64::INFINITY);
    }

    #[test]
    fn the_level_falls_from_a_quantile_to_zero() {
        let start = violating(&[9.0, 8.0, 7.0, 6.0, 5.0, 4.0, 3.2, -2.0, 9.0, 9.0, f64::INFINITY]);
        let epsilon = Constraints::with(&[("constraint_handling", "epsilon")]).unwrap();
        let levels = [0.0, 0.25, 0.5, 1.0].map(|at| epsilon.schedule(&start).level(at).0);
        fixtures::assert_close(&levels, &[3.2, 0.1, 0.0, 0.0]);
        assert_eq!(Constraints::default().schedule(&start).level(0.0), Level::STRICT);
        assert_eq!(epsilon.schedule(&violating(&[])).level(0.0), Level::STRICT);
    }

    #[test]
    fn the_objectives_choose_only_among_the_least_violating() {
        let population = violating(&[2.0, 0.0, 1.0, -1.0, 2.0, 3.0]);
        assert_eq!(Level::STRICT.eligible(&population, 1), [1, 3]);
        assert_eq!(Level::STRICT.eligible(&population, 4), [1, 2, 3, 4]);
        assert_eq!(Level(2.0).eligible(&population, 4), [0, 1, 2, 3, 4]);
        let rng = &mut Rng::new(1);
        assert_eq!(Level::STRICT.most_violating(&population, rng), Some(5));
        assert_eq!(Level(3.0).most_violating(&population, rng), None);
    }

    #[test]
    fn the_orders_agree_with_the_comparison_of_pairs() {
        let values = |count| fixtures::matrices(20..=20, 2..=2, fixtures::signed_levels(count));
        fixtures::for_all(64, (values(4), values(3), fixtures::levels(3)), |(f, g, level)| {
            let all = Population { g, ..fixtures::population(f) };
            let level = Level(level);
            let is_dominated =
                |b: usize| (0..all.len()).any(|a| level.dominates((&all, a), (&all, b)));
            let plain: Vec<usize> = (0..all.len()).filter(|&b| !is_dominated(b)).collect();
            assert_eq!(level.non_dominated(&all), plain);
            for pair in level.fronts(&all).windows(2) {
                for &b in &pair[1] {
                    assert!(pair[0].iter().any(|&a| level.dominates((&all, a), (&all, b))));
                }
            }
        });
    }
}
