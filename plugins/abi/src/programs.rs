//! The extension by which the bundled `external` plugin stands for another program.
//!
//! It is between the harness and that plugin alone, and so is not in the C header.

use std::ffi::{CStr, c_char};

use crate::{Errors, Plugin};

/// The name of the extension, which is a [`Programs`].
pub const NAME: &CStr = c"frontbench.programs/1";

/// A list of texts.
#[repr(C)]
pub struct Texts {
    /// The first of them.
    pub start: *const *const c_char,
    /// Their number.
    pub count: usize,
}

/// How a program is started.
#[repr(C)]
pub struct Launch {
    /// The executable, and then its arguments.
    pub words: Texts,
    /// Its working folder.
    pub folder: *const c_char,
}

/// What a program said of itself. It stays valid until the process ends.
#[repr(C)]
pub struct Opened {
    /// What it offers.
    pub plugin: Plugin,
    /// The Python modules that its results depend on.
    pub modules: Texts,
    /// The other files that they depend on.
    pub files: Texts,
    /// Whatever else they depend on, such as the versions of libraries.
    pub versions: *const c_char,
}

/// The table of the extension.
#[repr(C)]
pub struct Programs {
    /// Starts a program and reads its offer, or returns null.
    pub open: unsafe extern "C" fn(launch: *const Launch, errors: *const Errors) -> *const Opened,
    /// Whether a process is a program that waits for its next session. Any thread may ask.
    pub is_idle: extern "C" fn(process: u32) -> bool,
}

/// The tag of the problem that calls a user's simulator.
pub const SIMULATOR: &str = "simulator";
/// Its flag by which one call takes a whole batch.
pub const BATCH: &str = "batch";
/// The name of the extension that is a [`Calls`].
pub const CALLS: &CStr = c"frontbench.calls/1";

/// Lets the harness skip and share out a simulator's calls without a change to their seeds.
#[repr(C)]
pub struct Calls {
    /// The size of this table.
    pub size: usize,
    /// Says which of its run's calls, from 0, the next one is.
    pub number_next: extern "C" fn(number: u64),
    /// Says whether the reason of a failed call is to end in the last line of its standard error.
    pub quote_errors: extern "C" fn(is_wanted: bool),
}
