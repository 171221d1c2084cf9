//! Input past a stated limit is refused within a cap on memory, and on processor time.

use std::process::Command;

use serde_json::{Value, json};

use crate::common::Folder;

/// 512 MB and 60 seconds. Time on the processor, unlike time on the clock, ignores the load.
const CAPPED: &str = r#"ulimit -v 524288 && ulimit -t 60 && exec "$0" "$@""#;

#[track_caller]
fn assert_refused(folder: &Folder, command: &str, phrase: &str) {
    let mut shell = Command::new("sh");
    shell.args(["-c", CAPPED, env!("CARGO_BIN_EXE_ductseq")]).args(command.split(' '));
    let output = shell.current_dir(folder.path("")).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(2) && stderr.contains(phrase),
        "{command}: {stderr:.2000}"
    );
}

fn with_plan() -> Folder {
    let folder = Folder::new();
    folder.run(&["example", "tanks", "--out", "s.json"]).exits(0);
    folder.run(&["solve", "s.json", "--moves=20", "--threads=1", "--out=p.json"]).exits(0);
    folder
}

fn list(entry: &str, count: usize) -> String {
    format!("[{}]", vec![entry; count].join(","))
}

#[test]
fn format_2() {
    let folder = with_plan();
    let pause = |hours: f64| json!([{"from": 0, "to": 1e-9, "every_hours": hours}]).to_string();
    let flow = json!([{"from": 0, "to": 1, "rate": 1e16}]).to_string();
    for (at, field, value, phrase) in [
        ("/nodes/0", "pauses", list(r#"{"from":0,"to":1}"#, 100_001), "100000"),
        ("/nodes/0", "pauses", pause(1e-6), "0.1"),
        ("/ducts/0", "products", list(r#""jet""#, 1_000_001), "1000000"),
        ("/tanks/0", "flows", flow, "1e15"),
        ("", "now", "1e7".into(), "1000000"),
    ] {
        let mut scenario = folder.json("s.json");
        scenario.pointer_mut(at).unwrap()[field] = Value::from("VALUE");
        folder.write("big.json", scenario.to_string().replace("\"VALUE\"", &value));
        assert_refused(&folder, "check big.json", phrase);
    }
}

#[test]
fn programmes() {
    let folder = with_plan();
    let row = |volume: &str| format!(r#"{{"batch":"B1","from":0,"to":1,"volume":{volume}}}"#);
    for (rows, phrase) in [
        (list(&row("1"), 500_001), "limit of 500000"),
        (list(&row("1e16"), 1), "at most 1e15"),
        ("[".repeat(100_000), "32"),
    ] {
        folder.write("big.json", format!(r#"{{"format":2,"pumpings":{rows}}}"#));
        assert_refused(&folder, "score s.json big.json", phrase);
    }
}

#[test]
fn actuals() {
    let folder = with_plan();
    for (name, content, phrase) in [
        ("a.json", format!(r#"{{"batches":{}}}"#, list(r#"{"id":"B1"}"#, 100_001)), "100000"),
        ("a.csv", format!("node,product,stock\n{}", "City,diesel,1\n".repeat(100_001)), "100000"),
        ("a.json", r#"{"batches":[{"id":"B1","start":1e300}]}"#.into(), "1000000"),
    ] {
        folder.write(name, content);
        let outputs = "--out-scenario=new.json --out=rest.json";
        assert_refused(
            &folder,
            &format!("roll s.json p.json --to=24 --actuals={name} {outputs}"),
            phrase,
        );
    }
}

#[test]
fn a_file_that_is_too_large_is_not_read() {
    let folder = with_plan();
    std::fs::File::create(folder.path("huge.json")).unwrap().set_len(1 << 30).unwrap();
    for command in
        ["check huge.json", "score s.json huge.json", "import s.json huge.json --out=i.json"]
    {
        assert_refused(&folder, command, "limit of 256 MB");
    }
}
