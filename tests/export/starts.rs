//! The files as written: the start satisfies the model, and the model leaves room for the optimum.

use serde_json::{Value, json};

use crate::common::{Folder, repo};
use crate::mps_file::{Mps, values};
use crate::{AWKWARD, QUEUE, assert_close, cases, cpsat_file, export, folder};

fn mps(folder: &Folder, flags: &[&str]) -> Mps {
    export(folder, "mps", flags).exits(0);
    Mps::read(&folder.read("m/model.mps"))
}

fn assert_start_holds(folder: &Folder, flags: &[&str], objective: f64) {
    let (model, start) = (mps(folder, flags), folder.read("m/start.sol"));
    assert_close(model.evaluate(&values(&start)).unwrap(), objective);
    assert_close(start.split_whitespace().nth(1).unwrap().parse().unwrap(), objective);
    export(folder, "cpsat", flags).exits(0);
    assert_close(cpsat_file::hinted_objective(&folder.read("m/model.pb.txt")), objective);
}

/// Writes the case's plan with its later batches put off, and returns its cost if it is valid.
fn delay(folder: &Folder, case: &Value, from: f64) -> Option<f64> {
    let mut plan = case["plan"].clone();
    for batch in plan["batches"].as_array_mut().unwrap() {
        let start = batch["start"].as_f64().unwrap();
        batch["start"] = json!(if start >= from { start + 42.0 } else { start });
    }
    folder.write("p.json", plan.to_string());
    let score = folder.run(&["score", "s.json", "p.json", "--json"]).json();
    score["objective"].as_f64().filter(|_| score["valid"] == true)
}

#[test]
fn the_start_satisfies_every_constraint_at_the_plans_objective() {
    for case in cases() {
        for flags in [&[][..], &["--free-radius", "0"], &["--free-hours", "10..60"]] {
            assert_start_holds(&folder(&case), flags, case["optimum"].as_f64().unwrap());
        }
    }
}

#[test]
fn so_does_the_start_of_a_month() {
    let folder = Folder::new();
    folder.run(&["convert", &repo("data/month.ron"), "s.json"]).exits(0);
    let flags = ["--moves", "2000", "--threads", "1", "--out", "p.json", "--json"];
    let solved = folder.run(&[&["solve", "s.json"], &flags[..]].concat()).exits(0).json();
    assert_start_holds(&folder, &[], solved["objective"].as_f64().unwrap());
}

#[test]
fn the_model_of_a_poor_plan_has_room_for_the_optimum() {
    let mut poorer = 0;
    for case in &cases() {
        let folder = folder(case);
        mps(&folder, &[]);
        let best = values(&folder.read("m/start.sol"));
        for from in [0.0, 10.0, 40.0] {
            let Some(cost) = delay(&folder, case, from) else { continue };
            poorer += usize::from(cost > case["optimum"].as_f64().unwrap() + 0.01);
            assert_start_holds(&folder, &[], cost);
            let model = Mps::read(&folder.read("m/model.mps"));
            for (name, start) in best.iter().filter(|(name, _)| name.starts_with("start.")) {
                let (min, max) = model.bounds[name];
                assert!((min..=max).contains(start), "{name} = {start} is outside {min}..{max}");
            }
        }
    }
    assert!(poorer >= 2, "only {poorer} plans were poorer");
}

#[test]
fn no_binary_can_be_flipped_alone() {
    let folder = folder(&cases()[AWKWARD]);
    let (model, start) = (mps(&folder, &[]), values(&folder.read("m/start.sol")));
    for word in ["before.", "next.", "first.", "last.", "takes.", "after_outage."] {
        let names: Vec<_> = start.keys().filter(|name| name.starts_with(word)).collect();
        assert!(!names.is_empty(), "there is no {word}");
        for name in names {
            let mut flipped = start.clone();
            flipped.insert(name.clone(), 1.0 - start[name]);
            assert!(model.evaluate(&flipped).is_err(), "{name} is not tied down");
        }
    }
}

#[test]
fn the_free_flags_choose_the_pairs_that_may_swap() {
    let folder = folder(&cases()[QUEUE]);
    let free = |flags: &[&str]| {
        let names = mps(&folder, flags).bounds.into_keys();
        names
            .filter_map(|name| Some(name.strip_prefix("before.D.")?.to_owned()))
            .collect::<Vec<_>>()
    };
    assert_eq!(free(&[]).len(), 6);
    assert_eq!(free(&["--free-ducts", "D"]).len(), 6);
    assert_eq!(free(&["--free-radius", "40"]), ["B1.B3", "B2.B4"]);
    assert_eq!(free(&["--free-hours", "560..630"]), ["B3.B4"]);
    assert_eq!(free(&["--free-hours", "-5..540"]), ["B1.B3"]);
    assert_eq!(free(&["--free-hours", "560..", "--free-radius", "40"]), ["B2.B4"]);
    export(&folder, "mps", &["--free-radius", "0"]).says(&["no order is free", "free orders: 0"]);
}

#[test]
fn ducts_may_hold_commas_and_hours_may_be_dates() {
    let folder = folder(&cases()[AWKWARD]);
    let model = |flags: &[&str]| {
        export(&folder, "cpsat", flags).exits(0);
        folder.read("m/model.pb.txt")
    };
    let main = model(&["--free-ducts", "main, north"]);
    assert!(main.contains("before.main__north.") && !main.contains("before.D_2."));
    let others = model(&["--free-ducts", "D 2,D3"]);
    assert!(!others.contains("before.main__north."));
    assert_eq!(others, model(&["--free-ducts", "D 2", "--free-ducts", "D3"]));
    let hours = model(&["--free-hours", "6..17"]);
    assert_eq!(hours, model(&["--free-hours", "2027-03-01T06:00..2027-03-01 17:00"]));
    assert_ne!(hours, model(&[]));
}

#[test]
fn the_cpo_start_gives_each_interval_and_slot_a_value_in_its_domain() {
    for case in cases() {
        let folder = folder(&case);
        export(&folder, "cpo", &[]).exits(0);
        let text = folder.read("m/model.cpo");
        let (model, start) = text.split_once("startingPoint {").unwrap();
        let numbers = |text: &str| -> Vec<i64> {
            text.split(['(', ')', '=', ',', '.']).filter_map(|word| word.parse().ok()).collect()
        };
        let declared: Vec<_> = model.lines().filter_map(|line| line.split_once(" = int")).collect();
        let given: Vec<_> =
            start.lines().filter_map(|line| line.trim().split_once(" = ")).collect();
        assert_eq!(declared.len(), given.len());
        for ((name, domain), (same, value)) in declared.into_iter().zip(given) {
            let (domain, value) = (numbers(domain), numbers(value)[0]);
            assert!(name == same && (domain[0]..=domain[1]).contains(&value), "{name}");
        }
    }
}
