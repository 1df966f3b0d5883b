//! The memory that Linux's control groups allow this process, as in a cluster's job or a container.

use std::fs;
use std::path::Path;

/// The lowest limit of this process's group and of those above it.
pub fn cgroup_megabytes() -> Option<f64> {
    let read = |file| fs::read_to_string(Path::new("/proc/self").join(file)).ok();
    lowest_bytes(&read("cgroup")?, &read("mountinfo")?).map(|bytes| (bytes >> 20) as f64)
}

/// `groups` and `mounts` have the forms that cgroups(7) and proc(5) give.
fn lowest_bytes(groups: &str, mounts: &str) -> Option<u64> {
    let has_memory = |list: &str| list.split(',').any(|word| word == "memory");
    let limit = |mount: &str| {
        let (place, kind) = mount.split_once(" - ")?;
        let (is_v2, file) = match kind.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => (true, "memory.max"),
            ["cgroup", _, options] if has_memory(options) => (false, "memory.limit_in_bytes"),
            _ => return None,
        };
        let group = groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            (if is_v2 { controllers.is_empty() } else { has_memory(controllers) }).then_some(group)
        })?;
        // A container may have only its own part of the hierarchy mounted.
        let mut fields = place.split(' ').skip(3);
        let (root, folder) = (fields.next()?, Path::new(fields.next()?));
        let levels = Path::new(group).strip_prefix(root).ok()?.ancestors();
        let texts =
            levels.filter_map(|level| fs::read_to_string(folder.join(level).join(file)).ok());
        // No limit is `max` in version 2, and nearly 2^63 in version 1.
        texts
            .filter_map(|text| text.trim().parse().ok())
            .filter(|&bytes: &u64| bytes < 1 << 62)
            .min()
    };
    mounts.lines().filter_map(limit).min()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_limit_above_a_task_holds_in_both_versions() {
        let folder = tempfile::tempdir().unwrap();
        let files = [
            ("v1/memory.limit_in_bytes", "9223372036854771712"),
            ("v1/slurm/job_7/memory.limit_in_bytes", "300"),
            ("v1/slurm/job_7/step_batch/memory.limit_in_bytes", "500"),
            ("v2/job_7/memory.max", "200"),
            ("v2/job_7/step_batch/task_0/memory.max", "max"),
        ];
        for (file, bytes) in files.map(|(file, bytes)| (folder.path().join(file), bytes)) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, format!("{bytes}\n")).unwrap();
        }
        let at = folder.path().display();
        let v1 = format!("36 32 0:33 / {at}/v1 rw shared:5 - cgroup cgroup rw,memory");
        let v2 = format!("42 32 0:39 / {at}/v2 rw - cgroup2 cgroup2 rw,nsdelegate");
        let both = format!("{v2}\n{v1}");
        let hybrid = "5:cpu,cpuacct:/\n4:memory:/slurm/job_7/step_batch\n0::/";
        assert_eq!(lowest_bytes(hybrid, &both), Some(300));
        assert_eq!(lowest_bytes("0::/job_7/step_batch/task_0", &v2), Some(200));
        assert_eq!(lowest_bytes("4:memory:/\n0::/", &both), None);
        let container =
            format!("1 0 0:33 /docker/a {at}/v1/slurm/job_7 ro - cgroup cgroup rw,memory");
        assert_eq!(lowest_bytes("4:memory:/docker/a", &container), Some(300));
    }
}
