//! MATLAB's level 5 files (`save -v6`, `-v7`, and SciPy's `savemat`), as far as fronts need them.
//!
//! The format is that of MathWorks' "MAT-File Format". The `matfile` crate reads neither cell arrays
//! nor class objects. Arrays stay bytes until their numbers are asked for.

mod array;
mod objects;

pub(crate) use array::Array;
pub(crate) use objects::Objects;

use crate::Error;
use crate::bytes::{MOST_BYTES, too_large};
use array::Elements;
use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit as inflate;
use std::borrow::Cow;
use std::cell::Cell;

const HEADER_BYTES: usize = 128;
const COMPRESSED: u32 = 15;

/// What the arrays of one file share.
pub(crate) struct Context<'a> {
    pub name: &'a str,
    big_endian: bool,
    /// The bytes that values may still take. A number may be one byte in the file, and an object
    /// may be named many times.
    memory: Cell<usize>,
}

impl Context<'_> {
    pub fn damaged(&self) -> Error {
        Error::new(self.name, "this MATLAB file is damaged or cut short", "copy or save it again")
    }

    fn reserve(&self, count: usize, size: usize) -> Result<(), Error> {
        let left = self.memory.get().checked_sub(count.saturating_mul(size));
        self.memory.set(left.ok_or_else(|| too_large(self.name))?);
        Ok(())
    }
}

/// A file's variables, unpacked.
pub(crate) struct File<'a> {
    pub context: Context<'a>,
    variables: Vec<Cow<'a, [u8]>>,
}

/// Whether a file says that it is one of MATLAB's.
pub(crate) fn is_mat(bytes: &[u8]) -> bool {
    bytes.starts_with(b"MATLAB 5.0 MAT") || bytes.starts_with(b"MATLAB 7.3 MAT")
}

impl<'a> File<'a> {
    pub fn new(name: &'a str, bytes: &'a [u8]) -> Result<Self, Error> {
        let resave = "load it in MATLAB or Octave, and write it again with save(..., '-v7')";
        if bytes.starts_with(b"MATLAB 7.3") {
            return Err(Error::new(name, "MATLAB files of version 7.3 are not read", resave));
        }
        let big_endian = match bytes.get(HEADER_BYTES - 2..HEADER_BYTES) {
            Some(b"IM") => false,
            Some(b"MI") => true,
            _ => {
                let message = "this is not a MATLAB file of version 5 to 7, or it is cut short";
                return Err(Error::new(name, message, resave));
            }
        };
        let context = Context { name, big_endian, memory: Cell::new(MOST_BYTES) };
        let (mut rest, mut room, mut variables) = (&bytes[HEADER_BYTES..], MOST_BYTES, Vec::new());
        while !rest.is_empty() {
            context.reserve(1, size_of::<Array>())?;
            let mut elements = Elements { bytes: rest, context: &context };
            let (kind, data) = elements.next()?;
            let (whole, after) = rest.split_at(rest.len() - elements.bytes.len());
            variables.push(match kind {
                COMPRESSED => Cow::Owned(unpack(data, &mut room)?),
                _ => Cow::Borrowed(whole),
            });
            rest = after;
        }
        Ok(Self { context, variables })
    }

    /// Each variable. The contents of class objects are kept in one without a name.
    pub fn variables(&self) -> Result<Vec<Array<'_>>, Error> {
        let context = &self.context;
        self.variables.iter().map(|bytes| Elements { bytes, context }.array()).collect()
    }
}

/// A compressed element. Its first bytes give its size, so a huge one is refused without unpacking.
fn unpack(data: Elements, room: &mut usize) -> Result<Vec<u8>, Error> {
    const TAG_BYTES: usize = 8;
    let context = data.context;
    let tag = inflate(data.bytes, TAG_BYTES).unwrap_or_else(|partial| partial.output);
    let size = Elements { bytes: &tag, context }.word(1)? as usize;
    let size = size.saturating_add(2 * TAG_BYTES);
    *room = room.checked_sub(size).ok_or_else(|| too_large(context.name))?;
    inflate(data.bytes, size).map_err(|_| context.damaged())
}
