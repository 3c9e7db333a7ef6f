//! The thread that ends the process when a trial takes too much time or memory.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use cpu_time::ProcessTime;
use tpk_tests::fuzz::{Finding, stage};

const MOST_MILLISECONDS: u64 = 2_000;
const MOST_BYTES: usize = 1 << 30;

/// The CPU time at which the trial in hand began, in milliseconds.
static BEGAN: AtomicU64 = AtomicU64::new(0);

/// The CPU time of this process.
pub fn used() -> Duration {
    ProcessTime::now().as_duration()
}

/// Says that a new trial begins.
pub fn reset() {
    BEGAN.store(used().as_millis() as u64, Ordering::Relaxed);
}

/// Starts the watch. It calls `report` just before it ends the process, with status 1.
pub fn start(report: impl FnOnce(Finding) + Send + 'static) {
    reset();
    std::thread::spawn(|| {
        let excess = loop {
            std::thread::sleep(Duration::from_millis(25));
            if used().as_millis() as u64 > BEGAN.load(Ordering::Relaxed) + MOST_MILLISECONDS {
                break "over 2 s";
            }
            if memory_stats::memory_stats().is_some_and(|now| now.physical_mem > MOST_BYTES) {
                break "over 1 GB";
            }
        };
        report(Finding::new(format!("{excess} in {}", stage()), ""));
        std::process::exit(1)
    });
}
