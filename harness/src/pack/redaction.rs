//! Takes the paths of the author's machine out of what is packed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use memchr::memmem;
use serde_json::Value;

use crate::messages::file_name;

pub struct Redaction {
    /// The path in the archive of each file or folder that is packed.
    places: BTreeMap<PathBuf, String>,
    /// Folders of this machine, each with its closing separator, the longest first.
    private: Vec<String>,
}

impl Redaction {
    pub fn new(places: BTreeMap<PathBuf, String>, private: impl Iterator<Item = PathBuf>) -> Self {
        let text = |folder: PathBuf| Some(folder.join("").to_str()?.to_owned());
        // A shorter one says nothing of its owner, and could be any bytes of a library.
        let mut private: Vec<String> = private.filter_map(text).filter(|it| it.len() > 5).collect();
        private.sort_by_key(|folder| std::cmp::Reverse(folder.len()));
        Self { places, private }
    }

    pub fn places(&self) -> &BTreeMap<PathBuf, String> {
        &self.places
    }

    /// A record in which each packed file lies under `base`, and any other path is a file's name.
    pub fn record(&self, record: Value, base: &str) -> Value {
        let path = |text: String| match self.places.get(Path::new(&text)) {
            Some(place) => format!("{base}/{place}"),
            // A label may start with a slash too.
            None if Path::new(&text).is_absolute() && Path::new(&text).iter().count() > 2 => {
                file_name(Path::new(&text))
            }
            None => text,
        };
        let field = |(key, value): (String, Value)| match (key.as_str(), value) {
            ("from", Value::String(from)) => (key, self.plugin_name(from).into()),
            (_, value) => (path(key), self.record(value, base)),
        };
        match record {
            Value::String(text) => path(text).into(),
            Value::Array(all) => all.into_iter().map(|one| self.record(one, base)).collect(),
            Value::Object(fields) => fields.into_iter().map(field).collect(),
            other => other,
        }
    }

    /// A study's `from` may be the end of a plugin's path.
    fn plugin_name(&self, from: String) -> String {
        let end = Path::new(from.trim_start_matches("./"));
        let named =
            self.places.iter().find(|(path, _)| end.iter().count() > 1 && path.ends_with(end));
        named.map_or(from, |(_, place)| place.clone())
    }

    /// A text with `.../` for each folder of this machine that is known.
    pub fn text(&self, text: &str) -> String {
        self.private.iter().fold(text.to_owned(), |text, folder| text.replace(folder, ".../"))
    }

    /// What a plugin printed, with `.../` for any folder that a path starts with.
    pub fn message(&self, message: &str) -> String {
        let ends_a_word = |letter: char| letter.is_whitespace() || "\"'`()[]<>=,;".contains(letter);
        let word = |word: &str| match word.rsplit_once('/') {
            Some((folder, name)) if folder.starts_with('/') => format!(".../{name}"),
            _ => word.to_owned(),
        };
        self.text(message).split_inclusive(ends_a_word).map(word).collect()
    }

    /// Overwrites the folders that a compiler has put into a library. Nothing in it moves.
    pub fn blank(&self, library: &mut [u8]) {
        for folder in &self.private {
            let name = &folder[..folder.len() - 1];
            // The folder of the build stands alone, as a C string.
            for found in [folder.clone(), format!("{name}\0")] {
                for at in memmem::find_iter(library, &found).collect::<Vec<_>>() {
                    library[at + 1..at + name.len()].fill(b'_');
                }
            }
        }
    }

    /// A folder of this machine that `content` names.
    pub fn leak(&self, content: &[u8]) -> Option<&String> {
        self.private.iter().find(|folder| memmem::find(content, folder.as_bytes()).is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_traceback_keeps_its_files_names_and_its_arithmetic() {
        let redaction = Redaction::new(BTreeMap::new(), ["/home/u/my code".into()].into_iter());
        let printed = "File \"/home/u/my code/a.py\", in /opt/env/lib/b.py:3\n  x = 1/2 / y";
        let expected = "File \".../a.py\", in .../b.py:3\n  x = 1/2 / y";
        assert_eq!(redaction.message(printed), expected);
    }
}
