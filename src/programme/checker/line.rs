//! One duct while a programme runs.

use index_vec::IndexVec;

use super::Parcel;
use crate::ids::{NodeId, ProductId};
use crate::programme::ParcelId;
use crate::programme::history::{History, Standing};

/// A seal is at least this many m³, however small the duct.
const SMALLEST_SEAL: f64 = 1.0;

pub(super) struct Line {
    /// Its `from` node and its `to` node.
    pub ends: [NodeId; 2],
    pub state: Standing,
    /// The duct's place in the route of `state.last`.
    pub last_hop: usize,
    /// How many batches have entered it.
    pub entered: usize,
    /// The rows of filler since the last of them, and since the flow last turned.
    pub filler_rows: Vec<usize>,
    /// The products that have entered since the flow last turned, also those that have left again.
    trail: Vec<Ahead>,
    pub history: History,
}

/// The nearest parcel of one product, seen from the inlet.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    pub product: ProductId,
    pub parcel: ParcelId,
    /// The m³ that have entered behind it.
    pub distance: f64,
}

pub(super) fn least_seal(seal_volume: f64) -> f64 {
    seal_volume.max(SMALLEST_SEAL)
}

impl Line {
    pub fn new(ends: [NodeId; 2], history: History, last_hop: usize, entered: usize) -> Self {
        let (state, filler_rows, trail) = (history.start.clone(), Vec::new(), Vec::new());
        Self { ends, state, last_hop, entered, filler_rows, trail, history }
    }

    pub fn inlet(&self, forward: bool) -> NodeId {
        self.ends[usize::from(!forward)]
    }

    pub fn trail(&self) -> &[Ahead] {
        &self.trail
    }

    /// Begins the trail anew, with what stands in the duct.
    pub fn look_from_inlet(&mut self, forward: bool, parcels: &IndexVec<ParcelId, Parcel>) {
        self.trail.clear();
        self.filler_rows.clear();
        let mut distance = 0.0;
        for stretch in self.state.plug.downstream(forward) {
            let is_new = |&product: &ProductId| self.trail.iter().all(|it| it.product != product);
            if let Some(product) = parcels[stretch.parcel].product.filter(is_new) {
                self.trail.push(Ahead { product, parcel: stretch.parcel, distance });
            }
            distance += stretch.volume;
        }
    }

    /// Forgets what is further ahead than `reach`, where no seal depends on it.
    pub fn extend_trail(&mut self, newest: Ahead, volume: f64, reach: f64) {
        self.trail.retain_mut(|ahead| {
            ahead.distance += volume;
            ahead.product != newest.product && ahead.distance < reach
        });
        self.trail.insert(0, newest);
    }
}
