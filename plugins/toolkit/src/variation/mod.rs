//! Simulated binary crossover (SBX) and polynomial mutation.

mod bounded;
mod draws;

use crate::{Matrix, Rng, Space, bits, choices, parameters, vector};
use draws::{coin_and_uniform, raise, root};

/// Calls `visit` for each number of `0..count` with probability `chance`.
#[inline(always)]
pub(crate) fn for_some(
    count: usize,
    chance: f64,
    rng: &mut Rng,
    mut visit: impl FnMut(usize, &mut Rng),
) {
    for start in (0..count).step_by(64) {
        for offset in bits::ones(bits::random((count - start).min(64), chance, rng)) {
            visit(start + offset, rng);
        }
    }
}

parameters! {
    /// Polynomial mutation.
    pub struct Mutation {
        /// Chance that a variable mutates. Unset: 1 / variables.
        pub mutation_rate: Option<f64> = None, 0.0..=1.0;
        /// Distribution index of the mutation.
        pub mutation_index: f64 = 20.0, 0.0..;
    }
}

impl Mutation {
    /// Clips `x` to `space` and mutates it.
    ///
    /// An integer variable that mutates moves by 1 or more. Rounding would otherwise undo nearly
    /// every step of one that has few values.
    pub fn apply(&self, x: &mut [f64], space: &Space, rng: &mut Rng) {
        self.apply_to_rows::<2>(x, space, rng);
    }

    /// As [`apply`](Self::apply), for every row of `x`, and several times faster for each.
    pub fn apply_all(&self, x: &mut Matrix, space: &Space, rng: &mut Rng) {
        self.apply_to_rows::<32>(x.as_mut_slice(), space, rng);
    }

    /// Steps wait until there are `BATCH` of them, so that their roots are taken side by side.
    fn apply_to_rows<const BATCH: usize>(&self, x: &mut [f64], space: &Space, rng: &mut Rng) {
        let variables = space.variables();
        x.chunks_mut(variables.max(1)).for_each(|row| space.clip(row));
        let rate = self.mutation_rate.unwrap_or(1.0 / variables as f64);
        let power = self.mutation_index + 1.0;
        let (mut places, mut bases, mut waiting) = ([(0, 0, 0.0); BATCH], [1.0; BATCH], 0);
        let take_steps =
            |x: &mut [f64], places: &[(usize, usize, f64)], mut roots: [f64; BATCH]| {
                vector::dispatch(
                    #[inline(always)]
                    || {
                        for base in &mut roots {
                            *base = root(*base, 1.0 / power);
                        }
                    },
                );
                for (&(at, variable, sign), root) in places.iter().zip(roots) {
                    x[at] = stepped(x[at], sign, 1.0 - root, variable, space);
                }
            };
        for_some(x.len(), rate, rng, |at, rng| {
            let variable = at % variables;
            let (lower, upper) = (space.lower[variable], space.upper[variable]);
            // The coin is the paper's u ≤ 1/2, and `u` its 2u or 2(1 − u).
            let (down, u) = coin_and_uniform(rng.bits());
            let (sign, room) = [(1.0, upper - x[at]), (-1.0, x[at] - lower)][usize::from(down)];
            if upper > lower {
                places[waiting] = (at, variable, sign);
                bases[waiting] = u + (1.0 - u) * raise(1.0 - room / (upper - lower), power);
                waiting += 1;
            }
            if waiting == BATCH {
                take_steps(x, &places, bases);
                waiting = 0;
            }
        });
        if waiting > 0 {
            take_steps(x, &places[..waiting], bases);
        }
    }
}

/// `value` after a step of `share` of its variable's range, up or down as `sign` says.
#[inline(always)]
fn stepped(value: f64, sign: f64, share: f64, variable: usize, space: &Space) -> f64 {
    let (lower, upper) = (space.lower[variable], space.upper[variable]);
    let step = share * (upper - lower);
    if !space.integers.contains(&variable) {
        return (value + sign * step).clamp(lower, upper);
    }
    let onward = value.round() + sign * step.round().max(1.0);
    if (lower..=upper).contains(&onward) {
        onward
    } else {
        (value.round() - sign).clamp(lower, upper)
    }
}

/// SBX's spread factors β, each with a random sign, drawn `BATCH` at a time.
struct Spreads<const BATCH: usize> {
    exponent: f64,
    values: [f64; BATCH],
    used: usize,
}

