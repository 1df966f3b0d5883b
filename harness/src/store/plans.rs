//! The plan of the study that a store serves, and its cells.

use rusqlite::Transaction;

use super::errors::damaged;
use super::{Store, meta};
use crate::error::{Error, Result};
use crate::grid::Plan;

impl Store {
    /// The plan of the study that was last run here.
    pub fn plan(&self) -> Result<Plan> {
        let json = self.meta_with_paths("plan")?.ok_or_else(|| {
            Error::new(format!("{} holds no study yet", self.path.display()))
                .help("run the study, or let its tuning finish")
        })?;
        serde_json::from_str(&json).map_err(|cause| damaged(&self.path, cause))
    }

    pub fn set_plan(&self, plan: &Plan) -> Result<()> {
        let json =
            serde_json::to_string(plan).map_err(|cause| Error::file("write", &self.path, cause))?;
        self.write(|transaction| {
            meta::set(transaction, "plan", &json)?;
            add_cells(transaction, plan)
        })
    }
}

fn add_cells(transaction: &Transaction, plan: &Plan) -> rusqlite::Result<()> {
    let mut insert =
        transaction.prepare("INSERT OR IGNORE INTO cells (key, settings) VALUES (?, ?)")?;
    for cell in &plan.cells {
        let instance = &plan.instances[cell.instance];
        let mut settings = serde_json::json!({
            "algorithm": cell.configured,
            "problem": instance.problem.configured,
            "objectives": instance.objectives,
            "variables": instance.variables,
            "population": cell.population,
            "evaluations": cell.budget,
            "seed": plan.seed,
        });
        let initial = instance.initial.as_ref().map(|initial| ("initial", initial.summary()));
        for (key, text) in instance.amendments.entries().into_iter().chain(initial) {
            settings[key] = text.into();
        }
        insert.execute([&cell.key, &settings.to_string()])?;
    }
    Ok(())
}
