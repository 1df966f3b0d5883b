//! What a tuning adds to the result folder of its winners.

use std::fs;
use std::path::PathBuf;

use super::Folder;

/// The study of the winners.
pub const BEST_FILE: &str = "best.yaml";
/// The subfolder with the account of how they were found.
pub const TUNING_FOLDER: &str = "tuning";

impl Folder {
    /// Where the account is, unless another study has been run here since.
    pub(crate) fn tuning_account(&self) -> Option<PathBuf> {
        let (best, account) = (self.path.join(BEST_FILE), self.path.join(TUNING_FOLDER));
        let is_there = best.is_file() && account.is_dir() && !account.is_symlink();
        let is_current = || fs::read(&best).ok() == fs::read(self.study_file()).ok();
        (is_there && self.study_file().is_file() && is_current()).then_some(account)
    }
}
