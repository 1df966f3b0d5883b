//! One run's front per algorithm, over the true front.

use super::axes::{Axes, Axis, Layout, Panel, TITLE, panels};
use super::canvas::{Anchor, Area, Canvas, MARGIN, Point, draw};
use super::color::{Color, GREY};
use super::cube;
use super::font::LINE;
use super::plot::{Plot, Plotter, Subject, Tile, spread_out};
use super::scale::Scale;
use crate::designs::Objectives;
use crate::words::list;
use crate::{Figure, Points};

/// The most points drawn of a run's front, and of the true front.
const RUN_POINTS: usize = 600;
pub const TRUE_POINTS: usize = 500;
pub const TRUE_FRONT: Color = Color::hex(0xc4c4c4);

const LEFT_OF_FRAMES: f64 = 45.0;
const LEAST_FOR_A_NAME: f64 = 20.0;

/// What one instance's panels show.
struct Fronts<'a> {
    plotter: &'a Plotter<'a>,
    objectives: usize,
    names: Objectives<'a>,
    /// Each with its algorithm's position, and in the user's signs.
    runs: Vec<(usize, Points)>,
    true_front: Points,
}

/// `fronts` holds each algorithm's position and the front of its chosen run.
pub fn plot(
    plotter: &Plotter,
    instance: usize,
    fronts: &[(usize, Points)],
    true_front: &Points,
) -> Option<Plot> {
    let objectives = fronts.iter().find_map(|front| front.1.first())?.len();
    if objectives < 2 {
        return None;
    }
    let names = plotter.analysis.objectives(instance);
    let usable = |points: &Points, most: usize| {
        let mut points = spread_out(points, Some(most));
        points.retain(|point| point.len() == objectives && point.iter().all(|f| f.is_finite()));
        points.iter().map(|point| names.own(point)).collect()
    };
    let drawn = Fronts {
        plotter,
        objectives,
        names,
        runs: fronts
            .iter()
            .map(|(algorithm, front)| (*algorithm, usable(front, RUN_POINTS)))
            .collect(),
        true_front: usable(true_front, if objectives > 3 { usize::MAX } else { TRUE_POINTS }),
    };
    let title = plotter.title(instance);
    let run = plotter.analysis.options.front_run;
    let whose = format!("The front of each algorithm's {run} run by {}", plotter.indicator_name(0));
    let mut caption = format!("{whose} on {title}");
    caption += match (objectives > 3, drawn.true_front.is_empty()) {
        (false, false) => ", over the true front in grey.",
        (false, true) => ".",
        (true, false) => ", in parallel coordinates. The grey band is the true front's range.",
        (true, true) => ", in parallel coordinates.",
    };
    if objectives > 3 && !names.are_plain() {
        let titles = Vec::from_iter((0..objectives).map(|at| names.title(at)));
        caption += &format!(" The objectives are {}.", list(&titles));
    }
    let limit = format!(" At most {RUN_POINTS} points of a front are drawn.");
    if fronts.iter().any(|front| front.1.len() > RUN_POINTS) {
        caption += &limit;
    }
    let (own, strip) = (Layout::of(fronts.len()), Layout::strip(fronts.len()));
    let tile = Tile {
        drawing: draw(strip.width, |canvas| {
            let top = canvas.title(&title, strip.width);
            drawn.paint(canvas, strip, top)
        }),
        caption: format!(
            "{whose}. A known true front is in grey, and in parallel coordinates its range.{limit}"
        ),
    };
    let drawing = draw(own.width, |canvas| drawn.paint(canvas, own, MARGIN));
    let plot =
        plotter.plot(Subject::new(Figure::Front.name(), None, Some(instance)), caption, drawing);
    Some(Plot { tile: Some(tile), ..plot })
}

/// The horizontal axis of parallel coordinates, with the objectives at 1, 2 and so on. They go by
/// these numbers if they have no names, or there is no room for them.
pub fn objective_axis(
    canvas: &mut Canvas,
    names: Objectives,
    count: usize,
    layout: Layout,
) -> Axis {
    let places: Vec<f64> = (1..=count).map(|k| k as f64).collect();
    let room = (layout.width - LEFT_OF_FRAMES) / (layout.columns * count) as f64 - 9.0;
    if names.are_plain() || room < LEAST_FOR_A_NAME {
        return Axis::new(Scale::of_sizes(places), "Objective");
    }
    let titles: Vec<String> = (0..count).map(|at| names.title(at)).collect();
    let titles = canvas.shorten(&Vec::from_iter(titles.iter().map(String::as_str)), room);
    let scale = Scale::linear([0.7, count as f64 + 0.3]);
    Axis::new(scale.with_stops(places.into_iter().zip(titles).collect()), "Objective")
}

