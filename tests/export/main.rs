//! `export` and `import`, with no solver. tests/solvers has the checks that need one.

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod cpsat_file;
mod mps_file;
mod solutions;
mod starts;
mod tanks;

use common::{Folder, Ran};
use serde_json::Value;

/// Each has a `scenario`, its proven `optimum` and a `plan` that reaches it.
fn cases() -> Vec<Value> {
    let files = [include_str!("cases.jsonl"), include_str!("../data/edge-cases.jsonl")];
    let lines = files.into_iter().flat_map(str::lines);
    let cases = lines.map(|line| serde_json::from_str::<Value>(line).unwrap());
    cases.filter(|case| !case["optimum"].is_null()).collect()
}

/// Awkward ids, and every hard rule. Its optimum is 847.
const AWKWARD: usize = 0;
/// Four batches, B1 to B4, in one duct. They start at 500, 663, 540 and 623, and take 41 hours.
const QUEUE: usize = 2;

/// A folder with the case in `s.json` and `p.json`.
fn folder(case: &Value) -> Folder {
    let folder = Folder::new();
    folder.write("s.json", case["scenario"].to_string());
    folder.write("p.json", case["plan"].to_string());
    folder
}

fn export(folder: &Folder, kind: &str, flags: &[&str]) -> Ran {
    folder.run(&[&["export", "s.json", "p.json", "--to", kind, "--out", "m"], flags].concat())
}

#[track_caller]
fn assert_close(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 1e-3, "{found} is not {wanted}");
}
