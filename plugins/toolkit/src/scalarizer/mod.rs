//! Scalarizing functions: the cost of a point in the eyes of a weight vector. Less is better.
//!
//! Points are translated, so that the ideal point is 0, or scaled to [0, 1] first. `ewc`, `ipbi`
//! and `qpbi` make sense only for scaled points.
//!
//! ```
//! use frontbench_toolkit::Matrix;
//! use frontbench_toolkit::scalarizer::{Function, Scalarizing};
//!
//! let weights = Matrix::from_rows(2, [[0.5, 0.5], [0.25, 0.75]]);
//! let scalarizer = Scalarizing::by(Function::Tch).over(&weights);
//! assert_eq!(scalarizer.value(1, &[0.5, 1.0]), 0.75);
//! ```

mod choice;
mod terms;

use crate::directions::Directions;
use crate::{Matrix, math, vector, weights};
pub use choice::{Constants, Function, Scalarizing};
use terms::{Terms, for_points};

/// What stands in for a weight of 0, which would hide an objective or divide by 0.
pub const LEAST_WEIGHT: f64 = 1e-6;

/// Points that [`Scalarizer::costs`] takes side by side: four of the widest registers.
pub(crate) const LANES: usize = 32;

/// A scalarizing function with its weight vectors.
#[derive(Clone, Debug)]
pub struct Scalarizer {
    function: Function,
    theta: f64,
    alpha: f64,
    power: f64,
    weights: Matrix,
    /// What the function multiplies each objective by: w, 1/w, w/‖w‖ and so on.
    factors: Matrix,
    /// For `apd`: the angle from each weight vector to its nearest neighbour.
    gaps: Vec<f64>,
    /// For `apd`: m tᵅ.
    pressure: f64,
}

impl Scalarizer {
    /// Prepares `function` for the rows of `weights`.
    pub fn new(function: Function, constants: &Constants, weights: &Matrix) -> Self {
        use Function::*;
        let (count, objectives) = (weights.len(), weights.columns());
        let usual = function.default_constants();
        // A constant that the function lacks is never read.
        let constant = |own: Option<f64>, usual: Option<f64>| own.or(usual).unwrap_or(1.0);
        let (alpha, power) =
            (constant(constants.alpha, usual.alpha), constant(constants.power, usual.power));
        let mut theta = constant(constants.theta, usual.theta);
        if function == Qpbi {
            theta = theta * weights::divisions_within(objectives, count).max(1) as f64 / alpha;
        }

        let weights = Matrix::from_fn(count, objectives, |row, at| {
            if weights[row][at] == 0.0 { LEAST_WEIGHT } else { weights[row][at] }
        });
        let mut factors = weights.clone();
        for row in factors.rows_mut() {
            let length = row.iter().map(|w| w * w).sum::<f64>().sqrt();
            for w in row {
                *w = match function {
                    Ewc => math::exp(power * *w) - 1.0,
                    Asf | Aasf => 1.0 / *w,
                    Agsf2 => 1.0 / *w + 1.0,
                    Pbi | Ipbi | Qpbi | Apd => *w / length,
                    Ws | Wpo | Wn | Wpr | Tch | Atch | Mtch => *w,
                };
            }
        }
        let gaps = if function == Apd { Directions::new(&weights).gaps() } else { Vec::new() };
        Self { function, theta, alpha, power, weights, factors, gaps, pressure: objectives as f64 }
    }

    /// The weight vectors, with [`LEAST_WEIGHT`] for each 0.
    pub fn weights(&self) -> &Matrix {
        &self.weights
    }

    /// Tells `apd` the share of the budget that is spent. Until told, it takes that to be 1.
    pub fn set_progress(&mut self, progress: f64) {
        if self.follows_progress() {
            self.pressure = self.weights.columns() as f64 * math::pow(progress, self.alpha);
        }
    }

    /// Whether [`set_progress`](Self::set_progress) changes any cost.
    pub(crate) fn follows_progress(&self) -> bool {
        self.function == Function::Apd
    }

    /// The cost of the point `f` for weight vector number `weight`.
    #[inline(always)]
    pub fn value(&self, weight: usize, f: &[f64]) -> f64 {
        let mut value = [[0.0]];
        self.values(weight, f.as_chunks().0, &mut value);
        value[0][0]
    }

    /// Every [`value`](Self::value): a row for each weight vector, a column for each point.
    pub fn costs(&self, points: &Matrix) -> Matrix {
        let mut costs = Matrix::default();
        self.costs_into(points, &mut costs);
        costs
    }

