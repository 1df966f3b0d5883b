use std::ffi::c_void;
use std::marker::PhantomData;
use std::ptr;

use frontbench_abi as abi;

use super::blocks::BlockTable;
use super::boundary::{self, guard, slice, status};
use super::names::NameTable;
use super::{Offer, Values, tags};
use crate::toolkit::encoding::Encoding;
use crate::toolkit::parameter::{Declaration, Parameters};
use crate::toolkit::scaling::Extent;
use crate::toolkit::{Matrix, Population};
use crate::{About, Error, Problem, Request, Result, Shape};

/// A [`Problem`] whose description and parameters are known only at run time.
pub trait DynamicProblem {
    /// As [`Problem::new`].
    fn create(&self, values: &Values, request: &Request) -> Result<Box<dyn ProblemInstance>>;
}

/// An instance of a [`DynamicProblem`].
pub trait ProblemInstance {
    /// As [`Problem::shape`].
    fn shape(&self) -> Shape;
    /// As [`Problem::evaluate_all`].
    fn evaluate(&mut self, members: &mut Population) -> Result<()>;
    /// As [`Problem::extremes`].
    fn extremes(&mut self) -> Result<Option<Extent>>;
    /// As [`Problem::front`].
    fn front(&mut self, count: usize) -> Result<Option<Matrix>>;
    /// The most points that [`evaluate`](Self::evaluate) gets at once. They are copied for it, and a
    /// few long ones stay in the processor's cache.
    fn largest_batch(&self) -> usize {
        usize::MAX
    }
}

struct Typed<P>(P);

impl<P: Problem> DynamicProblem for PhantomData<Typed<P>> {
    fn create(&self, values: &Values, request: &Request) -> Result<Box<dyn ProblemInstance>> {
        let parameters = P::Parameters::with(values).map_err(Error::new)?;
        Ok(Box::new(Typed(P::new(parameters, request)?)))
    }
}

impl<P: Problem> ProblemInstance for Typed<P> {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn evaluate(&mut self, members: &mut Population) -> Result<()> {
        self.0.evaluate_all(members)
    }

    fn extremes(&mut self) -> Result<Option<Extent>> {
        Ok(self.0.extremes())
    }

    fn front(&mut self, count: usize) -> Result<Option<Matrix>> {
        Ok(self.0.front(count))
    }
}

impl Offer {
    /// Adds a problem.
    pub fn problem<P: Problem>(self) -> Self {
        let problem = Box::new(PhantomData::<Typed<P>>);
        self.dynamic_problem(&P::about(), &P::Parameters::declarations(), problem)
    }

    /// Adds a problem that is known only at run time.
    pub fn dynamic_problem(
        mut self,
        about: &About,
        parameters: &[Declaration],
        problem: Box<dyn DynamicProblem>,
    ) -> Self {
        self.problems.push(boundary::leak(abi::Problem {
            size: size_of::<abi::Problem>(),
            about: boundary::describe(about, parameters),
            data: boundary::leak(problem).cast(),
            create: Some(create),
            shape: Some(shape),
            evaluate: Some(evaluate),
            extremes: Some(extremes),
            front: Some(front),
            destroy: Some(destroy),
        }));
        self
    }
}

struct Instance {
    problem: Box<dyn ProblemInstance>,
    members: Population,
    table: abi::Shape,
    blocks: BlockTable,
    names: NameTable,
    /// The arrays that `table` points into.
    _arrays: (Shape, Vec<u8>),
}

impl Instance {
    fn new(problem: Box<dyn ProblemInstance>) -> Result<Self> {
        let shape = problem.shape();
        let variables = shape.space.variables();
        assert_eq!(shape.space.upper.len(), variables, "every variable needs both bounds");
        let mut integer = vec![0; variables];
        for &variable in &shape.space.integers {
            integer[variable] = 1;
        }
        let encoding = Encoding::new(shape.space.clone(), &shape.blocks).map_err(Error::new)?;
        shape.names.check(&encoding, shape.objectives).map_err(Error::new)?;
        let blocks = BlockTable::new(&shape.blocks);
        let names = NameTable::new(&shape.names, shape.objectives);
        let table = abi::Shape {
            size: size_of::<abi::Shape>(),
            variables,
            objectives: shape.objectives,
            constraints: shape.constraints,
            lower: shape.space.lower.as_ptr(),
            upper: shape.space.upper.as_ptr(),
            integer: integer.as_ptr(),
        };
        let members = Population::new(variables, shape.objectives, shape.constraints);
        Ok(Self { problem, members, table, blocks, names, _arrays: (shape, integer) })
    }
}

