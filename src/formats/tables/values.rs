//! What a cell means, as text, a number, an instant or a keyword.

use super::{Cell, Kind, Notation, Serials, Unit, numbers, units};
use crate::error::{Diagnostic, nearest};
use crate::formats::safe_text;
use crate::scenario::{Moment, Typed};

/// Why a cell cannot be used.
#[derive(Debug)]
pub(crate) struct Fault {
    /// Completes a sentence that begins with the cell's value.
    pub predicate: String,
    pub help: String,
    /// The setting that would settle an ambiguous value.
    pub setting: Option<&'static str>,
}

impl Fault {
    pub fn new(predicate: impl Into<String>, help: impl Into<String>) -> Self {
        Self { predicate: predicate.into(), help: help.into(), setting: None }
    }

    pub(super) fn ambiguous(one: &str, other: &str, setting: &'static str, words: &[&str]) -> Self {
        Self {
            predicate: format!("is ambiguous: it may be {one} or {other}"),
            help: format!("set `{setting}` to `{}` or `{}`", words[0], words[1]),
            setting: Some(setting),
        }
    }
}

impl Cell {
    /// The cell that [`Self::moment`] reads back.
    pub fn of_moment(moment: Moment, serials: &Serials) -> Self {
        match (moment.as_date(), moment.as_hours().unwrap_or_default()) {
            // A date cell has no time zone.
            (Some(_), _) if moment.has_offset() => Self::Text(moment.to_string()),
            (Some(date), _) => Self::Date(date),
            (None, hours) if serials.contains(hours) => Self::Text(numbers::spell(hours) + " h"),
            (None, hours) => Self::Number(hours),
        }
    }

    /// An id or free text. A spreadsheet keeps an id such as 12 as a number.
    pub fn words(&self) -> Result<String, Fault> {
        match self {
            Self::Text(text) => Ok(safe_text::unguard(text).into()),
            Self::Number(number) => Ok(number.to_string()),
            Self::Bool(yes) => Ok(yes.to_string().to_uppercase()),
            Self::Date(_) => Err(Fault::new(
                "is a date, which a spreadsheet makes of an id such as MAR-01",
                "format the cell as text and type it again",
            )),
            _ => Err(self.is_not("text", "format the cell as text and type it again")),
        }
    }

    /// The cell in the own unit of its `kind`, if it is written in another: the one that the cell
    /// itself names, or else its header's.
    pub(super) fn converted(
        &self,
        kind: Kind,
        header: Option<Unit>,
        notation: &Notation,
    ) -> Result<Option<Self>, Fault> {
        /// No period has as many days, and every date since 1982 has a higher serial number.
        const SERIAL_DAYS: f64 = 30_000.0;
        let Some(own) = Unit::of(kind) else { return Ok(None) };
        let is_duration = kind != Kind::Moment && matches!(own, Unit::Time(_));
        let written = match self {
            Self::Clock(hours) | Self::Elapsed(hours) if is_duration => {
                Some((Ok(*hours), Unit::HOURS))
            }
            Self::Number(number) => header.map(|unit| (Ok(*number), unit)),
            Self::Text(text) => (units::split(text))
                .and_then(|(number, unit)| Some((notation.number(number)?, unit)))
                .or_else(|| Some((Ok(elapsed_hours(text).filter(|_| is_duration)?), Unit::HOURS)))
                .or_else(|| Some((header?, notation.number(text)?)).map(|(unit, n)| (n, unit))),
            _ => None,
        };
        let Some((number, unit)) = written.filter(|&(_, unit)| unit != Unit::Date) else {
            return Ok(None);
        };
        let number = number?;
        let value = unit.convert(number, own);
        let value =
            value.ok_or_else(|| Fault::new("is in a unit that does not fit there", own.help()))?;
        if kind != Kind::Moment {
            return Ok(Some(Self::Number(value)));
        }
        if unit == Unit::DAYS && number > SERIAL_DAYS {
            return Err(Fault::new(
                "looks like a date's serial number",
                "format the cell as a date",
            ));
        }
        Ok(Some(if value.is_finite() { Self::Elapsed(value) } else { Self::Number(value) }))
    }

    pub fn number(&self, notation: &Notation) -> Result<f64, Fault> {
        let number = match self {
            Self::Number(number) if number.is_finite() => Some(Ok(*number)),
            Self::Text(text) => notation.number(text),
            _ => None,
        };
        let help = "type the number alone, in a cell that is not formatted as a date or a time";
        number.unwrap_or_else(|| Err(self.is_not("a number", help)))
    }

    pub fn hours(&self, notation: &Notation) -> Result<f64, Fault> {
        match self {
            Self::Clock(hours) | Self::Elapsed(hours) => Ok(*hours),
            _ => self.marked_hours(notation).unwrap_or_else(|| self.number(notation)),
        }
    }

