//! The indicators of a folder without a study.

use std::path::Path;

use crate::catalogue::Catalogue;
use crate::error::{Error, Result};
use crate::grid::{Indicator, Plan};
use crate::messages::Kind;
use crate::study::Normalize;

/// What the command line says of them.
pub struct IndicatorChoice<'a> {
    /// None stands for the folder's, or else for `hv`.
    pub names: &'a [String],
    pub normalize: Option<Normalize>,
    pub reference: Option<&'a str>,
}

impl IndicatorChoice<'_> {
    pub(super) fn apply(&self, plan: &mut Plan, catalogue: &Catalogue) -> Result<()> {
        let is_given =
            !self.names.is_empty() || self.normalize.is_some() || self.reference.is_some();
        if !is_given && !plan.indicators.is_empty() {
            return Ok(());
        }
        if is_given && !plan.cells.is_empty() {
            return Err(Error::new("this folder's indicators are those of its study").help(
                "leave out --indicator, --normalize and --reference, or change the study and run that again",
            ));
        }
        if !self.names.is_empty() || plan.indicators.is_empty() {
            plan.indicators.clear();
            for name in
                self.names.iter().map(String::as_str).chain(self.names.is_empty().then_some("hv"))
            {
                let item = catalogue.find(Kind::Indicator, name)?;
                plan.indicators.retain(|other| other.named.label != item.name);
                plan.indicators.push(Indicator::usual(item));
            }
        }
        for indicator in &mut plan.indicators {
            indicator.normalize = self.normalize.unwrap_or(indicator.normalize);
            let item = catalogue.find(Kind::Indicator, &indicator.named.configured.name)?;
            if let Some((parameter, text)) = item.declares("reference").zip(self.reference) {
                indicator.named.configured.set(parameter, text, Path::new(""))?;
            }
        }
        plan.plugins = catalogue.sources();
        Ok(())
    }
}
