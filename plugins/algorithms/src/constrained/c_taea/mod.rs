//! C-TAEA.

mod archives;

use std::cmp::Ordering;

use frontbench_registry::register;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::constraints::is_feasible;
use frontbench_sdk::toolkit::weights::Design;

use archives::Subregions;

const PAPER: Citation = papers::C_TAEA;

parameters! {
    pub struct CTaea {
        /// The weight vectors. Each archive has as many members.
        weights: Design = Design::Sld;
        /// Whether the feasible are scaled by their range before they are thinned out.
        normalize: bool = false;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::with_crossover_index(30.0);
    }
}

register!(CTaea);

impl Algorithm for CTaea {
    fn about() -> About {
        About::new("c-taea", "C-TAEA", "A feasible archive, and one for the regions that it lacks")
            .details(
                "It follows pymoo's and PlatEMO's versions, not the paper's text. The result is \
                 the convergence archive, of one member for each weight vector. As in pymoo, \
                 objectives are seen from the ideal point of all evaluations and are not scaled, \
                 where the paper scales them; and the second parent comes from that archive with \
                 the chance that a member of both archives is in it and not dominated. As in \
                 PlatEMO, too many feasible points lose the worse of the nearest two in the most \
                 crowded subregion. Between equally crowded ones the greater Tchebycheff value \
                 goes, as in pymoo. PlatEMO has `crossover_index: 20` and `normalize: true`, with \
                 which many runs here do not cross the barrier of C1-DTLZ3. pymoo has `sbx: \
                 bounded`.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let mut subregions = Subregions::new(&weights, self.normalize);
        let (mut convergence, mut diversity) = (run.empty_population(), run.empty_population());
        let mut x = run.first_points(weights.len(), rng);
        loop {
            let children = run.evaluate(x)?;
            subregions.lower_ideal(&children.f);
            convergence.extend(&children);
            convergence.keep(&subregions.converging(&convergence));
            diversity.extend(&children);
            diversity.keep(&subregions.diversifying(&diversity.f, &convergence.f));
            run.report(&convergence);
            if !run.has_budget() {
                return Ok(convergence);
            }
            let mut both = convergence.clone();
            both.extend(&diversity);
            x = self.breeding.breed_singly(&both.x, &mates(&both, rng), run.encoding(), rng);
        }
    }
}

/// Restricted mating selection. The first half of `both` is the convergence archive.
fn mates(both: &Population, rng: &mut Rng) -> Vec<(usize, usize)> {
    let size = both.len() / 2;
    let front = dominance::non_dominated(&both.f);
    let converging = front.partition_point(|&member| member < size);
    let winner = |of_convergence: bool, rng: &mut Rng| {
        let first = if of_convergence { 0 } else { size };
        let (a, b) = (first + rng.below(size), first + rng.below(size));
        let order = match (is_feasible(&both.g[a]), is_feasible(&both.g[b])) {
            (true, true) => dominance::compare(&both.f[a], &both.f[b]),
            (a, b) => b.cmp(&a),
        };
        if order == Ordering::Greater { b } else { a }
    };
    let pair = |_| {
        let first = winner(2 * converging > front.len(), rng);
        (first, winner(rng.chance(converging as f64 / both.len() as f64), rng))
    };
    (0..size).map(pair).collect()
}