impl Fronts<'_> {
    fn points(&self) -> impl Iterator<Item = &Vec<f64>> {
        self.runs.iter().flat_map(|run| &run.1).chain(&self.true_front)
    }

    fn scale(&self, objective: usize) -> Scale {
        Scale::linear(self.points().map(|point| point[objective]))
    }

    fn paint(&self, canvas: &mut Canvas, layout: Layout, top: f64) -> f64 {
        let axis = |at: usize| Axis::new(self.scale(at), &self.names.title(at));
        let (x, y) = match self.objectives {
            2 => (axis(0), axis(1)),
            3 => return self.cubes(canvas, layout, top),
            _ => (
                objective_axis(canvas, self.names, self.objectives, layout),
                Axis::new(Scale::linear(self.points().flatten().copied()), "Value"),
            ),
        };
        let name = |run: &(usize, Points)| self.plotter.analysis.name(run.0).to_owned();
        let frames =
            self.runs.iter().map(|run| Panel { title: name(run), x: x.clone(), y: y.clone() });
        panels(canvas, layout, top, &Vec::from_iter(frames), |canvas, index, axes| {
            match self.objectives {
                2 => self.scatter(canvas, index, |point| axes.at((point[0], point[1]))),
                _ => self.parallel(canvas, index, axes),
            }
            self.say_if_empty(canvas, index, axes.frame);
        })
    }

    fn cubes(&self, canvas: &mut Canvas, layout: Layout, top: f64) -> f64 {
        let scales = [0, 1, 2].map(|objective| self.scale(objective));
        let (width, height) = (layout.width / layout.columns as f64, 1.3 * layout.height);
        let names: Vec<&str> =
            self.runs.iter().map(|run| self.plotter.analysis.name(run.0)).collect();
        let mut bottom = top;
        for (index, name) in canvas.shorten(&names, width - 2.0 * MARGIN).iter().enumerate() {
            let (column, row) = ((index % layout.columns) as f64, (index / layout.columns) as f64);
            let corner = (column * width + MARGIN, top + TITLE + row * (height + TITLE + MARGIN));
            let area = Area::new(corner, (width - 2.0 * MARGIN, height));
            canvas.text(name, (area.centre().0, area.top - 2.0 - LINE / 2.0), Anchor::Middle);
            let project =
                cube::draw(canvas, area, &scales, [0, 1, 2].map(|at| self.names.title(at)));
            self.scatter(canvas, index, project);
            self.say_if_empty(canvas, index, Area { bottom: area.top + 2.0 * LINE, ..area });
            bottom = area.bottom;
        }
        bottom
    }

    fn say_if_empty(&self, canvas: &mut Canvas, index: usize, area: Area) {
        if self.runs[index].1.is_empty() {
            canvas.colored_text("No points", area.centre(), GREY);
        }
    }

    /// Draws a run's front and the true one as dots, placed by `at`.
    fn scatter(&self, canvas: &mut Canvas, index: usize, at: impl Fn(&[f64]) -> Point) {
        let (algorithm, front) = &self.runs[index];
        canvas.dots(self.true_front.iter().map(|point| at(point)), 0.7, TRUE_FRONT);
        canvas.dots(front.iter().map(|point| at(point)), 1.25, self.plotter.pen(*algorithm).color);
    }

    fn parallel(&self, canvas: &mut Canvas, index: usize, axes: &Axes) {
        let at = |(objective, value): (usize, f64)| axes.at((objective as f64 + 1.0, value));
        let edge = |outermost: fn(f64, f64) -> f64| {
            (0..self.objectives).filter_map(move |objective| {
                let values = self.true_front.iter().map(|point| point[objective]);
                Some((objective, values.reduce(outermost)?))
            })
        };
        let band: Vec<Point> = edge(f64::min).chain(edge(f64::max).rev()).map(at).collect();
        canvas.fill(&band, TRUE_FRONT.with_opacity(50));
        let (algorithm, front) = &self.runs[index];
        for point in front {
            let path: Vec<Point> = point.iter().copied().enumerate().map(at).collect();
            canvas.line(&path, self.plotter.pen(*algorithm).color.with_opacity(55), 0.35);
        }
    }
}
