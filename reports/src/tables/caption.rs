//! Captions, notes, and the signs that refer to them.

use super::format::Format;
use super::table::Highlight;
use crate::analysis::{
    Analysis, Mark, Row, Sample, Standing, Uninformative, unranked, unreachable_level,
};
use crate::words::{capitalized, count, grouped, list, sentence, some_of};
use crate::{Style, Summary, View};

const INCOMPLETE: char = '†';
const INFEASIBLE: char = '‡';
const OUTSIDE: char = '§';
const ESTIMATED: char = '¶';
const FLAGGED: char = '!';
const CONTRADICTED: char = '◊';

/// A note names at most about so many cells.
const NAMED: usize = 3;

pub fn cell_flags(
    analysis: &Analysis,
    format: &Format,
    row: &Row,
    instance: usize,
    algorithm: usize,
) -> String {
    let sample = row.sample(algorithm);
    let signs = [
        (INCOMPLETE, sample.is_some_and(|sample| sample.scored() < sample.planned)),
        (INFEASIBLE, sample.is_some_and(|sample| sample.infeasible() > 0)),
        (CONTRADICTED, contradicted(format, row, algorithm).is_some()),
        (FLAGGED, !analysis.flagged(instance, algorithm).is_empty()),
    ];
    signs.iter().filter(|sign| sign.1).map(|sign| sign.0).collect()
}

/// The rival against which a cell's mark, star or highlight seems to deny its figure.
fn contradicted(format: &Format, row: &Row, algorithm: usize) -> Option<usize> {
    let mut rivals = match format.reference {
        Some(reference) => reference..reference + 1,
        None if row.is_best(algorithm) => 0..row.places.len(),
        None => return None,
    };
    rivals.find(|&rival| row.contradicts(algorithm, rival))
}

pub fn row_flags(row: &Row) -> String {
    let outside = (row.uninformative == Some(Uninformative::Outside)).then_some(OUTSIDE);
    let estimated = row.estimate.as_ref().map(|_| ESTIMATED);
    outside.into_iter().chain(estimated).collect()
}

/// The number of scored runs in the cells of these rows, as `30 runs` or `27 to 30 runs`.
pub fn runs(analysis: &Analysis, indicator: usize, instances: &[usize]) -> String {
    let rows = instances.iter().map(|&i| &analysis.rows[indicator][i]);
    let counts: Vec<_> = rows.flat_map(Row::scored).map(|(_, sample)| sample.scored()).collect();
    let (&least, &most) = (counts.iter().min().unwrap_or(&0), counts.iter().max().unwrap_or(&0));
    if least == most { count(most, "run") } else { format!("{least} to {most} runs") }
}

pub fn of_scores(
    analysis: &Analysis,
    format: &Format,
    indicator: usize,
    instances: &[usize],
    title: &str,
) -> String {
    let summary = match (analysis.options.summary, format.spread) {
        (Summary::Mean, true) => "mean (standard deviation)",
        (Summary::Median, true) => "median (interquartile range)",
        (summary, false) => summary.name(),
    };
    let better = analysis.input.indicators[indicator].direction.better();
    let runs = runs(analysis, indicator, instances);
    format!("{title}: {summary} of {runs}; {better} is better.")
}

/// What the marks mean, and the test behind them.
pub fn marks(analysis: &Analysis, format: &Format) -> String {
    let same = format.sign(Mark::Same);
    let meaning = match (format.reference.map(|r| analysis.mention(r)), format.view) {
        (Some(reference), View::Own) => format!(
            "+, − and {same}: significantly better than, worse than, and not significantly different from {reference}"
        ),
        (Some(reference), View::Control) => format!(
            "+, = and −: {reference} is significantly better than, not significantly different from, and significantly worse than this algorithm"
        ),
        (None, _) if format.highlight == Highlight::Ring => {
            "A tie with the best is a result not significantly different from it".to_owned()
        }
        (None, _) if format.style == Style::Standard => {
            "*: significantly better than all others; +/−/=: comparisons won, lost and undecided"
                .to_owned()
        }
        (None, _) => "*: significantly better than all others".to_owned(),
    };
    format!("{meaning} ({}).", analysis.method(analysis.control))
}

