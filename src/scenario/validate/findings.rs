//! The list of errors so far, and the checks of single values that add to it.

use std::fmt::Display;
use std::ops::RangeInclusive;

use index_vec::Idx;
use rustc_hash::FxHashMap;

use crate::error::{CappedList, Diagnostic};
use crate::limits;
use crate::scenario::{Band, Calendar, Moment, Windows};

/// One entry of a list: where it stands, and what a message calls it.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    list: &'a str,
    index: usize,
    noun: &'a str,
    id: &'a str,
}

impl<'a> Row<'a> {
    /// The scenario's own settings.
    pub const TOP: Self = Self { list: "", index: 0, noun: "", id: "" };

    /// An entry with no `id` is called by its number.
    pub fn new(list: &'a str, index: usize, noun: &'a str, id: &'a str) -> Self {
        Self { list, index, noun, id }
    }

    /// `predicate` completes a sentence that begins with the entry's name.
    pub fn error(self, field: &str, predicate: impl Display) -> Diagnostic {
        Diagnostic::error(format!("{} {predicate}", self.name())).field(self.path(field))
    }

    pub fn warning(self, field: &str, predicate: impl Display) -> Diagnostic {
        Diagnostic::warning(format!("{} {predicate}", self.name())).field(self.path(field))
    }

    fn name(self) -> String {
        match self {
            Self { list: "", .. } => "the scenario".into(),
            Self { id: "", .. } => format!("{} number {}", self.noun, self.index + 1),
            _ => format!("{} {:.*}", self.noun, limits::ID_CHARS, self.id),
        }
    }

    fn path(self, field: &str) -> String {
        match (self.list, field) {
            ("", _) => field.into(),
            (list, "") => format!("{list}[{}]", self.index),
            (list, _) => format!("{list}[{}].{field}", self.index),
        }
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub calendar: Calendar,
    list: CappedList,
}

impl Findings {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.list.errors() > 0
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        self.list.finish()
    }

    /// Numbers a list's ids, and reports those that are absent, too long or used twice.
    pub fn ids<'a, I: Idx>(
        &mut self,
        list: &str,
        noun: &str,
        ids: impl Iterator<Item = &'a String>,
    ) -> FxHashMap<String, I> {
        let mut numbered: FxHashMap<String, I> = FxHashMap::default();
        for (index, id) in ids.enumerate() {
            let row = Row::new(list, index, noun, id);
            if id.is_empty() {
                self.missing(row, "id");
            } else if id.chars().nth(limits::ID_CHARS).is_some() {
                let predicate = format!("has an id of over {} characters", limits::ID_CHARS);
                self.push(row.error("id", predicate).help("shorten it"));
            } else if let Some(first) = numbered.get(id) {
                self.push(
                    row.error("id", "has a duplicate id")
                        .detail(format!("{noun} number {} has it too", first.index() + 1))
                        .help("give each its own id"),
                );
            } else {
                numbered.insert(id.clone(), I::from_usize(index));
            }
        }
        numbered
    }

    pub fn missing(&mut self, row: Row, field: &str) {
        let error = row.error(field, format!("is missing `{field}`"));
        self.push(error.help(format!("give it a value for `{field}`")));
    }

    /// Looks up the id of a `noun`, and reports it if it is absent or unknown.
    pub fn reference<I: Copy>(
        &mut self,
        row: Row,
        field: &str,
        (noun, id): (&str, &str),
        known: &FxHashMap<String, I>,
    ) -> Option<I> {
        let found = known.get(id).copied();
        if id.is_empty() {
            self.missing(row, field);
        } else if found.is_none() {
            let predicate = format!("names an unknown {noun} `{id:.*}`", limits::ID_CHARS);
            // A suggestion is a search through all ids, so only the first errors get one.
            let candidates = if self.list.errors() < 50 { known.len() } else { 0 };
            let candidates = known.keys().take(candidates).map(String::as_str);
            let fallback = format!("add that {noun} to the scenario, or correct the id");
            self.push(row.error(field, predicate).suggest(id, candidates, fallback));
        }
        found
    }

    /// True if the value is absent or in range.
    pub fn number(
        &mut self,
        row: Row,
        field: &str,
        value: Option<f64>,
        range: RangeInclusive<f64>,
    ) -> bool {
        let Some(value) = value.filter(|value| !range.contains(value)) else { return true };
        let (low, high) = range.into_inner();
        let predicate = if value.is_nan() {
            format!("is missing `{field}`, or it is not a finite number")
        } else if value.is_infinite() {
            format!("has `{field}` {value}, which is not a finite number")
        } else if value < 0.0 && low >= 0.0 {
            format!("has a negative `{field}`, {value:?}")
        } else if value == 0.0 {
            format!("has `{field}` 0, which must be above zero")
        } else {
            format!("has `{field}` {value:?}, which is past the limit")
        };
        let short = |end: f64| if end.abs() < 1e6 { format!("{end}") } else { format!("{end:e}") };
        let help = if high == f64::MAX {
            "give a number above 0".into()
        } else {
            format!("give a number from {} to {}", short(low), short(high))
        };
        self.push(row.error(field, predicate).help(help));
        false
    }

    pub fn volume(&mut self, row: Row, field: &str, value: Option<f64>) -> bool {
        self.number(row, field, value, 0.0..=limits::VOLUME)
    }

    pub fn rate(&mut self, row: Row, field: &str, value: Option<f64>) -> bool {
        self.number(row, field, value, f64::MIN_POSITIVE..=f64::MAX)
    }

    pub fn duration(&mut self, row: Row, field: &str, value: Option<f64>) -> bool {
        self.number(row, field, value, 0.0..=limits::HOURS)
    }

    pub fn weight(&mut self, row: Row, field: &str, value: Option<f64>) -> bool {
        self.number(row, field, value, 0.0..=limits::WEIGHT)
    }

    /// The instant in hours, if it is given and sound.
    pub fn instant(&mut self, row: Row, field: &str, value: Option<Moment>) -> Option<f64> {
        let moment = value?;
        if moment.as_date().is_some() && self.calendar.start.is_none() {
            self.push(
                row.error(field, format!("gives `{field}` as a date, but there is no `start`"))
                    .help("set the scenario's `start` to the date and time of hour 0"),
            );
            return None;
        }
        let hours = self.calendar.hours(moment);
        self.number(row, field, Some(hours), -limits::HOURS..=limits::HOURS).then_some(hours)
    }

    /// An instant with no limit on its `harmless` side (1 or -1): people type 1e9 for "never".
    pub fn bound(&mut self, row: Row, field: &str, moment: Moment, harmless: f64) -> Option<f64> {
        self.within_bound(moment, harmless).or_else(|| self.instant(row, field, Some(moment)))
    }

    fn within_bound(&self, moment: Moment, harmless: f64) -> Option<f64> {
        let hours = self.calendar.hours(moment);
        (hours.is_finite() && hours * harmless >= -limits::HOURS).then_some(hours)
    }

    pub fn windows(&mut self, row: Row, field: &str, windows: &Windows) {
        for band in Band::ALL {
            let window = windows.band(band);
            for (name, bound, harmless) in
                [("available", window.available, -1.0), ("critical", window.critical, 1.0)]
            {
                if bound.is_some_and(|moment| self.within_bound(moment, harmless).is_none()) {
                    self.instant(row, &format!("{field}.{}.{name}", band.name()), bound);
                }
            }
        }
    }
}
