//! IBEA's fitness with a scale c for each member p: the greatest |ε(q, p)| over all q.

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::pairwise::{self, Columns};
use frontbench_sdk::toolkit::vector;

/// Each point's Σ exp(−ε(q, p) / (cκ)) over the others, after so many `removals` of the first
/// greatest. That of a removed point is minus infinity.
///
/// With `by_removed`, as in PlatEMO, a removal subtracts a term with the c of the point removed,
/// which is not the term that was added.
pub fn losses(points: &Matrix, kappa: f64, removals: usize, by_removed: bool) -> Vec<f64> {
    let (count, columns) = (points.len(), Columns::of(points));
    // Measuring a row twice costs little beside its exponentials, and saves keeping a matrix.
    let epsilons_from = |q: usize, row: &mut [f64]| {
        vector::dispatch(
            #[inline(always)]
            || columns.fold(&points[q], f64::NEG_INFINITY, pairwise::epsilon, row),
        );
    };
    let (mut terms, mut scales) = (vec![0.0; count], vec![1e-12; count]);
    for q in 0..count {
        epsilons_from(q, &mut terms);
        scales.iter_mut().zip(&terms).for_each(|(c, epsilon)| *c = epsilon.abs().max(*c));
    }
    let mut add = |losses: &mut [f64], q: usize, sign: f64, by_own: bool| {
        epsilons_from(q, &mut terms);
        for (term, &own) in terms.iter_mut().zip(&scales) {
            *term = -*term / (if by_own { own } else { scales[q] } * kappa);
        }
        math::exp_all(&mut terms);
        terms[q] = 0.0;
        losses.iter_mut().zip(&terms).for_each(|(loss, term)| *loss += sign * term);
    };
    let mut losses = vec![0.0; count];
    (0..count).for_each(|q| add(&mut losses, q, 1.0, true));
    for _ in 0..removals {
        let worst =
            (0..count).fold(0, |worst, p| if losses[p] > losses[worst] { p } else { worst });
        add(&mut losses, worst, -1.0, !by_removed);
        losses[worst] = f64::NEG_INFINITY;
    }
    losses
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures;

    #[test]
    fn losses_equal_those_of_platemo() {
        // Minus the fitness by PlatEMO 4.15's IBEA in Octave, for κ = 0.5.
        let points = Matrix::from_rows(2, [[0.0, 1.0], [0.6, 0.5], [0.3, 0.4], [1.0, 0.0]]);
        fixtures::assert_close(
            &losses(&points, 0.5, 0, true),
            &[0.985341131243, 1.82905649887, 0.739800441062, 0.952543688525],
        );
        let after = [0.894623177953, f64::NEG_INFINITY, 0.438606229149, 0.817208405289];
        fixtures::assert_close(&losses(&points, 0.5, 1, true), &after);
        // The second point decides no c, so without it the sums are as if it had never been there.
        let mut left = losses(&points, 0.5, 1, false);
        left.remove(1);
        fixtures::assert_close(&left, &losses(&points.select(&[0, 2, 3]), 0.5, 0, false));
    }
}
