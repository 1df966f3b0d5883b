//! ρMNK landscapes.

use std::cell::LazyCell;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_6};

use frontbench_sdk::export::Values;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};

use super::{FIRST_SEED, check_memory, enumeration};
use crate::definition::{Formulas, parse};
use crate::instance::Instance;
use crate::size::{MOST_OBJECTIVES, Size};

pub const PAPER: Citation = Citation::new(
    "verel2013structure",
    "S. Verel and A. Liefooghe and L. Jourdan and C. Dhaenens",
    "On the structure of multiobjective combinatorial search space: MNK-landscapes with correlated \
     objectives",
    2013,
)
.journal("European Journal of Operational Research", 227)
.number(2)
.pages(331, 342);

parameters! {
    struct Settings {
        /// K: the number of other bits on which each bit's contribution depends.
        k: usize = 4, 0..=24;
        /// ρ: the correlation of any two objectives.
        rho: f64 = 0.0, -1.0..=1.0;
        /// The seed of the instance.
        instance_seed: usize = FIRST_SEED, 0..;
    }
}

pub struct Nk;

impl Formulas for Nk {
    fn parameters(&self) -> Vec<Declaration> {
        Settings::declarations()
    }

    fn describe(&self) -> String {
        "Each objective is the mean of the bits' contributions, which are uniform in [0, 1], and is \
         maximised. By default 2 objectives and 64 bits. A bit's links are drawn at random, and are \
         the same in all objectives. The instances are drawn as mocobench's are, from other random \
         numbers."
            .to_owned()
    }

    fn instance(&'static self, values: &Values, size: &Size) -> Result<Instance> {
        let Settings { k, rho, instance_seed } = parse(values)?;
        let objectives = size.objectives(2, 2..=MOST_OBJECTIVES)?;
        let bits = size.variables(objectives, 64, 2)?;
        if k >= bits {
            return Err(Error::new(format!("a bit cannot depend on {k} others among {bits}"))
                .help("set the parameter `k` below the number of variables"));
        }
        check_memory(&[bits, 2 << k, objectives], "set the parameter `k` lower")?;
        let is_possible = |rho: f64| common_variance(rho, objectives) > -1e-12;
        if !is_possible(rho) {
            let mut hundredths = (-100..=0).map(|hundredths| f64::from(hundredths) / 100.0);
            let least = hundredths.find(|&rho| is_possible(rho)).unwrap_or(0.0);
            return Err(Error::new(format!(
                "{objectives} objectives cannot all correlate by {rho}"
            ))
            .help(format!("set the parameter `rho` to {least} or more")));
        }
        let shape =
            Shape::encoded(Encoding::default().bits(bits), objectives).maximize(0..objectives);
        // An instance is also made just to learn its shape.
        let landscape =
            LazyCell::new(move || Landscape::drawn(objectives, bits, k, rho, instance_seed));
        Ok(enumeration::instance(shape, move |x, f, _| landscape.evaluate(x, f)))
    }
}

/// The correlation of normal numbers whose quantiles correlate by `rho`.
fn normal_correlation(rho: f64) -> f64 {
    2.0 * math::sin(FRAC_PI_6 * rho)
}

/// The variance of such numbers along the diagonal, which is negative if there are none.
fn common_variance(rho: f64, objectives: usize) -> f64 {
    1.0 + (objectives - 1) as f64 * normal_correlation(rho)
}

pub struct Landscape {
    /// For each bit, itself and the others on which it depends.
    pub links: Vec<Vec<usize>>,
    /// For each bit, a row of contributions for each pattern of its links, the first of which is the
    /// lowest digit.
    pub tables: Vec<Matrix>,
}

impl Landscape {
    pub fn drawn(objectives: usize, bits: usize, k: usize, rho: f64, seed: usize) -> Self {
        let mut rng = Rng::new(seed as u64);
        let mut links = Vec::from_iter((0..bits).map(|bit| vec![bit]));
        for links in &mut links {
            while links.len() <= k {
                let other = rng.below(bits);
                links.extend(Some(other).filter(|other| !links.contains(other)));
            }
        }
        let [own, common] = [1.0 - normal_correlation(rho), common_variance(rho, objectives)]
            .map(|variance| variance.max(0.0).sqrt());
        let table = |_| {
            let mut table = Matrix::from_fn(2 << k, objectives, |_, _| rng.normal());
            for row in table.rows_mut() {
                let mean = row.iter().sum::<f64>() / objectives as f64;
                for value in row {
                    let correlated = own * (*value - mean) + common * mean;
                    *value = 0.5 * math::erfc(-correlated * FRAC_1_SQRT_2);
                }
            }
            table
        };
        Self { links, tables: (0..bits).map(table).collect() }
    }

    fn evaluate(&self, x: &[f64], f: &mut [f64]) {
        f.fill(0.0);
        for (links, table) in self.links.iter().zip(&self.tables) {
            let pattern =
                links.iter().rev().fold(0, |pattern, &bit| 2 * pattern + usize::from(x[bit] > 0.0));
            f.iter_mut().zip(&table[pattern]).for_each(|(f, contribution)| *f += contribution);
        }
        f.iter_mut().for_each(|f| *f /= x.len() as f64);
    }
}
