//! Each reader, on files as other tools, spreadsheets and people write them.

mod designs;
mod folders;
mod packed;
mod platemo;
mod platemo_file;
mod published;
mod scores;
mod sets;
mod text;
mod tools;

use frontbench_readers::{Error, RunOptions, Runs, runs};
use std::fmt::Debug;
use std::fs;

/// Reads a folder of these files, with the options that `choose` sets.
fn read_runs<C: AsRef<[u8]>>(
    files: &[(&str, C)],
    choose: impl FnOnce(&mut RunOptions),
) -> Result<Runs, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    let mut options = RunOptions::default();
    choose(&mut options);
    runs(folder.path(), &options)
}

/// Asserts that reading failed at a line, with some words in its message or its help.
#[track_caller]
fn assert_refused<T: Debug>(read: Result<T, Error>, line: Option<usize>, words: &str) {
    let error = read.expect_err(words);
    assert!(error.to_string().contains(words), "no `{words}` in: {error}");
    assert_eq!(error.line, line, "{error}");
}
