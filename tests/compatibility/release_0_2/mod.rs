//! What release 0.2 added: format 2, programmes and actuals.

mod files;
mod library;

use serde_json::Value;

pub fn stored(name: &str) -> String {
    crate::common::repo(&format!("tests/compatibility/0.2/{name}"))
}

fn stored_json(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(stored(name)).unwrap()).unwrap()
}
