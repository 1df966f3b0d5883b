//! Parameters that are declared once, with [`parameters!`](crate::parameters).
//!
//! Validation, `frontbench describe` and the catalogue all come from that declaration.

use std::ops::{RangeFrom, RangeFull, RangeInclusive};
use std::path::PathBuf;

/// What values a parameter takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// A finite number.
    Number,
    /// A whole number.
    Integer,
    /// `true` or `false`.
    Flag,
    /// One of these words.
    Choice(Vec<String>),
    /// Any text.
    Text,
    /// One or more finite numbers.
    Numbers,
    /// A file. Its content is part of a run's identity.
    File,
}

/// One parameter, as the harness is told of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Declaration {
    /// The key in a study file.
    pub name: String,
    /// What it does.
    pub summary: String,
    /// What values it takes.
    pub kind: Kind,
    /// The value, as text, that holds when none is given. `None` leaves it unset.
    pub default: Option<String>,
    /// The least and greatest number allowed.
    pub limits: (f64, f64),
}

/// A type that one parameter can have.
pub trait Value: Sized {
    /// What values it takes.
    fn kind() -> Kind;
    /// The value as a user would write it, or `None` when it is unset.
    fn text(&self) -> Option<String>;
    /// The value that `text` stands for, if any.
    fn parse(text: &str) -> Option<Self>;
}

/// A member of a parameter struct: one value, or another such struct, whose parameters join in.
pub trait Field {
    /// Lists the parameters, with their present values as the defaults.
    fn declare(&self, name: &str, summary: &str, limits: (f64, f64), into: &mut Vec<Declaration>);
    /// Sets the parameter `key` within this field, which is called `name`. False if there is no
    /// such parameter or `text` is no value of it.
    fn assign(&mut self, name: &str, key: &str, text: &str) -> bool;
}

/// A struct made by [`parameters!`](crate::parameters), or `()` for none.
pub trait Parameters: Field + Default {
    /// All parameters, in the order of their declaration.
    fn declarations() -> Vec<Declaration> {
        let mut declarations = Vec::new();
        Self::default().declare("", "", (..).limits(), &mut declarations);
        declarations
    }

    /// The defaults, overridden by pairs of name and text.
    fn with<K: AsRef<str>, V: AsRef<str>>(values: &[(K, V)]) -> Result<Self, String> {
        let mut parameters = Self::default();
        for (key, text) in values {
            let (key, text) = (key.as_ref(), text.as_ref());
            if !parameters.assign("", key, text) {
                return Err(format!("no parameter `{key}` takes the value `{text}`"));
            }
        }
        Ok(parameters)
    }
}

impl Parameters for () {}

impl Field for () {
    fn declare(&self, _: &str, _: &str, _: (f64, f64), _: &mut Vec<Declaration>) {}

    fn assign(&mut self, _: &str, _: &str, _: &str) -> bool {
        false
    }
}

impl<T: Value> Field for T {
    fn declare(&self, name: &str, summary: &str, limits: (f64, f64), into: &mut Vec<Declaration>) {
        into.push(Declaration {
            name: name.trim_start_matches("r#").to_owned(),
            summary: summary.trim().to_owned(),
            kind: T::kind(),
            default: self.text(),
            limits,
        });
    }

    fn assign(&mut self, name: &str, key: &str, text: &str) -> bool {
        name.trim_start_matches("r#") == key && T::parse(text).map(|value| *self = value).is_some()
    }
}

