//! The start and the generations of MOEA/D, which its variants in two families share.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::neighbourhoods::Neighbourhoods;
use frontbench_sdk::toolkit::scalarizer::Scalarizing;
use frontbench_sdk::toolkit::subproblems::Subproblems;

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
}
