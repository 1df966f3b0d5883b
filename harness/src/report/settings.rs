//! The values that a cell really ran with, which are not all in the study.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use frontbench_toolkit::parameter::Value;
use frontbench_toolkit::scalarizer::Function;

use crate::catalogue::Configured;
use crate::grid::{Cell, Instance, Named};
use crate::messages::{FailedEvaluations, Item, Parameter, ParameterType};
use crate::store::{Store, StoredRun};
use crate::study::SetKind;

/// Starts the name of a series that states a setting, and is not plotted.
pub const SETTING_SERIES: &str = "setting/";

pub type Recorded = BTreeMap<String, f64>;
type Values = Vec<(String, String)>;

/// The settings that a cell's runs recorded, and the `population` if it is seen to be smaller.
pub fn recorded(store: &Store, cell: &Cell, runs: &[StoredRun], instance: &Instance) -> Recorded {
    let is_own_and_good = |run: &&StoredRun| run.failure.is_none() && cell.imported.is_none();
    let runs: Vec<&StoredRun> = runs.iter().filter(is_own_and_good).collect();
    // A run that cannot be read is named elsewhere.
    let series = runs.iter().find_map(|run| store.series(run.id).ok()).unwrap_or_default();
    let setting = |(name, points): (&String, &Vec<f64>)| {
        Some((name.strip_prefix(SETTING_SERIES)?.to_owned(), *points.last()?))
    };
    let mut recorded: Recorded = series.iter().filter_map(setting).collect();
    if !recorded.contains_key("population") {
        let size = constant_size(store, &runs, cell.population, instance);
        recorded.extend(size.map(|size| ("population".to_owned(), size as f64)));
    }
    recorded
}

/// The size below `asked` that every result has, and every snapshot of a run. An archive varies.
fn constant_size(
    store: &Store,
    runs: &[&StoredRun],
    asked: usize,
    instance: &Instance,
) -> Option<usize> {
    let first = runs.first()?;
    // Members whose evaluation failed are not stored.
    let members = |run: &StoredRun| match instance.amendments.survives_failures {
        true => Some(
            run.population_size?
                + FailedEvaluations::from_series(&store.series(run.id).ok()?).members,
        ),
        false => run.population_size,
    };
    let size = members(first).filter(|&size| size < asked)?;
    let is_same = |run: &&StoredRun| members(run) == Some(size);
    if !runs.iter().all(is_same) || first.evaluations <= Some(size as u64) {
        return None;
    }
    let mut trace = store.trace(first.id, SetKind::Population).ok()?;
    // A snapshot holds the feasible members alone.
    trace.retain(|_| instance.constraints == 0);
    if instance.amendments.survives_failures {
        // The failed members that the early ones lack have died out by the last.
        trace = Vec::from_iter(trace.pop());
    }
    let is_constant = trace.iter().all(|(_, members)| members.len() == size);
    (is_constant && runs.len() + trace.len() > 1).then_some(size)
}

/// Every parameter that has a value on this instance, in the item's order.
pub fn real(
    named: &Named,
    configured: &Configured,
    item: Option<&Item>,
    instance: &Instance,
    recorded: &Recorded,
) -> Values {
    let mut values = named.settings(configured);
    values.extend(recorded.iter().map(|(name, value)| (name.clone(), value.to_string())));
    let declared = item.map_or(&[][..], |item| &item.parameters);
    let function = values.get("scalarizer").filter(|_| configured.is_bundled());
    let constants =
        function.and_then(|name| Function::parse(name)).map(Function::default_constants);
    for parameter in declared {
        let unset = match (parameter.name.as_str(), &constants) {
            ("theta", Some(constants)) => constants.theta,
            ("alpha", Some(constants)) => constants.alpha,
            ("power", Some(constants)) => constants.power,
            _ => documented(&parameter.summary, instance),
        };
        if let Some(value) = unset {
            values.entry(parameter.name.clone()).or_insert(value.to_string());
        }
    }
    let shown = |(name, value): (String, String)| {
        let value = shown(item, &name, &value);
        (name, value)
    };
    values.retain(|name, _| !configured.is_bundled() || has_variables_for(name, instance));
    let mut values: BTreeMap<_, _> = values.into_iter().map(shown).collect();
    for list in declared.iter().filter(|parameter| parameter.is_files()) {
        let files = Parameter::file_keys(&list.name).map_while(|key| values.remove(&key));
        let files = files.reduce(|all, file| format!("{all} and {file}"));
        values.extend(files.map(|files| (list.name.clone(), files)));
    }
    let mut values = Values::from_iter(values);
    values.sort_by_key(|(name, _)| declared.iter().position(|one| one.name == *name));
    values
}

