//! Children in any encoding: each block of variables is crossed and mutated by the operators of its
//! kind.

mod duplicates;
pub mod permutation;
pub mod string;

use crate::encoding::{Block, Encoding, Kind};
use crate::variation::{Mutation, Variation};
use crate::{Matrix, Rng, Space, parameters};

parameters! {
    /// Crossover, then mutation. On real and integer variables alone it is its [`Variation`], with
    /// the same random numbers.
    pub struct Breeding {
        /// The operators of real and integer variables, and the rates of all.
        pub variation: Variation = Variation::default();
        /// The crossover of bits and categories.
        pub binary_crossover: string::Crossover = string::Crossover::Uniform;
        /// The crossover of a permutation.
        pub permutation_crossover: permutation::Crossover = permutation::Crossover::Order;
        /// The mutation of a permutation.
        pub permutation_mutation: permutation::Move = permutation::Move::Inversion;
        /// Chance that a permutation mutates, by one move. Unset: its share of the variables.
        pub permutation_mutation_rate: Option<f64> = None, 0.0..=1.0;
        /// Whether a child that equals a member or an earlier child is bred again.
        pub eliminate_duplicates: bool = false;
    }
}

impl From<Variation> for Breeding {
    fn from(variation: Variation) -> Self {
        Self { variation, ..Self::default() }
    }
}

impl Breeding {
    /// The defaults, with another distribution index of SBX.
    pub fn with_crossover_index(crossover_index: f64) -> Self {
        Variation::with_crossover_index(crossover_index).into()
    }

    /// The same crossover alone.
    pub fn without_mutation(&self) -> Self {
        let mut crossover = Self { permutation_mutation_rate: Some(0.0), ..self.clone() };
        crossover.variation.mutation.mutation_rate = Some(0.0);
        crossover
    }

    /// As many children as there are `parents`, which are rows of `x` and mate in consecutive
    /// pairs. An odd one out mates with the first.
    pub fn breed(
        &self,
        x: &Matrix,
        parents: &[usize],
        encoding: &Encoding,
        rng: &mut Rng,
    ) -> Matrix {
        let mut children = if encoding.is_numeric() {
            self.variation.breed(x, parents, encoding, rng)
        } else {
            // Twins are finished while they are in the nearest cache.
            let mut children = Matrix::with_capacity(parents.len(), x.columns());
            for pair in parents.chunks(2) {
                let start = children.as_slice().len();
                pair.iter().for_each(|&parent| children.push(&x[parent]));
                let twins = &mut children.as_mut_slice()[start..];
                let (first, second) = twins.split_at_mut(x.columns());
                let mates = [&x[pair[0]], &x[*pair.get(1).unwrap_or(&parents[0])]];
                self.cross(mates, first, (pair.len() == 2).then_some(second), encoding, rng);
                twins.chunks_mut(x.columns()).for_each(|child| self.mutate(child, encoding, rng));
            }
            children
        };
        if self.eliminate_duplicates {
            duplicates::replace(&mut children, x, encoding, |_, child| {
                let (a, b) = rng.pair(parents.len());
                self.any_child([&x[parents[a]], &x[parents[b]]], child, encoding, rng);
            });
        }
        children
    }

    /// One child for each pair of rows of `x`, as [`child`](Self::child) makes it.
    pub fn breed_singly(
        &self,
        x: &Matrix,
        pairs: &[(usize, usize)],
        encoding: &Encoding,
        rng: &mut Rng,
    ) -> Matrix {
        let mut children = if encoding.is_numeric() {
            self.variation.breed_singly(x, pairs, encoding, rng)
        } else {
            let mut children = Matrix::zeros(pairs.len(), x.columns());
            for (child, &(a, b)) in children.rows_mut().zip(pairs) {
                self.any_child([&x[a], &x[b]], child, encoding, rng);
            }
            children
        };
        if self.eliminate_duplicates {
            duplicates::replace(&mut children, x, encoding, |_, child| {
                let (a, b) = pairs[rng.below(pairs.len())];
                self.any_child([&x[a], &x[b]], child, encoding, rng);
            });
        }
        children
    }

