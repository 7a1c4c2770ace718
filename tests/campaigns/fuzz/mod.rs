//! Damages each kind of input at random. Reading it must not panic, hang or take much memory.

mod classes;
mod text;

pub use classes::{classes, jars};
pub use text::{il, mlb, sml};

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{fs, process, thread};

use fastrand::Rng;

use crate::Outcome;

/// Only there to end a case that hangs.
const TIME_LIMIT: Duration = Duration::from_secs(120);
const MEMORY_LIMIT_KB: u64 = 2 << 20;

/// Tries `case` on each seed. It writes its input to `file`, and says whether that was accepted.
fn campaign(
    seeds: impl Iterator<Item = u64>,
    file: &Path,
    mut case: impl FnMut(&mut Rng) -> Outcome<bool>,
) -> Outcome {
    let (progress, heard) = channel();
    let shown = file.to_owned();
    thread::spawn(move || {
        while heard
            .recv_timeout(TIME_LIMIT)
            .map_err(|cause| {
                if cause == RecvTimeoutError::Timeout {
                    hang(&shown)
                }
            })
            .is_ok()
        {}
    });
    let (mut count, mut accepted, mut failures) = (0, 0, Vec::new());
    for seed in seeds {
        let outcome = catch_unwind(AssertUnwindSafe(|| case(&mut Rng::with_seed(seed))));
        match outcome.unwrap_or(Err("a panic".into())) {
            Ok(verdict) => accepted += u64::from(verdict),
            Err(error) => failures.push(format!(
                "{}: {}",
                keep(file, seed)?.display(),
                error.message().unwrap()
            )),
        }
        count += 1;
        progress.send(())?;
    }
    if !failures.is_empty() {
        return Err(failures.join("\n").into());
    }
    let status = fs::read_to_string("/proc/self/status")?;
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    let peak: u64 = peak.ok_or("the peak of memory is unknown")?.parse()?;
    eprintln!("\n{accepted} of {count} were accepted; the peak of memory is {} MB", peak >> 10);
    assert!(peak < MEMORY_LIMIT_KB && accepted < count);
    Ok(())
}

fn hang(file: &Path) {
    eprintln!("\nreading {} hangs", file.display());
    process::exit(1);
}

fn keep(file: &Path, seed: u64) -> Outcome<PathBuf> {
    let kept = file.with_file_name(format!("{seed}-{}", file.file_name().unwrap().display()));
    fs::copy(file, &kept)?;
    Ok(kept)
}

/// Makes a few changes. Most keep the length, so that what follows them is still understood.
fn damage(bytes: &mut Vec<u8>, random: &mut Rng) {
    for _ in 0..random.choice([1, 1, 1, 2, 4]).unwrap() {
        if bytes.is_empty() {
            return;
        }
        let (at, other) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
        let end = bytes.len().min(at + random.usize(1..=4));
        match random.u8(..20) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(at..end)),
            2 => bytes.insert(at, random.u8(..)),
            3 | 4 => bytes[at..end].fill(random.choice([0, 0x7f, 0x80, 0xff]).unwrap()),
            5..8 => bytes[at] = random.u8(..),
            8..11 => bytes[at] = bytes[other],
            11..14 => bytes[at] ^= 1 << random.u8(..8),
            _ => bytes[at] = bytes[at].wrapping_add_signed(random.choice([-2, -1, 1, 2]).unwrap()),
        }
    }
}
