//! Sets that are moments of one run. Borg's and the MOEA Framework's runtime files have the form of
//! their result files, and only the evaluations (`//NFE=`) tell the two apart.

use super::front::Front;
use super::options::{RunOptions, Unit, Wanted};
use super::run::{Run, Runs};
use crate::Error;

/// Makes one run of each series of sets whose evaluations rise.
pub(super) fn gather(mut read: Runs, options: &RunOptions, wanted: Wanted) -> Result<Runs, Error> {
    let first = &read.runs[0].front;
    let is_told_apart = |front: &Front| {
        front.run.is_some()
            || front.algorithm.is_some()
            || !options.run_column().is_empty()
            || (&front.problem, front.variable_count) != (&first.problem, first.variable_count)
            || front.objectives.columns() != first.objectives.columns()
    };
    let counted = |Run { front, .. }: &Run| front.evaluations.filter(|_| !is_told_apart(front));
    let counts: Vec<u64> = read.runs.iter().map(counted).collect::<Option<_>>().unwrap_or_default();
    if options.unit() == Some(Unit::Set) || !counts.array_windows().any(|[one, next]| one < next) {
        return Ok(read);
    }
    // The last moment may be written twice.
    let series: Vec<&[u64]> = counts.chunk_by(|one, next| one <= next).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    // Runs finish the generation in which their budget ends.
    let are_alike = counts.iter().all(|count| most - count <= most / 20);
    let is_clear = !are_alike && series.iter().all(|series| series.first() < series.last());
    let second = &read.runs[1].front;
    match (options.unit(), wanted) {
        (None, _) if are_alike && !counts.is_sorted_by(|one, next| one < next) => return Ok(read),
        (None, Wanted::Sets | Wanted::Variables) => {
            read.remark("the sets' NFE rise, so they may be moments of a run");
            return Ok(read);
        }
        (None, Wanted::Runs) if !is_clear => {
            return Err(second.error(
                "the sets differ in their evaluations (NFE), and may be runs or moments of one run",
                "pass --runs-by set if each is a run, or --runs-by file if the last is the file's result",
            ));
        }
        (Some(_), _) if series.len() > 1 => {
            let restart = &read.runs[series[0].len()].front;
            return Err(
                restart.error("the evaluations (NFE) start again here", "leave out --runs-by")
            );
        }
        _ => {}
    }
    let mut sets = std::mem::take(&mut read.runs).into_iter();
    for series in series {
        let mut moments: Vec<Run> = sets.by_ref().take(series.len()).collect();
        let Some(last) = moments.pop() else { continue };
        let snapshots = moments.iter().zip(series.array_windows());
        let snapshots = snapshots.filter(|(_, [spent, next])| 0 < *spent && spent < next).map(
            |(Run { front, .. }, [spent, _])| (*spent, front.objectives.select(&front.feasible())),
        );
        read.runs.push(Run { snapshots: snapshots.collect(), ..last });
    }
    read.remark("sets of rising NFE are snapshots of one run");
    Ok(read)
}
