//! The best trade-offs of all runs on an instance, by the algorithm that found each, and their knee.

use super::axes::{Axes, Axis, Layout, Panel, panels};
use super::canvas::{Canvas, MARGIN, Point, draw};
use super::color::INK;
use super::fronts::objective_axis;
use super::pen::legend;
use super::plot::{Plot, Plotter, Subject, spread_out};
use super::scale::Scale;
use crate::{Design, TradeOffs};

pub const KIND: &str = "trade-offs";
const MOST_POINTS: usize = 600;

pub fn plot(plotter: &Plotter, instance: usize, trade_offs: &TradeOffs) -> Option<Plot> {
    let (all, objectives) = (&trade_offs.designs, plotter.analysis.objectives(instance));
    let knee = all.get(trade_offs.knee?)?;
    let drawn = spread_out(&Vec::from_iter(all), Some(MOST_POINTS));
    let count = knee.objectives.len();
    let range = |at: usize| {
        let values = all.iter().map(|design| design.objectives[at]);
        (values.clone().fold(f64::INFINITY, f64::min), values.fold(f64::NEG_INFINITY, f64::max))
    };
    let ranges: Vec<Point> = (0..count).map(range).collect();
    let path = |design: &Design| -> Vec<Point> {
        let share = |(value, &(best, worst)): (&f64, &Point)| match best < worst {
            true => (value - best) / (worst - best),
            false => 0.0,
        };
        match objectives.own(&design.objectives)[..] {
            [x, y] => vec![(x, y)],
            _ => {
                (1..).map(f64::from).zip(design.objectives.iter().zip(&ranges).map(share)).collect()
            }
        }
    };
    let axis = |at: usize| {
        let values = all.iter().map(|design| objectives.own(&design.objectives)[at]);
        Axis::new(Scale::linear(values), &objectives.title(at))
    };
    let paint = |canvas: &mut Canvas, _, axes: &Axes| {
        let placed = |design| Vec::from_iter(path(design).into_iter().map(|point| axes.at(point)));
        for &design in drawn.iter().chain([&knee]) {
            let pen = plotter.pen(design.algorithm);
            match placed(design)[..] {
                [point] => pen.mark(canvas, point, 1.4),
                ref line => canvas.line(line, pen.color.with_opacity(55), 0.35),
            }
        }
        match placed(knee)[..] {
            [point] => canvas.ring(point, 4.0, INK, 0.9),
            ref line => canvas.line(line, INK, 1.4),
        }
    };
    let finders = plotter.analysis.algorithms().filter(|&a| all.iter().any(|it| it.algorithm == a));
    let entries: Vec<_> = finders.map(|a| (plotter.name(a).to_owned(), plotter.pen(a))).collect();
    let title = plotter.title(instance);
    let layout = Layout::of(1);
    let layout =
        Layout { width: if count > 4 { Layout::of(3).width } else { layout.width }, ..layout };
    let drawing = draw(layout.width, |canvas| {
        let (x, y) = match count {
            2 => (axis(0), axis(1)),
            _ => (
                objective_axis(canvas, objectives, count, layout),
                Axis::new(Scale::linear([0.0, 1.0]), "From best (0) to worst (1)"),
            ),
        };
        let frames = [Panel { title: title.clone(), x, y }];
        let bottom = panels(canvas, layout, MARGIN, &frames, paint);
        legend(canvas, &entries, layout.width, bottom)
    });
    let look = match count {
        2 => "The ring marks the knee point.",
        _ => "Each is a line, and the thick one is the knee point.",
    };
    let mut caption = format!("The best trade-offs of all runs on {title}. {look}");
    if drawn.len() < all.len() {
        caption += &format!(" {MOST_POINTS} of them are drawn.");
    }
    Some(plotter.plot(Subject::new(KIND, None, Some(instance)), caption, drawing))
}
