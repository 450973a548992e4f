//! What the system knows and enforces about a confined Kleene.

#[cfg(unix)]
use super::Limits;

pub fn bytes(megabytes: u32) -> u64 {
    u64::from(megabytes) * 1_000_000
}

/// The memory that this process shares with no other. Only Linux tells it.
pub fn private_bytes() -> Option<u64> {
    const KIBIBYTE: u64 = 1024;
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("RssAnon:")?;
    let kibibytes: u64 = rest.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * KIBIBYTE)
}

/// Sets the system's limits for good. They end a process without a word, so they stand behind Kleene's own checks.
#[cfg(unix)]
pub fn impose(limits: Limits) {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

    /// The system counts a thread's whole stack as data, although little of it is ever touched. This leaves room
    /// for the comparisons of exercises that were just closed, which still run to their end.
    const MOST_THREADS: u64 = 12;
    const MOST_OPEN_FILES: u64 = 64;

    let stacks = MOST_THREADS * crate::engine::STACK as u64;
    for (resource, wanted) in [
        (Resource::Data, bytes(limits.memory_mb) + stacks),
        (Resource::Fsize, bytes(limits.disk_mb)),
        (Resource::Nofile, MOST_OPEN_FILES),
        (Resource::Core, 0),
    ] {
        let present = getrlimit(resource).current.unwrap_or(wanted);
        let most = Some(wanted.min(present));
        let limit = Rlimit {
            current: most,
            maximum: most,
        };
        // macOS refuses some of these.
        setrlimit(resource, limit).ok();
    }
}
