//! The report: the command, and the page in a real browser.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod command;
#[path = "../common/mod.rs"]
mod common;

use serde_json::{Value, json};

use common::{Folder, Ran};

/// Small enough to work out on paper. Everything moves at 100 m³/h, and each duct takes 10 h.
///
/// | batch | in D1    | in D2    | note                                          |
/// |-------|----------|----------|-----------------------------------------------|
/// | L     | 0 to 8   |          | linefill, from 200 to 600 m³ along            |
/// | A     | 0 to 30  | 10 to 40 | 4 h late, for a tank that is dry from hour 10 |
/// | B     | 21 to 41 |          | behind a seal of 1 h                          |
/// | R     | 43 to 63 |          | in reverse, behind a reversal of 2 h          |
fn scenario() -> Value {
    json!({
        "format": 1, "name": "March", "start": "2027-03-01 00:00", "horizon_hours": 72,
        "nodes": [{"id": "N1"}, {"id": "N2"}, {"id": "N3"}],
        "products": [{"id": "diesel"}, {"id": "jet", "color": "#112233"}],
        "ducts": [
            {"id": "D1", "from": "N1", "to": "N2", "volume": 1000, "rate": 100,
             "reversible": true, "reversal_hours": 2, "seal_volume": 100},
            {"id": "D2", "from": "N2", "to": "N3", "volume": 1000, "rate": 100},
        ],
        "batches": [
            {"id": "L", "product": "diesel", "volume": 400, "origin": "N1", "route": ["D1"],
             "head": 600},
            {"id": "A", "product": "diesel", "volume": 2000, "origin": "N1", "route": ["D1", "D2"],
             "receive": {"capacity": {"available": 0, "critical": 36}}},
            {"id": "B", "product": "jet", "volume": 1000, "origin": "N1", "route": ["D1"]},
            {"id": "R", "product": "jet", "volume": 1000, "origin": "N2", "route": ["D1"]},
        ],
        "incompatible": [{"products": ["diesel", "jet"]}],
        "outages": [{"duct": "D2", "from": 50, "to": 60}],
        "tanks": [{"node": "N3", "product": "diesel", "stock": 100,
                   "bands": {"capacity": {"low": 0, "high": 5000}},
                   "flows": [{"from": 0, "to": 72, "rate": -10}]}],
    })
}

fn plan() -> Value {
    let starts = [("L", 0), ("A", 0), ("B", 21), ("R", 43)];
    let progress = json!([{"moves": 0, "objective": 900}, {"moves": 40, "objective": 600}]);
    json!({
        "format": 1,
        "run": {"strategy": "anneal", "threads": 1, "moves": 100, "progress": progress},
        "batches": starts.map(|(id, start)| json!({"id": id, "start": start})),
    })
}

/// Writes `r.html` from `s.json` and `p.json`.
fn report(folder: &Folder, scenario: &Value, plan: &Value) -> Ran {
    folder.write("s.json", scenario.to_string());
    folder.write("p.json", plan.to_string());
    folder.run(&["report", "s.json", "p.json", "--out", "r.html"])
}

const MARKUP: &str = "</script><!--<script><b id=\"made\" title='x'>&amp;`${1}`";

/// The scenario and the plan, with markup in the title and in every name.
fn with_markup() -> (Value, Value) {
    let rename = |value: Value| {
        let names = ["March", "N1", "N2", "N3", "diesel", "jet", "D1", "D2", "L", "A", "B", "R"];
        let text = names.iter().fold(value.to_string(), |text, name| {
            text.replace(&json!(name).to_string(), &json!(format!("{name}{MARKUP}")).to_string())
        });
        serde_json::from_str(&text).unwrap()
    };
    (rename(scenario()), rename(plan()))
}
