//! An instance of a plugin's problem, whose answers are checked.

#![allow(unsafe_code)]

use std::ffi::c_void;

use frontbench_abi as abi;
use frontbench_toolkit::scaling::Extent;
use frontbench_toolkit::{Matrix, Population};

use super::boundary::{self, Values, attempt};
use super::variables::Extensions;
use crate::messages::{Evaluated, ProblemAt, Reference, Shape};

pub struct Problem {
    table: &'static abi::Problem,
    instance: *mut c_void,
    shape: Shape,
    calls: Option<&'static abi::programs::Calls>,
}

/// The loader has refused a plugin that lacks a required function.
pub const LACKING: &str = "the plugin lacks a required function";

impl Problem {
    pub fn create(
        table: &'static abi::Problem,
        extensions: Extensions,
        values: &Values,
        at: &ProblemAt,
    ) -> Result<Self, String> {
        let request = abi::Request {
            size: size_of::<abi::Request>(),
            objectives: at.objectives.unwrap_or(0),
            variables: at.variables.unwrap_or(0),
            seed: at.seed,
            values: values.table.as_ptr(),
            value_count: values.table.len(),
        };
        let (create, shape) = table.create.zip(table.shape).ok_or(LACKING)?;
        // SAFETY: the functions are called as the ABI says, and the request outlives the call.
        let (instance, shape) = unsafe {
            let instance =
                attempt(|errors| create(table.data, &request, errors), |made| !made.is_null())?;
            (instance, extensions.describe(table, instance, read_shape(shape(instance))?)?)
        };
        let mut problem = Self { table, instance, shape, calls: extensions.calls };
        problem.calls.iter().for_each(|it| (it.quote_errors)(at.amendments.survives_failures));
        at.amendments.apply(&mut problem.shape);
        let sizes = [
            ("objectives", at.objectives, problem.shape.objectives),
            ("variables", at.variables, problem.shape.variables()),
        ];
        for (what, asked, found) in sizes {
            if let Some(asked) = asked.filter(|&asked| asked != found) {
                return Err(format!(
                    "it has {found} {what}, not {asked}\nhelp: ask for {found}, or leave `{what}` out"
                ));
            }
        }
        Ok(problem)
    }

    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Evaluates the `count` rows of `x`, and fails unless every result is finite.
    pub fn evaluate(
        &mut self,
        x: &[f64],
        count: usize,
        f: &mut [f64],
        g: &mut [f64],
    ) -> Result<(), String> {
        self.evaluate_unchecked(x, count, f, g)?;
        self.check_finite(x, f, g)?;
        self.minimize(f);
        Ok(())
    }

    #[inline]
    fn evaluate_unchecked(
        &mut self,
        x: &[f64],
        count: usize,
        f: &mut [f64],
        g: &mut [f64],
    ) -> Result<(), String> {
        let (n, m, c) = (self.shape.variables(), self.shape.objectives, self.shape.constraints);
        assert!(x.len() == count * n && f.len() == count * m && g.len() == count * c);
        let evaluate = self.table.evaluate.ok_or(LACKING)?;
        // A value that the problem does not write must not pass for a result.
        f.fill(f64::NAN);
        g.fill(f64::NAN);
        attempt(
            // SAFETY: the instance is alive, and each array has `count` rows.
            |errors| unsafe {
                evaluate(self.instance, x.as_ptr(), count, f.as_mut_ptr(), g.as_mut_ptr(), errors)
            },
            |&status| status == abi::OK,
        )
        .map(drop)
    }

    #[inline]
    fn check_finite(&self, x: &[f64], f: &[f64], g: &[f64]) -> Result<(), String> {
        let (n, m, c) = (self.shape.variables(), self.shape.objectives, self.shape.constraints);
        for (values, width, what) in [(f, m, "objective"), (g, c, "constraint")] {
            // A fold, unlike a search, has no branch and so uses vector instructions.
            if !values.iter().fold(true, |all, value| all & (value * 0.0 == 0.0))
                && let Some(at) = values.iter().position(|value| !value.is_finite())
            {
                let point = &x[at / width * n..][..n.min(50)];
                return Err(format!(
                    "the problem returned {} as {what} {}\n\
                     help: return finite numbers, and rule points out by constraints; or say `on_failure: infeasible`. The point was {point:?}",
                    values[at],
                    at % width + 1,
                ));
            }
        }
        Ok(())
    }

    /// Evaluates the rows of `x` as the run's call of this `number`. Each point fails on its own.
    pub fn call(&mut self, number: u64, x: &[f64]) -> Result<Vec<Evaluated>, String> {
        let (n, m, c) = (self.shape.variables(), self.shape.objectives, self.shape.constraints);
        let count = x.len() / n;
        let (mut f, mut g) = (vec![0.0; count * m], vec![0.0; count * c]);
        self.calls.iter().for_each(|calls| (calls.number_next)(number));
        self.evaluate_unchecked(x, count, &mut f, &mut g)?;
        let outcome = |row: usize| {
            let (f, g) = (&mut f[row * m..][..m], &g[row * c..][..c]);
            self.check_finite(&x[row * n..][..n], f, g)?;
            self.minimize(f);
            Ok([f, g].concat())
        };
        Ok((0..count).map(outcome).collect())
    }

