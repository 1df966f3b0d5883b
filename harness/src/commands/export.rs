use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use frontbench_reports::escape;

use super::flags::set_kind;
use super::output::Verdict;
use super::terminal::{Terminal, say, warn};
use crate::error::{Error, Result};
use crate::exchange::export::{self, Export, ExportedRun};
use crate::folder::{self, Folder, STORE_FILE};
use crate::grid::{Cell, Plan};
use crate::plan::{self, Only};
use crate::score::TradeOffs;
use crate::study::SetKind;
use crate::system::Replacement;
use crate::words::count;

/// Write stored fronts and their variables for pandas, R, moocore or the MOEA Framework
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  frontbench export results/quickstart --out fronts.csv
  frontbench export results/quickstart --only algorithm=nsga2 --no-variables > nsga2.csv
  frontbench export results/pump --pooled --out designs.csv
  frontbench export results/quickstart --format sets --non-dominated --out fronts

csv is one table with a row for each point: pandas.read_csv(\"fronts.csv\").
sets is a folder with a set for each run: moocore.read_datasets(\"fronts/dtlz2-m3-d12/nsga2.dat\").")]
pub struct Args {
    /// A result folder
    dir: PathBuf,
    /// The file for csv [default: standard output], or the folder for sets
    #[arg(long, value_name = "PATH", required_if_eq("format", "sets"))]
    out: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t = Format::Csv)]
    format: Format,
    /// Keep only these values of algorithm, problem, objectives or variables; may be repeated
    #[arg(long, value_name = "KEY=V1,V2")]
    only: Vec<Only>,
    /// population, or archive: the non-dominated set of all evaluated points
    #[arg(long, value_name = "SET", default_value = "population", value_parser = set_kind)]
    of: SetKind,
    /// Keep only the feasible points that no other of their run dominates
    #[arg(long)]
    non_dominated: bool,
    /// Keep only each instance's best trade-offs over all runs, and mark their knee point
    #[arg(long)]
    pooled: bool,
    /// Leave out the variables
    #[arg(long)]
    no_variables: bool,
    /// Head the columns f1 and x1 whatever their names, and write categories as numbers from 0
    #[arg(long)]
    plain: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// One table of objectives, variables and constraints
    Csv,
    /// A file of feasible points for each algorithm and instance
    Sets,
}

impl Args {
    pub fn run(self, terminal: &Terminal) -> Result<Verdict> {
        if self.pooled && self.format == Format::Sets {
            return Err(Error::new("files of sets cannot say where a pooled point comes from")
                .help("leave out --format or --pooled"));
        }
        let folder = Folder::read(&self.dir)?;
        let plan = folder.plan()?;
        folder.name_damage(&plan, terminal)?;
        let export = Export {
            plan: &plan,
            store: &folder.store,
            of: self.of,
            with_variables: !self.no_variables,
            feasible_only: self.format == Format::Sets,
            non_dominated_only: self.non_dominated,
            plain: self.plain,
        };
        let cells = plan::cells_kept(&self.only, &plan)?;
        self.check_stored(&export, &cells)?;
        let pointless = match (&self.out, self.format) {
            (Some(out), Format::Sets) => write_folder(&export, &cells, out)?,
            (out, _) if self.pooled => write_pooled(&export, &cells, out.as_deref()).map(|()| 0)?,
            (out, _) => write_table(&export, &cells, out.as_deref())?,
        };
        if pointless > 0 {
            warn(format_args!("left out: {} without a feasible point", count(pointless, "run")));
        }
        self.out.iter().for_each(|out| say(format_args!("Wrote {}", out.display())));
        Ok(Verdict::Passed)
    }

    fn check_stored(&self, export: &Export, cells: &[&Cell]) -> Result<()> {
        let (mut planned, mut stored) = (0, 0);
        for cell in cells {
            planned += cell.runs as usize;
            stored +=
                export.store.runs(cell)?.iter().filter(|run| run.size(self.of).is_some()).count();
        }
        let (set, dir) = (self.of.name(), self.dir.display());
        let help = match self.of {
            SetKind::Population => {
                format!("`frontbench status {dir}` shows the runs that failed or are pending")
            }
            SetKind::Archive => "give the study an indicator with `of: archive` and run it again, \
                or set `archive: true` and run it into a new folder"
                .to_owned(),
        };
        if stored == 0 {
            return Err(Error::new(format!("none of these runs has a stored {set}")).help(help));
        }
        if stored < planned {
            warn(
                Error::new(format!(
                    "left out: {} without a stored {set}",
                    count(planned - stored, "run")
                ))
                .help(help),
            );
        }
        Ok(())
    }
}

fn without_points(runs: &[ExportedRun]) -> usize {
    runs.iter().filter(|points| points.set.f.is_empty()).count()
}

