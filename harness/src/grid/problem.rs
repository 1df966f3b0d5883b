//! What follows for an instance from a study's keys for its problem.

use super::{Cell, Instance, Plan};
use crate::digest::Digest;

impl Instance {
    /// Whether a stored set may have no feasible point.
    pub fn can_be_infeasible(&self) -> bool {
        self.constraints > 0 || self.amendments.survives_failures
    }

    /// Turns an objective's minimised value into the user's, or back.
    pub fn own_value(&self, objective: usize, value: f64) -> f64 {
        if self.names.maximized.contains(&objective) { 0.0 - value } else { value }
    }
}

impl Plan {
    /// Names a run's journal. `on_failure` does not count, so that a run which has failed without it
    /// goes on from there with it.
    pub fn journal_name(&self, cell: &Cell, number: u32) -> String {
        let mut instance = self.instances[cell.instance].clone();
        instance.amendments.survives_failures = false;
        let digest =
            instance.digest(cell.configured.digest(Digest::new("journal").field(self.seed)));
        format!("{}-{number}", digest.field(cell.population).field(cell.budget).key())
    }
}
