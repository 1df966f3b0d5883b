//! Parameters as an author would state them.

use std::collections::BTreeSet;

use crate::symbols::{symbol, words};
use crate::words::{grouped, list, sentence};
use crate::{Details, EntryDetails, Input, Instance};

/// An operator of the field, the parameters that tell of it, and those that belong with them.
const OPERATORS: [(&str, &[&str], &[&str]); 2] = [
    (
        "simulated binary crossover",
        &["crossover_index", "sbx"],
        &["crossover_rate", "crossover_share"],
    ),
    ("polynomial mutation", &["mutation_index"], &["mutation_rate"]),
];

/// Choices that papers put into words: the parameter, its value, and the words.
const CHOICES: [(&str, &str, &str); 10] = [
    ("constraint_handling", "epsilon", "ε-level constraint handling"),
    ("constraint_handling", "feasibility", "feasibility-first constraint handling"),
    ("operator", "de", "differential evolution"),
    ("sbx", "bounded", "SBX in its bounded form"),
    ("sbx", "clipped", "children clipped to the bounds"),
    ("scalarizer", "pbi", "PBI scalarization"),
    ("scalarizer", "tch", "Tchebycheff scalarization"),
    ("scalarizer", "ws", "weighted-sum scalarization"),
    ("weights", "sld", "simplex-lattice weight vectors"),
    ("weights", "udh", "uniform-design weight vectors"),
];

/// One parameter of an entry, over all instances.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub name: String,
    pub symbol: Option<String>,
    pub value: Value,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Fixed(String),
    /// Such as `8 for M = 8, and 12 for M = 10`.
    ByInstance(String),
    /// The values of a parameter study.
    Swept(Vec<String>),
}

impl Parameter {
    /// `neighbourhood size T = 20` or, if `brief`, `T = 20`.
    fn phrase(&self, brief: bool) -> String {
        let is_chosen = |(name, value, _): &&(&str, &str, &str)| {
            self.name == *name && matches!(&self.value, Value::Fixed(own) if own == value)
        };
        if let Some((_, _, words)) = CHOICES.iter().find(is_chosen) {
            return (*words).to_owned();
        }
        let value = match &self.value {
            Value::Fixed(value) if brief && self.name == "crossover_share" => {
                return format!("each variable crossed with probability {value}");
            }
            Value::Fixed(value) if value == "true" || value == "false" => {
                return format!(
                    "{} {}",
                    self.name.replace('_', " "),
                    if value == "true" { "on" } else { "off" }
                );
            }
            Value::Fixed(value) | Value::ByInstance(value) => format!("=\u{a0}{value}"),
            Value::Swept(values) => format!("∈\u{a0}{{{}}}", values.join(", ")),
        };
        let subject = match &self.symbol {
            Some(symbol) if brief => symbol.clone(),
            Some(symbol) => format!("{} {symbol}", words(&self.name)),
            None => words(&self.name),
        };
        format!("{}\u{a0}{value}", subject.trim_start())
    }
}

/// A phrase for each operator with its parameters, and then for each other parameter.
pub fn phrases(parameters: &[Parameter]) -> Vec<String> {
    let mut rest: Vec<&Parameter> = parameters.iter().collect();
    let mut phrases = Vec::new();
    for (operator, telling, further) in OPERATORS {
        // CR is the crossover rate of differential evolution.
        let belongs = |p: &Parameter| {
            telling.iter().chain(further).any(|n| *n == p.name) && p.symbol.as_deref() != Some("CR")
        };
        let is_named = rest.iter().any(|parameter| telling.contains(&parameter.name.as_str()));
        if is_named && rest.iter().filter(|parameter| belongs(parameter)).count() > 1 {
            let own: Vec<_> = rest.extract_if(.., |p| belongs(p)).map(|p| p.phrase(true)).collect();
            phrases.push(format!("{operator} ({})", own.join(", ")));
        }
    }
    phrases.extend(rest.iter().map(|parameter| parameter.phrase(false)));
    phrases
}

/// The parameters that a paper should state, from their values on each of some instances.
pub fn stated<'a>(
    input: &Input,
    entry: Option<&EntryDetails>,
    values: impl Iterator<Item = (usize, &'a [(String, String)])>,
) -> Vec<Parameter> {
    let values: Vec<_> = values.collect();
    let names = grouped(values.iter().flat_map(|on| on.1).map(|(name, _)| (name, ())));
    let names = names.into_iter().map(|name| name.0);
    let parameter = |name: &String| {
        let value = |&(instance, all): &(usize, &'a [(String, String)])| {
            let value = all.iter().find(|one| one.0 == *name).map(|one| one.1.as_str());
            let unset = (!is_of_an_encoding(name)).then_some("its default");
            Some((&input.instances[instance], value.or(unset)?))
        };
        Parameter {
            name: name.clone(),
            symbol: symbol(entry, name).map(str::to_owned),
            value: over_instances(name, &values.iter().filter_map(value).collect::<Vec<_>>()),
        }
    };
    let is_stated = |name: &&String| entry.is_none_or(|entry| !entry.internal.contains(*name));
    names.filter(is_stated).map(parameter).collect()
}

/// Whether it sets an operator, and so has no value on an instance without that operator's variables.
fn is_of_an_encoding(name: &str) -> bool {
    let of_numbers =
        ["crossover_index", "crossover_share", "sbx", "mutation_index", "mutation_rate"];
    of_numbers.contains(&name) || name == "binary_crossover" || name.starts_with("permutation_")
}

