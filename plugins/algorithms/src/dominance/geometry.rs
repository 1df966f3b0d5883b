//! What both AGE-MOEAs do: fit an Lp sphere to the first front, and score survival on it.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::survival::Crowded;
use frontbench_sdk::toolkit::waiting::Waiting;
use frontbench_sdk::toolkit::{niching, order, pairwise};

/// The norm of a point at the ideal point, which must not be 0.
const LEAST_NORM: f64 = 1e-12;

/// A way to fit the sphere, and to measure on it. Fronts are normalised.
pub trait Geometry {
    /// The p of the sphere, from the rows `inner` of `front`, of which there is one at least.
    fn exponent(front: &Matrix, inner: &[usize]) -> f64;

    /// The points between which distances are measured, given the Lp norms of `front`.
    fn place(front: Matrix, norms: &[f64]) -> Matrix;

    /// Makes `distances` those from `point` to each of `waiting`.
    fn measure(point: &[f64], waiting: &Waiting, p: f64, distances: &mut Vec<f64>);
}

/// NSGA-II's loop, with the survival score in place of the crowding distance.
pub fn evolve<G: Geometry>(
    breeding: &Breeding,
    constraints: &Constraints,
    run: &mut Run,
    rng: &mut Rng,
) -> Result<Population> {
    let size = run.population();
    let mut population = run.start(size, rng)?;
    let schedule = constraints.schedule(&population);
    let mut standing = survive::<G>(schedule.level(run.progress()), &mut population, size);
    while run.has_budget() {
        let parents = standing.tournament(size, rng);
        let children = breeding.breed(&population.x, &parents, run.encoding(), rng);
        population.extend(&run.evaluate(children)?);
        standing = survive::<G>(schedule.level(run.progress()), &mut population, size);
        run.report(&population);
    }
    Ok(population)
}

fn survive<G: Geometry>(level: Level, population: &mut Population, size: usize) -> Crowded {
    let (x, g) = (Matrix::zeros(population.len(), 0), population.g.clone());
    let rounded = Population { x, f: rounded(&population.f), g };
    let fronts = level.fronts(&rounded);
    let mut first = rounded.f.select(&fronts[0]);
    let ideal = Extent::of(&first).min;
    first = scaling::translated(&first, &ideal);
    let extremes = extremes(&first);
    let factors = niching::divide_by_intercepts(&mut first, &extremes);
    let inner: Vec<usize> = (0..first.len()).filter(|row| !extremes.contains(row)).collect();
    let p = if inner.is_empty() { 1.0 } else { G::exponent(&first, &inner) };
    let p = if p > 0.1 { p.min(20.0) } else { 1.0 };

    let mut survivors = Crowded::default();
    for (rank, front) in fronts.iter().enumerate() {
        let places = front.len().min(size - survivors.members.len());
        if places == 0 {
            break;
        }
        let scores = if rank == 0 {
            scores::<G>(first.clone(), &extremes, p, places)
        } else {
            let points = Matrix::from_fn(front.len(), ideal.len(), |row, at| {
                (rounded.f[front[row]][at] - ideal[at]) * factors[at]
            });
            norms(points, p).iter().map(|norm| 1.0 / norm).collect()
        };
        for &at in &order::descending(&scores)[..places] {
            survivors.members.push(front[at]);
            survivors.distances.push(scores[at]);
            survivors.ranks.push(rank);
        }
    }
    population.keep(&survivors.members);
    survivors
}

/// `points` to 12 digits of each objective's greatest size. Points that differ from an extreme one
/// only by rounding errors would otherwise stay in the first front, and spoil the fit.
fn rounded(points: &Matrix) -> Matrix {
    let Extent { min, max } = Extent::of(points);
    let step = |(min, max): (&f64, &f64)| (1e-12 * max.max(-min)).max(f64::MIN_POSITIVE);
    let steps: Vec<f64> = min.iter().zip(&max).map(step).collect();
    Matrix::from_fn(points.len(), steps.len(), |row, at| {
        (points[row][at] / steps[at]).round() * steps[at]
    })
}

/// The row nearest to each axis.
fn extremes(front: &Matrix) -> Vec<usize> {
    let nearest = |axis| {
        let across = |point: &[f64]| {
            let others = point.iter().enumerate().filter(|&(at, _)| at != axis);
            others.map(|(_, value)| value * value).sum()
        };
        order::least(front.len(), |row| across(&front[row]))
    };
    (0..front.columns()).map(nearest).collect()
}

/// The Lp norm of each row.
fn norms(mut points: Matrix, p: f64) -> Vec<f64> {
    points.as_mut_slice().iter_mut().for_each(|value| *value = value.abs());
    math::pow_all(points.as_mut_slice(), p);
    let mut norms: Vec<f64> = points.rows().map(|powers| powers.iter().sum()).collect();
    math::pow_all(&mut norms, 1.0 / p);
    norms.into_iter().map(|norm| norm.max(LEAST_NORM)).collect()
}

/// The survival scores of the first front. The extremes have infinity. Then, until `places` are
/// taken, the next is the member whose distances to its two nearest among those taken have the
/// greatest sum, over its norm. That ratio is its score. The rest have minus infinity.
pub fn scores<G: Geometry>(front: Matrix, extremes: &[usize], p: f64, places: usize) -> Vec<f64> {
    let norms = norms(front.clone(), p);
    let points = G::place(front, &norms);
    let mut scores = vec![f64::NEG_INFINITY; points.len()];
    extremes.iter().for_each(|&row| scores[row] = f64::INFINITY);
    let mut newly_taken: Vec<usize> = (0..scores.len()).filter(|&row| scores[row] > 0.0).collect();
    let mut waiting = Waiting::without(&points, extremes);
    let mut nearest = vec![[f64::INFINITY; 2]; waiting.rows().len()];
    let mut values = Vec::new();
    for _ in newly_taken.len()..places {
        for row in newly_taken.drain(..) {
            G::measure(&points[row], &waiting, p, &mut values);
            for ([first, second], &distance) in nearest.iter_mut().zip(&values) {
                *second = pairwise::lesser(pairwise::greater(distance, *first), *second);
                *first = pairwise::lesser(distance, *first);
            }
        }
        for ((loss, &[first, second]), &row) in values.iter_mut().zip(&nearest).zip(waiting.rows())
        {
            *loss = -(first + if second < f64::INFINITY { second } else { 0.0 }) / norms[row];
        }
        let best = pairwise::first_least(&values);
        nearest.swap_remove(best);
        let row = waiting.swap_remove(best);
        scores[row] = -values[best];
        newly_taken.push(row);
    }
    scores
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounding_error_keeps_no_point_in_the_first_front() {
        for scale in [1e-20, 1.0, 1e20] {
            let points = [[scale, 0.0], [0.0, 1.01 * scale], [6e-17 * scale, scale]];
            assert_eq!(dominance::non_dominated(&rounded(&Matrix::from_rows(2, points))), [0, 2]);
        }
    }
}
