//! The C boundary between frontbench and its plugins, version 1.
//!
//! A plugin is a shared library that exports the constant `frontbench_abi_version` and the
//! function `frontbench_plugin`. One built with the SDK also exports `frontbench_abi_layout`.
//! The host reads both constants before it calls anything.
//!
//! - Arrays are flat, with a point in each row. Text is UTF-8 and ends in a NUL.
//! - What a plugin returns stays valid until the process ends, or for a problem's shape until its
//!   instance is destroyed. What the host passes is valid for that call only.
//! - All calls come from one thread. Nothing may unwind across the boundary.
//! - A function that fails tells `errors` why, and returns [`FAILED`] or null.
//!
//! These types are frozen, since compiled plugins carry their layout. Each table starts with its
//! size, so that a later release can define a longer one that begins with it, and both sides have
//! an `extension` function that finds further tables by name.

// The derive of `StableAbi` writes an unsafe impl.
#![allow(unsafe_code)]

pub mod programs;
mod variables;

use std::ffi::{CStr, c_char, c_void};

use abi_stable::StableAbi;
pub use abi_stable::type_layout::TypeLayout;
pub use variables::*;

/// The value of `frontbench_abi_version`.
pub const ABI_VERSION: u32 = 1;

/// A call succeeded.
pub const OK: i32 = 0;
/// A call failed.
pub const FAILED: i32 = -1;

/// A parameter that is a finite number.
pub const KIND_NUMBER: u32 = 0;
/// A parameter that is a whole number.
pub const KIND_INTEGER: u32 = 1;
/// A parameter that is `true` or `false`.
pub const KIND_FLAG: u32 = 2;
/// A parameter that is one of some words.
pub const KIND_CHOICE: u32 = 3;
/// A parameter that is any text.
pub const KIND_TEXT: u32 = 4;
/// A parameter that is one or more finite numbers.
pub const KIND_NUMBERS: u32 = 5;
/// A parameter that is a file, whose content is part of a run's identity.
pub const KIND_FILE: u32 = 6;

/// Flag of an algorithm: it handles inequality constraints.
pub const HANDLES_CONSTRAINTS: u64 = 1;
/// Flag of an algorithm: it handles integer variables.
pub const HANDLES_INTEGERS: u64 = 2;

/// Flag of an indicator: higher is better.
pub const MAXIMIZE: u64 = 1;
/// Flag of an indicator: it needs a reference front.
pub const NEEDS_FRONT: u64 = 2;
/// Flag of an indicator: a study must not drop dominated points first.
pub const KEEPS_DOMINATED: u64 = 4;
/// Flag of an indicator: a study normalises by the true front unless it says otherwise.
pub const NORMALIZED: u64 = 8;
/// Flag of an indicator: 0 means that no point lies within its reference point.
pub const ZERO_OUTSIDE_REFERENCE: u64 = 16;
/// Flag of an indicator: the host divides its value by the number of the set's members, infeasible
/// ones included. A set with no feasible member scores 0.
pub const PER_MEMBER: u64 = 32;

/// Where a plugin says why a call failed.
#[repr(C)]
#[derive(StableAbi)]
pub struct Errors {
    /// The host's own.
    pub context: *mut c_void,
    /// Takes a copy of `message`. A line that starts with `help: ` gives the mend.
    pub set: unsafe extern "C" fn(context: *mut c_void, message: *const c_char),
}

/// The declaration of a parameter.
#[repr(C)]
#[derive(StableAbi)]
pub struct Parameter {
    /// The key in a study file.
    pub name: *const c_char,
    /// What it does.
    pub summary: *const c_char,
    /// One of the `KIND_` constants.
    pub kind: u32,
    /// The default as a user would write it, or null to leave it unset.
    pub default_text: *const c_char,
    /// The least number allowed, or minus infinity.
    pub min: f64,
    /// The greatest number allowed, or infinity.
    pub max: f64,
    /// The words of a choice, joined by commas; otherwise null.
    pub choices: *const c_char,
}

/// The value of a parameter, checked against its declaration.
#[repr(C)]
#[derive(StableAbi)]
pub struct Value {
    /// The parameter's name.
    pub name: *const c_char,
    /// The value as text, or null when it is unset.
    pub text: *const c_char,
    /// A number itself, the first of several, 0 or 1 for a flag, or the position of a choice.
    pub number: f64,
}

/// The description of an algorithm, problem or indicator. Text other than `name` may be null.
#[repr(C)]
#[derive(StableAbi)]
pub struct About {
    /// The size of this struct.
    pub size: usize,
    /// The name in study files: letters, digits, `-` and `_`.
    pub name: *const c_char,
    /// The spelling in tables.
    pub display: *const c_char,
    /// One line.
    pub summary: *const c_char,
    /// More, such as departures from its paper.
    pub details: *const c_char,
    /// Its source, as one line.
    pub citation: *const c_char,
    /// Its source, as a BibTeX entry.
    pub bibtex: *const c_char,
    /// Goes up whenever its results change.
    pub revision: u32,
    /// The flags of its kind, joined by bitwise or.
    pub flags: u64,
    /// Its parameters. Values arrive in this order.
    pub parameters: *const Parameter,
    /// The number of `parameters`.
    pub parameter_count: usize,
}

