//! The test of a race: which configurations are significantly worse than the best.

use std::cmp::Ordering;

use frontbench_reports::statistics::{friedman, ranks, signed_rank};
use statrs::function::beta::beta_reg;

pub const ALPHA: f64 = 0.05;

/// `losses` has a list for each configuration, with an entry for each task.
fn by_task(losses: &[&[f64]]) -> Vec<Vec<f64>> {
    (0..losses[0].len()).map(|task| losses.iter().map(|own| own[task]).collect()).collect()
}

pub fn rank_sums(losses: &[&[f64]]) -> Vec<f64> {
    let mut sums = vec![0.0; losses.len()];
    for task in by_task(losses) {
        sums.iter_mut().zip(ranks(&task)).for_each(|(sum, rank)| *sum += rank);
    }
    sums
}

/// Whether each configuration is beaten: by Friedman's test and then Conover's comparisons with
/// the best, or between two by Wilcoxon's signed-rank test.
pub fn beaten(losses: &[&[f64]]) -> Vec<bool> {
    match *losses {
        [first, second] => beaten_of_two(first, second).to_vec(),
        _ if friedman(&by_task(losses)).is_some_and(|test| test.p < ALPHA) => {
            conover(losses).into_iter().map(|p| p < ALPHA).collect()
        }
        _ => vec![false; losses.len()],
    }
}

/// As in irace, one that is never better goes without a test.
fn beaten_of_two(first: &[f64], second: &[f64]) -> [bool; 2] {
    let pairs: Vec<(f64, f64)> = first.iter().copied().zip(second.iter().copied()).collect();
    if pairs.iter().all(|(a, b)| a <= b) {
        return [false, true];
    }
    let test = signed_rank(&pairs);
    let is_settled = test.p < ALPHA || pairs.iter().all(|(a, b)| a >= b);
    [Ordering::Greater, Ordering::Less].map(|worse| is_settled && test.tendency == worse)
}

/// The two-sided p-value of each rank sum against the least (Conover 1999, pages 369-371).
fn conover(losses: &[&[f64]]) -> Vec<f64> {
    let (sums, tasks) = (rank_sums(losses), losses[0].len() as f64);
    let squares = |values: &[f64]| values.iter().map(|value| value * value).sum::<f64>();
    let squared_ranks: f64 = by_task(losses).iter().map(|task| squares(&ranks(task))).sum();
    let freedom = (tasks - 1.0) * (sums.len() as f64 - 1.0);
    let variance = 2.0 * (tasks * squared_ranks - squares(&sums)) / freedom;
    let least = sums.iter().copied().fold(f64::INFINITY, f64::min);
    let p = |sum: &f64| match sum - least {
        0.0 => 1.0,
        // Where all tasks agree there is no variance, and t is infinite.
        gap => beta_reg(freedom / 2.0, 0.5, freedom / (freedom + gap * gap / variance)),
    };
    sums.iter().map(p).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const LAST: f64 = f64::INFINITY;

    #[test]
    fn conovers_p_values_are_those_of_scikit_posthocs() {
        let losses: [&[f64]; 4] = [
            &[1.0, 2.0, 1.0, 1.0, 2.0, 1.0],
            &[2.0, 1.0, 3.0, 1.0, 1.0, 3.0],
            &[3.0, 4.0, 2.0, 3.0, LAST, 2.0],
            &[4.0, 3.0, 4.0, 5.0, LAST, 4.0],
        ];
        let expected = [1.0, 0.293676745, 0.00522416256, 0.000136117289];
        for (p, expected) in conover(&losses).into_iter().zip(expected) {
            assert!((p / expected - 1.0).abs() < 1e-6, "{p} is not {expected}");
        }
        assert_eq!(beaten(&losses), [false, false, true, true]);
    }

    #[test]
    fn nobody_is_beaten_unless_friedmans_test_finds_a_difference() {
        assert_eq!(beaten(&[&[1.0; 2], &[2.0; 2], &[3.0; 2]]), [false; 3]);
        assert_eq!(beaten(&[&[1.0; 5], &[2.0; 5], &[1.0; 5]]), [false, true, false]);
        assert_eq!(beaten(&[&[LAST; 5], &[LAST; 5], &[LAST; 5]]), [false; 3]);
        assert_eq!(beaten(&[&[LAST; 5]]), [false]);
    }

    #[test]
    fn of_two_the_later_loses_a_tie_and_otherwise_the_ranks_decide() {
        assert_eq!(beaten(&[&[LAST; 5], &[LAST; 5]]), [false, true]);
        assert_eq!(beaten(&[&[1.0, 2.0], &[1.0, 1.0]]), [true, false]);
        // The exact p-values are 4/64 and 4/128.
        let mixed = [-1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0];
        assert_eq!(beaten(&[&mixed[..6], &[0.0; 6]]), [false, false]);
        assert_eq!(beaten(&[&mixed, &[0.0; 7]]), [true, false]);
    }
}
