// The extensions for encodings, names and initial designs. The C header is made from this file too.

use std::ffi::{CStr, c_char, c_void};

use crate::{Algorithm, Errors, Problem, Task};

/// Flag of an algorithm: it handles binary variables.
pub const HANDLES_BINARY: u64 = 256;
/// Flag of an algorithm: it handles categorical variables.
pub const HANDLES_CATEGORICAL: u64 = 512;
/// Flag of an algorithm: it handles permutations.
pub const HANDLES_PERMUTATIONS: u64 = 1024;
/// Flag of an algorithm: it does not handle real variables.
pub const REFUSES_REALS: u64 = 2048;
/// Flag of an algorithm: it starts from the designs of the host's "frontbench.initial/1".
pub const TAKES_INITIAL: u64 = 4096;

/// A block of numbers within their bounds.
pub const BLOCK_REAL: u32 = 0;
/// A block of whole numbers within their bounds.
pub const BLOCK_INTEGER: u32 = 1;
/// A block of bits. Their bounds are 0 and 1.
pub const BLOCK_BINARY: u32 = 2;
/// A block of variables that are each one of k categories. Their bounds are 0 and k - 1.
pub const BLOCK_CATEGORICAL: u32 = 3;
/// A block of n variables that hold each of 0 to n - 1 once. Those are their bounds.
pub const BLOCK_PERMUTATION: u32 = 4;

/// Neighbouring variables of one kind.
#[repr(C)]
pub struct Block {
    /// `FB_BLOCK_REAL` or one of its fellows.
    pub kind: u32,
    /// The position of the first, from 0.
    pub start: usize,
    /// Their number.
    pub count: usize,
}

/// The name of the plugin's extension [`Encodings`], and of the host's [`Blocks`].
pub const ENCODINGS: &CStr = c"frontbench.encodings/1";

/// The blocks of a problem's variables. A problem may leave out those that are real or integer.
/// It is also the host's extension "frontbench.encodings/1", which covers all variables in order.
/// That is null if all are real or integer. The shape marks all but real ones as `integer`.
#[repr(C)]
pub struct Blocks {
    /// The size of this struct.
    pub size: usize,
    /// The blocks.
    pub blocks: *const Block,
    /// The number of `blocks`.
    pub count: usize,
}

/// The plugin's extension "frontbench.encodings/1". Each function may be null.
#[repr(C)]
pub struct Encodings {
    /// The size of this struct.
    pub size: usize,
    /// The blocks of an instance, which stay valid as its shape does; or null.
    pub blocks: Option<
        unsafe extern "C" fn(problem: *const Problem, instance: *mut c_void) -> *const Blocks,
    >,
    /// Is called in place of an algorithm's own `check` if a task has more than reals and integers.
    pub check: Option<
        unsafe extern "C" fn(
            algorithm: *const Algorithm,
            task: *const Task,
            blocks: *const Blocks,
            errors: *const Errors,
        ) -> i32,
    >,
}

/// The labels of a categorical variable.
#[repr(C)]
pub struct Labels {
    /// The variable's position, from 0.
    pub variable: usize,
    /// One for each category.
    pub labels: *const *const c_char,
    /// The number of `labels`.
    pub count: usize,
}

/// What an instance calls things, and which objectives it maximises.
#[repr(C)]
pub struct Names {
    /// The size of this struct.
    pub size: usize,
    /// One for each variable, or null.
    pub variables: *const *const c_char,
    /// One for each objective, or null.
    pub objectives: *const *const c_char,
    /// Per objective, 1 if it is maximised; or null if none is. The problem gives its own values,
    /// in its front, ideal and nadir points too. The host negates them for all others.
    pub maximize: *const u8,
    /// The labels of some categorical variables.
    pub categories: *const Labels,
    /// The number of `categories`.
    pub category_count: usize,
}

/// The name of the extension [`Naming`].
pub const NAMES: &CStr = c"frontbench.names/1";

/// The plugin's extension "frontbench.names/1".
#[repr(C)]
pub struct Naming {
    /// The size of this struct.
    pub size: usize,
    /// The names of an instance, which stay valid as its shape does; or null. May be null.
    pub names: Option<
        unsafe extern "C" fn(problem: *const Problem, instance: *mut c_void) -> *const Names,
    >,
}

/// The name of the extension [`Initial`].
pub const INITIAL: &CStr = c"frontbench.initial/1";

/// The host's extension "frontbench.initial/1": the points to evaluate first. It is null unless the
/// study gives `initial`.
#[repr(C)]
pub struct Initial {
    /// The size of this struct.
    pub size: usize,
    /// The user's designs, and then random points that are the same for every algorithm.
    pub x: *const f64,
    /// The number of rows of `x`, which is the population size.
    pub count: usize,
    /// How many of them are the user's. An algorithm with fewer members still evaluates them all.
    pub designs: usize,
}
