//! The properties of `classdef` objects, whose layout MathWorks does not document.
//!
//! An array of objects holds only their ids. The file's nameless variable is a small MAT file of its
//! own, with a structure whose field `MCOS` wraps a cell array. Cell 0 is an index, in 32-bit words:
//!
//! | Where | What |
//! |---|---|
//! | Words 0 to 9 | The version, the number of names, and the byte offsets `o0` to `o7` |
//! | Up to `o0` | The names, each ended by NUL, counted from 1 |
//! | `o2..o3` | Six words for each object, from id 0. Word 4 is the number of its block |
//! | `o3..o4` | Blocks: a count, so many (name, kind, value), and padding to 8 bytes |
//!
//! A property of kind 1 is cell `value + 2`.

use super::Array;
use super::array::Elements;
use crate::Error;

/// The first word of a list of ids. The number of dimensions, their sizes, and the ids follow.
const IDS: u32 = 0xDD00_0000;
const NAMES_START: usize = 40;
const OBJECT_WORDS: usize = 6;
const IN_A_CELL: u32 = 1;

/// All the objects of a file.
pub(crate) struct Objects<'a> {
    cells: Vec<Array<'a>>,
    names: Elements<'a>,
    objects: Elements<'a>,
    /// The (name, kind, value) of each block.
    blocks: Vec<Elements<'a>>,
}

impl<'a> Objects<'a> {
    /// The objects among a file's variables, unless it has none in a form that is known.
    pub fn of(variables: &[Array<'a>]) -> Result<Option<Self>, Error> {
        let Some(nameless) = variables.iter().rfind(|variable| variable.name().is_empty()) else {
            return Ok(None);
        };
        let (file, damaged) = (nameless.bytes()?, || nameless.contents.context.damaged());
        let structure = file.part(8, file.bytes.len().saturating_sub(8))?.array()?;
        let Some(wrapper) = structure.field("MCOS")?.pop() else { return Ok(None) };
        let cells = wrapper.wrapped()?.ok_or_else(damaged)?.cells()?.ok_or_else(damaged)?;
        let index = cells.first().ok_or_else(damaged)?.bytes()?;
        if !(2..=4).contains(&index.word(0)?) {
            return Ok(None);
        }
        let offset = |number: usize| index.word(2 + number).map(|offset| offset as usize);
        let between =
            |start, end: usize| index.part(start, end.checked_sub(start).ok_or_else(damaged)?);
        Ok(Some(Self {
            names: between(NAMES_START, offset(0)?)?,
            objects: between(offset(2)?, offset(3)?)?,
            blocks: blocks(between(offset(3)?, offset(4)?)?)?,
            cells,
        }))
    }

    /// One property of each member of an array, unless that holds no objects that all have it.
    pub fn property(&self, array: &Array<'a>, name: &str) -> Result<Option<Vec<Array<'a>>>, Error> {
        let context = self.names.context;
        let mut names = self.names.bytes.split(|&byte| byte == 0);
        let name = names.position(|known| known == name.as_bytes()).map(|at| at + 1);
        let Some(list) = array.wrapped()? else { return Ok(None) };
        let list = list.bytes()?;
        if list.word(0)? != IDS {
            return Ok(None);
        }
        let first = (list.word(1)? as usize).saturating_add(2);
        let mut count: usize = 1;
        for size in 2..first {
            count = count.saturating_mul(list.word(size)? as usize);
        }
        // The class's id ends the list.
        if first.saturating_add(count) != list.bytes.len() / 4 - 1 {
            return Err(context.damaged());
        }
        context.reserve(count, size_of::<Array>())?;
        (first..first + count).map(|at| self.find(list.word(at)? as usize, name)).collect()
    }

    fn find(&self, id: usize, name: Option<usize>) -> Result<Option<Array<'a>>, Error> {
        let damaged = || self.names.context.damaged();
        let block = self.objects.word(id.saturating_mul(OBJECT_WORDS).saturating_add(4))?;
        let block = self.blocks.get(block as usize).ok_or_else(damaged)?;
        for at in (0..block.bytes.len() / 4).step_by(3) {
            if Some(block.word(at)? as usize) == name && block.word(at + 1)? == IN_A_CELL {
                let cell = self.cells.get((block.word(at + 2)? as usize).saturating_add(2));
                return cell.copied().map(Some).ok_or_else(damaged);
            }
        }
        Ok(None)
    }
}

fn blocks(all: Elements) -> Result<Vec<Elements>, Error> {
    /// A block is searched for each member of an array.
    const MOST_PROPERTIES: usize = 1000;
    let (mut blocks, mut start) = (Vec::new(), 0);
    while start < all.bytes.len() {
        let count = all.word(start / 4)? as usize;
        if count > MOST_PROPERTIES {
            return Err(all.context.damaged());
        }
        all.context.reserve(1, size_of::<Elements>())?;
        blocks.push(all.part(start + 4, 12 * count)?);
        start += (4 + 12 * count).next_multiple_of(8);
    }
    Ok(blocks)
}
