//! Stored parameters files and sweep folders mean what they did.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::common::Folder;
use crate::{stored, stored_json, stored_text};

type Row = BTreeMap<String, String>;

fn copy_of_sweep() -> Folder {
    let folder = Folder::new();
    for name in ["sweep.ron", "week.ron", "params.ron", "sweep/manifest.json", "sweep/results.csv"]
    {
        folder.write(name, stored_text(name));
    }
    folder
}

fn rows(text: &str) -> Vec<Row> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

/// `now` may have more columns than the stored table.
#[track_caller]
fn assert_keeps_columns(now: &str, stored: &str, compared: impl Fn(&str) -> bool) {
    assert_keeps_cells(now, &stored_text(stored), stored, compared);
}

#[track_caller]
pub fn assert_keeps_cells(now: &str, then: &str, stored: &str, compared: impl Fn(&str) -> bool) {
    let (now, then) = (rows(now), rows(then));
    assert_eq!(now.len(), then.len());
    for (now, then) in now.iter().zip(&then) {
        for (column, cell) in then.iter().filter(|(column, _)| compared(column)) {
            assert_eq!(&now[column], cell, "{stored}: {column}");
        }
    }
}

fn parameters(file: &str) -> Value {
    Folder::new().run(&["params", "--json", "--params", file]).exits(0).json()
}

/// Gives each stored parameter with today's entry of that name.
fn paired<'a>(now: &'a Value, then: &'a Value) -> impl Iterator<Item = (&'a Value, &'a Value)> {
    then["parameters"].as_array().unwrap().iter().map(|then| {
        let mut all = now["parameters"].as_array().unwrap().iter();
        let now = all.find(|now| now["name"] == then["name"]);
        (now.unwrap_or_else(|| panic!("parameter {} is gone", then["name"])), then)
    })
}

#[test]
fn a_parameters_file_gives_its_values_and_no_range_narrows() {
    let (now, then) = (parameters(&stored("params.ron")), stored_json("params.json"));
    assert_eq!(now["strategy"], then["strategy"]);
    for (now, then) in paired(&now, &then) {
        assert_eq!(now["value"], then["value"], "{now}");
        assert!(now["min"].as_f64().unwrap() <= then["min"].as_f64().unwrap(), "{now}");
        assert!(now["max"].as_f64().unwrap() >= then["max"].as_f64().unwrap(), "{now}");
    }
}

#[test]
fn a_finished_sweep_ranks_as_it_did() {
    let folder = copy_of_sweep();
    folder.run(&["merge", "sweep", "--out=merged"]).exits(0);
    folder.run(&["sweep", "sweep.ron", "--out=sweep"]).exits(0);
    let winner = parameters(&stored("sweep/best.ron"));
    for out in ["merged", "sweep"] {
        for name in ["results.csv", "ranking.csv"] {
            let now = folder.read(&format!("{out}/{name}"));
            assert_keeps_columns(&now, &format!("sweep/{name}"), |_| true);
        }
        assert_eq!(parameters(folder.path(out).join("best.ron").to_str().unwrap()), winner);
    }
}

#[test]
fn an_unfinished_sweep_of_another_version_goes_on_with_its_own_values() {
    let folder = copy_of_sweep();
    let mut manifest = folder.json("sweep/manifest.json");
    // As an older version's would, it lacks a parameter.
    manifest["baseline"].as_object_mut().unwrap().remove("swap_weight").unwrap();
    folder.write("sweep/manifest.json", manifest.to_string());
    let begun: String = stored_text("sweep/results.csv").split_inclusive('\n').take(3).collect();
    folder.write("sweep/results.csv", &begun);

    folder.run(&["sweep", "sweep.ron", "--out=sweep"]).exits(0).says(&["another version"]);
    let finished = folder.read("sweep/results.csv");
    assert_eq!(rows(&finished)[1]["seconds"], rows(&begun)[1]["seconds"]);
    let fixed = ["run", "seed", "setting", "strategy", "tabu_tenure", "tabu_share", "error"];
    assert_keeps_columns(&finished, "sweep/results.csv", |column| fixed.contains(&column));
}
