//! Reads a file's bytes, up to a limit.

use crate::{Error, compressed};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The size of the largest file that is read, and of what one may unpack to.
pub const MOST_BYTES: usize = 512 << 20;

/// The name of a path in messages.
pub(crate) fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// The whole of a file, or of standard input for `-`, unpacked if it is compressed.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let name = name(path);
    let unreadable = |cause| unreadable(&name, &cause);
    let mut bytes = Vec::new();
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        if metadata.is_dir() {
            return Err(Error::new(&name, "this is a folder", "name one of the files in it"));
        }
        if metadata.len() > MOST_BYTES as u64 {
            return Err(too_large(&name));
        }
        Box::new(file)
    };
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > MOST_BYTES {
        Err(too_large(&name))
    } else {
        compressed::unpacked(&name, bytes)
    }
}

pub(crate) fn unreadable(name: &str, cause: &io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::NotFound => Error::new(name, "there is no such file", "check the path"),
        _ => Error::new(
            name,
            format!("cannot be read: {cause}"),
            "check the path and its permissions",
        ),
    }
}

pub(crate) fn too_large(name: &str) -> Error {
    let message = format!("this holds more than {} MB, the limit for one file", MOST_BYTES >> 20);
    Error::new(name, message, "split it into several files, or leave out what is not needed")
}
