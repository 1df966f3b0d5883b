//! Reads a program's offer, and makes an item of the plugin for each thing in it.

use frontbench_sdk::export::{ALGORITHM_FLAGS, Offer, abi};
use frontbench_sdk::prelude::*;

use crate::algorithm::RemoteAlgorithm;
use crate::indicator::RemoteIndicator;
use crate::item::Item;
use crate::message::Message;
use crate::problem::RemoteProblem;
use crate::program::Program;

const INDICATOR_FLAGS: &[(&str, u64)] = &[
    ("maximize", abi::MAXIMIZE),
    ("needs_front", abi::NEEDS_FRONT),
    ("keeps_dominated", abi::KEEPS_DOMINATED),
    ("normalized", abi::NORMALIZED),
];

pub fn read(message: &Message, program: &'static Program) -> Result<Offer> {
    let mut offer = Offer::default();
    let algorithms = message.objects("algorithms")?;
    for entry in &algorithms {
        let item = Item::read(entry, ALGORITHM_FLAGS, program)?;
        let remote = RemoteAlgorithm { item: item.clone(), checks: entry.flag("checks")? };
        offer = offer.dynamic_algorithm(&item.about, &item.parameters, Box::new(remote));
    }
    for entry in &message.objects("problems")? {
        let item = Item::read(entry, &[], program)?;
        let remote = RemoteProblem { item: item.clone(), beside_algorithm: !algorithms.is_empty() };
        offer = offer.dynamic_problem(&item.about, &item.parameters, Box::new(remote));
    }
    for entry in &message.objects("indicators")? {
        let item = Item::read(entry, INDICATOR_FLAGS, program)?;
        let remote = RemoteIndicator { item: item.clone() };
        offer = offer.dynamic_indicator(&item.about, &item.parameters, Box::new(remote));
    }
    Ok(offer)
}
