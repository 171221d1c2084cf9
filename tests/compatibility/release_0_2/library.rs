//! A program written against 0.2.0. It must keep compiling and passing as it stands.

use ductseq::{
    ActualStock, Allocated, Budget, Change, Comparison, Explanation, Journey, Problem,
    ProgrammeAnswer, ProgrammeScore, PumpOn, Pumped, Replay, Result, Roll, Rolled, RolledProgramme,
    Scheduled, SolveOptions, Summary, Survey, TankStock, WhatIf,
};

use super::{stored, stored_json};

fn options() -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(300));
    (options.threads, options.most_moves, options.patience) = (1, None, None);
    options
}

#[test]
fn a_plan_is_looked_into_and_rolled() -> Result<()> {
    let problem = Problem::load(stored("scenario.json"))?;
    let plan = problem.open_plan(stored("plan.json"), true)?.plan;
    assert_eq!(problem.score(&plan)?.outside, stored_json("plan-score.json")["outside"]);
    let (journeys, stocks): (Vec<Journey>, Vec<TankStock>) =
        (problem.timetable(&plan)?, problem.stocks(&plan)?);
    assert_eq!(journeys.len(), problem.scenario().batches.len());
    assert_eq!(stocks.len(), problem.scenario().tanks.len());
    let _: (Survey, Summary, Explanation, Comparison) = (
        problem.survey(),
        problem.summary(&plan)?,
        problem.explain(&plan, "B9")?,
        problem.compare(&plan, &plan)?,
    );

    let mut roll = Roll::to(48.0);
    roll.actuals.stocks.push(ActualStock::new("City", "diesel", 7000.0));
    let Rolled { problem, plan, .. } = problem.roll(&plan, &roll)?;
    assert!(problem.replan(&plan, None, &options())?.score.valid);
    Ok(())
}

#[test]
fn a_programme_is_checked_rolled_and_searched_again() -> Result<()> {
    let problem = Problem::load(stored("scenario.json"))?;
    let programme = problem.open_programme(stored("programme.json"))?.programme;
    let (score, _): (ProgrammeScore, Replay) =
        (problem.score_programme(&programme)?, problem.replay(&programme)?);
    assert!(score.valid);

    let plan = problem.load_plan(stored("plan.json"))?;
    let pumped: [Pumped; 3] = [
        problem.pump(&options())?,
        problem.pump_from(&plan, &options())?,
        problem.pump_on(&programme, &PumpOn::default(), &options())?,
    ];
    assert!(pumped.iter().all(|pumped| pumped.score.valid));

    let mut question = WhatIf::default();
    question.changes.push(Change::parse("outage", "D3:100..110", problem.scenario())?);
    let _: ProgrammeAnswer = problem.what_if_programme(&programme, &question, &options())?;

    let mut roll = Roll::to(48.0);
    roll.actuals = problem.load_actuals(stored("actuals.json"))?;
    let RolledProgramme { problem, programme, .. } = problem.roll_programme(&programme, &roll)?;
    assert!(problem.replan_programme(&programme, Some(1.0), &options())?.score.valid);
    Ok(())
}

#[test]
fn batches_are_chosen() -> Result<()> {
    let mut scenario = Problem::load(stored("scenario.json"))?.scenario().clone();
    scenario.batches.truncate(1);
    let problem = Problem::new(scenario)?;
    let Allocated { problem: full, plan, decisions, .. } = problem.allocate(&options())?;
    assert!(full.score(&plan)?.valid && !decisions.routes.is_empty());
    let Scheduled { problem: full, programme, .. } = problem.schedule(&options())?;
    assert!(full.score_programme(&programme)?.valid);
    Ok(())
}
