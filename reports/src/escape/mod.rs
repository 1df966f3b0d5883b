//! Keeps users' text as text in every format that we write.

mod latex;

use std::borrow::Cow;

pub(crate) use latex::greek;
pub use latex::latex;

/// Text for HTML, in an element or a quoted attribute.
pub fn html(text: &str) -> String {
    xml(text)
}

/// Text for XML or SVG, in an element or a quoted attribute. Characters that XML forbids become U+FFFD.
pub fn xml(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\n' | '\t' | '\r' => escaped.push(c),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => escaped.push('\u{fffd}'),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Text for one line or table cell of Markdown.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in line(text).chars() {
        if r"\`*_[]<>|#&~$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// Text for one line of a terminal or a plot: control characters become spaces.
pub fn line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Text that a spreadsheet will not take for a formula: an apostrophe goes before a leading `=`, `+`,
/// `-` or `@`. Such a sign alone is no formula, and stays. [`from_spreadsheet`] undoes it.
pub fn spreadsheet(text: &str) -> Cow<'_, str> {
    if looks_like_formula(text) { Cow::Owned(format!("'{text}")) } else { Cow::Borrowed(text) }
}

/// The text that [`spreadsheet`] was given, for readers of our own CSV files.
pub fn from_spreadsheet(text: &str) -> &str {
    match text.strip_prefix('\'') {
        Some(rest) if looks_like_formula(rest) => rest,
        _ => text,
    }
}

/// Leading apostrophes are looked through, so that guarding can always be undone.
fn looks_like_formula(text: &str) -> bool {
    let text = text.trim_start_matches('\'').trim_start();
    text.len() > 1 && text.starts_with(['=', '+', '-', '@'])
}

/// One text field of a CSV file: guarded by [`spreadsheet`], and quoted if it must be.
pub fn csv(text: &str) -> Cow<'_, str> {
    let text = spreadsheet(text);
    if text.contains([',', ';', '\t', '"', '\n', '\r']) {
        Cow::Owned(format!("\"{}\"", text.replace('"', "\"\"")))
    } else {
        text
    }
}

/// As [`csv`], but a negative number stays a number.
pub fn csv_value(text: &str) -> Cow<'_, str> {
    if text.parse::<f64>().is_ok() && !text.starts_with('+') { text.into() } else { csv(text) }
}

/// Part of a file name: at most 40 lower-case ASCII letters, digits and hyphens. Different texts can
/// give the same name.
pub fn file_name(text: &str) -> String {
    let lower = text.to_ascii_lowercase();
    let words = lower.split(|c: char| !c.is_ascii_alphanumeric());
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    let mut name = words.join("-");
    name.truncate(40);
    match name.trim_end_matches('-') {
        "" => "x".to_owned(),
        name => name.to_owned(),
    }
}
