//! Each equation of the paper, by its number, and the rules that ductseq adds.

use serde_json::json;

use crate::{batch, breaks, is_tight, plain, rule, scenario, score, with};

const CLOSE: &str = "too closely in duct AB";

#[test]
fn eq_1_sums_five_weighted_groups() {
    let late = json!({"target": {"critical": 0}});
    let batches = [
        batch("X", "AB", json!({"send": late})),
        batch("Y", "AB", json!({"origin": "B", "product": "Q", "receive": late})),
    ];
    let more = json!({
        "incompatible": [{"products": ["P", "Q"]}],
        "dynamic_windows": [{"node": "B", "product": "P", "slots": [late]}],
        "weights": {"origin": {"target": 2}, "seal": 7},
    });
    // X is pumped by hour 4 and delivered by 6, and Y by 26.
    let score = score(&scenario(&batches, more), &[0, 20]);
    let groups = score.groups;
    assert_eq!([groups.origin, groups.destination, groups.dynamic], [8.0, 26.0, 60.0]);
    assert_eq!([groups.reversal, groups.seal, score.objective], [100.0, 7.0, 201.0]);
}

#[test]
fn eq_2_and_3_price_pumping_outside_the_send_window() {
    let send = json!({"minmax": {"available": 10, "critical": 20}, "target": {"critical": 17}});
    let more = json!({"send": send, "early_weight": 2, "late_weight": 3});
    let scenario = scenario(&[batch("X", "AB BC", more)], json!({}));
    let (early, late) = (score(&scenario, &[7]), score(&scenario, &[18]));
    assert_eq!((early.hours.origin.early.minmax, early.objective), (3.0, 3.0 * 10.0 * 2.0));
    assert_eq!((late.hours.origin.late.minmax, late.hours.origin.late.target), (2.0, 5.0));
    assert_eq!(late.objective, (2.0 * 10.0 + 5.0) * 3.0);
    assert_eq!(score(&scenario, &[13]).objective, 0.0);
}

#[test]
fn eq_4_forbids_sending_before_the_capacity_band_allows() {
    let from = |hour| json!({"send": {"capacity": {"available": hour}}});
    is_tight(&scenario(&[batch("X", "AB", from(10))], json!({})), &[10], "not available before");
    is_tight(&scenario(&[batch("X", "AB", from(-9))], json!({})), &[0], "not available before");
}

#[test]
fn eq_5_6_and_17_price_delivery_at_the_end_of_the_route() {
    let receive = json!({"receive": {"capacity": {"available": 8, "critical": 10}}});
    // It arrives 2 + 3 h after its start, and is delivered 4 h later. The window is too narrow.
    let score = score(&scenario(&[batch("X", "AB BC", receive)], json!({})), &[2]);
    let hours = score.hours.destination;
    assert_eq!((hours.early.capacity, hours.late.capacity, score.objective), (1.0, 1.0, 200.0));
}

#[test]
fn eq_7_and_8_forbid_overtaking_where_routes_part() {
    // X leaves B at 2 by BD. Y leaves B by BC, and both end in CE, which X enters from 7 to 11.
    let mut both = scenario(&[plain("X", "AB BD DC CE"), plain("Y", "BC CE")], json!({}));
    both["nodes"].as_array_mut().unwrap().push(json!({"id": "E"}));
    let last = json!({"id": "CE", "from": "C", "to": "E", "volume": 0, "rate": 100});
    both["ducts"].as_array_mut().unwrap().push(last);
    both["ducts"][1]["volume"] = json!(2000);
    // With 20 h in BC, Y follows X in CE whenever it starts, so it may not leave B before X.
    is_tight(&both, &[0, 2], "Y overtakes X");
    both["batches"].as_array_mut().unwrap().reverse();
    breaks(&both, &[1, 0], "Y overtakes X");
}

#[test]
fn eq_9_keeps_one_batch_at_a_time_in_a_duct() {
    let pair = |x, y| scenario(&[batch("X", "AB", x), batch("Y", "AB", y)], json!({}));
    is_tight(&pair(json!({}), json!({})), &[0, 4], CLOSE);
    // X pumps for 8 h, and is 2 h slower through the duct.
    is_tight(&pair(json!({"rate": 50}), json!({})), &[0, 10], CLOSE);
    is_tight(&pair(json!({}), json!({"rate": 50})), &[0, 4], CLOSE);
    // 4 h of pumping, 2 h to clear the duct, and 5 h to reverse it.
    is_tight(&pair(json!({}), json!({"origin": "B"})), &[0, 11], CLOSE);
}

#[test]
fn eq_9_adds_seals_and_changeovers_even_past_a_short_batch() {
    let more = json!({
        "incompatible": [{"products": ["Q", "P"]}],
        "changeovers": [{"duct": "AB", "from": "P", "to": "Q", "hours": 1.5}],
    });
    let (x, z) = (plain("X", "AB"), batch("Z", "AB", json!({"product": "Q"})));
    let short = batch("Y", "AB", json!({"product": "R", "volume": 100}));
    is_tight(&scenario(&[x.clone(), z.clone()], more.clone()), &[0, 4 + 3 + 2], CLOSE);
    is_tight(&scenario(&[z.clone(), x.clone()], more.clone()), &[0, 4 + 3], CLOSE);
    is_tight(&scenario(&[x, short, z], more), &[0, 4, 9], "Z follows X");
}

