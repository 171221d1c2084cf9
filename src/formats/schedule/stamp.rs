//! The `written` cell: a row's start, then the hours from it to each of the leg's four times.

use std::fmt;

use crate::check::LegTimes;
use crate::ids::Step;
use crate::scenario::{Checked, Moment};

pub(super) struct Stamp {
    pub start: Moment,
    /// Absent where the cell was left blank.
    pub offsets: [Option<f64>; 4],
}

/// In the order of their columns.
pub(super) fn times_of(leg: &LegTimes) -> [Step; 4] {
    [leg.head_in, leg.tail_in, leg.head_out, leg.tail_out]
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let [start, offsets @ ..]: [&str; 5] =
            text.splitn(5, '|').collect::<Vec<_>>().try_into().ok()?;
        Some(Self { start: start.parse().ok()?, offsets: offsets.map(|text| text.parse().ok()) })
    }

    /// The hour that was written in each of the five columns of times.
    pub fn hours(&self, checked: &Checked) -> [Option<f64>; 5] {
        let [a, b, c, d] = self.offsets;
        [Some(0.0), a, b, c, d].map(|offset| Some(checked.hours(self.start) + offset?))
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.start)?;
        self.offsets.iter().try_for_each(|offset| match offset {
            Some(hours) => write!(f, "|{hours}"),
            None => f.write_str("|"),
        })
    }
}
