//! Columns that sum up runs, where a test needs each run's own score.

use crate::Error;
use crate::error::{listed, quoted};
use crate::heading::key;
use crate::number::is_numeric;
use crate::reading::argument;
use crate::table::Table;

const SUMMARIES: &[&str] = &[
    "mean",
    "average",
    "avg",
    "median",
    "std",
    "sd",
    "stdev",
    "stddev",
    "standarddeviation",
    "variance",
    "sem",
    "stderr",
    "iqr",
    "pvalue",
];

/// Algorithms have such names too.
const PERHAPS: &[&str] =
    &["min", "max", "best", "worst", "sum", "total", "rank", "diff", "difference"];

const EVERY_RUN: &str =
    "give the runs' own scores; a paper's means go under `published:` in a study";

/// Refuses summaries among the columns of a wide table, or gives a note on what may be one.
pub(super) fn doubt(table: &Table, columns: &[usize]) -> Result<Option<String>, Error> {
    let names: Vec<String> = columns.iter().map(|&column| key(table.name(column))).collect();
    // `A std` is one beside `A` or `A mean`, but `K-Mean` is a name.
    let subject = |name: &str| -> Option<String> {
        let rest = |word| name.strip_suffix(word).or(name.strip_prefix(word));
        SUMMARIES.iter().copied().filter_map(rest).min_by_key(|rest| rest.len()).map(str::to_owned)
    };
    let is_summary = |name: &String| {
        subject(name).is_some_and(|of| {
            let shares = |other: &String| *other == of || subject(other).as_ref() == Some(&of);
            of.is_empty() || names.iter().any(|other| other != name && shares(other))
        })
    };
    let is_doubtful =
        |at: &usize| is_summary(&names[*at]) || PERHAPS.contains(&names[*at].as_str());
    let (doubtful, others): (Vec<usize>, Vec<usize>) = (0..columns.len()).partition(is_doubtful);
    let name = |at: &usize| table.name(columns[*at]);
    let arguments: Vec<String> =
        doubtful.iter().map(|at| argument(name(at), columns[*at])).collect();
    let mend = format!(
        "pass --ignore {}, or name all columns of scores with --columns",
        arguments.join(",")
    );
    let all = listed(doubtful.iter().map(name));
    if !names.iter().any(is_summary) {
        let note = format!(
            "{}: read as scores, though they may sum up others: {all}; {mend}",
            table.text.name
        );
        return Ok((!doubtful.is_empty()).then_some(note));
    }
    let message =
        format!("a test needs the score of every run, and these look like summaries: {all}");
    Err(table.error(message, if others.is_empty() { EVERY_RUN } else { &mend }))
}

/// Refuses a table as papers print it and PlatEMO's window saves it: `5.3e-1 (2.1e-3) +`.
pub(super) fn refuse_printed(table: &Table) -> Result<(), Error> {
    let Some(Ok(row)) = table.rows().next() else { return Ok(()) };
    let is_printed = |cell: &&str| {
        cell.split_once(['(', '±']).is_some_and(|(mean, rest)| {
            is_numeric(mean) && is_numeric(rest.split(')').next().unwrap_or_default())
        })
    };
    let Some(cell) = table.unclaimed().map(|column| row.cell(column)).find(is_printed) else {
        return Ok(());
    };
    let message = format!(
        "{} is a mean and a deviation, and a test needs the score of every run",
        quoted(cell)
    );
    let help = format!("{EVERY_RUN}; `frontbench import` reads PlatEMO's Data folder");
    Err(table.text.error(message, help).at(row.line))
}
