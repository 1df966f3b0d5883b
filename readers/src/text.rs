//! Turns a file's bytes into clean text.

use crate::error::quoted;
use crate::{Error, bytes, npy, workbook};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::path::Path;

/// A file as UTF-8, with `\n` line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    /// The file's name in messages.
    pub name: String,
    /// Its text.
    pub content: String,
    /// The first line with bytes that are not Unicode, which were taken for Windows-1252.
    legacy_line: Option<usize>,
}

/// Files that are often given in place of text: how each starts, what it is, and the mend.
const NOT_TEXT: &[(&[u8], &str, &str)] = &[
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook", "save the sheet as CSV or .xlsx"),
    (b"\x1f\x8b", "compressed twice", "unpack it with gunzip"),
    (b"\xfd7zXZ", "compressed twice", "unpack it with unxz"),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard", "unpack it with unzstd"),
    (b"MATLAB 5.0 MAT", "a MATLAB file", "use `frontbench import`, or write it with writematrix"),
    (
        b"SQLite format 3",
        "a database",
        "give a text file; `frontbench export` writes stored fronts",
    ),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
];

impl Text {
    /// Text that is already in memory.
    pub fn new(name: impl Into<String>, content: impl Into<String>) -> Self {
        let mut content = content.into();
        if content.contains(['\r', '\u{feff}']) {
            // Python's csv module ends lines in \r\r\n on Windows, which must not read as a blank
            // line. Files that were joined keep their byte-order marks in the middle.
            let unix = content.replace("\r\r\n", "\n").replace("\r\n", "\n");
            content = unix.replace('\r', "\n").replace('\u{feff}', "");
        }
        Self { name: name.into(), content, legacy_line: None }
    }

    /// Reads a file, or standard input for `-`: UTF-8 or UTF-16, and failing those Windows-1252.
    /// A compressed file gives what it holds, and a workbook or a NumPy array its rows.
    pub fn read(path: &Path) -> Result<Self, Error> {
        Self::read_as(path, None)
    }

    /// As [`Text::read`], but in the named encoding unless a byte-order mark says otherwise.
    pub fn read_as(path: &Path, encoding: Option<&str>) -> Result<Self, Error> {
        Self::read_sheet(path, encoding, None)
    }

    /// As [`Text::read_as`], but of a workbook the named sheet.
    pub fn read_sheet(
        path: &Path,
        encoding: Option<&str>,
        sheet: Option<&str>,
    ) -> Result<Self, Error> {
        Self::decode(&bytes::name(path), &bytes::read(path)?, encoding, sheet)
    }

    pub(crate) fn decode(
        name: &str,
        bytes: &[u8],
        encoding: Option<&str>,
        sheet: Option<&str>,
    ) -> Result<Self, Error> {
        if bytes.starts_with(workbook::MAGIC) {
            return Ok(Self::new(name, workbook::to_text(name, bytes, sheet)?));
        }
        if bytes.starts_with(npy::MAGIC) {
            return Ok(Self::new(name, npy::to_text(name, bytes)?));
        }
        if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) {
            return Err(Error::new(name, "this file is a tar archive", "unpack it with tar"));
        }
        if let Some((_, kind, help)) = NOT_TEXT.iter().find(|(start, ..)| bytes.starts_with(start))
        {
            return Err(Error::new(name, format!("this file is {kind}, not plain text"), *help));
        }
        let asked = encoding.map(|label| named_encoding(name, label)).transpose()?;
        let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
        let text = match marked.or(asked).or_else(|| unmarked_utf16(bytes)) {
            Some(encoding) if encoding != UTF_8 => Self::strictly(name, bytes, encoding)?,
            _ => Self::leniently(name, bytes),
        };
        match text.line_of('\0') {
            None => Ok(text),
            Some(line) => {
                let message = "there is a NUL byte, so this is not plain text";
                Err(Error::new(name, message, "save it as UTF-8 text or CSV").at(line))
            }
        }
    }

    fn strictly(name: &str, bytes: &[u8], encoding: &'static Encoding) -> Result<Self, Error> {
        let (content, _, damaged) = encoding.decode(bytes);
        let text = Self::new(name, content);
        if !damaged {
            return Ok(text);
        }
        let error =
            Error::new(name, format!("this is not {}", encoding.name()), "save it as UTF-8");
        Err(Error { line: text.line_of(char::REPLACEMENT_CHARACTER), ..error })
    }

    /// Keeps what is UTF-8, since a file edited on two systems holds both.
    fn leniently(name: &str, bytes: &[u8]) -> Self {
        let mut content = String::with_capacity(bytes.len());
        let mut legacy_line = None;
        for chunk in bytes.utf8_chunks() {
            content.push_str(chunk.valid());
            if !chunk.invalid().is_empty() {
                legacy_line.get_or_insert_with(|| content.matches('\n').count() + 1);
                content.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
        Self { legacy_line, ..Self::new(name, content) }
    }

    fn line_of(&self, character: char) -> Option<usize> {
        let before = &self.content[..self.content.find(character)?];
        Some(before.matches('\n').count() + 1)
    }

    /// Says that the encoding was assumed, for readers whose labels depend on it.
    pub(crate) fn encoding_note(&self) -> Option<String> {
        let advice = "if names look wrong, pass --encoding (such as gbk or windows-1250)";
        let line = self.legacy_line?;
        Some(format!(
            "{}:{line}: this is not UTF-8, and was read as Windows-1252; {advice}",
            self.name
        ))
    }

    pub(crate) fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Error {
        Error::new(&self.name, message, help)
    }
}

fn named_encoding(name: &str, label: &str) -> Result<&'static Encoding, Error> {
    let standard = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(standard.as_bytes()).ok_or_else(|| {
        let help = "use a name such as utf-8, windows-1251, gbk or shift_jis";
        Error::new(name, format!("the encoding {} is unknown", quoted(label)), help)
    })
}

/// Digits and separators in UTF-16 have a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |offset: usize| {
        let zeros = start.chunks_exact(2).filter(|pair| pair[offset] == 0).count();
        zeros * 4 > start.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}
