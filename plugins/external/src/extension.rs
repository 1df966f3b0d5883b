//! The table through which the harness opens a program.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_void};
use std::ptr;

use frontbench_sdk::export::abi::programs::{self, Calls, Launch, Opened, Programs, Texts};
use frontbench_sdk::export::{abi, find_extension, guard, leak_text};

use crate::program::{self, Program};
use crate::{offer, simulator};

static PROGRAMS: Programs = Programs { open, is_idle };
static CALLS: Calls = Calls {
    size: size_of::<Calls>(),
    number_next: simulator::number_next_call,
    quote_errors: simulator::quote_errors,
};

pub unsafe extern "C" fn find(name: *const c_char) -> *const c_void {
    // SAFETY: the host passes text that ends in a NUL.
    unsafe {
        match CStr::from_ptr(name) {
            wanted if wanted == programs::NAME => ptr::from_ref(&PROGRAMS).cast(),
            wanted if wanted == programs::CALLS => ptr::from_ref(&CALLS).cast(),
            _ => find_extension(name),
        }
    }
}

unsafe extern "C" fn open(launch: *const Launch, errors: *const abi::Errors) -> *const Opened {
    // SAFETY: the host passes its own `errors`, and as many words as it says, each ending in a NUL.
    unsafe {
        let text = |text| CStr::from_ptr(text).to_string_lossy().into_owned();
        let Launch { words: Texts { start, count }, folder } = *launch;
        let words = (0..count).map(|at| text(*start.add(at))).collect();
        let opened = guard(errors, || {
            let (program, message) = Program::open(words, text(folder).into())?;
            Ok(Opened {
                plugin: offer::read(&message, program)?.into_table(),
                modules: leak_texts(message.texts("modules")?),
                files: leak_texts(message.texts("files")?),
                versions: leak_text(message.text("versions")?),
            })
        });
        opened.map_or(ptr::null(), |opened| Box::into_raw(Box::new(opened)))
    }
}

fn leak_texts(texts: Vec<&str>) -> Texts {
    let pointers = Vec::leak(texts.into_iter().map(leak_text).collect());
    Texts { start: pointers.as_ptr(), count: pointers.len() }
}

extern "C" fn is_idle(process: u32) -> bool {
    program::is_idle(process)
}
