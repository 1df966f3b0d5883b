//! The comparison with a paper as tables.

use super::agreement::{CellAgreement, Share};
use super::pairs::{CellPair, Reproduction, RowPair};
use crate::analysis::Analysis;
use crate::escape::file_name;
use crate::tables::{self, Column, Entry, Row, Table};
use crate::words::{brief, count};

/// The agreement of each table, and of each algorithm over all tables of an indicator.
pub fn summary_tables(analysis: &Analysis, reproductions: &[Reproduction]) -> Vec<Table> {
    if reproductions.is_empty() {
        return Vec::new();
    }
    let mut tables = vec![overview(analysis, reproductions)];
    for (indicator, about) in analysis.input.indicators.iter().enumerate() {
        let tables_of_it = reproductions.iter().filter(|table| table.indicator == indicator);
        let cells: Vec<_> = tables_of_it.flat_map(Reproduction::cells).collect();
        if !cells.is_empty() {
            tables.push(Table {
                id: format!("published-{}-algorithms", file_name(&about.label)),
                title: format!("Agreement by algorithm, {}", about.name()),
                caption: format!(
                    "Agreement with the published {} values, by algorithm.",
                    about.name()
                ),
                ..by_algorithm(analysis, &cells)
            });
        }
    }
    tables.into_iter().map(|table| credited(analysis, table)).collect()
}

fn credited(analysis: &Analysis, mut table: Table) -> Table {
    table.notes.extend(tables::traits(analysis, &analysis.instances()));
    table.notes.extend(analysis.paper_note());
    table
}

/// For each of the paper's tables: the cells that disagree most, and every cell beside the paper's.
pub fn detailed_tables(analysis: &Analysis, reproductions: &[Reproduction]) -> Vec<Table> {
    let both = |table| [disagreements(analysis, table), side_by_side(analysis, table)];
    let tables = reproductions.iter().flat_map(both);
    tables.filter(|table| !table.rows.is_empty()).map(|table| credited(analysis, table)).collect()
}

impl Reproduction<'_> {
    pub fn id(&self, analysis: &Analysis) -> String {
        let indicator = &analysis.input.indicators[self.indicator].label;
        format!("published-{}-{}", file_name(self.table), file_name(indicator))
    }

    pub fn title(&self, analysis: &Analysis) -> String {
        let indicator = analysis.input.indicators[self.indicator].name();
        match self.table {
            "" => format!("the paper's {indicator}"),
            table => format!("the paper's Table {table} ({indicator})"),
        }
    }
}

fn share(share: Share) -> Entry {
    match share {
        Share { of: 0, .. } => Entry::plain("–"),
        Share { yes, of } => Entry::plain(format!("{yes}/{of}")),
    }
}

fn decimal(value: Option<f64>) -> Entry {
    Entry::plain(match value {
        None => "–".to_owned(),
        Some(value) if value.abs() >= 1e4 => brief(value),
        Some(value) => format!("{value:.2}"),
    })
}

fn columns(names: &[&str]) -> Vec<Column> {
    names.iter().copied().map(Column::named).collect()
}

const CELL_COLUMNS: [&str; 4] = ["Same mark", "Opposite mark", "Median ratio", "Within 15%"];

fn cell_entries(agreement: &CellAgreement) -> [Entry; 4] {
    [
        share(agreement.same_marks),
        share(agreement.opposite_marks),
        decimal(agreement.median_ratio),
        share(agreement.close),
    ]
}

/// The table without the columns for which the paper gives nothing.
fn without_empty_columns(mut table: Table) -> Table {
    for column in (1..table.columns.len()).rev() {
        if table.rows.iter().all(|row| matches!(row.cells[column].value.as_str(), "–" | "")) {
            table.columns.remove(column);
            for row in &mut table.rows {
                row.cells.remove(column);
            }
        }
    }
    table
}

fn overview(analysis: &Analysis, reproductions: &[Reproduction]) -> Table {
    let row = |table: &Reproduction| {
        let entries = [
            Entry::plain(table.rows.len()),
            decimal(table.median_correlation()),
            share(table.same_winners()),
            share(table.same_stars()),
        ];
        let indicator = analysis.input.indicators[table.indicator].name();
        let agreement = cell_entries(&CellAgreement::of(&table.cells()));
        Row::labelled(
            format!("{} ({indicator})", table.table),
            entries.into_iter().chain(agreement),
        )
    };
    let unmatched: usize = reproductions.iter().map(|table| table.unmatched).sum();
    let note = format!(
        "Left out for want of a usable result here: {}.",
        count(unmatched, "published cell")
    );
    without_empty_columns(Table {
        id: "published".to_owned(),
        title: "Agreement with the paper".to_owned(),
        caption: "Agreement with the published tables. Correlation: the median over rows of Spearman's correlation between our order of the algorithms and the paper's. Ratio: our mean over the paper's, which means little where the two are normalised differently.".to_owned(),
        keys: vec!["Table".to_owned()],
        columns: columns(&[["Rows", "Correlation", "Same winner", "Same star"], CELL_COLUMNS].concat()),
        rows: reproductions.iter().map(row).collect(),
        notes: (unmatched > 0).then_some(note).into_iter().collect(),
        ..Table::default()
    })
}

