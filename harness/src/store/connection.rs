//! Opens a store, and reads and writes it in transactions.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use rusqlite::{Connection, OpenFlags, Transaction, TransactionBehavior};

use super::damage::Damage;
use super::errors::{damaged, explain, lock_folder, locked, unreadable};
use super::migration::{self, FORMAT, SCHEMA};
use crate::error::{Error, Result};
use crate::system;

/// How long another command's transaction is waited for.
const PATIENCE: Duration = Duration::from_secs(120);
/// "FRBN", in the file's header.
const APPLICATION: i32 = 0x4652_424e;

/// Held during every transaction, so that Ctrl-C can let the one in progress finish.
pub static WRITING: Mutex<()> = Mutex::new(());

pub struct Store {
    pub(crate) path: PathBuf,
    connection: Mutex<Connection>,
    /// As it was found, until it is migrated.
    format: AtomicI32,
    pub(super) damage: Mutex<Damage>,
}

impl Store {
    /// Opens the store at `path`, which is created if it is not there.
    pub fn create(path: &Path) -> Result<Self> {
        match fs::File::create_new(path) {
            Err(cause) if path.symlink_metadata().is_err() => {
                return Err(Error::file("write", path, cause));
            }
            created => drop(created),
        }
        let store = Self::connect(path)?;
        if store.is_blank()? {
            store.write(|transaction| {
                transaction.pragma_update(None, "application_id", APPLICATION)?;
                transaction.pragma_update(None, "user_version", FORMAT)?;
                transaction.execute_batch(SCHEMA)
            })?;
        }
        // Creating and removing the journal would take a third of each transaction's time.
        let store = store.checked()?;
        store.read(|connection| connection.pragma_update(None, "journal_mode", "PERSIST"))?;
        Ok(store)
    }

    /// Opens a store that exists, for reading alone if the file cannot be written.
    pub fn open(path: &Path) -> Result<Self> {
        Self::connect(path)?.checked()
    }

    /// Opens or creates a store that no other process can be using, whatever lock a killed one left.
    pub fn create_unshared(path: &Path) -> Result<Self> {
        let _ = fs::remove_dir(lock_folder(path));
        Self::create(path)
    }

    fn connect(path: &Path) -> Result<Self> {
        let age =
            lock_folder(path).metadata().ok().and_then(|lock| lock.modified().ok()?.elapsed().ok());
        if age.is_some_and(|age| age > PATIENCE) {
            return Err(locked(path));
        }
        let connect = || {
            // The bundled SQLite would take a relative path that starts with `file:` for a URI.
            let file = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
            let flags = OpenFlags::SQLITE_OPEN_READ_WRITE;
            let connection = match system::lacks_locks(path) {
                true => Connection::open_with_flags_and_vfs(file, flags, "unix-dotfile")?,
                false => Connection::open_with_flags(file, flags)?,
            };
            connection.busy_timeout(PATIENCE)?;
            connection.set_prepared_statement_cache_capacity(32);
            // The journal is a rollback journal: WAL fails on network file systems.
            connection.execute_batch(
                "PRAGMA foreign_keys = ON; PRAGMA synchronous = NORMAL; PRAGMA temp_store = MEMORY;",
            )?;
            Ok(connection)
        };
        Ok(Self {
            path: path.to_owned(),
            connection: Mutex::new(connect().map_err(|cause| explain(path, &cause))?),
            format: AtomicI32::new(FORMAT),
            damage: Mutex::default(),
        })
    }

    pub(super) fn has_checksums(&self) -> bool {
        self.format.load(Relaxed) > 1
    }

    fn pragma(&self, name: &str) -> Result<i64> {
        self.read(|connection| connection.pragma_query_value(None, name, |row| row.get(0)))
    }

    fn is_blank(&self) -> Result<bool> {
        // SQLite takes a file of one byte for an empty one.
        Ok(self.pragma("page_count")? == 0 && self.length() == 0)
    }

    fn length(&self) -> u64 {
        self.path.metadata().map_or(0, |file| file.len())
    }

