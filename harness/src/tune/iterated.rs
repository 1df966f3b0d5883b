//! Elitist iterated racing: races among the elites and offspring drawn ever closer to them.
//!
//! M. López-Ibáñez, J. Dubois-Lacoste, L. Pérez Cáceres, T. Stützle, M. Birattari. The irace
//! package: Iterated racing for automatic algorithm configuration. Operations Research
//! Perspectives 3, 43-58, 2016. It was checked against the source of irace 4.4, and
//! `docs/tuning.md` lists the departures.

use std::collections::HashSet;

use frontbench_toolkit::Rng;

use super::model::{self, Model};
use super::race::{Outcomes, Pace, Race, Stop};
use super::space::{Point, Space};
use crate::error::{Error, Result};

const MOST_CONFIGURATIONS: usize = 1024;
/// irace's `elitistLimit`.
const PATIENCE: usize = 2;
/// After so many repeats in a row, a draw is uniform.
const MOST_REPEATS: usize = 10;
/// The number of the configuration that is the algorithm as the study has it.
pub const DEFAULT: usize = 0;

/// The algorithm that is being tuned.
pub trait Target {
    /// Why it does not take `point`, if it does not.
    fn refusal(&mut self, point: &Point) -> Result<Option<String>>;

    /// Runs those of the `search`'s configurations that `ids` number.
    fn run(&mut self, search: &Search, ids: &[usize], tasks: &[usize]) -> Result<Outcomes, Stop>;

    /// Hears of the end of a race of so many configurations.
    fn raced(&mut self, search: &Search, entrants: usize);
}

pub struct Configuration {
    pub point: Point,
    /// The race that it was drawn for, from 1.
    pub race: usize,
    pub parent: Option<usize>,
    pub fault: Option<Fault>,
    model: Model,
}

pub enum Fault {
    Refused(String),
    Failed(String),
}

#[derive(Default)]
pub struct Search {
    pub configurations: Vec<Configuration>,
    /// Best first.
    pub elites: Vec<usize>,
    pub races: usize,
    pub tasks: usize,
    pub spent: usize,
    tried: HashSet<Vec<Option<u64>>>,
}

/// The number of races that the budget is shared among, and of the elites.
fn breadth(space: &Space) -> usize {
    2 + space.0.len().ilog2() as usize
}

/// The runs that a configuration is reckoned to take in race `number`.
fn runs_each(pace: Pace, number: usize) -> usize {
    pace.first_test + pace.each_test * number.min(5)
}

/// The budget with which the first race has more configurations than it keeps.
pub fn least_budget(space: &Space, pace: Pace) -> usize {
    breadth(space) * (breadth(space) + 1) * runs_each(pace, 1)
}

/// `default` is where the study's own settings lie, as far as they lie in the space.
pub fn search(
    space: &Space,
    default: Point,
    (budget, pace): (usize, Pace),
    rng: &mut Rng,
    target: &mut impl Target,
) -> Result<Search, Stop> {
    let mut search = Search::default();
    search.is_new(&default);
    search.add(default, None, Model::new(space));
    let race = |search: &Search, newcomers, budget| Race {
        elites: search.elites.clone(),
        newcomers,
        old_tasks: search.tasks,
        budget,
        survivors: breadth(space),
        patience: PATIENCE,
        pace,
    };
    loop {
        let (number, left, elites) = (search.races + 1, budget - search.spent, search.elites.len());
        let races = breadth(space).max(number);
        let each = runs_each(pace, number).max(search.tasks + pace.each_test);
        let room = |runs: usize| {
            ((runs + elites * search.tasks) / each).min(MOST_CONFIGURATIONS).saturating_sub(elites)
        };
        let share = Some(left / (races - number + 1)).filter(|&it| room(it) > 0).unwrap_or(left);
        let wanted = room(share);
        let newcomers = match number {
            1 => search.first_field(space, wanted, rng, target)?,
            _ => {
                search.offspring(space, wanted, search.races as f64 / races as f64, rng, target)?
            }
        };
        if newcomers.is_empty() {
            break;
        }
        search.hold(&race(&search, newcomers, share), rng, target)?;
    }
    // What cannot pay for a newcomer, or finds none, goes to telling the elites apart.
    let left = budget - search.spent;
    if search.elites.len() > 1 && left >= search.elites.len() * pace.each_test {
        let last = Race { survivors: 1, patience: usize::MAX, ..race(&search, Vec::new(), left) };
        search.hold(&last, rng, target)?;
    }
    Ok(search)
}

