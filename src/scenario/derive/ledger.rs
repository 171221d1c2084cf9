//! Each tank's receipts and dispatches in file order, as derivation counts them.

use index_vec::{IndexVec, index_vec};

use super::outlook::{Outlook, Receipt};
use crate::ids::BatchId;
use crate::scenario::curve::{Ramp, corners};
use crate::scenario::{Checked, Levels, Tank, VOLUME_SLACK};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Out,
    In,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    pub batch: BatchId,
    pub tank: usize,
    pub way: Way,
    pub volume: f64,
    pub hours: f64,
    /// False for linefill at its origin and for a surge, which count but get no window here.
    pub has_window: bool,
}

/// By batch, its dispatch before its receipt.
pub(super) fn entries(checked: &Checked) -> Vec<Entry> {
    let mut surged: IndexVec<BatchId, [Option<f64>; 2]> =
        index_vec![[None; 2]; checked.routes.len()];
    for surge in &checked.scenario.surges {
        let [first, second] = [&surge.first, &surge.second].map(|id| checked.names.batches[id]);
        let passing = checked.batch(first).volume.min(checked.batch(second).volume);
        surged[first][Way::In as usize] = Some(passing);
        surged[second][Way::Out as usize] = Some(passing);
    }
    let mut entries = Vec::new();
    for (batch, transfers) in checked.transfers().into_iter_enumerated() {
        for (way, transfer) in [(Way::Out, transfers.sent), (Way::In, transfers.received)] {
            let Some(transfer) = transfer else { continue };
            let passing = surged[batch][way as usize];
            let volume = transfer.volume - passing.unwrap_or(0.0);
            let under_way = way == Way::Out && checked.batch(batch).is_linefill();
            if volume > VOLUME_SLACK {
                let hours = volume / checked.routes[batch].rate;
                let has_window = passing.is_none() && !under_way;
                entries.push(Entry { batch, tank: transfer.tank, way, volume, hours, has_window });
            }
        }
    }
    entries
}

impl Way {
    pub const BOTH: [Self; 2] = [Self::Out, Self::In];

    pub fn sign(self) -> f64 {
        if self == Self::In { 1.0 } else { -1.0 }
    }

    /// The tank's forecast with `others` added, upside down for sending.
    pub fn outlook(self, checked: &Checked, tank: &Tank, others: &[Ramp]) -> Outlook {
        let mut corners = corners(tank.stock, checked.forecast(tank).chain(others.iter().copied()));
        corners.iter_mut().for_each(|(_, stock)| *stock *= self.sign());
        Outlook::new(corners)
    }
}

impl Entry {
    /// The question to put to [`Way::outlook`], once earlier batches have `added` to the stock.
    pub fn receipt(&self, band: &Levels, added: f64) -> Receipt {
        let (low, high) = match self.way {
            Way::In => (band.low - added, band.high - added),
            Way::Out => (added - band.high, added - band.low),
        };
        Receipt { volume: self.volume, hours: self.hours, low, high }
    }
}
