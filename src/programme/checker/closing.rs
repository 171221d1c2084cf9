//! The rules that span the whole programme.

use super::faults::Rule;
use super::{Network, Parcel};
use crate::ids::{BatchId, DuctId};
use crate::numbers::{figure, volume};
use crate::programme::{ParcelId, Pumping, TIME_TOLERANCE, VOLUME_TOLERANCE};
use crate::scenario::{self, Band, Ramp, RuleKind, Surge, corners_since};

/// A delivery may lack this many m³ and be complete, and a surge's tank may be this far short.
pub(super) const DELIVERY_TOLERANCE: f64 = 1.0;

impl Network<'_> {
    pub(super) fn close(&mut self) {
        let scenario = &self.checked.scenario;
        for batch in self.checked.routes.indices() {
            self.check_complete(batch);
            self.check_first_row(batch);
        }
        scenario.rules.iter().for_each(|rule| self.check_order(rule));
        scenario.surges.iter().for_each(|surge| self.check_surge(surge));
    }

    pub(super) fn batch(&self, batch: BatchId) -> &Parcel {
        &self.parcels[ParcelId::new(batch.index())]
    }

    pub(super) fn row(&self, at: Option<&usize>) -> Option<&Pumping> {
        at.map(|&at| &self.rows[at].pumping)
    }

    fn first_duct(&self, parcel: &Parcel) -> &str {
        &self.checked.duct(parcel.steps[0].duct).id
    }

    fn has_head(&self, batch: BatchId) -> bool {
        self.checked.batch(batch).head.is_some_and(|head| head != 0.0)
    }

    fn check_complete(&mut self, batch: BatchId) {
        let parcel = self.batch(batch);
        let last = self.row(parcel.pumped.last());
        if parcel.unsent > VOLUME_TOLERANCE || (last.is_none() && !self.has_head(batch)) {
            let rows = last.map(|row| format!("its last row ends at {}", self.show(row.to)));
            let fault = format!(
                "{} of {} are never pumped into duct {}: {}",
                volume(parcel.unsent),
                parcel.content,
                self.first_duct(parcel),
                rows.unwrap_or_else(|| "it has no row at any hour".into()),
            );
            self.faults.add(Rule::Complete, fault);
        }
    }

    fn check_first_row(&mut self, id: BatchId) {
        let (checked, batch, parcel) = (self.checked, self.checked.batch(id), self.batch(id));
        let Some(row) = self.row(parcel.pumped.first()).filter(|_| !self.has_head(id)) else {
            return;
        };
        let (release, _) = checked.bounds(batch.send.band(Band::Capacity));
        let pin = batch.pinned.map(|pin| checked.hours(pin));
        let missed = [
            ("available from", release.filter(|release| row.from < release - TIME_TOLERANCE)),
            ("pinned to", pin.filter(|pin| (row.from - pin).abs() > TIME_TOLERANCE)),
        ];
        let faults = missed.map(|(what, hours)| {
            let (due, begins) = (self.show(hours?), self.show(row.from));
            let (id, duct) = (&batch.id, self.first_duct(parcel));
            Some(format!("{id} is first pumped into duct {duct} at {begins}, but is {what} {due}"))
        });
        faults.into_iter().flatten().for_each(|fault| self.faults.add(Rule::Release, fault));
    }

    fn check_order(&mut self, rule: &scenario::Rule) {
        let checked = self.checked;
        let batches = [&rule.first, &rule.second].map(|id| checked.names.batches[id]);
        let named = rule.duct.as_ref().map(|duct| checked.names.ducts[duct]);
        for duct in checked.routes[batches[0]].legs().map(|leg| leg.duct) {
            let is_shared = checked.routes[batches[1]].legs().any(|leg| leg.duct == duct);
            if !is_shared || named.is_some_and(|named| named != duct) {
                continue;
            }
            let [first, second] = batches
                .map(|batch| self.batch(batch).steps.iter().find(|step| step.duct == duct)?.place);
            let follows = first.is_some_and(|first| second == Some(first + 1));
            let may_yet_follow =
                second.is_none() && first.is_none_or(|first| first + 1 == self.lines[duct].entered);
            let (kept, demand) = match rule.kind {
                RuleKind::Before => {
                    (second.is_none() || (first.is_some() && first < second), "must")
                }
                RuleKind::Next => (follows || may_yet_follow, "must directly"),
                RuleKind::NotNext => (!follows, "must not directly"),
            };
            if !kept && !self.faults.is_full() {
                let [one, other] = batches.map(|batch| self.entering(batch, duct));
                let (first, second, duct) = (&rule.first, &rule.second, &checked.duct(duct).id);
                let fault =
                    format!("{first} {demand} precede {second} in duct {duct}: {one}, and {other}");
                self.faults.add(Rule::Order, fault);
            }
        }
    }

    /// When a batch enters a duct, as a clause.
    fn entering(&self, batch: BatchId, duct: DuctId) -> String {
        let (parcel, history) = (ParcelId::new(batch.index()), &self.lines[duct].history);
        let pass = history.passes.iter().find(|pass| pass.enters.parcel == parcel);
        let when = match pass {
            _ if history.start.plug.0.iter().any(|it| it.parcel == parcel) => {
                "is in it at `now`".into()
            }
            Some(pass) => format!("enters at {}", self.show(self.rows[pass.row].pumping.from)),
            None => "never enters".into(),
        };
        format!("{} {when}", self.name(parcel))
    }

    fn check_surge(&mut self, surge: &Surge) {
        let ids = [&surge.first, &surge.second].map(|id| self.checked.names.batches[id]);
        let [first, second] = ids.map(|id| self.batch(id));
        let Some(begins) = self.row(second.pumped.first()).map(|row| row.from) else { return };
        let rows =
            |rows: &[usize]| rows.iter().map(|&at| &self.rows[at].pumping).collect::<Vec<_>>();
        let (brought, taken) = (rows(&first.delivered), rows(&second.pumped));
        let sent: f64 = taken.iter().map(|row| row.volume).sum();
        let in_tank = (sent - self.checked.batch(ids[0]).volume).max(0.0);
        let ramp = |row: &Pumping, sign: f64| Ramp::moving(sign * row.volume, row.from, row.to);
        let ramps =
            brought.iter().map(|row| ramp(row, 1.0)).chain(taken.iter().map(|row| ramp(row, -1.0)));
        let since = brought.first().map_or(begins, |row| row.from.min(begins));
        let stock = corners_since((since, in_tank), ramps);
        let opening = format!("{} is pumped into duct {}", surge.second, self.first_duct(second));
        let short =
            stock.iter().find(|(_, stock)| *stock < -DELIVERY_TOLERANCE).map(|&(hours, stock)| {
                let (when, lack) = (self.show(hours), volume(-stock));
                format!(
                    "{opening} too soon: by {when} it takes {lack} more than {} has brought",
                    surge.first
                )
            });
        let unheld = surge.hold_hours.and_then(|hold| {
            let state = match self.delivery(first) {
                Some(delivered) if begins >= delivered + hold - TIME_TOLERANCE => return None,
                Some(delivered) => format!("which is at {}", self.show(delivered)),
                None => "which never happens".into(),
            };
            let (when, hold, first) = (self.show(begins), figure(hold), &surge.first);
            Some(format!(
                "{opening} at {when}, but must wait {hold} h after {first} is delivered, {state}"
            ))
        });
        short.into_iter().chain(unheld).for_each(|fault| self.faults.add(Rule::Surge, fault));
    }

    /// When the last of it reaches its tank.
    pub(super) fn delivery(&self, parcel: &Parcel) -> Option<f64> {
        let last = self.row(parcel.delivered.last())?;
        (parcel.undelivered < DELIVERY_TOLERANCE).then_some(last.to)
    }
}
