//! C-DTLZ: constraints on the objectives of DTLZ1-4.

use frontbench_sdk::Citation;
use frontbench_sdk::export::Values;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};

use super::formulas::{DTLZ1, DTLZ2, DTLZ3, DTLZ4, Dtlz};
use super::front::Front;
use crate::definition::{Definition, Formulas, Suite, parse};
use crate::instance::{Instance, extent, unit_extent};
use crate::rows::{filtered, images};
use crate::sampling;
use crate::shapes::{square, squares};
use crate::size::Size;

/// The second part of the paper on NSGA-III.
pub const CITATION: Citation = papers::CONSTRAINED_NSGA3;

pub const SUITE: Suite = Suite {
    name: "c-dtlz",
    tags: &[],
    citation: CITATION,
    details: "",
    problems: &[
        Definition::new(
            "C1-DTLZ1",
            "DTLZ1, feasible only close to its front",
            &Constrained { original: DTLZ1, parameters: Vec::new, instance: c1_dtlz1 },
        )
        .details("The front is the simplex of sum 0.5."),
        Definition::new(
            "C1-DTLZ3",
            "DTLZ3 with an infeasible shell before its front",
            &Constrained { original: DTLZ3, parameters: Shell::declarations, instance: c1_dtlz3 },
        )
        .details(
            "The front is the positive part of the unit sphere. The paper gives the radius for 3, \
             5, 8, 10 and 15 objectives; the others are PlatEMO's. pymoo takes 9 up to 4 \
             objectives and 12.5 up to 12. PlatEMO's g is a tenth of DTLZ3's: set `g_factor: 10`.",
        ),
        Definition::new(
            "C2-DTLZ2",
            "DTLZ2 with a constraint that leaves caps of its front",
            &Constrained { original: DTLZ2, parameters: Balls::declarations, instance: c2_dtlz2 },
        )
        .details(
            "The front is the feasible part of the unit sphere. Its sample is the feasible part \
             of DTLZ2's, so it has fewer points than asked for. With 2 objectives, which the \
             paper does not use, the default radius leaves the whole front feasible: set 0.2 to \
             cut it.",
        ),
        Definition::new(
            "C3-DTLZ1",
            "DTLZ1 with m linear constraints, which form its front",
            &Constrained { original: C3_DTLZ1, parameters: Vec::new, instance: c3_dtlz1 },
        )
        .details(
            "Constraint j is f_j + Σ f ≥ 1, as in pymoo; the paper prints the indices swapped. \
             The front is w / (1 + min w), for w on the unit simplex.",
        ),
        Definition::new(
            "C3-DTLZ4",
            "DTLZ4 with m quadratic constraints, which form its front",
            &Constrained { original: C3_DTLZ4, parameters: Vec::new, instance: c3_dtlz4 },
        )
        .details(
            "PlatEMO's default is m + 9 variables. The front is u / √(1 - 0.75 max u²), for u on \
             the unit sphere. Its corners lie at g = 1, which takes m + 3 variables.",
        ),
    ],
};

struct Constrained {
    original: Dtlz,
    parameters: fn() -> Vec<Declaration>,
    instance: fn(Dtlz, &Values, &Size) -> Result<Instance>,
}

impl Formulas for Constrained {
    fn parameters(&self) -> Vec<Declaration> {
        (self.parameters)()
    }

    fn describe(&self) -> String {
        self.original.describe()
    }

    fn instance(&self, values: &Values, size: &Size) -> Result<Instance> {
        (self.instance)(self.original, values, size)
    }
}

fn c1_dtlz1(original: Dtlz, _: &Values, size: &Size) -> Result<Instance> {
    Ok(original.over(original.batch(size)?).constrained(1, |_, f, g| {
        let last = f.len() - 1;
        g[0] = f[last] / 0.6 + f[..last].iter().sum::<f64>() / 0.5 - 1.0;
    }))
}

parameters! {
    /// The scale of the distance function of DTLZ1 and DTLZ3.
    pub struct Ruggedness {
        /// The factor of the distance function g.
        pub g_factor: f64 = 100.0, 1.0..=1000.0;
    }
}