fn by_algorithm(analysis: &Analysis, cells: &[&CellPair]) -> Table {
    let row = |algorithm: usize| {
        let own = cells.iter().copied().filter(|cell| cell.paper.algorithm == algorithm);
        let agreement = CellAgreement::of(&own.collect::<Vec<_>>());
        let (ours, theirs) = agreement.mean_ranks.unzip();
        let entries = [Entry::plain(agreement.cells), decimal(ours), decimal(theirs)];
        let entries = entries.into_iter().chain(cell_entries(&agreement));
        (agreement.cells > 0).then(|| Row::labelled(analysis.name(algorithm), entries))
    };
    without_empty_columns(Table {
        keys: vec!["Algorithm".to_owned()],
        columns: columns(&[&["Cells", "Our rank", "Paper's rank"], &CELL_COLUMNS[..]].concat()),
        rows: analysis.algorithms().filter_map(row).collect(),
        ..Table::default()
    })
}

fn disagreements(analysis: &Analysis, reproduction: &Reproduction) -> Table {
    let row = |cell: &CellPair| {
        let (our_rank, their_rank) = cell.ranks.unzip();
        let rank =
            |rank: Option<f64>| Entry::plain(rank.map_or("–".to_owned(), |rank| rank.to_string()));
        let entries = vec![
            Entry::plain(brief(cell.mean)),
            Entry::plain(cell.paper.mean.map_or("–".to_owned(), brief)),
            decimal(cell.ratio()),
            rank(our_rank),
            rank(their_rank),
        ];
        (cell.paper.instance, entries)
    };
    let title = reproduction.title(analysis);
    let mut table = Table {
        id: format!("{}-disagreements", reproduction.id(analysis)),
        title: format!("Largest disagreements with {title}"),
        caption: format!(
            "The cells that disagree most with {title}: up to ten by rank, then up to ten by the ratio of means."
        ),
        indicator: Some(reproduction.indicator),
        columns: columns(&["Our mean", "Paper's mean", "Ratio", "Our rank", "Paper's rank"]),
        ..Table::default()
    };
    let cells = reproduction.disagreements(10);
    table.set_rows(&analysis.input.instances, cells.iter().copied().map(row).collect());
    table.keys.push("Algorithm".to_owned());
    for (row, cell) in table.rows.iter_mut().zip(cells) {
        row.keys.push(analysis.name(cell.paper.algorithm).to_owned());
        row.continues = false;
    }
    table
}

fn side_by_side(analysis: &Analysis, reproduction: &Reproduction) -> Table {
    let algorithms: Vec<usize> = reproduction.columns().iter().map(|column| column.0).collect();
    let row = |row: &RowPair| {
        let entry = |&algorithm: &usize| {
            let cell = row.cells.iter().find(|cell| cell.paper.algorithm == algorithm);
            cell.map_or_else(|| Entry::plain("–"), pair_entry)
        };
        let entries = algorithms.iter().map(entry).chain([decimal(row.correlation)]);
        (row.instance, entries.collect())
    };
    let title = reproduction.title(analysis);
    let mut table = Table {
        id: reproduction.id(analysis),
        title: format!("Ours beside {title}"),
        caption: format!(
            "Our means, with those of {title} in square brackets, and each row's rank correlation. Marks are from the view of the algorithm in whose cell they stand; *: significantly better than all others; ^: the best mean."
        ),
        indicator: Some(reproduction.indicator),
        groups: Vec::new(),
        ..Table::of_algorithms(analysis, algorithms.iter().copied())
    };
    table.columns.iter_mut().for_each(|column| *column = Column::named(&column.title));
    table.columns.extend(columns(&["Correlation"]));
    table.set_rows(&analysis.input.instances, reproduction.rows.iter().map(row).collect());
    table
}

fn pair_entry(cell: &CellPair) -> Entry {
    let side = |mean: String, best: bool, sign: &str| {
        let best = if best { "^" } else { "" };
        format!("{best}{mean} {sign}").trim_end().to_owned()
    };
    let (ours, theirs) = cell.signs();
    let printed = cell.paper.mean.map_or("?".to_owned(), brief);
    Entry {
        value: side(brief(cell.mean), cell.best.0, ours),
        spread: format!("[{}]", side(printed, cell.best.1, theirs)),
        ..Entry::default()
    }
}
