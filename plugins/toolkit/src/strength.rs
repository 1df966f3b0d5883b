//! SPEA2's fitness and survival (Zitzler, Laumanns and Thiele, 2001).

use crate::nearest::{Distance, Neighbours};
use crate::{Matrix, dominance, order};

/// For each of `count` points, the sum over its dominators of how many they dominate. In each of
/// the `pairs` the first dominates the second, as in [`dominance::pairs`](crate::dominance::pairs).
pub fn raw_fitness(pairs: &[(usize, usize)], count: usize) -> Vec<f64> {
    let (mut strengths, mut raw) = (vec![0usize; count], vec![0; count]);
    pairs.iter().for_each(|&(winner, _)| strengths[winner] += 1);
    pairs.iter().for_each(|&(winner, loser)| raw[loser] += strengths[winner]);
    raw.into_iter().map(|sum| sum as f64).collect()
}

/// The [`raw_fitness`] of `points` under Pareto dominance, with no list of the pairs.
pub fn raw_fitness_of(points: &Matrix) -> Vec<f64> {
    dominance::strengths(points, 0).into_iter().map(|(_, sum)| sum as f64).collect()
}

/// The `size` rows of `points` that survive, fittest first, and their fitness: `raw` plus density.
/// Less is better.
pub fn select(
    points: &Matrix,
    raw: &[f64],
    size: usize,
    distance: Distance,
) -> (Vec<usize>, Vec<f64>) {
    // Density adds less than 1, so it decides only among equals in raw fitness.
    let last_raw = raw[order::ascending(raw)[size.min(raw.len()) - 1]];
    let mut members: Vec<usize> = (0..raw.len()).filter(|&at| raw[at] <= last_raw).collect();
    if last_raw == 0.0 {
        let left = Neighbours::new(&points.select(&members), distance).truncate(size);
        members = left.iter().map(|&at| members[at]).collect();
    }
    let distances = Neighbours::new(points, distance).kth_nearest_of(&members, raw.len().isqrt());
    let fitness = |(&member, distance): (&usize, f64)| raw[member] + 1.0 / (distance + 2.0);
    let values: Vec<f64> = members.iter().zip(distances).map(fitness).collect();
    order::ascending(&values).iter().take(size).map(|&at| (members[at], values[at])).unzip()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_few_non_dominated_members_are_joined_by_the_fittest() {
        let points = Matrix::from_rows(2, [[0.0, 0.0], [3.0, 4.0], [6.0, 8.0], [12.0, 0.0]]);
        let raw = raw_fitness(&dominance::pairs(&points), 4);
        assert_eq!(raw, [0.0, 3.0, 4.0, 3.0]);
        assert_eq!(raw_fitness_of(&points), raw);
        // The second nearest of members 0 and 3 are 10 away, that of member 1 only 5.
        let fitness = vec![1.0 / 12.0, 3.0 + 1.0 / 12.0];
        assert_eq!(select(&points, &raw, 2, Distance::Euclidean), (vec![0, 3], fitness));
    }
}
