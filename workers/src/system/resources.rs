//! The time and memory that processes use, and the machine that they run on.

use std::fs;

pub use platform::*;

use super::cgroup::cgroup_megabytes;

/// A value of one of Linux's `key: value` files.
fn linux_fact(file: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let (_, value) = text.lines().find(|line| line.starts_with(key))?.split_once(':')?;
    Some(value.trim().to_owned())
}

pub fn linux_megabytes(file: &str, key: &str) -> Option<f64> {
    let kilobytes: f64 = linux_fact(file, key)?.strip_suffix(" kB")?.parse().ok()?;
    Some(kilobytes / 1024.0)
}

/// The memory that a run may take unless the user says otherwise: half of the machine's, and less
/// than a job's or a container's, so that the run fails with its reason before Linux kills it.
pub fn default_megabytes() -> Option<f64> {
    let of_machine = linux_megabytes("/proc/meminfo", "MemTotal").map(|total| total / 2.0);
    let of_group = cgroup_megabytes().map(|limit| limit * 0.9);
    of_machine.into_iter().chain(of_group).reduce(f64::min).map(f64::floor)
}

/// The most memory that this process has held: on Linux, since [`forget_peak`].
pub fn peak_megabytes() -> Option<f64> {
    linux_megabytes("/proc/self/status", "VmHWM").or_else(lifetime_peak_megabytes)
}

pub fn forget_peak() {
    let _ = fs::write("/proc/self/clear_refs", "5");
}

/// Asks Linux to end this process, and not the harness, when memory runs out.
pub fn volunteer_for_memory_shortage() {
    let _ = fs::write("/proc/self/oom_score_adj", "1000");
}

/// The system and processor, for provenance.
pub fn machine() -> String {
    let system = format!("{} {}", std::env::consts::OS, std::env::consts::ARCH);
    match linux_fact("/proc/cpuinfo", "model name") {
        Some(processor) => format!("{system}, {processor}"),
        None => system,
    }
}

#[cfg(unix)]
mod platform {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;

    /// The CPU time of this process and of the children that it has waited for.
    pub fn cpu_seconds() -> f64 {
        let usages = [UsageWho::RUSAGE_SELF, UsageWho::RUSAGE_CHILDREN].map(getrusage);
        let times = usages.iter().flatten().map(|usage| usage.user_time() + usage.system_time());
        times.map(|time| time.num_microseconds()).sum::<i64>() as f64 / 1e6
    }

    pub(super) fn lifetime_peak_megabytes() -> Option<f64> {
        let per_megabyte = if cfg!(target_os = "macos") { 1024.0 * 1024.0 } else { 1024.0 };
        Some(getrusage(UsageWho::RUSAGE_SELF).ok()?.max_rss() as f64 / per_megabyte)
    }
}

#[cfg(not(unix))]
mod platform {
    use std::sync::LazyLock;
    use std::time::Instant;

    /// Elapsed time stands in for CPU time.
    pub fn cpu_seconds() -> f64 {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed().as_secs_f64()
    }

    pub(super) fn lifetime_peak_megabytes() -> Option<f64> {
        None
    }
}