    /// Hours written with their unit, as in `96 h`.
    fn marked_hours(&self, notation: &Notation) -> Option<Result<f64, Fault>> {
        notation.number(self.as_text()?.trim().strip_suffix(['h', 'H'])?)
    }

    pub fn date(&self, notation: &Notation) -> Result<Moment, Fault> {
        self.any_date(notation).unwrap_or_else(|| {
            Err(self.is_not("a date", "write it as 2027-03-04 10:30, or format the cell as a date"))
        })
    }

    fn any_date(&self, notation: &Notation) -> Option<Result<Moment, Fault>> {
        match self {
            Self::Date(date) => Some(Ok(Moment::from_date(*date))),
            Self::Text(text) => notation.date(safe_text::unguard(text)),
            _ => None,
        }
    }

    pub fn moment(&self, notation: &Notation, serials: &Serials) -> Result<Moment, Fault> {
        let plain = match self {
            Self::Elapsed(hours) => return Ok((*hours).into()),
            Self::Number(hours) if hours.is_finite() => Some(*hours),
            Self::Text(text) => notation.number(text).transpose()?,
            _ => None,
        };
        match plain {
            Some(hours) if serials.contains(hours) => Err(Fault::new(
                "may be an hour, or a date that a spreadsheet has turned into its serial number",
                format!("format the cell as a date, or write `{self} h` if it is an hour"),
            )),
            Some(hours) => Ok(hours.into()),
            None => (self.marked_hours(notation).map(|hours| hours.map(Moment::from)))
                .or_else(|| self.any_date(notation))
                .unwrap_or_else(|| {
                    let help = "write hours as 96.5, or a whole date as 2027-03-04 10:30";
                    Err(self.is_not("a number of hours or a date", help))
                }),
        }
    }

    pub fn yes_or_no(&self) -> Result<bool, Fault> {
        let text = self.to_string();
        let word = match &*text.to_lowercase() {
            "1" | "x" | "y" | "true" => Some("yes"),
            "0" | "false" => Some("no"),
            _ => Typed::new(&text).among(["yes", "no"]),
        };
        let fault = || self.is_not("yes or no", "write yes, no, true, false, sim or não");
        word.map(|word| word == "yes").ok_or_else(fault)
    }

    pub fn choice(&self, words: &'static [&'static str]) -> Result<&'static str, Fault> {
        let typed = self.to_string();
        Typed::new(&typed).among(words.iter().copied()).ok_or_else(|| {
            let help = match nearest(&typed, words.iter().copied()) {
                Some(word) => format!("did you mean `{word}`?"),
                None => "write one of those".into(),
            };
            self.is_not(&words.join(" or "), &help)
        })
    }

    /// Whether the cell shows this number, in either notation.
    pub fn shows(&self, number: f64) -> bool {
        let readings = match self {
            Self::Number(own) => [Some(*own), None],
            Self::Text(text) => numbers::readings(text),
            _ => [None; 2],
        };
        // A spreadsheet saves no more than about ten digits in a CSV file.
        readings.into_iter().flatten().any(|own| (own - number).abs() <= number.abs() * 1e-6)
    }

    fn is_not(&self, wanted: &str, help: &str) -> Fault {
        // Accounts show zero as a dash, and people type one for "none".
        let is_dash = self.as_text().is_some_and(|text| matches!(text.trim(), "-" | "–" | "—"));
        let help =
            if is_dash { "write 0 for zero, or leave the cell blank for none" } else { help };
        Fault::new(format!("is not {wanted}"), help)
    }
}

/// A duration as a spreadsheet saves it or a person types it: `36:30`, `36:30:00` or `1h30`.
fn elapsed_hours(text: &str) -> Option<f64> {
    let (hours, rest) = text.trim().trim_end_matches("min").split_once([':', 'h'])?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let sixtieths =
        |digits: &str| digits.parse::<u8>().ok().filter(|&n| digits.len() == 2 && n < 60);
    let seconds = 60.0 * f64::from(sixtieths(minutes)?) + f64::from(sixtieths(seconds)?);
    Some(f64::from(hours.parse::<u32>().ok()?) + seconds / 3600.0)
}

impl Moment {
    /// Reads an instant as a table's cell is read: hours, `3 days`, or a date such as
    /// `2027-03-04 10:30` or `04/03/2027 10h30`. Where both could be meant, the day comes first.
    pub fn parse_typed(text: &str) -> crate::error::Result<Self> {
        let (cell, notation) = (Cell::text(text), Notation::of_flags());
        let converted = cell.converted(Kind::Moment, None, &notation);
        let moment = converted
            .and_then(|own| own.as_ref().unwrap_or(&cell).moment(&notation, &Serials::default()));
        moment.map_err(|fault| {
            Diagnostic::error(format!("`{cell:.80}` {}", fault.predicate)).help(fault.help).into()
        })
    }
}
