//! A run that an algorithm is tried with.

use std::fmt;
use std::path::PathBuf;

use frontbench_toolkit::encoding::Kind;
use frontbench_toolkit::{Matrix, Rng};

use super::findings::{Fault, Outcome};
use super::subject::Subject;
use crate::messages::{
    Archive, Checkpoints, Finished, Form, Job, Library, ProblemAt, Shape, Target, Task,
};
use crate::words::count;
use crate::worker::{Cause, Worker};

pub const HANDLING: &str = "handle this case, or refuse it in the algorithm's `check`";

/// A run on the host's trial problem.
#[derive(Clone, Copy)]
pub struct Case {
    pub objectives: usize,
    pub variables: usize,
    pub population: usize,
    pub budget: usize,
    pub seed: u64,
    /// A flag of the trial problem, and words for it.
    pub flag: Option<(&'static str, &'static str)>,
    /// Which of [`Kind::ALL`] its variables are. With none, they are the trial problem's usual.
    pub kinds: [bool; 5],
    /// The number of initial designs.
    pub designs: usize,
}

impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { objectives, population, budget, .. } = self;
        let variables = count(self.variables, "variable");
        write!(formatter, "{objectives} objectives, {variables}, population {population}, ")?;
        write!(formatter, "budget {budget}")?;
        if self.kinds.contains(&true) {
            write!(formatter, ", {} variables", self.kinds(" and "))?;
        }
        if self.designs > 0 {
            write!(formatter, ", {}", count(self.designs, "initial design"))?;
        }
        self.flag.map_or(Ok(()), |(_, words)| write!(formatter, ", {words}"))
    }
}

impl Case {
    /// Real variables, or the first kind that the algorithm takes in their place.
    pub fn plain(
        subject: &Subject,
        objectives: usize,
        population: usize,
        budget: usize,
    ) -> Outcome<Self> {
        let (variables, kinds) = (6, [false; 5]);
        let case = Self {
            objectives,
            variables,
            population,
            budget,
            seed: 1,
            flag: None,
            kinds,
            designs: 0,
        };
        match declared(subject).first() {
            Some(Kind::Real) => Ok(case),
            Some(&kind) => Ok(case.of_kinds(&[kind])),
            None => Err(Fault::failure(
                "it handles no kind of variable",
                "declare those that it handles in place of reals",
            )),
        }
    }

    fn kinds(&self, between: &str) -> String {
        let present = Kind::ALL.into_iter().zip(self.kinds).filter(|(_, is_there)| *is_there);
        present.map(|(kind, _)| kind.name()).collect::<Vec<_>>().join(between)
    }

    /// The case with variables of these kinds, and enough of each that they can be varied.
    pub fn of_kinds(self, kinds: &[Kind]) -> Self {
        let variables = 8 * kinds.len();
        Self { kinds: Kind::ALL.map(|kind| kinds.contains(&kind)), variables, ..self }
    }

    pub fn job(&self, algorithm: &Target) -> Job {
        let flag = self.flag.iter().map(|&(flag, _)| (flag.into(), "true".into()));
        let target = Target {
            library: Library { copy: PathBuf::new(), source: None, form: Form::Trial },
            name: "trial".to_owned(),
            params: flag.chain([("kinds".into(), self.kinds(","))]).collect(),
            files: Default::default(),
        };
        let (objectives, variables) = (Some(self.objectives), Some(self.variables));
        Job {
            algorithm: algorithm.clone(),
            problem: ProblemAt {
                target,
                objectives,
                variables,
                seed: self.seed,
                amendments: Default::default(),
            },
            task: Task { population: self.population, budget: self.budget as u64, seed: self.seed },
            designs: Default::default(),
            checkpoints: Checkpoints::Even(10),
            archive: Archive::None,
            calling: Default::default(),
        }
    }

    /// The result, or the reason for which the algorithm refuses the case, as it may.
    pub fn attempt(
        &self,
        algorithm: &Target,
        worker: &mut Worker,
    ) -> Outcome<Result<Finished, String>> {
        let (mut job, fault) = (self.job(algorithm), |failure| Fault::of(failure, self, HANDLING));
        let shape = worker.shape(&job.problem).map_err(fault)?;
        job.designs = designs(&shape, self.designs);
        match worker.check(algorithm, &shape, job.task) {
            Err(refusal) if refusal.cause == Cause::Plugin => Ok(Err(refusal.reason)),
            checked => checked.and_then(|()| worker.run(job)).map(Ok).map_err(fault),
        }
    }

    pub fn run(&self, algorithm: &Target, worker: &mut Worker) -> Outcome<Finished> {
        worker.run(self.job(algorithm)).map_err(|failure| Fault::of(failure, self, HANDLING))
    }
}

pub fn designs(shape: &Shape, count: usize) -> Matrix {
    shape.encoding().sample(count, &mut Rng::new(3))
}

/// The kinds of variable that an algorithm says it handles.
pub fn declared(subject: &Subject) -> Vec<Kind> {
    Kind::ALL.into_iter().filter(|&kind| subject.item.handles(kind)).collect()
}
