//! The list of an archive's files with their SHA-256, in the form that `sha256sum --check` reads.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use frontbench_readers::Text;

use super::archive::files_below;
use crate::error::{Error, Result};

pub const FILE: &str = "SHA256SUMS";

fn sha256(path: &Path) -> io::Result<String> {
    if !path.symlink_metadata()?.is_file() {
        return Err(io::Error::other("it is not a plain file"));
    }
    let (mut file, mut hash, mut block) = (File::open(path)?, hmac_sha256::Hash::new(), [0; 65536]);
    while let length @ 1.. = file.read(&mut block)? {
        hash.update(&block[..length]);
    }
    Ok(hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

pub fn write(folder: &Path) -> Result<()> {
    let line = |name: String| {
        let path = folder.join(&name);
        if name.contains(['\n', '\r', '\\']) {
            return Err(Error::new(format!("{name:?} cannot be listed in {FILE}"))
                .help("rename the file, and run the study again: no run is repeated"));
        }
        let hash = sha256(&path).map_err(|cause| Error::file("read", &path, cause))?;
        Ok(format!("{hash}  {name}\n"))
    };
    let list: String = files_below(folder)?.into_iter().map(line).collect::<Result<_>>()?;
    fs::write(folder.join(FILE), list).map_err(|cause| Error::file("write to", folder, cause))
}

/// The number of files that are listed, and a sentence for each that is not as listed.
///
/// A file that is not listed is a fault too, since a script might import it.
pub fn check(folder: &Path) -> Result<(usize, Vec<String>)> {
    let list = Text::read(&folder.join(FILE))?;
    let mut listed = BTreeMap::new();
    for (at, line) in list.content.lines().enumerate().filter(|(_, line)| !line.is_empty()) {
        let (hash, name) = line.split_once("  ").ok_or_else(|| {
            Error::new("this is not a checksum and a file's name")
                .help("get a whole copy of the archive")
                .on_line(FILE, at + 1)
        })?;
        listed.insert(name, hash);
    }
    let (count, mut faults) = (listed.len(), Vec::new());
    for name in files_below(folder)? {
        match (listed.remove(name.as_str()), sha256(&folder.join(&name))) {
            (None, _)
                if [FILE, ".lock"].contains(&name.as_str()) || name.ends_with(".DS_Store") => {}
            (None, _) => faults.push(format!("{name} was not packed")),
            (Some(hash), Ok(found)) if hash == found => {}
            (Some(_), Ok(_)) => faults.push(format!("{name} has changed")),
            (Some(_), Err(cause)) => faults.push(format!("{name} cannot be read: {cause}")),
        }
    }
    faults.extend(listed.keys().map(|name| format!("{name} is missing")));
    Ok((count, faults))
}
