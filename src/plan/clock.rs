//! Keeps a plan on its dates when its scenario's `start` is edited.

use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer};

use super::Plan;
use crate::error::Diagnostic;
use crate::numbers::{figure, tidy};
use crate::scenario::{Checked, Moment};

/// Dates are written to the second, so a smaller shift is none.
pub(crate) const SAME_HOURS: f64 = 1e-3;

/// Other programs write plans too, and may mean something else by a field's name.
pub(crate) fn moment_if_any<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<Moment>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Field {
        Moment(Option<Moment>),
        Other(IgnoredAny),
    }
    Ok(if let Field::Moment(moment) = Field::deserialize(from)? { moment } else { None })
}

impl Plan {
    /// Records that the plan was made as of this time, in hours or as a date. No batch could then
    /// start before it, and explanations say so. It changes no start and no score.
    pub fn set_now(&mut self, now: impl Into<Moment>) {
        self.now = Some(now.into());
    }

    /// The time as of which the plan was made, if it kept the past of another.
    pub fn now(&self) -> Option<Moment> {
        self.now
    }

    pub(crate) fn now_in(&self, checked: &Checked) -> Option<f64> {
        self.now.map(|now| self.hours(now, checked)).filter(|hours| hours.is_finite())
    }

    /// One of the plan's instants, on the scenario's clock.
    pub(super) fn hours(&self, moment: Moment, checked: &Checked) -> f64 {
        match moment.as_hours().zip(self.shift(checked)) {
            Some((hours, shift)) => tidy(hours + shift),
            None => checked.hours(moment),
        }
    }

    /// The scenario's hour at which the plan's hour 0 falls, if that is another.
    fn shift(&self, checked: &Checked) -> Option<f64> {
        let date = self.hour_0.filter(|it| it.as_hours().is_none())?;
        Some(checked.hours(date)).filter(|shift| shift.abs() > SAME_HOURS)
    }

    /// Says so, if the plan counts its hours from another date than the scenario.
    pub(super) fn clock_warning(&self, checked: &Checked) -> Option<Diagnostic> {
        let start = checked.calendar.show(0.0);
        if let Some(shift) = self.shift(checked) {
            let own = checked.calendar.show(shift);
            let message = format!(
                "the plan counts its hours from {own}, but the scenario's `start` is {start}; \
                 the plan keeps its dates"
            );
            let help = "to keep its hours instead, set its `hour_0` to the scenario's `start`";
            return Some(Diagnostic::warning(message).field("hour_0").help(help));
        }
        let shift = self.shift_of_dates(checked).filter(|_| self.hour_0.is_none())?;
        let (hours, way) = (figure(shift.abs()), if shift < 0.0 { "later" } else { "sooner" });
        let message = format!(
            "the plan's hours count from the scenario's `start`, {start}, so its batches start \
             {hours} h {way} than its dates say"
        );
        let own = checked.calendar.show(shift);
        let help =
            format!("if `start` was edited, give the plan `hour_0: \"{own}\"` to keep its dates");
        Some(Diagnostic::warning(message).field("batches").help(help))
    }

    /// By how much most of its dates lie after its hours. Starts that were edited by hand disagree.
    fn shift_of_dates(&self, checked: &Checked) -> Option<f64> {
        let mut shifts: Vec<f64> = (self.batches.iter())
            .filter_map(|batch| Some(checked.hours(batch.date?) - batch.start.as_hours()?))
            .collect();
        shifts.sort_by(f64::total_cmp);
        let median = *shifts.get(shifts.len() / 2)?;
        let agreeing = shifts.iter().filter(|shift| (**shift - median).abs() < SAME_HOURS).count();
        (2 * agreeing > shifts.len() && median.abs() > SAME_HOURS).then_some(median)
    }
}
