//! How much more memory this process can have.
//!
//! GMP aborts when an allocation fails, and Linux kills a process that outgrows its container, so
//! both are asked before the work.

use std::fs;
use std::path::Path;

/// Whether the machine and the container have `bytes` more to give.
pub(super) fn is_free(bytes: u64) -> bool {
    headroom(Path::new("/")).is_none_or(|left| bytes <= left)
}

/// Whether the address space has room for `bytes` more.
pub fn is_addressable(bytes: u64) -> bool {
    // This mapping can fail, and touches no page.
    memmap2::MmapMut::map_anon(bytes as usize).is_ok()
}

/// The least that the machine or any control group above the process has left, as the files under
/// `root` tell it. Other systems than Linux have none of them.
fn headroom(root: &Path) -> Option<u64> {
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap_or_default();
    let machine = read("proc/meminfo");
    let mut least = field(&machine, "MemAvailable:")
        .map(|free| 1024 * (free + field(&machine, "SwapFree:").unwrap_or(0)));
    for line in read("proc/self/cgroup").lines() {
        let (version, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => (&VERSION_2, group),
            [_, names, group] if names.split(',').any(|name| name == "memory") => {
                (&VERSION_1, group)
            }
            _ => continue,
        };
        // A container sees its own group at the top, whatever path the line gives.
        for folder in Path::new(group.trim_start_matches('/')).ancestors() {
            let left = version.headroom(&root.join(version.mount).join(folder));
            least = least.into_iter().chain(left).min();
        }
    }
    least
}

/// The file names of one version of control groups.
struct Version {
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for cached files, which count as used but are given up on demand.
    caches: [&'static str; 2],
}

const VERSION_1: Version = Version {
    mount: "sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    caches: ["total_inactive_file", "total_active_file"],
};

const VERSION_2: Version = Version {
    mount: "sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    caches: ["inactive_file", "active_file"],
};

impl Version {
    /// `None` if the group has no limit, which is written `max` or as a number near 2⁶³.
    fn headroom(&self, folder: &Path) -> Option<u64> {
        let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default();
        let limit = read(self.limit).trim().parse::<u64>().ok().filter(|&limit| limit < 1 << 62)?;
        let (usage, report) = (read(self.usage).trim().parse().unwrap_or(0), read("memory.stat"));
        let cached: u64 = self.caches.iter().filter_map(|name| field(&report, name)).sum();
        Some(limit.saturating_sub(u64::saturating_sub(usage, cached)))
    }
}

/// The number on the line that starts with the word `name`.
fn field(report: &str, name: &str) -> Option<u64> {
    let mut lines = report.lines().map(str::split_whitespace);
    lines.find_map(|mut words| (words.next()? == name).then(|| words.next()?.parse().ok())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn headroom_with(name: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = std::env::temp_dir().join(format!("quadsurd-{name}-{}", std::process::id()));
        for (path, text) in files {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let left = headroom(&root);
        fs::remove_dir_all(root).unwrap();
        left
    }

    const MACHINE: (&str, &str) =
        ("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:   1000 kB\nSwapFree: 24 kB\n");

    #[test]
    fn memory_in_use_is_not_available() {
        assert_eq!(headroom_with("machine", &[MACHINE]), Some(1 << 20));
        assert_eq!(headroom_with("elsewhere", &[("other", "")]), None);
    }

    #[test]
    fn the_tightest_group_above_the_process_counts() {
        let files = [
            MACHINE,
            ("proc/self/cgroup", "0::/outer/inner\n"),
            ("sys/fs/cgroup/outer/inner/memory.max", "max\n"),
            ("sys/fs/cgroup/outer/memory.max", "5000\n"),
            ("sys/fs/cgroup/outer/memory.current", "4000\n"),
            ("sys/fs/cgroup/outer/memory.stat", "anon 3700\ninactive_file 200\nactive_file 100\n"),
        ];
        assert_eq!(headroom_with("second", &files), Some(1300));
    }

    #[test]
    fn a_container_sees_its_first_version_group_at_the_top() {
        let files = [
            MACHINE,
            ("proc/self/cgroup", "5:cpu:/docker/1f\n4:memory:/docker/1f\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "8000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n"),
        ];
        assert_eq!(headroom_with("first", &files), Some(7500));
    }
}
