//! NumPy's `.npy` files of plain numbers, as `numpy.lib.format` defines them.
//!
//! The crates for them parse their header as any Python value, and would add a dozen others to the
//! build. That of a plain array has three entries of a fixed form.

use crate::bytes::{MOST_BYTES, too_large};
use crate::{Error, binary};
use std::fmt::Write;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

/// The array as rows of numbers. Of three dimensions the first counts sets, which a blank line splits.
pub(crate) fn to_text(name: &str, bytes: &[u8]) -> Result<String, Error> {
    let damaged =
        || Error::new(name, "this NumPy file is damaged or cut short", "copy or save it again");
    let unusual = |what: &str| {
        let help =
            "save an array of floats with a row for each point, or one such table for each run";
        Error::new(name, format!("this NumPy array {what}"), help)
    };
    let (header, data) = parts(bytes).ok_or_else(damaged)?;
    let entry = |key: &str| Some(header.split_once(key)?.1.split_once(':')?.1.trim_start());
    let &[b'\'', order, letter, size @ b'1'..=b'8', b'\'', ..] =
        entry("'descr'").ok_or_else(damaged)?.as_bytes()
    else {
        return Err(unusual("holds objects, text or records"));
    };
    let size = usize::from(size - b'0');
    let (sets, rows, columns) = match entry("'shape'").and_then(shape).ok_or_else(damaged)?[..] {
        [columns] => (1, 1, columns),
        [rows, columns] => (1, rows, columns),
        [sets, rows, columns] => (sets, rows, columns),
        ref other => return Err(unusual(&format!("has {} dimensions", other.len()))),
    };
    let count = sets.saturating_mul(rows).saturating_mul(columns);
    match count.saturating_mul(size) {
        0 => return Err(unusual("is empty")),
        _ if count > MOST_BYTES / size_of::<f64>() => return Err(too_large(name)),
        length if length > data.len() => return Err(damaged()),
        length if length < data.len() => return Err(unusual("is followed by more")),
        _ => {}
    }
    let values = binary::numbers(data, (letter, size), order == b'>');
    let values = values.ok_or_else(|| unusual("holds no real numbers of 32 or 64 bits"))?;
    let by_column = entry("'fortran_order'").ok_or_else(damaged)?.starts_with("True");
    let strides = if by_column { [1, sets, sets * rows] } else { [rows * columns, columns, 1] };
    let mut text = String::new();
    for at in 0..count {
        let (set, row, column) = (at / columns / rows, at / columns % rows, at % columns);
        let end = match (row + 1 == rows, column + 1 == columns) {
            (_, false) => ",",
            (false, true) => "\n",
            (true, true) => "\n\n",
        };
        let value = values[set * strides[0] + row * strides[1] + column * strides[2]];
        if write!(text, "{value:?}{end}").is_err() || text.len() > MOST_BYTES {
            return Err(too_large(name));
        }
    }
    Ok(text)
}

/// The header and the data. From version 2 on, the header's length has four bytes.
fn parts(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match *bytes.get(MAGIC.len()..)? {
        [1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// A tuple such as `(3, 2)` or `(3,)`, at the start of a text.
fn shape(text: &str) -> Option<Vec<usize>> {
    let sizes = text.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    sizes.filter(|size| !size.is_empty()).map(|size| size.parse().ok()).collect()
}
