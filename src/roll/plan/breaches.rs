//! The hard rules that a batch broke as it really ran. They are facts, so they only get warnings.

use super::past::Past;
use crate::error::Diagnostic;
use crate::ids::BatchId;
use crate::numbers::figure;
use crate::roll::facts::RATE_SLACK;

/// Rules of order are judged where they are carried over.
pub(super) fn of(past: &Past, batch: BatchId) -> Vec<Diagnostic> {
    let Some(fact) = past.fact(batch).filter(|_| past.runs[batch].began < past.now) else {
        return Vec::new();
    };
    let (name, start) = (past.name(batch), past.when(past.runs[batch].began));
    let clauses = [release, pin, outage, spacing, surge, rate].map(|rule| rule(past, batch));
    let warning = |clause| Diagnostic::warning(format!("{name} started at {start}{clause}"));
    clauses.into_iter().flatten().map(|clause| warning(clause).place(&fact.place)).collect()
}

fn release(past: &Past, batch: BatchId) -> Option<String> {
    let release = past.model().batches[batch].release;
    (past.runs[batch].began < release)
        .then(|| format!(", but was not available before {}", past.when(release)))
}

fn pin(past: &Past, batch: BatchId) -> Option<String> {
    let pin = past.model().batches[batch].pinned.filter(|&pin| pin != past.runs[batch].began)?;
    Some(format!(", but was pinned at {}", past.when(pin)))
}

/// A metered batch may have stood still through an outage.
fn outage(past: &Past, batch: BatchId) -> Option<String> {
    let (model, run) = (past.model(), past.runs[batch]);
    let mut entered = model.legs_of(batch).filter(|&leg| past.entry(leg) < past.now);
    entered.find_map(|leg| {
        let (leg, duct) = (&model.legs[leg], &model.ducts[model.legs[leg].duct]);
        let &(from, to) = duct.outages.iter().find(|&&outage| {
            let (from, to) = leg.blocked_by(outage);
            outage.0 < past.now
                && [run.began, run.steady].iter().all(|&start| from < start && start < to)
        })?;
        let (from, to) = (past.when(from), past.when(to));
        Some(format!(", and moved in duct {} during its outage from {from} to {to}", duct.name))
    })
}

fn spacing(past: &Past, batch: BatchId) -> Option<String> {
    let model = past.model();
    let behind = past.meetings(batch).filter(|&(_, b)| model.legs[b].batch == batch);
    let (steps, ahead) = behind.map(|(a, b)| (past.too_soon(a, b, true), a)).max()?;
    let ahead = &model.legs[ahead];
    let (other, duct) = (past.name(ahead.batch), &model.ducts[ahead.duct].name);
    let hours = figure(model.grid.hours(steps));
    (steps > 0).then(|| format!(", and followed {other} too closely in duct {duct}, by {hours} h"))
}

fn surge(past: &Past, batch: BatchId) -> Option<String> {
    let batches = &past.model().batches;
    let unit = &past.model().units[batches[batch].unit];
    let &first = unit.iter().take_while(|&&member| member != batch).last()?;
    let due = past.runs[first].steady + batches[batch].shift - batches[first].shift;
    (due != past.runs[batch].began)
        .then(|| format!(", but its surge from {} was due at {}", past.name(first), past.when(due)))
}

fn rate(past: &Past, batch: BatchId) -> Option<String> {
    let run = past.runs[batch];
    let speed = (past.now - run.steady) as f64 / (past.now - run.began) as f64;
    let rate = past.model().batches[batch].rate;
    (speed > 1.0 + RATE_SLACK).then(|| {
        format!(", so it pumped {} m³/h, where its rate is {}", figure(speed * rate), figure(rate))
    })
}
