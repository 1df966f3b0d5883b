//! Turns safe implementations into the tables of the C boundary.
//!
//! [`export!`](crate::export!) is all that most plugins use. One whose items are known only at run
//! time fills an [`Offer`] with the `dynamic` methods.

#![allow(unsafe_code)]

mod algorithm;
mod blocks;
mod boundary;
mod extension;
mod indicator;
mod names;
mod problem;
mod tags;

pub use algorithm::DynamicAlgorithm;
#[doc(hidden)]
pub use blocks::BlockTable;
#[doc(hidden)]
pub use boundary::{guard, leak_text};
#[doc(hidden)]
pub use extension::find as find_extension;
#[doc(hidden)]
pub use frontbench_abi as abi;
pub use indicator::{DynamicIndicator, IndicatorInstance};
pub use problem::{DynamicProblem, ProblemInstance};

/// The flags of an algorithm, each with its key in the protocol.
#[doc(hidden)]
pub const ALGORITHM_FLAGS: &[(&str, u64)] = &[
    ("handles_constraints", abi::HANDLES_CONSTRAINTS),
    ("handles_integers", abi::HANDLES_INTEGERS),
    ("handles_binary", abi::HANDLES_BINARY),
    ("handles_categorical", abi::HANDLES_CATEGORICAL),
    ("handles_permutations", abi::HANDLES_PERMUTATIONS),
    ("refuses_reals", abi::REFUSES_REALS),
    ("takes_initial", abi::TAKES_INITIAL),
];

/// The parameters that are set, as pairs of name and text.
pub type Values = [(String, String)];

/// All that a plugin offers. Its tables live until the process ends.
#[derive(Default)]
pub struct Offer {
    algorithms: Vec<*const abi::Algorithm>,
    problems: Vec<*const abi::Problem>,
    indicators: Vec<*const abi::Indicator>,
}

impl Offer {
    /// The table that `frontbench_plugin` returns.
    pub fn into_table(self) -> abi::Plugin {
        abi::Plugin {
            size: size_of::<abi::Plugin>(),
            algorithm_count: self.algorithms.len(),
            algorithms: self.algorithms.leak().as_ptr(),
            problem_count: self.problems.len(),
            problems: self.problems.leak().as_ptr(),
            indicator_count: self.indicators.len(),
            indicators: self.indicators.leak().as_ptr(),
            extension: Some(extension::find),
        }
    }
}

/// Builds a plugin's table for good, or gives null if that panics.
#[doc(hidden)]
pub fn entry(table: fn() -> abi::Plugin) -> *const abi::Plugin {
    boundary::remember_panics();
    match std::panic::catch_unwind(table) {
        Ok(table) => boundary::leak(table),
        Err(_) => std::ptr::null(),
    }
}

/// Makes the crate a plugin that offers these types. Leave out a list that would be empty.
///
/// ```text
/// export!(algorithms: [Mine, MyOther], problems: [Pump], indicators: [Gap]);
/// ```
#[macro_export]
macro_rules! export {
    (
        $(algorithms: [$($algorithm:ty),* $(,)?] $(,)?)?
        $(problems: [$($problem:ty),* $(,)?] $(,)?)?
        $(indicators: [$($indicator:ty),* $(,)?] $(,)?)?
    ) => {
        $crate::export!(table: || {
            $crate::export::Offer::default()
                $($(.algorithm::<$algorithm>())*)?
                $($(.problem::<$problem>())*)?
                $($(.indicator::<$indicator>())*)?
                .into_table()
        });
    };
    (table: $table:expr) => {
        #[allow(unsafe_code, non_upper_case_globals)]
        const _: () = {
            use $crate::export::abi;

            #[unsafe(no_mangle)]
            static frontbench_abi_version: u32 = abi::ABI_VERSION;

            #[unsafe(no_mangle)]
            static frontbench_abi_layout: &abi::TypeLayout = abi::LAYOUT;

            #[unsafe(no_mangle)]
            extern "C" fn frontbench_plugin() -> *const abi::Plugin {
                $crate::export::entry($table)
            }
        };
    };
}
