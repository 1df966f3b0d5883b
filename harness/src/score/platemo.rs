//! The scale on which PlatEMO gives a hypervolume.
//!
//! Each objective runs from 0, or from the set's own least value if that is lower, to the greatest
//! value in PlatEMO's sample of the front. The volume is a share of the box up to the reference point.

use std::collections::BTreeMap;

use frontbench_toolkit::Matrix;
use frontbench_toolkit::scaling::Extent;

use crate::error::{Error, Result};
use crate::messages::ProblemAt;
use crate::worker::Worker;

/// The size that PlatEMO asks of a sample.
const POINTS: usize = 10_000;
/// Where PlatEMO's sample of a bundled problem ends elsewhere than ours.
const CORNERS: &str = include_str!("platemo_corners.csv");

pub struct Scale {
    /// The point that maps to 1.
    corner: Vec<f64>,
    reference: Vec<f64>,
}

impl Scale {
    /// `settings` are the indicator's.
    pub fn of(
        problem: &ProblemAt,
        objectives: usize,
        settings: &BTreeMap<String, String>,
        worker: &mut Worker,
    ) -> Result<Self> {
        let reference = numbers(settings.get("reference").map_or("", String::as_str));
        if reference.is_empty() || reference.iter().any(|&value| value <= 0.0) {
            return Err(Error::new("`normalize: platemo` needs a `reference` above 0")
                .help("PlatEMO's is 1.1"));
        }
        let reference = reference.into_iter().cycle().take(objectives).collect();
        let sampled = sampled_corner(problem, objectives, worker)?;
        let corner = match listed_corner(problem, objectives) {
            Some(listed) if has_usual_front(problem, &sampled, worker) => listed,
            _ => sampled,
        };
        Ok(Self { corner, reference })
    }

    pub fn apply(&self, mut set: Matrix) -> Matrix {
        let least = Extent::of(&set).min;
        for point in set.rows_mut() {
            for (at, value) in point.iter_mut().enumerate() {
                let (low, high) = (least[at].min(0.0), self.corner[at]);
                // A set that lies wholly beyond a corner below 0 has no range, and no volume.
                *value =
                    if high > low { (*value - low) / (high - low) } else { self.reference[at] };
            }
        }
        set
    }

    pub fn share(&self, volume: f64) -> f64 {
        volume / self.reference.iter().product::<f64>()
    }
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(',').filter_map(|number| number.parse().ok()).collect()
}

fn sampled_corner(problem: &ProblemAt, objectives: usize, worker: &mut Worker) -> Result<Vec<f64>> {
    // The bridge answers a request for no points with the corner, which a problem without a known
    // front has too.
    let points = if problem.target.library.is_of_platemo() { 0 } else { POINTS };
    let known = worker.reference(problem, points).map_err(|failure| failure.into_error())?;
    let front = Matrix::from_rows(objectives, known.front.chunks_exact(objectives));
    let sampled = (!front.is_empty()).then(|| Extent::of(&front).max);
    sampled.or(known.extremes.map(|(_, nadir)| nadir)).ok_or_else(|| {
        Error::new("`normalize: platemo` needs the problem's front, which is not known")
            .help("use `normalize: pooled`, or take the problem `from: platemo`")
    })
}

fn listed_corner(problem: &ProblemAt, objectives: usize) -> Option<Vec<f64>> {
    let start = format!("{},{objectives},", problem.target.name);
    let row = CORNERS.lines().find_map(|line| line.strip_prefix(&start));
    row.filter(|_| problem.target.library.source.is_none()).map(numbers)
}

/// Whether its parameters leave the corner of its front where the defaults have it.
fn has_usual_front(problem: &ProblemAt, corner: &[f64], worker: &mut Worker) -> bool {
    let mut usual = ProblemAt { variables: None, ..problem.clone() };
    usual.target.params.clear();
    let is_near = |(a, b): (f64, &f64)| (a - b).abs() <= 1e-9 * b.abs();
    problem.target.params.is_empty()
        || sampled_corner(&usual, corner.len(), worker)
            .is_ok_and(|found| found.into_iter().zip(corner).all(is_near))
}
