//! Rolling a programme is exact.

use ductseq::{Problem, Pumping, Roll};
use serde_json::{Value, json};

use super::common::{Folder, repo};
use super::{column, folder, roll, roll_with, stocks};

/// B1, then filler that is more than fills D1, then B2 and B3. Each duct begins with 200 m³ of fill.
fn with_programme() -> Folder {
    let rows = [
        ("B1", 200),
        ("B1", 800),
        ("F", 200),
        ("F", 300),
        ("B2", 200),
        ("B2", 200),
        ("B2", 600),
        ("B3", 200),
        ("B3", 800),
    ];
    let rows = rows.into_iter().scan(0, |hour, (batch, volume)| {
        let from = std::mem::replace(hour, *hour + volume / 100);
        Some(json!({"batch": batch, "from": from, "to": *hour, "volume": volume}))
    });
    let fillers = json!([{"id": "F", "product": "P", "duct": "D1", "origin": "A"}]);
    let folder = folder();
    folder.write(
        "p.json",
        json!({"format": 2, "fillers": fillers, "pumpings": Vec::from_iter(rows)}).to_string(),
    );
    folder
}

fn rest(folder: &Folder, field: &str) -> Value {
    folder.run(&["score", "new.json", "rest.json"]).exits(0);
    column(&folder.json("rest.json")["pumpings"], field)
}

#[test]
fn a_filler_that_the_cut_parts_stays_in_the_line_and_goes_on() {
    let folder = with_programme();
    roll(&folder, "11", &[]).exits(0);
    let batches = &folder.json("new.json")["batches"];
    assert_eq!(column(batches, "id"), json!(["B1", "B2", "B3", "F@11"]));
    assert_eq!(column(batches, "head"), json!([200.0, null, null, 100.0]));
    assert_eq!(stocks(&folder), json!([3450.0, 1680.0, 0.0]));
    assert_eq!(rest(&folder, "from"), json!([11.0, 12.0, 13.0, 15.0, 17.0, 19.0, 25.0, 27.0]));
}

#[test]
fn a_filler_in_the_line_takes_no_slot_from_a_batch() {
    let (folder, mut scenario) = (with_programme(), super::scenario());
    let slots = [12.0, 32.0].map(|critical| json!({"target": {"critical": critical}}));
    scenario["dynamic_windows"] = json!([{"node": "B", "product": "P", "slots": slots}]);
    folder.write("s.json", scenario.to_string());
    roll(&folder, "13", &[]).exits(0);
    assert_eq!(folder.json("new.json")["dynamic_windows"][0]["slots"], json!([slots[1], {}]));
}

#[test]
fn a_late_or_stalled_batch_holds_up_the_rows_behind_it() {
    let folder = with_programme();
    roll_with(&folder, "5", &json!({"batches": [{"id": "B1", "start": 1}]})).exits(0);
    assert_eq!(rest(&folder, "from"), json!([5.0, 11.0, 13.0, 16.0, 18.0, 20.0, 26.0, 28.0]));
    roll_with(&folder, "16", &json!({"batches": [{"id": "B1", "pumped": 700}]}))
        .exits(0)
        .says(&["B2 cannot have gone as planned"]);
    assert_eq!(rest(&folder, "from"), json!([16.0, 19.0, 21.0, 24.0, 26.0, 28.0, 34.0, 36.0]));
    assert_eq!(stocks(&folder), json!([4100.0, 1180.0, 0.0]));
}

#[test]
fn rows_that_cannot_all_be_true_are_named() {
    let actuals = json!({"batches": [{"id": "B2", "pumped": 500}, {"id": "B3", "pumped": 100}]});
    roll_with(&with_programme(), "26", &actuals).exits(2).says(&["a.json:3:", "a.json:7:"]);
}

#[test]
fn the_rest_of_a_week_stays_valid_with_the_same_flows_and_stocks() {
    let whole = Problem::load(repo("benches/suite/tanks/pumped-week.json")).unwrap();
    let programme =
        whole.load_programme(repo("benches/suite/tanks/best/pumped-week.json")).unwrap();
    let replay = whole.replay(&programme).unwrap();
    let pumped_after = |rows: &[Pumping], id: &str, hour: f64| -> f64 {
        let own = rows.iter().filter(|row| row.batch == id);
        own.map(|row| row.rate() * (row.to - row.from.max(hour)).max(0.0)).sum()
    };
    let (mut problem, mut rest) = (whole, programme.clone());
    for now in (1..=23).map(|shift| f64::from(shift) * 7.0) {
        let rolled = problem.roll_programme(&rest, &Roll::to(now)).unwrap();
        assert_eq!((&rolled.warnings, &rolled.account.moved), (&vec![], &vec![]));
        (problem, rest) = (rolled.problem, rolled.programme);
        let left = problem.replay(&rest).unwrap();
        assert!(left.score.valid, "{:?}", left.score.broken);
        for row in &programme.pumpings {
            let hour = now.max((row.from + row.to) / 2.0);
            let [was, is] =
                [&programme, &rest].map(|it| pumped_after(&it.pumpings, &row.batch, hour));
            assert!((was - is).abs() < 0.01, "{row:?} at {now}");
        }
        for (was, is) in replay.stocks.iter().zip(&left.stocks) {
            assert!(
                is.curve.iter().all(|&(hour, stock)| (was.at(hour) - stock).abs() < 0.1),
                "{now}"
            );
        }
    }
}