/// What an algorithm may know of a problem.
#[repr(C)]
#[derive(StableAbi)]
pub struct Shape {
    /// The size of this struct.
    pub size: usize,
    /// The number of variables.
    pub variables: usize,
    /// The number of objectives, all minimised.
    pub objectives: usize,
    /// The number of constraints. A point is feasible when no constraint value is above 0.
    pub constraints: usize,
    /// Each variable's least value.
    pub lower: *const f64,
    /// Each variable's greatest value.
    pub upper: *const f64,
    /// Per variable, 1 if it takes whole numbers only; or null if none does.
    pub integer: *const u8,
}

/// One run that an algorithm is asked for.
#[repr(C)]
#[derive(StableAbi)]
pub struct Task {
    /// The size of this struct.
    pub size: usize,
    /// The problem.
    pub shape: *const Shape,
    /// The population size.
    pub population: usize,
    /// The number of evaluations allowed.
    pub budget: u64,
    /// The seed of all that is random in the run.
    pub seed: u64,
    /// One value for each declared parameter.
    pub values: *const Value,
    /// The number of `values`.
    pub value_count: usize,
}

/// What the host does for a running algorithm. Each function takes `context` first.
#[repr(C)]
#[derive(StableAbi)]
pub struct Host {
    /// The size of this struct.
    pub size: usize,
    /// The host's own.
    pub context: *mut c_void,
    /// Evaluates the `count` rows of `x` into `f` and `g`, which may be null without constraints.
    /// Returns the number of rows done. Fewer than `count` means that the budget is spent, and
    /// asking again after that fails the run. Negative means that the run has failed: return.
    pub evaluate: unsafe extern "C" fn(
        context: *mut c_void,
        x: *const f64,
        count: usize,
        f: *mut f64,
        g: *mut f64,
    ) -> i64,
    /// The number of evaluations left.
    pub remaining: unsafe extern "C" fn(context: *mut c_void) -> u64,
    /// Takes a copy of the current population. The last one reported is the run's result.
    pub report: unsafe extern "C" fn(
        context: *mut c_void,
        x: *const f64,
        f: *const f64,
        g: *const f64,
        count: usize,
    ),
    /// Appends the point (`x`, `y`) to the series called `name`, which the report plots.
    pub record: unsafe extern "C" fn(context: *mut c_void, name: *const c_char, x: f64, y: f64),
    /// A further table of the host by name, or null.
    pub extension: unsafe extern "C" fn(context: *mut c_void, name: *const c_char) -> *const c_void,
}

/// An algorithm. Each function takes `data` first.
#[repr(C)]
#[derive(StableAbi)]
pub struct Algorithm {
    /// The size of this struct.
    pub size: usize,
    /// Its description.
    pub about: *const About,
    /// The plugin's own.
    pub data: *const c_void,
    /// Refuses a task that it cannot do, while a study is planned. May be null.
    pub check: Option<
        unsafe extern "C" fn(data: *const c_void, task: *const Task, errors: *const Errors) -> i32,
    >,
    /// Does one run, and reports the final population before it returns.
    pub run: Option<
        unsafe extern "C" fn(
            data: *const c_void,
            task: *const Task,
            host: *const Host,
            errors: *const Errors,
        ) -> i32,
    >,
}

/// The instance that a problem is asked for.
#[repr(C)]
#[derive(StableAbi)]
pub struct Request {
    /// The size of this struct.
    pub size: usize,
    /// The number of objectives, or 0 to leave it to the problem.
    pub objectives: usize,
    /// The number of variables, or 0 to leave it to the problem.
    pub variables: usize,
    /// The seed of all that is random in this instance.
    pub seed: u64,
    /// One value for each declared parameter.
    pub values: *const Value,
    /// The number of `values`.
    pub value_count: usize,
}

/// Where a problem puts the sample of its front.
#[repr(C)]
#[derive(StableAbi)]
pub struct Points {
    /// The host's own.
    pub context: *mut c_void,
    /// Takes a copy of the `count` rows of `f`.
    pub add: unsafe extern "C" fn(context: *mut c_void, f: *const f64, count: usize),
}

