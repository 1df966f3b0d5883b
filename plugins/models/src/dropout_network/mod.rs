//! The efficient dropout network of Guo et al. (2022): inputs, dropout, 40 rectified units,
//! dropout, 40 tanh units, linear outputs. Dropout stays on for predictions, whose scatter is
//! their uncertainty. It computes in single precision; scale inputs and targets to about [−1, 1].

mod activation;
mod active;
mod mask;
#[cfg(test)]
mod plain;
mod products;
mod table;
#[cfg(test)]
mod tests;

use frontbench_toolkit::{Matrix, Rng, math, parameters};

use activation::{activate, combine, tanh, through};
use active::Active;
use mask::Mask;
use products::{Onto, add_rows, multiply};
use table::{Table, UNITS};

/// The decay of one step is below single precision, so that of this many is applied at once.
const STEPS_PER_DECAY: usize = 1000;
/// An output of this size, for targets of about 1, shows that the descent has diverged.
const DIVERGED: f32 = 100.0;

parameters! {
    /// How a network learns and predicts.
    pub struct Settings {
        /// Chance that dropout keeps an input.
        pub keep_input: f64 = 0.8, 0.01..=1.0;
        /// Chance that dropout keeps a unit of the first hidden layer.
        pub keep_hidden: f64 = 0.5, 0.01..=1.0;
        /// Step size of the gradient descent.
        pub learning_rate: f64 = 0.01, 0.0..=1.0;
        /// Weight decay, beside the gradient summed over a batch.
        pub weight_decay: f64 = 1e-5, 0.0..=1.0;
        /// Passes with dropout that make one prediction.
        pub passes: usize = 100, 2..=100_000;
    }
}

/// A layer's weights, both ways round: a pass reads one way and its errors the other.
#[derive(Clone, Debug)]
struct Layer {
    /// A row for each input.
    outgoing: Table,
    /// A row for each unit.
    incoming: Table,
    bias: Table,
}

impl Layer {
    fn new(outgoing: Table) -> Self {
        let mut incoming = Table::zeros(outgoing.columns, outgoing.rows);
        outgoing.transpose_to(&mut incoming);
        Self { bias: Table::zeros(1, outgoing.columns), outgoing, incoming }
    }

    fn sum(&self, inputs: &Table, sums: &mut Table) {
        multiply(sums, Onto::Bias(&self.bias), inputs, &self.outgoing);
    }
}

/// The values of one batch on its way through the network, with a row for each sample.
#[derive(Debug, Default)]
struct Batch {
    inputs: Table,
    first: Table,
    second: Table,
    outputs: Table,
    /// The targets, until a descent makes errors of them.
    errors: Table,
    errors_by_output: Table,
    second_errors: Table,
    first_errors: Table,
    no_bias: Table,
    mask: Mask,
    active: Active,
}

impl Batch {
    fn new(samples: usize, [first, _, output]: &[Layer; 3]) -> Self {
        let (inputs, outputs) = (first.outgoing.rows, output.incoming.rows);
        let table = |columns: usize| Table::zeros(samples, columns);
        Self {
            inputs: table(inputs),
            first: table(UNITS),
            second: table(UNITS),
            outputs: table(outputs),
            errors: table(outputs),
            errors_by_output: Table::zeros(outputs, samples),
            second_errors: table(UNITS),
            first_errors: table(UNITS),
            no_bias: Table::zeros(1, UNITS),
            ..Self::default()
        }
    }
}

/// A network, which keeps its weights from one training to the next.
#[derive(Debug)]
pub struct DropoutNetwork {
    settings: Settings,
    layers: [Layer; 3],
}

impl DropoutNetwork {
    /// A network whose weights are normal, with a variance of 1 over their layer's inputs.
    pub fn new(inputs: usize, outputs: usize, settings: &Settings, rng: &mut Rng) -> Self {
        let mut normal = |rows: usize, fan_in: usize| {
            Table::from_fn(rows, UNITS, |_, _| rng.normal() / (fan_in as f64).sqrt())
        };
        let (first, second) = (normal(inputs, inputs), normal(UNITS, UNITS));
        let mut output = Table::zeros(UNITS, outputs);
        normal(outputs, UNITS).transpose_to(&mut output);
        Self { settings: settings.clone(), layers: [first, second, output].map(Layer::new) }
    }

