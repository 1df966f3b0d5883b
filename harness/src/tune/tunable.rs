//! An algorithm of the study with the space that `tune` gives it, checked against its parameters.

use std::collections::BTreeSet;
use std::path::Path;

use super::space::{Condition, Dimension, Domain, Point, Range, Space};
use crate::catalogue::{Catalogue, Configured};
use crate::error::{Error, Place, Result};
use crate::grid::{Cell, Plan};
use crate::messages::{Item, Kind, Parameter, ParameterType};
use crate::study::{Among, Searched, Tune, Word};
use crate::{names, plan};

const POPULATION: &str = "population";
const MOST_POPULATION: f64 = 100_000.0;

pub struct Tunable {
    /// A position among the study's algorithms.
    pub column: usize,
    pub space: Space,
    /// For each dimension. `None` stands for the population, which is the study's to set.
    parameters: Vec<Option<Parameter>>,
}

/// The algorithms that `tune` names. Files are relative to `base`.
pub fn all(tune: &Tune, plan: &Plan, catalogue: &Catalogue, base: &Path) -> Result<Vec<Tunable>> {
    let mut chosen: Vec<(usize, &Item, &[Searched])> = Vec::new();
    let item = |column: usize| {
        let configured = &plan.algorithms[column].configured;
        let lost = || Error::new(format!("no loaded plugin offers `{}`", configured.name));
        catalogue.current(Kind::Algorithm, configured).ok_or_else(lost)
    };
    for (name, own) in &tune.algorithms {
        let columns = plan.matching("algorithm", &name.value);
        if columns.is_empty() {
            return Err(plan::no_match(plan, "algorithm", &name.value).at(&name.place));
        }
        for column in columns {
            if chosen.iter().any(|earlier| earlier.0 == column) {
                let message = format!("`{}` is listed twice", plan.algorithms[column].label);
                return Err(name.place.error(message).help("remove one"));
            }
            chosen.push((column, item(column)?, own));
        }
    }
    match plan.algorithms.len() {
        _ if !chosen.is_empty() => {}
        1 => chosen.push((0, item(0)?, &[])),
        _ => {
            let labels = plan.values("algorithm").join(", ");
            let error = tune.place.error("`tune` does not say which algorithm to tune");
            return Err(error.help(format!("add `algorithm`, with one or more of {labels}")));
        }
    }
    let has = |item: &Item, one: &Searched| declared(item, &one.name).is_ok();
    if let Some(stray) = tune.params.iter().find(|one| !chosen.iter().any(|it| has(it.1, one))) {
        let known = chosen.iter().flat_map(|it| &it.1.parameters).map(|one| one.name.as_str());
        let (known, name): (BTreeSet<_>, _) = (known.chain([POPULATION]).collect(), &stray.name);
        let message = format!("no algorithm that is tuned has a parameter `{}`", name.value);
        return Err(name.place.error(message).help(names::suggest(&name.value, known)));
    }
    let tunable = |&(column, item, own): &(usize, &Item, &[Searched])| {
        let is_own = |one: &Searched| own.iter().any(|it| is_same(&it.name, &one.name));
        let shared = tune.params.iter().filter(|one| has(item, one) && !is_own(one));
        let searched: Vec<&Searched> = own.iter().chain(shared).collect();
        if searched.is_empty() {
            let message = format!("`{}` has no parameter to tune", plan.algorithms[column].label);
            return Err(tune.place.error(message).help(format!(
                "add `params`, as in {{rate: {{min: 0.01, max: 1}}}}; `frontbench describe {}` lists them",
                item.name
            )));
        }
        Tunable::new(column, item, searched, base)
    };
    chosen.iter().map(tunable).collect()
}

fn is_same(a: &Word, b: &Word) -> bool {
    names::folded(&a.value) == names::folded(&b.value)
}

fn declared(item: &Item, name: &Word) -> Result<Option<Parameter>> {
    match item.parameter(&name.value) {
        Ok(parameter) => Ok(Some(parameter.clone())),
        Err(_) if names::folded(&name.value) == POPULATION => Ok(None),
        Err(error) => Err(error.at(&name.place)),
    }
}

fn population() -> Parameter {
    Parameter::own(POPULATION, ParameterType::Integer, 1.0, MOST_POPULATION)
}

