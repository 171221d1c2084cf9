//! Seeded variations of a scenario with windows, to test the search on months that it was not
//! tuned on.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use serde_json::{Value, json};

use crate::bench::{Result, number};

/// The most by which a batch's volume grows or shrinks, as a share.
const RESIZE: f64 = 0.25;
/// The most hours by which a batch's windows, or a slot, move.
const SHIFT: f64 = 24.0;

/// Resizes the batches, moves their windows and shuffles their rows. Linefill and the batches of
/// surges keep their volumes, which must fit each other.
pub fn vary(scenario: &Value, seed: u64) -> Result<Value> {
    let (mut varied, mut rng) = (scenario.clone(), Rng::seed_from_u64(seed));
    let surges = scenario["surges"].as_array().into_iter().flatten();
    let in_surges = Vec::from_iter(surges.flat_map(|surge| [&surge["first"], &surge["second"]]));
    let batches = varied["batches"].as_array_mut().ok_or("no batches")?;
    for batch in batches.iter_mut().filter(|batch| batch["head"].is_null()) {
        let (factor, hours) = (1.0 + either_way(RESIZE, &mut rng), either_way(SHIFT, &mut rng));
        if !in_surges.contains(&&batch["id"]) {
            batch["volume"] = json!((number(batch, "/volume")? * factor).round());
        }
        for end in ["send", "receive"] {
            batch.get_mut(end).into_iter().for_each(|windows| shift(windows, hours));
        }
    }
    batches.shuffle(&mut rng);
    for pool in varied["dynamic_windows"].as_array_mut().into_iter().flatten() {
        for slot in pool["slots"].as_array_mut().into_iter().flatten() {
            shift(slot, either_way(SHIFT, &mut rng));
        }
    }
    Ok(varied)
}

fn either_way(most: f64, rng: &mut Rng) -> f64 {
    rng.random_range(-most..most)
}

fn shift(windows: &mut Value, hours: f64) {
    match windows {
        Value::Object(fields) => fields.values_mut().for_each(|field| shift(field, hours)),
        time => *time = json!(time.as_f64().map(|at| (at + hours).round())),
    }
}
