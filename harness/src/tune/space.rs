//! The values that a tuning may give to an algorithm's parameters.

use frontbench_toolkit::math::{exp, ln};

/// A value for each dimension: a number, or a position among [`Domain::Values`]. `None` leaves the
/// parameter as the study has it.
pub type Point = Vec<Option<f64>>;

/// Each dimension stands after those that it depends on.
pub struct Space(pub Vec<Dimension>);

pub struct Dimension {
    pub name: String,
    pub domain: Domain,
    /// It has a value only where all of these hold.
    pub conditions: Vec<Condition>,
}

pub enum Domain {
    Range(Range),
    Values(Vec<String>),
}

#[derive(Clone, Copy)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    pub log: bool,
    pub integer: bool,
}

pub struct Condition {
    pub parent: usize,
    /// Closed intervals, in one of which the parent's value must lie.
    pub within: Vec<(f64, f64)>,
}

impl Range {
    /// The integer k stands for all from k to k + 1, so that the two ends are as likely as the rest.
    fn ends(self) -> (f64, f64) {
        (self.scaled(self.min), self.scaled(self.max + f64::from(self.integer)))
    }

    fn scaled(self, value: f64) -> f64 {
        if self.log { ln(value) } else { value }
    }

    /// How far along the range `value` lies, from 0 to 1.
    pub fn share(self, value: f64) -> f64 {
        let (low, high) = self.ends();
        let middle = self.scaled(value + f64::from(self.integer) / 2.0);
        ((middle - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// The value so far along. A real one keeps the digits that a paper would print: four of the
    /// range's width, or on a logarithmic scale of the value, if that is finer.
    pub fn at(self, share: f64) -> f64 {
        let (low, high) = self.ends();
        let scaled = low + (high - low) * share;
        let value = if self.log { exp(scaled) } else { scaled };
        if self.integer {
            return value.floor().clamp(self.min, self.max) + 0.0;
        }
        let width = self.max - self.min;
        let size = format!("{:e}", if self.log { width.min(value) } else { width });
        let exponent: i32 = size.split_once('e').and_then(|it| it.1.parse().ok()).unwrap_or(0);
        let rounded = format!("{value:.*}", (3 - exponent).max(0) as usize);
        rounded.parse().unwrap_or(value).clamp(self.min, self.max) + 0.0
    }
}

impl Domain {
    /// The value at `share`, from 0 to 1. A uniform share gives a uniform value.
    pub fn at(&self, share: f64) -> f64 {
        match self {
            Self::Range(range) => range.at(share),
            Self::Values(all) => ((share * all.len() as f64) as usize).min(all.len() - 1) as f64,
        }
    }

    /// A value as a study file spells it.
    pub fn text(&self, value: f64) -> String {
        match self {
            Self::Range(_) => value.to_string(),
            Self::Values(all) => all[value as usize].clone(),
        }
    }

    /// The inverse of [`text`](Self::text), within the domain.
    pub fn value(&self, text: &str) -> Option<f64> {
        match self {
            Self::Range(Range { min, max, .. }) => {
                text.parse().ok().filter(|value| (min..=max).contains(&value))
            }
            Self::Values(all) => all.iter().position(|one| one == text).map(|at| at as f64),
        }
    }

    fn intervals(&self, within: &[(f64, f64)]) -> String {
        let words = |&(low, high): &(f64, f64)| match low == high {
            true => self.text(low),
            false => format!("{} to {}", self.text(low), self.text(high)),
        };
        within.iter().map(words).collect::<Vec<_>>().join(" or ")
    }
}

impl Space {
    /// The point that has `value` of each dimension whose conditions hold.
    pub fn point(&self, mut value: impl FnMut(usize, &Domain) -> Option<f64>) -> Point {
        let mut point = Point::new();
        for (at, Dimension { domain, conditions, .. }) in self.0.iter().enumerate() {
            let holds = |Condition { parent, within }: &Condition| {
                point[*parent].is_some_and(|it| within.iter().any(|&(a, b)| (a..=b).contains(&it)))
            };
            let is_active = conditions.iter().all(holds);
            point.push(if is_active { value(at, domain) } else { None });
        }
        point
    }

    /// The names and values that `point` sets.
    pub fn settings(&self, point: &Point) -> Vec<(&str, String)> {
        let set = self.0.iter().zip(point);
        set.filter_map(|(one, value)| Some((one.name.as_str(), one.domain.text((*value)?))))
            .collect()
    }

    /// A dimension's values and conditions, in words.
    pub fn describe(&self, at: usize) -> String {
        let Dimension { domain, conditions, .. } = &self.0[at];
        let mut words = match domain {
            Domain::Values(all) => all.join(" or "),
            Domain::Range(Range { min, max, log: false, .. }) => format!("{min} to {max}"),
            Domain::Range(Range { min, max, .. }) => format!("{min} to {max} on a log scale"),
        };
        for (at, Condition { parent, within }) in conditions.iter().enumerate() {
            let (lead, parent) = (if at == 0 { ", if" } else { " and" }, &self.0[*parent]);
            words += &format!("{lead} {} is {}", parent.name, parent.domain.intervals(within));
        }
        words
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_integer_has_an_equal_share() {
        let range = Range { min: -1.0, max: 2.0, log: false, integer: true };
        let values = [0.0, 0.24, 0.26, 0.49, 0.51, 0.74, 0.76, 1.0].map(|share| range.at(share));
        assert_eq!(values, [-1.0, -1.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0]);
        assert_eq!(range.share(0.0), 0.375);
    }

    #[test]
    fn reals_keep_four_digits_of_what_varies_and_stay_in_range() {
        let real = |min, max, log| Range { min, max, log, integer: false };
        assert_eq!(real(0.0, 1.0, false).at(0.123456), 0.123);
        assert_eq!(real(1000.0, 1000.5, false).at(0.123456), 1000.0617);
        assert_eq!(real(1e-6, 1.0, true).at(0.25), 0.00003162);
        assert_eq!(real(0.00012345, 5.0, false).at(0.0), 0.00012345);
        assert!((real(1e-6, 1.0, true).share(1e-3) - 0.5).abs() < 1e-12);
    }

    #[test]
    fn a_parameter_below_an_inactive_one_is_inactive() {
        let dimension = |parent: Option<usize>| Dimension {
            name: "p".into(),
            domain: Domain::Values(vec!["a".into(), "b".into()]),
            conditions: Vec::from_iter(
                parent.map(|parent| Condition { parent, within: vec![(1.0, 1.0)] }),
            ),
        };
        let space = Space(vec![dimension(None), dimension(Some(0)), dimension(Some(1))]);
        assert_eq!(space.point(|_, _| Some(1.0)), [Some(1.0); 3]);
        assert_eq!(space.point(|at, _| Some(at.min(1) as f64)), [Some(0.0), None, None]);
        assert_eq!(space.describe(1), "a or b, if p is b");
    }
}
