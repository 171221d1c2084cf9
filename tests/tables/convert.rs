//! `convert` loses nothing and overwrites no input.

use calamine::{Data, Reader, Xlsx};
use serde_json::json;

use crate::common::Folder;
use crate::typed_folder;

/// Converts through every format, and compares after each.
#[track_caller]
fn assert_round_trips(folder: &Folder, first: &str) {
    let expected = folder.scenario(first);
    for pair in [first, "a.xlsx", "a", "a.ron"].windows(2) {
        folder.run(&["convert", pair[0], pair[1]]).exits(0);
        assert_eq!(folder.scenario(pair[1]), expected, "{first} as {}", pair[1]);
    }
}

#[test]
fn each_example_survives_every_format() {
    for name in ["tiny", "week", "tanks"] {
        let folder = Folder::new();
        for out in ["first.ron", "first.xlsx", "first"] {
            folder.run(&["example", name, "--out", out]).exits(0);
            assert_eq!(folder.scenario(out), folder.scenario("first.ron"));
        }
        assert_round_trips(&folder, "first.ron");
    }
}

fn awkward_scenario() -> Folder {
    let ids = [
        "=SUM(A1)",
        "007",
        "1E5",
        "7",
        "'007",
        "@a",
        "-1",
        "+b",
        " pad ",
        "a > b",
        "x,y;z",
        "\"q\"",
        "two\nlines",
        "TRUE",
        "3-4",
        "MAR-01",
        "SEP2",
        "日本語",
        "_x0041_",
        "total",
        "'",
    ];
    let each = |make: fn(&str) -> serde_json::Value| ids.map(make).to_vec();
    let mut scenario = json!({
        "format": 1, "name": "=1+1 & co", "start": "2027-03-01T06:00:00", "step_minutes": 0.5,
        "nodes": each(|id| json!({"id": id, "kind": id})),
        "products": each(|id| json!({"id": id})),
        "ducts": each(|id| json!({"id": id, "from": id, "to": "last", "volume": 1.125, "rate": 10,
            "reversible": false})),
        "batches": each(|id| json!({"id": id, "product": id, "volume": 0.1 + 0.2, "origin": id,
            "route": [id], "send": {"target": {"available": -12.375, "critical": f64::MAX}},
            "receive": {"minmax": {"available": "2027-03-02 10:30:15", "critical": 46450.5}}})),
        "incompatible": [{"products": ["007", "7"], "ducts": ids}],
        "dynamic_windows": [
            {"node": "007", "product": "7", "slots": []},
            {"node": "7", "product": "7", "slots": [{}, {"target": {"critical": 3}}]},
        ],
        "weights": {"dynamic": {"minmax": 1.125}, "seal": 0},
    });
    scenario["nodes"].as_array_mut().unwrap().push(json!({"id": "last"}));
    let folder = Folder::new();
    folder.write("first.json", scenario.to_string());
    folder
}

#[test]
fn awkward_ids_and_numbers_survive_every_format() {
    assert_round_trips(&awkward_scenario(), "first.json");
}

#[test]
fn awkward_ids_survive_a_schedule() {
    let folder = awkward_scenario();
    let solve = |out| folder.run(&["solve", "first.json", "--moves", "9", "--json", "--out", out]);
    for out in ["plan.csv", "plan.xlsx"] {
        let objective = solve(out).exits(0).json()["objective"].clone();
        let scored = folder.run(&["score", "first.json", out, "--json"]).exits(0);
        assert_eq!((&scored.json()["objective"], &*scored.stderr), (&objective, ""));
    }
}

