//! Sorting by a number. Equal numbers keep their order, and −0 equals 0.

use crate::network;
use crate::vector::LANES;

/// An integer that sorts as `value` does.
#[inline(always)]
pub(crate) fn key(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    bits ^ (((bits as i64 >> 63) as u64) | 1 << 63)
}

/// The positions of `values`, from the least value to the greatest.
///
/// ```
/// assert_eq!(frontbench_toolkit::order::ascending(&[2.0, -1.0, 2.0, 0.5]), [1, 3, 0, 2]);
/// ```
pub fn ascending(values: &[f64]) -> Vec<usize> {
    by_key(values.len(), |at| values[at])
}

/// The positions of `values`, from the greatest value to the least.
pub fn descending(values: &[f64]) -> Vec<usize> {
    by_key(values.len(), |at| -values[at])
}

/// The first of `0..count` whose `value` is least, or 0 if there is none.
pub fn least(count: usize, value: impl Fn(usize) -> f64) -> usize {
    (0..count).min_by_key(|&at| key(value(at))).unwrap_or(0)
}

/// The numbers `0..count`, by ascending `value`.
pub fn by_key(count: usize, value: impl Fn(usize) -> f64) -> Vec<usize> {
    // Plain numbers sort several times faster than pairs, so the position takes the place of the
    // key's last bits, and only neighbours that agree in all the others are compared in full.
    let position = count.next_power_of_two() as u64 - 1;
    // With these first bits, any others make an ordinary positive number.
    let pack = |at| f64::from_bits((key(value(at)) >> 3 | 1 << 62) & !position | at as u64);
    let mut packed = Vec::with_capacity(count.next_multiple_of(LANES));
    packed.extend((0..count).map(pack));
    unpack_sorted(packed, position, &|at| key(value(at)))
}

/// The positions in the bits `position` of `packed`, by the other bits and then by their `key`.
fn unpack_sorted(mut packed: Vec<f64>, position: u64, key: &dyn Fn(usize) -> u64) -> Vec<usize> {
    let count = packed.len();
    packed.resize(count.next_multiple_of(LANES), f64::INFINITY);
    network::sort(&mut packed);
    packed.truncate(count);
    let unpack = |entry: f64| (entry.to_bits() & position) as usize;
    let are_close = |a: f64, b: f64| a.to_bits() ^ b.to_bits() <= position;
    let mut next = 1;
    while next < count {
        let start = next - 1;
        while next < count && are_close(packed[next - 1], packed[next]) {
            next += 1;
        }
        if next - start > 1 {
            packed[start..next].sort_by_key(|&entry| key(unpack(entry)));
        }
        next += 1;
    }
    packed.into_iter().map(unpack).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixtures::{self, Strategy};

    #[test]
    fn equals_a_stable_sort() {
        let special = [0.0, -0.0, 1.0, 1.0f64.next_up(), -1.0, 1e-320, f64::INFINITY, f64::MIN];
        let value = fixtures::prop_oneof![proptest::sample::select(special.to_vec()), -3.0..3.0];
        let counts = proptest::sample::select(&[0, 1, 2, 7, 64, 65, 1000]);
        let lists =
            counts.prop_flat_map(|count: usize| proptest::collection::vec(value.clone(), count));
        fixtures::for_all(32, lists, |values: Vec<f64>| {
            let count = values.len();
            let mut plain: Vec<usize> = (0..count).collect();
            plain.sort_by(|&a, &b| values[a].partial_cmp(&values[b]).unwrap());
            assert_eq!(ascending(&values), plain);
            plain.sort_by(|&a, &b| values[b].partial_cmp(&values[a]).unwrap());
            assert_eq!(descending(&values), plain);
        });
    }
}
