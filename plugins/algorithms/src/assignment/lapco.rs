//! MOEA-LAPCO: assignment, then pruning by estimated hypervolume (Algorithms 5 and 9 of the
//! thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::scaling::Extent;

use super::polar::Rays;
use super::selection::Selection;

const PAPER: Citation = Citation::new(
    "valencia2022lapco",
    "Valencia-Rodríguez, Diana Cristina and Coello Coello, Carlos A.",
    "Multi-Objective Evolutionary Algorithm Based on the Linear Assignment Problem and the \
     Hypervolume Approximation Using Polar Coordinates (MOEA-LAPCO)",
    2022,
)
.proceedings("Parallel Problem Solving from Nature (PPSN XVII)")
.pages(221, 233);

parameters! {
    pub struct Lapco {
        /// The cost of a point for a weight vector.
        scalarizing: Scalarizing = Scalarizing::by(Function::Aasf);
        /// Percentage p of the parents and children that the assignment removes before the
        /// hypervolume prunes the rest.
        assignment_percent: f64 = 25.0, 0.0..=50.0;
        /// Number of directions in the estimate of the hypervolume contributions.
        directions: usize = 10_000, 1..=10_000_000;
        /// Factor λ from the greatest scaled objectives to the reference point.
        reference_factor: f64 = 1.5, 1.0..=1000.0;
        /// Crossover and mutation.
        breeding: Breeding = Variation { crossover_rate: 0.9, ..Variation::default() }.into();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Lapco);

impl Algorithm for Lapco {
    fn about() -> About {
        About::new("moea-lapco", "MOEA-LAPCO", "Assignment, then pruning by polar hypervolume")
            .details(
                "Follows Algorithms 5 to 9 of Valencia Rodríguez's thesis (2023). Where it is \
                 silent: parents are chosen uniformly at random, and of equal contributors a \
                 dominated one goes first, then a random one. Lengths along the directions are \
                 taken in single precision, whose error is far below that of the sampling. The \
                 source has no constraints. Here the assignment chooses among the feasible; while \
                 those are too few, the least violating survive.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (objectives, size) = (run.objectives(), run.population());
        let shortlist = (2.0 * size as f64 * (1.0 - self.assignment_percent / 100.0)).round();
        let selection = |count| Selection::new(&self.scalarizing, &weights::udh(objectives, count));
        let (mut alone, mut first_phase) = (selection(size), selection(shortlist as usize));
        let rays = Rays::new(objectives, self.directions, rng);

        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            run.report(&population);
            let parents = selection::at_random(size, size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            schedule.level(run.progress()).keep_eligible(&mut population, size);

            let front = dominance::distinct_non_dominated(&population.f);
            let scaled = Extent::of(&population.f.select(&front)).scale(&population.f);
            let survivors = if front.len() <= size {
                alone.survivors(&scaled, run.progress())?
            } else {
                let assigned = first_phase.survivors(&scaled, run.progress())?;
                self.prune(&rays, &scaled, assigned, size, rng)
            };
            population.keep(&survivors);
        }
        Ok(population)
    }
}

impl Lapco {
    /// The second phase: lines 11 to 17 of Algorithm 5.
    fn prune(
        &self,
        rays: &Rays,
        scaled: &Matrix,
        mut assigned: Vec<usize>,
        size: usize,
        rng: &mut Rng,
    ) -> Vec<usize> {
        // Of equal contributors the first goes, so the order settles ties.
        rng.shuffle(&mut assigned);
        let front = dominance::distinct_non_dominated(&scaled.select(&assigned));
        let mut candidates = Vec::new();
        if front.len() < size {
            let dominated = (0..assigned.len()).filter(|at| front.binary_search(at).is_err());
            candidates.extend(dominated.map(|at| assigned[at]));
        }
        candidates.extend(front.iter().map(|&at| assigned[at]));

        let points = scaled.select(&candidates);
        let beyond = |&max: &f64| if max > 0.0 { self.reference_factor * max } else { 1.0 };
        let reference: Vec<f64> = Extent::of(&points).max.iter().map(beyond).collect();
        rays.prune(&points, &reference, size).into_iter().map(|at| candidates[at]).collect()
    }
}