parameters! {
    struct Shell {
        /// Outer radius of the infeasible shell. Unset, it is 6 for 2 objectives, 9 for 3, 12.5 up to 8, and then 15.
        radius: Option<f64> = None, 4.0..=1000.0;
        /// The scale of the distance function.
        ruggedness: Ruggedness = Ruggedness::default();
    }
}

fn c1_dtlz3(original: Dtlz, values: &Values, size: &Size) -> Result<Instance> {
    let (shell, mut batch) = (parse::<Shell>(values)?, original.batch(size)?);
    batch.ruggedness = shell.ruggedness.g_factor;
    let radius = shell.radius.unwrap_or(match batch.objectives() {
        2 => 6.0,
        3 => 9.0,
        4..=8 => 12.5,
        _ => 15.0,
    });
    Ok(original.over(batch).constrained(1, move |_, f, g| {
        g[0] = (16.0 - squares(f)) * (squares(f) - radius * radius);
    }))
}

parameters! {
    struct Balls {
        /// Radius of the feasible balls. Unset, it is 0.4 for 3 objectives and 0.5 otherwise.
        radius: Option<f64> = None, 0.001..=2.0;
    }
}

fn c2_dtlz2(original: Dtlz, values: &Values, size: &Size) -> Result<Instance> {
    let batch = original.batch(size)?;
    let objectives = batch.objectives();
    let radius = parse::<Balls>(values)?.radius.unwrap_or(if objectives == 3 { 0.4 } else { 0.5 });
    // The balls lie around the corners and the centre of the front.
    let constraint = move |f: &[f64]| {
        let middle = 1.0 / (f.len() as f64).sqrt();
        let to_middle: f64 = f.iter().map(|value| square(value - middle)).sum();
        let to_corner = squares(f) + 1.0 - 2.0 * f.iter().copied().fold(0.0, f64::max);
        to_middle.min(to_corner) - radius * radius
    };
    let front =
        move |count| filtered(&sampling::sphere(objectives, count), |f| constraint(f) <= 0.0);
    let instance = original.over(batch).constrained(1, move |_, f, g| g[0] = constraint(f));
    Ok(instance.with_front(unit_extent(objectives), front))
}

const C3_DTLZ1: Dtlz = Dtlz {
    front: Front {
        extremes: unit_extent,
        sample: |objectives, count| {
            scaled(&sampling::simplex(objectives, count), |w| {
                w.iter().sum::<f64>() + w.iter().copied().fold(1.0, f64::min)
            })
        },
    },
    ..DTLZ1
};

fn c3_dtlz1(original: Dtlz, _: &Values, size: &Size) -> Result<Instance> {
    let batch = original.batch(size)?;
    let objectives = batch.objectives();
    Ok(original.over(batch).constrained(objectives, |_, f, g| {
        let sum: f64 = f.iter().sum();
        g.iter_mut().zip(f).for_each(|(g, f)| *g = 1.0 - f - sum);
    }))
}

const C3_DTLZ4: Dtlz = Dtlz {
    distances: 5,
    least_distances: 4,
    front: Front {
        extremes: |objectives| extent(objectives, |_| (0.0, 2.0)),
        sample: |objectives, count| {
            scaled(&sampling::simplex(objectives, count), |w| {
                (squares(w) - 0.75 * square(w.iter().copied().fold(0.0, f64::max))).sqrt()
            })
        },
    },
    ..DTLZ4
};

fn c3_dtlz4(original: Dtlz, _: &Values, size: &Size) -> Result<Instance> {
    let batch = original.batch(size)?;
    let objectives = batch.objectives();
    Ok(original.over(batch).constrained(objectives, |_, f, g| {
        let sum = squares(f);
        g.iter_mut().zip(f).for_each(|(g, f)| *g = 1.0 - sum + 0.75 * f * f);
    }))
}

/// Each direction, divided by its `length`.
fn scaled(directions: &Matrix, length: fn(&[f64]) -> f64) -> Matrix {
    images(directions, directions.columns(), |direction, f| {
        let length = length(direction);
        f.iter_mut().zip(direction).for_each(|(f, w)| *f = w / length);
    })
}
