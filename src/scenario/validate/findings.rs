//! The list of errors so far, and the checks of single values that add to it.

use std::fmt::Display;
use std::ops::RangeInclusive;

use index_vec::Idx;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::DateWatch;
use crate::error::{CappedList, Diagnostic};
use crate::limits;
use crate::scenario::Calendar;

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

    pub fn path(self, field: &str) -> String {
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
    pub dates: DateWatch,
    list: CappedList,
    /// Each unknown id by its noun: its place in `unknown`.
    unknown_at: FxHashMap<(&'static str, String), usize>,
    /// The error for each unknown id, and how many more references name it.
    unknown: Vec<(Diagnostic, usize)>,
    /// Whether a date has been reported for want of a `start`.
    pub lacks_start: bool,
    /// The batches whose route has been reported already.
    failed_routes: FxHashSet<usize>,
}

impl Findings {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    pub fn errors(&self) -> usize {
        self.list.errors() + self.unknown.len()
    }

    pub fn has_errors(&self) -> bool {
        self.errors() > 0
    }

    /// Unknown ids come first, since other errors may follow from them.
    pub fn finish(self) -> Vec<Diagnostic> {
        let mut all = CappedList::default();
        for (error, more) in self.unknown {
            let places = if more == 1 { "place" } else { "places" };
            let others = (more > 0).then(|| format!("it is named in {more} more {places}"));
            all.push(others.into_iter().fold(error, Diagnostic::detail));
        }
        self.dates.finish().into_iter().for_each(|warning| all.push(warning));
        all.append(self.list);
        all.finish()
    }

    pub fn route_failed(&mut self, batch: usize, error: Option<Diagnostic>) {
        self.failed_routes.insert(batch);
        error.into_iter().for_each(|error| self.push(error));
    }

    pub fn has_route_failed(&self, batch: Row) -> bool {
        self.failed_routes.contains(&batch.index)
    }

    /// Numbers a list's ids, and reports those that are absent, too long or used twice.
    pub fn ids<'a, I: Idx>(
        &mut self,
        list: &str,
        noun: &str,
        ids: impl Iterator<Item = &'a String>,
    ) -> FxHashMap<String, I> {
        let mut numbered: FxHashMap<String, I> = FxHashMap::default();
        let mut accented = FxHashSet::default();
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
                if !id.is_ascii() && !accented.insert(id.nfc().collect::<String>()) {
                    let predicate =
                        "looks like an earlier one, with its accents stored another way";
                    self.push(row.warning("id", predicate).help("remove one, or rename it"));
                }
            }
        }
        numbered
    }

    pub fn missing(&mut self, row: Row, field: &str) {
        let error = row.error(field, format!("is missing `{field}`"));
        self.push(error.help(format!("give it a value for `{field}`")));
    }

    /// Looks up the id of a `noun`, and reports it if it is absent or, once, if it is unknown.
    pub fn reference<I: Copy>(
        &mut self,
        row: Row,
        field: &str,
        (noun, id): (&'static str, &str),
        known: &FxHashMap<String, I>,
    ) -> Option<I> {
        let found = known.get(id).copied();
        if id.is_empty() {
            self.missing(row, field);
        } else if found.is_none() {
            let new = self.unknown.len();
            let at = *self.unknown_at.entry((noun, id.into())).or_insert(new);
            if at < new {
                self.unknown[at].1 += 1;
                return None;
            }
            let predicate = format!("names an unknown {noun} `{id:.*}`", limits::ID_CHARS);
            let candidates = if new < limits::SUGGESTIONS { known.len() } else { 0 };
            let candidates = known.keys().take(candidates).map(String::as_str);
            let fallback = format!("add that {noun} to the scenario, or correct the id");
            let error = row.error(field, predicate).suggest(id, candidates, fallback);
            if new < limits::DIAGNOSTICS {
                self.unknown.push((error, 0));
            } else {
                self.unknown_at.remove(&(noun, id.into()));
                self.push(error);
            }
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
}
