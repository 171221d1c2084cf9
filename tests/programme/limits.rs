//! Programmes that are too large, or that do not fit their scenario.

use ductseq::{ErrorKind, Filler, Problem, Programme, Pumping};
use serde_json::json;

use crate::{folder_with, programme, scenario};

fn refusal(programme: &Programme) -> String {
    let problem = Problem::new(serde_json::from_value(scenario()).unwrap()).unwrap();
    let error = problem.score_programme(programme).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    error.to_string()
}

#[test]
fn too_many_rows_are_refused() {
    let rows = vec![Pumping::new("A", 0.0, 1.0, 1.0); 500_001];
    assert!(refusal(&Programme::new(Vec::new(), rows)).contains("limit of 500000 pumpings"));
}

#[test]
fn too_many_fillers_in_one_duct_are_refused() {
    let (fillers, rows) = (0..4000)
        .map(|at| {
            let (id, from) = (format!("F{at}"), f64::from(at));
            (Filler::new(&id, "kerosene", "D1", "N1"), Pumping::new(&id, from, from + 0.001, 0.1))
        })
        .unzip();
    assert!(refusal(&Programme::new(fillers, rows)).contains("limit of 3000 batches and fillers"));
}

#[test]
fn unknown_names_and_wild_numbers_are_bad_input() {
    for (pointer, value, cause) in [
        ("/pumpings/0/batch", json!("Z"), "`Z` is neither a batch"),
        ("/pumpings/0/to", json!(1e300), "at most 1e12"),
        ("/fillers/0/duct", json!("D9"), "unknown duct"),
        ("/format", json!(3), "programme is in format 3"),
    ] {
        let mut programme = programme();
        *programme.pointer_mut(pointer).unwrap() = value;
        folder_with(&scenario(), &programme).score("p.json").exits(2).says(&[cause, "p.json:1:"]);
    }
}
