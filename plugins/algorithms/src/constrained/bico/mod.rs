//! BiCo.

mod archive;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::directions;
use frontbench_sdk::toolkit::nearest::{Distance, Neighbours};
use frontbench_sdk::toolkit::survival::Cut;

const PAPER: Citation = Citation::new(
    "liu2022bico",
    "Z.-Z. Liu and B.-C. Wang and K. Tang",
    "Handling constrained multiobjective optimization problems via bidirectional coevolution",
    2022,
)
.journal("IEEE Transactions on Cybernetics", 52)
.number(10)
.pages(10163, 10176);

parameters! {
    pub struct Bico {
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
    }
}

register!(Bico);

impl Algorithm for Bico {
    fn about() -> About {
        About::new("bico", "BiCo", "A feasible population mates with an archive of the infeasible")
            .details(
                "It follows PlatEMO's version, not the paper's text. The population puts \
                 feasibility first, is thinned as in SPEA2, and is the result. The archive holds \
                 infeasible points that none dominates with the violation as one more objective. \
                 Mating departs from PlatEMO in two places that look like slips. Until the \
                 archive is full, parents are drawn from both sets at random, where PlatEMO \
                 prefers the population's greater violation. After that, the second parent is the \
                 one with the wider angle to its √N-th nearest in its own set, where PlatEMO \
                 compares positions in a sorted list that belong to other members.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let mut archive = run.empty_population();
        while run.has_budget() {
            let mut all = population.clone();
            all.extend(&archive);
            let parents = mates(&all, size, rng);
            let children =
                run.evaluate(self.breeding.breed(&all.x, &parents, run.encoding(), rng))?;
            all.extend(&children);
            archive = all.select(&archive::select(&all, size));
            population.extend(&children);
            let cut = Cut::through(Level::STRICT.fronts(&population), size);
            population.keep(&cut.fill(&scaling::min_max(&population.f), |last, places| {
                Neighbours::new(last, Distance::Euclidean).truncate(places)
            }));
            run.report(&population);
        }
        Ok(population)
    }
}

/// Restricted mating selection: `size` parents from `both`, which is a population of that size and
/// then the archive. Each contest is between one of either.
fn mates(both: &Population, size: usize, rng: &mut Rng) -> Vec<usize> {
    if both.len() < 2 * size {
        return selection::at_random(both.len(), size, rng);
    }
    // The distance between unit vectors rises with their angle.
    let units = directions::units(&scaling::min_max(&both.f));
    let sets = [0, size].map(|first| units.select(&Vec::from_iter(first..first + size)));
    let mut sets = sets.each_ref().map(|set| Neighbours::new(set, Distance::Euclidean));
    let parent = |place: usize| {
        let (member, archived) = (rng.below(size), rng.below(size));
        let member_wins = if place.is_multiple_of(2) {
            both.violation(member) < both.violation(size + archived)
        } else {
            sets[0].kth_nearest(member, size.isqrt()) > sets[1].kth_nearest(archived, size.isqrt())
        };
        if member_wins { member } else { size + archived }
    };
    (0..size).map(parent).collect()
}