/// What the signs of a table of scores mean. Notes go into the paper, so they give no advice.
pub fn notes(
    analysis: &Analysis,
    format: &Format,
    indicator: usize,
    instances: &[usize],
    standing: &Standing,
) -> Vec<String> {
    let rows = || instances.iter().map(|&i| &analysis.rows[indicator][i]);
    let cells = |describe: &dyn Fn(&Row, usize, &Sample) -> Option<String>| {
        let mut found = Vec::new();
        for (row, &instance) in rows().zip(instances) {
            let described = row.scored().filter_map(|(a, sample)| describe(row, a, sample));
            found.extend(described.map(|text| format!("{text} on {}", title(analysis, instance))));
        }
        (!found.is_empty()).then(|| some_of(found, NAMED))
    };
    let mut notes = traits(analysis, instances);
    let incomplete = |_: &Row, a, s: &Sample| {
        let share = || format!("{} of {} for {}", s.scored(), s.planned, analysis.mention(a));
        (s.scored() < s.planned).then(share)
    };
    notes.extend(cells(&incomplete).map(|cells| {
        format!(
            "{INCOMPLETE} Some runs failed, are pending or have no score. Runs counted: {cells}."
        )
    }));
    let infeasible = |_: &Row, a, s: &Sample| {
        let share = || format!("{} of {} for {}", s.infeasible(), s.scored(), analysis.mention(a));
        (s.infeasible() > 0).then(share)
    };
    notes.extend(cells(&infeasible).map(|cells| {
        format!(
            "{INFEASIBLE} Runs with no feasible point or no finite score rank last: {cells}. {}",
            infeasible_in_summary(analysis, indicator)
        )
    }));
    let contradiction = |row: &Row, a, _: &Sample| {
        let rival = contradicted(format, row, a)?;
        let (better, worse) =
            if row.places[a] < row.places[rival] { (a, rival) } else { (rival, a) };
        Some(format!("{} against {}", analysis.mention(better), analysis.mention(worse)))
    };
    notes.extend(cells(&contradiction).map(|cells| {
        let summary = analysis.options.summary;
        format!("{CONTRADICTED} The test compares the ranks of the runs, not the {summary}s, so the better {summary} can be significantly worse: {cells}.")
    }));
    notes.extend(flagged(analysis, instances));
    if rows().flat_map(|row| row.samples.iter().flatten()).any(|sample| sample.scored() == 0) {
        notes.push("Marks and highlights compare only the cells that have a score.".to_owned());
    }
    if rows().any(|row| row.uninformative == Some(Uninformative::Outside)) {
        notes.push(format!(
            "{OUTSIDE} No run reached the reference box, so the row is not tested or ranked."
        ));
    }
    let methods = grouped(rows().filter_map(|row| Some((row.estimate.as_deref()?, ()))));
    if !methods.is_empty() {
        let methods = methods.iter().map(|m| m.0.trim_end_matches('.').to_owned());
        notes.push(format!("{ESTIMATED} Estimated: {}.", some_of(methods.collect(), NAMED)));
    }
    if !standing.is_complete() {
        notes.push("Each mean rank is over the algorithm's own rows. Where some are missing, the ranks are scaled to the whole range.".to_owned());
    } else if !standing.ranking.is_empty() && standing.ranked_rows < instances.len() {
        notes.push(format!("Mean ranks are over {}.", standing.rows_in_words()));
    }
    notes.extend(unranked(analysis, standing));
    notes.extend(
        unreachable_level(analysis, indicator, instances)
            .map(|w| sentence(&capitalized(&w.message))),
    );
    notes
}

/// What these problems have that their names do not tell.
pub fn traits(analysis: &Analysis, instances: &[usize]) -> Vec<String> {
    let of_instance = |&at: &usize| {
        let traits = analysis.details.instances.get(&at).into_iter().flat_map(|it| &it.traits);
        traits.map(move |what| (what, at))
    };
    let note = |(what, having): (&String, Vec<usize>)| {
        let name = |at: usize| analysis.input.instances[at].name();
        let named = |&at: &usize| {
            let mut sizes = instances.iter().filter(|&&other| name(other) == name(at));
            let in_all = sizes.all(|other| having.contains(other));
            (if in_all { name(at).to_owned() } else { title(analysis, at) }, ())
        };
        let names: Vec<_> = grouped(having.iter().map(named)).into_iter().map(|it| it.0).collect();
        format!("{} {} {what}.", list(&names), if names.len() == 1 { "has" } else { "have" })
    };
    grouped(instances.iter().flat_map(of_instance)).into_iter().map(note).collect()
}

/// An instance's name, with its sizes only if the study has the problem at several.
fn title(analysis: &Analysis, instance: usize) -> String {
    let (all, own) = (&analysis.input.instances, &analysis.input.instances[instance]);
    match all.iter().filter(|other| other.name() == own.name()).nth(1) {
        Some(_) => own.title(),
        None => own.name().to_owned(),
    }
}

/// What the mean or median makes of runs that rank last.
fn infeasible_in_summary(analysis: &Analysis, indicator: usize) -> &'static str {
    let about = &analysis.input.indicators[indicator];
    match analysis.options.summary {
        _ if about.empty_is_zero() => "They count as 0.",
        Summary::Median => "They count in the median.",
        Summary::Mean => {
            "The mean is that of the other runs, and a cell with a larger share of such runs ranks lower."
        }
    }
}

/// The causes for which runs on these instances are flagged, if any are.
fn flagged(analysis: &Analysis, instances: &[usize]) -> Option<String> {
    let cells = instances.iter().flat_map(|&i| analysis.algorithms().map(move |a| (i, a)));
    let causes = grouped(cells.flat_map(|(instance, algorithm)| {
        let causes = analysis.flagged(instance, algorithm).into_iter();
        causes.map(move |(cause, runs)| (cause, (algorithm, runs.len())))
    }));
    let phrase = |(cause, cells): (&str, Vec<(usize, usize)>)| {
        let share = |(algorithm, runs): (usize, Vec<usize>)| {
            format!("{} of {}", count(runs.iter().sum(), "run"), analysis.mention(algorithm))
        };
        format!("{cause} ({})", some_of(grouped(cells).into_iter().map(share).collect(), NAMED))
    };
    let phrases: Vec<String> = causes.into_iter().map(phrase).collect();
    (!phrases.is_empty()).then(|| format!("{FLAGGED} Flagged: {}.", some_of(phrases, 5)))
}
