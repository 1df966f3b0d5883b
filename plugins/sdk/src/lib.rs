//! All that a frontbench plugin needs: implement [`Algorithm`], [`Problem`] or [`Indicator`], and
//! name the types in [`export!`].
//!
//! ```
//! use frontbench_sdk::prelude::*;
//!
//! parameters! {
//!     struct Climber {
//!         /// Crossover and mutation.
//!         variation: Variation = Variation::default();
//!     }
//! }
//!
//! impl Algorithm for Climber {
//!     fn about() -> About {
//!         About::new("climber", "Climber", "Keeps the best fronts of parents and children")
//!             .takes_initial()
//!     }
//!
//!     fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
//!         let size = run.population();
//!         let mut population = run.start(size, rng)?;
//!         while run.has_budget() {
//!             let parents = selection::at_random(size, size, rng);
//!             let children = self.variation.breed(&population.x, &parents, run.space(), rng);
//!             population.extend(&run.evaluate(children)?);
//!             population.keep(&dominance::fronts(&population.f).concat()[..size]);
//!             run.report(&population);
//!         }
//!         Ok(population)
//!     }
//! }
//!
//! export!(algorithms: [Climber]);
//!
//! // In a test, an algorithm runs without the harness.
//! let shape = Shape::new(Space::unit(2), 2);
//! let task = Task::new(shape, 10, 205, 1);
//! let outcome = frontbench_sdk::testing::run(&Climber::default(), &task, |x, f, _| {
//!     f.copy_from_slice(&[x[0], 1.0 - x[0] + x[1]]);
//! })?;
//! assert_eq!(outcome.evaluated.len(), 205);
//! # Ok::<(), Error>(())
//! ```

mod about;
mod algorithm;
mod citation;
mod error;
pub mod export;
mod indicator;
#[doc(hidden)]
pub mod papers;
mod problem;
pub mod testing;

pub use about::About;
pub use algorithm::{Algorithm, Host, Run, Task};
pub use citation::Citation;
pub use error::{Error, Result};
pub use frontbench_toolkit as toolkit;
pub use indicator::{Comparison, Indicator};
pub use problem::{Problem, Request, Shape};

/// What nearly every plugin uses.
pub mod prelude {
    pub use crate::toolkit::breeding::Breeding;
    pub use crate::toolkit::constraints::{Constraints, Level};
    pub use crate::toolkit::encoding::Encoding;
    pub use crate::toolkit::variation::Variation;
    pub use crate::toolkit::{Matrix, Population, Rng, Space, choices, parameters};
    pub use crate::toolkit::{crowding, dominance, math, sample, scaling, selection, weights};
    pub use crate::{About, Citation, Error, Result, export};
    pub use crate::{Algorithm, Comparison, Indicator, Problem, Request, Run, Shape, Task};
}
