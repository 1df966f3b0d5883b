//! The author's files that a study depends on.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::sources;
use crate::catalogue;
use crate::digest;
use crate::engine::templates_in;
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::grid::Plan;
use crate::messages::{Source, file_name};

#[derive(Default)]
pub struct Contents {
    /// By the path that the study knows, where the content that was run can be read.
    pub files: BTreeMap<PathBuf, PathBuf>,
    /// Those of them that are shared libraries.
    pub libraries: Vec<PathBuf>,
    /// The folders of templates, whose files are among them.
    pub templates: Vec<PathBuf>,
    /// PlatEMO is not the author's to hand on. These are its paths, as if it lay in the archive.
    pub platemo: BTreeMap<PathBuf, String>,
}

impl Contents {
    pub fn of(plan: &Plan, listener: &dyn Listener) -> Result<Self> {
        let mut contents = Self::default();
        plan.plugins.iter().try_for_each(|plugin| contents.add_plugin(plugin, listener))?;
        let problems = plan.instances.iter().map(|instance| &instance.problem.configured);
        let algorithms = plan.algorithms.iter().map(|named| &named.configured);
        let cells = plan.cells.iter().map(|cell| &cell.configured);
        let indicators = plan.indicators.iter().flat_map(|indicator| {
            indicator.on.iter().flatten().chain([&indicator.named.configured])
        });
        for configured in problems.chain(algorithms).chain(cells).chain(indicators) {
            configured.inputs().try_for_each(|(_, path, hash)| contents.add(path, hash))?;
        }
        let keys = plan.views.iter().flat_map(|view| &view.report).chain(&plan.report);
        let templates = keys.filter_map(|(key, text)| templates_in(key, text));
        templates.for_each(|folder| contents.add_templates(folder));
        Ok(contents)
    }

    fn add_plugin(&mut self, plugin: &Source, listener: &dyn Listener) -> Result<()> {
        if let Some(root) = &plugin.checkout {
            for path in plugin.files().map(|(path, _)| path).chain([root]) {
                let names = path.iter().skip(root.iter().count()).map(|name| name.display());
                let place = names.fold("PlatEMO".to_owned(), |all, name| format!("{all}/{name}"));
                self.platemo.insert(path.clone(), place);
            }
            return Ok(());
        }
        plugin.files().try_for_each(|(path, hash)| self.add(path, hash))?;
        if catalogue::is_program(&plugin.path) {
            return Ok(());
        }
        self.libraries.push(plugin.path.clone());
        let (name, sources) = (file_name(&plugin.path), sources::of(&plugin.path));
        let changed = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        let is_code = |path: &&PathBuf| !file_name(path).starts_with("LICEN");
        if !sources.iter().any(|path| is_code(&path)) {
            listener.warn(
                Error::new(format!("no source code of {name} was found, so none is packed")).help(
                    "keep it beside the library, or build it in its project's `target` or `build`",
                ),
            );
        } else if let Some(newer) =
            sources.iter().filter(is_code).find(|path| changed(path) > changed(&plugin.path))
        {
            listener.warn(
                Error::new(format!(
                    "{} is newer than {name}, so it may not be the code that ran",
                    newer.display()
                ))
                .help("build the plugin, run the study, and pack again"),
            );
        }
        self.files.extend(sources.into_iter().map(|path| (path.clone(), path)));
        Ok(())
    }

    /// Adds a file as it was when it had `hash`.
    fn add(&mut self, path: &Path, hash: &str) -> Result<()> {
        if self.files.contains_key(path) {
            return Ok(());
        }
        let is_same = digest::of_file(path).is_ok_and(|now| now == hash);
        let content =
            if is_same { Some(path.to_owned()) } else { catalogue::kept(&file_name(path), hash) };
        let content = content.ok_or_else(|| {
            Error::new(format!("{} is gone, or has changed since the runs", path.display()))
                .help("put it back as it was, or run the study again")
        })?;
        self.files.insert(path.to_owned(), content);
        Ok(())
    }

    fn add_templates(&mut self, folder: PathBuf) {
        // Templates lie in the folder, or in a subfolder for their format.
        for (name, _) in frontbench_reports::TEMPLATES {
            let name = Path::new(name);
            let alike = fs::read_dir(folder.join(name).with_file_name("")).into_iter().flatten();
            let paths =
                alike.flatten().map(|entry| entry.path()).chain([folder.join(file_name(name))]);
            let paths = paths.filter(|path| path.is_file() && path.extension() == name.extension());
            self.files.extend(paths.map(|path| (path.clone(), path)));
        }
        self.templates.push(folder);
    }
}
