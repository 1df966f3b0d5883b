//! The plugins that are loaded.

use std::env;
use std::path::{Path, PathBuf};

use super::platemo::{self, Checkout, Class};
use super::{files, identity, library, program};
use crate::error::{Error, Result};
use crate::messages::{Form, Item, Library, REVISION, Source};
use crate::worker::Worker;

pub struct Loaded {
    pub library: Library,
    pub items: Vec<Item>,
}

#[derive(Default)]
pub struct Catalogue {
    pub plugins: Vec<Loaded>,
    /// Set while it serves somebody else's folder: no item is then given a file that the folder names.
    pub distrusts: bool,
    /// The checkout of PlatEMO that was given as a plugin. Its classes are loaded one by one.
    platemo: Option<PathBuf>,
}

impl Catalogue {
    pub fn bundled(worker: &mut Worker) -> Result<Self> {
        let mut catalogue = Self::default();
        for library in files::bundled()? {
            catalogue.include(library, worker)?;
        }
        Ok(catalogue)
    }

    /// The bundled plugins, those on the search path, and `more`.
    pub fn load(more: &[PathBuf], worker: &mut Worker) -> Result<Self> {
        let mut catalogue = Self::bundled(worker)?;
        for path in files::on_search_path()?.iter().chain(more) {
            catalogue.add(path, worker)?;
        }
        Ok(catalogue)
    }

    /// Adds a user's plugin, unless it is there already.
    pub fn add(&mut self, path: &Path, worker: &mut Worker) -> Result<()> {
        let is_loaded = |path| self.plugins.iter().any(|plugin| plugin.library.path() == path);
        if path.canonicalize().is_ok_and(is_loaded) {
            return Ok(());
        }
        if path.is_dir() {
            self.platemo = Some(Checkout::root_in(path).map_err(|error| {
                let checkout = error.help.clone();
                error.help(format!(
                    "a plugin is a shared library or a script. For PlatEMO, {checkout}"
                ))
            })?);
            return Ok(());
        }
        if let Some(root) = platemo::root_of(path) {
            let checkout = Checkout::open(&root)?;
            return self.add_class(&checkout, checkout.class_in(path)?, worker);
        }
        self.include(library::at(path, worker)?, worker)
    }

    /// Adds a stored plan's plugin as it is now. The user's checkout of PlatEMO stands in for one
    /// that is not on this machine.
    pub fn add_anew(&mut self, source: &Source, worker: &mut Worker) -> Result<()> {
        let absent = source.checkout.as_ref().filter(|root| !root.exists());
        let Some(class) = absent.and_then(|root| source.path.strip_prefix(root).ok()) else {
            return self.add(&source.path, worker);
        };
        let checkout = self.checkout()?.ok_or_else(|| {
            Error::new(format!("{} is of PlatEMO, which is not here", class.display()))
                .help(format!("set {} to your checkout of it", platemo::VARIABLE))
        })?;
        self.add(&checkout.root.join(class), worker)
    }

    /// The checkout of PlatEMO that was given as a plugin, or else in the environment.
    pub fn checkout(&self) -> Result<Option<Checkout>> {
        match (&self.platemo, env::var_os(platemo::VARIABLE).filter(|path| !path.is_empty())) {
            (Some(root), _) => Checkout::open(root).map(Some),
            (None, Some(path)) => Checkout::open(Path::new(&path))
                .map(Some)
                .map_err(|error| error.about(platemo::VARIABLE)),
            (None, None) => Ok(None),
        }
    }

    /// Adds an algorithm or problem of PlatEMO, unless it is there already.
    pub fn add_class(&mut self, checkout: &Checkout, class: &Class, worker: &Worker) -> Result<()> {
        let path = checkout.root.join(&class.file);
        if self.plugins.iter().all(|plugin| plugin.library.path() != path) {
            let (library, item) = platemo::load(checkout, class, worker)?;
            self.plugins.push(Loaded { library, items: vec![item] });
        }
        Ok(())
    }

    /// Adds a plugin as it was when this user last loaded the very same file, and says whether
    /// that ever happened.
    pub fn add_remembered(&mut self, source: &Source, worker: &mut Worker) -> Result<bool> {
        if source.checkout.is_some() {
            let Some((library, item)) = platemo::remembered(source) else { return Ok(false) };
            if !self.sources().contains(source) {
                self.plugins.push(Loaded { library, items: vec![item] });
            }
            return Ok(true);
        }
        let Some(library) = library::remembered(source) else { return Ok(false) };
        if !self.sources().contains(source) {
            self.include(library, worker)?;
        }
        Ok(true)
    }

    fn include(&mut self, library: Library, worker: &mut Worker) -> Result<()> {
        let path = library.path().display();
        let mut items = worker.describe(&library).map_err(|failure| {
            failure.into_error().about(format_args!("cannot load the plugin {path}"))
        })?;
        let folder = match &library.form {
            Form::Program(program) => Path::new(&program.folder),
            _ => Path::new(""),
        };
        for item in &mut items {
            item.find_default_files(folder);
            item.identity = match &library.source {
                Some(source) => source.identity(),
                None => format!("{REVISION}{}", item.revision),
            };
        }
        self.plugins.push(Loaded { library, items });
        Ok(())
    }

    /// Gives each plugin the identity under which a folder with the plugins `stored` knows its code.
    /// Returns what the user should know of that.
    pub fn inherit(&mut self, stored: &[Source]) -> Vec<String> {
        let mut notes = Vec::new();
        for Loaded { library, items } in &mut self.plugins {
            let Some(source) = &mut library.source else { continue };
            notes.extend(stored.iter().filter_map(|stored| identity::inherit(source, stored)));
            items.iter_mut().for_each(|item| item.identity = source.identity());
        }
        notes
    }

    /// A warning for each script whose runs have imported code that its identity lacks.
    pub fn untracked_imports(&self) -> impl Iterator<Item = String> {
        self.plugins.iter().filter_map(|plugin| program::untracked(&plugin.library))
    }

    /// The files of users' plugins.
    pub fn sources(&self) -> Vec<Source> {
        self.plugins.iter().filter_map(|plugin| plugin.library.source.clone()).collect()
    }
}
