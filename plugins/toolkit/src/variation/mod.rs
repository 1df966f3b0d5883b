//! Simulated binary crossover (SBX) and polynomial mutation.

mod bounded;
mod draws;
mod mutation;
mod spreads;

use crate::{Matrix, Rng, Space, bits, choices, parameters, vector};
pub(crate) use draws::for_some;
pub use mutation::Mutation;
use spreads::Spreads;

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
        if self.sbx == Sbx::Bounded {
            self.cross_all_bounded(x, parents, children.as_mut_slice(), space, rng);
            self.mutation.apply_all(&mut children, space, rng);
            return children;
        }
        let mut spreads = Spreads::<64>::new(self.crossover_index);
        let twins = children.as_mut_slice().chunks_mut(2 * x.columns().max(1));
        for (twins, pair) in twins.zip(parents.chunks(2)) {
            let (first, second) = twins.split_at_mut(x.columns());
            let mates = [&x[pair[0]], &x[*pair.get(1).unwrap_or(&parents[0])]];
            self.cross(mates, &mut spreads, space, rng, |at, values: [f64; 2]| {
                first[at] = values[0];
                if let Some(value) = second.get_mut(at) {
                    *value = values[1];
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
        let mut put = |at: usize, values: [f64; 2]| {
            children[at] = values[0];
            if let Some(twin) = children.get_mut(at + x.columns()) {
                *twin = values[1];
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
            self.cross([&x[a], &x[b]], &mut spreads, space, rng, |at, [value]| child[at] = value);
        }
        self.mutation.apply_all(&mut children, space, rng);
        children
    }

    /// Makes `child` one child of `a` and `b`. Variables that are not crossed come from `a`.
    pub fn child(&self, a: &[f64], b: &[f64], child: &mut [f64], space: &Space, rng: &mut Rng) {
        vector::copy(a, child);
        let mut spreads = Spreads::<16>::new(self.crossover_index);
        self.cross([a, b], &mut spreads, space, rng, |at, [value]| child[at] = value);
        self.mutation.apply(child, space, rng);
    }

    /// Makes each row of `children` the [`child`](Self::child) of the two rows of `x` that `mates`
    /// draws for it. The draws and the children are those of one call after another, but the roots
    /// of all are taken side by side.
    pub fn children_in_turn(
        &self,
        x: &Matrix,
        mut mates: impl FnMut(usize, &mut Rng) -> (usize, usize),
        children: &mut Matrix,
        space: &Space,
        rng: &mut Rng,
    ) {
        let (mut batch, mut draws) = (bounded::Batch::<32>::new(), Vec::with_capacity(32));
        let (count, variables, children) = (children.len(), x.columns(), children.as_mut_slice());
        for row in 0..count {
            let ((a, b), first) = (mates(row, rng), row * variables);
            vector::copy(&x[a], &mut children[first..][..variables]);
            let (mates, mut put) = ([&x[a], &x[b]], |at, [value]: [f64; 1]| children[at] = value);
            if self.sbx == Sbx::Clipped {
                let mut spreads = Spreads::<16>::new(self.crossover_index);
                self.cross(mates, &mut spreads, space, rng, |at, value| put(first + at, value));
            } else if self.is_crossed(rng) {
                self.add_to(&mut batch, mates, first, space, rng, &mut put);
            }
            self.mutation.draw(variables, space, rng, |at, draw| draws.push((first + at, draw)));
        }
        batch.cross(self.crossover_index, &mut |at, [value]| children[at] = value);
        self.mutation.apply_drawn(&draws, children, space);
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
        surely.cross(mates, &mut spreads, space, rng, |at, values: [f64; 2]| {
            first[at] = values[0];
            if let Some(second) = &mut second {
                second[at] = values[1];
            }
        });
    }

    /// Gives `put` each crossed variable with the first `CHILDREN` of its two new values, which
    /// are in random order.
    #[inline(always)]
    fn cross<const BATCH: usize, const CHILDREN: usize>(
        &self,
        [a, b]: [&[f64]; 2],
        spreads: &mut Spreads<BATCH>,
        space: &Space,
        rng: &mut Rng,
        mut put: impl FnMut(usize, [f64; CHILDREN]),
    ) {
        if !self.is_crossed(rng) {
            return;
        }
        if self.sbx == Sbx::Clipped {
            return for_some(a.len(), self.crossover_share, rng, |at, rng| {
                let (a, b) = (a[at], b[at]);
                let (middle, half) = (0.5 * (a + b), 0.5 * spreads.next(rng) * (a - b));
                put(at, std::array::from_fn(|child| [middle + half, middle - half][child]));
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
    fn add_to<const LANES: usize, const CHILDREN: usize>(
        &self,
        batch: &mut bounded::Batch<LANES>,
        [a, b]: [&[f64]; 2],
        first: usize,
        space: &Space,
        rng: &mut Rng,
        put: &mut impl FnMut(usize, [f64; CHILDREN]),
    ) {
        let (b, lower, upper) = (&b[..a.len()], &space.lower[..a.len()], &space.upper[..a.len()]);
        for start in (0..a.len()).step_by(64) {
            let end = a.len().min(start + 64);
            let differing = bounded::differing(&a[start..end], &b[start..end]);
            for offset in
                bits::ones(differing & bits::random(end - start, self.crossover_share, rng))
            {
                let at = start + offset;
                if batch.push(first + at, [a[at], b[at]], [lower[at], upper[at]], rng.bits()) {
                    batch.cross(self.crossover_index, put);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::assert_distributed;

    const DRAWS: usize = 20_000;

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
                |at, values: [f64; 2]| {
                    plain[first][at] = values[0];
                    (first + 1..41).take(1).for_each(|twin| plain[twin][at] = values[1]);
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
}
