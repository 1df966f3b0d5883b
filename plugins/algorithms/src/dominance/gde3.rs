//! GDE3.

use std::cmp::Ordering;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::differential::Differential;
use frontbench_sdk::toolkit::survival::Cut;
use frontbench_sdk::toolkit::variation::Mutation;

const PAPER: Citation = Citation::new(
    "kukkonen2005gde3",
    "S. Kukkonen and J. Lampinen",
    "GDE3: The third evolution step of generalized differential evolution",
    2005,
)
.proceedings("IEEE Congress on Evolutionary Computation (CEC 2005)")
.pages(443, 450);

choices! {
    enum Base { Random = "random", Target = "target" }
}

parameters! {
    pub struct Gde3 {
        /// Differential evolution.
        differential: Differential = Differential { crossover_rate: 0.5, scale_factor: 0.5 };
        /// To whom the difference is added: a `random` member, or the `target`, as in PlatEMO.
        base: Base = Base::Random;
        /// The mutation of each trial. There is none unless it is given a rate.
        mutation: Mutation = Mutation { mutation_rate: Some(0.0), ..Mutation::default() };
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Gde3);

impl Algorithm for Gde3 {
    fn about() -> About {
        About::new("gde3", "GDE3", "Differential evolution, pruned by crowding distance")
            .details(
                "It follows pymoo's and PlatEMO's versions, and was not checked against the \
                 paper's text. Variation is DE/rand/1/bin, with pymoo's CR and PlatEMO's F, and a \
                 variable out of bounds is clipped. Crowding is measured anew after each removal. \
                 PlatEMO has `base: target`, `crossover_rate: 1` and a `mutation_rate` of 1 / \
                 variables. The paper compares infeasible points constraint by constraint; here \
                 their total violation decides.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn check(&self, task: &Task) -> Result<()> {
        if task.population < 4 {
            let asked = task.population;
            let fault = format!("a population of {asked} is too small: a trial has 4 parents");
            return Err(Error::new(fault).help("set `population` to 4 or more"));
        }
        Ok(())
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let trials = run.evaluate(self.trials(&population.x, run.space(), rng))?;
            let level = schedule.level(run.progress());
            compete(&mut population, &trials, level);
            let cut = Cut::through(level.fronts(&population), size);
            population.keep(&cut.fill(&population.f, crowding::prune));
            run.report(&population);
        }
        Ok(population)
    }
}

impl Gde3 {
    /// A trial for each row of `x`, from three others that differ.
    fn trials(&self, x: &Matrix, space: &Space, rng: &mut Rng) -> Matrix {
        let mut trials = Matrix::zeros(x.len(), x.columns());
        for (target, trial) in trials.rows_mut().enumerate() {
            let [other, a, b] = selection::others(x.len(), target, rng);
            let base = if self.base == Base::Random { other } else { target };
            let parents = [base, a, b].map(|parent| &x[parent]);
            self.differential.trial(&x[target], parents, trial, rng);
        }
        self.mutation.apply_all(&mut trials, space, rng);
        trials
    }
}

/// A trial replaces its target if it is nowhere worse, and joins it if both are feasible and
/// neither dominates.
fn compete(population: &mut Population, trials: &Population, level: Level) {
    let mut joining = Vec::new();
    for at in 0..trials.len() {
        let (new, old) = (&trials.f[at], &population.f[at]);
        let infeasible = level.violation(&trials.g[at]) > 0.0;
        match level.compare(&trials.g[at], &population.g[at]) {
            Ordering::Greater => {}
            Ordering::Equal if !infeasible && !dominance::weakly_dominates(new, old) => {
                joining.extend((!dominance::dominates(old, new)).then_some(at));
            }
            _ => population.replace(at, trials, at),
        }
    }
    population.extend(&trials.select(&joining));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trial_replaces_joins_or_is_dropped() {
        let members = |name: f64, f: [[f64; 2]; 6], g: [f64; 6]| Population {
            x: Matrix::from_fn(6, 1, |row, _| name + row as f64),
            f: Matrix::from_rows(2, f),
            g: Matrix::from_flat(6, 1, g.to_vec()),
        };
        let mut population = members(0.0, [[1.0, 1.0]; 6], [0.0, 0.0, 0.0, 0.0, 1.0, 1.0]);
        let f = [[1.0, 1.0], [0.0, 2.0], [1.0, 2.0], [0.0, 0.0], [5.0, 5.0], [5.0, 5.0]];
        compete(&mut population, &members(10.0, f, [0.0, 0.0, 0.0, 1.0, 1.0, 0.0]), Level::STRICT);
        assert_eq!(population.x.as_slice(), [10.0, 1.0, 2.0, 3.0, 14.0, 15.0, 11.0]);
    }
}
