//! The checker: what a programme costs, and each hard rule.

use serde_json::{Value, json};

use crate::{dry_scenario, folder_with, folder_with_witness, programme, scenario};

#[test]
fn a_programme_costs_what_it_does_on_paper() {
    let (mut scenario, mut programme) = (scenario(), programme());
    scenario["weights"] = json!({"reversal": 100, "seal": 30, "stop": 7, "filler": 2000});
    scenario["batches"][2]["receive"] = json!({"capacity": {"critical": 43}});
    for end in ["from", "to"] {
        let row = &mut programme["pumpings"][5][end];
        *row = json!(row.as_f64().unwrap() + 0.5);
    }
    let score = folder_with(&scenario, &programme).score("p.json").exits(0).json();
    let groups = ["reversal", "seal", "stop", "filler", "destination"];
    assert_eq!(
        groups.map(|group| score["groups"][group].clone()),
        [100.0, 30.0, 7.0, 3200.0, 200.0]
    );
    assert_eq!(
        json!([score["objective"], score["outside"], score["valid"]]),
        json!([3537.0, 0.0, true])
    );
    assert_eq!(
        score["left_in_line"],
        json!([{"batch": "R", "product": "jet", "volume": 300.0, "ducts": ["D1"]}])
    );
    assert_eq!(
        json!([score["longest_stands"][0]["batch"], score["longest_stands"][0]["hours"]]),
        json!(["R", 21.0])
    );
}

#[test]
fn the_witnesses_cost_what_their_files_state() {
    for name in ["pumped-week", "pumped-a", "pumped-pauses"] {
        let folder = folder_with_witness(name);
        let (score, stated) = (folder.score("p.json").exits(0).json(), folder.json("p.json"));
        let [found, stated] = [&score, &stated].map(|it| it["objective"].as_f64().unwrap());
        assert!((found / stated - 1.0).abs() < 1e-6, "{name}: {found} against {stated}");
        assert_eq!(score["outside"], 0.0);
    }
}

#[test]
fn fillers_alone_are_a_programme() {
    let mut scenario = scenario();
    scenario["batches"].as_array_mut().unwrap().truncate(1);
    let programme = json!({
        "fillers": [{"id": "F", "product": "kerosene", "duct": "D1", "origin": "N1"}],
        "pumpings": [{"batch": "F", "from": 0, "to": 10, "volume": 1000}],
    });
    let score = folder_with(&scenario, &programme).score("p.json").exits(0).json();
    assert_eq!(json!([score["groups"]["filler"], score["left_in_line"]]), json!([1000.0, []]));
}

#[test]
fn a_dry_tank_is_valid_but_never_called_fine() {
    let folder = folder_with(&dry_scenario(), &programme());
    let outside = folder.score("p.json").exits(0).json()["outside"].as_f64().unwrap();
    assert!((outside - 500.0 / 7.0).abs() < 1e-5, "{outside}");
    folder.run(&["score", "s.json", "p.json"]).says(&["diesel at N3 runs out"]);
    folder.convert("p.json", "out").exits(0).says(&["cannot be run as it stands"]);
    assert!(folder.read("out/summary.csv").contains("CANNOT BE RUN"));
}

/// The first breach names the rule, and holds each of the phrases.
#[track_caller]
fn breaks(rule: &str, change: impl Fn(&mut Value, &mut Value), phrases: &[&str]) {
    let (mut scenario, mut programme) = (scenario(), programme());
    change(&mut scenario, &mut programme);
    let score = folder_with(&scenario, &programme).score("p.json").exits(1).json();
    let breach = score["broken"][0].as_str().unwrap();
    assert!(score["valid"] == false && breach.starts_with(&format!("{rule}: ")), "{breach}");
    assert!(phrases.iter().all(|phrase| breach.contains(phrase)), "{breach}");
}

fn set(row: &mut Value, from: f64, to: f64, volume: f64) {
    (row["from"], row["to"], row["volume"]) = (json!(from), json!(to), json!(volume));
}

