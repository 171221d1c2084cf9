//! Scenarios and actuals that come from another program's memory.

use ductseq::{Actuals, Datum, Example, Problem};

#[test]
fn a_scenario_comes_back_from_its_tables_and_its_json() {
    let scenario = Example::Tanks.scenario();
    let from_tables = Problem::from_tables(&scenario.tables()).unwrap();
    assert_eq!(from_tables.scenario().tables(), scenario.tables());
    let from_json = Problem::from_json(&ductseq::to_json(&scenario).unwrap()).unwrap();
    assert_eq!(from_json.scenario(), &scenario);
}

#[test]
fn a_message_names_the_cell_or_the_field() {
    let mut scenario = Example::Tiny.scenario();
    let mut tables = scenario.tables();
    let ducts = tables.iter_mut().find(|table| table.name == "ducts").unwrap();
    let volume = ducts.columns.iter().position(|name| name == "volume").unwrap();
    ducts.rows[1][volume] = Some(Datum::Number(f64::NAN));
    let error = Problem::from_tables(&tables).unwrap_err().to_string();
    assert!(error.contains("--> table ducts, row 3, column D (volume)"), "{error}");

    scenario.ducts[1].volume = -1.0;
    let error = Problem::from_json(&ductseq::to_json(&scenario).unwrap()).unwrap_err().to_string();
    assert!(error.contains("--> ducts[1].volume"), "{error}");
    let error = Actuals::from_json(r#"{"batches": [{"id": "B1", "strat": 3}]}"#).unwrap_err();
    assert!(error.to_string().contains("--> batches[0].strat"), "{error}");
}
