//! The one function that Python calls.

#![allow(unsafe_code)]

use std::cell::RefCell;
use std::{panic, slice};

use frontbench_sdk::prelude::*;
use serde_json::json;

use super::arguments::Arguments;
use super::calls;
use crate::message::{self, Message};

thread_local! {
    static ANSWER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Answers a request of `*length` bytes, and sets `*length` to that of the answer, which is valid
/// until this thread's next call.
///
/// # Safety
/// `length` may be read and written, and `request` has so many bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn frontbench_part(request: *const u8, length: *mut usize) -> *const u8 {
    // SAFETY: as the caller vouches.
    let (request, length) = unsafe { (slice::from_raw_parts(request, *length), &mut *length) };
    let outcome = panic::catch_unwind(|| answer(request));
    let bytes = match outcome.unwrap_or_else(|_| Err(Error::new("the toolkit has panicked"))) {
        Ok(value) => message::encode(json!({"type": "value"}), &[("value", &value)], true),
        Err(error) => {
            message::encode(json!({"type": "error", "message": error.to_string()}), &[], true)
        }
    };
    *length = bytes.len();
    ANSWER.with_borrow_mut(|kept| {
        *kept = bytes;
        kept.as_ptr()
    })
}

fn answer(mut request: &[u8]) -> Result<Matrix> {
    let message = Message::read(&mut request)?.ok_or_else(|| Error::new("the request is cut"))?;
    let arguments = Arguments(message);
    let part = arguments.0.kind();
    calls::answer(&arguments).map_err(|error| Error::new(format!("parts.{part}: {error}")))
}
