//! Changes a JSON scenario by its meaning, so that the search is reached.

use rand::RngExt;
use rand::seq::{IndexedMutRandom, IndexedRandom};
use serde_json::{Value, json};

use super::Random;

/// The stated limits, and numbers near them.
const EXTREMES: [f64; 14] =
    [0.0, 1e-300, 1e-6, 1e-3, 0.01, 1.0, 10_080.0, 9e5, 1e6, -1e6, 1e9, -1e9, 1e12, 1e15];

pub(super) fn vary(input: &[u8], random: &mut Random) -> Option<Vec<u8>> {
    let mut scenario: Value = serde_json::from_slice(input).ok().filter(Value::is_object)?;
    match random.random_range(0..10) {
        0..3 => change_number(&mut scenario, random),
        3 => remove_row(&mut scenario, random),
        4 | 5 => set_field(&mut scenario, random),
        _ => add_row(&mut scenario, random),
    }?;
    serde_json::to_vec(&scenario).ok()
}

fn hours(random: &mut Random) -> f64 {
    match random.random_range(0..8) {
        0 => EXTREMES[random.random_range(0..EXTREMES.len())],
        _ => f64::from(random.random_range(0..400)) / 4.0,
    }
}

fn change_number(scenario: &mut Value, random: &mut Random) -> Option<()> {
    fn collect<'a>(value: &'a mut Value, numbers: &mut Vec<&'a mut Value>) {
        match value {
            Value::Number(_) => numbers.push(value),
            Value::Array(items) => items.iter_mut().for_each(|item| collect(item, numbers)),
            Value::Object(fields) => fields.values_mut().for_each(|item| collect(item, numbers)),
            _ => {}
        }
    }
    let mut numbers = Vec::new();
    collect(scenario, &mut numbers);
    let number = numbers.choose_mut(random)?;
    **number = json!(match random.random() {
        true => *EXTREMES.choose(random)?,
        false => number.as_f64()? * [0.01, 0.5, 0.999, 2.0, 100.0].choose(random)?,
    });
    Some(())
}

fn remove_row(scenario: &mut Value, random: &mut Random) -> Option<()> {
    let list =
        ["batches", "rules", "surges", "outages", "dynamic_windows", "tanks"].choose(random)?;
    let rows = scenario.get_mut(list)?.as_array_mut().filter(|rows| !rows.is_empty())?;
    rows.remove(random.random_range(0..rows.len()));
    Some(())
}

fn set_field(scenario: &mut Value, random: &mut Random) -> Option<()> {
    let (one, other, extreme) = (hours(random), hours(random), *EXTREMES.choose(random)?);
    let window = json!({"capacity": {"available": one, "critical": other}});
    let fields = [
        ("batches", "pinned", json!(one)),
        ("batches", "rate", json!(one * 20.0)),
        ("batches", "head", json!(one * 20.0)),
        ("batches", "volume", json!(one)),
        ("batches", "send", window.clone()),
        ("batches", "receive", window),
        ("batches", "send", Value::Null),
        ("batches", "early_weight", json!(extreme)),
        ("batches", "late_weight", json!(extreme)),
        ("ducts", "seal_volume", json!(one * 100.0)),
        ("ducts", "reversal_hours", json!(one)),
        ("surges", "hold_hours", json!(one)),
        ("", "format", json!(2)),
        ("", "now", json!(one)),
        ("", "horizon_hours", json!(one)),
        ("", "lowest_rate_share", json!(one / 100.0)),
        ("", "weights", json!({"stock": {"capacity": extreme}, "filler": one, "stop": other})),
        ("batches", "filler", json!(true)),
        ("ducts", "reverse_seal_volume", json!(one * 100.0)),
        ("ducts", "last", Value::Null),
        ("nodes", "pumps", json!(1)),
        ("nodes", "pauses", json!([{"from": one, "to": one + 2.0, "every_hours": other}])),
        ("products", "lot", json!({"low": one * 10.0, "high": other * 100.0})),
        ("tanks", "stock", json!(extreme)),
        ("", "step_minutes", json!(extreme)),
        ("", "start", json!(["2027-03-01", "0001-01-01", "9999-12-30"].choose(random)?)),
        ("", "weights", json!({"origin": {"target": extreme}, "seal": one, "reversal": other})),
    ];
    let (list, field, value) = fields.choose(random)?;
    let row = match *list {
        "" => scenario,
        list => scenario.get_mut(list)?.as_array_mut()?.choose_mut(random)?,
    };
    row.as_object_mut()?.insert((*field).into(), value.clone());
    Some(())
}

/// Builds the row from two batches that share a duct, so that its ids make sense.
fn add_row(scenario: &mut Value, random: &mut Random) -> Option<()> {
    let batches = scenario["batches"].as_array()?;
    let first = batches.choose(random).filter(|batch| batch.is_object())?;
    let duct = first["route"].as_array()?.choose(random)?;
    let uses_duct = |batch: &Value| batch["route"].as_array().is_some_and(|it| it.contains(duct));
    let sharers: Vec<_> = batches.iter().filter(|&it| it != first && uses_duct(it)).collect();
    let second = sharers.choose(random).copied().unwrap_or(first);
    let (a, b) = (&first["id"], &second["id"]);
    let (product, next_product) = (&first["product"], &second["product"]);
    let (one, other) = (hours(random), hours(random));
    let kind = ["before", "next", "not_next"].choose(random)?;
    let mut copy = first.clone();
    copy["id"] = json!(format!("N{}", random.random::<u16>()));
    copy["head"] = Value::Null;
    let node = &scenario["nodes"].as_array()?.choose(random)?["id"];
    let slots: Vec<_> = (0..batches.len().min(6))
        .map(|_| json!({"minmax": {"available": hours(random), "critical": hours(random)}}))
        .collect();
    let tank = json!({
        "node": node, "product": product, "stock": one * 100.0,
        "bands": {"capacity": {"low": 0, "high": other * 400.0}},
        "flows": [{"from": 0, "to": hours(random), "rate": hours(random) - 50.0}],
    });
    let follower = &batches.choose(random)?["id"];
    let rows = [
        ("batches", copy),
        ("rules", json!({"kind": kind, "first": a, "second": b})),
        ("rules", json!({"kind": kind, "first": a, "second": b, "duct": duct})),
        ("outages", json!({"duct": duct, "from": one, "to": one + other / 4.0})),
        ("changeovers", json!({"duct": duct, "from": product, "to": next_product, "hours": one})),
        ("incompatible", json!({"products": [product, next_product]})),
        ("surges", json!({"first": a, "second": follower, "hold_hours": one})),
        ("dynamic_windows", json!({"node": node, "product": product, "slots": slots})),
        ("tanks", tank),
    ];
    let (list, row) = rows.choose(random)?;
    let list = scenario.as_object_mut()?.entry(*list).or_insert(json!([]));
    list.as_array_mut()?.push(row.clone());
    Some(())
}
