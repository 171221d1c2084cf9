//! Finds the batch behind each run-out and overflow, and what holds it.

use rustc_hash::FxHashMap;

use super::{Facts, Reasons, Way};
use crate::ids::BatchId;
use crate::numbers::{figure, volume};
use crate::scenario::Ramp;
use crate::stocks::{Breach, BreachKind, TankAlert, to_the_minute};

/// How many links of a batch's chain an alert gives.
const LINKS: usize = 3;

/// The batches of one tank, by the hour at which their transfers begin.
type Visits = Vec<(BatchId, Ramp)>;

impl Facts<'_> {
    /// One for each breach, the first to happen first.
    pub fn alerts(&self, reasons: &Reasons) -> Vec<TankAlert> {
        let mut alerts = TankAlert::all(&self.tanks, self.checked.calendar);
        let visits = self.visits();
        for alert in &mut alerts {
            let own = visits.get(&(alert.node.clone(), alert.product.clone()));
            let Some((batch, ramp, way)) = own.and_then(|own| culprit(own, &alert.breach)) else {
                alert.causes.push(no_batch(alert.breach.kind).into());
                continue;
            };
            alert.batch = Some(self.checked.batch(batch).id.clone());
            alert.causes.push(self.how_it_misses(batch, ramp, way, &alert.breach));
            alert.causes.extend(reasons.chain(batch, way).take(LINKS));
        }
        alerts
    }

    /// The way in which the first of these alerts that names the batch wants it to move.
    pub(super) fn way_for_tanks(&self, batch: BatchId, alerts: &[TankAlert]) -> Option<Way> {
        let id = &self.checked.batch(batch).id;
        let alert = alerts.iter().find(|alert| alert.batch.as_ref() == Some(id))?;
        let visits = self.visits().remove(&(alert.node.clone(), alert.product.clone()))?;
        culprit(&visits, &alert.breach).map(|(.., way)| way)
    }

    /// By node and product, for the tanks that leave their capacity.
    fn visits(&self) -> FxHashMap<(String, String), Visits> {
        let mut visits = vec![Visits::new(); self.tanks.len()];
        for (batch, ramps) in self.ramps.iter().enumerate() {
            ramps.iter().for_each(|&(tank, ramp)| visits[tank].push((BatchId::new(batch), ramp)));
        }
        (self.tanks.iter().zip(visits).filter(|(tank, _)| !tank.breaches.is_empty()))
            .map(|(tank, mut visits)| {
                visits.sort_by(|a, b| a.1.from.total_cmp(&b.1.from));
                ((tank.node.clone(), tank.product.clone()), visits)
            })
            .collect()
    }

    fn how_it_misses(&self, batch: BatchId, ramp: Ramp, way: Way, breach: &Breach) -> String {
        let (id, brings) = (&self.checked.batch(batch).id, ramp.rate > 0.0);
        let amount = volume(ramp.rate.abs() * (ramp.to - ramp.from));
        let from = to_the_minute(self.checked.calendar, ramp.from);
        let transfer = format!("{id} {} {amount}", if brings { "brings" } else { "takes" });
        match way {
            Way::Sooner if ramp.from <= breach.from => {
                let to = to_the_minute(self.checked.calendar, ramp.to);
                format!("{transfer} from {from} to {to}, too slowly to keep up")
            }
            Way::Sooner => {
                let late = figure(ramp.from - breach.from);
                format!("{transfer} only from {from}, {late} h too late")
            }
            Way::Later if brings => format!("{transfer} from {from}, before there is room for it"),
            Way::Later => format!("{transfer} from {from}, before the tank holds it"),
        }
    }
}

/// The batch that comes too late to prevent a breach, or else the one that makes it by coming too
/// early, or else one that is still under way, with the way in which it should move.
fn culprit(visits: &[(BatchId, Ramp)], breach: &Breach) -> Option<(BatchId, Ramp, Way)> {
    // Bounds the work where a tank has very many batches and as many breaches.
    const LOOKED_AT: usize = 50;
    let helps = |ramp: &Ramp| (ramp.rate > 0.0) == (breach.kind == BreachKind::RunOut);
    let next = visits.partition_point(|(_, ramp)| ramp.from <= breach.from);
    let late = visits[next..].iter().take(LOOKED_AT).find(|(_, ramp)| helps(ramp));
    let begun = visits.partition_point(|(_, ramp)| ramp.from < breach.worst_at);
    let early = (visits[..begun].iter().rev().take(LOOKED_AT))
        .find(|(_, ramp)| !helps(ramp) && ramp.to > breach.from);
    let slow = (visits[..next].iter().rev().take(LOOKED_AT))
        .find(|(_, ramp)| helps(ramp) && ramp.to > breach.from);
    let ends_it = late.filter(|(_, ramp)| ramp.from < breach.to);
    let towards = |way| move |&(batch, ramp): &(BatchId, Ramp)| (batch, ramp, way);
    (ends_it.map(towards(Way::Sooner)).or(early.map(towards(Way::Later))))
        .or(slow.or(late).map(towards(Way::Sooner)))
}

fn no_batch(kind: BreachKind) -> &'static str {
    match kind {
        BreachKind::RunOut => "no batch is still to come to this tank",
        BreachKind::Overflow => "no batch is still to leave this tank",
    }
}
