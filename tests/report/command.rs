//! What the command writes and refuses. None of this needs a browser.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::{MARKUP, plan, report, scenario, with_markup};

fn data_of(folder: &Folder) -> Value {
    let page = folder.read("r.html");
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn the_page_holds_times_setups_windows_and_stocks() {
    let folder = Folder::new();
    report(&folder, &scenario(), &plan()).exits(0).says(&["r.html"]);
    let data = data_of(&folder);
    assert_eq!(data["score"]["objective"], 600.0);
    assert_eq!(data["ducts"][1]["outages"], json!([[50.0, 60.0]]));
    let [linefill, a, b, back] = [0, 1, 2, 3].map(|batch| &data["batches"][batch]);
    assert_eq!(linefill["legs"][0]["standing"], json!([0.6, 0.2]));
    let times = ["head_in", "tail_in", "head_out", "tail_out"].map(|time| &a["legs"][1][time]);
    assert_eq!(json!(times), json!([10.0, 30.0, 20.0, 40.0]));
    let window = json!({
        "group": "destination", "band": "capacity", "available": 0.0, "critical": 36.0,
        "early": 0.0, "late": 4.0, "cost": 400.0,
    });
    assert_eq!(a["windows"], json!([window]));
    let flags =
        |batch: &Value| ["forward", "seal", "reversal"].map(|f| batch["legs"][0][f] == true);
    assert_eq!([flags(b), flags(back)], [[true, true, false], [false, false, true]]);
    let run_out = &data["tanks"][0]["breaches"][0];
    assert_eq!(json!([run_out["from"], run_out["volume"]]), json!([10.0, 100.0]));
}

#[test]
fn names_add_no_markup() {
    let (folder, (scenario, plan)) = (Folder::new(), with_markup());
    report(&folder, &scenario, &plan).exits(0);
    let page = folder.read("r.html");
    assert_eq!(page.matches("<script").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("<b id"));
    assert_eq!(data_of(&folder)["batches"][1]["id"], format!("A{MARKUP}"));
}

#[test]
fn an_invalid_plan_is_drawn_and_exits_1() {
    let (folder, mut plan) = (Folder::new(), plan());
    plan["batches"][2]["start"] = json!(5);
    report(&folder, &scenario(), &plan).exits(1).says(&["r.html", "breaks hard rules"]);
    assert_eq!(data_of(&folder)["score"]["valid"], false);
}

#[test]
fn bad_input_leaves_the_old_page_whole() {
    let (folder, mut plan) = (Folder::new(), plan());
    folder.write("r.html", "old");
    plan["batches"].as_array_mut().unwrap().pop();
    report(&folder, &scenario(), &plan).exits(2).says(&["no start for R"]);
    assert_eq!(folder.read("r.html"), "old");
}

#[test]
fn bad_outputs_are_refused() {
    let folder = Folder::new();
    report(&folder, &scenario(), &plan()).exits(0);
    for (out, cause) in [("p.json", "is an input"), ("r.pdf", ".html"), ("no/r.html", "no folder")]
    {
        folder.run(&["report", "s.json", "p.json", "--out", out]).exits(2).says(&[cause]);
    }
    assert_eq!(folder.json("p.json"), plan());
}

#[test]
fn solve_writes_the_page_that_report_would() {
    let folder = Folder::new();
    folder.write("s.json", scenario().to_string());
    let solve = ["solve", "s.json", "--moves", "2000", "--threads", "1", "--out", "p.json"];
    folder.run(&[&solve[..], &["--report", "r.html"]].concat()).exits(0);
    folder.run(&["report", "s.json", "p.json", "--out", "again.html"]).exits(0);
    assert!(folder.read("r.html") == folder.read("again.html"));
    assert_eq!(data_of(&folder)["score"]["objective"], folder.json("p.json")["objective"]);
}
