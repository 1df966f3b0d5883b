//! The problem on which `plugin check` tries algorithms. It is in no catalogue.
//!
//! Its bounds and objectives are off centre and of unlike scales, so that an algorithm which
//! assumes the unit box shows it.

use frontbench_sdk::export::{Offer, abi};
use frontbench_sdk::prelude::*;

const BOUNDS: [(f64, f64); 4] = [(-5.0, -1.0), (10.0, 30.0), (0.0, 1.0), (-0.001, 0.001)];

pub fn table() -> *const abi::Plugin {
    Box::leak(Box::new(Offer::default().problem::<Trial>().into_table()))
}

parameters! {
    struct TrialProblem {
        /// Some of the variables are integers.
        integers: bool = false;
        /// There are constraints.
        constrained: bool = false;
        /// There are constraints that no point meets.
        infeasible: bool = false;
        /// All points have the same objectives.
        flat: bool = false;
    }
}

struct Trial {
    twists: TrialProblem,
    shape: Shape,
}

impl Problem for Trial {
    type Parameters = TrialProblem;

    fn about() -> About {
        About::new("trial", "Trial", "Squared distances to one point for each objective")
    }

    fn new(twists: TrialProblem, request: &Request) -> Result<Self> {
        let variables = request.variables.unwrap_or(BOUNDS.len());
        let (lower, upper) = BOUNDS.into_iter().cycle().take(variables).unzip();
        let is_integer = |variable: &usize| twists.integers && variable % BOUNDS.len() < 2;
        let space = Space { lower, upper, integers: (0..variables).filter(is_integer).collect() };
        let constraints = if twists.constrained || twists.infeasible { 2 } else { 0 };
        let shape = Shape::new(space, request.objectives.unwrap_or(2)).constraints(constraints);
        Ok(Self { twists, shape })
    }

    fn shape(&self) -> Shape {
        self.shape.clone()
    }

    fn evaluate(&mut self, x: &[f64], f: &mut [f64], g: &mut [f64]) -> Result<()> {
        let share = |(x, (lower, upper)): (&f64, (f64, f64))| (x - lower) / (upper - lower);
        let shares: Vec<f64> = x.iter().zip(BOUNDS.into_iter().cycle()).map(share).collect();
        let objectives = f.len();
        for (objective, value) in f.iter_mut().enumerate() {
            let centre =
                |variable| ((variable + objective) % objectives) as f64 / objectives as f64;
            let squares = shares.iter().enumerate().map(|(at, share)| (share - centre(at)).powi(2));
            let scale = if self.twists.flat { 0.0 } else { [1.0, 100.0, 0.1][objective % 3] };
            *value = scale * squares.sum::<f64>() - 1.0;
        }
        for (value, share) in g.iter_mut().zip(shares.iter().cycle()) {
            *value = if self.twists.infeasible { share + 1.0 } else { share - 0.5 };
        }
        Ok(())
    }
}
