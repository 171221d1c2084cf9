//! Dates as people type them, and as spreadsheets count them.

use std::ops::Range;

use jiff::civil::{Date, DateTime, Time, date};

use crate::scenario::Calendar;

/// Each month in English and in Portuguese. Three letters or more of either will do.
const MONTHS: [[&str; 2]; 12] = [
    ["january", "janeiro"],
    ["february", "fevereiro"],
    ["march", "marco"],
    ["april", "abril"],
    ["may", "maio"],
    ["june", "junho"],
    ["july", "julho"],
    ["august", "agosto"],
    ["september", "setembro"],
    ["october", "outubro"],
    ["november", "novembro"],
    ["december", "dezembro"],
];

/// What the text means with the day first, and what it means with the month first.
pub(super) fn readings(text: &str) -> [Option<DateTime>; 2] {
    const LONGEST: usize = 60;
    let text = text.trim();
    if text.len() > LONGEST {
        return [None; 2];
    }
    if let (Some("-"), Ok(iso)) = (text.get(4..5), text.trim_end_matches('Z').parse()) {
        return [Some(iso); 2];
    }
    let text = deunicode::deunicode(text).to_lowercase().replace(" de ", " ").replace(" as ", " ");
    let mut rest = text.as_str();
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

fn month_named(name: &str) -> Option<i8> {
    let fits = |names: &[&str; 2]| name.len() >= 3 && names.iter().any(|n| n.starts_with(name));
    MONTHS.iter().position(fits).map(|index| index as i8 + 1)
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

/// Reads `10:30`, `10:30:15`, `10h30`, `10h`, `3:30 pm` and `24:00`.
fn at_time(day: Date, time: &str) -> Option<DateTime> {
    if time.is_empty() {
        return Some(day.into());
    }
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
    Calendar { start: Some(epoch(from_1904)) }.date(days * 24.0)
}

/// The numbers that are more likely a date that lost its format than an hour of the scenario.
#[derive(Debug, Clone, Default)]
pub(crate) struct Serials(Range<f64>);

impl Serials {
    pub fn near(start: Option<DateTime>, horizon_hours: Option<f64>) -> Self {
        const DAYS_BEFORE: f64 = 400.0;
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
        let expected = Some(date(2027, 3, 4).at(15, 30, 0, 0));
        for text in [
            "2027-03-04T15:30:00Z",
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
        let on = |month, day| Some(date(2027, month, day).into());
        assert_eq!(readings("03/04/2027"), [on(4, 3), on(3, 4)]);
        assert_eq!(readings("13.04.27 24:00"), [on(4, 14), None]);
        assert_eq!(readings("4/13/2027 12:00:00 AM"), [None, on(4, 13)]);
    }

    #[test]
    fn part_of_a_date_is_no_date() {
        for text in ["10:30", "03/04", "03/04 10:30", "27-03-04", "30/02/2027", "1/1/2027 25:00"] {
            assert_eq!(readings(text), [None; 2], "{text}");
        }
    }
}
