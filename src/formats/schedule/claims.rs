//! Settles a batch's start from the many cells that each imply one.

use crate::error::Diagnostic;
use crate::formats::tables::Table;
use crate::ids::Step;
use crate::scenario::{Checked, Moment};

/// What one cell says of its batch's start.
pub(super) struct Claim {
    pub start: Moment,
    pub step: Step,
    pub weight: Weight,
    pub row: u32,
    pub column: usize,
}

/// The weightiest claims decide, and they must agree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    AsWritten,
    /// Edited, but by less than the grid can tell.
    Nudged,
    /// Edited, or in a row with no stamp.
    Typed,
}

pub(super) struct Settled<'a> {
    pub claim: &'a Claim,
    /// Whether other cells of the batch still show its old start.
    pub overrules: bool,
}

/// `None` if there is no claim at all.
pub(super) fn settle<'a>(
    batch: &str,
    claims: &'a [Claim],
    table: &Table,
    checked: &Checked,
) -> Option<Result<Settled<'a>, Diagnostic>> {
    let weight = claims.iter().map(|claim| claim.weight).max()?;
    let mut deciding = claims.iter().filter(|claim| claim.weight == weight);
    let claim = deciding.next()?;
    let Some(other) = deciding.find(|other| other.step != claim.step) else {
        let overrules = claims.iter().any(|other| other.step != claim.step);
        return Some(Ok(Settled { claim, overrules }));
    };
    let says = |claim: &Claim| {
        let (row, column) = (claim.row, table.frame.spec.columns[claim.column].name);
        let start = checked.calendar.show(checked.hours(claim.start));
        format!("by `{column}` in row {row} it starts at {start}")
    };
    Some(Err(Diagnostic::error(format!("the times of batch {batch} disagree"))
        .place(table.frame.place(other.row, Some(other.column)))
        .detail(says(claim))
        .detail(says(other))
        .help("a batch never stops, so one time fixes the others: keep one, and clear the rest")))
}
