//! Runs an algorithm in the test's own process, without the harness.

use crate::toolkit::encoding::Encoding;
use crate::toolkit::{Population, Rng};
use crate::{Algorithm, Error, Host, Result, Run, Task};

/// What a run did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The final population.
    pub population: Population,
    /// Every point evaluated, in order.
    pub evaluated: Population,
    /// Every call of [`Run::record`], in order.
    pub records: Vec<(String, f64, f64)>,
}

/// Does `task` with `algorithm` on the problem `evaluate(x, f, g)`.
///
/// As under the harness, the budget is exact, and an invalid point or an attempt to overspend
/// fails the run.
pub fn run<A: Algorithm>(
    algorithm: &A,
    task: &Task,
    evaluate: impl FnMut(&[f64], &mut [f64], &mut [f64]),
) -> Result<Outcome> {
    algorithm.check(task)?;
    let shape = &task.shape;
    let evaluated = Population::new(shape.space.variables(), shape.objectives, shape.constraints);
    let (encoding, records) = (shape.encoding(), Vec::new());
    let mut host = StandIn { task, encoding, evaluate, evaluated, records, cut_short: false };
    let population = algorithm.run(&mut Run::new(task, &mut host), &mut Rng::new(task.seed))?;
    Ok(Outcome { population, evaluated: host.evaluated, records: host.records })
}

struct StandIn<'a, F> {
    task: &'a Task,
    encoding: Encoding,
    evaluate: F,
    evaluated: Population,
    records: Vec<(String, f64, f64)>,
    cut_short: bool,
}

impl<F: FnMut(&[f64], &mut [f64], &mut [f64])> Host for StandIn<'_, F> {
    fn evaluate(&mut self, members: &mut Population) -> Result<usize> {
        if self.cut_short && !members.is_empty() {
            return Err(Error::new("the algorithm tried to overspend its budget"));
        }
        let count = members.len().min(self.task.budget - self.evaluated.len());
        self.cut_short |= count < members.len();
        let Population { x, f, g } = members;
        for row in 0..count {
            if let Err(fault) = self.encoding.check(&x[row]) {
                return Err(Error::new(format!("{:?} is out of bounds: {fault}", &x[row])));
            }
            (self.evaluate)(&x[row], &mut f[row], &mut g[row]);
            self.evaluated.x.push(&x[row]);
            self.evaluated.f.push(&f[row]);
            self.evaluated.g.push(&g[row]);
        }
        Ok(count)
    }

    fn report(&mut self, _: &Population) {}

    fn record(&mut self, name: &str, x: f64, y: f64) {
        self.records.push((name.to_owned(), x, y));
    }
}