/// A problem. The host creates an instance for each run.
#[repr(C)]
#[derive(StableAbi)]
pub struct Problem {
    /// The size of this struct.
    pub size: usize,
    /// Its description.
    pub about: *const About,
    /// The plugin's own.
    pub data: *const c_void,
    /// Makes an instance, or returns null.
    pub create: Option<
        unsafe extern "C" fn(
            data: *const c_void,
            request: *const Request,
            errors: *const Errors,
        ) -> *mut c_void,
    >,
    /// The instance's shape.
    pub shape: Option<unsafe extern "C" fn(instance: *mut c_void) -> *const Shape>,
    /// Evaluates the `count` rows of `x` into `f` and `g`.
    pub evaluate: Option<
        unsafe extern "C" fn(
            instance: *mut c_void,
            x: *const f64,
            count: usize,
            f: *mut f64,
            g: *mut f64,
            errors: *const Errors,
        ) -> i32,
    >,
    /// Writes the ideal and nadir points and returns 1, or returns 0 if they are unknown. May be
    /// null.
    pub extremes: Option<
        unsafe extern "C" fn(
            instance: *mut c_void,
            ideal: *mut f64,
            nadir: *mut f64,
            errors: *const Errors,
        ) -> i32,
    >,
    /// Adds about `count` points of the true front to `points`, or none if it is unknown. May be
    /// null.
    pub front: Option<
        unsafe extern "C" fn(
            instance: *mut c_void,
            count: usize,
            points: *const Points,
            errors: *const Errors,
        ) -> i32,
    >,
    /// Frees the instance. May be null.
    pub destroy: Option<unsafe extern "C" fn(instance: *mut c_void)>,
}

/// What an indicator is told of the sets that it is to compare.
#[repr(C)]
#[derive(StableAbi)]
pub struct Comparison {
    /// The size of this struct.
    pub size: usize,
    /// The number of objectives.
    pub objectives: usize,
    /// No set has more points than this. A choice of method must depend on this, not on a set.
    pub largest: usize,
    /// The reference front, for an indicator that needs one.
    pub front: *const f64,
    /// The number of rows of `front`.
    pub front_count: usize,
    /// One value for each declared parameter.
    pub values: *const Value,
    /// The number of `values`.
    pub value_count: usize,
}

/// An indicator. One instance measures many sets.
#[repr(C)]
#[derive(StableAbi)]
pub struct Indicator {
    /// The size of this struct.
    pub size: usize,
    /// Its description.
    pub about: *const About,
    /// The plugin's own.
    pub data: *const c_void,
    /// Makes an instance, or returns null.
    pub create: Option<
        unsafe extern "C" fn(
            data: *const c_void,
            comparison: *const Comparison,
            errors: *const Errors,
        ) -> *mut c_void,
    >,
    /// How the instance estimates its values, or null if they are exact. May be null.
    pub estimate: Option<unsafe extern "C" fn(instance: *mut c_void) -> *const c_char>,
    /// Writes the value of the set of the `count` rows of `f`, of which there is at least one.
    pub measure: Option<
        unsafe extern "C" fn(
            instance: *mut c_void,
            f: *const f64,
            count: usize,
            value: *mut f64,
            errors: *const Errors,
        ) -> i32,
    >,
    /// Frees the instance. May be null.
    pub destroy: Option<unsafe extern "C" fn(instance: *mut c_void)>,
}

/// All that a plugin offers: what `frontbench_plugin` returns.
#[repr(C)]
#[derive(StableAbi)]
pub struct Plugin {
    /// The size of this struct.
    pub size: usize,
    /// Its algorithms.
    pub algorithms: *const *const Algorithm,
    /// The number of `algorithms`.
    pub algorithm_count: usize,
    /// Its problems.
    pub problems: *const *const Problem,
    /// The number of `problems`.
    pub problem_count: usize,
    /// Its indicators.
    pub indicators: *const *const Indicator,
    /// The number of `indicators`.
    pub indicator_count: usize,
    /// A further table of the plugin by name, or null. May be null.
    pub extension: Option<unsafe extern "C" fn(name: *const c_char) -> *const c_void>,
}

/// The name of the extension [`Tags`].
pub const TAGS: &CStr = c"frontbench.tags/1";

/// The plugin's extension "frontbench.tags/1", which groups its items. Each function takes the
/// description of an item, and may be null or return null. Suites and tags are spelt as names are.
#[repr(C)]
pub struct Tags {
    /// The size of this struct.
    pub size: usize,
    /// The suite of a problem. In a study, its name stands for all its problems.
    pub suite: Option<unsafe extern "C" fn(about: *const About) -> *const c_char>,
    /// The words by which `frontbench list --trait` finds the item, joined by commas.
    pub tags: Option<unsafe extern "C" fn(about: *const About) -> *const c_char>,
}

/// The layout of [`Plugin`] and all that it reaches: the value of `frontbench_abi_layout`.
pub const LAYOUT: &TypeLayout = <Plugin as StableAbi>::LAYOUT;

/// Compares the layout that a plugin was compiled with to this one.
pub fn check_layout(found: &'static TypeLayout) -> Result<(), String> {
    abi_stable::abi_stability::check_layout_compatibility(LAYOUT, found)
        .into_result()
        .map_err(|error| error.to_string())
}
