//! Calls a plugin's algorithm, and passes its calls on to the [`Monitor`].

#![allow(unsafe_code)]

use std::ffi::{c_char, c_void};
use std::ptr;

use frontbench_abi as abi;

use super::boundary::{self, Values, attempt};
use super::monitor::Monitor;
use super::problem::LACKING;
use crate::messages::{Shape, Task};

pub struct Algorithm {
    pub table: &'static abi::Algorithm,
    pub values: Values,
}

impl Algorithm {
    pub fn check(&self, shape: &Shape, task: Task) -> Result<(), String> {
        let Some(check) = self.table.check else { return Ok(()) };
        // SAFETY: the function is called as the ABI says.
        self.call(shape, task, |task, errors| unsafe { check(self.table.data, task, errors) })
    }

    pub fn run(&self, task: Task, monitor: &mut Monitor) -> Result<(), String> {
        let run = self.table.run.ok_or(LACKING)?;
        let shape = monitor.shape().clone();
        let context = ptr::from_mut(monitor).cast();
        let size = size_of::<abi::Host>();
        let host = abi::Host { size, context, evaluate, remaining, report, record, extension };
        // SAFETY: the function is called as the ABI says, and only it uses the monitor meanwhile.
        self.call(&shape, task, |task, errors| unsafe { run(self.table.data, task, &host, errors) })
    }

    fn call(
        &self,
        shape: &Shape,
        task: Task,
        call: impl FnOnce(&abi::Task, &abi::Errors) -> i32,
    ) -> Result<(), String> {
        let mut integer = vec![0; shape.variables()];
        shape.integers.iter().for_each(|&at| integer[at] = 1);
        let shape_table = abi::Shape {
            size: size_of::<abi::Shape>(),
            variables: shape.variables(),
            objectives: shape.objectives,
            constraints: shape.constraints,
            lower: shape.lower.as_ptr(),
            upper: shape.upper.as_ptr(),
            integer: if shape.integers.is_empty() { ptr::null() } else { integer.as_ptr() },
        };
        let task = abi::Task {
            size: size_of::<abi::Task>(),
            shape: &shape_table,
            population: task.population,
            budget: task.budget,
            seed: task.seed,
            values: self.values.table.as_ptr(),
            value_count: self.values.table.len(),
        };
        attempt(|errors| call(&task, errors), |&status| status == abi::OK).map(drop)
    }
}

/// # Safety
/// `context` is the one of the host table in [`Algorithm::run`], during that call.
unsafe fn monitor<'a>(context: *mut c_void) -> &'a mut Monitor {
    // SAFETY: as the caller vouches.
    unsafe { &mut *context.cast() }
}

/// # Safety
/// As for [`boundary::slice`], and nothing else uses the values meanwhile.
unsafe fn writable<'a>(start: *mut f64, count: usize) -> Option<&'a mut [f64]> {
    match count {
        0 => Some(&mut []),
        // SAFETY: as the caller vouches.
        _ => (!start.is_null()).then(|| unsafe { std::slice::from_raw_parts_mut(start, count) }),
    }
}

const NULL_ARRAY: &str =
    "the algorithm passed a null array\nhelp: only `g` may be null, and only without constraints";

unsafe extern "C" fn evaluate(
    context: *mut c_void,
    x: *const f64,
    count: usize,
    f: *mut f64,
    g: *mut f64,
) -> i64 {
    // SAFETY: the ABI has the algorithm pass its context and arrays of `count` rows, and no more
    // than `count` are granted.
    unsafe {
        let monitor = monitor(context);
        let outcome = monitor.grant(count).and_then(|count| {
            let shape = monitor.shape();
            let x = boundary::slice(x, count * shape.variables()).ok_or(NULL_ARRAY)?;
            let f = writable(f, count * shape.objectives).ok_or(NULL_ARRAY)?;
            let g = writable(g, count * shape.constraints).ok_or(NULL_ARRAY)?;
            monitor.evaluate(x, count, f, g).map(|()| count as i64)
        });
        outcome.unwrap_or_else(|reason| {
            monitor.fail(reason);
            abi::FAILED.into()
        })
    }
}

unsafe extern "C" fn remaining(context: *mut c_void) -> u64 {
    // SAFETY: the ABI has the algorithm pass its context.
    unsafe { monitor(context) }.remaining()
}

unsafe extern "C" fn report(
    context: *mut c_void,
    x: *const f64,
    f: *const f64,
    g: *const f64,
    count: usize,
) {
    // SAFETY: the ABI has the algorithm pass its context and arrays of `count` rows.
    unsafe {
        let monitor = monitor(context);
        let shape = monitor.shape();
        let arrays = [(x, shape.variables()), (f, shape.objectives), (g, shape.constraints)];
        match arrays.map(|(start, width)| boundary::slice(start, count * width)) {
            [Some(x), Some(f), Some(g)] => monitor.report(x, count, f, g),
            _ => monitor.fail(NULL_ARRAY.to_owned()),
        }
    }
}

unsafe extern "C" fn record(context: *mut c_void, name: *const c_char, x: f64, y: f64) {
    // SAFETY: the ABI has the algorithm pass its context and text that ends in a NUL.
    unsafe { monitor(context).record(boundary::text(name).unwrap_or_default(), x, y) }
}

extern "C" fn extension(_: *mut c_void, _: *const c_char) -> *const c_void {
    ptr::null()
}
