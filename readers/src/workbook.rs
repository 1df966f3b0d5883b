//! A sheet of an `.xlsx` workbook (ECMA-376, SpreadsheetML) as text, with a line for each row.

use crate::bytes::{MOST_BYTES, too_large};
use crate::error::{listed, quoted};
use crate::{Error, folded};
use roxmltree::{Document, Node};
use std::io::{Cursor, Read};
use zip::ZipArchive;

pub(crate) const MAGIC: &[u8] = b"PK\x03\x04";

/// The size of the largest sheet, unpacked. Its tree takes about ten times as much memory.
const MOST_SHEET_BYTES: u64 = 64 << 20;
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;

/// The sheet of that name, or else the only visible one that holds anything.
pub(crate) fn to_text(name: &str, bytes: &[u8], wanted: Option<&str>) -> Result<String, Error> {
    let archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
    let mut book = Workbook { name, archive, strings: Vec::new(), is_date: Vec::new() };
    let sheets = book.open()?;
    let choose = |sheets: Vec<&Sheet>| {
        let names = listed(sheets.iter().map(|sheet| &sheet.name));
        format!("pass --sheet with one of {names}, or save the sheet as CSV")
    };
    if let Some(wanted) = wanted {
        let Some(sheet) = sheets.iter().find(|sheet| folded(&sheet.name) == folded(wanted)) else {
            let message = format!("there is no sheet {}", quoted(wanted));
            return Err(Error::new(name, message, choose(sheets.iter().collect())));
        };
        return book.text(sheet);
    }
    let visible: Vec<&Sheet> = sheets.iter().filter(|sheet| sheet.is_visible).collect();
    let mut found = String::new();
    for sheet in &visible {
        match book.text(sheet)? {
            text if found.is_empty() => found = text,
            text if text.is_empty() => {}
            _ => return Err(Error::new(name, "several sheets hold data", choose(visible))),
        }
    }
    Ok(found)
}

fn damaged(name: &str) -> Error {
    let help = "copy it again, or save the sheet as CSV";
    Error::new(name, "this workbook or zip archive is damaged or cut short", help)
}

struct Sheet {
    name: String,
    part: String,
    is_visible: bool,
}

struct Workbook<'a> {
    name: &'a str,
    archive: ZipArchive<Cursor<&'a [u8]>>,
    strings: Vec<String>,
    /// For each style, whether it shows a number as a date or a time.
    is_date: Vec<bool>,
}

