//! Dates as people type them, and as spreadsheets count them.

use std::ops::Range;

use jiff::civil::{Date, DateTime, Time, date};
use jiff::tz::Offset;

use crate::scenario::vocabulary::month_named;
use crate::scenario::{Calendar, Moment};

/// Each weekday in English and in Portuguese, by its first three letters.
const WEEKDAYS: &str = "mon tue wed thu fri sat sun seg ter qua qui sex sab dom";

/// What the text means with the day first, and what it means with the month first.
pub(super) fn readings(text: &str) -> [Option<Moment>; 2] {
    const LONGEST: usize = 80;
    let text = text.trim();
    if text.len() > LONGEST {
        return [None; 2];
    }
    if let (Some("-"), Ok(iso)) = (text.get(4..5), text.parse::<Moment>()) {
        return [Some(iso).filter(|iso| iso.as_date().is_some()); 2];
    }
    let text = deunicode::deunicode(text).to_lowercase();
    let text = text.replace(" de ", " ").replace(" as ", " ").replace("1o ", "1 ");
    let (text, offset) = split_offset(without_weekday(&text));
    local_readings(text).map(|date| Some(Moment::with_offset(date?, offset)))
}

fn without_weekday(text: &str) -> &str {
    let is_weekday = WEEKDAYS.split(' ').any(|weekday| text.starts_with(weekday));
    let rest = text.split_once([' ', ',']).filter(|_| is_weekday);
    rest.map_or(text, |(_, rest)| rest.trim_start())
}

/// Takes `z`, `utc`, `brt`, `-03:00` or `gmt-3` off the end of a time.
fn split_offset(text: &str) -> (&str, Option<Offset>) {
    const BRASILIA: i8 = -3;
    let split = || {
        if let Some(local) = text.strip_suffix("brt") {
            return Some((local, Offset::constant(BRASILIA)));
        }
        let time = text.find(':')?;
        let at =
            time + ["utc", "gmt", "z", "+", "-"].iter().find_map(|mark| text[time..].find(mark))?;
        let shift = text[at..].trim_start_matches(char::is_alphabetic).trim_start();
        if shift.is_empty() {
            return Some((&text[..at], Offset::UTC));
        }
        let digits = shift.strip_prefix(['+', '-'])?.replace(':', "");
        let number = i32::from(digits.parse::<u16>().ok()?);
        let minutes = if digits.len() > 2 { number / 100 * 60 + number % 100 } else { number * 60 };
        let seconds = if shift.starts_with('-') { -60 * minutes } else { 60 * minutes };
        // No inhabited clock is further behind UTC, and 08:00-12:00 is a span of hours.
        let offset = Offset::from_seconds(seconds).ok().filter(|_| seconds > -12 * 3600)?;
        Some((&text[..at], offset))
    };
    split().map_or((text, None), |(local, offset)| (local.trim_end(), Some(offset)))
}

fn local_readings(text: &str) -> [Option<DateTime>; 2] {
    let mut rest = text;
    let [a, b, c] = [(); 3].map(|()| {
        let end = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
        let field = &rest[..end];
        rest = rest[end..].trim_start_matches(['/', '-', '.', ',', ' ']);
        field
    });
    let orders = if a.len() == 4 && month_named(a).is_none() {
        [(a, b, c); 2]
    } else if month_named(a).is_some() {
        [(c, a, b); 2]
    } else if month_named(b).is_some() {
        [(c, b, a); 2]
    } else if c.len() == 2 && text.contains('-') {
        // 27-03-04 may as well begin with its year.
        return [None; 2];
    } else {
        [(c, b, a), (c, a, b)]
    };
    orders.map(|(year, month, day)| at_time(day_of(year, month, day)?, rest))
}

fn day_of(year: &str, month: &str, day: &str) -> Option<Date> {
    let century = match year.len() {
        2 => 2000,
        4 => 0,
        _ => return None,
    };
    let month = month_named(month).or_else(|| month.parse().ok())?;
    Date::new(century + year.parse::<i16>().ok()?, month, day.parse().ok()?).ok()
}

