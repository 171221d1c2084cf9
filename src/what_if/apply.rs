//! Makes the changed scenario.

use super::past::Past;
use super::sound::shared_ducts;
use super::tanks::TankEditor;
use super::{Change, rates};
use crate::error::{Diagnostic, Result};
use crate::ids::BatchId;
use crate::limits;
use crate::problem::Problem;
use crate::scenario::{
    Band, Batch, Checked, Moment, Outage, Rule, RuleKind, Scenario, Window, Windows,
};

/// The scenario with sound changes made, and warnings about them. A stock that was measured after
/// the scenario's `now` is left for the roll.
pub(super) fn apply(
    old: &Problem,
    changes: &[Change],
    past: &Past,
) -> Result<(Scenario, Vec<Diagnostic>)> {
    let checked = &old.checked;
    let mut editor = Editor { checked, past, scenario: old.scenario().clone(), warnings: vec![] };
    // A new batch takes the new rates, and a drop takes the rules of other changes with it.
    let mut in_turn: Vec<_> = changes.iter().collect();
    in_turn.sort_by_key(|change| (dropped_by(change).is_some(), matches!(change, Change::Add(_))));
    in_turn.into_iter().try_for_each(|change| editor.make(change))?;
    editor.warnings.extend(rates::follow_ducts(checked, &mut editor.scenario, past));
    // Until here a batch is found by its old place in the file.
    let dropped: rustc_hash::FxHashSet<_> = changes.iter().filter_map(dropped_by).collect();
    editor.scenario.batches.retain(|batch| !dropped.contains(&batch.id));
    Ok((editor.scenario, editor.warnings))
}

fn dropped_by(change: &Change) -> Option<&String> {
    if let Change::Drop { batch } = change { Some(batch) } else { None }
}

struct Editor<'a> {
    checked: &'a Checked,
    past: &'a Past,
    scenario: Scenario,
    warnings: Vec<Diagnostic>,
}

