//! An instant as people write it: hours from hour 0, or a date and time.

use std::fmt;
use std::str::FromStr;

use jiff::SignedDuration;
use jiff::civil::DateTime;
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Scenario;
use crate::error::{Diagnostic, Error};
use crate::limits;

/// An instant: hours from hour 0, or a date and time where the scenario has `start`.
///
/// Make one from an `f64`, or parse it from text such as `"96"` or `"2027-03-04 10:30"`. A date may
/// end in its offset from UTC, as `Z` or `-03:00`, which counts if `start` has one too.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment(Written);

#[derive(Debug, Clone, Copy, PartialEq)]
enum Written {
    Hours(f64),
    Date(DateTime, Option<Offset>),
    /// The end of a flow that has none.
    Open,
}

impl Moment {
    /// Stands for a required instant that the file left out.
    pub(crate) const MISSING: Self = Self(Written::Hours(f64::NAN));
    pub(crate) const OPEN: Self = Self(Written::Open);

    /// The hours from hour 0, if it was given in hours.
    pub fn as_hours(self) -> Option<f64> {
        if let Written::Hours(hours) = self.0 { Some(hours) } else { None }
    }

    /// On its own clock.
    pub(crate) fn as_date(self) -> Option<DateTime> {
        if let Written::Date(date, _) = self.0 { Some(date) } else { None }
    }

    /// On the clock of the scenario's `start`.
    pub(crate) fn from_date(date: DateTime) -> Self {
        Self::with_offset(date, None)
    }

    pub(crate) fn with_offset(date: DateTime, offset: Option<Offset>) -> Self {
        Self(Written::Date(date, offset))
    }

    /// Another date on the same clock.
    pub(crate) fn on_date(self, date: DateTime) -> Self {
        Self::with_offset(date, self.offset())
    }

    fn offset(self) -> Option<Offset> {
        if let Written::Date(_, offset) = self.0 { offset } else { None }
    }

    pub(crate) fn has_offset(self) -> bool {
        self.offset().is_some()
    }

    pub(crate) fn is_open(&self) -> bool {
        *self == Self::OPEN
    }
}

impl Default for Moment {
    fn default() -> Self {
        0.0.into()
    }
}

impl From<f64> for Moment {
    fn from(hours: f64) -> Self {
        Self(Written::Hours(hours))
    }
}

impl FromStr for Moment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let hours = text.parse::<f64>().ok().filter(|hours| hours.is_finite()).map(Self::from);
        hours.or_else(|| parse_iso(text)).ok_or_else(|| {
            Diagnostic::error(format!("`{text}` is neither a number of hours nor a date"))
                .help("write hours as 96.5, or a date as 2027-03-04 10:30")
                .into()
        })
    }
}

fn parse_iso(text: &str) -> Option<Moment> {
    let text = text.trim();
    // A date with no time takes no offset, but release 0.1 passed over a `Z` anywhere.
    let pieces = Pieces::parse(text).or_else(|_| Pieces::parse(text.trim_end_matches('Z'))).ok()?;
    let date = pieces.date().to_datetime(pieces.time().unwrap_or_default());
    Some(Moment::with_offset(date, pieces.to_numeric_offset()))
}

/// Reads an ISO date, on its own clock.
pub(crate) fn parse_date(text: &str) -> Option<DateTime> {
    parse_iso(text)?.as_date()
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Written::Hours(hours) => write!(f, "{hours}")?,
            Written::Open => f.write_str("the horizon")?,
            Written::Date(date, _) if date.second() == 0 && date.subsec_nanosecond() == 0 => {
                write!(f, "{}", date.strftime("%Y-%m-%d %H:%M"))?;
            }
            Written::Date(date, _) => write!(f, "{} {}", date.date(), date.time())?,
        }
        match self.offset().map(|offset| offset.seconds() / 60) {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(minutes) => {
                let sign = if minutes < 0 { '-' } else { '+' };
                write!(f, "{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
            }
        }
    }
}

impl Serialize for Moment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Written::Hours(hours) => serializer.serialize_f64(hours),
            Written::Date(..) => serializer.collect_str(self),
            Written::Open => serializer.serialize_f64(limits::HOURS),
        }
    }
}

impl<'de> Deserialize<'de> for Moment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(MomentVisitor)
    }
}

struct MomentVisitor;

impl de::Visitor<'_> for MomentVisitor {
    type Value = Moment;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number of hours, or a date such as \"2027-03-04 10:30\"")
    }

    fn visit_f64<E>(self, hours: f64) -> Result<Moment, E> {
        Ok(hours.into())
    }

    fn visit_i64<E>(self, hours: i64) -> Result<Moment, E> {
        Ok((hours as f64).into())
    }

    fn visit_u64<E>(self, hours: u64) -> Result<Moment, E> {
        Ok((hours as f64).into())
    }

    fn visit_i128<E>(self, hours: i128) -> Result<Moment, E> {
        Ok((hours as f64).into())
    }

    fn visit_u128<E>(self, hours: u128) -> Result<Moment, E> {
        Ok((hours as f64).into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Moment, E> {
        text.parse().map_err(|_| E::invalid_value(de::Unexpected::Str(text), &self))
    }
}

/// Converts between hours and dates, where the scenario says when hour 0 is.
#[derive(Debug, Clone, Copy, Default)]
pub struct Calendar {
    pub(crate) start: Option<DateTime>,
    /// Of `start`, from UTC.
    pub(crate) offset: Option<Offset>,
}

impl Calendar {
    pub(crate) fn of(scenario: &Scenario) -> Self {
        let start = scenario.start.as_deref().and_then(parse_iso);
        Self { start: start.and_then(Moment::as_date), offset: start.and_then(Moment::offset) }
    }

    /// Whether the scenario has a `start`.
    pub fn has_dates(&self) -> bool {
        self.start.is_some()
    }

    /// Not a number for a date with no `start` to count from, which validation refuses.
    pub fn hours(&self, moment: Moment) -> f64 {
        match (moment.0, self.start) {
            (Written::Hours(hours), _) => hours,
            (Written::Open, _) => limits::HOURS,
            (Written::Date(date, offset), Some(start)) => {
                let offsets = offset.zip(self.offset);
                let ahead = offsets.map_or(0, |(own, start)| own.seconds() - start.seconds());
                (date.duration_since(start).as_secs_f64() - f64::from(ahead)) / 3600.0
            }
            (Written::Date(..), None) => f64::NAN,
        }
    }

    /// The date of an hour, to the nearest second.
    pub(crate) fn date(&self, hours: f64) -> Option<DateTime> {
        let seconds = SignedDuration::try_from_secs_f64((hours * 3600.0).round()).ok()?;
        self.start?.checked_add(seconds).ok()
    }

    /// An instant for a sentence: `2027-03-04 10:30`, or else `hour 96.5`.
    pub fn show(&self, hours: f64) -> String {
        match self.date(hours) {
            Some(date) => Moment::from_date(date).to_string(),
            None => format!("hour {}", (hours * 100.0).round() / 100.0 + 0.0),
        }
    }
}
