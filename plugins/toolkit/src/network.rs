//! Batcher's bitonic sorting network, on vector registers. It has no branch that depends on the
//! values, which makes it several times quicker than quicksort on a population.

use crate::vector::LANES;

/// Beyond so many values, the network's n log² n steps outgrow the caches.
#[cfg(target_arch = "x86_64")]
const MOST: usize = 1 << 14;

/// Sorts `values`, none of which may be NaN or have a minus sign. They must be whole blocks of
/// [`LANES`]: fill the last with infinity.
pub(crate) fn sort(values: &mut [f64]) {
    assert!(values.len().is_multiple_of(LANES), "the values must fill their blocks");
    #[cfg(target_arch = "x86_64")]
    if values.len() <= MOST {
        match crate::vector::architecture() {
            pulp::Arch::V4(simd) => return x86::sort(simd, values),
            pulp::Arch::V3(simd) => return x86::sort(simd, values),
            _ => {}
        }
    }
    values.sort_unstable_by_key(|value| value.to_bits());
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use pulp::x86::{V3, V4};
    use pulp::{Simd, cast};

    /// The moves within a register. Lane i is paired with lane i ^ `PAIRING`.
    pub trait Shuffle: Simd {
        /// Each lane's partner.
        fn partners<const PAIRING: usize>(self, values: Self::f64s) -> Self::f64s;
        /// The earlier lane of each pair from `low`, and the later from `high`.
        fn blend<const PAIRING: usize>(self, low: Self::f64s, high: Self::f64s) -> Self::f64s;

        /// Puts each pair in order.
        #[inline(always)]
        fn order<const PAIRING: usize>(self, values: Self::f64s) -> Self::f64s {
            let partners = self.partners::<PAIRING>(values);
            self.blend::<PAIRING>(self.min_f64s(values, partners), self.max_f64s(values, partners))
        }
    }

    impl Shuffle for V4 {
        #[inline(always)]
        fn partners<const PAIRING: usize>(self, values: Self::f64s) -> Self::f64s {
            let p = PAIRING as u64;
            let lanes = [p, 1 ^ p, 2 ^ p, 3 ^ p, 4 ^ p, 5 ^ p, 6 ^ p, 7 ^ p];
            cast(self.avx512f._mm512_permutexvar_pd(cast(lanes), cast(values)))
        }

        #[inline(always)]
        fn blend<const PAIRING: usize>(self, low: Self::f64s, high: Self::f64s) -> Self::f64s {
            let later = match PAIRING {
                1 => 0b1010_1010,
                2 | 3 => 0b1100_1100,
                _ => 0b1111_0000,
            };
            cast(self.avx512f._mm512_mask_blend_pd(later, cast(low), cast(high)))
        }
    }

    impl Shuffle for V3 {
        #[inline(always)]
        fn partners<const PAIRING: usize>(self, values: Self::f64s) -> Self::f64s {
            cast(match PAIRING {
                1 => self.avx._mm256_permute_pd::<0b0101>(cast(values)),
                2 => self.avx2._mm256_permute4x64_pd::<0b01_00_11_10>(cast(values)),
                _ => self.avx2._mm256_permute4x64_pd::<0b00_01_10_11>(cast(values)),
            })
        }

        #[inline(always)]
        fn blend<const PAIRING: usize>(self, low: Self::f64s, high: Self::f64s) -> Self::f64s {
            cast(match PAIRING {
                1 => self.avx._mm256_blend_pd::<0b1010>(cast(low), cast(high)),
                _ => self.avx._mm256_blend_pd::<0b1100>(cast(low), cast(high)),
            })
        }
    }

    pub fn sort<S: Shuffle>(simd: S, values: &mut [f64]) {
        simd.vectorize(
            #[inline(always)]
            || sort_registers(simd, S::as_mut_simd_f64s(values).0),
        );
    }

    /// Every comparison puts the lesser first, so those with registers beyond the end, which stand
    /// for infinity, are left out.
    #[inline(always)]
    fn sort_registers<S: Shuffle>(simd: S, registers: &mut [S::f64s]) {
        let is_wide = S::F64_LANES == 8;
        for register in registers.iter_mut() {
            *register = simd.order::<1>(simd.order::<3>(simd.order::<1>(*register)));
            if is_wide {
                *register = simd.order::<1>(simd.order::<2>(simd.order::<7>(*register)));
            }
        }
        // Sorted runs of so many registers are merged in pairs.
        let mut run = 1;
        while run < registers.len() {
            let mut later = run;
            while later < registers.len() {
                let earlier = later ^ (2 * run - 1);
                let (a, b) = (registers[earlier], simd.partners::<7>(registers[later]));
                registers[earlier] = simd.min_f64s(a, b);
                registers[later] = simd.partners::<7>(simd.max_f64s(a, b));
                later = (later + 1) | run;
            }
            let mut stride = run / 2;
            while stride > 0 {
                let mut later = stride;
                while later < registers.len() {
                    let (a, b) = (registers[later - stride], registers[later]);
                    registers[later - stride] = simd.min_f64s(a, b);
                    registers[later] = simd.max_f64s(a, b);
                    later = (later + 1) | stride;
                }
                stride /= 2;
            }
            for register in registers.iter_mut() {
                let halves = if is_wide { simd.order::<4>(*register) } else { *register };
                *register = simd.order::<1>(simd.order::<2>(halves));
            }
            run *= 2;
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
            }
        }
    }
}
