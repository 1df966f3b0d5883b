//! VaEA.

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_2;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise::{self, Columns};
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::{directions, order, vector};

const PAPER: Citation = Citation::new(
    "xiang2017vaea",
    "Y. Xiang and Y. Zhou and M. Li and Z. Chen",
    "A vector angle-based evolutionary algorithm for unconstrained many-objective optimization",
    2017,
)
.journal(Citation::TEVC, 21)
.number(1)
.pages(131, 152);

parameters! {
    pub struct Vaea {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Vaea);

impl Algorithm for Vaea {
    fn about() -> About {
        About::new("vaea", "VaEA", "Takes the widest angle first, and swaps in better neighbours")
            .details(
                "It follows PlatEMO's version and operators, and was not checked against the \
                 paper's text. Objectives are scaled over the fronts that can survive, also to \
                 find the extreme points, which PlatEMO seeks unscaled. A member that is swapped \
                 out is a candidate again. The paper has no constraints. Here the lesser violation \
                 wins a tournament, and survival chooses among the feasible, or fills up with the \
                 least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let parents = level.tournament(&population, size, rng, |_, _| Ordering::Equal);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            let Cut { accepted, critical, .. } = Cut::of(&population.f, size);
            population.keep(&[&accepted[..], &critical].concat());
            population.keep(&select(&scaling::min_max(&population.f), accepted.len(), size));
            run.report(&population);
        }
        Ok(population)
    }
}

/// `size` rows of the scaled `points`, starting from the first `accepted` of them.
fn select(points: &Matrix, accepted: usize, size: usize) -> Vec<usize> {
    let sums: Vec<f64> = points.rows().map(|point| point.iter().sum()).collect();
    let mut angles = Angles::among(points);
    let mut first: Vec<usize> = (0..accepted).collect();
    if first.is_empty() {
        let along = |axis: usize| order::least(points.len(), |row| -angles.units[row][axis]);
        first.extend((0..points.columns()).map(along));
        first.extend(order::ascending(&sums).into_iter().take(points.columns()));
    }
    for row in first {
        if angles.taken.len() < size && !angles.taken.contains(&row) {
            angles.take(row);
        }
    }
    let threshold = math::cos(FRAC_PI_2 / (size + 1) as f64);
    while angles.taken.len() < size {
        angles.take(pairwise::first_least(&angles.cosines));
        // Worse elimination.
        if let Some((close, member)) = angles.closest_pair(threshold)
            && sums[close] < sums[member]
        {
            angles.take(close);
            angles.release(member);
        }
    }
    angles.taken
}

/// For each candidate, the member at the least angle to it.
struct Angles {
    units: Matrix,
    columns: Columns,
    taken: Vec<usize>,
    /// The cosine of that angle; infinity for a member.
    cosines: Vec<f64>,
    nearest: Vec<usize>,
    row: Vec<f64>,
}

impl Angles {
    fn among(points: &Matrix) -> Self {
        let (units, count) = (directions::units(points), points.len());
        let (cosines, nearest, row) = (vec![-1.0; count], vec![0; count], vec![0.0; count]);
        Self { columns: Columns::of(&units), units, taken: Vec::new(), cosines, nearest, row }
    }

    fn take(&mut self, member: usize) {
        self.taken.push(member);
        self.cosines[member] = f64::INFINITY;
        vector::dispatch(
            #[inline(always)]
            || {
                self.columns.fold(&self.units[member], 0.0, pairwise::dot, &mut self.row);
                let candidates = self.cosines.iter_mut().zip(&mut self.nearest);
                for ((cosine, nearest), &new) in candidates.zip(&self.row) {
                    *nearest = if new > *cosine { member } else { *nearest };
                    *cosine = pairwise::greater(new, *cosine);
                }
            },
        );
    }

    fn release(&mut self, member: usize) {
        self.taken.retain(|&other| other != member);
        for row in 0..self.units.len() {
            if row == member || self.nearest[row] == member && self.cosines[row] < f64::INFINITY {
                self.columns.fold(&self.units[row], 0.0, pairwise::dot, &mut self.row);
                self.cosines[row] = -1.0;
                for &other in &self.taken {
                    if self.row[other] > self.cosines[row] {
                        (self.cosines[row], self.nearest[row]) = (self.row[other], other);
                    }
                }
            }
        }
    }

    /// The candidate and the member at the least angle, if its cosine exceeds `threshold`.
    fn closest_pair(&mut self, threshold: f64) -> Option<(usize, usize)> {
        for (key, &cosine) in self.row.iter_mut().zip(&self.cosines) {
            *key = if cosine < f64::INFINITY { -cosine } else { cosine };
        }
        let close = pairwise::first_least(&self.row);
        (-self.row[close] > threshold).then_some((close, self.nearest[close]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scattered() -> Matrix {
        Matrix::from_fn(60, 2, |row, at| ((row + 1) * (row + 3 + 40 * at) % [101, 103][at]) as f64)
    }

    #[test]
    fn selection_equals_that_of_platemo() {
        // By PlatEMO 4.15's VaEA in Octave on the scaled points, counted from 0.
        let points = scaling::min_max(&scattered());
        for (accepted, expected) in [
            (0, [0, 9, 10, 15, 16, 24, 26, 30, 31, 33, 55, 56, 57, 59]),
            (5, [0, 1, 2, 3, 4, 5, 14, 15, 19, 20, 24, 34, 57, 58]),
        ] {
            let mut chosen = select(&points, accepted, 14);
            chosen.sort_unstable();
            assert_eq!(chosen, expected);
        }
    }
}
