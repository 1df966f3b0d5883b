//! The non-dominated set of all the feasible points that a run evaluates.

use frontbench_toolkit::{Matrix, Population, dominance};

use crate::messages::Shape;
use crate::system;

/// Points are filtered in batches of at least this many, which is far cheaper than one by one.
const BATCH: usize = 1 << 15;

pub struct ExternalArchive {
    /// `None` if variables are not kept.
    x: Option<Matrix>,
    f: Matrix,
    /// How many points the last filtering left.
    filtered: usize,
    /// The CPU time of filtering, which is not the algorithm's.
    pub seconds: f64,
}

impl ExternalArchive {
    pub fn new(shape: &Shape, keep_variables: bool) -> Self {
        let x = keep_variables.then(|| Matrix::new(shape.variables()));
        Self { x, f: Matrix::new(shape.objectives), filtered: 0, seconds: 0.0 }
    }

    #[inline]
    pub fn add(&mut self, x: &[f64], f: &[f64]) {
        self.f.push(f);
        if let Some(kept) = &mut self.x {
            kept.push(x);
        }
        if self.f.len() >= 2 * self.filtered + BATCH {
            self.filter();
        }
    }

    /// The objectives of the archive so far.
    pub fn objectives(&mut self) -> Matrix {
        self.filter();
        self.f.clone()
    }

    pub fn finish(mut self) -> Population {
        self.filter();
        let none = Matrix::zeros(self.f.len(), 0);
        Population { x: self.x.unwrap_or(none.clone()), f: self.f, g: none }
    }

    /// Keeps the first of each distinct non-dominated point, in the order of evaluation.
    fn filter(&mut self) {
        if self.filtered == self.f.len() {
            return;
        }
        let start = system::cpu_seconds();
        let kept = dominance::distinct_non_dominated(&self.f);
        self.f = self.f.select(&kept);
        self.x = self.x.as_ref().map(|x| x.select(&kept));
        self.filtered = kept.len();
        self.seconds += system::cpu_seconds() - start;
    }
}
