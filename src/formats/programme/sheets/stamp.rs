//! The `written` cell: a row's exact times and volume, and its place in the programme.

use std::fmt;

use super::columns::WRITTEN;
use crate::formats::tables::{Row, Table};
use crate::numbers::round_to;

#[derive(Clone, Copy)]
pub(super) struct Stamp {
    pub from: f64,
    pub to: f64,
    pub volume: f64,
    /// Orders the rows that begin together.
    pub place: usize,
}

impl Stamp {
    /// A damaged stamp counts as none, so that the row is read as it is shown.
    pub fn of(table: &Table, row: &Row) -> Option<Self> {
        let text = table.cell(row, WRITTEN)?.words().ok()?;
        let mut parts = text.split('|');
        let mut number = || parts.next()?.parse().ok().filter(|it: &f64| it.is_finite());
        let (from, to, volume) = (number()?, number()?, number()?);
        let place = parts.next()?.parse().ok()?;
        (from < to && volume > 0.0).then_some(Self { from, to, volume, place })
    }

    pub fn rate(&self) -> f64 {
        self.volume / (self.to - self.from)
    }

    /// Within the checker's tolerance, so that the parts of a split row add up.
    pub fn shown_volume(&self) -> f64 {
        round_to(self.volume, 3)
    }

    /// Never rounded up, so that it is safe to copy into a new row.
    pub fn shown_rate(&self) -> f64 {
        round_to(self.rate() * 100.0, 2).floor() / 100.0
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}|{}|{}|{}", self.from, self.to, self.volume, self.place)
    }
}
