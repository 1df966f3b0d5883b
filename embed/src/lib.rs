//! Embeds the shared libraries that Cargo builds beside a crate's dependencies.
//!
//! Only Cargo's unstable artifact dependencies name such a library. But the compiler is given each
//! dependency's `rlib`, and the shared library lies beside it, under the same stem. A second Cargo,
//! run by a build script, would compile all that the harness and the plugins share twice.

use std::path::{Path, PathBuf};

use proc_macro::TokenStream;

/// A slice of (file name, content), with the `cdylib` of each direct dependency that has one.
///
/// It is empty where nothing is linked, as in `cargo check`.
#[proc_macro]
pub fn shared_libraries(_: TokenStream) -> TokenStream {
    let arguments: Vec<String> =
        std::env::args_os().map(|argument| argument.to_string_lossy().into_owned()).collect();
    let links = arguments.iter().any(|it| it.starts_with("--emit=") && it.contains("link"));
    let dependencies = arguments.windows(2).filter(|pair| links && pair[0] == "--extern");
    let entry = |(name, rlib): (&str, &str)| {
        let (name, file) = shared_library(name, Path::new(rlib))?;
        Some(format!("({name:?}, include_bytes!({file:?})),"))
    };
    let entries: String = dependencies.filter_map(|pair| entry(pair[1].split_once('=')?)).collect();
    let code = match links && entries.is_empty() {
        true => r#"compile_error!("no plugin's shared library lies beside its rlib")"#.to_owned(),
        false => format!("&[{entries}]"),
    };
    code.parse().expect("quoted names make valid code")
}

/// The plain file name and the path of the shared library beside `rlib`, if there is one.
fn shared_library(name: &str, rlib: &Path) -> Option<(String, PathBuf)> {
    let stem = rlib.file_name()?.to_str()?.strip_prefix("lib")?.strip_suffix(".rlib")?;
    [("lib", "so"), ("lib", "dylib"), ("", "dll")].into_iter().find_map(|(prefix, suffix)| {
        let file = std::path::absolute(rlib.with_file_name(format!("{prefix}{stem}.{suffix}")));
        Some((format!("{prefix}{name}.{suffix}"), file.ok().filter(|file| file.is_file())?))
    })
}