    /// As [`costs`](Self::costs), reusing the memory of `costs` if it has the right size.
    pub fn costs_into(&self, points: &Matrix, costs: &mut Matrix) {
        let objectives = self.weights.columns();
        assert_eq!(points.columns(), objectives, "points and weights must have one dimension");
        if (costs.len(), costs.columns()) != (self.weights.len(), points.len()) {
            *costs = Matrix::zeros(self.weights.len(), points.len());
        }
        let mut blocks = vec![[0.0; LANES]; points.len().div_ceil(LANES) * objectives];
        for (index, point) in points.rows().enumerate() {
            for (objective, &value) in point.iter().enumerate() {
                blocks[index / LANES * objectives + objective][index % LANES] = value;
            }
        }
        for (weight, row) in costs.rows_mut().enumerate() {
            let (whole, rest) = row.as_chunks_mut();
            let (first_blocks, last_block) = blocks.split_at(whole.len() * objectives);
            let mut last = [[0.0; LANES]];
            self.block_costs(weight, first_blocks, whole);
            self.block_costs(weight, last_block, &mut last);
            rest.copy_from_slice(&last[0][..rest.len()]);
        }
    }

    /// [`values`](Self::values) with the widest vector instructions.
    #[inline(never)]
    pub(crate) fn block_costs(
        &self,
        weight: usize,
        blocks: &[[f64; LANES]],
        costs: &mut [[f64; LANES]],
    ) {
        vector::dispatch(
            #[inline(always)]
            || self.values(weight, blocks, costs),
        );
    }

    /// Makes `costs` the [`value`](Self::value) of the point `f` for each of `weights`.
    pub fn values_for(&self, weights: &[usize], f: &[f64], costs: &mut Vec<f64>) {
        costs.resize(weights.len(), 0.0);
        // The usual functions and sizes get loops that hold no choice and no inner loop.
        match (self.function, self.factors.columns()) {
            (Function::Tch | Function::Pbi, 2) => self.usual_values(weights, [f[0], f[1]], costs),
            (Function::Tch | Function::Pbi, 3) => {
                self.usual_values(weights, [f[0], f[1], f[2]], costs)
            }
            (Function::Tch | Function::Pbi, _) => self.usual_values(weights, f, costs),
            _ => costs.iter_mut().zip(weights).for_each(|(cost, &at)| *cost = self.value(at, f)),
        }
    }

    #[inline(always)]
    fn usual_values(&self, weights: &[usize], f: impl AsRef<[f64]>, costs: &mut [f64]) {
        let all = self.factors.as_slice();
        let factors = |weight: usize| &all[weight * f.as_ref().len()..][..f.as_ref().len()];
        let terms = |at: usize| Terms::<1> { factors: factors(at), f: f.as_ref().as_chunks().0 };
        if self.function == Function::Tch {
            for (cost, &weight) in costs.iter_mut().zip(weights) {
                [*cost] = terms(weight).tchebycheff();
            }
        } else {
            let (blocks, rest) = costs.as_chunks_mut::<4>();
            let (fours, others) = weights.as_chunks::<4>();
            vector::dispatch(
                #[inline(always)]
                || {
                    for (costs, &[a, b, c, d]) in blocks.iter_mut().zip(fours) {
                        let units = [factors(a), factors(b), factors(c), factors(d)];
                        *costs = terms::pbi_for(units, f.as_ref(), self.theta);
                    }
                },
            );
            for (cost, &weight) in rest.iter_mut().zip(others) {
                [*cost] = terms(weight).pbi(self.theta);
            }
        }
    }

