//! Where each batch is, and when.

use index_vec::IndexVec;
use serde::Serialize;

use crate::check::{Assessment, Place};
use crate::ids::BatchId;
use crate::scenario::Checked;

/// One batch's times under a plan, in hours.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Journey {
    /// Its id.
    pub batch: String,
    /// What it holds.
    pub product: String,
    /// In m³.
    pub volume: f64,
    /// In m³/h.
    pub rate: f64,
    /// Whether it is in the line when the plan begins. None of its times is then before its start.
    pub linefill: bool,
    /// When it leaves its origin, or linefill moves on.
    pub start: f64,
    /// When its head leaves the last duct.
    pub arrival: f64,
    /// When its tail does.
    pub delivered: f64,
    /// The slot that a member of a pool takes, from 1.
    pub slot: Option<usize>,
    /// In route order.
    pub legs: Vec<Leg>,
}

/// One batch in one duct.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Leg {
    /// The duct's id.
    pub duct: String,
    /// The node at which the batch enters.
    pub from: String,
    /// The node at which it leaves.
    pub to: String,
    /// When pumping into the duct begins.
    pub head_in: f64,
    /// When it ends.
    pub tail_in: f64,
    /// When the batch begins to leave the duct.
    pub head_out: f64,
    /// When it has left.
    pub tail_out: f64,
    /// The batch directly ahead in the duct.
    pub after: Option<String>,
    /// Whether the duct is reversed ahead of it.
    pub reversal: bool,
    /// Whether a seal goes ahead of it.
    pub seal: bool,
}

impl Journey {
    /// In file order.
    pub(crate) fn all(checked: &Checked, assessment: &Assessment) -> IndexVec<BatchId, Self> {
        let mut all: IndexVec<BatchId, _> =
            assessment.batches.indices().map(|id| Self::alone(checked, assessment, id)).collect();
        for order in &assessment.ducts {
            let ahead = [None].into_iter().chain(order.iter().map(Some));
            for (&Place { batch, leg, reversal, seal, .. }, ahead) in order.iter().zip(ahead) {
                let leg = &mut all[batch].legs[leg];
                leg.after = ahead.map(|ahead| checked.batch(ahead.batch).id.clone());
                (leg.reversal, leg.seal) = (reversal, seal.is_some());
            }
        }
        all
    }

    fn alone(checked: &Checked, assessment: &Assessment, id: BatchId) -> Self {
        let (batch, times) = (checked.batch(id), &assessment.batches[id]);
        let hours = |step| assessment.rounding.hours(times.start.max(step));
        let legs = times.legs.iter().map(|leg| Leg {
            duct: checked.duct(leg.hop.duct).id.clone(),
            from: checked.scenario.nodes[leg.hop.inlet.index()].id.clone(),
            to: checked.scenario.nodes[leg.hop.outlet.index()].id.clone(),
            head_in: hours(leg.head_in),
            tail_in: hours(leg.tail_in),
            head_out: hours(leg.head_out),
            tail_out: hours(leg.tail_out),
            after: None,
            reversal: false,
            seal: false,
        });
        Self {
            batch: batch.id.clone(),
            product: batch.product.clone(),
            volume: batch.volume,
            rate: checked.routes[id].rate,
            linefill: batch.is_linefill(),
            start: hours(times.start),
            arrival: hours(times.arrival()),
            delivered: hours(times.delivered()),
            slot: assessment.slots[id].map(|slot| slot + 1),
            legs: legs.collect(),
        }
    }
}
