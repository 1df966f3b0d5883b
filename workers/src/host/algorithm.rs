//! Calls a plugin's algorithm, and passes its calls on to the [`Monitor`].

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_void};
use std::ptr;

use frontbench_abi as abi;
use frontbench_sdk::export::BlockTable;
use frontbench_toolkit::{Matrix, Rng};

use super::boundary::{self, Values, attempt};
use super::monitor::Monitor;
use super::problem::LACKING;
use crate::messages::{Job, Shape, Task};

pub struct Algorithm {
    pub table: &'static abi::Algorithm,
    pub values: Values,
    pub encodings: Option<&'static abi::Encodings>,
}

/// What the host's functions are given back as their first argument.
struct Context<'a> {
    monitor: &'a mut Monitor,
    /// Each is null if the run has none.
    blocks: *const abi::Blocks,
    initial: *const abi::Initial,
}

/// The user's designs, topped up to a population. Points are drawn one by one from a stream of their
/// own, so algorithms share them whatever their population sizes.
fn initial_points(job: &Job, shape: &Shape) -> Matrix {
    const STREAM: u64 = u64::from_be_bytes(*b"initial.");
    let mut points = job.designs.clone();
    if !points.is_empty() {
        let (encoding, mut rng) = (shape.encoding(), Rng::new(job.task.seed ^ STREAM));
        (points.len()..job.task.population)
            .for_each(|_| points.extend(&encoding.sample(1, &mut rng)));
    }
    points
}

impl Algorithm {
    pub fn check(&self, shape: &Shape, task: Task) -> Result<(), String> {
        let encoded = self.encodings.and_then(|table| table.check);
        if let Some(check) = encoded.filter(|_| !shape.blocks.is_empty()) {
            let blocks = BlockTable::new(&shape.blocks);
            // SAFETY: the function is called as the ABI says.
            return self.call(shape, task, |task, errors| unsafe {
                check(self.table, task, &blocks.table, errors)
            });
        }
        let Some(check) = self.table.check else { return Ok(()) };
        // SAFETY: the function is called as the ABI says.
        self.call(shape, task, |task, errors| unsafe { check(self.table.data, task, errors) })
    }

    pub fn run(&self, job: &Job, monitor: &mut Monitor) -> Result<(), String> {
        let run = self.table.run.ok_or(LACKING)?;
        let shape = monitor.shape().clone();
        let (blocks, points) = (BlockTable::new(&shape.blocks), initial_points(job, &shape));
        let initial = abi::Initial {
            size: size_of::<abi::Initial>(),
            x: points.as_slice().as_ptr(),
            count: points.len(),
            designs: job.designs.len(),
        };
        let mut context = Context {
            monitor,
            blocks: if shape.blocks.is_empty() { ptr::null() } else { &blocks.table },
            initial: if points.is_empty() { ptr::null() } else { &initial },
        };
        let (context, task) = ((&raw mut context).cast(), job.task);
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
    unsafe { (*context.cast::<Context>()).monitor }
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

unsafe extern "C" fn extension(context: *mut c_void, name: *const c_char) -> *const c_void {
    if name.is_null() {
        return ptr::null();
    }
    // SAFETY: the ABI has the algorithm pass its context and text that ends in a NUL.
    let (context, name) = unsafe { (&*context.cast::<Context>(), CStr::from_ptr(name)) };
    match name {
        name if name == abi::ENCODINGS => context.blocks.cast(),
        name if name == abi::INITIAL => context.initial.cast(),
        _ => ptr::null(),
    }
}
