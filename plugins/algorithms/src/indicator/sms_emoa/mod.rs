//! SMS-EMOA.

mod epsilons;
mod sampled;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::hypervolume::Contributions;
use frontbench_sdk::toolkit::incremental::IncrementalFronts;
use frontbench_sdk::toolkit::{hypervolume, order, pairwise};

use sampled::Estimator;

const PAPER: Citation = Citation::new(
    "beume2007sms",
    "N. Beume and B. Naujoks and M. Emmerich",
    "SMS-EMOA: Multiobjective selection based on dominated hypervolume",
    2007,
)
.journal("European Journal of Operational Research", 181)
.number(3)
.pages(1653, 1669);

/// A front of at most so many members is measured exactly, which is then quicker than sampling.
const SMALL_FRONT: usize = 8;
/// In a larger population, updating the contributions is quicker than sweeping for them.
const SMALL_POPULATION: usize = 40;

parameters! {
    pub struct SmsEmoa {
        /// The most objectives for which contributions are exact. Beyond, they are sampled.
        exact_objectives: usize = 3, 2..=1000;
        /// The samples of an estimate.
        samples: usize = 10_000, 1..=10_000_000;
        /// How far the reference point lies beyond the last front, as a share of its range.
        margin: f64 = 0.1, 0.0..;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(SmsEmoa);

impl Algorithm for SmsEmoa {
    fn about() -> About {
        About::new(
            "sms-emoa",
            "SMS-EMOA",
            "One child at a time; the least hypervolume contribution goes",
        )
        .details(
            "The reference point follows the range of the last front; the paper adds 1 to its \
             maximum, which depends on the objectives' units. With 2 objectives both ends stay. \
             The paper's contributions are always exact. Here, beyond `exact_objectives`, those \
             of a front of more than 8 members are counted on samples, as HypE does. The samples \
             are drawn once a generation, and their box moves when the front leaves it or shrinks \
             by a tenth. Among members of equal count, the one that another comes nearest to \
             dominating goes: with random ties, DTLZ1 does not converge from 7 objectives on, \
             where nearly all counts are 0. The paper has no constraints. Here the most violating \
             member goes, for as long as the violations differ.",
        )
        .source(&PAPER)
        .handles_constraints()
        .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (size, objectives) = (run.population(), run.objectives());
        let start = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut fronts = IncrementalFronts::new(start);
        let mut estimator = (objectives > self.exact_objectives)
            .then(|| Estimator::new(self.samples, self.margin, size + 1, objectives));
        let mut contributions =
            (estimator.is_none() && matches!(objectives, 2 | 3) && size > SMALL_POPULATION)
                .then(|| Contributions::new(objectives, 1.0 + self.margin));
        let mut child = run.empty_child();
        let mut front = Vec::new();
        while run.has_budget() {
            let level = schedule.level(run.progress());
            for _ in 0..size.min(run.remaining()) {
                let (x, (a, b)) = (&fronts.slots().x, fronts.pair(rng));
                self.breeding.child(x, (a, b), &mut child.x[0], run.encoding(), rng);
                run.evaluate_in_place(&mut child)?;
                let slot = fronts.insert(&child);
                contributions.iter_mut().for_each(|contributions| contributions.replace(slot));
                fronts.last_front(&mut front);
                let f = &fronts.slots().f;
                let loser = match (level.most_violating(fronts.slots(), rng), &mut estimator) {
                    (Some(infeasible), _) => infeasible,
                    _ if front.len() == 1 => front[0],
                    (_, Some(estimator)) if front.len() > SMALL_FRONT => {
                        estimator.least_contributor(f, &front, rng)
                    }
                    _ => self.least_contributor(f, &front, contributions.as_mut(), rng),
                };
                fronts.remove(loser);
                estimator.iter_mut().for_each(|estimator| estimator.forget(loser));
            }
            estimator.iter_mut().for_each(Estimator::expire);
            run.report(&fronts.population());
        }
        Ok(fronts.population())
    }
}

impl SmsEmoa {
    /// The member of `front` whose exact contribution is least. The `updated` ones are of all `f`.
    fn least_contributor(
        &self,
        f: &Matrix,
        front: &[usize],
        updated: Option<&mut Contributions>,
        rng: &mut Rng,
    ) -> usize {
        let clear = updated.filter(|_| front.len() == f.len()).and_then(|updated| {
            updated.least(f).filter(|&least| f.columns() > 2 || !updated.is_extreme(least))
        });
        let tied = clear.map_or_else(|| self.least_by_sweep(&f.select(front)), |least| vec![least]);
        front[tied[rng.below(tied.len())]]
    }

    /// The rows of `front` whose exact contribution is least.
    fn least_by_sweep(&self, front: &Matrix) -> Vec<usize> {
        let reference = vec![1.0 + self.margin; front.columns()];
        let mut contributions = hypervolume::contributions(&scaling::min_max(front), &reference);
        if front.columns() == 2 {
            let order = order::by_key(front.len(), |row| front[row][0]);
            contributions[order[0]] = f64::INFINITY;
            contributions[order[front.len() - 1]] = f64::INFINITY;
        }
        let mut tied = Vec::new();
        pairwise::for_each_least(&contributions, |row| tied.push(row));
        tied
    }
}

#[cfg(test)]
mod tests {
    use frontbench_sdk::toolkit::weights;

    use super::*;

    #[test]
    fn updated_contributions_remove_the_members_that_a_sweep_does() {
        for (objectives, margin) in [(2, 0.1), (2, 1e-4), (3, 0.1), (3, 0.0)] {
            let (algorithm, mut rng) = (SmsEmoa { margin, ..SmsEmoa::default() }, Rng::new(1));
            // Points of a plane are one front. Those of a lattice on it tie and repeat.
            let lattice = weights::lattice(objectives, 64);
            let mut draw = || lattice[rng.below(lattice.len())].to_vec();
            let mut f = Matrix::from_rows(objectives, (0..30).map(|_| draw()));
            let all: Vec<usize> = (0..f.len()).collect();
            let mut updated = Contributions::new(objectives, 1.0 + margin);
            for seed in 0..150 {
                let least =
                    |updated| algorithm.least_contributor(&f, &all, updated, &mut Rng::new(seed));
                let loser = least(Some(&mut updated));
                assert_eq!(loser, least(None));
                f[loser].copy_from_slice(&draw());
                updated.replace(loser);
            }
        }
    }
}
