//! MO-CMA-ES.

mod ranking;
mod strategy;

use frontbench_registry::{Tests, register};
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::order;
use frontbench_sdk::toolkit::scaling::Extent;

use strategy::Strategy;

const PAPER: Citation = Citation::new(
    "igel2007mocmaes",
    "C. Igel and N. Hansen and S. Roth",
    "Covariance matrix adaptation for multi-objective optimization",
    2007,
)
.journal("Evolutionary Computation", 15)
.number(1)
.pages(1, 28);

/// α: the weight of the squared distance from the box.
const PENALTY: f64 = 1e-6;
/// The most memory that the covariances may take.
const MOST_GIGABYTES: f64 = 4.0;

choices! {
    enum Success { Parent = "parent", Population = "population" }
}

parameters! {
    pub struct MoCmaEs {
        /// σ: the first step size, as a share of each variable's range.
        step_size: f64 = 0.6, 1e-12..=10.0;
        /// Up to so many objectives a front is ranked by exact hypervolume, which is very slow
        /// beyond 3; with more, by crowding distance. PlatEMO has 0.
        hypervolume_objectives: usize = 3, 0..;
        /// A child succeeds if it ranks above its `parent`; or if it enters the `population`, as
        /// in Voß, Hansen and Igel (2010) and DEAP.
        success: Success = Success::Parent;
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(MoCmaEs, Tests { evaluations: 6000, ..Tests::USUAL });

impl Algorithm for MoCmaEs {
    fn about() -> About {
        About::new("mo-cma-es", "MO-CMA-ES", "Each member adapts its own step size and covariance")
            .details(
                "It follows PlatEMO's and DEAP's versions, and was not checked against the paper's \
                 text. Each parent has one child. Variables are scaled to the unit box; a point \
                 outside it is evaluated on the bounds, and penalised in the ranking alone. The \
                 hypervolume's reference point lies one range beyond the front, and the best in \
                 each objective rank first. Memory grows with the square of the variables, and \
                 steps shrink slowly, so it needs large budgets. The paper has no constraints but \
                 bounds. Here the fronts of the feasible come first, then the others by violation.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_integers()
    }

    fn check(&self, task: &Task) -> Result<()> {
        let (members, variables) = (task.population, task.shape.space.variables());
        let gigabytes = 4e-9 * members as f64 * variables as f64 * variables as f64;
        if gigabytes > MOST_GIGABYTES {
            let fault = format!(
                "the covariances of {members} members with {variables} variables would take \
                 {gigabytes:.1} GB, and the limit is {MOST_GIGABYTES} GB"
            );
            return Err(Error::new(fault).help("lower `population` or `variables`"));
        }
        Ok(())
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let (size, space) = (run.population(), run.space());
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let positions = Extent::of_space(space).scale(&population.x);
        let mut strategies = Strategy::start(&positions, self.step_size);
        while run.has_budget() {
            let parents = &strategies[..size.min(run.remaining())];
            let children: Vec<Strategy> = parents.iter().map(|parent| parent.child(rng)).collect();
            population.extend(&run.evaluate(within_bounds(&children, space))?);
            strategies.extend(children);

            let ranks = self.ranks(&population, &strategies, schedule.level(run.progress()));
            for (parent, child) in (size..population.len()).enumerate() {
                let to_beat = if self.success == Success::Parent { ranks[parent] } else { size };
                strategies[parent].update_step_size(ranks[child] < to_beat);
                strategies[child].update_step_size(ranks[child] < to_beat);
            }
            let survivors: Vec<usize> = (0..ranks.len()).filter(|&at| ranks[at] < size).collect();
            population.keep(&survivors);
            let mut ranks = ranks.into_iter();
            strategies.retain(|_| ranks.next() < Some(size));
            strategies.iter_mut().for_each(Strategy::update_covariance);
            run.report(&population);
        }
        Ok(population)
    }
}

impl MoCmaEs {
    /// Each member's place, from 0, by the fronts of the penalised objectives and then within them.
    fn ranks(&self, population: &Population, strategies: &[Strategy], level: Level) -> Vec<usize> {
        let mut penalised = population.clone();
        for (f, strategy) in penalised.f.rows_mut().zip(strategies) {
            let outside = strategy.position.iter().map(|x| x - x.clamp(0.0, 1.0));
            let penalty = PENALTY * outside.map(|gap| gap * gap).sum::<f64>();
            f.iter_mut().for_each(|value| *value += penalty);
        }
        let (mut ranks, mut ahead) = (vec![0; population.len()], 0);
        for front in level.fronts(&penalised) {
            let order = if penalised.f.columns() <= self.hypervolume_objectives {
                ranking::by_hypervolume(&penalised.f.select(&front))
            } else {
                order::descending(&crowding::distances(&penalised.f, &front))
            };
            (ahead..).zip(order).for_each(|(rank, at)| ranks[front[at]] = rank);
            ahead += front.len();
        }
        ranks
    }
}

/// The point of `space` that is nearest to each strategy's position.
fn within_bounds(strategies: &[Strategy], space: &Space) -> Matrix {
    let mut x = Matrix::from_fn(strategies.len(), space.variables(), |row, at| {
        space.lower[at] + strategies[row].position[at] * (space.upper[at] - space.lower[at])
    });
    x.rows_mut().for_each(|x| space.clip(x));
    x
}
