//! Reads users' data files: scores, fronts, designs and published figures.
//!
//! A file as a spreadsheet or a person saves it gives what the clean file gives. What is ambiguous,
//! not a number, ragged or duplicated is an [`Error`] with its line and its mend. This crate knows
//! nothing of plugins or the store.
//!
//! ```
//! use frontbench_readers::{Text, sets};
//!
//! let sets = sets(&Text::new("runs.dat", "0,5;1\r\n1;0,25\r\n\r\n2;3\r\n"))?;
//! assert_eq!(sets[0].points.as_slice(), [0.5, 1.0, 1.0, 0.25]);
//! assert_eq!(sets[1].lines, [4]);
//! # Ok::<(), frontbench_readers::Error>(())
//! ```

#![warn(missing_docs)]

mod binary;
mod bytes;
mod columns;
mod compressed;
mod designs;
mod error;
mod fronts;
mod heading;
pub mod instances;
mod labels;
mod mat;
mod npy;
mod number;
mod published;
mod reading;
mod rows;
mod scores;
mod table;
mod text;
mod workbook;

pub use bytes::MOST_BYTES;
pub use designs::{Designs, design, designs};
pub use error::Error;
pub use fronts::{
    Front, FrontOptions, Fronts, PLATEMO_SCRIPT, Run, RunOptions, Runs, Set, Sets, fronts, runs,
    sets, sets_in, variable_sets, variable_sets_in,
};
pub use labels::folded;
pub use number::number;
pub use published::{PublishedRow, published};
pub use scores::{
    Better, ScoreOptions, ScoreRow, Scores, TableOptions, directions, scores, scores_in,
};
pub use text::Text;
