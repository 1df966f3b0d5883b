//! A plan together with what it takes to carry it out.

use std::path::{Path, PathBuf};

use frontbench_readers::Text;
use frontbench_reports::escape;

use crate::catalogue::Catalogue;
use crate::events::Listener;
use crate::folder::Folder;
use crate::grid::Plan;
use crate::study::Tune;
use crate::worker::Pool;

/// A study that has been planned, with its plugins loaded and its workers ready.
pub struct Experiment {
    pub(crate) plan: Plan,
    pub(crate) catalogue: Catalogue,
    pub(crate) pool: Pool,
    /// The file of a paper's figures, of which its folder gets a copy.
    pub(crate) published: Option<Text>,
    /// The study's `tune`, until a tuning takes it.
    pub(crate) tune: Option<Tune>,
}

impl Experiment {
    /// Where its results go unless the user says otherwise.
    pub fn default_folder(&self) -> PathBuf {
        Path::new("results").join(escape::file_name(&self.plan.name))
    }

    /// Gives its scripts the identities under which `folder` has their runs.
    pub(crate) fn inherit(&mut self, folder: &Folder, listener: &dyn Listener) {
        let before = self.catalogue.sources();
        if before.is_empty() {
            return;
        }
        let Ok(stored) = folder.store.plan() else { return };
        self.catalogue.inherit(&stored.plugins).iter().for_each(|note| listener.note(note));
        for (old, new) in
            before.iter().zip(self.catalogue.sources()).filter(|(old, new)| *old != new)
        {
            self.plan.replace_identity(&old.identity(), &new.identity());
            self.plan
                .plugins
                .iter_mut()
                .filter(|one| *one == old)
                .for_each(|one| *one = new.clone());
        }
    }
}
