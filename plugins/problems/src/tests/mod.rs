//! Tests that run over the whole catalogue.

pub mod catalogue;
mod fronts;
mod pareto_sets;
mod sizes;
mod values;
