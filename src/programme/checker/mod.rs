//! The checker: runs a programme row by row under plug flow, from the scenario alone.

mod closing;
mod closures;
mod costs;
mod faults;
mod fillers;
mod input;
mod line;
mod linefill;
mod lookups;
mod push;
mod row;

use std::borrow::Cow;

use index_vec::IndexVec;

use super::{Content, ContentKind, ParcelId, Programme, PumpedRow, Replay};
use crate::error::{Error, ErrorKind, Result};
use crate::ids::{DuctId, NodeId, ProductId};
use crate::scenario::{Checked, NEWEST_FORMAT, Ramp};
use faults::{Faults, Halt};
pub(crate) use input::{input_errors, too_many};
use line::Line;
pub(super) use lookups::Lookups;

/// The scenario as a programme is held to it. Tanks are priced as they are in every format, so
/// no window is derived from them.
pub(crate) fn as_judged(checked: &Checked) -> Cow<'_, Checked> {
    if checked.prices_stocks() || checked.scenario.tanks.is_empty() {
        return Cow::Borrowed(checked);
    }
    let mut judged = checked.clone();
    judged.scenario = checked.as_written().clone();
    judged.scenario.format = NEWEST_FORMAT;
    Cow::Owned(judged)
}

/// An error is a programme that cannot be read against the scenario. Broken rules are in the score.
pub(crate) fn replay(checked: &Checked, programme: &Programme) -> Result<Replay> {
    let errors = input_errors(checked, programme);
    if !errors.is_empty() {
        return Err(Error::new(ErrorKind::Input, errors));
    }
    let checked = as_judged(checked);
    let mut network = Network::at_now(&checked);
    let halted_at = match network.run(programme) {
        Ok(()) => None,
        Err(Halt::At(hours)) => Some(hours),
        Err(Halt::PastLimit(error)) => return Err((*error).into()),
    };
    Ok(network.priced(halted_at))
}

/// A batch, a filler, or a duct's unnamed fill.
struct Parcel {
    content: Content,
    product: Option<ProductId>,
    /// One step for a filler, and none for the unnamed fill.
    steps: Vec<RouteStep>,
    unsent: f64,
    undelivered: f64,
    /// The rows that pump it and that deliver it, by their place in [`Network::rows`].
    pumped: Vec<usize>,
    delivered: Vec<usize>,
}

#[derive(Clone, Copy)]
struct RouteStep {
    duct: DuctId,
    forward: bool,
    /// The parcel's m³ in that duct.
    held: f64,
    /// A batch's place in that duct's order, once it has entered.
    place: Option<usize>,
}

impl RouteStep {
    fn new(duct: DuctId, forward: bool) -> Self {
        Self { duct, forward, held: 0.0, place: None }
    }
}

impl Parcel {
    fn new(
        content: Content,
        product: Option<ProductId>,
        steps: Vec<RouteStep>,
        unsent: f64,
    ) -> Self {
        let (pumped, delivered) = (Vec::new(), Vec::new());
        Self { content, product, steps, unsent, undelivered: unsent, pumped, delivered }
    }

    fn is_batch(&self) -> bool {
        self.content.kind == ContentKind::Batch
    }

    /// Its m³ that have yet to enter that step of its route.
    fn upstream_of(&self, hop: usize) -> f64 {
        self.unsent + self.steps[..hop].iter().map(|step| step.held).sum::<f64>()
    }
}

/// The whole state, as the rows so far have left it.
struct Network<'a> {
    checked: &'a Checked,
    lookups: Lookups,
    parcels: IndexVec<ParcelId, Parcel>,
    lines: IndexVec<DuctId, Line>,
    /// The m³ that each batch has yet to send and to deliver at `now`.
    at_now: Vec<(f64, f64)>,
    rows: Vec<PumpedRow>,
    /// The rows that may still run from each node with a number of pumps.
    running: IndexVec<NodeId, Vec<usize>>,
    /// What the rows take from each tank and bring to it.
    ramps: Vec<Vec<Ramp>>,
    passes: usize,
    reversals: usize,
    seals: usize,
    faults: Faults,
}

impl Network<'_> {
    fn run(&mut self, programme: &Programme) -> std::result::Result<(), Halt> {
        let fillers = self.add_fillers(&programme.fillers)?;
        let mut rows: Vec<_> = programme.pumpings.iter().collect();
        // Adding zero makes minus zero tie with zero.
        rows.sort_by(|a, b| (a.from + 0.0).total_cmp(&(b.from + 0.0)));
        for row in rows {
            let batch = self.checked.names.batches.get(&row.batch);
            let batch = batch.map(|batch| ParcelId::new(batch.index()));
            self.pump(batch.unwrap_or_else(|| fillers[row.batch.as_str()]), row)?;
            if self.faults.is_full() {
                return Err(Halt::At(row.from));
            }
        }
        self.close();
        Ok(())
    }

    fn name(&self, parcel: ParcelId) -> &Content {
        &self.parcels[parcel].content
    }

    fn show(&self, hours: f64) -> String {
        self.checked.calendar.show(hours)
    }
}
