//! Makes the changed scenario.

use super::Change;
use super::past::Past;
use super::sound::shared_ducts;
use crate::error::{Diagnostic, Result, some_of};
use crate::ids::{BatchId, DuctId};
use crate::limits;
use crate::problem::Problem;
use crate::scenario::{Band, Checked, Moment, Outage, Rule, RuleKind, Scenario, Window};

/// The scenario with sound changes made, and warnings about what they could not reach.
pub(super) fn apply(
    old: &Problem,
    changes: &[Change],
    past: &Past,
) -> Result<(Scenario, Vec<Diagnostic>)> {
    let checked = &old.checked;
    let mut editor = Editor { checked, past, scenario: old.scenario().clone(), warnings: vec![] };
    // Drops come last, so that they take the rules of other changes with them.
    let (drops, others): (Vec<_>, Vec<_>) =
        changes.iter().partition(|change| dropped_by(change).is_some());
    others.into_iter().chain(drops).try_for_each(|change| editor.make(change))?;
    editor.limit_rates(changes);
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
    past: &'a Past<'a>,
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
                let duct = &mut self.scenario.ducts[names.ducts[duct].index()];
                if *rate < duct.rate {
                    duct.reverse_rate = duct.reverse_rate.map(|reverse| reverse.min(*rate));
                }
                duct.rate = *rate;
            }
            Change::Drop { batch } => self.untie(batch, change)?,
            Change::Pin { batch, at } => {
                self.scenario.batches[names.batches[batch].index()].pinned = Some(*at);
            }
            Change::Before { first, second } => {
                self.scenario.rules.push(Rule::new(RuleKind::Before, first, second));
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
        let windows = [&mut send.capacity, &mut send.minmax, &mut send.target];
        for (band, window) in Band::ALL.into_iter().zip(windows) {
            // The checked scenario also has the bounds that come from tanks.
            let (written, implied) =
                (window.unwrap_or_default(), checked.batch(batch).send.band(band));
            let bound = written.available.or(implied.available);
            let (available, _) = checked.bounds(Window::new(bound, None));
            let Some(available) = available.or((band == Band::Capacity).then_some(0.0)) else {
                continue;
            };
            let dated =
                bound.and_then(Moment::as_date).and(checked.calendar.date(available + hours));
            let later = dated.map_or((available + hours).into(), Moment::from_date);
            *window = Some(Window::new(Some(later), written.critical.or(implied.critical)));
        }
    }

    /// A batch keeps one rate over its whole route, so its slowest changed duct sets it.
    fn limit_rates(&mut self, changes: &[Change]) {
        let checked = self.checked;
        let highest = |scenario: &Scenario, duct: DuctId, forward: bool| {
            let duct = &scenario.ducts[duct.index()];
            duct.reverse_rate.filter(|_| !forward).unwrap_or(duct.rate)
        };
        let mut spared: Vec<Vec<&str>> = vec![Vec::new(); self.scenario.ducts.len()];
        for (id, route) in checked.routes.iter_enumerated() {
            let (first, given) = (route.hops[0], checked.batch(id).rate);
            let unlimited = given.unwrap_or(highest(&self.scenario, first.duct, first.forward));
            let mut rate = unlimited;
            for hop in route.legs() {
                let limit = highest(&self.scenario, hop.duct, hop.forward);
                if limit < highest(&checked.scenario, hop.duct, hop.forward) {
                    rate = rate.min(limit);
                    if limit < route.rate && self.past.is_yet_to_clear(id, hop.duct) {
                        spared[hop.duct.index()].push(&checked.batch(id).id);
                    }
                }
            }
            let rate = if self.past.fixes(id) { route.rate } else { rate };
            if rate != unlimited {
                self.scenario.batches[id.index()].rate = Some(rate);
            }
        }
        for change in changes {
            let Change::Rate { duct, .. } = change else { continue };
            let spared = std::mem::take(&mut spared[checked.names.ducts[duct].index()]);
            if !spared.is_empty() {
                let ids = some_of(spared.into_iter());
                let message = format!("the lower rate of {duct} hits batches under way: {ids}");
                let detail = "a batch has one rate from start to delivery, so these keep theirs";
                self.warnings.push(Diagnostic::warning(message).place(change).detail(detail));
            }
        }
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
