//! The runs that a folder has from other tools, and how they join its study.
//!
//! They are recorded beside the study's plan, not in it, so that running the study again, or another
//! study in the same folder, neither loses them nor tries to run them.

use frontbench_readers::folded;
use serde::{Deserialize, Serialize};

use super::{Cell, Instance, Named, Plan};
use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::messages::{Amendments, Kind, Source};
use crate::names;
use crate::words::{count, grouped};

/// Kept in the store as JSON: fields may be added, with a default, but never renamed.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Imports {
    pub cells: Vec<Imported>,
    /// The plugins that were loaded, which may offer the problems.
    pub plugins: Vec<Source>,
}

/// The runs of one algorithm on one instance.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Imported {
    pub label: String,
    /// With 0 variables if their number is unknown.
    pub instance: Instance,
    pub objective_names: Vec<String>,
    /// The objectives that were negated as maximised.
    pub negated: Vec<usize>,
    pub runs: u32,
    /// The most that a run used, if all say.
    pub evaluations: Option<u64>,
    /// The file, or the folder of the files.
    pub source: String,
    /// A hash of all of the above but the source, and of the points.
    pub key: String,
}

impl Imports {
    /// Forgets an algorithm. As with an earlier study's, its runs stay in the store.
    pub fn remove(&mut self, wanted: &str) -> Result<()> {
        let mut labels: Vec<&str> = self.cells.iter().map(|cell| cell.label.as_str()).collect();
        labels.sort_unstable();
        labels.dedup();
        let find = |wanted| names::find(wanted, labels.iter().copied(), |label| [label]);
        let label =
            find(wanted).or_else(|| find(wanted.strip_suffix(IMPORTED_SUFFIX)?)).map(str::to_owned);
        let label = label.ok_or_else(|| {
            Error::new(format!("`{wanted}` was not imported here"))
                .help(names::suggest(wanted, labels))
        })?;
        self.cells.retain(|cell| cell.label != label);
        Ok(())
    }

    /// Takes over another folder's imports, and names those that this one has with other runs.
    pub fn absorb(&mut self, other: Imports) -> Vec<String> {
        let mut conflicts = Vec::new();
        for theirs in other.cells {
            let is_alike = |ours: &&Imported| {
                folded(&ours.label) == folded(&theirs.label)
                    && is_same(&ours.instance, &theirs.instance)
            };
            match self.cells.iter().find(is_alike) {
                None => self.cells.push(theirs),
                Some(ours) if ours.key == theirs.key => {}
                Some(_) => conflicts.push(format!(
                    "other runs of {} were imported for {}",
                    theirs.label,
                    theirs.instance.title()
                )),
            }
        }
        add_new(&mut self.plugins, &other.plugins);
        conflicts
    }

    pub fn remember_plugins(&mut self, catalogue: &Catalogue) {
        add_new(&mut self.plugins, &catalogue.sources());
    }

    /// Adds the imported algorithms, cells and instances that `plan` lacks.
    pub fn join(&self, plan: &mut Plan) -> Result<()> {
        if self.cells.is_empty() || plan.cells.iter().any(|cell| cell.imported.is_some()) {
            return Ok(());
        }
        let own = plan.algorithms.len();
        for imported in &self.cells {
            let (algorithm, instance) = (
                column(plan, own, &imported.label),
                row(plan, &imported.instance, &imported.negated),
            );
            if plan
                .cells
                .iter()
                .rev()
                .take_while(|cell| cell.imported.is_some())
                .any(|cell| (cell.algorithm, cell.instance) == (algorithm, instance))
            {
                let message = format!(
                    "`{}` was imported twice for {}",
                    imported.label,
                    plan.instances[instance].title()
                );
                return Err(Error::new(message).help("drop it with `frontbench import --remove`, and import it again with --variables"));
            }
            plan.cells.push(Cell {
                algorithm,
                instance,
                budget: imported.evaluations.unwrap_or(0),
                runs: imported.runs,
                key: imported.key.clone(),
                imported: Some(imported.source.clone()),
                ..Cell::default()
            });
        }
        plan.cells.sort_by_key(|cell| (cell.instance, cell.algorithm));
        add_new(&mut plan.plugins, &self.plugins);
        check_size(plan.algorithms.len(), plan.instances.len())
    }

    /// The plan with these imports. No run of ours depends on the problem of a row that holds
    /// imports alone, so today's code for it stands in.
    pub fn joined(&self, plan: &Plan, catalogue: &Catalogue) -> Result<Plan> {
        let mut plan = plan.clone();
        self.join(&mut plan)?;
        for at in 0..plan.instances.len() {
            let is_foreign = plan.row(at).iter().all(|cell| cell.imported.is_some());
            let problem = &mut plan.instances[at].problem.configured;
            if let Some(item) = catalogue.current(Kind::Problem, problem).filter(|_| is_foreign) {
                problem.identity.clone_from(&item.identity);
            }
        }
        Ok(plan)
    }
}

/// Added to a label that the study uses too.
const IMPORTED_SUFFIX: &str = "-imported";

