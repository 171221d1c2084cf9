//! Holds an edited scenario to what has already happened.

use std::borrow::Cow;

use super::past::{EARLIER_NOW, Past};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::numbers::{some_of, volume};
use crate::problem::Problem;
use crate::roll::Account;
use crate::scenario::{Batch, Checked, Tank};

/// An edit that moves a stock at `now` by fewer m³ is not remarked on.
const SAME_STOCK: f64 = 1.0;

/// A plan's hours mean nothing on another clock.
pub(super) fn require_same_clock(old: &Checked, edited: &Checked) -> Result<()> {
    let show = |checked: &Checked, hours| checked.calendar.show(hours);
    let both_dated = old.calendar.has_dates() && edited.calendar.has_dates();
    let error = if both_dated && show(old, 0.0) != show(edited, 0.0) {
        Diagnostic::error(format!(
            "the edit moves `start` from {} to {}",
            show(old, 0.0),
            show(edited, 0.0)
        ))
        .help("keep `start`, and move on in time with --now or `roll`")
    } else if edited.now_hours() < old.now_hours() {
        let [was, is] = [old, edited].map(|checked| show(checked, checked.now_hours()));
        Diagnostic::error(format!("the edit moves `now` back from {was} to {is}"))
            .help("give the older scenario as --was, and the edited one first")
    } else {
        return Ok(());
    };
    Err(error.into())
}

/// Whether the edit changes what a batch that has started is, or where it goes.
pub(super) fn rewrites_batches(old: &Checked, edited: &Checked, past: &Past) -> bool {
    let mut started = old.scenario.batches.iter().filter(|batch| past.has_started(&batch.id));
    started.any(|was| {
        twin(edited, was).is_none_or(|is| !is_same_run(was, is) || was.volume != is.volume)
    })
}

fn twin<'a>(checked: &'a Checked, batch: &Batch) -> Option<&'a Batch> {
    checked.names.batches.get(&batch.id).map(|&id| checked.batch(id))
}

fn is_same_run(was: &Batch, is: &Batch) -> bool {
    (&was.product, &was.origin, &was.route, was.head)
        == (&is.product, &is.origin, &is.route, is.head)
}

/// The edited problem with its delivered batches as they were. An edit of one under way is an
/// error, unless it only changes how much is still to be pumped.
pub(super) fn keep_past<'a>(
    (old, account): (&Checked, &Account),
    edited: &'a Problem,
    past: &Past,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Cow<'a, Problem>> {
    let (mut errors, mut restored) = (Vec::new(), Vec::new());
    let delivered: rustc_hash::FxHashSet<_> = account.delivered.iter().collect();
    for run in account.batches.iter().filter(|run| run.start.is_some()) {
        let was = old.batch(old.names.batches[&run.batch]);
        let same = twin(&edited.checked, was).filter(|is| is_same_run(was, is));
        match same.map(|is| is.volume) {
            Some(new) if new == was.volume => {}
            _ if delivered.contains(&was.id) => restored.push(was),
            Some(new) if run.pumped < was.volume && run.pumped <= new => {}
            Some(_) => errors.push(
                past.hit("the new volume", &was.id)
                    .detail(format!("{} of it are pumped", volume(run.pumped))),
            ),
            None => errors.push(
                past.hit("the edit", &was.id).help(format!("undo its edit, or {EARLIER_NOW}")),
            ),
        }
    }
    if !errors.is_empty() {
        return Err(Error::new(ErrorKind::NoValidPlan, errors));
    }
    if restored.is_empty() {
        return Ok(Cow::Borrowed(edited));
    }
    let mut scenario = edited.scenario().clone();
    let mut pools = old.scenario.dynamic_windows.iter();
    for &was in &restored {
        match edited.checked.names.batches.get(&was.id) {
            Some(id) => scenario.batches[id.index()] = was.clone(),
            None => scenario.batches.push(was.clone()),
        }
    }
    // The slots that those batches took come back with them.
    if pools.any(|pool| restored.iter().any(|batch| batch.product == pool.product)) {
        for pool in &mut scenario.dynamic_windows {
            let was = old
                .scenario
                .dynamic_windows
                .iter()
                .find(|it| (&it.node, &it.product) == (&pool.node, &pool.product));
            let removed = was.map_or(&[][..], |was| {
                &was.slots[..was.slots.len().saturating_sub(pool.slots.len())]
            });
            pool.slots.splice(0..0, removed.iter().copied());
        }
    }
    let ids = some_of(restored.iter().map(|batch| batch.id.as_str()));
    let warning = Diagnostic::warning(format!(
        "the past stays, so the edit has no effect on delivered batches: {ids}"
    ));
    warnings.push(warning.help("give --stock for a tank that holds more or less than planned"));
    Ok(Cow::Owned(Problem::new(scenario)?))
}

/// A `stock` holds at the scenario's `now`, which is easily taken for the question's.
pub(super) fn stocks_in_the_past(old: &Checked, edited: &Checked, now: f64) -> Option<Diagnostic> {
    let stock_now = |checked: &Checked, tank: &Tank| {
        tank.stock
            + checked
                .forecast(tank)
                .map(|it| it.rate * (it.to.min(now) - it.from).max(0.0))
                .sum::<f64>()
    };
    let olds: rustc_hash::FxHashMap<_, _> =
        old.scenario.tanks.iter().map(|it| ((&it.node, &it.product), it)).collect();
    let shifted = edited.scenario.tanks.iter().filter_map(|is| {
        let gain = stock_now(edited, is) - stock_now(old, olds.get(&(&is.node, &is.product))?);
        let way = if gain > 0.0 { "more" } else { "less" };
        (gain.abs() >= SAME_STOCK)
            .then(|| format!("{} {way} {} at {}", volume(gain.abs()), is.product, is.node))
    });
    let shifted: Vec<_> = shifted.collect();
    let [began, now] = [edited.now_hours(), now].map(|hours| edited.calendar.show(hours));
    (!shifted.is_empty()).then(|| {
        Diagnostic::warning(format!("stocks and flows count from {began}, so the edit changes the stocks at {now}"))
            .detail(some_of(shifted.iter().map(String::as_str)))
            .help("for a stock that was measured now, give --stock; for a new forecast, begin a new flow now")
    })
}
