//! Each kind of link in the chain that holds a batch.

use serde_json::{Value, json};

use super::{Folder, batch, folder, reversal};

fn chain(folder: &Folder, id: &str) -> Value {
    folder.run(&["explain", "s.json", "p.json", id, "--json"]).exits(0).json()["chain"].clone()
}

#[test]
fn a_chain_runs_through_a_reversal_to_a_release() {
    let folder = reversal(json!({}));
    let links = [
        "B20 waits in D1 for B12 to clear and for a reversal",
        "B12 is not available before hour 96",
    ];
    assert_eq!(chain(&folder, "B20"), json!(links));
    folder.run(&["explain", "s.json", "p.json", "B20"]).exits(0).says(&links).says(&[
        "starts at hour 111, arrives at hour 113 and is delivered at hour 123",
        "It costs 230.00",
        "23 h late at its destination in the minmax band",
        "B12, a reversal",
    ]);
}

#[test]
fn a_chain_shows_dates() {
    let folder = reversal(json!({"start": "2027-03-01 00:00"}));
    assert_eq!(chain(&folder, "B12"), json!(["B12 is not available before 2027-03-05 00:00"]));
}

#[test]
fn a_seal_a_changeover_a_rule_and_an_outage() {
    let batches =
        [(batch("X", "A", json!({})), 7.0), (batch("Y", "A", json!({"product": "Q"})), 20.0)];
    let more = json!({
        "incompatible": [{"products": ["P", "Q"]}],
        "changeovers": [{"duct": "D1", "from": "P", "to": "Q", "hours": 2}],
        "rules": [{"kind": "before", "first": "X", "second": "Y"}],
        "outages": [{"duct": "D1", "from": 1, "to": 7}],
    });
    let links = json!([
        "Y waits in D1 for X to be pumped in and for a seal and for a changeover (a rule sets their order)",
        "X waits for the outage of D1 to end at hour 7",
    ]);
    assert_eq!(chain(&folder(&batches, more), "Y"), links);
}

#[test]
fn an_early_batch_is_explained_by_what_follows_it() {
    let early = batch("X", "A", json!({"send": {"target": {"available": 30}}}));
    let batches = [(early, 5.0), (batch("Y", "A", json!({"pinned": 15})), 15.0)];
    let links = json!(["X must leave time in D1 for Y", "Y is pinned at hour 15"]);
    assert_eq!(chain(&folder(&batches, json!({})), "X"), links);
}

#[test]
fn a_surge_leads_to_the_window_of_its_other_batch() {
    let first = batch("X", "A", json!({"send": {"minmax": {"available": 5}}}));
    let batches = [(first, 5.0), (batch("Y", "B", json!({"route": ["D2"]})), 7.0)];
    let folder = folder(&batches, json!({"surges": [{"first": "X", "second": "Y"}]}));
    let links = json!([
        "Y is tied to X by a surge",
        "starting X sooner would cost 10 an hour, as it would be early at its origin in the minmax band",
    ]);
    assert_eq!(chain(&folder, "Y"), links);
}

#[test]
fn linefill_waits_for_what_is_ahead() {
    let ahead = batch("X", "A", json!({"head": 200, "volume": 100, "pinned": 4}));
    let batches = [(ahead, 4.0), (batch("Y", "A", json!({"head": 100, "volume": 100})), 4.0)];
    assert_eq!(
        chain(&folder(&batches, json!({})), "Y")[0],
        "Y stands behind X in the linefill of D1"
    );
}

#[test]
fn a_batch_with_room_is_said_to_be_free() {
    let folder = folder(&[(batch("X", "A", json!({})), 5.0)], json!({}));
    assert_eq!(
        chain(&folder, "X"),
        json!([
            "X is free to start up to 5 h sooner, as far as its earliest start; a small move would cost the same"
        ])
    );
    let late = batch("Y", "A", json!({"send": {"minmax": {"critical": 20}}}));
    let folder = super::folder(&[(batch("X", "A", json!({})), 0.0), (late, 17.0)], json!({}));
    let link = "Y is free to start up to 7 h sooner, as far as X in D1; that would save 10 an hour at first";
    assert_eq!(chain(&folder, "Y"), json!([link]));
}

#[test]
fn an_unknown_batch_and_an_invalid_plan() {
    reversal(json!({})).run(&["explain", "s.json", "p.json", "b20"]).exits(2).says(&["`B20`"]);
    let clash =
        folder(&[(batch("X", "A", json!({})), 0.0), (batch("Y", "A", json!({})), 1.0)], json!({}));
    clash.run(&["explain", "s.json", "p.json", "Y"]).exits(1).says(&["Route", "too closely"]);
}

#[test]
fn a_link_says_when_its_own_window_holds_it_too() {
    let second = batch("Y", "A", json!({"send": {"minmax": {"available": 10}}}));
    let folder = folder(&[(batch("X", "A", json!({})), 0.0), (second, 10.0)], json!({}));
    let link = "Y waits in D1 for X to be pumped in; sooner would also cost it 10 an hour";
    assert_eq!(chain(&folder, "Y")[0], link);
}
