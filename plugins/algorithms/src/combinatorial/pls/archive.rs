//! The points that no other found is as good as, and which of them are explored.

use frontbench_sdk::prelude::*;

/// Its members all have the least violation that it was offered.
pub struct Archive {
    members: Population,
    is_explored: Vec<bool>,
}

impl Archive {
    pub fn of(start: &Population) -> Self {
        let mut archive = Self { members: start.select(&[]), is_explored: Vec::new() };
        archive.offer(start);
        archive
    }

    pub fn members(&self) -> &Population {
        &self.members
    }

    /// Takes in each candidate that no member is as good as, and drops the members that it beats.
    pub fn offer(&mut self, candidates: &Population) {
        let Self { members, is_explored } = self;
        for candidate in 0..candidates.len() {
            let (violation, f) = (candidates.violation(candidate), &candidates.f[candidate]);
            let least = if members.is_empty() { violation } else { members.violation(0) };
            let is_covered = || members.f.rows().any(|other| dominance::weakly_dominates(other, f));
            if violation > least || (violation == least && is_covered()) {
                continue;
            }
            for member in (0..members.len()).rev() {
                if violation < least || dominance::weakly_dominates(f, &members.f[member]) {
                    members.swap_remove(member);
                    is_explored.swap_remove(member);
                }
            }
            members.extend(&candidates.select(&[candidate]));
            is_explored.push(false);
        }
    }

    /// A random member that is not explored, which from now on counts as explored.
    pub fn next_unexplored(&mut self, rng: &mut Rng) -> Option<Population> {
        let open = Vec::from_iter((0..self.members.len()).filter(|&at| !self.is_explored[at]));
        let member = *open.get(rng.below(open.len()))?;
        self.is_explored[member] = true;
        Some(self.members.select(&[member]))
    }
}
