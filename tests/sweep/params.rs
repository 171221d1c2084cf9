//! `params`, `--params` and `--set`.

use crate::common::Folder;
use crate::{folder_with, solve};

#[test]
fn every_form_lists_every_parameter() {
    let folder = Folder::new();
    let listed = folder.run(&["params", "--json"]).exits(0).json();
    let specs = listed["parameters"].as_array().unwrap();
    let names: Vec<_> = specs.iter().map(|spec| spec["name"].as_str().unwrap()).collect();
    assert!(names.contains(&"tabu_tenure"));
    for form in ["text", "ron"] {
        folder.run(&["params", "--format", form]).exits(0).says(&names);
    }
    let (pumping, sequencing): (Vec<_>, Vec<_>) =
        names.iter().partition(|n| n.starts_with("pump_"));
    for form in ["irace", "irace-configuration"] {
        let raced = folder.run(&["params", "--format", form]).exits(0).says(&sequencing);
        assert!(!raced.stdout.contains("pump_"));
        folder.run(&["params", "--format", form, "--pump"]).exits(0).says(&pumping);
    }
    for spec in specs {
        let [min, default, max] = ["min", "default", "max"].map(|key| spec[key].as_f64().unwrap());
        assert!(min <= default && default <= max, "{spec}");
        assert!(spec["scale"] != "log" || min > 0.0, "{spec}");
        // irace rounds to four decimals, and must not round its way out of a range.
        assert!([min, max].iter().all(|end| format!("{end:.4}").parse() == Ok(*end)), "{spec}");
    }
}

#[test]
fn the_printed_file_reads_back() {
    let folder = Folder::new();
    let flags = ["params", "--format=ron", "--set=tabu_share=0.123456789", "--set=strategy=tabu"];
    let printed = folder.run(&flags).exits(0).stdout;
    folder.write("mine.ron", &printed);
    assert_eq!(folder.run(&["params", "--format=ron", "--params=mine.ron"]).stdout, printed);
}

#[test]
fn flags_override_the_file_and_the_plan_records_the_result() {
    let folder = folder_with("");
    folder.write("p.ron", r#"(strategy: "tabu", tabu_tenure: 3, tabu_share: 0.5)"#);
    let run = &solve(&folder, &["--params=p.ron", "--set=tabu_tenure=5"])["run"];
    assert_eq!(run["strategy"], "tabu");
    assert_eq!(run["parameters"]["tabu_tenure"], 5.0);
    assert_eq!(run["parameters"]["tabu_share"], 0.5);
    let run = &solve(&folder, &["--params=p.ron", "--strategy=anneal"])["run"];
    assert_eq!(run["strategy"], "anneal");
}

#[test]
fn a_plan_never_replaces_the_parameters_file() {
    let folder = folder_with("");
    folder.write("p.ron", "()");
    folder.run(&["solve", "week.ron", "--moves=1", "--params=p.ron", "--out=p.ron"]).exits(2);
    assert_eq!(folder.read("p.ron"), "()");
}

#[test]
fn a_wrong_value_is_refused_with_its_place() {
    let folder = Folder::new();
    for (set, cause) in [
        ("tabu_tenur=3", "did you mean `tabu_tenure`?"),
        ("tabu_tenure=2.5", "whole number"),
        ("tabu_share=nan", "cannot be NaN"),
        ("tabu_share=0,5", "give a number"),
        ("strategy=luck", "portfolio, anneal, tabu"),
        ("tabu_share", "write it as in"),
    ] {
        folder.run(&["params", "--set", set]).exits(2).says(&[cause, "--set"]);
    }
    for (text, phrases) in [
        ("(\n tabu_share: 7,\n heat: 1)", &["p.ron:2:2", "p.ron:3:2", "`heat`"][..]),
        ("(tabu_share: 0, tabu_share: 1)", &["given twice"]),
        ("(strategy: tabu)", &["in quotes"]),
        ("(format: 2)", &["newer"]),
        ("[1]", &["names with their values"]),
    ] {
        folder.write("p.ron", text);
        folder.run(&["params", "--params=p.ron"]).exits(2).says(phrases);
    }
}
