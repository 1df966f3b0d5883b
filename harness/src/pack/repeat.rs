//! Does stored runs again, and sets the results beside the stored ones.

use std::collections::BTreeSet;

use frontbench_toolkit::{Matrix, Population};

use crate::engine::{Engine, Experiment};
use crate::error::Result;
use crate::execute::Pending;
use crate::folder::Folder;
use crate::messages::Kind;
use crate::store::{Store, StoredRun};
use crate::study::SetKind;
use crate::system;
use crate::words::{count, duration};

/// How a run that was done again stands to the stored one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Agreement {
    Identical,
    /// With the way in which it does.
    Differs(String),
    /// With the reason.
    NotTried(String),
}

/// One for each run of the `sample`, which is in the order of the cells.
pub fn repeat(
    engine: &Engine,
    experiment: &mut Experiment,
    store: &Store,
    sample: &[(usize, StoredRun)],
) -> Result<Vec<Agreement>> {
    adopt_plugins(engine, experiment);
    let Experiment { plan, catalogue, .. } = &*experiment;
    let obstacle = |at: usize| plan.job(&plan.cells[at], 1, catalogue).err();
    let (mut pending, mut seconds) = (Vec::new(), 0.0);
    for runs in sample.chunk_by(|a, b| a.0 == b.0).filter(|runs| obstacle(runs[0].0).is_none()) {
        let numbers = runs.iter().map(|(_, run)| run.number).collect();
        pending.push(Pending { cell: runs[0].0, numbers, seconds: runs[0].1.cpu_seconds });
        seconds += runs.iter().filter_map(|(_, run)| run.cpu_seconds).sum::<f64>();
    }
    let runs = count(pending.iter().map(|one| one.numbers.len()).sum::<usize>(), "run");
    engine.listener.info(format_args!("Doing {runs} again, which took {}", duration(seconds)));

    let scratch = system::temporary_folder()?;
    let again = Folder::create(scratch.path())?;
    again.store.set_plan(plan)?;
    let halt = engine.execute(experiment, pending, &again.store).err();
    let agreement = |(at, stored): &(usize, StoredRun)| {
        let fresh = again.store.runs(&plan.cells[*at])?;
        match fresh.iter().find(|run| run.number == stored.number) {
            Some(fresh) => compare([(store, stored), (&again.store, fresh)]),
            None => {
                let reason = obstacle(*at).or(halt.clone()).map(|error| error.to_string());
                Ok(Agreement::NotTried(reason.unwrap_or_default()))
            }
        }
    };
    sample.iter().map(agreement).collect()
}

/// Lets each plugin that is loaded stand for the one that made the runs. On another machine a
/// script finds other versions of its packages, and a library may have been built anew.
fn adopt_plugins(engine: &Engine, Experiment { plan, catalogue, .. }: &mut Experiment) {
    let algorithms = plan.cells.iter().map(|cell| (Kind::Algorithm, &cell.configured));
    let problems = plan.instances.iter().map(|it| (Kind::Problem, &it.problem.configured));
    let own = algorithms.chain(problems).filter(|(_, configured)| !configured.is_bundled());
    let mut changes = BTreeSet::new();
    for (kind, configured) in own.filter(|(kind, one)| catalogue.target(*kind, one).is_err()) {
        let now = catalogue.current(kind, configured).map(|item| item.identity.clone());
        changes.extend(now.map(|now| (configured.identity.clone(), now)));
    }
    for (then, now) in changes.iter().filter(|(then, now)| then != now) {
        let before = plan.plugins.iter().find(|source| source.identity() == *then);
        let after = catalogue.sources().into_iter().find(|source| source.identity() == *now);
        if let Some((before, after)) = before.zip(after) {
            let name = crate::messages::file_name(&after.path);
            engine.listener.note(match before.versions == after.versions {
                true => format!("this {name} is not the very file that made the runs"),
                false => {
                    format!("{name} ran with {}, and here has {}", before.versions, after.versions)
                }
            });
        }
        plan.replace_identity(then, now);
    }
}

fn compare(sides: [(&Store, &StoredRun); 2]) -> Result<Agreement> {
    let [(_, stored), (_, fresh)] = sides;
    if let Some(reason) = &fresh.failure {
        return Ok(Agreement::NotTried(format!("it fails here: {reason}")));
    }
    if stored.evaluations != fresh.evaluations {
        let [then, now] = [stored, fresh].map(|run| run.evaluations.unwrap_or_default());
        return Ok(Agreement::Differs(format!("it used {now} evaluations, not {then}")));
    }
    for of in SetKind::ALL.into_iter().filter(|&of| stored.size(of).and(fresh.size(of)).is_some()) {
        // An archive may have been kept without its variables.
        let [then, now] =
            sides.map(|(store, run)| store.set(run.id, of, of == SetKind::Population));
        if let Some(difference) = difference(&then?, &now?) {
            return Ok(Agreement::Differs(format!("its {} {difference}", of.name())));
        }
    }
    Ok(Agreement::Identical)
}

fn difference(then: &Population, now: &Population) -> Option<String> {
    if then.f.len() != now.f.len() {
        return Some(format!("has {}, not {}", count(now.f.len(), "point"), then.f.len()));
    }
    let of = |(name, then, now): (&str, &Matrix, &Matrix)| {
        let gaps = then.as_slice().iter().zip(now.as_slice()).map(|(a, b)| (a - b).abs());
        let widest = gaps.fold(0.0, f64::max);
        (then != now).then(|| format!("has other {name}, by up to {widest:.1e}"))
    };
    let parts = [
        ("objectives", &then.f, &now.f),
        ("constraints", &then.g, &now.g),
        ("variables", &then.x, &now.x),
    ];
    parts.into_iter().find_map(of)
}
