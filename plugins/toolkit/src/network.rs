//! Batcher's bitonic sorting network, on vector registers. It has no branch that depends on the
//! values, which makes it several times quicker than quicksort on a population.

use crate::vector::LANES;

/// Beyond so many values, the network's n log² n steps outgrow the caches.
pub(crate) const MOST: usize = 1 << 14;

/// The words in one of the widest registers.
pub(crate) const WORDS: usize = 2 * LANES;

/// Sorts `values`, none of which may be NaN or have a minus sign. They must be whole blocks of
/// [`LANES`]: fill the last with infinity.
pub(crate) fn sort(values: &mut [f64]) {
    if !in_registers::<2>(pulp::bytemuck::cast_slice_mut(values)) {
        values.sort_unstable_by_key(|value| value.to_bits());
    }
}

/// Sorts whole blocks of [`WORDS`], in under half the time of as many doubles.
pub(crate) fn sort_words(words: &mut [u32]) {
    if !in_registers::<1>(words) {
        words.sort_unstable();
    }
}

/// Sorts values of `WIDTH` words each, unless they are too many or the processor is unfit.
fn in_registers<const WIDTH: u32>(words: &mut [u32]) -> bool {
    assert!(words.len().is_multiple_of(WORDS), "the values must fill their blocks");
    match crate::vector::architecture() {
        _ if words.len() > MOST * WIDTH as usize => false,
        #[cfg(target_arch = "x86_64")]
        pulp::Arch::V4(simd) => x86::Network::<_, WIDTH>(simd).sort(words),
        #[cfg(target_arch = "x86_64")]
        pulp::Arch::V3(simd) => x86::Network::<_, WIDTH>(simd).sort(words),
        _ => false,
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use pulp::x86::{V3, V4};
    use pulp::{Simd, cast};

    /// The moves within a register.
    pub trait Shuffle: Simd {
        /// Each word's number.
        fn places(self) -> Self::u32s;
        /// The word of `words` at each of `places`.
        fn pick(self, words: Self::u32s, places: Self::u32s) -> Self::u32s;
    }

    impl Shuffle for V4 {
        #[inline(always)]
        fn places(self) -> Self::u32s {
            cast([0u32, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
        }

        #[inline(always)]
        fn pick(self, words: Self::u32s, places: Self::u32s) -> Self::u32s {
            cast(self.avx512f._mm512_permutexvar_epi32(cast(places), cast(words)))
        }
    }

    impl Shuffle for V3 {
        #[inline(always)]
        fn places(self) -> Self::u32s {
            cast([0u32, 1, 2, 3, 4, 5, 6, 7])
        }

        #[inline(always)]
        fn pick(self, words: Self::u32s, places: Self::u32s) -> Self::u32s {
            cast(self.avx2._mm256_permutevar8x32_epi32(cast(words), cast(places)))
        }
    }

    /// The network for values of `WIDTH` words: whole numbers of one, or doubles of two.
    #[derive(Clone, Copy)]
    pub struct Network<S, const WIDTH: u32>(pub S);

    impl<S: Shuffle, const WIDTH: u32> Network<S, WIDTH> {
        const LANES: u32 = S::U32_LANES as u32 / WIDTH;

        pub fn sort(self, words: &mut [u32]) -> bool {
            self.0.vectorize(
                #[inline(always)]
                || self.sort_registers(S::as_mut_simd_u32s(words).0),
            );
            true
        }

        /// The lesser and the greater value of each lane.
        #[inline(always)]
        fn compare(self, a: S::u32s, b: S::u32s) -> (S::u32s, S::u32s) {
            let simd = self.0;
            if WIDTH == 1 {
                return (simd.min_u32s(a, b), simd.max_u32s(a, b));
            }
            let (a, b) = (cast(a), cast(b));
            (cast(simd.min_f64s(a, b)), cast(simd.max_f64s(a, b)))
        }

        /// The value of lane i ^ `pairing` in each lane i.
        #[inline(always)]
        fn partners(self, values: S::u32s, pairing: u32) -> S::u32s {
            let simd = self.0;
            simd.pick(values, simd.xor_u32s(simd.places(), simd.splat_u32s(pairing * WIDTH)))
        }

        /// Puts each such pair in order, for each of `pairings` in turn that a register can hold.
        #[inline(always)]
        fn order<const COUNT: usize>(self, mut values: S::u32s, pairings: [u32; COUNT]) -> S::u32s {
            let simd = self.0;
            for pairing in pairings {
                if pairing < Self::LANES {
                    let (low, high) = self.compare(values, self.partners(values, pairing));
                    let bit = simd.splat_u32s(WIDTH << pairing.ilog2());
                    let is_later = simd.equal_u32s(simd.and_u32s(simd.places(), bit), bit);
                    values = simd.select_u32s(is_later, high, low);
                }
            }
            values
        }

        /// Every comparison puts the lesser first, so those with registers beyond the end, which
        /// stand for infinity, are left out.
        #[inline(always)]
        fn sort_registers(self, registers: &mut [S::u32s]) {
            for register in registers.iter_mut() {
                *register = self.order(*register, [1, 3, 1]);
                if Self::LANES >= 8 {
                    *register = self.order(*register, [7, 2, 1]);
                }
            }
            if Self::LANES == 16 {
                for register in registers.iter_mut() {
                    *register = self.order(*register, [15, 4, 2, 1]);
                }
            }
            // Sorted runs of so many registers are merged in pairs.
            let mut run = 1;
            while run < registers.len() {
                let mut later = run;
                while later < registers.len() {
                    let earlier = later ^ (2 * run - 1);
                    let reversed = self.partners(registers[later], Self::LANES - 1);
                    let (low, high) = self.compare(registers[earlier], reversed);
                    registers[earlier] = low;
                    registers[later] = self.partners(high, Self::LANES - 1);
                    later = (later + 1) | run;
                }
                let mut stride = run / 2;
                while stride > 0 {
                    let mut later = stride;
                    while later < registers.len() {
                        (registers[later - stride], registers[later]) =
                            self.compare(registers[later - stride], registers[later]);
                        later = (later + 1) | stride;
                    }
                    stride /= 2;
                }
                for register in registers.iter_mut() {
                    *register = self.order(*register, [8, 4, 2, 1]);
                }
                run *= 2;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rng, vector};

    #[test]
    fn equals_the_plain_sort_at_every_length() {
        let mut rng = Rng::new(1);
        for blocks in (0..40).chain([65, 129]) {
            for levels in [2, 1000] {
                let draw = |_| 1.0 / rng.below(levels) as f64;
                let values: Vec<f64> = (0..blocks * LANES).map(draw).collect();
                let mut plain = values.clone();
                plain.sort_by(f64::total_cmp);
                vector::on_every_path(|| {
                    let mut fast = values.clone();
                    sort(&mut fast);
                    assert_eq!(fast, plain);
                });

                let draw = |_| u32::MAX / (1 + rng.below(levels) as u32);
                let words: Vec<u32> = (0..blocks * WORDS).map(draw).collect();
                let mut plain = words.clone();
                plain.sort();
                vector::on_every_path(|| {
                    let mut fast = words.clone();
                    sort_words(&mut fast);
                    assert_eq!(fast, plain);
                });
            }
        }
    }
}
