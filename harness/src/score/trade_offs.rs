//! The best trade-offs of an instance: the non-dominated union of its runs, and the knee of that.

use std::collections::HashSet;

use frontbench_toolkit::constraints::is_feasible;
use frontbench_toolkit::{Matrix, dominance, scaling};

use crate::error::Result;
use crate::grid::Cell;
use crate::store::Store;
use crate::study::SetKind;

/// A front has a knee if it bulges by more than this share of the objectives' ranges.
const LEAST_BULGE: f64 = 0.01;

/// A feasible point of a run. Its variables and constraint values are empty if they were not kept.
pub struct Design {
    /// Minimised, as the store has them.
    pub f: Vec<f64>,
    pub x: Vec<f64>,
    pub g: Vec<f64>,
    /// The first run that has it: the position of its algorithm, its number, and its evaluations.
    pub algorithm: usize,
    pub run: u32,
    pub evaluations: Option<u64>,
}

pub struct TradeOffs {
    /// Distinct, and the best in the first objective first.
    pub designs: Vec<Design>,
    /// A position in `designs`, unless there are none.
    pub knee: Option<usize>,
    /// How many runs were pooled.
    pub runs: usize,
}

impl TradeOffs {
    /// Pools the runs of `cells`, which are of one instance.
    pub fn of(cells: &[&Cell], store: &Store, of: SetKind, with_variables: bool) -> Result<Self> {
        let (mut designs, mut runs) = (Vec::new(), 0);
        for cell in cells {
            for run in store.runs(cell)?.into_iter().filter(|run| run.size(of).is_some()) {
                runs += 1;
                let set = store.set(run.id, of, with_variables)?;
                let feasible = (0..set.len()).filter(|&member| is_feasible(&set.g[member]));
                designs.extend(feasible.map(|member| Design {
                    f: set.f[member].to_vec(),
                    x: set.x[member].to_vec(),
                    g: set.g[member].to_vec(),
                    algorithm: cell.algorithm,
                    run: run.number,
                    evaluations: run.evaluations,
                }));
            }
            designs = non_dominated(designs);
        }
        let mut seen = HashSet::new();
        designs.retain(|Design { f, x, .. }| {
            seen.insert(Vec::from_iter(f.iter().chain(x).map(|value| (value + 0.0).to_bits())))
        });
        designs.sort_by(|a, b| a.f.partial_cmp(&b.f).unwrap_or(std::cmp::Ordering::Equal));
        Ok(Self { knee: knee(&objectives(&designs)), designs, runs })
    }
}

fn objectives(designs: &[Design]) -> Matrix {
    let columns = designs.first().map_or(0, |design| design.f.len());
    Matrix::from_rows(columns, designs.iter().map(|design| &design.f))
}

fn non_dominated(designs: Vec<Design>) -> Vec<Design> {
    if designs.is_empty() {
        return designs;
    }
    let mut is_kept = vec![false; designs.len()];
    dominance::non_dominated(&objectives(&designs)).into_iter().for_each(|at| is_kept[at] = true);
    designs.into_iter().zip(is_kept).filter_map(|(design, kept)| kept.then_some(design)).collect()
}

/// With each objective scaled to the front's range, the point of least sum. In two objectives that
/// is the one farthest from the line between the ends.
///
/// On a front that does not bulge towards the ideal point this would be an end, which is no
/// compromise. There it is the point whose worst objective is least.
fn knee(front: &Matrix) -> Option<usize> {
    let scaled = (!front.is_empty()).then(|| scaling::min_max(front))?;
    let sum = |at: usize| scaled[at].iter().sum::<f64>();
    let worst = |at: usize| scaled[at].iter().copied().fold(0.0, f64::max);
    let least =
        |key: &dyn Fn(usize) -> f64| (0..scaled.len()).min_by(|&a, &b| key(a).total_cmp(&key(b)));
    let ends = (0..scaled.len()).filter(|&at| worst(at) > 1.0 - 1e-9);
    let of_ends = ends.map(sum).fold(f64::INFINITY, f64::min);
    least(&sum).filter(|&at| sum(at) < of_ends - LEAST_BULGE).or_else(|| least(&worst))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn knee_of(second: impl Fn(f64) -> f64) -> Option<usize> {
        let point = |at: u8| [1000.0 + 50.0 * f64::from(at), second(f64::from(at) / 100.0)];
        knee(&Matrix::from_rows(2, (0..=100).map(point)))
    }

    #[test]
    fn the_knee_is_the_greatest_bulge_or_else_the_most_even_point() {
        // t + 1 - sqrt(t) is least at t = 1/4, and t = 1 - t^2 at 0.618.
        assert_eq!(knee_of(|t| 1.0 - t.sqrt()), Some(25));
        assert_eq!(knee_of(|t| 1.0 - t * t), Some(62));
        assert_eq!(knee_of(|t| -7.0 * t), Some(50));
        assert_eq!(knee(&Matrix::from_rows(2, [[1.0, 2.0]])), Some(0));
        assert_eq!(knee(&Matrix::new(2)), None);
    }
}
