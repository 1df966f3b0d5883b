//! Choosing parents.

use std::cmp::Ordering;

use crate::Rng;

/// The winners of `count` binary tournaments among `0..members`.
///
/// `order` is `Less` when its first argument is the better. A tie goes to the first drawn, which
/// is a fair toss.
pub fn tournament(
    members: usize,
    count: usize,
    rng: &mut Rng,
    order: impl Fn(usize, usize) -> Ordering,
) -> Vec<usize> {
    let winner = |_| {
        let (a, b) = (rng.below(members), rng.below(members));
        std::hint::select_unpredictable(order(a, b).is_le(), a, b)
    };
    (0..count).map(winner).collect()
}

/// `count` uniform draws from `0..members`, with replacement.
pub fn at_random(members: usize, count: usize, rng: &mut Rng) -> Vec<usize> {
    (0..count).map(|_| rng.below(members)).collect()
}

/// `count` different draws from `0..members`, or all of them in random order if there are no more.
pub fn distinct(members: usize, count: usize, rng: &mut Rng) -> Vec<usize> {
    let mut drawn: Vec<usize> = (0..members).collect();
    for at in 0..count.min(members) {
        drawn.swap(at, at + rng.below(members - at));
    }
    drawn.truncate(count);
    drawn
}

/// The winners of `count` binary tournaments in which the higher `fitness` wins.
pub fn fittest(fitness: &[f64], count: usize, rng: &mut Rng) -> Vec<usize> {
    tournament(fitness.len(), count, rng, |a, b| fitness[b].total_cmp(&fitness[a]))
}

/// Draws from `0..members` that differ from each other and from `excluded`, as differential
/// evolution wants its parents. If there are too few members for that, they are any draws.
pub fn others<const COUNT: usize>(
    members: usize,
    excluded: usize,
    rng: &mut Rng,
) -> [usize; COUNT] {
    let mut drawn = [excluded; COUNT];
    for at in 0..COUNT {
        drawn[at] = loop {
            let draw = rng.below(members);
            if members <= COUNT || !drawn.contains(&draw) {
                break draw;
            }
        };
    }
    drawn
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_others_of_four_are_all_the_rest() {
        let mut rng = Rng::new(1);
        for _ in 0..20 {
            let mut drawn: [usize; 3] = others(4, 2, &mut rng);
            drawn.sort_unstable();
            assert_eq!(drawn, [0, 1, 3]);
        }
        assert_eq!(others(1, 0, &mut rng), [0, 0, 0]);
    }
}
