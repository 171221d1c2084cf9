//! How a workbook shows a sheet, where that differs from what its cells hold.

use std::ops::RangeInclusive;

use super::places::Frame;
use super::{Cell, Findings, Kind, Row};
use crate::error::Diagnostic;

/// Rows count from 1 and columns from 0, as in a [`Row`].
#[derive(Debug, Default)]
pub(crate) struct Looks {
    /// The cells that are merged over several columns, by their first row.
    pub(super) merged_across: Vec<Merged>,
    pub(super) is_hidden: bool,
    /// In rising order.
    pub(super) hidden_rows: Vec<u32>,
    pub(super) hidden_columns: Vec<RangeInclusive<u32>>,
    /// Rows and columns, in rising order.
    pub(super) struck_through: Vec<(u32, u32)>,
    /// It has formulas, and was saved without calculating them.
    pub(super) is_stale: bool,
}

#[derive(Debug)]
pub(super) struct Merged {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u32>,
}

impl Looks {
    /// The cell that begins in `row` and is merged over that column and others.
    pub(super) fn merged_over<'a>(&self, row: &'a Row, column: u32) -> Option<&'a Cell> {
        let begins = (row.number, column);
        let first = |merged: &Merged| (*merged.rows.start(), *merged.columns.start());
        let before =
            &self.merged_across[..self.merged_across.partition_point(|m| first(m) <= begins)];
        let merged =
            before.last().filter(|m| first(m).0 == row.number && m.columns.contains(&column))?;
        row.at(*merged.columns.start())
    }

    /// A cell that is merged over several columns shows its value in each, but only the first
    /// holds it. One that is alone in its row is a heading, and is left as it is.
    pub(super) fn fill_across(&self, frame: &Frame, rows: &mut [Row]) {
        for Merged { rows: span, columns } in &self.merged_across {
            let first = rows.partition_point(|row| row.number < *span.start());
            for row in rows[first..].iter_mut().take_while(|row| span.contains(&row.number)) {
                let shown = row.at(*columns.start()).filter(|_| row.cells.len() > 1).cloned();
                let Some(cell) = shown else { continue };
                for &column in frame.columns.iter().flatten().filter(|at| columns.contains(at)) {
                    row.fill(column, &cell);
                }
            }
        }
    }

    /// What is out of sight or crossed out is read like the rest, and the reader is told.
    pub(super) fn warn(&self, frame: &Frame, rows: &[Row], found: &mut Findings) {
        let mut warn = |message: String, place: String, help: &str| {
            found.push(Diagnostic::warning(message).place(place).help(help));
        };
        let (name, remove) = (frame.spec.name, "delete what should not count, or show it again");
        if self.is_hidden && !rows.is_empty() {
            warn(
                format!("the {name} sheet is hidden, and is read all the same"),
                frame.origin.clone(),
                remove,
            );
        }
        if self.is_stale {
            let message = "the workbook calculates by hand, so a formula's value may be old";
            warn(message.into(), frame.origin.clone(), "calculate it with F9, and save again");
        }
        let is_hidden = |row: &&Row| self.hidden_rows.binary_search(&row.number).is_ok();
        let is_struck = |row: &&Row| {
            let mut columns = frame.columns.iter().flatten().filter(|&&at| row.at(at).is_some());
            columns.any(|&at| self.struck_through.binary_search(&(row.number, at)).is_ok())
        };
        let marked: [(_, Vec<&Row>, _); 2] = [
            ("hidden or filtered out", rows.iter().filter(is_hidden).collect(), remove),
            (
                "struck through",
                rows.iter().filter(is_struck).collect(),
                "delete what should not count",
            ),
        ];
        for (how, marked, help) in marked {
            let Some(first) = marked.first() else { continue };
            let message = match marked.len() {
                1 => format!("a row of {name} is {how}, and counts all the same"),
                several => format!("{several} rows of {name} are {how}, and count all the same"),
            };
            warn(message, frame.place(first.number, None), help);
        }
        for (index, (column, at)) in frame.spec.columns.iter().zip(&frame.columns).enumerate() {
            let is_hidden = |at: &u32| self.hidden_columns.iter().any(|span| span.contains(at));
            let Some(at) = at.filter(|at| column.kind != Kind::Hidden && is_hidden(at)) else {
                continue;
            };
            if let Some(row) = rows.iter().find(|row| row.at(at).is_some()) {
                let message =
                    format!("the column `{}` is hidden, and counts all the same", column.name);
                warn(message, frame.place(row.number, Some(index)), remove);
            }
        }
    }
}
