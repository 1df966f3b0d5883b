//! The tests of a comparison, and what they must show for a change to count.

use std::collections::HashMap;

use frontbench_reports::statistics::{adjust, rank_sum, smallest_p, vargha_delaney};
use frontbench_reports::{Correction, Test};

use super::Finding;
use crate::words::count;

#[derive(Clone, Copy)]
pub struct Thresholds {
    /// The chance of a false alarm in a whole comparison is at most this.
    pub alpha: f64,
    /// The least Vargha-Delaney A that counts as a change.
    pub effect: f64,
    /// The share by which CPU time may grow. `None` leaves time unjudged.
    pub time: Option<f64>,
    /// Whether the user asked for time to be judged, so that failing to is a failure.
    pub requires_time: bool,
}

/// A check that waits for the correction over all tests.
pub(super) struct RankSum {
    pub check: usize,
    p: f64,
    /// Above 0.5 when the new runs are the better.
    effect: f64,
    sizes: (usize, usize),
}

impl RankSum {
    pub fn new(check: usize, [base, new]: &[Vec<f64>; 2]) -> Self {
        Self {
            check,
            p: rank_sum(new, base).p,
            effect: vargha_delaney(new, base),
            sizes: (base.len(), new.len()),
        }
    }
}

/// Each test's finding and its figures, corrected over all of them.
pub(super) fn decide(tests: &[RankSum], thresholds: Thresholds) -> Vec<(Finding, String)> {
    let adjusted = adjust(&tests.iter().map(|test| test.p).collect::<Vec<_>>(), Correction::Holm);
    let mut smallest = HashMap::new();
    let mut reaches = |(a, b)| {
        *smallest.entry((a, b)).or_insert_with(|| smallest_p(Test::RankSum, a, b))
            * (tests.len() as f64)
            < thresholds.alpha
    };
    let decide = |(test, p): (&RankSum, f64)| {
        let figures = format!("A = {:.2}, adjusted p = {p:.2e}", test.effect);
        match p < thresholds.alpha {
            true if 1.0 - test.effect >= thresholds.effect => (Finding::Worse, figures),
            true if test.effect >= thresholds.effect => (Finding::Better, figures),
            false if !reaches(test.sizes) => {
                let ((base, new), needed) =
                    (test.sizes, (2..60).find(|&runs| reaches((runs, runs))).unwrap_or(60));
                let tests = count(tests.len(), "test");
                (
                    Finding::TooFewRuns,
                    format!(
                        "{base} against {new} runs cannot reach the level over {tests}: it takes {needed} each"
                    ),
                )
            }
            _ => (Finding::Unchanged, figures),
        }
    };
    tests.iter().zip(adjusted).map(decide).collect()
}
