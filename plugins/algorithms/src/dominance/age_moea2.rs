//! AGE-MOEA-II.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::waiting::Waiting;
use frontbench_sdk::toolkit::{order, pairwise};

use super::geometry::{self, Geometry};

const PAPER: Citation = Citation::new(
    "panichella2022agemoea2",
    "A. Panichella",
    "An improved Pareto front modeling algorithm for large-scale many-objective optimization",
    2022,
)
.proceedings("Genetic and Evolutionary Computation Conference (GECCO 2022)")
.doi("10.1145/3512290.3528732");

/// The step in p at which Newton's method stops.
const PRECISION: f64 = 0.001;

parameters! {
    pub struct AgeMoea2 {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(AgeMoea2);

impl Algorithm for AgeMoea2 {
    fn about() -> About {
        About::new("age-moea2", "AGE-MOEA-II", "AGE-MOEA with distances along the fitted front")
            .details(
                "It follows the author's version in PlatEMO, and was not checked against the \
                 paper's text. A candidate's spread is divided by its own norm; pymoo divides by \
                 its neighbours'. As in pymoo, extreme points are those nearest to the axes, and p \
                 is at most 20, or 1 if the fit gives 0.1 or less. Selection sees 12 digits of \
                 each objective, where PlatEMO's sees 12 decimals, and normalises later fronts \
                 exactly as the first. The paper has no constraints. Here, as in PlatEMO, the \
                 fronts of the feasible come first, then the others by violation.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        geometry::evolve::<Self>(&self.breeding, &self.constraints, run, rng)
    }
}

impl Geometry for AgeMoea2 {
    /// The sphere passes through the point nearest the origin: Newton's method on ln Σ fᵖ = 0.
    fn exponent(front: &Matrix, inner: &[usize]) -> f64 {
        let square = |row: usize| front[row].iter().map(|value| value * value).sum();
        let nearest = inner[order::least(inner.len(), |at| square(inner[at]))];
        let positive = front[nearest].iter().filter(|&&value| value > 0.0);
        let logarithms: Vec<f64> = positive.map(|&value| math::ln(value)).collect();
        let mut p = 1.0;
        for _ in 0..100 {
            let (sum, slope) = logarithms.iter().fold((0.0, 0.0), |(sum, slope), logarithm| {
                let power = math::exp(p * logarithm);
                (sum + power, slope + power * logarithm)
            });
            let step = math::ln(sum) * sum / slope;
            p -= step;
            if step.abs() <= PRECISION {
                break;
            }
        }
        p
    }

    /// Each point is projected onto the sphere.
    fn place(mut front: Matrix, norms: &[f64]) -> Matrix {
        for (point, norm) in front.rows_mut().zip(norms) {
            point.iter_mut().for_each(|value| *value /= norm);
        }
        front
    }

    /// The geodesic, as two chords that meet at the projection of the midpoint.
    fn measure(point: &[f64], waiting: &Waiting, p: f64, distances: &mut Vec<f64>) {
        let opposite: Vec<f64> = point.iter().map(|value| -value).collect();
        // The midpoint's projection is the sum of the two points times this.
        waiting.sum_powers(&opposite, p, distances);
        math::pow_all(distances, -1.0 / p);
        for (distance, other) in distances.iter_mut().zip(waiting.points()) {
            let factor = if distance.is_finite() { *distance } else { 0.0 };
            let (to, from) = point.iter().zip(other).fold((0.0, 0.0), |(to, from), (&a, &b)| {
                let middle = (a + b) * factor;
                (pairwise::squared(to, a, middle), pairwise::squared(from, b, middle))
            });
            *distance = f64::sqrt(to) + f64::sqrt(from);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn newtons_method_finds_the_sphere_through_a_point() {
        for (point, p) in [([0.6, 0.8, 0.0], 2.0), ([0.25, 0.09, 0.04], 0.5)] {
            assert!((AgeMoea2::exponent(&Matrix::from_rows(3, [point]), &[0]) - p).abs() < 1e-6);
        }
    }

    #[test]
    fn scores_equal_those_of_platemo() {
        // By PlatEMO 4.15's AGE-MOEA-II in Octave, which gives the last member no score.
        let front = [[1.0, 0.0], [0.0, 1.0], [0.9, 0.3], [0.6, 0.7], [0.5, 0.8], [0.2, 0.95]];
        let front = Matrix::from_rows(2, front);
        let p = AgeMoea2::exponent(&front, &[2, 3, 4, 5]);
        let scores = geometry::scores::<AgeMoea2>(front, &[0, 1], p, 5);
        fixtures::assert_close(&[p], &[1.61586696509]);
        fixtures::assert_close(
            &scores[2..],
            &[1.50558544717, 0.979406069312, f64::NEG_INFINITY, 1.18601587965],
        );
    }
}
