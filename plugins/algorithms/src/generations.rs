//! The start and the generations of MOEA/D, which its variants in two families share.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::scalarizer::Scalarizing;
use frontbench_sdk::toolkit::subproblems::Subproblems;
use frontbench_sdk::toolkit::vector;

/// Subproblems that mate and share children with their neighbours.
pub struct Generations {
    subproblems: Subproblems,
    neighbourhoods: Neighbourhoods,
    /// δ and n_r, if mating may leave the neighbourhood and replacements are few.
    limits: Option<(f64, usize)>,
}

impl Generations {
    /// Evaluates a member for each of the `weights`.
    pub fn start(
        weights: &Matrix,
        scalarizing: &Scalarizing,
        neighbours: usize,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<Self> {
        let subproblems =
            Subproblems::new(scalarizing.over(weights), run.start(weights.len(), rng)?);
        Ok(Self {
            subproblems,
            neighbourhoods: Neighbourhoods::new(weights, neighbours),
            limits: None,
        })
    }

    /// As in MOEA/D-DE, a child's pool is the neighbourhood only with the chance `locality`, and
    /// else everybody. It replaces at most so many of them.
    pub fn limited(self, locality: f64, replacements: usize) -> Self {
        Self { limits: Some((locality, replacements)), ..self }
    }

    pub fn population(&self) -> &Population {
        self.subproblems.population()
    }

    /// Offers a child for each subproblem to its pool, with the constraints at `level`.
    /// `breed(x, [own, a, b], child, encoding, rng)` makes it from the subproblem's own row of `x` and two
    /// of the pool.
    pub fn next(
        &mut self,
        level: Level,
        run: &mut Run,
        rng: &mut Rng,
        breed: impl Fn(&Matrix, [usize; 3], &mut [f64], &Encoding, &mut Rng),
    ) -> Result<()> {
        let Self { subproblems, neighbourhoods, limits } = self;
        subproblems.set_progress(run.progress());
        subproblems.set_level(level);
        let mut child = run.empty_child();
        for own in 0..subproblems.population().len().min(run.remaining()) {
            let (pool, replacements) = match *limits {
                Some((locality, most)) => (neighbourhoods.pool(own, locality, rng), most),
                None => (neighbourhoods.of(own), usize::MAX),
            };
            let (x, (a, b)) = (&subproblems.population().x, rng.pair(pool.len()));
            breed(x, [own, pool[a], pool[b]], &mut child.x[0], run.encoding(), rng);
            run.evaluate_in_place(&mut child)?;
            subproblems.offer(&child, pool, replacements, rng);
        }
        Ok(())
    }

    /// [`next`](Self::next), for a child by `breeding` of two of the pool.
    ///
    /// Children are quicker to breed together, and a child seldom replaces a parent of the next few.
    /// So a few are bred ahead, and from the first whose parent is gone, all are drawn again.
    pub fn next_by(
        &mut self,
        breeding: &Breeding,
        level: Level,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<()> {
        const MOST_AHEAD: usize = 8;
        // A longer child fills the vector lanes by itself.
        let is_short = run.encoding().is_numeric() && run.variables() <= 64;
        if !is_short || self.limits.is_some() || breeding.eliminate_duplicates {
            return self.next(level, run, rng, |x, [_, a, b], child, encoding, rng| {
                breeding.child(x, (a, b), child, encoding, rng);
            });
        }
        let Self { subproblems, neighbourhoods, .. } = self;
        subproblems.set_progress(run.progress());
        subproblems.set_level(level);
        let (mut child, mut brood) = (run.empty_child(), Matrix::new(run.variables()));
        let count = subproblems.population().len().min(run.remaining());
        let (mut own, mut ahead, mut matings) = (0, MOST_AHEAD, Vec::new());
        while own < count {
            let (first, offered) = (own, subproblems.offered());
            let mates = |row: usize, rng: &mut Rng| {
                let (pool, before) = (neighbourhoods.of(first + row), rng.clone());
                let (a, b) = rng.pair(pool.len());
                matings.push(([pool[a], pool[b]], before));
                (pool[a], pool[b])
            };
            brood.resize(ahead.min(count - first));
            let x = &subproblems.population().x;
            breeding.variation.children_in_turn(x, mates, &mut brood, run.space(), rng);
            for (x, (parents, before)) in brood.rows().zip(matings.drain(..)) {
                if !parents.iter().all(|&parent| subproblems.is_unchanged_since(parent, offered)) {
                    *rng = before;
                    break;
                }
                vector::copy(x, &mut child.x[0]);
                run.evaluate_in_place(&mut child)?;
                subproblems.offer_in_order(&child, neighbourhoods.of(own), usize::MAX);
                own += 1;
            }
            ahead = MOST_AHEAD.min(2 * (own - first));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use frontbench_sdk::testing;
    use frontbench_sdk::toolkit::parameter::Parameters;

    use super::*;

    parameters! {
        struct Trial {
            /// Whether children are bred ahead.
            ahead: bool = false;
            /// Crossover and mutation.
            breeding: Breeding = Breeding::default();
        }
    }

    impl Algorithm for Trial {
        fn about() -> About {
            About::new("trial", "Trial", "MOEA/D's generations, in either way")
        }

        fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
            let weights = weights::lattice(2, 29);
            let mut all = Generations::start(&weights, &Scalarizing::default(), 5, run, rng)?;
            while run.has_budget() {
                match self.ahead {
                    true => all.next_by(&self.breeding, Level::STRICT, run, rng)?,
                    false => {
                        all.next(Level::STRICT, run, rng, |x, [_, a, b], child, space, rng| {
                            self.breeding.child(x, (a, b), child, space, rng);
                        })?
                    }
                }
            }
            Ok(all.population().clone())
        }
    }

    #[test]
    fn breeding_ahead_changes_no_evaluation() {
        for (sbx, variables, seed) in [("bounded", 3, 1), ("bounded", 40, 2), ("clipped", 40, 3)] {
            let mut space = Space::new(vec![0.0; variables], vec![3.0; variables]);
            space.integers.push(2);
            let task = Task::new(Shape::new(space, 2).constraints(1), 30, 2000, seed);
            let [plain, ahead] = ["false", "true"].map(|ahead| {
                let values = [("ahead", ahead), ("sbx", sbx), ("crossover_rate", "0.9")];
                testing::run(&Trial::with(&values).unwrap(), &task, |x, f, g| {
                    (f[0], f[1], g[0]) =
                        (x[0], 3.0 - x[0] + x[1..].iter().sum::<f64>(), 1.0 - x[1]);
                })
            });
            assert!(plain.unwrap() == ahead.unwrap(), "{sbx}, {variables} variables");
        }
    }
}
