//! End-to-end tests through the command and through real shared libraries.

mod algorithms;
mod anytime;
mod authoring;
mod bounds;
mod check;
#[cfg(target_os = "linux")]
mod cluster;
mod combinatorial;
mod damage;
#[cfg(unix)]
mod doubts;
#[cfg(target_os = "linux")]
mod durability;
mod encodings;
mod events;
mod exchange;
mod failed_evaluations;
mod faults;
mod gate;
mod history;
mod initial;
mod layers;
mod lookups;
mod merging;
#[cfg(unix)]
mod names;
mod other_tools;
mod own_problem;
mod packing;
mod platemo;
#[path = "../../readers/tests/readers/platemo_file.rs"]
mod platemo_file;
mod programs;
mod python;
#[cfg(unix)]
mod python_api;
mod python_identity;
mod refusals;
mod regressions;
mod revisions;
#[cfg(unix)]
mod safety;
mod sandbox;
mod signs;
#[cfg(unix)]
mod simulators;
mod stability;
mod studies;
mod suites;
mod tuning;
mod views;
