//! The true front of a small instance, from all its solutions.

use std::rc::Rc;

use frontbench_sdk::prelude::*;
use frontbench_sdk::toolkit::encoding::Kind;

use crate::instance::Instance;
use crate::rows::{mapped, non_dominated};

/// With so many there are 65,536 strings or 40,320 orders, which take moments.
const MOST_BITS: usize = 16;
const MOST_PLACES: usize = 8;

/// The problem whose values `evaluate(x, f, g)` writes, with its front if it is small. Its `shape`
/// is one string of bits or one permutation.
pub fn instance(
    shape: Shape,
    evaluate: impl Fn(&[f64], &mut [f64], &mut [f64]) + 'static,
) -> Instance {
    let (is_binary, variables) = (shape.encoding().has(Kind::Binary), shape.space.variables());
    if variables > if is_binary { MOST_BITS } else { MOST_PLACES } {
        return Instance::pointwise(shape, evaluate);
    }
    let evaluate = Rc::new(evaluate);
    let shared = Rc::clone(&evaluate);
    Instance::pointwise(shape.clone(), move |x, f, g| shared(x, f, g)).with_spanning_front(
        move |_| {
            let solutions = if is_binary { strings(variables) } else { permutations(variables) };
            let (mut f, mut g) = (vec![0.0; shape.objectives], vec![0.0; shape.constraints]);
            let mut feasible = Matrix::new(shape.objectives);
            for x in solutions.rows() {
                evaluate(x, &mut f, &mut g);
                if g.iter().all(|&value| value <= 0.0) {
                    feasible.push(&f);
                }
            }
            let turned = |points| mapped(points, |value, i| shape.names.sign(i - 1) * value);
            turned(non_dominated(&turned(feasible)))
        },
    )
}

fn strings(length: usize) -> Matrix {
    Matrix::from_fn(1 << length, length, |number, bit| (number >> bit & 1) as f64)
}

fn permutations(length: usize) -> Matrix {
    let mut all = Matrix::from_fn((1..=length).product(), length, |_, item| item as f64);
    // A row's number, in the factorial system, gives the draws of one shuffle.
    for (mut number, x) in all.rows_mut().enumerate() {
        for last in 1..length {
            x.swap(last, number % (last + 1));
            number /= last + 1;
        }
    }
    all
}
