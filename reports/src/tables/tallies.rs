//! Tallies of marks by number of variables and of objectives.

use super::caption;
use super::format::Format;
use super::table::{Entry, Row, Table};
use crate::analysis::{Analysis, Standing};
use crate::escape::file_name;
use crate::{Split, Style};

/// The tally style has both tables. Another style has the one that its tables are split by.
pub fn tables(analysis: &Analysis, format: &Format, indicator: usize) -> Vec<Table> {
    let splits = [Split::Variables, Split::Objectives].into_iter();
    let wanted = splits.filter(|&split| format.style == Style::Tally || format.split == split);
    wanted.filter_map(|split| table(analysis, format, indicator, split)).collect()
}

fn table(analysis: &Analysis, format: &Format, indicator: usize, split: Split) -> Option<Table> {
    let reference = format.reference?;
    let sizes = analysis.sizes(split);
    if sizes.len() < 2 || analysis.algorithms().len() < 2 {
        return None;
    }
    let rivals = || analysis.algorithms().filter(|&a| a != reference);
    let row = |label: String, instances: &[usize]| {
        let standing = Standing::new(&analysis.rows[indicator], instances);
        let tally = |a| Entry::plain(format.tally(standing.tally(a, reference)));
        Row::labelled(label, rivals().map(tally))
    };
    let about = &analysis.input.indicators[indicator];
    let all = analysis.instances();
    let title = format!("{} against {}, by {split}", about.name(), analysis.name(reference));
    let runs = caption::runs(analysis, indicator, &all);
    let caption =
        format!("{title}: counts of {} over instances, from {runs} each.", format.tally_label());
    let mut table = Table {
        id: format!("{}-tally-{split}", file_name(&about.label)),
        title,
        indicator: Some(indicator),
        keys: vec![if split == Split::Variables { "Variables" } else { "Objectives" }.to_owned()],
        rows: sizes.iter().map(|(size, instances)| row(size.to_string(), instances)).collect(),
        footer: vec![row("All".to_owned(), &all)],
        ..Table::of_algorithms(analysis, rivals())
    };
    table.notes.extend(table.legend().into_iter().chain(caption::traits(analysis, &all)));
    Some(table.with_caption(caption, caption::marks(analysis, format)))
}
