//! A program written against 0.1.0. It must keep compiling and passing as it stands.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use ductseq::{
    Answer, BandHours, BandWeights, Batch, Budget, Cancel, Change, Changeover, Diagnostic, Duct,
    EndHours, Error, ErrorKind, ExportFormat, ExportOptions, Exported, Flow, Groups, Hours,
    Imported, Incompatible, Levels, Moment, Node, Outage, Parameters, Plan, Pool, Problem, Product,
    Progress, Rule, RuleKind, Scenario, Score, Solution, SolveOptions, Strategy, Surge, Tank,
    TankBands, Weights, WhatIf, Window, Windows,
};

use crate::common::Folder;
use crate::{stored, stored_json};

/// Each batch takes 10 h to pump and 4 h to cross, so only B at 0 and A at 10 costs nothing.
fn two_batches() -> Scenario {
    let mut scenario = Scenario::default();
    scenario.nodes = vec![Node::new("N1"), Node::new("N2")];
    scenario.products = vec![Product::new("diesel")];
    scenario.ducts = vec![Duct::new("D1", "N1", "N2", 2000.0, 500.0)];
    for (id, due) in [("A", 24.0), ("B", 14.0)] {
        let mut batch = Batch::new(id, "diesel", 5000.0, "N1", &["D1"]);
        batch.receive.capacity = Some(Window::new(None, Some(due.into())));
        scenario.batches.push(batch);
    }
    scenario
}

fn options() -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(2000));
    (options.threads, options.seed) = (2, 7);
    options
}

fn hours(plan: &Plan) -> Vec<(&str, f64)> {
    plan.starts().map(|(id, start)| (id, start.as_hours().unwrap())).collect()
}

#[test]
fn constructors_make_what_the_file_holds() -> Result<(), Error> {
    let problem = Problem::load(stored("scenario.ron"))?;
    let (file, date) = (problem.scenario(), str::parse::<Moment>);

    let mut pair = Incompatible::new(&["diesel", "ethanol"]);
    (pair.seal, pair.ducts) = (Some("gasoline".into()), vec!["D1".into(), "D2".into()]);
    let mut surge = Surge::new("B5", "B6");
    surge.hold_hours = Some(1.0);
    assert_eq!((&file.incompatible[0], &file.surges[0]), (&pair, &surge));
    assert_eq!(file.changeovers, [Changeover::new("D2", "diesel", "gasoline", 1.0)]);
    assert_eq!(file.outages, [Outage::new("D2", 80.0.into(), date("2027-03-05 02:00")?)]);
    assert_eq!(file.rules[0], Rule::new(RuleKind::Before, "B3", "B2"));
    assert_eq!([file.rules[1].kind, file.rules[2].kind], [RuleKind::Next, RuleKind::NotNext]);

    let slots: Vec<Windows> = file.dynamic_windows[0].slots.clone();
    assert_eq!(slots[0].target, Some(Window::new(None, Some(4.0.into()))));
    assert_eq!(file.dynamic_windows, [Pool::new("São Paulo", "diesel", slots)]);

    let mut bands = TankBands::new(Levels::new(0.0, 9000.0));
    bands.minmax = Some(Levels::new(500.0, 8000.0));
    bands.target = Some(Levels::new(1000.0, 7000.0));
    let mut tank = Tank::new("Harbor", "diesel", 3000.0, bands);
    tank.flows.push(Flow::new(0.0.into(), date("2027-03-03 18:00")?, -125.0));
    assert_eq!(file.tanks, [tank]);

    let Weights { destination, seal, .. } = file.weights;
    let BandWeights { capacity, target, .. } = destination.unwrap_or_default();
    assert_eq!((capacity, target, seal), (Some(110.0), None, Some(130.0)));
    Ok(())
}

#[test]
fn a_plan_is_scored_valid_or_not() -> Result<(), Error> {
    let problem = Problem::new(two_batches())?;
    let Score { objective, valid, groups, hours, .. } =
        problem.score(&Plan::new([("A", 0.0), ("B", 10.0)]))?;
    let (Groups { destination, .. }, Hours { destination: end, .. }) = (groups, hours);
    let EndHours { late: BandHours { capacity, .. }, .. } = end;
    assert_eq!((objective, valid, destination, capacity), (1000.0, true, 1000.0, 10.0));

    let clash = Plan::new([("A", 0.0), ("B", 5.0)]);
    assert_eq!(problem.score(&clash)?.broken.len(), 1);
    let refused = problem.save_plan(&clash, Folder::new().path("plan.json")).unwrap_err();
    assert_eq!(refused.kind(), ErrorKind::NoValidPlan);
    Ok(())
}

