//! Kernels that name their vectors. Left to the compiler, a block of sums that should stay in the
//! registers is vectorised on one path or in one build, and comes out ten times slower in the next.

/// As `vector::dispatch`, with `$simd` bound to the path's [`pulp::Simd`]. What the body calls must
/// be `#[inline(always)]`.
macro_rules! with_simd {
    ($simd:ident => $body:expr) => {
        match frontbench_toolkit::vector::architecture() {
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V4($simd) => $simd.vectorize(crate::simd::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "x86_64")]
            pulp::Arch::V3($simd) => $simd.vectorize(crate::simd::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "aarch64")]
            pulp::Arch::Neon($simd) => $simd.vectorize(crate::simd::once(
                #[inline(always)]
                || $body,
            )),
            _ => {
                let $simd = pulp::Scalar;
                $body
            }
        }
    };
}

/// Repeats the body with `$index` as each of the constants. A block stays in registers only while
/// all its indices are constants, and the compiler does not unroll a long loop by itself.
macro_rules! unrolled {
    ($index:ident in [$($value:literal)*] $body:block) => {$({
        const $index: usize = $value;
        $body
    })*};
}

/// Makes a closure one that is called once. Any other is called through a shim, which need not be
/// inlined, and then has none of the path's instructions.
#[inline(always)]
pub(crate) fn once<R, F: FnOnce() -> R>(kernel: F) -> F {
    kernel
}

pub(crate) use {unrolled, with_simd};