impl Search {
    pub fn winner(&self) -> usize {
        self.elites[0]
    }

    fn hold(&mut self, race: &Race, rng: &mut Rng, target: &mut impl Target) -> Result<(), Stop> {
        let mut finish = race.hold(rng, |ids, tasks| target.run(self, ids, tasks))?;
        for (id, reason) in finish.rejected {
            self.configurations[id].fault = Some(Fault::Failed(reason));
        }
        finish.ranking.truncate(race.survivors);
        (self.elites, self.tasks) = (finish.ranking, finish.tasks);
        self.races += 1;
        self.spent += finish.spent;
        target.raced(self, race.elites.len() + race.newcomers.len());
        Ok(())
    }

    fn is_new(&mut self, point: &Point) -> bool {
        self.tried.insert(point.iter().map(|value| value.map(f64::to_bits)).collect())
    }

    fn add(&mut self, point: Point, parent: Option<usize>, model: Model) {
        let race = self.races + 1;
        self.configurations.push(Configuration { point, race, parent, fault: None, model });
    }

    fn first_field(
        &mut self,
        space: &Space,
        wanted: usize,
        rng: &mut Rng,
        target: &mut impl Target,
    ) -> Result<Vec<usize>> {
        let mut design = model::latin_hypercube(space, wanted - 1, rng);
        let others = self.admit(space, wanted - 1, rng, target, |_, _, _| {
            design.pop().map(|point| (point, None))
        })?;
        match self.configurations.last().and_then(|last| last.fault.as_ref()) {
            Some(Fault::Refused(reason)) if others.is_empty() => Err(Error::new(reason)
                .about("every configuration that was drawn is refused")
                .help("keep to values that the algorithm takes, or add `when` to a parameter")),
            _ => Ok([vec![DEFAULT], others].concat()),
        }
    }

    /// Each has one parent, a better elite more likely than a worse.
    fn offspring(
        &mut self,
        space: &Space,
        wanted: usize,
        progress: f64,
        rng: &mut Rng,
        target: &mut impl Target,
    ) -> Result<Vec<usize>> {
        for &elite in self.elites.iter().filter(|_| wanted > 0) {
            let Configuration { point, model, .. } = &mut self.configurations[elite];
            model.narrow(space, point, wanted, progress);
        }
        let weights = Vec::from_iter((1..=self.elites.len()).rev().map(|weight| weight as f64));
        let mut restarted = HashSet::new();
        self.admit(space, wanted, rng, target, |search, repeated, rng| {
            if let Some(parent) = repeated.filter(|&parent| restarted.insert(parent)) {
                search.configurations[parent].model.widen(wanted);
            }
            let parent = search.elites[model::roulette(&weights, rng)];
            Some((search.configurations[parent].model.draw(space, rng), Some(parent)))
        })
    }

