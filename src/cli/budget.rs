//! Makes `--time` cover the whole run, by taking from the search's budget what the rest needs.

use std::path::Path;
use std::time::{Duration, Instant};

use ductseq::{Budget, Problem, SolveOptions};

/// Takes what loading has used, and as much again for writing the results.
pub(super) fn deduct_loading(options: &mut SolveOptions, began: Instant) {
    deduct(options, began.elapsed() * 2);
}

/// Takes about what this many summaries or reports need once the search is over.
pub(super) fn deduct_descriptions(options: &mut SolveOptions, problem: &Problem, count: u32) {
    const MICROSECONDS_PER_LEG: u64 = 4;
    let legs: usize = problem.scenario().batches.iter().map(|batch| batch.route.len()).sum();
    let one = Duration::from_micros(MICROSECONDS_PER_LEG * legs as u64);
    deduct(options, one * count);
}

/// Takes about what this file needs if it is a workbook, which is slow to compress.
pub(super) fn deduct_workbook(options: &mut SolveOptions, problem: &Problem, out: &Path) {
    const DESCRIPTIONS_PER_WORKBOOK: u32 = 6;
    const STOCKS_OF_A_TANK: Duration = Duration::from_micros(800);
    if out.extension().is_some_and(|end| end.eq_ignore_ascii_case("xlsx")) {
        deduct_descriptions(options, problem, DESCRIPTIONS_PER_WORKBOOK);
        deduct(options, STOCKS_OF_A_TANK * problem.scenario().tanks.len() as u32);
    }
}

pub(super) fn deduct(options: &mut SolveOptions, spent: Duration) {
    if let Budget::Time(time) = &mut options.budget {
        *time = time.saturating_sub(spent);
    }
}
