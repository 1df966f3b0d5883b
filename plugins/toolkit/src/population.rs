use crate::{Matrix, feasibility, vector};

/// Evaluated solutions. Member `i` is row `i` of each matrix.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Population {
    /// Variables.
    pub x: Matrix,
    /// Objectives, all minimised.
    pub f: Matrix,
    /// Constraint values. A member is feasible when none of its values is above 0.
    pub g: Matrix,
}

impl Population {
    /// A population with no members yet.
    pub fn new(variables: usize, objectives: usize, constraints: usize) -> Self {
        Self { x: Matrix::new(variables), f: Matrix::new(objectives), g: Matrix::new(constraints) }
    }

    /// The number of members.
    #[inline]
    pub fn len(&self) -> usize {
        self.x.len()
    }

    /// Whether there are no members.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.x.is_empty()
    }

    /// The sum of a member's positive constraint values: 0 when it is feasible.
    #[inline]
    pub fn violation(&self, member: usize) -> f64 {
        feasibility::violation(&self.g[member])
    }

    /// The members that are feasible, in ascending order.
    pub fn feasible(&self) -> Vec<usize> {
        (0..self.g.len()).filter(|&member| feasibility::is_feasible(&self.g[member])).collect()
    }

    /// Appends the members of `other`.
    pub fn extend(&mut self, other: &Population) {
        self.x.extend(&other.x);
        self.f.extend(&other.f);
        self.g.extend(&other.g);
    }

    /// A copy of the given members, in the given order.
    pub fn select(&self, members: &[usize]) -> Population {
        Self { x: self.x.select(members), f: self.f.select(members), g: self.g.select(members) }
    }

    /// Keeps only the given members, in the given order.
    pub fn keep(&mut self, members: &[usize]) {
        self.x.keep(members);
        self.f.keep(members);
        self.g.keep(members);
    }

    /// Overwrites `member` with member `source` of `other`.
    #[inline]
    pub fn replace(&mut self, member: usize, other: &Population, source: usize) {
        vector::copy(&other.x[source], &mut self.x[member]);
        vector::copy(&other.f[source], &mut self.f[member]);
        vector::copy(&other.g[source], &mut self.g[member]);
    }

    /// Removes a member and puts the last one in its place.
    pub fn swap_remove(&mut self, member: usize) {
        self.x.swap_remove(member);
        self.f.swap_remove(member);
        self.g.swap_remove(member);
    }
}
