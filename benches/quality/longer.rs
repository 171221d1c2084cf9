//! A format 2 scenario made several times as long.

use serde_json::{Value, json};

use crate::bench::{Result, number};

/// Repeats the batches, flows and outages. Each repeat first returns every tank to its opening
/// stock, over one hour, so that the months are alike. Linefill is not repeated.
pub fn with_batches(scenario: &Value, times: u32) -> Result<Value> {
    let (mut longer, horizon) = (scenario.clone(), number(scenario, "/horizon_hours")?);
    let rows = |value: &Value| value.as_array().cloned().unwrap_or_default();
    let repeated = |spans: &Value| -> Result<Vec<Value>> {
        let mut all = Vec::new();
        for round in 0..times {
            for mut span in rows(spans) {
                for end in ["from", "to"] {
                    let hour = number(&span, &format!("/{end}"))?;
                    span[end] = json!(hour.min(horizon) + f64::from(round) * horizon);
                }
                all.push(span);
            }
        }
        Ok(all)
    };
    let mut batches = rows(&scenario["batches"]);
    let fresh = Vec::from_iter(batches.iter().filter(|batch| batch["head"].is_null()).cloned());
    for round in 1..times {
        batches.extend(fresh.iter().cloned().map(|mut batch| {
            batch["id"] = json!(format!("{}-{round}", batch["id"].as_str().unwrap_or_default()));
            batch
        }));
    }
    for (at, tank) in rows(&scenario["tanks"]).iter().enumerate() {
        let mut flows = repeated(&tank["flows"])?;
        let mut gain = batch_gain(scenario, &fresh, tank)?;
        for flow in rows(&tank["flows"]) {
            gain += number(&flow, "/rate")?
                * (number(&flow, "/to")?.min(horizon) - number(&flow, "/from")?);
        }
        flows.extend((1..times).map(|round| {
            let from = f64::from(round) * horizon;
            json!({"from": from, "to": from + 1.0, "rate": -gain})
        }));
        longer["tanks"][at]["flows"] = flows.into();
    }
    longer["outages"] = repeated(&scenario["outages"])?.into();
    (longer["batches"], longer["horizon_hours"]) =
        (batches.into(), json!(horizon * f64::from(times)));
    Ok(longer)
}

/// What these batches bring to the tank, less what they take.
fn batch_gain(scenario: &Value, batches: &[Value], tank: &Value) -> Result<f64> {
    let mut gain = 0.0;
    for batch in batches.iter().filter(|batch| batch["product"] == tank["product"]) {
        let mut node = &batch["origin"];
        for id in batch["route"].as_array().into_iter().flatten() {
            let mut ducts = scenario["ducts"].as_array().into_iter().flatten();
            let duct = ducts.find(|duct| duct["id"] == *id).ok_or("a route has an unknown duct")?;
            node = if duct["from"] == *node { &duct["to"] } else { &duct["from"] };
        }
        let sign = f64::from(*node == tank["node"]) - f64::from(batch["origin"] == tank["node"]);
        gain += sign * number(batch, "/volume")?;
    }
    Ok(gain)
}
