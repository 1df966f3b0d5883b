//! The folder's copies of its study and of a paper's figures, which the user may edit.

use std::fs;
use std::path::Path;

use frontbench_readers::Text;

use super::Folder;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::{self, Plan};
use crate::system;

/// The keys under which the store has each file as it was written.
const STUDY: &str = "study_file";
const PUBLISHED: &str = "published_file";

impl Folder {
    /// Makes `plan` the folder's study. The runs of earlier ones stay in the store.
    pub(crate) fn set_plan(
        &self,
        plan: &Plan,
        published: Option<&Text>,
        listener: &dyn Listener,
    ) -> Result<()> {
        self.store.set_plan(plan)?;
        if let Some(text) = published {
            self.replace(
                &self.path.join(grid::PUBLISHED_FILE),
                PUBLISHED,
                &text.content,
                listener,
            )?;
        }
        self.replace(&self.study_file(), STUDY, &grid::study_file(plan), listener)
    }

    /// The paper's figures, as the study that was last run here had them.
    pub(crate) fn published(&self) -> Result<Option<Text>> {
        let kept = self.store.meta(PUBLISHED)?.map(|text| Text::new(grid::PUBLISHED_FILE, text));
        Ok(kept.or_else(|| Text::read(&self.path.join(grid::PUBLISHED_FILE)).ok()))
    }

    /// Whether the user has changed `study.yaml` since it was written.
    pub(crate) fn study_file_is_edited(&self) -> Result<bool> {
        let found = fs::read(self.study_file()).ok();
        Ok(found
            .zip(self.store.meta(STUDY)?)
            .is_some_and(|(found, written)| found != written.as_bytes()))
    }

    /// Writes a file. What the user has made of the earlier one is moved aside first.
    fn replace(
        &self,
        path: &Path,
        key: &str,
        content: &str,
        listener: &dyn Listener,
    ) -> Result<()> {
        let unwritable = |cause| Error::file("write", path, cause);
        // A record that is damaged vouches for nothing.
        let written = self.store.meta(key).unwrap_or_default().unwrap_or_default();
        let is_ours = |found: Vec<u8>| found == written.as_bytes() || found == content.as_bytes();
        if path.is_file() && !fs::read(path).is_ok_and(is_ours) {
            let extension = path.extension().unwrap_or_default().display();
            let mut names =
                (1..).map(|number| path.with_extension(format!("edited-{number}.{extension}")));
            let aside = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
            fs::rename(path, &aside).map_err(unwritable)?;
            listener.note(format_args!(
                "{} is written anew; your version is kept as {}",
                path.display(),
                aside.display()
            ));
        }
        system::write_atomically(path, content.as_bytes()).map_err(unwritable)?;
        self.store.set_meta(key, content)
    }
}
