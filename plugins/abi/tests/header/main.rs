//! The committed C header must be the one that the Rust types give.

mod translate;

use std::path::Path;
use std::{env, fs};

#[test]
fn the_header_agrees_with_the_rust_types() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("include/frontbench.h");
    let generated = translate::header(concat!(
        include_str!("../../src/lib.rs"),
        include_str!("../../src/variables.rs")
    ));
    if env::var_os("FRONTBENCH_UPDATE_HEADER").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    let difference = committed.lines().zip(generated.lines()).find(|(old, new)| old != new);
    assert!(
        committed.lines().eq(generated.lines()),
        "frontbench.h is out of date: {difference:?}\n\
         help: FRONTBENCH_UPDATE_HEADER=1 cargo test -p frontbench-abi"
    );
}

#[test]
fn types_are_translated_as_c_spells_them() {
    let cases = [
        ("*const *const Problem", "const FbProblem *const *it"),
        ("*mut f64", "double *it"),
        ("usize", "size_t it"),
        ("Option<unsafe extern \"C\" fn(own: *mut c_void)>", "void (*it)(void *own)"),
        ("unsafe extern \"C\" fn(n: u64,) -> *const c_char", "const char *(*it)(uint64_t n)"),
    ];
    for (rust, c) in cases {
        assert_eq!(translate::declaration("it", rust), c);
    }
}