#[test]
fn eq_10_to_14_give_slots_in_order_of_arrival() {
    let ignored = json!({"receive": {"capacity": {"critical": 0}}});
    let batches = [batch("X", "BC", ignored), batch("Y", "DC", json!({"volume": 100}))];
    let slots = json!([{"target": {"critical": 5}}, {"minmax": {"available": 9}}, {}]);
    let pool = json!({"dynamic_windows": [{"node": "C", "product": "P", "slots": slots}]});
    let scenario = scenario(&batches, pool);
    let objective = |starts: [i32; 2]| score(&scenario, &starts).objective;
    // X arrives at 3 and is delivered at 7 (14). Y arrives at 8 (13).
    assert_eq!(objective([0, 4]), 2.0 * 10.0 + 100.0);
    // Y is delivered at 5, and X arrives at 9.
    assert_eq!(objective([6, 0]), 0.0);
    // Both arrive at 4, so X, which is first in the file, takes the first slot.
    assert_eq!(objective([1, 0]), 3.0 * 10.0 + 5.0 * 100.0);
}

#[test]
fn eq_15_16_20_and_21_order_batches() {
    let batches = ["X", "Y", "Z"].map(|id| plain(id, "AB"));
    let orders = [[0, 4, 8], [0, 8, 4], [4, 0, 8]];
    for (kind, expected) in [
        ("before", [true, true, false]),
        ("next", [true, false, false]),
        ("not_next", [false, true, true]),
    ] {
        let scenario = scenario(&batches, json!({"rules": [rule(kind, "X", "Y")]}));
        assert_eq!(orders.map(|starts| score(&scenario, &starts).valid), expected, "{kind}");
    }
}

#[test]
fn a_rule_that_names_a_duct_holds_only_there() {
    let batches = [plain("X", "AB BC"), plain("Y", "AB BC"), plain("Z", "BC")];
    let next_in = |duct| json!({"rules": [with(rule("next", "X", "Y"), json!({"duct": duct}))]});
    assert!(score(&scenario(&batches, next_in("AB")), &[0, 8, 6]).valid);
    breaks(&scenario(&batches, next_in("BC")), &[0, 8, 6], "directly precede Y in duct BC");
}

#[test]
fn eq_18_and_19_tie_a_surge_together() {
    // X arrives at 2 and is delivered at 6.
    for (rate, hold, start) in [(200, None, 4), (100, None, 2), (50, None, 2), (100, Some(3), 9)] {
        let batches = [plain("X", "AB"), batch("Y", "BC", json!({"rate": rate}))];
        let surges = json!({"surges": [{"first": "X", "second": "Y", "hold_hours": hold}]});
        let scenario = scenario(&batches, surges);
        is_tight(&scenario, &[0, start], "out of step");
        breaks(&scenario, &[0, start + 1], &format!("Y must start at hour {start}"));
    }
}

#[test]
fn eq_22_counts_reversals_between_neighbors() {
    let batches = [plain("X", "AB"), batch("Y", "AB", json!({"origin": "B"})), plain("Z", "AB")];
    let scenario = scenario(&batches, json!({}));
    assert_eq!(score(&scenario, &[0, 20, 40]).reversals, 2);
    assert_eq!(score(&scenario, &[0, 40, 20]).reversals, 1);
}

#[test]
fn eq_23_counts_seals_between_neighbors_where_they_are_needed() {
    let batches = ["P", "Q", "R"].map(|id| batch(id, "AB BC", json!({"product": id})));
    let seals = |ducts: &[&str], starts: [i32; 3]| {
        let more = json!({"incompatible": [{"products": ["P", "Q"], "ducts": ducts}]});
        score(&scenario(&batches, more), &starts).seals
    };
    assert_eq!(seals(&[], [0, 20, 40]), 2);
    assert_eq!(seals(&["BC"], [20, 0, 40]), 1);
    assert_eq!(seals(&[], [0, 40, 20]), 0);
}

#[test]
fn instants_round_to_the_nearest_step_and_durations_up() {
    let more = json!({"volume": 401, "send": {"capacity": {"available": 2.5, "critical": 6.4}}});
    let scenario = scenario(&[batch("X", "AB", more)], json!({}));
    is_tight(&scenario, &[3], "not available");
    assert_eq!(score(&scenario, &[3]).hours.origin.late.capacity, 3.0 + 5.0 - 6.0);
}

#[test]
fn a_pin_fixes_the_start() {
    let scenario = scenario(&[batch("X", "AB", json!({"pinned": 5}))], json!({}));
    is_tight(&scenario, &[5], "pinned at hour 5");
    breaks(&scenario, &[6], "pinned at hour 5");
}

#[test]
fn an_outage_is_rounded_outwards_and_kept_clear() {
    let outage = |from, to| json!({"duct": "BC", "from": from, "to": to});
    let outages = json!({"outages": [outage(22.0, 23.0), outage(20.9, 29.1)]});
    // X is in BC from 2 h to 9 h after its start.
    let scenario = scenario(&[plain("X", "AB BC")], outages);
    assert!(score(&scenario, &[11]).valid);
    breaks(&scenario, &[12], "outage from hour 20 to hour 30");
    is_tight(&scenario, &[28], "outage");
}

#[test]
fn the_horizon_flags_but_does_not_forbid() {
    let scenario = scenario(&[plain("X", "AB"), plain("Y", "AB")], json!({"horizon_hours": 6}));
    let score = score(&scenario, &[0, 4]);
    assert_eq!((score.valid, score.past_horizon), (true, vec!["Y".into()]));
}
