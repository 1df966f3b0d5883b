//! Pareto local search.

mod archive;
mod neighbourhood;

use frontbench_registry::register;
use frontbench_sdk::papers;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::breeding::permutation::Move;

use archive::Archive;
use neighbourhood::Neighbourhood;

const PAPER: Citation = papers::PARETO_LOCAL_SEARCH;

/// Cutting the archive down costs more than a step, so it is reported only when the evaluations have
/// grown by this factor.
const REPORT_GROWTH: f64 = 1.02;

choices! {
    enum Exploration {
        Full = "full",
        First = "first",
    }
}

parameters! {
    pub struct Pls {
        /// `full`: all neighbours of a point are evaluated. `first`: only until one dominates it.
        exploration: Exploration = Exploration::Full;
        /// The move that leads from a permutation to its neighbours.
        permutation_mutation: Move = Move::Inversion;
    }
}

register!(Pls);

impl Algorithm for Pls {
    fn about() -> About {
        About::new("pls", "PLS", "Pareto local search: explores the neighbours of an archive")
            .details(
                "A neighbour differs in one bit, one category, one integer by 1, or one move of a \
                 permutation. It enters the archive unless a member is as good in every objective. \
                 The archive starts from a population, where the paper has one point. The paper \
                 stops once all members are explored; here the search starts again from one random \
                 point, until the budget is spent. The result is the non-dominated points of all \
                 starts, cut to a population by crowding distance: an indicator with `of: archive` \
                 measures them all. Each neighbour costs a whole evaluation, so on a short budget \
                 `exploration: first`, which is not the paper's, gets much further. The paper has \
                 no constraints. Here the lesser violation dominates.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
            .refuses_reals()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        // An archive that happens to keep one size must not pass for a smaller population.
        run.record_setting("population", size as f64);
        let neighbourhood = Neighbourhood::new(run.encoding(), self.permutation_mutation);
        let mut archive = Archive::of(&run.start(size, rng)?);
        let (mut ended, mut reported) = (Archive::of(&run.empty_population()), 0.0);
        while run.has_budget() {
            if let Some(current) = archive.next_unexplored(rng) {
                self.explore(&current, &neighbourhood, &mut archive, run, rng)?;
            } else {
                ended.offer(archive.members());
                archive = Archive::of(&run.evaluate(run.encoding().sample(1, rng))?);
            }
            if run.spent() as f64 >= REPORT_GROWTH * reported {
                run.report(&result(&ended, &archive, size));
                reported = run.spent() as f64;
            }
        }
        Ok(result(&ended, &archive, size))
    }
}

impl Pls {
    /// Offers the neighbours of the one member of `current` to the `archive`.
    fn explore(
        &self,
        current: &Population,
        neighbourhood: &Neighbourhood,
        archive: &mut Archive,
        run: &mut Run,
        rng: &mut Rng,
    ) -> Result<()> {
        let stops_early = self.exploration == Exploration::First;
        let batch = if stops_early { 1 } else { run.population() };
        let (mut neighbours, mut some) =
            (neighbourhood.of(&current.x[0], rng), run.empty_population());
        while run.has_budget() && neighbours.next(batch.min(run.remaining()), &mut some.x) {
            run.evaluate_in_place(&mut some)?;
            archive.offer(&some);
            if stops_early && Level::STRICT.dominates((&some, 0), (current, 0)) {
                break;
            }
        }
        Ok(())
    }
}

/// At most `size` of the best points of the searches that have `ended`, and of this one.
fn result(ended: &Archive, archive: &Archive, size: usize) -> Population {
    let mut best = ended.members().clone();
    best.extend(archive.members());
    best.keep(&Level::STRICT.non_dominated(&best));
    best.keep(&dominance::distinct_non_dominated(&best.f));
    best.select(&crowding::prune(&best.f, size))
}

#[cfg(test)]
mod tests {
    use frontbench_sdk::testing;
    use frontbench_sdk::toolkit::parameter::Parameters;

    use super::*;

    /// The front of leading ones and trailing zeros is connected by single flips, and every other
    /// point has a neighbour that dominates it.
    #[test]
    fn it_finds_the_whole_of_a_connected_front() {
        for exploration in ["full", "first"] {
            let task = Task::new(Shape::encoded(Encoding::default().bits(20), 2), 30, 2000, 1);
            let pls = Pls::with(&[("exploration", exploration)]).unwrap();
            let outcome = testing::run(&pls, &task, |x, f, _| {
                f[0] = -(x.iter().take_while(|&&bit| bit == 1.0).count() as f64);
                f[1] = -(x.iter().rev().take_while(|&&bit| bit == 0.0).count() as f64);
            });
            let front = outcome.unwrap().population.f;
            assert!(
                front.len() == 21 && front.rows().all(|f| f[0] + f[1] == -20.0),
                "{exploration}"
            );
        }
    }
}
