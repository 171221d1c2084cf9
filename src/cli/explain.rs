//! `ductseq explain`.

use std::fmt;
use std::path::PathBuf;
use std::process::ExitCode;

use serde::Serialize;

use super::layout::{self, fixed, instant, section};
use super::{output, paths};
use crate::check::Assessment;
use crate::error::Result;
use crate::explain::Way;
use crate::explain::{Explanations, MissedWindow, ends};
use crate::ids::BatchId;
use crate::numbers::figure;
use crate::problem::{Problem, require_valid};
use crate::scenario::{Band, Calendar, Group};
use crate::what_if::batch_named;

/// Show one batch's times and costs, and the chain of causes that holds it where it is
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq explain month.json month.plan.json B120")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan
    plan: PathBuf,
    /// The batch's id
    batch: String,
    /// Print the explanation as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Account {
    batch: String,
    product: String,
    volume: f64,
    rate: f64,
    linefill: bool,
    start: f64,
    arrival: f64,
    delivered: f64,
    /// From 1, for a member of a pool.
    slot: Option<usize>,
    cost: f64,
    waiting_hours: f64,
    legs: Vec<LegRow>,
    windows: Vec<WindowRow>,
    missed: Vec<MissedWindow>,
    way: Way,
    chain: Vec<String>,
    #[serde(skip)]
    calendar: Calendar,
}

#[derive(Serialize)]
struct LegRow {
    duct: String,
    from: String,
    to: String,
    head_in: f64,
    tail_out: f64,
    /// The batch directly ahead in the duct.
    after: Option<String>,
    reversal: bool,
    seal: bool,
}

#[derive(Serialize)]
struct WindowRow {
    group: Group,
    band: Band,
    available: Option<f64>,
    critical: Option<f64>,
    begins: f64,
    ends: f64,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problem = paths::load_problem(&args.scenario)?;
    let batch = batch_named(&problem.checked, &args.batch)?;
    let assessment = problem.assess(&paths::load_plan(&problem, &args.plan)?)?;
    let account = Account::new(&problem, &assessment, batch);
    output::print_as(args.json, &account)?;
    require_valid(&assessment.score)?;
    Ok(ExitCode::SUCCESS)
}

impl Account {
    fn new(problem: &Problem, assessment: &Assessment, id: BatchId) -> Self {
        let Problem { checked, model, .. } = problem;
        let explanations = Explanations::new(checked, model, assessment);
        let (batch, times, why) = (checked.batch(id), &assessment.batches[id], explanations.of(id));
        let hours = |step| assessment.rounding.hours(step);
        let windows = ends(checked, model, assessment, id).flat_map(|end| {
            Band::ALL.map(|band| {
                let (available, critical) = checked.bounds(end.windows.band(band));
                let (begins, ends) = (hours(end.begins), hours(end.ends));
                WindowRow { group: end.group, band, available, critical, begins, ends }
            })
        });
        Self {
            batch: batch.id.clone(),
            product: batch.product.clone(),
            volume: batch.volume,
            rate: model.batches[id].rate,
            linefill: batch.is_linefill(),
            start: hours(times.start),
            arrival: hours(times.arrival()),
            delivered: hours(times.delivered()),
            slot: assessment.slots[id].map(|slot| slot + 1),
            cost: why.cost,
            waiting_hours: why.waiting_hours,
            legs: legs(problem, assessment, id),
            windows: windows.filter(|row| row.available.or(row.critical).is_some()).collect(),
            missed: MissedWindow::all(checked, assessment, id),
            way: why.way,
            chain: explanations.chain(id).map(|link| link.text.clone()).collect(),
            calendar: checked.calendar,
        }
    }
}

fn legs(Problem { checked, .. }: &Problem, assessment: &Assessment, id: BatchId) -> Vec<LegRow> {
    let times = &assessment.batches[id];
    let rows = times.legs.iter().filter_map(|leg| {
        let order = &assessment.ducts[leg.hop.duct];
        let at = order.iter().position(|place| place.batch == id)?;
        let [from, to] = [leg.hop.inlet, leg.hop.outlet]
            .map(|node| checked.scenario.nodes[node.index()].id.clone());
        Some(LegRow {
            duct: checked.duct(leg.hop.duct).id.clone(),
            from,
            to,
            // Linefill that is in the duct already moves on at its start.
            head_in: assessment.rounding.hours(leg.head_in.max(times.start)),
            tail_out: assessment.rounding.hours(leg.tail_out),
            after: order[..at].last().map(|place| checked.batch(place.batch).id.clone()),
            reversal: order[at].reversal,
            seal: order[at].seal.is_some(),
        })
    });
    rows.collect()
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { batch, product, calendar, .. } = self;
        let cell = |hours: f64| instant(*calendar, hours);
        let [start, arrival, end] =
            [self.start, self.arrival, self.delivered].map(|at| calendar.show(at));
        let (volume, rate) = (figure(self.volume), figure(self.rate));
        let kind = if self.linefill { ", in the line at hour 0" } else { "" };
        let slot = self.slot.map(|slot| format!(" It takes slot {slot} of its pool."));
        let head = format!(
            "{batch}: {volume} m³ of {product} at {rate} m³/h{kind}\n\
             It starts at {start}, arrives at {arrival} and is delivered at {end}.{}",
            slot.unwrap_or_default()
        );
        let titles = ["<duct", "<from", "<to", ">head in", ">tail out", "<after"];
        let route = section("Route", &titles, &self.legs, usize::MAX, |leg| {
            let ahead = [
                leg.after.as_deref(),
                leg.reversal.then_some("a reversal"),
                leg.seal.then_some("a seal"),
            ];
            let ahead = ahead.into_iter().flatten().collect::<Vec<_>>().join(", ");
            let (head_in, tail_out) = (cell(leg.head_in), cell(leg.tail_out));
            vec![leg.duct.clone(), leg.from.clone(), leg.to.clone(), head_in, tail_out, ahead]
        });
        let titles = ["<group", "<band", ">available", ">begins", ">ends", ">critical"];
        let windows = section("Windows", &titles, &self.windows, usize::MAX, |row| {
            let times = [row.available, Some(row.begins), Some(row.ends), row.critical];
            let times = times.map(|time| time.map_or("-".into(), cell));
            [row.group.name(), row.band.name()].map(String::from).into_iter().chain(times).collect()
        });
        let title = format!("It costs {}", fixed(self.cost));
        let costs = section(&title, &[">cost", "<window"], &self.missed, usize::MAX, |window| {
            vec![fixed(window.cost), window.phrase()]
        });
        let why = match self.way {
            Way::Later => "Why it does not start later".into(),
            Way::Sooner if self.waiting_hours > 0.0 => {
                format!(
                    "Why it does not start {} h sooner, as it would alone",
                    figure(self.waiting_hours)
                )
            }
            Way::Sooner => "Why it does not start sooner".into(),
        };
        f.write_str(&layout::join([
            Some(head),
            route,
            windows,
            costs.or(Some("It misses no window.".into())),
            layout::sentences(&why, &self.chain),
        ]))
    }
}