    /// Up to `wanted` configurations that were never tried and that the target takes.
    ///
    /// `propose` gives a point and its parent, or leaves it to chance. It is told if the last point
    /// of a parent was a repeat.
    fn admit(
        &mut self,
        space: &Space,
        wanted: usize,
        rng: &mut Rng,
        target: &mut impl Target,
        mut propose: impl FnMut(&mut Self, Option<usize>, &mut Rng) -> Option<(Point, Option<usize>)>,
    ) -> Result<Vec<usize>> {
        let (mut admitted, mut refusals, mut repeats, mut repeated) = (Vec::new(), 0, 0, None);
        // A small space runs out of points, and an algorithm may refuse nearly all of one.
        while admitted.len() < wanted && repeats < 1000 && refusals < 100 + 5 * wanted {
            let proposed = (repeats < MOST_REPEATS).then(|| propose(self, repeated, rng)).flatten();
            let (point, parent) =
                proposed.unwrap_or_else(|| (Model::new(space).draw(space, rng), None));
            if !self.is_new(&point) {
                (repeats, repeated) = (repeats + 1, parent);
                continue;
            }
            (repeats, repeated) = (0, None);
            let (id, refusal) = (self.configurations.len(), target.refusal(&point)?);
            let inherited = parent.map(|parent| self.configurations[parent].model.clone());
            self.add(point, parent, inherited.unwrap_or_else(|| Model::new(space)));
            match refusal {
                Some(_) => refusals += 1,
                None => admitted.push(id),
            }
            self.configurations[id].fault = refusal.map(Fault::Refused);
        }
        Ok(admitted)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::{ProptestConfig, prop_assert, proptest};
    use proptest::test_runner::RngSeed;

    use super::super::race::Outcome;
    use super::super::space::{Condition, Dimension, Domain, Range};
    use super::*;

    /// Best at kind 1, x = 0.3 and count 7. It refuses a count above 15, and crashes at kind 2.
    #[derive(Default)]
    struct Bowl {
        runs: HashSet<(usize, usize)>,
    }

    impl Target for Bowl {
        fn refusal(&mut self, point: &Point) -> Result<Option<String>> {
            Ok((point.get(2) > Some(&Some(15.0))).then(|| "too many".into()))
        }

        fn run(&mut self, all: &Search, ids: &[usize], tasks: &[usize]) -> Result<Outcomes, Stop> {
            let mut outcome = |id: usize, task: usize| {
                self.runs.insert((id, task));
                let noise = 0.01 * Rng::new((id * 100_000 + task) as u64).normal() + task as f64;
                match all.configurations[id].point[..] {
                    [Some(2.0), ..] => Outcome::Failed("crash".into()),
                    [Some(1.0), Some(x), Some(count)] => {
                        Outcome::Loss((x - 0.3).abs() + (count - 7.0).abs() / 20.0 + noise)
                    }
                    [Some(1.0)] => Outcome::Loss(noise),
                    _ => Outcome::Loss(0.5 + noise),
                }
            };
            Ok(tasks
                .iter()
                .map(|&task| ids.iter().map(|&id| outcome(id, task)).collect())
                .collect())
        }

        fn raced(&mut self, search: &Search, _: usize) {
            assert_eq!(search.spent, self.runs.len());
        }
    }

    fn space(dimensions: usize) -> Space {
        let range = |max, integer| Domain::Range(Range { min: 0.0, max, log: false, integer });
        let if_second = vec![Condition { parent: 0, within: vec![(1.0, 1.0)] }];
        let all = [
            (Domain::Values(vec![String::new(); 3]), Vec::new()),
            (range(1.0, false), if_second),
            (range(20.0, true), Vec::new()),
        ];
        let dimension =
            |(domain, conditions)| Dimension { name: String::new(), domain, conditions };
        Space(all.into_iter().take(dimensions).map(dimension).collect())
    }

    fn tune(space: &Space, budget: usize, pace: Pace, seed: u64) -> Search {
        let default = space.point(|_, _| Some(0.0));
        search(space, default, (budget, pace), &mut Rng::new(seed), &mut Bowl::default()).unwrap()
    }

    const USUAL: Pace = Pace { first_test: 5, each_test: 1 };

    #[test]
    fn it_finds_the_best_of_a_mixed_space_and_spends_its_budget() {
        for seed in 0..5 {
            let search = tune(&space(3), 1000, USUAL, seed);
            let best = &search.configurations[search.winner()].point;
            assert_eq!([best[0], best[2]], [Some(1.0), Some(7.0)], "seed {seed}");
            assert!((best[1].unwrap() - 0.3).abs() < 0.02 && search.spent > 900, "{best:?}");
        }
    }

    #[test]
    fn it_ends_early_when_a_small_space_has_a_clear_winner() {
        let search = tune(&space(1), 1000, USUAL, 1);
        assert_eq!(search.configurations[search.winner()].point, [Some(1.0)]);
        assert_eq!((search.configurations.len(), search.spent), (3, 15));
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn it_never_overspends_nor_keeps_a_faulty_elite(
            first_test in 2..9usize, each_test in 1..12usize, more in 0..400usize, seed: u64,
        ) {
            let (space, pace) = (space(3), Pace { first_test, each_test });
            let budget = least_budget(&space, pace) + more;
            let search = tune(&space, budget, pace, seed);
            prop_assert!(search.spent <= budget);
            prop_assert!(search.elites.iter().all(|&id| search.configurations[id].fault.is_none()));
        }
    }
}
