//! MOEA/D's scalar subproblems: a population with one member for each weight vector.

use crate::constraints::Level;
use crate::scalarizer::Scalarizer;
use crate::scaling::Extent;
use crate::{Matrix, Population, Rng, dominance};

/// The best member yet for each subproblem, and the ideal point of all that they were offered.
#[derive(Clone, Debug)]
pub struct Subproblems {
    population: Population,
    scalarizer: Scalarizer,
    ideal: Vec<f64>,
    level: Level,
    offered: usize,
    /// For each member, the count of children offered when it took its place.
    births: Vec<usize>,
    /// Each member's cost for its own weight vector, or NaN if that has to be computed anew.
    costs: Vec<f64>,
    /// How many costs are NaN, or more.
    unknown: usize,
    translated: Vec<f64>,
    /// A child's cost for each member of its pool.
    offers: Vec<f64>,
    /// The places in its pool of the members that it beats.
    beaten: Vec<usize>,
}

impl Subproblems {
    /// Gives member i of `population` to weight vector i. Constraints start at level 0.
    pub fn new(scalarizer: Scalarizer, population: Population) -> Self {
        let (ideal, size) = (Extent::of(&population.f).min, population.len());
        Self {
            population,
            scalarizer,
            translated: ideal.clone(),
            ideal,
            level: Level::STRICT,
            offered: 0,
            births: vec![0; size],
            costs: vec![f64::NAN; size],
            unknown: size,
            offers: Vec::new(),
            beaten: Vec::new(),
        }
    }

    /// Starts again with other weight vectors and members. The ideal point and the level stay.
    pub fn reassign(&mut self, scalarizer: Scalarizer, population: Population) {
        (self.scalarizer, self.population) = (scalarizer, population);
        self.births = vec![self.offered; self.population.len()];
        self.forget_costs();
    }

    /// The members, in the order of the weight vectors.
    #[inline]
    pub fn population(&self) -> &Population {
        &self.population
    }

    /// The members, in the order of the weight vectors.
    pub fn into_population(self) -> Population {
        self.population
    }

    /// How many children have been offered.
    #[inline]
    pub fn offered(&self) -> usize {
        self.offered
    }

    /// Whether no child has replaced `member` since so many had been `offered`.
    #[inline]
    pub fn is_unchanged_since(&self, member: usize, offered: usize) -> bool {
        self.births[member] <= offered
    }

    /// The least value seen of each objective, whether its point was feasible or not.
    pub fn ideal(&self) -> &[f64] {
        &self.ideal
    }

    /// Tells the scalarizer the share of the budget that is spent.
    pub fn set_progress(&mut self, progress: f64) {
        self.scalarizer.set_progress(progress);
        if self.scalarizer.follows_progress() {
            self.forget_costs();
        }
    }

    /// Sets the level at which a child's violation is compared with a member's.
    pub fn set_level(&mut self, level: Level) {
        self.level = level;
    }

    /// The cost of each row of `objectives` for one subproblem.
    pub fn costs(&self, subproblem: usize, objectives: &Matrix) -> Vec<f64> {
        let mut translated = vec![0.0; objectives.columns()];
        let cost = |point: &[f64]| {
            translate(point, &self.ideal, &mut translated);
            self.scalarizer.value(subproblem, &translated)
        };
        objectives.rows().map(cost).collect()
    }

    /// Puts the one member of `child` in the place of each member of `pool` that it beats, or of
    /// `limit` of them at random if there are more. It beats a member that violates more, or as
    /// much and costs no less for that member's weight vector.
    pub fn offer(&mut self, child: &Population, pool: &[usize], limit: usize, rng: &mut Rng) {
        self.find_beaten(child, pool);
        let count = self.beaten.len();
        if count > limit {
            (0..limit).for_each(|taken| self.beaten.swap(taken, taken + rng.below(count - taken)));
        }
        self.replace_beaten(child, pool, limit);
    }

    /// As [`offer`](Self::offer), but the first `limit` that are beaten in the order of `pool`.
    pub fn offer_in_order(&mut self, child: &Population, pool: &[usize], limit: usize) {
        self.find_beaten(child, pool);
        self.replace_beaten(child, pool, limit);
    }

