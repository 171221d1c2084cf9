//! Random scenarios. Set PUMPING_CASES for more of them.

use ductseq::{PumpOn, Roll};

use crate::dice::Dice;
use crate::{moves, problem, try_problem};

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("PUMPING_CASES").map_or(24, |cases| cases.parse().unwrap())
}

/// Each scenario gets demands that one programme is known to meet.
#[test]
fn a_programme_is_found_wherever_one_is_known() {
    let mut missed = Vec::new();
    for seed in seeds() {
        let mut dice = Dice::new(seed);
        let mut scenario = dice.scenario();
        let known = problem(&scenario).pump(&moves(200)).unwrap();
        let replay = problem(&scenario).replay(&known.programme).unwrap();
        for _ in 0..60 {
            let tighter = dice.with_a_demand(scenario.clone(), &replay);
            let score = try_problem(&tighter).and_then(|it| it.score_programme(&known.programme));
            if score.is_ok_and(|score| score.valid) {
                scenario = tighter;
            }
        }
        if let Err(error) = problem(&scenario).pump(&moves(200)) {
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
        let old = problem.pump(&moves(100)).unwrap();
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

/// The rest of the old programme shows that there is one.
#[test]
fn a_rolled_scenario_is_pumped_anew_or_from_the_rest() {
    for seed in seeds() {
        let mut dice = Dice::new(seed);
        let problem = problem(&dice.scenario());
        let old = problem.pump(&moves(100)).unwrap().programme;
        let rolled = problem.roll_programme(&old, &Roll::to(8.0 + dice.hour(20.0))).unwrap();
        let anew = rolled.problem.pump(&moves(100));
        let on = rolled.problem.pump_on(&rolled.programme, &PumpOn::default(), &moves(100));
        assert!(anew.is_ok() && on.is_ok(), "seed {seed}: {:?} {:?}", anew.err(), on.err());
    }
}
