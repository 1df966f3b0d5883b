//! The value of each kind of variable, as a cell spells it.

use std::collections::HashSet;

use frontbench_toolkit::Names;
use frontbench_toolkit::encoding::{Block, Encoding, Kind};

use crate::error::{listed, quoted};
use crate::number::{Numbers, is_numeric};
use crate::rows::Row;
use crate::{Error, Text, folded, number};

/// A problem's variables, and the text in which their values are read.
pub(super) struct Variables<'a> {
    pub text: &'a Text,
    pub encoding: &'a Encoding,
    pub names: &'a Names,
    /// Those of all categories, folded.
    labels: HashSet<String>,
}

fn bit(cell: &str) -> Option<f64> {
    match cell.to_lowercase().as_str() {
        "true" | "yes" | "on" => Some(1.0),
        "false" | "no" | "off" => Some(0.0),
        _ => None,
    }
}

impl<'a> Variables<'a> {
    pub fn new(text: &'a Text, encoding: &'a Encoding, names: &'a Names) -> Self {
        let labels = names.categories.values().flatten().map(|label| folded(label)).collect();
        Self { text, encoding, names, labels }
    }

    pub fn is_label(&self, cell: &str) -> bool {
        let is_name = || self.names.variables.iter().any(|name| folded(name) == folded(cell));
        !self.labels.is_empty() && self.labels.contains(&folded(cell)) && !is_name()
    }

    /// Whether a cell may be the value of some variable, and so is no heading.
    pub fn is_value(&self, cell: &str) -> bool {
        is_numeric(cell) || bit(cell).is_some() || self.is_label(cell)
    }

    /// The mend for a file with other columns.
    pub fn due(&self) -> String {
        let names = listed((0..self.encoding.variables()).map(|at| self.names.variable(at)));
        format!("give a row for each design, and a column for each variable: {names}")
    }

    /// The error for a header that names no variable.
    pub fn foreign(&self, header: &Row) -> Error {
        let message = format!("no variable of the problem is among {}", listed(header.filled()));
        self.text.error(message, self.due()).at(header.line)
    }

    pub fn check_width(&self, found: usize, line: usize) -> Result<(), Error> {
        match self.encoding.variables() {
            count if count == found => Ok(()),
            count => {
                let message =
                    format!("this row has {found} values, and the problem {count} variables");
                Err(self.text.error(message, self.due()).at(line))
            }
        }
    }

    /// The point that has a cell for each variable. Under `labels_only`, a category that has labels
    /// cannot go by its number: whoever writes names may well count from 1.
    pub fn point(
        &self,
        cells: &[&str],
        line: usize,
        labels_only: bool,
        numbers: &mut Numbers,
    ) -> Result<Vec<f64>, Error> {
        let mut point = Vec::with_capacity(cells.len());
        for block in self.encoding.blocks() {
            for at in block.columns.clone() {
                let value = match self.names.categories.get(&at) {
                    _ if cells[at].is_empty() => Err("fill it in, or delete the row".to_owned()),
                    Some(labels) => category(cells[at], labels, labels_only),
                    None => self.value(cells[at], at, block, |cell| numbers.any(cell, line)),
                };
                point.push(value.map_err(|help| {
                    let name = quoted(&self.names.variable(at));
                    let message = match cells[at] {
                        "" => format!("{name} is empty"),
                        cell => format!("{name} cannot be {}", quoted(cell)),
                    };
                    self.text.error(message, help).at(line)
                })?);
            }
            if block.kind == Kind::Permutation {
                self.order(&mut point[block.columns.clone()], block).map_err(|it| it.at(line))?;
            }
        }
        Ok(point)
    }

    /// The number in a cell, or the mend.
    fn value(
        &self,
        cell: &str,
        at: usize,
        block: &Block,
        read: impl FnOnce(&str) -> Option<f64>,
    ) -> Result<f64, String> {
        let (kind, lower, upper) = (block.kind, self.encoding.lower[at], self.encoding.upper[at]);
        let most = if kind == Kind::Permutation { upper + 1.0 } else { upper };
        let value = read(cell).or_else(|| bit(cell).filter(|_| kind == Kind::Binary));
        let fits = |value: &f64| {
            (lower..=most).contains(value) && (kind == Kind::Real || value.fract() == 0.0)
        };
        // Adding 0 turns -0 into 0.
        value.filter(fits).map(|value| value + 0.0).ok_or_else(|| match kind {
            Kind::Real => format!("give a number from {lower} to {upper}"),
            Kind::Binary => "give 0 or 1".to_owned(),
            Kind::Permutation => each_once(block),
            _ => format!("give a whole number from {lower} to {upper}"),
        })
    }

    /// Checks a permutation of whole numbers from 0 to its length, and makes it count from 0.
    fn order(&self, values: &mut [f64], block: &Block) -> Result<(), Error> {
        let name = |place: usize| quoted(&self.names.variable(block.columns.start + place));
        let mut places = vec![None; values.len() + 1];
        for (place, &value) in values.iter().enumerate() {
            if let Some(earlier) = places[value as usize].replace(place) {
                let message = format!("{} and {} are both {value}", name(earlier), name(place));
                return Err(self.text.error(message, each_once(block)));
            }
        }
        match places.iter().position(Option::is_none) {
            Some(0) => values.iter_mut().for_each(|value| *value -= 1.0),
            Some(missing) if missing < values.len() => {
                let message = format!("the permutation that starts at {} lacks {missing}", name(0));
                return Err(self.text.error(message, each_once(block)));
            }
            _ => {}
        }
        Ok(())
    }
}

fn each_once(block: &Block) -> String {
    let length = block.columns.len();
    format!("a permutation holds each of 0 to {} once, or each of 1 to {length}", length - 1)
}

/// The position of the label in a cell, or the mend.
fn category(cell: &str, labels: &[String], labels_only: bool) -> Result<f64, String> {
    let only = |is_meant: &dyn Fn(&str) -> bool| {
        let mut meant = (0..labels.len()).filter(|&at| is_meant(&labels[at]));
        meant.next().filter(|_| meant.next().is_none()).map(|at| at as f64)
    };
    let is_position = |value: &f64| {
        value.fract() == 0.0
            && (0.0..labels.len() as f64).contains(value)
            && !labels_only
            && !labels.iter().any(|label| is_numeric(label))
    };
    only(&|label| label.trim() == cell)
        // An export puts an apostrophe before what a spreadsheet would take for a formula.
        .or_else(|| only(&|label| Some(label) == cell.strip_prefix('\'')))
        .or_else(|| only(&|label| folded(label) == folded(cell)))
        .or_else(|| only(&|label| number(label).is_some_and(|it| Some(it) == number(cell))))
        .or_else(|| number(cell).filter(is_position).map(f64::abs))
        .ok_or_else(|| format!("give one of {}", listed(labels)))
}
