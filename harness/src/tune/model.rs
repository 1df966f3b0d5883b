//! The distribution from which an elite's offspring are drawn, as in irace.

use frontbench_toolkit::Rng;
use frontbench_toolkit::math::pow;

use super::space::{Domain, Point, Space};

/// Half of a range.
const FIRST_DEVIATION: f64 = 0.5;

#[derive(Clone)]
pub struct Model(Vec<Marginal>);

#[derive(Clone, Debug, PartialEq)]
enum Marginal {
    /// Truncated, in shares of the range. It is uniform until an ancestor has had a value.
    Normal {
        mean: Option<f64>,
        deviation: f64,
    },
    Chances(Vec<f64>),
}

impl Model {
    pub fn new(space: &Space) -> Self {
        let marginal = |domain: &Domain| match domain {
            Domain::Range(_) => Marginal::Normal { mean: None, deviation: FIRST_DEVIATION },
            Domain::Values(all) => Marginal::Chances(vec![1.0 / all.len() as f64; all.len()]),
        };
        Self(space.0.iter().map(|dimension| marginal(&dimension.domain)).collect())
    }

    /// The `dimensions`th root of `volume`: what each side of a box is multiplied by.
    fn side(&self, volume: f64) -> f64 {
        pow(volume, 1.0 / self.0.len() as f64)
    }

    /// Closes in on `elite`, before `offspring` are drawn. `progress` is the share of the races done.
    pub fn narrow(&mut self, space: &Space, elite: &Point, offspring: usize, progress: f64) {
        let (shrinkage, most) = (self.side(1.0 / offspring as f64), self.side(0.2));
        for ((marginal, dimension), value) in self.0.iter_mut().zip(&space.0).zip(elite) {
            match (marginal, &dimension.domain, *value) {
                (Marginal::Normal { mean, deviation }, Domain::Range(range), Some(value)) => {
                    *mean = Some(range.share(value));
                    *deviation *= shrinkage;
                }
                (Marginal::Chances(chances), _, Some(value)) => {
                    chances.iter_mut().for_each(|chance| *chance *= 1.0 - progress);
                    chances[value as usize] += progress;
                    change(chances, |chance| chance.min(most));
                }
                _ => {}
            }
        }
    }

    /// The soft restart: undoes two narrowings, but not the first.
    pub fn widen(&mut self, offspring: usize) {
        let shrinkage = self.side(1.0 / offspring as f64);
        for marginal in &mut self.0 {
            match marginal {
                Marginal::Normal { deviation, .. } => {
                    *deviation =
                        (*deviation / (shrinkage * shrinkage)).min(FIRST_DEVIATION * shrinkage);
                }
                Marginal::Chances(chances) => {
                    let greatest = chances.iter().copied().fold(0.0, f64::max);
                    change(chances, |chance| 0.9 * chance + 0.1 * greatest);
                }
            }
        }
    }

    pub fn draw(&self, space: &Space, rng: &mut Rng) -> Point {
        space.point(|at, domain| {
            Some(match &self.0[at] {
                Marginal::Normal { mean: None, .. } => domain.at(rng.uniform()),
                Marginal::Normal { mean: Some(mean), deviation } => loop {
                    let share = mean + deviation * rng.normal();
                    if (0.0..=1.0).contains(&share) {
                        break domain.at(share);
                    }
                },
                Marginal::Chances(chances) => roulette(chances, rng) as f64,
            })
        })
    }
}

/// Maps each chance, and makes their sum 1 again.
fn change(chances: &mut [f64], map: impl Fn(f64) -> f64) {
    let sum: f64 = chances.iter().map(|&chance| map(chance)).sum();
    chances.iter_mut().for_each(|chance| *chance = map(*chance) / sum);
}

/// A position, with a chance in proportion to its weight.
pub fn roulette(weights: &[f64], rng: &mut Rng) -> usize {
    let mut left = rng.uniform() * weights.iter().sum::<f64>();
    let is_hit = |weight: &f64| {
        left -= weight;
        left < 0.0
    };
    weights.iter().position(is_hit).unwrap_or(weights.len() - 1)
}

/// `count` points, of which one lies in each of `count` equal parts of every dimension.
pub fn latin_hypercube(space: &Space, count: usize, rng: &mut Rng) -> Vec<Point> {
    let mut parts = vec![Vec::from_iter(0..count); space.0.len()];
    parts.iter_mut().for_each(|order| rng.shuffle(order));
    let point = |row: usize| {
        space.point(|at, domain| {
            Some(domain.at((parts[at][row] as f64 + rng.uniform()) / count as f64))
        })
    };
    (0..count).map(point).collect()
}

#[cfg(test)]
mod tests {
    use super::super::space::{Dimension, Range};
    use super::*;

    #[test]
    fn a_model_narrows_and_widens_by_iraces_formulas() {
        let dimension = |domain| Dimension { name: String::new(), domain, conditions: Vec::new() };
        let range = Range { min: 0.0, max: 10.0, log: false, integer: false };
        let values = Domain::Values(vec![String::new(); 4]);
        let space = Space(vec![dimension(Domain::Range(range)), dimension(values)]);
        let state = |model: &Model| match &model.0[..] {
            [Marginal::Normal { mean: Some(mean), deviation }, Marginal::Chances(chances)] => {
                [*mean, *deviation, chances[0], chances[2]].map(|value| (value * 1e4).round() / 1e4)
            }
            other => panic!("{other:?}"),
        };
        let (mut model, elite) = (Model::new(&space), vec![Some(3.0), Some(2.0)]);
        // The chances 1/8, 1/8, 5/8, 1/8 are capped at the root of 0.2, and so sum to 0.8222.
        model.narrow(&space, &elite, 25, 0.5);
        assert_eq!(state(&model), [0.3, 0.1, 0.152, 0.5439]);
        model.narrow(&space, &vec![Some(3.0), None], 25, 0.5);
        assert_eq!(state(&model), [0.3, 0.02, 0.152, 0.5439]);
        model.widen(25);
        assert_eq!(state(&model), [0.3, 0.1, 0.1711, 0.4867]);
    }
}
