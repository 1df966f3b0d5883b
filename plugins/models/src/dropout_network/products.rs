//! Matrix products. Each sum takes its terms in order, fused, so all paths give the same bits.

use pulp::Simd;

use super::table::{Table, UNITS};
use crate::simd::{unrolled, with_simd};

/// What a product is added to.
#[derive(Clone, Copy)]
pub enum Onto<'a> {
    /// The one row of this table.
    Bias(&'a Table),
    /// What the sums hold.
    Sums,
}

impl Onto<'_> {
    #[inline(always)]
    fn panel<S: Simd, const N: usize>(self, sums: &Table, row: usize, at: usize) -> [S::f32s; N] {
        match self {
            Self::Bias(bias) => bias.panel::<S, N>(0, at),
            Self::Sums => sums.panel::<S, N>(row, at),
        }
    }
}

/// Makes `sums` the product of `factors` and `terms`, added `onto` something.
pub fn multiply(sums: &mut Table, onto: Onto, factors: &Table, terms: &Table) {
    if sums.columns != UNITS {
        return with_simd!(simd => in_blocks::<_, 10, 1>(simd, sums, onto, factors, terms));
    }
    #[cfg(target_arch = "x86_64")]
    if let pulp::Arch::V4(simd) = frontbench_toolkit::vector::architecture() {
        return simd.vectorize(crate::simd::once(
            #[inline(always)]
            || in_pairs(simd, sums, onto, factors, terms),
        ));
    }
    with_simd!(simd => in_blocks::<_, 2, 5>(simd, sums, onto, factors, terms));
}

macro_rules! for_each_row {
    ($row:ident < $count:ident $body:block) => {
        unrolled!($row in [0 1 2 3 4 5 6 7 8 9] { if (0..$count).contains(&$row) $body })
    };
}

/// A block of `ROWS` rows and `N` vectors stays in the registers.
#[inline(always)]
fn in_blocks<S: Simd, const ROWS: usize, const N: usize>(
    simd: S,
    sums: &mut Table,
    onto: Onto,
    factors: &Table,
    terms: &Table,
) {
    let depth = terms.rows;
    for row in (0..sums.rows).step_by(ROWS) {
        for first in (0..sums.columns.div_ceil(S::F32_LANES)).step_by(N) {
            let (mut block, mut own) = ([[simd.splat_f32s(0.0); N]; 10], [&[][..]; 10]);
            for_each_row!(I < ROWS {
                block[I] = onto.panel::<S, N>(sums, row + I, first);
                own[I] = &factors[row + I][..depth];
            });
            #[expect(clippy::needless_range_loop, reason = "it goes along ROWS rows at once")]
            for k in 0..depth {
                let term = terms.panel::<S, N>(k, first);
                for_each_row!(I < ROWS { add(simd, &mut block[I], own[I][k], &term) });
            }
            for_each_row!(I < ROWS { sums.set_panel::<S, N>(row + I, first, block[I]) });
        }
    }
}

/// A row of units is two and a half vectors of AVX-512, so two rows share their third.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn in_pairs(simd: pulp::x86::V4, sums: &mut Table, onto: Onto, factors: &Table, terms: &Table) {
    use pulp::x86::V4;
    use pulp::{cast, f32x16};

    let (depth, avx) = (terms.rows, simd.avx512f);
    let low_halves = {
        #[inline(always)]
        |a: f32x16, b: f32x16| -> f32x16 {
            cast(avx._mm512_shuffle_f32x4::<0b01_00_01_00>(cast(a), cast(b)))
        }
    };
    let zero = simd.splat_f32s(0.0);
    for row in (0..sums.rows).step_by(10) {
        let (mut pairs, mut own) = ([[zero; 5]; 5], [&[][..]; 10]);
        unrolled!(P in [0 1 2 3 4] {
            let a = onto.panel::<V4, 3>(sums, row + 2 * P, 0);
            let b = onto.panel::<V4, 3>(sums, row + 2 * P + 1, 0);
            pairs[P] = [a[0], a[1], b[0], b[1], low_halves(a[2], b[2])];
            own[2 * P] = &factors[row + 2 * P][..depth];
            own[2 * P + 1] = &factors[row + 2 * P + 1][..depth];
        });
        let terms = &V4::as_simd_f32s(terms.flat()).0.as_chunks::<3>().0[..depth];
        for (k, &[first, second, third]) in terms.iter().enumerate() {
            let third = low_halves(third, third);
            unrolled!(P in [0 1 2 3 4] {
                let (a, b) = (simd.splat_f32s(own[2 * P][k]), simd.splat_f32s(own[2 * P + 1][k]));
                let both = cast(avx._mm512_mask_blend_ps(0xff00, cast(a), cast(b)));
                let products = [(a, first), (a, second), (b, first), (b, second), (both, third)];
                for (sum, (factor, term)) in pairs[P].iter_mut().zip(products) {
                    *sum = simd.mul_add_f32s(factor, term, *sum);
                }
            });
        }
        unrolled!(P in [0 1 2 3 4] {
            let [a0, a1, b0, b1, both] = pairs[P];
            let high = cast(avx._mm512_shuffle_f32x4::<0b11_10_11_10>(cast(both), cast(zero)));
            sums.set_panel::<V4, 3>(row + 2 * P, 0, [a0, a1, low_halves(both, zero)]);
            sums.set_panel::<V4, 3>(row + 2 * P + 1, 0, [b0, b1, high]);
        });
    }
}

#[inline(always)]
pub fn add<S: Simd, const N: usize>(
    simd: S,
    sums: &mut [S::f32s; N],
    factor: f32,
    term: &[S::f32s],
) {
    let factor = simd.splat_f32s(factor);
    for at in 0..N {
        sums[at] = simd.mul_add_f32s(factor, term[at], sums[at]);
    }
}

/// Adds each row of `terms` to the one row of `sum`.
pub fn add_rows(sum: &mut Table, terms: &Table) {
    #[inline(always)]
    fn in_panels<S: Simd>(simd: S, sum: &mut Table, terms: &Table) {
        for first in (0..sum.columns.div_ceil(S::F32_LANES)).step_by(3) {
            let mut panel = sum.panel::<S, 3>(0, first);
            for term in terms.flat().chunks_exact(terms.stride) {
                add(simd, &mut panel, 1.0, &S::as_simd_f32s(term).0[first..][..3]);
            }
            sum.set_panel::<S, 3>(0, first, panel);
        }
    }
    with_simd!(simd => in_panels(simd, sum, terms));
}