    fn find_beaten(&mut self, child: &Population, pool: &[usize]) {
        if lower_ideal(&mut self.ideal, &child.f[0]) {
            self.forget_costs();
        }
        if self.unknown > 0 {
            self.renew_costs(pool);
        }
        let Self {
            population, scalarizer, ideal, level, costs, translated, offers, beaten, ..
        } = self;
        translate(&child.f[0], ideal, translated);
        scalarizer.values_for(pool, translated, offers);
        beaten.clear();
        let (violation, costs) = (level.violation(&child.g[0]), costs.as_slice());
        let is_constrained = child.g.columns() > 0;
        let costs_no_more = |(&member, &offer): (&usize, &f64)| offer <= costs[member];
        if !is_constrained && !pool.iter().zip(&*offers).any(costs_no_more) {
            return;
        }
        for (place, (member, offer)) in pool.iter().zip(&*offers).enumerate() {
            let other = if is_constrained { level.violation(&population.g[*member]) } else { 0.0 };
            if violation < other || violation == other && costs_no_more((member, offer)) {
                beaten.push(place);
            }
        }
    }

    fn forget_costs(&mut self) {
        self.unknown = self.population.len();
        self.costs.clear();
        self.costs.resize(self.unknown, f64::NAN);
    }

    fn renew_costs(&mut self, pool: &[usize]) {
        for &member in pool {
            if self.costs[member].is_nan() {
                translate(&self.population.f[member], &self.ideal, &mut self.translated);
                self.costs[member] = self.scalarizer.value(member, &self.translated);
                self.unknown -= usize::from(!self.costs[member].is_nan());
            }
        }
    }

    fn replace_beaten(&mut self, child: &Population, pool: &[usize], limit: usize) {
        self.offered += 1;
        for &place in self.beaten.iter().take(limit) {
            self.births[pool[place]] = self.offered;
            self.population.replace(pool[place], child, 0);
            self.costs[pool[place]] = self.offers[place];
            self.unknown += usize::from(self.offers[place].is_nan());
        }
    }
}

/// Makes `translated` the point as seen from `ideal`.
#[inline]
pub fn translate(point: &[f64], ideal: &[f64], translated: &mut [f64]) {
    for ((translated, value), ideal) in translated.iter_mut().zip(point).zip(ideal) {
        *translated = value - ideal;
    }
}

/// Lowers `ideal` to `point` wherever that is less. True if it moved.
#[inline]
pub fn lower_ideal(ideal: &mut [f64], point: &[f64]) -> bool {
    let moves = !dominance::weakly_dominates(ideal, point);
    if moves {
        ideal.iter_mut().zip(point).for_each(|(ideal, &value)| *ideal = ideal.min(value));
    }
    moves
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;
    use crate::scalarizer::{Function, Scalarizing};

    /// The members that a child at (1, −2) replaces, if it violates by 1 and they by `violations`.
    fn replaced(violations: [f64; 4], offer: impl Fn(&mut Subproblems, &Population)) -> Vec<usize> {
        let with = |f, g: &[f64]| Population {
            g: Matrix::from_flat(g.len(), 1, g.to_vec()),
            ..fixtures::population(f)
        };
        let points = Matrix::from_rows(2, [[0.0, 9.0], [0.5, 0.0], [2.0, 2.0], [9.0, 0.0]]);
        let weights = Matrix::from_rows(2, [[1.0, 0.0], [0.5, 0.5], [0.5, 0.5], [0.0, 1.0]]);
        let scalarizer = Scalarizing::by(Function::Tch).over(&weights);
        let mut subproblems = Subproblems::new(scalarizer, with(points, &violations));
        // Member 1 loses only once its cost follows the ideal point, which the child moves.
        (subproblems.costs[1], subproblems.unknown) = (0.25, 3);
        let child = with(Matrix::from_rows(2, [[1.0, -2.0]]), &[1.0]);
        offer(&mut subproblems, &child);
        (0..4).filter(|&member| subproblems.population.f[member] == child.f[0]).collect()
    }

    #[test]
    fn a_child_replaces_those_it_beats_up_to_the_limit() {
        let at_random = |limit, seed| {
            replaced([1.0; 4], |all, child| {
                all.offer(child, &[0, 1, 2, 3], limit, &mut Rng::new(seed));
            })
        };
        assert_eq!(at_random(usize::MAX, 1), [1, 2, 3]);
        let mut outcomes: Vec<_> = (0..30).map(|seed| at_random(2, seed)).collect();
        outcomes.sort();
        outcomes.dedup();
        assert_eq!(outcomes, [[1, 2], [1, 3], [2, 3]]);
        let in_order = replaced([1.0; 4], |all, child| all.offer_in_order(child, &[3, 0, 2, 1], 2));
        assert_eq!(in_order, [2, 3]);
    }

    #[test]
    fn the_violation_outweighs_the_cost_beyond_the_level() {
        let at = |level| {
            replaced([2.0, 0.0, 1.0, 0.5], |all, child| {
                all.set_level(level);
                all.offer_in_order(child, &[0, 1, 2, 3], 4);
            })
        };
        assert_eq!(at(Level::STRICT), [0, 2]);
        assert_eq!(at(Level(2.0)), [1, 2, 3]);
    }
}
