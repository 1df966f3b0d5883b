//! The inverted, scaled and convex forms of DTLZ1 and DTLZ2.

use frontbench_sdk::export::Values;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};

use super::batch::{Batch, Distance};
use super::constrained;
use super::formulas::{DTLZ1, DTLZ2, Dtlz};
use super::front::Front;
use crate::definition::{Definition, Formulas, Suite, parse};
use crate::instance::Instance;
use crate::rows::mapped;
use crate::sampling;
use crate::size::Size;

const SCALED: &str = "Objective i, and the front with it, is multiplied by factor^(i - 1). The \
    default of 10 is pymoo's, and the paper's up to 5 objectives; the paper takes less beyond, \
    and PlatEMO's default is 2.";

pub const SUITE: Suite = Suite {
    name: "dtlz-variants",
    tags: &[],
    citation: papers::NSGA3,
    details: "",
    problems: &[
        Definition::new("IDTLZ1", "Inverted DTLZ1", &Dtlz::new(5, idtlz1, INVERTED_HALF_SIMPLEX))
            .details("The front is (1 - w) / 2, for w on the unit simplex.")
            .source(&constrained::CITATION),
        Definition::new("IDTLZ2", "Inverted DTLZ2", &Dtlz::new(10, idtlz2, Front::INVERTED_SPHERE))
            .details("As PlatEMO computes it. The front is 1 - u, for u on the unit sphere.")
            .source(&constrained::CITATION),
        Definition::new("SDTLZ1", "DTLZ1 with badly scaled objectives", &Scaled(DTLZ1))
            .details(SCALED),
        Definition::new("SDTLZ2", "DTLZ2 with badly scaled objectives", &Scaled(DTLZ2))
            .details(SCALED),
        Definition::new("Convex-DTLZ2", "DTLZ2 made convex", &Dtlz::new(10, convex, Front::CONVEX))
            .details(
                "PlatEMO calls it CDTLZ2. On the front, the square roots of the first m - 1 \
                 objectives and the last sum to 1.",
            ),
    ],
};

const INVERTED_HALF_SIMPLEX: Front = Front {
    sample: |objectives, count| {
        mapped(sampling::simplex(objectives, count), |w, _| (1.0 - w) / 2.0)
    },
    ..Front::HALF_SIMPLEX
};

fn idtlz1(batch: &mut Batch, f: &mut Matrix) {
    batch.measure(Distance::Rastrigin);
    batch.linear(|_| 1.0, f);
    batch.rescale(f, |value, g, _| 0.5 * (1.0 + g) * (1.0 - value));
}

fn idtlz2(batch: &mut Batch, f: &mut Matrix) {
    batch.measure(Distance::Squares);
    batch.spherical(|_| 1.0, f);
    batch.rescale(f, |value, g, _| (1.0 + g) * (1.0 - value));
}

fn convex(batch: &mut Batch, f: &mut Matrix) {
    batch.measure(Distance::Squares);
    batch.convex(f);
}

parameters! {
    struct Scale {
        /// The ratio of each objective's scale to that of the one before.
        factor: f64 = 10.0, 1.0..=1e6;
    }
}

struct Scaled(Dtlz);

impl Formulas for Scaled {
    fn parameters(&self) -> Vec<Declaration> {
        Scale::declarations()
    }

    fn describe(&self) -> String {
        self.0.describe()
    }

    fn instance(&self, values: &Values, size: &Size) -> Result<Instance> {
        let (Scale { factor }, batch) = (parse(values)?, self.0.batch(size)?);
        let (scale, objectives) =
            (move |i: usize| math::powi(factor, i as u32 - 1), batch.objectives());
        // Squared distances must stay finite.
        if scale(objectives) > 1e100 {
            return Err(Error::new(format!(
                "with {objectives} objectives a factor of {factor} scales the last by over 1e100"
            ))
            .help("set the parameter `factor` lower"));
        }
        Ok(self.0.over(batch).mapped(move |value, i| scale(i) * value))
    }
}
