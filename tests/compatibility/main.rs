//! What each release must keep: docs/compatibility.md. Add to these files, but never change them.

#[path = "../common/mod.rs"]
mod common;
mod files;
mod flags;
mod library;
mod release_0_2;
mod sweeps;

use serde_json::Value;

/// The path of a file that release 0.1 stored.
fn stored(name: &str) -> String {
    common::repo(&format!("tests/compatibility/0.1/{name}"))
}

fn stored_text(name: &str) -> String {
    std::fs::read_to_string(stored(name)).unwrap()
}

fn stored_json(name: &str) -> Value {
    serde_json::from_str(&stored_text(name)).unwrap()
}

/// `now` may have more keys than `then`. A `null` in `then` asks only that its key is there.
#[track_caller]
fn assert_keeps(now: &Value, then: &Value, path: &str) {
    match (now, then) {
        (_, Value::Null) => {}
        (Value::Object(now), Value::Object(then)) => {
            for (key, then) in then {
                let path = format!("{path}.{key}");
                assert_keeps(now.get(key).unwrap_or_else(|| panic!("no {path}")), then, &path);
            }
        }
        (Value::Array(now), Value::Array(then)) if now.len() == then.len() => {
            now.iter().zip(then).for_each(|(now, then)| assert_keeps(now, then, path));
        }
        (Value::Number(a), Value::Number(b)) => {
            assert!(
                (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() < 1e-6,
                "{path}: {a}, not {b}"
            );
        }
        _ => assert_eq!(now, then, "{path}"),
    }
}
