//! The summary of a plan, as `solve` and `score` print it.

use ductseq::{Calendar, Plan, Problem, Result, Score, Summary, TankAlert, TankStock};

use super::layout::{self, fixed, instant, section};
use super::output;
use crate::numbers::{count, some_of, volume};

/// Prints it as text or as JSON, and gives the plan's score.
pub(super) fn print(json: bool, problem: &Problem, plan: &Plan) -> Result<Score> {
    let summary = problem.summary(plan)?;
    if json {
        output::print_json(&summary)?;
    } else {
        output::print(text(&summary, problem.calendar()))?;
    }
    Ok(summary.score)
}

/// For a command that prints no summary, so that a plan that cannot be run never passes in silence.
pub(super) fn warn_of_tanks(problem: &Problem, plan: &Plan) -> Result<()> {
    if let Some(outside) = outside(&problem.stocks(plan)?) {
        output::note(format_args!("warning: the plan cannot be run as it stands: {outside}"));
    }
    Ok(())
}

pub(super) fn text(summary: &Summary, calendar: Calendar) -> String {
    let Summary { score, proposed, .. } = summary;
    let columns = [("this plan", score)].into_iter();
    let columns = columns.chain(proposed.as_ref().map(|it| ("file's order", it)));
    layout::join([
        Some(verdict("plan", score.valid, score.objective, &summary.tanks)),
        alerts(&summary.alerts),
        layout::sentences("Broken rules", &score.broken),
        Some(layout::scores(&columns.collect::<Vec<_>>(), false)),
        Some(remarks(summary).join("\n")).filter(|text| !text.is_empty()),
        section(
            "Costliest batches",
            &["<batch", ">start", ">cost", "<dearest miss"],
            &summary.costliest_batches,
            usize::MAX,
            |it| {
                let start = instant(calendar, it.start);
                vec![it.batch.clone(), start, fixed(it.cost), it.missed[0].phrase()]
            },
        ),
        section(
            "Ducts that cause most waiting",
            &["<duct", ">hours", ">batches"],
            &summary.waiting_by_duct,
            usize::MAX,
            |it| vec![it.duct.clone(), fixed(it.hours), it.batches.to_string()],
        ),
        tanks(&summary.tanks, calendar),
    ])
}

/// The opening lines. `what` is "plan" or "programme".
pub(super) fn verdict(what: &str, valid: bool, objective: f64, tanks: &[TankStock]) -> String {
    let objective = format!("Its objective is {}.", fixed(objective));
    match (outside(tanks), valid) {
        (None, true) => format!("The {what} is valid. {objective}"),
        (None, false) => format!("The {what} is INVALID. {objective}"),
        (Some(outside), true) => format!(
            "The {what} CANNOT BE RUN as it stands: {outside}.\nIt breaks no hard rule. {objective}"
        ),
        (Some(outside), false) => format!("The {what} is INVALID, and {outside}. {objective}"),
    }
}

/// A clause, if any tank leaves its capacity before the horizon.
pub(super) fn outside(tanks: &[TankStock]) -> Option<String> {
    let troubled: Vec<_> = tanks.iter().filter(|tank| tank.outside > 0.0).collect();
    let total = volume(troubled.iter().map(|tank| tank.outside).sum());
    match troubled[..] {
        [] => None,
        [tank] => Some(format!("{} at {} goes {total} outside capacity", tank.product, tank.node)),
        _ => Some(format!("{} tanks go {total} outside capacity in all", troubled.len())),
    }
}

/// Each run-out and overflow, with what would help and why it happens.
pub(super) fn alerts(alerts: &[TankAlert]) -> Option<String> {
    let (shown, mut lines) = (first_and_largest(alerts), Vec::new());
    for alert in &shown {
        lines.extend([alert.text.clone(), format!("  help: {}", alert.remedy)]);
        let labels = ["why: "].into_iter().chain(std::iter::repeat("     "));
        lines.extend(labels.zip(&alert.causes).map(|(label, cause)| format!("  {label} {cause}")));
    }
    if shown.len() < alerts.len() {
        let more = count(alerts.len() - shown.len(), "other", "others");
        lines.push(format!(
            "These are the first and the largest. --json and the report list {more}."
        ));
    }
    layout::sentences("Run-outs and overflows", &lines)
}

/// A scheduler must see both what is urgent and what is grave. They keep their order of time.
fn first_and_largest(alerts: &[TankAlert]) -> Vec<&TankAlert> {
    const OF_EACH: usize = 4;
    let (first, later) = alerts.split_at(OF_EACH.min(alerts.len()));
    let mut largest: Vec<_> = later.iter().collect();
    largest.sort_by(|a, b| b.breach.volume.total_cmp(&a.breach.volume));
    largest.truncate(OF_EACH);
    largest.sort_by(|a, b| a.breach.from.total_cmp(&b.breach.from));
    first.iter().chain(largest).collect()
}

/// Each tank's range of stock, those in trouble first.
pub(super) fn tanks(tanks: &[TankStock], calendar: Calendar) -> Option<String> {
    const SHOWN: usize = 20;
    let mut worst_first: Vec<_> = tanks.iter().collect();
    worst_first.sort_by(|a, b| b.outside.total_cmp(&a.outside).then(b.cost.total_cmp(&a.cost)));
    let priced = tanks.iter().any(|tank| tank.cost > 0.0);
    let troubled = tanks.iter().any(|tank| !tank.breaches.is_empty());
    let mut titles = vec!["<node", "<product", ">lowest m³", ">highest m³"];
    titles.extend(priced.then_some(">cost"));
    titles.extend(troubled.then_some([">outside m³", ">first at"]).into_iter().flatten());
    let levels = section("Tanks", &titles, &worst_first, SHOWN, |tank| {
        let names = [tank.node.clone(), tank.product.clone()];
        let levels = [tank.lowest, tank.highest].into_iter().chain(priced.then_some(tank.cost));
        let first =
            tank.breaches.first().map(|it| [fixed(tank.outside), instant(calendar, it.from)]);
        names.into_iter().chain(levels.map(fixed)).chain(first.into_iter().flatten()).collect()
    })?;
    Some(layout::join([Some(levels), (!troubled).then(|| "No tank runs out or overflows.".into())]))
}

fn remarks(summary: &Summary) -> Vec<String> {
    let (score, bound) = (&summary.score, summary.lower_bound);
    let mut floor = format!("No valid plan costs less than {}", fixed(bound));
    if summary.is_optimal() {
        floor += ", so this one is optimal";
    } else if score.valid && bound > 0.0 && summary.alerts.is_empty() {
        let share = (100.0 * bound / score.objective).floor();
        floor += &format!(": at least {share}% of this cost cannot be avoided");
    }
    let mut remarks = Vec::from_iter((bound > 0.0 || summary.is_optimal()).then(|| floor + "."));
    match &summary.proposed {
        None => remarks.push("No starts fit the file's order, so it has no figures.".into()),
        Some(proposed) if !proposed.valid => remarks.push(format!(
            "The file's order is not valid: {}{}.",
            proposed.broken[0],
            if proposed.broken.len() > 1 { ", and more" } else { "" }
        )),
        Some(_) => {}
    }
    if !score.past_horizon.is_empty() {
        let ids = some_of(score.past_horizon.iter().map(String::as_str));
        remarks.push(format!("Delivered after the horizon: {ids}."));
    }
    remarks
}
