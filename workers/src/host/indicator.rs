//! Calls a plugin's indicator.

#![allow(unsafe_code)]

use frontbench_abi as abi;

use super::boundary::{self, Values, attempt};
use super::problem::LACKING;
use super::watchdog::Watchdog;
use crate::messages::{Measured, Measuring};

pub struct Indicator {
    pub table: &'static abi::Indicator,
    pub values: Values,
}

impl Indicator {
    pub fn measure(&self, measuring: &Measuring, watchdog: &Watchdog) -> Result<Measured, String> {
        let (table, objectives) = (self.table, measuring.objectives);
        let (create, measure) = table.create.zip(table.measure).ok_or(LACKING)?;
        let comparison = abi::Comparison {
            size: size_of::<abi::Comparison>(),
            objectives,
            largest: measuring.largest,
            front: measuring.front.as_ptr(),
            front_count: measuring.front.len() / objectives,
            values: self.values.table.as_ptr(),
            value_count: self.values.table.len(),
        };
        // SAFETY: the functions are called as the ABI says, on an instance that lives from `create`
        // to `destroy`, with arrays of the sizes given.
        unsafe {
            let instance =
                attempt(|errors| create(table.data, &comparison, errors), |made| !made.is_null())?;
            let estimate = table.estimate.and_then(|estimate| boundary::text(estimate(instance)));
            let value = |set: &Vec<f64>| {
                watchdog.beat(1);
                let (mut value, count) = (f64::NAN, set.len() / objectives);
                attempt(
                    |errors| measure(instance, set.as_ptr(), count, &mut value, errors),
                    |&s| s == abi::OK,
                )?;
                if value.is_nan() {
                    Err("the indicator returned NaN".to_owned())
                } else {
                    Ok(value)
                }
            };
            let values = measuring.sets.iter().map(value).collect();
            if let Some(destroy) = table.destroy {
                destroy(instance);
            }
            Ok(Measured { estimate, values })
        }
    }
}
