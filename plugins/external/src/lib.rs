//! Other programs as plugins: those that speak the protocol of `docs/protocol.md`, as the Python
//! package does, and simulators that only read variables and print objectives.

mod algorithm;
mod extension;
mod framing;
mod indicator;
mod item;
mod message;
mod offer;
mod parts;
mod problem;
mod process;
mod program;
mod simulator;
mod variables;

use frontbench_sdk::export;
use frontbench_sdk::export::{Offer, abi::Plugin};

export!(table: || Plugin {
    extension: Some(extension::find),
    ..Offer::default().problem::<simulator::Simulator>().into_table()
});
