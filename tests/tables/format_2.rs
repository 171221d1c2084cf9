//! Format 2 in each kind of file, and the way to it from format 1.

use ductseq::{Example, Problem, Scenario};
use serde_json::json;

use crate::common::Folder;
use crate::depot::{clean, edited};

/// The depot with all that format 2 adds.
pub fn every_field() -> Scenario {
    let mut scenario = json!(clean());
    scenario["now"] = json!("2027-05-10 06:00");
    scenario["lowest_rate_share"] = json!(0.375);
    scenario["weights"] =
        json!({"stock": {"capacity": 9, "minmax": 3, "target": 0}, "filler": 7, "stop": 1.125});
    scenario["nodes"][0]["pumps"] = json!(2);
    scenario["nodes"][0]["pauses"] =
        json!([{"from": 18, "to": 21, "every_hours": 24}, {"from": "2027-05-12 06:00", "to": 55}]);
    scenario["products"][0]["lot"] = json!({"low": 1000, "high": 3000});
    let duct = &mut scenario["ducts"][0];
    duct["reversible"] = json!(true);
    duct["reverse_seal_volume"] = json!(90);
    duct["products"] = json!(["diesel", "jet"]);
    duct["last"] = json!({"inlet": "Mauá", "product": "jet", "fed": -2.5, "until": 3});
    let filler = json!({"id": "F1", "product": "jet", "volume": 400, "origin": "Mauá",
        "route": ["D2"], "head": 400, "filler": true});
    scenario["batches"].as_array_mut().unwrap().push(filler);
    serde_json::from_value(scenario).unwrap()
}

#[test]
fn every_field_survives_every_format() {
    let (folder, scenario) = (Folder::new(), every_field());
    for name in ["a.json", "a.ron", "a.xlsx", "a"] {
        scenario.save(folder.path(name)).unwrap();
        assert_eq!(*folder.warns(name, &[]).scenario(), scenario, "{name}");
    }
}

#[test]
fn an_open_flow_stays_open_in_tables_and_gets_an_end_in_json() {
    for (format, end) in [("format,2", 1e9), ("format,1", 96.0)] {
        let folder = edited("flows", ",96", ",");
        folder.replace("in/settings.csv", "format,2", format);
        for out in ["a", "a.json"] {
            folder.run(&["convert", "in", out]).exits(0);
        }
        assert_eq!(folder.read("a/flows.csv"), folder.read("in/flows.csv"));
        assert_eq!(folder.json("a.json")["tanks"][0]["flows"][0]["to"], end);
    }
}

#[test]
fn each_example_is_format_2_with_no_warning() {
    for example in Example::ALL {
        let problem = Problem::new(example.scenario()).unwrap();
        assert_eq!((problem.scenario().format, problem.warnings()), (2, &[][..]), "{example:?}");
    }
}

#[test]
fn tanks_in_format_1_are_told_to_upgrade() {
    let folder = edited("settings", "format,2\n", "");
    folder.run(&["check", "in"]).exits(0).says(&["convert --upgrade", "1 warning"]);
    assert_eq!(folder.run(&["convert", "in", "new.xlsx", "--upgrade"]).exits(0).stderr, "");
    folder.is_depot("new.xlsx", &[]);
}

#[test]
fn format_1_tells_of_the_columns_that_it_leaves_out() {
    let folder = edited("settings", "format,2", "format,1");
    folder.write("in/nodes.csv", "id,pumps\nCubatão,1\nMauá\nSuzano");
    folder.warns("in", &["format 1 does not read `pumps` in nodes", "--upgrade"]);
}

#[test]
fn too_little_supply_is_never_called_fine() {
    let folder = edited("flows", "-50", "-60");
    let lack = "no order of the batches can supply the tank of diesel at Suzano: it lacks 360 m³";
    folder.run(&["check", "in"]).exits(0).says(&[lack, "tanks.csv, row 2", "1 warning"]);
    folder.run(&["solve", "in", "--moves", "200"]).exits(0).says(&[lack, "CANNOT BE RUN"]);
}