/// The position of an imported algorithm, which comes after the study's `own`.
fn column(plan: &mut Plan, own: usize, label: &str) -> usize {
    let mut label = label.to_owned();
    let is_taken = |label: &str| {
        let mut spellings =
            plan.algorithms[..own].iter().flat_map(|named| [&named.label, &named.display]);
        spellings.any(|spelling| folded(spelling) == folded(label))
    };
    while is_taken(&label) {
        label += IMPORTED_SUFFIX;
    }
    plan.algorithms.iter().position(|named| named.label == label).unwrap_or_else(|| {
        plan.algorithms.push(Named { display: label.clone(), label, ..Named::default() });
        plan.algorithms.len() - 1
    })
}

/// The position of an instance. It shares no row with a problem of other parameters or signs.
fn row(plan: &mut Plan, instance: &Instance, negated: &[usize]) -> usize {
    let at = row_of_name(plan, instance);
    let (ours, theirs) = (&plan.instances[at].problem.configured, &instance.problem.configured);
    // What becomes of a failed evaluation does not change the problem.
    let amended =
        |one: &Instance| Amendments { survives_failures: false, ..one.amendments.clone() };
    let is_alike =
        ours.has_settings_of(theirs) && amended(&plan.instances[at]) == amended(instance);
    let names = &plan.instances[at].names;
    let is_negated = |at: &&usize| negated.contains(at) || instance.names.maximized.contains(at);
    let minimized =
        names.maximized.iter().find(|at| !is_negated(at)).map(|&at| names.objective(at));
    // Of a problem that no plugin offered at the import, no parameters are known.
    if minimized.is_none() && (theirs.identity.is_empty() || ours.identity.is_empty() || is_alike) {
        return at;
    }
    let mut apart = instance.clone();
    apart.problem.label += IMPORTED_SUFFIX;
    apart.problem.display += IMPORTED_SUFFIX;
    let name = &instance.problem.display;
    let [ours, theirs] = [&plan.instances[at], instance].map(settings_in_words);
    let difference = match minimized {
        Some(objective) => format!("{objective} minimised, and the study maximises it"),
        None => format!("{theirs}, and the study has it with {ours}"),
    };
    apart.kept_apart = Some(format!(
        "Runs were imported for {name} with {difference}, so they have a row of their own."
    ));
    row(plan, &apart, negated)
}

fn settings_in_words(instance: &Instance) -> String {
    let problem = &instance.problem.configured;
    let amendments = instance.amendments.entries().into_iter();
    let amendments = amendments.map(|(key, text)| format!("{key} = {text}"));
    let setting = |(key, text): (&String, &String)| match problem.files.get(key) {
        Some(hash) => format!("{key} = {text} (content {hash:.8})"),
        None => format!("{key} = {text}"),
    };
    match problem.params.iter().map(setting).chain(amendments).collect::<Vec<_>>() {
        settings if settings.is_empty() => format!("the default parameters of {}", problem.name),
        settings => settings.join(", "),
    }
}

/// The row of that name and size. An instance of unknown size joins the only row that it fits.
fn row_of_name(plan: &mut Plan, instance: &Instance) -> usize {
    let fits = |at: &usize| {
        is_same(
            &plan.instances[*at],
            &Instance { variables: plan.instances[*at].variables, ..instance.clone() },
        )
    };
    let exact = plan.instances.iter().position(|other| is_same(other, instance));
    let only = || match (0..plan.instances.len()).filter(fits).collect::<Vec<_>>()[..] {
        [only] if instance.variables == 0 => Some(only),
        _ => None,
    };
    exact.or_else(only).unwrap_or_else(|| {
        plan.instances.push(instance.clone());
        plan.indicators
            .iter_mut()
            .for_each(|indicator| indicator.on.push(Some(indicator.named.configured.clone())));
        plan.instances.len() - 1
    })
}

pub fn is_same(one: &Instance, other: &Instance) -> bool {
    (one.objectives, one.variables) == (other.objectives, other.variables)
        && folded(&one.problem.label) == folded(&other.problem.label)
}

fn add_new(plugins: &mut Vec<Source>, more: &[Source]) {
    for source in more {
        if plugins.iter().all(|known| known.path != source.path) {
            plugins.push(source.clone());
        }
    }
}

/// Every pair of algorithms is tested, so a column of run numbers taken for names would never end.
const MOST_ALGORITHMS: usize = 500;
const MOST_CELLS: usize = 200_000;

pub fn check_size(algorithms: usize, rows: usize) -> Result<()> {
    if algorithms <= MOST_ALGORITHMS && algorithms * rows <= MOST_CELLS {
        return Ok(());
    }
    let (algorithms, rows) = (count(algorithms, "algorithm"), count(rows, "row"));
    let limits =
        format!("the limits are {MOST_ALGORITHMS} algorithms and {} cells", grouped(MOST_CELLS));
    Err(Error::new(format!("the tables would have {algorithms} and {rows}"))
        .help(format!("check that each column holds what its name says; {limits}")))
}
