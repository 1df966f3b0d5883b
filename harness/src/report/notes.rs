//! The sentences that say how a folder's results came about.

use std::collections::{BTreeMap, BTreeSet};

use frontbench_reports::Selection;

use super::amendments;
use crate::grid::Plan;
use crate::messages::file_name;
use crate::score::Scoring;
use crate::store::Origin;
use crate::study::Normalize;
use crate::words;

/// What stands in for an unknown front, and how constraints count, in the part that is `kept`.
pub fn notes(plan: &Plan, scorings: &[Scoring], kept: &Selection) -> Vec<String> {
    let mut notes = Vec::new();
    let is_shown =
        |display: &&str| kept.algorithms.iter().any(|&at| plan.algorithms[at].display == *display);
    let imported = imported(plan).into_keys().filter(is_shown).collect::<Vec<_>>().join(", ");
    if !imported.is_empty() {
        notes.push(format!(
            "The runs of {imported} were made by other tools, and are only scored here. Any run times are those that the tools recorded."
        ));
    }
    // What problems have, each with those that have it.
    let mut traits: Vec<(String, Vec<&str>)> = Vec::new();
    let mut is_pooled = false;
    for scoring in scorings {
        if !kept.instances.contains(&scoring.instance)
            || !kept.indicators.contains(&scoring.indicator)
        {
            continue;
        }
        let (instance, indicator) =
            (&plan.instances[scoring.instance], &plan.indicators[scoring.indicator]);
        let (problem, name) = (instance.problem.display.as_str(), &indicator.named.display);
        let mut has = |what: String| match traits.iter_mut().find(|known| known.0 == what) {
            Some((_, problems)) => {
                problems.extend((!problems.contains(&problem)).then_some(problem))
            }
            None => traits.push((what, vec![problem])),
        };
        amendments::traits(instance).into_iter().for_each(&mut has);
        if (indicator.normalize, scoring.normalize) == (Normalize::Front, Normalize::Pooled) {
            has(format!(
                "no known front, so {name} uses pooled normalisation: by the non-dominated union of all runs"
            ));
        }
        if scoring.pooled_front {
            has(format!(
                "no known front, so {name} uses a pooled reference set: the non-dominated union of all runs"
            ));
        }
        let mut note =
            |sentence: String| notes.extend((!notes.contains(&sentence)).then_some(sentence));
        if scoring.own_front {
            note(format!(
                "The front of {problem} depends on the seed, so each run is measured against its own."
            ));
        }
        instance.kept_apart.iter().cloned().for_each(&mut note);
        if instance.constraints > 0 {
            has("constraints: infeasible points are left out of the scores, and a run with no feasible point ranks last".to_owned());
        }
        is_pooled |= scoring.is_pooled();
    }
    let problems: BTreeSet<_> =
        kept.instances.iter().map(|&at| &plan.instances[at].problem.display).collect();
    notes.extend(traits.iter().map(|(what, having)| match &having[..] {
        [_, _, _, ..] if having.len() == problems.len() => format!("Every problem has {what}."),
        [first @ .., last] if !first.is_empty() => {
            format!("{} and {last} have {what}.", first.join(", "))
        }
        _ => format!("{} has {what}.", having.concat()),
    }));
    if is_pooled && kept.algorithms.len() < plan.algorithms.len() {
        let all = plan.algorithms.len();
        notes.push(format!(
            "The pooled runs are those of all {all} algorithms in the study, shown here or not."
        ));
    }
    notes
}

/// The files that each imported algorithm's runs came from.
fn imported(plan: &Plan) -> BTreeMap<&str, BTreeSet<&str>> {
    let mut sources: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (cell, source) in
        plan.cells.iter().filter_map(|cell| Some((cell, cell.imported.as_deref()?)))
    {
        sources.entry(plan.algorithms[cell.algorithm].display.as_str()).or_default().insert(source);
    }
    sources
}

pub fn provenance(plan: &Plan, origins: &BTreeMap<i64, Origin>) -> Vec<(String, String)> {
    let listed = |field: fn(&Origin) -> &str| {
        origins.values().map(field).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>()
    };
    let days = match listed(|origin| origin.day.as_deref().unwrap_or_default())[..] {
        [first, .., last] => format!("{first} to {last}"),
        ref days => days.concat(),
    };
    let code: BTreeSet<_> =
        (plan.algorithms.iter().chain(plan.instances.iter().map(|one| &one.problem)))
            .chain(plan.indicators.iter().map(|one| &one.named))
            .filter(|named| !named.configured.identity.is_empty())
            .map(|named| format!("{} ({})", named.configured.name, named.configured.identity))
            .collect();
    let facts = [
        ("Study", plan.description.clone()),
        ("Seed", origins.first_key_value().map(|_| plan.seed.to_string()).unwrap_or_default()),
        ("Runs planned", words::grouped(plan.runs())),
        ("Run on", days),
        ("frontbench", listed(|origin| &origin.version).join(", ")),
        ("Machine", listed(|origin| &origin.machine).join("; ")),
        ("Code", code.into_iter().collect::<Vec<_>>().join(", ")),
    ];
    let plugins = plan
        .plugins
        .iter()
        .map(|source| ("Plugin", format!("{} ({})", file_name(&source.path), source.hash)));
    let imports = imported(plan).into_iter().map(|(algorithm, files)| {
        ("Imported", format!("{algorithm} from {}", Vec::from_iter(files).join(", ")))
    });
    facts
        .into_iter()
        .chain(plugins)
        .chain(imports)
        .filter(|(_, value)| !value.is_empty())
        .map(|(what, value)| (what.to_owned(), value))
        .collect()
}
