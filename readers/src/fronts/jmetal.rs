//! jMetal's result folders, which hold a file for each run, and its observers', which hold one for
//! each moment of a run.

use super::format::in_file;
use super::front::Front;
use super::options::{RunOptions, Unit, Wanted};
use super::paths::{file_name, folder_name, unpacked_name};
use super::run::{Run, Runs};
use crate::{Error, bytes};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// The number of `FUN3.csv`, or of jMetalPy's `FUN.3.tsv`.
pub(super) fn run_of(path: &Path) -> Option<u32> {
    let name = unpacked_name(path).to_ascii_lowercase();
    let rest = name.strip_prefix("fun")?;
    let number =
        [".csv", ".tsv"].iter().find_map(|ending| rest.strip_suffix(ending)).unwrap_or(rest);
    number.trim_start_matches('.').parse().ok()
}

pub(super) fn is_copy(path: &Path) -> bool {
    let name = file_name(path);
    (name.starts_with("BEST_") || name.starts_with("MEDIAN_")) && name.contains("_FUN")
}

fn variables_of(path: &Path) -> PathBuf {
    path.with_file_name(format!("VAR{}", &file_name(path)["FUN".len()..]))
}

/// Makes one run of `ALGORITHM/PROBLEM/FUN3.csv`, with the variables in `VAR3.csv` if they are numbers.
pub(super) fn describe(path: &Path, options: &RunOptions, read: &mut Runs) -> Result<(), Error> {
    let mut front = joined(std::mem::take(&mut read.runs))?;
    if options.unit() != Some(Unit::Folder) {
        front.problem = front.problem.or_else(|| folder_name(path, 1));
        front.algorithm = front.algorithm.or_else(|| folder_name(path, 2));
        front.run = front.run.or(run_of(path));
    }
    let beside = variables_of(path);
    if beside.is_file() {
        let options = RunOptions { header: Some(false), ..RunOptions::default() };
        let variables = in_file(&beside, &options, Wanted::Variables);
        match variables.and_then(|read| joined(read.runs)).map(|front| front.objectives) {
            Ok(variables) if variables.len() == front.objectives.len() => {
                front.variable_count = Some(variables.columns());
                front.variables = Some(variables);
                read.remark("variables: its VAR file");
            }
            _ => read.notes.push(format!(
                "{}: not read, since it has no row of numbers for each point",
                beside.display()
            )),
        }
    }
    read.runs.push(front.into());
    Ok(())
}

/// The sets of a file that holds one run, in which a blank line means nothing.
fn joined(sets: Vec<Run>) -> Result<Front, Error> {
    let mut sets = sets.into_iter().map(|set| set.front);
    let mut front = sets.next().unwrap_or_default();
    for set in sets {
        let is_described = set.run.is_some() || set.algorithm.is_some() || set.problem.is_some();
        if is_described
            || set.variables.is_some()
            || set.constraints.is_some()
            || set.objectives.columns() != front.objectives.columns()
        {
            return Err(set.error(
                "a second run starts here, in a file that is named for one",
                "rename the file",
            ));
        }
        front.objectives.extend(&set.objectives);
        front.lines.extend(set.lines);
    }
    Ok(front)
}

/// Refuses the files of one folder, with a run each, if an observer may have written them.
///
/// Observers and experiments both write `FUN.3.tsv`. But jMetalPy's observer writes no variables,
/// jMetal's may skip numbers, and only within a run do most points survive from one file to the next.
pub(super) fn refuse_moments(files: &[PathBuf], runs: &[Run]) -> Result<(), Error> {
    let Some(numbers) = files.iter().map(|file| run_of(file)).collect::<Option<Vec<u32>>>() else {
        return Ok(());
    };
    let [first, _, ..] = files else { return Ok(()) };
    let name = file_name(first).to_ascii_lowercase();
    if !name.starts_with("fun.") || first.with_file_name(format!("TIME.{}", numbers[0])).exists() {
        return Ok(());
    }
    let is_bare =
        name.ends_with(|last: char| last.is_ascii_digit()) && !variables_of(first).exists();
    let step = numbers[1].abs_diff(numbers[0]);
    let skips = numbers.len() > 2
        && step > 1
        && numbers.array_windows().all(|[one, next]| one.abs_diff(*next) == step);
    let points = |run: &Run| -> HashSet<Vec<u64>> {
        run.front.objectives.rows().map(|row| row.iter().map(|it| it.to_bits()).collect()).collect()
    };
    let surviving = runs.array_windows().filter(|[one, next]| {
        let (one, next) = (points(one), points(next));
        one != next && next.len() >= 10 && 4 * one.intersection(&next).count() > next.len()
    });
    if is_bare || skips || 2 * surviving.count() >= runs.len() {
        return Err(Error::new(
            &bytes::name(first),
            "the FUN.N files of this folder may be runs, or moments of one run that an observer wrote",
            "pass --runs-by file if each is a run, or --runs-by folder if the last is the result of one",
        ));
    }
    Ok(())
}
