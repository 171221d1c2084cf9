//! What the summary, `explain`, `compare` and a plan's workbook say of the tanks.

use serde_json::{Value, json};

use super::{Folder, batch, folder, score};

/// B holds 100 m³ and uses 10 an hour, so it is dry from hour 10.
fn with_demand(format: u32, batches: &[(Value, f64)]) -> Folder {
    let tank = json!({
        "node": "B", "product": "P", "stock": 100,
        "bands": {"capacity": {"low": 0, "high": 5000}, "target": {"low": 0, "high": 900}},
        "flows": [{"from": 0, "to": 48, "rate": -10}],
    });
    let start = "2027-03-01 00:00";
    folder(batches, json!({"format": format, "start": start, "horizon_hours": 48, "tanks": [tank]}))
}

/// X arrives at hour 18, behind W, which may not move.
fn late(format: u32) -> Folder {
    let ahead = batch("W", "A", json!({"product": "Q", "pinned": 6}));
    with_demand(format, &[(ahead, 6.0), (batch("X", "A", json!({})), 16.0)])
}

fn write_plan(folder: &Folder, name: &str, start: f64) {
    folder.write(name, json!({"format": 2, "batches": [{"id": "X", "start": start}]}).to_string());
}

#[test]
fn the_summary_opens_with_the_tank_the_remedy_and_the_late_batch() {
    for format in [1, 2] {
        let folder = late(format);
        let text = folder.run(&["score", "s.json", "p.json"]).exits(0).stdout;
        let opening: Vec<_> = text.lines().map(str::trim).collect();
        assert_eq!(
            opening[0],
            "The plan CANNOT BE RUN as it stands: P at B goes 80 m³ outside capacity."
        );
        let alert = [
            "P at B runs out from 2027-03-01 10:00 to 2027-03-01 18:53, by up to 80 m³",
            "help: 80 m³ more by 2027-03-01 10:00 would cover it",
            "why:  X brings 1,000 m³ only from 2027-03-01 18:00, 8 h too late",
            "X waits in D1 for W to be pumped in",
            "W is pinned at 2027-03-01 06:00",
        ];
        assert_eq!(opening[4..9], alert);
        let summary = score(&folder);
        assert_eq!(
            (&summary["outside"], &summary["alerts"][0]["batch"]),
            (&json!(80.0), &json!("X"))
        );
        assert_eq!(summary["groups"]["stock"].as_f64().unwrap() > 0.0, format == 2);
    }
}

#[test]
fn a_plan_with_too_little_supply_is_never_called_fine() {
    for format in [1, 2] {
        let folder = with_demand(format, &[]);
        let solve = ["solve", "s.json", "--moves", "10", "--out", "q.json"];
        let ran =
            folder.run(&solve).exits(0).says(&["380 m³ more by", "no batch is still to come"]);
        assert!(
            !["optimal", "is valid"].iter().any(|word| ran.stdout.contains(word)),
            "{}",
            ran.stdout
        );
        folder.run(&[&solve[..], &["--quiet"]].concat()).exits(0).says(&["cannot be run"]);
        folder.run(&["report", "s.json", "q.json", "--out", "r.html"]).says(&["cannot be run"]);
    }
}

#[test]
fn pumping_from_an_empty_tank_names_the_batch_that_leaves_too_early() {
    let tank = json!({
        "node": "A", "product": "P", "stock": 0, "bands": {"capacity": {"low": 0, "high": 9000}},
        "flows": [{"from": 0, "to": 40, "rate": 50}],
    });
    let more = json!({"format": 2, "tanks": [tank]});
    let folder = folder(&[(batch("X", "A", json!({"pinned": 0})), 0.0)], more);
    let causes =
        json!(["X takes 1,000 m³ from hour 0, before the tank holds it", "X is pinned at hour 0"]);
    assert_eq!(score(&folder)["alerts"][0]["causes"], causes);
    folder.run(&["explain", "s.json", "p.json", "X"]).says(&["Why it does not start later"]);
}

#[test]
fn a_stock_holds_a_batch_where_it_is() {
    // Delivered at hour 20, it brings the stock to the top of its target band.
    let folder = with_demand(2, &[(batch("X", "A", json!({})), 8.0)]);
    let why = folder.run(&["explain", "s.json", "p.json", "X", "--json"]).exits(0).json();
    let link = why["chain"][0].as_str().unwrap();
    assert!(link.starts_with("starting X sooner would cost 0.01 an hour"), "{link}");
    assert!(link.ends_with("as P at B would be above its target band"), "{link}");
    let visit = &why["tanks"][0];
    assert_eq!([&visit["stock_before"], &visit["stock_after"]], [0.0, 900.0]);
}

