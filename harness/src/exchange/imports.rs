//! Takes other tools' fronts into a result folder.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use frontbench_readers::{Run, RunOptions, Runs};

use super::gather::{FrontOverrides, gather};
use super::indicators::IndicatorChoice;
use super::placement::InstanceMatcher;
use super::scales::Scales;
use crate::catalogue::Configured;
use crate::engine::{Engine, Experiment};
use crate::error::{Error, Result};
use crate::events::Listener;
use crate::folder::Folder;
use crate::grid::{Imports, Plan};
use crate::messages::Item;
use crate::plan::override_settings;
use crate::store::ImportedRuns;
use crate::study::SetKind;
use crate::words::count;

pub struct Import<'a> {
    pub sources: &'a [PathBuf],
    pub options: RunOptions,
    pub overrides: FrontOverrides,
    /// What each set stands for.
    pub sets: &'a [SetKind],
    /// Sets the parameters of a problem that the folder lacks.
    pub configure: &'a dyn Fn(&Item) -> Result<Configured>,
    pub indicators: IndicatorChoice<'a>,
    /// Whether runs take the place of earlier ones of the same algorithm and instance.
    pub replace: bool,
    /// The imported algorithms to forget.
    pub remove: &'a [String],
    /// Keys of `statistics` and `report` that the folder must then be able to take.
    pub settings: &'a [(String, String)],
}

