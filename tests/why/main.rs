//! `explain`, the summary and its lower bound, from the real binary and from the library.

mod bound;
mod clock;
#[path = "../common/mod.rs"]
mod common;
mod explain;
mod generated;
mod library;
mod summary;
mod tanks;

use common::Folder;
use serde_json::{Value, json};

/// A batch that pumps for 10 h into D1, from A or against the duct from B, and takes 2 h to cross.
fn batch(id: &str, origin: &str, more: Value) -> Value {
    let mut batch =
        json!({"id": id, "product": "P", "volume": 1000, "origin": origin, "route": ["D1"]});
    batch.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    batch
}

/// Writes `s.json` and `p.json`, from each batch with its start and the scenario's other lists.
fn folder(batches: &[(Value, f64)], more: Value) -> Folder {
    let mut scenario = json!({
        "format": 1,
        "step_minutes": 60,
        "nodes": [{"id": "A"}, {"id": "B"}],
        "products": [{"id": "P"}, {"id": "Q"}],
        "ducts": [
            {
                "id": "D1", "from": "A", "to": "B", "volume": 200, "rate": 100,
                "reversible": true, "reversal_hours": 3, "seal_volume": 100,
            },
            {"id": "D2", "from": "B", "to": "A", "volume": 200, "rate": 100},
        ],
        "batches": batches.iter().map(|(batch, _)| batch).collect::<Vec<_>>(),
    });
    scenario.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let starts = batches.iter().map(|(batch, start)| json!({"id": batch["id"], "start": start}));
    let folder = Folder::new();
    folder.write("s.json", scenario.to_string());
    folder.write("p.json", json!({"format": 1, "batches": starts.collect::<Vec<_>>()}).to_string());
    folder
}

fn score(folder: &Folder) -> Value {
    folder.run(&["score", "s.json", "p.json", "--json"]).exits(0).json()
}

/// B12 is released at hour 96. B20 comes the other way, and is delivered 23 h late.
fn reversal(more: Value) -> Folder {
    let first = batch("B12", "A", json!({"send": {"capacity": {"available": 96}}}));
    let second = batch("B20", "B", json!({"receive": {"minmax": {"critical": 100}}}));
    folder(&[(first, 96.0), (second, 111.0)], more)
}