    /// Makes `child` one child of the rows `a` and `b` of `x`. What is not crossed comes from `a`.
    #[inline]
    pub fn child(
        &self,
        x: &Matrix,
        (a, b): (usize, usize),
        child: &mut [f64],
        encoding: &Encoding,
        rng: &mut Rng,
    ) {
        self.any_child([&x[a], &x[b]], child, encoding, rng);
        if self.eliminate_duplicates {
            duplicates::replace_one(child, x, encoding, |child| {
                self.any_child([&x[a], &x[b]], child, encoding, rng);
            });
        }
    }

    /// A mutated copy of each of the rows `parents` of `x`.
    pub fn mutants(
        &self,
        x: &Matrix,
        parents: &[usize],
        encoding: &Encoding,
        rng: &mut Rng,
    ) -> Matrix {
        let mut mutants = x.select(parents);
        if encoding.is_numeric() {
            self.variation.mutation.apply_all(&mut mutants, encoding, rng);
        } else {
            mutants.rows_mut().for_each(|mutant| self.mutate(mutant, encoding, rng));
        }
        if self.eliminate_duplicates {
            duplicates::replace(&mut mutants, x, encoding, |row, mutant| {
                mutant.copy_from_slice(&x[parents[row]]);
                self.mutate(mutant, encoding, rng);
            });
        }
        mutants
    }

    /// A child, be it a duplicate or not.
    #[inline]
    fn any_child(&self, mates: [&[f64]; 2], child: &mut [f64], encoding: &Encoding, rng: &mut Rng) {
        if encoding.is_numeric() {
            return self.variation.child(mates[0], mates[1], child, encoding, rng);
        }
        child.copy_from_slice(mates[0]);
        self.cross(mates, child, None, encoding, rng);
        self.mutate(child, encoding, rng);
    }

    /// Turns `first` and `second`, which are copies of the `mates`, into their children.
    fn cross(
        &self,
        mates: [&[f64]; 2],
        first: &mut [f64],
        mut second: Option<&mut [f64]>,
        encoding: &Encoding,
        rng: &mut Rng,
    ) {
        let variation = &self.variation;
        if !rng.chance(variation.crossover_rate) {
            return;
        }
        for block in encoding.blocks() {
            let columns = || block.columns.clone();
            let mates = mates.map(|mate| &mate[columns()]);
            let first = &mut first[columns()];
            let second = second.as_deref_mut().map(|second| &mut second[columns()]);
            match block.kind {
                Kind::Permutation => self.permutation_crossover.apply(mates, first, second, rng),
                Kind::Binary | Kind::Categorical => {
                    let share = variation.crossover_share;
                    self.binary_crossover.apply(mates, first, second, share, rng);
                }
                _ => variation.cross_surely(mates, first, second, &space_of(block, encoding), rng),
            }
        }
    }

    fn mutate(&self, x: &mut [f64], encoding: &Encoding, rng: &mut Rng) {
        let (mutation, variables) = (&self.variation.mutation, x.len() as f64);
        let rate = mutation.mutation_rate.unwrap_or(1.0 / variables);
        for block in encoding.blocks() {
            let x = &mut x[block.columns.clone()];
            match block.kind {
                Kind::Binary => string::flip(x, rate, rng),
                Kind::Categorical => {
                    string::reset(x, &encoding.upper[block.columns.clone()], rate, rng);
                }
                Kind::Permutation => {
                    let share = x.len() as f64 / variables;
                    if rng.chance(self.permutation_mutation_rate.unwrap_or(share)) {
                        self.permutation_mutation.apply(x, rng.pair(x.len()));
                    }
                }
                _ => {
                    let mutation = Mutation { mutation_rate: Some(rate), ..*mutation };
                    mutation.apply(x, &space_of(block, encoding), rng);
                }
            }
        }
    }
}

/// The box of a block of real or integer variables.
fn space_of(block: &Block, space: &Space) -> Space {
    let [lower, upper] =
        [&space.lower, &space.upper].map(|all| all[block.columns.clone()].to_vec());
    let integers = if block.kind == Kind::Integer { 0..lower.len() } else { 0..0 };
    Space { lower, upper, integers: integers.collect() }
}

#[cfg(test)]
mod tests;
