//! Runs a kernel with the widest vector instructions that the processor has.
//!
//! Every path gives the same bits. To check that, `FRONTBENCH_VECTOR=scalar|avx2|avx512` sets the
//! widest path that a process may take, and [`on_every_path`] does so within a test.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use pulp::Arch;

/// The numbers in one block of a kernel: one AVX-512 register, or several narrower ones.
pub const LANES: usize = 8;

/// The baseline of the target, which has SSE2 on x86-64 and NEON on AArch64.
const SCALAR: u8 = 1;
const AVX2: u8 = 2;
const AVX512: u8 = 3;

/// The widest path allowed, or 0 before the environment is read.
static WIDEST: AtomicU8 = AtomicU8::new(0);

#[inline]
fn widest() -> u8 {
    match WIDEST.load(Relaxed) {
        0 => read_environment(),
        path => path,
    }
}

#[cold]
fn read_environment() -> u8 {
    let word = std::env::var("FRONTBENCH_VECTOR").unwrap_or_default();
    let path = match word.to_lowercase().as_str() {
        "scalar" => SCALAR,
        "avx2" => AVX2,
        "avx512" | "" => AVX512,
        _ => {
            eprintln!("warning: FRONTBENCH_VECTOR={word} is ignored");
            eprintln!("help: set it to scalar, avx2 or avx512");
            AVX512
        }
    };
    WIDEST.compare_exchange(0, path, Relaxed, Relaxed).map_or_else(|set| set, |_| path)
}

/// Calls `kernel`, compiled for AVX-512, AVX2, NEON or none, as the processor allows.
///
/// Only code that is inlined gets the wider instructions, so mark the closure and what it calls
/// `#[inline(always)]`. The compiler neither reorders sums nor fuses products, so every path gives
/// the same bits.
#[inline(always)]
pub fn dispatch<R>(kernel: impl FnOnce() -> R) -> R {
    architecture().dispatch(kernel)
}

/// The path to take, for a kernel that names its vector instructions itself.
#[inline(always)]
pub fn architecture() -> Arch {
    match (widest(), Arch::new()) {
        (SCALAR, _) => Arch::Scalar,
        #[cfg(target_arch = "x86_64")]
        (AVX2, Arch::V4(simd)) => Arch::V3(*simd),
        (_, best) => best,
    }
}

/// Whether such a kernel would take one number at a time, and so be slower than a plain loop.
#[inline]
pub(crate) fn has_one_lane() -> bool {
    matches!(architecture(), Arch::Scalar)
}

/// The most bytes that the vector registers of the path in use hold together, for a kernel that
/// must decide how much to keep in them.
#[inline(always)]
pub fn register_bytes() -> usize {
    match architecture() {
        #[cfg(target_arch = "x86_64")]
        Arch::V4(_) => 32 * 64,
        _ => 16 * 32,
    }
}

/// For tests: the results of `work` on the scalar, AVX2 and AVX-512 paths. The next narrower path
/// stands in for one that the processor lacks.
pub fn on_every_path<R>(mut work: impl FnMut() -> R) -> [R; 3] {
    static FORCING: Mutex<()> = Mutex::new(());
    let _alone = FORCING.lock().unwrap_or_else(PoisonError::into_inner);
    let before = widest();
    let results = [SCALAR, AVX2, AVX512].map(|path| {
        WIDEST.store(path, Relaxed);
        work()
    });
    WIDEST.store(before, Relaxed);
    results
}

/// Up to [`LANES`] values as a block, with `filler` in the places left.
#[inline(always)]
pub fn padded(values: &[f64], filler: f64) -> [f64; LANES] {
    let mut block = [filler; LANES];
    for (lane, place) in block.iter_mut().enumerate() {
        if let Some(&value) = values.get(lane) {
            *place = value;
        }
    }
    block
}

/// The most values that [`copy`] moves without a call.
pub(crate) const SHORT: usize = 32;

/// As `copy_from_slice`, whose call costs more than the copy of a short row.
#[inline(always)]
pub fn copy(from: &[f64], to: &mut [f64]) {
    /// The first and the last `N` values, which may overlap.
    #[inline(always)]
    fn ends<const N: usize>(from: &[f64], to: &mut [f64]) {
        let last = from.len() - N;
        to[..N].copy_from_slice(&from[..N]);
        to[last..][..N].copy_from_slice(&from[last..][..N]);
    }
    assert!(from.len() == to.len(), "a row must fit its copy");
    match from.len() {
        0 => {}
        1 => to[0] = from[0],
        2..=4 => ends::<2>(from, to),
        5..=8 => ends::<4>(from, to),
        9..=16 => ends::<8>(from, to),
        17..=SHORT => ends::<16>(from, to),
        _ => to.copy_from_slice(from),
    }
}

/// A value for each column, repeated for as many rows as fill whole registers. Stretches of a
/// matrix's values that are as long pair up with it in one flat loop.
pub(crate) fn tiled(row: &[f64]) -> Vec<f64> {
    row.repeat(if row.len() < 128 { LANES } else { 1 })
}

/// Copies the start of `block` to fill `values`. Unlike `copy_from_slice`, this is a masked store
/// and no call.
#[inline(always)]
fn unpad(block: &[f64; LANES], values: &mut [f64]) {
    for (lane, &value) in block.iter().enumerate() {
        if let Some(place) = values.get_mut(lane) {
            *place = value;
        }
    }
}

/// Replaces each value by its image under `function`, which should be `#[inline(always)]` and free
/// of branches. A last partial block is padded, so short slices are vectorised too.
#[inline]
pub fn map(values: &mut [f64], function: impl Fn(f64) -> f64) {
    dispatch(
        #[inline(always)]
        || {
            let (blocks, rest) = values.as_chunks_mut::<LANES>();
            let mut last = padded(rest, 0.5);
            for index in 0..blocks.len() + usize::from(!rest.is_empty()) {
                let block = blocks.get_mut(index).unwrap_or(&mut last);
                let mut images = [0.0; LANES];
                for lane in 0..LANES {
                    images[lane] = function(block[lane]);
                }
                *block = images;
            }
            unpad(&last, rest);
        },
    );
}

/// As [`map`], for a function from pairs to pairs.
#[inline]
pub fn map_pairs(left: &mut [f64], right: &mut [f64], function: impl Fn(f64, f64) -> (f64, f64)) {
    assert_eq!(left.len(), right.len(), "the values must pair up");
    dispatch(
        #[inline(always)]
        || {
            let (left_blocks, left_rest) = left.as_chunks_mut::<LANES>();
            let (right_blocks, right_rest) = right.as_chunks_mut::<LANES>();
            let (mut left_last, mut right_last) = (padded(left_rest, 0.5), padded(right_rest, 0.5));
            for index in 0..left_blocks.len() + usize::from(!left_rest.is_empty()) {
                let left = left_blocks.get_mut(index).unwrap_or(&mut left_last);
                let right = right_blocks.get_mut(index).unwrap_or(&mut right_last);
                // Copies cannot alias, which the vectoriser must be sure of.
                let (mut a, mut b) = (*left, *right);
                for lane in 0..LANES {
                    (a[lane], b[lane]) = function(a[lane], b[lane]);
                }
                (*left, *right) = (a, b);
            }
            unpad(&left_last, left_rest);
            unpad(&right_last, right_rest);
        },
    );
}
