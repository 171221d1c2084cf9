//! Warns of dates that are sound, but unlikely to be what was meant.

use jiff::civil::DateTime;

use crate::error::Diagnostic;
use crate::scenario::{Calendar, Moment};

/// A date this far outside the period has most likely a wrong year, or its day and month swapped.
const FAR_HOURS: f64 = 60.0 * 24.0;
/// A date this far off, such as one in 2099, stands for "never" or "always".
const NEVER_HOURS: f64 = 50.0 * 365.0 * 24.0;

/// What the dates of one file have shown so far.
#[derive(Default)]
pub(crate) struct DateWatch {
    calendar: Calendar,
    horizon_hours: f64,
    near: usize,
    far: Vec<Diagnostic>,
    zone: Option<Diagnostic>,
}

impl DateWatch {
    pub fn new(calendar: Calendar, horizon_hours: f64) -> Self {
        Self { calendar, horizon_hours, ..Self::default() }
    }

    /// `placed` gives a warning its field or its place.
    pub fn see(&mut self, moment: Moment, placed: impl Fn(Diagnostic) -> Diagnostic) {
        if moment.as_date().is_none() || !self.calendar.has_dates() {
            return;
        }
        if moment.has_offset() && self.calendar.offset.is_none() && self.zone.is_none() {
            let message = format!("the time zone of {moment} is not used, since `start` has none");
            let help = "give `start` its offset from UTC too, as in 2027-03-01 00:00-03:00";
            self.zone = Some(placed(Diagnostic::warning(message).help(help)));
        }
        let outside = self.hours_outside(moment);
        if outside <= FAR_HOURS {
            self.near += 1;
        } else if !self.stands_for_never(moment) && self.far.len() < crate::limits::DIAGNOSTICS {
            let side = if self.calendar.hours(moment) < 0.0 {
                "before `start`"
            } else {
                "after the horizon"
            };
            let message = format!("{moment} lies {:.0} days {side}", outside / 24.0);
            let help = match self.slip_for(moment) {
                Some(meant) => format!("did you mean {meant}?"),
                None => "check its year, and that of `start`".into(),
            };
            self.far.push(placed(Diagnostic::warning(message).help(help)));
        }
    }

    /// The date within the period that differs by its year, or by the order of day and month.
    pub fn slip_for(&self, moment: Moment) -> Option<Moment> {
        let (date, year) = (moment.as_date()?, self.calendar.start?.year());
        let in_year = |year| date.with().year(year).build().ok();
        let swapped = date.with().month(date.day()).day(date.month()).build().ok();
        let candidates: [Option<DateTime>; 3] = [in_year(year), in_year(year + 1), swapped];
        let mut candidates = candidates.into_iter().flatten().map(|date| moment.on_date(date));
        candidates.find(|&candidate| self.hours_outside(candidate) <= 0.0)
    }

    /// 2207 for 2027 keeps a day of the period, which "never" does only at the turn of a year.
    fn stands_for_never(&self, moment: Moment) -> bool {
        let day = moment.as_date().map(|date| (date.month(), date.day()));
        self.hours_outside(moment) >= NEVER_HOURS
            && (matches!(day, Some((1, 1) | (12, 31))) || self.slip_for(moment).is_none())
    }

    fn hours_outside(&self, moment: Moment) -> f64 {
        let hours = self.calendar.hours(moment);
        (-hours).max(hours - self.horizon_hours)
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        const TOO_MANY_FOR_CHANCE: usize = 3;
        if self.near == 0 && self.far.len() >= TOO_MANY_FOR_CHANCE {
            let warning = Diagnostic::warning("every date lies months away from `start`")
                .field("start")
                .detail(self.far[0].message());
            self.far = vec![warning.help("check the year and the month of `start`")];
        }
        self.zone.into_iter().chain(self.far).collect()
    }
}
