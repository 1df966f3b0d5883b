//! Which end of each indicator's scale is good.

use crate::error::quoted;
use crate::heading::{Heading, MOEA_FRAMEWORK_METRICS};
use crate::labels::{folded, tidy};
use crate::number::truth;
use crate::table::Table;
use crate::{Error, Text};

/// The good end of an indicator's scale.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Better {
    /// The indicator is minimised.
    Lower,
    /// The indicator is maximised.
    Higher,
}

/// The abbreviations in jMetal's summaries that other tools do not use. `NHV` is 1 - HV / HV(front).
pub(super) fn of_jmetal() -> Vec<(String, Better)> {
    ["EP", "NHV", "SP", "GSPREAD"].map(|name| (name.to_owned(), Better::Lower)).into()
}

/// Those of the MOEA Framework's metrics.
pub(super) fn of_moea_framework() -> Vec<(String, Better)> {
    let better = |at| if at == 0 { Better::Higher } else { Better::Lower };
    MOEA_FRAMEWORK_METRICS
        .iter()
        .enumerate()
        .map(|(at, &name)| (name.to_owned(), better(at)))
        .collect()
}

/// Reads SAES's table of indicators, headed `MetricName,Maximize`.
pub fn directions(text: &Text) -> Result<Vec<(String, Better)>, Error> {
    const HELP: &str = "head the columns indicator,maximize and write rows such as hv,true";
    let mut table = Table::find(text, HELP)?;
    let indicator = table.require(Heading::Indicator, HELP)?;
    let maximize = table.require(Heading::Maximize, HELP)?;
    let mut directions: Vec<(String, Better)> = Vec::new();
    for row in table.rows() {
        let row = row?;
        let name = tidy(table.label(&row, indicator)?);
        let refuse = |message: String, help| Err(text.error(message, help).at(row.line));
        let better = match truth(row.cell(maximize)) {
            Some(true) => Better::Higher,
            Some(false) => Better::Lower,
            None => {
                return refuse(
                    format!("{} is neither true nor false", quoted(row.cell(maximize))),
                    HELP,
                );
            }
        };
        if directions.iter().any(|(known, _)| folded(known) == folded(&name)) {
            return refuse(format!("{} is listed twice", quoted(&name)), "delete one of the rows");
        }
        directions.push((name, better));
    }
    if directions.is_empty() { Err(table.empty()) } else { Ok(directions) }
}
