//! The blocks of an encoding as they cross the boundary, in either direction.

use frontbench_abi as abi;

use super::boundary::slice;
use crate::toolkit::encoding::{Block, Kind};

fn code(kind: Kind) -> u32 {
    match kind {
        Kind::Real => abi::BLOCK_REAL,
        Kind::Integer => abi::BLOCK_INTEGER,
        Kind::Binary => abi::BLOCK_BINARY,
        Kind::Categorical => abi::BLOCK_CATEGORICAL,
        Kind::Permutation => abi::BLOCK_PERMUTATION,
    }
}

/// The ABI's table of some blocks, and the array that it points into.
pub struct BlockTable {
    pub table: abi::Blocks,
    _blocks: Vec<abi::Block>,
}

impl BlockTable {
    pub fn new(blocks: &[Block]) -> Self {
        let translated = |Block { kind, columns }: &Block| abi::Block {
            kind: code(*kind),
            start: columns.start,
            count: columns.len(),
        };
        let blocks: Vec<_> = blocks.iter().map(translated).collect();
        let size = size_of::<abi::Blocks>();
        let table = abi::Blocks { size, blocks: blocks.as_ptr(), count: blocks.len() };
        Self { table, _blocks: blocks }
    }

    /// # Safety
    /// `table` has as many blocks as it says, or null in their place.
    pub unsafe fn read(table: &abi::Blocks) -> Result<Vec<Block>, String> {
        if table.blocks.is_null() && table.count > 0 {
            return Err("its list of blocks is null".to_owned());
        }
        let read = |&abi::Block { kind, start, count }: &abi::Block| {
            let known = Kind::ALL.into_iter().find(|&known| code(known) == kind);
            let kind = known.ok_or_else(|| format!("a block has the unknown kind {kind}"))?;
            Ok(Block { kind, columns: start..start.saturating_add(count) })
        };
        // SAFETY: as the caller vouches.
        unsafe { slice(table.blocks, table.count) }.iter().map(read).collect()
    }
}
