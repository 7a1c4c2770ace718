//! What the environment and the machine say about the heap.

use crate::fatal::Line;
use crate::os::{self, MB};
use core::ffi::CStr;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const MIN_HEAP: usize = 4 * MB;

/// `JFLINT_MAX_HEAP`, if it is set.
pub fn requested_heap() -> Option<usize> {
    read(c"JFLINT_MAX_HEAP", "a size such as 512m or 2g", size).map(|size| size.max(MIN_HEAP))
}

/// The machine's memory, or the container's if that is less.
pub fn memory() -> usize {
    static KNOWN: AtomicUsize = AtomicUsize::new(0);
    if KNOWN.load(Relaxed) == 0 {
        KNOWN.store(os::physical_memory().min(container_memory()), Relaxed);
    }
    KNOWN.load(Relaxed)
}

pub fn default_heap() -> usize {
    (memory() / 4).max(MIN_HEAP)
}

/// `JFLINT_GC_STRESS`: the number of allocations between forced collections, or 0.
pub fn stress() -> usize {
    read(c"JFLINT_GC_STRESS", "a number of allocations", number).unwrap_or(0)
}

/// `JFLINT_GC_LOG`: whether to report each collection.
pub fn log() -> bool {
    read(c"JFLINT_GC_LOG", "0 or 1", number).is_some_and(|level| level > 0)
}

fn read(name: &CStr, expected: &str, parse: fn(&[u8]) -> Option<usize>) -> Option<usize> {
    let text = os::variable(name).filter(|text| !text.is_empty())?;
    Some(parse(text).unwrap_or_else(|| {
        let mut line = Line::new("fatal error: ");
        line.bytes(name.to_bytes()).text(" must be ").text(expected);
        line.text(", not `").bytes(text).text("`").print();
        os::exit(1)
    }))
}

fn number(text: &[u8]) -> Option<usize> {
    text.first()?;
    text.iter().try_fold(0usize, |sum, digit| {
        sum.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)? as usize)
    })
}

fn size(text: &[u8]) -> Option<usize> {
    let (unit, digits) = text.split_last()?;
    let shift = match unit.to_ascii_lowercase() {
        b'k' => 10,
        b'm' => 20,
        b'g' => 30,
        b't' => 40,
        _ => return number(text),
    };
    number(digits)?.checked_mul(1 << shift)
}

/// The least limit of this process's control group and those above it, in either version.
fn container_memory() -> usize {
    let mut buffer = [0; 4096];
    let groups = os::read_file(c"/proc/self/cgroup", &mut buffer).unwrap_or_default();
    let mut least = usize::MAX;
    for line in groups.split(|byte| *byte == b'\n') {
        let mut parts = line.splitn(3, |byte| *byte == b':').skip(1);
        let (root, file) = match parts.next() {
            Some(b"") => ("/sys/fs/cgroup", "/memory.max\0"),
            Some(b"memory") => ("/sys/fs/cgroup/memory", "/memory.limit_in_bytes\0"),
            _ => continue,
        };
        let mut group = parts.next().unwrap_or_default();
        loop {
            let limit = limit_in(Line::new(root).bytes(group).text(file).written());
            least = least.min(limit.unwrap_or(usize::MAX));
            let Some(slash) = group.iter().rposition(|byte| *byte == b'/') else { break };
            group = group.get(..slash).unwrap_or_default();
        }
    }
    least
}

fn limit_in(path: &[u8]) -> Option<usize> {
    let mut buffer = [0; 32];
    number(os::read_file(CStr::from_bytes_until_nul(path).ok()?, &mut buffer)?.trim_ascii())
}
