//! What a cell means, as text, a number, an instant or a keyword.

use jiff::civil::DateTime;

use super::{Cell, Notation, Serials, key, numbers};
use crate::error::nearest;
use crate::formats::safe_text;
use crate::scenario::Moment;

const YES: [&str; 8] = ["yes", "y", "true", "sim", "s", "verdadeiro", "x", "1"];
const NO: [&str; 6] = ["no", "n", "false", "nao", "falso", "0"];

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
            _ => Err(self.is_not("text", "format the cell as text and type it again")),
        }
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

    pub fn date(&self, notation: &Notation) -> Result<DateTime, Fault> {
        self.any_date(notation).unwrap_or_else(|| {
            Err(self.is_not("a date", "write it as 2027-03-04 10:30, or format the cell as a date"))
        })
    }

    fn any_date(&self, notation: &Notation) -> Option<Result<DateTime, Fault>> {
        match self {
            Self::Date(date) => Some(Ok(*date)),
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
                .or_else(|| self.any_date(notation).map(|date| date.map(Moment::from_date)))
                .unwrap_or_else(|| {
                    let help = "write hours as 96.5, or a whole date as 2027-03-04 10:30";
                    Err(self.is_not("a number of hours or a date", help))
                }),
        }
    }

    pub fn yes_or_no(&self) -> Result<bool, Fault> {
        let word = match self.to_string() {
            text if text.starts_with(char::is_alphabetic) => key(&text),
            text => text,
        };
        match (YES.contains(&&*word), NO.contains(&&*word)) {
            (false, false) => {
                Err(self.is_not("yes or no", "write yes, no, true, false, sim or não"))
            }
            (yes, _) => Ok(yes),
        }
    }

    pub fn choice(&self, words: &'static [&'static str]) -> Result<&'static str, Fault> {
        let typed = key(&self.to_string());
        words.iter().copied().find(|word| key(word) == typed).ok_or_else(|| {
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
        Fault::new(format!("is not {wanted}"), help)
    }
}
