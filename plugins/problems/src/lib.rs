//! Benchmark problems with their true fronts.
//!
//! Each suite is a folder with a table of definitions, and the functions that its rows name.

mod cec2009;
mod classics;
mod ctp;
mod curve;
mod das_cmop;
mod definition;
mod discrete;
mod dtlz;
mod engineering;
mod fixed;
mod imop;
mod instance;
mod intervals;
mod lir_cmop;
mod lsmop;
mod maf;
mod minus;
mod mw;
mod rows;
mod sampling;
mod search;
mod shapes;
mod size;
#[cfg(test)]
mod tests;
mod wfg;
mod zcat;
mod zdt;

use definition::Suite;
use frontbench_sdk::export::Offer;

const SUITES: &[Suite] = &[
    dtlz::SUITE,
    wfg::SUITE,
    dtlz::minus::SUITE,
    wfg::MINUS_SUITE,
    dtlz::variants::SUITE,
    maf::SUITE,
    zdt::SUITE,
    cec2009::uf::SUITE,
    imop::SUITE,
    zcat::SUITE,
    lsmop::SUITE,
    dtlz::constrained::SUITE,
    dtlz::decision_constrained::SUITE,
    mw::SUITE,
    lir_cmop::SUITE,
    das_cmop::SUITE,
    cec2009::cf::SUITE,
    ctp::SUITE,
    engineering::RE,
    engineering::CRE,
    classics::SUITE,
    discrete::SUITE,
];

frontbench_sdk::export!(table: || {
    let mut offer = Offer::default();
    for suite in SUITES {
        for problem in suite.problems {
            let parameters = problem.formulas.parameters();
            offer = offer.dynamic_problem(&problem.about(suite), &parameters, Box::new(problem));
        }
    }
    offer.into_table()
});