impl Import<'_> {
    /// Stores the runs in the folder `out`, and gives that unless it holds no runs at all.
    pub fn store(&self, engine: &Engine, out: &Path) -> Result<Option<Folder>> {
        // Nothing is created or changed until all of the input has proved good.
        let existing = Folder::holds_results(out).then(|| Folder::open(out)).transpose()?;
        let (mut plan, mut imports) = match &existing {
            Some(folder) => (folder.store.plan()?, folder.store.imports()?),
            None => (Plan { name: folder_name(out), ..Plan::default() }, Imports::default()),
        };
        self.remove.iter().try_for_each(|label| imports.remove(label))?;
        let mut earlier = plan.clone();
        imports.join(&mut earlier)?;
        let is_own = existing.as_ref().map_or(Ok(true), Folder::is_own)?;
        let earlier = engine.load(earlier, is_own)?;
        self.indicators.apply(&mut plan, &earlier.catalogue)?;
        let scales = Scales {
            indicators: &plan.indicators,
            choice: &self.indicators,
            earlier: existing.as_ref().map(|folder| (&earlier.plan, &folder.store)),
            listener: engine.listener,
        };
        let cells = self.add(&mut imports, &earlier, &scales)?;
        let mut joined = plan.clone();
        imports.join(&mut joined)?;
        override_settings(&mut joined, self.settings)?;

        let folder = existing.map_or_else(|| Folder::create(out), Ok)?;
        if plan.cells.is_empty() {
            folder.store.set_plan(&plan)?;
            if is_own {
                folder.claim()?;
            }
        }
        folder.store.set_imports(&imports, &cells)?;
        self.explain(&joined, &cells, engine.listener);
        Ok((!joined.cells.is_empty()).then_some(folder))
    }

    fn read(&self, listener: &dyn Listener) -> Result<Vec<Run>> {
        let (mut all, mut files) = (Runs::default(), HashSet::new());
        for path in self.sources {
            let read = frontbench_readers::runs(path, &self.options)?;
            for file in read.runs.chunk_by(|one, next| one.front.file == next.front.file) {
                let name = Path::new(&file[0].front.file);
                if !files.insert(name.canonicalize().unwrap_or(name.to_owned())) {
                    return Err(Error::new(format!("{} is given twice", name.display()))
                        .help("name it once"));
                }
            }
            all.append(read);
        }
        tell_readings(&all, listener);
        Ok(all.runs)
    }

    /// Reads the files into `imports`, and returns the cells that are new.
    fn add(
        &self,
        imports: &mut Imports,
        earlier: &Experiment,
        scales: &Scales,
    ) -> Result<Vec<ImportedRuns>> {
        let listener = scales.listener;
        let samples = gather(self.read(listener)?, &self.overrides, listener)?;
        let (Experiment { plan, catalogue, .. }, mut worker) = (earlier, earlier.pool.worker());
        let mut matcher =
            InstanceMatcher::new(plan, catalogue, &mut worker, self.configure, listener);
        let kinds: Vec<SetKind> =
            SetKind::ALL.into_iter().filter(|kind| self.sets.contains(kind)).collect();
        let (mut cells, mut placed, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for mut sample in samples {
            let instance = matcher.place(&mut sample)?;
            if !seen.insert((frontbench_readers::folded(&sample.algorithm), instance.title())) {
                let message = format!(
                    "other runs of {} spell the problem or give its size in another way",
                    sample.title()
                );
                return Err(sample
                    .first()
                    .error(message, "make the files agree, or pass --variables")
                    .into());
            }
            placed.push((sample, instance));
        }
        scales.check(&placed)?;
        for (sample, instance) in placed {
            cells.extend(imports.add(sample, instance, &kinds, self.replace)?);
        }
        imports.remember_plugins(catalogue);
        Ok(cells)
    }

    /// Says what was stored, and which indicators cannot measure it.
    fn explain(&self, plan: &Plan, stored: &[ImportedRuns], listener: &dyn Listener) {
        const SHOWN: usize = 20;
        let keys: HashSet<&str> = stored.iter().map(|cell| cell.key.as_str()).collect();
        let cells: Vec<_> =
            plan.cells.iter().filter(|cell| keys.contains(cell.key.as_str())).collect();
        for cell in cells.iter().take(SHOWN) {
            listener.info(format_args!(
                "Imported {}: {}",
                plan.title(cell),
                count(cell.runs, "run")
            ));
        }
        if cells.len() > SHOWN {
            listener.info(format_args!(
                "... {} in all",
                count(cells.iter().map(|cell| u64::from(cell.runs)).sum::<u64>(), "run")
            ));
        }
        if cells.is_empty() {
            self.sources
                .first()
                .into_iter()
                .for_each(|_| listener.info("These runs were imported before"));
            return;
        }
        for indicator in
            plan.indicators.iter().filter(|indicator| !self.sets.contains(&indicator.of))
        {
            let (label, set) = (&indicator.named.label, indicator.of.name());
            listener.warn(
                Error::new(format!(
                    "`{label}` measures each run's {set}, so these runs get no score from it"
                ))
                .help(format!(
                    "if that is what the files hold, import them with --of {set} --replace"
                )),
            );
        }
    }
}

/// Says what the columns were taken for, once for all files that are alike, and what is in doubt.
fn tell_readings(read: &Runs, listener: &dyn Listener) {
    const NOTES_SHOWN: usize = 10;
    let (mut alike, mut positions) = (Vec::new(), HashMap::new());
    for (file, reading) in &read.readings {
        let at = *positions.entry(reading).or_insert(alike.len());
        match alike.get_mut(at) {
            Some((_, others, _)) => *others += 1,
            None => alike.push((file, 0, reading)),
        }
    }
    for (file, others, reading) in alike {
        let others = match others {
            0 => String::new(),
            _ => format!(" and {}", count(others, "other file")),
        };
        listener.info(format_args!("{file}{others}: {reading}"));
    }
    read.notes.iter().take(NOTES_SHOWN).for_each(|note| listener.warn(note));
    if let more @ 1.. = read.notes.len().saturating_sub(NOTES_SHOWN) {
        listener.warn(format_args!("and {} like these", count(more, "more note")));
    }
}

fn folder_name(path: &Path) -> String {
    let whole = std::path::absolute(path).unwrap_or_default();
    whole.file_name().map_or("imported".to_owned(), |name| name.display().to_string())
}
