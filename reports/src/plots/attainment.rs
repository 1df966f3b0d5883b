//! Attainment surfaces of two objectives, and where two algorithms' attainment functions differ
//! (López-Ibáñez, Paquete and Stützle 2010).

use super::axes::{Axes, Axis, Layout, Panel, panels};
use super::canvas::{Area, Canvas, MARGIN, Point, draw};
use super::color::GREY;
use super::fronts::{TRUE_FRONT, TRUE_POINTS};
use super::pen::{Pen, legend};
use super::plot::{Plot, Plotter, Subject, Tile, spread_out};
use super::scale::Scale;
use crate::statistics::Attainment;
use crate::{FurtherFigure, Points};

/// Surfaces and differences are drawn to within so many points.
const RESOLUTION: f64 = 0.5;
/// The opacity of a difference of at least 20, 40, 60 and 80 percent.
const SHADES: [u8; 4] = [22, 45, 70, 100];

/// The runs of every algorithm on one instance.
pub struct Attainments<'a> {
    plotter: &'a Plotter<'a>,
    instance: usize,
    /// Each with its algorithm's position.
    cells: Vec<(usize, Attainment)>,
    true_front: Vec<Point>,
    /// Of the minimised objectives.
    scales: [Scale; 2],
    /// In the user's signs.
    axes: [Axis; 2],
}

/// A panel whose surfaces are worked out for minimised objectives, and drawn mirrored where the user
/// maximises.
struct Mirrored<'a> {
    axes: Axes<'a>,
    maximized: [bool; 2],
}

