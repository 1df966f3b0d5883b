use crate::toolkit::encoding::{Block, Encoding};
use crate::toolkit::parameter::Parameters;
use crate::toolkit::scaling::Extent;
use crate::toolkit::{Matrix, Names, Population, Space};
use crate::{About, Result};

/// What an algorithm may know of a problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shape {
    /// The bounds of the variables, and which are integers.
    pub space: Space,
    /// The number of objectives, all minimised.
    pub objectives: usize,
    /// The number of constraints. A point is feasible when no constraint value is above 0.
    pub constraints: usize,
    /// The blocks of its variables, or none if all are real or integer.
    pub blocks: Vec<Block>,
    /// Its own words for things. An algorithm is not told them.
    pub names: Names,
}

impl Shape {
    /// The shape of a problem without constraints.
    pub fn new(space: Space, objectives: usize) -> Self {
        Self { space, objectives, constraints: 0, blocks: Vec::new(), names: Names::default() }
    }

    /// As [`new`](Self::new), for variables of any kinds.
    ///
    /// ```
    /// # use frontbench_sdk::prelude::*;
    /// let shape = Shape::encoded(Encoding::default().real(0.1, 2.0).categorical(2), 2)
    ///     .variable_names(["width", "material"])
    ///     .category_labels(1, ["steel", "oak"])
    ///     .objective_names(["cost", "load"])
    ///     .maximize([1]);
    /// assert_eq!(shape.names.label(1, 1.0), Some("oak"));
    /// ```
    pub fn encoded(encoding: Encoding, objectives: usize) -> Self {
        let (space, blocks) = encoding.into_parts();
        Self { blocks, ..Self::new(space, objectives) }
    }

    /// Its space and blocks together.
    ///
    /// # Panics
    /// If they do not fit each other. Those that an algorithm is given always do.
    pub fn encoding(&self) -> Encoding {
        Encoding::new(self.space.clone(), &self.blocks).unwrap_or_else(|fault| panic!("{fault}"))
    }

    /// Names every column, for tables, exports and files of initial designs.
    pub fn variable_names(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.names.variables = names.into_iter().map(Into::into).collect();
        self
    }

    /// Labels every category of the variable at position `variable`.
    pub fn category_labels(
        mut self,
        variable: usize,
        labels: impl IntoIterator<Item: Into<String>>,
    ) -> Self {
        self.names.categories.insert(variable, labels.into_iter().map(Into::into).collect());
        self
    }

    /// Names every objective.
    pub fn objective_names(mut self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        self.names.objectives = names.into_iter().map(Into::into).collect();
        self
    }

    /// Maximises the objectives at these positions. The problem gives their own values, in its
    /// front and extremes too, and the harness negates them.
    pub fn maximize(mut self, objectives: impl IntoIterator<Item = usize>) -> Self {
        self.names.maximized = objectives.into_iter().collect();
        self
    }

    /// Sets the number of constraints.
    pub fn constraints(self, constraints: usize) -> Self {
        Self { constraints, ..self }
    }
}

/// The instance that a problem is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The number of objectives, if the study gives it.
    pub objectives: Option<usize>,
    /// The number of variables, if the study gives it.
    pub variables: Option<usize>,
    /// The seed of all that is random in this instance. It differs from run to run.
    pub seed: u64,
}

impl Request {
    /// A request with these settings.
    pub fn new(objectives: Option<usize>, variables: Option<usize>, seed: u64) -> Self {
        Self { objectives, variables, seed }
    }
}

/// An optimisation problem. An instance is made for each run.
///
/// ```
/// use frontbench_sdk::prelude::*;
///
/// struct Schaffer;
///
/// impl Problem for Schaffer {
///     type Parameters = ();
///
///     fn about() -> About {
///         About::new("schaffer", "Schaffer", "Two parabolas")
///     }
///
///     fn new(_: (), _: &Request) -> Result<Self> {
///         Ok(Self)
///     }
///
///     fn shape(&self) -> Shape {
///         Shape::new(Space::new(vec![-10.0], vec![10.0]), 2)
///     }
///
///     fn evaluate(&mut self, x: &[f64], f: &mut [f64], _: &mut [f64]) -> Result<()> {
///         f.copy_from_slice(&[x[0] * x[0], (x[0] - 2.0) * (x[0] - 2.0)]);
///         Ok(())
///     }
/// }
///
/// export!(problems: [Schaffer]);
///
/// let mut f = [0.0; 2];
/// Schaffer.evaluate(&[3.0], &mut f, &mut [])?;
/// assert_eq!(f, [9.0, 1.0]);
/// # Ok::<(), Error>(())
/// ```
pub trait Problem: Sized + 'static {
    /// A struct declared with [`parameters!`](crate::toolkit::parameters), or `()`.
    type Parameters: Parameters;

    /// Its name and source.
    fn about() -> About;

    /// Makes an instance, or says why that size is impossible. A problem of fixed size may ignore
    /// the request: the harness refuses a study that asks for another.
    fn new(parameters: Self::Parameters, request: &Request) -> Result<Self>;

    /// Its bounds and numbers of objectives and constraints.
    fn shape(&self) -> Shape;

    /// Writes the objectives `f` and constraint values `g` of the point `x`.
    fn evaluate(&mut self, x: &[f64], f: &mut [f64], g: &mut [f64]) -> Result<()>;

    /// Evaluates every member. Override it if a batch is cheaper than its points.
    fn evaluate_all(&mut self, members: &mut Population) -> Result<()> {
        let Population { x, f, g } = members;
        (0..x.len()).try_for_each(|row| self.evaluate(&x[row], &mut f[row], &mut g[row]))
    }

    /// The ideal point (`min`) and nadir point (`max`), if known. Otherwise the harness takes them
    /// from [`front`](Self::front).
    fn extremes(&self) -> Option<Extent> {
        None
    }

    /// About `count` points of the true front, if known.
    fn front(&self, _count: usize) -> Option<Matrix> {
        None
    }
}