/// Returns the number of runs that had no point to write.
fn write_table(export: &Export, cells: &[&Cell], file: Option<&Path>) -> Result<usize> {
    let columns = export.columns(cells)?;
    let mut pointless = 0;
    write_csv(file, |output| {
        columns.write_header(output, false)?;
        for cell in cells {
            let runs = export.runs(cell).map_err(io::Error::other)?;
            pointless += without_points(&runs);
            export.write_rows(output, cell, &runs, &columns)?;
        }
        Ok(())
    })?;
    Ok(pointless)
}

fn write_pooled(export: &Export, cells: &[&Cell], file: Option<&Path>) -> Result<()> {
    let columns = export.columns(cells)?;
    write_csv(file, |output| {
        columns.write_header(output, true)?;
        for row in cells.chunk_by(|a, b| a.instance == b.instance) {
            let pooled = TradeOffs::of(row, export.store, export.of, export.with_variables);
            let (pooled, instance) = (pooled.map_err(io::Error::other)?, row[0].instance);
            let title = export.plan.instances[instance].title();
            if pooled.designs.is_empty() {
                warn(format_args!("left out: {title}, on which no run has a feasible point"));
            } else if export.with_variables && pooled.designs.iter().any(|it| it.x.is_empty()) {
                let message = format!("the variables of some designs on {title} were not kept");
                warn(
                    Error::new(message).help(
                        "an archive has them if an indicator had `of: archive` when it was run",
                    ),
                );
            }
            export.write_trade_offs(output, instance, &pooled, &columns)?;
        }
        Ok(())
    })
}

/// Writes to `file`, or else to standard output.
fn write_csv(
    file: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    match file {
        Some(file) => write_file(file, write),
        None => match buffered(io::stdout().lock(), write) {
            // A reader that has had enough, such as `head`, is no error.
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Error::file("write", "standard output".as_ref(), cause))
            }
            _ => Ok(()),
        },
    }
}

/// Returns the number of runs that had no point to write.
fn write_folder(export: &Export, cells: &[&Cell], folder: &Path) -> Result<usize> {
    let (instances, algorithms) = file_names(export.plan);
    let mut pointless = 0;
    for cell in cells {
        let runs = export.runs(cell)?;
        pointless += without_points(&runs);
        if without_points(&runs) == runs.len() {
            continue;
        }
        folder::refuse_link(&folder.join(&instances[cell.instance]))?;
        let path = folder.join(&instances[cell.instance]).join(&algorithms[cell.algorithm]);
        write_file(&path.with_extension("dat"), |output| {
            export.write_objective_sets(output, cell, &runs)
        })?;
        if runs.iter().all(|points| points.set.x.columns() > 0 || points.set.f.is_empty()) {
            write_file(&path.with_extension("var"), |output| {
                export::write_sets(output, &runs, |points| &points.set.x, |_, value| value)
            })?;
        }
    }
    Ok(pointless)
}

/// A distinct and safe name for each instance, and for each algorithm.
fn file_names(plan: &Plan) -> (Vec<String>, Vec<String>) {
    fn distinct(names: impl Iterator<Item = String>) -> Vec<String> {
        let mut taken = HashSet::new();
        // `escape::file_name` writes no underscore, so these are free.
        let unique = |(at, name): (usize, String)| {
            if taken.insert(name.clone()) { name } else { format!("{name}_{}", at + 1) }
        };
        names.enumerate().map(unique).collect()
    }
    let instances = plan.instances.iter().map(|instance| {
        let variables =
            instance.known_variables().map(|count| format!("-d{count}")).unwrap_or_default();
        format!(
            "{}-m{}{variables}",
            escape::file_name(&instance.problem.label),
            instance.objectives
        )
    });
    (
        distinct(instances),
        distinct(plan.algorithms.iter().map(|named| escape::file_name(&named.label))),
    )
}

fn buffered(
    output: impl Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    write(&mut output).and_then(|()| output.flush())
}

/// Replaces the file at `path` once all is written.
fn write_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    // The user's own link is followed, but none in a result folder, which may be anybody's.
    let is_in_results = path.ancestors().any(Folder::holds_results);
    if is_in_results {
        let mut within = path.ancestors().take_while(|folder| !Folder::holds_results(folder));
        within.try_for_each(folder::refuse_link)?;
    }
    let target = path.canonicalize().unwrap_or(path.to_owned());
    if target.file_name().is_some_and(|name| name == STORE_FILE) {
        return Err(Error::new(format!("{} is where runs are stored", path.display()))
            .help("give --out another name"));
    }
    let written = || {
        // A pipe or a device, such as /dev/stdout, cannot be replaced.
        if path.starts_with("/dev") && !path.starts_with("/dev/shm")
            || path.metadata().is_ok_and(|found| !found.is_file())
        {
            return buffered(File::create(path)?, write);
        }
        target.parent().map_or(Ok(()), fs::create_dir_all)?;
        let replacement = Replacement::of(&target)?;
        buffered(replacement.file(), write)?;
        replacement.finish()
    };
    written().map_err(|cause| Error::file("write", path, cause))
}