impl Tunable {
    fn new(column: usize, item: &Item, mut left: Vec<&Searched>, base: &Path) -> Result<Self> {
        let mut tunable = Self { column, space: Space(Vec::new()), parameters: Vec::new() };
        for (at, one) in left.iter().enumerate() {
            if left[..at].iter().any(|earlier| is_same(&earlier.name, &one.name)) {
                let message = format!("`{}` is listed twice", one.name.value);
                return Err(one.name.place.error(message).help("remove one"));
            }
        }
        while !left.is_empty() {
            let is_left = |(name, _): &(Word, Among)| left.iter().any(|it| is_same(&it.name, name));
            let Some(next) = left.iter().position(|one| !one.when.iter().any(is_left)) else {
                let name = &left[0].name;
                let message = format!("the conditions of `{}` lead round in a ring", name.value);
                return Err(name.place.error(message).help("remove one `when`"));
            };
            let Searched { name, among, when } = left.remove(next);
            let declared = declared(item, name)?;
            let parameter = declared.clone().unwrap_or_else(population);
            let domain = domain(&parameter, among, base)?;
            let conditions = when.iter().map(|(parent, it)| tunable.condition(parent, it, base));
            let conditions = conditions.collect::<Result<_>>()?;
            tunable.space.0.push(Dimension { name: parameter.name, domain, conditions });
            tunable.parameters.push(declared);
        }
        Ok(tunable)
    }

    fn condition(&self, name: &Word, among: &Among, base: &Path) -> Result<Condition> {
        let dimensions = self.space.0.iter().enumerate();
        let Some((parent, Dimension { domain, .. })) =
            names::find(&name.value, dimensions, |(_, one)| [&one.name])
        else {
            let error =
                name.place.error(format!("`when` names `{}`, which is not tuned", name.value));
            return Err(error.help("add it to `params`, or remove the condition"));
        };
        let parameter = self.parameters[parent].clone().unwrap_or_else(population);
        let never = |place: &Place| {
            let error = Error::new(format!("`{}` is never given this value", name.value)).at(place);
            error.help(format!("it is tuned over {}", self.space.describe(parent)))
        };
        let within: Vec<(f64, f64)> = match domain {
            Domain::Range(Range { integer: false, .. }) if !among.is_range() => {
                let error = among.place.error(format!("`{}` is hardly ever just this", name.value));
                return Err(error.help("give a range, as in {min: 0.5}"));
            }
            _ if !among.is_range() => {
                let value = |word: &Word| {
                    let value = domain.value(&spelt(&parameter, word, base)?);
                    value.map(|value| (value, value)).ok_or_else(|| never(&word.place))
                };
                among.values.iter().map(value).collect::<Result<_>>()?
            }
            Domain::Range(range) => {
                let (min, max) = ends(&parameter, among)?;
                let overlap = (min.max(range.min), max.min(range.max));
                Vec::from_iter((overlap.0 <= overlap.1).then_some(overlap))
            }
            Domain::Values(all) => {
                let (min, max) = ends(&parameter, among)?;
                let is_within = |&at: &usize| (min..=max).contains(&parameter.as_number(&all[at]));
                (0..all.len()).filter(is_within).map(|at| (at as f64, at as f64)).collect()
            }
        };
        if within.is_empty() { Err(never(&among.place)) } else { Ok(Condition { parent, within }) }
    }

    /// Gives a cell the values of `point`.
    pub fn apply(&self, point: &Point, cell: &mut Cell) -> Result<()> {
        let at = self.parameters.iter().position(Option::is_none);
        if let Some(size) = at.and_then(|at| Some(self.space.0[at].domain.text(point[at]?))) {
            cell.population = population().as_number(&size) as usize;
        }
        self.configure(point, &mut cell.configured)
    }

    /// As [`apply`](Self::apply), but for the population.
    pub fn configure(&self, point: &Point, configured: &mut Configured) -> Result<()> {
        for ((parameter, dimension), value) in self.parameters.iter().zip(&self.space.0).zip(point)
        {
            if let Some((parameter, value)) = parameter.as_ref().zip(*value) {
                configured.set(parameter, &dimension.domain.text(value), Path::new(""))?;
            }
        }
        Ok(())
    }

