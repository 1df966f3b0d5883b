//! Texts that a store keeps under a key.

use rusqlite::{OptionalExtension, Transaction, params};

use super::errors::damaged;
use super::{Store, checksum};
use crate::error::{Error, Result};

/// Stands for the store's own folder at the start of a path in a record, so that it can be moved.
pub const OWN_FOLDER: &str = "{result folder}";

impl Store {
    /// A record in JSON, with the paths that start at [`OWN_FOLDER`] made absolute.
    pub fn meta_with_paths(&self, key: &str) -> Result<Option<String>> {
        let (start, kept) = (format!("\"{OWN_FOLDER}/"), self.meta(key)?);
        let Some(record) = kept.as_ref().filter(|text| text.contains(&start)) else {
            return Ok(kept);
        };
        let file =
            self.path.canonicalize().map_err(|cause| Error::file("find", &self.path, cause))?;
        let folder = serde_json::Value::from(file.with_file_name("").to_string_lossy()).to_string();
        Ok(Some(record.replace(&start, &folder[..folder.len() - 1])))
    }

    pub fn meta(&self, key: &str) -> Result<Option<String>> {
        let sql = "SELECT value, checksum FROM meta WHERE key = ?";
        let read =
            |row: &rusqlite::Row| Ok((row.get::<_, String>(0)?, row.get::<_, Option<i64>>(1)?));
        match self.read(|connection| connection.query_row(sql, [key], read).optional())? {
            None => self.check_structure(&["meta"]).map(|()| None),
            Some((value, kept)) if !self.has_checksums() || kept == Some(of(key, &value)) => {
                Ok(Some(value))
            }
            Some(_) if key == "plan" => Err(damaged(&self.path, "its plan fails its checksum")
                .help("run the study into this folder again: no stored run is repeated")),
            Some(_) => Err(damaged(&self.path, format_args!("its `{key}` fails its checksum"))),
        }
    }

    pub fn set_meta(&self, key: &str, value: &str) -> Result<()> {
        self.write(|transaction| set(transaction, key, value))
    }
}

fn of(key: &str, value: &str) -> i64 {
    checksum::of_values(key, &[value.into()])
}

pub(super) fn set(transaction: &Transaction, key: &str, value: &str) -> rusqlite::Result<()> {
    let values = params![key, value, of(key, value)];
    transaction.execute("REPLACE INTO meta VALUES (?, ?, ?)", values).map(drop)
}