#[test]
fn a_breach_of_flow_names_the_duct_the_time_and_the_batches() {
    let row = |at: usize, from, to, volume| {
        move |_: &mut Value, p: &mut Value| set(&mut p["pumpings"][at], from, to, volume)
    };
    breaks(
        "one line-up",
        row(0, 0.0, 11.0, 1100.0),
        &["A flows into duct D1 at 2027-03-01 00:00", "of L"],
    );
    breaks(
        "one flow",
        row(6, 34.0, 44.0, 1000.0),
        &["G flows into duct D1 at 2027-03-02 10:00", "of B"],
    );
    breaks(
        "one flow",
        row(8, 46.0, 49.0, 300.0),
        &["R flows into duct D1 at 2027-03-02 22:00", "reversal"],
    );
    breaks("rate", row(8, 48.0, 50.0, 300.0), &["R flows into duct D1 at 2027-03-03 00:00 at 150"]);
    breaks(
        "rate",
        row(8, 48.0, 58.0, 300.0),
        &["R is pumped into duct D1 at 2027-03-03 00:00 at 30"],
    );
    breaks(
        "direction",
        row(6, 35.0, 44.0, 900.0),
        &["R flows into duct D1 at 2027-03-03", "pushes B"],
    );
    breaks("complete", row(8, 48.0, 50.0, 200.0), &["100 m³ of R", "duct D1", "2027-03-03 02:00"]);
    breaks(
        "no cut",
        |s, _| s["batches"][2]["volume"] = json!(1300),
        &["G flows into duct D1 at 2027-03-02 11:00", "100 m³ of B"],
    );
    breaks(
        "seal",
        |s, _| s["ducts"][0]["seal_volume"] = json!(101),
        &["B flows into duct D1 at 2027-03-01 18:34", "behind A"],
    );
    breaks(
        "filler",
        |s, _| s["ducts"][1]["products"] = json!(["diesel"]),
        &["filler F", "duct D2"],
    );
}

#[test]
fn a_breach_of_the_scenario_names_the_duct_the_time_and_the_batches() {
    let with = |list: &'static str, entry: Value| {
        move |s: &mut Value, _: &mut Value| s[list] = json!([entry])
    };
    let outage = json!({"duct": "D2", "from": 20, "to": 21});
    breaks(
        "outage",
        with("outages", outage),
        &["A, pushed by B, flows into duct D2 at 2027-03-01 18:34"],
    );
    let changeover = json!({"duct": "D1", "from": "diesel", "to": "jet", "hours": 2});
    breaks(
        "changeover",
        with("changeovers", changeover),
        &["B flows into duct D1 at 2027-03-01 18:34", "A is fed"],
    );
    let rule = json!({"kind": "before", "first": "B", "second": "A"});
    breaks("order", with("rules", rule), &["D1", "B", "A", "2027-03-01 00:00"]);
    let surge = json!({"first": "B", "second": "R", "hold_hours": 5});
    breaks(
        "surge",
        with("surges", surge),
        &["R is pumped into duct D1 at 2027-03-03 00:00", "after B"],
    );
    breaks(
        "release",
        |s, _| s["batches"][3]["pinned"] = json!(50),
        &["R is first pumped into duct D1 at 2027-03-03 00:00"],
    );
    let pauses = json!([{"from": 1, "to": 2, "every_hours": 24}]);
    breaks(
        "node",
        |s, _| s["nodes"][1]["pauses"] = pauses.clone(),
        &["R is pumped into duct D1 at 2027-03-03 00:00", "N2 pauses"],
    );
    let one_pump = |s: &mut Value, p: &mut Value| {
        s["nodes"][1]["pumps"] = json!(1);
        set(&mut p["pumpings"][7], 42.0, 50.0, 500.0);
    };
    breaks("node", one_pump, &["R is pumped into duct D1 at 2027-03-03 00:00", "busy with F"]);
}
