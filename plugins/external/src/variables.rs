//! The fields of the protocol that give the kinds and names of variables and objectives.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::{Block, Kind};
use serde_json::{Value, json};

use crate::message::{Message, protocol_error};

pub fn write_blocks(blocks: &[Block]) -> Value {
    let object = |Block { kind, columns }: &Block| json!({"kind": kind.name(), "start": columns.start, "count": columns.len()});
    blocks.iter().map(object).collect()
}

pub fn read_blocks(message: &Message) -> Result<Vec<Block>> {
    let block = |entry: &Message| {
        let (word, start) = (entry.text("kind")?, entry.count("start")?);
        let kind = Kind::ALL.into_iter().find(|kind| kind.name() == word).ok_or_else(|| {
            let kinds = Kind::ALL.map(Kind::name).join(", ");
            protocol_error(format!("a block has the kind `{word}`, and not one of {kinds}"))
        })?;
        Ok(Block { kind, columns: start..start + entry.count("count")? })
    };
    message.objects("blocks")?.iter().map(block).collect()
}

/// `shape` with the names that `message` gives.
pub fn named(mut shape: Shape, message: &Message) -> Result<Shape> {
    for entry in &message.objects("categories")? {
        shape = shape.category_labels(entry.count("variable")?, entry.texts("labels")?);
    }
    Ok(shape
        .variable_names(message.texts("variable_names")?)
        .objective_names(message.texts("objective_names")?)
        .maximize(message.counts("maximize")?))
}