/// Reads `10:30`, `10:30:15`, `10h30`, `10h30min`, `10:30h`, `10h`, `3:30 pm` and `24:00`.
fn at_time(day: Date, time: &str) -> Option<DateTime> {
    if time.is_empty() {
        return Some(day.into());
    }
    let bare = ["min", "hs", "h"].into_iter().find_map(|unit| time.strip_suffix(unit));
    let time = bare.filter(|bare| bare.contains([':', 'h'])).map_or(time, str::trim_end);
    let half_day = [("am", 0), ("pm", 12)]
        .into_iter()
        .find_map(|(suffix, hours)| Some((time.strip_suffix(suffix)?.trim_end(), hours)));
    let time = half_day.map_or(time, |(time, _)| time);
    let (hour, rest) = time.split_once([':', 'h']).or(half_day.map(|_| (time, "")))?;
    let hour = match (hour.parse::<u8>().ok()?, half_day) {
        (hour @ 1..=12, Some((_, offset))) => hour % 12 + offset,
        (_, Some(_)) => return None,
        (24, None) if matches!(rest, "" | "00" | "00:00") => {
            return day.tomorrow().ok().map(Into::into);
        }
        (hour, None) => hour,
    };
    let time: Time =
        format!("{hour:02}:{}", if rest.is_empty() { "00" } else { rest }).parse().ok()?;
    Some(day.to_datetime(time))
}

/// A date cell with a smaller serial number, before 1928, is a number in a date's format.
pub(super) const FIRST_SERIAL: f64 = 10_000.0;

fn epoch(from_1904: bool) -> DateTime {
    if from_1904 { date(1904, 1, 1) } else { date(1899, 12, 30) }.into()
}

/// The days since the spreadsheets' day 0.
pub(super) fn to_serial(date: DateTime) -> f64 {
    date.duration_since(epoch(false)).as_secs_f64() / 86_400.0
}

pub(super) fn from_serial(days: f64, from_1904: bool) -> Option<DateTime> {
    Calendar { start: Some(epoch(from_1904)), offset: None }.date(days * 24.0)
}

/// The numbers that are more likely a date that lost its format than an hour of the scenario.
#[derive(Debug, Clone, Default)]
pub(crate) struct Serials(Range<f64>);

impl Serials {
    pub fn near(start: Option<DateTime>, horizon_hours: Option<f64>) -> Self {
        /// A year, and the four by which the serials of a workbook that counts from 1904 are less.
        const DAYS_BEFORE: f64 = 400.0 + 1462.0;
        const DAYS_AFTER: f64 = 1500.0;
        let Some(start) = start.map(to_serial) else { return Self::default() };
        let horizon = horizon_hours.unwrap_or(0.0).max(FIRST_SERIAL);
        Self((start - DAYS_BEFORE).max(horizon)..start + DAYS_AFTER)
    }

    pub fn contains(&self, number: f64) -> bool {
        self.0.contains(&number)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_with_one_meaning_has_it_in_both_orders() {
        let expected = "2027-03-04 15:30".parse().ok();
        for text in [
            "2027-03-04T15:30:00",
            "quinta-feira, 4 de mar. de 2027 15h30min",
            "qui 04/mar/27 15:30h",
            "2027-3-4 15:30",
            "2027/03/04 15h30",
            "4 Mar 2027 15:30",
            "04-mar-27 3:30 PM",
            "March 4, 2027, 3:30pm",
            "4 de março de 2027 às 15:30",
        ] {
            assert_eq!(readings(text), [expected; 2], "{text}");
        }
    }

    #[test]
    fn day_and_month_may_go_either_way() {
        let on = |month, day| Some(Moment::from_date(date(2027, month, day).into()));
        assert_eq!(readings("03/04/2027"), [on(4, 3), on(3, 4)]);
        assert_eq!(readings("13.04.27 24:00"), [on(4, 14), None]);
        assert_eq!(readings("4/13/2027 12:00:00 AM"), [None, on(4, 13)]);
    }

    #[test]
    fn a_time_zone_is_kept() {
        for (text, iso) in [
            ("15/03/2027 12:00 -03:00", "2027-03-15 12:00-03:00"),
            ("15/03/2027 12:00 GMT-3", "2027-03-15 12:00-03:00"),
            ("15/03/2027 12h BRT", "2027-03-15 12:00-03:00"),
            ("2027-03-15 15:00 UTC", "2027-03-15 15:00Z"),
            ("2027-03-15T20:30:00+0530", "2027-03-15 20:30+05:30"),
        ] {
            assert_eq!(readings(text)[0].unwrap().to_string(), iso);
        }
    }

    #[test]
    fn part_of_a_date_is_no_date() {
        for text in ["10:30", "03/04", "03/04 10:30", "27-03-04", "30/02/2027", "1/1/2027 25:00"] {
            assert_eq!(readings(text), [None; 2], "{text}");
        }
    }
}
