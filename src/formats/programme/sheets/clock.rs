//! Times as the sheets show them: to the minute, or without dates to a hundredth of an hour.

use crate::formats::tables::{Cell, Fault, Notation, Serials};
use crate::limits;
use crate::scenario::{Calendar, Checked, Moment};

/// Two cells this close, in hours, show the same time.
const SAME_HOURS: f64 = 1e-6;

pub(super) struct Clock {
    pub calendar: Calendar,
    serials: Serials,
    ticks_per_hour: f64,
}

pub(super) fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() < SAME_HOURS
}

impl Clock {
    pub fn new(checked: &Checked) -> Self {
        let calendar = checked.calendar;
        Self {
            calendar,
            serials: Serials::near(calendar.start, checked.scenario.horizon_hours),
            ticks_per_hour: if calendar.has_dates() { 60.0 } else { 100.0 },
        }
    }

    /// The nearest time that a sheet can show, counted from hour 0.
    pub fn tick(&self, hours: f64) -> i64 {
        (hours * self.ticks_per_hour).round() as i64
    }

    pub fn shown(&self, hours: f64) -> f64 {
        self.tick(hours) as f64 / self.ticks_per_hour
    }

    pub fn is_within_a_tick(&self, one: f64, other: f64) -> bool {
        (one - other).abs() * self.ticks_per_hour < 1.0
    }

    pub fn cell(&self, hours: f64) -> Cell {
        let hours = self.shown(hours);
        let moment = self.calendar.date(hours).map_or(hours.into(), Moment::from_date);
        Cell::of_moment(moment, &self.serials)
    }

    pub fn moment(&self, cell: &Cell, notation: &Notation) -> Result<Moment, Fault> {
        cell.moment(notation, &self.serials)
    }

    pub fn read(&self, cell: &Cell, notation: &Notation) -> Result<f64, Fault> {
        match self.calendar.hours(self.moment(cell, notation)?) {
            hours if hours.is_nan() => Err(Fault::new(
                "is a date, but the scenario has no `start`",
                "give hours, or set the scenario's `start` to the date and time of hour 0",
            )),
            hours if hours.abs() > limits::PLAN_HOURS => {
                Err(Fault::new("is too far from hour 0", "correct the time"))
            }
            hours => Ok(hours),
        }
    }
}
