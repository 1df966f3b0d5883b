//! The kinds of variable, and how columns of one kind are drawn and checked.

use std::fmt;
use std::ops::Range;

use crate::{Rng, Space, discrete};

/// A kind of variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Kind {
    /// Any number within its bounds.
    Real,
    /// A whole number within its bounds.
    Integer,
    /// 0 or 1.
    Binary,
    /// One of some categories, which have no order. They count from 0 to the upper bound.
    Categorical,
    /// One place of a permutation.
    Permutation,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 5] =
        [Self::Real, Self::Integer, Self::Binary, Self::Categorical, Self::Permutation];

    /// Its word in messages and in the protocol.
    pub fn name(self) -> &'static str {
        match self {
            Self::Real => "real",
            Self::Integer => "integer",
            Self::Binary => "binary",
            Self::Categorical => "categorical",
            Self::Permutation => "permutation",
        }
    }

    /// Whether it is real or integer, so that the difference of two values has a meaning.
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Real | Self::Integer)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// Neighbouring columns of one kind. A block of [`Kind::Permutation`] is one whole permutation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Block {
    /// What they hold.
    pub kind: Kind,
    /// Their positions in a point.
    pub columns: Range<usize>,
}

impl Block {
    /// Whether it is bits or a permutation that one quick pass finds right.
    #[inline]
    pub(super) fn is_plainly_valid(&self, x: &[f64]) -> bool {
        match (self.kind, x.get(self.columns.clone())) {
            (Kind::Binary, Some(values)) => discrete::are_bits(values),
            (Kind::Permutation, Some(values)) => discrete::is_permutation(values),
            _ => false,
        }
    }

    pub(super) fn check_bounds(&self, space: &Space, kinds: &[Kind]) -> Result<(), String> {
        let last = self.columns.len() as f64 - 1.0;
        for at in self.columns.clone() {
            let (lower, upper) = (space.lower[at], space.upper[at]);
            let mend = match self.kind {
                Kind::Real if kinds[at] != Kind::Real => "do not mark it as an integer too",
                Kind::Integer if lower.fract() != 0.0 || upper.fract() != 0.0 => {
                    "give it whole bounds"
                }
                Kind::Binary if (lower, upper) != (0.0, 1.0) => "give a bit the bounds 0 and 1",
                Kind::Categorical
                    if lower != 0.0 || upper.fract() != 0.0 || !(0.0..1e9).contains(&upper) =>
                {
                    "give one of k categories the bounds 0 and k - 1"
                }
                Kind::Permutation if (lower, upper) != (0.0, last) => {
                    "give each place of a permutation of n the bounds 0 and n - 1"
                }
                _ => continue,
            };
            return Err(format!(
                "variable {} is in a {} block, and has the bounds [{lower}, {upper}]\nhelp: {mend}",
                at + 1,
                self.kind
            ));
        }
        Ok(())
    }

    pub(super) fn draw(&self, point: &mut [f64], space: &Space, rng: &mut Rng) {
        let values = &mut point[self.columns.clone()];
        let bounds = self.columns.clone().map(|at| (space.lower[at], space.upper[at]));
        match self.kind {
            Kind::Real => {
                for (value, (lower, upper)) in values.iter_mut().zip(bounds) {
                    *value = rng.between(lower, upper);
                }
            }
            Kind::Integer | Kind::Categorical => {
                for (value, (lower, upper)) in values.iter_mut().zip(bounds) {
                    *value = lower + rng.below((upper - lower) as usize + 1) as f64;
                }
            }
            Kind::Binary => {
                for values in values.chunks_mut(64) {
                    let word = rng.bits();
                    for (at, value) in values.iter_mut().enumerate() {
                        *value = f64::from((word >> at) as u8 & 1);
                    }
                }
            }
            Kind::Permutation => {
                values.iter_mut().enumerate().for_each(|(at, value)| *value = at as f64);
                rng.shuffle(values);
            }
        }
    }

    /// For a point that is within the bounds.
    pub(super) fn check_values(&self, x: &[f64]) -> Result<(), String> {
        /// Adding this to a small number that is not negative rounds it, with no call of `round`.
        const ROUNDER: f64 = (1u64 << 52) as f64;
        let (values, first) = (&x[self.columns.clone()], self.columns.start + 1);
        let is_small_and_whole = |&value: &f64| (value + ROUNDER) - ROUNDER == value;
        if (self.kind == Kind::Integer
            || !values.iter().fold(true, |all, value| all & is_small_and_whole(value)))
            && let Some(at) = values.iter().position(|value| value.fract() != 0.0)
        {
            let due = match self.kind {
                Kind::Binary => "0 or 1",
                Kind::Categorical => "the number of a category",
                _ => "a whole number",
            };
            return Err(format!("variable {} is {}, not {due}", first + at, values[at]));
        }
        if self.kind == Kind::Permutation {
            let mut seen = vec![false; values.len()];
            for (at, &value) in values.iter().enumerate() {
                if std::mem::replace(&mut seen[value as u32 as usize], true) {
                    let earlier = values.iter().take_while(|&&other| other != value).count();
                    return Err(format!(
                        "variables {} and {} are both {value}, in a permutation of 0 to {}",
                        first + earlier,
                        first + at,
                        values.len() - 1
                    ));
                }
            }
        }
        Ok(())
    }
}
