//! The tagged elements of a MATLAB file, and the arrays that they make up.

use super::{COMPRESSED, Context};
use crate::{Error, binary};
use frontbench_toolkit::Matrix;
use std::borrow::Cow;

const MATRIX: u32 = 14;
const COMPLEX_FLAG: u32 = 0x800;

const CELL: u32 = 1;
const STRUCTURE: u32 = 2;
const OLD_OBJECT: u32 = 3;
const OPAQUE: u32 = 17;

/// A sequence of tagged data elements, or the contents of one.
#[derive(Clone, Copy)]
pub(super) struct Elements<'a> {
    pub bytes: &'a [u8],
    pub context: &'a Context<'a>,
}

impl<'a> Elements<'a> {
    /// The 32-bit word at a position, counted in words.
    pub fn word(&self, at: usize) -> Result<u32, Error> {
        let bytes = *self.bytes.as_chunks().0.get(at).ok_or_else(|| self.context.damaged())?;
        Ok(match self.context.big_endian {
            true => u32::from_be_bytes(bytes),
            false => u32::from_le_bytes(bytes),
        })
    }

    /// So many bytes from `start` on.
    pub fn part(&self, start: usize, size: usize) -> Result<Self, Error> {
        let bytes = self.bytes.get(start..).and_then(|rest| rest.get(..size));
        Ok(Self { bytes: bytes.ok_or_else(|| self.context.damaged())?, ..*self })
    }

    /// The next element's type and contents.
    pub fn next(&mut self) -> Result<(u32, Self), Error> {
        let tag = self.word(0)?;
        // An element of at most four bytes has its size in the upper half of its tag.
        let (kind, start, size) = match tag >> 16 {
            0 => (tag, 8, self.word(1)? as usize),
            size => (tag & 0xffff, 4, size as usize),
        };
        let contents = self.part(start, size)?;
        let end =
            if kind == COMPRESSED { start + size } else { (start + size).next_multiple_of(8) };
        self.bytes = self.bytes.get(end..).unwrap_or_default();
        Ok((kind, contents))
    }

    /// The next element, which must be an array.
    pub fn array(&mut self) -> Result<Array<'a>, Error> {
        let (MATRIX, mut contents) = self.next()? else { return Err(self.context.damaged()) };
        if contents.bytes.is_empty() {
            return Ok(Array { flags: 0, shape: Some((0, 0)), name: &[], contents });
        }
        let flags = contents.next()?.1.word(0)?;
        let mut shape = None;
        if flags & 0xff != OPAQUE {
            let sizes = contents.next()?.1;
            if sizes.bytes.len() == 8 {
                shape = Some((sizes.word(0)? as usize, sizes.word(1)? as usize));
            }
        }
        let name = contents.next()?.1.bytes;
        Ok(Array { flags, shape, name, contents })
    }

    /// All the remaining elements, which must be arrays.
    fn arrays(mut self) -> Result<Vec<Array<'a>>, Error> {
        let mut arrays = Vec::new();
        while !self.bytes.is_empty() {
            self.context.reserve(1, size_of::<Array>())?;
            arrays.push(self.array()?);
        }
        Ok(arrays)
    }

    /// The next element's numbers. MATLAB stores whole doubles in the smallest type that holds them.
    fn numbers(&mut self) -> Result<Vec<f64>, Error> {
        let (code, data) = self.next()?;
        let kind = match code {
            1..=6 => (if code % 2 == 1 { b'i' } else { b'u' }, 1 << ((code - 1) / 2)),
            7 => (b'f', 4),
            9 => (b'f', 8),
            12 => (b'i', 8),
            13 => (b'u', 8),
            _ => return Err(self.context.damaged()),
        };
        self.context.reserve(data.bytes.len() / kind.1 + 1, size_of::<f64>())?;
        binary::numbers(data.bytes, kind, self.context.big_endian)
            .ok_or_else(|| self.context.damaged())
    }
}

/// A variable, a cell or a field.
#[derive(Clone, Copy)]
pub(crate) struct Array<'a> {
    flags: u32,
    /// Its rows and columns, if it has two dimensions.
    pub shape: Option<(usize, usize)>,
    name: &'a [u8],
    pub(super) contents: Elements<'a>,
}

impl<'a> Array<'a> {
    fn class(&self) -> u32 {
        self.flags & 0xff
    }

    pub fn name(&self) -> Cow<'a, str> {
        String::from_utf8_lossy(self.name)
    }

    pub fn is_empty(&self) -> bool {
        self.shape.is_some_and(|(rows, columns)| rows == 0 || columns == 0)
    }

    pub fn is_structure(&self) -> bool {
        self.class() == STRUCTURE
    }

    /// Whether it holds instances of a class.
    pub fn is_object(&self) -> bool {
        matches!(self.class(), OLD_OBJECT | OPAQUE)
    }

    /// Its values, unless it is not a full real matrix.
    pub fn matrix(&self) -> Result<Option<Matrix>, Error> {
        let is_real = (6..=15).contains(&self.class()) && self.flags & COMPLEX_FLAG == 0;
        if self.is_empty() && (is_real || self.flags == 0) {
            return Ok(Some(Matrix::new(0)));
        }
        let Some((rows, columns)) = self.shape.filter(|_| is_real) else { return Ok(None) };
        let values = { self.contents }.numbers()?;
        if rows.checked_mul(columns) != Some(values.len()) {
            return Err(self.contents.context.damaged());
        }
        Ok(Some(match rows {
            1 => Matrix::from_flat(1, columns, values),
            _ => Matrix::from_fn(rows, columns, |row, column| values[column * rows + row]),
        }))
    }

    /// Its cells, column by column, unless it is not a cell array in two dimensions.
    pub fn cells(&self) -> Result<Option<Vec<Self>>, Error> {
        let Some((rows, columns)) = self.shape.filter(|_| self.class() == CELL) else {
            return Ok(None);
        };
        let cells = self.contents.arrays()?;
        match rows.checked_mul(columns) == Some(cells.len()) {
            true => Ok(Some(cells)),
            false => Err(self.contents.context.damaged()),
        }
    }

    /// One field of each member of a structure array. There are none if it lacks the field.
    pub fn field(&self, name: &str) -> Result<Vec<Self>, Error> {
        if !self.is_structure() {
            return Ok(Vec::new());
        }
        let mut contents = self.contents;
        let length = contents.next()?.1.word(0)? as usize;
        let mut names = contents.next()?.1.bytes.chunks(length.max(1));
        let count = names.len();
        let is_wanted = |padded: &[u8]| padded.split(|&c| c == 0).next() == Some(name.as_bytes());
        let Some(position) = names.position(is_wanted) else { return Ok(Vec::new()) };
        Ok(contents.arrays()?.into_iter().skip(position).step_by(count).collect())
    }

    /// The array inside one that holds `classdef` objects, after the names of their system and class.
    pub(super) fn wrapped(&self) -> Result<Option<Self>, Error> {
        let mut contents = self.contents;
        if self.class() != OPAQUE || contents.next()?.1.bytes != b"MCOS" {
            return Ok(None);
        }
        contents.next()?;
        contents.array().map(Some)
    }

    /// The bytes of its numbers, as they are stored.
    pub(super) fn bytes(&self) -> Result<Elements<'a>, Error> {
        Ok({ self.contents }.next()?.1)
    }
}
