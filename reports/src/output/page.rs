//! `index.html`: the answer first, then the tables and plots behind it.

use serde_json::{Value, json};
use tera::Context;

use super::bibliography::Bibliography;
use super::contents::{Contents, RenderedTable};
use super::page_cells::{address, instance_address};
use super::setup::Setup;
use super::templates::Templates;
use super::{page_data, tidy};
use crate::analysis::{Analysis, Standing, verdict, warnings};
use crate::plots::{Pen, Plot, TRADE_OFFS};
use crate::words::{brief, count, grouped, some_of};
use crate::{Error, Figure, Split, Status};

/// The page lists at most so many kinds of failure, each cut to so many characters.
const FAILURES: usize = 100;
const REASON_LENGTH: usize = 2000;

pub fn render(
    analysis: &Analysis,
    templates: &Templates,
    contents: &Contents,
) -> Result<String, Error> {
    let input = analysis.input;
    let addresses = json!({
        "indicators": input.indicators.iter().map(|one| address(&one.label)).collect::<Value>(),
        "algorithms": input.algorithms.iter().map(|one| address(&one.label)).collect::<Value>(),
        "instances": input.instances.iter().map(instance_address).collect::<Value>(),
    });
    let table = |set: &RenderedTable| {
        let mut context = Context::new();
        context.insert("table", &set.table);
        context.insert("latex", &set.latex);
        context.insert("addresses", &addresses);
        let html = templates.render("html/table.html", &context)?;
        let detailed = set.table.rows.iter().any(|row| row.instance.is_some());
        Ok(
            json!({"title": set.table.title, "indicator": set.table.indicator, "detailed": detailed, "html": html}),
        )
    };
    let tables = |sets: &[RenderedTable]| sets.iter().map(table).collect::<Result<Value, Error>>();
    let plots = contents.plots.iter().filter(|plot| !plot.grid && plot.kind != TRADE_OFFS);
    let by_instance = grouped(plots.clone().filter_map(|plot| Some((plot.instance?, plot))));
    let galleries = by_instance.iter().map(|(instance, figures)| {
        json!({"instance": instance, "title": input.instances[*instance].title(), "figures": figures})
    });
    let (of_paper, of_study): (Vec<&Plot>, Vec<&Plot>) = plots
        .filter(|plot| plot.instance.is_none())
        .partition(|plot| plot.kind == Figure::Published.name());
    let runs = input.cells.iter().flat_map(|cell| &cell.runs);
    let problems = grouped(input.instances.iter().map(|instance| (instance.name(), ())));
    let sizes = |split| -> Vec<usize> { analysis.sizes(split).iter().map(|size| size.0).collect() };
    let mut context = Context::new();
    context.insert("name", &input.name);
    context.insert(
        "runs",
        &count(runs.filter(|run| run.status == Status::Ok).count(), "finished run"),
    );
    context.insert(
        "answers",
        &(0..input.indicators.len()).map(|i| answer(analysis, i)).collect::<Value>(),
    );
    context.insert("warnings", &warnings(analysis));
    context.insert("notes", &[&input.notes[..], &analysis.details.advice].concat());
    context.insert("problems", &problems.iter().map(|problem| problem.0).collect::<Vec<_>>());
    context.insert("objectives", &sizes(Split::Objectives));
    context.insert("variables", &sizes(Split::Variables));
    context.insert("tables", &tables(&contents.results)?);
    context.insert("published_tables", &tables(&contents.published)?);
    context.insert("figures", &of_study);
    context.insert("published_figures", &of_paper);
    context.insert("galleries", &galleries.collect::<Value>());
    context.insert("grids", &Vec::from_iter(contents.plots.iter().filter(|plot| plot.grid)));
    context.insert(
        "figure_notes",
        &Vec::from_iter(contents.notes.iter().cloned().chain(left_behind(&contents.plots))),
    );
    context.insert("views", &analysis.details.views);
    context.insert("time_caveat", &analysis.time_caveat());
    context.insert("failures", &failures(analysis));
    context.insert("trade_offs", &contents.designs.trade_offs_for_page(analysis, &contents.plots));
    context.insert("failed_evaluations", &contents.designs.failed_for_page(analysis));
    context.insert("setup", &Setup::new(analysis, &Bibliography::new(input)));
    context.insert("provenance", &input.provenance);
    context.insert("files", &contents.data_files);
    context.insert("css", templates.source("html/page.css"));
    context.insert("script", templates.source("html/page.js"));
    context.insert("data", &page_data::json(analysis));
    templates.render("html/index.html", &context)
}

