//! Two_Arch2.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::waiting::Waiting;
use frontbench_sdk::toolkit::{order, pairwise};

use super::ibea::Scale;

const PAPER: Citation = Citation::new(
    "wang2015twoarch2",
    "H. Wang and L. Jiao and X. Yao",
    "Two_Arch2: An improved two-archive algorithm for many-objective optimization",
    2015,
)
.journal(Citation::TEVC, 19)
.number(4)
.pages(524, 541);

const KAPPA: f64 = 0.05;

parameters! {
    pub struct TwoArch2 {
        /// The size of the convergence archive. Unset: the population's.
        convergence_size: Option<usize> = None, 1..;
        /// p: the exponent of the diversity archive's distance. Unset: 1 / objectives.
        norm: Option<f64> = None, 0.01..=20.0;
        /// The scale of the convergence archive's epsilons, as in `ibea`.
        scale: Scale = Scale::Population;
        /// Crossover and mutation, each of which makes children of its own.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(TwoArch2);

impl Algorithm for TwoArch2 {
    fn about() -> About {
        About::new("two-arch2", "Two_Arch2", "One archive by additive epsilon, one by Lp distance")
            .details(
                "It follows PlatEMO's version and operators, and was not checked against the \
                 paper's text. A generation has two populations of children: one by crossover \
                 between the archives, one by mutation of the convergence archive. The result is \
                 the diversity archive, whose distances are not normalised. The convergence \
                 archive has IBEA's own fitness; PlatEMO's is `scale: platemo`. The paper has no \
                 constraints. Here both archives and the tournament compare violations first.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let convergence_size = self.convergence_size.unwrap_or(size);
        let norm = self.norm.unwrap_or(1.0 / run.objectives() as f64);
        run.record_setting("convergence_size", convergence_size as f64);
        run.record_setting("norm", norm);
        let mut new = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&new);
        let (mut convergence, mut diversity) = (run.empty_population(), run.empty_population());
        loop {
            let level = schedule.level(run.progress());
            convergence.extend(&new);
            level.keep_eligible(&mut convergence, convergence_size);
            convergence.keep(&self.scale.survivors(&convergence.f, KAPPA, convergence_size));
            diversity.extend(&new);
            diversity.keep(&level.non_dominated(&diversity));
            diversity.keep(&spread(&diversity.f, size, norm, rng));
            run.report(&diversity);
            if !run.has_budget() {
                return Ok(diversity);
            }
            new = run.evaluate(self.breed(&convergence, &diversity, level, run, rng))?;
        }
    }
}

impl TwoArch2 {
    fn breed(
        &self,
        convergence: &Population,
        diversity: &Population,
        level: Level,
        run: &Run,
        rng: &mut Rng,
    ) -> Matrix {
        let (size, f) = (run.population(), &convergence.f);
        let order = |a, b| dominance::compare(&f[a], &f[b]);
        let mut mates = Matrix::new(run.variables());
        for winner in level.tournament(convergence, size.div_ceil(2), rng, order) {
            mates.push(&convergence.x[winner]);
            mates.push(&diversity.x[rng.below(diversity.len())]);
        }
        let pairs: Vec<usize> = (0..mates.len()).collect();
        let mut children =
            self.breeding.without_mutation().breed(&mates, &pairs, run.encoding(), rng);
        let parents = selection::at_random(f.len(), size, rng);
        children.extend(&self.breeding.mutants(&convergence.x, &parents, run.encoding(), rng));
        children
    }
}

/// `size` rows of `points`: the least and greatest in each objective, then each time the one
/// farthest from those taken, in the Lp distance.
fn spread(points: &Matrix, size: usize, p: f64, rng: &mut Rng) -> Vec<usize> {
    if points.len() <= size {
        return (0..points.len()).collect();
    }
    let ends = |at: usize| {
        [1.0, -1.0].map(|sign| order::least(points.len(), |row| sign * points[row][at]))
    };
    let mut taken: Vec<usize> = (0..points.columns()).flat_map(ends).collect();
    taken.sort_unstable();
    taken.dedup();
    if taken.len() > size {
        rng.shuffle(&mut taken);
        taken.truncate(size);
    }
    let mut waiting = Waiting::without(points, &taken);
    // Minus the p-th power of the distance to the nearest taken.
    let mut closeness = vec![f64::NEG_INFINITY; waiting.rows().len()];
    let (mut powers, mut measured) = (Vec::new(), 0);
    while taken.len() < size {
        for &row in &taken[measured..] {
            waiting.sum_powers(&points[row], p, &mut powers);
            for (closeness, power) in closeness.iter_mut().zip(&powers) {
                *closeness = pairwise::greater(-power, *closeness);
            }
        }
        measured = taken.len();
        let farthest = pairwise::first_least(&closeness);
        closeness.swap_remove(farthest);
        taken.push(waiting.swap_remove(farthest));
    }
    taken
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fractional_distance_favours_a_difference_in_every_objective() {
        // From the nearer end, row 2 is (4.9, 0.1) away and row 3 is (3, 3).
        let points = Matrix::from_rows(2, [[0.0, 10.0], [10.0, 0.0], [4.9, 9.9], [7.0, 3.0]]);
        assert_eq!(spread(&points, 3, 0.5, &mut Rng::new(1)), [0, 1, 3]);
        assert_eq!(spread(&points, 3, 2.0, &mut Rng::new(1)), [0, 1, 2]);
    }
}
