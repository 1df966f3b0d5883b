//! IGD⁺-EMOA: assignment of a reference set by the distance of IGD⁺ (section 3.5 of the thesis).

use frontbench_registry::register;
use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::directions::Directions;
use frontbench_sdk::toolkit::pairwise::{self, Columns};
use frontbench_sdk::toolkit::scaling::Extent;
use frontbench_sdk::toolkit::weights::Design;
use frontbench_sdk::toolkit::{assignment, vector};

const PAPER: Citation = Citation::new(
    "manoatl2016igd",
    "Manoatl Lopez, Edgar and Coello Coello, Carlos A.",
    "IGD+-EMOA: A Multi-Objective Evolutionary Algorithm Based on IGD+",
    2016,
)
.proceedings("IEEE Congress on Evolutionary Computation (CEC 2016)")
.pages(999, 1006);

/// The most convex and the most concave reference surface.
const CURVATURES: (f64, f64) = (0.1, 20.0);

parameters! {
    pub struct IgdPlusEmoa {
        /// The directions of the reference points. There is one member for each.
        weights: Design = Design::Sld;
        /// Crossover and mutation.
        breeding: Breeding = Variation { crossover_rate: 0.9, ..Variation::default() }.into();
        /// The handling of constraints.
        constraints: Constraints = Constraints::default();
    }
}

register!(IgdPlusEmoa);

impl Algorithm for IgdPlusEmoa {
    fn about() -> About {
        About::new("igd-plus-emoa", "IGD+-EMOA", "Assigns reference points by the IGD+ distance")
            .details(
                "A reconstruction: the paper was not at hand. The costs and the division by each \
                 objective's maximum are equations 3.14 to 3.16 of Valencia Rodríguez's thesis \
                 (2023). Chosen here: the reference points are the weight vectors, stretched each \
                 generation onto the surface sum(y^g) = 1 through the non-dominated point nearest \
                 to the diagonal, with g between 0.1 and 20; the maxima are those of the \
                 non-dominated points; an objective with negative values is first shifted to 0; \
                 parents are random; the operators have the settings of `hde-sbx`. The source has \
                 no constraints. Here the assignment chooses among the feasible; while those are \
                 too few, the least violating survive.",
            )
            .source(&PAPER)
            .handles_constraints()
            .handles_encodings()
    }

    fn run(&self, run: &mut Run, rng: &mut Rng) -> Result<Population> {
        let weights = self.weights.generate(run.objectives(), run.population());
        let size = weights.len();
        let mut population = run.start(size, rng)?;
        let schedule = self.constraints.schedule(&population);
        while run.has_budget() {
            run.report(&population);
            let parents = selection::at_random(size, size, rng);
            let children = self.breeding.breed(&population.x, &parents, run.encoding(), rng);
            population.extend(&run.evaluate(children)?);
            schedule.level(run.progress()).keep_eligible(&mut population, size);

            let front = dominance::non_dominated(&population.f);
            let mut extent = Extent::of(&population.f.select(&front));
            extent.min.iter_mut().for_each(|min| *min = min.min(0.0));
            let scaled = extent.scale(&population.f);
            let references = stretch(&weights, curvature(&scaled.select(&front)));
            population.keep(&assignment::solve(&costs(&references, &scaled))?);
        }
        Ok(population)
    }
}

fn power_sum(point: &[f64], exponent: f64) -> f64 {
    point.iter().map(|&y| math::pow(y, exponent)).sum()
}

/// The γ for which the surface Σ yᵢ^γ = 1 passes through the point nearest to the diagonal.
fn curvature(front: &Matrix) -> f64 {
    let diagonal = Directions::new(&Matrix::from_fn(1, front.columns(), |_, _| 1.0));
    let central = &front[pairwise::first_least(&diagonal.distances(front)[0])];
    // No coordinate is above 1, so the sum falls as γ rises.
    let (mut low, mut high) = CURVATURES;
    for _ in 0..50 {
        let middle = 0.5 * (low + high);
        (low, high) = if power_sum(central, middle) > 1.0 { (middle, high) } else { (low, middle) };
    }
    low
}

/// Where the rays along `weights` meet that surface.
fn stretch(weights: &Matrix, curvature: f64) -> Matrix {
    let mut references = weights.clone();
    for reference in references.rows_mut() {
        let norm = math::pow(power_sum(reference, curvature), 1.0 / curvature);
        reference.iter_mut().for_each(|y| *y /= norm);
    }
    references
}

/// Equation 3.16. A point so far out that its distance overflows is the last choice.
fn costs(references: &Matrix, points: &Matrix) -> Matrix {
    let columns = Columns::of(points);
    let mut costs = Matrix::zeros(references.len(), points.len());
    vector::dispatch(
        #[inline(always)]
        || {
            for (row, reference) in costs.rows_mut().zip(references.rows()) {
                columns.fold(reference, 0.0, pairwise::shifted, row);
                row.iter_mut().for_each(|cost| *cost = pairwise::lesser(*cost, f64::MAX).sqrt());
            }
        },
    );
    costs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sphere_is_recognised() {
        let front = Matrix::from_rows(2, [[0.0, 0.9], [0.6, 0.8], [0.9, 0.1]]);
        let references = stretch(&Matrix::from_rows(2, [[5.0, 12.0]]), curvature(&front));
        assert!((references[0][0] - 5.0 / 13.0).abs() < 1e-9);
    }

    #[test]
    fn only_what_is_worse_than_the_reference_costs() {
        let points = Matrix::from_rows(2, [[0.0, 0.0], [0.0, 3.0], [4.0, 5.0]]);
        assert_eq!(costs(&Matrix::from_rows(2, [[1.0, 1.0]]), &points)[0], [0.0, 2.0, 5.0]);
    }
}
