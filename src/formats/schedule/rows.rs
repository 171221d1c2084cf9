//! What each row of a schedule says of its batch's start.

use std::cell::OnceCell;

use index_vec::index_vec;

use super::claims::{Claim, Weight};
use super::columns::{START, TIMES, WRITTEN};
use super::stamp::{self, Stamp};
use super::write;
use crate::check::Rounding;
use crate::check::{Assessment, assess};
use crate::formats::tables::{Cell, Fault, Findings, Notation, Row, Table};
use crate::ids::BatchId;
use crate::limits;
use crate::numbers::tidy;
use crate::scenario::{Checked, Moment};

/// Times are written to six decimals, so a smaller difference is no edit.
const SAME_HOURS: f64 = 1e-5;

/// A row whose batch the scenario has.
pub(super) struct Line<'a> {
    pub row: &'a Row,
    pub batch: BatchId,
    /// Its index among the batch's legs, if the row names one of their ducts.
    pub leg: Option<usize>,
}

pub(super) struct RowReader<'a> {
    table: &'a Table,
    checked: &'a Checked,
    rounding: Rounding,
    /// Every batch's times, were it to start at hour 0.
    from_zero: OnceCell<Assessment>,
}

impl<'a> RowReader<'a> {
    pub fn new(table: &'a Table, checked: &'a Checked) -> Self {
        let rounding = Rounding { steps_per_hour: checked.steps_per_hour() };
        Self { table, checked, rounding, from_zero: OnceCell::new() }
    }

    /// The index of the batch's leg in that duct. A batch with one leg need not name its duct.
    pub fn leg_in(&self, batch: BatchId, duct: Option<&str>) -> Option<usize> {
        let mut legs = self.checked.routes[batch].legs();
        match duct {
            Some(duct) => legs.position(|hop| self.checked.duct(hop.duct).id == duct),
            None => (legs.count() == 1).then_some(0),
        }
    }

    pub fn claims(&self, line: &Line, found: &mut Findings) -> Vec<Claim> {
        let stamp = stamp_of(self.table, line.row, self.checked);
        let written = stamp.as_ref().map(|stamp| stamp.hours(self.checked)).unwrap_or_default();
        let step_of = |start| self.rounding.nearest(self.checked.hours(start));
        let claims = TIMES.zip(written).filter_map(|(column, written)| {
            let (start, weight) = self.table.read(line.row, column, found, |cell| {
                let time = self.time(cell)?;
                let same = |hours: f64| (hours - self.checked.hours(time)).abs() < SAME_HOURS;
                if let Some(stamp) = stamp.as_ref().filter(|_| written.is_some_and(same)) {
                    return Ok((stamp.start, Weight::AsWritten));
                }
                let start = self.start_from(time, line, column)?;
                let stays = stamp.as_ref().is_some_and(|s| step_of(s.start) == step_of(start));
                Ok((start, if stays { Weight::Nudged } else { Weight::Typed }))
            })?;
            Some(Claim { start, step: step_of(start), weight, row: line.row.number, column })
        });
        claims.collect()
    }

    fn time(&self, cell: &Cell) -> Result<Moment, Fault> {
        let time = cell.moment(&self.table.notation, &write::serials(self.checked))?;
        match self.checked.hours(time) {
            hours if hours.is_nan() => Err(Fault::new(
                "is a date, but the scenario has no `start`",
                "give hours, or set the scenario's `start` to the date and time of hour 0",
            )),
            hours if hours.abs() > limits::PLAN_HOURS => {
                Err(Fault::new("is too far from hour 0", "correct the time"))
            }
            _ => Ok(time),
        }
    }

    /// The start at which the batch has this time in this column.
    fn start_from(&self, time: Moment, line: &Line, column: usize) -> Result<Moment, Fault> {
        if column == START {
            return Ok(time);
        }
        let leg = line.leg.ok_or_else(|| {
            Fault::new(
                "is a time in a duct, but the row names no duct of the batch's route",
                "correct `duct`, or give the time in `start`",
            )
        })?;
        let zeros = || assess(self.checked, &index_vec![0; self.checked.routes.len()]);
        let leg = &self.from_zero.get_or_init(zeros).batches[line.batch].legs[leg];
        let offset = self.rounding.hours(stamp::times_of(leg)[column - START - 1]);
        let hours = tidy(self.checked.hours(time) - offset);
        Ok(write::instant(self.checked, hours))
    }
}

/// A damaged stamp counts as none, so that all the row's times must agree.
fn stamp_of(table: &Table, row: &Row, checked: &Checked) -> Option<Stamp> {
    let stamp = Stamp::parse(&table.cell(row, WRITTEN)?.words().ok()?)?;
    (checked.hours(stamp.start).abs() <= limits::PLAN_HOURS).then_some(stamp)
}

/// A spreadsheet respells the times but not the stamps, which thus show how it writes them.
pub(super) fn notation_by_stamps(table: &Table, checked: &Checked) -> Notation {
    let mut notation = table.notation;
    for row in &table.rows {
        let written = stamp_of(table, row, checked).map(|stamp| stamp.hours(checked));
        for (column, hours) in TIMES.zip(written.unwrap_or_default()) {
            if let (Some(cell), Some(hours)) = (table.cell(row, column), hours) {
                notation
                    .observe_known(cell, |time| (checked.hours(time) - hours).abs() < SAME_HOURS);
            }
        }
    }
    notation
}
