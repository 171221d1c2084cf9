//! What `export` refuses, and what it leaves alone.

use serde_json::json;

use crate::{AWKWARD, QUEUE, cases, export, folder};

#[test]
fn ids_never_reach_a_file_as_they_are() {
    let folder = folder(&cases()[AWKWARD]);
    for kind in ["cpsat", "mps", "cpo"] {
        export(&folder, kind, &[]).exits(0).says(&["objective of the start: 847.00"]);
    }
    let files = std::fs::read_dir(folder.path("m")).unwrap();
    let texts: Vec<_> =
        files.map(|f| std::fs::read_to_string(f.unwrap().path()).unwrap()).collect();
    assert_eq!(texts.len(), 6);
    for text in texts {
        assert!(text.is_ascii() && text.contains("start.Sao__1_") && !text.contains(['&', '\\']));
    }
}

#[test]
fn bad_flags_are_explained_and_nothing_is_written() {
    let folder = folder(&cases()[QUEUE]);
    for (flag, value, phrase) in [
        ("--free-ducts", "D,DD", "did you mean `D`?"),
        ("--free-hours", "96", "as in 96..240"),
        ("--free-hours", "soon..9", "`soon` is neither hours nor a date"),
        ("--free-hours", "9..3", "end before they begin"),
        ("--free-hours", "2027-03-01..", "give the scenario a `start`"),
        ("--free-radius", "-1", "0 or more hours"),
        ("--free-radius", "NaN", "0 or more hours"),
    ] {
        export(&folder, "mps", &[flag, value]).exits(2).says(&[phrase]);
    }
    assert!(!folder.path("m").exists());
}

#[test]
fn an_invalid_plan_is_no_start() {
    let mut case = cases().remove(QUEUE);
    case["plan"]["batches"][0]["start"] = json!(530);
    let folder = folder(&case);
    export(&folder, "cpsat", &[]).exits(1).says(&["breaks hard rules", "B1"]);
    assert!(!folder.path("m").exists());
}

#[test]
fn no_file_is_written_unless_all_can_be() {
    let folder = folder(&cases()[QUEUE]);
    folder.write("m/start.mst/in-the-way", "");
    export(&folder, "mps", &[]).exits(2).says(&["cannot write", "start.mst"]);
    assert!(!folder.path("m/model.mps").exists());
}

#[test]
fn a_model_too_large_to_write_is_refused() {
    let mut case = cases().remove(QUEUE);
    let ids = || (0..1500).map(|number| (format!("B{number}"), 500 + 50 * number));
    case["scenario"]["batches"] = ids()
        .map(
            |(id, _)| json!({"id": id, "product": "p", "volume": 9, "origin": "R", "route": ["D"]}),
        )
        .collect();
    case["plan"]["batches"] = ids().map(|(id, start)| json!({"id": id, "start": start})).collect();
    export(&folder(&case), "mps", &[]).exits(2).says(&["too large to write", "1500 batches"]);
}

#[test]
fn numbers_that_trouble_solvers_are_reported() {
    let mut case = cases().remove(QUEUE);
    case["plan"]["batches"][1]["start"] = json!(200_000);
    export(&folder(&case), "mps", &[]).exits(0).says(&["warning: the largest big-M"]);
    case["plan"]["batches"][1]["start"] = json!(2e9);
    export(&folder(&case), "mps", &[]).exits(2).says(&["times are too large", "B2"]);

    let mut case = cases().remove(AWKWARD);
    case["scenario"]["weights"] = json!({"dynamic": {"minmax": 1e12}});
    case["scenario"]["batches"][1]["late_weight"] = json!(1e12);
    export(&folder(&case), "cpsat", &[]).exits(2).says(&["costs are too large"]);
}
