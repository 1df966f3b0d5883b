//! Lets a bundled algorithm say all about itself in its own file.
//!
//! [`register!`] enters it in its plugin's table, in the study `nightly` and in the [`checks`] that
//! every algorithm must pass. So the plugin's list of modules is the only list. A macro could
//! declare the modules instead, but rustfmt would then not find their files.

pub mod checks;
pub mod encodings;
mod entry;
pub mod nightly;

pub use entry::{Entry, Tests, table};
#[doc(hidden)]
pub use {frontbench_sdk as sdk, inventory};

/// Registers the algorithm of this file: `register!(Mine)`, or with other settings of its tests,
/// `register!(Mine, Tests { evaluations: 4000, ..Tests::USUAL })`.
#[macro_export]
macro_rules! register {
    ($algorithm:ty) => {
        $crate::register!($algorithm, $crate::Tests::USUAL);
    };
    ($algorithm:ty, $tests:expr) => {
        const TESTS: $crate::Tests = $tests;

        $crate::inventory::submit!($crate::Entry::of::<$algorithm>(module_path!(), TESTS));

        #[test]
        fn converges() {
            $crate::checks::converges::<$algorithm>(&TESTS);
        }

        #[test]
        fn starts_from_the_initial_designs() {
            $crate::checks::starts_from_the_initial_designs::<$algorithm>(&TESTS);
        }

        #[test]
        fn solves_the_encodings_that_it_declares() {
            $crate::encodings::solves::<$algorithm>(&TESTS);
        }

        #[test]
        fn spends_its_budget_on_awkward_encodings() {
            $crate::encodings::spends_its_budget::<$algorithm>(&TESTS);
        }

        #[test]
        fn repeats_on_every_vector_path() {
            $crate::checks::repeats_on_every_vector_path::<$algorithm>(&TESTS);
        }

        #[test]
        fn spends_its_budget_on_awkward_tasks() {
            $crate::checks::spends_its_budget_on_awkward_tasks::<$algorithm>(&TESTS);
        }

        #[test]
        fn reaches_a_constrained_front_unless_it_is_surrogate_assisted() {
            $crate::checks::reaches_a_constrained_front::<$algorithm>(&TESTS);
        }
    };
}

/// Makes the crate a plugin that offers all its registered algorithms.
#[macro_export]
macro_rules! export_registered {
    () => {
        $crate::sdk::export!(table: $crate::table);

        #[test]
        fn the_nightly_study_has_every_algorithm() {
            $crate::nightly::check(env!("CARGO_PKG_NAME"), env!("CARGO_MANIFEST_DIR"));
        }
    };
}
