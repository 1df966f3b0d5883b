//! The weighted optimisation framework, with SMPSO.

mod transformation;

use std::cmp::Ordering;

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::constraints::Schedule;
use frontbench_sdk::toolkit::speed_constrained::{Flight, Swarm};
use frontbench_sdk::toolkit::survival::Crowded;
use frontbench_sdk::toolkit::{directions, order};

use transformation::Weighting;

const PAPER: Citation = Citation::new(
    "zille2018wof",
    "H. Zille and H. Ishibuchi and S. Mostaghim and Y. Nojima",
    "A framework for large-scale multiobjective optimization based on problem transformation",
    2018,
)
.journal(Citation::TEVC, 22)
.number(2)
.pages(260, 275);

choices! {
    enum Choice { Crowding = "crowding", Directions = "directions" }
}

parameters! {
    pub struct Wof {
        /// How weights change a point.
        weighting: Weighting = Weighting::default();
        /// q: the members whose weights are optimised in a round. Unset: objectives + 1.
        pivots: Option<usize> = None, 1..=10_000;
        /// How many of a pivot's best weights are applied to the whole population.
        applied_weights: usize = 1, 1..=10_000;
        /// How those members and weights are chosen. `crowding`: the most spacious of the best
        /// fronts. `directions`: the nearest to each axis and to the diagonal, then at random.
        choice: Choice = Choice::Crowding;
        /// t_1: evaluations of a round on the problem itself.
        problem_evaluations: usize = 1000, 1..;
        /// t_2: evaluations of a round on each pivot's weights.
        weight_evaluations: usize = 500, 1..;
        /// The size of the swarm of weights.
        weight_population: usize = 10, 1..=10_000;
        /// δ: the share of the budget after which no round with weights starts.
        first_stage: f64 = 0.5, 0.0..=1.0;
        /// How the particles move.
        flight: Flight = Flight::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Wof);

impl Algorithm for Wof {
    fn about() -> About {
        About::new("wof", "WOF", "SMPSO on the variables, and on a few weights that move groups")
            .details(
                "It is WOF-SMPSO. It follows the first author's version in PlatEMO, not the \
                 paper's text. The default transformation and choice are those that it keeps from \
                 the paper. As there, each round starts a swarm at rest and keeps only its \
                 leaders, and children by SBX fill the population up. Unlike there, leaders are \
                 distinct and enter one at a time, as in `smpso`, and the weighted pivots join \
                 the population without a second evaluation. That version's defaults are \
                 `transformation: parameter-free`, `choice: directions`, `applied_weights` equal \
                 to `pivots`, and PlatEMO's swarm (see `smpso`); it also draws each round's \
                 optimiser from four unless told not to. The paper has no constraints. Here every \
                 comparison puts the lesser violation first.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (size, pivots) = (run.population(), self.pivots.unwrap_or(run.objectives() + 1));
        run.record_setting("pivots", pivots as f64);
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            let is_first_stage = run.progress() < self.first_stage;
            self.fill_up(&mut population, schedule.level(run.progress()), run, rng)?;
            population = self.optimise_variables(population, &schedule, run, rng)?;
            if is_first_stage {
                let level = schedule.level(run.progress());
                let mut all = population.clone();
                for pivot in self.choose(&population, pivots, level, rng) {
                    all.extend(&self.weigh(&population.x, pivot, level, run, rng)?);
                }
                population = all.select(&distinct(&all, level));
                Crowded::survive_at(level, &mut population, size);
                run.report(&population);
            }
        }
        Ok(population)
    }
}

impl Wof {
    /// Adds children until `population` has the run's size.
    fn fill_up(
        &self,
        population: &mut Population,
        level: Level,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<()> {
        let missing = run.population() - population.len();
        if missing > 0 {
            let standing = Crowded::survive_at(level, population, run.population());
            let parents = standing.tournament(missing.next_multiple_of(2), rng);
            let variation =
                Variation { mutation: self.flight.mutation.clone(), ..Variation::default() };
            let mut children = variation.breed(&population.x, &parents, run.space(), rng);
            children.resize(missing);
            population.extend(&run.evaluate(children)?);
        }
        Ok(())
    }

    /// The leaders of a swarm that starts on `population`, after t₁ evaluations.
    fn optimise_variables(
        &self,
        population: Population,
        schedule: &Schedule,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<Population> {
        let end = run.spent() + self.problem_evaluations.min(run.remaining());
        let mut swarm = Swarm::new(population, run.population(), schedule.level(run.progress()));
        while run.spent() < end {
            let moved = run.evaluate(swarm.fly(&self.flight, run.space(), rng))?;
            swarm.update(&moved, schedule.level(run.progress()));
            run.report(swarm.leaders());
        }
        Ok(swarm.into_leaders())
    }

    /// Optimises weights for row `pivot` of `x`. Gives that row under the leading weights, and all
    /// rows under the chosen ones.
    fn weigh(
        &self,
        x: &Matrix,
        pivot: usize,
        level: Level,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<Population> {
        if !run.has_budget() {
            return Ok(run.empty_population());
        }
        let groups = self.weighting.group(&x[pivot], run.space(), rng);
        let (space, size) = (groups.space_of_weights(), self.weight_population);
        let evaluate = |mut weights: Matrix, run: &mut Run| -> Result<Population> {
            let Population { f, g, .. } = run.evaluate(groups.apply([&x[pivot]], &weights))?;
            weights.resize(f.len());
            Ok(Population { x: weights, f, g })
        };
        let end = run.spent() + self.weight_evaluations.min(run.remaining());
        let mut swarm = Swarm::new(evaluate(sample::uniform(&space, size, rng), run)?, size, level);
        while run.spent() < end {
            let moved = evaluate(swarm.fly(&self.flight, &space, rng), run)?;
            swarm.update(&moved, level);
        }

        let leaders = swarm.into_leaders();
        let chosen = leaders.x.select(&self.choose(&leaders, self.applied_weights, level, rng));
        let mut found = Population { x: groups.apply([&x[pivot]], &leaders.x), ..leaders };
        if run.has_budget() {
            found.extend(&run.evaluate(groups.apply(x.rows(), &chosen))?);
        }
        Ok(found)
    }

    /// Up to `count` members. By directions, one can be chosen more than once.
    fn choose(
        &self,
        members: &Population,
        count: usize,
        level: Level,
        rng: &mut Rng,
    ) -> Vec<usize> {
        if self.choice == Choice::Crowding {
            return Crowded::select(&members.f, &level.fronts(members), count).members;
        }
        let units = directions::units(&members.f);
        let nearest = |direction: usize| match direction.cmp(&units.columns()) {
            Ordering::Less => order::least(units.len(), |at| -units[at][direction]),
            Ordering::Equal => order::least(units.len(), |at| -units[at].iter().sum::<f64>()),
            Ordering::Greater => rng.below(units.len()),
        };
        (0..count).map(nearest).collect()
    }
}

/// Of the members that have the same objectives, the least violating.
fn distinct(members: &Population, level: Level) -> Vec<usize> {
    let violations = level.violations(members);
    let least =
        |equals: &Vec<usize>| equals[order::least(equals.len(), |at| violations[equals[at]])];
    dominance::repeats(&members.f).iter().map(least).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn pivots_are_the_ends_and_the_most_spacious_or_the_most_central() {
        let rows = [[1.0, 9.0], [5.0, 5.0], [0.0, 10.0], [10.0, 0.0], [4.0, 6.0], [9.9, 0.1]];
        let members = fixtures::population(Matrix::from_rows(2, rows));
        let by = |choice, count| {
            Wof { choice, ..Wof::default() }.choose(
                &members,
                count,
                Level::STRICT,
                &mut Rng::new(1),
            )
        };
        assert_eq!(by(Choice::Crowding, 4), [2, 3, 1, 5]);
        assert_eq!(by(Choice::Directions, 3), [3, 2, 1]);
    }
}
