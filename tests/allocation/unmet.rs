//! Why a tank is left outside.

use ductseq::{BreachKind, Unmet, UnmetReason};
use serde_json::{Value, json};

use crate::{allocate, duct, scenario, tank, with};

/// The run-out at C.
fn shortage(more: Value) -> Unmet {
    let unmet = allocate(&scenario(more), 8000).decisions.unmet;
    let at_c = unmet.iter().find(|it| it.node == "C" && it.kind == BreachKind::RunOut);
    at_c.unwrap_or_else(|| panic!("{unmet:?}")).clone()
}

#[test]
fn a_short_month_sends_all_that_there_is() {
    let allocated =
        allocate(&scenario(json!({"tanks": [tank("A", "P", 5.0), tank("C", "P", -30.0)]})), 10_000);
    // 7,200 m³ are used, against 4,000 in stock and 1,200 made, of which the last come too late.
    assert!((2000.0..2100.0).contains(&allocated.score.outside), "{:?}", allocated.score);
    assert!(allocated.decisions.unmet.iter().all(|it| it.reason == UnmetReason::NoSupply));
}

#[test]
fn no_tank_is_run_dry_to_fill_another() {
    let tanks = [tank("A", "P", 5.0), tank("C", "P", -60.0)];
    let allocated = allocate(&scenario(json!({"tanks": tanks})), 10_000);
    let at_a = allocated.decisions.unmet.iter().filter(|it| it.node == "A");
    assert!(at_a.map(|it| it.volume).sum::<f64>() < 0.03 * allocated.score.outside);
}

#[test]
fn a_duct_that_does_not_carry_the_product_is_no_route() {
    let unmet =
        shortage(json!({"ducts": [duct("AB", json!({})), duct("BC", json!({"products": ["Q"]}))]}));
    assert_eq!((unmet.reason, unmet.volume), (UnmetReason::NoRoute, 5200.0));
    assert!(unmet.text.ends_with("no route carries P from A."), "{}", unmet.text);
}

#[test]
fn the_duct_that_is_full_is_named() {
    let unmet = shortage(
        json!({"ducts": [duct("AB", json!({"volume": 20, "rate": 12})), duct("BC", json!({"volume": 20}))]}),
    );
    assert_eq!((unmet.reason, unmet.ducts), (UnmetReason::DuctFull, vec!["AB".to_owned()]));
}

#[test]
fn so_is_one_that_is_shut() {
    let unmet = shortage(json!({"outages": [{"duct": "BC", "from": 0, "to": 150}]}));
    assert_eq!((unmet.reason, &unmet.ducts[..]), (UnmetReason::DuctFull, &["BC".to_owned()][..]));
    assert!(unmet.text.contains("shut"), "{}", unmet.text);
}

#[test]
fn a_tank_may_run_out_before_anything_can_arrive() {
    let tanks = [tank("A", "P", 30.0), with(tank("C", "P", -30.0), json!({"stock": 30}))];
    let unmet = shortage(json!({"tanks": tanks}));
    assert_eq!((unmet.reason, unmet.volume), (UnmetReason::TooSoon, 90.0));
}

#[test]
fn a_lot_may_be_too_large_or_a_pool_full() {
    let products = json!([{"id": "P", "lot": {"low": 50_000, "high": 60_000}}]);
    let more = json!({"products": products, "ducts": [duct("AC", json!({"rate": 20_000}))]});
    assert_eq!(shortage(more).reason, UnmetReason::LotTooLarge);
    let pools = json!([{"node": "C", "product": "P", "slots": [{}]}]);
    assert_eq!(shortage(json!({"dynamic_windows": pools})).reason, UnmetReason::NoSlot);
}

#[test]
fn production_that_nobody_takes_has_no_room() {
    let tanks = [tank("A", "P", 30.0), tank("C", "P", 0.0)];
    let unmet = allocate(&scenario(json!({"tanks": tanks})), 8000).decisions.unmet;
    assert_eq!((unmet[0].kind, unmet[0].reason), (BreachKind::Overflow, UnmetReason::NoRoom));
}
