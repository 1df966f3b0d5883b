use crate::toolkit::constraints::Level;
use crate::toolkit::encoding::{Encoding, Kind};
use crate::toolkit::parameter::Parameters;
use crate::toolkit::survival::Crowded;
use crate::toolkit::weights::Design;
use crate::toolkit::{Matrix, Population, Rng, Space};
use crate::{About, Error, Result, Shape};

/// An optimiser. The type is its parameters, declared with
/// [`parameters!`](crate::toolkit::parameters). The [crate's front page](crate) has a whole one.
pub trait Algorithm: Parameters + 'static {
    /// Its name, source and what it handles.
    fn about() -> About;

    /// Refuses a task that it cannot do. This is called while a study is planned, so that the
    /// user hears of it before anything runs.
    fn check(&self, _task: &Task) -> Result<()> {
        Ok(())
    }

    /// Spends the budget, and returns the final population. All chance must come from `rng`.
    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population>;
}

/// One run that an algorithm is asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Task {
    /// What the algorithm may know of the problem.
    pub shape: Shape,
    /// The population size.
    pub population: usize,
    /// The number of evaluations allowed. It may be less than the population size.
    pub budget: usize,
    /// The seed of all that is random in the run.
    pub seed: u64,
    /// The points to evaluate first: the designs of a study's `initial`, and then random points that
    /// are the same for every algorithm. It has no rows without that key, or during a check.
    pub initial: Matrix,
    /// How many rows of `initial` are the user's designs.
    pub designs: usize,
}

impl Task {
    /// A task with these settings.
    pub fn new(shape: Shape, population: usize, budget: usize, seed: u64) -> Self {
        let initial = Matrix::new(shape.space.variables());
        Self { shape, population, budget, seed, initial, designs: 0 }
    }

    /// The task with points to evaluate first, of which the first `designs` are the user's.
    pub fn starting_from(self, initial: Matrix, designs: usize) -> Self {
        Self { initial, designs, ..self }
    }

    /// For an algorithm with one member for each weight vector: refuses a population that is
    /// smaller than the smallest weight set of `design`.
    pub fn check_weights(&self, design: Design) -> Result<()> {
        let (asked, least) = (self.population, design.generate(self.shape.objectives, 1).len());
        if asked < least {
            let needs = format!("each of at least {least} weight vectors needs a member");
            return Err(Error::new(format!("a population of {asked} is too small: {needs}"))
                .help(format!("set `population` to {least} or more")));
        }
        Ok(())
    }
}

/// The other side of a [`Run`]: the harness, or a stand-in for it.
pub trait Host {
    /// Evaluates the rows of `members.x` into `members.f` and `members.g`, which have as many.
    /// Returns how many it did before the budget ended.
    fn evaluate(&mut self, members: &mut Population) -> Result<usize>;
    /// Takes note of the current population.
    fn report(&mut self, population: &Population);
    /// Appends a point to a named series.
    fn record(&mut self, name: &str, x: f64, y: f64);
}

/// A run in progress: the problem, the budget, and the way to evaluate.
pub struct Run<'a> {
    task: &'a Task,
    host: &'a mut dyn Host,
    encoding: Encoding,
    spent: usize,
}

impl<'a> Run<'a> {
    /// Starts `task` on `host`.
    pub fn new(task: &'a Task, host: &'a mut dyn Host) -> Self {
        Self { task, host, encoding: task.shape.encoding(), spent: 0 }
    }

