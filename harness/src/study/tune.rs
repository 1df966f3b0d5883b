//! The block `tune` of a study file. Its names are resolved later, by the module `tune`.

use super::node::{Fields, Node, Placed, Value, Word};
use crate::error::{Error, Place, Result};

pub const MOST_TUNING_RUNS: u64 = 10_000_000;

const KEYS: &[&str] = &[
    "algorithm",
    "algorithms",
    "params",
    "budget",
    "problems",
    "objectives",
    "variables",
    "indicator",
    "first_test",
    "each_test",
];

pub struct Tune {
    pub place: Place,
    /// Empty if the study's only algorithm is meant.
    pub algorithms: Vec<(Word, Vec<Searched>)>,
    /// For each of the algorithms that has them.
    pub params: Vec<Searched>,
    pub budget: Option<Placed<u64>>,
    /// The instances to tune on, as the keys of a view's `only`.
    pub training: Vec<(&'static str, Vec<Word>)>,
    pub indicator: Option<Word>,
    pub first_test: usize,
    pub each_test: usize,
}

/// A parameter that is to be tuned.
pub struct Searched {
    pub name: Word,
    pub among: Among,
    /// The other parameters that it depends on, and the values with which it counts.
    pub when: Vec<(Word, Among)>,
}

/// Some values of a parameter. With nothing given, all that it takes.
pub struct Among {
    pub place: Place,
    pub values: Vec<Word>,
    pub min: Option<Word>,
    pub max: Option<Word>,
    pub log: bool,
}

impl Among {
    pub fn is_range(&self) -> bool {
        self.min.is_some() || self.max.is_some() || self.log
    }
}

pub fn tune(node: &Node, _: &str) -> Result<Tune> {
    let fields = node.fields("`tune`", KEYS)?;
    if let (Some(_), Some(second)) = (fields.get("algorithm"), fields.get("algorithms")) {
        let error = second.place.error("both `algorithm` and `algorithms` are given");
        return Err(error.help("list them all under one"));
    }
    let listed = |key| fields.read(key, |node, key| node.each(key, algorithm));
    let mut training = Vec::new();
    for (key, only) in
        [("problems", "problem"), ("objectives", "objectives"), ("variables", "variables")]
    {
        let words = fields.words(key).map_err(|error| {
            error.help(format!("list some of the study's {key}, without their settings"))
        })?;
        training.extend((!words.is_empty()).then_some((only, words)));
    }
    let tasks = |key, least, usual| {
        Ok::<_, Error>(fields.count(key, least..=1000)?.map_or(usual, |it| it.value as usize))
    };
    Ok(Tune {
        place: node.place.clone(),
        algorithms: listed("algorithm")?.or(listed("algorithms")?).unwrap_or_default(),
        params: params(&fields)?,
        budget: fields.count("budget", 1..=MOST_TUNING_RUNS)?,
        training,
        indicator: fields.read("indicator", Node::word)?,
        first_test: tasks("first_test", 2, 5)?,
        each_test: tasks("each_test", 1, 1)?,
    })
}

fn algorithm(node: &Node) -> Result<(Word, Vec<Searched>)> {
    if !matches!(node.value, Value::Mapping(_)) {
        return Ok((node.word("algorithm")?, Vec::new()));
    }
    let fields = node.fields("an algorithm to tune", &["name", "params"])?;
    let unnamed = || node.place.error("this algorithm has no `name`").help("add one");
    Ok((fields.read("name", Node::word)?.ok_or_else(unnamed)?, params(&fields)?))
}

/// Names with their values, or a list of names.
fn params(fields: &Fields) -> Result<Vec<Searched>> {
    let Some(node) = fields.get("params") else { return Ok(Vec::new()) };
    if matches!(node.value, Value::Mapping(_)) {
        let pairs = node.pairs("params")?.iter();
        return pairs.map(|(name, node)| searched(name.clone(), node)).collect();
    }
    node.each("params", |name| {
        let word = name.word("params").map_err(|error| {
            error
                .help("write them as {rate: {min: 0.01, max: 1}, kind: [a, b]}, or list only names")
        })?;
        searched(word, &name.holding(Value::Empty))
    })
}

fn searched(name: Word, node: &Node) -> Result<Searched> {
    let fields = keys_of(&name, node, &["min", "max", "log", "values", "when"])?;
    let condition = |(parent, node): &(Word, Node)| {
        let among = among(parent, node, &keys_of(parent, node, &["min", "max", "values"])?)?;
        if among.values.is_empty() && !among.is_range() {
            let error = parent.place.error(format!("`when` gives `{}` no value", parent.value));
            return Err(error.help("give a value, a list, or a range as {min: 1, max: 2}"));
        }
        Ok((parent.clone(), among))
    };
    let when = fields.read("when", Node::pairs)?.unwrap_or_default();
    let when = when.iter().map(condition).collect::<Result<_>>()?;
    Ok(Searched { among: among(&name, node, &fields)?, name, when })
}

/// A value or a list alone stands for `values`.
fn keys_of<'a>(name: &Word, node: &'a Node, valid: &[&'static str]) -> Result<Fields<'a>> {
    match node.value {
        Value::Mapping(_) | Value::Empty => node.fields(&format!("`{}`", name.value), valid),
        _ => Ok(Fields(vec![("values", node)])),
    }
}

fn among(name: &Word, node: &Node, fields: &Fields) -> Result<Among> {
    // A parameter may take several numbers at once.
    let value = |one: &Node| {
        let parts = one.each(&name.value, |part| Ok(part.word(&name.value)?.value))?;
        Ok(one.holding(parts.join(",")))
    };
    let among = Among {
        place: node.place.clone(),
        values: fields.read("values", |node, _| node.each(&name.value, value))?.unwrap_or_default(),
        min: fields.read("min", Node::word)?,
        max: fields.read("max", Node::word)?,
        log: fields.read("log", Node::flag)?.unwrap_or(false),
    };
    if among.is_range() && !among.values.is_empty() {
        let error = node.place.error(format!("`{}` has both `values` and a range", name.value));
        return Err(error.help("keep `values`, or `min`, `max` and `log`"));
    }
    Ok(among)
}
