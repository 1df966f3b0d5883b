//! Push and pull search in MOEA/D.

mod stages;

use frontbench_registry::{Tests, register};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::scalarizer::{Function, Scalarizing};
use frontbench_sdk::toolkit::survival::Crowded;
use frontbench_sdk::toolkit::variation::Mutation;
use frontbench_sdk::toolkit::weights::Design;

use crate::generations::Generations;
use stages::{Stages, Switching};

const PAPER: Citation = Citation::new(
    "fan2019pps",
    "Z. Fan and W. Li and X. Cai and H. Li and C. Wei and Q. Zhang and K. Deb and E. Goodman",
    "Push and pull search for solving constrained multi-objective optimization problems",
    2019,
)
.journal("Swarm and Evolutionary Computation", 44)
.pages(665, 679)
.doi("10.1016/j.swevo.2018.08.017");

parameters! {
    pub struct Pps {
        /// The weight vectors. The population has one member for each.
        weights: Design = Design::Sld;
        /// The cost of a member.
        scalarizing: Scalarizing = Scalarizing::by(Function::Asf);
        /// T: the size of a neighbourhood.
        neighbours: usize = 30, 2..;
        /// δ: the chance that mating and replacement stay within the neighbourhood.
        locality: f64 = 0.9, 0.0..=1.0;
        /// n_r: the most members that one child replaces.
        replacements: usize = 2, 1..;
        /// When the push ends, and how the pull goes.
        switching: Switching = Switching::default();
        /// Differential evolution.
        differential: Differential = Differential::default();
        /// The mutation of each child.
        mutation: Mutation = Mutation::default();
    }
}

// With the paper's threshold, a short run never pulls.
register!(Pps, Tests { params: &[("switch_threshold", "0.1")], ..Tests::USUAL });

impl Algorithm for Pps {
    fn about() -> About {
        About::new("pps", "PPS", "MOEA/D-DE ignores the constraints, then is pulled back to them")
            .details(
                "It follows the account of the paper in VAMOS's manual, with the paper's \
                 settings, and where that is open the authors' version in PlatEMO: the pull \
                 starts from the population's greatest violation, and `feasible_share` is a share \
                 of all members. The result is an archive of the distinct feasible points that \
                 none dominates, cut by crowding distance; while that is empty, the population. A \
                 run whose push has not settled by `pull_end` never pulls, which a short run \
                 risks. PlatEMO has `switch_threshold: 0.1`, `pull_step: 0.05`, `pull_end: 0.9`, \
                 `scalarizer: tch`, and a tenth of the population as `neighbours`. It lets the \
                 lesser violation win even within the level, and keeps repeated points in its \
                 archive.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        run.record_setting("population", weights.len() as f64);
        let mut generations =
            Generations::start(&weights, &self.scalarizing, self.neighbours, run, rng)?
                .limited(self.locality, self.replacements);
        let mut archive = run.empty_population();
        keep_best_feasible(&mut archive, generations.population());
        let mut stages = Stages::new(&self.switching);
        while run.has_budget() {
            let level = stages.level(generations.population(), run.progress());
            generations.next(level, run, rng, |x, [own, a, b], child, space, rng| {
                self.differential.trial(&x[own], [&x[own], &x[a], &x[b]], child, rng);
                self.mutation.apply(child, space, rng);
            })?;
            keep_best_feasible(&mut archive, generations.population());
            run.report(if archive.is_empty() { generations.population() } else { &archive });
        }
        Ok(if archive.is_empty() { generations.population().clone() } else { archive })
    }
}

/// Offers the feasible members of `population` to `archive`, which holds at most as many as it.
fn keep_best_feasible(archive: &mut Population, population: &Population) {
    archive.extend(&population.select(&population.feasible()));
    let front = dominance::distinct_non_dominated(&archive.f);
    archive.keep(&Crowded::select(&archive.f, &[front], population.len()).members);
}
