//! `ductseq pump`.

use crate::common::{Folder, repo};

fn week() -> String {
    repo("benches/suite/tanks/pumped-week.json")
}

#[test]
fn score_agrees_with_what_it_prints_and_writes() {
    let folder = Folder::new();
    let ran = folder.run(&["pump", &week(), "--moves=500", "--json"]).exits(0);
    assert!(!ran.stderr.contains("no order of the batches"), "{}", ran.stderr);
    let printed = ran.json();
    let out = "pumped-week.programme.json";
    let ran = folder.run(&["score", &week(), out, "--json"]).exits(0);
    assert!(!ran.stderr.contains("no order of the batches"), "{}", ran.stderr);
    let scored = ran.json();
    assert_eq!(scored["valid"], true);
    assert_eq!(printed["objective"], scored["objective"]);
    assert_eq!(folder.json(out)["objective"], scored["objective"]);
    assert_eq!(folder.json(out)["run"]["moves"], 500);
}

#[test]
fn one_seed_and_thread_count_give_one_programme() {
    let folder = Folder::new();
    let run = |more| {
        folder
            .run(&["pump", &week(), "--moves=1500", "--threads=3", "--out=p.json", more])
            .exits(0);
        folder.json("p.json")["pumpings"].clone()
    };
    let first = run("--seed=1");
    assert_eq!(first, run("--seed=1"));
    assert_ne!(first, run("--seed=2"));
    assert_ne!(first, run("--set=pump_swap_weight=5"));
}

#[test]
fn it_starts_from_a_plan_or_a_programme_and_spares_them() {
    let folder = Folder::new();
    folder.run(&["solve", &week(), "--moves=500", "--out=plan.json"]).exits(0);
    let pump =
        |from: &str, out| folder.run(&["pump", &week(), "--moves=0", "--from", from, "--out", out]);
    pump("plan.json", "p.json").exits(0);
    pump("plan.json", "plan.json").exits(2).says(&["is an input"]);
    let witness = repo("benches/suite/tanks/best/pumped-week.json");
    pump(&witness, "p.json").exits(0);
    let objective = |file| folder.json(file)["objective"].as_f64().unwrap();
    assert!((objective("p.json") - objective(&witness)).abs() < 0.01);
}

#[test]
fn a_tank_left_outside_is_told_even_when_quiet() {
    let folder = Folder::new();
    let mut scenario = folder.json(&week());
    scenario["tanks"][0]["flows"] = serde_json::json!([{"from": 0, "to": 168, "rate": -9000}]);
    folder.write("s.json", scenario.to_string());
    folder.run(&["pump", "s.json", "--moves=100", "--quiet"]).exits(0).says(&["cannot be run"]);
}
