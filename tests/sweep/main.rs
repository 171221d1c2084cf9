//! `params`, `sweep` and `merge`, through the real binary.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod findings;
mod format_2;
mod params;
mod resume;

use std::collections::BTreeMap;

use common::{Folder, repo};

type Row = BTreeMap<String, String>;

/// A folder with week.ron, and with sweep.ron, which has these further fields.
fn folder_with(fields: &str) -> Folder {
    let folder = Folder::new();
    folder.write("week.ron", std::fs::read(repo("data/week.ron")).unwrap());
    write_sweep(&folder, fields);
    folder
}

fn write_sweep(folder: &Folder, fields: &str) {
    let frame = r#"scenarios: ["week.ron"], seeds: [1, 2], moves: 2000"#;
    folder.write("sweep.ron", format!("({frame},\n{fields})"));
}

fn sweep(folder: &Folder, out: &str, flags: &[&str]) -> common::Ran {
    folder.run(&[&["sweep", "sweep.ron", "--out", out], flags].concat())
}

fn table(folder: &Folder, name: &str) -> Vec<Row> {
    csv::Reader::from_path(folder.path(name)).unwrap().deserialize().map(Result::unwrap).collect()
}

/// The results without their times, which never repeat.
fn results(folder: &Folder, out: &str) -> Vec<Row> {
    let mut rows = table(folder, &format!("{out}/results.csv"));
    rows.iter_mut().for_each(|row| assert!(row.remove("seconds").is_some()));
    rows
}

fn column<'a>(rows: &'a [Row], name: &str) -> Vec<&'a str> {
    rows.iter().map(|row| row[name].as_str()).collect()
}

fn number(row: &Row, name: &str) -> f64 {
    row[name].parse().unwrap()
}

/// The plan that `solve` makes for week.ron on the sweeps' budget.
fn solve(folder: &Folder, flags: &[&str]) -> serde_json::Value {
    let solve = ["solve", "week.ron", "--moves=2000", "--threads=1", "--out=plan.json"];
    folder.run(&[&solve, flags].concat()).exits(0);
    folder.json("plan.json")
}
