//! The elimination of children that equal a member or each other.

use std::collections::HashSet;

use crate::Matrix;
use crate::encoding::{Encoding, Kind};

/// After so many tries a duplicate stays: a small space may have no new point left.
const TRIES: usize = 100;

/// Has `breed(row, child)` make each of the `children` again that equals a row of `members` or an
/// earlier child. Integers are rounded first.
pub fn replace(
    children: &mut Matrix,
    members: &Matrix,
    encoding: &Encoding,
    mut breed: impl FnMut(usize, &mut [f64]),
) {
    // Two points of one hash would cost no more than a needless try.
    let mut seen: HashSet<u64> = members.rows().map(hash).collect();
    for (row, child) in children.rows_mut().enumerate() {
        until_new(child, encoding, |child| seen.insert(hash(child)), |child| breed(row, child));
    }
}

/// As [`replace`], for one child.
pub fn replace_one(
    child: &mut [f64],
    members: &Matrix,
    encoding: &Encoding,
    breed: impl FnMut(&mut [f64]),
) {
    until_new(child, encoding, |child| members.rows().all(|member| member != child), breed);
}

fn until_new(
    child: &mut [f64],
    encoding: &Encoding,
    mut is_new: impl FnMut(&[f64]) -> bool,
    mut breed: impl FnMut(&mut [f64]),
) {
    for _ in 0..TRIES {
        for block in encoding.blocks().iter().filter(|block| block.kind == Kind::Integer) {
            child[block.columns.clone()].iter_mut().for_each(|value| *value = value.round());
        }
        if is_new(child) {
            return;
        }
        breed(child);
    }
}

fn hash(x: &[f64]) -> u64 {
    // Adding 0 turns -0 into 0. Whole numbers differ in their high bits, which the turn brings down.
    x.iter().fold(0, |hash: u64, value| {
        (hash.rotate_left(23) ^ (value + 0.0).to_bits()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}
