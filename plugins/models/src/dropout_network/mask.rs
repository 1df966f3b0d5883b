//! Which values a pass drops.

use frontbench_toolkit::{Rng, vector};
use pulp::Simd;
use pulp::bytemuck::cast_slice_mut;

use super::table::{Table, UNITS};
use crate::simd::with_simd;

/// The last vector of a row reaches into so many further draws at most.
const SPARE: usize = 15;

/// Sixteen random bits for each value of a layer.
#[derive(Debug, Default)]
pub struct Mask {
    words: Vec<[u8; 8]>,
}

impl Mask {
    /// Draws for `count` values. A step needs thousands of draws, so they come from SplitMix64
    /// (Steele, Lea and Flood, 2014), whose outputs can be computed side by side.
    pub fn draw(&mut self, count: usize, rng: &mut Rng) {
        self.words.resize((count + SPARE).div_ceil(4), [0; 8]);
        let mut state = rng.bits();
        vector::dispatch(
            #[inline(always)]
            || {
                for word in &mut self.words {
                    state = state.wrapping_add(0x9e37_79b9_7f4a_7c15);
                    let z = (state ^ (state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
                    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
                    *word = (z ^ (z >> 31)).to_le_bytes();
                }
            },
        );
    }

    /// The draws from number `first` on.
    #[inline(always)]
    pub fn draws(&self, first: usize) -> &[[u8; 2]] {
        &self.words.as_flattened().as_chunks().0[first..]
    }

    /// Fills `inputs` with the given `rows` of `x`, each value dropped or divided by the chance
    /// `keep`. It uses the first draws.
    pub fn select(&self, inputs: &mut Table, x: &Table, rows: &[usize], keep: f32) {
        let (dropout, columns, stride) = (Dropout::new(keep), x.columns, x.stride);
        let (draws, x, inputs) = (self.draws(0), x.flat(), inputs.flat_mut());
        with_simd!(simd => for (sample, &row) in rows.iter().enumerate() {
            let (own, source) = (&mut inputs[sample * stride..], &x[row * stride..]);
            dropout.apply(simd, own, Some(source), &draws[sample * columns..], columns);
        });
    }

    /// Rectifies each of a layer's `sums`, and drops it or divides it by the chance `keep`. It uses
    /// the draws from number `first` on.
    pub fn rectify(&self, sums: &mut Table, first: usize, keep: f32) {
        let (dropout, draws, stride) = (Dropout::new(keep), self.draws(first), sums.stride);
        let sums = sums.flat_mut();
        with_simd!(simd => for (sample, own) in sums.chunks_exact_mut(stride).enumerate() {
            dropout.apply(simd, own, None, &draws[sample * UNITS..], UNITS);
        });
    }
}

#[derive(Clone, Copy)]
struct Dropout {
    /// A value is kept if its draw is below this.
    threshold: i32,
    scale: f32,
}

impl Dropout {
    fn new(keep: f32) -> Self {
        Self { threshold: (keep * 65536.0) as i32, scale: 1.0 / keep }
    }

    /// Writes to `row` what is left of `count` values of `source`, or else of its own positive part.
    #[inline(always)]
    fn apply<S: Simd>(
        self,
        simd: S,
        row: &mut [f32],
        source: Option<&[f32]>,
        draws: &[[u8; 2]],
        count: usize,
    ) {
        let (threshold, scale) = (simd.splat_i32s(self.threshold), simd.splat_f32s(self.scale));
        let (zero, count) = (simd.splat_f32s(0.0), count.next_multiple_of(S::F32_LANES));
        let (row, draws) = (S::as_mut_simd_f32s(&mut row[..count]).0, &draws[..count]);
        for (at, (place, draws)) in row.iter_mut().zip(draws.chunks_exact(S::F32_LANES)).enumerate()
        {
            let mut wide = [threshold];
            for (lane, &draw) in cast_slice_mut::<_, i32>(&mut wide).iter_mut().zip(draws) {
                *lane = u16::from_le_bytes(draw).into();
            }
            let value = match source {
                Some(source) => S::as_simd_f32s(&source[..count]).0[at],
                None => simd.select_f32s(simd.greater_than_f32s(*place, zero), *place, zero),
            };
            let kept = simd.less_than_i32s(wide[0], threshold);
            *place = simd.select_f32s(kept, simd.mul_f32s(value, scale), zero);
        }
    }
}
