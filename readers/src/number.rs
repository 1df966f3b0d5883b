//! Numbers as people and spreadsheets write them.

use crate::error::quoted;
use crate::heading::key;
use crate::{Error, Text};
use unicode_normalization::UnicodeNormalization;

/// Spaces that group digits. The ordinary space is not one of them: it separates numbers.
const GROUPING_SPACES: [char; 3] = ['\u{a0}', '\u{202f}', '\u{2009}'];

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    None,
    Point,
    Comma,
    /// As in `1,234`.
    CommaOrThousands,
}

/// One finite number standing alone. A decimal comma is read where it cannot be a thousands mark.
pub fn number(text: &str) -> Option<f64> {
    let (value, mark) = parse(text)?;
    (value.is_finite() && mark != Mark::CommaOrThousands).then_some(value)
}

/// Whether a cell is meant as a number, be it NaN or ambiguous.
pub(crate) fn is_numeric(text: &str) -> bool {
    parse(text).is_some()
}

/// A count or a run's number, which tools also write as `3.0` or `3e0`.
pub(crate) fn whole(text: &str) -> Option<u64> {
    const LARGEST_EXACT: f64 = (1u64 << 53) as f64;
    text.parse().ok().or_else(|| {
        let value = number(text)?;
        (value.fract() == 0.0 && (0.0..LARGEST_EXACT).contains(&value)).then_some(value as u64)
    })
}

/// A cell that says yes or no.
pub(crate) fn truth(text: &str) -> Option<bool> {
    match key(text).as_str() {
        "true" | "yes" => Some(true),
        "false" | "no" => Some(false),
        _ => whole(text).filter(|&number| number <= 1).map(|number| number == 1),
    }
}

/// Whether a cell says that there is no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.starts_with('#')
        || matches!(key(cell).as_str(), "" | "nan" | "na" | "null" | "none" | "failed")
}

/// The error for rows of different widths, each given as (line, width).
pub(crate) fn ragged(file: &str, first: (usize, usize), row: (usize, usize)) -> Error {
    let message =
        format!("the number of values is {} here, but {} on line {}", row.1, first.1, first.0);
    let help =
        "give every point as many values; decimal commas need semicolons or tabs between them";
    Error::new(file, message, help).at(row.0)
}

fn parse(text: &str) -> Option<(f64, Mark)> {
    let text = text.trim();
    if let Ok(value) = text.parse() {
        return Some((value, if text.contains('.') { Mark::Point } else { Mark::None }));
    }
    let text = plain_signs(text)?;
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let digits = mantissa.trim_start_matches(['+', '-']);
    let sign = &mantissa[..mantissa.len() - digits.len()];
    let (integer, fraction, mark) = match digits.rfind(['.', ',']) {
        None => (digits, "", Mark::None),
        Some(at) if digits[at..].starts_with('.') => {
            (&digits[..at], &digits[at + 1..], Mark::Point)
        }
        Some(at) if exponent.is_empty() && is_grouped(digits, ',') => {
            (&digits[..at], &digits[at + 1..], Mark::CommaOrThousands)
        }
        Some(at) => (&digits[..at], &digits[at + 1..], Mark::Comma),
    };
    let thousands = if mark == Mark::Point { ',' } else { '.' };
    let integer = match [thousands, '\u{a0}'].into_iter().find(|&by| is_grouped(integer, by)) {
        Some(by) => integer.replace(by, ""),
        None => integer.to_owned(),
    };
    // A comma at either end is a separator that was left over.
    if mark == Mark::Comma && (integer.is_empty() || fraction.is_empty()) {
        return None;
    }
    Some((format!("{sign}{integer}.{fraction}{exponent}").parse().ok()?, mark))
}

/// Replaces typographic minus signs, full-width digits and the kinds of grouping space.
fn plain_signs(text: &str) -> Option<String> {
    let plain = |c: char| match c {
        '−' | '–' => Some('-'),
        '！'..='～' => std::iter::once(c).nfkc().next(),
        _ if GROUPING_SPACES.contains(&c) => Some('\u{a0}'),
        _ => c.is_ascii().then_some(c),
    };
    text.chars().map(plain).collect()
}

