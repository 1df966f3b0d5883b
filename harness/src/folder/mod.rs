//! A result folder: its store, its study file, its lock and its owner.

mod ownership;
mod results;
mod study_file;
mod tuning;

pub use results::{Folder, STORE_FILE, refuse_link};
pub use tuning::{BEST_FILE, TUNING_FOLDER};
