//! The ducts and the batches at any instant of a programme.

use serde::Serialize;

use super::history::History;
use super::plug::Stretch;
use super::{Content, ContentKind, Pumping, Replay};

/// The network at one instant. Volumes are m³, and instants hours.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LineState {
    /// In the scenario's order.
    pub ducts: Vec<DuctState>,
    /// In the scenario's order, with any linefill that is a filler.
    pub batches: Vec<BatchState>,
}

/// One duct's contents, direction and clocks.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DuctState {
    /// Its name.
    pub duct: String,
    /// What fills it, from its `from` node to its `to` node.
    pub slugs: Vec<Slug>,
    /// The node at which its present or last flow entered, if it has had one.
    pub inlet: Option<String>,
    /// Whether a row has begun in it, and not ended.
    pub moving: bool,
    /// When its last flow ended, or the instant itself if it is moving.
    pub until: f64,
    /// The last batch to enter it. Fillers do not count.
    pub last_batch: Option<String>,
    /// That batch's product, or else the one that the duct's `last` gives.
    pub last_product: Option<String>,
    /// When that batch was last fed in.
    pub fed: f64,
}

/// A stretch of a duct that one content fills.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Slug {
    /// What it is.
    #[serde(flatten)]
    pub content: Content,
    /// How much of the duct it fills.
    pub volume: f64,
}

/// How far one batch has come.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct BatchState {
    /// Its name.
    pub id: String,
    /// What its rows have pumped since `now`.
    pub pumped: f64,
    /// What has yet to enter the line.
    pub unsent: f64,
    /// What has left the line since `now`.
    pub delivered: f64,
    /// What is unsent, or in the line.
    pub undelivered: f64,
}

impl Pumping {
    /// The m³ that it has pumped by an hour.
    pub(crate) fn pumped_by(&self, hours: f64) -> f64 {
        self.volume * ((hours - self.from) / (self.to - self.from)).clamp(0.0, 1.0)
    }
}

impl Replay {
    /// The state at an hour. A row that spans it has pumped its share by then. At
    /// [`ends`](Self::ends) it is what the programme leaves in the line.
    pub fn state_at(&self, hours: f64) -> LineState {
        let mut moved = vec![(0.0, 0.0); self.contents.len()];
        for row in self.rows.iter().take_while(|row| row.pumping.from < hours) {
            let volume = row.pumping.pumped_by(hours);
            moved[row.pumps.index()].0 += volume;
            moved[row.delivers.index()].1 += volume;
        }
        let batches =
            self.batches.iter().zip(moved).map(|(batch, (pumped, delivered))| BatchState {
                id: batch.id.clone(),
                pumped,
                unsent: (batch.to_send - pumped).max(0.0),
                delivered,
                undelivered: (batch.to_deliver - delivered).max(0.0),
            });
        let ducts = self.ducts.iter().map(|duct| self.duct_at(duct, hours));
        LineState { ducts: ducts.collect(), batches: batches.collect() }
    }

    fn duct_at(&self, duct: &History, hours: f64) -> DuctState {
        let (mut state, mut moving) = (duct.start.clone(), false);
        let passes = duct.passes.iter().map(|pass| (pass, &self.rows[pass.row].pumping));
        for (pass, row) in passes.take_while(|(_, row)| row.from < hours) {
            state.plug.push(pass.forward, Stretch { volume: row.pumped_by(hours), ..pass.enters });
            (state.forward, state.until) = (Some(pass.forward), row.to.min(hours));
            if self.contents[pass.enters.parcel].kind == ContentKind::Batch {
                (state.last, state.fed) = (Some(pass.enters.parcel), state.until);
            }
            moving = hours < row.to;
        }
        let slug =
            |it: &Stretch| Slug { content: self.contents[it.parcel].clone(), volume: it.volume };
        let last = state.last.map(|parcel| &self.contents[parcel]);
        DuctState {
            duct: duct.id.clone(),
            slugs: state.plug.0.iter().map(slug).collect(),
            inlet: state.forward.map(|forward| duct.inlet(forward).into()),
            moving,
            until: state.until,
            last_batch: last.and_then(|content| content.id.clone()),
            last_product: last.and_then(|content| content.product.clone()),
            fed: state.fed,
        }
    }
}
