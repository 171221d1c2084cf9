//! What moves into and out of each tank: its forecast, and the batches.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::curve::Ramp;
use super::{Checked, Tank, VOLUME_SLACK};
use crate::ids::BatchId;
use crate::limits;

/// One end of a batch's route, where a tank stands.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Transfer {
    /// Its place in `tanks`.
    pub tank: usize,
    pub volume: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Transfers {
    /// Of linefill, only the part that has not yet entered the line.
    pub sent: Option<Transfer>,
    pub received: Option<Transfer>,
}

impl Checked {
    pub fn transfers(&self) -> IndexVec<BatchId, Transfers> {
        let tanks: FxHashMap<_, _> = (self.scenario.tanks.iter().enumerate())
            .map(|(at, tank)| ((self.names.nodes[&tank.node], tank.product.as_str()), at))
            .collect();
        (self.scenario.batches.iter().zip(&self.routes))
            .map(|(batch, route)| {
                let at = |node, volume: f64| {
                    let tank = *tanks.get(&(node, batch.product.as_str()))?;
                    (volume > VOLUME_SLACK).then_some(Transfer { tank, volume })
                };
                Transfers {
                    sent: at(route.hops[0].inlet, batch.volume - batch.head.unwrap_or(0.0)),
                    received: at(route.destination(), batch.volume),
                }
            })
            .collect()
    }

    /// A tank's `flows` in hours, from `now` on. One that runs "for ever" stops at the limit of time.
    pub fn forecast(&self, tank: &Tank) -> impl Iterator<Item = Ramp> {
        let now = self.now_hours();
        let ramps = tank.flows.iter().map(move |flow| Ramp {
            from: self.hours(flow.from).max(now),
            to: if flow.to.is_open() {
                self.horizon_hours()
            } else {
                self.hours(flow.to).min(limits::HOURS)
            },
            rate: flow.rate,
        });
        ramps.filter(|ramp| ramp.to > ramp.from)
    }
}
