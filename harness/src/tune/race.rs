//! One elitist race: configurations meet task after task, and those that fall behind drop out.
//!
//! A task is an instance with a seed. Tasks are numbered from 0, in the order of their first use.

use frontbench_toolkit::Rng;

use super::elimination;
use crate::engine::Completion;
use crate::error::Error;

/// What a run gave.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The indicator's value, turned so that less is better.
    Loss(f64),
    Infeasible,
    Failed(String),
}

impl Outcome {
    /// What it is ranked by.
    pub fn loss(&self) -> f64 {
        if let Self::Loss(loss) = *self { loss } else { f64::INFINITY }
    }

    pub fn failure(&self) -> Option<&str> {
        if let Self::Failed(reason) = self { Some(reason) } else { None }
    }
}

/// Why a tuning cannot go on now.
#[derive(Debug)]
pub enum Stop {
    /// A cluster has not finished the runs that it needs.
    Unfinished(Completion),
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// For each task, the outcome of each configuration. Only those of one task can be compared.
pub type Outcomes = Vec<Vec<Outcome>>;

/// How many tasks come before a race's first test, and between its later ones.
#[derive(Clone, Copy)]
pub struct Pace {
    pub first_test: usize,
    pub each_test: usize,
}

pub struct Race {
    /// The best of the earlier races, who have done all `old_tasks`.
    pub elites: Vec<usize>,
    pub newcomers: Vec<usize>,
    pub old_tasks: usize,
    /// It must pay for the old tasks, those before them and the first test.
    pub budget: usize,
    /// It ends when no more are left.
    pub survivors: usize,
    /// It ends after so many tests in a row that eliminate nobody.
    pub patience: usize,
    pub pace: Pace,
}

#[derive(Default)]
pub struct Finish {
    /// Those who are left, best first.
    pub ranking: Vec<usize>,
    /// Those whose run failed where another's did not, with the reason.
    pub rejected: Vec<(usize, String)>,
    /// The tasks that all who are left have done.
    pub tasks: usize,
    pub spent: usize,
}

struct Entrant {
    id: usize,
    is_elite: bool,
    /// In the order of this race.
    losses: Vec<f64>,
}

fn losses(field: &[Entrant]) -> Vec<&[f64]> {
    field.iter().map(|entrant| &entrant.losses[..]).collect()
}

impl Race {
    /// New tasks come first, so that the newcomers are not judged only on what chose the elites.
    pub fn new_tasks(&self) -> usize {
        if self.elites.is_empty() || self.newcomers.is_empty() { 0 } else { self.pace.each_test }
    }