impl<const BATCH: usize> Spreads<BATCH> {
    fn new(index: f64) -> Self {
        Self { exponent: 1.0 / (index + 1.0), values: [0.0; BATCH], used: BATCH }
    }

    #[inline(always)]
    fn next(&mut self, rng: &mut Rng) -> f64 {
        if self.used >= BATCH {
            self.refill(rng);
            self.used = 0;
        }
        self.used += 1;
        self.values[self.used - 1]
    }

    #[inline(never)]
    fn refill(&mut self, rng: &mut Rng) {
        let draws: [u64; BATCH] = std::array::from_fn(|_| rng.bits());
        let exponent = self.exponent;
        self.values = vector::dispatch(
            #[inline(always)]
            move || {
                let mut values = [0.0; BATCH];
                for (value, &draw) in values.iter_mut().zip(&draws) {
                    // β is as often u^e as its inverse.
                    let (exchanged, u) = coin_and_uniform(draw);
                    let spread = root(u, if draw & 2 == 0 { exponent } else { -exponent });
                    *value = if exchanged { -spread } else { spread };
                }
                values
            },
        );
    }
}

choices! {
    /// How SBX keeps children within the bounds.
    pub enum Sbx {
        /// A value beyond a bound moves onto it, as in PlatEMO.
        Clipped = "clipped",
        /// The distribution ends at the bounds, as in Deb's C code, pymoo and jMetal.
        Bounded = "bounded",
    }
}

parameters! {
    /// Simulated binary crossover followed by polynomial mutation.
    pub struct Variation {
        /// Chance that a pair of parents is crossed.
        pub crossover_rate: f64 = 1.0, 0.0..=1.0;
        /// Distribution index of the crossover.
        pub crossover_index: f64 = 20.0, 0.0..;
        /// Chance that a variable takes part when its parents are crossed.
        pub crossover_share: f64 = 0.5, 0.0..=1.0;
        /// Whether crossover clips at the bounds, as PlatEMO's, or is bounded, as pymoo's.
        pub sbx: Sbx = Sbx::Clipped;
        /// The mutation of each child.
        pub mutation: Mutation = Mutation::default();
    }
}

impl Variation {
    /// The defaults, with another distribution index of the crossover.
    pub fn with_crossover_index(crossover_index: f64) -> Self {
        Self { crossover_index, ..Self::default() }
    }

    /// As many children as there are `parents`, which are rows of `x` and mate in consecutive
    /// pairs. An odd one out mates with the first.
    pub fn breed(&self, x: &Matrix, parents: &[usize], space: &Space, rng: &mut Rng) -> Matrix {
        let mut children = x.select(parents);
        let mut spreads = Spreads::<64>::new(self.crossover_index);
        if self.sbx == Sbx::Bounded {
            self.cross_all_bounded(x, parents, children.as_mut_slice(), space, rng);
            self.mutation.apply_all(&mut children, space, rng);
            return children;
        }
        let twins = children.as_mut_slice().chunks_mut(2 * x.columns().max(1));
        for (twins, pair) in twins.zip(parents.chunks(2)) {
            let (first, second) = twins.split_at_mut(x.columns());
            let mates = [&x[pair[0]], &x[*pair.get(1).unwrap_or(&parents[0])]];
            self.cross(mates, &mut spreads, space, rng, |at, values| {
                first[at] = values.0;
                if let Some(value) = second.get_mut(at) {
                    *value = values.1;
                }
            });
        }
        self.mutation.apply_all(&mut children, space, rng);
        children
    }

    /// [`cross`](Self::cross) for each pair of `parents`, with the same draws. A pair seldom fills a
    /// batch, so all share one.
    fn cross_all_bounded(
        &self,
        x: &Matrix,
        parents: &[usize],
        children: &mut [f64],
        space: &Space,
        rng: &mut Rng,
    ) {
        let mut batch = bounded::Batch::<32>::new();
        let mut put = |at: usize, values: (f64, f64)| {
            children[at] = values.0;
            if let Some(twin) = children.get_mut(at + x.columns()) {
                *twin = values.1;
            }
        };
        for (number, pair) in parents.chunks(2).enumerate() {
            let mates = [&x[pair[0]], &x[*pair.get(1).unwrap_or(&parents[0])]];
            if self.is_crossed(rng) {
                self.add_to(&mut batch, mates, 2 * number * x.columns(), space, rng, &mut put);
            }
        }
        batch.cross(self.crossover_index, &mut put);
    }

