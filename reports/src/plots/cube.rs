//! Three objectives in a box, seen from above and from the side of high values, as the field draws it.

use super::canvas::{Anchor, Area, Canvas, Point};
use super::color::{FAINT, GREY};
use super::font::{LINE, text_width, widest};
use super::scale::{Scale, Tick};

/// The share of the height that the floor takes; the vertical axis has the rest.
const FLOOR: f64 = 0.42;

/// Draws the box and its labels so that they fill `area`. Returns where a point lies in it.
pub fn draw<'a>(
    canvas: &mut Canvas,
    area: Area,
    scales: &'a [Scale],
    names: [String; 3],
) -> impl Fn(&[f64]) -> Point + use<'a> {
    // A long name needs a line below the labels.
    let is_long = names.iter().any(|name| text_width(name) > 2.0 * LINE);
    let height = area.height() - if is_long { 2.0 * LINE } else { LINE };
    let (drop, rise) = (height * FLOOR / 2.0, height * (1.0 - FLOOR));
    // Labels along the floor's edges are kept apart by their height alone.
    let lengths = [drop, drop, rise / 1.5];
    let ticks = [0, 1, 2].map(|axis| scales[axis].ticks(lengths[axis], |_| 0.75 * LINE));
    let label_width = |axis: usize| widest(ticks[axis].iter().map(|tick| &tick.label));
    let left = area.left + label_width(1).max(label_width(2)) + 4.0;
    let right = area.right - label_width(0) - 4.0;
    let reach = ((right - left) / 2.0).min(0.55 * height);
    let origin = ((left + right) / 2.0, area.top + rise);
    let project = move |[a, b, c]: [f64; 3]| -> Point {
        (origin.0 + (b - a) * reach, origin.1 + (a + b) * drop - c * rise)
    };
    walls(canvas, &ticks, project);
    let places = [
        (0, [0.0, 1.0, 0.0], (3.0, 4.0), Anchor::Start),
        (1, [1.0, 0.0, 0.0], (-3.0, 5.5), Anchor::End),
        (2, [1.0, 0.0, 0.0], (-3.0, -1.5), Anchor::End),
    ];
    for (axis, mut corner, (dx, dy), anchor) in places {
        for tick in &ticks[axis] {
            corner[axis] = tick.at;
            let (x, y) = project(corner);
            canvas.text(&tick.label, (x + dx, y + dy), anchor);
        }
    }
    let names_y = area.bottom - LINE / 2.0;
    let (x, y) = project([1.0, 0.0, 1.0]);
    let places =
        [(origin.0 + reach * 0.95, names_y), (origin.0 - reach * 0.95, names_y), (x, y - LINE)];
    for (name, (x, y)) in names.iter().zip(places) {
        let name = canvas.fit(name, 0.45 * area.width());
        let half = text_width(&name) / 2.0;
        canvas.text(&name, (x.max(area.left + half).min(area.right - half), y), Anchor::Middle);
    }
    move |point| project([0, 1, 2].map(|axis| scales[axis].at(point[axis])))
}

/// The floor and the two back walls, each with its grid.
fn walls(canvas: &mut Canvas, ticks: &[Vec<Tick>; 3], project: impl Fn([f64; 3]) -> Point) {
    for (u, v) in [(0, 1), (1, 2), (2, 0)] {
        let on_wall = |along_u: f64, along_v: f64| {
            let mut point = [0.0; 3];
            (point[u], point[v]) = (along_u, along_v);
            project(point)
        };
        for tick in &ticks[u] {
            canvas.line(&[on_wall(tick.at, 0.0), on_wall(tick.at, 1.0)], FAINT, 0.4);
        }
        for tick in &ticks[v] {
            canvas.line(&[on_wall(0.0, tick.at), on_wall(1.0, tick.at)], FAINT, 0.4);
        }
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
        canvas.outline(&corners.map(|(u, v)| on_wall(u, v)), GREY.with_opacity(60), 0.4);
    }
}