#[test]
fn a_formula_is_written_as_text() {
    let folder = awkward_scenario();
    folder.run(&["convert", "first.json", "a"]).exits(0);
    assert!(folder.read("a/products.csv").contains("\n'=SUM(A1),,,\n'007,,,\n'1E5,,,\n7,,,\n"));

    folder.run(&["convert", "first.json", "a.xlsx"]).exits(0);
    let mut workbook: Xlsx<_> = calamine::open_workbook(folder.path("a.xlsx")).unwrap();
    assert!(workbook.worksheet_formula("products").unwrap().is_empty());
    let products = workbook.worksheet_range("products").unwrap();
    assert_eq!(products[(1, 0)], Data::String("=SUM(A1)".into()));
    assert_eq!(products[(2, 0)], Data::String("007".into()));
}

#[test]
fn derived_windows_are_written_only_on_request() {
    let folder = typed_folder();
    folder
        .write("in/batches.csv", "id,product,volume,origin,route,rate\nB1,diesel,5000,B,D2,500\n");
    folder.replace("in/ducts.csv", "C,0,450", "C,0,500");
    folder.write(
        "in/tanks.csv",
        "node,product,stock,capacity low,capacity high\nC,diesel,8000,0,10000",
    );
    folder.write("in/flows.csv", "node,product,from,to,rate\nC,diesel,0,720,-100");
    folder.run(&["convert", "in", "plain.json"]).exits(0).says(&["convert --upgrade"]);
    assert_eq!(folder.json("plain.json")["batches"][0].get("receive"), None);

    folder.run(&["convert", "in", "derived.json", "--derive-windows"]).exits(0);
    let receive = json!({"capacity": {"available": 20.0, "critical": 90.0}});
    assert_eq!(folder.json("derived.json")["batches"][0]["receive"], receive);
}

#[test]
fn no_output_lands_on_a_table_of_the_input_folder() {
    let folder = typed_folder();
    for out in ["in/batches.csv", "./in/../in/batches.csv", "in/rules.csv"] {
        folder.run(&["solve", "in", "--moves", "9", "--out", out]).exits(2).says(&["is an input"]);
    }
    folder.run(&["convert", "in", "./in/"]).exits(2).says(&["is an input"]);
    assert_eq!(folder.read("in/batches.csv"), crate::BATCHES);
    folder.run(&["solve", "in", "--moves", "9", "--out", "in/plan.json"]).exits(0);
}

#[test]
fn writing_over_a_folder_leaves_no_old_table() {
    let folder = typed_folder();
    folder.write("out/Rules.CSV", "kind,first,second\nbefore,B1,B2\n");
    folder.write("out/notes.txt", "mine");
    folder.run(&["convert", "in", "out"]).exits(0);
    assert_eq!(folder.scenario("out"), folder.scenario("in"));
    assert_eq!(folder.read("out/notes.txt"), "mine");
}

#[test]
fn a_path_of_the_wrong_kind_is_explained() {
    let folder = typed_folder();
    folder.run(&["convert", "in", "out.csv"]).exits(2).says(&["no extension for a folder"]);
    folder.refuses("in/batches.csv", &["give the folder"]);
    folder.refuses("old.xls", &["save it as .xlsx"]);
}

#[test]
fn the_manual_names_every_column_and_setting() {
    let folder = typed_folder();
    folder.run(&["convert", "in", "out"]).exits(0);
    folder.run(&["solve", "in", "--moves", "9", "--out", "out/schedule.csv"]).exits(0);
    let page = |name| std::fs::read_to_string(crate::common::repo(name)).unwrap();
    let manual = page("docs/tables.md") + &page("docs/formats.md");
    let settings = folder.read("out/settings.csv");
    let mut names: Vec<String> =
        settings.lines().map(|line| line.split([',', '.']).next().unwrap().into()).collect();
    for file in std::fs::read_dir(folder.path("out")).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        names.extend(text.lines().next().unwrap().split(',').map(String::from));
    }
    // The manual gives the windows' columns as a pattern.
    names.retain(|name| !name.ends_with("_available") && !name.ends_with("_critical"));
    for name in names {
        assert!(manual.contains(&format!("`{}", name.trim_start_matches('\u{feff}'))), "{name}");
    }
}