/// How an indicator is computed, in whole sentences, with its parameters.
pub fn indicator_description(input: &Input, details: &Details, indicator: usize) -> String {
    let entry = details.indicators.get(&indicator);
    let values = entry.into_iter().flat_map(|entry| &entry.parameters);
    let stated = stated(input, entry, values.map(|(&instance, all)| (instance, all.as_slice())));
    let (reference, others): (Vec<_>, Vec<_>) =
        stated.into_iter().partition(|parameter| parameter.name == "reference");
    let mut sentences = vec![sentence(&input.indicators[indicator].description)];
    for parameter in reference {
        sentences.push(match parameter.value {
            Value::Fixed(point) if point.contains(',') => {
                format!("The reference point is {point}.")
            }
            Value::Fixed(point) => format!("The reference point is {point} in every objective."),
            Value::ByInstance(points) => format!("The reference point is {points}."),
            Value::Swept(_) => continue,
        });
    }
    if !others.is_empty() {
        sentences.push(format!("It uses {}.", list(&phrases(&others))));
    }
    sentences.join(" ").trim().to_owned()
}

fn over_instances(name: &str, values: &[(&Instance, &str)]) -> Value {
    let is_one_variable = |(instance, value): &(&Instance, &str)| {
        instance.variables.is_some_and(|count| value.parse() == Ok(1.0 / count as f64))
    };
    if name == "mutation_rate" && values.iter().all(is_one_variable) {
        return Value::Fixed("1/D".to_owned());
    }
    let groups = grouped(values.iter().map(|&(instance, value)| (printed(value), instance)));
    if let [(value, _)] = &groups[..] {
        return Value::Fixed(value.clone());
    }
    let decided_by = |size: fn(&Instance) -> Option<usize>| {
        let sizes = grouped(values.iter().map(|&(instance, value)| (size(instance), value)));
        // Where each problem has a size of its own, the size would only stand in for its name.
        let is_one_problem = values.iter().all(|one| one.0.name() == values[0].0.name());
        (is_one_problem || sizes.len() < values.len())
            && sizes
                .iter()
                .all(|(size, all)| size.is_some() && all.iter().all(|value| *value == all[0]))
    };
    let by_size = SIZES.into_iter().filter(|size| decided_by(size.1)).map(|size| {
        let phrase =
            |(value, all): &(String, Vec<&Instance>)| format!("{value} for {}", sizes(size, all));
        groups.iter().map(phrase).collect::<Vec<_>>()
    });
    let largest = (0..groups.len()).max_by_key(|&at| groups[at].1.len());
    let usual = largest.filter(|&at| groups[at].1.len() > 3);
    let others = groups.iter().enumerate().filter(|&(at, _)| Some(at) != usual);
    let by_problem = others.map(|(_, (value, all))| format!("{value} on {}", places(all, values)));
    let by_problem = by_problem.chain(usual.map(|at| format!("{} otherwise", groups[at].0)));
    let ways = by_size.chain([by_problem.collect()]).map(|phrases| phrases.join(", "));
    Value::ByInstance(ways.min_by_key(|text| text.chars().count()).unwrap_or_default())
}

/// A value as it reads in a sentence: a list in brackets, and no more digits than mean anything.
fn printed(value: &str) -> String {
    let numbers: Result<Vec<f64>, _> = value.split(',').map(str::parse).collect();
    match numbers.as_deref() {
        Ok([_, _, ..]) => format!("({})", value.replace(',', ", ")),
        Ok(&[number]) if value.len() > 15 && number.fract() != 0.0 => crate::words::brief(number),
        Ok(&[number]) if number < 0.0 => value.replacen('-', "−", 1),
        _ => value.to_owned(),
    }
}

type Size = (&'static str, fn(&Instance) -> Option<usize>);
const SIZES: [Size; 2] = [("M", |one| one.objectives), ("D", |one| one.variables)];

/// `M = 3 and 5`.
fn sizes((letter, size): Size, instances: &[&Instance]) -> String {
    let sizes: BTreeSet<usize> = instances.iter().filter_map(|one| size(one)).collect();
    let sizes: Vec<String> = sizes.iter().map(usize::to_string).collect();
    format!("{letter}\u{a0}=\u{a0}{}", list(&sizes))
}

/// `DTLZ1 and DTLZ2 (M = 8)`: a problem has its sizes unless all of them are meant.
fn places(instances: &[&Instance], all: &[(&Instance, &str)]) -> String {
    let place = |(name, meant): (&str, Vec<&Instance>)| {
        let siblings = all.iter().map(|one| one.0).filter(|one| one.name() == name);
        let covers = |size: &Size| {
            let alike = |one: &&Instance| meant.iter().any(|own| size.1(own) == size.1(one));
            siblings.clone().filter(alike).count() == meant.len()
        };
        match SIZES.into_iter().find(covers) {
            _ if siblings.clone().count() == meant.len() => name.to_owned(),
            Some(size) => format!("{name} ({})", sizes(size, &meant)),
            None => list(&meant.iter().map(|one| one.title()).collect::<Vec<_>>()),
        }
    };
    let problems = grouped(instances.iter().map(|&one| (one.name(), one)));
    list(&problems.into_iter().map(place).collect::<Vec<_>>())
}