    /// `run` gets configurations and tasks. It is asked for each task once, with all who are left.
    pub fn hold(
        &self,
        rng: &mut Rng,
        mut run: impl FnMut(&[usize], &[usize]) -> Result<Outcomes, Stop>,
    ) -> Result<Finish, Stop> {
        let Pace { first_test, each_test } = self.pace;
        let mut old = Vec::from_iter(0..self.old_tasks);
        rng.shuffle(&mut old);
        let order: Vec<usize> = (self.old_tasks..).take(self.new_tasks()).chain(old).collect();
        let compulsory = order.len().max(first_test);

        let entrant = |&id| Entrant { id, is_elite: self.elites.contains(&id), losses: Vec::new() };
        let mut field: Vec<Entrant> =
            self.elites.iter().chain(&self.newcomers).map(entrant).collect();
        let (mut finish, mut idle_tests) = (Finish::default(), 0);
        loop {
            let (done, newcomers) = (finish.tasks, field.iter().filter(|it| !it.is_elite).count());
            let step = match compulsory.saturating_sub(done) {
                0 => each_test,
                left if newcomers == 0 => left,
                _ if done == 0 => first_test,
                left => left.min(each_test),
            };
            let tasks = Vec::from_iter((done..done + step).map(|at| *order.get(at).unwrap_or(&at)));
            let runs = |&task: &usize| if task < self.old_tasks { newcomers } else { field.len() };
            let spent = finish.spent + tasks.iter().map(runs).sum::<usize>();
            let is_over =
                field.len() <= self.survivors || spent > self.budget || idle_tests >= self.patience;
            if is_over && done >= compulsory {
                break;
            }
            let ids: Vec<usize> = field.iter().map(|entrant| entrant.id).collect();
            for outcomes in run(&ids, &tasks)? {
                let outcome = |id| &outcomes[ids.iter().take_while(|&&other| other != id).count()];
                finish.rejected.extend(record(&mut field, outcome));
            }
            (finish.tasks, finish.spent) = (done + step, spent);

            // An elite stays until it has been judged on all that it has done.
            let spares_elites = finish.tasks < order.len();
            let mut beaten = elimination::beaten(&losses(&field)).into_iter();
            field.retain(|it| beaten.next() != Some(true) || (it.is_elite && spares_elites));
            if !spares_elites && finish.tasks > first_test {
                idle_tests = if field.len() == ids.len() { idle_tests + 1 } else { 0 };
            }
        }
        let sums = elimination::rank_sums(&losses(&field));
        let mut order = Vec::from_iter(0..field.len());
        order.sort_by(|&a, &b| sums[a].total_cmp(&sums[b]));
        finish.ranking = order.into_iter().map(|at| field[at].id).collect();
        Ok(finish)
    }
}

/// Enters one task's outcomes, and takes out those who failed. If all did, the task is to blame.
fn record<'a>(
    field: &mut Vec<Entrant>,
    outcome: impl Fn(usize) -> &'a Outcome,
) -> Vec<(usize, String)> {
    field.iter_mut().for_each(|entrant| entrant.losses.push(outcome(entrant.id).loss()));
    let failure = |entrant: &Entrant| Some((entrant.id, outcome(entrant.id).failure()?.to_owned()));
    let failed: Vec<_> = field.iter().filter_map(failure).collect();
    if failed.len() == field.len() {
        return Vec::new();
    }
    field.retain(|entrant| outcome(entrant.id).failure().is_none());
    failed
}

#[cfg(test)]
mod tests {
    use super::*;

    fn race(elites: &[usize], newcomers: &[usize], old_tasks: usize) -> Race {
        let (elites, newcomers) = (elites.to_vec(), newcomers.to_vec());
        let pace = Pace { first_test: 5, each_test: 1 };
        Race { elites, newcomers, old_tasks, budget: 1000, survivors: 1, patience: 2, pace }
    }

    /// How it ends, and the tasks in the order asked for.
    fn hold(race: &Race, outcome: impl Fn(usize, usize) -> Outcome) -> (Finish, Vec<usize>) {
        let mut asked = Vec::new();
        let finish = race.hold(&mut Rng::new(1), |ids, tasks| {
            asked.extend(tasks);
            Ok(tasks
                .iter()
                .map(|&task| ids.iter().map(|&id| outcome(id, task)).collect())
                .collect())
        });
        (finish.unwrap(), asked)
    }

    #[test]
    fn an_elite_is_spared_until_it_has_been_judged_on_its_old_tasks_which_cost_it_nothing() {
        let (finish, mut asked) =
            hold(&race(&[0], &[1, 2], 9), |id, _| Outcome::Loss([3.0, 1.0, 2.0][id]));
        assert_eq!((finish.ranking, finish.tasks, finish.spent), (vec![1], 10, 1 + 10 + 5));
        assert_eq!(asked[0], 9);
        asked.sort_unstable();
        assert_eq!(asked, Vec::from_iter(0..10));
    }

    #[test]
    fn one_failure_ends_the_best_unless_all_fail_there() {
        let (finish, _) = hold(&race(&[], &[0, 1, 2], 0), |id, task| match (id, task) {
            (_, 1) | (0, 3) => Outcome::Failed("crash".into()),
            (1, _) => Outcome::Infeasible,
            _ => Outcome::Loss(id as f64),
        });
        assert_eq!((finish.ranking, finish.rejected), (vec![2], vec![(0, "crash".into())]));
    }

    #[test]
    fn a_race_of_equals_ends_with_its_patience_or_its_budget() {
        let turns = |id, task| Outcome::Loss(((id + task) % 3) as f64);
        assert_eq!(hold(&race(&[], &[0, 1, 2], 0), turns).0.tasks, 7);
        let patient = Race { patience: usize::MAX, budget: 35, ..race(&[], &[0, 1, 2], 0) };
        assert_eq!(hold(&patient, turns).0.spent, 33);
    }
}
