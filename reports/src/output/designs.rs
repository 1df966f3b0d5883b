//! The page's best trade-offs and failed evaluations, and `failed-points.csv`.

use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::csv::Csv;
use crate::plots::{Plot, TRADE_OFFS, spread_out};
use crate::words::{count, grouped, some_of, thousands};
use crate::{Design, FailedPoint, PlotData, TradeOffs, Variable, escape, tables};

/// The page shows at most so many designs of an instance, and so many of its variables.
const MOST_ROWS: usize = 200;
const MOST_VARIABLES: usize = 40;

/// What the source of a report knows of single points, by instance.
#[derive(Default)]
pub struct Designs {
    pub trade_offs: Vec<(usize, TradeOffs)>,
    /// Each point with its algorithm.
    failed: Vec<(usize, Vec<(usize, FailedPoint)>)>,
    /// What could not be fetched, and why.
    pub warnings: Vec<String>,
}

impl Designs {
    pub fn fetch(analysis: &Analysis, data: &dyn PlotData) -> Self {
        let (mut designs, algorithms) = (Self::default(), Vec::from_iter(analysis.algorithms()));
        let missing = |what: &str, instance: usize, cause: String| {
            format!("no {what} of {}: {cause}", analysis.input.instances[instance].title())
        };
        for instance in analysis.instances() {
            match data.trade_offs(instance, &algorithms) {
                Ok(found) => designs.trade_offs.extend(found.map(|found| (instance, found))),
                Err(cause) => designs.warnings.push(missing("best trade-offs", instance, cause)),
            }
        }
        for instance in analysis.instances_with_failed_evaluations() {
            let mut points = Vec::new();
            for &algorithm in &algorithms {
                match data.failed_points(algorithm, instance) {
                    Ok(found) => points.extend(found.into_iter().map(|point| (algorithm, point))),
                    Err(cause) => designs.warnings.push(missing("failed points", instance, cause)),
                }
            }
            designs.failed.push((instance, points));
        }
        designs
    }

    /// Variables of one name share a column.
    pub fn failed_points_csv(&self, analysis: &Analysis) -> Option<String> {
        const FIXED: &str = "algorithm,problem,objectives,variables,run,evaluation,reason";
        self.failed.first()?;
        let named = self.failed.iter().flat_map(|(instance, _)| {
            let variables = analysis.variables(*instance).iter().enumerate();
            variables.map(move |(at, variable)| (variable.name.as_str(), (*instance, at, variable)))
        });
        let columns = grouped(named);
        let heading = |name: &str| {
            let mark = if FIXED.split(',').any(|fixed| fixed == name) { "x_" } else { "" };
            format!(",{}", escape::csv(&format!("{mark}{name}")))
        };
        let headings: String = columns.iter().map(|column| heading(column.0)).collect();
        let mut csv = Csv::new(&format!("{FIXED}{headings}"));
        for (instance, points) in &self.failed {
            for (algorithm, point) in points {
                csv.text(&analysis.input.algorithms[*algorithm].label);
                csv.instance(&analysis.input.instances[*instance]).number(point.run);
                csv.number(point.evaluation).text(&point.reason);
                for (_, sources) in &columns {
                    let source = sources.iter().find(|source| source.0 == *instance);
                    let value = source.and_then(|source| point.variables.get(source.1));
                    match source.zip(value).and_then(|(source, &value)| source.2.label(value)) {
                        Some(label) => csv.value(label),
                        None => csv.optional(value),
                    };
                }
                csv.end();
            }
        }
        Some(csv.finish())
    }

