//! The permutation flow shop.

use std::path::PathBuf;

use frontbench_readers::instances;
use frontbench_sdk::export::Values;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::parameter::{Declaration, Parameters};

use super::{FIRST_SEED, check_memory, check_size, enumeration, read};
use crate::definition::{Formulas, parse};
use crate::instance::Instance;
use crate::size::Size;

pub const PAPER: Citation = Citation::new(
    "taillard1993benchmarks",
    "Taillard, Éric",
    "Benchmarks for basic scheduling problems",
    1993,
)
.journal("European Journal of Operational Research", 64)
.number(2)
.pages(278, 285);

/// That of Taillard's generator: 2^31 − 1.
const MODULUS: u32 = i32::MAX as u32;

parameters! {
    struct Settings {
        /// A file in Taillard's format. Unset: an instance is drawn.
        instance: Option<PathBuf> = None;
        /// Which of the file's instances, counted from 1.
        instance_number: usize = 1, 1..;
        /// The seed of the instance that is drawn. Taillard's seeds give his instances.
        instance_seed: usize = FIRST_SEED, 1..=MODULUS - 1;
        /// The machines of the instance that is drawn. Unset: 10.
        machines: Option<usize> = None, 1..;
    }
}

pub struct FlowShop;

impl Formulas for FlowShop {
    fn parameters(&self) -> Vec<Declaration> {
        Settings::declarations()
    }

    fn describe(&self) -> String {
        "A solution is the order in which the jobs, which count from 0, pass through every machine. \
         The objectives are the time at which the last job ends, and the sum of the times at which \
         all do. By default 50 jobs. Drawn times are whole numbers from 1 to 99. Taillard's paper \
         has the first objective alone."
            .to_owned()
    }

    fn instance(&'static self, values: &Values, size: &Size) -> Result<Instance> {
        let by_job = parse::<Settings>(values)?.times(size)?.transposed();
        let shape = Shape::encoded(Encoding::default().permutation(by_job.len()), 2)
            .objective_names(["makespan", "flowtime"]);
        Ok(enumeration::instance(shape, move |x, f, _| {
            let mut free_at = vec![0.0; by_job.columns()];
            f.fill(0.0);
            for &job in x {
                let mut end = 0.0;
                for (free_at, time) in free_at.iter_mut().zip(&by_job[job as usize]) {
                    end = time + if end > *free_at { end } else { *free_at };
                    *free_at = end;
                }
                (f[0], f[1]) = (end, f[1] + end);
            }
        }))
    }
}

impl Settings {
    /// The processing times, with a row for each machine.
    fn times(&self, size: &Size) -> Result<Matrix> {
        let number = self.instance_number;
        let objectives = size.fixed_objectives(2)?;
        let Some(path) = &self.instance else {
            if number != 1 {
                return Err(Error::new("`instance_number` chooses from a file, and there is none")
                    .help("give `instance`, or set `instance_seed` for another drawn instance"));
            }
            let (machines, jobs) =
                (self.machines.unwrap_or(10), size.variables(objectives, 50, 2)?);
            check_memory(&[machines, jobs], "set `machines` or variables lower")?;
            return Ok(drawn(machines, jobs, self.instance_seed));
        };
        let file = read(path, self.instance_seed)?;
        let all = instances::flow_shops(&file)?;
        let count = all.len();
        let times = all.into_iter().nth(number - 1).ok_or_else(|| {
            Error::new(format!("{} has no instance {number}", file.name))
                .help(format!("set `instance_number` to at most {count}"))
        })?;
        if let Some(asked) = self.machines.filter(|&asked| asked != times.len()) {
            return Err(Error::new(format!(
                "its `instance` has {} machines, not {asked}",
                times.len()
            ))
            .help("leave `machines` out"));
        }
        check_size(size, &file, objectives, times.columns())?;
        Ok(times)
    }
}

/// By Taillard's generator, Lehmer's with the multiplier 16807.
pub fn drawn(machines: usize, jobs: usize, seed: usize) -> Matrix {
    let (mut state, modulus) = (seed as u64, u64::from(MODULUS));
    Matrix::from_fn(machines, jobs, |_, _| {
        state = state * 16807 % modulus;
        (1 + state * 99 / modulus) as f64
    })
}
