//! A problem's own words for its variables, categories and objectives.

use std::collections::{BTreeMap, HashSet};

use crate::encoding::{Encoding, Kind};

/// What a problem calls things, and which objectives it maximises. A list is empty if not given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Names {
    /// One for each column.
    pub variables: Vec<String>,
    /// By the position of a categorical variable, a label for each of its categories.
    pub categories: BTreeMap<usize, Vec<String>>,
    /// One for each objective.
    pub objectives: Vec<String>,
    /// The positions of the objectives that are maximised. The problem gives their own values. The
    /// harness negates them, so that all else minimises.
    pub maximized: Vec<usize>,
}

impl Names {
    /// Whether nothing is given.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// The name of a variable, by default `x1`, `x2` and so on.
    pub fn variable(&self, at: usize) -> String {
        self.variables.get(at).cloned().unwrap_or_else(|| format!("x{}", at + 1))
    }

    /// The name of an objective, by default `f1`, `f2` and so on.
    pub fn objective(&self, at: usize) -> String {
        self.objectives.get(at).cloned().unwrap_or_else(|| format!("f{}", at + 1))
    }

    /// The label of a variable's value, if it is a category that has one.
    pub fn label(&self, variable: usize, value: f64) -> Option<&str> {
        let labels = self.categories.get(&variable).filter(|_| value >= 0.0)?;
        labels.get(value as usize).map(String::as_str)
    }

    /// The factor between an objective's own value and the one that is minimised.
    pub fn sign(&self, objective: usize) -> f64 {
        if self.maximized.contains(&objective) { -1.0 } else { 1.0 }
    }

    /// The problem's own values of a point's objectives, from those that are minimised.
    pub fn own_values(&self, f: &[f64]) -> Vec<f64> {
        // Not `-value`, which would make 0 into -0.
        let own = |at: usize| if self.sign(at) < 0.0 { 0.0 - f[at] } else { f[at] };
        (0..f.len()).map(own).collect()
    }

    /// Says what does not fit a problem of this encoding and so many objectives.
    pub fn check(&self, encoding: &Encoding, objectives: usize) -> Result<(), String> {
        let variables = encoding.variables();
        for (names, count, what) in [
            (&self.variables, variables, "variables"),
            (&self.objectives, objectives, "objectives"),
        ] {
            if !names.is_empty() {
                check_list(names, count, what)?;
            }
        }
        for (&at, labels) in &self.categories {
            if at >= variables || encoding.kind(at) != Kind::Categorical {
                return Err(format!(
                    "position {at} has labels, and is no categorical variable\n\
                     help: count positions from 0"
                ));
            }
            let what = format!("categories of `{}`", self.variable(at));
            check_list(labels, encoding.upper[at] as usize + 1, &what)?;
        }
        match self.maximized.iter().find(|&&at| at >= objectives) {
            Some(at) => Err(format!(
                "position {at} is maximised, of {objectives} objectives\nhelp: count positions from 0"
            )),
            None => Ok(()),
        }
    }
}

fn check_list(names: &[String], count: usize, what: &str) -> Result<(), String> {
    if names.len() != count {
        let found = names.len();
        return Err(format!(
            "there are {count} {what}, and names for {found}\nhelp: name each one"
        ));
    }
    let mut seen = HashSet::new();
    for name in names {
        if name.trim().is_empty() || name.contains(char::is_control) {
            return Err(format!(
                "{name:?} cannot name one of the {what}\nhelp: give a line of text"
            ));
        }
        if !seen.insert(name.trim()) {
            return Err(format!("two {what} are called `{name}`\nhelp: rename one"));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_do_not_fit_are_refused() {
        let encoding = Encoding::default().real(0.0, 1.0).categorical(2);
        let texts = |texts: &[&str]| texts.iter().map(|&text| text.to_owned()).collect::<Vec<_>>();
        let labelled = |at, labels| Names { categories: [(at, labels)].into(), ..Names::default() };
        let sound = labelled(1, texts(&["steel", "oak"]));
        assert_eq!((sound.check(&encoding, 2), sound.label(1, 1.0)), (Ok(()), Some("oak")));
        for (names, words) in [
            (
                Names { variables: texts(&["a"]), ..Names::default() },
                "2 variables, and names for 1",
            ),
            (Names { objectives: texts(&["a", "a"]), ..Names::default() }, "are called `a`"),
            (Names { objectives: texts(&["a", " "]), ..Names::default() }, "cannot name"),
            (Names { maximized: vec![2], ..Names::default() }, "of 2 objectives"),
            (labelled(0, texts(&["a", "b"])), "no categorical variable"),
            (labelled(1, texts(&["a"])), "2 categories of `x2`"),
        ] {
            let refusal = names.check(&encoding, 2).unwrap_err();
            assert!(refusal.contains(words), "{refusal}");
        }
    }
}
