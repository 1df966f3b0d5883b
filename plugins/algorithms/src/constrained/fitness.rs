//! SPEA2's raw fitness when the lesser violation dominates.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::order;

/// For each row of `points`, the sum over its dominators of how many they dominate. A row dominates
/// all of greater violation, and among its equals the objectives decide.
pub fn raw_fitness(points: &Matrix, violations: &[f64]) -> Vec<f64> {
    let order = order::ascending(violations);
    let mut raw = vec![0.0; order.len()];
    // Pairs of unequal violation are most pairs, and are counted without being listed.
    let (mut worse, mut strength_of_better) = (order.len(), 0);
    for equals in order.chunk_by(|&a, &b| violations[a] == violations[b]) {
        worse -= equals.len();
        let strengths = match equals {
            [_] => vec![(worse, 0)],
            _ => dominance::strengths(&points.select(equals), worse),
        };
        for (&row, (_, of_dominators)) in equals.iter().zip(&strengths) {
            raw[row] = (strength_of_better + of_dominators) as f64;
        }
        strength_of_better += strengths.iter().map(|(own, _)| own).sum::<usize>();
    }
    raw
}

#[cfg(test)]
mod tests {
    use frontbench_sdk::toolkit::strength;

    use super::*;
    use crate::fixtures;

    #[test]
    fn equals_the_sum_over_all_pairs() {
        fixtures::for_all(64, (fixtures::sets(), fixtures::generators()), |(points, mut rng)| {
            let count = points.len();
            let g = Matrix::from_fn(count, 1, |_, _| rng.below(12).saturating_sub(4) as f64);
            let all = Population { g, ..fixtures::population(points) };
            let pairs: Vec<(usize, usize)> = (0..count * count)
                .map(|at| (at / count, at % count))
                .filter(|&(a, b)| Level::STRICT.dominates((&all, a), (&all, b)))
                .collect();
            assert_eq!(raw_fitness(&all.f, all.g.as_slice()), strength::raw_fitness(&pairs, count));
        });
    }
}
