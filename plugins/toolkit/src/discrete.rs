//! Quick passes over bits and permutations that are held as `f64`.

use crate::vector;

/// Adding this rounds a small number that is not negative, which is then in the sum's low bits.
const ROUNDER: f64 = (1u64 << 52) as f64;

/// Whether all values are 0 or 1.
pub(crate) fn are_bits(x: &[f64]) -> bool {
    vector::dispatch(
        #[inline(always)]
        // No other number equals its square. An infinity gives NaN.
        || x.iter().fold(0, |any, bit| any | (bit * bit - bit).to_bits()) == 0,
    )
}

/// An item of a permutation as an index, sooner than by a cast.
#[inline(always)]
pub fn index(item: f64) -> usize {
    (item + ROUNDER).to_bits() as u32 as usize
}

/// Whether `x` holds each of its places' numbers once.
pub(crate) fn is_permutation(x: &[f64]) -> bool {
    // Only a whole number has a small code, and n codes that cover 0 to n − 1 are a permutation.
    let code = |item: f64| {
        let is_whole = (item + ROUNDER) - ROUNDER == item;
        (item + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) | u64::from(!is_whole) << 62
    };
    if x.len() > 512 {
        let mut seen = vec![false; x.len() + 1];
        x.iter().for_each(|&item| seen[code(item).min(x.len() as u64) as usize] = true);
        return !seen[..x.len()].contains(&false);
    }
    vector::dispatch(
        #[inline(always)]
        || {
            let mut are_all_seen = true;
            for start in (0..x.len()).step_by(64) {
                let mut seen = 0u64;
                for &item in x {
                    let offset = code(item).wrapping_sub(start as u64);
                    seen |= u64::from(offset < 64) << (offset % 64);
                }
                are_all_seen &= seen.trailing_ones() as usize >= (x.len() - start).min(64);
            }
            are_all_seen
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_zeros_and_ones_are_bits() {
        let near = [1f64.next_up(), 1f64.next_down(), 0f64.next_up(), 0f64.next_down()];
        for other in near.into_iter().chain([-1.0, 0.5, 2.0, f64::INFINITY, f64::NAN]) {
            let mut x = [0.0, 1.0, -0.0].repeat(30);
            assert_eq!(vector::on_every_path(|| are_bits(&x)), [true; 3]);
            x[40] = other;
            assert_eq!(vector::on_every_path(|| are_bits(&x)), [false; 3], "{other}");
        }
    }

    #[test]
    fn only_each_item_once_is_a_permutation() {
        for length in [3, 64, 65, 200, 600] {
            let mut x = Vec::from_iter((0..length).rev().map(f64::from));
            assert_eq!(vector::on_every_path(|| is_permutation(&x)), [true; 3]);
            let (last, tiny) = (x[0], 0f64.next_down());
            for other in [0.0, f64::from(length), -1.0, last.next_up(), f64::INFINITY, f64::NAN] {
                x[0] = other;
                assert_eq!(vector::on_every_path(|| is_permutation(&x)), [false; 3], "{other}");
            }
            assert!(is_permutation(&[1.0, -0.0]) && !is_permutation(&[1.0, tiny]));
        }
    }
}
