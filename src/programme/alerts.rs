//! Each run-out and overflow, with the rows that bring it about.

use rustc_hash::FxHashMap;

use super::{ContentKind, PumpedRow, Replay, TIME_TOLERANCE};
use crate::numbers::{figure, volume};
use crate::scenario::Calendar;
use crate::stocks::{Breach, BreachKind, TankAlert, to_the_minute};

/// The rows that take from one tank, and those that bring to it.
#[derive(Default)]
struct Traffic<'a> {
    taking: Vec<&'a PumpedRow>,
    bringing: Vec<&'a PumpedRow>,
}

impl Replay {
    /// The first to happen comes first.
    pub(crate) fn alerts(&self, calendar: Calendar) -> Vec<TankAlert> {
        let mut tanks: FxHashMap<(&str, &str), Traffic> = FxHashMap::default();
        for row in &self.rows {
            tanks.entry((&row.origin, &row.product)).or_default().taking.push(row);
            if let Some(product) = &row.delivered.product {
                tanks.entry((&row.destination, product)).or_default().bringing.push(row);
            }
        }
        let mut alerts = TankAlert::all(&self.stocks, calendar);
        for alert in &mut alerts {
            if let Some(traffic) = tanks.get(&(&*alert.node, &*alert.product)) {
                (alert.batch, alert.causes) = traffic.causes(&alert.breach, calendar);
            }
            if alert.causes.is_empty() {
                let verb = if alert.breach.kind == BreachKind::RunOut {
                    "brings to"
                } else {
                    "takes from"
                };
                alert.causes.push(format!("no row that begins later {verb} this tank"));
            }
        }
        alerts
    }
}

impl Traffic<'_> {
    /// The row that drives the stock outside, and the next one that would bring it back.
    fn causes(&self, breach: &Breach, calendar: Calendar) -> (Option<String>, Vec<String>) {
        let is_dry = breach.kind == BreachKind::RunOut;
        let (harming, helping) =
            if is_dry { (&self.taking, &self.bringing) } else { (&self.bringing, &self.taking) };
        let begun =
            |rows: &[&PumpedRow]| rows.partition_point(|row| row.pumping.from < breach.from);
        let running = harming[..begun(harming)].last().filter(|row| row.pumping.to > breach.from);
        let next = helping
            .get(begun(helping))
            .filter(|row| row.pumping.from > breach.from + TIME_TOLERANCE);
        let when = |row: &PumpedRow| to_the_minute(calendar, row.pumping.from);
        let harm = running.map(|row| {
            let (amount, when) = (volume(row.pumping.volume), when(row));
            match is_dry {
                true => format!("{} takes {amount} from it from {when}", row.name()),
                false => format!("{amount} of {} come in from {when}", row.delivered),
            }
        });
        let help = next.map(|row| {
            let (when, late) = (when(row), figure(row.pumping.from - breach.from));
            let (delivered, name) = (&row.delivered, row.name());
            match (is_dry, row.pumps == row.delivers) {
                (true, true) => format!("{delivered} comes in only from {when}, {late} h too late"),
                (true, false) => format!(
                    "{delivered} comes in only from {when}, {late} h too late, when {name} pushes it out"
                ),
                (false, _) => format!("{name} is pumped from it only from {when}, {late} h too late"),
            }
        });
        let moved = |row: &&PumpedRow, into_tank: bool| match into_tank {
            true => row.delivered.id.clone().filter(|_| row.delivered.kind == ContentKind::Batch),
            false => (row.kind == ContentKind::Batch).then(|| row.pumping.batch.clone()),
        };
        let batch = running.and_then(|row| moved(row, !is_dry)).or_else(|| moved(next?, is_dry));
        (batch, harm.into_iter().chain(help).collect())
    }
}

impl PumpedRow {
    /// What it pumps, for a sentence.
    pub(crate) fn name(&self) -> String {
        let kind = if self.kind == ContentKind::Filler { "filler " } else { "" };
        format!("{kind}{}", self.pumping.batch)
    }
}
