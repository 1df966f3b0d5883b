//! Text, arrays, parameter values and failures as they cross the boundary.

#![allow(unsafe_code)]

use std::collections::BTreeMap;
use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr;

use frontbench_abi as abi;

use crate::messages::{Item, Parameter};

/// # Safety
/// `text` is null or ends in a NUL.
pub unsafe fn text(text: *const c_char) -> Option<String> {
    // SAFETY: as the caller vouches.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// The `count` values at `start`, or `None` if there should be some and `start` is null.
///
/// # Safety
/// `start` is null or points to `count` values that outlive the slice.
#[inline]
pub unsafe fn slice<'a, T>(start: *const T, count: usize) -> Option<&'a [T]> {
    match count {
        0 => Some(&[]),
        // SAFETY: as the caller vouches.
        _ => (!start.is_null()).then(|| unsafe { std::slice::from_raw_parts(start, count) }),
    }
}

/// The table at `start`, if it is at least as long as this release's `T`.
///
/// # Safety
/// `start` is null or points to a table that begins with its size and outlives the reference.
pub unsafe fn table<'a, T>(start: *const T, what: &str) -> Result<&'a T, String> {
    // SAFETY: as the caller vouches; the whole table is reached only once its size is known.
    unsafe {
        let size = *start.cast::<usize>().as_ref().ok_or_else(|| format!("its {what} is null"))?;
        if size < size_of::<T>() {
            return Err(format!(
                "its {what} has size {size}, and ABI version 1 needs {}\n\
                 help: set the `size` field to the size of the struct, and compile against frontbench.h",
                size_of::<T>()
            ));
        }
        Ok(&*start)
    }
}

/// Calls into a plugin with a place for its error message, which is returned unless `succeeded`.
#[inline]
pub fn attempt<T>(
    call: impl FnOnce(&abi::Errors) -> T,
    succeeded: impl FnOnce(&T) -> bool,
) -> Result<T, String> {
    unsafe extern "C" fn set(context: *mut c_void, message: *const c_char) {
        // SAFETY: `context` is the variable below, and the ABI has text end in a NUL.
        unsafe { *context.cast::<Option<String>>() = text(message) }
    }
    let mut message: Option<String> = None;
    let outcome = call(&abi::Errors { context: (&raw mut message).cast(), set });
    match succeeded(&outcome) {
        true => Ok(outcome),
        false => Err(message.unwrap_or_else(|| "the plugin failed and gave no reason".to_owned())),
    }
}

/// A value for each of an item's parameters.
pub struct Values {
    pub table: Vec<abi::Value>,
    /// What `table` points into.
    _texts: Vec<CString>,
}

impl Values {
    pub fn new(item: &Item, params: &BTreeMap<String, String>) -> Self {
        let mut texts = Vec::new();
        let mut pointer = |text: &str| {
            texts.push(CString::new(text).unwrap_or_default());
            texts[texts.len() - 1].as_ptr()
        };
        let value = |parameter: &Parameter| {
            // A list of files has one to a line.
            let given = Parameter::file_keys(&parameter.name).map_while(|key| params.get(&key));
            let given = given.cloned().reduce(|lines, line| format!("{lines}\n{line}"));
            let text = given.as_ref().or(parameter.default.as_ref());
            abi::Value {
                name: pointer(&parameter.name),
                text: text.map_or(ptr::null(), |text| pointer(text)),
                number: text.map_or(f64::NAN, |text| parameter.as_number(text)),
            }
        };
        let table = item.parameters.iter().map(value).collect();
        Self { table, _texts: texts }
    }
}
