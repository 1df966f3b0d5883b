//! Hashes that identify content. Stored results depend on them, so their inputs never change.

use std::fmt::Display;
use std::fs::File;
use std::io;
use std::path::Path;

/// A hash of a sequence of fields, each taken as its text.
pub struct Digest(blake3::Hasher);

impl Digest {
    /// `purpose` keeps hashes of different things apart.
    pub fn new(purpose: &str) -> Self {
        Self(blake3::Hasher::new()).field(purpose)
    }

    pub fn field(mut self, field: impl Display) -> Self {
        let text = field.to_string();
        self.0.update(&(text.len() as u64).to_le_bytes()).update(text.as_bytes());
        self
    }

    pub fn key(&self) -> String {
        short(self.0.finalize())
    }

    /// 53 bits, so that a seed survives a spreadsheet, JSON or MATLAB.
    pub fn seed(&self) -> u64 {
        let mut bytes = [0; 8];
        self.0.finalize_xof().fill(&mut bytes);
        u64::from_le_bytes(bytes) >> 11
    }
}

pub fn of_bytes(bytes: &[u8]) -> String {
    short(blake3::hash(bytes))
}

pub fn of_file(path: &Path) -> io::Result<String> {
    // A pipe or a device might never end.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    Ok(short(blake3::Hasher::new().update_reader(File::open(path)?)?.finalize()))
}

fn short(hash: blake3::Hash) -> String {
    hash.to_hex()[..32].to_owned()
}
