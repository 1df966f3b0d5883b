//! The algorithms as the set-up lists them, and the parameters that they share.

use std::cmp::Reverse;

use crate::Citation;
use crate::analysis::Analysis;
use crate::parameters::{Parameter, Value, phrases, stated};
use crate::words::{grouped, list};

/// An algorithm, or all the columns of a parameter study.
pub struct Entry<'a> {
    pub name: &'a str,
    pub citation: &'a Citation,
    pub parameters: Vec<Parameter>,
}

pub fn entries<'a>(analysis: &Analysis<'a>) -> Vec<Entry<'a>> {
    let described = analysis.algorithms().map(|algorithm| {
        let cells =
            analysis.instances().into_iter().filter(|&i| analysis.cell(i, algorithm).is_some());
        let values = cells.map(|instance| (instance, analysis.parameters(instance, algorithm)));
        let mut parameters =
            stated(analysis.input, analysis.details.algorithms.get(&algorithm), values);
        let Some(sweep) = analysis.sweep(algorithm) else {
            return (
                (analysis.name(algorithm), Some(algorithm), parameters),
                (algorithm, Vec::new()),
            );
        };
        // Columns that differ only in the swept values become one entry.
        let mut values = Vec::new();
        for parameter in &mut parameters {
            if let Value::Fixed(value) = &parameter.value
                && sweep.values.iter().any(|swept| swept.0 == parameter.name)
            {
                values.push(value.clone());
                parameter.value = Value::Swept(Vec::new());
            }
        }
        ((sweep.name.as_str(), None, parameters), (algorithm, values))
    });
    let mut entries = Vec::new();
    for ((name, _, mut parameters), columns) in grouped(described) {
        let swept = parameters.iter_mut().filter(|one| matches!(one.value, Value::Swept(_)));
        for (at, parameter) in swept.enumerate() {
            let values = grouped(columns.iter().map(|column| (&column.1[at], ())));
            parameter.value = match &values[..] {
                [only] => Value::Fixed(only.0.clone()),
                _ => Value::Swept(values.iter().map(|value| value.0.clone()).collect()),
            };
        }
        let citation = &analysis.input.algorithms[columns[0].0].citation;
        entries.push(Entry { name, citation, parameters });
    }
    entries
}

/// Sets of entries, the largest first, with the parameters that just they have, each at the value
/// that most of them give it. What only a few of many have reads better in the table.
pub fn shared(entries: &[Entry]) -> Vec<(Vec<usize>, Vec<Parameter>)> {
    let all = entries.iter().enumerate().flat_map(|(at, entry)| {
        entry.parameters.iter().map(move |one| ((&one.name, &one.symbol), (at, one)))
    });
    let mut common = Vec::new();
    for (_, users) in grouped(all) {
        let fixed = users.iter().filter(|user| matches!(user.1.value, Value::Fixed(_)));
        let values = grouped(fixed.map(|user| (user.1, ())));
        let Some((usual, count)) =
            values.iter().map(|v| (v.0, v.1.len())).min_by_key(|v| Reverse(v.1))
        else {
            continue;
        };
        if count > 1 && 2 * count >= users.len() && 2 * users.len() > entries.len() {
            common.push((users.iter().map(|user| user.0).collect::<Vec<_>>(), usual.clone()));
        }
    }
    let mut sets = grouped(common);
    sets.sort_by_key(|set| Reverse(set.0.len()));
    sets
}

pub fn sharing(entries: &[Entry], users: &[usize], parameters: &[Parameter]) -> String {
    let names = |wanted: bool| {
        let chosen = entries.iter().enumerate().filter(|(at, _)| users.contains(at) == wanted);
        list(&chosen.map(|(_, entry)| entry.name).collect::<Vec<_>>())
    };
    let who = match entries.len() - users.len() {
        0 if users.len() == 2 => "Both algorithms".to_owned(),
        0 => "All algorithms".to_owned(),
        others if others + 1 < users.len() => format!("All algorithms but {}", names(false)),
        _ => names(true),
    };
    let has_all =
        |&user: &usize| parameters.iter().all(|one| entries[user].parameters.contains(one));
    let unless = if users.iter().all(has_all) { "" } else { ", unless stated otherwise" };
    format!("{who} use {}{unless}.", list(&phrases(parameters)))
}