/// Says so if the page is too small for some plots.
fn left_behind(plots: &[Plot]) -> Option<String> {
    let is_behind = |plot: &&Plot| !plot.grid && plot.svg.is_empty() && plot.packed.is_empty();
    let behind = plots.iter().filter(is_behind).count();
    (behind > 0).then(|| {
        format!(
            "To keep this page small, it shows the last {} only from the report's folder.",
            count(behind, "plot")
        )
    })
}

fn answer(analysis: &Analysis, indicator: usize) -> Value {
    let all = analysis.instances();
    let standing = Standing::new(&analysis.rows[indicator], &all);
    let contenders = standing.ranking.len() as f64;
    let line = |(algorithm, rank): (usize, Option<f64>)| {
        json!({
            "name": analysis.name(algorithm),
            "color": Pen::of(analysis, algorithm).css(),
            "rank": rank.map_or("–".to_owned(), |rank| format!("{rank:.2}")),
            "instances": standing.rows_of(algorithm),
            "bar": rank.map_or(0.0, |rank| 100.0 * (contenders + 1.0 - rank) / contenders).round() as u32,
            "best": standing.times_best(algorithm),
            "tally": standing.overall_tally(algorithm),
            "seconds": analysis.cpu_seconds(&all, algorithm).map(brief),
            "best_on": best_on(analysis, indicator, algorithm),
        })
    };
    let ranked = standing.ranking.iter().map(|&(algorithm, rank)| (algorithm, Some(rank)));
    let unranked = standing.unranked.iter().map(|&algorithm| (algorithm, None));
    let verdict = verdict(analysis, indicator);
    json!({
        "indicator": indicator,
        "name": analysis.input.indicators[indicator].name(),
        "headline": verdict.headline,
        "detail": verdict.detail,
        "control": analysis.control.map(|control| analysis.name(control)),
        "timed": analysis.algorithms().any(|a| analysis.cpu_seconds(&all, a).is_some()),
        "standings": ranked.chain(unranked).map(line).collect::<Value>(),
        "uneven": !standing.is_complete() || !standing.unranked.is_empty(),
    })
}

/// The problems on which an algorithm is best, its strongest first: `DTLZ2 and WFG4 (2 of 5)`.
fn best_on(analysis: &Analysis, indicator: usize, algorithm: usize) -> String {
    let rows = analysis.input.instances.iter().zip(&analysis.rows[indicator]);
    let problems = grouped(rows.map(|(instance, row)| (instance.name(), row.is_best(algorithm))));
    let wins = problems
        .iter()
        .map(|(name, best)| (name, best.iter().filter(|&&best| best).count(), best.len()));
    let mut wins: Vec<_> = wins.filter(|&(_, won, _)| won > 0).collect();
    wins.sort_by(|a, b| (b.1 * a.2).cmp(&(a.1 * b.2)));
    let phrase = |(name, won, of): (&&str, usize, usize)| {
        if won == of { (*name).to_owned() } else { format!("{name} ({won}\u{a0}of\u{a0}{of})") }
    };
    some_of(wins.into_iter().map(phrase).collect(), 5)
}

fn failures(analysis: &Analysis) -> Value {
    let failed = tidy::ordered_runs(analysis).filter_map(|(cell, run)| match &run.status {
        Status::Failed(reason) => Some(((cell.algorithm, reason), (cell.instance, run.number))),
        _ => None,
    });
    let kinds = grouped(failed);
    let listed = kinds.iter().take(FAILURES).map(|((algorithm, reason), runs)| {
        let place = |&(instance, run): &(usize, u32)| {
            format!("run {run} on {}", analysis.input.instances[instance].title())
        };
        json!({
            "algorithm": analysis.name(*algorithm),
            "count": count(runs.len(), "run"),
            "runs": some_of(runs.iter().map(place).collect(), 6),
            "reason": reason.chars().take(REASON_LENGTH).collect::<String>(),
        })
    });
    listed.collect()
}
