//! Trees of processes. Only Linux shows them: elsewhere no process seems to have children.

use std::fs;

pub use platform::*;

use super::resources;

/// The children of `parent`, those that have ended and not been waited for included.
pub fn children(parent: u32) -> Vec<u32> {
    let threads = fs::read_dir(format!("/proc/{parent}/task")).into_iter().flatten().flatten();
    let lists =
        threads.filter_map(|thread| fs::read_to_string(thread.path().join("children")).ok());
    lists.collect::<Vec<_>>().join(" ").split_whitespace().flat_map(str::parse).collect()
}

/// `processes`, and all that descend from them.
pub fn with_descendants(mut processes: Vec<u32>) -> Vec<u32> {
    let mut visited = 0;
    while let Some(&parent) = processes.get(visited) {
        processes.extend(children(parent));
        visited += 1;
    }
    processes
}

/// The CPU time of `process` and of the children that it has waited for.
pub fn cpu_seconds(process: u32) -> Option<f64> {
    /// Linux's USER_HZ, the unit of utime, stime, cutime and cstime.
    const TICKS_PER_SECOND: f64 = 100.0;
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    // The name before the last bracket may hold anything.
    let times = stat.rsplit_once(')')?.1.split_whitespace().skip(11).take(4);
    Some(times.flat_map(str::parse::<f64>).sum::<f64>() / TICKS_PER_SECOND)
}

pub fn peak_megabytes(process: u32) -> Option<f64> {
    resources::linux_megabytes(&format!("/proc/{process}/status"), "VmHWM")
}

#[cfg(target_os = "linux")]
mod platform {
    use nix::errno::Errno;
    use nix::sys::signal::{Signal, kill};
    use nix::sys::wait::{Id, WaitPidFlag, waitid};
    use nix::unistd::Pid;

    /// Keeps every descendant in this process's tree, even when its parent ends.
    pub fn adopt_orphans() {
        let _ = nix::sys::prctl::set_child_subreaper(true);
    }

    /// Whether this process has any. It is far quicker than a list of them.
    pub fn has_children() -> bool {
        let only_look = WaitPidFlag::WEXITED | WaitPidFlag::WNOHANG | WaitPidFlag::WNOWAIT;
        waitid(Id::All, only_look) != Err(Errno::ECHILD)
    }

    /// Unlike a signal to a group, this reaches a descendant that has made itself a daemon.
    pub fn kill_descendants(root: u32) {
        for process in super::with_descendants(super::children(root)) {
            let _ = kill(Pid::from_raw(process as i32), Signal::SIGKILL);
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod platform {
    pub fn adopt_orphans() {}

    pub fn has_children() -> bool {
        false
    }

    #[cfg(unix)]
    pub fn kill_descendants(_: u32) {}
}