    /// Writes the costs of blocks of `N` points. A block is one row for each objective.
    #[inline(always)]
    fn values<const N: usize>(&self, weight: usize, blocks: &[[f64; N]], values: &mut [[f64; N]]) {
        let Self { theta, alpha, power, .. } = *self;
        let factors = &self.factors[weight];
        // The choice of function stays outside the loop over the blocks.
        macro_rules! each {
            ($terms:ident => $value:expr) => {
                for (at, value) in values.iter_mut().enumerate() {
                    let Some(f) = blocks.get(at * factors.len()..(at + 1) * factors.len()) else {
                        break;
                    };
                    let $terms = Terms { factors, f };
                    *value = $value;
                }
            };
        }
        match self.function {
            Function::Ws => each!(terms => terms.sum(|w, f, _| w * f)),
            Function::Ewc => {
                each!(terms => terms.sum(|factor, f, _| factor * math::exp(power * f)))
            }
            Function::Wpo => each!(terms => terms.sum(|w, f, _| w * math::pow(f.abs(), power))),
            Function::Wn => each!(terms => {
                let sum = terms.sum(|w, f, _| w * math::pow(f.abs(), power));
                sum.map(|sum| math::pow(sum, 1.0 / power))
            }),
            Function::Wpr => each!(terms => {
                terms.fold(1.0, |a, b| a * b, |w, f, _| math::pow(f.abs(), w))
            }),
            Function::Tch => each!(terms => terms.tchebycheff()),
            Function::Atch => each!(terms => {
                let (max, sum) = (terms.tchebycheff(), terms.sum(|_, f, _| f.abs()));
                for_points(|point| max[point] + alpha * sum[point])
            }),
            Function::Mtch => each!(terms => {
                let sum = terms.sum(|_, f, _| f.abs());
                terms.max(|w, f, (_, point)| w * (f.abs() + alpha * sum[point]))
            }),
            Function::Asf => each!(terms => terms.max(|inverse, f, _| inverse * f)),
            Function::Aasf => each!(terms => {
                let ratio = |inverse, f, _| inverse * f;
                let (max, sum) = (terms.max(ratio), terms.sum(ratio));
                for_points(|point| max[point] + alpha * sum[point])
            }),
            Function::Agsf2 => each!(terms => {
                let w = &self.weights[weight];
                terms.max(|factor, f, (objective, _)| (w[objective] - factor * f).abs())
            }),
            Function::Pbi => each!(terms => terms.pbi(theta)),
            Function::Ipbi => each!(terms => {
                let (along, across) = terms.project(|f| 1.0 - f);
                for_points(|point| theta * across[point].sqrt() - along[point])
            }),
            Function::Qpbi => each!(terms => {
                let (along, across) = terms.project(|f| f);
                for_points(|point| along[point] + theta * across[point])
            }),
            Function::Apd => each!(terms => {
                let (along, square) = (terms.sum(|e, f, _| e * f), terms.sum(|_, f, _| f * f));
                for_points(|point| {
                    let length = square[point].sqrt();
                    let cosine = if length > 0.0 { along[point] / length } else { 1.0 };
                    let angle = math::acos(cosine.clamp(-1.0, 1.0));
                    (1.0 + self.pressure * angle / self.gaps[weight].max(1e-8)) * length
                })
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy};
    use crate::parameter::{Kind, Parameters, Value};

    #[test]
    fn values_match_the_definitions() {
        // Computed with NumPy from the formulas, among the 66 lattice points of H = 10.
        let expected = [
            ("ws", 0.33),
            ("ewc", 5.54087393968e34),
            ("wpo", 0.0543),
            ("wn", 0.31610250376),
            ("wpr", 0.302425214533),
            ("tch", 0.15),
            ("atch", 0.15011),
            ("mtch", 0.150033),
            ("asf", 2.0),
            ("aasf", 2.00040666667),
            ("agsf2", 2.2),
            ("pbi", 2.55659918149),
            ("ipbi", 0.223500110479),
            ("qpbi", 2.16954121605),
            ("apd", 2.32220488516),
        ];
        let weights = weights::lattice(3, 10);
        let weight = weights.rows().position(|w| w == [0.5, 0.3, 0.2]).unwrap();
        for (name, expected) in expected {
            let mut scalarizer = Scalarizing::with(&[("scalarizer", name)]).unwrap().over(&weights);
            scalarizer.set_progress(0.5);
            let value = scalarizer.value(weight, &[0.2, 0.5, 0.4]);
            assert!((value / expected - 1.0).abs() < 1e-9, "{name}: {value} is not {expected}");
        }
    }

    #[test]
    fn the_matrix_holds_the_single_values() {
        let Kind::Choice(names) = Function::kind() else { panic!("a function is a choice") };
        let thirds = fixtures::levels(4).prop_map(|level| level / 3.0);
        fixtures::for_all(12, fixtures::matrices(1..=77, 2..=7, thirds), |points| {
            let (count, objectives) = (points.len(), points.columns());
            for name in &names {
                let scalarizing = Scalarizing::with(&[("scalarizer", name)]).unwrap();
                let scalarizer = scalarizing.over(&weights::sld(objectives, 10));
                let plain = Matrix::from_fn(scalarizer.weights().len(), count, |weight, point| {
                    scalarizer.value(weight, &points[point])
                });
                for costs in vector::on_every_path(|| scalarizer.costs(&points)) {
                    assert_eq!(costs, plain, "{name}");
                }
                let (backwards, mut costs) = (Vec::from_iter((0..plain.len()).rev()), vec![1.0]);
                scalarizer.values_for(&backwards, &points[0], &mut costs);
                assert_eq!(costs, Vec::from_iter(plain.select(&backwards).column(0)), "{name}");
            }
        });
    }
}