impl Workbook<'_> {
    /// Gives the root of an XML file in the archive to `read`.
    fn part<T>(&mut self, part: &str, read: impl FnOnce(Node, &Self) -> T) -> Result<T, Error> {
        let xml = self.unpack(part)?;
        let document = Document::parse(&xml).map_err(|_| damaged(self.name))?;
        Ok(read(document.root_element(), self))
    }

    fn unpack(&mut self, part: &str) -> Result<String, Error> {
        let name = self.name;
        let file = self.archive.by_name(part).map_err(|_| damaged(name))?;
        if file.size() > MOST_SHEET_BYTES {
            let message = format!("a sheet unpacks to more than {} MB", MOST_SHEET_BYTES >> 20);
            return Err(Error::new(name, message, "save the sheet as CSV"));
        }
        let mut xml = String::new();
        file.take(MOST_SHEET_BYTES + 1).read_to_string(&mut xml).map_err(|_| damaged(name))?;
        Ok(xml)
    }

    /// Reads what all sheets share, and lists them.
    fn open(&mut self) -> Result<Vec<Sheet>, Error> {
        const BOOK: &str = "xl/workbook.xml";
        if self.archive.index_for_name(BOOK).is_none() {
            let message = "this is a zip archive or a workbook, but not an .xlsx file";
            return Err(Error::new(
                self.name,
                message,
                "save the sheet as CSV, or unpack the archive",
            ));
        }
        let links: Vec<[String; 3]> = self.part("xl/_rels/workbook.xml.rels", |root, _| {
            let link = |node| ["Id", "Type", "Target"].map(|key| attribute(node, key).to_owned());
            named(root, "Relationship").map(link).collect()
        })?;
        let path =
            |target: &str| target.strip_prefix('/').map_or(format!("xl/{target}"), str::to_owned);
        for [_, kind, target] in &links {
            if kind.ends_with("/sharedStrings") {
                self.strings =
                    self.part(&path(target), |root, _| named(root, "si").map(string).collect())?;
            } else if kind.ends_with("/styles") {
                self.is_date = self.part(&path(target), |root, _| date_styles(root))?;
            }
        }
        let sheet = |node: Node| {
            let [_, kind, target] = links.iter().find(|[id, ..]| id == attribute(node, "id"))?;
            kind.ends_with("/worksheet").then(|| Sheet {
                name: attribute(node, "name").to_owned(),
                part: path(target),
                is_visible: matches!(attribute(node, "state"), "" | "visible"),
            })
        };
        self.part(BOOK, |root, _| named(root, "sheet").filter_map(sheet).collect())
    }

    /// From the first column that is used to the last, with semicolons between the cells.
    fn text(&mut self, sheet: &Sheet) -> Result<String, Error> {
        let cells = self.part(&sheet.part, |root, book| book.cells(root))??;
        let columns = || cells.iter().map(|&((_, column), _)| column);
        let (first, last) = columns().min().zip(columns().max()).unwrap_or_default();
        let (mut text, mut line) = (String::new(), 1);
        for row in cells.chunk_by(|(one, _), (next, _)| one.0 == next.0) {
            let mut column = first;
            for ((number, at), cell) in row {
                text.extend((line..*number).map(|_| '\n').chain((column..*at).map(|_| ';')));
                text.push_str(cell);
                (line, column) = (*number, *at);
            }
            text.extend((column..last).map(|_| ';'));
            if text.len() > MOST_BYTES {
                return Err(too_large(self.name));
            }
        }
        Ok(text)
    }

    /// The cells that hold something, in order of their places.
    fn cells(&self, sheet: Node) -> Result<Vec<(Place, String)>, Error> {
        let (mut cells, mut number, mut size) = (Vec::<(Place, String)>::new(), 0, 0);
        for row in named(sheet, "row") {
            number = attribute(row, "r").parse().unwrap_or(number + 1);
            let mut column = 0;
            for cell in named(row, "c") {
                column = column_of(attribute(cell, "r")).unwrap_or(column + 1);
                let is_in_order = cells.last().is_none_or(|(last, _)| *last < (number, column));
                let is_inside = (1..=MOST_ROWS).contains(&number) && column <= MOST_COLUMNS;
                let value = self.value(cell).filter(|_| is_in_order && is_inside);
                let value = value.ok_or_else(|| damaged(self.name))?;
                size += value.len();
                if size > MOST_BYTES {
                    return Err(too_large(self.name));
                }
                cells.extend((!value.is_empty()).then_some(((number, column), value)));
            }
        }
        Ok(cells)
    }

    /// A cell as CSV has it. A formula counts by the result that was saved with it.
    fn value(&self, cell: Node) -> Option<String> {
        let stored = named(cell, "v").next().and_then(|value| value.text()).unwrap_or_default();
        let style = attribute(cell, "s").parse::<usize>().ok();
        let is_date = style.and_then(|style| self.is_date.get(style)) == Some(&true);
        let text = match attribute(cell, "t") {
            "inlineStr" => string(cell),
            _ if stored.is_empty() => String::new(),
            "s" => self.strings.get(stored.parse::<usize>().ok()?)?.clone(),
            "b" => (if stored == "0" { "FALSE" } else { "TRUE" }).to_owned(),
            "" | "n" if is_date => format!("day_{stored}"),
            _ => stored.to_owned(),
        };
        let text = text.trim().replace(['\n', '\r'], " ");
        Some(if text.contains([';', '"']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text
        })
    }
}

/// A row and a column, counted from 1.
type Place = (usize, usize);

/// The elements of a name, in any namespace, from a node down.
fn named<'a, 'i>(node: Node<'a, 'i>, name: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants().filter(move |node| node.tag_name().name() == name)
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    node.attributes().find(|attribute| attribute.name() == name).map_or("", |found| found.value())
}

/// A string's pieces, without the guide to their pronunciation.
fn string(node: Node) -> String {
    let is_shown = |piece: &Node| piece.parent().is_some_and(|it| it.tag_name().name() != "rPh");
    named(node, "t").filter(is_shown).filter_map(|piece| piece.text()).collect()
}

/// The column of a reference such as `AB12`.
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.map(|letter| usize::from(letter - b'A') + 1).reduce(|high, low| 26 * high + low)
}

fn date_styles(styles: Node) -> Vec<bool> {
    let own: std::collections::HashMap<&str, bool> = named(styles, "numFmt")
        .map(|format| (attribute(format, "numFmtId"), shows_date(attribute(format, "formatCode"))))
        .collect();
    let is_date = |style| {
        let id = attribute(style, "numFmtId");
        own.get(id)
            .copied()
            .unwrap_or(matches!(id.parse(), Ok(14..=22 | 27..=36 | 45..=47 | 50..=58)))
    };
    named(styles, "cellXfs").flat_map(|all| named(all, "xf")).map(is_date).collect()
}

/// Whether a number format has a day, month, year, hour or second outside its literal text.
fn shows_date(format: &str) -> bool {
    let mut letters = format.chars();
    while let Some(letter) = letters.next() {
        match letter.to_ascii_lowercase() {
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            '"' => drop(letters.find(|&end| end == '"')),
            '[' => drop(letters.find(|&end| end == ']')),
            '\\' | '_' | '*' => drop(letters.next()),
            _ => {}
        }
    }
    false
}