#[test]
fn each_strategy_solves_and_the_files_read_back() -> Result<(), Error> {
    let (folder, mut options) = (Folder::new(), options());
    two_batches().save(folder.path("scenario.json"))?;
    let problem = Problem::load(folder.path("scenario.json"))?;
    options.parameters = Parameters::default();
    options.parameters.set("tabu_tenure", 12.0)?;
    assert!(options.parameters.values().any(|entry| entry == ("tabu_tenure", 12.0)));
    for strategy in [Strategy::Portfolio, Strategy::Anneal, Strategy::Tabu] {
        options.strategy = strategy;
        let Solution { plan, score, .. } = problem.solve(&options)?;
        assert_eq!((hours(&plan), score.objective), (vec![("A", 10.0), ("B", 0.0)], 0.0));
        problem.save_plan(&plan, folder.path("plan.ron"))?;
        let read = problem.load_plan(folder.path("plan.ron"))?;
        assert_eq!(problem.solve_from(&read, &options)?.score, score);
    }
    Ok(())
}

#[test]
fn a_listener_hears_the_search_and_can_cancel_it() -> Result<(), Error> {
    let mut options = SolveOptions::new(Budget::Time(Duration::from_secs(1_000_000)));
    let (cancel, heard): (Cancel, _) = (options.cancel.clone(), Arc::new(AtomicBool::new(false)));
    let hears = heard.clone();
    options.on_progress(move |&Progress { fraction, objective, .. }| {
        if objective.is_some() {
            hears.store((0.0..=1.0).contains(&fraction), Ordering::Relaxed);
            cancel.cancel();
        }
    });
    assert!(Problem::load(stored("scenario.ron"))?.solve(&options)?.score.valid);
    assert!(heard.load(Ordering::Relaxed) && options.cancel.is_cancelled());
    Ok(())
}

#[test]
fn a_what_if_prices_a_change() -> Result<(), Error> {
    let problem = Problem::new(two_batches())?;
    let mut question = WhatIf::default();
    question.changes =
        vec![Change::Outage { duct: "D1".into(), from: 14.0.into(), to: 20.0.into() }];
    (question.now, question.stability) = (Some(1.0.into()), Some(0.0));
    assert_eq!(Change::parse("outage", "D1:14..20", problem.scenario())?, question.changes[0]);
    let Answer { problem, solution, change_cost, search_gain, .. } =
        problem.what_if(&Plan::new([("A", 10.0), ("B", 0.0)]), &question, &options())?;
    assert_eq!(hours(&solution.plan), [("A", 20.0), ("B", 0.0)]);
    assert_eq!((change_cost, search_gain, problem.scenario().outages.len()), (1000.0, 0.0, 1));
    Ok(())
}

#[test]
fn each_change_is_the_one_that_its_flag_reads() -> Result<(), Error> {
    let (a, b) = (|| "A".to_owned(), "B".to_owned());
    for (flag, text, change) in [
        ("delay", "A:2", Change::Delay { batch: a(), hours: 2.0 }),
        ("rate", "D1:400", Change::Rate { duct: "D1".into(), rate: 400.0 }),
        ("drop", "A", Change::Drop { batch: a() }),
        ("pin", "A:3", Change::Pin { batch: a(), at: 3.0.into() }),
        ("before", "A:B", Change::Before { first: a(), second: b }),
        ("weight", "seal=5", Change::Weight { name: "seal".into(), value: 5.0 }),
    ] {
        assert_eq!(Change::parse(flag, text, &two_batches())?, change);
    }
    Ok(())
}

#[test]
fn a_model_is_exported_and_a_solution_imported() -> Result<(), Error> {
    let (folder, problem) = (Folder::new(), Problem::load(stored("scenario.ron"))?);
    let Imported { plan, score, warnings, .. } = problem.import(stored("solution.sol"))?;
    assert_eq!(stored_json("score.json")["objective"], score.objective);
    assert_eq!(warnings, []);
    for (format, model) in [
        (ExportFormat::CpSat, "model.pb.txt"),
        (ExportFormat::Mps, "model.mps"),
        (ExportFormat::Cpo, "model.cpo"),
    ] {
        let mut options = ExportOptions::new(format);
        (options.free_ducts, options.free_radius) = (vec!["D1".into()], Some(0.0));
        (options.free_from, options.free_until) = (Some(0.0.into()), None);
        let Exported { files, objective, free_orders, .. } =
            problem.export(&plan, &options, folder.path(""))?;
        assert_eq!((&files[0], objective, free_orders), (&folder.path(model), score.objective, 0));
    }
    Ok(())
}

#[test]
fn errors_have_a_kind_and_their_causes() {
    let mut scenario = two_batches();
    scenario.batches[0].route = vec!["D9".into()];
    let error = Problem::new(scenario).unwrap_err();
    let cause: &Diagnostic = &error.diagnostics()[0];
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(cause.is_error() && cause.message().contains("D9"));
    assert_eq!(Problem::load(stored("absent.ron")).unwrap_err().kind(), ErrorKind::Io);
}

/// It is enough that this compiles.
const _: fn() = || {
    fn shared<T: Send + Sync + Clone + std::fmt::Debug + 'static>() {}
    fn stored<T: serde::Serialize + serde::de::DeserializeOwned>() {}
    shared::<(Problem, Scenario, Plan, Solution, SolveOptions, WhatIf, Answer, Error)>();
    stored::<(Scenario, Plan)>();
    let _: fn(Error) -> Box<dyn std::error::Error + Send + Sync> = Box::from;
};
