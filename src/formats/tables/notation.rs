//! Decides between the two meanings of `1.500`, and of `03/04/2027`, or declines to.

use super::{Cell, Column, Fault, Kind, dates, numbers, units};
use crate::scenario::Moment;

const MARKS: &[&str] = &["point", "comma"];
const ORDERS: &[&str] = &["day-first", "month-first"];

pub(crate) const DECIMAL_MARK: Column = Column::optional(
    "decimal_mark",
    Kind::Choice(MARKS),
    "point or comma. Needed only if text such as 1.500 could mean two numbers",
);
pub(crate) const DATE_ORDER: Column = Column::optional(
    "date_order",
    Kind::Choice(ORDERS),
    "day-first or month-first. Needed only if text such as 03/04/2027 could mean two dates",
);

/// How one table writes numbers and dates.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Notation {
    numbers: Convention,
    dates: Convention,
}

/// What is known of a choice between two ways to write.
#[derive(Debug, Clone, Copy, Default)]
struct Convention {
    declared: Option<usize>,
    /// Whether some value can be read in that way alone.
    seen: [bool; 2],
}

impl Notation {
    pub const SETTINGS: [Column; 2] = [DECIMAL_MARK, DATE_ORDER];

    /// Takes one of [`Self::SETTINGS`].
    pub fn declare(&mut self, setting: &Column, value: &Cell) -> Result<(), Fault> {
        let (convention, words) = if setting.name == DECIMAL_MARK.name {
            (&mut self.numbers, MARKS)
        } else {
            (&mut self.dates, ORDERS)
        };
        let word = match value.as_text().map(str::trim) {
            Some(".") => "point",
            Some(",") => "comma",
            _ => value.choice(words)?,
        };
        convention.declared = words.iter().position(|&known| known == word);
        Ok(())
    }

    /// Learns from a cell that should hold a number or a date.
    pub fn observe(&mut self, cell: &Cell) {
        let Some(text) = cell.as_text() else { return };
        match numbers::readings(units::split(text).map_or(text, |(number, _)| number)) {
            [None, None] => self.dates.observe(dates::readings(text)),
            readings => self.numbers.observe(readings),
        }
    }

    /// Learns from a header such as `from (dd/mm/yyyy)`.
    pub(super) fn observe_pattern(&mut self, header: &Cell) {
        let header = header.to_string().to_lowercase();
        let shown = ["(dd/mm", "(mm/dd"].map(|pattern| header.contains(pattern).then_some(()));
        self.dates.observe(shown);
    }

    /// For a value that comes alone, as a flag's does: a decimal point, and the day first wherever
    /// both could be meant.
    pub fn of_flags() -> Self {
        let first = Convention { declared: None, seen: [true, false] };
        Self { numbers: first, dates: first }
    }

    /// Learns from a cell that is known to hold a certain instant, unless it has been edited.
    pub fn observe_known(&mut self, cell: &Cell, is_that: impl Fn(Moment) -> bool) {
        let Some(text) = cell.as_text() else { return };
        let [hours, dates] =
            [numbers::readings(text).map(|hours| hours.map(Moment::from)), dates::readings(text)]
                .map(|readings| readings.map(|reading| reading.filter(|&moment| is_that(moment))));
        self.numbers.observe(hours);
        self.dates.observe(dates);
    }

    /// The settings alone, without what was seen.
    pub fn declared(mut self) -> Self {
        (self.numbers.seen, self.dates.seen) = Default::default();
        self
    }

    /// Adds what another table has seen.
    pub fn pool(&mut self, other: Self) {
        for way in 0..2 {
            self.numbers.seen[way] |= other.numbers.seen[way];
            self.dates.seen[way] |= other.dates.seen[way];
        }
    }

    /// Fills what this table leaves open from the tables around it.
    pub fn fall_back_on(&mut self, wider: Self) {
        for (own, wider) in [(&mut self.numbers, wider.numbers), (&mut self.dates, wider.dates)] {
            own.declared = own.declared.or(wider.declared);
            if own.seen == [false; 2] {
                own.seen = wider.seen;
            }
        }
    }

    /// `None` if the text is no number at all.
    pub fn number(&self, text: &str) -> Option<Result<f64, Fault>> {
        self.numbers.choose(numbers::readings(text), DECIMAL_MARK.name, MARKS, f64::to_string)
    }

    /// `None` if the text is no date at all.
    pub fn date(&self, text: &str) -> Option<Result<Moment, Fault>> {
        let show =
            |date: &Moment| date.as_date().unwrap_or_default().strftime("%-d %B %Y").to_string();
        self.dates.choose(dates::readings(text), DATE_ORDER.name, ORDERS, show)
    }
}

impl Convention {
    fn observe<T>(&mut self, readings: [Option<T>; 2]) {
        match readings {
            [Some(_), None] => self.seen[0] = true,
            [None, Some(_)] => self.seen[1] = true,
            _ => {}
        }
    }

    fn choose<T: Copy + PartialEq>(
        &self,
        readings: [Option<T>; 2],
        setting: &'static str,
        words: &'static [&'static str],
        show: impl Fn(&T) -> String,
    ) -> Option<Result<T, Fault>> {
        let any = readings[0].or(readings[1])?;
        if let Some(way) = self.declared {
            return Some(readings[way].ok_or_else(|| {
                let predicate = format!("does not fit the setting `{setting}`, {}", words[way]);
                Fault::new(predicate, "correct the cell or the setting")
            }));
        }
        Some(match (readings, self.seen) {
            ([Some(first), Some(second)], seen) if first != second => match seen {
                [true, false] => Ok(first),
                [false, true] => Ok(second),
                _ => {
                    let (first, second) = (show(&first), show(&second));
                    Err(Fault::ambiguous(&first, &second, setting, words))
                }
            },
            _ => Ok(any),
        })
    }
}
