//! Templates, the formats of actuals, and what may be overwritten.

use serde_json::json;

use super::{BACK_TO_BACK, folder, folder_with, rest, roll, rows, scenario, stocks};

#[test]
fn a_template_left_as_it_is_changes_nothing() {
    let mut scenario = scenario();
    scenario["start"] = json!("2027-03-01 00:00");
    scenario["tanks"][1]["stock"] = json!(1000.25);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll(&folder, "01/03/2027 15h00", &[]).exits(0);
    let expected = folder.read("new.json");
    for (name, language) in [
        ("t.json", "en"),
        ("t.ron", "en"),
        ("t.xlsx", "en"),
        ("t", "en"),
        ("pt.xlsx", "pt"),
        ("pt", "pt"),
    ] {
        folder
            .run(&[
                "roll",
                "s.json",
                "p.json",
                "--to",
                "15",
                "--template",
                name,
                "--language",
                language,
            ])
            .exits(0);
        let ran =
            roll(&folder, "15", &["--actuals", name]).exits(0).says(&["All is taken as planned"]);
        assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
        assert_eq!(folder.read("new.json"), expected, "{name}");
    }
}

#[test]
fn one_edited_cell_of_a_template_moves_all_that_follows_from_it() {
    let folder = folder();
    folder.run(&["roll", "s.json", "p.json", "--to", "14", "--template", "t"]).exits(0);
    let batches = folder.read("t/batches.csv");
    assert!(batches.contains("B2,10,400,10,400,1000,P,A"), "{batches}");
    folder.write("t/batches.csv", batches.replace("B1,0,", "B1,3,"));
    roll(&folder, "14", &["--actuals", "t"]).exits(0);
    assert_eq!(rest(&folder)[1..], rows([("B2", [1000, 100, 14]), ("B3", [1000, 0, 23])]));
    assert_eq!(stocks(&folder), json!([3600.0, 1620.0, 0.0]));
}

#[test]
fn one_csv_file_holds_either_table_in_either_language() {
    let folder = folder();
    folder.write("medidos.csv", "nó;produto;estoque medido\nB;P;1500,5\n");
    roll(&folder, "15", &["--actuals", "medidos.csv"]).exits(0);
    assert_eq!(stocks(&folder)[1], 1500.5);
    folder.write("log.csv", "batelada;início real\nB1;3\nB2;10\n");
    roll(&folder, "15", &["--actuals", "log.csv"])
        .exits(2)
        .says(&["log.csv, row 2", "log.csv, row 3"]);
    folder.write("other/notes.csv", "a,b\n");
    roll(&folder, "15", &["--actuals", "other"])
        .exits(2)
        .says(&["neither a `batches` nor a `stocks`"]);
}

#[test]
fn nothing_of_yesterday_is_overwritten_unasked() {
    let folder = folder();
    let (before, plan) = (folder.read("s.json"), folder.read("p.json"));
    folder.write("filled.json", "{}");
    let roll =
        |flags: &[&str]| folder.run(&[&["roll", "s.json", "p.json", "--to", "15"], flags].concat());
    roll(&["--out-scenario", "./s.json"]).exits(2).says(&["--overwrite"]);
    roll(&["--out-scenario", "x.json", "--out", "p.json"]).exits(2).says(&["--overwrite"]);
    roll(&["--template", "filled.json"]).exits(2).says(&["--overwrite"]);
    roll(&["--out-scenario", "p.json", "--overwrite"]).exits(2).says(&["is an input"]);
    roll(&["--actuals", "filled.json", "--out-scenario", "filled.json", "--overwrite"]).exits(2);
    roll(&["--out-scenario", "x.json", "--out", "x.json"]).exits(2).says(&["both name"]);
    assert_eq!((folder.read("s.json"), folder.read("p.json")), (before, plan));
    roll(&["--out-scenario", "s.json", "--out", "p.json", "--overwrite"]).exits(0);
    assert_eq!(folder.json("s.json")["now"], 15.0);
}
