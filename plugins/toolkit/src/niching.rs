//! NSGA-III's survival: fronts first, then the emptiest reference lines (Deb and Jain, 2014).

use std::hint::select_unpredictable;

use crate::constraints::Level;
use crate::directions::Directions;
use crate::order::key;
use crate::pairwise::{self, greater, lesser};
use crate::scaling::Extent;
use crate::subproblems::lower_ideal;
use crate::survival::Cut;
use crate::{Matrix, Population, Rng, hyperplane, scatter, selection, vector};

/// The reference lines, and the ideal point of all that they have been shown.
#[derive(Clone, Debug)]
pub struct Niching {
    lines: Directions,
    ideal: Vec<f64>,
}

impl Niching {
    /// A line through each row of `weights`.
    pub fn new(weights: &Matrix) -> Self {
        Self { lines: Directions::new(weights), ideal: vec![f64::INFINITY; weights.columns()] }
    }

    /// Cuts `population` down to `size` members, minding its constraints: infeasible members
    /// only fill up, by least violation, and do not move the ideal point.
    pub fn survive(&mut self, population: &mut Population, size: usize, rng: &mut Rng) {
        self.survive_at(Level::STRICT, population, size, rng);
    }

    /// As [`survive`](Self::survive), with the constraints at `level`.
    pub fn survive_at(
        &mut self,
        level: Level,
        population: &mut Population,
        size: usize,
        rng: &mut Rng,
    ) {
        let is_feasible = |member: &usize| level.violation(&population.g[*member]) == 0.0;
        let all_feasible = level.admits_all(population);
        match all_feasible {
            true => self.see(&population.f),
            false => {
                let feasible = Vec::from_iter((0..population.len()).filter(is_feasible));
                self.see(&population.f.select(&feasible));
            }
        }
        let cut = Cut::through(level.fronts_filling(population, size), size);
        let survivors = if !all_feasible && !cut.critical.iter().all(is_feasible) {
            cut.fill(&population.f, |critical, places| {
                selection::distinct(critical.len(), places, rng)
            })
        } else {
            self.fill(&population.f, cut, rng)
        };
        population.keep(&survivors);
    }

    /// The `size` rows of `points` that survive.
    pub fn select(&mut self, points: &Matrix, size: usize, rng: &mut Rng) -> Vec<usize> {
        self.see(points);
        self.fill(points, Cut::of(points, size), rng)
    }

    fn see(&mut self, points: &Matrix) {
        let mut least = vector::tiled(&self.ideal);
        vector::dispatch(
            #[inline(always)]
            || {
                for stretch in points.as_slice().chunks(least.len().max(1)) {
                    for (least, &value) in least.iter_mut().zip(stretch) {
                        *least = lesser(value, *least);
                    }
                }
            },
        );
        for point in least.chunks(self.ideal.len().max(1)) {
            lower_ideal(&mut self.ideal, point);
        }
    }

    fn fill(&self, points: &Matrix, cut: Cut, rng: &mut Rng) -> Vec<usize> {
        let Cut { accepted: mut survivors, critical, places } = cut;
        if places == 0 {
            return survivors;
        }
        let mut candidates = points.select(&[&survivors[..], &critical].concat());
        normalize(&mut candidates, &self.ideal);
        let associations = self.lines.associate(&candidates);
        let (accepted, associations) = associations.split_at(survivors.len());

        let lines = self.lines.units().len();
        let mut counts = vec![0; lines];
        accepted.iter().for_each(|association| counts[association.direction] += 1);
        // A counting sort leaves line l's critical members in `queue[starts[l]..ends[l]]`.
        let (mut starts, mut queued) = (vec![0; lines], 0);
        associations.iter().for_each(|association| starts[association.direction] += 1);
        for start in &mut starts {
            queued += std::mem::replace(start, queued);
        }
        let (mut ends, mut queue) = (starts.clone(), vec![0; queued]);
        // The place in the queue of each line's first nearest member, and its squared distance.
        let mut nearest = Vec::from_iter(starts.iter().map(|&start| (start, u64::MAX)));
        for (association, &member) in associations.iter().zip(&critical) {
            let (line, distance) = (association.direction, key(association.squared_distance()));
            let is_nearer = distance < nearest[line].1;
            nearest[line] = select_unpredictable(is_nearer, (ends[line], distance), nearest[line]);
            queue[ends[line]] = member;
            ends[line] += 1;
        }

        // Drawing again and again among the emptiest lines serves each once, in random order,
        // before any is served twice.
        let size = survivors.len() + places;
        survivors.reserve(places);
        let mut level = 0;
        while survivors.len() < size {
            let mut due = Vec::from_iter(0..lines);
            scatter::retain(&mut due, |line| (starts[line] < ends[line]) & (counts[line] <= level));
            for turn in selection::distinct(due.len(), size - survivors.len(), rng) {
                let (line, start) = (due[turn], starts[due[turn]]);
                let taken = if level == 0 {
                    nearest[line].0
                } else {
                    start + rng.below(ends[line] - start)
                };
                survivors.push(queue[taken]);
                queue[taken] = queue[start];
                starts[line] += 1;
            }
            level += 1;
        }
        survivors
    }
}

