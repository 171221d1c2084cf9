//! Makes `--time` cover the whole run, by taking from the search's budget what the rest needs.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::formats;
use crate::problem::Problem;
use crate::run::{Budget, SolveOptions};

/// Takes what loading has used, and as much again for writing the results.
pub(super) fn deduct_loading(options: &mut SolveOptions, began: Instant) {
    deduct(options, began.elapsed() * 2);
}

/// Takes about what this many summaries or reports need once the search is over.
pub(super) fn deduct_descriptions(options: &mut SolveOptions, problem: &Problem, count: u32) {
    const MICROSECONDS_PER_LEG: u64 = 4;
    let one = Duration::from_micros(MICROSECONDS_PER_LEG * problem.model.legs.len() as u64);
    deduct(options, one * count);
}

/// Takes about what this file needs if it is a workbook, which is slow to compress.
pub(super) fn deduct_workbook(options: &mut SolveOptions, problem: &Problem, out: &Path) {
    const DESCRIPTIONS_PER_WORKBOOK: u32 = 6;
    if formats::names_workbook(out) {
        deduct_descriptions(options, problem, DESCRIPTIONS_PER_WORKBOOK);
    }
}

pub(super) fn deduct(options: &mut SolveOptions, spent: Duration) {
    if let Budget::Time(time) = &mut options.budget {
        *time = time.saturating_sub(spent);
    }
}
