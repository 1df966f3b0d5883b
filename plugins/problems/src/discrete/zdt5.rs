//! ZDT5.

use frontbench_sdk::export::Values;
use frontbench_sdk::prelude::*;

use crate::definition::Formulas;
use crate::instance::Instance;
use crate::size::Size;

/// The bits of the first substring, and of each other.
const FIRST: usize = 30;
const OTHER: usize = 5;

pub struct Zdt5;

impl Formulas for Zdt5 {
    fn describe(&self) -> String {
        "By default 80 bits: a substring of 30, and ten of 5. The front is 31 points, at which \
         the short substrings are all ones. pymoo scales the objectives to it by default. It is \
         not in the suite `zdt`, whose problems are real."
            .to_owned()
    }

    fn instance(&'static self, _: &Values, size: &Size) -> Result<Instance> {
        let bits = size.variables(size.fixed_objectives(2)?, 80, FIRST + OTHER)?;
        if !bits.is_multiple_of(OTHER) {
            return Err(Error::new(format!("{bits} bits are not 30 and substrings of 5"))
                .help(format!("set variables to {}", bits.next_multiple_of(OTHER))));
        }
        let shape = Shape::encoded(Encoding::default().bits(bits), 2);
        let instance = Instance::pointwise(shape, |x, f, _| {
            let ones = |bits: &[f64]| bits.iter().sum::<f64>();
            let trap = |ones: f64| if ones == OTHER as f64 { 1.0 } else { 2.0 + ones };
            let g: f64 = x[FIRST..].chunks(OTHER).map(ones).map(trap).sum();
            f[0] = 1.0 + ones(&x[..FIRST]);
            f[1] = g / f[0];
        });
        let least_g = ((bits - FIRST) / OTHER) as f64;
        Ok(instance.with_spanning_front(move |_| {
            Matrix::from_rows(
                2,
                (1..=FIRST + 1).map(|first| [first as f64, least_g / first as f64]),
            )
        }))
    }
}
