//! Everything that follows from a programme's rows.

use std::collections::BTreeMap;
use std::fmt;

use index_vec::IndexVec;
use serde::Serialize;

use super::history::History;
use super::{ParcelId, ProgrammeScore, Pumping};
use crate::explain::MissedWindow;
use crate::ids::DuctId;
use crate::numbers::tidy;
use crate::stocks::TankStock;

/// A programme as it runs. Volumes are m³, and instants hours.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Replay {
    /// Its cost, and the rules that it breaks.
    pub score: ProgrammeScore,
    /// Its rows in order of their starts, up to [`ProgrammeScore::halted_at`].
    pub rows: Vec<PumpedRow>,
    /// The scenario's batches in its order, with any linefill that is a filler.
    pub batches: Vec<PumpedBatch>,
    /// The scenario's tanks in its order.
    pub stocks: Vec<TankStock>,
    /// The scenario's `now`.
    pub begins: f64,
    /// The horizon, or the end of the last row if that is later.
    pub ends: f64,
    pub(crate) contents: IndexVec<ParcelId, Content>,
    pub(crate) ducts: IndexVec<DuctId, History>,
}

/// What stands in a duct, or leaves it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Content {
    /// What it is there for.
    pub kind: ContentKind,
    /// Its name. The unnamed fill has none.
    pub id: Option<String>,
    /// What it holds. That of the unnamed fill is unknown.
    pub product: Option<String>,
}

/// What a [`Content`] is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ContentKind {
    /// A batch of the scenario.
    Batch,
    /// Product that is pumped only to push or to seal.
    Filler,
    /// What fills the space that the linefill leaves open.
    Fill,
}

impl fmt::Display for Content {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, &self.id) {
            (ContentKind::Filler, Some(id)) => write!(f, "filler {id}"),
            (_, Some(id)) => f.write_str(id),
            (_, None) => f.write_str("the unnamed fill"),
        }
    }
}

/// A row with what it moves.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PumpedRow {
    /// The row as it is written.
    #[serde(flatten)]
    pub pumping: Pumping,
    /// Whether it pumps a batch or a filler.
    pub kind: ContentKind,
    /// Whether it pumps filler that seals one batch off from an incompatible one.
    pub seal: bool,
    /// What it pumps.
    pub product: String,
    /// The node that it pumps from.
    pub origin: String,
    /// The ducts in which it moves something, in order.
    pub line_up: Vec<String>,
    /// The highest rate that its line-up allows.
    pub highest_rate: f64,
    /// What leaves the last of them.
    pub delivered: Content,
    /// The node that receives it.
    pub destination: String,
    /// Whether its origin has a tank of its product.
    #[serde(skip)]
    pub(crate) from_tank: bool,
    #[serde(skip)]
    pub(crate) pumps: ParcelId,
    #[serde(skip)]
    pub(crate) delivers: ParcelId,
}

/// One batch's times under a programme.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PumpedBatch {
    /// Its name.
    pub id: String,
    /// The start of its first row. Linefill that is wholly in the line has none.
    pub begins: Option<f64>,
    /// The end of its last row.
    pub ends: Option<f64>,
    /// When its head reaches its destination's tank, if it does.
    pub arrives: Option<f64>,
    /// When its tail does.
    pub delivered: Option<f64>,
    /// The breaks between its rows.
    pub stops: usize,
    /// The slot that it takes in its pool, from 1.
    pub slot: Option<usize>,
    /// The cost of its missed windows and its stops.
    pub cost: f64,
    /// The bounds of its windows that it misses, the dearest first.
    pub missed: Vec<MissedWindow>,
    /// Its m³ that have not entered the line at `now`.
    #[serde(skip)]
    pub(crate) to_send: f64,
    #[serde(skip)]
    pub(crate) to_deliver: f64,
}

/// The filler of one product that one node has to pump.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FillerNeed {
    /// Where it is pumped from.
    pub node: String,
    /// What it is.
    pub product: String,
    /// How much in all.
    pub volume: f64,
    /// When the first of it is pumped.
    pub first: f64,
    /// Whether it has to come from outside the plan, since the node has no tank of it.
    pub from_outside: bool,
}

impl Replay {
    /// By node and product.
    pub fn fillers_needed(&self) -> Vec<FillerNeed> {
        let mut needs = BTreeMap::new();
        for row in self.rows.iter().filter(|row| row.kind == ContentKind::Filler) {
            let need = needs.entry((&row.origin, &row.product)).or_insert_with(|| FillerNeed {
                node: row.origin.clone(),
                product: row.product.clone(),
                volume: 0.0,
                first: row.pumping.from,
                from_outside: !row.from_tank,
            });
            need.volume += row.pumping.volume;
        }
        needs.into_values().map(|need| FillerNeed { volume: tidy(need.volume), ..need }).collect()
    }
}