/// False for a setting of the shared operators that acts on no variable of this instance.
fn has_variables_for(setting: &str, instance: &Instance) -> bool {
    use frontbench_toolkit::encoding::Kind::{Binary, Categorical, Integer, Permutation, Real};
    let kinds: &[_] = match setting {
        "binary_crossover" => &[Binary, Categorical],
        "crossover_index" | "sbx" | "mutation_index" => &[Real, Integer],
        "crossover_share" | "mutation_rate" => &[Real, Integer, Binary, Categorical],
        _ if setting.starts_with("permutation_") => &[Permutation],
        _ => return true,
    };
    match &instance.blocks[..] {
        [] => kinds.contains(&Real),
        blocks => blocks.iter().any(|block| kinds.contains(&block.kind)),
    }
}

/// A file goes by its name, since its folder is this machine's.
pub fn shown(item: Option<&Item>, name: &str, value: &str) -> String {
    let takes = item.and_then(|item| item.declares(name)).map(|parameter| &parameter.takes);
    let is_file = takes.map_or(Path::new(value).is_absolute(), |it| *it == ParameterType::File);
    let file = Path::new(value).file_name().filter(|_| is_file);
    let in_one_line = || Vec::from_iter(value.lines()).join("; ");
    file.map_or_else(in_one_line, |file| file.to_string_lossy().into_owned())
}

/// The value of an unset parameter, if its summary ends in one of the field's usual rules.
fn documented(summary: &str, instance: &Instance) -> Option<f64> {
    let (_, rule) =
        summary.split_once("Unset: ").or_else(|| summary.split_once("Unset, it is "))?;
    let (m, d) = (instance.objectives as f64, instance.known_variables()? as f64);
    Some(match rule.trim_end_matches('.') {
        "1 / variables" => 1.0 / d,
        "objectives - 1" => m - 1.0,
        "2(m - 1)" => 2.0 * (m - 1.0),
        "11 × variables − 1" => 11.0 * d - 1.0,
        "11 × variables + 24" => 11.0 * d + 24.0,
        _ => return None,
    })
}

/// The parameters that are at their defaults in all `uses`.
pub fn at_default<'a>(
    named: &Named,
    uses: impl Iterator<Item = &'a Configured>,
) -> BTreeSet<String> {
    let changed: BTreeSet<&String> = uses.flat_map(|one| one.params.keys()).collect();
    named.defaults.keys().filter(|name| !changed.contains(name)).cloned().collect()
}

/// The parameters of an algorithm that a paper would not state: switches that stay off, and what
/// has no effect on the results.
pub fn internal(
    named: &Named,
    values: &BTreeMap<usize, Values>,
    is_constrained: bool,
) -> BTreeSet<String> {
    let all = || values.values().flatten();
    let always = |name: &str, value: &str| all().all(|one| one.0 != name || one.1 == value);
    let is_swept = |name: &str| named.sweep.iter().flat_map(|it| &it.params).any(|it| it == name);
    let is_idle = |name: &str| match name {
        "trace" | "landscape" => true,
        "crossover_index" | "crossover_share" | "sbx" => has_operator(values, "de"),
        "operator" | "scale_factor" => has_operator(values, "sbx"),
        "constraint_handling" => !is_constrained,
        _ if name.starts_with("constraint_") => {
            !is_constrained || always("constraint_handling", "feasibility")
        }
        _ => false,
    };
    let is_off = |name: &str| {
        named.defaults.get(name).is_some_and(|it| it == "false") && always(name, "false")
    };
    let names: BTreeSet<&String> = all().map(|one| &one.0).collect();
    let is_internal = |name: &&String| {
        !is_swept(name) && (is_off(name) || named.configured.is_bundled() && is_idle(name))
    };
    names.into_iter().filter(is_internal).cloned().collect()
}

/// Whether an algorithm that can recombine in several ways does so in this one everywhere.
pub fn has_operator(values: &BTreeMap<usize, Values>, operator: &str) -> bool {
    values
        .values()
        .all(|all| all.iter().any(|(name, value)| name == "operator" && value == operator))
}
