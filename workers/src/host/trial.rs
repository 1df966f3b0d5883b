//! The problem on which `plugin check` tries algorithms. It is in no catalogue.
//!
//! Its bounds and objectives are off centre and of unlike scales, so that an algorithm which
//! assumes the unit box shows it.

use frontbench_sdk::export::{Offer, abi};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::Kind;

const BOUNDS: [(f64, f64); 4] = [(-5.0, -1.0), (10.0, 30.0), (0.0, 1.0), (-0.001, 0.001)];

pub fn table() -> *const abi::Plugin {
    Box::leak(Box::new(Offer::default().problem::<Trial>().into_table()))
}

parameters! {
    struct TrialProblem {
        /// Some of the variables are integers.
        integers: bool = false;
        /// The kinds of its variables, between commas, in place of reals. They share the columns.
        kinds: String = String::new();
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

fn encoding(names: &str, variables: usize) -> Encoding {
    let kinds: Vec<_> = Kind::ALL.into_iter().filter(|kind| names.contains(kind.name())).collect();
    let mut encoding = Encoding::default();
    for (done, kind) in kinds.iter().enumerate() {
        let count = (variables - encoding.variables()) / (kinds.len() - done);
        encoding = match kind {
            Kind::Binary => encoding.bits(count),
            Kind::Permutation => encoding.permutation(count),
            Kind::Categorical => (0..count).fold(encoding, |all, at| all.categorical(5 - at % 4)),
            Kind::Integer => (0..count).fold(encoding, |all, _| all.integer(-5, 12)),
            Kind::Real => (0..count).fold(encoding, |all, _| all.real(10.0, 30.0)),
        };
    }
    encoding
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
        let encoding = match twists.kinds.as_str() {
            "" => space.into(),
            kinds => encoding(kinds, variables),
        };
        let shape = Shape::encoded(encoding, request.objectives.unwrap_or(2));
        Ok(Self { twists, shape: shape.constraints(constraints) })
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