    /// One child for each pair of rows of `x`, as [`child`](Self::child) makes it.
    pub fn breed_singly(
        &self,
        x: &Matrix,
        pairs: &[(usize, usize)],
        space: &Space,
        rng: &mut Rng,
    ) -> Matrix {
        let mut children = Matrix::zeros(pairs.len(), x.columns());
        let mut spreads = Spreads::<64>::new(self.crossover_index);
        for (child, &(a, b)) in children.rows_mut().zip(pairs) {
            child.copy_from_slice(&x[a]);
            self.cross([&x[a], &x[b]], &mut spreads, space, rng, |at, values| child[at] = values.0);
        }
        self.mutation.apply_all(&mut children, space, rng);
        children
    }

    /// Makes `child` one child of `a` and `b`. Variables that are not crossed come from `a`.
    pub fn child(&self, a: &[f64], b: &[f64], child: &mut [f64], space: &Space, rng: &mut Rng) {
        child.copy_from_slice(a);
        let mut spreads = Spreads::<16>::new(self.crossover_index);
        self.cross([a, b], &mut spreads, space, rng, |at, values| child[at] = values.0);
        self.mutation.apply(child, space, rng);
    }

    /// Turns `first` and `second`, which are copies of the `mates`, into their children, whatever
    /// the rate of crossover. They may lie beyond the bounds until they are mutated.
    pub(crate) fn cross_surely(
        &self,
        mates: [&[f64]; 2],
        first: &mut [f64],
        mut second: Option<&mut [f64]>,
        space: &Space,
        rng: &mut Rng,
    ) {
        let surely = Self { crossover_rate: 1.0, ..self.clone() };
        let mut spreads = Spreads::<16>::new(self.crossover_index);
        surely.cross(mates, &mut spreads, space, rng, |at, values| {
            first[at] = values.0;
            if let Some(second) = &mut second {
                second[at] = values.1;
            }
        });
    }

    /// Gives `put` each crossed variable with its two new values, in random order.
    #[inline(always)]
    fn cross<const BATCH: usize>(
        &self,
        [a, b]: [&[f64]; 2],
        spreads: &mut Spreads<BATCH>,
        space: &Space,
        rng: &mut Rng,
        mut put: impl FnMut(usize, (f64, f64)),
    ) {
        if !self.is_crossed(rng) {
            return;
        }
        if self.sbx == Sbx::Clipped {
            return for_some(a.len(), self.crossover_share, rng, |at, rng| {
                let (a, b) = (a[at], b[at]);
                let (middle, half) = (0.5 * (a + b), 0.5 * spreads.next(rng) * (a - b));
                put(at, (middle + half, middle - half));
            });
        }
        let mut batch = bounded::Batch::<{ vector::LANES }>::new();
        self.add_to(&mut batch, [a, b], 0, space, rng, &mut put);
        batch.cross(self.crossover_index, &mut put);
    }

    #[inline(always)]
    fn is_crossed(&self, rng: &mut Rng) -> bool {
        self.crossover_rate >= 1.0 || rng.chance(self.crossover_rate)
    }