    pub fn trade_offs_for_page(&self, analysis: &Analysis, plots: &[Plot]) -> Value {
        let section = |&(instance, ref trade_offs): &(usize, TradeOffs)| {
            let TradeOffs { designs, knee, source } = trade_offs;
            let (objectives, variables) =
                (analysis.objectives(instance), analysis.variables(instance));
            let width = designs.first().map_or(0, |design| design.objectives.len());
            let known = designs.iter().map(|design| design.variables.len()).max().unwrap_or(0);
            let shown = &variables[..variables.len().min(known).min(MOST_VARIABLES)];
            let row = |&at: &usize| {
                let Design { algorithm, run, objectives: f, variables: x } = &designs[at];
                let value = |(at, variable)| x.get(at).map(|&value| written(variable, value));
                json!({
                    "knee": Some(at) == *knee,
                    "objectives": objectives.own(f).into_iter().map(number).collect::<Value>(),
                    "variables": shown.iter().enumerate().map(|it| value(it).unwrap_or_default()).collect::<Value>(),
                    "origin": format!("{}, run {run}", analysis.name(*algorithm)),
                })
            };
            let mut rows = spread_out(&Vec::from_iter(0..designs.len()), Some(MOST_ROWS));
            rows.extend(*knee);
            rows.sort_unstable();
            rows.dedup();
            let mut summary = match designs.len() {
                0 => "No run has found a feasible point.".to_owned(),
                all => {
                    format!("{} that no point of any run dominates.", count(all, "feasible design"))
                }
            };
            if rows.len() < designs.len() {
                summary += &format!(" The table has {} of them, evenly spaced.", rows.len());
            }
            if shown.len() < known {
                summary +=
                    &format!(" Of the {known} variables, the first {} are shown.", shown.len());
            }
            json!({
                "instance": instance,
                "title": analysis.input.instances[instance].title(),
                "summary": summary,
                "source": source,
                "objectives": (0..width).map(|at| objectives.title(at)).collect::<Value>(),
                "variables": shown.iter().map(|variable| variable.name.as_str()).collect::<Value>(),
                "knee": knee.as_ref().map(row),
                "rows": rows.iter().map(row).collect::<Value>(),
                "figure": plots.iter().find(|plot| (plot.kind, plot.instance) == (TRADE_OFFS, Some(instance))),
            })
        };
        self.trade_offs.iter().map(section).collect()
    }

    pub fn failed_for_page(&self, analysis: &Analysis) -> Value {
        let section = |&(instance, ref points): &(usize, Vec<(usize, FailedPoint)>)| {
            let reasons = tables::failure_reasons(analysis, &[instance]);
            let place = |(at, variable): (usize, &Variable)| {
                let values =
                    points.iter().filter_map(|(_, point)| point.variables.get(at).copied());
                [variable.name.clone(), spread(variable, values.collect())]
            };
            let variables = analysis.variables(instance).iter().take(MOST_VARIABLES);
            let reason = |&(reason, count): &(&str, u64)| json!({"reason": reason, "count": thousands(count)});
            json!({
                "instance": instance,
                "title": analysis.input.instances[instance].title(),
                "count": count(reasons.iter().map(|reason| reason.1 as usize).sum(), "evaluation"),
                "reasons": reasons.iter().take(MOST_ROWS).map(reason).collect::<Value>(),
                "places": Vec::from_iter(variables.enumerate().map(place)),
            })
        };
        self.failed.iter().map(section).collect()
    }
}

fn written(variable: &Variable, value: f64) -> String {
    variable.label(value).map_or_else(|| number(value), str::to_owned)
}

/// Six significant digits, and a whole number as it is.
fn number(value: f64) -> String {
    let rounded = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    match value.abs() {
        size if size < 1e15 && value.fract() == 0.0 => (value + 0.0).to_string(),
        1e-4..1e15 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// The values that a variable had: each with its count if they are labels or few, or else their range.
fn spread(variable: &Variable, mut values: Vec<f64>) -> String {
    const FEW: usize = 6;
    values.sort_by(f64::total_cmp);
    let mut alike: Vec<&[f64]> = values.chunk_by(|a, b| a == b).collect();
    match values[..] {
        [least, .., most] if variable.labels.is_empty() && alike.len() > FEW => {
            let [least, median, most] = [least, values[values.len() / 2], most].map(number);
            format!("{least} to {most}, with the median at {median}")
        }
        _ => {
            alike.sort_by_key(|same| std::cmp::Reverse(same.len()));
            let counted =
                |same: &&[f64]| format!("{} ({} ×)", written(variable, same[0]), same.len());
            some_of(alike.iter().map(counted).collect(), 2 * FEW)
        }
    }
}
