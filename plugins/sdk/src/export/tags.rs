//! The extension that gives each item's suite and tags.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char};
use std::ptr;
use std::sync::{Mutex, PoisonError};

use frontbench_abi as abi;

pub static TABLE: abi::Tags =
    abi::Tags { size: size_of::<abi::Tags>(), suite: Some(text::<0>), tags: Some(text::<1>) };

/// Each item's suite and tags, by the address of its description.
static TEXTS: Mutex<BTreeMap<usize, [&CStr; 2]>> = Mutex::new(BTreeMap::new());

pub fn remember(about: *const abi::About, suite_and_tags: [&'static CStr; 2]) {
    TEXTS.lock().unwrap_or_else(PoisonError::into_inner).insert(about.addr(), suite_and_tags);
}

/// Whether the SDK made this description, and so the table that has it. A plugin may add others.
pub fn is_known(about: *const abi::About) -> bool {
    TEXTS.lock().unwrap_or_else(PoisonError::into_inner).contains_key(&about.addr())
}

extern "C" fn text<const WHICH: usize>(about: *const abi::About) -> *const c_char {
    let texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.get(&about.addr()).map_or(ptr::null(), |texts| texts[WHICH].as_ptr())
}
