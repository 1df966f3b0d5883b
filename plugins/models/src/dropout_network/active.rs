//! Products over the units that are neither dropped nor rectified to 0: a quarter of them or so.

use pulp::Simd;
use pulp::bytemuck::cast_slice;

use super::products::add;
use super::table::{Table, UNIT_STRIDE, UNITS};
use crate::simd::with_simd;

/// The samples in a word of bits. A panel of so many also fits in the first cache.
const GROUP: usize = 64;

/// For each group of samples and each unit, a bit for each sample in which the unit is positive.
#[derive(Debug, Default)]
pub struct Active(Vec<[u64; UNITS]>);

impl Active {
    /// Reads a layer's `values`, which have a row for each sample.
    pub fn find(&mut self, values: &Table) {
        self.0.clear();
        self.0.resize(values.rows.div_ceil(GROUP), [0; UNITS]);
        with_simd!(simd => self.mark(simd, values));
    }

    #[inline(always)]
    fn mark<S: Simd>(&mut self, simd: S, values: &Table) {
        let (zero, none) = (simd.splat_f32s(0.0), simd.splat_u32s(0));
        for (half, rows) in values.flat().chunks(GROUP / 2 * values.stride).enumerate() {
            for (at, words) in self.0[half / 2].chunks_mut(S::F32_LANES).enumerate() {
                let (mut bits, mut bit) = (none, simd.splat_u32s(1));
                for row in rows.chunks_exact(values.stride) {
                    let positive = simd.greater_than_f32s(S::as_simd_f32s(row).0[at], zero);
                    bits = simd.or_u32s(bits, simd.select_u32s(positive, bit, none));
                    bit = simd.add_u32s(bit, bit);
                }
                for (word, &bits) in words.iter_mut().zip(cast_slice::<_, u32>(&[bits])) {
                    *word |= u64::from(bits) << (half % 2 * GROUP / 2);
                }
            }
        }
    }

    /// Adds `factors[s][u]` `terms[s]` to `sums[u]`, for each sample s in which unit u is active.
    pub fn add_products(&self, sums: &mut Table, factors: &Table, terms: &Table) {
        with_simd!(simd => self.in_panels(simd, sums, factors, terms));
    }

    #[inline(always)]
    fn in_panels<S: Simd>(&self, simd: S, sums: &mut Table, factors: &Table, terms: &Table) {
        let vectors = sums.columns.div_ceil(S::F32_LANES);
        // Eight sums side by side hide the latency of one, so narrower panels save only loads.
        for first in (0..vectors).step_by(8) {
            match vectors - first {
                ..=3 => self.panel::<S, 3>(simd, sums, factors, terms, first),
                4..=5 => self.panel::<S, 5>(simd, sums, factors, terms, first),
                _ => self.panel::<S, 8>(simd, sums, factors, terms, first),
            }
        }
    }

    #[inline(always)]
    fn panel<S: Simd, const N: usize>(
        &self,
        simd: S,
        sums: &mut Table,
        factors: &Table,
        terms: &Table,
        first: usize,
    ) {
        let stride = terms.stride / S::F32_LANES;
        let terms = &S::as_simd_f32s(terms.flat()).0[first..];
        let groups = factors.flat().as_chunks::<UNIT_STRIDE>().0.chunks(GROUP);
        for (group, (words, factors)) in self.0.iter().zip(groups).enumerate() {
            let terms = &terms[group * GROUP * stride..];
            for unit in 0..UNITS {
                let (mut panel, mut word) = (sums.panel::<S, N>(unit, first), words[unit]);
                while word != 0 {
                    let sample = word.trailing_zeros() as usize;
                    let at = sample * stride;
                    add(simd, &mut panel, factors[sample][unit], &terms[at..at + N]);
                    word &= word - 1;
                }
                sums.set_panel::<S, N>(unit, first, panel);
            }
        }
    }
}
