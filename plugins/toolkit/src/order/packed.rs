//! Sorts positions by their values. Plain numbers sort several times faster than pairs, so a
//! position takes the place of its value's last bits, and only neighbours that agree in all the
//! others are compared in full.

use std::ops::Range;

use super::key;
use crate::network::{self, WORDS};
use crate::pairwise::{greater, lesser};
use crate::vector::{self, LANES};

/// Makes `order` the positions of `values`, ascending, and adds to `ties` each stretch of it
/// whose values are equal. `words` is only room to work in.
pub fn sort(
    values: &[f64],
    order: &mut [usize],
    words: &mut Vec<u32>,
    mut ties: Option<&mut Vec<Range<usize>>>,
) {
    let count = values.len();
    let mut settle = |order: &mut [usize], close: Range<usize>| {
        let (mut start, close) = (close.start, &mut order[close]);
        sort_exactly(values, close);
        let Some(ties) = &mut ties else { return };
        for equal in close.chunk_by(|&a, &b| values[a] == values[b]) {
            if equal.len() > 1 {
                ties.push(start..start + equal.len());
            }
            start += equal.len();
        }
    };
    if count <= network::MOST {
        // A register that lies in one line of the cache moves at twice the pace.
        words.resize(count.next_multiple_of(WORDS) + WORDS, 0);
        let skipped = words.as_ptr().align_offset(4 * WORDS).min(WORDS);
        let words = &mut words[skipped..][..count.next_multiple_of(WORDS)];
        let position = count.next_power_of_two() as u32 - 1;
        if pack_words(values, position, words) {
            network::sort_words(words);
            return vector::dispatch(
                #[inline(always)]
                || {
                    for (at, word) in order.iter_mut().zip(&*words) {
                        *at = (word & position) as usize;
                    }
                    let are_close = |a: u32, b: u32| a ^ b <= position;
                    for_each_run(&words[..count], are_close, |run| settle(order, run));
                },
            );
        }
    }
    order.iter_mut().zip(0..).for_each(|(place, at)| *place = at);
    settle(order, 0..count);
}

/// Makes each word a value's rough place in the range of the finite ones, then its `position`.
/// False if there is no such range, a value is NaN, or many are too near the least to tell apart.
fn pack_words(values: &[f64], position: u32, words: &mut [u32]) -> bool {
    // Shares of the range are raised by this, so that four bits hold their exponents.
    const LEAST: f32 = 1.0 / (1 << 15) as f32;
    vector::dispatch(
        #[inline(always)]
        || {
            let (blocks, rest) = values.as_chunks::<LANES>();
            let last = vector::padded(rest, f64::INFINITY);
            let (mut least, mut most) = ([f64::MAX; LANES], [f64::MIN; LANES]);
            for index in 0..=blocks.len() {
                let block = blocks.get(index).unwrap_or(&last);
                for lane in 0..LANES {
                    // An infinity times 0 is NaN, which neither bound takes.
                    let finite = block[lane] + block[lane] * 0.0;
                    least[lane] = lesser(finite, least[lane]);
                    most[lane] = greater(finite, most[lane]);
                }
            }
            let least = least.into_iter().fold(f64::MAX, lesser);
            let scale = 1.0 / (most.into_iter().fold(f64::MIN, greater) - least);
            let (packed, padding) = words.split_at_mut(values.len());
            let (mut has_nan, mut crowded) = (false, 0u32);
            for (at, (word, &value)) in packed.iter_mut().zip(values).enumerate() {
                let share = lesser(greater((value - least) * scale, 0.0), 1.5) as f32;
                *word = ((share + LEAST).to_bits() - LEAST.to_bits()) << 5 & !position | at as u32;
                has_nan |= value.is_nan();
                crowded += u32::from((value > least) & (share < LEAST * LEAST));
            }
            padding.fill(u32::MAX);
            scale > 0.0 && scale.is_finite() && !has_nan && 8 * crowded as usize <= values.len()
        },
    )
}

/// Sorts the ascending `positions` by their values.
fn sort_exactly(values: &[f64], positions: &mut [usize]) {
    const FEW: usize = 16;
    if positions.is_sorted_by(|&a, &b| values[a] <= values[b]) {
        return;
    }
    if positions.len() <= FEW {
        return positions.sort_by_key(|&at| key(values[at]));
    }
    let position = values.len().next_power_of_two() as u64 - 1;
    // With these first bits, any others make an ordinary positive number.
    let pack =
        |&at: &usize| f64::from_bits((key(values[at]) >> 3 | 1 << 62) & !position | at as u64);
    let mut packed = Vec::with_capacity(positions.len().next_multiple_of(LANES));
    packed.extend(positions.iter().map(pack));
    packed.resize(positions.len().next_multiple_of(LANES), f64::INFINITY);
    network::sort(&mut packed);
    for (at, entry) in positions.iter_mut().zip(&packed) {
        *at = (entry.to_bits() & position) as usize;
    }
    let are_close = |a: f64, b: f64| a.to_bits() ^ b.to_bits() <= position;
    for_each_run(&packed[..positions.len()], are_close, |run| {
        if !positions[run.clone()].is_sorted_by(|&a, &b| values[a] <= values[b]) {
            positions[run].sort_by_key(|&at| key(values[at]));
        }
    });
}

/// Calls `visit` with each stretch of two or more `entries` whose neighbours `are_close`. It is
/// quick when few are.
#[inline(always)]
fn for_each_run<T: Copy>(
    entries: &[T],
    are_close: impl Fn(T, T) -> bool,
    mut visit: impl FnMut(Range<usize>),
) {
    let mut start = 0;
    while start + 1 < entries.len() {
        if let Some(ahead) = entries[start..].first_chunk::<{ WORDS + 1 }>()
            && !(0..WORDS).fold(false, |any, at| any | are_close(ahead[at], ahead[at + 1]))
        {
            start += WORDS;
            continue;
        }
        let stop = (entries.len() - 1).min(start + WORDS);
        while start < stop {
            let mut end = start + 1;
            while end < entries.len() && are_close(entries[end - 1], entries[end]) {
                end += 1;
            }
            if end - start > 1 {
                visit(start..end);
            }
            start = end;
        }
    }
}
