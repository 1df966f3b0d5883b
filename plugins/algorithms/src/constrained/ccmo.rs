//! CCMO.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::nearest::Distance;
use frontbench_sdk::toolkit::reproduction::Operator;
use frontbench_sdk::toolkit::strength;

use super::fitness::raw_fitness;
use super::mating::Mating;

const PAPER: Citation = Citation::new(
    "tian2021ccmo",
    "Y. Tian and T. Zhang and J. Xiao and X. Zhang and Y. Jin",
    "A coevolutionary framework for constrained multiobjective optimization problems",
    2021,
)
.journal(Citation::TEVC, 25)
.number(1)
.pages(102, 116);

parameters! {
    pub struct Ccmo {
        /// How children are made.
        mating: Mating = Mating::default();
    }
}

register!(Ccmo);

impl Algorithm for Ccmo {
    fn about() -> About {
        About::new("ccmo", "CCMO", "Two populations share children; one ignores the constraints")
            .details(
                "It follows the authors' version in PlatEMO, not the paper's text. Both \
                 populations have the size asked for and select as SPEA2 does. The first puts \
                 feasibility first, and is the result. With `sbx` each makes half as many \
                 children as it has members, rounded up. With `operator: de`, which suits \
                 LIR-CMOP, each member makes one.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn check(&self, task: &Task) -> Result<()> {
        self.mating.check(task)
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let start = run.start(size, rng)?;
        let mut main = Side::new(Level::STRICT, start);
        if !run.has_budget() {
            return Ok(main.members);
        }
        let start = run.evaluate(run.encoding().sample(size, rng))?;
        let mut helper = Side::new(Level::UNCONSTRAINED, start);
        while run.has_budget() {
            let mut children = self.breed(&main, run.encoding(), rng);
            children.extend(&self.breed(&helper, run.encoding(), rng));
            let children = run.evaluate(children)?;
            for side in [&mut main, &mut helper] {
                side.members.extend(&children);
                side.survive(size);
            }
            run.report(&main.members);
        }
        Ok(main.members)
    }
}

impl Ccmo {
    fn breed(&self, side: &Side, encoding: &Encoding, rng: &mut Rng) -> Matrix {
        let Side { members: Population { x, .. }, fitness, .. } = side;
        let winners = |count, rng: &mut Rng| {
            selection::tournament(x.len(), count, rng, |a, b| fitness[a].total_cmp(&fitness[b]))
        };
        if self.mating.operator == Operator::De {
            return self.mating.trials(x, winners, encoding, rng);
        }
        let parents = winners(x.len().next_multiple_of(2), rng);
        let pairs: Vec<_> = parents.chunks(2).map(|pair| (pair[0], pair[1])).collect();
        self.mating.breeding.breed_singly(x, &pairs, encoding, rng)
    }
}

/// One of the two populations.
struct Side {
    level: Level,
    members: Population,
    /// Less is better.
    fitness: Vec<f64>,
}

impl Side {
    fn new(level: Level, members: Population) -> Self {
        let mut side = Self { level, members, fitness: Vec::new() };
        side.survive(side.members.len());
        side
    }

    fn survive(&mut self, size: usize) {
        let raw = raw_fitness(&self.members.f, &self.level.violations(&self.members));
        let (survivors, fitness) =
            strength::select(&self.members.f, &raw, size, Distance::Euclidean);
        self.members.keep(&survivors);
        self.fitness = fitness;
    }
}
