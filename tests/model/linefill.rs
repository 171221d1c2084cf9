//! Batches that are in the line at hour 0.

use serde_json::json;

use crate::{batch, breaks, is_tight, plain, scenario, score};

#[test]
fn linefill_moves_on_from_where_it_stands_and_ignores_send() {
    let more = json!({
        "head": 300,
        "send": {"capacity": {"available": 50, "critical": 0}},
        "receive": {"target": {"critical": 0}},
    });
    // 2 h for its head to leave BC, and 4 h more for its tail.
    let score = score(&scenario(&[batch("X", "AB BC", more)], json!({})), &[0]);
    assert_eq!((score.valid, score.objective), (true, 6.0));
}

#[test]
fn linefill_goes_first_but_has_no_leg_in_a_duct_that_it_has_left() {
    let behind = |volume| {
        let linefill = batch("X", "AB BC", json!({"head": 500, "volume": volume}));
        scenario(&[linefill, plain("Y", "AB")], json!({}))
    };
    assert!(score(&behind(300), &[50, 0]).valid);
    breaks(&behind(400), &[50, 0], "Y follows X");
}

#[test]
fn neighbors_in_linefill_keep_their_distance_and_need_no_seal() {
    let ahead = batch("X", "BC", json!({"head": 300, "volume": 100, "rate": 25}));
    let behind = batch("Y", "BC", json!({"head": 200, "product": "Q"}));
    let scenario = scenario(&[ahead, behind], json!({"incompatible": [{"products": ["P", "Q"]}]}));
    // X's tail needs 4 h to leave, and Y's head 1 h.
    is_tight(&scenario, &[0, 3], "Y follows X");
    assert_eq!(score(&scenario, &[0, 3]).seals, 0);
}
