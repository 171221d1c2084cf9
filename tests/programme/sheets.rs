//! What a workbook or a folder of a programme holds, and that it reads back exactly.

use calamine::{Reader, Xlsx, open_workbook};
use serde_json::json;

use crate::common::Folder;
use crate::{folder_with, folder_with_witness, programme, renamed, scenario};

/// Without the stamps.
fn lines(folder: &Folder, name: &str) -> Vec<String> {
    let line = |line: &str| match line.rsplit_once(',') {
        Some((shown, stamp)) if stamp.contains('|') => shown.to_owned(),
        _ => line.to_owned(),
    };
    folder.read(name).lines().skip(1).map(line).collect()
}

#[track_caller]
fn comes_back(folder: &Folder) {
    folder.convert("p.json", "direct.json").exits(0);
    let direct = folder.json("direct.json");
    for name in ["p.xlsx", "tables", "p.csv", "p.ron"] {
        let warnings = folder.convert("p.json", name).exits(0).stderr;
        assert_eq!(folder.convert(name, "back.json").exits(0).stderr, warnings, "{name}");
        let back = folder.json("back.json");
        assert!(back["pumpings"] == direct["pumpings"], "{name}");
        assert_eq!(back["objective"], direct["objective"], "{name}");
        assert_eq!(folder.score(name).exits(0).json()["objective"], direct["objective"]);
    }
}

#[test]
fn each_station_has_its_orders_beside_interfaces_fillers_and_stocks() {
    let folder = folder_with(&scenario(), &programme());
    folder.convert("p.json", "out").exits(0);
    let orders = [
        "N2,2027-03-02 16:00,2027-03-02 23:09,F,filler,kerosene,500,70,D2,A,diesel,N3",
        "N2,2027-03-03 00:00,2027-03-03 03:00,R,batch,jet,300,100,D1,G,kerosene,N1",
    ];
    assert_eq!(lines(&folder, "out/orders-N2.csv"), orders);
    let seal = "N1,2027-03-01 17:09,2027-03-01 18:34,S,seal,kerosene,100,70,D1 > D2,A,diesel,N3";
    assert_eq!(lines(&folder, "out/orders-N1.csv")[2], seal);
    let interfaces = [
        "N2,2027-03-01 10:00,D1,L,diesel,A,diesel,2027-03-01 10:00,D2",
        "N3,2027-03-01 17:09,D2,unnamed fill,,A,diesel,2027-03-01 17:09,",
        "N2,2027-03-02 07:26,D1,A,diesel,S,kerosene,2027-03-02 07:26,",
        "N2,2027-03-02 08:26,D1,S,kerosene,B,jet,2027-03-02 08:26,",
        "N2,2027-03-02 21:00,D1,B,jet,G,kerosene,,",
        "N3,2027-03-02 23:09,D2,A,diesel,F,kerosene,,",
    ];
    assert_eq!(lines(&folder, "out/interfaces.csv"), interfaces);
    let fillers = [
        "N1,kerosene,1100,2027-03-01 17:09,outside the plan",
        "N2,kerosene,500,2027-03-02 16:00,outside the plan",
    ];
    assert_eq!(lines(&folder, "out/fillers.csv"), fillers);
    assert!(lines(&folder, "out/stocks.csv")[3].starts_with("N3,diesel,2027-03-04 00:00,1280,"));

    folder.convert("p.json", "p.xlsx").exits(0);
    let workbook: Xlsx<_> = open_workbook(folder.path("p.xlsx")).unwrap();
    let sheets = ["summary", "orders-N1", "orders-N2", "interfaces", "fillers", "stocks", "help"];
    assert_eq!(workbook.sheet_names(), sheets);
}

#[test]
fn every_format_reads_back_to_the_last_digit() {
    comes_back(&folder_with(&scenario(), &programme()));
    comes_back(&folder_with_witness("pumped-week"));
}

#[test]
fn a_programme_with_no_rows_reads_back() {
    let mut scenario = scenario();
    scenario["batches"] = json!([]);
    scenario["tanks"] = json!([]);
    comes_back(&folder_with(&scenario, &json!({"pumpings": []})));
}

#[test]
fn odd_names_survive_in_cells_and_in_the_names_of_sheets() {
    let rename = |name: &str| match name {
        "N1" | "N2" => format!("São/Paulo: [a terminal]? {name}"),
        "A" => "MAR-01".into(),
        "B" => "007".into(),
        _ => format!("=\"{name}\", > ;"),
    };
    comes_back(&folder_with(&renamed(&scenario(), rename), &renamed(&programme(), rename)));
    let rename = |name: &str| if name == "N2" { "stocks" } else { name }.to_owned();
    comes_back(&folder_with(&renamed(&scenario(), rename), &renamed(&programme(), rename)));
}

#[test]
fn a_folder_loses_its_old_orders_and_nothing_else() {
    let folder = folder_with(&scenario(), &programme());
    folder.convert("p.json", "out").exits(0);
    folder.write("out/orders-N9.csv", folder.read("out/orders-N2.csv"));
    folder.write("out/notes.csv", "mine");
    folder.convert("p.json", "out").exits(0);
    assert!(!folder.path("out/orders-N9.csv").exists());
    folder.score("out").exits(0).says(&["`notes` is not read"]);

    for name in ["a/pumpings.csv", "b/stocks.csv"] {
        folder.write(name, "mine");
        folder.convert("p.json", &name[..1]).exits(2).says(&["another folder"]);
        assert_eq!(folder.read(name), "mine");
    }
}

#[test]
fn convert_asks_for_the_scenario_and_writes_no_broken_programme() {
    let mut programme = programme();
    programme["pumpings"][8]["to"] = json!(49);
    let folder = folder_with(&scenario(), &programme);
    folder.run(&["convert", "p.json", "p.xlsx"]).exits(2).says(&["--scenario"]);
    folder.convert("p.json", "p.xlsx").exits(1).says(&["rate: R"]);
    assert!(!folder.path("p.xlsx").exists());
}

#[test]
fn a_programme_keeps_its_dates_when_the_start_is_edited() {
    let (folder, mut earlier) = (folder_with(&scenario(), &programme()), scenario());
    folder.convert("p.json", "q.json").exits(0);
    folder.convert("p.json", "q.xlsx").exits(0);
    earlier["start"] = json!("2027-02-28 22:00");
    folder.write("s.json", earlier.to_string());
    for (name, warning) in [("q.json", "keeps its dates"), ("q.xlsx", "does not show")] {
        folder.convert(name, "back.json").exits(0).says(&[warning]);
        assert_eq!(folder.json("back.json")["pumpings"][8]["from"], 50.0);
    }
}

#[test]
fn files_may_have_the_name_of_their_workbook_in_front() {
    let folder = folder_with(&scenario(), &programme());
    folder.convert("p.json", "out").exits(0);
    for name in ["summary", "orders-N1", "orders-N2", "interfaces", "fillers", "stocks"] {
        folder.write(&format!("saved/orders-{name}.csv"), folder.read(&format!("out/{name}.csv")));
    }
    assert_eq!(folder.score("saved").exits(0).stderr, folder.score("p.json").stderr);
}
