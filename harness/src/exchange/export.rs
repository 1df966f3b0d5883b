//! Writes stored fronts as one CSV table, or as files of sets.

use std::io::{self, Write};

use frontbench_reports::escape;
use frontbench_toolkit::constraints::is_feasible;
use frontbench_toolkit::{Matrix, Population, dominance};

use super::columns::Columns;
use crate::error::Result;
use crate::grid::{Cell, Plan};
use crate::score::TradeOffs;
use crate::store::{Store, StoredRun};
use crate::study::SetKind;

/// Which points of which runs are written.
pub struct Export<'a> {
    pub plan: &'a Plan,
    pub store: &'a Store,
    pub of: SetKind,
    pub with_variables: bool,
    pub feasible_only: bool,
    pub non_dominated_only: bool,
    /// Whether a table has numbers in place of the problem's names and labels.
    pub plain: bool,
}

/// A run with its points. Variables and constraints have no columns if they were not kept.
pub struct ExportedRun {
    run: StoredRun,
    pub set: Population,
}

impl ExportedRun {
    fn parts(&self) -> [&Matrix; 3] {
        [&self.set.f, &self.set.x, &self.set.g]
    }
}

impl Export<'_> {
    /// The runs of a cell that have the set.
    pub fn runs(&self, cell: &Cell) -> Result<Vec<ExportedRun>> {
        let mut all = Vec::new();
        for run in self.store.runs(cell)?.into_iter().filter(|run| run.size(self.of).is_some()) {
            let mut set = self.store.set(run.id, self.of, self.with_variables)?;
            if self.feasible_only || self.non_dominated_only {
                let feasible = (0..set.len()).filter(|&member| is_feasible(&set.g[member]));
                set = set.select(&feasible.collect::<Vec<_>>());
            }
            if self.non_dominated_only && !set.is_empty() {
                set.keep(&dominance::non_dominated(&set.f));
            }
            all.push(ExportedRun { run, set });
        }
        Ok(all)
    }

    /// The columns of a table that has room for every point of `cells`.
    pub fn columns(&self, cells: &[&Cell]) -> Result<Columns> {
        let mut columns = Columns::new(self.plain);
        let whole = Export { feasible_only: false, non_dominated_only: false, ..*self };
        for cell in cells {
            let instance = &self.plan.instances[cell.instance];
            for points in whole.runs(cell)? {
                columns.add(cell.instance, instance, points.parts().map(Matrix::columns));
            }
        }
        Ok(columns)
    }

    /// The fields that say where a point comes from.
    fn origin(
        &self,
        algorithm: usize,
        instance: usize,
        run: u32,
        evaluations: Option<u64>,
    ) -> String {
        let instance = &self.plan.instances[instance];
        format!(
            "{},{},{},{},{run},{}",
            escape::csv(&self.plan.algorithms[algorithm].label),
            escape::csv(&instance.problem.label),
            instance.objectives,
            instance.known_variables().map(|count| count.to_string()).unwrap_or_default(),
            evaluations.map(|count| count.to_string()).unwrap_or_default(),
        )
    }

    /// A row for each point of a cell's runs.
    pub fn write_rows(
        &self,
        output: &mut dyn Write,
        cell: &Cell,
        runs: &[ExportedRun],
        columns: &Columns,
    ) -> io::Result<()> {
        let instance = (cell.instance, &self.plan.instances[cell.instance]);
        for points in runs {
            let StoredRun { number, evaluations, .. } = points.run;
            let origin = self.origin(cell.algorithm, cell.instance, number, evaluations);
            for row in 0..points.set.f.len() {
                output.write_all(origin.as_bytes())?;
                columns.write_point(output, instance, points.parts().map(|part| &part[row]))?;
                output.write_all(b"\n")?;
            }
        }
        Ok(())
    }

    /// A row for each of an instance's best trade-offs, which ends in whether it is the knee.
    pub fn write_trade_offs(
        &self,
        output: &mut dyn Write,
        instance: usize,
        trade_offs: &TradeOffs,
        columns: &Columns,
    ) -> io::Result<()> {
        for (at, design) in trade_offs.designs.iter().enumerate() {
            let origin = self.origin(design.algorithm, instance, design.run, design.evaluations);
            output.write_all(origin.as_bytes())?;
            let point = [&design.f[..], &design.x, &design.g];
            columns.write_point(output, (instance, &self.plan.instances[instance]), point)?;
            writeln!(output, ",{}", Some(at) == trade_offs.knee)?;
        }
        Ok(())
    }

    /// A set of objectives for each run, under a header that says what the problem is.
    pub fn write_objective_sets(
        &self,
        output: &mut dyn Write,
        cell: &Cell,
        runs: &[ExportedRun],
    ) -> io::Result<()> {
        let instance = &self.plan.instances[cell.instance];
        writeln!(output, "# Problem = {}", escape::line(&instance.problem.label))?;
        instance
            .known_variables()
            .iter()
            .try_for_each(|count| writeln!(output, "# Variables = {count}"))?;
        writeln!(output, "# Objectives = {}", instance.objectives)?;
        let names = &instance.names;
        if !names.objectives.is_empty() {
            writeln!(output, "# Names = {}", names.objectives.join(", "))?;
        }
        if !names.maximized.is_empty() {
            let maximized: Vec<_> = names.maximized.iter().map(|&at| names.objective(at)).collect();
            writeln!(output, "# Maximised = {}", maximized.join(", "))?;
        }
        write_sets(output, runs, |points| &points.set.f, |at, value| instance.own_value(at, value))
    }
}

/// Rows of numbers with spaces between, and a comment after each run that has any. `shown` gives
/// what is written for a column's value.
pub fn write_sets(
    output: &mut dyn Write,
    runs: &[ExportedRun],
    part: fn(&ExportedRun) -> &Matrix,
    shown: impl Fn(usize, f64) -> f64,
) -> io::Result<()> {
    for points in runs.iter().filter(|points| !points.set.f.is_empty()) {
        for row in part(points).rows() {
            let values =
                row.iter().enumerate().map(|(at, &value)| format!("{:?}", shown(at, value)));
            let values: Vec<String> = values.collect();
            writeln!(output, "{}", values.join(" "))?;
        }
        writeln!(output, "# end of run {}", points.run.number)?;
    }
    Ok(())
}
