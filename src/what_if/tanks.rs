//! Changes a tank's forecast or its stock.

use super::{Amount, Change};
use crate::error::Diagnostic;
use crate::numbers::{figure, some_of, tidy};
use crate::roll::Instants;
use crate::scenario::{Checked, Flow, Moment, Tank};

const DEMAND: f64 = -1.0;
const PRODUCTION: f64 = 1.0;

/// An error, or else any warning.
type Made = Result<Option<Diagnostic>, Diagnostic>;

pub(super) struct TankEditor<'a> {
    pub checked: &'a Checked,
    /// The question's, if that is after the scenario's.
    pub now: Option<f64>,
    pub tank: &'a mut Tank,
}

impl TankEditor<'_> {
    pub fn make(&mut self, change: &Change) -> Made {
        match *change {
            Change::Demand { from, to, by, .. } => Ok(self.flow(DEMAND, (from, to), by)),
            Change::Production { from, to, by, .. } => Ok(self.flow(PRODUCTION, (from, to), by)),
            Change::Ship { at, hours, .. } => self.ship(self.checked.hours(at), hours),
            Change::Stock { stock, .. } if self.now.is_none() => {
                self.tank.stock = stock;
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    fn now(&self) -> f64 {
        self.now.unwrap_or(self.checked.now_hours())
    }

    fn flow(
        &mut self,
        sign: f64,
        (mut from, to): (Moment, Moment),
        by: Amount,
    ) -> Option<Diagnostic> {
        let (checked, now) = (self.checked, self.now());
        let (hours, today) = (|moment| checked.hours(moment), checked.calendar.show(now));
        let what = if sign == DEMAND { "demand" } else { "production" };
        let idle =
            |cause: String| Some(Diagnostic::warning(format!("this has no effect: {cause}")));
        if hours(to) <= now {
            return idle(format!("it is over by {today}, and the past stays"));
        }
        let mut warning = None;
        if hours(from) < now {
            from = Instants::like(checked).at(now);
            let message = format!("the past stays, so this counts from {today}");
            warning =
                Some(Diagnostic::warning(message).help("give --stock for what it has done so far"));
        }
        let is_hit = |it: &Flow| {
            it.rate * sign > 0.0 && hours(it.from) < hours(to) && hours(from) < hours(it.to)
        };
        match by {
            Amount::Rate(more) => {
                let hit = self.tank.flows.iter().filter(|it| is_hit(it));
                let most: f64 = hit.map(|flow| flow.rate.abs()).sum();
                if -more > most {
                    let message = format!(
                        "this takes away more than the {} m³/h of {what} that there is",
                        figure(most)
                    );
                    warning = Some(Diagnostic::warning(message).help("give -100% for none"));
                }
                self.tank.flows.extend((more != 0.0).then(|| Flow::new(from, to, sign * more)));
            }
            Amount::Percent(_) if !self.tank.flows.iter().any(is_hit) => {
                return idle(format!("the tank has no {what} in that time to take a share of"));
            }
            Amount::Percent(0.0) => {}
            Amount::Percent(more) => {
                let parts = |flow: Flow| {
                    if !is_hit(&flow) {
                        return vec![flow];
                    }
                    let begins = if hours(flow.from) < hours(from) { from } else { flow.from };
                    let ends = if hours(to) < hours(flow.to) { to } else { flow.to };
                    let within = Flow::new(begins, ends, tidy(flow.rate * (1.0 + more / 100.0)));
                    let parts = [
                        Flow::new(flow.from, begins, flow.rate),
                        within,
                        Flow::new(ends, flow.to, flow.rate),
                    ];
                    parts.into_iter().filter(|it| hours(it.from) < hours(it.to)).collect()
                };
                self.tank.flows =
                    std::mem::take(&mut self.tank.flows).into_iter().flat_map(parts).collect();
            }
        }
        if hours(from) >= checked.horizon_hours() {
            return idle("it begins after the horizon".into());
        }
        warning
    }

    fn ship(&mut self, at: f64, delay: f64) -> Made {
        let (checked, now) = (self.checked, self.now());
        let (hours, calendar) = (|moment| checked.hours(moment), checked.calendar);
        let length = |flow: &Flow| hours(flow.to) - hours(flow.from);
        // What lasts for all that is left of the period is steady demand or production.
        let is_call = |flow: &Flow| {
            hours(flow.from) > checked.now_hours() || hours(flow.to) < checked.horizon_hours()
        };
        let coming = self.tank.flows.iter().filter(|it| is_call(it) && hours(it.from) >= now);
        let coming: Vec<_> = coming.map(|flow| calendar.show(hours(flow.from))).collect();
        let running = self
            .tank
            .flows
            .iter_mut()
            .filter(|it| is_call(it) && hours(it.from) <= at && at < hours(it.to));
        let Some(flow) =
            running.filter(|it| !it.to.is_open()).min_by(|a, b| length(a).total_cmp(&length(b)))
        else {
            let error = Diagnostic::error(format!(
                "the tank has no flow of a ship at {}",
                calendar.show(at)
            ));
            return Err(error.help(match coming.is_empty() {
                true => "a ship is a row of the tank's `flows`, and none is still to begin".into(),
                false => {
                    format!("its flows begin at {}", some_of(coming.iter().map(String::as_str)))
                }
            }));
        };
        let begins = hours(flow.from) + delay.min(0.0);
        if begins < now {
            let message =
                format!("that flow would begin at {}, and the past stays", calendar.show(begins));
            return Err(
                Diagnostic::error(message).help("use --production or --demand for the rest of it")
            );
        }
        for end in [&mut flow.from, &mut flow.to] {
            let later = tidy(hours(*end) + delay);
            *end = end.as_date().and(calendar.date(later)).map_or(later.into(), Moment::from_date);
        }
        Ok(None)
    }
}