    /// Descends the squared error for `steps` steps, each on `samples` rows drawn with
    /// replacement. If that diverges, the learning rate is halved for good and it starts again.
    pub fn train(&mut self, x: &Matrix, y: &Matrix, steps: usize, samples: usize, rng: &mut Rng) {
        let (before, x, y) = (self.layers.clone(), Table::of(x), Table::of(y));
        while self.settings.learning_rate > 1e-12 && !self.converges(&x, &y, steps, samples, rng) {
            self.layers = before.clone();
            self.settings.learning_rate /= 2.0;
        }
    }

    fn converges(
        &mut self,
        x: &Table,
        y: &Table,
        steps: usize,
        samples: usize,
        rng: &mut Rng,
    ) -> bool {
        let rate = self.settings.learning_rate / samples as f64;
        let (mut batch, mut rows) = (Batch::new(samples, &self.layers), vec![0; samples]);
        for first in (0..steps).step_by(STEPS_PER_DECAY) {
            let stretch = STEPS_PER_DECAY.min(steps - first);
            for _ in 0..stretch {
                rows.fill_with(|| rng.below(x.rows));
                self.forward(&mut batch, x, &rows, rng);
                batch.errors.select(y, &rows);
                self.descend(&mut batch, rate as f32);
            }
            self.decay(math::pow(1.0 - rate * self.settings.weight_decay, stretch as f64) as f32);
            if !batch.outputs.flat().iter().all(|output| output.abs() < DIVERGED) {
                return false;
            }
        }
        true
    }

    /// The mean and the standard deviation of each output at each row of `points`.
    pub fn predict(&mut self, points: &Matrix, rng: &mut Rng) -> (Matrix, Matrix) {
        let (points, passes) = (Table::of(points), self.settings.passes);
        let (mut batch, mut rows) = (Batch::new(passes, &self.layers), vec![0; passes]);
        let mut means = Matrix::zeros(points.rows, batch.outputs.columns);
        let mut deviations = means.clone();
        for row in 0..points.rows {
            rows.fill(row);
            self.forward(&mut batch, &points, &rows, rng);
            batch.outputs.moments(&mut means[row], &mut deviations[row]);
        }
        (means, deviations)
    }

    /// Carries the given `rows` of `x` to the batch's outputs, with fresh dropout.
    fn forward(&self, batch: &mut Batch, x: &Table, rows: &[usize], rng: &mut Rng) {
        let (Self { settings, layers }, Batch { inputs, first, second, mask, .. }) =
            (self, &mut *batch);
        mask.draw(rows.len() * (x.columns + UNITS), rng);
        mask.select(inputs, x, rows, settings.keep_input as f32);
        layers[0].sum(inputs, first);
        mask.rectify(first, rows.len() * x.columns, settings.keep_hidden as f32);
        layers[1].sum(first, second);
        activate(second, tanh);
        layers[2].sum(&batch.second, &mut batch.outputs);
    }

    /// Subtracts `rate` times the gradient of half the batch's summed squared error.
    fn descend(&mut self, batch: &mut Batch, rate: f32) {
        let Batch { errors, errors_by_output, second_errors, first_errors, active, .. } = batch;
        let ([first, second, output], zero) = (&mut self.layers, Onto::Bias(&batch.no_bias));
        // With the rate in the errors, every update below is a plain sum of products.
        combine(errors, &batch.outputs, move |target, output| rate * (target - output));
        multiply(second_errors, zero, errors, &output.incoming);
        through(second_errors, &batch.second, |tanh| 1.0 - tanh * tanh);
        multiply(first_errors, zero, second_errors, &second.incoming);
        let scale = 1.0 / self.settings.keep_hidden as f32;
        through(first_errors, &batch.first, move |value| if value > 0.0 { scale } else { 0.0 });

        errors.transpose_to(errors_by_output);
        multiply(&mut output.incoming, Onto::Sums, errors_by_output, &batch.second);
        active.find(&batch.first);
        active.add_products(&mut second.outgoing, &batch.first, second_errors);
        active.add_products(&mut first.incoming, first_errors, &batch.inputs);

        output.incoming.transpose_to(&mut output.outgoing);
        second.outgoing.transpose_to(&mut second.incoming);
        first.incoming.transpose_to(&mut first.outgoing);
        add_rows(&mut output.bias, errors);
        add_rows(&mut second.bias, second_errors);
        add_rows(&mut first.bias, first_errors);
    }

    fn decay(&mut self, factor: f32) {
        for Layer { outgoing, incoming, .. } in &mut self.layers {
            let weights = outgoing.flat_mut().iter_mut().chain(incoming.flat_mut());
            weights.for_each(|weight| *weight *= factor);
        }
    }
}
