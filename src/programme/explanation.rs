//! What becomes of one batch or filler under a programme.

use serde::Serialize;

use super::history::History;
use super::waits::Waits;
use super::{ContentKind, ParcelId, PumpedRow, Replay, Stand};
use crate::error::{Diagnostic, Result};
use crate::explain::MissedWindow;
use crate::numbers::tidy;
use crate::scenario::Checked;

/// One batch's or filler's rows, its way through the ducts, and what holds it back. Volumes are
/// m³, and instants hours.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProgrammeExplanation {
    /// Its id.
    pub batch: String,
    /// Whether it is a batch or a filler.
    pub kind: ContentKind,
    /// What it holds.
    pub product: String,
    /// What it has in the line at `now`, and what its rows pump.
    pub volume: f64,
    /// The start of its first row.
    pub start: Option<f64>,
    /// When it begins to leave the line.
    pub arrival: Option<f64>,
    /// When the last of it has left, if that happens.
    pub delivered: Option<f64>,
    /// What is still in the line after the last row.
    pub left_in_line: f64,
    /// The slot that it takes in its pool, from 1.
    pub slot: Option<usize>,
    /// The breaks between a batch's rows.
    pub stops: usize,
    /// A batch's missed windows and stops, or a filler's volume, at their weights.
    pub cost: f64,
    /// The dearest first.
    pub missed: Vec<MissedWindow>,
    /// The rows that pump it.
    pub rows: Vec<PumpedRow>,
    /// The ducts that it is in, in order.
    pub legs: Vec<Passage>,
    /// Each time that a batch stands still in the line.
    pub stands: Vec<Stand>,
    /// Why its first row is no sooner: clauses, of which each explains the one before.
    pub chain: Vec<String>,
    /// For each stop, a clause that says what the next row waits for.
    pub stopped_for: Vec<String>,
}

/// One batch or filler in one duct. A time is absent if it lies before `now`, or never comes.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Passage {
    /// The duct.
    pub duct: String,
    /// When its first row there begins.
    pub head_in: Option<f64>,
    /// When it was last fed in.
    pub tail_in: Option<f64>,
    /// When it begins to leave.
    pub head_out: Option<f64>,
    /// When it has left.
    pub tail_out: Option<f64>,
    /// What the rows that push it out pump, apart from itself.
    pub pushed_by: Vec<String>,
}

impl ProgrammeExplanation {
    pub(crate) fn new(checked: &Checked, replay: &Replay, id: &str) -> Result<Self> {
        let Some(parcel) = replay.contents.position(|content| content.id.as_deref() == Some(id))
        else {
            let known = replay.contents.iter().filter_map(|content| content.id.as_deref());
            let error = Diagnostic::error(format!("there is no batch or filler `{id:.200}`"));
            return Err(error
                .suggest(id, known, "give an id from the scenario or the programme")
                .into());
        };
        let (content, times) = (&replay.contents[parcel], replay.batches.get(parcel.index()));
        let own: Vec<usize> =
            (0..replay.rows.len()).filter(|&at| replay.rows[at].pumps == parcel).collect();
        let rows: Vec<PumpedRow> = own.iter().map(|&at| replay.rows[at].clone()).collect();
        let deliveries =
            || replay.rows.iter().filter(|row| row.delivers == parcel).map(|row| &row.pumping);
        let pumped: f64 = rows.iter().map(|row| row.pumping.volume).sum();
        let volume = pumped + times.map_or(0.0, |it| it.to_deliver - it.to_send);
        let slugs = replay.state_at(replay.ends).ducts.into_iter().flat_map(|duct| duct.slugs);
        let left_in_line =
            tidy(slugs.filter(|slug| slug.content == *content).map(|slug| slug.volume).sum());
        let mut legs: Vec<_> =
            replay.ducts.iter().filter_map(|duct| passage(replay, duct, parcel)).collect();
        legs.sort_by_key(|&(hop, _)| hop);
        let waits = Waits::new(checked, replay);
        Ok(Self {
            batch: id.into(),
            kind: content.kind,
            product: content.product.clone().unwrap_or_default(),
            volume: tidy(volume),
            start: rows.first().map(|row| row.pumping.from),
            arrival: deliveries().next().map(|row| row.from),
            delivered: match times {
                Some(times) => times.delivered,
                None => deliveries().next_back().map(|row| row.to).filter(|_| left_in_line == 0.0),
            },
            left_in_line,
            slot: times.and_then(|it| it.slot),
            stops: times.map_or(0, |it| it.stops),
            cost: times.map_or(tidy(pumped * checked.prices().filler_per_m3()), |it| it.cost),
            missed: times.map(|it| it.missed.clone()).unwrap_or_default(),
            legs: legs.into_iter().map(|(_, leg)| leg).collect(),
            stands: replay.stands_of(parcel),
            chain: own.first().map(|&first| waits.chain(first)).unwrap_or_default(),
            stopped_for: waits.stops(&own),
            rows,
        })
    }
}

/// With the duct's place in the parcel's route.
fn passage(replay: &Replay, duct: &History, parcel: ParcelId) -> Option<(usize, Passage)> {
    let row = |at: usize| &replay.rows[at];
    let entering = || duct.passes.iter().filter(|pass| pass.enters.parcel == parcel);
    let leaving =
        || duct.passes.iter().filter(|pass| pass.leaves == parcel).map(|pass| row(pass.row));
    let at_now = duct.start.plug.0.iter().find(|stretch| stretch.parcel == parcel);
    let hop = at_now.or_else(|| entering().next().map(|pass| &pass.enters))?.hop;
    let mut at_end = duct.start.plug.clone();
    for pass in &duct.passes {
        at_end.push(pass.forward, pass.enters);
    }
    let has_left = at_end.0.iter().all(|stretch| stretch.parcel != parcel);
    let pushers = leaving().filter(|row| row.pumps != parcel);
    let mut pushed_by: Vec<String> = pushers.map(|row| row.pumping.batch.clone()).collect();
    pushed_by.dedup();
    let passage = Passage {
        duct: duct.id.clone(),
        head_in: entering()
            .next()
            .filter(|_| at_now.is_none())
            .map(|pass| row(pass.row).pumping.from),
        tail_in: entering().next_back().map(|pass| row(pass.row).pumping.to),
        head_out: leaving().next().map(|row| row.pumping.from),
        tail_out: leaving().next_back().filter(|_| has_left).map(|row| row.pumping.to),
        pushed_by,
    };
    Some((hop, passage))
}
