//! What `roll` prints: the tanks ahead, planned against actual, and the batches that move.

use ductseq::{Account, BatchAccount, Calendar, StockAccount, TankAlert};
use serde::Serialize;

use super::day::{Day, Outlook, Replanning};
use crate::cli::layout::{self, fixed, instant, section, signed};
use crate::cli::{compare, summary};
use crate::numbers::{count, figure, volume};

/// Rows of each list in the text.
const SHOWN: usize = 20;
/// Less than this many m³ between planned and actual is not shown.
const SAME_VOLUME: f64 = 0.5;

#[derive(Serialize)]
pub(super) struct Json<'a> {
    objective: f64,
    valid: bool,
    outside: f64,
    alerts: &'a [TankAlert],
    #[serde(flatten)]
    account: &'a Account,
    #[serde(skip_serializing_if = "Option::is_none")]
    replanning: Option<&'a Replanning>,
}

impl<'a> Json<'a> {
    pub fn new(day: &'a Day, outlook: &'a Outlook) -> Self {
        let &Outlook { objective, valid, outside, ref alerts, .. } = outlook;
        Self {
            objective,
            valid,
            outside,
            alerts,
            account: &day.account,
            replanning: day.replanning.as_ref(),
        }
    }
}

pub(super) fn text(day: &Day, outlook: &Outlook) -> String {
    let (account, calendar) = (&day.account, day.problem.calendar());
    let opening = format!(
        "Rolled from {} to {}: {} delivered, and {} in the line.",
        calendar.show(account.from),
        calendar.show(account.now),
        count(account.delivered.len(), "batch is", "batches are"),
        account.under_way.len(),
    );
    let verdict = summary::verdict(outlook.what, outlook.valid, outlook.objective, &outlook.tanks);
    let is_safe = !outlook.tanks.is_empty() && outlook.alerts.is_empty();
    let tanks = if is_safe { "\nNo tank runs out or overflows before the horizon." } else { "" };
    let (batches, stocks) = (batches(account, calendar), stocks(account));
    let as_planned =
        (batches.is_none() && stocks.is_none()).then(|| "All is taken as planned.".into());
    layout::join([
        Some(format!("{opening}\n{verdict}{tanks}")),
        summary::alerts(&outlook.alerts),
        as_planned,
        stocks,
        batches,
        moves(account, calendar),
        day.replanning.as_ref().map(|it| replanning(it, calendar)),
    ])
}

fn stocks(account: &Account) -> Option<String> {
    let difference = |it: &StockAccount| it.measured.unwrap_or(it.booked) - it.planned;
    let differs = |it: &&StockAccount| it.measured.is_some() || difference(it).abs() >= SAME_VOLUME;
    let mut stocks: Vec<_> = account.stocks.iter().filter(differs).collect();
    stocks.sort_by(|a, b| difference(b).abs().total_cmp(&difference(a).abs()));
    let titles =
        ["<node", "<product", ">planned m³", ">by the batches", ">measured", ">difference"];
    section("Stocks, planned against actual", &titles, &stocks, SHOWN, |it| {
        let measured = it.measured.map(fixed).unwrap_or_default();
        vec![
            it.node.clone(),
            it.product.clone(),
            fixed(it.planned),
            fixed(it.booked),
            measured,
            signed(difference(it)),
        ]
    })
}

fn batches(account: &Account, calendar: Calendar) -> Option<String> {
    let differs = |it: &&BatchAccount| it.is_listed || it.start != it.planned_start;
    let batches: Vec<_> = account.batches.iter().filter(differs).collect();
    let titles = ["<batch", ">planned start", ">start", ">planned m³", ">pumped m³", "<"];
    section("Batches, planned against actual", &titles, &batches, SHOWN, |it| {
        let [planned, start] = [it.planned_start, it.start]
            .map(|start| start.map_or("not yet".into(), |it| instant(calendar, it)));
        let source = if it.is_listed { "" } else { "assumed" };
        vec![
            it.batch.clone(),
            planned,
            start,
            fixed(it.planned_pumped),
            fixed(it.pumped),
            source.into(),
        ]
    })
}

fn moves(account: &Account, calendar: Calendar) -> Option<String> {
    let hours = figure(account.moved.iter().map(|it| it.hours.abs()).sum());
    let cause =
        if account.batches.iter().any(|it| it.is_listed) { "What happened" } else { "The roll" };
    let title = format!(
        "{cause} moves {}, by {hours} h in all",
        count(account.moved.len(), "batch", "batches")
    );
    section(
        &title,
        &["<batch", ">old start", ">new start", ">hours"],
        &account.moved,
        SHOWN,
        |it| {
            let [old, new] = [it.old_start, it.new_start].map(|hours| instant(calendar, hours));
            vec![it.batch.clone(), old, new, signed(it.hours)]
        },
    )
}

fn replanning(it: &Replanning, calendar: Calendar) -> String {
    let outside = (it.old_outside > 0.0)
        .then(|| format!(", with {} outside capacity", volume(it.old_outside)));
    let before = format!(
        "Before replanning, the objective was {}{}.",
        fixed(it.old_objective),
        outside.unwrap_or_default()
    );
    let moves = compare::moves(&it.moved, it.hours_moved, calendar);
    format!("{before}\n{}", moves.unwrap_or("Replanning moves no batch.".into()))
}
