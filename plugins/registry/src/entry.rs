//! What is registered of an algorithm.

use frontbench_sdk::export::{Offer, abi};
use frontbench_sdk::{About, Algorithm};

/// How an algorithm is run in the shared tests and the nightly study.
#[derive(Clone, Copy, Debug)]
pub struct Tests {
    /// It is surrogate-assisted. It then gets short runs on few problems, and need not handle
    /// constraints.
    pub expensive: bool,
    /// Parameters, as name and value, that make the same code run sooner.
    pub params: &'static [(&'static str, &'static str)],
    /// The budget of a test of convergence, with 21 members and 5 variables.
    pub evaluations: usize,
    /// How far from the front the median of the result may then be. A random point is 1.16 away.
    pub distance: f64,
}

impl Tests {
    /// For an evolutionary algorithm.
    pub const USUAL: Self =
        Self { expensive: false, params: &[], evaluations: 3000, distance: 0.1 };
    /// For a surrogate-assisted one.
    pub const EXPENSIVE: Self =
        Self { expensive: true, params: &[], evaluations: 150, distance: 0.4 };
}

/// One algorithm of a plugin.
pub struct Entry {
    module: &'static str,
    offer: fn(Offer, &About) -> Offer,
    pub(crate) about: fn() -> About,
    pub(crate) tests: Tests,
}

inventory::collect!(Entry);

impl Entry {
    /// The algorithm `A`, which is written in `module`.
    pub const fn of<A: Algorithm>(module: &'static str, tests: Tests) -> Self {
        Self { module, offer: Offer::algorithm_as::<A>, about: A::about, tests }
    }

    /// Its description, tagged with its family: the folder that it is in, or else its plugin.
    /// Every bundled algorithm takes initial designs, as one of the shared tests makes sure.
    fn tagged(&self) -> About {
        let family = self.module.rsplit("::").nth(1).unwrap_or(self.module);
        (self.about)()
            .takes_initial()
            .tag(family.trim_start_matches("frontbench_").replace('_', "-"))
    }

    /// All of this plugin, by family and then by name. The linker leaves them in any order.
    pub(crate) fn all() -> Vec<&'static Self> {
        let mut entries: Vec<_> = inventory::iter::<Self>().collect();
        entries.sort_by_key(|entry| entry.module);
        entries
    }
}

/// The plugin's table.
pub fn table() -> abi::Plugin {
    let add = |offer, entry: &Entry| (entry.offer)(offer, &entry.tagged());
    Entry::all().into_iter().fold(Offer::default(), add).into_table()
}
