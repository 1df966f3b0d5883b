//! A line of an instance's file, which knows its place.

use crate::error::quoted;
use crate::{Error, Text, number};

/// Sums of millions of such values are still exact.
const LARGEST: f64 = u32::MAX as f64;

#[derive(Clone, Copy)]
pub struct Line<'a> {
    file: &'a Text,
    pub number: usize,
    /// Without the space around it.
    pub text: &'a str,
}

/// The lines that are neither blank nor comments after `#`.
pub fn lines(file: &Text) -> impl Iterator<Item = Line<'_>> {
    let all = file.content.lines().zip(1..);
    all.map(move |(text, number)| Line { file, number, text: text.trim() })
        .filter(|line| line.words().next().is_some() && !line.text.starts_with('#'))
}

impl<'a> Line<'a> {
    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        self.file.error(message, help).at(self.number)
    }

    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split(|c: char| c.is_whitespace() || c == ';').filter(|word| !word.is_empty())
    }

    /// Whether it starts as a number does.
    pub fn is_data(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c))
    }

    /// What stands before the first colon, in capitals, and what follows it. Without a colon, the
    /// key is the first word.
    pub fn entry(&self) -> (String, &'a str) {
        let parts = self.text.split_once(':').or_else(|| self.text.split_once(char::is_whitespace));
        let (key, value) = parts.unwrap_or((self.text, ""));
        (key.trim().to_uppercase(), value.trim())
    }

    /// `word` as a number, which messages call `what`.
    pub fn real(&self, word: &str, what: &str) -> Result<f64, Error> {
        number(word).filter(|value| value.abs() <= LARGEST).ok_or_else(|| {
            let help = format!("write a number of at most {LARGEST}, with a decimal point if any");
            self.error(format!("{what} cannot be {}", quoted(word)), help)
        })
    }

    /// `word` as a whole number that is not negative.
    pub fn whole(&self, word: &str, what: &str) -> Result<usize, Error> {
        let fits = |value: &f64| value.fract() == 0.0 && (0.0..=LARGEST).contains(value);
        number(word).filter(fits).map(|value| value as usize).ok_or_else(|| {
            let help = format!("write a whole number from 0 to {LARGEST}");
            self.error(format!("{what} cannot be {}", quoted(word)), help)
        })
    }
}