impl Mirrored<'_> {
    fn point(&self, (x, y): Point) -> Point {
        let Area { left, top, right, bottom } = self.axes.frame;
        let [across, up] = self.maximized;
        (if across { left + right - x } else { x }, if up { top + bottom - y } else { y })
    }

    fn area(&self, area: &Area) -> Area {
        let [a, b] = [(area.left, area.top), (area.right, area.bottom)].map(|it| self.point(it));
        Area { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    fn staircase(&self, surface: &[[f64; 2]]) -> Vec<Point> {
        staircase(&self.axes, surface).into_iter().map(|point| self.point(point)).collect()
    }
}

impl<'a> Attainments<'a> {
    pub fn new(
        plotter: &'a Plotter<'a>,
        instance: usize,
        cells: Vec<(usize, Attainment)>,
        true_front: &Points,
    ) -> Self {
        let true_front = spread_out(true_front, Some(TRUE_POINTS));
        let true_front: Vec<Point> =
            true_front.iter().filter(|p| p.len() == 2).map(|p| (p[0], p[1])).collect();
        let surfaces =
            cells.iter().flat_map(|cell| [0.0, 50.0, 100.0].map(|percent| cell.1.surface(percent)));
        let points: Vec<Point> =
            surfaces.flatten().map(Point::from).chain(true_front.iter().copied()).collect();
        let names = plotter.analysis.objectives(instance);
        let scale =
            |at: usize, sign: f64| Scale::linear(points.iter().map(|&(x, y)| sign * [x, y][at]));
        let axis = |at: usize| {
            Axis::new(scale(at, if names.is_maximized(at) { -1.0 } else { 1.0 }), &names.title(at))
        };
        let (scales, axes) = ([0, 1].map(|at| scale(at, 1.0)), [0, 1].map(axis));
        Self { plotter, instance, cells, true_front, scales, axes }
    }

    pub fn surfaces(&self) -> Plot {
        let caption = |place: &str| {
            format!(
                "Attainment surfaces{place}. The line bounds what half of the runs attain, the inner band spans 25% to 75% of them, and the outer one the best to the worst. Runs without a feasible point count, and attain nothing. A known true front is in grey."
            )
        };
        let cells: Vec<_> = self.cells.iter().collect();
        self.figure(
            FurtherFigure::Attainment,
            &cells,
            None,
            caption,
            |canvas, panel, (algorithm, runs)| {
                canvas.dots(
                    self.true_front.iter().map(|&point| panel.point(panel.axes.at(point))),
                    0.7,
                    TRUE_FRONT,
                );
                let color = self.plotter.pen(*algorithm).color;
                let stairs = |percent| panel.staircase(&runs.surface(percent));
                for (outer, inner, opacity) in [(0.0, 100.0, 18), (25.0, 75.0, 30)] {
                    let band: Vec<Point> =
                        stairs(outer).into_iter().chain(stairs(inner).into_iter().rev()).collect();
                    canvas.fill(&band, color.with_opacity(opacity));
                }
                canvas.line(&stairs(50.0), color, 0.8);
            },
        )
    }

    /// Each algorithm against the control, or else against the best on this instance.
    pub fn differences(&self) -> Option<Plot> {
        let analysis = self.plotter.analysis;
        let order = |cell: &&(usize, Attainment)| {
            (Some(cell.0) != analysis.control, analysis.rows[0][self.instance].places[cell.0])
        };
        let (reference, theirs) = self.cells.iter().min_by_key(order)?;
        let cells: Vec<_> = self.cells.iter().filter(|cell| cell.0 != *reference).collect();
        cells.first()?;
        let caption = |place: &str| {
            format!(
                "Differences of attainment{place}, between each panel's algorithm and the one in the legend. A region has the colour of the one whose runs attain it more often, growing stronger at differences of 20, 40, 60 and 80 percentage points. The grey lines bound what any run and what all runs of the two attain."
            )
        };
        let rivals = cells.iter().map(|cell| self.plotter.pen(cell.0).color);
        let pen = self.plotter.pen(*reference).apart_from(&Vec::from_iter(rivals));
        let kind = FurtherFigure::AttainmentDifference;
        Some(self.figure(
            kind,
            &cells,
            Some((*reference, pen)),
            caption,
            |canvas, panel, (algorithm, ours)| {
                let sides = [self.plotter.pen(*algorithm), pen].into_iter().zip(regions(
                    &panel.axes,
                    ours,
                    theirs,
                ));
                for (pen, levels) in sides {
                    for (areas, opacity) in levels.iter().zip(SHADES) {
                        let areas: Vec<Area> = areas.iter().map(|area| panel.area(area)).collect();
                        canvas.rectangles(&areas, pen.color.with_opacity(opacity));
                    }
                }
                // A surface stands for its runs: the best of both, and the worst, are those of all runs.
                for percent in [0.0, 100.0] {
                    let both = Attainment::new([ours.surface(percent), theirs.surface(percent)]);
                    canvas.line(&panel.staircase(&both.surface(percent)), GREY, 0.35);
                }
            },
        ))
    }

    fn figure(
        &self,
        kind: FurtherFigure,
        cells: &[&(usize, Attainment)],
        in_legend: Option<(usize, Pen)>,
        caption: impl Fn(&str) -> String,
        paint: impl Fn(&mut Canvas, &Mirrored, &(usize, Attainment)),
    ) -> Plot {
        let plotter = self.plotter;
        let title = plotter.title(self.instance);
        let frames = cells.iter().map(|cell| Panel {
            title: plotter.analysis.name(cell.0).to_owned(),
            x: self.axes[0].clone(),
            y: self.axes[1].clone(),
        });
        let frames: Vec<Panel> = frames.collect();
        let entries = Vec::from_iter(in_legend.map(|(a, pen)| (plotter.name(a).to_owned(), pen)));
        let maximized =
            [0, 1].map(|at| plotter.analysis.objectives(self.instance).is_maximized(at));
        let [x, y] = &self.scales;
        let drawing = |layout: Layout, heading: Option<&str>| {
            draw(layout.width, |canvas| {
                let top = heading.map_or(MARGIN, |text| canvas.title(text, layout.width));
                let bottom = panels(canvas, layout, top, &frames, |canvas, index, axes| {
                    let axes = Axes { frame: axes.frame, x, y };
                    paint(canvas, &Mirrored { axes, maximized }, cells[index])
                });
                legend(canvas, &entries, layout.width, bottom)
            })
        };
        let tile = Tile {
            drawing: drawing(Layout::strip(cells.len()), Some(&title)),
            caption: caption(""),
        };
        let subject = Subject::new(kind.name(), None, Some(self.instance));
        let own = drawing(Layout::of(cells.len()), None);
        Plot { tile: Some(tile), ..plotter.plot(subject, caption(&format!(" on {title}")), own) }
    }
}

/// The edge of what a surface dominates, from the top of the frame to its right side. That of no
/// points is the top right corner.
fn staircase(axes: &Axes, surface: &[[f64; 2]]) -> Vec<Point> {
    let mut corners: Vec<Point> = surface.iter().map(|&point| axes.at(point.into())).collect();
    corners.dedup_by(|next, kept| (next.0 - kept.0).max(next.1 - kept.1) < RESOLUTION / 2.0);
    let (mut path, mut y) = (Vec::new(), axes.frame.top);
    for corner in corners {
        path.extend([(corner.0, y), corner]);
        y = corner.1;
    }
    path.push((axes.frame.right, y));
    path
}

/// The regions that `ours` attains more often, and those that `theirs` does, by the levels of [`SHADES`].
fn regions(axes: &Axes, ours: &Attainment, theirs: &Attainment) -> [[Vec<Area>; 4]; 2] {
    let frame = axes.frame;
    let columns = (frame.width() / RESOLUTION).ceil() as usize;
    let column = |index: usize| {
        let first = axes.x.value((index as f64 + 0.5) / columns as f64);
        let y = |height: f64| {
            let below_top = axes.at((first, height)).1 - frame.top;
            frame.top + ((below_top / RESOLUTION).round() * RESOLUTION).min(frame.height())
        };
        let mut steps: Vec<(f64, isize)> = levels(ours, theirs, first)
            .into_iter()
            .map(|(height, level)| (y(height), level))
            .collect();
        // Of steps too close to be drawn apart, the last decides the level.
        steps.reverse();
        steps.dedup_by_key(|step| step.0);
        steps.reverse();
        steps.dedup_by_key(|step| step.1);
        steps
    };
    let steps: Vec<Vec<(f64, isize)>> = (0..columns).map(column).collect();
    let (mut regions, mut left) = (<[[Vec<Area>; 4]; 2]>::default(), frame.left);
    for alike in steps.chunk_by(|a, b| a == b) {
        let right = left + frame.width() * alike.len() as f64 / columns as f64;
        let tops = alike[0].iter().skip(1).map(|step| step.0).chain([frame.top]);
        for (&(bottom, level), top) in alike[0].iter().zip(tops) {
            if level != 0 && top < bottom {
                regions[usize::from(level < 0)][level.unsigned_abs() - 1].push(Area {
                    left,
                    top,
                    right,
                    bottom,
                });
            }
        }
        left = right;
    }
    regions
}

/// Along the second objective, each height at which a run starts to attain, and from there on the
/// difference of the two shares in whole fifths, 4 at most.
fn levels(ours: &Attainment, theirs: &Attainment, first: f64) -> Vec<(f64, isize)> {
    let (our_runs, their_runs) = (ours.runs() as isize, theirs.runs() as isize);
    let gains = ours.heights(first).into_iter().map(|height| (height, their_runs));
    let mut changes: Vec<_> =
        gains.chain(theirs.heights(first).into_iter().map(|height| (height, -our_runs))).collect();
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let running = changes.into_iter().scan(0, |lead, (height, change)| {
        *lead += change;
        Some((height, (5 * *lead / (our_runs * their_runs)).clamp(-4, 4)))
    });
    running.collect()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn runs() -> impl Strategy<Value = Attainment> {
        let point = prop::array::uniform2((0..8).prop_map(f64::from));
        prop::collection::vec(prop::collection::vec(point, 0..5), 1..8).prop_map(Attainment::new)
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            cases: 64,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_region_has_the_shade_of_the_difference_of_shares(ours in runs(), theirs in runs()) {
            let scale = Scale::linear([0.0, 8.0]);
            let axes = Axes { frame: Area::new((30.0, 20.0), (90.0, 70.0)), x: &scale, y: &scale };
            let regions = regions(&axes, &ours, &theirs);
            for cell in 0..64 {
                let point = [cell / 8, cell % 8].map(|k| f64::from(k) + 0.45);
                let (x, y) = axes.at(point.into());
                let covers = |area: &&Area| (area.left..area.right).contains(&x) && (area.top..area.bottom).contains(&y);
                let level = |side: usize| -> usize {
                    (1..).zip(&regions[side]).map(|(level, areas)| level * areas.iter().filter(covers).count()).sum()
                };
                let lead = ours.share(point) - theirs.share(point);
                let expected = |lead: f64| ((5.0 * lead + 1e-9) as usize).min(4);
                prop_assert_eq!((level(0), level(1)), (expected(lead), expected(-lead)));
            }
        }
    }
}
