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

/// Calls `work` with a scratch array of `length` copies of `value`, on the stack if it is short.
#[inline(always)]
pub(crate) fn with_scratch<T: Copy, R>(
    length: usize,
    value: T,
    work: impl FnOnce(&mut [T]) -> R,
) -> R {
    const SHORT: usize = 128;
    if length <= SHORT {
        work(&mut [value; SHORT][..length])
    } else {
        work(&mut vec![value; length])
    }
}

/// Whether `x` holds each of its places' numbers once.
pub(crate) fn is_permutation(x: &[f64]) -> bool {
    let last = x.len() as f64 - 1.0;
    let is_item =
        |&item: &f64| ((item + ROUNDER) - ROUNDER == item) & (0.0 <= item) & (item <= last);
    x.iter().fold(true, |all, item| all & is_item(item))
        && with_scratch(x.len(), false, |seen| {
            x.iter().for_each(|&item| seen[index(item)] = true);
            !seen.contains(&false)
        })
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
        assert!(is_permutation(&[2.0, -0.0, 1.0]));
        for other in [0.0, 2.0, 3.0, -1.0, 1f64.next_up(), f64::INFINITY, f64::NAN] {
            assert!(!is_permutation(&[2.0, 0.0, other]), "{other}");
        }
    }
}