macro_rules! plain_values {
    ($($type:ty => $kind:ident),*) => {$(
        impl Value for $type {
            fn kind() -> Kind {
                Kind::$kind
            }

            fn text(&self) -> Option<String> {
                Some(self.to_string())
            }

            fn parse(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }
    )*};
}

plain_values!(f64 => Number, usize => Integer, i64 => Integer, bool => Flag, String => Text);

impl Value for Vec<f64> {
    fn kind() -> Kind {
        Kind::Numbers
    }

    fn text(&self) -> Option<String> {
        Some(self.iter().map(f64::to_string).collect::<Vec<_>>().join(","))
    }

    fn parse(text: &str) -> Option<Self> {
        text.split(',').map(|number| number.trim().parse().ok()).collect()
    }
}

impl Value for PathBuf {
    fn kind() -> Kind {
        Kind::File
    }

    fn text(&self) -> Option<String> {
        Some(self.display().to_string())
    }

    fn parse(text: &str) -> Option<Self> {
        Some(text.into())
    }
}

/// Several files, one to a line. Its declared range is that of their number, and must start at 2
/// or more: that tells the harness that it is a list.
impl Value for Vec<PathBuf> {
    fn kind() -> Kind {
        Kind::File
    }

    fn text(&self) -> Option<String> {
        Some(self.iter().map(|path| path.display().to_string()).collect::<Vec<_>>().join("\n"))
    }

    fn parse(text: &str) -> Option<Self> {
        Some(text.lines().map(PathBuf::from).collect())
    }
}

impl<T: Value> Value for Option<T> {
    fn kind() -> Kind {
        T::kind()
    }

    fn text(&self) -> Option<String> {
        self.as_ref()?.text()
    }

    fn parse(text: &str) -> Option<Self> {
        T::parse(text).map(Some)
    }
}

/// A range that can follow a parameter's default: `0.0..=1.0` or `1..`.
pub trait Limits {
    /// The least and greatest number allowed.
    fn limits(self) -> (f64, f64);
}

impl Limits for RangeFull {
    fn limits(self) -> (f64, f64) {
        (f64::NEG_INFINITY, f64::INFINITY)
    }
}

impl<T: Into<f64>> Limits for RangeFrom<T> {
    fn limits(self) -> (f64, f64) {
        (self.start.into(), f64::INFINITY)
    }
}

impl<T: Into<f64>> Limits for RangeInclusive<T> {
    fn limits(self) -> (f64, f64) {
        let (start, end) = self.into_inner();
        (start.into(), end.into())
    }
}

/// Declares a struct whose fields are parameters, each with a description, a default and, for
/// numbers, an optional range.
///
/// A field is a [`Value`](crate::parameter::Value), or another such struct, whose parameters
/// then appear under their own names. An `Option` is a parameter that may stay unset.
///
/// ```
/// use frontbench_toolkit::{parameter::Parameters, parameters, variation::Variation};
///
/// parameters! {
///     struct Mine {
///         /// Size of a neighbourhood.
///         neighbours: usize = 20, 2..;
///         /// Crossover and mutation.
///         variation: Variation = Variation { crossover_index: 30.0, ..Variation::default() };
///     }
/// }
///
/// let mine = Mine::with(&[("crossover_rate", "0.9")]).unwrap();
/// assert_eq!((mine.neighbours, mine.variation.crossover_rate), (20, 0.9));
/// assert_eq!(Mine::declarations()[0].summary, "Size of a neighbourhood.");
/// ```
#[macro_export]
macro_rules! parameters {
    (@limits) => { .. };
    (@limits $limits:expr) => { $limits };
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $name:ident {$(
            $(#[doc = $summary:literal])+
            $field_visibility:vis $field:ident: $type:ty = $default:expr $(, $limits:expr)?;
        )*}
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug)]
        $visibility struct $name {
            $($(#[doc = $summary])+ $field_visibility $field: $type,)*
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)* }
            }
        }

        impl $crate::parameter::Parameters for $name {}

        impl $crate::parameter::Field for $name {
            fn declare(
                &self,
                _: &str,
                _: &str,
                _: (f64, f64),
                _into: &mut Vec<$crate::parameter::Declaration>,
            ) {$(
                let limits = $crate::parameter::Limits::limits($crate::parameters!(@limits $($limits)?));
                let summary = concat!($($summary),+);
                $crate::parameter::Field::declare(&self.$field, stringify!($field), summary, limits, _into);
            )*}

            fn assign(&mut self, _: &str, _key: &str, _text: &str) -> bool {
                false $(|| $crate::parameter::Field::assign(&mut self.$field, stringify!($field), _key, _text))*
            }
        }
    };
}

/// Declares an enum that a parameter can choose from, with the word for each variant.
///
/// ```
/// use frontbench_toolkit::{choices, parameter::Value};
///
/// choices! {
///     enum Start { Uniform = "uniform", Hypercube = "lhs" }
/// }
///
/// assert_eq!(Start::parse("lhs"), Some(Start::Hypercube));
/// ```
#[macro_export]
macro_rules! choices {
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {
            $($(#[$variant_attribute:meta])* $variant:ident = $word:literal),+ $(,)?
        }
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name {
            $($(#[$variant_attribute])* $variant),+
        }

        impl $crate::parameter::Value for $name {
            fn kind() -> $crate::parameter::Kind {
                $crate::parameter::Kind::Choice(vec![$($word.to_owned()),+])
            }

            fn text(&self) -> Option<String> {
                Some(match self { $(Self::$variant => $word),+ }.to_owned())
            }

            fn parse(text: &str) -> Option<Self> {
                match text {
                    $($word => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}