    fn checked(self) -> Result<Self> {
        let (path, format) = (self.path.display(), self.pragma("user_version")?);
        if self.is_blank()? {
            return Err(Error::new(format!("{path} is empty")).help("run the study"));
        }
        if self.pragma("application_id")? != i64::from(APPLICATION) {
            return Err(
                Error::new(format!("{path} is not a frontbench store")).help("use another folder")
            );
        }
        if format > i64::from(FORMAT) {
            let message = format!(
                "{path} has store format {format}, from a newer frontbench; this one reads {FORMAT}"
            );
            return Err(Error::new(message).help("upgrade frontbench. The file was left untouched"));
        }
        // SQLite notices missing pages, but not a last page that is cut short. A writer's
        // half-added page is no damage, hence the comparison with the header's count.
        if self.pragma("page_count")? * self.pragma("page_size")? > self.length() as i64 {
            return Err(unreadable(&self.path, "it is cut short"));
        }
        match format {
            ..1 => {
                return Err(unreadable(&self.path, format_args!("it claims the format {format}")));
            }
            1 => self.read(migration::view_format_1)?,
            _ if !self.read(|connection| has_every_column(connection, format))? => {
                return Err(unreadable(&self.path, "its tables are not as they were defined"));
            }
            _ => {}
        }
        self.format.store(format as i32, Relaxed);
        Ok(self)
    }

    pub(super) fn read<T>(
        &self,
        query: impl FnOnce(&Connection) -> rusqlite::Result<T>,
    ) -> Result<T> {
        let connection = self.connection.lock().unwrap_or_else(PoisonError::into_inner);
        query(&connection).map_err(|cause| explain(&self.path, &cause))
    }

    /// Makes all of `change` or none of it.
    pub(super) fn write<T>(
        &self,
        change: impl FnOnce(&Transaction) -> rusqlite::Result<T>,
    ) -> Result<T> {
        if self.path.is_symlink() {
            let error = Error::new(format!("{} is a link, and is only read", self.path.display()));
            return Err(error.help("put the file itself there, or link the whole folder"));
        }
        let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
        if let opened @ ..FORMAT = self.format.load(Relaxed) {
            self.transact(|transaction| migration::migrate(transaction, opened))?;
            self.format.store(FORMAT, Relaxed);
        }
        self.transact(change)
    }

    fn transact<T>(&self, change: impl FnOnce(&Transaction) -> rusqlite::Result<T>) -> Result<T> {
        self.read(|connection| {
            let transaction =
                Transaction::new_unchecked(connection, TransactionBehavior::Immediate)?;
            let outcome = change(&transaction)?;
            transaction.commit()?;
            Ok(outcome)
        })
    }

    /// Has SQLite check its own structure: that of `tables` and their indexes, or with none, all.
    pub(super) fn check_structure(&self, tables: &[&'static str]) -> Result<()> {
        for part in if tables.is_empty() { &["1"] } else { tables } {
            let mut damage = self.damage.lock().unwrap_or_else(PoisonError::into_inner);
            if damage.sound_structures.contains(part) {
                continue;
            }
            let sql = format!("PRAGMA main.integrity_check({part})");
            let verdict: String = self.read(|it| it.query_row(&sql, [], |row| row.get(0)))?;
            if verdict != "ok" {
                return Err(damaged(&self.path, verdict.lines().last().unwrap_or_default()));
            }
            damage.sound_structures.push(part);
        }
        Ok(())
    }
}

/// Whether the tables are defined as in `schema.sql`. No checksum covers the text that defines them.
fn has_every_column(connection: &Connection, format: i64) -> rusqlite::Result<bool> {
    let columns = |connection: &Connection| -> rusqlite::Result<HashSet<String>> {
        let sql = "SELECT concat_ws(' ', tables.name, columns.cid, columns.name, columns.type, pk)
                   FROM sqlite_schema tables, pragma_table_info(tables.name) columns";
        connection.prepare(sql)?.query_map([], |row| row.get(0))?.collect()
    };
    let blank = Connection::open_in_memory()?;
    blank.execute_batch(SCHEMA)?;
    if format == 2 {
        blank.execute_batch("DROP TABLE compressed_sets")?;
    }
    Ok(columns(&blank)?.is_subset(&columns(connection)?))
}

impl Drop for Store {
    /// Removes the journal that [`Store::create`] keeps.
    fn drop(&mut self) {
        // Only then: on another program's file, which may use WAL, this would be a change.
        let _ = self.read(|connection| {
            let mode: String =
                connection.pragma_query_value(None, "journal_mode", |row| row.get(0))?;
            if mode == "persist" {
                connection.pragma_update(None, "journal_mode", "DELETE")
            } else {
                Ok(())
            }
        });
    }
}