    /// The run's settings.
    pub fn task(&self) -> &'a Task {
        self.task
    }

    /// The bounds of the variables.
    pub fn space(&self) -> &'a Space {
        &self.task.shape.space
    }

    /// The bounds of the variables, and their kinds.
    pub fn encoding(&self) -> &Encoding {
        &self.encoding
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.space().variables()
    }

    /// The number of objectives.
    pub fn objectives(&self) -> usize {
        self.task.shape.objectives
    }

    /// The population size that the study asks for.
    pub fn population(&self) -> usize {
        self.task.population
    }

    /// The number of evaluations allowed in all.
    pub fn budget(&self) -> usize {
        self.task.budget
    }

    /// The number of evaluations done.
    pub fn spent(&self) -> usize {
        self.spent
    }

    /// The number of evaluations left.
    pub fn remaining(&self) -> usize {
        self.task.budget - self.spent
    }

    /// Whether any evaluation is left.
    pub fn has_budget(&self) -> bool {
        self.remaining() > 0
    }

    /// The share of the budget that is spent, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.spent as f64 / self.task.budget as f64
    }

    /// A population of this problem with no members yet.
    pub fn empty_population(&self) -> Population {
        Population::new(self.variables(), self.objectives(), self.task.shape.constraints)
    }

    /// A population of one member, in which a steady-state algorithm makes each child for
    /// [`evaluate_in_place`](Self::evaluate_in_place).
    pub fn empty_child(&self) -> Population {
        Population { x: Matrix::zeros(1, self.variables()), ..self.empty_population() }
    }

    /// Evaluates a first population of `size` members: the study's initial designs if it has any,
    /// and else uniform points. Of more designs than `size`, the best by rank and crowding stay.
    pub fn start(&mut self, size: usize, rng: &mut Rng) -> Result<Population> {
        let mut members = self.evaluate(self.first_points(size, rng))?;
        if members.len() > size {
            Crowded::survive_at(Level::STRICT, &mut members, size);
        }
        Ok(members)
    }

    /// The points that [`start`](Self::start) evaluates: `size`, or all designs if they are more.
    pub fn first_points(&self, size: usize, rng: &mut Rng) -> Matrix {
        let Task { initial, designs, .. } = self.task;
        let mut x = Matrix::from_rows(self.variables(), initial.rows().take(size.max(*designs)));
        let more = self.encoding.sample(size.saturating_sub(x.len()), rng);
        if x.is_empty() {
            return more;
        }
        x.extend(&more);
        x
    }

    /// Evaluates the rows of `x`, with integer variables rounded.
    ///
    /// At the end of the budget the result has fewer members than `x` has rows, perhaps none.
    /// Asking again after such a short answer fails the run as an attempt to overspend.
    pub fn evaluate(&mut self, x: Matrix) -> Result<Population> {
        let mut members = Population { x, ..self.empty_population() };
        self.evaluate_in_place(&mut members)?;
        Ok(members)
    }

    /// As [`evaluate`](Self::evaluate), for the rows of `members.x`, reusing its memory. Start
    /// from [`empty_population`](Self::empty_population).
    pub fn evaluate_in_place(&mut self, members: &mut Population) -> Result<()> {
        members.f.resize(members.len());
        members.g.resize(members.len());
        self.assert_fits(members);
        for block in self.encoding.blocks().iter().filter(|block| block.kind == Kind::Integer) {
            let values = members.x.rows_mut().flat_map(|x| &mut x[block.columns.clone()]);
            values.for_each(|value| *value = value.round());
        }
        let done = self.host.evaluate(members)?;
        self.spent += done;
        members.x.resize(done);
        members.f.resize(done);
        members.g.resize(done);
        Ok(())
    }

    /// Shows the harness the current population, for convergence plots. Once a generation is
    /// often enough.
    pub fn report(&mut self, population: &Population) {
        self.assert_fits(population);
        self.host.report(population);
    }

    /// Appends the point (`x`, `y`) to the series called `name`, which the report plots.
    pub fn record(&mut self, name: &str, x: f64, y: f64) {
        self.host.record(name, x, y);
    }

    /// States the value that the run gives an unset parameter, or its `population` if that is not the
    /// one asked for. The report's set-up section and `settings.csv` give it.
    pub fn record_setting(&mut self, name: &str, value: f64) {
        self.record(&format!("setting/{name}"), 0.0, value);
    }

    /// The host reads and writes these arrays by the problem's sizes.
    #[inline]
    fn assert_fits(&self, members: &Population) {
        let Population { x, f, g } = members;
        assert_eq!(
            (x.columns(), f.columns(), g.columns()),
            (self.variables(), self.objectives(), self.task.shape.constraints),
            "a population must have the problem's variables, objectives and constraints"
        );
        assert!(f.len() == x.len() && g.len() == x.len(), "x, f and g must have a row per member");
    }
}