impl Editor<'_> {
    fn make(&mut self, change: &Change) -> Result<()> {
        let names = &self.checked.names;
        match change {
            Change::Outage { duct, from, to } => {
                self.scenario.outages.push(Outage::new(duct, *from, *to));
            }
            Change::Delay { batch, hours } => self.delay(names.batches[batch], *hours),
            Change::Rate { duct, rate } => {
                rates::set(&mut self.scenario.ducts[names.ducts[duct].index()], *rate);
            }
            Change::Add(batch) => self.add(batch),
            Change::Demand { .. }
            | Change::Production { .. }
            | Change::Ship { .. }
            | Change::Stock { .. } => {
                let (checked, now) = (self.checked, self.past.now);
                let mut tanks = self.scenario.tanks.iter_mut();
                if let Some(tank) = tanks.find(|it| change.tank() == Some((&it.node, &it.product)))
                {
                    let made = TankEditor { checked, now, tank }.make(change);
                    self.warnings
                        .extend(made.map_err(|it| it.place(change))?.map(|it| it.place(change)));
                }
            }
            Change::Drop { batch } => self.untie(batch, change)?,
            Change::Pin { batch, at } => {
                self.scenario.batches[names.batches[batch].index()].pinned = Some(*at);
            }
            Change::Before { first, second } => {
                let rule = Rule::new(RuleKind::Before, first, second);
                if !self.scenario.rules.contains(&rule) {
                    self.scenario.rules.push(rule);
                }
            }
            Change::Weight { name, value } => {
                if let Some(weight) = self.scenario.weights.by_name(name) {
                    *weight = Some(*value);
                }
            }
        }
        Ok(())
    }

    fn delay(&mut self, batch: BatchId, hours: f64) {
        let (checked, send) = (self.checked, &mut self.scenario.batches[batch.index()].send);
        // Where a tank or the other batches time it, its product was counted on for its start.
        let planned = self.past.start(&checked.batch(batch).id).filter(|_| checked.prices_stocks());
        let release = planned.unwrap_or(checked.now_hours());
        let windows = [&mut send.capacity, &mut send.minmax, &mut send.target];
        for (band, window) in Band::ALL.into_iter().zip(windows) {
            // The checked scenario also has the bounds that come from tanks.
            let (written, implied) =
                (window.unwrap_or_default(), checked.batch(batch).send.band(band));
            let bound = written.available.or(implied.available);
            let (available, _) = checked.bounds(Window::new(bound, None));
            let Some(available) = available.or((band == Band::Capacity).then_some(release)) else {
                continue;
            };
            let dated =
                bound.and_then(Moment::as_date).and(checked.calendar.date(available + hours));
            let later = dated.map_or((available + hours).into(), Moment::from_date);
            *window = Some(Window::new(Some(later), written.critical.or(implied.critical)));
        }
    }

    /// A pool that it joins gets a slot for it.
    fn add(&mut self, batch: &Batch) {
        let (checked, mut batch) = (self.checked, batch.clone());
        let (mut node, mut rates) = (&batch.origin, Vec::new());
        // Validation reports a route that does not connect.
        for duct in batch.route.iter().filter_map(|id| checked.names.ducts.get(id)) {
            let duct = &self.scenario.ducts[duct.index()];
            rates.push(rates::highest(duct, *node == duct.from));
            node = if *node == duct.from { &duct.to } else { &duct.from };
        }
        let (destination, slowest) = (node.clone(), rates.iter().copied().reduce(f64::min));
        batch.rate = batch.rate.or(slowest.filter(|&rate| rate < rates[0]));
        let mut pools = self.scenario.dynamic_windows.iter_mut();
        if let Some(pool) = pools.find(|it| it.node == destination && it.product == batch.product) {
            let due = |slot: &Windows| {
                checked.bounds(slot.band(Band::Capacity)).1.unwrap_or(f64::INFINITY)
            };
            let later = pool.slots.iter().position(|slot| due(slot) > due(&batch.receive));
            pool.slots.insert(later.unwrap_or(pool.slots.len()), batch.receive);
        }
        self.scenario.batches.push(batch);
    }

    /// Ends a dropped batch's surges, and keeps the order of the batches that rules put around it.
    fn untie(&mut self, id: &str, change: &Change) -> Result<()> {
        let (checked, scenario) = (self.checked, &mut self.scenario);
        for surge in scenario.surges.extract_if(.., |surge| surge.first == id || surge.second == id)
        {
            let message = format!("the surge from {} to {} is gone", surge.first, surge.second);
            self.warnings.push(Diagnostic::warning(message).place(change));
        }
        let (ahead, behind): (Vec<_>, Vec<_>) = (scenario.rules)
            .extract_if(.., |rule| rule.first == id || rule.second == id)
            .filter(|rule| rule.kind != RuleKind::NotNext)
            .partition(|rule| rule.second == id);
        if scenario.rules.len() + ahead.len() * behind.len() > limits::LIST_ROWS {
            let error = Diagnostic::error(format!("too many rules pass through batch {id}"));
            return Err(error.place(change).help("remove it from the scenario file").into());
        }
        let batch = |id: &str| checked.names.batches[id];
        for (a, b) in ahead.iter().flat_map(|a| behind.iter().map(move |b| (a, b))) {
            let shared: Vec<_> = shared_ducts(checked, batch(&a.first), batch(&b.second)).collect();
            let ordered: Vec<_> = shared_ducts(checked, batch(&a.first), batch(id))
                .filter(|duct| a.first != b.second && shared.contains(duct))
                .map(|duct| Some(checked.duct(duct).id.clone()))
                .filter(|duct| [a, b].iter().all(|rule| rule.duct.is_none() || rule.duct == *duct))
                .collect();
            let ducts = if ordered.len() == shared.len().max(1) { vec![None] } else { ordered };
            let rule = |duct| Rule { duct, ..Rule::new(RuleKind::Before, &a.first, &b.second) };
            scenario.rules.extend(ducts.into_iter().map(rule));
        }
        Ok(())
    }
}
