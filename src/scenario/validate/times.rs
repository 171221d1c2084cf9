//! Checks instants, windows and spans of time.

use jiff::civil::Time;

use super::{Findings, Row};
use crate::limits;
use crate::scenario::{Band, Moment, Windows};

/// The side on which an instant may lie as far off as it likes: people type 1e9 for "never".
#[derive(Clone, Copy)]
pub(super) enum Harmless {
    Early,
    Late,
}

impl Findings {
    /// The instant in hours, if it is given and sound.
    pub fn instant(&mut self, row: Row, field: &str, value: Option<Moment>) -> Option<f64> {
        let moment = value?;
        if moment.as_date().is_some() && !self.calendar.has_dates() {
            if !std::mem::replace(&mut self.lacks_start, true) {
                self.push(
                    row.error(field, format!("gives `{field}` as a date, but there is no `start`"))
                        .help("set the scenario's `start` to the date and time of hour 0"),
                );
            }
            return None;
        }
        let hours = self.calendar.hours(moment);
        let sound = self.number(row, field, Some(hours), -limits::HOURS..=limits::HOURS);
        if sound {
            self.watch(row, field, moment);
        }
        sound.then_some(hours)
    }

    fn watch(&mut self, row: Row, field: &str, moment: Moment) {
        self.dates.see(moment, |warning| warning.field(row.path(field)));
    }

    /// One end of a flow. It may well outlast the period, so only a likely slip is warned of.
    pub fn flow_end(&mut self, row: Row, field: &str, end: Moment, side: Harmless) -> Option<f64> {
        let Some(hours) = self.within_bound(end, side) else {
            return self.instant(row, field, Some(end));
        };
        let outlasts = matches!(side, Harmless::Late) == (hours > 0.0);
        if !outlasts || end.has_offset() || self.dates.slip_for(end).is_some() {
            self.watch(row, field, end);
        }
        Some(hours)
    }

    fn within_bound(&self, moment: Moment, side: Harmless) -> Option<f64> {
        let hours = self.calendar.hours(moment);
        let within = match side {
            Harmless::Early => hours <= limits::HOURS,
            Harmless::Late => hours >= -limits::HOURS,
        };
        (hours.is_finite() && within).then_some(hours)
    }

    pub fn windows(&mut self, row: Row, field: &str, windows: &Windows) {
        for band in Band::ALL {
            let window = windows.band(band);
            let only_instant = window.critical.filter(|_| window.available == window.critical);
            if let Some(next) = only_instant.and_then(end_of_day) {
                let field = format!("{field}.{}.critical", band.name());
                let warning = row.warning(&field, "has a window that closes as its day begins");
                self.push(warning.help(format!("for the whole day, set `critical` to {next}")));
            }
            for (name, bound, side) in [
                ("available", window.available, Harmless::Early),
                ("critical", window.critical, Harmless::Late),
            ] {
                let Some(bound) = bound else { continue };
                let field = || format!("{field}.{}.{name}", band.name());
                if self.within_bound(bound, side).is_none() {
                    self.instant(row, &field(), Some(bound));
                } else if bound.as_date().is_some() {
                    self.watch(row, &field(), bound);
                }
            }
        }
    }

    /// Each end comes as it was written and in hours. `subject` is followed by a verb.
    pub fn span(&mut self, row: Row, field: &str, subject: &str, ends: [(Moment, f64); 2]) {
        let [(from, from_hours), (to, to_hours)] = ends;
        if to_hours < from_hours {
            self.push(
                row.error(field, format!("{subject} ends before it begins"))
                    .detail(format!("it runs from {from} to {to}"))
                    .help("exchange `from` and `to`"),
            );
        } else if to_hours == from_hours {
            let predicate = format!("{subject} ends as it begins, at {to}, and so has no effect");
            self.push(match end_of_day(to) {
                Some(next) => row
                    .error(field, predicate)
                    .help(format!("for the whole day, set `to` to {next}")),
                None => row.warning(field, predicate).help("give it a later `to`, or remove it"),
            });
        }
    }
}

/// The next midnight, for a date with no time.
fn end_of_day(day: Moment) -> Option<Moment> {
    let date = day.as_date().filter(|date| date.time() == Time::midnight())?;
    Some(day.on_date(date.tomorrow().ok()?))
}
