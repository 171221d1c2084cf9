//! Random scenarios. Set PUMPING_CASES for more of them.

use ductseq::PumpOn;

use crate::dice::Dice;
use crate::{moves, problem, try_problem};

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("PUMPING_CASES").map_or(40, |cases| cases.parse().unwrap())
}

/// Each scenario gets demands that one programme is known to meet.
#[test]
fn a_programme_is_found_wherever_one_is_known() {
    let mut missed = Vec::new();
    for seed in seeds() {
        let mut dice = Dice::new(seed);
        let mut scenario = dice.scenario();
        let known = problem(&scenario).pump(&moves(400));
        let Ok(known) =
            known.map_err(|error| missed.push(format!("{seed} loose: {error}\n{scenario}")))
        else {
            continue;
        };
        let replay = problem(&scenario).replay(&known.programme).unwrap();
        for _ in 0..60 {
            let tighter = dice.with_a_demand(scenario.clone(), &replay);
            let score = try_problem(&tighter).and_then(|it| it.score_programme(&known.programme));
            if score.is_ok_and(|score| score.valid) {
                scenario = tighter;
            }
        }
        if let Err(error) = problem(&scenario).pump(&moves(400)) {
            missed.push(format!("{seed}: {error}\n{scenario}"));
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
}

/// Random demands mostly need mending, and often cannot be met.
#[test]
fn whatever_is_demanded_the_result_is_valid_or_has_a_cause() {
    for seed in seeds().step_by(4) {
        let mut dice = Dice::new(seed);
        let mut scenario = dice.scenario();
        for _ in 0..2 {
            let pinned = dice.with_a_pin(scenario.clone());
            scenario = if try_problem(&pinned).is_ok() { pinned } else { scenario };
        }
        if let Err(error) = problem(&scenario).pump(&moves(0)) {
            assert!(error.to_string().contains("no programme was found"), "seed {seed}: {error}");
        }
    }
}

#[test]
fn going_on_from_any_hour_keeps_the_past_and_loses_nothing() {
    for seed in seeds() {
        let mut dice = Dice::new(seed);
        let mut scenario = dice.scenario();
        scenario["tanks"] = serde_json::Value::Null;
        let problem = problem(&scenario);
        let Ok(old) = problem.pump(&moves(100)) else { continue };
        let (hour, mut how) = (dice.hour(40.0), PumpOn::default());
        how.keep_until = Some(hour);
        let new = problem.pump_on(&old.programme, &how, &moves(300));
        let new = new.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert!(new.score.objective <= old.score.objective + 1e-6, "seed {seed}");
        let [before, after] = [&old, &new].map(|found| {
            let rows = found.programme.pumpings.iter().filter(|row| row.from < hour - 1e-5);
            Vec::from_iter(
                rows.map(|row| (row.batch.clone(), row.from, format!("{:.3}", row.rate()))),
            )
        });
        assert_eq!(before, after, "seed {seed}");
    }
}
