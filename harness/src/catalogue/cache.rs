//! The user's cache of plugins, in which each copy is named by its content.

use std::path::PathBuf;
use std::time::SystemTime;
use std::{env, fs};

use crate::error::{Error, Result};
use crate::{digest, system};

fn copy_name(name: &str, hash: &str) -> String {
    format!("{}-{name}", &hash[..16])
}

/// Where copies may be kept, best first: the user's cache, or for a read-only home a private
/// temporary folder.
fn cache_folders() -> Vec<PathBuf> {
    let chosen = env::var_os("FRONTBENCH_CACHE").filter(|folder| !folder.is_empty());
    if let Some(folder) = chosen.and_then(|folder| std::path::absolute(folder).ok()) {
        return vec![folder.join("plugins")];
    }
    let cache = dirs::cache_dir().map(|cache| cache.join("frontbench").join("plugins"));
    let temporary = env::temp_dir().join(format!("frontbench-{}", system::user_tag()));
    cache.into_iter().chain([temporary]).collect()
}

/// The copy that [`keep`] made of a file with this name and hash.
pub fn kept(name: &str, hash: &str) -> Option<PathBuf> {
    let is_plain = hash.len() == 32 && hash.chars().all(|digit| digit.is_ascii_hexdigit());
    kept_as(&is_plain.then(|| copy_name(name, hash))?, hash)
}

/// What [`keep_as`] wrote as `file`, if it has this hash.
pub fn kept_as(file: &str, hash: &str) -> Option<PathBuf> {
    let is_same = |copy: &PathBuf| digest::of_file(copy).is_ok_and(|found| found == hash);
    let own = cache_folders().into_iter().filter(|folder| system::private_folder(folder).is_ok());
    own.map(|folder| folder.join(file)).find(is_same)
}

/// Makes a copy that is named by its content.
pub fn keep(name: &str, content: &[u8]) -> Result<PathBuf> {
    keep_as(&copy_name(name, &digest::of_bytes(content)), content)
}

/// Writes `file`, a path within the cache.
pub fn keep_as(file: &str, content: &[u8]) -> Result<PathBuf> {
    let mut failure = Error::new("there is no folder for plugins");
    for folder in cache_folders() {
        let path = folder.join(file);
        let written = system::private_folder(&folder).and_then(|()| match fs::read(&path) {
            Ok(found) if found == content => Ok(()),
            _ => system::private_folder(path.parent().unwrap_or(&folder))
                .and_then(|()| system::write_atomically(&path, content)),
        });
        match written {
            Ok(()) => return Ok(path),
            Err(cause) => failure = Error::file("write", &path, cause),
        }
    }
    Err(failure.help("set FRONTBENCH_CACHE to a folder of your own"))
}

/// When the first copy of a file with this name was made.
pub fn first_kept(name: &str) -> Option<SystemTime> {
    let entries = cache_folders().into_iter().flat_map(fs::read_dir).flatten().flatten();
    let copies = entries.filter(|entry| entry.file_name().to_string_lossy().contains(name));
    copies.filter_map(|copy| copy.metadata().ok()?.modified().ok()).min()
}