/// Moves `ideal` to the origin, and divides by the intercepts of the hyperplane through the
/// extreme points. Where these give no plane with positive intercepts, it divides by the maxima.
pub fn normalize(points: &mut Matrix, ideal: &[f64]) {
    map_by_column(points, ideal, |value, ideal| value - ideal);
    divide_by_intercepts(points, &extremes(points));
}

/// As [`normalize`], for points whose ideal is the origin, and the hyperplane through their rows
/// `extremes`. It returns the factor that each objective was multiplied by.
pub fn divide_by_intercepts(points: &mut Matrix, extremes: &[usize]) -> Vec<f64> {
    let intercepts = hyperplane::through(&points.select(extremes))
        .map(|plane| plane.iter().map(|b| 1.0 / b).collect::<Vec<_>>())
        .filter(|intercepts| intercepts.iter().all(|&cut| cut.is_finite() && cut > 1e-6))
        .unwrap_or_else(|| Extent::of(points).max);
    let factors: Vec<f64> =
        intercepts.iter().map(|&cut| if cut.is_normal() { 1.0 / cut } else { 1.0 }).collect();
    map_by_column(points, &factors, |value, factor| value * factor);
    factors
}

/// Replaces each value by its `image` with its column's entry of `row`.
fn map_by_column(points: &mut Matrix, row: &[f64], image: impl Fn(f64, f64) -> f64) {
    let entries = vector::tiled(&row[..points.columns()]);
    vector::dispatch(
        #[inline(always)]
        || {
            for stretch in points.as_mut_slice().chunks_mut(entries.len().max(1)) {
                for (value, &entry) in stretch.iter_mut().zip(&entries) {
                    *value = image(*value, entry);
                }
            }
        },
    );
}

/// For each axis, the first row of least max fᵢ/wᵢ, where w is 1 on the axis and 1e-6 off it.
pub fn extremes(points: &Matrix) -> Vec<usize> {
    let mut axes = points.transposed();
    let (mut largest, mut second) = (vec![0.0; points.len()], vec![0.0; points.len()]);
    let mut extremes = Vec::with_capacity(points.columns());
    vector::dispatch(
        #[inline(always)]
        || {
            for values in axes.rows() {
                for ((largest, second), &value) in largest.iter_mut().zip(&mut second).zip(values) {
                    *second = greater(lesser(value, *largest), *second);
                    *largest = greater(value, *largest);
                }
            }
            for axis in 0..axes.len() {
                for ((value, &largest), &second) in axes[axis].iter_mut().zip(&largest).zip(&second)
                {
                    let off_axis = if *value == largest { second } else { largest };
                    *value = greater(*value, off_axis * 1e6);
                }
                extremes.push(pairwise::first_least(&axes[axis]));
            }
        },
    );
    extremes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{fixtures, weights};

    #[test]
    fn the_ideal_and_extreme_points_equal_their_definitions() {
        fixtures::for_all(48, fixtures::sets(), |points| {
            let mut niching = Niching::new(&weights::lattice(points.columns(), 1));
            niching.see(&points);
            assert_eq!(niching.ideal, Extent::of(&points).min);

            let points = crate::scaling::translated(&points, &niching.ideal);
            let achievement = |row: usize, axis| {
                let weighted = |(at, &f): (usize, &f64)| if at == axis { f } else { f * 1e6 };
                points[row].iter().enumerate().map(weighted).fold(0.0, f64::max)
            };
            let extreme = |axis| crate::order::least(points.len(), |row| achievement(row, axis));
            let plain = Vec::from_iter((0..points.columns()).map(extreme));
            vector::on_every_path(|| assert_eq!(extremes(&points), plain));
        });
    }

    #[test]
    fn each_line_keeps_its_nearest_whatever_the_scale() {
        let shares = [0.45, 0.0, 0.1, 0.51, 0.9, 1.0, 0.6];
        let points = Matrix::from_rows(2, shares.map(|t| [t - 5.0, 1000.0 * (1.0 - t)]));
        for seed in 0..5 {
            let mut niching = Niching::new(&weights::lattice(2, 2));
            let mut survivors = niching.select(&points, 3, &mut Rng::new(seed));
            survivors.sort_unstable();
            assert_eq!(survivors, [1, 3, 5]);
        }
    }

    #[test]
    fn lines_that_better_fronts_fill_wait() {
        // The first front holds both axes, so the one place left goes to the diagonal.
        let rows = [[0.0, 1.0], [1.0, 0.0], [0.1, 2.0], [2.0, 0.1], [1.2, 1.3]];
        for seed in 0..5 {
            let mut niching = Niching::new(&weights::lattice(2, 2));
            let survivors = niching.select(&Matrix::from_rows(2, rows), 3, &mut Rng::new(seed));
            assert_eq!(survivors, [0, 1, 4]);
        }
    }
}
