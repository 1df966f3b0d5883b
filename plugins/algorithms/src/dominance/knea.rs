//! KnEA.

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise::{self, Columns, LANES};
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::{hyperplane, order, vector};

const PAPER: Citation = Citation::new(
    "zhang2015knea",
    "X. Zhang and Y. Tian and Y. Jin",
    "A knee point-driven evolutionary algorithm for many-objective optimization",
    2015,
)
.journal(Citation::TEVC, 19)
.number(6)
.pages(761, 776);

parameters! {
    pub struct Knea {
        /// T: the share of a front that should be knee points.
        knee_share: f64 = 0.5, 0.001..=1.0;
        /// Crossover and mutation.
        breeding: Breeding = Breeding::default();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(Knea);

impl Algorithm for Knea {
    fn about() -> About {
        About::new("knea", "KnEA", "Prefers the knee points of each front")
            .details(
                "Two details follow the authors' code in PlatEMO and not the paper: the distances \
                 to the three nearest members are weighted 3, 2, 1, and the last knee found in a \
                 front does not count as one. Objectives are taken from their minimum, so that \
                 negative ones work. Where the extreme points give no hyperplane, the sum of the \
                 scaled objectives stands in. The paper has no constraints. Here the lesser \
                 violation wins a tournament, and survival chooses among the feasible, or fills \
                 up with the least violating.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let size = run.population();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        let (mut is_knee, mut radii) = (vec![false; size], Vec::new());
        while run.has_budget() {
            let level = schedule.level(run.progress());
            let (f, room) = (&population.f, weighted_distances(&population.f));
            let parents = level.tournament(&population, size, rng, |a, b| {
                let by_knee = is_knee[b].cmp(&is_knee[a]);
                dominance::compare(&f[a], &f[b]).then(by_knee).then(room[b].total_cmp(&room[a]))
            });
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            level.keep_eligible(&mut population, size);
            is_knee = self.survive(&mut population, size, &mut radii);
            run.report(&population);
        }
        Ok(population)
    }
}

impl Knea {
    /// Cuts `population` down to `size` members, and says which are knees. `radii` holds the
    /// neighbourhood ratio r that each front is to use next.
    fn survive(&self, population: &mut Population, size: usize, radii: &mut Vec<f64>) -> Vec<bool> {
        let (ideal, objectives) = (Extent::of(&population.f).min, population.f.columns());
        let mut survivors: Vec<(usize, bool)> = Vec::new();
        for (rank, front) in dominance::fronts(&population.f).into_iter().enumerate() {
            if survivors.len() >= size {
                break;
            }
            if rank == radii.len() {
                radii.push(1.0);
            }
            if front.len() <= objectives {
                survivors.extend(front.iter().map(|&member| (member, true)));
                continue;
            }
            let (mut ranked, knees) = find_knees(&population.f.select(&front), &ideal, radii[rank]);
            let share = knees.len() as f64 / front.len() as f64;
            radii[rank] *= math::exp(-(1.0 - share / self.knee_share) / objectives as f64);
            let knees = &knees[..knees.len() - 1];
            let mut is_knee = vec![false; front.len()];
            knees.iter().for_each(|&knee| is_knee[knee] = true);
            ranked.retain(|&at| !is_knee[at]);
            survivors.extend(knees.iter().chain(&ranked).map(|&at| (front[at], is_knee[at])));
        }
        let (members, is_knee): (Vec<_>, _) = survivors.into_iter().take(size).unzip();
        population.keep(&members);
        is_knee
    }
}

/// The rows of `front` by falling depth below the hyperplane through its extreme points, and, in
/// that order, the knees: those with no deeper knee within `radius` of each objective's range.
fn find_knees(front: &Matrix, ideal: &[f64], radius: f64) -> (Vec<usize>, Vec<usize>) {
    let extent = Extent::of(front);
    let divisors: Vec<f64> = extent.divisors().collect();
    let scaled = Matrix::from_fn(front.len(), ideal.len(), |row, at| {
        (front[row][at] - ideal[at]) / divisors[at]
    });
    let mut extremes = Vec::new();
    for (at, &least) in extent.min.iter().enumerate() {
        let mut largest = (None, least);
        for (row, value) in front.column(at).enumerate() {
            if (largest.0.is_none() || value > largest.1) && !extremes.contains(&row) {
                largest = (Some(row), value);
            }
        }
        extremes.extend(largest.0);
    }
    let plane = hyperplane::through(&scaled.select(&extremes)).unwrap_or(vec![1.0; ideal.len()]);
    let height = |point: &[f64]| point.iter().zip(&plane).map(|(value, b)| value * b).sum();
    let ranked = order::ascending(&scaled.rows().map(height).collect::<Vec<f64>>());

    let columns = Columns::of(&scaled.select(&ranked));
    let (mut knees, mut gaps) =
        (Vec::new(), vec![[f64::INFINITY; LANES]; front.len().div_ceil(LANES)]);
    vector::dispatch(
        #[inline(always)]
        || {
            for (place, &row) in ranked.iter().enumerate() {
                if place > 0 && gaps[place / LANES][place % LANES] <= radius {
                    continue;
                }
                knees.push(row);
                for (group, gaps) in gaps.iter_mut().enumerate().skip(place / LANES) {
                    let step = |widest, p: f64, q: f64| pairwise::greater((p - q).abs(), widest);
                    let widest = columns.fold_group(group, &scaled[row], 0.0, step);
                    for lane in 0..LANES {
                        gaps[lane] = pairwise::lesser(widest[lane], gaps[lane]);
                    }
                }
            }
        },
    );
    (ranked, knees)
}

/// 3d₁ + 2d₂ + d₃ for each point, where the d are the distances to its three nearest.
fn weighted_distances(points: &Matrix) -> Vec<f64> {
    let columns = Columns::of(points);
    let mut distances = Vec::with_capacity(points.len() + LANES);
    vector::dispatch(
        #[inline(always)]
        || {
            for group in 0..points.len().div_ceil(LANES) {
                // The nearest of all is the point itself.
                let mut nearest = [[f64::INFINITY; LANES]; 4];
                for other in 0..points.len() {
                    let mut squares =
                        columns.fold_group(group, &points[other], 0.0, pairwise::squared);
                    for kept in &mut nearest {
                        for lane in 0..LANES {
                            let nearer = pairwise::lesser(squares[lane], kept[lane]);
                            squares[lane] = pairwise::greater(squares[lane], kept[lane]);
                            kept[lane] = nearer;
                        }
                    }
                }
                let [_, first, second, third] = nearest.map(|squares| squares.map(f64::sqrt));
                distances
                    .extend((0..LANES).map(|at| 3.0 * first[at] + 2.0 * second[at] + third[at]));
            }
        },
    );
    distances.truncate(points.len());
    distances
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy};

    #[test]
    fn knees_are_the_deepest_of_their_neighbourhoods() {
        let rows = [[0.0, 10.0], [1.0, 5.0], [2.0, 4.5], [6.0, 1.0], [7.0, 0.5], [10.0, 0.0]];
        let front = Matrix::from_rows(2, rows.map(|[a, b]| [a - 20.0, 100.0 * b]));
        let (ranked, knees) = find_knees(&front, &[-20.0, 0.0], 0.15);
        assert_eq!((ranked, knees), (vec![1, 2, 3, 4, 0, 5], vec![1, 3, 0, 5]));
        assert_eq!(find_knees(&front, &[-20.0, 0.0], 0.52).1, [1, 4]);
    }

    #[test]
    fn weighted_distances_equal_the_definition() {
        let sets = fixtures::sets().prop_filter("three neighbours", |points| points.len() > 3);
        fixtures::for_all(32, sets, |points| {
            let plain = |p| {
                let mut all: Vec<f64> =
                    points.rows().map(|q| fixtures::squared_distance(p, q).sqrt()).collect();
                all.sort_by(f64::total_cmp);
                3.0 * all[1] + 2.0 * all[2] + all[3]
            };
            assert_eq!(weighted_distances(&points), points.rows().map(plain).collect::<Vec<_>>());
        });
    }
}
