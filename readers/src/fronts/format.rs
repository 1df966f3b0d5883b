//! Tells which format a file has, and reads it so.

use super::options::{RunOptions, Wanted};
use super::paths::extension;
use super::run::Runs;
use super::unnamed::Layout;
use super::{ioh, matlab, moea_framework, moments, plain, tabular, unnamed};
use crate::rows::Separator;
use crate::{Error, Text, bytes, mat};
use std::path::Path;

/// At least one run.
pub(super) fn in_file(path: &Path, options: &RunOptions, wanted: Wanted) -> Result<Runs, Error> {
    let (name, bytes) = (bytes::name(path), bytes::read(path)?);
    if extension(path) == "mat" || mat::is_mat(&bytes) {
        return matlab::read(&name, &bytes, options, wanted);
    }
    let text = Text::decode(&name, &bytes, options.encoding.as_deref(), options.sheet.as_deref())?;
    drop(bytes);
    in_text(&text, options, wanted)
}

/// At least one run.
pub(super) fn in_text(text: &Text, options: &RunOptions, wanted: Wanted) -> Result<Runs, Error> {
    let header = moea_framework::Header::of(text);
    let separator = Separator::of_numbers(text);
    let read = if header.is_complete() {
        header.read(text, options)?
    } else if header.is_borg
        || text.content.lines().take(100).any(|line| line.starts_with("//NFE="))
    {
        let read = moea_framework::read_unnamed(text, separator)?;
        let options = header.complete(options, &read)?;
        header.remark_on(unnamed::interpret(read, &options, Layout::VariablesFirst)?)
    } else if let Some(table) = tabular::find(text, separator, options) {
        let is_log = ioh::is_log(&table);
        let read = tabular::read(table, options, wanted)?;
        if is_log {
            return Ok(read);
        }
        read
    } else {
        let read = plain::read(text, separator, options)?;
        let options = header.complete(options, &read)?;
        let layout =
            if header.counts_variables() { Layout::Unknown } else { Layout::unknown(wanted) };
        unnamed::interpret(read, &options, layout)?
    };
    moments::gather(read, options, wanted)
}
