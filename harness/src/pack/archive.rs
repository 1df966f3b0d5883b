//! Writes a folder as a zip, and unpacks one that anybody may have written.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Component, Path};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::error::{Error, Result};
use crate::system::{is_executable, make_executable};
use crate::words::grouped;

/// The size past which an archive is not unpacked, unless the user allows more.
pub const MOST_MEGABYTES: u64 = 10_000;
const MOST_ENTRIES: usize = 200_000;
const COMMENT: &str = "Written by frontbench pack";

/// The files below `folder`, in order, each by its path from there with `/` between the names.
/// No link is followed.
pub fn files_below(folder: &Path) -> Result<Vec<String>> {
    let (mut left, mut files) = (vec![String::new()], Vec::new());
    while let Some(inner) = left.pop() {
        let unreadable = |cause| Error::file("read", &folder.join(&inner), cause);
        for entry in fs::read_dir(folder.join(&inner)).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = format!("{inner}{}", entry.file_name().display());
            match entry.file_type().map_err(unreadable)?.is_dir() {
                true => left.push(name + "/"),
                false => files.push(name),
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Refuses a path at which [`write`] would replace what it did not write.
pub fn check_is_free(path: &Path) -> Result<()> {
    if path.symlink_metadata().is_err()
        || open(path).is_ok_and(|archive| archive.comment() == COMMENT.as_bytes())
    {
        return Ok(());
    }
    Err(Error::new(format!("{} was not written by `pack`, and would be lost", path.display()))
        .help("give --out the name of a new file, such as study.zip"))
}

pub fn write(folder: &Path, to: &Path) -> Result<()> {
    let names = files_below(folder)?;
    let write = || -> io::Result<()> {
        let mut archive = ZipWriter::new(File::create(to)?);
        archive.set_comment(COMMENT)?;
        for name in names {
            let path = folder.join(&name);
            let options = SimpleFileOptions::default()
                .compression_method(CompressionMethod::Deflated)
                .large_file(path.metadata()?.len() >= 1 << 31)
                .unix_permissions(if is_executable(&path) { 0o755 } else { 0o644 });
            archive.start_file(name, options)?;
            io::copy(&mut File::open(path)?, &mut archive)?;
        }
        archive.finish()?.sync_all()
    };
    write().map_err(|cause| Error::file("write", to, cause))
}

fn open(path: &Path) -> io::Result<ZipArchive<BufReader<File>>> {
    // A pipe might never answer.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    Ok(ZipArchive::new(BufReader::new(File::open(path)?))?)
}

/// Unpacks into the empty folder `into`. Only plain files are made, so no entry can lead out of it.
pub fn unpack(path: &Path, into: &Path, megabytes: u64) -> Result<()> {
    let unreadable = |cause: io::Error| {
        Error::file("unpack", path, cause).help("get a whole copy of what `frontbench pack` wrote")
    };
    let too_large = || {
        Error::new(format!("{} unpacks to more than {} MB", path.display(), grouped(megabytes)))
            .help("if you expect that, allow more with --size-limit")
    };
    let mut archive = open(path).map_err(unreadable)?;
    let mut left = megabytes.saturating_mul(1_000_000);
    if archive.len() > MOST_ENTRIES {
        let excess = format!("it has more than {} files", grouped(MOST_ENTRIES));
        return Err(unreadable(io::Error::other(excess)));
    }
    if archive.decompressed_size().is_some_and(|size| size > u128::from(left)) {
        return Err(too_large());
    }
    for at in 0..archive.len() {
        // An entry may hold more than it declares.
        let written = unpack_entry(&mut archive, at, into, left.saturating_add(1));
        left = left.checked_sub(written.map_err(unreadable)?).ok_or_else(too_large)?;
    }
    Ok(())
}

/// Writes at most `most` bytes of an entry, and says how many.
fn unpack_entry(
    archive: &mut ZipArchive<BufReader<File>>,
    at: usize,
    into: &Path,
    most: u64,
) -> io::Result<u64> {
    let mut entry = archive.by_index(at)?;
    let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
    let stays_within = Path::new(&name).components().all(|it| matches!(it, Component::Normal(_)));
    if !stays_within || entry.is_symlink() {
        return Err(io::Error::other(format!("its entry {name:?} could lead out of its folder")));
    }
    if entry.is_dir() {
        return Ok(0);
    }
    let mut write = || {
        let path = into.join(&name);
        fs::create_dir_all(path.parent().unwrap_or(into))?;
        let written = io::copy(&mut entry.by_ref().take(most), &mut File::create_new(&path)?)?;
        if entry.unix_mode().is_some_and(|mode| mode & 0o100 != 0) {
            make_executable(&path)?;
        }
        Ok::<_, io::Error>(written)
    };
    write().map_err(|cause| io::Error::other(format!("its entry {name:?}: {cause}")))
}
