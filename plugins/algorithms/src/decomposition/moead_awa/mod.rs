//! MOEA/D with adaptive weight adjustment.

mod vicinity;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise;
use frontbench_sdk::toolkit::scalarizer::{Function, LEAST_WEIGHT, Scalarizer, Scalarizing};
use frontbench_sdk::toolkit::subproblems::Subproblems;
use frontbench_sdk::toolkit::weights::Design;

use super::allocation::{self, Allocation, Utilities};

const PAPER: Citation = Citation::new(
    "qi2014moeadawa",
    "Y. Qi and X. Ma and F. Liu and L. Jiao and J. Sun and J. Wu",
    "MOEA/D with adaptive weight adjustment",
    2014,
)
.journal("Evolutionary Computation", 22)
.number(2)
.pages(231, 264);

parameters! {
    pub struct MoeadAwa {
        /// The first directions of the subproblems. The population has one member for each.
        weights: Design = Design::Sld;
        /// Who mates, and how often.
        allocation: Allocation = Allocation::default();
        /// The share of the budget that is spent before weights are adjusted (rate_evol).
        adjustment_start: f64 = 0.8, 0.0..=1.0;
        /// The generations between two adjustments (wag). Each has a fifth of a population.
        adjustment_period: usize = 100, 1..;
        /// The share of the subproblems that one adjustment moves (rate_update_weight).
        adjustment_share: f64 = 0.05, 0.0..=0.5;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(MoeadAwa);

impl Algorithm for MoeadAwa {
    fn about() -> About {
        About::new("moead-awa", "MOEA/D-AWA", "MOEA/D that moves crowded subproblems into gaps")
            .details(
                "It follows PlatEMO's version, and was not checked against the paper's text. The \
                 population shrinks to the number of weight vectors. Unlike in PlatEMO, the \
                 external population is offered every child, neighbourhoods and utilities follow \
                 an adjustment, and gains are measured as in `moead-dra`. A run of fewer than 100 \
                 populations may end before the first adjustment. The paper has no constraints. \
                 Here members, children and the external population compare violations before \
                 anything else. Infeasible points move the ideal point too.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        task.check_weights(self.weights)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let mut weights = reciprocals(self.weights.generate(run.objectives(), run.population()));
        let size = weights.len();
        self.allocation.record(size, run);
        let mut neighbourhoods = self.allocation.neighbourhoods(&weights);
        let mut corners = allocation::corners(&reciprocals(weights.clone()));
        let start = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&start);
        let mut utilities = Utilities::new(&self.allocation, &start.f);
        let mut subproblems = Subproblems::new(tchebycheff(&weights), start);
        let (mut child, mut external) = (run.empty_child(), run.empty_population());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            subproblems.set_level(level);
            for weight in utilities.choose(&corners, rng).into_iter().take(run.remaining()) {
                let pool = neighbourhoods.pool(weight, self.allocation.locality, rng);
                let (x, (a, b)) = (&subproblems.population().x, rng.pair(pool.len()));
                self.breeding.child(x, (pool[a], pool[b]), &mut child.x[0], run.encoding(), rng);
                run.evaluate_in_place(&mut child)?;
                subproblems.offer(&child, pool, self.allocation.replacements(size), rng);
                if !external.is_empty() {
                    external.extend(&child);
                }
            }
            utilities.end_generation(&subproblems);

            if run.progress() >= self.adjustment_start {
                if external.is_empty() {
                    external = subproblems.population().clone();
                }
                let is_due = utilities.generations().is_multiple_of(self.adjustment_period);
                if is_due || utilities.generations().is_multiple_of(5) {
                    external.keep(&level.non_dominated(&external));
                    external.keep(&vicinity::thin(&external.f, (3 * size).div_ceil(2)));
                }
                if is_due {
                    self.adjust(&mut weights, &mut subproblems, &mut utilities, &external, level);
                    neighbourhoods = self.allocation.neighbourhoods(&weights);
                    corners = allocation::corners(&reciprocals(weights.clone()));
                }
            }
            run.report(subproblems.population());
        }
        Ok(subproblems.into_population())
    }
}

impl MoeadAwa {
    /// Deletes the most crowded subproblems, and adds some for the `external` points that are the
    /// farthest from the rest.
    fn adjust(
        &self,
        weights: &mut Matrix,
        subproblems: &mut Subproblems,
        utilities: &mut Utilities,
        external: &Population,
        level: Level,
    ) {
        let size = weights.len();
        let count = ((self.adjustment_share * size as f64).ceil() as usize).min(external.len());
        let mut members = subproblems.population().clone();
        members.extend(external);
        members.keep(&level.eligible(&members, 1));
        let best = |weight| pairwise::first_least(&subproblems.costs(weight, &members.f));
        members.keep(&(0..size).map(best).collect::<Vec<_>>());

        let kept = vicinity::thin(&members.f, size - count);
        members.keep(&kept);
        members.extend(external);
        let sparse = vicinity::sparsest(&members.f, kept.len(), count);
        let added = members.f.select(&sparse);
        members.keep(&(0..kept.len()).chain(sparse).collect::<Vec<_>>());

        *weights = weights.select(&kept);
        weights.extend(&reciprocals(scaling::translated(&added, subproblems.ideal())));
        subproblems.reassign(tchebycheff(weights), members);
        utilities.replace(&kept, &added);
    }
}

fn tchebycheff(weights: &Matrix) -> Scalarizer {
    Scalarizing::by(Function::Tch).over(weights)
}

/// The WS-transformation, which is its own inverse: the weights whose Tchebycheff optimum lies in
/// each of `directions`.
fn reciprocals(mut directions: Matrix) -> Matrix {
    for row in directions.rows_mut() {
        let total = row.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        row.iter_mut().for_each(|value| *value = 1.0 / (*value / total).max(LEAST_WEIGHT));
        let total: f64 = row.iter().sum();
        row.iter_mut().for_each(|value| *value /= total);
    }
    directions
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn an_adjustment_moves_a_repeated_subproblem_into_the_gap() {
        let f = Matrix::from_rows(2, [[0.0, 8.0], [1.0, 7.0], [1.0, 7.0], [8.0, 0.0]]);
        let mut weights = reciprocals(f.clone());
        let awa = MoeadAwa::default();
        let mut utilities = Utilities::new(&awa.allocation, &f);
        let mut subproblems = Subproblems::new(tchebycheff(&weights), fixtures::population(f));
        let external = fixtures::population(Matrix::from_rows(2, [[2.0, 6.0], [5.0, 3.0]]));
        awa.adjust(&mut weights, &mut subproblems, &mut utilities, &external, Level::STRICT);
        let expected = [[0.0, 8.0], [1.0, 7.0], [8.0, 0.0], [5.0, 3.0]];
        assert_eq!(subproblems.population().f, Matrix::from_rows(2, expected));
        fixtures::assert_close(&weights[3], &[0.375, 0.625]);
    }
}
