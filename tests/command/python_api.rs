//! Runs the tests of the Python API, which are in `tests/python`.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::python::interpreter;
use crate::sandbox::{Output, PROJECT, Sandbox};

/// Python with this checkout's package and command.
pub fn python(sandbox: &Sandbox) -> Command {
    let folders = ["python", "tests/python"].map(|folder| Path::new(PROJECT).join(folder));
    let mut python = sandbox.program(interpreter());
    python.env("PYTHONPATH", env::join_paths(folders).unwrap());
    python.env("FRONTBENCH_COMMAND", env!("CARGO_BIN_EXE_frontbench"));
    python
}

fn passes(module: &str) {
    let sandbox = Sandbox::new();
    Output::of(python(&sandbox).args(["-m", "unittest", module])).exits(0).says(&["\nOK\n"]);
}

#[test]
#[ignore = "needs IPython, pandas and SciPy"]
fn a_cell_becomes_a_script_with_all_that_it_uses() {
    passes("test_capture");
}

#[test]
#[ignore = "needs pymoo and moocore"]
fn the_parts_agree_with_their_peers() {
    passes("test_parts");
}

#[test]
#[ignore = "needs pymoo and pandas"]
fn studies_run_resume_and_fail_from_python() {
    passes("test_studies");
}

#[test]
#[ignore = "needs pandas and SciPy"]
fn results_load_as_frames_fronts_tables_and_figures() {
    passes("test_results");
}

#[test]
#[ignore = "needs Jupyter, pymoo and pandas"]
fn the_readme_and_the_example_run_in_jupyter_from_the_wheel() {
    passes("test_notebooks");
}
