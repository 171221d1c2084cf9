//! Files that are small enough to read, but once took any memory or time after that.

use ductseq::{Plan, Problem};
use serde_json::{Value, json};

use crate::common::Folder;

#[test]
fn many_long_lists_are_refused_before_they_are_parsed() {
    let pool = format!(r#"{{"slots": [{}{{}}]}}"#, "{},".repeat(900_000));
    let folder = Folder::new();
    folder.write("s.json", format!(r#"{{"dynamic_windows": [{}]}}"#, vec![pool; 6].join(",")));
    let error = Problem::load(folder.path("s.json")).unwrap_err().to_string();
    assert!(error.contains("together have more entries than the limit of 5000000"), "{error}");
}

#[test]
fn a_rule_counts_once_for_each_duct_that_its_batches_share() {
    const DUCTS: usize = 20;
    let ids = |count| (0..count).map(|at: usize| at.to_string()).collect::<Vec<_>>();
    let nodes = ids(DUCTS + 1);
    let duct = |ends: &[String]| json!({"id": ends[0], "from": ends[0], "to": ends[1], "volume": 1, "rate": 1});
    let batch =
        |id| json!({"id": id, "product": "P", "volume": 1, "origin": "0", "route": ids(DUCTS)});
    let scenario = json!({
        "format": 1,
        "nodes": nodes.iter().map(|id| json!({"id": id})).collect::<Value>(),
        "products": [{"id": "P"}],
        "ducts": nodes.windows(2).map(duct).collect::<Value>(),
        "batches": [batch("X"), batch("Y")],
        "rules": vec![json!({"kind": "before", "first": "X", "second": "Y"}); 50_001],
    });
    let error = Problem::new(serde_json::from_value(scenario).unwrap()).unwrap_err().to_string();
    assert!(error.contains("rule number 50001 is past the limit of 1000000 rules"), "{error}");
}

/// If each batch were compared with each product before it, this would run for many minutes.
#[test]
fn a_pile_of_many_products_is_scored() {
    const BATCHES: usize = 30_000;
    let ids = || (0..BATCHES).map(|at| at.to_string());
    let batch = |id| json!({"id": id, "product": id, "volume": 1, "origin": "A", "route": ["D"]});
    let scenario = json!({
        "format": 1,
        "nodes": [{"id": "A"}, {"id": "B"}],
        "products": ids().map(|id| json!({"id": id})).collect::<Value>(),
        "ducts": [{"id": "D", "from": "A", "to": "B", "volume": 1, "rate": 1}],
        "batches": ids().map(batch).collect::<Value>(),
    });
    let problem = Problem::new(serde_json::from_value(scenario).unwrap()).unwrap();
    let score = problem.score(&Plan::new(ids().map(|id| (id, 0.0)))).unwrap();
    assert!((BATCHES..=10 * BATCHES).contains(&score.broken.len()), "{}", score.broken.len());
}

#[test]
fn tables_are_not_read_past_a_hundred_thousand_errors() {
    let folder = Folder::new();
    folder.run(&["example", "tiny", "--out", "tables"]).exits(0);
    let rows = "D,A,B,x,x\n".repeat(60_000);
    folder.write("tables/ducts.csv", format!("id,from,to,volume,rate\n{rows}"));
    let error = Problem::load(folder.path("tables")).unwrap_err();
    let mut messages = error.diagnostics().iter().map(|found| found.message());
    assert!(messages.any(|message| message == "99500 more errors are not shown"));
}
