//! One problem of one size: the one type that every definition makes.

use frontbench_sdk::export::ProblemInstance;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scaling::Extent;

use crate::rows::mapped;

/// A problem's shape, its functions and, if that is known, its front.
pub struct Instance {
    /// Its bounds and numbers of objectives and constraints.
    pub shape: Shape,
    evaluate: Box<dyn FnMut(&mut Population)>,
    front: Option<Front>,
}

struct Front {
    sample: Box<dyn Fn(usize) -> Matrix>,
    extremes: Extremes,
}

/// The ideal and nadir points.
enum Extremes {
    Known(Extent),
    /// Those of a sample of this size, which is made on demand: an instance is made for every run.
    OfSample(usize),
}

impl Instance {
    /// `evaluate` writes each member's objectives and constraint values, from that member alone.
    pub fn batched(shape: Shape, evaluate: impl FnMut(&mut Population) + 'static) -> Self {
        Self { shape, evaluate: Box::new(evaluate), front: None }
    }

    /// `evaluate(x, f, g)` writes the objectives and constraint values of one point.
    pub fn pointwise(
        shape: Shape,
        mut evaluate: impl FnMut(&[f64], &mut [f64], &mut [f64]) + 'static,
    ) -> Self {
        Self::batched(shape, move |Population { x, f, g }| {
            (0..x.len()).for_each(|row| evaluate(&x[row], &mut f[row], &mut g[row]));
        })
    }

    /// Adds `count` constraints, which `evaluate(x, f, g)` writes once the objectives are known.
    pub fn constrained(
        self,
        count: usize,
        evaluate: impl Fn(&[f64], &[f64], &mut [f64]) + 'static,
    ) -> Self {
        let shape = self.shape.clone().constraints(count);
        Self { shape, ..self }.then(move |Population { x, f, g }| {
            (0..x.len()).for_each(|row| evaluate(&x[row], &f[row], &mut g[row]));
        })
    }

    /// Adds a last step to the evaluation.
    pub fn then(self, step: impl Fn(&mut Population) + 'static) -> Self {
        let mut first = self.evaluate;
        let evaluate = Box::new(move |members: &mut Population| {
            first(members);
            step(members);
        });
        Self { evaluate, ..self }
    }

    /// Sets the front: its ideal and nadir points, and a sample of about so many points.
    pub fn with_front(self, extremes: Extent, sample: impl Fn(usize) -> Matrix + 'static) -> Self {
        self.with(Front { sample: Box::new(sample), extremes: Extremes::Known(extremes) })
    }

    /// Sets a front of which even the smallest sample spans the ideal and nadir points.
    pub fn with_spanning_front(self, sample: impl Fn(usize) -> Matrix + 'static) -> Self {
        self.with(Front { sample: Box::new(sample), extremes: Extremes::OfSample(2) })
    }

    /// Sets a front whose ideal and nadir points are taken from a large sample.
    pub fn with_sampled_front(self, sample: impl Fn(usize) -> Matrix + 'static) -> Self {
        self.with(Front { sample: Box::new(sample), extremes: Extremes::OfSample(10_000) })
    }

    /// Whether it has a front.
    pub fn knows_front(&self) -> bool {
        self.front.is_some()
    }

    fn with(self, front: Front) -> Self {
        Self { front: Some(front), ..self }
    }

    /// Replaces objective i, counted from 1, by `image(value, i)`, on the front too. The image must
    /// rise or fall with the value.
    pub fn mapped(mut self, image: impl Fn(f64, usize) -> f64 + Copy + 'static) -> Self {
        self.front = self.front.map(|Front { sample, extremes }| Front {
            sample: Box::new(move |count| mapped(sample(count), image)),
            extremes: match extremes {
                Extremes::Known(Extent { min, max }) => Extremes::Known(Extent::of(&mapped(
                    Matrix::from_rows(min.len(), [min, max]),
                    image,
                ))),
                of_sample => of_sample,
            },
        });
        self.then(move |members| members.f = mapped(std::mem::take(&mut members.f), image))
    }
}

impl ProblemInstance for Instance {
    fn shape(&self) -> Shape {
        self.shape.clone()
    }

    fn evaluate(&mut self, members: &mut Population) -> Result<()> {
        (self.evaluate)(members);
        Ok(())
    }

    /// The formulas of real variables gain from long batches, and the others do not.
    fn largest_batch(&self) -> usize {
        if self.shape.blocks.is_empty() { usize::MAX } else { 4 }
    }

    fn extremes(&mut self) -> Result<Option<Extent>> {
        Ok(self.front.as_ref().map(|Front { sample, extremes }| match extremes {
            Extremes::Known(extent) => extent.clone(),
            Extremes::OfSample(count) => {
                let Extent { mut min, mut max } = Extent::of(&sample(*count));
                // The ideal value of a maximised objective is its greatest.
                for &objective in &self.shape.names.maximized {
                    std::mem::swap(&mut min[objective], &mut max[objective]);
                }
                Extent { min, max }
            }
        }))
    }

    fn front(&mut self, count: usize) -> Result<Option<Matrix>> {
        Ok(self.front.as_ref().map(|front| (front.sample)(count.max(2))))
    }
}

/// The extent whose objective i, counted from 1, runs over `range(i)`.
pub fn extent(objectives: usize, range: impl Fn(usize) -> (f64, f64)) -> Extent {
    let (min, max) = (1..=objectives).map(range).unzip();
    Extent { min, max }
}

/// The extent from 0 to 1 in every objective.
pub fn unit_extent(objectives: usize) -> Extent {
    extent(objectives, |_| (0.0, 1.0))
}
