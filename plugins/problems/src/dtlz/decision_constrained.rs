//! DC-DTLZ: constraints on the variables of DTLZ1 and DTLZ3.

use std::f64::consts::PI;

use frontbench_sdk::export::Values;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};
use frontbench_sdk::toolkit::scaling::Extent;

use super::constrained::Ruggedness;
use super::formulas::{DTLZ1, DTLZ3, Dtlz};
use crate::definition::{Definition, Formulas, Suite, parse};
use crate::instance::Instance;
use crate::intervals::Intervals;
use crate::rows::{filtered, images, mapped};
use crate::size::Size;
use crate::{sampling, shapes};

const STRIPS: &str = "The front is the part of the original's with cos(aπx_1) ≥ b. Its sample is \
    that part of the original's, so it has fewer points than asked for. pymoo has a = 5 and \
    b = 0.95.";
const WHOLE: &str = "The constraints are cos(aπg) ≥ b and exp(-g) ≥ b, and the front is the \
    original's. The paper gives no b here. pymoo has b = 0.9, and takes g / 100.";
const PATCHES: &str = "The constraints are cos(aπx) ≥ b for each position, and then for g. Up to 5 \
    objectives the front's sample is the feasible part of the original's, far fewer points than \
    asked for; beyond, the original's positions are pressed into the feasible intervals. pymoo \
    has a = 5.";

#[rustfmt::skip]
pub const SUITE: Suite = Suite {
    name: "dc-dtlz",
    tags: &[],
    citation: papers::C_TAEA,
    details: "The defaults of a and b are PlatEMO's. On DTLZ3, PlatEMO's g is a tenth of ours and \
              pymoo's: set `g_factor: 10`.",
    problems: &[
        Definition::new("DC1-DTLZ1", "DTLZ1, feasible in strips", &Dc(LINEAR, Type::First)).details(STRIPS),
        Definition::new("DC1-DTLZ3", "DTLZ3, feasible in strips", &Dc(SPHERICAL, Type::First)).details(STRIPS),
        Definition::new("DC2-DTLZ1", "DTLZ1, feasible only at its front; the violation has many local minima", &Dc(LINEAR, Type::Distance)).details(WHOLE),
        Definition::new("DC2-DTLZ3", "DTLZ3, feasible only at its front; the violation has many local minima", &Dc(SPHERICAL, Type::Distance)).details(WHOLE),
        Definition::new("DC3-DTLZ1", "DTLZ1, feasible in patches and in layers", &Dc(LINEAR, Type::All)).details(PATCHES),
        Definition::new("DC3-DTLZ3", "DTLZ3, feasible in patches and in layers", &Dc(SPHERICAL, Type::All)).details(PATCHES),
    ],
};

parameters! {
    struct Waves {
        /// The frequency in the constraints cos(aπ·) ≥ b: more gives more feasible regions.
        a: f64 = 3.0, 1.0..=100.0;
        /// The level in the constraints: more makes the feasible regions narrower.
        b: f64 = 0.5, 0.0..=0.999;
        /// The scale of the distance function.
        ruggedness: Ruggedness = Ruggedness::default();
    }
}

/// What the constraints bear on.
#[derive(Clone, Copy, PartialEq)]
enum Type {
    First,
    Distance,
    All,
}

/// A problem, and the map between its positions and its front.
#[derive(Clone, Copy)]
struct Original {
    dtlz: Dtlz,
    point: fn(&[f64], &mut [f64]),
    positions: fn(&Matrix) -> Matrix,
}

const LINEAR: Original = Original {
    dtlz: DTLZ1,
    point: |position, f| shapes::linear(0.5, position, f),
    positions: shapes::linear_positions,
};

const SPHERICAL: Original = Original {
    dtlz: DTLZ3,
    point: |position, f| shapes::sphere(1.0, position, f),
    positions: shapes::spherical_positions,
};

struct Dc(Original, Type);

impl Formulas for Dc {
    fn parameters(&self) -> Vec<Declaration> {
        Waves::declarations()
    }

    fn describe(&self) -> String {
        self.0.dtlz.describe()
    }

    fn instance(&self, values: &Values, size: &Size) -> Result<Instance> {
        let (Self(original, kind), Waves { a, b, ruggedness }) = (self, parse(values)?);
        let (original, kind, mut batch) = (*original, *kind, original.dtlz.batch(size)?);
        batch.ruggedness = ruggedness.g_factor;
        let objectives = batch.objectives();
        let (positions, constraints) = match kind {
            Type::First => (1, 1),
            Type::Distance => (0, 2),
            Type::All => (objectives - 1, objectives),
        };
        let wave = move |value: f64| b - math::cos(a * PI * value);
        let shape = batch.shape().constraints(constraints);
        let instance = Instance::batched(shape, move |Population { x, f, g }| {
            batch.load(x);
            (original.dtlz.objectives)(&mut batch, f);
            for ((g, x), &distance) in g.rows_mut().zip(x.rows()).zip(&batch.g) {
                let waved = x[..positions].iter().chain([&distance]);
                g.iter_mut().zip(waved).for_each(|(g, &value)| *g = wave(value));
                if kind == Type::Distance {
                    g[1] = b - math::exp(-distance);
                }
            }
        });
        let front =
            Patches { original, objectives, positions, allowed: Intervals::crests(a, 0.0, b) };
        Ok(instance.with_front(front.extremes(), move |count| front.sample(count)))
    }
}

/// The part of a front whose first so many `positions` are `allowed`.
struct Patches {
    original: Original,
    objectives: usize,
    positions: usize,
    allowed: Intervals,
}

impl Patches {
    fn points(&self, positions: &Matrix) -> Matrix {
        images(positions, self.objectives, self.original.point)
    }

    fn pressed(&self, positions: Matrix) -> Matrix {
        mapped(positions, |x, j| if j <= self.positions { self.allowed.at(x) } else { x })
    }

    fn extremes(&self) -> Extent {
        Extent::of(&self.points(&self.pressed(sampling::staircases(self.objectives - 1))))
    }

    fn sample(&self, count: usize) -> Matrix {
        let positions = (self.original.positions)(&sampling::simplex(self.objectives, count));
        let is_allowed = |x: &[f64]| x[..self.positions].iter().all(|&x| self.allowed.contains(x));
        let kept = filtered(&positions, is_allowed);
        // With many constrained positions, hardly any direction of the lattice is feasible.
        if self.positions > 4 || kept.is_empty() {
            return self.points(&self.pressed(positions));
        }
        self.points(&kept)
    }
}
