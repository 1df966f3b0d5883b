//! Starting a process so that all that it starts can be ended with it.

use std::io;
use std::path::{Path, PathBuf};

pub use platform::*;

/// This very program. On Linux it stays so when a build or an upgrade replaces the file.
pub fn own_program() -> io::Result<PathBuf> {
    let running = Path::new("/proc/self/exe");
    if running.exists() { Ok(running.into()) } else { std::env::current_exe() }
}

#[cfg(unix)]
mod platform {
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::{Child, Command, ExitStatus};

    use nix::sys::signal::{Signal, killpg};
    use nix::unistd::{self, Pid};

    use crate::system::processes;

    /// Makes the child lead a process group, so that Ctrl-C reaches the harness alone and the
    /// child's own children can be ended with it.
    pub fn as_group_leader(command: &mut Command) -> &mut Command {
        command.process_group(0).arg0("frontbench")
    }

    /// Ends a group leader that has not been waited for, and all that it started.
    pub fn kill_group(leader: &mut Child) {
        processes::kill_descendants(leader.id());
        let _ = killpg(Pid::from_raw(leader.id() as i32), Signal::SIGKILL);
    }

    /// Waits for the rest of a killed group, which its leader's death has left to this process.
    pub fn reap_group(leader: u32) {
        while nix::sys::wait::waitpid(Pid::from_raw(-(leader as i32)), None).is_ok() {}
    }

    /// Ends this process, and if it leads a group, all that it started.
    pub fn kill_own_group() -> ! {
        processes::kill_descendants(std::process::id());
        let _ = killpg(unistd::getpid(), Signal::SIGKILL);
        std::process::exit(1)
    }

    /// Gives this process the name that `ps` and `top` show.
    pub fn name_process() {
        #[cfg(target_os = "linux")]
        let _ = nix::sys::prctl::set_name(c"frontbench-work");
    }

    /// How a process came to end.
    pub fn describe_exit(status: ExitStatus) -> String {
        match status.signal().map(Signal::try_from) {
            Some(Ok(Signal::SIGSEGV)) => "crashed with a segmentation fault (SIGSEGV)".to_owned(),
            Some(Ok(Signal::SIGKILL)) => {
                "was killed (SIGKILL), perhaps for lack of memory".to_owned()
            }
            Some(Ok(signal)) => format!("crashed with {signal}"),
            _ => format!("ended its process ({status})"),
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use std::process::{Child, Command, ExitStatus};

    pub fn as_group_leader(command: &mut Command) -> &mut Command {
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        std::os::windows::process::CommandExt::creation_flags(command, CREATE_NEW_PROCESS_GROUP)
    }

    pub fn kill_group(leader: &mut Child) {
        kill_tree(leader.id());
        let _ = leader.kill();
    }

    pub fn kill_own_group() -> ! {
        kill_tree(std::process::id());
        std::process::exit(1)
    }

    fn kill_tree(root: u32) {
        let _ = Command::new("taskkill").args(["/F", "/T", "/PID", &root.to_string()]).output();
    }

    pub fn reap_group(_: u32) {}

    pub fn name_process() {}

    pub fn describe_exit(status: ExitStatus) -> String {
        format!("ended its process ({status})")
    }
}
