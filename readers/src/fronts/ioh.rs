//! IOHexperimenter's logs: a row for each evaluation, and a header before each run. The first
//! objective is `raw_y`, and others are watched as `F2`, `F3`, ...

use super::paths::{file_name, folder_name};
use super::run::Runs;
use crate::Text;
use crate::labels::tidy;
use crate::table::Table;
use serde_json::Value;
use std::path::Path;

pub(super) const FIRST_OBJECTIVE: &str = "raw_y";

pub(super) fn is_log(table: &Table) -> bool {
    table.name(0) == "evaluations" && table.header.filled().any(|name| name == FIRST_OBJECTIVE)
}

/// Adds what `IOHprofiler_f1_ZDT1.json` says of `data_f1_ZDT1/IOHprofiler_f1_DIM30.dat`.
pub(super) fn describe(path: &Path, read: &mut Runs) {
    let Some((dimension, index)) = index_of(path) else { return };
    let name = |value: &Value| value.as_str().map(tidy).filter(|name| !name.is_empty());
    let is_maximized = index["maximization"] == true;
    for front in read.runs.iter_mut().map(|run| &mut run.front) {
        front.algorithm = name(&index["algorithm"]["name"]);
        front.problem = name(&index["function_name"]);
        front.variable_count.get_or_insert(dimension);
        front.maximized.extend(is_maximized.then_some(0));
    }
    if is_maximized {
        read.remark("the JSON file declares the first objective as maximised");
    }
}

fn index_of(path: &Path) -> Option<(usize, Value)> {
    let name = file_name(path);
    let (_, rest) = name.strip_prefix("IOHprofiler_")?.rsplit_once("_DIM")?;
    let dimension = rest.split('.').next()?.parse().ok()?;
    let index = format!("../IOHprofiler_{}.json", folder_name(path, 1)?.strip_prefix("data_")?);
    let text = Text::read(&path.with_file_name(index)).ok()?;
    Some((dimension, serde_json::from_str(&text.content).ok()?))
}
