//! The problem on which `plugin check` tries algorithms. It is in no catalogue.
//!
//! Its bounds and objectives are off centre and of unlike scales, so that an algorithm which
//! assumes the unit box shows it.

use frontbench_sdk::export::{Offer, abi};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::Encoding;

const BOUNDS: [(f64, f64); 4] = [(-5.0, -1.0), (10.0, 30.0), (0.0, 1.0), (-0.001, 0.001)];

pub fn table() -> *const abi::Plugin {
    Box::leak(Box::new(Offer::default().problem::<Trial>().into_table()))
}

parameters! {
    struct TrialProblem {
        /// Some of the variables are integers.
        integers: bool = false;
        /// The variables are bits.
        binary: bool = false;
        /// Each variable is one of three categories.
        categorical: bool = false;
        /// The variables are a permutation.
        permutation: bool = false;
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
        let none = Encoding::default();
        let encoding = match twists {
            TrialProblem { binary: true, .. } => none.bits(variables),
            TrialProblem { categorical: true, .. } => {
                (0..variables).fold(none, |all, _| all.categorical(3))
            }
            TrialProblem { permutation: true, .. } => none.permutation(variables),
            _ => space.into(),
        };
        let shape =
            Shape::encoded(encoding, request.objectives.unwrap_or(2)).constraints(constraints);
        Ok(Self { twists, shape })
    }

    fn shape(&self) -> Shape {
        self.shape.clone()
    }

    fn evaluate(&mut self, x: &[f64], f: &mut [f64], g: &mut [f64]) -> Result<()> {
        let Space { lower, upper, .. } = &self.shape.space;
        let share =
            |at: usize| (x[at] - lower[at]) / (upper[at] - lower[at]).max(f64::MIN_POSITIVE);
        let shares: Vec<f64> = (0..x.len()).map(share).collect();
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
