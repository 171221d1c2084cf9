//! Rolls a plan: what ran, where that leaves each batch, and what is left to do.

mod breaches;
mod heads;
mod past;
mod push;
mod rest;
mod waits;

pub(crate) use push::push;

use super::account::{Account, Shift};
use super::cut::{Cut, LastRun, Progress, Rest};
use super::facts::Facts;
use super::{Roll, Rolled, Stage};
use crate::check::assess;
use crate::error::{Diagnostic, Result};
use crate::ids::{Starts, Step};
use crate::numbers::tidy;
use crate::plan::Plan;
use crate::problem::Problem;
use heads::{Heads, Overlap};
use past::Past;
use rest::Remainder;

/// One way to settle the linefill, and what follows from it.
struct Attempt<'a> {
    cut: Cut,
    rest: Remainder<'a>,
    /// If they keep the order.
    starts: Option<Starts>,
    warnings: Vec<Diagnostic>,
}

impl Attempt<'_> {
    fn lateness(&self) -> Step {
        self.starts.as_ref().map_or(Step::MAX, |starts| self.rest.lateness(starts))
    }
}

/// What has happened follows from `problem`. What is left goes into `edited`, if there is one.
pub(crate) fn roll(
    problem: &Problem,
    plan: &Plan,
    roll: &Roll,
    edited: Option<&Problem>,
) -> Result<Rolled> {
    let (stage, mut warnings) = Stage::new(problem, roll, edited)?;
    let (problem, planned) = (&*stage.problem, stage.problem.starts(plan)?);
    let now = problem.model.grid.instant(stage.now);
    let mut past = Past::as_planned(problem, &planned, &stage.facts, now);
    let broken = assess(&problem.checked, &planned).score.broken;
    if let Some(first) = broken.first() {
        warnings.push(Diagnostic::warning("the plan in force breaks hard rules").detail(first));
    }
    if stage.facts.names_batches() || !broken.is_empty() {
        past.take_in_facts(&mut warnings)?;
    }

    let mut best = attempt(&stage, &past, Overlap::HoldBack)?;
    if best.lateness() > 0 {
        let other = attempt(&stage, &past, Overlap::Nudge).ok();
        best = other.filter(|other| other.lateness() < best.lateness()).unwrap_or(best);
    }
    let Attempt { cut, mut rest, starts, warnings: more } = best;
    warnings.extend(more);
    let starts = starts.map_or_else(|| rest.repair(edited.is_some(), &mut warnings), Ok)?;
    rest.keep_ties(&starts)?;

    let expected =
        stage.facts.names_batches().then(|| as_planned(problem, &planned, now)).transpose()?;
    let mut account = Account::new(&stage, expected.as_ref().unwrap_or(&cut), &cut);
    account.moved = shifts(&past, &rest.problem, &starts);
    let plan = rest.problem.solution(&starts, None)?.plan;
    Ok(Rolled { problem: rest.problem, plan, account, warnings })
}

fn attempt<'a>(stage: &Stage, past: &'a Past, overlap: Overlap) -> Result<Attempt<'a>> {
    let mut warnings = Vec::new();
    let cut = cut(past, &Heads::new(past, overlap, &mut warnings)?);
    let rest = Remainder::new(past, stage.carry(&cut, &mut warnings)?);
    Ok(Attempt { cut, starts: rest.keeping_order(), rest, warnings })
}

fn as_planned(problem: &Problem, planned: &Starts, now: Step) -> Result<Cut> {
    let facts = Facts::none(&problem.checked);
    let past = Past::as_planned(problem, planned, &facts, now);
    Ok(cut(&past, &Heads::new(&past, Overlap::HoldBack, &mut Vec::new())?))
}

fn cut(past: &Past, heads: &Heads) -> Cut {
    let (checked, model) = (&past.problem.checked, past.model());
    let hours = |step: Step| tidy(model.grid.hours(step));
    let node = |node: crate::ids::NodeId| &checked.scenario.nodes[node.index()].id;
    let mut cut = Cut::new(hours(past.now));
    for (id, batch) in model.batches.iter_enumerated() {
        let (given, run, head) = (checked.batch(id), past.runs[id], heads.at[id]);
        let stood = given.head.unwrap_or(0.0);
        let (before, after) = (Rest::of(checked, id, stood), Rest::of(checked, id, head));
        cut.book(&given.origin, &given.product, after.unsent() - before.unsent());
        cut.book(
            node(checked.routes[id].destination()),
            &given.product,
            before.volume - after.volume,
        );
        let progress = Progress {
            head,
            start: (head > stood).then(|| hours(run.began)),
            arrival: hours(run.steady + batch.arrival),
            delivery: hours(run.steady + batch.delivered),
        };
        cut.batches.insert(given.id.clone(), progress);
    }
    for (duct, order) in model.ducts.iter().zip(&heads.orders) {
        cut.orders
            .insert(duct.name.clone(), order.iter().map(|it| past.name(it.batch).into()).collect());
        let Some(last) = order.iter().rfind(|&&it| heads.has_entered(it)) else { continue };
        let leg = &model.legs[last.leg];
        let fed = past.runs[last.batch].steady + leg.offset + leg.pump;
        let [fed, until] = [fed, fed + leg.transit].map(|step| hours(step.min(past.now)));
        let product = Some(checked.batch(last.batch).product.clone());
        cut.flows.insert(
            duct.name.clone(),
            LastRun { inlet: node(leg.inlet).clone(), product, fed, until },
        );
    }
    cut
}

/// A batch under way was to go on at once.
fn shifts(past: &Past, rolled: &Problem, starts: &Starts) -> Vec<Shift> {
    let shifts = rolled.model.batches.iter().zip(starts).filter_map(|(batch, &start)| {
        let old = *past.problem.checked.names.batches.get(&batch.name)?;
        let planned = if past.runs[old].began < past.now { past.now } else { past.planned[old] };
        Shift::new(&batch.name, past.model().grid.hours(planned), rolled.model.grid.hours(start))
    });
    Shift::furthest_first(shifts)
}
