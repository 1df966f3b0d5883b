//! The further tables of a plugin, which the host finds by name.

use std::ffi::{CStr, c_char, c_void};
use std::ptr;

use frontbench_abi as abi;

use super::{algorithm, problem, tags};

static ENCODINGS: abi::Encodings = abi::Encodings {
    size: size_of::<abi::Encodings>(),
    blocks: Some(problem::blocks),
    check: Some(algorithm::check_encoded),
};

static NAMING: abi::Naming =
    abi::Naming { size: size_of::<abi::Naming>(), names: Some(problem::names) };

/// # Safety
/// `name` ends in a NUL.
pub unsafe extern "C" fn find(name: *const c_char) -> *const c_void {
    // SAFETY: the host passes text that ends in a NUL.
    match unsafe { CStr::from_ptr(name) } {
        name if name == abi::TAGS => ptr::from_ref(&tags::TABLE).cast(),
        name if name == abi::ENCODINGS => ptr::from_ref(&ENCODINGS).cast(),
        name if name == abi::NAMES => ptr::from_ref(&NAMING).cast(),
        _ => ptr::null(),
    }
}