    pub fn has_population(&self) -> bool {
        self.parameters.iter().any(Option::is_none)
    }

    /// The values that the study gives a dimension: several if rules differ, and `None` for unset.
    pub fn defaults(&self, plan: &Plan, at: usize) -> BTreeSet<Option<String>> {
        let value = |cell: &Cell| match &self.parameters[at] {
            Some(one) => plan.algorithms[self.column].settings(&cell.configured).remove(&one.name),
            None => Some(cell.population.to_string()),
        };
        plan.cells.iter().filter(|cell| cell.algorithm == self.column).map(value).collect()
    }

    /// The study's value of a dimension, if it has one everywhere and that is in the domain.
    pub fn default(&self, plan: &Plan, at: usize) -> Option<f64> {
        match &Vec::from_iter(self.defaults(plan, at))[..] {
            [Some(text)] => self.space.0[at].domain.value(text),
            _ => None,
        }
    }
}

/// A value as a configured item holds it: in its one spelling, and a file by its whole path.
fn spelt(parameter: &Parameter, word: &Word, base: &Path) -> Result<String> {
    let mut configured = Configured::default();
    configured.set(parameter, &word.value, base).map_err(|error| error.at(&word.place))?;
    Ok(configured.params.remove(&parameter.name).or(parameter.default.clone()).unwrap_or_default())
}

/// A range's ends. The parameter's own limits stand in for those that are not given.
fn ends(parameter: &Parameter, among: &Among) -> Result<(f64, f64)> {
    let name = &parameter.name;
    let takes = match parameter.takes {
        ParameterType::Number | ParameterType::Numbers => ParameterType::Number,
        ParameterType::Integer => ParameterType::Integer,
        _ => {
            let message = format!("`{name}` takes {}, and has no range", parameter.expects());
            return Err(among.place.error(message).help("list the values to try, as in [a, b]"));
        }
    };
    let single = Parameter::own(name, takes, parameter.min, parameter.max);
    let end = |given: &Option<Word>, limit| match given {
        Some(word) => spelt(&single, word, Path::new("")).map(|text| single.as_number(&text)),
        None => Ok(limit),
    };
    Ok((end(&among.min, parameter.min)?, end(&among.max, parameter.max)?))
}

fn domain(parameter: &Parameter, among: &Among, base: &Path) -> Result<Domain> {
    let name = &parameter.name;
    let refuse = |fault: String, help: &str| Err(among.place.error(fault).help(help));
    let values = match &parameter.takes {
        _ if parameter.is_files() => {
            let help = "list the algorithm once for each choice, and tune its other parameters";
            return refuse(format!("`{name}` is a list of files, which cannot be tuned"), help);
        }
        _ if !among.values.is_empty() => {
            let mut values = Vec::new();
            for word in &among.values {
                let text = spelt(parameter, word, base)?;
                if values.contains(&text) {
                    let error = word.place.error(format!("`{name}` has the value {text} twice"));
                    return Err(error.help("remove one"));
                }
                values.push(text);
            }
            values
        }
        ParameterType::Choice(words) if !among.is_range() => words.clone(),
        ParameterType::Flag if !among.is_range() => vec!["false".into(), "true".into()],
        takes => {
            let (min, max) = ends(parameter, among)?;
            let is_open = name == POPULATION && (among.min.is_none() || among.max.is_none());
            return if is_open || !(max - min).is_finite() {
                let help = "give both ends, as in {min: 1, max: 100}, or a list of values";
                refuse(format!("the range of `{name}` is not bounded"), help)
            } else if min >= max {
                refuse(format!("`{name}` is to range from {min} to {max}"), "put `min` below `max`")
            } else if among.log && min <= 0.0 {
                let help = "give a `min` above 0, or remove `log`";
                refuse(format!("a log scale of `{name}` cannot start at {min}"), help)
            } else {
                let integer = *takes == ParameterType::Integer;
                Ok(Domain::Range(Range { min, max, log: among.log, integer }))
            };
        }
    };
    if values.len() < 2 {
        let help = "list two or more, or set it in the algorithm's own `params`";
        return refuse(format!("`{name}` has only one value to choose from"), help);
    }
    Ok(Domain::Values(values))
}
