//! What comes of one job's turn.

use crate::ids::{BatchId, DuctId, LegId, ProductId};

#[derive(Debug, Default)]
pub(in crate::pumping) struct Outcome {
    /// They may belong to other jobs, which waited for this one.
    pub rows: Vec<Row>,
    /// Of fillers, reversals, seals and stops.
    pub cost: f64,
    pub faults: Vec<Fault>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::pumping) struct Row {
    pub begin: f64,
    pub end: f64,
    pub volume: f64,
    pub rate: f64,
    pub duct: DuctId,
    pub forward: bool,
    pub product: ProductId,
    /// What is pumped.
    pub sent: Passage,
    /// What comes out at the end of the line-up.
    pub received: Passage,
    pub is_past: bool,
}

/// One end of a row.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::pumping) struct Passage {
    /// Absent for a filler or the unnamed fill.
    pub batch: Option<BatchId>,
    pub tank: Option<u32>,
    /// Whether its first m³ passes in this row.
    pub begins: bool,
    /// Whether its last one does.
    pub ends: bool,
}

/// Why a list of jobs is no valid programme.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::pumping) enum Fault {
    /// Each of these batches can move only after another of them has.
    Deadlock(Vec<LegId>),
    /// No filler can go in behind this batch.
    NoPusher(LegId),
    /// No filler can seal this product from what is ahead of it.
    NoSeal(DuctId, ProductId),
    /// By its place in the network's rules.
    Rule(usize),
    /// This `second` comes before its `first`.
    Surge(BatchId),
    /// The batch begins this many hours after its pin.
    Pin(BatchId, f64),
    /// Something must enter before this batch is wholly in.
    Cut(LegId),
    /// Pauses and outages leave no time to pump into this duct, in this direction.
    NoTime(DuctId, bool),
    /// A row of the past cannot have been pumped at this hour.
    Past(DuctId, f64),
}

impl Fault {
    /// Whether it comes only of another fault, or of jobs out of order, and so explains nothing.
    pub fn is_sequel(&self) -> bool {
        matches!(self, Self::Cut(_))
    }
}

impl Outcome {
    pub fn clear(&mut self) {
        self.rows.clear();
        self.faults.clear();
        self.cost = 0.0;
    }
}
