use super::plain::{Plain, dropouts};
use super::*;
use crate::examples::{assert_close, awkward_sets, probes, training};
use crate::fixtures;
use frontbench_toolkit::vector;

fn network(settings: &Settings) -> DropoutNetwork {
    DropoutNetwork::new(3, 2, settings, &mut Rng::new(1))
}

/// Takes one step on all rows of `x`.
fn step(network: &mut DropoutNetwork, x: &Matrix, y: &Matrix, rate: f32, rng: &mut Rng) -> Batch {
    let (mut batch, rows) = (Batch::new(x.len(), &network.layers), Vec::from_iter(0..x.len()));
    network.forward(&mut batch, &Table::of(x), &rows, rng);
    batch.errors.select(&Table::of(y), &rows);
    network.descend(&mut batch, rate);
    batch
}

#[test]
fn steps_have_the_bits_of_the_plain_network_at_any_size_on_every_path() {
    let outputs = proptest::sample::select(&[1, 3, 8, 11, 17, UNITS, 50]);
    let sizes = (1..=210usize, outputs, 1..=140usize);
    fixtures::for_all(16, sizes, |(inputs, outputs, samples)| {
        vector::on_every_path(|| {
            let mut rng = Rng::new(1);
            let [x, y] = [inputs, outputs]
                .map(|columns| Matrix::from_fn(samples, columns, |_, _| rng.between(-1.0, 1.0)));
            let mut network = DropoutNetwork::new(inputs, outputs, &Settings::default(), &mut rng);
            let mut plain = Plain::of(&network);
            for _ in 0..2 {
                let batch = step(&mut network, &x, &y, 0.001, &mut rng);
                plain = plain.stepped(&x, &y, &dropouts(&batch), 0.001);
                assert!(Plain::of(&network) == plain);
            }
        });
    });
}

#[test]
fn a_step_follows_the_finite_differences_of_the_plain_network() {
    let ((mut x, mut y), mut rng) = (training(), Rng::new(2));
    let mut network = network(&Settings::default());
    network.train(&x, &y, 50, 3, &mut rng);
    x.resize(7);
    y.resize(7);
    let before = Plain::of(&network);
    let dropouts = dropouts(&step(&mut network, &x, &y, 1.0, &mut rng));

    let error_with = |at: usize, value: f32| {
        let mut moved = before.clone();
        *moved.0.iter_mut().flatten().flatten().nth(at).unwrap() = value;
        let outputs = x.rows().zip(&dropouts).flat_map(|(x, by)| moved.exact_outputs(x, by));
        outputs.zip(y.as_slice()).map(|(a, b)| 0.5 * (a - b) * (a - b)).sum::<f64>()
    };
    let slope = |(at, &start): (usize, &f32)| {
        let (low, high) = (start - 1e-5, start + 1e-5);
        (error_with(at, high) - error_with(at, low)) / f64::from(high - low)
    };
    let (old, new) = (before.0.concat().concat(), Plain::of(&network).0.concat().concat());
    let slopes: Vec<f64> = old.iter().enumerate().map(slope).collect();
    let steps: Vec<f64> = old.iter().zip(new).map(|(old, new)| (old - new).into()).collect();
    assert_close(&steps, &slopes, 1e-4);
}

#[test]
fn tanh_is_accurate_and_dropout_keeps_its_share() {
    for x in (-4000..4000).map(|step| step as f32 / 199.0).chain([1e30, -1e30]) {
        assert_close(&[tanh(x).into()], &[f64::from(x).tanh()], 3e-7);
    }
    let (mut mask, mut kept) = (Mask::default(), Table::zeros(1000, 100));
    mask.draw(100_000, &mut Rng::new(1));
    mask.select(&mut kept, &Table::from_fn(1, 100, |_, _| 1.0), &[0; 1000], 0.8);
    assert!(kept.flat().iter().all(|&value| value == 0.0 || value == 1.25));
    assert_close(&[f64::from(kept.flat().iter().sum::<f32>()) / 1e5], &[1.0], 0.005);
}

#[test]
fn without_dropout_it_learns_the_function_and_is_certain() {
    let ((x, y), mut rng) = (training(), Rng::new(2));
    // This rate diverges, and must be halved until it does not.
    let settings =
        Settings { keep_input: 1.0, keep_hidden: 1.0, learning_rate: 1.0, ..Settings::default() };
    let mut network = network(&settings);
    network.train(&x, &y, 5000, 10, &mut rng);
    let (means, deviations) = network.predict(&x, &mut rng);
    assert!(network.settings.learning_rate < 1.0);
    assert_close(means.as_slice(), y.as_slice(), 0.15);
    assert_close(deviations.as_slice(), &[0.0; 60], 1e-9);
}

#[test]
fn awkward_sets_give_the_same_finite_predictions_on_every_path() {
    for (x, y) in awkward_sets() {
        let [scalar, avx2, avx512] = vector::on_every_path(|| {
            let (mut network, mut rng) = (network(&Settings::default()), Rng::new(2));
            network.train(&x, &y, 50, 7, &mut rng);
            network.predict(&probes(), &mut rng)
        });
        assert!(scalar == avx2 && avx2 == avx512);
        assert!(scalar.1.as_slice().iter().all(|deviation| deviation.is_normal()));
    }
}
