//! The table of the evaluations that failed in runs that went on.

use std::cmp::Reverse;

use super::table::{Entry, Row, Table};
use crate::analysis::Analysis;
use crate::words::{grouped, some_of, thousands};

/// Each cell's failed evaluations of all that it made, on the instances that have any.
pub fn table(analysis: &Analysis) -> Option<Table> {
    let failing = analysis.instances_with_failed_evaluations();
    failing.first()?;
    let entries = |instances: &[usize]| -> Vec<Entry> {
        let entry = |algorithm| {
            let failed = instances.iter().flat_map(|&i| analysis.failed_evaluations(i, algorithm));
            let cells = instances.iter().filter_map(|&i| analysis.cell(i, algorithm));
            match cells.flat_map(|cell| &cell.runs).filter_map(|run| run.evaluations).sum() {
                0 => Entry::plain("–"),
                made => Entry::plain(format!(
                    "{}/{}",
                    thousands(failed.map(|(_, count)| count).sum()),
                    thousands(made)
                )),
            }
        };
        analysis.algorithms().map(entry).collect()
    };
    let mut table = Table {
        id: "failed-evaluations".to_owned(),
        title: "Failed evaluations".to_owned(),
        caption:
            "The evaluations that failed and counted as infeasible, of all in the finished runs."
                .to_owned(),
        footer: Vec::from_iter(
            (failing.len() > 1).then(|| Row::labelled("All", entries(&failing))),
        ),
        ..Table::of_algorithms(analysis, analysis.algorithms())
    };
    table
        .set_rows(&analysis.input.instances, failing.iter().map(|&i| (i, entries(&[i]))).collect());
    table.notes.extend(table.legend());
    let reasons = reasons(analysis, &failing).into_iter();
    let reasons = reasons.map(|(reason, count)| format!("{} × “{reason}”", thousands(count)));
    table.notes.push(format!("Reasons: {}.", some_of(reasons.collect(), 4)));
    Some(table)
}

/// How many evaluations on these instances failed for each reason, the commonest first.
pub fn reasons<'a>(analysis: &Analysis<'a>, instances: &[usize]) -> Vec<(&'a str, u64)> {
    let cells = instances.iter().flat_map(|&i| analysis.algorithms().map(move |a| (i, a)));
    let counts = grouped(cells.flat_map(|(i, a)| analysis.failed_evaluations(i, a)));
    let mut reasons: Vec<(&str, u64)> =
        counts.into_iter().map(|(reason, counts)| (reason, counts.iter().sum())).collect();
    reasons.sort_by_key(|&(_, count)| Reverse(count));
    reasons
}
