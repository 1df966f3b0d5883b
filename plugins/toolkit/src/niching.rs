//! NSGA-III's survival: fronts first, then the emptiest reference lines (Deb and Jain, 2014).

use crate::constraints::Level;
use crate::directions::Directions;
use crate::scaling::Extent;
use crate::survival::Cut;
use crate::{Matrix, Population, Rng, hyperplane, pairwise, selection};

/// The reference lines, and the ideal point of all that they have been shown.
#[derive(Clone, Debug)]
pub struct Niching {
    lines: Directions,
    seen: Extent,
}

impl Niching {
    /// A line through each row of `weights`.
    pub fn new(weights: &Matrix) -> Self {
        Self { lines: Directions::new(weights), seen: Extent::of(&Matrix::new(weights.columns())) }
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
        for member in (0..population.len()).filter(is_feasible) {
            self.seen.include(&population.f[member]);
        }
        let cut = Cut::through(level.fronts_filling(population, size), size);
        let survivors = if !cut.critical.iter().all(is_feasible) {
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
        points.rows().for_each(|point| self.seen.include(point));
        self.fill(points, Cut::of(points, size), rng)
    }

    fn fill(&self, points: &Matrix, cut: Cut, rng: &mut Rng) -> Vec<usize> {
        let Cut { accepted: mut survivors, critical, places } = cut;
        if places == 0 {
            return survivors;
        }
        let mut candidates = points.select(&[&survivors[..], &critical].concat());
        normalize(&mut candidates, &self.seen.min);
        let associations = self.lines.associate(&candidates);
        let (accepted, associations) = associations.split_at(survivors.len());

        let mut counts = vec![0; self.lines.units().len()];
        accepted.iter().for_each(|association| counts[association.direction] += 1);
        // The critical members by line: a counting sort.
        let mut starts = vec![0; counts.len() + 1];
        associations.iter().for_each(|association| starts[association.direction + 1] += 1);
        (1..starts.len()).for_each(|line| starts[line] += starts[line - 1]);
        let mut queue = vec![(0, 0); associations.len()];
        for (at, association) in associations.iter().enumerate() {
            queue[starts[association.direction]] = (association.direction, at);
            starts[association.direction] += 1;
        }
        let mut waiting: Vec<_> = queue.chunk_by_mut(|a, b| a.0 == b.0).collect();

        // Drawing again and again among the emptiest lines serves each once, in random order,
        // before any is served twice.
        let size = survivors.len() + places;
        let mut level = 0;
        while survivors.len() < size {
            let is_due = |members: &[(usize, usize)]| {
                members.first().is_some_and(|&(line, _)| counts[line] <= level)
            };
            let due: Vec<usize> = (0..waiting.len()).filter(|&at| is_due(waiting[at])).collect();
            for turn in selection::distinct(due.len(), size - survivors.len(), rng) {
                let members = std::mem::take(&mut waiting[due[turn]]);
                let distance = |at: &usize| associations[members[*at].1].squared_distance();
                let nearest =
                    || (0..members.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                let taken =
                    if level == 0 { nearest().unwrap_or(0) } else { rng.below(members.len()) };
                members.swap(0, taken);
                survivors.push(critical[members[0].1]);
                waiting[due[turn]] = &mut members[1..];
            }
            level += 1;
        }
        survivors
    }
}

/// Moves `ideal` to the origin, and divides by the intercepts of the hyperplane through the
/// extreme points. Where these give no plane with positive intercepts, it divides by the maxima.
pub fn normalize(points: &mut Matrix, ideal: &[f64]) {
    for point in points.rows_mut() {
        point.iter_mut().zip(ideal).for_each(|(value, ideal)| *value -= ideal);
    }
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
    for point in points.rows_mut() {
        point.iter_mut().zip(&factors).for_each(|(value, factor)| *value *= factor);
    }
    factors
}

/// For each axis, the first row of least max fᵢ/wᵢ, where w is 1 on the axis and 1e-6 off it.
pub fn extremes(points: &Matrix) -> Vec<usize> {
    let mut best = vec![(f64::INFINITY, 0); points.columns()];
    for (row, point) in points.rows().enumerate() {
        let (largest, second) = point.iter().fold((0.0, 0.0), |(largest, second), &value| {
            let runner_up = pairwise::lesser(value, largest);
            (pairwise::greater(value, largest), pairwise::greater(runner_up, second))
        });
        for (best, &value) in best.iter_mut().zip(point) {
            let off_axis = if value == largest { second } else { largest };
            let achievement = pairwise::greater(value, off_axis * 1e6);
            if achievement < best.0 {
                *best = (achievement, row);
            }
        }
    }
    best.into_iter().map(|(_, row)| row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::weights;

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
