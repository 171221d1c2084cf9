//! Writes the scenario as of a cut.

use index_vec::IndexVec;

use super::cut::{Cut, LastRun, Rest};
use super::links::Links;
use crate::error::Diagnostic;
use crate::ids::BatchId;
use crate::numbers::tidy;
use crate::scenario::{Band, Batch, Checked, Last, Moment, Scenario, Windows};

/// Writes instants as the scenario does: as dates if it has any, and else in hours.
#[derive(Clone, Copy)]
pub(crate) struct Instants<'a> {
    checked: &'a Checked,
    as_dates: bool,
}

impl<'a> Instants<'a> {
    pub fn like(checked: &'a Checked) -> Self {
        let Scenario { now, outages, tanks, batches, .. } = checked.as_written();
        let flows = tanks.iter().flat_map(|tank| &tank.flows).map(|flow| flow.from);
        let windows = batches.iter().flat_map(|batch| [batch.send, batch.receive]);
        let windows = windows.flat_map(|windows| Band::ALL.map(|band| windows.band(band)));
        let bounds = windows.flat_map(|window| [window.available, window.critical]).flatten();
        let mut all =
            outages.iter().map(|outage| outage.from).chain(flows).chain(bounds).chain(*now);
        Self { checked, as_dates: all.any(|moment| moment.as_date().is_some()) }
    }

    /// For a file that only people read.
    pub fn dated(checked: &'a Checked) -> Self {
        Self { checked, as_dates: true }
    }

    pub fn at(self, hours: f64) -> Moment {
        const EXACT_HOURS: f64 = 1e-6;
        let date =
            self.checked.calendar.date(hours).filter(|_| self.as_dates).map(Moment::from_date);
        let is_exact = |date: &Moment| (self.checked.hours(*date) - hours).abs() < EXACT_HOURS;
        date.filter(is_exact).unwrap_or(tidy(hours).into())
    }
}

/// `checked` is in format 2. `stocks` has one for each of its tanks.
pub(super) fn scenario(
    checked: &Checked,
    cut: &Cut,
    stocks: &[f64],
    warnings: &mut Vec<Diagnostic>,
) -> Scenario {
    let (mut scenario, instants) = (checked.scenario.clone(), Instants::like(checked));
    let is_ahead = |end: Moment| checked.hours(end) > cut.now;
    scenario.now = Some(instants.at(cut.now));
    scenario.outages.retain(|outage| is_ahead(outage.to));
    for node in &mut scenario.nodes {
        node.pauses.retain(|pause| pause.every_hours.is_some() || is_ahead(pause.to));
    }
    for (tank, &stock) in scenario.tanks.iter_mut().zip(stocks) {
        tank.stock = stock;
        tank.flows.retain(|flow| is_ahead(flow.to));
    }
    for duct in &mut scenario.ducts {
        let began = Some(instants.at(checked.now_hours()));
        duct.last = match cut.flows.get(&duct.id) {
            Some(LastRun { inlet, product, fed, until }) => {
                let (fed, until) = (Some(instants.at(*fed)), Some(instants.at(*until)));
                Some(Last { product: product.clone(), fed, until, ..Last::new(inlet) })
            }
            // Its clocks default to a `now` that is about to move.
            None => (duct.last.take()).map(|last| Last {
                fed: last.fed.or(began),
                until: last.until.or(began),
                ..last
            }),
        };
    }

    let rests: IndexVec<BatchId, Rest> =
        checked.routes.indices().map(|batch| cut.rest(checked, batch)).collect();
    for (batch, rest) in scenario.batches.iter_mut().zip(&rests) {
        move_on(batch, *rest, cut);
        if let Some(pin) = batch.pinned.take_if(|pin| is_missed(checked, *pin, cut)) {
            let (id, pin) = (&batch.id, checked.calendar.show(checked.hours(pin)));
            if cut.fillers.is_none() || !batch.is_linefill() {
                let message =
                    format!("{id} has not started at its pin, {pin}, so the pin is dropped");
                warnings.push(Diagnostic::warning(message));
            }
        }
    }
    Links { checked, cut, rests: &rests, instants }.carry(&mut scenario, warnings);
    let mut rests = rests.iter();
    scenario.batches.retain(|batch| {
        rests.next().is_some_and(|rest| !rest.is_delivered())
            && !(batch.is_filler() && cut.fillers.is_some())
    });
    scenario.batches.extend(cut.fillers.iter().flatten().cloned());
    scenario
}

fn move_on(batch: &mut Batch, rest: Rest, cut: &Cut) {
    if cut.has_started(&batch.id) {
        (batch.volume, batch.head) = (rest.volume, Some(rest.head).filter(|&head| head > 0.0));
        (batch.pinned, batch.send) = (None, Windows::default());
    }
}

fn is_missed(checked: &Checked, pin: Moment, cut: &Cut) -> bool {
    // A plan rounds a pin to its grid, and a programme does not.
    let slack = match cut.fillers {
        Some(_) => crate::programme::TIME_TOLERANCE,
        None => checked.scenario.step_hours() / 2.0,
    };
    checked.hours(pin) < cut.now - slack
}