    /// Negates the maximised objectives in rows of the problem's own values.
    #[inline]
    fn minimize(&self, f: &mut [f64]) {
        for &objective in &self.shape.names.maximized {
            let values = f.iter_mut().skip(objective).step_by(self.shape.objectives);
            // Not `-value`, which would make 0 into -0.
            values.for_each(|value| *value = 0.0 - *value);
        }
    }

    pub fn evaluate_all(&mut self, x: Vec<f64>) -> Result<Population, String> {
        let points = x.len() / self.shape.variables();
        let mut f = vec![0.0; points * self.shape.objectives];
        let mut g = vec![0.0; points * self.shape.constraints];
        self.evaluate(&x, points, &mut f, &mut g)?;
        let matrix = |values: Vec<f64>, columns| Matrix::from_flat(points, columns, values);
        let Shape { objectives: m, constraints: c, .. } = self.shape;
        Ok(Population { x: matrix(x, self.shape.variables()), f: matrix(f, m), g: matrix(g, c) })
    }

    /// The front and its extremes, which come from the sample if the problem does not give them.
    pub fn reference(&mut self, points: usize) -> Result<Reference, String> {
        let front = self.front(points)?;
        let sampled = (!front.is_empty()).then(|| Extent::of(&front));
        let extremes = self.extremes()?.or(sampled).map(|extent| (extent.min, extent.max));
        Ok(Reference { extremes, front: front.into_flat() })
    }

    fn extremes(&mut self) -> Result<Option<Extent>, String> {
        let Some(extremes) = self.table.extremes else { return Ok(None) };
        let mut min = vec![f64::NAN; self.shape.objectives];
        let mut max = min.clone();
        let known = attempt(
            // SAFETY: the instance is alive, and each array has a place for each objective.
            |errors| unsafe { extremes(self.instance, min.as_mut_ptr(), max.as_mut_ptr(), errors) },
            |&status| status >= 0,
        )?;
        let (ideal, nadir) = (min.clone(), max.clone());
        self.minimize(&mut min);
        self.minimize(&mut max);
        if known > 0
            && !min.iter().zip(&max).all(|(min, max)| (max - min).is_finite() && min <= max)
        {
            return Err(format!(
                "the problem gives {ideal:?} as its ideal point and {nadir:?} as its nadir\n\
                 help: both must be finite, and the ideal point nowhere worse than the nadir"
            ));
        }
        Ok((known > 0).then_some(Extent { min, max }))
    }

    fn front(&mut self, count: usize) -> Result<Matrix, String> {
        unsafe extern "C" fn add(context: *mut c_void, f: *const f64, count: usize) {
            // SAFETY: `context` is the matrix below, and the ABI has `f` hold `count` rows.
            unsafe {
                let sample = &mut *context.cast::<Matrix>();
                let rows = boundary::slice(f, count * sample.columns()).unwrap_or_default();
                rows.chunks_exact(sample.columns()).for_each(|row| sample.push(row));
            }
        }
        let mut sample = Matrix::new(self.shape.objectives);
        if let Some(front) = self.table.front {
            let points = abi::Points { context: (&raw mut sample).cast(), add };
            attempt(
                // SAFETY: the instance is alive, and `points` outlives the call.
                |errors| unsafe { front(self.instance, count, &points, errors) },
                |&s| s == abi::OK,
            )?;
        }
        match sample.as_slice().iter().find(|value| !value.is_finite()) {
            Some(value) => {
                Err(format!("the problem's front holds {value}\nhelp: leave such points out"))
            }
            None => {
                self.minimize(sample.as_mut_slice());
                Ok(sample)
            }
        }
    }
}

impl Drop for Problem {
    fn drop(&mut self) {
        if let Some(destroy) = self.table.destroy {
            // SAFETY: the instance is alive, and this is its last use.
            unsafe { destroy(self.instance) }
        }
    }
}

/// # Safety
/// `shape` is null or a shape as the ABI defines it.
unsafe fn read_shape(shape: *const abi::Shape) -> Result<Shape, String> {
    // SAFETY: as the caller vouches.
    let (shape, lower, upper, integer) = unsafe {
        let shape = boundary::table(shape, "shape")?;
        let bounds = |start| boundary::slice(start, shape.variables).ok_or("its bounds are null");
        let integer = boundary::slice(shape.integer, shape.variables).unwrap_or_default();
        (shape, bounds(shape.lower)?.to_vec(), bounds(shape.upper)?.to_vec(), integer)
    };
    if shape.variables == 0 || shape.objectives < 2 {
        return Err(format!(
            "it has {} variables and {} objectives\nhelp: a problem needs at least 1 and 2",
            shape.variables, shape.objectives
        ));
    }
    let integers: Vec<usize> = (0..integer.len()).filter(|&at| integer[at] != 0).collect();
    for (at, (lower, upper)) in lower.iter().zip(&upper).enumerate() {
        let whole = integer.get(at).is_none_or(|&flag| flag == 0)
            || (lower.fract() == 0.0 && upper.fract() == 0.0);
        if !((upper - lower).is_finite() && lower <= upper && whole) {
            return Err(format!(
                "variable {} has the bounds [{lower}, {upper}]\n\
                 help: bounds must be finite and in order, and whole for an integer variable",
                at + 1
            ));
        }
    }
    Ok(Shape {
        objectives: shape.objectives,
        constraints: shape.constraints,
        lower,
        upper,
        integers,
        ..Shape::default()
    })
}
