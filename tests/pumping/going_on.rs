//! `Problem::pump_on`: from a programme that was made before the scenario changed.

use ductseq::{ErrorKind, Programme, PumpOn, Pumping};
use serde_json::{Value, json};

use crate::{batch, moves, problem, scenario};

/// X from hour 0 to 4, and Y from 10 to 14.
fn old() -> Programme {
    let rows = [("X", 0.0), ("Y", 10.0)]
        .into_iter()
        .flat_map(|(id, at)| [at, at + 2.0].map(|from| Pumping::new(id, from, from + 2.0, 200.0)));
    Programme::new(vec![], rows.collect())
}

fn batches(more_of_y: Value) -> [Value; 2] {
    [batch("X", "AB", json!({})), batch("Y", "AB", more_of_y)]
}

fn how(keep_until: f64, stability: f64) -> PumpOn {
    let mut how = PumpOn::default();
    (how.keep_until, how.stability) = (Some(keep_until), stability);
    how
}

fn start_of_y(programme: &Programme) -> f64 {
    programme.pumpings.iter().find(|row| row.batch == "Y").unwrap().from
}

#[test]
fn an_outage_delays_what_it_meets_and_the_past_stays() {
    let outage = json!({"outages": [{"duct": "AB", "from": 9, "to": 20}]});
    let problem = problem(&scenario(&batches(json!({})), outage));
    let new = problem.pump_on(&old(), &how(8.0, 0.0), &moves(0)).unwrap().programme;
    assert_eq!(new.pumpings[..2], old().pumpings[..2]);
    assert_eq!(start_of_y(&new), 20.0);
}

#[test]
fn stability_outweighs_a_small_gain() {
    let hurry = json!({"send": {"target": {"critical": 0}}});
    let problem = problem(&scenario(&batches(hurry), json!({})));
    let start = |stability| {
        start_of_y(&problem.pump_on(&old(), &how(6.0, stability), &moves(3000)).unwrap().programme)
    };
    assert_eq!((start(0.0), start(5.0)), (6.0, 10.0));
}

#[test]
fn a_new_batch_is_added_and_a_dropped_one_goes() {
    let batches = [batch("X", "AB", json!({})), batch("Z", "AB BC", json!({}))];
    let problem = problem(&scenario(&batches, json!({})));
    let new = problem.pump_on(&old(), &how(3.0, 0.0), &moves(0)).unwrap().programme;
    assert!(new.pumpings.iter().all(|row| row.batch != "Y"));
    assert!(new.pumpings.iter().any(|row| row.batch == "Z"));
}

#[test]
fn a_past_that_the_scenario_lacks_is_refused() {
    let problem = problem(&scenario(&[batch("Y", "AB", json!({}))], json!({})));
    let error = problem.pump_on(&old(), &how(3.0, 0.0), &moves(0)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoValidPlan);
    assert!(error.to_string().contains("`X` was pumped at hour 0.00"), "{error}");
}