/// Copies `values` to the host's array of `count`.
///
/// # Safety
/// `to` has room for `count` values, unless `count` is 0.
#[inline]
unsafe fn write(values: &[f64], to: *mut f64, count: usize) {
    assert_eq!(values.len(), count, "the problem gave another number of values than its shape");
    if count > 0 {
        // SAFETY: as the caller vouches.
        unsafe { ptr::copy_nonoverlapping(values.as_ptr(), to, count) }
    }
}

unsafe extern "C" fn create(
    data: *const c_void,
    request: *const abi::Request,
    errors: *const abi::Errors,
) -> *mut c_void {
    // SAFETY: the host calls this as the ABI says, and `data` is the box leaked above.
    unsafe {
        let (problem, request) = (&*data.cast::<Box<dyn DynamicProblem>>(), &*request);
        let values = boundary::values(request.values, request.value_count);
        let given = |count| (count > 0).then_some(count);
        let request =
            Request::new(given(request.objectives), given(request.variables), request.seed);
        guard(errors, || problem.create(&values, &request).and_then(Instance::new))
            .map_or(ptr::null_mut(), |instance| Box::into_raw(Box::new(instance)).cast())
    }
}

unsafe extern "C" fn shape(instance: *mut c_void) -> *const abi::Shape {
    // SAFETY: `instance` came from `create`.
    unsafe { &raw const (*instance.cast::<Instance>()).table }
}

/// # Safety
/// `instance` is a live one of `problem`.
unsafe fn own<'a>(problem: *const abi::Problem, instance: *mut c_void) -> Option<&'a Instance> {
    // SAFETY: as the caller vouches. The instances of a table that the SDK made came from `create`.
    unsafe { tags::is_known((*problem).about).then(|| &*instance.cast()) }
}

pub unsafe extern "C" fn blocks(
    problem: *const abi::Problem,
    instance: *mut c_void,
) -> *const abi::Blocks {
    // SAFETY: the host calls this as the ABI says.
    unsafe { own(problem, instance) }.map_or(ptr::null(), |own| &own.blocks.table)
}

pub unsafe extern "C" fn names(
    problem: *const abi::Problem,
    instance: *mut c_void,
) -> *const abi::Names {
    // SAFETY: the host calls this as the ABI says.
    unsafe { own(problem, instance) }.map_or(ptr::null(), |own| &own.names.table)
}

unsafe extern "C" fn evaluate(
    instance: *mut c_void,
    x: *const f64,
    count: usize,
    f: *mut f64,
    g: *mut f64,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: `instance` came from `create`, and each array has `count` rows of its shape.
    unsafe {
        let Instance { problem, members, table, .. } = &mut *instance.cast();
        status(guard(errors, || {
            let (n, m, c) = (table.variables, table.objectives, table.constraints);
            let (largest, mut done) = (problem.largest_batch().max(1), 0);
            loop {
                let batch = largest.min(count - done);
                members.x.resize(batch);
                members.f.resize(batch);
                members.g.resize(batch);
                members.x.as_mut_slice().copy_from_slice(slice(x.add(done * n), batch * n));
                // A value that the problem forgets to write must not pass for a result.
                members.f.as_mut_slice().fill(f64::NAN);
                members.g.as_mut_slice().fill(f64::NAN);
                problem.evaluate(members)?;
                write(members.f.as_slice(), f.add(done * m), batch * m);
                write(members.g.as_slice(), g.add(done * c), batch * c);
                done += batch;
                if done == count {
                    return Ok(());
                }
            }
        }))
    }
}

unsafe extern "C" fn extremes(
    instance: *mut c_void,
    ideal: *mut f64,
    nadir: *mut f64,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: `instance` came from `create`, and each array has a place for each objective.
    unsafe {
        let Instance { problem, table, .. } = &mut *instance.cast();
        let known = guard(errors, || {
            let Some(extent) = problem.extremes()? else {
                return Ok(0);
            };
            write(&extent.min, ideal, table.objectives);
            write(&extent.max, nadir, table.objectives);
            Ok(1)
        });
        known.unwrap_or(abi::FAILED)
    }
}

unsafe extern "C" fn front(
    instance: *mut c_void,
    count: usize,
    points: *const abi::Points,
    errors: *const abi::Errors,
) -> i32 {
    // SAFETY: `instance` came from `create`, and the rows passed on have the problem's objectives.
    unsafe {
        let Instance { problem, table, .. } = &mut *instance.cast();
        status(guard(errors, || {
            if let Some(front) = problem.front(count)? {
                assert_eq!(front.columns(), table.objectives, "a front has a column per objective");
                ((*points).add)((*points).context, front.as_slice().as_ptr(), front.len());
            }
            Ok(())
        }))
    }
}

unsafe extern "C" fn destroy(instance: *mut c_void) {
    // SAFETY: `instance` came from `create`, and the host is done with it.
    unsafe { boundary::destroy(instance.cast::<Instance>()) }
}
