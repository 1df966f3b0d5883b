use std::ffi::{CStr, c_void};
use std::marker::PhantomData;

use frontbench_abi as abi;

use super::blocks::BlockTable;
use super::boundary::{self, guard, slice, status};
use super::{Offer, Values, tags};
use crate::toolkit::parameter::Declaration;
use crate::toolkit::{Matrix, Population, Rng, Space};
use crate::{About, Algorithm, Error, Host, Result, Run, Shape, Task};

/// An [`Algorithm`] whose description and parameters are known only at run time.
pub trait DynamicAlgorithm {
    /// As [`Algorithm::check`].
    fn check(&self, values: &Values, task: &Task) -> Result<()>;
    /// As [`Algorithm::run`]. The seed is in the run's task.
    fn run(&self, values: &Values, run: &mut Run) -> Result<Population>;
}

struct Typed<A>(PhantomData<A>);

impl<A: Algorithm> DynamicAlgorithm for Typed<A> {
    fn check(&self, values: &Values, task: &Task) -> Result<()> {
        A::with(values).map_err(Error::new)?.check(task)
    }

    fn run(&self, values: &Values, run: &mut Run) -> Result<Population> {
        let mut rng = Rng::new(run.task().seed);
        A::with(values).map_err(Error::new)?.run(run, &mut rng)
    }
}

impl Offer {
    /// Adds an algorithm.
    pub fn algorithm<A: Algorithm>(self) -> Self {
        self.algorithm_as::<A>(&A::about())
    }

    /// Adds an algorithm under another description than its own.
    pub fn algorithm_as<A: Algorithm>(self, about: &About) -> Self {
        self.dynamic_algorithm(about, &A::declarations(), Box::new(Typed::<A>(PhantomData)))
    }

    /// Adds an algorithm that is known only at run time.
    pub fn dynamic_algorithm(
        mut self,
        about: &About,
        parameters: &[Declaration],
        algorithm: Box<dyn DynamicAlgorithm>,
    ) -> Self {
        self.algorithms.push(boundary::leak(abi::Algorithm {
            size: size_of::<abi::Algorithm>(),
            about: boundary::describe(about, parameters),
            data: boundary::leak(algorithm).cast(),
            check: Some(check),
            run: Some(run),
        }));
        self
    }
}

/// # Safety
/// The arguments are the host's, from the present call.
unsafe fn unpack<'a>(
    data: *const c_void,
    task: *const abi::Task,
) -> (&'a dyn DynamicAlgorithm, Vec<(String, String)>, Task) {
    // SAFETY: `data` is the box leaked above, and a task's arrays have the sizes that it gives.
    unsafe {
        let (task, shape) = (&*task, &*(*task).shape);
        let integer =
            slice(shape.integer, if shape.integer.is_null() { 0 } else { shape.variables });
        let space = Space {
            lower: slice(shape.lower, shape.variables).to_vec(),
            upper: slice(shape.upper, shape.variables).to_vec(),
            integers: (0..integer.len()).filter(|&variable| integer[variable] != 0).collect(),
        };
        let shape = Shape::new(space, shape.objectives).constraints(shape.constraints);
        (
            &**data.cast::<Box<dyn DynamicAlgorithm>>(),
            boundary::values(task.values, task.value_count),
            Task::new(shape, task.population, task.budget as usize, task.seed),
        )
    }
}

unsafe extern "C" fn check(
    data: *const c_void,
    task: *const abi::Task,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: the host calls this as the ABI says.
    unsafe {
        let (algorithm, values, task) = unpack(data, task);
        status(guard(errors, || algorithm.check(&values, &task)))
    }
}

pub unsafe extern "C" fn check_encoded(
    table: *const abi::Algorithm,
    task: *const abi::Task,
    blocks: *const abi::Blocks,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: the host calls this as the ABI says, and a table that the SDK made has its `data`.
    unsafe {
        let table = &*table;
        if !tags::is_known(table.about) {
            return table.check.map_or(abi::OK, |check| check(table.data, task, errors));
        }
        let (algorithm, values, mut task) = unpack(table.data, task);
        status(guard(errors, || {
            task.shape.blocks = BlockTable::read(&*blocks).map_err(Error::new)?;
            algorithm.check(&values, &task)
        }))
    }
}

/// `task` with the blocks and the initial points that the host's extensions give.
///
/// # Safety
/// `host` is the one of the present call.
unsafe fn extended(mut task: Task, host: &abi::Host) -> Result<Task> {
    // SAFETY: each extension has the type that the ABI gives its name, and the sizes that it says.
    unsafe {
        let find = |name: &CStr| (host.extension)(host.context, name.as_ptr());
        if let Some(blocks) = find(abi::ENCODINGS).cast::<abi::Blocks>().as_ref() {
            task.shape.blocks = BlockTable::read(blocks).map_err(Error::new)?;
        }
        let Some(initial) = find(abi::INITIAL).cast::<abi::Initial>().as_ref() else {
            return Ok(task);
        };
        let variables = task.shape.space.variables();
        let x = slice(initial.x, initial.count * variables).to_vec();
        Ok(task.starting_from(Matrix::from_flat(initial.count, variables, x), initial.designs))
    }
}

unsafe extern "C" fn run(
    data: *const c_void,
    task: *const abi::Task,
    host: *const abi::Host,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: the host calls this as the ABI says.
    unsafe {
        let (algorithm, values, task) = unpack(data, task);
        let mut host = Harness(&*host);
        status(guard(errors, || {
            let task = extended(task, host.0)?;
            let mut run = Run::new(&task, &mut host);
            let population = algorithm.run(&values, &mut run)?;
            run.report(&population);
            Ok(())
        }))
    }
}

/// Reached only through [`Run`], which checks that each population has the problem's sizes.
struct Harness<'a>(&'a abi::Host);

impl Host for Harness<'_> {
    fn evaluate(&mut self, members: &mut Population) -> Result<usize> {
        let Population { x, f, g } = members;
        let (f, g) = (f.as_mut_slice().as_mut_ptr(), g.as_mut_slice().as_mut_ptr());
        // SAFETY: each array has a row of the problem's size for each member.
        let done =
            unsafe { (self.0.evaluate)(self.0.context, x.as_slice().as_ptr(), x.len(), f, g) };
        usize::try_from(done).map_err(|_| Error::new("the harness ended the run"))
    }

    fn report(&mut self, population: &Population) {
        let [x, f, g] =
            [&population.x, &population.f, &population.g].map(|m| m.as_slice().as_ptr());
        // SAFETY: each array has a row of the problem's size for each member.
        unsafe { (self.0.report)(self.0.context, x, f, g, population.len()) }
    }

    fn record(&mut self, name: &str, x: f64, y: f64) {
        // SAFETY: the name ends in a NUL, and the host copies it.
        unsafe { (self.0.record)(self.0.context, boundary::c_text(name).as_ptr(), x, y) }
    }
}
