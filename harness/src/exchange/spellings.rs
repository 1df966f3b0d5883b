//! The names that other tools have for our problems.

use crate::names;

/// Case and punctuation do not count, but for a sign: `-DTLZ1` and `DTLZ1-1` are other problems
/// than `dtlz1` and `dtlz11`.
pub fn is_spelling(name: &str, written: &str) -> bool {
    let numbers = |text: &str| {
        text.split(|letter: char| !letter.is_numeric()).filter(|digits| !digits.is_empty()).count()
    };
    let is_signed = |text: &str| {
        !text.starts_with(char::is_alphanumeric) || !text.ends_with(char::is_alphanumeric)
    };
    name == written
        || (names::folded(name) == names::folded(written)
            && numbers(name) == numbers(written)
            && is_signed(name) == is_signed(written))
}

/// A name without the zero that jMetal puts before its last digit: `MaF01` is `MaF1`.
pub fn unpadded(written: &str) -> String {
    let stem = written.trim_end_matches(|letter: char| letter.is_ascii_digit());
    format!("{stem}{}", written[stem.len()..].trim_start_matches('0'))
}

/// Whether `written` may mean our problem `name`, though tools do not agree on what it means.
pub fn resembles(name: &str, written: &str) -> bool {
    /// What other tools write before or after a problem's name, and what we write before it.
    const VARIANTS: [(&str, &str); 10] = [
        ("minus", "minus-"),
        ("-", "minus-"),
        ("^-1", "minus-"),
        ("-1", "minus-"),
        ("inverted", "i"),
        ("scaled", "s"),
        ("convex", "convex-"),
        ("c", "convex-"),
        ("2d", ""),
        ("3d", ""),
    ];
    let written = written.to_lowercase();
    let is_variant = |(theirs, ours): &(&str, &str)| {
        let base = written.strip_prefix(theirs).or(written.strip_suffix(theirs));
        base.is_some_and(|base| name.strip_prefix(ours) == Some(&names::folded(base)))
    };
    VARIANTS.iter().any(is_variant) || name == written.replace("vnt", "viennet")
}
