//! The network by its definition, a number at a time, which the kernels must equal.

use super::*;

/// For each layer, the weights from each input, and last the biases.
#[derive(Clone, Debug, PartialEq)]
pub struct Plain(pub [Vec<Vec<f32>>; 3]);

/// What dropout multiplies one sample's inputs and first units by.
pub type Dropout = [Vec<f32>; 2];

/// The dropout of each sample of the batch's last pass, at the default chances.
pub fn dropouts(batch: &Batch) -> Vec<Dropout> {
    let (samples, inputs) = (batch.inputs.rows, batch.inputs.columns);
    let factors = |first: usize, count: usize, keep: f32| {
        let kept = |&draw: &[u8; 2]| u16::from_le_bytes(draw) < (keep * 65536.0) as u16;
        let draws = batch.mask.draws(first)[..count].iter();
        draws.map(|draw| if kept(draw) { 1.0 / keep } else { 0.0 }).collect()
    };
    let of = |at| {
        [factors(at * inputs, inputs, 0.8), factors(samples * inputs + at * UNITS, UNITS, 0.5)]
    };
    (0..samples).map(of).collect()
}

fn sum(start: f32, products: impl Iterator<Item = (f32, f32)>) -> f32 {
    products.fold(start, |sum, (a, b)| a.mul_add(b, sum))
}

impl Plain {
    pub fn of(network: &DropoutNetwork) -> Self {
        Self(network.layers.each_ref().map(|Layer { outgoing, bias, .. }| {
            let rows = (0..outgoing.rows).map(|row| &outgoing[row]).chain([&bias[0]]);
            rows.map(|row| row[..outgoing.columns].to_vec()).collect()
        }))
    }

    /// The inputs of each layer, and the outputs.
    pub fn pass(&self, x: &[f64], dropout: &Dropout) -> [Vec<f32>; 4] {
        let sums = |layer: usize, inputs: &[f32]| -> Vec<f32> {
            let (biases, rows) = self.0[layer].split_last().expect("a layer has biases");
            let products = |unit: usize| inputs.iter().zip(rows).map(move |(&x, w)| (x, w[unit]));
            (0..biases.len()).map(|unit| sum(biases[unit], products(unit))).collect()
        };
        let inputs: Vec<f32> = x.iter().zip(&dropout[0]).map(|(&x, by)| x as f32 * by).collect();
        let first: Vec<f32> =
            sums(0, &inputs).iter().zip(&dropout[1]).map(|(sum, by)| sum.max(0.0) * by).collect();
        let second: Vec<f32> = sums(1, &first).into_iter().map(tanh).collect();
        let outputs = sums(2, &second);
        [inputs, first, second, outputs]
    }

    /// The outputs in double precision.
    pub fn exact_outputs(&self, x: &[f64], dropout: &Dropout) -> Vec<f64> {
        let sums = |layer: usize, inputs: Vec<f64>| -> Vec<f64> {
            let rows = || inputs.iter().chain(&[1.0]).zip(&self.0[layer]);
            let sum = |unit: usize| rows().map(|(x, row)| x * f64::from(row[unit])).sum();
            (0..self.0[layer][0].len()).map(sum).collect()
        };
        let inputs = x.iter().zip(&dropout[0]).map(|(x, &by)| x * f64::from(by)).collect();
        let first = sums(0, inputs).into_iter().zip(&dropout[1]);
        let second = sums(1, first.map(|(sum, &by)| sum.max(0.0) * f64::from(by)).collect());
        sums(2, second.into_iter().map(f64::tanh).collect())
    }

    /// The weights after one step on all rows of `x`.
    pub fn stepped(&self, x: &Matrix, y: &Matrix, dropouts: &[Dropout], rate: f32) -> Self {
        let mut next = self.clone();
        for ((x, y), dropout) in x.rows().zip(y.rows()).zip(dropouts) {
            let values = self.pass(x, dropout);
            let mut errors: Vec<f32> =
                y.iter().zip(&values[3]).map(|(&y, output)| rate * (y as f32 - output)).collect();
            for layer in [2, 1, 0] {
                for (row, input) in next.0[layer].iter_mut().zip(values[layer].iter().chain(&[1.0]))
                {
                    row.iter_mut().zip(&errors).for_each(|(w, &e)| *w = input.mul_add(e, *w));
                }
                let back = |(row, &value): (&Vec<f32>, &f32)| {
                    let slope = match layer {
                        2 => 1.0 - value * value,
                        _ => f32::from(value > 0.0) / 0.5,
                    };
                    sum(0.0, errors.iter().copied().zip(row.iter().copied())) * slope
                };
                errors = self.0[layer].iter().zip(&values[layer]).map(back).collect();
            }
        }
        next
    }
}
