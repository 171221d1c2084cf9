//! What one header says: which column it names, and in which unit.

use super::{Column, Unit};
use crate::error::Diagnostic;
use crate::scenario::vocabulary::key;
use crate::scenario::{Fit, Typed};

/// More than any name has, with its unit.
const MOST_WORDS: usize = 12;

pub(crate) struct Heading {
    /// Its place among the columns.
    pub index: usize,
    fit: Fit,
    addition: Addition,
}

/// What follows the name.
enum Addition {
    /// Nothing, or the column's own unit.
    Nothing,
    Unit(Unit),
    /// A remark in brackets, after a column that has no unit.
    Remark,
    UnknownUnit(String),
}

impl Heading {
    /// `columns` are those of the `table`, or its settings.
    pub fn read(table: &str, columns: &[Column], text: &str) -> Option<Self> {
        let text = text.trim().trim_end_matches(['*', ':', ' ']);
        if text.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        if let Some(index) = columns.iter().position(|column| column.name == text) {
            return Some(Self { index, fit: Fit::English, addition: Addition::Nothing });
        }
        let typed = Typed::new(text);
        let whole = |column: &Column| {
            let with_unit = || key(column.name) + &key(column.kind.unit());
            (typed.fit(table, column.name).max(typed.fit(table, column.field))).or_else(|| {
                (column.kind.is_quantity() && typed.is(&with_unit())).then_some(Fit::English)
            })
        };
        if let Some((fit, index)) = best(columns, whole) {
            return Some(Self { index, fit, addition: Addition::Nothing });
        }
        if let Some(open) = text.rfind(['(', '[']).filter(|_| text.ends_with([')', ']'])) {
            return Self::with_addition(
                table,
                columns,
                &text[..open],
                &text[open + 1..text.len() - 1],
            );
        }
        let gaps = text.match_indices([' ', '_', ',', '\n', '\u{a0}']).map(|(at, _)| at);
        let splits: Vec<_> =
            [0].into_iter().chain(gaps).take(MOST_WORDS).map(|at| text.split_at(at)).collect();
        splits.into_iter().rev().find_map(|(name, unit)| {
            let is_unit =
                Unit::parse(unit).is_some() || (!name.is_empty() && Unit::was_meant(unit));
            let heading =
                Self::with_addition(table, columns, Some(name).filter(|_| is_unit)?, unit)?;
            let is_only_unit = name.is_empty() && heading.has_unknown_unit();
            (columns[heading.index].kind.is_quantity() && !is_only_unit).then_some(heading)
        })
    }

    fn with_addition(table: &str, columns: &[Column], name: &str, addition: &str) -> Option<Self> {
        let typed = Typed::new(name);
        let (fit, index) = best(columns, |column| {
            let names = [Some(column.name), Some(column.field), without_unit(column.name)];
            names.into_iter().flatten().filter_map(|name| typed.fit(table, name)).max()
        })?;
        let addition = match (Unit::of(columns[index].kind), Unit::parse(addition)) {
            (None, _) => Addition::Remark,
            (Some(own), Some(unit)) if unit == own => Addition::Nothing,
            (Some(Unit::Time(_)), Some(Unit::Date)) => Addition::Nothing,
            (Some(own), Some(unit)) if unit.convert(1.0, own).is_some() => Addition::Unit(unit),
            _ => Addition::UnknownUnit(addition.trim_matches([' ', '_', ',']).into()),
        };
        Some(Self { index, fit, addition })
    }

    /// Of two headers for one column, the higher is read.
    pub fn rank(&self) -> (u8, Fit) {
        let plainness = match self.addition {
            Addition::Nothing => 2,
            Addition::Unit(_) => 1,
            Addition::Remark | Addition::UnknownUnit(_) => 0,
        };
        (plainness, self.fit)
    }

    pub fn is_english(&self) -> bool {
        self.fit == Fit::English
    }

    fn has_unknown_unit(&self) -> bool {
        matches!(self.addition, Addition::UnknownUnit(_))
    }

    /// The unit, if it is not the column's own. The error has no place yet.
    pub fn unit(&self, column: &Column) -> Result<Option<Unit>, Box<Diagnostic>> {
        match &self.addition {
            Addition::Unit(unit) => Ok(Some(*unit)),
            Addition::UnknownUnit(text) => {
                let message = format!("`{text:.40}` is not a known unit for `{}`", column.name);
                let help = Unit::of(column.kind).unwrap_or(Unit::Share(1.0)).help();
                Err(Diagnostic::error(message).help(help).into())
            }
            Addition::Nothing | Addition::Remark => Ok(None),
        }
    }
}

/// The first of the columns that fit best.
fn best(columns: &[Column], fit: impl Fn(&Column) -> Option<Fit>) -> Option<(Fit, usize)> {
    let fitting =
        columns.iter().enumerate().filter_map(|(index, column)| Some((fit(column)?, index)));
    fitting.rev().max_by_key(|&(fit, _)| fit)
}

/// `reversal_hours` gives `reversal`, so that `reversal (min)` names it too.
fn without_unit(name: &str) -> Option<&str> {
    ["hours", "minutes"]
        .into_iter()
        .find_map(|unit| Some(name.strip_suffix(unit)?.trim_end_matches('_')))
}
