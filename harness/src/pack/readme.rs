//! What an archive says of itself: its README, and the versions behind its runs.

use std::collections::{BTreeMap, BTreeSet};

use frontbench_reports::escape;

use super::contents::Contents;
use crate::error::Result;
use crate::grid::Plan;
use crate::messages::file_name;
use crate::store::{Origin, Store};
use crate::words::{count, grouped};

/// A study's stored runs, counted.
#[derive(Default)]
pub struct Tally {
    pub good: u64,
    pub failed: u64,
    pub origins: BTreeMap<Origin, u64>,
}

impl Tally {
    pub fn of(plan: &Plan, store: &Store) -> Result<Self> {
        let (origins, mut tally) = (store.origins()?, Self::default());
        for cell in &plan.cells {
            for run in store.runs(cell)? {
                *if run.failure.is_some() { &mut tally.failed } else { &mut tally.good } += 1;
                if let Some(origin) = origins.get(&run.origin) {
                    *tally.origins.entry(origin.clone()).or_default() += 1;
                }
            }
        }
        Ok(tally)
    }
}

pub fn readme(plan: &Plan, tally: &Tally, contents: &Contents) -> String {
    let (files, trust) = match !contents.files.is_empty() {
        true => (
            "- `files/`: the authors' plugins with their sources, and the data that the runs read\n",
            "\nAdd `--trust` to let these run the code in `files/`, once you have read it.\n",
        ),
        false => ("", ""),
    };
    let platemo = match contents.platemo.is_empty() {
        true => "",
        false => {
            "\nSome runs need PlatEMO: set `FRONTBENCH_PLATEMO` to a checkout of it, and add `--trust`.\n"
        }
    };
    let description = match plan.description.trim() {
        "" => String::new(),
        text => format!("{}\n\n", escape::markdown(text)),
    };
    format!(
        "# {name}

{description}A comparison of {algorithms} on {instances}, made with frontbench.
Of its {planned}, {good} finished, {failed} failed and {missing} were not done.

- `report/index.html`: the tables and figures, with LaTeX and CSV files beside it
- `study.yaml`: every setting
- `results.sqlite`: every run's points
{files}- `VERSIONS.txt`: the programs and machines behind the runs
- `SHA256SUMS`: checksums, which `sha256sum --check SHA256SUMS` reads too

In this folder:

```sh
frontbench verify .                       # checks the files, and does a sample of the runs again
frontbench export . --out ../fronts       # every run's points, as CSV
frontbench run study.yaml --out ../again  # the whole study, anew
```
{trust}{platemo}",
        name = escape::markdown(&plan.name),
        algorithms = count(plan.algorithms.len(), "algorithm"),
        instances = count(plan.instances.len(), "instance"),
        planned = count(plan.runs(), "run"),
        good = grouped(tally.good),
        failed = grouped(tally.failed),
        missing = grouped(plan.runs() - tally.good - tally.failed),
    )
}

pub fn versions(plan: &Plan, tally: &Tally) -> String {
    let mut text = format!("Packed by frontbench {}\n\nRuns\n", env!("CARGO_PKG_VERSION"));
    for (Origin { day, version, machine }, runs) in &tally.origins {
        let by = match machine.as_str() {
            "" => version.clone(),
            _ => format!("frontbench {version} on {machine}"),
        };
        text += &format!("  {}: {}, {by}\n", day.as_deref().unwrap_or_default(), grouped(runs));
    }
    let problems = plan.instances.iter().map(|instance| &instance.problem);
    let indicators = plan.indicators.iter().map(|indicator| &indicator.named);
    let items = plan.algorithms.iter().chain(problems).chain(indicators).map(|it| &it.configured);
    let bundled = items.filter(|item| item.is_bundled());
    text += "\nBundled items\n";
    text.extend(
        bundled.map(|it| format!("  {}: {}\n", it.name, it.identity)).collect::<BTreeSet<_>>(),
    );
    for plugin in plan.plugins.iter().filter(|plugin| !plugin.versions.is_empty()) {
        text += &format!("\n{}\n", file_name(&plugin.path));
        text.extend(plugin.versions.split(", ").map(|version| format!("  {version}\n")));
    }
    text
}
