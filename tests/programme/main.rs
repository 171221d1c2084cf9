//! Programmes: their checker, their sheets and their report.

#[cfg(unix)]
mod browser;
mod checker;
#[cfg(unix)]
#[path = "../report/chromium.rs"]
mod chromium;
#[path = "../common/mod.rs"]
mod common;
mod edits;
mod limits;
mod sheets;

use serde_json::{Value, json};

use common::{Folder, Ran, repo};

/// Small enough to work out on paper. D1 runs at 100 m³/h, and anything through D2 at 70.
fn scenario() -> Value {
    json!({
        "format": 2, "name": "March", "start": "2027-03-01 00:00", "horizon_hours": 72,
        "nodes": [{"id": "N1"}, {"id": "N2"}, {"id": "N3"}],
        "products": [{"id": "diesel"}, {"id": "jet"}, {"id": "kerosene"}],
        "ducts": [
            {"id": "D1", "from": "N1", "to": "N2", "volume": 1000, "rate": 100,
             "reversible": true, "reversal_hours": 2, "seal_volume": 100},
            {"id": "D2", "from": "N2", "to": "N3", "volume": 500, "rate": 70},
        ],
        "batches": [
            {"id": "L", "product": "diesel", "volume": 1000, "origin": "N1", "route": ["D1"],
             "head": 1000},
            {"id": "A", "product": "diesel", "volume": 1500, "origin": "N1", "route": ["D1", "D2"],
             "rate": 70},
            {"id": "B", "product": "jet", "volume": 1200, "origin": "N1", "route": ["D1"]},
            {"id": "R", "product": "jet", "volume": 300, "origin": "N2", "route": ["D1"]},
        ],
        "incompatible": [{"products": ["diesel", "jet"]}],
        "tanks": [{"node": "N3", "product": "diesel", "stock": 500,
                   "bands": {"capacity": {"low": 0, "high": 5000}},
                   "flows": [{"from": 0, "to": 72, "rate": -10}]}],
    })
}

/// S seals B off from A, G flushes D1 so that R can go back, and F pushes the last of A out.
fn programme() -> Value {
    let slow = |volume: f64| 10.0 + volume / 70.0;
    let rows = [
        ("A", 0.0, 10.0, 1000.0),
        ("A", 10.0, slow(500.0), 500.0),
        ("S", slow(500.0), slow(600.0), 100.0),
        ("B", slow(600.0), slow(1500.0), 900.0),
        ("B", slow(1500.0), slow(1500.0) + 1.0, 100.0),
        ("B", slow(1500.0) + 1.0, slow(1500.0) + 3.0, 200.0),
        ("G", 35.0, 45.0, 1000.0),
        ("F", 40.0, 40.0 + 500.0 / 70.0, 500.0),
        ("R", 48.0, 51.0, 300.0),
    ];
    let fillers = [("S", "D1", "N1"), ("G", "D1", "N1"), ("F", "D2", "N2")];
    json!({
        "format": 2,
        "fillers": fillers.map(|(id, duct, origin)| {
            json!({"id": id, "product": "kerosene", "duct": duct, "origin": origin})
        }),
        "pumpings": rows.map(|(batch, from, to, volume)| {
            json!({"batch": batch, "from": from, "to": to, "volume": volume})
        }),
    })
}

/// The scenario in which the tank at N3 is dry from hour 10, until A comes.
fn dry_scenario() -> Value {
    let mut scenario = scenario();
    scenario["tanks"][0]["stock"] = json!(100);
    scenario
}

/// With each of the names changed as `rename` says.
fn renamed(value: &Value, rename: impl Fn(&str) -> String) -> Value {
    let names = ["N1", "N2", "N3", "diesel", "jet", "kerosene", "D1", "D2", "A", "B", "S", "F"];
    let text = names.iter().fold(value.to_string(), |text, name| {
        text.replace(&json!(name).to_string(), &json!(rename(name)).to_string())
    });
    serde_json::from_str(&text).unwrap()
}

/// A folder with `s.json` and `p.json`.
fn folder_with(scenario: &Value, programme: &Value) -> Folder {
    let folder = Folder::new();
    folder.write("s.json", scenario.to_string());
    folder.write("p.json", programme.to_string());
    folder
}

/// The same with a scenario of the suite, and the programme that its tanks were sized around.
fn folder_with_witness(name: &str) -> Folder {
    let read = |path: String| serde_json::from_slice(&std::fs::read(repo(&path)).unwrap()).unwrap();
    let [scenario, programme]: [Value; 2] =
        ["", "best/"].map(|part| read(format!("benches/suite/tanks/{part}{name}.json")));
    folder_with(&scenario, &programme)
}

impl Folder {
    fn score(&self, programme: &str) -> Ran {
        self.run(&["score", "s.json", programme, "--json"])
    }

    fn convert(&self, from: &str, to: &str) -> Ran {
        self.run(&["convert", from, to, "--scenario", "s.json"])
    }
}
