//! The worker together with the processes that its plugins start, whose use counts as its own.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::system::{self, processes};

/// Tells a program that waits for its next session, and so belongs to no run.
pub static IS_IDLE: OnceLock<extern "C" fn(u32) -> bool> = OnceLock::new();

/// The greatest peak that has been seen of any one descendant.
static DESCENDANT_KILOBYTES: AtomicU64 = AtomicU64::new(0);

fn children() -> Vec<u32> {
    if processes::has_children() { processes::children(std::process::id()) } else { Vec::new() }
}

fn busy_children() -> Vec<u32> {
    let is_idle = |child| IS_IDLE.get().is_some_and(|is_idle| is_idle(child));
    children().into_iter().filter(|&child| !is_idle(child)).collect()
}

pub fn is_busy() -> bool {
    !busy_children().is_empty()
}

pub fn cpu_seconds() -> f64 {
    let living = processes::with_descendants(children());
    system::cpu_seconds() + living.into_iter().filter_map(processes::cpu_seconds).sum::<f64>()
}

/// Takes note of the descendants' memory. It reads several files for each, so is done seldom.
pub fn weigh_descendants() {
    let busy = processes::with_descendants(busy_children());
    for megabytes in busy.into_iter().filter_map(processes::peak_megabytes) {
        DESCENDANT_KILOBYTES.fetch_max((megabytes * 1024.0) as u64, Relaxed);
    }
}

/// The worker's peak plus its largest descendant's. A sum of all would count a fork's pages twice.
pub fn peak_megabytes() -> Option<f64> {
    Some(system::peak_megabytes()? + DESCENDANT_KILOBYTES.load(Relaxed) as f64 / 1024.0)
}

pub fn forget_peak() {
    system::forget_peak();
    DESCENDANT_KILOBYTES.store(0, Relaxed);
}