/// Whether `digits` is a whole number in groups of three, such as `12,345`.
fn is_grouped(digits: &str, by: char) -> bool {
    let Some((first, rest)) = digits.split_once(by) else { return false };
    let only_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = (1..=3).contains(&first.len()) && only_digits(first) && !first.starts_with('0');
    leads && rest.split(by).all(|group| group.len() == 3 && only_digits(group))
}

/// Reads the numbers of one file, which must agree on their decimal mark.
///
/// `1,234` is read with a decimal comma. [`Numbers::finish`] refuses it unless another number of
/// the file proves that right.
pub(crate) struct Numbers<'a> {
    text: &'a Text,
    point: Option<Example>,
    comma: Option<Example>,
    doubtful: Option<Example>,
}

struct Example {
    line: usize,
    shown: String,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a Text) -> Self {
        Self { text, point: None, comma: None, doubtful: None }
    }

    /// The value of a cell, which may be NaN or infinite.
    pub fn any(&mut self, cell: &str, line: usize) -> Option<f64> {
        let (value, mark) = parse(cell)?;
        let example = match mark {
            Mark::None => return Some(value),
            Mark::Point => &mut self.point,
            Mark::Comma => &mut self.comma,
            Mark::CommaOrThousands => &mut self.doubtful,
        };
        example.get_or_insert_with(|| Example { line, shown: quoted(cell) });
        Some(value)
    }

    /// The value of a cell that must be a finite number. `column` counts from 0.
    pub fn finite(&mut self, cell: &str, line: usize, column: usize) -> Result<f64, Error> {
        let (fault, help) = match self.any(cell, line) {
            Some(value) if value.is_finite() => return Ok(value),
            Some(_) => (
                format!("holds {}, which is not finite", quoted(cell)),
                "delete the row, or mend what wrote it",
            ),
            None if cell.is_empty() => ("is empty".to_owned(), "fill it in, or delete the row"),
            None => (
                format!("holds {}, which is not a number", quoted(cell)),
                "write a plain number such as -1.25e-3, or start the line with # if it is a remark",
            ),
        };
        Err(self.text.error(format!("column {} {fault}", column + 1), help).at(line))
    }

    /// As [`finite`](Self::finite), but an infinity is kept, and a cell without a value gives NaN.
    pub fn or_missing(&mut self, cell: &str, line: usize, column: usize) -> Result<f64, Error> {
        let value = self.any(cell, line).or_else(|| is_missing(cell).then_some(f64::NAN));
        value.map_or_else(|| self.finite(cell, line, column), Ok)
    }

    /// A row of finite numbers that is as wide as the first, which is given as (line, width).
    pub fn row<'c>(
        &mut self,
        cells: impl Iterator<Item = &'c str>,
        line: usize,
        first: (usize, usize),
    ) -> Result<Vec<f64>, Error> {
        let values = cells.enumerate().map(|(at, cell)| self.finite(cell, line, at));
        let values: Vec<f64> = values.collect::<Result<_, _>>()?;
        match values.len() {
            width if width == first.1 => Ok(values),
            width => Err(ragged(&self.text.name, first, (line, width))),
        }
    }

    /// Checks that the file has one decimal mark, and that it is known.
    pub fn finish(self) -> Result<(), Error> {
        let help = "write every number with a decimal point and without thousands marks";
        let (message, line) = match (self.point, self.comma, self.doubtful) {
            (Some(point), Some(comma), _) => {
                let (earlier, later) =
                    if point.line <= comma.line { (point, comma) } else { (comma, point) };
                let Example { line, shown } = earlier;
                (
                    format!("{} has another decimal mark than {shown} on line {line}", later.shown),
                    later.line,
                )
            }
            (_, None, Some(Example { line, shown })) => {
                (format!("the comma in {shown} may mark decimals or thousands"), line)
            }
            _ => return Ok(()),
        };
        Err(self.text.error(message, help).at(line))
    }
}
