//! A declared parameter, and the check of a value against it.

use serde::{Deserialize, Serialize};

use crate::names;
use frontbench_error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ParameterType {
    Number,
    Integer,
    Flag,
    Choice(Vec<String>),
    Text,
    Numbers,
    File,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Parameter {
    pub name: String,
    pub summary: String,
    pub takes: ParameterType,
    /// In canonical form. `None` leaves the parameter unset.
    pub default: Option<String>,
    pub min: f64,
    pub max: f64,
}

impl Parameter {
    /// A setting of the harness's own, to be checked as a plugin's parameter is.
    pub fn own(name: &str, takes: ParameterType, min: f64, max: f64) -> Self {
        Self { name: name.to_owned(), summary: String::new(), takes, default: None, min, max }
    }

    /// Whether it is a list of files. Its limits are then those of their number.
    pub fn is_files(&self) -> bool {
        self.takes == ParameterType::File && self.min >= 2.0
    }

    /// The keys of the files of the list `name`. Each has its own, as a lone file has.
    pub fn file_keys(name: &str) -> impl Iterator<Item = String> {
        std::iter::once(name.to_owned()).chain((2..).map(move |number| format!("{name}#{number}")))
    }

    /// The one spelling of the value `text`, so that `1e-4` and `0.0001` name the same runs.
    pub fn canonical(&self, text: &str) -> Result<String> {
        let trimmed = text.trim();
        let canonical = match &self.takes {
            ParameterType::Text | ParameterType::File => {
                Some(text.to_owned()).filter(|text| !text.contains('\0'))
            }
            ParameterType::Number | ParameterType::Integer => self.number(trimmed),
            ParameterType::Numbers => {
                let numbers: Option<Vec<_>> =
                    trimmed.split(',').map(|one| self.number(one)).collect();
                numbers.map(|numbers| numbers.join(","))
            }
            ParameterType::Flag => match trimmed.to_lowercase().as_str() {
                "true" | "yes" | "on" => Some("true".to_owned()),
                "false" | "no" | "off" => Some("false".to_owned()),
                _ => None,
            },
            ParameterType::Choice(words) => names::find(trimmed, words, |word| [word]).cloned(),
        };
        canonical.ok_or_else(|| {
            let help = match &self.takes {
                ParameterType::Choice(words) => {
                    names::suggest(text, words.iter().map(String::as_str))
                }
                _ => format!("give {}", self.expects()),
            };
            Error::new(format!("`{}` cannot be `{text}`", self.name)).help(help)
        })
    }

    fn number(&self, text: &str) -> Option<String> {
        /// Beyond this a double no longer holds every whole number.
        const EXACT: f64 = (1u64 << 53) as f64;
        // Adding 0 turns -0 into 0.
        let number = frontbench_readers::number(&text.trim().replace('_', ""))? + 0.0;
        let whole = number.fract() == 0.0 && number.abs() < EXACT;
        let fits = (self.min..=self.max).contains(&number)
            && (whole || self.takes != ParameterType::Integer);
        fits.then(|| number.to_string())
    }

    /// The values that it takes, in words.
    pub fn expects(&self) -> String {
        let range = match (self.min.is_finite(), self.max.is_finite()) {
            (true, true) => format!(" from {} to {}", self.min, self.max),
            (true, false) => format!(" of at least {}", self.min),
            (false, true) => format!(" of at most {}", self.max),
            (false, false) => String::new(),
        };
        match &self.takes {
            ParameterType::Number => format!("a number{range}"),
            ParameterType::Integer => format!("a whole number{range}"),
            ParameterType::Numbers => format!("one or more numbers{range}"),
            ParameterType::Flag => "true or false".to_owned(),
            ParameterType::Choice(words) => format!("one of {}", words.join(", ")),
            ParameterType::Text => "text".to_owned(),
            ParameterType::File if self.is_files() && self.max.is_finite() => {
                format!("{} to {} files", self.min, self.max)
            }
            ParameterType::File if self.is_files() => format!("{} or more files", self.min),
            ParameterType::File => "a file".to_owned(),
        }
    }

    /// The number that a plugin gets beside the canonical `text`.
    pub fn as_number(&self, text: &str) -> f64 {
        match &self.takes {
            ParameterType::Flag => f64::from(text == "true"),
            ParameterType::Choice(words) => {
                words.iter().position(|word| word == text).unwrap_or(0) as f64
            }
            _ => text.split(',').next().and_then(|first| first.parse().ok()).unwrap_or(f64::NAN),
        }
    }
}