#[test]
fn a_comparison_opens_with_the_tanks() {
    let folder = with_demand(2, &[(batch("X", "A", json!({})), 8.0)]);
    write_plan(&folder, "q.json", 12.0);
    let compare = |old, new| folder.run(&["compare", "s.json", old, new]).exits(0).stdout;
    assert!(compare("p.json", "q.json").starts_with("The new CANNOT BE RUN: 40 m³ outside"));
    assert!(compare("q.json", "p.json").starts_with("No tank is outside capacity any more"));
    let json = folder.run(&["compare", "s.json", "p.json", "q.json", "--json"]).json();
    assert_eq!(json["tank_changes"][0]["new_outside"], 40.0);
}

#[test]
fn a_workbook_shows_the_stocks_by_day_and_reads_back() {
    use calamine::Reader;
    let folder = late(2);
    folder.run(&["score", "s.json", "p.json", "--out", "p.xlsx"]).exits(0);
    let mut workbook = calamine::open_workbook_auto(folder.path("p.xlsx")).unwrap();
    let sheet = workbook.worksheet_range("stocks").unwrap();
    let volumes = |row: &[calamine::Data]| {
        row[3..7].iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
    };
    let days: Vec<_> = sheet.rows().map(volumes).collect();
    assert_eq!(
        days,
        ["stock lowest highest outside", "100 -80 460 80", "460 460 820 0", "620 620 620 0"]
    );
    let archive =
        zip::ZipArchive::new(std::fs::File::open(folder.path("p.xlsx")).unwrap()).unwrap();
    assert!(archive.index_for_name("xl/charts/chart1.xml").is_some());

    let again = folder.run(&["score", "s.json", "p.xlsx", "--json"]).exits(0);
    assert!(again.json() == score(&folder) && !again.stderr.contains("sheet `stocks`"));
    folder.write("s.json", folder.read("s.json").replace("\"stock\":100", "\"stock\":300"));
    folder.run(&["score", "s.json", "p.xlsx"]).exits(0).says(&["the sheet `stocks` does not show"]);
}

fn with_tanks(batches: &[(Value, f64)], tanks: Value) -> Folder {
    folder(batches, json!({"format": 2, "horizon_hours": 48, "tanks": tanks}))
}

fn drawn(product: &str, stock: i32, [from, to]: [i32; 2], rate: i32) -> Value {
    json!({
        "node": "B", "product": product, "stock": stock,
        "bands": {"capacity": {"low": 100, "high": 5000}},
        "flows": [{"from": from, "to": to, "rate": -rate}],
    })
}

#[test]
fn a_batch_that_is_arriving_while_the_tank_runs_out_is_named() {
    // From hour 4, a ship draws 200 m³ an hour while X brings 100.
    let tanks = json!([drawn("P", 100, [4, 9], 200)]);
    let folder = with_tanks(&[(batch("X", "A", json!({})), 0.0)], tanks);
    let cause = "X brings 1,000 m³ from hour 2 to hour 12, too slowly to keep up";
    assert_eq!(score(&folder)["alerts"][0]["causes"][0], cause);
}

#[test]
fn a_tank_that_starts_outside_its_capacity_is_said_to() {
    let tanks = json!([drawn("P", 0, [20, 21], 1)]);
    let folder = with_tanks(&[(batch("X", "A", json!({})), 0.0)], tanks);
    let text = "P at B is below its capacity already at hour 0, and until hour 3, by up to 100 m³";
    assert_eq!(score(&folder)["alerts"][0]["text"], text);
}

#[test]
fn of_many_run_outs_the_summary_shows_the_first_and_the_largest() {
    let product = |at: i32| format!("P{at}");
    let tanks = (1..=9).map(|at| drawn(&product(at), 100, [at, at + 1], 100 * at));
    let products = (1..=9).map(|at| json!({"id": product(at)}));
    let (tanks, products): (Vec<_>, Vec<_>) = (tanks.collect(), products.collect());
    let folder = folder(&[], json!({"format": 2, "tanks": tanks, "products": products}));
    let text = folder.run(&["score", "s.json", "p.json"]).says(&["list 1 other."]).stdout;
    let shown = (1..=9).filter(|&at| text.contains(&format!("  P{at} at B runs out from")));
    assert_eq!(shown.collect::<Vec<_>>(), [1, 2, 3, 4, 6, 7, 8, 9]);
}