    /// Adds the variables that take part to `batch`, numbered from `first`, and crosses it
    /// whenever it is full.
    #[inline(always)]
    fn add_to<const LANES: usize>(
        &self,
        batch: &mut bounded::Batch<LANES>,
        [a, b]: [&[f64]; 2],
        first: usize,
        space: &Space,
        rng: &mut Rng,
        put: &mut impl FnMut(usize, (f64, f64)),
    ) {
        for_some(a.len(), self.crossover_share, rng, |at, rng| {
            let (values, bounds) = ([a[at], b[at]], [space.lower[at], space.upper[at]]);
            if (a[at] - b[at]).abs() > 1e-14 && batch.push(first + at, values, bounds, rng.bits()) {
                batch.cross(self.crossover_index, put);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWS: usize = 20_000;

    /// The Kolmogorov-Smirnov test at the level 0.001.
    fn assert_distributed(mut values: Vec<f64>, distribution: impl Fn(f64) -> f64) {
        values.sort_by(f64::total_cmp);
        let count = values.len() as f64;
        for (rank, &value) in values.iter().enumerate() {
            let gap = (distribution(value) - rank as f64 / count).abs();
            assert!(gap < 1.95 / count.sqrt(), "off by {gap} at {value}");
        }
    }

    /// The distribution of β (Deb and Agrawal, 1995).
    fn spread_distribution(beta: f64, index: f64) -> f64 {
        if beta <= 1.0 { 0.5 * beta.powf(index + 1.0) } else { 1.0 - 0.5 * beta.powf(-index - 1.0) }
    }

    fn twins(sbx: Sbx, space: &Space) -> Matrix {
        let mutation = Mutation { mutation_rate: Some(0.0), ..Mutation::default() };
        let variation = Variation { sbx, mutation, ..Variation::with_crossover_index(2.0) };
        let parents = Matrix::from_rows(DRAWS, [vec![1.0; DRAWS], vec![-1.0; DRAWS]]);
        variation.breed(&parents, &[0, 1], space, &mut Rng::new(1))
    }

    #[test]
    fn clipped_crossover_has_the_published_spread() {
        let twins = twins(Sbx::Clipped, &Space::new(vec![-1e9; DRAWS], vec![1e9; DRAWS]));
        assert!(twins[0].iter().zip(&twins[1]).all(|(a, b)| a + b == 0.0));
        let crossed: Vec<f64> = twins[0].iter().copied().filter(|&value| value != 1.0).collect();
        assert!(crossed.len().abs_diff(DRAWS / 2) < 250);
        assert_distributed(crossed, |x| 0.5 + 0.5 * x.signum() * spread_distribution(x.abs(), 2.0));
    }

    #[test]
    fn bounded_crossover_cuts_the_spread_at_each_bound() {
        let twins = twins(Sbx::Bounded, &Space::new(vec![-1.2; DRAWS], vec![2.0; DRAWS]));
        for (side, bound) in [(-1.0, 1.2), (1.0, 2.0)] {
            let spreads = twins[0].iter().map(|value| side * value);
            assert_distributed(
                spreads.filter(|&beta| beta > 0.0 && beta != 1.0).collect(),
                |beta| spread_distribution(beta, 2.0) / spread_distribution(bound, 2.0),
            );
        }
    }

    #[test]
    fn pairs_that_share_a_batch_have_the_children_of_each_alone() {
        let (mut rng, space) = (Rng::new(1), Space::unit(13));
        let x = Matrix::from_fn(9, 13, |_, _| rng.below(5) as f64 / 4.0);
        let parents: Vec<usize> = (0..41).map(|_| rng.below(9)).collect();
        let variation =
            Variation { sbx: Sbx::Bounded, crossover_rate: 0.8, ..Variation::default() };
        let (mut plain, mut draws) = (x.select(&parents), rng.clone());
        for first in (0..41).step_by(2) {
            let mates = [&x[parents[first]], &x[parents[(first + 1) % 41]]];
            variation.cross(
                mates,
                &mut Spreads::<1>::new(0.0),
                &space,
                &mut draws,
                |at, values| {
                    plain[first][at] = values.0;
                    (first + 1..41).take(1).for_each(|twin| plain[twin][at] = values.1);
                },
            );
        }
        variation.mutation.apply_all(&mut plain, &space, &mut draws);
        for fast in
            vector::on_every_path(|| variation.breed(&x, &parents, &space, &mut rng.clone()))
        {
            assert_eq!(fast, plain);
        }
    }

    #[test]
    fn mutation_has_the_published_steps() {
        for mutation_index in [3.0, 2.5] {
            let mut x = vec![0.3; DRAWS];
            let mutation = Mutation { mutation_rate: Some(0.3), mutation_index };
            mutation.apply(&mut x, &Space::unit(DRAWS), &mut Rng::new(1));
            x.retain(|&value| value != 0.3);
            assert!(x.len().abs_diff(DRAWS * 3 / 10) < 250);
            let tail = |step: f64| (1.0 - step).powf(mutation_index + 1.0);
            let beyond = |step, room| 0.5 * (tail(step) - tail(room)) / (1.0 - tail(room));
            assert_distributed(x, |x| {
                if x < 0.3 { beyond(0.3 - x, 0.3) } else { 1.0 - beyond(x - 0.3, 0.7) }
            });
        }
    }

    #[test]
    fn a_binary_variable_flips_when_it_mutates() {
        let space = Space { integers: (0..40).collect(), ..Space::unit(40) };
        let mut x = [0.0, 1.0].repeat(20);
        let mutation = Mutation { mutation_rate: Some(1.0), ..Mutation::default() };
        mutation.apply(&mut x, &space, &mut Rng::new(1));
        assert_eq!(x, [1.0, 0.0].repeat(20));
    }
}
